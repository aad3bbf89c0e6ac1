// The syntax tree. Nodes and fields follow Python's `ast` module, in camel case and with `null` for an absent part.
// Identifiers are in NFKC form and are not mangled.

/** A stretch of source. Lines count from 1, columns from 0 in code points, and the end is exclusive. */
export interface Span {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

type Node<Kind extends string, Fields = unknown> = { kind: Kind; span: Span } & Fields;

/** A constant's value. Text is a list of code points, since a JavaScript string would fuse `"\ud83d\ude00"`. */
export type Literal =
  | { type: "none" }
  | { type: "ellipsis" }
  | { type: "bool"; value: boolean }
  | { type: "int"; value: bigint }
  | { type: "float"; value: number }
  | { type: "imaginary"; value: number }
  | { type: "str"; value: number[] }
  | { type: "bytes"; value: Uint8Array };

export type Context = "Load" | "Store" | "Del";
export type BooleanOperator = "And" | "Or";
export type UnaryOperator = "Invert" | "Not" | "UAdd" | "USub";
export type ComparisonOperator = "Eq" | "NotEq" | "Lt" | "LtE" | "Gt" | "GtE" | "Is" | "IsNot" | "In" | "NotIn";
export type BinaryOperator =
  | "Add"
  | "Sub"
  | "Mult"
  | "MatMult"
  | "Div"
  | "Mod"
  | "Pow"
  | "LShift"
  | "RShift"
  | "BitOr"
  | "BitXor"
  | "BitAnd"
  | "FloorDiv";

export type Module = Node<"Module", { body: Statement[] }>;
/** The root of what `eval` reads; Python calls it `ast.Expression`. */
export type ExpressionRoot = Node<"Expression", { body: Expression }>;

/**
 * A statement. The parser bounds the depth of the tree, except along three chains that can be as long as the source
 * and so must be walked with a loop: `If.orelse` (`elif`), `BinOp.left`, and the `value` or `func` of trailers.
 */
export type Statement =
  | Node<"FunctionDef", FunctionFields>
  | Node<"AsyncFunctionDef", FunctionFields>
  | Node<"ClassDef", ClassFields>
  | Node<"Return", { value: Expression | null }>
  | Node<"Delete", { targets: Expression[] }>
  | Node<"Assign", { targets: Expression[]; value: Expression }>
  | Node<"TypeAlias", { name: ExpressionOf<"Name">; typeParams: TypeParam[]; value: Expression }>
  | Node<"AugAssign", { target: Expression; op: BinaryOperator; value: Expression }>
  | Node<"AnnAssign", { target: Expression; annotation: Expression; value: Expression | null; simple: boolean }>
  | Node<"For", ForFields>
  | Node<"AsyncFor", ForFields>
  | Node<"While", { test: Expression; body: Statement[]; orelse: Statement[] }>
  | Node<"If", { test: Expression; body: Statement[]; orelse: Statement[] }>
  | Node<"With", { items: WithItem[]; body: Statement[] }>
  | Node<"AsyncWith", { items: WithItem[]; body: Statement[] }>
  | Node<"Match", { subject: Expression; cases: MatchCase[] }>
  | Node<"Raise", { exc: Expression | null; cause: Expression | null }>
  | Node<"Try", TryFields>
  | Node<"TryStar", TryFields>
  | Node<"Assert", { test: Expression; msg: Expression | null }>
  | Node<"Import", { names: Alias[] }>
  | Node<"ImportFrom", { module: string | null; names: Alias[]; level: number }>
  | Node<"Global", { names: string[] }>
  | Node<"Nonlocal", { names: string[] }>
  | Node<"Expr", { value: Expression }>
  | Node<"Pass">
  | Node<"Break">
  | Node<"Continue">;

interface FunctionFields {
  name: string;
  args: Arguments;
  body: Statement[];
  decoratorList: Expression[];
  returns: Expression | null;
  typeParams: TypeParam[];
}

interface ClassFields {
  name: string;
  bases: Expression[];
  keywords: Keyword[];
  body: Statement[];
  decoratorList: Expression[];
  typeParams: TypeParam[];
}

interface ForFields {
  target: Expression;
  iter: Expression;
  body: Statement[];
  orelse: Statement[];
}

interface TryFields {
  body: Statement[];
  handlers: ExceptHandler[];
  orelse: Statement[];
  finalbody: Statement[];
}

export type Expression =
  | Node<"BoolOp", { op: BooleanOperator; values: Expression[] }>
  | Node<"NamedExpr", { target: Node<"Name", NameFields>; value: Expression }>
  | Node<"BinOp", { left: Expression; op: BinaryOperator; right: Expression }>
  | Node<"UnaryOp", { op: UnaryOperator; operand: Expression }>
  | Node<"Lambda", { args: Arguments; body: Expression }>
  | Node<"IfExp", { test: Expression; body: Expression; orelse: Expression }>
  // A null key stands for `**value`.
  | Node<"Dict", { keys: (Expression | null)[]; values: Expression[] }>
  | Node<"Set", { elts: Expression[] }>
  | Node<"ListComp", { elt: Expression; generators: Comprehension[] }>
  | Node<"SetComp", { elt: Expression; generators: Comprehension[] }>
  | Node<"DictComp", { key: Expression; value: Expression; generators: Comprehension[] }>
  | Node<"GeneratorExp", { elt: Expression; generators: Comprehension[] }>
  | Node<"Await", { value: Expression }>
  | Node<"Yield", { value: Expression | null }>
  | Node<"YieldFrom", { value: Expression }>
  | Node<"Compare", { left: Expression; ops: ComparisonOperator[]; comparators: Expression[] }>
  | Node<"Call", { func: Expression; args: Expression[]; keywords: Keyword[] }>
  // A format specification is always a JoinedStr.
  | Node<"FormattedValue", { value: Expression; conversion: Conversion | null; formatSpec: Expression | null }>
  // Each part is a string Constant or a FormattedValue.
  | Node<"JoinedStr", { values: Expression[] }>
  | Node<"Constant", { value: Literal }>
  | Node<"Attribute", { value: Expression; attr: string; ctx: Context }>
  | Node<"Subscript", { value: Expression; slice: Expression; ctx: Context }>
  | Node<"Starred", { value: Expression; ctx: Context }>
  | Node<"Name", NameFields>
  | Node<"List", { elts: Expression[]; ctx: Context }>
  | Node<"Tuple", { elts: Expression[]; ctx: Context }>
  | Node<"Slice", { lower: Expression | null; upper: Expression | null; step: Expression | null }>;

interface NameFields {
  id: string;
  ctx: Context;
}

export type Conversion = "s" | "r" | "a";

export type Pattern =
  | Node<"MatchValue", { value: Expression }>
  | Node<"MatchSingleton", { value: Literal }>
  | Node<"MatchSequence", { patterns: Pattern[] }>
  | Node<"MatchMapping", { keys: Expression[]; patterns: Pattern[]; rest: string | null }>
  | Node<"MatchClass", { cls: Expression; patterns: Pattern[]; kwdAttrs: string[]; kwdPatterns: Pattern[] }>
  | Node<"MatchStar", { name: string | null }>
  // A capture has no pattern, and the wildcard has no name either.
  | Node<"MatchAs", { pattern: Pattern | null; name: string | null }>
  | Node<"MatchOr", { patterns: Pattern[] }>;

export type TypeParam =
  | Node<"TypeVar", { name: string; bound: Expression | null }>
  | Node<"ParamSpec", { name: string }>
  | Node<"TypeVarTuple", { name: string }>;

/** `defaults` belongs to the last positional parameters; `kwDefaults` has one entry for each of `kwonlyargs`. */
export type Arguments = Node<
  "Arguments",
  {
    posonlyargs: Arg[];
    args: Arg[];
    vararg: Arg | null;
    kwonlyargs: Arg[];
    kwDefaults: (Expression | null)[];
    kwarg: Arg | null;
    defaults: Expression[];
  }
>;
export type Arg = Node<"Arg", { arg: string; annotation: Expression | null }>;
/** A null name stands for `**value`. */
export type Keyword = Node<"Keyword", { arg: string | null; value: Expression }>;
export type Alias = Node<"Alias", { name: string; asname: string | null }>;
export type WithItem = Node<"WithItem", { contextExpr: Expression; optionalVars: Expression | null }>;
export type MatchCase = Node<"MatchCase", { pattern: Pattern; guard: Expression | null; body: Statement[] }>;
export type ExceptHandler = Node<"ExceptHandler", { type: Expression | null; name: string | null; body: Statement[] }>;
export type Comprehension = Node<
  "Comprehension",
  { target: Expression; iter: Expression; ifs: Expression[]; isAsync: boolean }
>;

export type StatementOf<Kind extends Statement["kind"]> = Extract<Statement, { kind: Kind }>;
export type ExpressionOf<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;
export type PatternOf<Kind extends Pattern["kind"]> = Extract<Pattern, { kind: Kind }>;

/** The span from the start of one span to the end of another. */
export function joinSpans(first: Span, last: Span): Span {
  return { line: first.line, column: first.column, endLine: last.endLine, endColumn: last.endColumn };
}
