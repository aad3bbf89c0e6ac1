// The breakpoints that clients have asked for. The protocol replaces a whole group at a time (a file's lines, all the
// functions), and may do so before there is a target, so they have numbers of their own.

import { type Breakpoint, type BreakpointOptions, type Target, TargetError, type Trigger } from "../target.ts";

export interface Wish {
  readonly trigger: Trigger;
  readonly options: BreakpointOptions;
}

export interface Row extends Wish {
  readonly id: number;
  /** What the target made of it: its breakpoint, or why it refused. Null until it has been asked. */
  outcome: Breakpoint | string | null;
}

export async function tryBreakpoint(target: Target, { trigger, options }: Wish): Promise<Breakpoint | string> {
  try {
    return await target.addBreakpoint(trigger, options);
  } catch (error) {
    if (error instanceof TargetError) return error.message;
    throw error;
  }
}

const keyOf = ({ trigger, options }: Wish): string => JSON.stringify([trigger, options]);
const targetIdOf = ({ outcome }: Row): number | undefined => (typeof outcome === "string" ? undefined : outcome?.id);

async function remove(target: Target, row: Row): Promise<void> {
  const id = targetIdOf(row);
  try {
    if (id !== undefined) await target.removeBreakpoint(id);
  } catch (error) {
    // It has gone already: deleted at the REPL, or a watch whose frame has returned.
    if (!(error instanceof TargetError)) throw error;
  }
}

export class BreakpointTable {
  private readonly groups = new Map<string, Row[]>();
  private nextId = 1;

  /** A breakpoint that is asked for again is left alone, so that it keeps its hit count and its watched frame. */
  async replace(group: string, wishes: readonly Wish[], target: Target | null): Promise<Row[]> {
    const old = this.groups.get(group) ?? [];
    const rows = wishes.map((wish) => {
      const index = old.findIndex((row) => keyOf(row) === keyOf(wish));
      return index >= 0 ? old.splice(index, 1)[0] : { ...wish, id: this.nextId++, outcome: null };
    });
    this.groups.set(group, rows);
    if (target === null) return rows;
    for (const row of old) await remove(target, row);
    const standing = new Map((await target.breakpoints()).map((each) => [each.id, each]));
    for (const row of rows) row.outcome = standing.get(targetIdOf(row) ?? -1) ?? (await tryBreakpoint(target, row));
    return rows;
  }

  /** Sets those that were asked for before there was a target, and returns them. */
  async install(target: Target): Promise<Row[]> {
    const waiting = this.rows().filter((row) => row.outcome === null);
    for (const row of waiting) row.outcome = await tryBreakpoint(target, row);
    return waiting;
  }

  async clear(target: Target): Promise<void> {
    for (const row of this.rows()) await remove(target, row);
    this.groups.clear();
  }

  findByTargetId(id: number): Row | undefined {
    return this.rows().find((row) => targetIdOf(row) === id);
  }

  private rows(): Row[] {
    return [...this.groups.values()].flat();
  }
}
