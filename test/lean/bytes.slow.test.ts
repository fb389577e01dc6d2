import { test } from "vitest";
import { expectBytes, TIERS } from "./bytes.js";

test.each(TIERS)("the bytes hold %s", (_, flags) => expectBytes(process.execPath, flags));
