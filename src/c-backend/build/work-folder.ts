// A program's working folder, NAME.lplc. It keeps a list of the files written there, and deletes no others.

import { appendFileSync, mkdirSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { takeClaim } from "./claims.ts";
import { isTemporary, readIfPresent, writeIfChanged } from "./files.ts";

const LIST = ".written";
const CLAIM = ".claim";

/** The list may have been damaged, and must never lead outside the folder. */
const isOurKindOfPath = (path: string): boolean => /^(\w+\/)*\w[\w.-]*$/.test(path);

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It holds something of the user's.
  }
}

export class WorkFolder {
  /** What this build or an earlier one has written. */
  private readonly listed: Set<string>;
  private readonly current = new Set<string>();

  private constructor(
    readonly path: string,
    readonly close: () => void,
  ) {
    this.listed = new Set(this.read(LIST)?.toString().split("\n").filter(isOurKindOfPath));
    for (const name of readdirSync(path).filter(isTemporary)) rmSync(join(path, name), { force: true });
  }

  /** Waits until no other build is using the folder. */
  static async open(path: string, onWait: () => void, signal?: AbortSignal): Promise<WorkFolder> {
    mkdirSync(path, { recursive: true });
    return new WorkFolder(path, await takeClaim(join(path, CLAIM), onWait, signal));
  }

  read(name: string): Buffer | null {
    return readIfPresent(join(this.path, name));
  }

  /** Counts a file as part of this build. It is listed before it exists, so an interruption leaves no stray. */
  keep(name: string): void {
    this.current.add(name);
    if (this.listed.has(name)) return;
    this.listed.add(name);
    appendFileSync(join(this.path, LIST), `${name}\n`);
  }

  write(name: string, contents: string | Uint8Array): void {
    this.keep(name);
    writeIfChanged(join(this.path, name), contents);
  }

  remove(isUnwanted: (name: string) => boolean): void {
    for (const name of [...this.listed].filter(isUnwanted)) {
      rmSync(join(this.path, name), { force: true });
      for (let folder = dirname(name); folder !== "."; folder = dirname(folder)) removeIfEmpty(join(this.path, folder));
      this.listed.delete(name);
    }
    writeIfChanged(join(this.path, LIST), [...this.listed].map((name) => `${name}\n`).join(""));
  }

  /** Removes what only earlier builds needed. */
  sweep(): void {
    this.remove((name) => !this.current.has(name));
  }
}
