// An instruction as the machine runs it: what it is linked to, its inline cache, and the operands it has met,
// from which the translated tier guesses what it will meet.

import type { PreparedFrame } from "../../isa/flow.ts";
import type { Instruction, InstructionName } from "../../isa/instructions.ts";
import type { Machine } from "../machine.ts";
import { type Place, placeOf } from "../objects/places.ts";
import type { Operator } from "../operations/operators.ts";
import type { Shortcut } from "../primitives/glue.ts";
import type { Routine } from "../routine.ts";
import type { Class } from "../values/class.ts";
import type { Value } from "../values/index.ts";
import type { Layout } from "../values/instance.ts";
import { Kind } from "../values/kinds.ts";
import type { Address } from "../values/module.ts";
import { isKind } from "../values/tests.ts";
import { allHandlers, type Handler } from "./handlers.ts";

/** A site that has met more than this many layouts or callees is not specialised. */
export const MAXIMUM_SUBJECTS = 8;

export type Subject = Layout | Class | Routine | null;
const NO_SUBJECTS: readonly Subject[] = [];

export class Site {
  /** A copy, because instructions come in so many shapes that V8 is slow to read any field of theirs. */
  readonly op: InstructionName;
  readonly run: Handler;
  breakpoint = false;
  isReached = false;

  /** The sorts of the operands and of the result. */
  left = 0;
  right = 0;
  result = 0;
  /** For a loop over kernel iterators: what `walksOf` gave for them. */
  walks = 0;
  /** The layouts of the first operand, the class objects it has been, or the callees (null for a bound method). */
  subjects = NO_SUBJECTS;
  /** The layouts of the second operand or of a primitive's first argument, and the routines of bound methods. */
  others = NO_SUBJECTS;
  /** In how many translations a guess about it has proved wrong, and the last of those. */
  failures = 0;
  failedIn: object | null = null;
  /** For the end of a call: how often the interpreter has come back here although the function is translated. */
  returns = 0;

  place: Place | null = null;
  attrcode = -1;
  address: Address | null = null;
  operator: Operator | null = null;
  primitive: Shortcut | null = null;

  constructor(
    readonly instruction: Instruction,
    readonly prepared: PreparedFrame | null,
  ) {
    this.op = instruction.op;
    this.run = allHandlers()[instruction.op];
  }

  noteSubject(subject: Subject): void {
    this.subjects = including(this.subjects, subject);
  }

  noteOther(subject: Subject): void {
    this.others = including(this.others, subject);
  }

  /** The inline cache, in front of the object table. */
  placeFor(machine: Machine, object: Value, name: string): Place {
    const subject = isKind(object, Kind.Class) ? object : machine.layoutOf(object);
    if (this.place !== null && this.place.subject === subject && this.place.holds) return this.place;
    if (this.attrcode < 0) this.attrcode = machine.objectTable.columns.codeOf(name);
    this.noteSubject(subject);
    this.place = placeOf(machine, object, name, this.attrcode);
    return this.place;
  }
}

function including(subjects: readonly Subject[], subject: Subject): readonly Subject[] {
  return subjects.length > MAXIMUM_SUBJECTS || subjects.includes(subject) ? subjects : [...subjects, subject];
}
