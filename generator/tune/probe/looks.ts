import { isStackOverflow } from "./errors.js";
import { now } from "./host.js";

/** Runs a watcher's looks one at a time, and keeps their errors from the program. */
export class Looks {
  /** How long they have taken. */
  ms = 0;
  private state: "ready" | "busy" | "failed" = "ready";
  private readonly onFailure: (error: unknown) => void;

  /** After a failure there are no more. */
  constructor(onFailure: (error: unknown) => void) {
    this.onFailure = onFailure;
  }

  get haveFailed(): boolean {
    return this.state === "failed";
  }

  /** `look` is given the time of its start. */
  run(look: (start: number) => void): void {
    if (this.state !== "ready") return;
    const start = now();
    this.state = "busy";
    try {
      look(start);
      this.state = "ready";
    } catch (error) {
      // Set first, since with no stack left the next line throws too.
      this.state = "ready";
      if (!isStackOverflow(error)) {
        this.state = "failed";
        this.onFailure(error);
      }
    }
    this.ms += now() - start;
  }
}
