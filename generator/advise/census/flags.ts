import { setFlagsFromString } from "./host.js";

/** Node's flags, the one that wins last. */
const GIVEN = [...(process.env.NODE_OPTIONS ?? "").split(" "), ...process.execArgv].map((flag) =>
  flag.replaceAll('"', "").replaceAll("_", "-"),
);

/** The number that the user gave to one of V8's flags. */
export function numberGiven(flag: string): number | undefined {
  const given = GIVEN.findLast((one) => one.startsWith(`--${flag}=`));
  return Number(given?.split("=")[1]) || undefined;
}

/** Runs `action` with one of V8's flags on, and turns it off again unless the user had set it. */
export function withFlag<T>(flag: string, action: () => T): T {
  if (GIVEN.includes(`--${flag}`)) return action();
  setFlagsFromString(`--${flag}`);
  try {
    return action();
  } finally {
    setFlagsFromString(`--no-${flag}`);
  }
}
