// The compiler infers the types of a large bundle by deep recursion, and only a thread can be given the stack for it.
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { SIGNALS } from "../tune/apply/trial/command.js";
import { type Job, type Listeners, runJob } from "./apply-job.js";
import type { Closing } from "./run.js";

const STACK_MB = 64;

type Message = [keyof Listeners, string] | ["end", Closing];

interface Order {
  job: Job;
  /** It holds 1 while the job listens for signals, which reach only the main thread. */
  isListening: Int32Array;
}

export async function runInThread(job: Job, listeners: Listeners): Promise<Closing> {
  // A loader of TypeScript does not reach into a thread on every version of Node.
  if (import.meta.url.endsWith(".ts")) return runJob(job, listeners);
  const order: Order = { job, isListening: new Int32Array(new SharedArrayBuffer(4)) };
  const worker = new Worker(new URL(import.meta.url), {
    workerData: order,
    resourceLimits: { stackSizeMb: STACK_MB },
  });
  function passOn(signal: NodeJS.Signals): void {
    if (Atomics.load(order.isListening, 0)) return worker.postMessage(signal);
    process.off(signal, passOn);
    process.kill(process.pid, signal);
  }
  for (const signal of SIGNALS) process.on(signal, passOn);
  try {
    return await new Promise((resolve, reject) => {
      worker.on("error", reject).on("message", (message: Message) => {
        if (message[0] === "end") resolve(message[1]);
        else listeners[message[0]](message[1]);
      });
    });
  } finally {
    for (const signal of SIGNALS) process.off(signal, passOn);
    await worker.terminate();
  }
}

async function serve({ job, isListening }: Order): Promise<void> {
  const post = (...message: Message): void => parentPort!.postMessage(message);
  process.on("newListener", (event) => event === SIGNALS[0] && Atomics.store(isListening, 0, 1));
  process.on("removeListener", (event) => event === SIGNALS[0] && Atomics.store(isListening, 0, 0));
  parentPort!.on("message", (signal: NodeJS.Signals) => process.emit(signal, signal));
  const onProgress = (doing: string): void => post("onProgress", doing);
  post("end", await runJob(job, { onProgress, onTest: (line) => post("onTest", line) }));
}

if (!isMainThread && workerData?.job) await serve(workerData);
