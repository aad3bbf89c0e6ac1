// Opens the built program in a real pseudo-terminal, for the length of one test.

import { test as base } from "vitest";
import { hasTmux, TmuxWindow, type WindowOptions } from "../../../scripts/tmux.ts";

/** An empty prompt, waiting. */
export const READY = /^>>>$/m;
/** The shell's prompt, as the last thing on the screen. */
export const SHELL = /(^|\n)\$$/;

type Open = (command?: string, options?: WindowOptions) => Promise<TmuxWindow>;

/** `open` types a command at a shell, and waits for the program's first prompt. */
export const test = base.extend<{ open: Open }>({
  open: async ({ skip }, use) => {
    skip(!hasTmux, "tmux is not installed");
    const windows: TmuxWindow[] = [];
    await use(async (command = "rsvp", options = {}) => {
      const window = new TmuxWindow(options);
      windows.push(window);
      await window.waitFor(SHELL);
      window.type(`${command}\n`);
      await window.waitFor(READY);
      return window;
    });
    for (const window of windows) window.close();
  },
});
