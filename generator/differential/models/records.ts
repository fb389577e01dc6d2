import { type Arguments, fixed } from "../arguments.js";
import type { Commands } from "../model.js";
import { accessor, type Element, isRecord } from "../reference/rules.js";
import { samples } from "../samples.js";

/**
 * The commands that reach a record's fields, and none for another element.
 * @param place The arguments that pick an item: its index, and in a column its row before that.
 * @param pushes The methods that take all the fields, each with the arguments that come first.
 */
export function fieldCommands(element: Element, place: Arguments[], pushes: Commands): Commands {
  if (!isRecord(element)) return {};
  const commands: Commands = {};
  for (const [name, type] of Object.entries(element)) {
    commands[accessor("get", name)] = place;
    commands[accessor("set", name)] = [...place, fixed(samples(type))];
  }
  const values = Object.values(element).map((type) => fixed(samples(type)));
  for (const [method, first] of Object.entries(pushes)) commands[method] = [...first, ...values];
  return commands;
}
