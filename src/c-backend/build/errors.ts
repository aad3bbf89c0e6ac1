// How a build fails.

/** The build could not be done, for a reason that the message gives in full. */
export class BuildError extends Error {}

const REASONS: Readonly<Record<string, string>> = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOENT: "no such file or folder",
  ENOTDIR: "part of the path is not a folder",
  EEXIST: "a file is in the way",
  EISDIR: "it is a folder",
};

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | null)?.code;

/** A failure of the file system as a BuildError; anything else as it is. */
export function explained(error: unknown): unknown {
  const { syscall, path, dest, code = "", message } = error as NodeJS.ErrnoException & { dest?: string };
  if (syscall === undefined) return error;
  return new BuildError(`cannot write ${dest ?? path ?? "the build's files"}: ${REASONS[code] ?? message}`);
}
