// A command line that is nearly right gets a line that says how to mend it.

import { expect, test } from "vitest";
import { rsvp, scratchFolder } from "../support/command.ts";

test.concurrent("a mistyped subcommand gets a suggestion", async () => {
  const stderr = "rsvp: there is no command or file 'biuld'. Did you mean build?\n";
  expect(await rsvp(["biuld", "p.py"])).toEqual({ stdout: "", stderr, status: 2 });
});

test.concurrent("an option before a subcommand is sent after it", async () => {
  const stderr = "rsvp: options go after the command: rsvp build [OPTION...]\n";
  expect(await rsvp(["--classic", "build", "p.py"], { cwd: scratchFolder({ "p.py": "print(1)\n" }) })).toEqual({
    stdout: "",
    stderr,
    status: 2,
  });
});
