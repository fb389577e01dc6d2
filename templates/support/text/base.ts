import { BareContainer, type Base } from "../core/base.js";
import { Container } from "../core/inspect.js";

/** Every string class has this type, whichever members `methods` has left it. */
export interface GeneratedText {
  /** Only the compiler sees it. */
  readonly $holds: "text";
}

export const TextBase: Base<GeneratedText> = Container as never;

/** The base of a string whose `methods` leave out logging. */
export const BareTextBase: Base<GeneratedText> = BareContainer as never;
