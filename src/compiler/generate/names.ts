// Loads, stores and deletes names, wherever scope analysis found them to live.

import { type Input, VALUE } from "../../isa/code.ts";
import { usesMappings } from "../options.ts";
import { type Binding, isHiddenName, type LocalVariable, NAMESPACE, type Scope } from "../scopes/scope.ts";
import { sentinel } from "./constants.ts";
import type { Context } from "./context.ts";
import { Label } from "./emitter.ts";

const MISSING = sentinel("MISSING");
const inMappings = (code: Context): boolean => usesMappings(code.unit.options.mode);

/** What a name denotes. One that only generated code mentions, such as `__doc__`, belongs to the scope itself. */
export function bindingOf(code: Context, name: string): Binding {
  const { scope } = code;
  const known = scope.bindings.get(scope.mangle(name));
  if (known !== undefined) return known;
  const fallback: Binding = { kind: "global" };
  if (scope.kind === "class") return { kind: "entry", namespace: scope.variable(NAMESPACE), fallback };
  return scope.kind === "module" && inMappings(code) ? { kind: "entry", namespace: null, fallback } : fallback;
}

/** The slot of a name that can be used as an input without being loaded. */
export function boundSlot(code: Context, name: string): number | null {
  const binding = bindingOf(code, name);
  if (binding.kind !== "variable" || binding.variable.captured) return null;
  const slot = code.slotOf(binding.variable);
  return code.isBound(slot) ? slot : null;
}

export function loadVariable(code: Context, variable: LocalVariable): Input {
  const slot = code.slotOf(variable);
  if (variable.captured) return code.emit("LoadCell", { slot });
  if (code.isBound(slot)) return slot;
  code.emit("LoadName", { slot });
  code.setBound(slot, true);
  return VALUE;
}

/** The module, or the mapping that stands for it. */
export function loadGlobalScope(code: Context): Input {
  return inMappings(code) ? code.emit("LoadAddress", { name: "__globals__" }) : code.emit("LoadModule", {});
}

function loadNamespace(code: Context, namespace: LocalVariable | null): Input {
  return namespace === null ? code.emit("LoadAddress", { name: "__locals__" }) : loadVariable(code, namespace);
}

export function loadName(code: Context, name: string): Input {
  return loadBinding(code, bindingOf(code, name), code.scope.mangle(name));
}

export function loadGlobal(code: Context, name: string): Input {
  if (!inMappings(code)) return code.emit("LoadAddress", { name });
  return code.hook("load_dynamic_global", loadGlobalScope(code), code.text(name));
}

function loadBinding(code: Context, binding: Binding, name: string): Input {
  if (binding.kind === "variable") return loadVariable(code, binding.variable);
  if (binding.kind === "global") return loadGlobal(code, name);
  // No hook can run while the core is being defined, so its class bodies decide by what they have stored.
  if (code.inCore || isHiddenName(name)) {
    if (!code.storedEntries.has(name)) return loadBinding(code, binding.fallback, name);
    return code.emit("LoadItem", { object: loadNamespace(code, binding.namespace), key: code.text(name) });
  }
  const found = new Label();
  code.jumpUnlessIs(
    code.hook("load_from_scope", loadNamespace(code, binding.namespace), code.text(name)),
    MISSING,
    found,
  );
  code.load(loadBinding(code, binding.fallback, name));
  code.place(found);
  return VALUE;
}

export function storeItem(code: Context, object: Input, key: Input, from: Input): void {
  code.emit("LoadSource", { from });
  code.emit("StoreItem", { object, key });
}

export function storeName(code: Context, plainName: string, from: Input): void {
  const binding = bindingOf(code, plainName);
  const name = code.scope.mangle(plainName);
  if (binding.kind === "variable") {
    const slot = code.slotOf(binding.variable);
    code.emit(binding.variable.captured ? "StoreCell" : "StoreName", { slot, from });
    code.setBound(slot, true);
  } else if (binding.kind === "global" && !inMappings(code)) {
    code.emit("LoadSource", { from });
    code.emit("StoreAddress", { name });
  } else {
    code.storedEntries.add(name);
    code.withTemporaries(() => {
      const isDirect = binding.kind === "entry" && binding.namespace?.captured === false;
      const source = isDirect ? from : code.hold(from);
      storeItem(code, loadMapping(code, binding), code.text(name), source);
    });
  }
}

function loadMapping(code: Context, binding: Binding): Input {
  return binding.kind === "entry" ? loadNamespace(code, binding.namespace) : loadGlobalScope(code);
}

export function deleteName(code: Context, plainName: string): void {
  const binding = bindingOf(code, plainName);
  const name = code.scope.mangle(plainName);
  if (binding.kind === "variable") {
    loadVariable(code, binding.variable);
    clearVariable(code, binding.variable);
  } else if (binding.kind === "global" && !inMappings(code)) {
    code.emit("DeleteAddress", { name });
  } else {
    code.storedEntries.delete(name);
    code.hook("delete_from_scope", loadMapping(code, binding), code.text(name));
  }
}

function clearVariable(code: Context, variable: LocalVariable): void {
  const slot = code.slotOf(variable);
  code.emit(variable.captured ? "DeleteCell" : "DeleteName", { slot });
  code.setBound(slot, false);
}

/** Unbinds a name that may be unbound already, as the end of an `except` clause does. */
export function clearName(code: Context, name: string): void {
  const binding = bindingOf(code, name);
  if (binding.kind === "variable") {
    clearVariable(code, binding.variable);
    return;
  }
  storeName(code, name, code.none);
  deleteName(code, name);
}

/** Generates code that runs only if the module or class does not have a name yet. */
export function unlessDefined(code: Context, name: string, generate: () => void): void {
  const binding = bindingOf(code, name);
  const defined = new Label();
  if (binding.kind === "entry" || inMappings(code)) {
    code.hook("load_from_scope", loadMapping(code, binding), code.text(name));
  } else {
    code.primitive("own_get", loadGlobalScope(code), code.text(name));
  }
  code.jumpUnlessIs(VALUE, MISSING, defined);
  generate();
  code.place(defined);
}

/** What `locals()` means here: a mapping, or None at the top of a module. */
export function loadLocalScope(code: Context): Input {
  const { scope } = code;
  if (scope.kind === "class") return loadVariable(code, scope.variable(NAMESPACE));
  if (scope.kind === "module" && scope.parent === null) return inMappings(code) ? loadNamespace(code, null) : code.none;
  return code.withTemporaries(() => {
    const snapshot = code.save(code.primitive("dict_new"));
    for (const variable of visibleVariables(scope)) {
      const slot = code.slotOf(variable);
      const unbound = new Label();
      const cell = variable.captured ? slot : code.emit("MakeCell", { slot });
      code.jumpIfIs(code.primitive("cell_get", cell), MISSING, unbound);
      storeItem(code, snapshot, code.text(variable.name), VALUE);
      code.place(unbound);
    }
    return code.load(snapshot);
  });
}

function visibleVariables(scope: Scope): LocalVariable[] {
  const own = scope.hasVariables ? [...scope.variables.values()] : [];
  // CPython lists the cells after the plain variables and the parameters.
  const isLate = (variable: LocalVariable) => variable.captured && !scope.usage(variable.name).parameter;
  own.sort((left, right) => Number(isLate(left)) - Number(isLate(right)));
  const outer = scope.frame === scope || scope.parent === null ? scope.free : visibleVariables(scope.parent);
  const visible = [...own, ...outer.filter(({ name }) => !own.some((variable) => variable.name === name))];
  return visible.filter(({ name }) => !isHiddenName(name));
}
