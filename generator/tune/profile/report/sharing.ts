// Makes a report promise the capacities that apply will share among its sites.
import path from "node:path";
import { ConfigFile } from "../../apply/edit/config-file.js";
import { addTo } from "../../apply/find/syntax.js";
import { packageFolder } from "../../apply/package/copies.js";
import { generatedIn } from "../../apply/package/generated.js";
import type { LeanEntry } from "../../sizing/lean.js";
import { shareCapacities } from "../../sizing/share.js";
import type { Site } from "./report.js";

/** The lean kinds that a project or a package has already. A config that cannot be read has none. */
function presentIn(folder: string, isPackage: boolean): LeanEntry[] {
  try {
    const configs = isPackage
      ? [...generatedIn(folder).values()]
      : [ConfigFile.open(ConfigFile.locate(folder, undefined), "config")];
    return configs.flatMap((config) => config?.entries ?? []);
  } catch {
    return [];
  }
}

export function shareAmong(sites: Site[], heapBytes: number, cwd: string): void {
  const byHome = new Map<string, Site[]>();
  for (const site of sites.filter(({ advice }) => advice === "lean")) {
    const file = path.resolve(cwd, site.at.file);
    const home = site.package
      ? packageFolder(file, site.package)
      : path.resolve(cwd, site.workspace ?? ".");
    addTo(byHome, home, site);
  }
  for (const [home, own] of byHome) {
    const candidates = own.map((site) => ({
      site,
      entry: site.options[0]!.entry,
      savings: new Map(
        Object.entries(site.leanBytes!).map(([capacity, bytes]) => [+capacity, site.bytes - bytes]),
      ),
    }));
    const present = presentIn(home, own[0]!.package !== undefined);
    for (const [{ site }, entry] of shareCapacities(candidates, present, heapBytes)) {
      if (typeof entry === "string") {
        site.advice = "keep";
        site.notes.push(`apply leaves it alone, as it ${entry}.`);
      } else {
        site.options = [{ use: "lean", bytes: site.leanBytes![entry.capacity]!, entry }];
      }
    }
  }
}
