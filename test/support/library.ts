// The built library, for machines that run inside a test's own process.

import { join } from "node:path";
import { LibraryImage } from "../../src/isa/image.ts";
import { ROOT } from "./programs.ts";

export const LIBRARY_FOLDER = join(ROOT, "dist/lib");
export const library = new LibraryImage(LIBRARY_FOLDER);
