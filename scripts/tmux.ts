// Drives a real pseudo-terminal through a tmux server of its own, for the interface's tests and the README's picture.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const RSVP = fileURLToPath(new URL("../dist/rsvp.js", import.meta.url));
const PATIENCE_MS = 170_000;
const POLL_MS = 30;

export const hasTmux = spawnSync("tmux", ["-V"]).status === 0;

export interface WindowOptions {
  readonly columns?: number;
  readonly rows?: number;
  /** Put in the working folder, which is also the home folder. */
  readonly files?: Readonly<Record<string, string>>;
  readonly env?: Readonly<Record<string, string>>;
}

/** A shell with job control whose prompt is `$`, in a scratch folder, with the built `rsvp` on its path. */
export class TmuxWindow {
  readonly folder = mkdtempSync(join(tmpdir(), "rsvp-"));
  private readonly env: NodeJS.ProcessEnv;

  constructor({ columns = 80, rows = 24, files = {}, env = {} }: WindowOptions = {}) {
    const { folder } = this;
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    mkdirSync(join(folder, ".bin"));
    symlinkSync(RSVP, join(folder, ".bin/rsvp"));
    const settings = ["status off", "default-terminal screen-256color", "history-limit 5000", "escape-time 0"];
    writeFileSync(join(folder, ".tmux.conf"), settings.map((setting) => `set -g ${setting}\n`).join(""));
    const PATH = [join(folder, ".bin"), dirname(process.execPath), process.env.PATH].join(":");
    const homes = { HOME: folder, XDG_DATA_HOME: join(folder, ".data"), XDG_CACHE_HOME: join(folder, ".cache") };
    this.env = { PATH, LANG: "C.UTF-8", ...homes, ...env };
    const size = ["-x", String(columns), "-y", String(rows)];
    const shell = ["env", "PS1=$ ", "HISTFILE=", "bash", "--norc", "--noediting"];
    this.tmux(["-f", join(folder, ".tmux.conf"), "new-session", "-d", ...size, "-c", folder, ...shell]);
  }

  /** Sends text as keystrokes, all at once. */
  type(text: string): void {
    this.send(text, []);
  }

  /** Sends text as a terminal sends a paste. */
  paste(text: string): void {
    this.send(text, ["-p"]);
  }

  /** Keys by tmux's names, such as `C-c`, `Up` or `S-F10`. */
  press(...keys: string[]): void {
    this.tmux(["send-keys", ...keys]);
  }

  resize(columns: number, rows: number): void {
    this.tmux(["resize-window", "-x", String(columns), "-y", String(rows)]);
  }

  /** `flags` are those of `capture-pane`: `-e` keeps colours, and `-S -` adds the scrollback. */
  screen(...flags: string[]): string {
    return this.tmux(["capture-pane", "-p", ...flags]).trimEnd();
  }

  /** One of tmux's format variables, such as `cursor_x` or `alternate_on`. */
  state(variable: string): string {
    return this.tmux(["display-message", "-p", `#{${variable}}`]).trim();
  }

  /** Gives the screen once it shows all of these. */
  async waitFor(...wanted: (string | RegExp)[]): Promise<string> {
    for (const deadline = Date.now() + PATIENCE_MS; ; await delay(POLL_MS)) {
      const screen = this.screen();
      const missing = wanted.find((each) => (typeof each === "string" ? !screen.includes(each) : !each.test(screen)));
      if (missing === undefined) return screen;
      if (Date.now() > deadline) throw new Error(`${missing} did not appear on this screen:\n${screen}`);
    }
  }

  close(): void {
    this.tmux(["kill-server"]);
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  private send(text: string, flags: readonly string[]): void {
    this.tmux(["load-buffer", "-"], text);
    this.tmux(["paste-buffer", "-d", ...flags]);
  }

  private tmux(args: readonly string[], input?: string): string {
    const socket = join(this.folder, ".tmux");
    return execFileSync("tmux", ["-u", "-S", socket, ...args], { env: this.env, input, encoding: "utf8" });
  }
}
