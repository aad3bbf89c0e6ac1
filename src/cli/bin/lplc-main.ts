// The entry point of the modules behind `lplc`.

import { lplc } from "../build.ts";
import { finish, watchOutput } from "../outcome.ts";

watchOutput();
finish(lplc(process.argv.slice(2)));
