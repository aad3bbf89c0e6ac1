// How the analysis's time grows with a program's length, and a snippet's with the number entered before it.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { analyse } from "../src/analysis/index.ts";
import { createTarget } from "../src/cli/targets/target.ts";
import { compile } from "../src/compiler/index.ts";
import { LibraryImage } from "../src/isa/image.ts";
import { median, table } from "./measure.ts";

const SIZES = [5_000, 10_000, 25_000, 50_000];
const SNIPPET_COUNTS = [100, 1000, 2000, 4000];
const SNIPPETS_TIMED = 100;

const SHARED = `
class Shape:
    def __init__(self, name):
        self.name = name
        self.tags = {}

    def describe(self):
        return f"{self.name}: {self.area():.1f}"

def clamp(value, low=0, high=100):
    return max(low, min(value, high))

def summarise(shapes):
    return sorted((shape.area(), shape.describe()) for shape in shapes)

registry = []

def step0(count):
    return count
`;

/** Each part has a class and functions of its own, calls the part before it, and goes through the shared code. */
const part = (n: number): string => `
class Box${n}(Shape):
    def __init__(self, width, height=${n}):
        super().__init__("box${n}")
        self.width = width
        self.height = height

    def area(self):
        return self.width * self.height

    @property
    def is_wide(self):
        return self.width > self.height

    def __lt__(self, other):
        return self.area() < other.area()

def build${n}(count):
    boxes = [Box${n}(size) for size in range(count)]
    boxes.append(Box${n}(1.5, height=clamp(count)))
    index = {}
    for position, box in enumerate(sorted(boxes)):
        if box.is_wide:
            index.setdefault(box.name, []).append(position)
        else:
            box.tags["position"] = position
    return boxes, index

def step${n}(count):
    boxes, index = build${n}(count)
    best = None
    try:
        for box in boxes:
            if best is None or best < box:
                best = box
    except ValueError as error:
        print("failed", error)
    registry.append(best)
    return step${n - 1}(len(summarise(boxes))) + len(index)

total${n} = step${n}(3)
if total${n} > 10:
    print([value * 2 for value in range(total${n})])
`;

function programOf(lines: number): string {
  const count = Math.ceil(lines / (part(1).split("\n").length - 1));
  return SHARED + Array.from({ length: count }, (_, index) => part(index + 1)).join("");
}

const THREAD_TIMES = "/proc/thread-self/schedstat";

/** In seconds: this thread's processor time, which a busy machine disturbs least, or failing that the clock. */
function now(): number {
  return existsSync(THREAD_TIMES)
    ? Number.parseInt(readFileSync(THREAD_TIMES, "utf8"), 10) / 1e9
    : performance.now() / 1e3;
}

function timed<Result>(action: () => Result): [Result, number] {
  const start = now();
  return [action(), now() - start];
}

function analysisRow(lines: number): string[] {
  const source = programOf(lines);
  const [unit, compiling] = timed(() => compile(source, { file: "long.py", name: "__main__", mode: "module" }));
  // Asking for the modules makes it index every name too.
  const [, analysing] = timed(() => analyse({ main: [unit], modules: [] }).modules);
  return [`${lines}`, compiling.toFixed(2), analysing.toFixed(2), ((analysing / lines) * 1e6).toFixed(0)];
}

async function snippetRows(): Promise<string[][]> {
  const library = new LibraryImage(join(fileURLToPath(new URL("..", import.meta.url)), "dist/lib"));
  const target = createTarget({ argv: [""], scriptFolder: "", classic: false, library });
  const times: number[] = [];
  while (times.length < Math.max(...SNIPPET_COUNTS)) {
    const start = performance.now();
    await target.enter(`def f${times.length}(items):\n    return [item * 2 for item in items if item]\n`);
    times.push(performance.now() - start);
  }
  await target.close();
  return SNIPPET_COUNTS.map((count) => [`${count}`, median(times.slice(count - SNIPPETS_TIMED, count)).toFixed(2)]);
}

console.log(table([["Lines", "Compiling (s)", "Analysing (s)", "µs a line"], ...SIZES.map(analysisRow)]));
console.log();
console.log(table([["Snippets entered", "To compile and run one (ms)"], ...(await snippetRows())]));
