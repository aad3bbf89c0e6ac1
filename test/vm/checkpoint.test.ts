// Checkpoints that share their long arrays, restored in any order.

import { expect, test } from "vitest";
import { Checkpoint } from "../../src/vm/checkpoint/index.ts";
import { NO_LIMITS } from "../../src/vm/checkpoint/saver.ts";
import { run } from "../../src/vm/tasks.ts";
import { loadProgram } from "../support/machine.ts";

const bytesOf = (parts: Iterable<{ bytes: number }>) => [...parts].reduce((sum, { bytes }) => sum + bytes, 0);

/** Runs a program, with a checkpoint at each `breakpoint()`. Each must then lead to the output that followed it. */
function checkReplays(source: string): Checkpoint[] {
  const { machine, output } = loadProgram(source, 2);
  const checkpoints: Checkpoint[] = [];
  const printed = () => {
    machine.system.flush();
    return output.splice(0).join("");
  };
  const pieces: string[] = [];
  machine.system.stopsAtBreakpointCalls = true;
  while (run(machine, Number.POSITIVE_INFINITY).reason === "waiting") {
    pieces.push(printed());
    checkpoints.push(new Checkpoint(machine, NO_LIMITS, checkpoints.at(-1)));
  }
  pieces.push(printed());
  expect(pieces.at(-1)).toMatch(/done\n$/);
  machine.system.stopsAtBreakpointCalls = false;
  for (const index of [...checkpoints.keys(), ...[...checkpoints.keys()].reverse()]) {
    checkpoints[index].restore();
    run(machine, Number.POSITIVE_INFINITY);
    expect(printed()).toBe(pieces.slice(index + 1).join(""));
  }
  return checkpoints;
}

test("long containers that change, grow and shrink come back, with what they hold", () => {
  checkReplays(`
cells = [(n, n) for n in range(70000)]
cells[40000] = inner = [0]
names = {str(n): n for n in range(1000)}
members = set(cells[:2000])
for turn in range(4):
    breakpoint()
    print(len(cells), cells[turn], cells[-1], cells[40000], names.get(str(turn)), names.get("new2"), len(members))
    cells[40000].append(turn)
    cells[turn + 1] = [cells[turn]]
    cells += [turn] * 300 if turn % 2 else []
    del cells[-5000:], names[str(turn)]
    names[f"new{turn}"] = turn
    members.discard((turn, turn))
print("done")
`);
});

test("a tuple gets the same identity on every replay, wherever it is held", () => {
  checkReplays(`
many, few = [(n, 0.5) for n in range(1000)], [(len("few"), 1), range(3)]
for turn in range(3):
    breakpoint()
    print(id([]), id(many[turn]), id(many[0]), id(few[turn % 2]), id([]))
print("done")
`);
});

test("what is loaded from a stored heap after a checkpoint goes back to how it was stored", () => {
  checkReplays(`
import builtins, string
from fractions import Fraction
from string import Formatter, Template
for turn in range(3):
    breakpoint()
    print(id([]), id(divmod), id(Template.substitute), vars(Template.substitute), string.octdigits, ascii("\\xe9"))
    print(Template.delimiter, hasattr(Formatter, "parse"), Fraction.limit_denominator.__defaults__)
    Template.substitute.turn = string.octdigits = Template.delimiter = turn
    Fraction.limit_denominator.__defaults__ = (turn,)
    builtins.ascii = len
    if turn == 1:
        del Formatter.parse
print("done")
`);
});

test("what has not changed takes no more memory", () => {
  const [first, second] = checkReplays(`
cells = [0] * 500000
breakpoint()
cells[7] = 1
breakpoint()
print(sum(cells), "done")
`);
  expect(bytesOf(new Set([...first.parts, ...second.parts]))).toBeLessThan(1.2 * bytesOf(first.parts));
});

test("copying gives up at a limit, and leaves the machine as it was", () => {
  const { machine, output } = loadProgram(
    "rows = [[n] for n in range(50000)]\nbreakpoint()\nprint(id(rows[0]) > 0)",
    2,
  );
  machine.system.stopsAtBreakpointCalls = true;
  run(machine, Number.POSITIVE_INFINITY);
  expect(new Checkpoint(machine, { ...NO_LIMITS, bytes: 1e6 }).isComplete).toBe(false);
  expect(new Checkpoint(machine, { ...NO_LIMITS, deadline: 0 }).isComplete).toBe(false);
  run(machine, Number.POSITIVE_INFINITY);
  expect(output.join("")).toBe("True\n");
});
