// Python typed at a stop. In the present it simply runs. In the past it is tried first in a sandbox: if it changes
// nothing that the user can reach, its output is shown and the future is kept; otherwise it runs for real instead.

import type { Unit } from "../../isa/code.ts";
import type { HeapValue, Value } from "../../vm/values/index.ts";
import type { Instance } from "../../vm/values/instance.ts";
import { Kind, None } from "../../vm/values/kinds.ts";
import { Aside } from "../history/aside.ts";
import type { HistoryEvent } from "../history/timeline.ts";
import { bindingsOf, globalsOf } from "../inspection/bindings.ts";
import { attributesOf } from "../inspection/contents.ts";
import { type Fingerprint, fingerprintOf, isSameFingerprint } from "../inspection/fingerprint.ts";
import type { Session } from "../session.ts";
import { OutsideEffect } from "../streams.ts";
import { FrameCall } from "./frame-code.ts";
import { Sandbox, summaryOf } from "./sandbox.ts";

export interface Statement {
  readonly unit: Unit;
  /** The frame whose globals it has. */
  readonly level: number | null;
  /** Whether an exception is written to standard error, or only given back. */
  readonly reportsFailure: boolean;
  /** Shown the result, if there is no exception. A trial's is replaced by that of the real run. */
  readonly onResult?: (value: Value) => void;
}

interface Result {
  /** The last line of the traceback, for a statement that does not report it. */
  readonly failure: string | null;
  /** The exit status, if it raised SystemExit and so has ended the program. */
  readonly status: number | null;
}

export interface Outcome extends Result {
  /** Null if it has left history as it was. */
  readonly event: HistoryEvent | null;
}

const SUCCESS: Result = { failure: null, status: null };

export const isExit = ({ machine }: Session, error: Instance | null): boolean =>
  error !== null && machine.isInstance(error, machine.coreClass("SystemExit"));

/** The frames, the user's modules, and whatever those lead to, except what the library keeps to itself. */
function reachableState(session: Session, modules: ReadonlySet<HeapValue>): Fingerprint {
  const { machine } = session;
  const expand = (value: HeapValue): readonly (Value | null)[] => {
    if (value === machine.builtins || value === machine.core || (value.kind === Kind.Class && value.isCore)) return [];
    const isLibrary = value.kind === Kind.Module && !modules.has(value);
    const attributes = attributesOf(value).filter(([name]) => !(isLibrary && /^(_|modules$)/.test(name)));
    const captured = value.kind === Kind.Function ? [...value.cells, value.defaults, value.keywordDefaults] : [];
    return [...attributes.flat(), ...captured, ...(value.kind === Kind.Class ? value.bases : [])];
  };
  return fingerprintOf([machine.recursionLimit, ...modules, ...machine.stack.slice(0, machine.top)], expand);
}

/** Runs the statement, and returns what it raised. */
async function execute(session: Session, statement: Statement, aside: Aside, isReplay: boolean) {
  const { machine } = session;
  const { unit, level, onResult } = statement;
  const call = new FrameCall(machine.link(unit, globalsOf(session, level)).routine, bindingsOf(machine, level));
  const ending = await aside.call(call.closure);
  for (const name of call.storeChanges()) {
    if (!isReplay) session.log(`A running function's variable cannot be deleted, so ${name} keeps its value.`);
  }
  if (ending.reason === "finished" && !isReplay) onResult?.(ending.value);
  return ending.reason === "raised" ? ending.exception : null;
}

/** Null if the statement has effects, in which case nothing has happened. */
async function tryWithoutEffects(session: Session, statement: Statement): Promise<Outcome | null> {
  const modules = new Set(session.userPrograms.map(({ module }) => module));
  const before = reachableState(session, modules);
  const sandbox = new Sandbox(session);
  const sealedAside = () => new Aside(session, (budget) => sandbox.sealed(() => session.pacer.run(budget)));
  let failure: string | null = null;
  try {
    const aside = sealedAside();
    const error = await execute(session, statement, aside, false);
    const hasEffects = isExit(session, error) || !isSameFingerprint(before, reachableState(session, modules));
    if (hasEffects && !aside.wasInterrupted) return null;
    if (error !== null && !statement.reportsFailure) failure = sandbox.summarise(error);
    else if (error !== null) await sealedAside().call(session.machine.hook("report_exception"), [error]);
  } catch (error) {
    if (error instanceof OutsideEffect) return null;
    throw error;
  } finally {
    sandbox.close();
  }
  for (const written of sandbox.output) session.streams.write(written);
  return { failure, status: null, event: null };
}

async function runRecorded(session: Session, statement: Statement): Promise<Outcome> {
  const [body, finish] = [new Aside(session), new Aside(session)];
  let outcome: Result | null = null;
  const apply = async () => {
    const error = await execute(session, statement, body, outcome !== null);
    if (isExit(session, error)) {
      const ending = await finish.call(session.machine.hook("finish_main"), [error as Instance]);
      outcome ??= { failure: null, status: ending.reason === "finished" ? Number(ending.value) || 0 : 1 };
      return;
    }
    outcome ??=
      error === null || statement.reportsFailure ? SUCCESS : { ...SUCCESS, failure: summaryOf(session, error) };
    await finish.call(session.helper("finish_snippet"), [statement.reportsFailure ? (error ?? None) : None]);
  };
  const event = await session.timeline.record({ apply });
  return { ...(outcome ?? SUCCESS), event };
}

export async function runStatement(session: Session, statement: Statement): Promise<Outcome> {
  const { timeline } = session;
  if (timeline.isInPast) {
    const outcome = await tryWithoutEffects(session, statement);
    if (outcome !== null) return outcome;
    session.log(`This changes the past, so the old future (up to clock ${Math.ceil(timeline.latest)}) is dropped.`);
    timeline.dropFuture();
  }
  return runRecorded(session, statement);
}
