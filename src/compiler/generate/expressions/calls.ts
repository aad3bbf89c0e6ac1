// Calls: through a prepared frame where the arguments can be counted, and through a list and a dict where not.

import { type Input, type Span, VALUE } from "../../../isa/code.ts";
import { cleaningGenerator } from "../../cleanups.ts";
import { Fault } from "../../fault.ts";
import type { Expression, ExpressionOf, Keyword } from "../../syntax/ast.ts";
import { maySuspend } from "../../walk.ts";
import { isClassicAttribute } from "../classic.ts";
import type { Context } from "../context.ts";
import { kernelCall, kernelName } from "../kernel.ts";
import { bindingOf, loadGlobalScope, loadLocalScope, loadName, loadVariable, storeItem } from "../names.ts";
import { fromAttributeName } from "../spans.ts";
import { isStarred, listDisplay, namedValues } from "./displays.ts";
import { evaluate, evaluateAll } from "./evaluate.ts";

type Call = ExpressionOf<"Call">;

const argumentsOf = (node: Call): Expression[] => [...node.args, ...node.keywords.map((keyword) => keyword.value)];
const isUnpacking = (node: Call): boolean => node.args.some(isStarred) || node.keywords.some(({ arg }) => arg === null);

/** A generator cannot be suspended while it is preparing a frame, so such arguments are computed beforehand. */
function suspendsInArguments(code: Context, node: Call): boolean {
  const { yields, isAsync } = code.scope.frame;
  return (yields || isAsync) && maySuspend(argumentsOf(node));
}

/** The attribute that a call goes through, if the object can be passed as a context. */
function methodOf(code: Context, node: Call): ExpressionOf<"Attribute"> | null {
  if (node.func.kind !== "Attribute" || isClassicAttribute(code, node.func.attr)) return null;
  return isUnpacking(node) || suspendsInArguments(code, node) ? null : node.func;
}

/** What a call evaluates first, and `applyCall` takes. */
export function callHead(code: Context, node: Call): Expression {
  return methodOf(code, node)?.value ?? node.func;
}

export function applyCall(code: Context, node: Call, head: Input): Input {
  const result = callFrom(code, node, head);
  return cleaningGenerator(code.unit.cleanups, node) === null ? result : code.hook("watch_generator", result);
}

function callFrom(code: Context, node: Call, head: Input): Input {
  const method = methodOf(code, node);
  if (method !== null) {
    code.at(fromAttributeName(method.span, method));
    code.emit("LoadAttrIndexContext", { object: head, name: code.scope.mangle(method.attr) });
    return callWithContext(code, node, method);
  }
  const callee = code.hold(head);
  if (isUnpacking(node)) {
    const [positional, keywords] = packArguments(code, node, callee);
    code.at(node.span).emit("LoadCallable", { from: callee });
    code.emit("JumpWithArguments", { positional, keywords });
    return code.emit("LoadResult", {});
  }
  const computed = suspendsInArguments(code, node)
    ? evaluateAll(code, argumentsOf(node)).map((each) => code.hold(each))
    : null;
  code.at(node.span).emit("MakeFrame", { size: node.args.length + node.keywords.length });
  storeArguments(code, node, 0, computed);
  return finishCall(code.at(node.span), callee, false);
}

/** Calls what `value` and `context` hold. */
function callWithContext(code: Context, node: Call, method: ExpressionOf<"Attribute">): Input {
  const span = fromAttributeName(node.span, method);
  const callee = code.save(VALUE);
  code.at(span).emit("MakeFrame", { size: 1 + node.args.length + node.keywords.length });
  code.emit("LoadContext", {});
  storeArguments(code, node, 1, null);
  return finishCall(code.at(span), callee, true);
}

function storeArguments(code: Context, node: Call, first: number, computed: readonly Input[] | null): void {
  for (const [index, argument] of argumentsOf(node).entries()) {
    const from = computed?.[index] ?? evaluate(code, argument);
    const name = index < node.args.length ? null : node.keywords[index - node.args.length].arg;
    const position = first + index;
    if (from === VALUE || computed !== null) code.quietly(argument.span);
    else code.at(argument.span);
    if (name === null) code.emit("StoreFrame", { position, from });
    else code.emit("StoreFrameIndex", { position, name, from });
  }
}

function finishCall(code: Context, callee: Input, hasContext: boolean): Input {
  code.emit("LoadCallable", { from: callee });
  if (hasContext) code.emit("AdjustFrame", {});
  code.emit("JumpWithFrame", {});
  code.emit("DropFrame", {});
  return code.emit("LoadResult", {});
}

/** Calls a held input with held inputs. */
export function callWith(code: Context, callee: Input, inputs: readonly Input[]): Input {
  code.emit("MakeFrame", { size: inputs.length });
  for (const [position, from] of inputs.entries()) code.emit("StoreFrame", { position, from });
  return finishCall(code, callee, false);
}

/** A list of the positional arguments, and a dict of the others or None. */
function packArguments(code: Context, node: Call, callee: Input): [Input, Input] {
  const extend = (list: Input, iterable: Input) => code.hook("extend_arguments", callee, list, iterable);
  const list = listDisplay(code, node.args, node.span, extend);
  if (node.keywords.length === 0) return [list, code.none];
  return [code.hold(list), packKeywords(code, node.keywords, callee, node.span)];
}

export function packKeywords(code: Context, keywords: readonly Keyword[], callee: Input, span: Span): Input {
  const dict = code.quietly(span).save(code.primitive("dict_new"));
  let mayRepeat = false;
  for (const { arg, value } of keywords) {
    mayRepeat ||= arg === null;
    const compute = () => evaluate(code, value);
    const input = arg !== null && mayRepeat ? namedValues(code, [[arg, compute]]) : compute();
    code.quietly(span);
    if (arg === null || mayRepeat) code.hook("merge_keywords", callee, dict, input);
    else storeItem(code, dict, code.text(arg), input);
  }
  return dict;
}

export function checkKeywords(call: { keywords: readonly Keyword[]; span: Span }): void {
  const seen = new Set<string>();
  for (const { arg, span } of call.keywords) {
    if (arg === null) continue;
    if (arg === "__debug__") throw new Fault("cannot assign to __debug__", call.span);
    if (seen.has(arg)) throw new Fault(`keyword argument repeated: ${arg}`, span);
    seen.add(arg);
  }
}

/** Generates a call that needs to know more than its arguments. Null, with nothing emitted, for any other. */
export function specialCall(code: Context, node: Call): Input | null {
  checkKeywords(node);
  const name = kernelName(code, node.func);
  if (name !== null) return kernelCall(code, name, node);
  if (needsScopes(code, node)) return callWithScopes(code, node);

  const method = methodOf(code, node);
  const direct = method === null ? null : (implicitSuper(code, method.value) ?? explicitSuper(code, method.value));
  if (method !== null && direct !== null && !code.unit.scopes.module.usages.get("super")?.bound) {
    const [owner, object] = direct();
    code.at(fromAttributeName(method.span, method));
    code.emit("LoadSuperContext", { owner, object, name: code.scope.mangle(method.attr) });
    return callWithContext(code, node, method);
  }
  const loadArguments = implicitSuper(code, node);
  if (loadArguments === null) return null;
  const callee = code.hold(loadName(code.at(node.span), "super"));
  const inputs = loadArguments().map((each) => code.hold(each));
  return callWith(code, callee, inputs);
}

/** If a node is `super()` in a method, a function that loads the two arguments that it implies. */
function implicitSuper(code: Context, node: Expression): (() => [Input, Input]) | null {
  if (node.kind !== "Call" || node.func.kind !== "Name" || node.func.id !== "super") return null;
  if (node.args.length + node.keywords.length > 0 || bindingOf(code, "super").kind !== "global") return null;
  const owner = bindingOf(code, "__class__");
  // The top level of code compiled for a stopped frame stands in that frame's method.
  const frame = code.scope.frame.kind === "module" ? (code.scope.frame.parent ?? code.scope.frame) : code.scope.frame;
  const [first] = frame.variables.values();
  if (owner.kind !== "variable" || first === undefined || !frame.usages.get(first.name)?.positional) return null;
  return () => {
    const object = code.hold(loadVariable(code.at(node.span), first));
    return [loadVariable(code, owner.variable), object];
  };
}

/** The same for `super(Owner, self)`. */
function explicitSuper(code: Context, node: Expression): (() => [Input, Input]) | null {
  if (node.kind !== "Call" || node.func.kind !== "Name" || node.func.id !== "super") return null;
  const hasTwoNames = node.args.length === 2 && node.args.every(({ kind }) => kind === "Name");
  if (!hasTwoNames || node.keywords.length > 0 || bindingOf(code, "super").kind !== "global") return null;
  return () => evaluateAll(code, node.args) as [Input, Input];
}

function needsScopes(code: Context, { func, args, keywords }: Call): boolean {
  if (func.kind !== "Name") return false;
  const inspects = ["globals", "locals", "vars", "dir"].includes(func.id) && args.length + keywords.length === 0;
  return (inspects || func.id === "eval" || func.id === "exec") && bindingOf(code, func.id).kind !== "variable";
}

function callWithScopes(code: Context, node: Call): Input {
  const callee = code.hold(evaluate(code, node.func));
  const [list, keywords] = packArguments(code, node, callee);
  const args = code.at(node.span).save(code.primitive("list_to_tuple", list));
  const dict = node.keywords.length === 0 ? code.save(code.primitive("dict_new")) : keywords;
  const globals = code.hold(loadGlobalScope(code));
  return code.hook("call_with_scope", callee, globals, loadLocalScope(code), args, dict);
}
