// Each of the package's five functions, on one small program. Run it with `node examples/api.mjs`.

import { compile, debug, emitC, evaluate, run } from "rsvp-py";

const program = compile(`
def triangle(n):
    total = 0
    for i in range(1, n + 1):
        total += i
    return total

print(triangle(4))
`);

const { stdout, status } = await run(program);
console.log("printed", stdout.trim(), "with status", status);

console.log("evaluated", await evaluate("[triangle(100), 2 ** 64]", { program }));

const session = await debug(program);
await session.addBreakpoint({ line: 6 });
await session.continue();
console.log("at line", session.state.line, "total is", await session.inspect("total"));
await session.origin("total");
console.log("back at line", session.state.line, "total is", await session.inspect("total"));
await session.close();

console.log("emitted", emitC(program)[0].name);
