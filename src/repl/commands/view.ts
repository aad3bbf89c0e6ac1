// Shows the views that the target lays out itself.

import type { ViewName } from "../../debugger/target.ts";
import type { Command } from "../command.ts";
import { line, span } from "../output.ts";

/** In a view that has indented lines, the others are headings. */
export const showView =
  (name: ViewName): Command["run"] =>
  async (session, argument) => {
    const lines = await session.target.view(name, argument, session.selectedFrame);
    const hasHeadings = lines.some((text) => text.startsWith(" "));
    const isHeading = (text: string) => hasHeadings && !text.startsWith(" ");
    session.show(lines.map((text) => line(span(isHeading(text) ? "heading" : "plain", session.shortenPaths(text)))));
  };
