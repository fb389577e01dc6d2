// What the census needs from V8 beyond the language.
import { Session } from "node:inspector";
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

const HANDOVER = "smallgen.advise.objects";

let collectGarbage: (() => void) | undefined;

/** Runs `action` with a flag on, and turns it off again unless the user had set it. */
export function withFlag<T>(flag: string, action: () => T): T {
  const given = `${process.execArgv.join(" ")} ${process.env.NODE_OPTIONS}`.replaceAll("_", "-");
  if (given.includes(`--${flag}`)) return action();
  setFlagsFromString(`--${flag}`);
  try {
    return action();
  } finally {
    setFlagsFromString(`--no-${flag}`);
  }
}

export function usedBytes(): number {
  return getHeapStatistics().used_heap_size;
}

/** Collects garbage, and gives what is left. */
export function liveBytes(): number {
  collectGarbage ??= withFlag("expose-gc", () => runInNewContext("gc") as () => void);
  collectGarbage();
  return usedBytes();
}

/** Every live object that inherits from `Object.prototype`. The session has no port. */
export function liveObjects(): object[] {
  const session = new Session();
  function ask<Answer>(method: string, params: object): Answer {
    let outcome: [Error | null, unknown] = [new Error(`${method} gave no answer`), undefined];
    // A session on its own thread answers before `post` returns.
    session.post(method, params, (error, answer) => (outcome = [error, answer]));
    if (outcome[0]) throw outcome[0];
    return outcome[1] as Answer;
  }
  type Remote = Record<"result" | "objects", { objectId: string }>;

  const key = Symbol.for(HANDOVER);
  session.connect();
  try {
    const { result } = ask<Remote>("Runtime.evaluate", { expression: "Object.prototype" });
    const { objects } = ask<Remote>("Runtime.queryObjects", { prototypeObjectId: result.objectId });
    ask("Runtime.callFunctionOn", {
      objectId: objects.objectId,
      functionDeclaration: `function () { globalThis[Symbol.for("${HANDOVER}")] = this; }`,
    });
    return Reflect.get(globalThis, key);
  } finally {
    Reflect.deleteProperty(globalThis, key);
    session.disconnect();
  }
}
