// Writes the table in docs/language.md of the names that CPython has and RSVP lacks. It needs `python3` to be 3.11.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_ROOT } from "./build/library-sources.ts";

const PAGE = join(PROJECT_ROOT, "docs", "language.md");
const HEADING = "| Type or module | Names | Lacking |\n|---|---|---|\n";
const TYPES =
  `object type int bool float complex str bytes bytearray memoryview list tuple dict set frozenset range slice
  property BaseException`.split(/\s+/);
const SUBMODULES = ["collections.abc", "os.path", "unittest.mock", "urllib.parse"];
/** This many lacking names with one prefix, such as `O_`, are shown as one pattern. */
const SMALLEST_FAMILY = 4;

/** Prints the names that belong to each of its arguments. A module without `__all__` owns what it did not import. */
const LIST_NAMES = `
import builtins, importlib, json, keyword, sys

def names_in(subject):
    if isinstance(getattr(builtins, subject, None), type):
        return dir(getattr(builtins, subject))
    module = importlib.import_module(subject)
    own = [name for name in dir(module) if name[0] != "_" and type(getattr(module, name)) is not type(sys)]
    return sorted(set(getattr(module, "__all__", own)) - set(keyword.kwlist))

known = [each for each in sys.argv[1:] if each.partition(".")[0] in sys.stdlib_module_names or hasattr(builtins, each)]
print(json.dumps({subject: names_in(subject) for subject in known}))
`;

/** Reads what that printed, and prints the names that are absent here. */
const LIST_LACKING = `
import builtins, importlib, json, sys

def lacking(subject, names):
    owner = getattr(builtins, subject, None)
    owner = owner if isinstance(owner, type) else importlib.import_module(subject)
    return [name for name in names if name not in dir(owner) and not hasattr(owner, name)]

print(json.dumps({subject: lacking(subject, names) for subject, names in json.load(sys.stdin).items()}))
`;

type Names = Record<string, string[]>;

/** Shows the names that share a prefix as one pattern, if all that have it are lacking. */
function abridge(lacking: string[], all: string[]): string[] {
  const abridged = lacking.map((name) => {
    const prefix = name.match(/^[A-Za-z]+_/)?.[0];
    const family = all.filter((each) => prefix !== undefined && each.startsWith(prefix));
    return family.length >= SMALLEST_FAMILY && family.every((each) => lacking.includes(each)) ? `${prefix}*` : name;
  });
  return [...new Set(abridged)];
}

const modules = readdirSync(join(PROJECT_ROOT, "lib"))
  .map((entry) => entry.replace(/\.py$/, ""))
  .filter((name) => name === "__future__" || !name.startsWith("_"));
/** The page says which few names these have. */
const FRAGMENTS = ["ast", "html", "urllib"];
const subjects = [...TYPES, ...["builtins", ...modules, ...SUBMODULES].sort()].filter(
  (subject) => !FRAGMENTS.includes(subject),
);
const input = execFileSync("python3", ["-c", LIST_NAMES, ...subjects], { encoding: "utf8" });
const rsvp = [join(PROJECT_ROOT, "dist", "rsvp.js"), "-c", LIST_LACKING];
const lacking: Names = JSON.parse(execFileSync(process.execPath, rsvp, { input, encoding: "utf8" }));

const rows = Object.entries(JSON.parse(input) as Names).map(([subject, names]) => {
  const absent = lacking[subject];
  const shown = absent.length === 0 ? "" : `\`${abridge(absent, names).join(" ")}\` `;
  return `| \`${subject}\` | ${names.length - absent.length} of ${names.length} | ${shown}|\n`;
});
writeFileSync(PAGE, readFileSync(PAGE, "utf8").split(HEADING)[0] + HEADING + rows.join(""));
