// Whole conversations in line mode, written as the pages under transcripts/.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe } from "vitest";
import { ROOT } from "../support/programs.ts";
import { testTranscripts } from "../support/transcripts.ts";

const FOLDER = join(ROOT, "test/repl/transcripts");

describe.each(readdirSync(FOLDER))("%s", (page) => testTranscripts(join(FOLDER, page)));
