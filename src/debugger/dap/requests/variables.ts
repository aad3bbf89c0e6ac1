// The requests that show and change variables.

import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Scope, Variable } from "../../target.ts";
import { frameId, optionalFrameId } from "../conventions.ts";
import { type Handlers, handler } from "../handler.ts";
import { count, oneOf, optional, record, text } from "../shape.ts";

const HINTS: Partial<Record<Scope["name"], string>> = { Locals: "locals", Registers: "registers" };

/** The fields that every response about a value has. */
export function structureOf({ type, reference, indexedCount, namedCount }: Variable) {
  return {
    type,
    variablesReference: reference,
    indexedVariables: indexedCount || undefined,
    namedVariables: namedCount || undefined,
  };
}

export const variableRequests: Handlers = {
  scopes: handler(record({ frameId }), async ({ target, paths }, { frameId: frame }) => {
    const scopes = (await target.scopes(frame)).map(({ name, reference }): DebugProtocol.Scope => {
      if (name === "Locals" || name === "Globals") paths.rememberScope(reference, frame);
      return { name, variablesReference: reference, presentationHint: HINTS[name], expensive: name === "Tables" };
    });
    return { scopes };
  }),

  variables: handler(
    record({
      variablesReference: count,
      filter: optional(oneOf("indexed", "named")),
      start: optional(count),
      count: optional(count),
    }),
    async ({ target, paths }, { variablesReference, filter, start, count }) => {
      const children = await target.children(variablesReference, { filter, start, count: count || undefined });
      const variables = children.map((child): DebugProtocol.Variable => {
        const path = paths.child(variablesReference, child.name);
        paths.remember(child.reference, path);
        return { name: child.name, value: child.text, evaluateName: path?.expression, ...structureOf(child) };
      });
      return { variables };
    },
  ),

  setVariable: handler(
    record({ variablesReference: count, name: text, value: text }),
    async ({ target, paths }, { variablesReference, name, value }) => {
      const path = paths.child(variablesReference, name);
      const variable = await target.assign(variablesReference, name, value);
      paths.remember(variable.reference, path);
      return { value: variable.text, ...structureOf(variable) };
    },
    "open-ended",
  ),

  setExpression: handler(
    record({ expression: text, value: text, frameId: optionalFrameId }),
    async ({ target }, { expression, value, frameId: frame }) => {
      await target.execute(`${expression} = ${value}`, frame);
      const variable = await target.evaluate(expression, frame);
      return { value: variable.text, ...structureOf(variable) };
    },
    "open-ended",
  ),
};
