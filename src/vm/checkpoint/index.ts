// Copying the whole machine, and putting a copy back.
//
// A checkpoint lists every reachable object with its fields, and restoring writes those into the same objects. Since
// identities survive, so do the caches and translations that mention them, and whatever a debugger is watching.

import type { Frame } from "../frames.ts";
import type { Machine } from "../machine.ts";
import type { Copy } from "./copy.ts";
import { Restorer } from "./restorer.ts";
import { type Limits, NO_LIMITS, Saver } from "./saver.ts";

const MACHINE_FIELDS = [
  "value",
  "context",
  "source",
  "status",
  "callable",
  "result",
  "exception",
  "stack",
  "top",
  "frames",
  "prepared",
  "tasks",
  "depth",
  "recursionLimit",
  "handled",
  "isUnwinding",
  "isNewlyRaised",
  "lastId",
  "constantIds",
] as const satisfies (keyof Machine)[];

const IMAGE_FIELDS = ["programs", "heaps", "nextAddress", "nextLibraryAddress"];
const FRAME_FIELDS = ["closure", "generator", "pc", "continuation", "keywords"] satisfies (keyof Frame)[];

function rootsOf(machine: Machine): unknown[] {
  return [
    [machine.core, machine.builtins, ...machine.coreClasses.values()],
    machine.image.programs.map(({ module }) => module),
    machine.frames.flatMap(({ continuation }) => (continuation === null ? [] : Object.values(continuation).flat())),
    machine.tasks.flatMap(({ saved }) => Object.values(saved)),
  ].flat();
}

export class Checkpoint {
  readonly clock: number;
  /** If copying gave up at a limit, the checkpoint is useless. */
  readonly isComplete: boolean;
  private readonly lastId: number;
  private readonly copy: Copy;
  /** How many objects each stored heap had loaded. */
  private readonly loadedCounts: readonly number[];

  /** Only while the machine is stopped. It shares what it can with `earlier`, which must be of this machine's past. */
  constructor(
    private readonly machine: Machine,
    limits: Limits = NO_LIMITS,
    earlier?: Checkpoint,
  ) {
    const saver = new Saver(limits, earlier?.copy.longArrays, earlier?.lastId !== machine.lastId);
    saver.saveFields(machine, MACHINE_FIELDS);
    saver.saveFields(machine.image, IMAGE_FIELDS);
    saver.saveFields(machine.system.state, Object.keys(machine.system.state));
    for (const frame of machine.frames) saver.saveFields(frame, FRAME_FIELDS);
    saver.reachAll(rootsOf(machine));
    const heaps = [...machine.image.heaps.values()];
    for (const { values } of heaps) saver.reachAll(values);
    this.loadedCounts = heaps.map(({ objects }) => objects.length);
    this.isComplete = saver.walk();
    this.clock = machine.clock;
    this.lastId = machine.lastId;
    this.copy = saver.copy;
  }

  /** Estimates of the memory that it takes. A part may belong to other checkpoints too. */
  get parts(): { readonly bytes: number }[] {
    return [this.copy, ...[...this.copy.longArrays.values()].flatMap(({ pieces }) => pieces)];
  }

  /** Puts the machine back as it was. This can be done any number of times, and in any order with other checkpoints. */
  restore(): void {
    const { machine } = this;
    const restorer = new Restorer(this.copy);
    restorer.restoreFields(machine, MACHINE_FIELDS);
    restorer.restoreFields(machine.image, IMAGE_FIELDS);
    restorer.restoreFields(machine.system.state, Object.keys(machine.system.state));
    for (const frame of machine.frames) restorer.restoreFields(frame, FRAME_FIELDS);
    restorer.restoreObjects();
    for (const [index, heap] of [...machine.image.heaps.values()].entries()) heap.resetAfter(this.loadedCounts[index]);
    machine.clock = this.clock;
  }
}
