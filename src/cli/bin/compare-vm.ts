// The VM's side of a comparison, where `rsvp run` will not do: it runs a session's entries, or a traced program.
// Its arguments are a file that holds the Subject, and `plain`, `traced` or `flushed`.

import { readFileSync } from "node:fs";
import { optimiseQuickly } from "../../analysis/optimiser/quick.ts";
import { instrument } from "../../c-backend/compare/instrument.ts";
import type { Unit } from "../../isa/code.ts";
import type { Host } from "../../vm/host/host.ts";
import type { Machine } from "../../vm/machine.ts";
import { callToEnd, run, startMachine, startTask } from "../../vm/tasks.ts";
import type { Value } from "../../vm/values/index.ts";
import { None } from "../../vm/values/kinds.ts";
import type { Module } from "../../vm/values/module.ts";
import { fromHostString } from "../../vm/values/text.ts";
import { compileEntries, programNameOf, type Subject, scriptFolderOf } from "../comparison/subject.ts";
import { chooseTier } from "../execute.ts";
import { createLoader } from "../loader.ts";
import { finish } from "../outcome.ts";
import { createSystem } from "../system.ts";

/** As at the prompt, an exception in one is reported and the next still runs. */
function runSnippets(machine: Machine, units: readonly Unit[], module: Module): Value {
  const exitClass = machine.core.get("SystemExit") as Value;
  for (const unit of units) {
    startTask(machine, machine.link(unit, module));
    let stop = run(machine, Number.POSITIVE_INFINITY);
    while (stop.reason !== "finished" && stop.reason !== "raised") stop = run(machine, Number.POSITIVE_INFINITY);
    if (stop.reason === "finished") continue;
    const isExit = callToEnd(machine, machine.hook("exception_matches"), [stop.exception, exitClass]) === true;
    const status = callToEnd(machine, machine.hook(isExit ? "finish_main" : "report_exception"), [stop.exception]);
    if (isExit) return status;
  }
  return callToEnd(machine, machine.hook("finish_main"), [None]);
}

async function main([subjectFile, manner]: readonly string[]): Promise<number> {
  const subject: Subject = JSON.parse(readFileSync(subjectFile, "utf8"));
  const { classic, isSession, optimises = true } = subject;
  const plain = (unit: Unit) => (optimises ? optimiseQuickly(unit) : unit);
  const prepared = (unit: Unit) => (manner === "plain" ? plain(unit) : instrument(unit, manner === "flushed"));
  const findModule: Host["findModule"] = (name, folders) => {
    const found = createLoader(classic, false).findModule(name, folders);
    return found?.compiled && "unit" in found.compiled
      ? { ...found, compiled: { unit: prepared(found.compiled.unit) } }
      : found;
  };
  const argv = [programNameOf(subject)];
  const machine = startMachine(
    createSystem({ argv, scriptFolder: scriptFolderOf(subject), classic, host: { findModule } }),
  );
  chooseTier(machine);
  const units = compileEntries(subject).map(prepared);
  const module = callToEnd(machine, machine.hook("prepare_main"), [
    isSession ? None : fromHostString(argv[0]),
  ]) as Module;
  const status = isSession
    ? runSnippets(machine, units, module)
    : callToEnd(machine, machine.hook("run_main"), [machine.link(units[0], module), module]);
  machine.system.flush();
  return Number(status);
}

finish(main(process.argv.slice(2)));
