// Names from the heap can be any text. What goes into a config is plain ASCII made from them.
import type { Owner } from "../census/census.js";

const MAX_LENGTH = 48;

const NOT_MEMBERS = new Set([...Object.getOwnPropertyNames(Object.prototype), "toJSON"]);

function identifier(text: string, fallback: string): string {
  const words = text.split(/\W+/).filter((word) => word !== "");
  const name = words.map((word, index) => (index > 0 ? capitalize(word) : word)).join("");
  return (/^[a-z_]/i.test(name) ? name : fallback + name).slice(0, MAX_LENGTH);
}

function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** Hands out names that differ in more than letter case. */
class Scope {
  private readonly taken = new Set<string>();

  claim(wanted: string): string {
    let name = wanted;
    for (let suffix = 2; this.taken.has(name.toLowerCase()); suffix++) name = wanted + suffix;
    this.taken.add(name.toLowerCase());
    return name;
  }
}

/** Names each owner's Embedded class and its members. */
export class EmbeddedNames {
  private readonly classes = new Scope();
  private readonly owners = new Map<string, { name: string; members: Scope }>();

  claim(owner: Owner, field: string): { name: string; member: string } {
    let named = this.owners.get(owner.id);
    if (!named) {
      // A literal goes by its first two keys.
      const stem = identifier(owner.name.split(", ", 2).join(" "), "Owner");
      // No built-in, reserved word or generated name ends in "Slots".
      named = { name: this.classes.claim(`${capitalize(stem)}Slots`), members: new Scope() };
      this.owners.set(owner.id, named);
    }
    const member = identifier(field, "list");
    return {
      name: named.name,
      member: named.members.claim(NOT_MEMBERS.has(member) ? `${member}List` : member),
    };
  }
}
