// The one table of commands, which serves parsing, completion and help. A new group is a file and a row here.

import type { CommandGroup } from "../command.ts";
import { analysisCommands } from "./analysis.ts";
import { breakpointCommands } from "./breakpoints.ts";
import { codeCommands } from "./code.ts";
import { compareCommand } from "./compare.ts";
import { helpCommands } from "./help.ts";
import { historyCommands } from "./history.ts";
import { listenCommand } from "./listen.ts";
import { machineCommands } from "./machine.ts";
import { movingCommands } from "./moving.ts";
import { sessionCommands } from "./session.ts";
import { stackCommands } from "./stack.ts";
import { traceCommands } from "./trace.ts";

export const commandGroups: readonly CommandGroup[] = [
  { title: "Stopping", commands: breakpointCommands },
  { title: "Moving", commands: movingCommands },
  { title: "Going back", commands: historyCommands },
  { title: "Frames and values", commands: stackCommands },
  { title: "The machine", commands: [...machineCommands, ...traceCommands] },
  { title: "Code", commands: [...codeCommands, compareCommand] },
  { title: "Analysis", commands: analysisCommands },
  { title: "The session", commands: [listenCommand, ...sessionCommands, ...helpCommands] },
];
