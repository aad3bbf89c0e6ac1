// The terminal interface's controller: takes keys in order, and gives each to the prompt, a pane or the running program.
//
// Keys typed during a run wait for the next prompt or `input()`. Only Ctrl-C and Ctrl-Z overtake them.

import type { Session } from "../session.ts";
import { interfaceCommands } from "./commands.ts";
import { Console } from "./console.ts";
import { History } from "./editor/history.ts";
import { HistoryFile, historyPath } from "./editor/history-file.ts";
import { Prompt } from "./editor/prompt.ts";
import { entryRows, promptView, type View } from "./editor/view.ts";
import { Painter, type Subject } from "./painter.ts";
import { type Binding, bindingOf, type Controls, hintRow, NEXT_PANE, navigate } from "./panes/bindings.ts";
import { Workspace } from "./panes/workspace.ts";
import { Run } from "./run.ts";
import type { Key } from "./terminal/keys.ts";
import { type Size, Terminal, type TerminalClient } from "./terminal/terminal.ts";
import { loadWidths, piece, type Row, row } from "./text/rows.ts";
import { Tour } from "./tour.ts";
import { Transcript } from "./transcript.ts";
import { welcome } from "./welcome.ts";

export class Interface implements TerminalClient, Subject, Controls {
  readonly terminal = new Terminal(this);
  readonly transcript = new Transcript(() => this.painter.request());
  readonly console = new Console(this.transcript);
  readonly workspace: Workspace;
  private readonly painter = new Painter(this);
  private readonly prompt: Prompt;
  private readonly keys: Key[] = [];
  private current: Run | null = null;
  private tour: Tour | null = null;
  /** How many of our requests the session has yet to finish. */
  private pending = 0;
  private hasHungUp = false;
  private crash: { readonly error: unknown } | null = null;
  private hasNews = false;
  private wake = () => {};

  constructor(readonly session: Session) {
    const file = new HistoryFile(historyPath(), (message) => this.transcript.add([row(piece("error", message))]));
    this.prompt = new Prompt(session, new History(file));
    this.workspace = new Workspace(session);
  }

  /** Resolves when the session is over and the terminal is as it was. */
  async serve(): Promise<void> {
    const { session } = this;
    session.addCommands(interfaceCommands(this.workspace, () => this.startTour()));
    const unsubscribe = session.subscribe(() => this.onSessionChange());
    this.terminal.open();
    try {
      this.transcript.add(welcome(session));
      this.track(session.start(this.transcript));
      setImmediate(() => loadWidths().then(() => this.notify()));
      while (session.exitStatus === null && !this.hasHungUp) await this.turn();
    } finally {
      unsubscribe();
      this.current?.end();
      this.painter.stop();
      this.terminal.close();
    }
  }

  readonly run = (entry: string): void => {
    this.transcript.add(entryRows(entry.trimEnd()));
    this.console.expectAnswer();
    this.track(this.session.submit(entry));
  };

  onKeys(keys: readonly Key[]): void {
    for (const key of keys) {
      if (key.name === "ctrl+z") this.terminal.suspend();
      else this.keys.push(key);
    }
    this.notify();
  }

  onDamage(): void {
    this.notify();
  }

  onHangUp(): void {
    this.hasHungUp = true;
    this.session.interrupt();
    this.notify();
  }

  onCrash(error: unknown): void {
    this.crash = { error };
    this.notify();
  }

  remainder(): string {
    this.transcript.endLine();
    return this.transcript.take();
  }

  view(size: Size): View {
    if (this.current !== null) return this.current.view(size);
    const lesson = this.tour?.rows(size.columns).slice(0, size.rows - 1) ?? [];
    const { rows, cursor } = promptView(this.prompt, { ...size, rows: size.rows - lesson.length });
    const isTyping = cursor !== null && this.workspace.focus === null;
    return { rows: [...lesson, ...rows], cursor: isTyping ? { ...cursor, row: cursor.row + lesson.length } : null };
  }

  hints(width: number): Row {
    return hintRow(this.session.capabilities, this.workspace.focus !== null, width);
  }

  /** Takes one key or, with none to take, brings the screen up to date and waits for news. */
  private async turn(): Promise<void> {
    if (this.crash !== null) throw this.crash.error;
    this.hasNews = false;
    const isRunning = this.pending > 0 || this.session.activity !== "ready";
    if (isRunning) this.current ??= new Run(this.session, this.transcript, () => this.painter.request());
    else if (this.current !== null) return this.endRun(this.current);

    const key = this.current === null || this.current.wantsAnswer ? this.keys.shift() : undefined;
    if (key !== undefined && this.current !== null) return void this.keys.unshift(...this.current.handle(key));
    if (key !== undefined) return this.handle(key);

    if (this.current === null) await this.workspace.refresh(this.painter.boardSize);
    else if (this.keys.splice(0, this.keys.findIndex(({ name }) => name === "ctrl+c") + 1).length > 0) {
      this.current.interrupt();
    }
    this.painter.request();
    if (!this.hasNews) await new Promise<void>((resolve) => (this.wake = resolve));
  }

  private async endRun(run: Run): Promise<void> {
    run.end();
    this.transcript.endLine();
    this.workspace.invalidate();
    // Before the prompt returns, so that it is never seen beside the panes of the stop before.
    await this.workspace.refresh(this.painter.boardSize);
    if (this.tour?.isOver) this.endTour();
    this.current = null;
    if (this.transcript.queuedLength > 0) this.painter.draw();
    this.painter.endFlood();
  }

  private async handle(key: Key): Promise<void> {
    const { workspace, prompt } = this;
    const { name } = key;
    // A colon or a paste is surely meant for the prompt.
    if (name === "paste" || key.text === ":") workspace.focus = null;
    const entersPanes = name === "tab" && prompt.isEmpty && workspace.isOpen && workspace.focus === null;
    const binding = entersPanes ? NEXT_PANE : bindingOf(key, workspace.focus !== null);
    // Keys can come faster than frames, and those that act on the panes need them up to date.
    if (binding !== undefined || workspace.focus !== null) await workspace.refresh(this.painter.boardSize);
    if (binding !== undefined) return this.perform(binding);
    if (workspace.focus !== null) return navigate(this, workspace.focus, key);

    if (name === "ctrl+c") this.discardEntry();
    else if (name === "ctrl+d" && prompt.isEmpty) this.leave();
    else if (name === "ctrl+l") this.clearScreen();
    else if (name === "pageup" || name === "pagedown") this.console.scrollByPages(name === "pageup" ? -1 : 1);
    else if (name === "enter" && prompt.isEmpty && this.tour !== null) this.run(this.tour.advance());
    else if (name === "escape" && prompt.search === null && prompt.menu === null) this.dismiss();
    else {
      const entry = await prompt.handle(key, this.keys);
      if (entry !== null) this.run(entry);
    }
  }

  private perform({ action }: Binding): void {
    this.console.settle();
    if (typeof action === "string") this.run(action);
    else if (this.session.stop !== null) action(this);
  }

  private discardEntry(): void {
    this.transcript.add([...entryRows(this.prompt.shown.text), row(piece("faint", "KeyboardInterrupt"))]);
    this.prompt.reset();
    this.dismiss();
  }

  private dismiss(): void {
    this.console.settle();
    if (this.tour !== null) this.endTour();
  }

  private clearScreen(): void {
    this.transcript.forgetRecent();
    this.console.settle();
    this.terminal.screen.clear();
  }

  private leave(): void {
    this.transcript.add(entryRows(""));
    this.session.end();
  }

  private startTour(): void {
    this.tour = new Tour();
    this.workspace.setLayout("debug");
  }

  private endTour(): void {
    this.tour = null;
    this.workspace.setLayout("debug");
    this.session.say("That was the tour. :help lists the commands, and :keys the keys.");
  }

  private track(request: Promise<void>): void {
    const { halt } = this.session;
    this.pending++;
    void request.then(() => {
      this.pending--;
      // What a moving program prints is no reason to shrink the panes that show where it got to.
      if (this.session.halt !== halt) this.console.settle();
      this.notify();
    });
  }

  private onSessionChange(): void {
    this.workspace.invalidate();
    this.notify();
  }

  private notify(): void {
    this.hasNews = true;
    this.wake();
  }
}
