// `smallgen profile`: runs any command with the probe in each of its Node processes.
import path from "node:path";
import { probeFolder } from "../launch/probes.js";
import { checkFlags, isNode } from "../launch/usage.js";
import { runWatched, type Watch } from "../launch/watch.js";
import { probeVariables } from "./probe/offspring.js";
import { pathWithShim } from "./shim.js";

export async function profile(command: string, args: string[], jsonFile?: string): Promise<void> {
  const { env } = process;
  checkFlags(isNode(command) ? args : [], env.NODE_OPTIONS);
  const watch: Watch = {
    name: "profile",
    prepare(folder) {
      const preload = path.join(probeFolder(), "profile/probe/preload.js");
      const variables = probeVariables(preload, folder, env.NODE_OPTIONS);
      const shim = pathWithShim(folder, probeVariables(preload, folder).NODE_OPTIONS!);
      return { command, args, env: { ...env, ...variables, ...shim } };
    },
    async conclude(folder, ending) {
      const { reportFrom } = await import("./report/build.js");
      const { formatReport } = await import("./report/text.js");
      const report = reportFrom(folder, ending, process.cwd());
      return { report, text: formatReport(report, jsonFile) };
    },
  };
  await runWatched(watch, jsonFile);
}
