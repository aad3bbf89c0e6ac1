// One handler for every instruction. A missing one is a type error here.

import type { InstructionName } from "../../isa/instructions.ts";
import type { Frame } from "../frames.ts";
import type { Machine } from "../machine.ts";
import { callHandlers } from "./calling.ts";
import { controlHandlers } from "./control.ts";
import { dataHandlers } from "./data.ts";
import { operatorHandlers } from "./operators.ts";
import type { Site } from "./site.ts";
import type { Handlers, Step } from "./steps.ts";

export type Handler = (machine: Machine, instruction: never, frame: Frame, site: Site) => Step;

let handlers: Handlers<InstructionName> | undefined;

export function allHandlers(): Handlers<InstructionName> {
  // Gathered on first use, since the handlers and the machine import each other.
  handlers ??= { ...dataHandlers, ...operatorHandlers, ...callHandlers, ...controlHandlers };
  return handlers;
}
