// Translates a routine into one JavaScript function, from its entry, its generator's resumptions, or midway.
//
// The rules run over the instructions in order, and again until the facts at the heads of loops stop changing.
// Instructions that the interpreter has never reached become exits.

import { type Range, SECOND_ENTRY } from "../../isa/code.ts";
import { extentOf, loopsOf } from "../../isa/flow.ts";
import { interpretResume } from "../interpreter/loop.ts";
import type { Machine } from "../machine.ts";
import type { Routine } from "../routine.ts";
import { GeneratorState } from "../values/function.ts";
import { Departures } from "./departures.ts";
import { type Edge, Emitter } from "./emitter.ts";
import { whileTranslating } from "./engine.ts";
import { Exits, REHEARSAL, Reason } from "./exits.ts";
import { ANY, type Fact, FIRST_SLOT, Held, merge, Reg, UNBOUND, UNKNOWN } from "./facts.ts";
import { attributeRules } from "./rules/attributes.ts";
import { callRules } from "./rules/calling.ts";
import { controlRules } from "./rules/control.ts";
import { dataRules } from "./rules/data.ts";
import { loopRules } from "./rules/loops.ts";
import { operatorRules } from "./rules/operators.ts";
import type { Rules } from "./rules/rule.ts";
import { subscriptRules } from "./rules/subscripts.ts";
import { testRules } from "./rules/tests.ts";

/** Where the generated function starts: as `Routine.entry`, as `Routine.resume`, or at a loop's head or a call's end. */
export type Start = "entry" | "resume" | number;

/** What every jump to an instruction must arrange. */
interface Join {
  facts: Fact[];
  readonly uncounted: number;
}

/** Code beyond this many instructions is left to the interpreter; V8 would not optimise the function anyway. */
const LONGEST_TRANSLATION = 6000;
/** How many JavaScript variables take one unit of `Machine.room`. */
const VARIABLES_PER_ROOM = 48;

let rules: Rules | undefined;

class Pass {
  readonly e: Emitter;
  length = 0;
  isSettled = true;
  private readonly joins = new Map<number, Join>();

  constructor(
    machine: Machine,
    private readonly routine: Routine,
    runtime: Exits,
    private readonly start: Start,
    private readonly loops: readonly Range[],
    /** Kept from pass to pass. */
    private readonly heads: Map<number, Join>,
  ) {
    this.e = new Emitter(machine, routine, runtime, start === "entry", (edge) => this.join(edge));
  }

  private get entries(): number[] {
    if (this.start !== "resume") return this.start === "entry" ? [] : [this.start];
    const { sites } = this.routine;
    return sites.flatMap((site, pc) =>
      site.instruction.op === "Receive" && site.isReached && !site.breakpoint ? [pc] : [],
    );
  }

  private join({ target, operands, uncounted }: Edge): void {
    const isHead = this.loops.some(({ start }) => start === target);
    const joins = isHead ? this.heads : this.joins;
    const join = joins.get(target);
    // On the way into a generator's loop its variables are saved, so that those it leaves alone need not be again.
    const savesAll = isHead && this.start === "resume" && this.arrivedAt < target;
    const facts = operands.map(({ fact, location }, at) => {
      const held = fact.held === Held.Deferred ? ANY : fact;
      const isSaved = location === at && fact.isSaved;
      if (savesAll && at >= FIRST_SLOT && fact !== UNBOUND) return { ...held, isSaved: true };
      return held.isSaved === isSaved ? held : { ...held, isSaved };
    });
    const merged = join?.facts.map((fact, location) => merge(fact, facts[location])) ?? facts;
    const hasChanged = join === undefined || merged.some((fact, location) => fact !== join.facts[location]);
    if (hasChanged && isHead && target <= this.e.pc && this.arrivedAt >= target) this.isSettled = false;
    joins.set(target, { facts: merged, uncounted: isHead ? 0 : (join?.uncounted ?? uncounted) });
  }

  private arrivedAt = -1;

  /**
   * JavaScript can enter a loop only at its head. So `r` says where to go, and is looked at on the way into each loop
   * around that place; the innermost one loads the variables.
   */
  private dispatch(within: Range | null): void {
    const { e } = this;
    for (const entry of this.entries) {
      const around = this.loops.filter(({ start, end }) => start < entry && entry < end);
      const depth = within === null ? 0 : around.indexOf(within) + 1;
      if (within !== null && depth === 0) continue;
      const way = depth < around.length ? e.structure.jumpTo(around[depth].start) : this.enterAt(entry);
      e.emit(`if (r === ${entry}) { ${way} }`);
    }
  }

  private enterAt(entry: number): string {
    const { e, routine } = this;
    const { facts } = e;
    const extent = FIRST_SLOT + extentOf(routine.code.body, routine.sites[entry].prepared);
    let loads = "r = 0;";
    e.facts = Array.from({ length: extent }, (_, location) => {
      if (location === Reg.Result && routine.sites[entry - 1].instruction.op === "DropFrame") {
        loads += `${e.variables.boxedName(location)} = m.result;`;
        return ANY;
      }
      if (location < FIRST_SLOT || !e.isLive(location, routine.liveness[entry])) return UNBOUND;
      loads += `${e.variables.boxedName(location)} = slots[${location - FIRST_SLOT}];`;
      return { ...UNKNOWN, isSaved: this.start === "resume" };
    });
    const jump = e.jump(entry, 0);
    e.facts = facts;
    return loads + jump;
  }

  private arriveAt(pc: number): void {
    const { e } = this;
    const loop = this.loops.find(({ start }) => start === pc);
    if (e.isReachable && (loop !== undefined || this.joins.has(pc))) e.emit(e.jump(pc));
    e.structure.arriveAt(pc);
    e.pc = this.arrivedAt = pc;
    if (loop !== undefined) {
      e.structure.beginLoop(loop);
      this.dispatch(loop);
    }
    const join = (loop === undefined ? this.joins : this.heads).get(pc);
    if (join === undefined) return;
    e.facts = [...join.facts];
    e.uncounted = join.uncounted;
    e.isReachable = true;
  }

  private translateInstruction(): void {
    const { e } = this;
    const { site } = e;
    e.uncounted++;
    const isUnknown = !site.isReached && site.instruction.op !== "ExtendFrame";
    if (site.breakpoint || isUnknown || ++this.length > LONGEST_TRANSLATION) {
      e.emit(e.exitBefore(isUnknown && !site.breakpoint ? Reason.Surprise : Reason.Pause));
      e.isReachable = false;
      return;
    }
    // Gathered on first use, since the rules and the machine import each other.
    rules ??= {
      ...dataRules,
      ...attributeRules,
      ...operatorRules,
      ...testRules,
      ...subscriptRules,
      ...loopRules,
      ...callRules,
      ...controlRules,
    };
    rules[site.instruction.op](e, site.instruction as never);
  }

  run(): void {
    const { e, routine } = this;
    if (this.start === "entry") {
      e.facts = Array.from({ length: FIRST_SLOT + routine.parameterCount }, (_, at) =>
        at < FIRST_SLOT ? UNBOUND : ANY,
      );
      e.uncounted = SECOND_ENTRY;
      e.isReachable = true;
    } else this.dispatch(null);
    for (let pc = SECOND_ENTRY; pc < routine.sites.length; pc++) {
      this.arriveAt(pc);
      if (e.isReachable) this.translateInstruction();
    }
    e.structure.arriveAt(routine.sites.length);
  }

  /** Aliases are copied out first, because converting a variable in place may overwrite what they stand for. */
  private edgeText({ target, operands, uncounted }: Edge): string {
    const join = (this.heads.get(target) ?? this.joins.get(target)) as Join;
    const { variables } = this.e;
    let [saves, copies, conversions] = ["", "", ""];
    for (let location = 0; location < operands.length; location++) {
      const operand = operands[location];
      const { held, isSaved } = join.facts[location];
      const isInPlace = operand.location === location;
      if (isSaved && !(isInPlace && operand.fact.isSaved)) {
        saves += `slots[${location - FIRST_SLOT}] = ${variables.boxed(operand)};`;
      }
      if (!isInPlace) copies += variables.move(operand, location, held);
      else if (operand.fact.held !== held) conversions += variables.move(operand, location, held);
    }
    const owed = uncounted - join.uncounted;
    return `${saves}${copies}${conversions}${owed === 0 ? "" : `m.fuel -= ${owed};`}`;
  }

  /** The names of the generated function's arguments, and what it does before the first instruction. */
  private opening(parameters: readonly string[]): { signature: string; locals: string; prologue: string } {
    const { e, start } = this;
    if (start === "entry")
      return { signature: ["room", "c", ...parameters].join(", "), locals: "g = null", prologue: "" };
    if (start !== "resume") return { signature: "room, c, g, slots", locals: `r = ${start}`, prologue: "" };
    const isKnown = this.entries.map((entry) => `r === ${entry}`).join(" || ") || "false";
    const interpret = `return ${e.constant(interpretResume)}(m, room + ${this.routine.roomNeeded}, g, sent);`;
    const prologue = `r = g.pc;
      if (g.state !== ${GeneratorState.Suspended} || room < 0 || m.fuel < ${-e.machine.overdraft}) ${interpret}
      if (!(${isKnown})) { ${e.constant(e.runtime)}.noteSurprise(r); ${interpret} }
      g.state = ${GeneratorState.Running}; c = g.closure; slots = g.slots;`;
    return { signature: "room, g, sent", locals: "r, c, slots", prologue };
  }

  /** Whether the machine is likely to pause while the generated function is active. */
  get isLasting(): boolean {
    return this.e.lastingAt >= 0;
  }

  source(): string {
    const { e, routine } = this;
    const { variables } = e;
    const departures = new Departures(e);
    const body = e.structure
      .text()
      .replace(/([@#])(\d+)\1/g, (_, mark, index) =>
        mark === "@" ? this.edgeText(e.edges[Number(index)]) : departures.text(Number(index)),
      );
    e.runtime.list = departures.exits;
    const count = this.start === "entry" ? routine.parameterCount : 0;
    const parameters = Array.from({ length: count }, (_, slot) => variables.boxedName(FIRST_SLOT + slot));
    routine.roomNeeded = Math.max(routine.roomNeeded, Math.ceil(variables.declared.size / VARIABLES_PER_ROOM));
    // Starting from 0 rather than undefined lets V8 keep a variable in a machine register across a loop.
    const locals = [...variables.declared].filter((name) => !parameters.includes(name)).map((name) => `, ${name} = 0`);
    const leave = `${e.constant(e.runtime)}.leave(${["x", "c", "g", ...departures.handedOver.keys()].join(", ")})`;
    const opening = this.opening(parameters);
    const rehearsal = this.isLasting
      ? `if (${this.start === "resume" ? "g" : "c"} === undefined) { x = ${REHEARSAL}; break exit; }`
      : "";
    return `"use strict";
      return (function translated(${opening.signature}) {
      var ${opening.locals}, x = 0, t, u, w${locals.join("")};
      room -= ${routine.roomNeeded};
      exit: { ${rehearsal} ${opening.prologue}\n${body}\n}
      ${leave};\n});`;
  }
}

function generate(machine: Machine, routine: Routine, start: Start, retire: () => void): unknown {
  routine.prepare();
  const runtime = new Exits(machine, routine, retire);
  const loops = loopsOf(routine.code.body);
  const heads = new Map<number, Join>();
  let pass: Pass;
  do {
    pass = new Pass(machine, routine, runtime, start, loops, heads);
    pass.run();
  } while (!pass.isSettled);
  const source = pass.source();
  machine.widenMargin(pass.length);
  if (start === "entry") routine.isBrief = !pass.isLasting;
  // As parameters, the constants need none of the checks that V8 makes on each use of an outer `const`.
  const { constants } = pass.e.variables;
  const translated = new Function("m", ...constants.values(), source)(machine, ...constants.keys());
  // V8 would discard its compiled code on first reaching the way out, so a function that will pause goes there at once.
  if (pass.isLasting) translated(0);
  return translated;
}

/** `retire` is called when the translation has been surprised often enough to be worth making again. */
export function translate(machine: Machine, routine: Routine, start: Start, retire: () => void): unknown {
  return whileTranslating(routine, () => generate(machine, routine, start, retire));
}
