// Recording a host's answers, replaying them, and waiting for a host that is not ready.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Checkpoint } from "../../src/vm/checkpoint/index.ts";
import { NOT_YET } from "../../src/vm/host/host.ts";
import { run } from "../../src/vm/tasks.ts";
import { scratchFolder } from "../support/command.ts";
import { loadProgram } from "../support/machine.ts";

/** Runs a program to its `breakpoint()`, takes a checkpoint there, and runs it to its end. */
function recorded(source: string) {
  const loaded = loadProgram(source, 2);
  const { machine } = loaded;
  const finish = () => expect(run(machine, Number.POSITIVE_INFINITY)).toEqual({ reason: "finished", value: 0 });
  machine.system.startRecording();
  machine.system.stopsAtBreakpointCalls = true;
  expect(run(machine, Number.POSITIVE_INFINITY).reason).toBe("waiting");
  expect(machine.system.state.isAtBreakpointCall).toBe(true);
  const checkpoint = new Checkpoint(machine);
  finish();
  return { ...loaded, checkpoint, finish };
}

test("replay gives the same answers, and repeats neither output nor writes", () => {
  const file = join(scratchFolder(), "log.txt");
  const { module, output, checkpoint, finish } = recorded(`
import os, time
print("before")
breakpoint()
drawn = f"{os.urandom(8).hex()} {time.perf_counter()}"
with open(${JSON.stringify(file)}, "a") as log:
    log.write("once")
print("after")
`);
  const drawn = module.get("drawn");
  checkpoint.restore();
  expect(module.get("drawn")).toBeUndefined();
  finish();
  expect(module.get("drawn")).toBe(drawn);
  expect(output.join("")).toBe("before\nafter\n");
  expect(readFileSync(file, "utf8")).toBe("once");
});

test("dropping the future reaches the host again, with the files that were open then", () => {
  const file = join(scratchFolder({ "data.txt": "old" }), "data.txt");
  const { machine, output, checkpoint, finish } = recorded(`
with open(${JSON.stringify(file)}) as data:
    print("before")
    breakpoint()
    print(data.read())
`);
  writeFileSync(file, "new");
  checkpoint.restore();
  machine.system.dropFuture();
  finish();
  expect(output.join("")).toBe("before\nold\nnew\n");
});

test("printing adds nothing to the log", () => {
  const { machine } = recorded("breakpoint()\nfor number in range(20000): print(number)");
  expect(machine.system.state.answered).toBe(0);
});

test("the machine waits for input, having shown its prompt, and loses no part of a line", () => {
  const { machine, output } = loadProgram("print(input('name? '))", 2);
  const answers = [NOT_YET, "Ad", NOT_YET, "a\n"] as const;
  let asked = 0;
  machine.system.host.readInput = () => answers[asked++];
  expect(run(machine, Number.POSITIVE_INFINITY).reason).toBe("waiting");
  expect(output).toEqual(["name? "]);
  expect(run(machine, Number.POSITIVE_INFINITY).reason).toBe("waiting");
  expect(run(machine, Number.POSITIVE_INFINITY).reason).toBe("finished");
  expect(output).toEqual(["name? ", "Ada\n"]);
});
