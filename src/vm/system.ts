// What a machine is given from outside.

import type { LibraryImage } from "../isa/image.ts";

export interface System {
  readonly library: LibraryImage;
}
