// Classes for tests of which files are written. Each has few methods, since formatting is slow.
export const rangeSet = (element, capacity = 1) => ({
  kind: "RangeSet",
  element,
  capacity,
  methods: ["isEmpty"],
});
export const SMALL_SET = { kind: "SmallSet", element: "any", capacity: 1, methods: ["keys"] };
