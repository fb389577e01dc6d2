type Sized = new (isSample?: true) => object;

/** Makes a function a constructor of plain objects, which have the room that a sample needs. */
export function sizedConstructor(named: { Object: object }): new () => object {
  const Sized = Object.assign(named.Object, { prototype: Object.prototype }) as unknown as Sized;
  // V8 fixes the size of a constructor's objects by its first seven.
  for (let i = 0; i < 8; i++) new Sized(true);
  return Sized;
}

/** The type of `{}` where a `T` is wanted: the literal takes on any type that it fits. */
export type Empty<T> = {} extends T ? NonNullable<T> : {};
