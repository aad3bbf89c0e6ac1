// Hot code finds squares and square roots without `pow`, and must still give its answer to the last digit.

import { expect, test } from "vitest";
import { execute } from "../support/command.ts";
import { built } from "../support/executable.ts";

const SOURCE = `
import math

print(sum((i / 7) ** 2 != math.pow(i / 7, 2) or (i / 3) ** 0.5 != math.pow(i / 3, 0.5) for i in range(200000)))
`;

test("squares and square roots equal the C library's powers", async () => {
  const { executable } = await built(SOURCE);
  expect(await execute(executable, [])).toMatchObject({ stdout: "0\n", status: 0 });
});
