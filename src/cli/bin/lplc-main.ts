// The entry point of the modules behind `lplc`.

import { lplc } from "../build.ts";
import { finish } from "../outcome.ts";

finish(lplc(process.argv.slice(2)));
