// Draws a screen that tmux captured, with its 256 colours, as an SVG that follows the reader's light or dark theme.

import stringWidth from "string-width";

const CELL = { width: 8.4, height: 17 };
const BASELINE = 13;
const MARGIN = 14;

const STYLE = `
svg { --ink: #24292f; --paper: #ffffff; }
@media (prefers-color-scheme: dark) { svg { --ink: #d8dee4; --paper: #14171c; } }
text { font: 14px "DejaVu Sans Mono", Menlo, Consolas, monospace; white-space: pre; }
`;

interface Pen {
  readonly ink: string;
  readonly paper: string | null;
  readonly isBold: boolean;
  readonly isInverse: boolean;
}

const PLAIN: Pen = { ink: "var(--ink)", paper: null, isBold: false, isInverse: false };

/** One of the colour cube or the greys. */
function colour(number: number): string {
  const level = (step: number) => (step === 0 ? 0 : 55 + 40 * step);
  const channels = [36, 6, 1].map((unit) =>
    number >= 232 ? 8 + 10 * (number - 232) : level(Math.floor((number - 16) / unit) % 6),
  );
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

const CHANGES: Record<number, Partial<Pen>> = {
  0: PLAIN,
  1: { isBold: true },
  7: { isInverse: true },
  22: { isBold: false },
  27: { isInverse: false },
  39: { ink: PLAIN.ink },
  49: { paper: null },
};

function changed(pen: Pen, codes: readonly number[]): Pen {
  if (codes.length === 0) return pen;
  const [code, , number] = codes;
  if (code !== 38 && code !== 48) return changed({ ...pen, ...CHANGES[code] }, codes.slice(1));
  return changed({ ...pen, [code === 38 ? "ink" : "paper"]: colour(number) }, codes.slice(3));
}

const escaped = (text: string) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
const across = (columns: number) => Number((columns * CELL.width).toFixed(1));

function shapes(text: string, pen: Pen, column: number, row: number): string[] {
  const [ink, paper] = pen.isInverse ? [pen.paper ?? "var(--paper)", pen.ink] : [pen.ink, pen.paper];
  const top = row * CELL.height;
  const extent = `width="${across(stringWidth(text))}" height="${CELL.height}"`;
  const backdrop = paper === null ? [] : [`<rect x="${across(column)}" y="${top}" ${extent} style="fill:${paper}"/>`];
  // Each run is placed and stretched by itself, so the columns line up in whichever font the reader has.
  const runs = Array.from(text.matchAll(/[!-~]+(?: [!-~]+)*|(\S)\1*/gu), ({ 0: run, index }) => {
    const place = `x="${across(column + stringWidth(text.slice(0, index)))}" y="${top + BASELINE}"`;
    const style = `fill:${ink}${pen.isBold ? ";font-weight:bold" : ""}`;
    return `<text ${place} textLength="${across(stringWidth(run))}" style="${style}">${escaped(run)}</text>`;
  });
  return [...backdrop, ...runs];
}

export function terminalToSvg(capture: string, size: { columns: number; rows: number }, title: string): string {
  let pen = PLAIN;
  const rows = capture.split("\n").map((line, row) => {
    let column = 0;
    const parts = line.split("\x1b").map((part, index) => {
      const textStart = index === 0 ? 0 : part.indexOf("m") + 1;
      const codes = part.slice(1, textStart - 1).split(";");
      if (index > 0) pen = changed(pen, codes.map(Number));
      const [text, start] = [part.slice(textStart), column];
      column += stringWidth(text);
      return shapes(text, pen, start, row);
    });
    return parts.flat().join("");
  });
  const [width, height] = [across(size.columns) + 2 * MARGIN, size.rows * CELL.height + 2 * MARGIN];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" role="img">
<title>${escaped(title)}</title>
<style>${STYLE}</style>
<rect x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" rx="8" style="fill:var(--paper);stroke:#80808060"/>
<g transform="translate(${MARGIN} ${MARGIN})">
${rows.join("\n")}
</g>
</svg>
`;
}
