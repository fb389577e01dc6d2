import { runWatched, type Watch } from "../../launch/watch.js";
import { formatReport } from "../report/text.js";
import { reportFrom } from "./conclude.js";
import { installProbe } from "./install.js";
import { checkCommand } from "./usage.js";

/** Runs a Node program, reports on its largest heap, and ends as the program did. */
export async function adviseOn(command: string, args: string[], jsonFile?: string): Promise<void> {
  checkCommand(command, args, process.env.NODE_OPTIONS);
  const watch: Watch = {
    name: "advise",
    prepare: (folder) => ({ command, args: [installProbe(folder), ...args] }),
    conclude(folder, ending) {
      const report = reportFrom(folder, ending);
      return { report, text: formatReport(report, jsonFile) };
    },
  };
  await runWatched(watch, jsonFile);
}
