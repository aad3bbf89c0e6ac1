// HTML that is safe by construction: whatever is put into a template is escaped unless it is markup already.

export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === "object") return content.map(render).join("");
  return String(content).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.reduce((text, part, index) => text + render(contents[index - 1]) + part));
}

export function separated(items: readonly Content[], separator: string): Content {
  return items.flatMap((item, index) => (index === 0 ? [item] : [separator, item]));
}

export function table(headings: readonly string[], rows: readonly (readonly Content[])[]): Markup {
  if (rows.length === 0) return html``;
  const head = headings.map((heading) => html`<th>${heading}</th>`);
  const body = rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>\n`);
  return html`<div class="scrolls"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

export const listing = (lines: string): Markup => html`<pre class="scrolls" tabindex="0">${lines}</pre>`;

export function folded(title: string, content: Content): Markup {
  return html`<details><summary>${title}</summary>${content}</details>\n`;
}
