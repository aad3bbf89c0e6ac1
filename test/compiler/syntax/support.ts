// Shorthands shared by the front end's tests.

import { CompileError } from "../../../src/compiler/syntax/errors.ts";
import { parse } from "../../../src/compiler/syntax/parse.ts";

export function parseModule(text: string, classic = false) {
  return parse(text, { file: "t.py", classic });
}

export function parseExpression(text: string, classic = false) {
  return parse(text, { file: "t.py", mode: "expression", classic }).body;
}

export function thrownBy(action: () => unknown): CompileError {
  try {
    action();
  } catch (error) {
    if (error instanceof CompileError) return error;
    throw error;
  }
  throw new Error("expected a CompileError");
}

export function errorIn(text: string, classic = false): CompileError {
  return thrownBy(() => parseModule(text, classic));
}

/** A tree without its spans, for comparing two spellings. */
export function shape(tree: unknown): unknown {
  const replacer = (key: string, value: unknown) =>
    key === "span" ? undefined : typeof value === "bigint" ? value.toString() : value;
  return JSON.parse(JSON.stringify(tree, replacer));
}

/** A valid program that uses every kind of statement and most kinds of expression. */
export const TOUR = String.raw`import a.b as c, d
from ..e import (f as g,
    h)
@decorator(1, *rest, key=2, **more)
class Box[T: int, *Ts, **P](Base, metaclass=Meta):
    """Text
    on two lines."""
    size: int = 0x1f + 1_0.5e-3j
    async def run(self, a, /, b=1, *c: *Ts, d, **e) -> dict[
        str, int
    ]:
        global x; del x[1:2, ::3], y.z
        async with (open(a) as p,
                    q as (r, s)):
            async for i, *j in await k: yield i
        return [n for n in m if (o := n) > 1 is not None], {**a, 1: 2}, {1}, \
            lambda v=1: -v ** 2 if v else not v
type Pair[T] = tuple[T, T]
try:
    x @= f"{a!r:>{width}} {b=} {"é"} \N{BULLET}" 'c'
except* (A, B) as error:
    raise C from error
else:
    assert x, b"\x00"
finally:
    pass
while x:
    if a: break
    elif b: continue
    else: pass
match x, y:
    case [1, *_] | {"k": -1 + 2j, **rest} | P.Q(a, b=None) as z if z:
        pass
`;
