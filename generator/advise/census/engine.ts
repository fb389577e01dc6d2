// What the census needs from V8 beyond the language.
import { Session } from "node:inspector";
import { runInNewContext } from "node:vm";
import { withFlag } from "./flags.js";
import { getHeapStatistics, mailbox, MAILBOX_NAME, PROTOTYPES } from "./host.js";

const collectGarbage: () => void = withFlag("expose-gc", () => runInNewContext("gc"));
const session = new Session();

export function usedBytes(): number {
  return getHeapStatistics().used_heap_size;
}

/** Collects garbage, and gives what is left. */
export function liveBytes(): number {
  collectGarbage();
  return usedBytes();
}

/** Every live object that inherits from the program's `Object.prototype`. The session has no port. */
export function liveObjects(): object[] {
  // Node's inspector would call the first, and take the second for its own.
  const added = ["toJSON", "error"].find((key) => Object.hasOwn(PROTOTYPES.Object, key));
  if (added) throw new Error(`the program's Object.prototype.${added} breaks Node's inspector`);

  function ask<Answer>(method: string, params: object): Answer {
    let outcome: [Error | null, unknown] = [new Error(`${method} gave no answer`), undefined];
    // A session on its own thread answers before `post` returns.
    session.post(method, params, (error, answer) => (outcome = [error, answer]));
    if (outcome[0]) throw outcome[0];
    return outcome[1] as Answer;
  }
  type Remote = Record<"result" | "objects", { objectId: string }>;

  // The probe may have interrupted a call of `advise()`, or run out of stack in the last census.
  const { objects: interrupted } = mailbox;
  session.disconnect();
  session.connect();
  try {
    const expression = `${MAILBOX_NAME}.objectPrototype`;
    const { result } = ask<Remote>("Runtime.evaluate", { expression });
    const { objects } = ask<Remote>("Runtime.queryObjects", { prototypeObjectId: result.objectId });
    ask("Runtime.callFunctionOn", {
      objectId: objects.objectId,
      functionDeclaration: `function () { ${MAILBOX_NAME}.objects = this; }`,
    });
    // With the program's prototype, its iterator and methods could be the program's too.
    return Object.setPrototypeOf(mailbox.objects, Array.prototype);
  } finally {
    mailbox.objects = interrupted;
    session.disconnect();
  }
}
