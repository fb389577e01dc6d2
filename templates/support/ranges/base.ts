import { BareContainer } from "../core/base.js";
import { Container } from "../core/inspect.js";

/** Every RangeSet of `T` has this type, whichever members `methods` has left it. */
export interface GeneratedRanges<T> {
  /** Only the compiler sees it. */
  readonly $holds: { rangesOf: T };
}

export const RangesBase: new <T>() => GeneratedRanges<T> = Container as never;

/** The base of a RangeSet whose `methods` leave out logging. */
export const BareRangesBase: new <T>() => GeneratedRanges<T> = BareContainer as never;
