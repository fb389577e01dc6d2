import { afterAll } from "vitest";
import { removeScratch } from "./project.js";

afterAll(removeScratch);
