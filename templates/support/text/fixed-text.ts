import { flatten } from "../core/container.js";
import { TextBuffer } from "./buffer.js";
import { type TextLike, toChar } from "./input.js";

/** A string that cannot grow. Its `try` methods answer `false` for overflow, and only for that. */
export abstract class FixedText extends TextBuffer {
  get isFull(): boolean {
    return this.byteLength === this.capacity;
  }

  get remainingCapacity(): number {
    return this.capacity - this.byteLength;
  }

  tryPush(char: TextLike): boolean {
    return this.put(
      "tryPush",
      this.byteLength,
      toChar(this[Symbol.toStringTag], "tryPush", char),
      "refuse",
    );
  }

  tryPushStr(text: TextLike): boolean {
    return this.put("tryPushStr", this.byteLength, text, "refuse");
  }

  tryInsert(at: number, char: TextLike): boolean {
    return this.put("tryInsert", at, toChar(this[Symbol.toStringTag], "tryInsert", char), "refuse");
  }

  tryInsertStr(at: number, text: TextLike): boolean {
    return this.put("tryInsertStr", at, text, "refuse");
  }

  /** Adds as many whole characters of `text` as fit. */
  pushStrTruncating(text: TextLike): void {
    this.put("pushStrTruncating", this.byteLength, text, "cut");
  }

  /** Inserts as many whole characters of `text` as fit. What was there is all kept. */
  insertStrTruncating(at: number, text: TextLike): void {
    this.put("insertStrTruncating", at, text, "cut");
  }

  protected expand(): void {}

  protected limit(): number {
    return this.capacity;
  }
}

export const FixedTextBase: typeof FixedText = /* @__PURE__ */ flatten(FixedText);
