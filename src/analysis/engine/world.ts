// The state of one analysis: its cells, and the queue of work that their growth causes.
//
// It ends because atoms are finite and every set only grows. It is about linear because a set has a bounded size, a
// function a bounded number of contexts, and a task is one line.

import { type Graph, Notes, type Owner, type Segment } from "./graph.ts";
import type { Survey } from "./survey.ts";
import {
  ANYTHING,
  type Atom,
  Cell,
  Container,
  NOTHING,
  remember,
  type Table,
  UNKNOWN,
  type UserClass,
  type UserModule,
  union,
  type Values,
} from "./values.ts";

const LARGEST_SET = 64;

/** One analysis of a code, for some types of arguments. */
export class Context {
  readonly tasks = new Map<number, Task>();
  readonly returned = new Cell();
  /** What a call gives instead, if the code is a generator or a coroutine. */
  readonly generator: Container | null;
  /** What `*args` and `**kwargs` hold, by parameter. */
  readonly packed = new Map<number, Container>();

  constructor(readonly graph: Graph) {
    const { kind } = graph.definition.code;
    this.generator = kind === "module" || kind === "class" || kind === "function" ? null : new Container(kind);
  }
}

export interface Task {
  readonly context: Context;
  readonly segment: Segment;
  /** What each of the segment's live places may hold on entry. */
  readonly entry: Values[];
  isQueued: boolean;
}

export class World {
  /** The task being run, and its instruction. */
  task: Task | null = null;
  pc = 0;
  notes = new Notes();
  /** The reachable code is done, and what is analysed now must leave its results alone. */
  isSettled = false;
  /** How many calls the current instruction is making inside each other. */
  callDepth = 0;
  /** Tasks to run, and atoms whose escape has yet to be followed. */
  queue: Task[] = [];
  readonly escaping: Atom[] = [];
  private readonly shared = new Map<string, Atom>();

  constructor(
    readonly modules: ReadonlyMap<string, UserModule>,
    readonly survey: Survey,
  ) {}

  get isRecording(): boolean {
    return this.task !== null && this.task.context.graph.isReachable !== this.isSettled;
  }

  read(cell: Cell): Values {
    const { task } = this;
    if (task !== null && cell.readers?.at(-1) !== task) {
      if (cell.readers === null) cell.readers = [task];
      else cell.readers.push(task);
    }
    return cell.values;
  }

  write(cell: Cell, values: Values): void {
    if (cell.leaks) this.escape(values);
    const grown = this.widen(cell.values, values);
    if (grown === cell.values) return;
    if (this.isSettled) cell.settled ??= cell.values;
    cell.values = grown;
    for (const reader of cell.readers ?? []) this.schedule(reader);
    cell.readers = null;
  }

  private widen(old: Values, added: Values): Values {
    if (added === old || added.length === 0) return old;
    const all = union(old, added);
    if (old !== ANYTHING && all.length <= LARGEST_SET) return all === ANYTHING ? UNKNOWN : all;
    this.escape(all);
    return ANYTHING;
  }

  private schedule(task: Task): void {
    if (!task.isQueued) this.queue.push(task);
    task.isQueued = true;
  }

  /** Lets control reach an instruction with a state. */
  flow(context: Context, pc: number, state: readonly Values[]): void {
    let task = context.tasks.get(pc);
    if (task === undefined) {
      const segment = context.graph.segments.get(pc) as Segment;
      task = { context, segment, entry: segment.live.map(() => NOTHING), isQueued: false };
      context.tasks.set(pc, task);
      this.schedule(task);
    }
    const { entry, segment } = task;
    for (let index = 0; index < entry.length; index++) {
      const grown = this.widen(entry[index], state[segment.live[index]] ?? NOTHING);
      if (grown !== entry[index]) this.schedule(task);
      entry[index] = grown;
    }
  }

  /** Hands values to code that the analysis cannot see, and gives what such code may give back. */
  escape(...sets: readonly Values[]): Values {
    for (const values of sets) {
      for (const atom of values) {
        if (atom.hasEscaped || atom.kind === "plain" || atom.kind === "library" || atom.kind === "unknown") continue;
        atom.hasEscaped = true;
        this.escaping.push(atom);
      }
    }
    return UNKNOWN;
  }

  /** Lets unknown code read a cell, now and later. */
  leak(cell: Cell): void {
    cell.leaks = true;
    this.escape(cell.values);
  }

  /** Lets unknown code write it too. */
  surrender(cell: Cell): void {
    this.leak(cell);
    this.write(cell, UNKNOWN);
  }

  /** Lets unknown code read a table, and store the names that a test accepts. */
  expose(table: Table, isExposed: (name: string) => boolean): void {
    table.isExposed = isExposed;
    for (const [name, cell] of table.cells) {
      this.leak(cell);
      if (isExposed(name)) this.write(cell, UNKNOWN);
    }
  }

  cellOf(table: Table, name: string): Cell {
    let cell = table.cells.get(name);
    if (cell === undefined) {
      cell = new Cell();
      cell.leaks = table.isExposed !== null;
      if (table.isExposed?.(name)) cell.values = UNKNOWN;
      table.cells.set(name, cell);
    }
    return cell;
  }

  /** The one atom for a key in the whole program. */
  intern<Made extends Atom>(key: string, make: () => Made): Made {
    return remember(this.shared, key, make) as Made;
  }

  /** The one atom that the current instruction makes for a key. */
  makeHere<Made extends Atom>(key: string, make: () => Made): Made {
    this.notes.made ??= new Map();
    return remember(this.notes.made, key, make) as Made;
  }

  container(name: string, items = NOTHING): Container {
    const made = this.makeHere(name, () => new Container(name));
    this.write(made.items, items);
    return made;
  }

  tuple(elements: readonly Values[], made = this.makeHere(`tuple ${elements.length}`, () => new Container("tuple"))) {
    made.elements ??= elements.map(() => new Cell());
    for (const [index, cell] of made.elements.entries()) this.write(cell, elements[index]);
    return made.only;
  }

  noteTarget(graph: Graph): void {
    if (!this.isRecording) return;
    this.notes.targets ??= new Set();
    this.notes.targets.add(graph);
  }

  notePlace(owner: Owner): void {
    if (!this.isRecording) return;
    this.notes.places ??= new Set();
    this.notes.places.add(owner);
  }

  noteMismatch(message: string, called: UserClass | null): void {
    if (!this.isRecording) return;
    this.notes.mismatches ??= new Map();
    this.notes.mismatches.set(message, called);
  }
}
