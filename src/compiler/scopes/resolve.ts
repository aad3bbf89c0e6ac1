// The second pass of scope analysis: decides what each name denotes, and which variables frames share.

import { Fault } from "../fault.ts";
import { type Binding, type LocalVariable, NAMESPACE, type Scope } from "./scope.ts";

const GLOBAL: Binding = { kind: "global" };

/** Fills in `variables`, `bindings` and `free` throughout. `inMapping` says that top-level names are `exec`'s locals. */
export function resolveNames(scope: Scope, inMapping: boolean): void {
  for (const [name, usage] of scope.usages) {
    if (scope.hasVariables && usage.bound && usage.declared === undefined) scope.variable(name);
    scope.bindings.set(name, bindingOf(scope, name, inMapping));
  }
  for (const child of scope.children) resolveNames(child, inMapping);
  scope.free.sort((left, right) => Number(left.name > right.name) - Number(left.name < right.name));
}

function bindingOf(scope: Scope, name: string, inMapping: boolean): Binding {
  const { declared, bound } = scope.usage(name);
  if (declared?.as === "global") return GLOBAL;
  if (declared?.as === "nonlocal") {
    if (scope.kind === "module") throw new Fault("nonlocal declaration not allowed at module level", declared.span);
    const binding = enclosingBinding(scope, name);
    if (binding.kind === "global") throw new Fault(`no binding for nonlocal '${name}' found`, declared.span);
    return binding;
  }
  if (scope.kind === "module" && scope.parent !== null) return enclosingBinding(scope, name);
  if (scope.hasVariables && bound) return { kind: "variable", variable: scope.variable(name) };

  const host = visibleNamespace(scope, name);
  if (host?.kind === "class" && host.usages.get(name)?.declared?.as !== "global") {
    const fallback = host.usages.get(name)?.bound ? GLOBAL : enclosingBinding(scope, name);
    return { kind: "entry", namespace: share(host.variable(NAMESPACE), scope), fallback };
  }
  if (host?.kind === "module" && inMapping && scope.frame === host) {
    return { kind: "entry", namespace: null, fallback: GLOBAL };
  }
  return host === null ? enclosingBinding(scope, name) : GLOBAL;
}

/** The class or module whose entries a scope sees: itself, or the one that its type parameters are written in. */
function visibleNamespace(scope: Scope, name: string): Scope | null {
  let host: Scope | null = scope;
  while (host !== null && (host.kind === "lazy" || host.kind === "type parameters")) {
    host = host.usages.get(name)?.bound ? null : host.parent;
  }
  return host?.hasVariables === false ? host : null;
}

function enclosingBinding(scope: Scope, name: string): Binding {
  for (let outer = scope.parent; outer !== null; outer = outer.parent) {
    if (outer.kind === "class" && name === "__class__") {
      outer.variable(name).captured = true;
      return { kind: "variable", variable: share(outer.variable(name), scope) };
    }
    const usage = outer.hasVariables ? outer.usages.get(name) : undefined;
    if (usage?.declared?.as === "global") break;
    if (usage?.bound && usage.declared === undefined) {
      return { kind: "variable", variable: share(outer.variable(name), scope) };
    }
  }
  return GLOBAL;
}

/** Passes a variable down through every frame between its owner and its user. */
function share(variable: LocalVariable, user: Scope): LocalVariable {
  for (let frame = user.frame; frame !== variable.owner.frame && frame.parent !== null; frame = frame.parent.frame) {
    variable.captured = true;
    if (!frame.free.includes(variable)) frame.free.push(variable);
  }
  return variable;
}
