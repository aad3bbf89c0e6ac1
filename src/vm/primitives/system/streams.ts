// Primitives for the standard streams.

import { type Binary, NOT_YET, toBinary } from "../../host/host.ts";
import type { Machine } from "../../machine.ts";
import { Bytes } from "../../values/bytes.ts";
import type { Outcome, Value } from "../../values/index.ts";
import { DECLINED, None } from "../../values/kinds.ts";
import { MAX_TEXT_LENGTH, type Text, textLength, toHostString } from "../../values/text.ts";
import { NOT_ASCII } from "../text/ascii.ts";
import { hasSurrogates } from "../text/binary.ts";
import { tooLong } from "../text/build.ts";
import { plainStr } from "../text/format.ts";
import type { SystemImplementations } from "./index.ts";

/** Longer text is left to the library, so that nothing here can outgrow a string. */
const LONGEST_PLAIN_TEXT = 1 << 24;

/** The UTF-8 of a text, unless it has surrogates or is very long. */
function encode(text: Text | undefined): Binary | undefined {
  if (text === undefined || textLength(text) > LONGEST_PLAIN_TEXT) return undefined;
  if (typeof text === "string" && !NOT_ASCII.test(text)) return text;
  return hasSurrogates(text) ? undefined : toBinary(toHostString(text));
}

function encodeOption(value: Value, usual: Binary): Binary | undefined {
  if (value === None) return usual;
  return typeof value === "string" ? encode(value) : undefined;
}

function printedLine(items: readonly Value[], separator: Binary): Binary | undefined {
  let line = "";
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const piece = typeof item === "number" ? `${item}` : encode(plainStr(item));
    if (piece === undefined || line.length > LONGEST_PLAIN_TEXT) return undefined;
    line = index === 0 ? piece : line + separator + piece;
  }
  return line;
}

function readInput(machine: Machine, limit: number, stopsAtLine: boolean): Outcome {
  const { system } = machine;
  const { state } = system;
  let lineEnd = stopsAtLine ? state.input.indexOf("\n", state.inputPosition) : -1;
  while (lineEnd < 0 && (limit < 0 || state.input.length - state.inputPosition < limit)) {
    system.flush();
    const more = system.ask("readInput");
    if (more === NOT_YET) return machine.wait();
    if (typeof more === "number") return more;
    if (more === "") break;
    const unread = state.input.slice(state.inputPosition);
    if (unread.length + more.length > MAX_TEXT_LENGTH) return tooLong(machine);
    if (stopsAtLine && more.includes("\n")) lineEnd = unread.length + more.indexOf("\n");
    state.input = unread + more;
    state.inputPosition = 0;
  }
  const start = state.inputPosition;
  const end = lineEnd < 0 ? state.input.length : lineEnd + 1;
  state.inputPosition = limit < 0 ? end : Math.min(end, start + limit);
  return new Bytes(state.input.slice(start, state.inputPosition));
}

export const streamImplementations = {
  plain_print({ system }, values, sep, end) {
    const separator = encodeOption(sep, " ");
    const ending = encodeOption(end, "\n");
    if (separator === undefined || ending === undefined || system.outputFailure !== 0) return DECLINED;
    const line = printedLine(values.items, separator);
    if (line === undefined) return DECLINED;
    system.writeOutput(line + ending);
    return None;
  },
  plain_write({ system }, text) {
    const data = encode(text);
    if (data === undefined || system.outputFailure !== 0) return DECLINED;
    system.writeOutput(data);
    return textLength(text);
  },
  output_write({ system }, stream, data) {
    if (stream !== 1) return system.writeError(data.text);
    if (data.text.length > LONGEST_PLAIN_TEXT) system.flush();
    system.writeOutput(data.text);
    return system.outputFailure;
  },
  output_flush({ system }) {
    system.flush();
    return system.outputFailure;
  },
  input_read: readInput,
  stream_is_terminal: ({ system }, stream) => system.ask("isTerminal", stream),
} satisfies Partial<SystemImplementations>;
