// The user's breakpoints, watches and catches: what each stands for, and whether reaching one stops the program.

import type { Code } from "../../isa/code.ts";
import type { Entries } from "../entries.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";
import { functionNamed, instructionAt } from "../inspection/code.ts";
import { locationOf } from "../inspection/stack.ts";
import type { Finding } from "../moving/search.ts";
import type { Session } from "../session.ts";
import {
  type Breakpoint,
  type BreakpointOptions,
  type Location,
  type StopReason,
  TargetError,
  type Trigger,
} from "../target.ts";
import { type HitRule, parseHitRule } from "./hit-rule.ts";
import { functionSpots, instructionSpot, isFileOf, lineSpots, lineWithCode, noteOnMove } from "./locate.ts";
import { type MessagePart, parseMessage } from "./log-message.ts";
import { parsePath } from "./paths.ts";
import type { Spots } from "./traps.ts";
import { Watch } from "./watch.ts";

export type Direction = "forwards" | "backwards";

interface Rules {
  readonly options: BreakpointOptions;
  readonly hitRule: HitRule;
  readonly message: readonly MessagePart[] | null;
}

export interface Point {
  readonly id: number;
  readonly trigger: Trigger;
  readonly spots: Spots | null;
  readonly watch: Watch | null;
  rules: Rules;
  /** When it was hit, in order, so that going back takes hits back too. */
  readonly hitTimes: number[];
  wasPending: boolean;
}

export class Breakpoints {
  /** The points that are not disabled. */
  enabled: readonly Point[] = [];
  private readonly points = new Map<number, Point>();
  private lastId = 0;

  constructor(
    private readonly session: Session,
    private readonly entries: Entries,
    private readonly evaluator: Evaluator,
  ) {
    session.onLink = () => this.announceSettled();
  }

  list(): Breakpoint[] {
    return [...this.points.values()].map((point) => this.report(point));
  }

  async add(given: Trigger, options: BreakpointOptions): Promise<Breakpoint> {
    const { session } = this;
    const rules = this.rulesOf(options);
    const trigger = given.kind === "line" ? { ...given, file: given.file ?? this.defaultFile() } : given;
    const spots = this.spotsOf(trigger);
    let watch: Watch | null = null;
    if (trigger.kind === "watch") {
      watch = new Watch(
        session,
        parsePath(session, this.evaluator, trigger.expression, session.stack.levelOf(trigger.frame)),
      );
      await watch.attach();
    }
    const point: Point = { id: ++this.lastId, trigger, spots, watch, rules, hitTimes: [], wasPending: false };
    this.points.set(point.id, point);
    this.arm(point);
    const report = this.report(point);
    point.wasPending = report.isPending;
    return report;
  }

  change(id: number, options: BreakpointOptions): Breakpoint {
    const point = this.find(id);
    point.rules = this.rulesOf({ ...point.rules.options, ...options });
    this.arm(point);
    return this.report(point);
  }

  remove(id: number): void {
    const point = this.find(id);
    this.points.delete(id);
    this.arm(point);
  }

  removeTemporary(ids: readonly number[]): void {
    for (const id of ids) if (this.points.get(id)?.rules.options.isTemporary) this.remove(id);
  }

  /** The machine has reached a point. Applies its condition, hit count and log message. */
  consider(point: Point, direction: Direction, reason: StopReason, notes: string[] = []): Finding | null {
    const { id, rules } = point;
    if (!this.enabled.includes(point)) return null;
    const level = this.session.stack.levelOf();
    const { condition } = rules.options;
    try {
      if (condition && !this.evaluator.isTrue(condition, level)) return null;
    } catch (error) {
      if (!(error instanceof TargetError)) throw error;
      return { reason, breakpoints: [id], notes: [`The condition of breakpoint ${id} failed: ${error.message}`] };
    }
    const hit = this.hitNumber(point, direction);
    if (hit !== null && !rules.hitRule(hit)) return null;
    if (rules.message === null) return { reason, breakpoints: [id], notes };
    if (direction === "forwards") this.session.log(rules.message.map((part) => this.fill(part, level)).join(""));
    return null;
  }

  /** Null for a hit in the past that was never counted, because the breakpoint was set later. */
  private hitNumber({ hitTimes }: Point, direction: Direction): number | null {
    const { time } = this.session.timeline;
    const earlier = countBefore(hitTimes, time);
    if (direction === "backwards") return hitTimes[earlier] === time ? earlier + 1 : null;
    hitTimes.length = earlier;
    return hitTimes.push(time);
  }

  private fill(part: MessagePart, level: number | null): string {
    try {
      return typeof part === "string" ? part : this.evaluator.text(part.expression, level);
    } catch (error) {
      if (!(error instanceof TargetError)) throw error;
      return `<${error.message}>`;
    }
  }

  private find(id: number): Point {
    const point = this.points.get(id);
    if (point === undefined) throw new TargetError(`There is no breakpoint ${id}.`);
    return point;
  }

  private arm(point: Point): void {
    this.enabled = [...this.points.values()].filter(({ rules }) => rules.options.isEnabled !== false);
    this.session.traps.set(point, this.enabled.includes(point) ? point.spots : null);
  }

  private rulesOf(options: BreakpointOptions): Rules {
    const message = options.logMessage ? parseMessage(options.logMessage) : null;
    if (options.condition) this.evaluator.check(options.condition);
    for (const part of message ?? []) if (typeof part !== "string") this.evaluator.check(part.expression);
    return { options, hitRule: parseHitRule(options.hitCondition), message };
  }

  private defaultFile(): string {
    const { stack } = this.session;
    if (stack.levelOf() !== null) return stack.location.file;
    const { all } = this.entries;
    const run = all.findLast(({ origin }) => origin === "program") ?? all.at(-1);
    if (run === undefined) throw new TargetError("Nothing has been entered yet, so say which file: FILE:LINE.");
    return run.unit.file;
  }

  private spotsOf(trigger: Trigger): Spots | null {
    const { session } = this;
    if (trigger.kind === "line") return this.checkedLineSpots(trigger.file as string, trigger.line);
    if (trigger.kind === "function") {
      if (!/^[\p{ID_Continue}<>]+(\.[\p{ID_Continue}<>]+)*$/u.test(trigger.name)) {
        throw new TargetError(`"${trigger.name}" is not the name of a function.`);
      }
      const known: Code | null = functionNamed(session, trigger.name)?.code ?? null;
      return functionSpots(trigger.name, known);
    }
    if (trigger.kind !== "address") return null;
    const { routine, pc } = instructionAt(session, trigger.address);
    return instructionSpot(routine.program.unit, routine.code, pc);
  }

  private checkedLineSpots(file: string, line: number): Spots {
    if (!Number.isInteger(line) || line < 1) throw new TargetError("Lines are numbered from 1.");
    const loaded = this.session.userPrograms.filter(({ unit }) => isFileOf(unit, file));
    if (loaded.length > 0 && loaded.every(({ unit }) => lineWithCode(unit, line) === null)) {
      throw new TargetError(`${file} has no code at or after line ${line}.`);
    }
    return lineSpots(file, line);
  }

  private locationsOf({ spots }: Point): Location[] {
    return this.session.machine.image.programs.flatMap((program) =>
      (spots?.(program.unit) ?? []).map(({ index, pc }) => locationOf(program.routine(index), pc)),
    );
  }

  private report(point: Point): Breakpoint {
    const { id, trigger, rules, hitTimes, spots } = point;
    const locations = this.locationsOf(point);
    const hits = countBefore(hitTimes, this.session.timeline.time + 0.5);
    const note = noteOnMove(trigger, locations);
    const isPending = spots !== null && locations.length === 0;
    return {
      ...rules.options,
      isEnabled: rules.options.isEnabled ?? true,
      id,
      trigger,
      hits,
      locations,
      isPending,
      note,
    };
  }

  private announceSettled(): void {
    for (const point of this.points.values()) {
      if (!point.wasPending || this.locationsOf(point).length === 0) continue;
      point.wasPending = false;
      this.session.machine.system.flush();
      this.session.emit({ kind: "breakpoint", breakpoint: this.report(point) });
    }
  }
}

/** How many of some ascending times come before one. */
function countBefore(times: readonly number[], time: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}
