// The commands that only the terminal interface has.

import { didYouMean, nearest } from "../../text/suggest.ts";
import { type Command, CommandFailure, type CommandGroup, splitWord, WrongArguments } from "../command.ts";
import { line, span, table } from "../output.ts";
import type { Session } from "../session.ts";
import { bindingsFor, keyLabel } from "./panes/bindings.ts";
import { isOffered, PANE_NAMES } from "./panes/catalogue.ts";
import { LAYOUT_NAMES } from "./panes/layout.ts";
import type { Workspace } from "./panes/workspace.ts";

const LAYOUT_CHOICES = [...LAYOUT_NAMES, "off"] as const;
const PANE_ACTIONS = ["show", "hide", "zoom", "focus"] as const;

const EDITING_KEYS = [
  ["Tab", "complete, or indent"],
  ["Up, Down", "earlier entries that begin with what is typed"],
  ["Ctrl-R", "search earlier entries"],
  ["Alt-Enter, Ctrl-O", "run now; add a line"],
  ["Ctrl-C, Ctrl-D", "discard the entry or pause the program; leave"],
  ["PgUp, PgDn", "at a stop, scroll the output"],
];

function choice<Word extends string>(kind: string, word: string, words: readonly Word[]): Word {
  const begun = words.filter((each) => each.startsWith(word));
  const found = words.find((each) => each === word) ?? (begun.length === 1 ? begun[0] : undefined);
  if (found !== undefined) return found;
  const advice = didYouMean(nearest(word, words)) || ` Choose from ${words.join(", ")}.`;
  throw new CommandFailure(`There is no ${kind} ${word}.${advice}`);
}

function layout(session: Session, workspace: Workspace, argument: string): void {
  if (argument !== "") workspace.setLayout(choice("layout", argument, LAYOUT_CHOICES));
  if (argument === "") session.say(`The layout is ${workspace.layout}. The choices are ${LAYOUT_CHOICES.join(", ")}.`);
  else if (session.stop === null) session.say(`The next stop will use the layout ${workspace.layout}.`);
}

function pane(session: Session, workspace: Workspace, argument: string): void {
  const [word, rest] = splitWord(argument.toLowerCase());
  if (word === "") throw new WrongArguments();
  const name = choice("pane", word, PANE_NAMES);
  const action = choice("action", rest || "show", PANE_ACTIONS);
  if (!isOffered(name, session.capabilities)) {
    throw new CommandFailure(`A ${session.capabilities.kind} target has no ${name} to show.`);
  }
  if (workspace.layout === "off") throw new CommandFailure("The panes are off. :layout debug turns them on.");
  if (action === "hide") workspace.hide(name);
  else if (action === "zoom") workspace.zoomed = workspace.zoomed === name ? null : name;
  else {
    workspace.zoomed = null;
    workspace.show(name);
    if (action === "focus") workspace.focus = name;
  }
}

function listKeys(session: Session): void {
  const keys = (text: string) => span("command", text);
  const editing = EDITING_KEYS.map(([key, meaning]) => [keys(key), meaning]);
  const stopped = bindingsFor(session.capabilities).map(({ key = "", letter = "", meaning }) => [
    keys(keyLabel(key)),
    keys(letter),
    meaning,
  ]);
  session.show([
    line(span("heading", "At the prompt"), span("faint", ", besides the Emacs keys")),
    ...table(editing, { indent: "  " }),
    line(span("heading", "At a stop"), span("faint", "; letters and arrows work in a pane")),
    ...table([...stopped, ["", keys("Enter"), "expand a value, select a frame"]], { indent: "  " }),
  ]);
}

export function interfaceCommands(workspace: Workspace, startTour: () => void): CommandGroup {
  const commands: Command[] = [
    {
      name: "tour",
      summary: "walk through a breakpoint, a step back and a native comparison",
      needs: "history",
      async run(session) {
        if (session.stop !== null) throw new CommandFailure("The tour runs its own code: :continue or :abort first.");
        startTour();
      },
    },
    {
      name: "layout",
      arguments: `[${LAYOUT_CHOICES.join(" | ")}]`,
      summary: "choose the panes at a stop; code puts Python, RSVP and C side by side",
      completes: LAYOUT_CHOICES,
      run: async (session, argument) => layout(session, workspace, argument),
    },
    {
      name: "pane",
      arguments: `NAME [${PANE_ACTIONS.join(" | ")}]`,
      summary: "show, hide, zoom or go to one pane",
      details: [`The panes are ${PANE_NAMES.join(", ")}.`],
      completes: [...PANE_NAMES, ...PANE_ACTIONS],
      run: async (session, argument) => pane(session, workspace, argument),
    },
    { name: "keys", summary: "list the keys", run: async (session) => listKeys(session) },
  ];
  return { title: "The screen", commands };
}
