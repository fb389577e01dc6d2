// `JSON.stringify` and replacers know a cycle by meeting an object again, and they only see what
// `toJSON` returns. So within one turn of the event loop, it returns them the same object each time.

/** V8's weak maps get very slow at a few million keys. */
const MAX_REMEMBERED = 1 << 20;

const given: { forms: WeakMap<object, object> | undefined; count: number } = {
  forms: undefined,
  count: 0,
};

function remember(source: object, json: object): void {
  if (!given.forms) void Promise.resolve().then(() => (given.forms = undefined));
  if (!given.forms || ++given.count > MAX_REMEMBERED) {
    given.forms = new WeakMap();
    given.count = 0;
  }
  given.forms.set(source, json);
}

/** `json`, in the object that `source` gave last. A caller that passes no `key` gets its own. */
export function steadyJson<Json extends object>(source: object, key: unknown, json: Json): Json {
  if (typeof key !== "string") return json;
  const earlier = given.forms?.get(source);
  if (!earlier || !Object.isExtensible(earlier)) {
    remember(source, json);
    return json;
  }
  for (const name of Reflect.ownKeys(earlier)) Reflect.deleteProperty(earlier, name);
  for (const name of Reflect.ownKeys(json)) {
    Object.defineProperty(earlier, name, Object.getOwnPropertyDescriptor(json, name)!);
  }
  return earlier as Json;
}

export function isContainer(item: unknown): boolean {
  return typeof item === "object" && item !== null && "$name" in item;
}

/** For an entry or a record. */
export function holdsContainer(item: object): boolean {
  return Object.keys(item).some((name) => isContainer((item as Record<string, unknown>)[name]));
}
