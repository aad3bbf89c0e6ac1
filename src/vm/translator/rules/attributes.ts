// Rules for attributes. The places that a site has met become tests of the layout and direct loads and stores.

import type { InstructionOf } from "../../../isa/instructions.ts";
import { Load, type Place, placeIn, placeOf, Store } from "../../objects/places.ts";
import { loadAttribute, loadSuper, loadWithContext, storeAttribute, superMethod } from "../../operations/attributes.ts";
import { Class } from "../../values/class.ts";
import { type Closure, Method } from "../../values/function.ts";
import type { Value } from "../../values/index.ts";
import { Layout } from "../../values/instance.ts";
import { Kind } from "../../values/kinds.ts";
import { Seen } from "../../values/sorts.ts";
import { isKind } from "../../values/tests.ts";
import { knownCall } from "../calls.ts";
import { all, type Choice, choose } from "../choices.ts";
import type { Emitter } from "../emitter.ts";
import { Reason } from "../exits.ts";
import { ANY, constantFact, Reg, UNKNOWN } from "../facts.ts";
import { expectSubject, fewLayouts, fewSubjects, isSubject } from "../guards.ts";
import type { Operand } from "../variables.ts";
import { steadyValue } from "./data.ts";
import { give, giveOutcome, type Rules } from "./rule.ts";

type Access = Pick<InstructionOf<"LoadAttrIndex">, "object" | "name">;

function placesMet(e: Emitter, name: string): Place[] {
  const { machine, site } = e;
  return fewSubjects(site.subjects).map((subject) => {
    const place = (subject instanceof Class ? placeOf : placeIn)(machine, subject as never, name, site.attrcode);
    e.assume(place.facts);
    e.assume(place.otherFacts);
    return place;
  });
}

function moduleAttribute(e: Emitter, object: Operand, places: readonly Place[], name: string): Value | undefined {
  const module = object.fact.constant;
  const isOwn = places.length === 1 && places[0].searchesOwn;
  return isKind(module, Kind.Module) && isOwn ? steadyValue(e, [module.addressOf(name)]) : undefined;
}

const isDirect = (place: Place): boolean => place.slot < 0 && !place.searchesOwn;

/** A load that needs no context and no call. It gives undefined where the place cannot answer after all. */
function dataLoad(e: Emitter, object: string, place: Place): string | undefined {
  if (place.searchesOwn) return undefined;
  let shared: string | undefined;
  if (place.load === Load.Data) shared = `${e.constant(place.attribute)}.value`;
  else if (place.load === Load.Static) shared = e.constant(place.target);
  if (place.slot < 0) return shared;
  return shared === undefined ? `${object}.s${place.slot}` : `(${object}.s${place.slot} ?? ${shared})`;
}

/** One choice for each distinct expression, so that subclasses which agree share a branch. */
function choicesFor(
  e: Emitter,
  object: Operand,
  places: readonly Place[],
  load: (place: Place) => string | undefined,
): Choice[] {
  const conditions = new Map<string, string[]>();
  for (const place of places) {
    const expression = load(place);
    if (expression === undefined) continue;
    conditions.set(expression, [...(conditions.get(expression) ?? []), isSubject(e, object, place.subject)]);
  }
  return [...conditions].map(([expression, each]) => ({ condition: `(${each.join(" || ")})`, expression }));
}

function classContext(e: Emitter, { subject }: Place): Operand {
  return e.literal(subject instanceof Layout ? subject.cls : subject);
}

/** Translates a load from the one place that a site has met, and says whether it could. */
function loadFromSolePlace(e: Emitter, object: Operand, place: Place, keepsContext: boolean): boolean {
  const data = dataLoad(e, `(${e.value(object)})`, place);
  const isCallable = isDirect(place) && [Load.Method, Load.ClassMethod, Load.Getter].includes(place.load);
  if (data === undefined && !isCallable) return false;
  expectSubject(e, object, place.subject);
  if (isDirect(place) && place.load === Load.Static) give(e, Reg.Value, "", constantFact(place.target as Value));
  else if (data !== undefined) {
    if (place.slot >= 0) e.guard(`(t = ${data}) === undefined`);
    give(e, Reg.Value, place.slot >= 0 ? "t" : data);
  } else if (place.load === Load.Getter) giveOutcome(e, Reg.Value, knownCall(e, place.target as Closure, [object]));
  else {
    const context = place.load === Load.Method ? object : classContext(e, place);
    if (keepsContext) giveMethod(e, place.target as Value, context);
    else give(e, Reg.Value, `new ${e.constant(Method)}(${e.constant(place.target)}, ${e.value(context)})`);
  }
  return true;
}

function giveMethod(e: Emitter, method: Value, context: Operand): void {
  e.copy(Reg.Context, context);
  e.clearRegisters([Reg.Context]);
  e.know(Reg.Value, constantFact(method));
}

/** The general operation leaves the context, if any, in the machine's register. */
function giveWithContext(e: Emitter, context: string): void {
  give(e, Reg.Value, "t");
  e.set(Reg.Context, context, UNKNOWN);
}

function loadPolymorphic(
  e: Emitter,
  object: Operand,
  name: string,
  places: readonly Place[],
  keepsContext: boolean,
): void {
  const { machine, site } = e;
  const value = `(${e.value(object)})`;
  const methodOf = (place: Place): string | undefined =>
    isDirect(place) && place.load === Load.Method ? e.constant(place.target) : undefined;
  const areMethods = keepsContext && places.some((place) => methodOf(place) !== undefined);
  const load = areMethods ? methodOf : (place: Place) => dataLoad(e, value, place);
  const quick = choose(choicesFor(e, object, places, load), () => "undefined");
  if (!e.isCautious && places.length > 0 && places.every((place) => load(place) !== undefined)) {
    e.guard(`(t = ${quick}) === undefined`);
    if (areMethods) e.copy(Reg.Context, object);
    e.clearRegisters(areMethods ? [Reg.Context] : []);
    e.set(Reg.Value, "t", ANY);
    return;
  }
  const operation = keepsContext ? loadWithContext : loadAttribute;
  const general = e.general((target) => operation(machine, target, site.placeFor(machine, target, name)), [value]);
  if (!keepsContext) {
    giveOutcome(e, Reg.Value, `${quick} ?? ${general}`);
    return;
  }
  const slow = `if ((t = ${general}) === undefined) ${e.failure()} u = m.context;`;
  e.emit(`if ((t = ${quick}) !== undefined) u = ${areMethods ? value : "undefined"}; else { ${slow} }`);
  giveWithContext(e, "u");
}

function load(e: Emitter, access: Access, keepsContext: boolean): void {
  const object = e.input(access.object);
  const places = placesMet(e, access.name);
  const steady = moduleAttribute(e, object, places, access.name);
  if (steady !== undefined) give(e, Reg.Value, "", constantFact(steady));
  else if (e.isCautious || places.length !== 1 || !loadFromSolePlace(e, object, places[0], keepsContext)) {
    loadPolymorphic(e, object, access.name, places, keepsContext);
  }
}

/** A store that needs no call, on the condition that it keeps the instance's bound slots a prefix. */
function directStore(e: Emitter, object: string, place: Place, source: Operand): Choice | undefined {
  const value = e.value(source);
  if (place.subject instanceof Class) {
    const isData = place.store === Store.Own && [Seen.Int, Seen.Float, Seen.Str].includes(e.current(source).fact.sort);
    return isData ? { condition: "true", expression: `${e.constant(place.attribute)}.value = ${value};` } : undefined;
  }
  if (place.slot < 0 || (place.store !== Store.Own && place.store !== Store.Member)) return undefined;
  const isFree = place.store === Store.Member || place.slot === place.subject.cls.fixedSlots;
  const condition = isFree ? "true" : `${object}.s${place.slot - 1} !== undefined`;
  return { condition, expression: `${object}.s${place.slot} = ${value};` };
}

function store(e: Emitter, access: Access): void {
  const { machine, site } = e;
  const object = e.input(access.object);
  const source = e.at(Reg.Source);
  const value = `(${e.value(object)})`;
  const places = placesMet(e, access.name);
  const stores = places.map((place) => directStore(e, value, place, source));
  const [sole] = places.length === 1 && !e.isCautious ? places : [];
  if (sole !== undefined && (stores[0] !== undefined || sole.store === Store.Setter)) {
    expectSubject(e, object, sole.subject);
    if (stores[0] === undefined) e.attempt(knownCall(e, sole.setter as Closure, [object, source]));
    else if (stores[0].condition !== "true") e.guard(`!(${stores[0].condition})`);
    e.emit(stores[0]?.expression ?? "");
  } else {
    const branches = stores.map((direct, index) => {
      if (direct === undefined) return "";
      return `if (${all([isSubject(e, object, places[index].subject), direct.condition])}) ${direct.expression} else `;
    });
    const perform = (target: Value, stored: Value) =>
      storeAttribute(machine, target, site.placeFor(machine, target, access.name), stored);
    const isComplete = !e.isCautious && places.length > 0 && !stores.includes(undefined);
    const otherwise = isComplete
      ? e.exitBefore(Reason.Surprise)
      : `if (${e.general(perform, [value, e.value(source)])} === undefined) ${e.failure(true)}`;
    e.emit(branches.join("") + otherwise);
  }
  e.clearRegisters();
}

export const attributeRules = {
  LoadAttrIndex: (e, access) => load(e, access, false),
  LoadAttr: (e, access) => load(e, access, false),
  LoadAttrIndexContext: (e, access) => load(e, access, true),
  LoadAddressContext: (e, access) => load(e, access, true),
  StoreAttrIndex: store,
  StoreAttr: store,
  LoadSuperContext(e, instruction) {
    const { machine, site } = e;
    const owner = e.input(instruction.owner);
    const object = e.input(instruction.object);
    const layouts = fewLayouts(site.subjects);
    const [cls] = site.others;
    const methods = layouts.map((layout) => superMethod(layout.cls, cls as Class, instruction.name));
    const isUniform = methods[0] !== undefined && methods.every((method) => method === methods[0]);
    if (isUniform && site.others.length === 1 && layouts.length === site.subjects.length && !e.isCautious) {
      for (const layout of layouts) e.assume(layout.cls.facts);
      const isMet = layouts.map((layout) => isSubject(e, object, layout)).join(" || ");
      e.guard(`!(${isSubject(e, owner, cls as Class)} && (${isMet}))`);
      return giveMethod(e, methods[0] as Closure, object);
    }
    e.attempt(
      e.general((by, target) => loadSuper(machine, by, target, instruction.name), [e.value(owner), e.value(object)]),
    );
    giveWithContext(e, "m.context");
  },
} satisfies Partial<Rules>;
