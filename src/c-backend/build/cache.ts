// The per-user cache of compiled runtime and library files.
//
// An object is stored under the digest of its own bytes, which is checked on every use, so a damaged cache only costs
// time. A key is a small file that names an object.

import { accessSync, constants, mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { tryClaim } from "./claims.ts";
import { digestOf, isTemporary, readIfPresent, writeAtomically } from "./files.ts";

const LONGEST_KEPT_MS = 30 * 24 * 60 * 60 * 1000;
const ENTRY = /^[0-9a-f]{24}\.(o|key|claim)$/;

function userFolder(): string {
  const { RSVP_CACHE, XDG_CACHE_HOME } = process.env;
  if (RSVP_CACHE) return RSVP_CACHE;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, "rsvp");
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache", "rsvp");
}

/** No build fails on account of the cache, which only saves time. */
function attempt<Result>(action: () => Result, otherwise: Result): Result {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

export class ObjectCache {
  readonly folder = userFolder();
  readonly isWritable = attempt(() => {
    mkdirSync(this.folder, { recursive: true });
    accessSync(this.folder, constants.W_OK);
    return true;
  }, false);

  find(key: string): Buffer | null {
    const digest = readIfPresent(join(this.folder, `${key}.key`))?.toString() ?? "";
    const object = /^[0-9a-f]+$/.test(digest) ? readIfPresent(join(this.folder, `${digest}.o`)) : null;
    return object !== null && digestOf(object) === digest ? object : null;
  }

  store(keys: readonly string[], object: Buffer): void {
    const digest = digestOf(object);
    attempt(() => {
      writeAtomically(join(this.folder, `${digest}.o`), object);
      for (const key of keys) writeAtomically(join(this.folder, `${key}.key`), digest);
    }, undefined);
  }

  /** Tells other builds that this one is compiling something, until the result is called. Null if another is. */
  claim(key: string): (() => void) | null {
    return attempt(
      () => tryClaim(join(this.folder, `${key}.claim`)),
      () => {},
    );
  }

  /** Removes what was made long ago, mostly for earlier versions. What is still wanted is compiled again. */
  prune(): void {
    attempt(() => {
      for (const name of readdirSync(this.folder).filter((each) => ENTRY.test(each) || isTemporary(each))) {
        const path = join(this.folder, name);
        const written = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
        if (Date.now() - written > LONGEST_KEPT_MS) rmSync(path, { force: true });
      }
    }, undefined);
  }
}
