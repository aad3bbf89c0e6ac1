// `exec`, `eval`, `compile` and `dis`, which only the VM has. The expected output is CPython's.

import { expect, test } from "vitest";
import { run } from "../../src/vm/tasks.ts";
import { loadProgram } from "../support/machine.ts";

function runProgram(source: string) {
  const { machine, output } = loadProgram(source, 2);
  run(machine, Number.POSITIVE_INFINITY);
  return { machine, printed: output.join("") };
}

test.each([
  ["x = 5\ndef f(a): return eval(' a + x')\nprint(f(1))", "6"],
  ["exec('y = 2\\ndef g(): return y')\nprint(y, g(), g.__module__)", "2 2 __main__"],
  ["g, l = {}, {}\nexec('q = 1', g, l)\nprint(list(g), l)", "['__builtins__'] {'q': 1}"],
  ["code = compile('a * 2', 'f.py', 'eval')\nprint(eval(code, {'a': 4}), code.co_filename)", "8 f.py"],
  ["exec(compile('1 + 1', '<typed>', 'single'))", "2"],
  ["x = 5\nprint(list(map(eval, ['1', 'x'])))", "[1, 5]"],
  ["def f(a):\n    b = 2\n    return locals(), dir()\nprint(f(1))", "({'a': 1, 'b': 2}, ['a', 'b'])"],
  [
    "try: exec('a b')\nexcept SyntaxError as e: print(e.args)",
    "('invalid syntax', ('<string>', 1, 3, 'a b\\n', 1, 4))",
  ],
  ["try: eval('len', {'__builtins__': {}})\nexcept NameError as e: print(e)", "name 'len' is not defined"],
  ["try: exec('1', [])\nexcept TypeError as e: print(e)", "exec() globals must be a dict, not list"],
])("%j prints %s", (source, expected) => {
  expect(runProgram(source).printed).toBe(`${expected}\n`);
});

test("evaluated code does not pile up in the image", () => {
  const sizes = [1, 50].map(
    (count) => runProgram(`for n in range(${count}): eval(str(n))`).machine.image.programs.length,
  );
  expect(sizes[1]).toBe(sizes[0]);
});

test("a syntax error keeps the compiler's hint", () => {
  expect(runProgram("exec('print 1')").printed).toContain("--classic");
});

test("dis lists a function's RSVP code", () => {
  expect(runProgram("import dis\ndis.dis(lambda x: x + 1)").printed).toMatch(/Binary +\+ x 1/);
});
