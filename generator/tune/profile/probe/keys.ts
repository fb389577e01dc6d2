// The keys of a site's objects. Only counts leave this module.

/** An object with more is a hash table whatever it began as, so its keys are not listed again. */
export const MANY_KEYS = 40;

/** V8 shares a hidden class among 1,536 next keys at most, and lean objects share theirs with other sites. */
const MOST_SHARED = 1000;

const INDEX = /^(0|[1-9]\d{0,8})$/;

/** Those that take a property's room. Indexes are stored apart, as in any object. */
export function namedKeys(object: object): PropertyKey[] {
  return Reflect.ownKeys(object).filter((key) => typeof key === "symbol" || !INDEX.test(key));
}

/** A sequence of keys, which V8 has one hidden class for. */
class Sequence {
  readonly next = new Map<PropertyKey, Sequence>();
  samples = 0;
  /** How many objects those stand for. */
  weight = 0;
}

/** How many kinds there are in all, going by how many of those seen were seen once and twice (Chao, 1984). */
function kindsBehind(seen: Sequence[]): number {
  const once = seen.filter(({ samples }) => samples === 1);
  const twice = seen.filter(({ samples }) => samples === 2).length;
  const unsampled = once.reduce((sum, { weight }) => sum + weight - 1, 0);
  return seen.length + Math.min((once.length * (once.length - 1)) / (2 * twice + 2), unsampled);
}

export class HiddenClasses {
  private readonly root = new Sequence();
  private readonly all: Sequence[] = [];

  add(keys: PropertyKey[], weight: number): void {
    let sequence = this.root;
    for (const key of keys.length > MANY_KEYS ? [] : keys) {
      if (!sequence.next.has(key)) {
        sequence.next.set(key, new Sequence());
        this.all.push(sequence.next.get(key)!);
      }
      sequence = sequence.next.get(key)!;
      sequence.samples++;
      sequence.weight += weight;
    }
  }

  /** How many the objects would need. One that can share none has its own for each further key. */
  estimate(): number {
    const below = (sequence: Sequence): number =>
      [...sequence.next.values()].reduce((sum, one) => sum + one.weight + below(one), 0);
    const unshared = [this.root, ...this.all].reduce((sum, sequence) => {
      const kinds = kindsBehind([...sequence.next.values()]);
      return kinds > MOST_SHARED ? sum + (1 - MOST_SHARED / kinds) * below(sequence) : sum;
    }, 0);
    return Math.round(Math.max(kindsBehind(this.all), unshared));
  }
}
