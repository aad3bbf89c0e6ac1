// The views that are lines of text, by name.

import type { ViewName } from "../target.ts";
import { namesView, referencesView, typesView } from "./analysis.ts";
import { cfgView } from "./cfg.ts";
import type { ViewContext } from "./context.ts";
import { imageView } from "./image.ts";
import { objectView } from "./object.ts";
import { tablesView } from "./tables.ts";

/** Throws a TargetError for an argument that it cannot use. */
export type View = (context: ViewContext, argument: string) => string[] | Promise<string[]>;

/** The profile is not here, since it moves through history. */
export const views: Partial<Record<ViewName, View>> = {
  tables: tablesView,
  object: objectView,
  image: imageView,
  cfg: cfgView,
  ldir: namesView,
  lref: referencesView,
  ltype: typesView,
};
