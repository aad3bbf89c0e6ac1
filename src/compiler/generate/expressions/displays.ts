// Lists, tuples, sets, dicts and f-strings that are written out item by item.

import type { Input, Span } from "../../../isa/code.ts";
import type { Expression, ExpressionOf } from "../../syntax/ast.ts";
import { foldItems } from "../constants.ts";
import type { Context } from "../context.ts";
import { storeItem } from "../names.ts";
import { evaluate, evaluateAll } from "./evaluate.ts";

/** The most items that one instruction gathers. The rest are appended, so that a long display needs few temporaries. */
const MOST_GATHERED = 24;

export const isStarred = (node: Expression) => node.kind === "Starred";

/** Adds the items of `*iterable` to a list. */
type Extend = (list: Input, iterable: Input) => void;

export function listDisplay(code: Context, nodes: readonly Expression[], span: Span, extend?: Extend): Input {
  const constants = nodes.length > MOST_GATHERED && !code.inCore ? foldItems(nodes) : null;
  if (constants !== null) {
    const list = code.at(span).save(code.emit("MakeList", { items: [] }));
    code.hook("extend_display", list, code.constant(constants));
    return code.load(list);
  }
  const firstStar = nodes.findIndex(isStarred);
  const count = Math.min(firstStar < 0 ? nodes.length : firstStar, MOST_GATHERED);
  const start = code.withTemporaries(() => {
    const items = evaluateAll(code, nodes.slice(0, count));
    return code.at(span).emit("MakeList", { items });
  });
  if (count === nodes.length) return start;
  const list = code.save(start);
  for (const node of nodes.slice(count)) {
    const item = evaluate(code, isStarred(node) ? node.value : node);
    code.quietly(span);
    if (!isStarred(node)) code.primitive("list_append", list, item);
    else if (extend === undefined) code.hook("extend_display", list, item);
    else extend(list, item);
  }
  return code.load(list);
}

export function tupleDisplay(code: Context, nodes: readonly Expression[], span: Span): Input {
  const constant = foldItems(nodes);
  if (constant !== null) return code.constant(constant);
  if (nodes.length > MOST_GATHERED || nodes.some(isStarred)) {
    return code.primitive("list_to_tuple", listDisplay(code, nodes, span));
  }
  const items = evaluateAll(code, nodes);
  return code.at(span).emit("MakeTuple", { items });
}

export function setDisplay(code: Context, { elts, span }: ExpressionOf<"Set">): Input {
  const constants = elts.length > 2 ? foldItems(elts) : null;
  if (constants !== null) return code.at(span).hook("constant_set", code.constant(constants));
  const set = code.at(span).save(code.primitive("set_new"));
  for (const node of elts) {
    const item = evaluate(code, isStarred(node) ? node.value : node);
    code.quietly(span).hook(isStarred(node) ? "update_set" : "add_to_set", set, item);
  }
  return code.load(set);
}

export function dictDisplay(code: Context, { keys, values, span }: ExpressionOf<"Dict">): Input {
  const empty = code.at(span).primitive("dict_new");
  if (keys.length === 0) return empty;
  const dict = code.save(empty);
  for (const [index, keyNode] of keys.entries()) {
    code.withTemporaries(() => {
      const [key, value] = evaluateAll(code, [keyNode, values[index]]);
      code.quietly(span);
      if (keyNode === null) code.hook("update_display", dict, value);
      else storeItem(code, dict, key, value);
    });
  }
  return code.at(span).load(dict);
}

/** A dict from names to values, each computed in turn. */
export function namedValues(code: Context, entries: readonly (readonly [string, () => Input])[]): Input {
  return code.withTemporaries(() => {
    const dict = code.save(code.primitive("dict_new"));
    for (const [name, compute] of entries) storeItem(code, dict, code.text(name), compute());
    return code.load(dict);
  });
}

export function formattedString(code: Context, { values, span }: ExpressionOf<"JoinedStr">): Input {
  if (values.length === 0) return code.text("");
  if (values.length === 1) return evaluate(code, values[0]);
  if (values.length > 2) return code.primitive("str_join", code.text(""), tupleDisplay(code, values, span));
  const parts = evaluateAll(code, values);
  return code.at(span).primitive("str_concat", ...parts);
}

export function formattedValue(code: Context, node: ExpressionOf<"FormattedValue">): Input {
  const { conversion, formatSpec, span } = node;
  const [plain, given] = evaluateAll(code, [node.value, formatSpec]);
  let spec = formatSpec === null ? code.text("") : given;
  let value = plain;
  code.at(span);
  if (conversion !== null) {
    spec = code.hold(spec);
    value = code.hook("convert_value", plain, code.text(conversion));
  }
  return code.hook("format_value", value, spec);
}
