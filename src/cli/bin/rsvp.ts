#!/usr/bin/env node
// The `rsvp` executable. Running a program has a bundle of its own, precompiled, because there start-up time counts.

import { pathToFileURL } from "node:url";
import { loadRunBundle } from "./run-bundle.ts";

const args = process.argv.slice(2);
if (args[0] === "run") loadRunBundle(__dirname).start(args.slice(1));
else if (args[0] === "-c" || /^[^-].*\.py$/.test(args[0] ?? "")) loadRunBundle(__dirname).start(args);
else void import(pathToFileURL(`${__dirname}/main.mjs`).href);
