import { setFlagsFromString } from "./host.js";

/** Node's flags, the one that wins last. */
const GIVEN = [...(process.env.NODE_OPTIONS ?? "").split(" "), ...process.execArgv].map((flag) =>
  flag.replaceAll('"', "").replaceAll("_", "-"),
);

/** Whether the user gave a flag, or set the variable that stands for it. */
export function isGiven(flag: string, variable?: string): boolean {
  return GIVEN.includes(`--${flag}`) || (variable !== undefined && process.env[variable] === "1");
}

/** The number that the user gave to one of V8's flags. */
export function numberGiven(flag: string): number | undefined {
  const given = GIVEN.findLast((one) => one.startsWith(`--${flag}=`));
  return Number(given?.split("=")[1]) || undefined;
}

/** Runs `action` with one of V8's flags on, and turns it off again unless the user had set it. */
export function withFlag<T>(flag: string, action: () => T): T {
  if (isGiven(flag)) return action();
  setFlagsFromString(`--${flag}`);
  try {
    return action();
  } finally {
    setFlagsFromString(`--no-${flag}`);
  }
}
