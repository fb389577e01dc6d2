// Runs the user's test command, and ends it with all its children when apply is told to stop.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { setImmediate } from "node:timers/promises";

export const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const KEPT_OUTPUT = 4000;
/** How long a command has to end by itself. */
const GRACE_MS = 3000;

export interface Run {
  hasPassed: boolean;
  /** The end of what it printed. */
  output: string;
}

export class TestCommand {
  /** What apply was stopped by. */
  signal: NodeJS.Signals | undefined;
  private readonly command: string;
  private readonly cwd: string;
  private child: ChildProcess | undefined;

  constructor(command: string, cwd: string) {
    this.command = command;
    this.cwd = cwd;
  }

  /** Runs `work`, during which a signal stops the command and not this process. */
  async watching<T>(work: () => Promise<T>): Promise<T> {
    const stop = (signal: NodeJS.Signals): void => {
      this.kill(this.signal ? "SIGKILL" : signal);
      this.signal ??= signal;
      setTimeout(() => this.kill("SIGKILL"), GRACE_MS).unref();
    };
    for (const signal of SIGNALS) process.on(signal, stop);
    try {
      return await work();
    } finally {
      for (const signal of SIGNALS) process.off(signal, stop);
    }
  }

  /** A run that is stopped has not passed. */
  async run(): Promise<Run> {
    // A signal that came while files were being written is heard only now.
    await setImmediate();
    if (this.signal) return { hasPassed: false, output: "" };
    const detached = process.platform !== "win32";
    const child = spawn(this.command, {
      cwd: this.cwd,
      shell: true,
      detached,
      stdio: ["ignore", "pipe", "pipe"],
    });
    this.child = child;
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream
        .setEncoding("utf8")
        .on("data", (text: string) => (output = (output + text).slice(-KEPT_OUTPUT)));
    }
    const closed = once(child, "close");
    const [code] = await once(child, "exit");
    if (this.signal) this.kill("SIGKILL");
    // A daemon that it started may hold its pipes open.
    const timer = setTimeout(
      () => [child.stdout, child.stderr].forEach((one) => one.destroy()),
      200,
    );
    await closed;
    clearTimeout(timer);
    this.child = undefined;
    return { hasPassed: code === 0 && !this.signal, output };
  }

  private kill(signal: NodeJS.Signals): void {
    const pid = this.child?.pid;
    try {
      if (pid) process.kill(process.platform === "win32" ? pid : -pid, signal);
    } catch {
      // It has ended already.
    }
  }
}
