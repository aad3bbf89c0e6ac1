// Analyses source text, with modules given by name.

import {
  type Analysis,
  analyse,
  describeTypes,
  type Program,
  resolvePath,
  type Scope,
} from "../../src/analysis/index.ts";
import { compile } from "../../src/compiler/index.ts";

export function programOf(source: string, others: Record<string, string> = {}): Program {
  const unitOf = (name: string, text: string, file: string) => compile(text, { file, name, mode: "module" });
  const isPackage = (name: string) => Object.keys(others).some((other) => other.startsWith(`${name}.`));
  return {
    main: [unitOf("__main__", source, "main.py")],
    modules: Object.entries(others).map(([name, text]) => ({
      name,
      unit: unitOf(name, text, `${name}.py`),
      isPackage: isPackage(name),
    })),
  };
}

export const analysisOf = (source: string, others?: Record<string, string>): Analysis =>
  analyse(programOf(source, others));

export const denote = (analysis: Analysis, path: string) =>
  resolvePath(analysis, analysis.modules.get("__main__") as Scope, path);

export const typesAt = (analysis: Analysis, path: string): string =>
  describeTypes(denote(analysis, path).names.flatMap(({ types }) => types));
