// The grammar of generated programs. `<name>` stands for another rule, and `§` for the program's number in its batch.
//
// Every sentence is a valid program that soon ends, whatever it raises on the way, and so is every simplification of
// one. Loops have fixed bounds. Values stay small because only `input` and `plain` are multiplied together: `number`
// may read what earlier turns of a loop have stored, so it is only ever scaled by one of those.

/** Each rule's first choice is its simplest. Choices that mention no rule end the descent. */
export type Grammar = Readonly<Record<string, readonly string[]>>;

const words = (text: string): string[] => text.trim().split(/\s+/);
/** Choices are separated by ` | ` or a new line, so Python's own `|` is written without spaces. */
const choices = (text: string): string[] => text.trim().split(/ \| |\s*\n\s*/);
const times = (count: number, choice: string): string[] => Array(count).fill(choice);

const around = (power: bigint): string[] =>
  [-1n, 0n, 1n].flatMap((offset) => [`${2n ** power + offset}`, `(${-(2n ** power) + offset})`]);

const literals: Grammar = {
  small: words("1 0 2 3 5 7 10 255 1000 (-1) (-2) (-7)"),
  edge: [30n, 31n, 32n, 52n, 53n, 62n, 63n, 64n].flatMap(around).concat(words("46341 94906267 3037000500")),
  real: words(
    "0.5 0.0 (-0.0) 1.0 (-2.5) 0.1 3.0 1e16 9007199254740992.0 2147483648.0 9.223372036854776e18 1e308 5e-324 1e-40 1e39",
  ),
  odd: words("True False None 1e999 (-1e999) Int(3) Real(1.5) Money(4) Money(-1)"),
  literal: ["1", ...times(5, "<small>"), "<edge>", "<edge>", "<real>"],
  surprise: ["1", "<edge>", "<edge>", "<edge>", "<real>", "<real>", "<odd>"],
  count: words("1 0 2 5 16 30 31 32 33 52 53 62 63 64 i (i*5) (i-2)"),
  index: words("0 1 2 (-1) (-2) (i%3) (i%3) (-i) i True"),
  modulus: words("7 1000003 1000000007 4294967296 2305843009213693951 4503599627370495 (-13)"),
  mask: words("255 0x7fffffff 0xffffffff 0xffffffffffff 0xffffffffffffffff (-256)"),
  word: [`"ab"`, `""`, `"a"`, `" b a "`, `"12"`, `"é"`, `"a😀b"`, `"\\uffff"`, `"__proto__"`, `"A,b,,c"`],
  operator: words("+ + + - - // % / & | ^"),
  comparison: words("< <= == != > >="),
  error: words("ValueError ZeroDivisionError TypeError LookupError ArithmeticError Exception"),
};

const expressions: Grammar = {
  input: ["a", "a", "a", "b", "b", "i", "<literal>", "<literal>"],
  plain: [
    "a",
    ...times(8, "<input>"),
    ...times(4, "(<plain> <operator> <plain>)"),
    ...choices(`(<plain> * <input>) | (<input> * <input>) | (-<plain>) | (<input> ** 2) | (<plain> << <count>)`),
  ],
  number: [
    ...words("x x x x y y"),
    ...times(6, "<input>"),
    ...times(10, "(<number> <operator> <number>)"),
    ...times(3, "(<number> * <plain>)"),
    ...choices(`
      <plain> | (-<number>) | (~<number>) | (+<number>) | (<number> << <count>) | (<number> >> <count>)
      ((<number> * <plain> + <number>) % <modulus>) | ((<number> * <plain> <operator> <number>) & <mask>)
      ((<number> ^ (<number> << <count>)) & <mask>) | (<number> % <modulus>) | (<number> // <modulus>) | (<input> ** 3)
      abs(<number>) | int(<number>) | float(<number>) | round(<number>) | min(<number>, <number>)
      max(<number>, <number>) | max(<number>, <number>, <number>) | divmod(<number>, <number>)[1]
      math.floor(<number>) | math.ceil(<number>) | math.sqrt(<number>) | <condition>
      (<number> if <condition> else <number>) | (<number> or <number>) | (<number> and <number>)
      len(<text>) | len(<list>) | len(d) | ord(<text>[<index>]) | <text>.find(<text>) | xs[<index>] | <list>[<index>]
      sum(<list>) | max(<list>, default=0) | d[<key>] | d.get(<key>, <number>) | g§
      f§(<plain>) | f§(<plain>, <plain>) | f§(b=<plain>, a=<plain>) | f§(*(a, b)) | (lambda q, r=<number>: q - r + x)(<number>)
      o.v | o.v | o.w | o.k | o.p | o.m(<plain>) | o.m(<plain>, b=<plain>) | C§(<number>).v | getattr(o, "z", <number>)
      next(it) | next(it, <number>) | (next(it, 0), it.send(<plain>))[1]`),
  ],
  condition: [
    "(i % 2)",
    "(i > 9)",
    ...times(5, "(<number> <comparison> <number>)"),
    ...choices(`
      (<number> <comparison> <number> <comparison> <number>) | (not <number>) | bool(<number>) | (a is None)
      (<condition> and <condition>) | (<condition> or <condition>) | (<text> <comparison> <text>) | (<text> in <text>)
      (<input> in <list>) | (<key> not in d) | isinstance(<number>, int) | isinstance(o, D§) | (not <list>) | (not o)
      ((<input>, <text>) <comparison> (<input>, <text>)) | any(q > <number> for q in <list>)`),
  ],
  key: ["1", "(i % 3)", "<input>", "<word>", "s", "(i % 2, <word>)"],
  text: [
    ...words("s s s <word> <word> <word>"),
    ...choices(`
      (<text> + <text>) | (<text> * (i % 3)) | <text>[<index>] | <text>[<index>:] | <text>[:<index>] | <text>[::-1]
      str(<number>) | f"{x}:{a!r:>4}" | f"{a:.2f}" | f"{b:05d}{s}" | ("%s %d" % (<number>, <number>)) | chr(97 + i)
      <text>.upper() | <text>.strip() | <text>.replace(<word>, <word>) | <word>.join(<text>.split(<word>))`),
  ],
  list: [
    ...words("xs xs xs"),
    ...choices(`
      [<number>, <number>] | (<list> + <list>) | <list>[<index>:] | <list>[::2] | sorted(<list>) | list(d.values())
      [<number> for a in <iterable>] | [q for q in <iterable> if <condition>] | list(<iterable>) | [*<iterable>, <number>]
      [q() for q in [lambda: r + x for r in range(2)]]`),
  ],
  iterable: choices(`
    range(3) | range(i % 4) | range(i, i - 3, -1) | range(a - 2, a + 1) | range(b, b + 7, 3) | <list>[:4] | (<input>, <input>)
    gen§(<plain>, <plain>) | reversed(xs[:3]) | (q - <plain> for q in xs[:3]) | map(abs, xs[:3]) | b"az"`),
};

const statements: Grammar = {
  target: words("x x x x y y xs[<index>] d[<key>] o.v o.w g§"),
  block: ["pass", ...times(5, "<statement>"), ...times(4, "<statement>\n<statement>")],
  statement: [
    "x += a",
    ...times(12, "<target> = <number>"),
    ...times(8, "<target> <operator>= <number>"),
    ...times(4, "note(<number>)"),
    ...choices(`
      x *= <plain> | x, y = y, <number> | x = y = <number> | x, *_, y = <list> | x, y = <iterable> | note(<text>) | note(<list>)
      s = <text>[:12] | s += <word> | xs = <list>[:6] | xs.append(<number>) | xs += [<number>] | x = xs.pop() | del xs[<index>]
      xs[<index>:<index>] = [<number>] | d.pop(<key>, 0) | d.setdefault(<key>, <number>) | assert <condition>, <number>`),
    ...times(3, "if <condition>:\n  <block>\nelse:\n  <block>"),
    ...times(4, "if i == <moment>:\n  <change>"),
    // Not an expression, since it may not stand in what a comprehension iterates over.
    "x = y <operator> (y := <number>) <operator> y",
    "if <condition>:\n  continue",
    "if <condition>:\n  raise <error>(<number>)",
    "for b in <iterable>:\n  <block>",
    "for b in <iterable>:\n  <block>\n  if <condition>:\n    break\nelse:\n  <block>",
    "for q, (b, r) in enumerate(zip(<iterable>, <text>)):\n  <block>\n  note(q, r)",
    "for q in d:\n  y = d[q]\n  if <condition>:\n    del d[q]",
    "n = 0\nwhile n < 3 and <condition>:\n  n += 1\n  x <operator>= <number>",
    "try:\n  <block>\nexcept <error> as error:\n  note(error)\n  <block>",
    "try:\n  <block>\nexcept <error>:\n  <block>\nelse:\n  <block>\nfinally:\n  <block>",
    "try:\n  <block>\nfinally:\n  note(x)",
    "with Guard(<condition>) as y:\n  <block>",
    "def inner(a, *rest, b=<plain>):\n  nonlocal x\n  x <operator>= <plain>\n  return len(rest)\nnote(inner(<plain>, 0))",
    "match <number>:\n  case 0|1:\n    <block>\n  case float(q) if <condition>:\n    y = q\n  case _:\n    <block>",
  ],
  moment: words("9 6 11 13"),
  change: choices(`
    x = 0.5 | x = <surprise> | y = <surprise> | g§ = <surprise> | del y | del g§ | xs = tuple(xs) | xs = Stack(xs) | d = Counts(d)
    f§ = lambda a, b=3: <plain> | f§.__defaults__ = (<surprise>,) | f§ = o.m | f§ = math.copysign | o = D§(<number>) | o.__class__ = D§
    C§.m = lambda self, a, b=1: <plain> | o.m = lambda a, b=1: <plain> | C§.k = <surprise> | o.k = <surprise> | del o.w | o.z = 1
    C§.v = property(lambda self: 8, lambda self, value: note(value)) | vars(o)["v"] = <surprise> | del C§.m | C§.p = 4
    C§.__getattr__ = lambda self, name: 6 | C§.__bool__ = lambda self: False | C§.__setattr__ = lambda *all: note(all[1:])
    it = gen§(a, b) | it.close() | note(it.throw(<error>)) | it = iter(xs)`),
};

const definitions: Grammar = {
  helper: [
    "return a",
    "return <plain>",
    "if <plain> <comparison> <plain>:\n  return <plain>\nreturn <plain>",
    "try:\n  return <plain>\nexcept <error>:\n  return <plain>\nfinally:\n  note(b)",
    "for i in range(3):\n  if <plain> > <plain>:\n    break\nreturn <plain> + i",
  ],
  yields: [
    "yield a",
    "for i in range(4):\n  yield <plain>",
    "for i in range(5):\n  b = (yield <plain>) or b",
    "try:\n  yield <plain>\n  yield from (a, b)\nexcept <error>:\n  yield <plain>\nreturn <plain>",
    "yield from (<plain> for i in range(3))\nyield <plain> + ((yield) or 1)",
  ],
  member: [
    "pass",
    "k = <surprise>",
    "def m(self, a, b=5):\n  return super().m(b, a) <operator> <plain>",
    "def __init__(self, v):\n  self.w = <literal>\n  self.v = v",
    "def __len__(self):\n  return 0",
    "m = staticmethod(lambda a, b=0: <plain>)",
    "m = classmethod(lambda cls, a, b=0: cls.k + <plain>)",
  ],
  /** An operand that is steady for long enough to be specialised on, and then may change. */
  series: choices(`
    i | i + <small> | i * <small> - <small> | i * <real> | <edge> - 9 + i | <edge> + 9 - i | <literal> | 3 ** (i * 3)
    <literal> if i < <moment> else <surprise> | i if i % 7 < 6 else <surprise> | i * 0.25 if i < <moment> else <surprise>
    (<literal>, <literal>, <surprise>, <surprise>)[i // 4] | (<small>, <surprise>)[i % 2]`),
  function: ["def f§(a, b=<literal>):\n  <helper>"],
  generator: ["def gen§(a, b):\n  <yields>"],
  classes: [
    `class C§:
  k = <literal>
  def __init__(self, v):
    self.v = v
    self.w = <literal>
  def m(self, a, b=2):
    return self.v <operator> <plain>
  @property
  def p(self):
    return self.w <operator> self.k
class D§(C§):
  <member>`,
  ],
  start: ["x, y = <literal>, <literal>"],
  turn: ["a = <series>\nb = <series>\n<statement>\n<block>"],
};

export const GRAMMAR: Grammar = { ...literals, ...expressions, ...statements, ...definitions };
