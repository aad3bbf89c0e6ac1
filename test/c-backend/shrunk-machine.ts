// Runs what `-G` leaves of a program and the library on the VM, which is far quicker than compiling it.

import { dirname, join } from "node:path";
import { optimiseProgram } from "../../src/analysis/optimiser/whole.ts";
import { runtimeFiles } from "../../src/c-backend/build/sources.ts";
import { type Shrunk, shrink } from "../../src/c-backend/shrink/prune.ts";
import { loadProgram } from "../../src/cli/load-program.ts";
import { createSystem } from "../../src/cli/system.ts";
import type { Unit } from "../../src/isa/code.ts";
import { LibraryImage } from "../../src/isa/image.ts";
import { buildMachine, callToEnd } from "../../src/vm/tasks.ts";
import type { Module } from "../../src/vm/values/module.ts";
import { library as image, LIBRARY_FOLDER } from "../support/library.ts";
import { ROOT } from "../support/programs.ts";

const runtime = runtimeFiles(join(ROOT, "src/c-backend/runtime"));

class ShrunkImage extends LibraryImage {
  constructor(private readonly modules: ReturnType<Shrunk["library"]>) {
    super(LIBRARY_FOLDER);
  }

  override has(name: string): boolean {
    return this.modules.has(name);
  }

  override units(name: string): Unit[] {
    return [...(this.modules.get(name) ?? [])];
  }
}

export function runShrunk(file: string): Shrunk & { output: string } {
  const shrunk = shrink(optimiseProgram(loadProgram(file, [dirname(file)], false)), image, runtime);
  const output: string[] = [];
  const host = { writeOutput: (_: number, data: string) => output.push(data) && 0 };
  const library = new ShrunkImage(shrunk.library());
  const machine = buildMachine(
    createSystem({ argv: [file], scriptFolder: dirname(file), classic: false, library, host }),
  );
  const module = callToEnd(machine, machine.hook("prepare_main"), [file]) as Module;
  callToEnd(machine, machine.hook("run_main"), [machine.link(shrunk.program.main[0], module), module]);
  machine.system.flush();
  return { ...shrunk, output: Buffer.from(output.join(""), "latin1").toString() };
}
