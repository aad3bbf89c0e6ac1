// What `kernel.NAME` means in library code: a constant, an instruction, a primitive, a hook or a decorator.

import type { Constant, Input } from "../../isa/code.ts";
import { type HookName, hooks } from "../../isa/hooks.ts";
import { isPrimitiveName, primitives } from "../../isa/primitives/index.ts";
import { Fault } from "../fault.ts";
import type { Expression, ExpressionOf } from "../syntax/ast.ts";
import { sentinel, textOf } from "./constants.ts";
import type { Context } from "./context.ts";
import { evaluate, evaluateAll } from "./expressions/evaluate.ts";

interface Operation {
  readonly arity: number;
  emit(code: Context, inputs: Input[]): Input;
}

const INSTRUCTIONS: Readonly<Record<string, Operation>> = {
  make_object: { arity: 1, emit: (code, [type]) => code.emit("MakeObject", { class: type }) },
  resume: { arity: 2, emit: (code, [generator, sent]) => code.emit("Resume", { generator, sent }) },
  this_module: { arity: 0, emit: (code) => code.emit("LoadModule", {}) },
  is_instance: {
    arity: 2,
    emit(code, [object, type]) {
      code.emit("CheckSelf", { object, class: type });
      return code.emit("LoadStatus", { negate: false });
    },
  },
};

/** The NAME of `kernel.NAME`. */
export function kernelName(code: Context, node: Expression): string | null {
  if (!code.inLibrary || node.kind !== "Attribute") return null;
  return node.value.kind === "Name" && node.value.id === "kernel" ? node.attr : null;
}

export function kernelConstant(code: Context, node: Expression): Constant | null {
  const name = kernelName(code, node);
  if (name === null) return null;
  if (name === "MISSING" || name === "DECLINED" || name === "DONE") return sentinel(name);
  throw new Fault(`kernel.${name} is not a constant`, node.span);
}

function operationNamed(name: string): Operation | undefined {
  if (Object.hasOwn(INSTRUCTIONS, name)) return INSTRUCTIONS[name];
  if (isPrimitiveName(name)) {
    return { arity: primitives[name].takes.length, emit: (code, inputs) => code.primitive(name, ...inputs) };
  }
  if (!Object.hasOwn(hooks, name)) return undefined;
  const [parameters] = hooks[name as HookName];
  const arity = parameters === "" ? 0 : parameters.split(",").length;
  return { arity, emit: (code, inputs) => code.hook(name as HookName, ...inputs) };
}

export function kernelCall(code: Context, name: string, { args, keywords, span }: ExpressionOf<"Call">): Input {
  if (name === "cast" && args.length === 2) return evaluate(code, args[1]);
  const operation = operationNamed(name);
  if (operation === undefined) throw new Fault(`the kernel has no '${name}'`, span);
  if (args.length !== operation.arity || keywords.length > 0) {
    throw new Fault(`kernel.${name} takes ${operation.arity} positional arguments`, span);
  }
  const inputs = evaluateAll(code, args);
  return operation.emit(code.at(span), inputs);
}

/** A definition's decorators, with those that the compiler reads taken out. */
export interface Decoration {
  readonly name: string;
  /** Whether it is bound under `name` too, in the core and in `builtins`. */
  readonly exported: boolean;
  readonly final: boolean;
  readonly decorators: readonly Expression[];
}

export function readDecorators(code: Context, node: { name: string; decoratorList: Expression[] }): Decoration {
  const decoration = { name: node.name, exported: false, final: false, decorators: [] as Expression[] };
  for (const decorator of node.decoratorList) {
    const marker = kernelName(code, decorator.kind === "Call" ? decorator.func : decorator);
    if (marker === null) {
      decoration.decorators.push(decorator);
    } else if (marker !== "named" && !code.inCore) {
      throw new Fault(`kernel.${marker} is no decorator outside the core`, decorator.span);
    } else if (marker === "final") {
      decoration.final = true;
    } else {
      decoration.name = givenName(marker, decorator);
      decoration.exported ||= marker === "builtin";
    }
  }
  return decoration;
}

function givenName(marker: string, decorator: Expression): string {
  if (marker !== "builtin" && marker !== "named") throw new Fault(`kernel.${marker} is no decorator`, decorator.span);
  const argument = decorator.kind === "Call" && decorator.args.length === 1 ? decorator.args[0] : null;
  if (argument?.kind === "Constant" && argument.value.type === "str") return textOf(argument.value.value);
  throw new Fault(`kernel.${marker} takes one string literal`, decorator.span);
}
