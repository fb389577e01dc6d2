export * from "./slice-ascii.js";
export * from "./slice-chunks.js";
export * from "./slice-hash.js";
export * from "./slice-order.js";
export * from "./slice-search.js";
export * from "./slice-split.js";
export type { ReadableSlice, WritableSlice } from "./slice-types.js";
