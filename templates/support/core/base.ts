/** A class with no fields. It lends members that a class body cannot spell. */
export type Base<Members = object> = new () => Members;

export function baseWith<Members = object>(prototype: object): Base<Members> {
  function Base(): void {}
  return Object.assign(Base, { prototype }) as never;
}

/** The base of a container whose `methods` leave out logging. */
export const BareContainer: Base = /* @__PURE__ */ baseWith({});
