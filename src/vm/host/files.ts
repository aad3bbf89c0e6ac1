// The real file system. Handles are never reused, so a program sent back in time cannot write to the wrong file.

import * as fs from "node:fs";
import { readSome, writeAll } from "./descriptors.ts";
import { attempt, ERROR_NUMBERS, perform } from "./failures.ts";
import { type Binary, type Failure, type FileStatus, type PathChange, type PathQuery, toBinary } from "./host.ts";

const ACCESS_MODE = 3;
const FIRST_HANDLE = 3;
const { O_CREAT, O_EXCL, O_TRUNC, O_APPEND } = fs.constants;
/** Linux's flags for `open`, with this system's. */
const OPEN_FLAGS = [
  [0o100, O_CREAT],
  [0o200, O_EXCL],
  [0o1000, O_TRUNC],
  [0o2000, O_APPEND],
];

const pathOf = (path: Binary): Buffer => Buffer.from(path, "latin1");

const changes: Record<PathChange, (path: Buffer, other: Buffer, mode: number) => void> = {
  mkdir: (path, _, mode) => fs.mkdirSync(path, mode),
  rmdir: (path) => fs.rmdirSync(path),
  unlink: (path) => fs.unlinkSync(path),
  rename: (path, other) => fs.renameSync(path, other),
  symlink: (path, other) => fs.symlinkSync(path, other),
  chmod: (path, _, mode) => fs.chmodSync(path, mode),
  chdir: (path) => process.chdir(path.toString()),
  access: (path, _, mode) => fs.accessSync(path, mode),
};

const queries: Record<PathQuery, (path: Buffer) => Binary[]> = {
  listdir: (path) => fs.readdirSync(path, "latin1"),
  readlink: (path) => [fs.readlinkSync(path, "latin1")],
  getcwd: () => [toBinary(process.cwd())],
};

export const isPathChange = (name: unknown): name is PathChange => Object.hasOwn(changes, name as string);
export const isPathQuery = (name: unknown): name is PathQuery => Object.hasOwn(queries, name as string);

function describe(stats: fs.Stats): FileStatus {
  return {
    counts: [stats.mode, stats.ino, stats.dev, stats.nlink, stats.uid, stats.gid, stats.size],
    times: [stats.atimeMs / 1000, stats.mtimeMs / 1000, stats.ctimeMs / 1000],
  };
}

interface OpenedFile {
  readonly path: Binary;
  readonly flags: number;
  /** Negative once it is closed. */
  descriptor: number;
}

export class FileSystem {
  private readonly opened: OpenedFile[] = [];

  private using<Result>(handle: number, action: (descriptor: number) => Result): Result | Failure {
    const descriptor = handle < FIRST_HANDLE ? handle : (this.opened[handle - FIRST_HANDLE]?.descriptor ?? -1);
    return descriptor < 0 ? -ERROR_NUMBERS.EBADF : action(descriptor);
  }

  open(path: Binary, linuxFlags: number, permissions: number): number | Failure {
    const flags = OPEN_FLAGS.reduce(
      (all, [linux, own]) => (linuxFlags & linux ? all | own : all),
      linuxFlags & ACCESS_MODE,
    );
    const descriptor = attempt(() => fs.openSync(pathOf(path), flags, permissions));
    if (descriptor < 0) return descriptor;
    const absolute = path.startsWith("/") ? path : attempt(() => `${toBinary(process.cwd())}/${path}`);
    return (
      FIRST_HANDLE - 1 + this.opened.push({ path: typeof absolute === "string" ? absolute : path, flags, descriptor })
    );
  }

  close(handle: number): Failure {
    return this.using(handle, (descriptor) => {
      if (handle < FIRST_HANDLE) return 0;
      this.opened[handle - FIRST_HANDLE].descriptor = -1;
      return perform(() => fs.closeSync(descriptor));
    });
  }

  reopen(handle: number): void {
    const file = this.opened[handle - FIRST_HANDLE];
    if (file === undefined || file.descriptor >= 0) return;
    file.descriptor = attempt(() => fs.openSync(pathOf(file.path), file.flags & ~(O_CREAT | O_EXCL | O_TRUNC)));
  }

  read(handle: number, count: number, position: number): Binary | Failure {
    return this.using(handle, (descriptor) => readSome(descriptor, count, position));
  }

  write(handle: number, data: Binary, position: number): Failure {
    return this.using(handle, (descriptor) => writeAll(descriptor, data, position));
  }

  resize(handle: number, size: number): Failure {
    if (size < 0) return -ERROR_NUMBERS.EINVAL;
    return this.using(handle, (descriptor) => perform(() => fs.ftruncateSync(descriptor, size)));
  }

  status(target: number | Binary, followsLinks: boolean): FileStatus | Failure {
    if (typeof target === "number") {
      return this.using(target, (descriptor) => attempt(() => describe(fs.fstatSync(descriptor))));
    }
    return attempt(() => describe(followsLinks ? fs.statSync(pathOf(target)) : fs.lstatSync(pathOf(target))));
  }

  changePath(change: PathChange, path: Binary, other: Binary, mode: number): Failure {
    return perform(() => changes[change](pathOf(path), pathOf(other), mode));
  }

  queryPath(query: PathQuery, path: Binary): readonly Binary[] | Failure {
    return attempt(() => queries[query](pathOf(path)));
  }
}
