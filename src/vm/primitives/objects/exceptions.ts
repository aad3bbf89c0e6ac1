// Primitives for raising, matching and handling exceptions.

import { isException } from "../../operations/exceptions.ts";
import { DECLINED, Kind } from "../../values/kinds.ts";
import { isKind } from "../../values/tests.ts";
import type { ObjectImplementations } from "./index.ts";

export const exceptionImplementations = {
  handled_exception: (machine) => machine.handled,
  swap_handled(machine, exception) {
    const { handled } = machine;
    machine.handled = exception;
    return handled;
  },
  plain_raise: (_, value) => (isException(value) ? value : DECLINED),
  plain_matches(machine, error, expected) {
    const candidates = isKind(expected, Kind.Tuple) ? expected.items : [expected];
    let matches = false;
    for (const candidate of candidates) {
      if (!isKind(candidate, Kind.Class) || !candidate.isException) return DECLINED;
      matches ||= machine.isInstance(error, candidate);
    }
    return matches;
  },
} satisfies Partial<ObjectImplementations>;
