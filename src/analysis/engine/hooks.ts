// What the hooks and primitives in compiled code give. One that is not listed gives `unknown`, and its inputs escape.

import type { Input } from "../../isa/code.ts";
import type { HookName } from "../../isa/hooks.ts";
import type { PrimitiveName } from "../../isa/primitives/index.ts";
import { deleteAttribute, loadAttribute, special } from "./attributes.ts";
import { call, callWith } from "./calls.ts";
import { buildClass } from "./classes.ts";
import { isOpen } from "./escape.ts";
import { addKey, deleteItem, itemsOf, iteratorOf, nextOf, updateDict } from "./iteration.ts";
import { runImport } from "./modules.ts";
import { binary } from "./operators.ts";
import { show } from "./protocols.ts";
import type { Run } from "./run.ts";
import {
  BOOL,
  COMPLEX,
  type Container,
  INT,
  library,
  MISSING,
  NONE,
  NOTHING,
  STR,
  UNKNOWN,
  union,
  unionOver,
  type Values,
} from "./values.ts";
import type { World } from "./world.ts";

type Rule = (run: Run, values: readonly Values[], inputs: readonly Input[]) => Values;

/** A rule that adds its last input to the container that is being built in the one before. */
function adding(add: (world: World, container: Container, added: Values) => void): Rule {
  return ({ world }, values) => {
    const [containers, added] = values.slice(-2);
    for (const container of containers) if (container.kind === "container") add(world, container, added);
    return NONE;
  };
}

function importing(triesSiblings: boolean): Rule {
  return (run, _, [name, level, , wanted]) => {
    const list = run.constant(wanted);
    const names =
      list?.kind === "tuple" ? list.value.map((each) => (each.kind === "str" ? `${each.value}` : "")) : null;
    const request = { name: run.text(name) ?? "", level: run.integer(level) ?? 0, names, triesSiblings };
    return runImport(run.world, run.graph.module, request);
  };
}

function constantSet(name: string): Rule {
  return ({ world }, [items]) => world.container(name, itemsOf(world, items)).only;
}

function classStatement(isClassic: boolean): Rule {
  return ({ world }, [bodies, , bases, keywords]) => {
    const classes = unionOver(bodies, (body) =>
      body.kind === "function" ? buildClass(world, body, bases, keywords) : NOTHING,
    );
    // The library gives a classic class Python 3's methods for the old ones that it has.
    if (isClassic) call(world, UNKNOWN, { positional: [classes] });
    return classes;
  };
}

function loadFromScope({ world, graph }: Run, namespaces: Values, name: string): Values {
  const cls = graph.class;
  if (cls === null) return world.escape(namespaces);
  const own = graph.stores.cells.get(world.pc);
  const foreign = isOpen(world, cls) ? UNKNOWN : NOTHING;
  if (own !== undefined) return union(world.read(own), foreign);
  const stored = graph.stores.names.has(name) ? world.read(world.cellOf(cls.attributes, name)) : foreign;
  return union(stored, MISSING);
}

const extendList = adding((world, list, iterable) => world.write(list.items, itemsOf(world, iterable)));

export const hookRules: Partial<Record<HookName, Rule>> = {
  delete_attribute: (run, [objects], [, name]) => {
    deleteAttribute(run.world, objects, run.text(name) ?? "");
    return NONE;
  },
  delete_item: ({ world }, [objects, keys]) => {
    deleteItem(world, objects, keys);
    return NONE;
  },
  unpack_starred: (run, [iterables], [, before, after]) => {
    const items = itemsOf(run.world, iterables);
    const repeated = (count: Input) => new Array<Values>(run.integer(count) ?? 0).fill(items);
    return run.world.tuple([...repeated(before), run.world.container("list", items).only, ...repeated(after)]);
  },
  extend_display: extendList,
  extend_arguments: extendList,
  update_display: adding(updateDict),
  merge_keywords: adding(updateDict),
  add_to_set: adding(addKey),
  update_set: adding((world, set, iterable) => addKey(world, set, itemsOf(world, iterable))),
  constant_set: constantSet("set"),
  constant_frozenset: constantSet("frozenset"),
  format_value: ({ world }, [values]) => show(world, values),
  convert_value: ({ world }, [values]) => show(world, values),
  display_value: ({ world }, [values]) => {
    show(world, values);
    return world.survey.mentions("_") ? world.escape(values) : NONE;
  },
  make_imaginary: () => COMPLEX,
  annotate_function: ({ world }, [functions, annotations]) => {
    for (const atom of functions) if (atom.kind === "function") world.write(atom.annotations, annotations);
    return functions;
  },
  call_with_scope: ({ world }, [callees, globals, locals, args, keywords]) => {
    const isInert = callees.length === 1 && callees[0] === library("dir");
    return isInert ? world.container("list", STR).only : world.escape(callees, globals, locals, args, keywords);
  },
  build_class: classStatement(false),
  classic_build_class: classStatement(true),
  load_from_scope: (run, [namespaces], [, name]) => loadFromScope(run, namespaces, run.text(name) ?? ""),
  delete_from_scope: () => NONE,
  exception_matches: () => BOOL,
  context_methods: (run, [managers], [, isAsync]) => {
    const constant = run.constant(isAsync);
    const prefix = constant?.kind === "bool" && constant.value ? "__a" : "__";
    return run.world.tuple(["enter__", "exit__"].map((name) => loadAttribute(run.world, managers, prefix + name)));
  },
  exit_with_error: ({ world }, [methods]) => callWith(world, methods, UNKNOWN, UNKNOWN, UNKNOWN),
  get_delegate: ({ world }, [iterables]) => {
    const iterators = iteratorOf(world, iterables);
    // Whatever is thrown or sent into the delegating generator is passed on to an instance's own methods.
    return unionOver(iterators, (atom) => {
      if (atom.kind !== "container") return world.escape(atom.only);
      return atom.name === "generator" ? atom.only : world.container("generator", nextOf(world, atom.only)).only;
    });
  },
  forward_throw: () => NONE,
  match_sequence: () => BOOL,
  length: ({ world }, [values]) => {
    for (const atom of values) if (atom.kind === "instance") special(world, atom, "__len__");
    return INT;
  },
  import_module: importing(false),
  classic_import: importing(true),
  import_name: (run, [modules], [, name]) => loadAttribute(run.world, modules, run.text(name) ?? ""),
  import_star: ({ world, graph }, [modules]) => {
    world.write(graph.module.starred, modules);
    return NONE;
  },
  classic_divide: ({ world }, [left, right]) =>
    [...left, ...right].every(({ kind }) => kind === "plain")
      ? binary(world, "//", left, right)
      : world.escape(left, right),
};

export const primitiveRules: Partial<Record<PrimitiveName, Rule>> = {
  dict_new: ({ world }) => world.container("dict").only,
  set_new: ({ world }) => world.container("set").only,
  list_append: adding((world, list, item) => world.write(list.items, item)),
  list_to_tuple: ({ world }, [lists]) => world.container("tuple", itemsOf(world, lists)).only,
  str_join: () => STR,
  str_concat: () => STR,
  own_get: () => UNKNOWN,
  type_of: () => UNKNOWN,
  generator_result: () => UNKNOWN,
  cell_get: ({ world, graph }, [values], [cell]) => {
    if (cell >= 0) world.leak(graph.sharedCell(cell));
    return world.escape(values);
  },
};
