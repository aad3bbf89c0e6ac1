import type { Frame } from "../frames.ts";
import { Step } from "../interpreter/steps.ts";
import type { Machine } from "../machine.ts";
import type { Routine } from "../routine.ts";
export const enterTranslated = (_machine: Machine, _frame: Frame): Step => Step.Next;
export const enterLoop = (_machine: Machine, _frame: Frame): Step => Step.Jumped;
export function warmResume(_machine: Machine, _routine: Routine): void {}
