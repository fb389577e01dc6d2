// What a probe needs from V8 beyond the language.
import { Session } from "node:inspector";
import { runInNewContext } from "node:vm";
import { withFlag } from "./flags.js";
import { getHeapStatistics, mailbox, MAILBOX_NAME, PROTOTYPES } from "./host.js";

/** Flags belong to the process, so a thread that starts at the same time may turn this one off. */
function collector(): () => void {
  for (let tries = 0; tries < 100; tries++) {
    const gc = withFlag("expose-gc", () => runInNewContext("this.gc"));
    if (gc) return gc;
  }
  throw new Error("V8 does not expose its garbage collector");
}

const collectGarbage = collector();
/** It has no port. */
const session = new Session();

interface Remote {
  objectId: string;
}

export function usedBytes(): number {
  return getHeapStatistics().used_heap_size;
}

/** Collects garbage, and gives what is left. */
export function liveBytes(): number {
  collectGarbage();
  return usedBytes();
}

function ask<Answer>(method: string, params: object): Answer {
  let outcome: [Error | null, unknown] = [new Error(`${method} gave no answer`), undefined];
  // A session on its own thread answers before `post` returns.
  session.post(method, params, (error, answer) => (outcome = [error, answer]));
  if (outcome[0]) throw outcome[0];
  return outcome[1] as Answer;
}

/** The array that `query` has the inspector make for `subject`. */
function inspect(subject: object, query: (subject: Remote) => Remote): object[] {
  // Node's inspector would call the first, and take the second for its own.
  const added = ["toJSON", "error"].find((key) => Object.hasOwn(PROTOTYPES.Object, key));
  if (added) throw new Error(`the program's Object.prototype.${added} breaks Node's inspector`);

  // The probe may have interrupted a call of `advise()`, or run out of stack in the last census.
  const interrupted = { subject: mailbox.subject, objects: mailbox.objects };
  session.disconnect();
  session.connect();
  try {
    mailbox.subject = subject;
    const expression = `${MAILBOX_NAME}.subject`;
    ask("Runtime.callFunctionOn", {
      objectId: query(ask<{ result: Remote }>("Runtime.evaluate", { expression }).result).objectId,
      functionDeclaration: `function () { ${MAILBOX_NAME}.objects = this; }`,
    });
    // With the program's prototype, its iterator and methods could be the program's too.
    return Object.setPrototypeOf(mailbox.objects, Array.prototype);
  } finally {
    Object.assign(mailbox, interrupted);
    session.disconnect();
  }
}

/** Every live object that inherits from the program's `Object.prototype`. */
export function liveObjects(): object[] {
  return inspect(PROTOTYPES.Object, ({ objectId }) => {
    const params = { prototypeObjectId: objectId };
    return ask<{ objects: Remote }>("Runtime.queryObjects", params).objects;
  });
}

/** What is in a WeakMap, which includes the dead keys that have not been collected yet. */
export function entriesOf<Value>(map: WeakMap<object, Value>): { key: object; value: Value }[] {
  type Answer = { internalProperties: { name: string; value: Remote }[] };
  const entries = inspect(map, ({ objectId }) => {
    const answer = ask<Answer>("Runtime.getProperties", { objectId, ownProperties: true });
    return answer.internalProperties.find(({ name }) => name === "[[Entries]]")!.value;
  }) as { key: object; value: Value }[];
  // A collection while V8 makes the list leaves blanks at its end.
  while (entries.length > 0 && entries.at(-1)!.key === undefined) entries.pop();
  return entries;
}
