// The library as the analysis sees it. Its code is never read: what has no summary is unknown.

import { bindMethod } from "../engine/calls.ts";

import {
  type Container,
  isSpecial,
  type Library,
  library,
  NOT_IMPLEMENTED,
  NOTHING,
  type Plain,
  STR,
  UNKNOWN,
  type Values,
  type Wrapper,
} from "../engine/values.ts";
import type { World } from "../engine/world.ts";
import { functionSummaries } from "./functions.ts";
import { methodSummaries } from "./methods.ts";
import { moduleConstants, moduleSummaries, namedAttributes } from "./modules.ts";
import { builtinAttributes, isBuiltinClass } from "./names.ts";
import { classOf, reflectionSummaries } from "./reflection.ts";
import type { Summary } from "./summary.ts";

const MODULES = new Set(["abc", "heapq", "math", "random", "sys", "time", "typing"]);
/** The functions of the prompt only look at what they are given. */
const PROMPT_FUNCTIONS = ["ldir", "lref", "ltype", "ltypes", "lname"];

const summaries = new Map<string, Summary>(
  Object.entries({
    ...functionSummaries,
    ...reflectionSummaries,
    ...methodSummaries,
    ...moduleSummaries,
    ldir: () => UNKNOWN,
  }),
);

export const summaryOf = (name: string): Summary | undefined => summaries.get(name);

export const loadLibraryModule = (name: string): Values => (MODULES.has(name) ? library(name).only : UNKNOWN);

export function loadBuiltin({ survey }: World, name: string): Values {
  if (survey.reachesBuiltins && survey.mayStore(name)) return UNKNOWN;
  if (name === "NotImplemented") return NOT_IMPLEMENTED;
  return summaries.has(name) || isBuiltinClass(name) || name === "dir" ? library(name).only : UNKNOWN;
}

/** What a name denotes that neither its module nor Python binds. The program may have put it in `builtins`. */
export const loadUndeclared = (name: string): Values =>
  PROMPT_FUNCTIONS.includes(name) ? library("ldir").only : UNKNOWN;

export function loadLibraryAttribute(world: World, owner: Library, name: string): Values {
  if (name === "__name__") return STR;
  const path = `${owner.name}.${name}`;
  // The summaries of methods count on being bound, so a class gives none of them.
  if (!MODULES.has(owner.name) || world.survey.mayStore(name)) return UNKNOWN;
  return summaries.has(path) || namedAttributes.has(path) ? library(path).only : (moduleConstants[path] ?? UNKNOWN);
}

export function loadBuiltinAttribute(world: World, object: Plain | Container | Wrapper, name: string): Values {
  if (name === "__class__") return classOf(world, object);
  const path = `${object.name}.${name}`;
  if (summaries.has(path)) return bindMethod(world, library(path), object);
  const isAbsent = !isSpecial(name) && builtinAttributes.get(object.name)?.has(name) === false;
  return isAbsent ? NOTHING : world.escape(object.only);
}
