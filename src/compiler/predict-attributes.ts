// Predicts the layout of a class's instances from what its methods store on `self`.

import type { Expression, Statement } from "./syntax/ast.ts";
import { isFunctionDefinition, present, statementsOfScope, walk } from "./walk.ts";

const WITHOUT_SELF = new Set(["staticmethod", "classmethod", "__new__", "__init_subclass__", "__class_getitem__"]);

/** The attribute names, not yet mangled, with those of `__init__` first. */
export function predictAttributes(classBody: readonly Statement[]): string[] {
  const methods = statementsOfScope(classBody)
    .filter(isFunctionDefinition)
    .filter((method) => !WITHOUT_SELF.has(method.name))
    .filter((method) => !method.decoratorList.some((each) => each.kind === "Name" && WITHOUT_SELF.has(each.id)))
    .sort((left, right) => Number(right.name === "__init__") - Number(left.name === "__init__"));
  const names = new Set<string>();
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
