// What code compiled with `--classic` takes from the library module `_classic`.

import type { Input } from "../../isa/code.ts";
import { int, str, tuple } from "./constants.ts";
import type { Context } from "./context.ts";
import { callWith } from "./expressions/calls.ts";
import { loadGlobal, loadGlobalScope, unlessDefined } from "./names.ts";
import { importEverything } from "./statements/imports.ts";

const CLASSIC_MODULE = "_classic";
const ATTRIBUTE_HELPER = "_classic_attribute";

/** Methods of built-in types that Python 3 dropped or changed. The types themselves stay as the library needs them. */
const CHANGED_METHODS = new Set([
  "has_key",
  "keys",
  "values",
  "items",
  "iterkeys",
  "itervalues",
  "iteritems",
  "next",
  "sort",
]);

/** Brings in Python 2's built-ins once for each module, so that a later snippet leaves the user's names alone. */
export function importClassicNames(code: Context): void {
  code.unit.imports.add(CLASSIC_MODULE);
  unlessDefined(code, ATTRIBUTE_HELPER, () => {
    const [level, names] = [code.constant(int(0)), code.constant(tuple([str("*")]))];
    const module = code.hook("import_module", code.text(CLASSIC_MODULE), level, loadGlobalScope(code), names);
    code.withTemporaries(() => importEverything(code, code.save(module)));
  });
}

export function isClassicAttribute(code: Context, name: string): boolean {
  return code.unit.options.classic === true && CHANGED_METHODS.has(name);
}

export function loadClassicAttribute(code: Context, object: Input, name: string): Input {
  const target = code.hold(object);
  return callWith(code, code.save(loadGlobal(code, ATTRIBUTE_HELPER)), [target, code.text(name)]);
}
