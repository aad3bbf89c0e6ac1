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

export function createSystem({ argv, scriptFolder, classic, optimises = true, host, library }: SystemOptions): System {
  const base = new NodeHost(argv, [scriptFolder, ...foldersFromEnvironment()], createLoader(classic, optimises));
  const image = library ?? new LibraryImage(fileURLToPath(new URL("./lib", import.meta.url)));
  return new System(image, Object.assign(base, host));
}
