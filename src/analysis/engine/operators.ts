// The types that operators give.

import {
  type ArithmeticOperator,
  arithmeticOf,
  arithmeticStems,
  type BinaryOperator,
  type Comparison,
  comparisonStems,
  isInPlace,
  type UnaryOperator,
  unaryStems,
} from "../../isa/operators.ts";
import { mayDefine, special } from "./attributes.ts";
import { isOpen } from "./escape.ts";
import { addKey, annotation, contentsOf, itemsOf, updateDict } from "./iteration.ts";
import { comparesBlindly, compareWithin, consume, mayBeMapping, show, testTruth, toNumber } from "./protocols.ts";
import {
  type Atom,
  BOOL,
  COMPLEX,
  type Container,
  FLOAT,
  INT,
  NOT_IMPLEMENTED,
  NOTHING,
  union,
  unionAll,
  unionOver,
  type Values,
  without,
} from "./values.ts";
import type { World } from "./world.ts";

/** Each kind of number converts to those after it. */
const NUMBERS = [BOOL, INT, FLOAT, COMPLEX];
const [BOOL_RANK, INT_RANK, FLOAT_RANK] = NUMBERS.keys();
const SEQUENCES = new Set(["str", "bytes", "list", "tuple"]);
const SETS = new Set(["set", "frozenset"]);
const REFLECTED: Record<Comparison, Comparison> = {
  "==": "==",
  "!=": "!=",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

const rankOf = (atom: Atom): number => NUMBERS.indexOf(atom.only);
const builtinName = (atom: Atom): string => (atom.kind === "plain" || atom.kind === "container" ? atom.name : "");
const isInteger = (atom: Atom): boolean => atom.only === INT || atom.only === BOOL;

function arithmetic(operator: ArithmeticOperator, left: number, right: number, isNaturalPower: boolean): Values {
  const rank = Math.max(left, right);
  const widest = NUMBERS[Math.max(rank, INT_RANK)];
  switch (operator) {
    case "/":
      return NUMBERS[Math.max(rank, FLOAT_RANK)];
    case "**":
      if (rank <= INT_RANK) return isNaturalPower ? INT : union(INT, FLOAT);
      return right === FLOAT_RANK && left !== BOOL_RANK ? union(widest, COMPLEX) : widest;
    case "&":
    case "|":
    case "^":
      return rank <= INT_RANK ? NUMBERS[rank] : NOTHING;
    case "<<":
    case ">>":
      return rank <= INT_RANK ? INT : NOTHING;
    case "@":
      return NOTHING;
    default:
      return widest;
  }
}

/** A sequence of the same class as the first of these, holding the items of all. */
function joined(world: World, ...parts: Atom[]): Values {
  const [first] = parts;
  if (first.kind !== "container") return first.only;
  const items = unionOver(parts, (part) => contentsOf(world, part as Container));
  if (SETS.has(first.name)) compareWithin(world, items);
  return world.container(first.name, items).only;
}

/** The operators that change a list, a set or a dict in place. Null for any other. */
function updateInPlace(world: World, operator: BinaryOperator, left: Container, right: Atom): Values | null {
  if (left.name === "list" && operator === "+=") world.write(left.items, itemsOf(world, right.only));
  else if (left.name === "list" && operator === "*=") toNumber(world, right.only);
  else if (left.name === "dict" && operator === "|=") updateDict(world, left, right.only);
  else if (left.name === "set" && SETS.has(builtinName(right))) addKey(world, left, itemsOf(world, right.only));
  else return null;
  return left.only;
}

function betweenBuiltins(world: World, operator: ArithmeticOperator, left: Atom, right: Atom): Values {
  const [leftName, rightName] = [builtinName(left), builtinName(right)];
  if (operator === "+" && leftName === rightName && SEQUENCES.has(leftName)) return joined(world, left, right);
  if (operator === "*" && SEQUENCES.has(leftName) && isInteger(right)) return joined(world, left);
  if (operator === "*" && SEQUENCES.has(rightName) && isInteger(left)) return joined(world, right);
  if (SETS.has(leftName) && SETS.has(rightName)) return joined(world, left, right);
  if (operator === "|" && leftName === "dict" && rightName === "dict") {
    const dict = world.container("dict");
    updateDict(world, dict, union(left.only, right.only));
    return dict.only;
  }
  const isTypeLike = (atom: Atom) =>
    atom.kind === "library" ||
    (atom.kind === "class" && !isOpen(world, atom)) ||
    ["annotation", "NoneType"].includes(builtinName(atom));
  if (operator === "|" && isTypeLike(left) && isTypeLike(right)) return annotation(world, union(left.only, right.only));
  const isSimple = (atom: Atom) => atom.kind === "plain" || SEQUENCES.has(builtinName(atom));
  return isSimple(left) && isSimple(right) ? NOTHING : world.escape(left.only, right.only);
}

function withInstance(world: World, operator: BinaryOperator, left: Atom, right: Atom): Values {
  const stem = arithmeticStems[arithmeticOf(operator)];
  const results = [
    left.kind === "instance" && isInPlace(operator) ? special(world, left, `__i${stem}__`, right.only) : NOTHING,
    left.kind === "instance" ? special(world, left, `__${stem}__`, right.only) : NOTHING,
    right.kind === "instance" ? special(world, right, `__r${stem}__`, left.only) : NOTHING,
  ];
  const [instance, other] = left.kind === "instance" ? [left, right] : [right, left];
  const repeats = stem === "mul" && instance.kind === "instance" && mayDefine(world, instance, "__index__");
  const isInert = other.kind === "instance" || other.kind === "plain" || SEQUENCES.has(builtinName(other));
  if (repeats || !isInert) results.push(world.escape(left.only, right.only));
  return without(unionAll(results), NOT_IMPLEMENTED);
}

function percent(world: World, template: Atom, values: Values): Values {
  if (builtinName(template) === "bytes" || mayBeMapping(world, values)) consume(world, values);
  show(world, values);
  toNumber(
    world,
    unionOver(values, (atom) => (builtinName(atom) === "tuple" ? itemsOf(world, atom.only) : atom.only)),
  );
  return template.only;
}

function binaryOfAtoms(world: World, operator: BinaryOperator, left: Atom, right: Atom, isNatural: boolean): Values {
  const plainOperator = arithmeticOf(operator);
  const [leftRank, rightRank] = [rankOf(left), rankOf(right)];
  if (leftRank >= 0 && rightRank >= 0) return arithmetic(plainOperator, leftRank, rightRank, isNatural);
  if (plainOperator === "%" && left.kind === "plain" && SEQUENCES.has(left.name)) {
    return percent(world, left, right.only);
  }
  const updated = left.kind === "container" && isInPlace(operator) ? updateInPlace(world, operator, left, right) : null;
  if (left.kind === "instance" || right.kind === "instance") {
    return union(updated ?? NOTHING, withInstance(world, operator, left, right));
  }
  if (updated === null) return betweenBuiltins(world, plainOperator, left, right);
  // An unknown right operand is asked first, and may have a reflected method.
  return right.kind === "unknown" ? union(updated, world.escape(left.only)) : updated;
}

/** `isNatural` says that the right operand is a constant that is whole and not negative. */
export function binary(
  world: World,
  operator: BinaryOperator,
  lefts: Values,
  rights: Values,
  isNatural = false,
): Values {
  return unionOver(lefts, (left) =>
    unionOver(rights, (right) => binaryOfAtoms(world, operator, left, right, isNatural)),
  );
}

export function unary(world: World, operator: UnaryOperator, operands: Values): Values {
  return unionOver(operands, (atom) => {
    if (atom.kind === "instance") return special(world, atom, `__${unaryStems[operator]}__`);
    if (atom.kind !== "plain") return world.escape(atom.only);
    return isInteger(atom) ? INT : rankOf(atom) >= 0 ? atom.only : NOTHING;
  });
}

/** What the operands on one side give when they are asked to compare themselves with those on the other. */
function compareFrom(world: World, operator: Comparison, askers: Values, others: Values): Values {
  return unionOver(askers, (atom) => {
    if (comparesBlindly(world, atom)) return world.escape(others);
    if (atom.kind !== "instance") return NOTHING;
    if (operator === "!=") testTruth(world, special(world, atom, "__eq__", others));
    return special(world, atom, `__${comparisonStems[operator]}__`, others);
  });
}

export function compare(world: World, operator: Comparison, lefts: Values, rights: Values): Values {
  if (lefts.length === 0 || rights.length === 0) return NOTHING;
  const [leftContainers, rightContainers] = [lefts, rights].map((side) =>
    side.filter(({ kind }) => kind === "container"),
  );
  if (leftContainers.length > 0 && rightContainers.length > 0) {
    compareWithin(world, union(leftContainers, rightContainers));
  }
  const asked = union(
    compareFrom(world, operator, lefts, rights),
    compareFrom(world, REFLECTED[operator], rights, lefts),
  );
  return union(BOOL, without(asked, NOT_IMPLEMENTED));
}
