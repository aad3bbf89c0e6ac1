// How each binary operator is written, and how tightly it binds.

import type { BinaryOperator } from "./ast.ts";

export const BINARY_OPERATORS = {
  BitOr: { symbol: "|", precedence: 1 },
  BitXor: { symbol: "^", precedence: 2 },
  BitAnd: { symbol: "&", precedence: 3 },
  LShift: { symbol: "<<", precedence: 4 },
  RShift: { symbol: ">>", precedence: 4 },
  Add: { symbol: "+", precedence: 5 },
  Sub: { symbol: "-", precedence: 5 },
  Mult: { symbol: "*", precedence: 6 },
  Div: { symbol: "/", precedence: 6 },
  FloorDiv: { symbol: "//", precedence: 6 },
  Mod: { symbol: "%", precedence: 6 },
  MatMult: { symbol: "@", precedence: 6 },
  // The unary operators come between.
  Pow: { symbol: "**", precedence: 8 },
} as const satisfies Record<BinaryOperator, { symbol: string; precedence: number }>;
