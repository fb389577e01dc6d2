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

/** Lets `change` alter the arguments of each call of a method or class. */
export function withArguments(
  holder: object,
  name: string,
  change: (args: unknown[]) => unknown[],
): void {
  replace(holder, name, {
    apply: (method, self, args) => Reflect.apply(method, self, change(args)),
    construct: (method, args, target) => Reflect.construct(method, change(args), target),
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

/** Adds an `exit` listener that the program's `removeAllListeners` leaves. */
export function atExit(listener: () => void): void {
  const on = process.on.bind(process);
  const listeners = process.listeners.bind(process);
  on("exit", listener);
  around(process, "removeAllListeners", (call) => {
    const result = call();
    if (!Array.prototype.includes.call(listeners("exit"), listener)) on("exit", listener);
    return result;
  });
}
