// The entry point of the modules behind `lplc`.

import { finish, watchOutput } from "../outcome.ts";
import { lplc } from "../subcommands/build.ts";

watchOutput();
finish(lplc(process.argv.slice(2)));
