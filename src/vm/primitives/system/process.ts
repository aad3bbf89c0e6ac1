// Primitives for the process's surroundings: arguments, environment, entropy, clocks and the debugger.

import { type Answer, type Binary, type ClockName, NOT_YET } from "../../host/host.ts";
import { Bytes } from "../../values/bytes.ts";
import { Float } from "../../values/float.ts";
import type { Value } from "../../values/index.ts";
import { None } from "../../values/kinds.ts";
import { List, Tuple } from "../../values/sequences.ts";
import { fromHostString, MAX_TEXT_LENGTH, toHostString } from "../../values/text.ts";
import { tooLong } from "../text/build.ts";
import type { SystemImplementations } from "./index.ts";

const CLOCKS: readonly ClockName[] = ["wall", "monotonic", "processor"];

const bytesList = (items: readonly Binary[]): List => new List(items.map((item) => new Bytes(item)));

const fromAnswer = (answer: Answer): Value =>
  typeof answer === "string" ? fromHostString(answer) : new List(answer.map(fromAnswer));

export const processImplementations = {
  process_arguments: ({ system }) => bytesList(system.ask("process").argv),
  process_environment: ({ system }) => bytesList(system.ask("process").environment),
  process_id: ({ system }) => system.ask("process").id,
  process_platform: ({ system }) => system.ask("process").platform,
  host_entropy(machine, count) {
    if (count < 0) return machine.fail("ValueError", "negative argument not allowed");
    return count > MAX_TEXT_LENGTH ? tooLong(machine) : new Bytes(machine.system.ask("entropy", count));
  },
  clock_read: ({ system }, clock) => new Float(system.ask("clock", CLOCKS[clock] ?? "processor")),
  clock_zone({ system }, time) {
    const { offset, name } = system.ask("zone", time);
    return new Tuple([offset, name]);
  },
  clock_sleep(machine, seconds) {
    if (!(seconds > 0)) return None;
    machine.system.flush();
    return machine.system.ask("sleep", seconds) === NOT_YET ? machine.wait() : None;
  },
  analysis_ask: ({ system }, question, module, path) =>
    fromAnswer(system.ask("analyse", toHostString(question), toHostString(module), toHostString(path))),
  debugger_break(machine) {
    const { state, stopsAtBreakpointCalls } = machine.system;
    // The instruction runs twice: once to stop, and once to go on.
    state.isAtBreakpointCall = stopsAtBreakpointCalls && !state.isAtBreakpointCall;
    return state.isAtBreakpointCall ? machine.wait() : None;
  },
} satisfies Partial<SystemImplementations>;
