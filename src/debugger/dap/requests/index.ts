// Every request that the adapter answers, by its command.

import type { Handler } from "../handler.ts";
import { remoteRequests } from "../remote/serve.ts";
import { breakpointRequests } from "./breakpoints.ts";
import { codeRequests } from "./code.ts";
import { consoleRequests } from "./console.ts";
import { lifecycleRequests } from "./lifecycle.ts";
import { motionRequests } from "./motion.ts";
import { stackRequests } from "./stack.ts";
import { variableRequests } from "./variables.ts";

export const handlers: ReadonlyMap<string, Handler> = new Map(
  Object.entries({
    ...lifecycleRequests,
    ...breakpointRequests,
    ...motionRequests,
    ...stackRequests,
    ...variableRequests,
    ...consoleRequests,
    ...codeRequests,
    ...remoteRequests,
  }),
);
