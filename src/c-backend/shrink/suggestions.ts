// Keeps "Did you mean" as it is. A definition that nothing reaches leaves its name behind, bound to None, wherever an
// error could suggest it.

import { CORE_MODULE, type Code, type Input, type Unit } from "../../isa/code.ts";
import type { Instruction } from "../../isa/instructions.ts";
import { unitsOf } from "../needed-modules.ts";
import type { Program } from "../program.ts";
import { keys } from "./keys.ts";
import type { Reach } from "./reach.ts";
import { nameBound, nameExported } from "./statements.ts";

/** The edits between two names. */
function distance(first: string, second: string): number {
  let row = Array.from({ length: second.length + 1 }, (_, index) => index);
  for (const letter of first) {
    const previous = row;
    row = [previous[0] + 1];
    for (let at = 0; at < second.length; at++) {
      row.push(Math.min(previous[at] + Number(letter !== second[at]), previous[at + 1] + 1, row[at] + 1));
    }
  }
  return row[second.length];
}

/** A set of letters, as bits. Each that one name has and another lacks takes an edit. */
const lettersOf = (name: string): number => [...name].reduce((bits, letter) => bits | (1 << letter.charCodeAt(0)), 0);
const countOf = (bits: number): number => (bits === 0 ? 0 : 1 + countOf(bits & (bits - 1)));

/** Names that a program may look up and not find. */
class Lookups {
  private readonly names: readonly { name: string; letters: number }[];
  private readonly answers = new Map<string, boolean>();

  constructor(names: readonly string[]) {
    this.names = [...new Set(names.map((name) => name.toLowerCase()))].map((name) => ({
      name,
      letters: lettersOf(name),
    }));
  }

  /** True of all that lib/_suggestions.py would offer, for which a change of case is half an edit and not free. */
  mayMean(candidate: string): boolean {
    const answer = this.answers.get(candidate) ?? this.hasNear(candidate.toLowerCase());
    this.answers.set(candidate, answer);
    return answer;
  }

  private hasNear(candidate: string): boolean {
    const own = lettersOf(candidate);
    return this.names.some(({ name, letters }) => {
      const allowed = (name.length + candidate.length + 3) / 6;
      if (Math.abs(name.length - candidate.length) > allowed) return false;
      return (
        countOf(own & ~letters) <= allowed && countOf(letters & ~own) <= allowed && distance(name, candidate) <= allowed
      );
    });
  }
}

export class Suggestions {
  private readonly globals: Lookups;
  private readonly attributes: Lookups;

  constructor(
    program: Program,
    private readonly reach: Reach,
  ) {
    const asked = reach.namesAfter(keys.request(""));
    // The kernel's own modules allow for a special name being absent.
    const used = reach.namesAfter(keys.attribute("")).filter((name) => !name.startsWith("_"));
    this.attributes = new Lookups([...asked, ...used]);
    this.globals = new Lookups(unitsOf(program).flatMap(({ name }) => reach.namesAfter(keys.variable(name, ""))));
  }

  /** What is left of an instruction in a definition that goes. */
  standIn(unit: Unit, code: Code, instruction: Instruction, none: Input): Instruction[] {
    const builtin = nameExported(code, instruction);
    if (builtin !== null && instruction.op === "CallPrimitive") {
      return this.globals.mayMean(builtin) ? [{ ...instruction, inputs: [instruction.inputs[0], none] }] : [];
    }
    const name = nameBound(code, instruction);
    if (name === null || (unit.library && !this.maySuggest(unit, code, name))) return [];
    return [{ op: "LoadSource", from: none, span: instruction.span }, instruction];
  }

  private maySuggest({ name: module }: Unit, code: Code, name: string): boolean {
    const isHidden = module === CORE_MODULE && /^_(?!_)/.test(name);
    return !isHidden && this.reach.visible.has(code) && this.attributes.mayMean(name);
  }
}
