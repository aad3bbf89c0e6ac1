// The style sheet, which every page holds so that it can be passed on alone.

export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --rule: #dde1e7; --text: #1d232b; --faint: #5f6b7a; --accent: #1d5fc2;
  --mark: #e5eefc; --keyword: #a1309b; --string: #1a7340; --number: #b04e00; --type: #086e7d;
  --warning: #8a5a00; --warning-page: #fff5dc; --raised: #b3261e;
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #11151b; --card: #191f27; --rule: #2f3945; --text: #dde3ea; --faint: #93a0b0; --accent: #79b0ff;
    --mark: #223450; --keyword: #dd9be8; --string: #8bd49c; --number: #f5b078; --type: #6fd3df;
    --warning: #f0c674; --warning-page: #332a14; --raised: #ff8f85;
  }
}
* { box-sizing: border-box; }
body { display: flex; margin: 0; background: var(--page); color: var(--text); font: 15px/1.5 system-ui, sans-serif; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
code, pre { font: 13px/1.6 var(--mono); tab-size: 8; }
main { flex: 1; min-width: 0; max-width: 1160px; padding: 24px 32px 160px; }
h1 { margin: 0; font-size: 28px; overflow-wrap: anywhere; }
h2 { margin: 32px 0 8px; font-size: 18px; overflow-wrap: anywhere; }
h3 { display: flex; flex-wrap: wrap; gap: 0 8px; align-items: baseline; margin: 0; padding: 10px 16px; font: inherit; }
h3 > code:first-of-type { font-size: 15px; font-weight: 600; }
.place { margin-left: auto; font-size: 13px; }
.aside { margin: 4px 0 12px; color: var(--faint); }
details > .aside { padding: 0 16px; }
.badge { padding: 0 8px; border-radius: 10px; background: var(--warning-page); color: var(--warning); font-size: 12px; }
.warning { margin: 4px 0; padding: 4px 16px; border-left: 3px solid; background: var(--warning-page); color: var(--warning); }

nav { position: sticky; top: 0; flex: 0 0 220px; height: 100vh; padding: 28px 12px; overflow-y: auto; }
nav { border-right: 1px solid var(--rule); background: var(--card); font-size: 14px; }
nav a { display: block; padding: 2px 10px; overflow: hidden; border-radius: 5px; color: inherit; text-overflow: ellipsis; }
nav a:hover { background: var(--mark); text-decoration: none; }
nav .home { color: var(--accent); font-size: 17px; font-weight: 700; }
nav .inner { padding-left: 24px; color: var(--faint); }
nav h2 { margin: 20px 10px 4px; color: var(--faint); font-size: 11px; letter-spacing: .08em; text-transform: uppercase; }
@media (max-width: 800px) {
  body { display: block; }
  nav { position: static; height: auto; padding: 8px; border-bottom: 1px solid var(--rule); }
  nav > :not(.home) { display: none; }
  main { padding: 16px 12px 160px; }
}

.card, .source { margin: 12px 0; border: 1px solid var(--rule); border-radius: 8px; background: var(--card); }
.card:target { border-color: var(--accent); }
.card > * + * { border-top: 1px solid var(--rule); }
.scrolls { overflow-x: auto; }
pre { margin: 0; padding: 4px 16px 12px; }
summary { padding: 5px 16px; color: var(--faint); font-size: 14px; cursor: pointer; }
summary:hover, [open] > summary { color: var(--accent); }
table { width: 100%; margin: 6px 0; border-collapse: collapse; font-size: 14px; }
th, td { padding: 3px 16px; text-align: left; vertical-align: baseline; }
th { color: var(--faint); font-size: 12px; font-weight: 600; }
h3 + div :is(th:first-child, th:last-child) { width: 25%; }

.source { padding: 10px 0; }
.source .warning { margin-left: 64px; font-size: 13px; }
.line { display: flex; scroll-margin-top: 30vh; }
.line:target { background: var(--mark); }
.line > code { min-width: 0; padding-right: 12px; white-space: pre-wrap; overflow-wrap: anywhere; }
[data-line] { flex: 0 0 64px; padding-right: 16px; font: 13px/1.6 var(--mono); text-align: right; }
i[data-line] { color: var(--faint); }
a[data-line] { font-weight: 700; }
[data-line]::before { content: attr(data-line); }
.unreachable { background: repeating-linear-gradient(135deg, transparent 0 6px, var(--page) 6px 12px); }
.keyword { color: var(--keyword); }
.string { color: var(--string); }
.number, .constant { color: var(--number); }
.comment { color: var(--faint); font-style: italic; }
.definition { color: var(--accent); font-weight: 600; }
.type { color: var(--type); }

.known { position: relative; }
.known > :first-child { border-radius: 3px; color: inherit; text-decoration: none; }
.known:is(:hover, :focus-within) > :first-child { background: var(--mark); }
[role=tooltip] {
  position: absolute; top: 100%; left: -8px; z-index: 1; display: none; grid-template-columns: max-content auto;
  gap: 1px 12px; align-items: baseline; width: max-content; max-width: min(480px, 60vw); padding: 8px 12px;
  border: 1px solid var(--rule); border-radius: 8px; background: var(--card); box-shadow: 0 6px 20px #0004;
  color: var(--type); white-space: normal; user-select: none;
}
[role=tooltip] b { color: var(--faint); font: 12px system-ui, sans-serif; }
.right > [role=tooltip] { right: -8px; left: auto; }
.known:is(:hover, :focus-within) > [role=tooltip] { display: grid; }
.known:hover > [role=tooltip] { z-index: 2; }

svg { display: block; max-width: 100%; margin: 4px auto 12px; font: 11px var(--mono); }
.block rect { fill: var(--page); stroke: var(--rule); }
.block text { fill: var(--text); white-space: pre; }
.block text:first-of-type { fill: var(--accent); font-weight: 700; }
.edge { color: var(--faint); fill: currentColor; }
.edge path { fill: none; stroke: currentColor; stroke-width: 1.3; }
.edge text { stroke: var(--card); stroke-width: 5; paint-order: stroke; text-anchor: middle; dominant-baseline: middle; }
.edge.true { color: var(--string); }
.edge.false { color: var(--number); }
.edge.loop { color: var(--accent); }
.edge.exception { color: var(--raised); stroke-dasharray: 4 3; }
.edge.exception text { stroke-dasharray: none; }
`;
