// Python's operators, with the stem of the special method behind each: `add` for `__add__`, `__radd__` and `__iadd__`.

export const arithmeticStems = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "truediv",
  "//": "floordiv",
  "%": "mod",
  "**": "pow",
  "@": "matmul",
  "<<": "lshift",
  ">>": "rshift",
  "&": "and",
  "|": "or",
  "^": "xor",
} as const;

export const unaryStems = { "-": "neg", "+": "pos", "~": "invert" } as const;
export const comparisonStems = { "==": "eq", "!=": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge" } as const;

export type ArithmeticOperator = keyof typeof arithmeticStems;
export type BinaryOperator = ArithmeticOperator | `${ArithmeticOperator}=`;
export type UnaryOperator = keyof typeof unaryStems;
export type Comparison = keyof typeof comparisonStems;

export const isInPlace = (operator: BinaryOperator): boolean => operator.endsWith("=");

/** `+` for both `+` and `+=`. */
export function arithmeticOf(operator: BinaryOperator): ArithmeticOperator {
  return (isInPlace(operator) ? operator.slice(0, -1) : operator) as ArithmeticOperator;
}
