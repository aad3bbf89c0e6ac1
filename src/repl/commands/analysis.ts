// Commands that ask the whole-program analysis.

import type { Command } from "../command.ts";
import { showView } from "./view.ts";

export const analysisCommands: readonly Command[] = [
  {
    name: "ldir",
    arguments: "[PATH]",
    summary: "list the names that a module, class or function has",
    completes: "python",
    needs: "machine",
    run: showView("ldir"),
  },
  {
    name: "lref",
    arguments: "PATH",
    summary: "show where a name is bound and used",
    completes: "python",
    needs: "machine",
    run: showView("lref"),
  },
  {
    name: "ltype",
    aliases: ["ltypes"],
    arguments: "PATH",
    summary: "show the types that a name can have",
    completes: "python",
    needs: "machine",
    run: showView("ltype"),
  },
];
