// The breakpoints of a native program. The executable stops at every armed site; what happens then is decided here.

import { parseHitRule } from "../stopping/hit-rule.ts";
import { noteOnMove } from "../stopping/locate.ts";
import { parseMessage } from "../stopping/log-message.ts";
import { type Breakpoint, type BreakpointOptions, TargetError, type Trigger } from "../target.ts";
import type { Executable } from "./executable.ts";
import { parseExpression } from "./expressions.ts";
import type { Inspector } from "./inspector.ts";
import { isTrue } from "./plain-values.ts";
import type { SiteMap } from "./site-map.ts";

interface Entry {
  breakpoint: Breakpoint;
  sites: readonly number[];
}

export interface Verdict {
  /** The breakpoints that want to stop. */
  readonly ids: number[];
  readonly notes: string[];
}

function checkOptions({ condition, hitCondition, logMessage = "" }: BreakpointOptions): void {
  if (condition) parseExpression(condition);
  parseHitRule(hitCondition);
  parseMessage(logMessage);
}

function place(breakpoint: Breakpoint, map: SiteMap, defaultFile: string): Entry {
  const { trigger } = breakpoint;
  let sites: number[] = [];
  if (trigger.kind === "line") sites = map.ofLine(map.unit(trigger.file ?? defaultFile), trigger.line);
  if (trigger.kind === "function") sites = map.ofFunction(trigger.name);
  const locations = (trigger.kind === "line" ? sites.slice(0, 1) : sites).map((site) => map.location(site));
  const note = noteOnMove(trigger, locations);
  return { sites, breakpoint: { ...breakpoint, locations, isPending: false, note } };
}

async function filledIn(message: string, inspector: Inspector): Promise<string> {
  const show = async (expression: string) => {
    const value = await inspector.value(expression);
    return value.kind === "str" ? (value.text ?? "") : inspector.text(value);
  };
  let text = "";
  for (const part of parseMessage(message)) {
    text += typeof part === "string" ? part : await show(part.expression).catch((error) => `<${error.message}>`);
  }
  return text;
}

export class NativeBreakpoints {
  private readonly entries = new Map<number, Entry>();
  private nextId = 1;
  private running: { readonly executable: Executable; readonly map: SiteMap; armed: Set<number> } | null = null;

  constructor(private readonly log: (text: string) => void) {}

  list(): Breakpoint[] {
    return [...this.entries.values()].map(({ breakpoint }) => breakpoint);
  }

  /** Sets them all in a new executable. One that has no place in it becomes pending. */
  attach(executable: Executable, map: SiteMap): void {
    this.running = { executable, map, armed: new Set() };
    for (const [id, { breakpoint }] of this.entries) {
      try {
        this.entries.set(id, place({ ...breakpoint, hits: 0 }, map, map.main.file));
      } catch (error) {
        if (!(error instanceof TargetError)) throw error;
        const pending = { ...breakpoint, locations: [], isPending: true, note: error.message };
        this.entries.set(id, { sites: [], breakpoint: pending });
      }
    }
    this.arm();
  }

  add(trigger: Trigger, options: BreakpointOptions, currentFile: string | undefined): Breakpoint {
    if (trigger.kind === "watch") throw new TargetError("a native executable cannot watch values");
    if (trigger.kind === "address") throw new TargetError("a native executable has no instruction addresses");
    checkOptions(options);
    const fresh = { id: this.nextId, trigger, hits: 0, locations: [], isPending: true, note: null };
    const breakpoint = { isEnabled: true, ...options, ...fresh };
    const map = this.running?.map;
    const entry = map ? place(breakpoint, map, currentFile ?? map.main.file) : { breakpoint, sites: [] };
    this.entries.set(this.nextId++, entry);
    this.arm();
    return entry.breakpoint;
  }

  change(id: number, options: BreakpointOptions): Breakpoint {
    const entry = this.entry(id);
    checkOptions(options);
    entry.breakpoint = { ...entry.breakpoint, ...options };
    this.arm();
    return entry.breakpoint;
  }

  remove(id: number): void {
    this.entries.delete(this.entry(id).breakpoint.id);
    this.arm();
  }

  /** `isCall` says that the line is the first that its frame has run. */
  atLine(inspector: Inspector, isCall: boolean): Promise<Verdict> {
    const [{ site }] = inspector.stop.frames;
    const isHit = ({ sites, breakpoint }: Entry) =>
      sites.includes(site) && (isCall || breakpoint.trigger.kind === "line");
    return this.judge(this.enabled().filter(isHit), inspector);
  }

  atException(inspector: Inspector, classes: readonly string[]): Promise<Verdict> {
    const isHit = ({ breakpoint: { trigger } }: Entry) =>
      trigger.kind === "exception" && (trigger.name === undefined || classes.includes(trigger.name));
    return this.judge(this.enabled().filter(isHit), inspector);
  }

  private async judge(entries: readonly Entry[], inspector: Inspector): Promise<Verdict> {
    const verdict: Verdict = { ids: [], notes: [] };
    for (const entry of entries) {
      const { id, condition, hitCondition, logMessage, isTemporary } = entry.breakpoint;
      try {
        if (condition && !isTrue(await inspector.value(condition))) continue;
      } catch (error) {
        if (!(error instanceof TargetError)) throw error;
        verdict.ids.push(id);
        verdict.notes.push(`The condition of breakpoint ${id} failed: ${error.message}`);
        continue;
      }
      const hits = entry.breakpoint.hits + 1;
      entry.breakpoint = { ...entry.breakpoint, hits };
      if (!parseHitRule(hitCondition)(hits)) continue;
      if (logMessage) this.log(`${await filledIn(logMessage, inspector)}\n`);
      else verdict.ids.push(id);
      if (isTemporary && this.entries.has(id)) this.remove(id);
    }
    return verdict;
  }

  private entry(id: number): Entry {
    const entry = this.entries.get(id);
    if (entry === undefined) throw new TargetError(`there is no breakpoint ${id}`);
    return entry;
  }

  private enabled(): Entry[] {
    return [...this.entries.values()].filter(({ breakpoint }) => breakpoint.isEnabled !== false);
  }

  private arm(): void {
    if (this.running === null) return;
    const { executable, armed } = this.running;
    const wanted = new Set(this.enabled().flatMap(({ sites }) => sites));
    for (const site of [...armed, ...wanted]) {
      if (armed.has(site) !== wanted.has(site)) executable.arm(site, wanted.has(site));
    }
    executable.catchExceptions(this.enabled().some(({ breakpoint }) => breakpoint.trigger.kind === "exception"));
    this.running.armed = wanted;
    // If it is running, it reads those commands only once it has stopped.
    executable.callForAttention();
  }
}
