// Wires together what a machine needs from outside: this process as its host, the built library, and the compiler.

import { fileURLToPath } from "node:url";
import { LibraryImage } from "../isa/image.ts";
import type { Host } from "../vm/host/host.ts";
import { NodeHost } from "../vm/host/node-host.ts";
import { System } from "../vm/system.ts";
import { createLoader } from "./loader.ts";
import { foldersFromEnvironment } from "./search-path.ts";

export interface SystemOptions {
  /** `sys.argv`. */
  readonly argv: readonly string[];
  /** The first entry of `sys.path`; empty for the working folder. */
  readonly scriptFolder: string;
  readonly classic: boolean;
  /** Whether the user's code is optimised. By default it is. */
  readonly optimises?: boolean;
  /** The requests to answer otherwise than this process would, such as those for the standard streams. */
  readonly host?: Partial<Host>;
  /** By default, the image beside the bundle. */
  readonly library?: LibraryImage;
}

/** Node 20 has `dirname` only from 20.11. It is tried first because the first use of a URL takes a millisecond. */
const bundleFolder = (): string => import.meta.dirname ?? fileURLToPath(new URL(".", import.meta.url));

export function createSystem({ argv, scriptFolder, classic, optimises = true, host, library }: SystemOptions): System {
  const base = new NodeHost(argv, [scriptFolder, ...foldersFromEnvironment()], createLoader(classic, optimises));
  const image = library ?? new LibraryImage(`${bundleFolder()}/lib`);
  return new System(image, Object.assign(base, host));
}
