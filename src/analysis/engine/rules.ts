// What each instruction does to abstract values. A rule gives what the instruction loads, stores or returns.
//
// An instruction that always fails gives nothing, but control goes on past it, so that one fault hides no other.

import { type InstructionName, type InstructionOf, LOOP_SLOTS } from "../../isa/instructions.ts";
import { makeSuper } from "../summaries/reflection.ts";
import { loadAttribute, storeAttribute } from "./attributes.ts";
import { call } from "./calls.ts";
import { CALLABLE_PLACE, placeOf, RESULT_PLACE, SOURCE_PLACE, VALUE_PLACE } from "./graph.ts";
import { hookRules, primitiveRules } from "./hooks.ts";
import { elementOf, itemsOf, iteratorOf, loadItem, nextOf, storeItem, unpack } from "./iteration.ts";
import { loadGlobal, storeGlobal } from "./modules.ts";
import { identityOutcomes, instanceOutcomes, truthOutcomes } from "./narrowing.ts";
import { binary, compare, unary } from "./operators.ts";
import { testContains, testTruth } from "./protocols.ts";
import type { Run } from "./run.ts";
import {
  BOOL,
  Cell,
  CLOSURE_CELL,
  DONE,
  library,
  NONE,
  NOTHING,
  plain,
  remember,
  UNKNOWN,
  UserFunction,
  union,
  unionAll,
  unionOver,
  type Values,
  without,
} from "./values.ts";

/** `operands` are the values of the instruction's inputs, or for a call, of the callable and the arguments. */
type Rule<Name extends InstructionName> = (run: Run, instruction: InstructionOf<Name>, operands: Values[]) => Values;

const nothing = () => NOTHING;

function put(run: Run, place: number, values: Values): Values {
  run.state[place] = values;
  return values;
}

const loadSlot: Rule<"LoadName" | "LoadTemp"> = (run, { slot }) => run.get(slot);
const storeSlot: Rule<"StoreName" | "StoreTemp"> = (run, { slot }, [from]) => put(run, placeOf(slot), from);
const loadNamed = (run: Run, { name }: { name: string }, [objects]: Values[]) =>
  loadAttribute(run.world, objects, name);
const escapeOperands = ({ world }: Run, _: unknown, operands: Values[]) => world.escape(...operands);

const storeNamed: Rule<"StoreAttrIndex" | "StoreAttr"> = ({ world, state }, { name }, [objects]) => {
  storeAttribute(world, objects, name, state[SOURCE_PLACE]);
  return state[SOURCE_PLACE];
};

const storeArgument: Rule<"StoreFrame" | "StoreFrameIndex"> = (run, { position }, [from]) =>
  put(run, placeOf((run.graph.frames[run.world.pc]?.offset ?? 0) + position), from);

function callWithFrame(run: Run, _: unknown, [callees, ...given]: Values[]): Values {
  const { world, graph } = run;
  const names = graph.frames[world.pc]?.keywords ?? [];
  const positional = given.slice(0, given.length - names.length);
  const keywords = new Map(names.map((name, index) => [name, given[positional.length + index]]));
  if (callees.length === 1 && callees[0] === library("isinstance") && positional.length === 2) {
    run.pendingOutcomes = instanceOutcomes(world, graph.argumentInputs(world.pc)[0], positional[0], positional[1]);
  }
  return call(world, callees, { positional, keywords });
}

const makeFunction: Rule<"MakeFunction"> = (run, instruction) => {
  const { world } = run;
  const graph = run.graph.children.get(instruction.code);
  if (graph === undefined) return UNKNOWN;
  graph.function ??= new UserFunction(graph);
  const { defaults } = graph.function;
  const { positional } = graph.definition.code.signature;
  const add = (slot: number, values: Values) =>
    world.write(
      remember(defaults, slot, () => new Cell()),
      values,
    );
  for (const tuple of run.get(instruction.defaults)) {
    if (tuple.kind !== "container") continue;
    const count = tuple.elements?.length ?? positional;
    for (let index = 0; index < count; index++) add(positional - count + index, elementOf(world, tuple.only, index));
  }
  for (const dict of run.get(instruction.keywordDefaults)) {
    if (dict.kind !== "container") continue;
    for (const [key, cell] of dict.literalEntries ?? []) {
      add(
        graph.body.variables.findIndex(({ name }) => name === key),
        world.read(cell),
      );
    }
  }
  return graph.function.only;
};

const storeSubscript: Rule<"StoreItem"> = (run, { key }, [objects, keys]) => {
  const { world, graph } = run;
  const values = run.state[SOURCE_PLACE];
  const text = run.text(key);
  const [first] = objects;
  if (first?.kind === "namespace" && text !== null) {
    const own = graph.stores.cells.get(world.pc);
    if (own !== undefined) world.write(own, values);
    world.write(world.cellOf(first.cls.attributes, text), values);
    return values;
  }
  if (first?.kind === "container" && text !== null) {
    first.literalEntries ??= new Map();
    world.write(
      remember(first.literalEntries, text, () => new Cell()),
      values,
    );
  }
  storeItem(world, objects, keys, values);
  return values;
};

function branch(run: Run, target: number, isTaken: boolean): Values {
  const { outcomes, state } = run;
  for (const outcome of [true, false]) {
    const values = outcome ? outcomes?.ifTrue : outcomes?.ifFalse;
    if (values?.length === 0) continue;
    if (values !== undefined && outcomes?.place != null) state[outcomes.place] = values;
    run.flowTo(outcome === isTaken ? target : run.world.pc + 1);
  }
  return NOTHING;
}

export const rules: { readonly [Name in InstructionName]: Rule<Name> } = {
  LoadConst: (_run, _, [constant]) => constant,
  LoadName: loadSlot,
  StoreName: storeSlot,
  DeleteName: (run, { slot }) => put(run, placeOf(slot), NOTHING),
  LoadTemp: loadSlot,
  StoreTemp: storeSlot,
  LoadSource: (run, _, [from]) => put(run, SOURCE_PLACE, from),
  LoadStatus: () => BOOL,

  MakeCell(run, { slot }) {
    // A cell is made of a plain variable only to take its value for `locals()`.
    if (run.graph.body.variables[slot].kind === "local") run.world.escape(run.get(slot));
    else run.world.write(run.graph.sharedCell(slot), run.get(slot));
    return CLOSURE_CELL;
  },
  LoadClosure: () => CLOSURE_CELL,
  LoadCell: ({ world, graph }, { slot }) => world.read(graph.sharedCell(slot)),
  StoreCell({ world, graph }, { slot }, [from]) {
    world.write(graph.sharedCell(slot), from);
    return from;
  },
  DeleteCell: nothing,

  LoadAddress: ({ world, graph }, { name }) => loadGlobal(world, graph, name),
  StoreAddress({ world, graph, state }, { name }) {
    storeGlobal(world, graph, name, state[SOURCE_PLACE]);
    return state[SOURCE_PLACE];
  },
  DeleteAddress: nothing,
  LoadModule: ({ graph }) => graph.module.only,

  LoadAttrIndex: loadNamed,
  LoadAttrIndexContext: loadNamed,
  StoreAttrIndex: storeNamed,
  LoadSuperContext: ({ world }, { name }, [owners, objects]) =>
    loadAttribute(world, makeSuper(world, owners, objects), name),
  LoadAttr: loadNamed,
  StoreAttr: storeNamed,
  LoadAddressContext: loadNamed,
  CheckSelf: nothing,

  MakeObject: escapeOperands,
  MakeTuple: ({ world }, _, items) => world.tuple(items),
  MakeList: ({ world }, _, items) => world.container("list", unionAll(items)).only,
  MakeSlice({ world }, _, parts) {
    world.escape(...parts);
    return plain("slice");
  },
  MakeFunction: makeFunction,

  Binary: (run, { operator, right }, [lefts, rights]) =>
    binary(run.world, operator, lefts, rights, (run.integer(right) ?? -1) >= 0),
  Unary: ({ world }, { operator }, [operands]) => unary(world, operator, operands),
  Compare: ({ world }, { operator }, [lefts, rights]) => compare(world, operator, lefts, rights),
  Test(run, { operand }, [values]) {
    testTruth(run.world, values);
    const isResult = operand < 0 && run.graph.body.instructions[run.world.pc - 1].op === "LoadResult";
    run.outcomes = (isResult ? run.pendingOutcomes : null) ?? truthOutcomes(run, operand);
    return NOTHING;
  },
  TestIdentity(run, { left, right }) {
    run.outcomes = identityOutcomes(run, left, right);
    return NOTHING;
  },
  TestContains({ world }, _, [items, containers]) {
    testContains(world, containers, items);
    return NOTHING;
  },
  LoadItem: (run, { key }, [objects, keys]) => loadItem(run.world, objects, keys, run.integer(key)),
  StoreItem: storeSubscript,

  GetIterator: ({ world }, _, [iterables]) =>
    unionOver(iterables, (atom) => {
      const isSequence = atom.kind === "container" && (atom.name === "list" || atom.name === "tuple");
      const iterator = isSequence ? atom.only : iteratorOf(world, atom.only);
      return atom.only === plain("range") ? union(atom.only, iterator) : iterator;
    }),
  BeginLoop(run, { loop }) {
    run.state.fill(NOTHING, placeOf(loop), placeOf(loop + LOOP_SLOTS));
    return put(run, placeOf(loop), run.state[VALUE_PLACE]);
  },
  Iterate(run, { loop }) {
    const items = nextOf(run.world, run.get(loop));
    run.outcomes = { place: null, ifTrue: items, ifFalse: NONE };
    return items;
  },
  Unpack: ({ world }, { count }, [iterables]) => unpack(world, iterables, count),
  LoadElement: ({ world }, { index }, [sequences]) => elementOf(world, sequences, index),

  MakeFrame(run, { size }) {
    const first = placeOf(run.graph.frames[run.world.pc + 1]?.offset ?? 0);
    run.state.fill(NOTHING, first, first + size);
    return NOTHING;
  },
  // A method is bound as it is loaded, so the context is not needed.
  LoadContext: nothing,
  StoreFrame: storeArgument,
  StoreFrameIndex: storeArgument,
  LoadCallable(run, _, [from]) {
    run.pendingOutcomes = null;
    return put(run, CALLABLE_PLACE, from);
  },
  AdjustFrame: nothing,
  DropFrame: nothing,

  JumpWithFrame: callWithFrame,
  JumpWithFrameDirect: callWithFrame,
  JumpWithArguments({ world }, _, [callees, lists, dicts]) {
    const keywords = unionOver(dicts, (dict) => (dict.kind === "container" ? world.read(dict.values) : NOTHING));
    return call(world, callees, { positional: [], spread: { positional: itemsOf(world, lists), keywords } });
  },
  LoadResult: ({ state }) => state[RESULT_PLACE],
  CallPrimitive: (run, { primitive, inputs }, operands) =>
    primitiveRules[primitive]?.(run, operands, inputs) ?? run.world.escape(...operands),
  CallLibrary: (run, { hook, inputs }, operands) =>
    hookRules[hook]?.(run, operands, inputs) ?? run.world.escape(...operands),

  CheckFrame: nothing,
  FillDefaults: nothing,
  ExtendFrame: nothing,
  StoreResult: (run, _, [from]) => put(run, RESULT_PLACE, from),
  Return({ world, context, state }) {
    world.write(context.returned, state[RESULT_PLACE]);
    return state[RESULT_PLACE];
  },

  MakeGenerator: ({ context }) => context.generator?.only ?? NOTHING,
  Yield({ world, context: { generator } }, _, [from]) {
    if (generator !== null) world.write(generator.items, from);
    return from;
  },
  Receive: ({ world, context: { generator } }) =>
    generator === null ? NONE : union(NONE, world.read(generator.values)),
  Resume({ world }, _, [generators, sent]) {
    if (without(sent, NONE).length > 0) world.escape(generators, sent);
    return union(nextOf(world, generators), DONE);
  },

  Jump(run, { target }) {
    run.flowTo(target);
    return NOTHING;
  },
  JumpIfTrue: (run, { target }) => branch(run, target, true),
  JumpIfFalse: (run, { target }) => branch(run, target, false),
  RaiseException: escapeOperands,
  Reraise: escapeOperands,
  LoadException: () => UNKNOWN,
};
