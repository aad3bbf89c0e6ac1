// Primitives for files and folders.

import { ERROR_NUMBERS } from "../../host/failures.ts";
import { isPathChange, isPathQuery } from "../../host/files.ts";
import { Bytes } from "../../values/bytes.ts";
import { Float } from "../../values/float.ts";
import type { Int } from "../../values/index.ts";
import { List, Tuple } from "../../values/sequences.ts";
import type { SystemImplementations } from "./index.ts";

const LONGEST_READ = 1 << 24;
const INVALID = -ERROR_NUMBERS.EINVAL;

const toInt = (count: number): Int => (Number.isSafeInteger(count) ? count : BigInt(count));

export const fileImplementations = {
  file_open: ({ system }, path, flags, permissions) => system.ask("open", path.text, flags, permissions),
  file_close: ({ system }, handle) => system.ask("close", handle),
  file_read({ system }, handle, count, position) {
    if (count < 0) return INVALID;
    const data = system.ask("read", handle, Math.min(count, LONGEST_READ), position);
    return typeof data === "number" ? data : new Bytes(data);
  },
  file_write({ system }, handle, data, position) {
    // The file may be where standard output goes too.
    system.flush();
    return system.ask("write", handle, data.text, position);
  },
  file_resize: ({ system }, handle, size) => system.ask("resize", handle, size),
  file_status({ system }, target, followsLinks) {
    if (typeof target !== "number" && !(target instanceof Bytes)) return INVALID;
    const status = system.ask("status", typeof target === "number" ? target : target.text, followsLinks);
    if (typeof status === "number") return status;
    return new Tuple([...status.counts.map(toInt), ...status.times.map((time) => new Float(time))]);
  },
  path_change: ({ system }, change, path, other, mode) =>
    isPathChange(change) ? system.ask("changePath", change, path.text, other.text, mode) : INVALID,
  path_names({ system }, query, path) {
    const names = isPathQuery(query) ? system.ask("queryPath", query, path.text) : INVALID;
    return typeof names === "number" ? names : new List(names.map((name) => new Bytes(name)));
  },
} satisfies Partial<SystemImplementations>;
