// Operators, truth and subscripts, for both tiers. The steps are those of docs/kernel.md.

import type { HookName } from "../../isa/hooks.ts";
import type { InstructionOf } from "../../isa/instructions.ts";
import { arithmeticOf, arithmeticStems, comparisonStems, isInPlace, unaryStems } from "../../isa/operators.ts";
import type { Machine } from "../machine.ts";
import { linkShortcuts, type Shortcut, tryShortcuts } from "../primitives/glue.ts";
import type { Class } from "../values/class.ts";
import type { Closure } from "../values/function.ts";
import type { Outcome, Value } from "../values/index.ts";
import { DECLINED, Kind, None, NotImplemented } from "../values/kinds.ts";
import { Seen, sortOf } from "../values/sorts.ts";
import { isKind } from "../values/tests.ts";
import { andThen, callFunction, callHook, specialMethod } from "./calls.ts";

/** An operator, with everything that applying it needs looked up. */
export interface Operator {
  readonly symbol: string;
  readonly shortcuts: readonly Shortcut[];
  readonly method: string;
  readonly inPlaceMethod: string | null;
  readonly reflected: string | null;
  readonly hook: HookName;
  readonly declinedHook: HookName;
}

type OperatorInstruction = InstructionOf<"Binary" | "Compare" | "Unary">;

function describe({ op, operator }: OperatorInstruction): Operator {
  const plain = {
    symbol: operator,
    inPlaceMethod: null,
    reflected: null,
    shortcuts: linkShortcuts(`${op} ${operator}`),
  };
  if (op === "Unary") return { ...plain, method: `__${unaryStems[operator]}__`, hook: "unary", declinedHook: "unary" };
  if (op === "Compare") {
    return { ...plain, method: `__${comparisonStems[operator]}__`, hook: "compare", declinedHook: "compare_declined" };
  }
  const stem = arithmeticStems[arithmeticOf(operator)];
  return {
    symbol: operator,
    inPlaceMethod: isInPlace(operator) ? `__i${stem}__` : null,
    shortcuts: linkShortcuts(`Binary ${arithmeticOf(operator)}`),
    method: `__${stem}__`,
    reflected: `__r${stem}__`,
    hook: "binary",
    declinedHook: "binary_declined",
  };
}

const operators = new Map<string, Operator>();

export function linkOperator(instruction: OperatorInstruction): Operator {
  const key = instruction.op + instruction.operator;
  const operator = operators.get(key) ?? describe(instruction);
  operators.set(key, operator);
  return operator;
}

/** The method that is called directly for operands of these classes. */
export function operatorMethod(machine: Machine, operator: Operator, left: Class, right: Class): Closure | undefined {
  if (left !== right && machine.objectTable.descends(right, left)) return undefined;
  const { inPlaceMethod, method } = operator;
  return specialMethod(left, inPlaceMethod !== null && left.find(inPlaceMethod) !== null ? inPlaceMethod : method);
}

/** The method that is called directly for a number on the left, whose own could only give NotImplemented. */
export function reflectedMethod({ reflected }: Operator, right: Class): Closure | undefined {
  return reflected === null || right.wraps ? undefined : specialMethod(right, reflected);
}

/** A binary operator or a comparison, once its primitives have declined. */
export function dispatchOperator(machine: Machine, operator: Operator, left: Value, right: Value): Outcome {
  const rightClass = machine.typeOf(right);
  const reflected = sortOf(left) & (Seen.Int | Seen.Float) ? reflectedMethod(operator, rightClass) : undefined;
  const method = reflected ?? operatorMethod(machine, operator, machine.typeOf(left), rightClass);
  if (method === undefined) return callHook(machine, operator.hook, [operator.symbol, left, right]);
  const outcome = callFunction(machine, method, reflected ? [right, left] : [left, right]);
  if (outcome !== undefined && outcome !== NotImplemented) return outcome;
  const hook = reflected ? "binary_unsupported" : operator.declinedHook;
  return andThen(machine, outcome, { kind: "operator", hook, operator: operator.symbol, left, right });
}

export function applyOperator(machine: Machine, operator: Operator, left: Value, right: Value): Outcome {
  const outcome = tryShortcuts(machine, operator.shortcuts, [left, right]);
  return outcome === DECLINED ? dispatchOperator(machine, operator, left, right) : outcome;
}

export function applyUnary(machine: Machine, operator: Operator, operand: Value): Outcome {
  const outcome = tryShortcuts(machine, operator.shortcuts, [operand]);
  if (outcome !== DECLINED) return outcome;
  const method = specialMethod(machine.typeOf(operand), operator.method);
  return method ? callFunction(machine, method, [operand]) : callHook(machine, "unary", [operator.symbol, operand]);
}

export function isAlwaysTrue(cls: Class): boolean {
  return cls.find("__bool__") === null && cls.find("__len__") === null;
}

export function testTruth(machine: Machine, value: Value): Outcome {
  if (typeof value !== "object") return Boolean(value);
  switch (value.kind) {
    case Kind.Singleton:
      return value !== None;
    case Kind.Float:
      return value.value !== 0;
    case Kind.Bytes:
      return value.text !== "";
    case Kind.ByteArray:
      return value.length > 0;
    case Kind.List:
    case Kind.Tuple:
      return value.items.length > 0;
    case Kind.Dict:
    case Kind.Set:
      return value.size > 0;
    default:
      return isAlwaysTrue(machine.typeOf(value)) || callHook(machine, "truth", [value]);
  }
}

export function afterContains(machine: Machine, outcome: Outcome): Outcome {
  return typeof outcome === "boolean" ? outcome : andThen(machine, outcome, { kind: "truth" });
}

export function testContains(machine: Machine, container: Value, item: Value): Outcome {
  const method = specialMethod(machine.typeOf(container), "__contains__");
  if (method === undefined) return callHook(machine, "contains", [container, item]);
  return afterContains(machine, callFunction(machine, method, [container, item]));
}

export function loadItem(machine: Machine, object: Value, key: Value): Outcome {
  // The core's class bodies use their namespaces before it has defined `dict`.
  if (machine.isStarting && isKind(object, Kind.Dict) && typeof key === "string") return object.getName(key);
  const method = specialMethod(machine.typeOf(object), "__getitem__") ?? machine.hook("get_item");
  return callFunction(machine, method, [object, key]);
}

export function storeItem(machine: Machine, object: Value, key: Value, value: Value): Outcome {
  if (machine.isStarting && isKind(object, Kind.Dict) && typeof key === "string") {
    object.setName(key, value);
    return None;
  }
  const method = specialMethod(machine.typeOf(object), "__setitem__") ?? machine.hook("set_item");
  return callFunction(machine, method, [object, key, value]);
}
