// How the `Target` interface crosses the protocol: one custom request for its methods, and one event for its events.
// Only the methods listed here can be called, and only with arguments of these shapes.

import type { CodeSelector, Requests } from "../../target.ts";
import { byKind, count, flag, isRecord, oneOf, optional, record, type Shape, text } from "../shape.ts";

/** Takes `version`, `method` and `args`, and answers with `result`. */
export const REMOTE_REQUEST = "rsvp/target";
/** Its body is a `TargetEvent`. It is sent to a client from its first `REMOTE_REQUEST` on. */
export const REMOTE_EVENT = "rsvp/targetEvent";
/** Goes up when a method changes so that an older client would misread it. Adding one does not count. */
export const REMOTE_VERSION = 1;

const frame = optional(count);
const step = { backwards: optional(flag), frame };

const motion = byKind({
  continue: { ...step, isInclusive: optional(flag) },
  step,
  next: step,
  finish: step,
  instruction: step,
  until: { line: optional(count), frame },
  goto: { clock: count },
  origin: { expression: text, frame },
  postMortem: {},
});

const trigger = byKind({
  line: { file: optional(text), line: count },
  function: { name: text },
  address: { address: count },
  watch: { expression: text, frame },
  exception: { name: optional(text) },
});

const breakpointOptions = record({
  condition: optional(text),
  hitCondition: optional(text),
  logMessage: optional(text),
  isTemporary: optional(flag),
  isEnabled: optional(flag),
});

const selector: Shape<CodeSelector> = (value, path) => {
  const has = (field: string) => isRecord(value) && field in value;
  if (has("frame")) return record({ frame: count })(value, path);
  if (has("name")) return record({ name: text })(value, path);
  if (has("address")) return record({ address: count })(value, path);
  return record({ everything: oneOf(true) })(value, path);
};

const page = record({ filter: optional(oneOf("indexed", "named")), start: optional(count), count: optional(count) });

type ShapesOf<Arguments extends unknown[]> = { [Index in keyof Arguments]-?: Shape<Arguments[Index]> };

export const METHODS: { readonly [Name in keyof Requests]: ShapesOf<Parameters<Requests[Name]>> } = {
  capabilities: [],
  status: [],
  configure: [record({ historyLimit: optional(count), showsLibrary: optional(flag) })],
  launch: [text, record({ stopOnEntry: flag, isProgram: flag })],
  enter: [text, frame],
  execute: [text, frame],
  move: [motion],
  pause: [],
  abort: [],
  undo: [],
  reset: [],
  provideInput: [(value, path) => optional(text)(value, path) ?? null],
  addBreakpoint: [trigger, optional(breakpointOptions)],
  changeBreakpoint: [count, breakpointOptions],
  removeBreakpoint: [count],
  breakpoints: [],
  addDisplay: [text],
  removeDisplay: [count],
  displays: [frame],
  stack: [optional(record({ start: count, count }))],
  scopes: [count],
  children: [count, optional(page)],
  evaluate: [text, frame],
  assign: [count, text, text],
  complete: [text, frame],
  source: [text],
  entries: [],
  registers: [],
  listings: [selector],
  cSource: [selector],
  trace: [record({ count, until: optional(count), filter: optional(text) })],
  view: [oneOf("tables", "object", "image", "cfg", "profile", "ldir", "lref", "ltype"), text, frame],
};

export const METHOD_NAMES = Object.keys(METHODS) as (keyof Requests)[];
