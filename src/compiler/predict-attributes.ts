// Predicts the layout of a class's instances from its fields and what its methods store on `self`.

import type { Expression, Statement, StatementOf } from "./syntax/ast.ts";
import { unparse } from "./syntax/unparse.ts";
import { isFunctionDefinition, present, statementsOfScope, walk } from "./walk.ts";

const WITHOUT_SELF = new Set(["staticmethod", "classmethod", "__new__", "__init_subclass__", "__class_getitem__"]);

const NOT_A_FIELD = /^\W*(\w+\.)*(ClassVar|InitVar|KW_ONLY)\b/;

/** The annotated names that a decorator such as `dataclass` will store on each instance. */
function fieldsOf({ body, decoratorList }: StatementOf<"ClassDef">): string[] {
  if (decoratorList.length === 0) return [];
  return statementsOfScope(body).flatMap((node) => {
    if (node.kind !== "AnnAssign" || node.target.kind !== "Name") return [];
    return NOT_A_FIELD.test(unparse(node.annotation)) ? [] : [node.target.id];
  });
}

/** The attribute names, not yet mangled: the fields, then those of `__init__`, then the rest. */
export function predictAttributes(node: StatementOf<"ClassDef">): string[] {
  const methods = statementsOfScope(node.body)
    .filter(isFunctionDefinition)
    .filter((method) => !WITHOUT_SELF.has(method.name))
    .filter((method) => !method.decoratorList.some((each) => each.kind === "Name" && WITHOUT_SELF.has(each.id)))
    .sort((left, right) => Number(right.name === "__init__") - Number(left.name === "__init__"));
  const names = new Set(fieldsOf(node));
  for (const { args, body } of methods) {
    const self = (args.posonlyargs.at(0) ?? args.args.at(0))?.arg;
    walk(statementsOfScope(body).flatMap(targetsOf), (target) => {
      if (target.kind === "Attribute" && target.value.kind === "Name" && target.value.id === self) {
        names.add(target.attr);
      }
      if (target.kind === "Starred") return [target.value];
      return target.kind === "Tuple" || target.kind === "List" ? target.elts : [];
    });
  }
  return [...names];
}

function targetsOf(node: Statement): Expression[] {
  switch (node.kind) {
    case "Assign":
      return node.targets;
    case "AnnAssign":
      return node.value === null ? [] : [node.target];
    case "For":
    case "AsyncFor":
      return [node.target];
    case "With":
    case "AsyncWith":
      return present(node.items.map((item) => item.optionalVars));
    default:
      return [];
  }
}
