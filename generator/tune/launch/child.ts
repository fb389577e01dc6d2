import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { inheritedStdio } from "./descriptors.js";

export interface Ending {
  pid: number;
  code: number | null;
  signal: NodeJS.Signals | null;
}

const IS_WINDOWS = process.platform === "win32";

const SIGNALS: NodeJS.Signals[] = IS_WINDOWS
  ? ["SIGINT", "SIGBREAK"]
  : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR1", "SIGUSR2", "SIGALRM"];

/**
 * Ctrl-C signals the whole process group, and `kill` just this process. Only the second must be
 * passed on, or the program would get it twice. A `cat` in the group tells which it was, by dying.
 */
function startWitness(): { survived(): Promise<boolean>; stop(): void } {
  const cat = spawn("cat", { stdio: ["pipe", "pipe", "ignore"] });
  const survived = new Promise<boolean>((resolve) => {
    cat.stdout.once("data", () => resolve(true));
    cat.once("exit", () => resolve(false));
    // With no `cat` to ask, a signal too many is better than none.
    cat.once("error", () => resolve(true));
  });
  cat.stdin.on("error", () => {});
  return {
    survived() {
      cat.stdin.end("\n");
      return survived;
    },
    stop: () => cat.stdin.end(),
  };
}

/** Runs a command on this process's streams, and passes on the signals meant for it. */
export async function runChild(
  command: string,
  args: string[],
  env?: NodeJS.ProcessEnv,
): Promise<Ending> {
  const stdio = inheritedStdio();
  // A Windows console sends its signals to every process, and nothing else sends any.
  let witness = IS_WINDOWS ? undefined : startWitness();
  let child: ChildProcess | undefined;
  async function passOn(signal: NodeJS.Signals): Promise<void> {
    if (!witness) return;
    const survived = witness.survived();
    witness = startWitness();
    if (await survived) child?.kill(signal);
  }

  for (const signal of SIGNALS) process.on(signal, passOn);
  try {
    child = spawn(command, args, { stdio, env });
    const [code, signal] = await once(child, "exit");
    return { pid: child.pid!, code, signal };
  } finally {
    witness?.stop();
    witness = undefined;
  }
}

/** Ends this process the way that the child ended. */
export function endLike({ code, signal }: Ending): void {
  process.exitCode = code ?? 128 + constants.signals[signal!];
  if (signal === null) return;
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}

/** How a program failed, if it did. One that was asked to stop, as a server is, did not. */
export function failureOf({ code, signal }: Ending): string | undefined {
  const stops = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  const isStop = stops.some((one) => signal === one || code === 128 + constants.signals[one]);
  if (isStop || (!code && !signal)) return undefined;
  return signal ? `was ended by ${signal}` : `failed with exit code ${code}`;
}
