// The code generator: turns a module's syntax tree into a unit of RSVP code.

import type { Span, Unit } from "../../isa/code.ts";
import { findCleanups, NO_CLEANUPS } from "../cleanups.ts";
import { readFuture } from "../future.ts";
import { type CompileOptions, isExpression, showsValues, usesMappings } from "../options.ts";
import { analyseScopes } from "../scopes/index.ts";
import type { Statement } from "../syntax/ast.ts";
import { docstringOf } from "../walk.ts";
import { importClassicNames } from "./classic.ts";
import { addCode, positionalSignature, returnValue } from "./code-objects.ts";
import { strOfCodePoints } from "./constants.ts";
import type { Context, UnitContext } from "./context.ts";
import { evaluate } from "./expressions/evaluate.ts";
import { storeName } from "./names.ts";
import { SourceText } from "./spans.ts";
import { prepareAnnotations } from "./statements/annotations.ts";
import { generateSuite } from "./statements/suite.ts";

const TOP_LEVEL = "<module>";

/** For modes `eval` and `expression`, the body is one expression statement. */
export function generateUnit(body: readonly Statement[], source: string, options: CompileOptions): Unit {
  const future = readFuture(body);
  const inMapping = usesMappings(options.mode);
  const postponesAnnotations = future.features.has("annotations");
  const scopes = analyseScopes(body, { inMapping, postponesAnnotations, surroundings: options.surroundings });
  const cleanups = options.library ? NO_CLEANUPS : findCleanups(body);
  const unit: UnitContext = {
    options,
    source: new SourceText(source),
    future,
    scopes,
    cleanups,
    codes: [],
    imports: new Set(),
  };
  const end = body.at(-1)?.span;
  const span: Span = { line: 1, column: 0, endLine: end?.endLine ?? 1, endColumn: end?.endColumn ?? 0 };
  const header = { scope: scopes.module, name: TOP_LEVEL, span, signature: positionalSignature(0) };
  addCode(unit, header, TOP_LEVEL, (code) => generateTopLevel(code, body));
  const { name, file, library = false } = options;
  return { name, file, source, library, imports: [...unit.imports], codes: unit.codes };
}

function generateTopLevel(code: Context, body: readonly Statement[]): void {
  const { mode, classic } = code.unit.options;
  const first = body.at(0);
  if (classic && mode !== "expression") importClassicNames(code);
  if (isExpression(mode) && first?.kind === "Expr") {
    returnValue(code, evaluate(code, first.value), first.span);
    return;
  }
  prepareAnnotations(code);
  const docstring = showsValues(mode) ? null : docstringOf(body);
  if (docstring !== null && !code.inCore) {
    storeName(code.at(body[0].span), "__doc__", code.constant(strOfCodePoints(docstring)));
  }
  generateSuite(code, docstring === null ? body : body.slice(1));
}
