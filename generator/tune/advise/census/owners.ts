import type { Owner } from "./census.js";
import { COMPUTED, declaredFields, isTerse } from "./declared-fields.js";
import { GLOBAL, PROTOTYPES } from "../../probe/host.js";
import { privateNames, privateReader } from "./private-fields.js";
import { isOpen, ownValue } from "../../probe/reflect.js";

/** An object with more keys than this is taken for a dictionary, whose keys are data. */
const MAX_KEYS = 64;
const MAX_NAMED_KEYS = 8;
/** Small dictionaries look like literals, each of a shape of its own. */
const MAX_SHAPES = 20_000;

/** The field of a site whose lists are the items of a collection. */
export const ITEMS = "[]";

const sourceOf = Function.prototype.toString;

/** A class and its bases, the first base first, each with the fields that its own source has. */
type Ancestry = { owner: Owner; fields: Set<string> }[];

interface Class {
  owner: Owner;
  privateFields: string[];
}

function constructorOf(prototype: object): object | undefined {
  const constructor = ownValue(prototype, "constructor");
  return typeof constructor === "function" && isOpen(constructor) ? constructor : undefined;
}

function nameOf(constructor: object): string {
  const name = ownValue(constructor, "name");
  return typeof name === "string" && name !== "" ? name : "(anonymous)";
}

/** The classes of an object, its own first. */
function lineage(object: object): object[] {
  const constructors: object[] = [];
  let prototype: unknown = Object.getPrototypeOf(object);
  while (isOpen(prototype) && prototype !== PROTOTYPES.Object) {
    const constructor = constructorOf(prototype);
    if (constructor) constructors.push(constructor);
    prototype = Object.getPrototypeOf(prototype);
  }
  return constructors;
}

/** FNV-1a. It only has to tell apart classes of one name. */
function hash(text: string): number {
  let sum = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x01000193);
  return sum >>> 0;
}

function literalName(keys: (string | symbol)[]): string {
  const named = keys.slice(0, MAX_NAMED_KEYS).map(String);
  return `{${named.join(", ")}${keys.length > named.length ? ", …" : ""}}`;
}

export function isIndex(key: string | symbol | undefined): boolean {
  return typeof key === "string" && key[0]! <= "9" && String(Number(key) >>> 0) === key;
}

/** Groups objects by their class or, if they have none, by their keys. */
export class Owners {
  private readonly byId = new Map<string, Owner>();
  private readonly classes = new Map<object | null, Class | undefined>([
    [null, undefined],
    [PROTOTYPES.Object, undefined],
  ]);
  private readonly ancestries = new Map<Owner, Ancestry>();
  private readonly readPrivate = privateReader();
  private readonly global: Class = {
    owner: { id: "globalThis", name: "globalThis", form: "class", instances: 0 },
    privateFields: [],
  };

  /** The owner of every list that is an item of an unnamed collection of this type. */
  collection(name: string): Owner {
    return this.intern({ id: name, name, form: "collection", instances: 0 });
  }

  /** Without `create`, a literal of a shape not met yet has no owner. */
  of(object: object, keys: (string | symbol)[], create: boolean): Owner | undefined {
    const known = this.classOf(object);
    if (known) return known.owner;
    if (keys.length > MAX_KEYS || isIndex(keys[0])) return this.collection("Object");
    const id = `{${keys.map(String).join("\0")}}`;
    const owner = this.byId.get(id);
    if (owner || !create) return owner;
    if (this.byId.size >= MAX_SHAPES) return this.collection("Object");
    return this.intern({ id, name: literalName(keys), form: "literal", instances: 0 });
  }

  /** An owner and the classes that it extends, the first base first. */
  withBases(owner: Owner): Owner[] {
    return this.ancestries.get(owner)?.map((one) => one.owner) ?? [owner];
  }

  /** The first class on the way to `owner` whose source has the field, if any has. */
  declaring(owner: Owner, field: string): Owner | undefined {
    const name = field.startsWith("Symbol(") ? COMPUTED : field;
    return this.ancestries.get(owner)?.find(({ fields }) => fields.has(name))?.owner;
  }

  /** The names and values of an object's `#fields`. */
  privateFields(object: object): [string, unknown][] | undefined {
    const names = this.classOf(object)?.privateFields;
    return names?.length ? names.flatMap((name) => this.privateField(object, name)) : undefined;
  }

  private privateField(object: object, name: string): [string, unknown][] {
    try {
      return this.readPrivate ? [[name, this.readPrivate(object, name)]] : [];
    } catch {
      return [];
    }
  }

  private intern(owner: Owner): Owner {
    if (!this.byId.has(owner.id)) this.byId.set(owner.id, owner);
    return this.byId.get(owner.id)!;
  }

  private classOf(object: object): Class | undefined {
    if (object === GLOBAL) return this.global;
    const prototype: object | null = Object.getPrototypeOf(object);
    if (!this.classes.has(prototype)) this.classes.set(prototype, this.describe(object));
    return this.classes.get(prototype);
  }

  private describe(instance: object): Class | undefined {
    let ancestry: Ancestry = [];
    let sources = "";
    for (const constructor of lineage(instance).reverse()) {
      const [name, source] = [nameOf(constructor), sourceOf.call(constructor)];
      const base = ancestry.at(-1)?.owner;
      const id = `${name} ${hash(`${base?.id}${source}`)}`;
      const owner = this.intern({
        id,
        name,
        form: "class",
        base: base?.name,
        instances: 0,
        isTerse: isTerse(source),
      });
      ancestry = this.ancestries.get(owner) ?? [
        ...ancestry,
        { owner, fields: declaredFields(source) },
      ];
      this.ancestries.set(owner, ancestry);
      sources += `${source}\n`;
    }
    if (ancestry.length === 0) return undefined;
    return {
      owner: ancestry.at(-1)!.owner,
      // The source may also mention other names, in a comment or a string.
      privateFields: privateNames(sources).filter((key) => this.privateField(instance, key).length),
    };
  }
}
