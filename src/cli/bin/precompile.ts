// Run by the build in place of `rsvp`: does what that would, then saves the bytecode of every function that it used.

import { saveBytecode } from "./chunks.ts";
import "./rsvp.ts";

process.on("exit", saveBytecode);
