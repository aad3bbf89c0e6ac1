// The Makefile of a program's working folder, for building it without RSVP.

import { basename } from "node:path";
import { objectOf, type SourceFile } from "./sources.ts";
import { COMMON_FLAGS, type Settings } from "./toolchain.ts";

const TAKEN_NAMES = /^(makefile|gnumakefile|runtime|library|_output|all|clean)$/i;

/** What make calls the executable: the same as the build does, unless that would need quoting or is taken. */
export function makeTarget(output: string): string {
  const name = basename(output);
  return /^\w[\w-]*$/.test(name) && !TAKEN_NAMES.test(name) ? name : "program";
}

const escaped = (text: string): string => text.replaceAll("$", "$$$$").replaceAll("#", "\\#").replaceAll("\n", " ");
const list = (paths: readonly string[]): string => paths.map((path) => ` \\\n  ${path}`).join("");

export interface MakefileParts {
  readonly target: string;
  readonly files: readonly SourceFile[];
  readonly headers: readonly string[];
  readonly linkFlags: string;
  readonly settings: Settings;
}

/** Every path here is one that the build chose, so none needs quoting. */
export function makefile({ target, files, headers, linkFlags, settings }: MakefileParts): string {
  const groups = [...new Set(files.map(({ flags }) => flags))].map((flags, index) => ({
    name: `OBJECTS_${index + 1}`,
    flags,
    objects: files.filter((file) => file.flags === flags).map(objectOf),
  }));
  return `# Written by rsvp build. ARCH, CC, CFLAGS and LDFLAGS may be given to make, or set in the environment.
ARCH ?= ${escaped(settings.ARCH)}
ifeq ($(origin CC),default)
CC = ${escaped(settings.CC) || "$(if $(ARCH),$(ARCH)-gcc,cc)"}
endif
CFLAGS ?= ${escaped(settings.CFLAGS)}
LDFLAGS ?= ${escaped(settings.LDFLAGS)}

${groups.map(({ name, objects }) => `${name} =${list(objects)}\n`).join("\n")}
OBJECTS = ${groups.map(({ name }) => `$(${name})`).join(" ")}

HEADERS =${list(headers)}

# A target appears only once it is whole, so an interrupted build leaves nothing that looks up to date.
${target}: $(OBJECTS)
\t$(CC) $(OBJECTS) ${linkFlags} $(CFLAGS) $(LDFLAGS) -lm -o $@.new && mv $@.new $@

${groups.map(({ name, flags }) => `$(${name}): OWN_FLAGS = ${flags}`).join("\n")}

%.o: %.c $(HEADERS) Makefile
\t$(CC) ${COMMON_FLAGS} $(OWN_FLAGS) $(CFLAGS) -Iruntime -c $< -o $@.new && mv $@.new $@

all: ${target}

clean:
\trm -f ${target} $(filter $(patsubst %.c,%.o,$(wildcard $(OBJECTS:.o=.c))),$(OBJECTS))

.PHONY: all clean
`;
}
