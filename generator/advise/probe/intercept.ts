// Ways to learn of the program's calls to Node. A Proxy keeps a function's name and properties.

type Method = (...args: unknown[]) => unknown;

function replace(holder: object, name: string, handler: ProxyHandler<Method>): void {
  const method: unknown = Reflect.get(holder, name);
  if (typeof method !== "function") return;
  const enumerable = Object.prototype.propertyIsEnumerable.call(holder, name);
  const value = new Proxy(method as Method, handler);
  Reflect.defineProperty(holder, name, { value, enumerable, configurable: true, writable: true });
}

/** Calls `listener` before each call of a method. It has returned by then, so no stack shows it. */
export function before(holder: object, name: string, listener: () => void): void {
  replace(holder, name, {
    get apply() {
      try {
        listener();
      } catch {
        // The stack is nearly full, and the call itself may still fit.
      }
      return undefined;
    },
  });
}

/** Leaves each call of a method to `wrapper`. */
export function around(
  holder: object,
  name: string,
  wrapper: (call: () => unknown, args: unknown[]) => unknown,
): void {
  replace(holder, name, {
    apply: (method, self, args) => wrapper(() => Reflect.apply(method, self, args), args),
  });
}

/** Node makes these streams on first use, and making one early could change its file's mode. */
export function beforeOutput(name: "stdout" | "stderr", listener: () => void): void {
  const original = Object.getOwnPropertyDescriptor(process, name)!;
  if (!original.get) return before(original.value, "write", listener);
  let isWatched = false;
  Reflect.defineProperty(process, name, {
    get() {
      const stream: object = original.get!.call(process);
      if (!isWatched) before(stream, "write", listener);
      isWatched = true;
      return stream;
    },
  });
}
