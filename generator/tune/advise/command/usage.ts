import { checkFlags, isNode, UsageError } from "../../launch/usage.js";

const INSTEAD =
  'Give the command that it stands for, such as "node app.js" or "node --import tsx app.ts". ' +
  '"smallgen profile" takes any command.';

/** Refuses what advise cannot follow. */
export function checkCommand(command: string, args: string[], nodeOptions?: string): void {
  if (!isNode(command)) {
    const shown = JSON.stringify(command);
    throw new UsageError(`advise runs Node programs, and ${shown} is not node. ${INSTEAD}`);
  }
  checkFlags(args, nodeOptions, {
    "--run": `starts a script in a shell, where advise cannot follow. ${INSTEAD}`,
  });
}
