// The state of the first pass of scope analysis, which records how each scope mentions each name.

import { Fault } from "../fault.ts";
import type { Span } from "../syntax/ast.ts";
import { Scope, type ScopeKind, type Usage } from "./scope.ts";

export class Collector {
  readonly module: Scope;
  /** Each scope under the node that opens it. That of type parameters is under their list. */
  readonly scopes = new Map<object, Scope>();
  /** Whether annotations are kept as text, under `from __future__ import annotations`. */
  readonly postponesAnnotations: boolean;
  scope: Scope;
  /** Whether the expression being read is the iterable of a comprehension. */
  inIterable = false;

  constructor(postponesAnnotations: boolean, module: Scope) {
    this.module = this.scope = module;
    this.postponesAnnotations = postponesAnnotations;
  }

  within(node: object, kind: ScopeKind, visit: (scope: Scope) => void, className?: string): void {
    const outer = this.scope;
    this.scope = new Scope(kind, outer, className);
    this.scopes.set(node, this.scope);
    visit(this.scope);
    this.scope = outer;
  }

  usage(name: string): Usage {
    return this.scope.usage(this.scope.mangle(name));
  }

  read(name: string): void {
    this.usage(name).read = true;
    if (name === "super" && this.scope.hasVariables) this.read("__class__");
  }

  bind(name: string, span: Span, scope = this.scope): Usage {
    if (name === "__debug__") throw new Fault("cannot assign to __debug__", span);
    const usage = scope.usage(scope.mangle(name));
    usage.bound = true;
    if (usage.declared?.as === "global") this.module.usage(scope.mangle(name)).bound = true;
    return usage;
  }

  parameter(name: string, span: Span): void {
    const usage = this.bind(name, span);
    if (usage.parameter) throw new Fault(`duplicate argument '${name}' in function definition`, span);
    usage.parameter = true;
  }

  declare(name: string, as: "global" | "nonlocal", span: Span): void {
    const usage = this.usage(name);
    if (usage.parameter) throw new Fault(`name '${name}' is parameter and ${as}`, span);
    if (usage.read) throw new Fault(`name '${name}' is used prior to ${as} declaration`, span);
    if (usage.annotated) throw new Fault(`annotated name '${name}' can't be ${as}`, span);
    if (usage.bound && usage.declared === undefined) {
      throw new Fault(`name '${name}' is assigned to before ${as} declaration`, span);
    }
    if (usage.declared !== undefined && usage.declared.as !== as) {
      throw new Fault(`name '${name}' is nonlocal and global`, usage.declared.span);
    }
    usage.declared ??= { as, span };
    // The top level of `exec` must then use its globals for the name too.
    if (as === "global") this.module.usage(this.scope.mangle(name)).declared ??= usage.declared;
  }
}
