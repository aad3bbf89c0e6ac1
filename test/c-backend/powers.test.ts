// Hot code finds squares and square roots without `pow`, and must still give its answer to the last digit.

import { join } from "node:path";
import { expect, test } from "vitest";
import { execute, rsvp, scratchFolder } from "../support/command.ts";

const SOURCE = `
import math

print(sum((i / 7) ** 2 != math.pow(i / 7, 2) or (i / 3) ** 0.5 != math.pow(i / 3, 0.5) for i in range(200000)))
`;

test("squares and square roots equal the C library's powers", async () => {
  const cwd = scratchFolder({ "powers.py": SOURCE });
  const built = await rsvp(["build", "-q", "-o", "powers", "powers.py"], { cwd });
  expect(built.status, built.stderr).toBe(0);
  expect(await execute(join(cwd, "powers"), [])).toMatchObject({ stdout: "0\n", status: 0 });
});
