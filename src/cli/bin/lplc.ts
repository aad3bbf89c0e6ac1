#!/usr/bin/env node
// The `lplc` executable, which is `rsvp build --classic`.

import { loadChunk } from "./chunks.ts";

loadChunk("lplc-main.js");
