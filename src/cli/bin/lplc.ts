#!/usr/bin/env node
// The `lplc` executable, which is `rsvp build --classic`.

import { pathToFileURL } from "node:url";

void import(pathToFileURL(`${__dirname}/lplc-main.mjs`).href);
