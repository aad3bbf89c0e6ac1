// The Makefile of a program's working folder, and running it.

import { availableParallelism } from "node:os";
import { join } from "node:path";
import { writeIfChanged } from "./files.ts";
import type { Workshop } from "./precompile.ts";
import { FULL_OPTIMISATION } from "./support.ts";
import { failure, run } from "./toolchain.ts";

export const EXECUTABLE = "program";

const escaped = (text: string): string => text.replaceAll("$", "$$$$").replaceAll("#", "\\#").replaceAll("\n", " ");
const list = (paths: readonly string[]): string => paths.map((path) => ` \\\n  ${path}`).join("");

/** Every name here is one that the build chose, so none needs quoting. */
function makefile({ toolchain, runtime }: Workshop, sources: readonly string[], support: readonly string[]): string {
  const headers = [...runtime.keys()].filter((path) => path.endsWith(".h"));
  return `# Written by rsvp build.
CC = ${escaped(toolchain.compiler)}
CFLAGS = ${escaped(toolchain.compileFlags(FULL_OPTIMISATION))}
LDFLAGS = ${escaped(toolchain.linkFlags)}

OBJECTS =${list(sources.map((source) => source.replace(/\.c$/, ".o")))}
SUPPORT =${list(support)}
HEADERS =${list(headers.map((path) => `runtime/${path}`))}

# A target appears only once it is whole, so an interrupted build leaves nothing that looks up to date.
${EXECUTABLE}: $(OBJECTS) $(SUPPORT) Makefile
\t$(CC) $(OBJECTS) $(SUPPORT) $(LDFLAGS) -lm -o $@.new && mv $@.new $@

$(OBJECTS): $(HEADERS) Makefile

.c.o:
\t$(CC) $(CFLAGS) -Iruntime -c $< -o $@.new && mv $@.new $@
`;
}

export async function make(workshop: Workshop, sources: readonly string[], support: readonly string[]): Promise<void> {
  const { folder, signal } = workshop;
  writeIfChanged(join(folder, "Makefile"), makefile(workshop, sources, support));
  const outcome = await run("make", ["-s", `-j${availableParallelism()}`], { folder, signal });
  if (outcome.status !== 0) throw failure(`make failed in ${folder}`, outcome);
}
