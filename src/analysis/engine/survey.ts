// What a program's text alone says about how it could change objects behind the analysis's back.

import { type Graph, textOf } from "./graph.ts";

/** Ways to store an attribute without naming it in an assignment. */
const REFLECTION = ["setattr", "vars", "exec", "eval", "__setattr__", "__dict__"];

const WAYS_TO_MODULES = ["__import__", "import_module", "__globals__", "f_globals", "exec", "eval"];

export class Survey {
  /** The attributes assigned anywhere, on any object. */
  readonly stored = new Set<string>();
  /** The attributes and the global names that are loaded or imported anywhere. */
  private readonly mentioned = new Set<string>();
  private readonly deleted = new Set<string>();
  /** The names that any class's body binds. */
  readonly defined = new Set<string>();
  readonly imports = new Set<string>();
  readonly isReflective: boolean;
  readonly reachesBuiltins: boolean;
  readonly findsModulesByName: boolean;

  constructor(graphs: readonly Graph[]) {
    for (const graph of graphs) this.add(graph);
    // `unittest.mock.patch` finds any module, and stores any attribute, from a string.
    const patches = this.mentions("patch") && [...this.imports].some((name) => name.split(".")[0] === "unittest");
    this.isReflective = patches || REFLECTION.some((name) => this.mentions(name));
    this.reachesBuiltins = patches || this.imports.has("builtins");
    this.findsModulesByName =
      patches ||
      WAYS_TO_MODULES.some((name) => this.mentions(name)) ||
      (this.imports.has("sys") && this.mentions("modules"));
  }

  private add({ body, definition, stores, parent }: Graph): void {
    if (parent === null) for (const name of definition.unit.imports) this.imports.add(name);
    if (definition.code.kind === "class") for (const name of stores.names) this.defined.add(name);
    for (const instruction of body.instructions) {
      if (instruction.op === "StoreAttrIndex" || instruction.op === "StoreAttr") this.stored.add(instruction.name);
      else if ("name" in instruction && instruction.op.startsWith("Load")) this.mentioned.add(instruction.name);
      else if (instruction.op === "CallLibrary") {
        const name = textOf(body, instruction.inputs[1]) ?? "";
        if (instruction.hook === "delete_attribute") this.deleted.add(name);
        else if (instruction.hook === "import_name") this.mentioned.add(name);
      }
    }
  }

  mentions(name: string): boolean {
    return this.mentioned.has(name);
  }

  /** Whether the program could store this attribute on an object that the analysis has lost track of. */
  mayStore(name: string): boolean {
    return this.isReflective || this.stored.has(name);
  }

  mayDelete(name: string): boolean {
    return this.deleted.has(name) || this.mentions("delattr") || this.mentions("__delattr__");
  }
}
