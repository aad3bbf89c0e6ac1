// Run by the build: runs a program, then saves the bytecode of every function that this used.

import { loadRunBundle } from "./run-bundle.ts";

const bundle = loadRunBundle(__dirname);
process.on("exit", () => bundle.saveBytecode());
bundle.start({ operands: process.argv.slice(2) });
