// `JSON.stringify` and replacers know a cycle by meeting an object again, and they only see what
// `toJSON` returns. So until the program next yields, it returns them the same object each time.

/** V8's weak maps get very slow at a few million keys. */
const MAX_REMEMBERED = 1 << 20;

/** What each source gave last: as a whole, and for each member. */
type Given = Partial<Record<string, object>>;

const memory: { sources: WeakMap<object, Given> | undefined; count: number } = {
  sources: undefined,
  count: 0,
};

function forget(): void {
  memory.sources = undefined;
}

function givenBy(source: object): Given {
  const known = memory.sources?.get(source);
  if (known) return known;
  if (!memory.sources) void Promise.resolve().then(forget);
  if (!memory.sources || ++memory.count > MAX_REMEMBERED) {
    memory.sources = new WeakMap();
    memory.count = 0;
  }
  const given = {};
  memory.sources.set(source, given);
  return given;
}

/** `json`, in the object that `source` gave last. A caller that passes no `key` gets its own. */
export function steadyJson<Json extends object>(source: object, key: unknown, json: Json): Json {
  if (typeof key !== "string") return json;
  const given = givenBy(source);
  const earlier = given[""];
  if (!earlier || !Object.isExtensible(earlier)) {
    given[""] = json;
    return json;
  }
  for (const name of Reflect.ownKeys(earlier)) Reflect.deleteProperty(earlier, name);
  for (const name of Reflect.ownKeys(json)) {
    Object.defineProperty(earlier, name, Object.getOwnPropertyDescriptor(json, name)!);
  }
  return earlier as Json;
}

function partsOf(item: unknown): unknown[] {
  const fields = item as Record<string, unknown>;
  return Object(item) === item ? Object.keys(fields).map((name) => fields[name]) : [];
}

/** Whether two items are one, or are entries or records of the same parts. */
function isSameItem(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  const isPlain = (item: unknown): boolean =>
    Array.isArray(item) || (item as object | null | undefined)?.constructor === Object;
  if (
    !isPlain(a) ||
    !isPlain(b) ||
    String(Object.keys(a as object)) !== String(Object.keys(b as object))
  )
    return false;
  const theirs = partsOf(b);
  return partsOf(a).every((part, i) => Object.is(part, theirs[i]));
}

/** The array that `member` gave last, if it holds objects and is still the same as `items`. */
export function steadyMember(owner: object, member: string, items: unknown): unknown {
  if (!Array.isArray(items) || !items.some((item) => Object(item) === item)) return items;
  const given = givenBy(owner);
  const earlier = given[member] as unknown[] | undefined;
  const isSame =
    earlier?.length === items.length && items.every((item, i) => isSameItem(item, earlier[i]));
  if (!isSame) given[member] = items;
  return given[member];
}

export function isContainer(item: unknown): boolean {
  return typeof item === "object" && item !== null && "$name" in item;
}

/** For an entry or a record. */
export function holdsContainer(item: object): boolean {
  return partsOf(item).some(isContainer);
}
