/** Whether `Class` extends `Base`, and no constructor on the way declares a parameter. */
export function isPlainSubclass(Class: unknown, Base: object): boolean {
  while (typeof Class === "function" && Class.length === 0) {
    Class = Object.getPrototypeOf(Class);
    if (Class === Base) return true;
  }
  return false;
}
