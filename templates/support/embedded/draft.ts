/** Only a draft of immer's has this key. */
export const DRAFT: symbol = /* @__PURE__ */ Symbol.for("immer-state");

export type Drafted = Record<string | symbol, unknown>;

const shields = /* @__PURE__ */ new WeakMap<object, object>();

/**
 * What the view of a set or map writes to in place of a draft. immer takes any write for a
 * change, so the count of open iterators is held back until there is a real one.
 */
export function shielded(draft: object): object {
  const known = shields.get(draft);
  if (known) return known;
  let heldBack: Drafted | undefined = {};
  const handler: ProxyHandler<object> = {
    get(_, key) {
      // A view that finds this key counts its iterators with `defineProperty`.
      if (key === "__v_raw") return draft;
      return (heldBack && key in heldBack ? heldBack : (draft as Drafted))[key];
    },
    defineProperty: (_, key, { value }) => Reflect.set(heldBack ?? draft, key, value),
    set(_, key, value) {
      Object.assign(draft, heldBack);
      heldBack = undefined;
      return Reflect.set(draft, key, value);
    },
  };
  const shield = new Proxy({}, handler);
  shields.set(draft, shield);
  return shield;
}
