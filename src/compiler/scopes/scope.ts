// Scopes, their variables, and what a name denotes in each.

import type { Span } from "../syntax/ast.ts";

/**
 * A `function` is also a lambda. A `lazy` scope computes a type parameter's bound or an alias's value. The scopes of a
 * `comprehension` and of `type parameters` are inlined: their variables live in the frame of the scope around them.
 */
export type ScopeKind = "module" | "class" | "function" | "generator expression" | "lazy" | InlinedKind;
type InlinedKind = "comprehension" | "type parameters";

/** Something that occupies a slot. Variables are told apart by identity, since one frame may have several of a name. */
export interface LocalVariable {
  readonly name: string;
  readonly owner: Scope;
  /** Whether another frame shares it, so that its slot holds a cell. */
  captured: boolean;
}

export type Binding =
  | { readonly kind: "variable"; readonly variable: LocalVariable }
  | { readonly kind: "global" }
  /** An entry of a class's namespace, or of `exec`'s locals if that is null. Loading it may fall back. */
  | { readonly kind: "entry"; readonly namespace: LocalVariable | null; readonly fallback: Binding };

/** How one scope mentions one name. */
export interface Usage {
  read?: boolean;
  bound?: boolean;
  parameter?: boolean;
  /** It is a parameter that an argument fills by position. */
  positional?: boolean;
  annotated?: boolean;
  /** It is unbound by `del` or at the end of an `except` clause. */
  deleted?: boolean;
  /** It is bound by `:=`, so that it may change in the middle of an expression. */
  volatile?: boolean;
  declared?: { readonly as: "global" | "nonlocal"; readonly span: Span };
}

// Names that no program can spell.
export const NAMESPACE = ".namespace";
export const ITERATOR = ".0";
export const TYPE_PARAMETERS = ".type_params";
export const isHiddenName = (name: string): boolean => name.startsWith(".");

export class Scope {
  readonly kind: ScopeKind;
  readonly parent: Scope | null;
  /** The scope whose frame holds this one's variables. */
  readonly frame: Scope;
  /** The class whose name private names take. */
  readonly className: string | null;
  readonly children: Scope[] = [];
  readonly usages = new Map<string, Usage>();
  /** Its own variables, parameters first. A class has only its namespace and perhaps `__class__`. */
  readonly variables = new Map<string, LocalVariable>();
  readonly bindings = new Map<string, Binding>();
  /** The variables of outer frames that this frame, or one inside it, uses. */
  readonly free: LocalVariable[] = [];
  /** What error messages call it. */
  description: string;
  yields = false;
  isAsync = false;
  hasAnnotations = false;

  constructor(kind: ScopeKind, parent: Scope | null, className = parent?.className ?? null) {
    this.kind = kind;
    this.description = kind;
    this.parent = parent;
    this.className = className;
    this.frame = parent !== null && (kind === "comprehension" || kind === "type parameters") ? parent.frame : this;
    parent?.children.push(this);
  }

  get isComprehension(): boolean {
    return this.kind === "comprehension" || this.kind === "generator expression";
  }

  /** Whether the names it binds are variables, and not entries of a module or a mapping. */
  get hasVariables(): boolean {
    return this.kind !== "module" && this.kind !== "class";
  }

  mangle(name: string): string {
    if (this.className === null || !name.startsWith("__") || name.endsWith("__") || name.includes(".")) return name;
    const prefix = this.className.replace(/^_+/, "");
    return prefix === "" ? name : `_${prefix}${name}`;
  }

  /** The usage of a name that is already mangled, which this call adds if it is new. */
  usage(name: string): Usage {
    const usage = this.usages.get(name) ?? {};
    this.usages.set(name, usage);
    return usage;
  }

  /** The variable of this name, which this call adds if it is new. */
  variable(name: string): LocalVariable {
    const variable = this.variables.get(name) ?? { name, owner: this, captured: false };
    this.variables.set(name, variable);
    return variable;
  }

  /** This scope's variables and those of the scopes inlined in it. */
  frameVariables(): LocalVariable[] {
    const inlined = this.children.filter((child) => child.frame === this.frame);
    return [...this.variables.values(), ...inlined.flatMap((child) => child.frameVariables())];
  }
}
