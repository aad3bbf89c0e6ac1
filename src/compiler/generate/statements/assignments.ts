// Assignment, in all its forms, and `del`.

import { type Input, VALUE } from "../../../isa/code.ts";
import { Fault } from "../../fault.ts";
import type { Expression, ExpressionOf, StatementOf } from "../../syntax/ast.ts";
import { subexpressions } from "../../walk.ts";
import { int } from "../constants.ts";
import type { Context } from "../context.ts";
import { isStarred } from "../expressions/displays.ts";
import { arithmetic, evaluate, evaluateAfter, evaluateAll, isDirect } from "../expressions/evaluate.ts";
import { bindingOf, deleteName, loadName, storeItem, storeName } from "../names.ts";
import { fromAttributeName } from "../spans.ts";

type Sequence = ExpressionOf<"Tuple" | "List">;
/** A target inside an object. Its parts are the object and, for a subscript, the key. */
type Place = ExpressionOf<"Attribute" | "Subscript">;

const isSequence = (node: Expression) => node.kind === "Tuple" || node.kind === "List";
const isPlace = (node: Expression) => node.kind === "Attribute" || node.kind === "Subscript";
const isPlainName = (node: Expression) => node.kind === "Name";

function atPlace(code: Context, place: Place): Context {
  return code.at(
    place.kind === "Attribute" ? fromAttributeName(place.span, place) : code.unit.source.subscriptSpan(place),
  );
}

export function storeAttribute(code: Context, object: Input, name: string, from: Input): void {
  code.emit("LoadSource", { from });
  code.emit("StoreAttrIndex", { object, name });
}

function storePlace(code: Context, place: Place, [object, key]: readonly Input[], from: Input): void {
  atPlace(code, place);
  if (place.kind === "Attribute") storeAttribute(code, object, code.scope.mangle(place.attr), from);
  else storeItem(code, object, key, from);
}

export function assign(code: Context, target: Expression, value: Input): void {
  code.withTemporaries(() => {
    if (target.kind === "Name") storeName(code.at(target.span), target.id, value);
    else if (isSequence(target)) unpack(code, target, value);
    else if (isPlace(target)) {
      const [from, ...parts] = evaluateAfter(code, value, subexpressions(target));
      storePlace(code, target, parts, from);
    } else throw new Fault("starred assignment target must be in a list or tuple", target.span);
  });
}

function unpack(code: Context, { elts, span }: Sequence, value: Input): void {
  const star = elts.findIndex(isStarred);
  if (star !== elts.findLastIndex(isStarred)) throw new Fault("multiple starred expressions in assignment", span);
  code.at(span);
  if (star < 0) code.emit("Unpack", { sequence: value, count: elts.length });
  else code.hook("unpack_starred", value, code.constant(int(star)), code.constant(int(elts.length - star - 1)));
  const sequence = code.save(VALUE);
  const targets = elts.map((each) => (isStarred(each) ? each.value : each));
  const element = (index: number) => code.emit("LoadElement", { sequence, index });
  // Storing anywhere but in a variable or a module may run code that changes the list being unpacked.
  const isInert = (each: Expression) => isPlainName(each) && bindingOf(code, each.id).kind !== "entry";
  const saved = targets.every(isInert) ? null : targets.map((_, index) => code.save(element(index)));
  for (const [index, target] of targets.entries()) assign(code, target, saved?.[index] ?? element(index));
}

export function assignStatement(code: Context, { targets, value }: StatementOf<"Assign">): void {
  const [first] = targets;
  if (targets.length === 1 && isSequence(first) && isSequence(value) && first.elts.length === value.elts.length) {
    if (![...first.elts, ...value.elts].some(isStarred)) {
      assignPairwise(code, first.elts, value.elts);
      return;
    }
  }
  const input = evaluate(code, value);
  const shared = targets.length === 1 ? input : code.at(value.span).copy(input);
  for (const target of targets) assign(code, target, shared);
}

/** `a, b = b, a + b`, without the tuple. */
function assignPairwise(code: Context, targets: readonly Expression[], values: readonly Expression[]): void {
  const inputs = values.map((node, index) => {
    const isRebound = (target: Expression) =>
      isSequence(target) || (isPlainName(target) && isPlainName(node) && target.id === node.id);
    const mustCopy = isDirect(code, node) && targets.slice(0, index).some(isRebound);
    const input = evaluate(code, node);
    code.at(node.span);
    return mustCopy ? code.copy(input) : code.hold(input);
  });
  for (const [index, target] of targets.entries()) assign(code, target, inputs[index]);
}

export function augmentedAssignment(code: Context, { target, op, value, span }: StatementOf<"AugAssign">): void {
  const combine = (current: Input) => {
    const [left, right] = evaluateAfter(code, current, [value]);
    return arithmetic(code.at(span), op, left, right, true);
  };
  if (isPlainName(target)) {
    assign(code, target, combine(loadName(code.at(target.span), target.id)));
  } else if (isPlace(target)) {
    const parts = subexpressions(target).map((part) => code.hold(evaluate(code, part)));
    const [object, key] = parts;
    atPlace(code, target);
    if (target.kind === "Subscript") code.emit("LoadItem", { object, key });
    else code.emit("LoadAttrIndex", { object, name: code.scope.mangle(target.attr) });
    storePlace(code, target, parts, combine(VALUE));
  }
}

export function deleteTarget(code: Context, target: Expression): void {
  if (isPlainName(target)) deleteName(code.at(target.span), target.id);
  else if (isSequence(target)) for (const each of target.elts) deleteTarget(code, each);
  else if (isPlace(target)) {
    code.withTemporaries(() => {
      const [object, key] = evaluateAll(code, subexpressions(target));
      atPlace(code, target);
      if (target.kind === "Subscript") code.hook("delete_item", object, key);
      else code.hook("delete_attribute", object, code.text(code.scope.mangle(target.attr)));
    });
  }
}
