// Gives each quick-starting command a trial run, after which it saves the bytecode of the functions that it used.

import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { frame } from "../../../src/debugger/dap/transports/framing.ts";

const PROGRAM = fileURLToPath(new URL("./program.py", import.meta.url));

const DEBUGGER_SESSION = `:break tally
:continue
:next
:step
:print words[:2]
:back
:continue
:back
`;

const PROTOCOL_SESSION = [
  { command: "initialize", arguments: { adapterID: "rsvp" } },
  { command: "launch", arguments: { program: PROGRAM, stopOnEntry: true } },
  { command: "setBreakpoints", arguments: { source: { path: PROGRAM }, breakpoints: [{ line: 5 }] } },
  { command: "configurationDone" },
  { command: "threads" },
];

const requests = PROTOCOL_SESSION.map((each, index) => JSON.stringify({ seq: index + 1, type: "request", ...each }));

const TRIALS: readonly (readonly [args: readonly string[], input: string])[] = [
  [["run", PROGRAM], ""],
  [["debug", PROGRAM], DEBUGGER_SESSION],
  [["dap"], requests.map(frame).join("")],
];

export function precompile(dist: string): void {
  const script = join(dist, "precompile.js");
  // Bytecode is tied to V8's flags, and the trials must use both tiers.
  const env = { ...process.env, NODE_OPTIONS: undefined, RSVP_TIER: undefined };
  for (const [args, input] of TRIALS) {
    execFileSync(process.execPath, [script, ...args], { input, env, stdio: ["pipe", "ignore", "inherit"] });
  }
  rmSync(script);
}
