// Writes the table in docs/language.md of the names that CPython has and RSVP lacks. It needs `python3` to be 3.11.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_ROOT } from "./library-sources.ts";

const PAGE = join(PROJECT_ROOT, "docs", "language.md");
const HEADING = "| Type or module | Names | Lacking |\n|---|---|---|\n";
const TYPES = `object type int bool float complex str bytes bytearray memoryview list tuple dict set frozenset range slice
  property BaseException`.split(/\s+/);
const SUBMODULES = ["collections.abc", "os.path"];
/** This many lacking names with one prefix, such as `O_`, are shown as one pattern. */
const SMALLEST_FAMILY = 4;

// Prints, for each argument, the names that belong to it. A module without `__all__` owns what it did not import.
const LIST_NAMES = `
import builtins, json, sys

def names_in(subject):
    if isinstance(getattr(builtins, subject, None), type):
        return dir(getattr(builtins, subject))
    __import__(subject)
    module = sys.modules[subject]
    if sys.implementation.name == "rsvp":
        return dir(module)
    own = [name for name in dir(module) if name[0] != "_" and type(getattr(module, name)) is not type(sys)]
    return getattr(module, "__all__", own)

print(json.dumps({subject: names_in(subject) for subject in sys.argv[1:]}))
`;

function namesAccordingTo(command: string[], subjects: string[]): Record<string, string[]> {
  const [program, ...args] = command;
  return JSON.parse(execFileSync(program, [...args, "-c", LIST_NAMES, ...subjects], { encoding: "utf8" }));
}

function abridge(names: string[]): string[] {
  const familyOf = (name: string) => name.match(/^[A-Za-z]+_/)?.[0];
  const isInFamily = (name: string) =>
    familyOf(name) !== undefined && names.filter((each) => familyOf(each) === familyOf(name)).length >= SMALLEST_FAMILY;
  return [...new Set(names.map((name) => (isInFamily(name) ? `${familyOf(name)}*` : name)))];
}

const modules = readdirSync(join(PROJECT_ROOT, "lib"))
  .map((entry) => entry.replace(/\.py$/, ""))
  .filter((name) => name === "__future__" || /^[a-z]\w*$/.test(name));
const standard: string[] = JSON.parse(
  execFileSync("python3", ["-c", "import json, sys; print(json.dumps(list(sys.stdlib_module_names)))"], { encoding: "utf8" }),
);
const subjects = [...TYPES, ...["builtins", ...modules.filter((name) => standard.includes(name)), ...SUBMODULES].sort()];
const expected = namesAccordingTo(["python3"], subjects);
const present = namesAccordingTo([process.execPath, join(PROJECT_ROOT, "dist", "rsvp.js")], subjects);

const rows = subjects.map((subject) => {
  const names = [...new Set(expected[subject])].sort();
  const lacking = names.filter((name) => !present[subject].includes(name));
  const shown = lacking.length === 0 ? "" : `\`${abridge(lacking).join(" ")}\` `;
  return `| \`${subject}\` | ${names.length - lacking.length} of ${names.length} | ${shown}|\n`;
});
writeFileSync(PAGE, readFileSync(PAGE, "utf8").split(HEADING)[0] + HEADING + rows.join(""));
