// The Ink components that lay out a stop: columns of panes above a timeline.
//
// Ink renders them to text, and the screen module places that. Ink's own output loop is not used, since it wipes the
// scrollback under a tall frame and draws nothing when `CI` is set.

import { Box, renderToString, Text } from "ink";
import { clamp, clipped, painted, piece, printableRow, type Row, row, rowWidth } from "../text/rows.ts";
import { borderColour, COLOURS } from "../text/theme.ts";

export interface PaneProps {
  readonly title: string;
  readonly caption?: string;
  readonly isFocused: boolean;
  readonly height: number;
  /** Already cut to size. */
  readonly rows: readonly Row[];
}

export interface TimelineProps {
  readonly place: Row;
  /** Null if the target keeps no history. */
  readonly time: { readonly clock: number; readonly earliest: number; readonly latest: number } | null;
}

export interface BoardProps {
  readonly width: number;
  readonly columns: readonly { readonly width: number; readonly panes: readonly PaneProps[] }[];
  readonly timeline: TimelineProps;
}

const SHORTEST_TRACK = 8;

function Line({ pieces }: { pieces: Row }) {
  return <Text wrap="truncate">{painted(pieces)}</Text>;
}

function Title({ title, caption, isFocused, corner, width }: PaneProps & { corner: string; width: number }) {
  const rule = (length: number) => piece(isFocused ? "accent" : "rule", (isFocused ? "═" : "─").repeat(length));
  const name = row(piece(isFocused ? "accent" : "heading", ` ${title} `), piece("faint", caption ? `${caption} ` : ""));
  const label = clipped(printableRow([piece("rule", corner), rule(1), ...name]), width);
  return <Line pieces={[...label, rule(width - rowWidth(label))]} />;
}

/** `corner` joins its title to the rule on its left; the leftmost panes have neither. */
function Pane(props: PaneProps & { corner: string; width: number }) {
  const { corner, height, rows } = props;
  const sides = { borderTop: false, borderBottom: false, borderRight: false, borderLeft: corner !== "" };
  return (
    <Box flexDirection="column" height={height} flexShrink={0}>
      <Title {...props} />
      <Box height={height - 1} borderStyle="single" borderColor={borderColour(COLOURS.grey)} {...sides}>
        <Text>{rows.map(painted).join("\n")}</Text>
      </Box>
    </Box>
  );
}

function Timeline({ place, time, width }: TimelineProps & { width: number }) {
  const count = (clock: number) => clock.toLocaleString("en");
  const end = time === null || time.clock === time.latest ? "" : ` of ${count(time.latest)}`;
  const reading = time === null ? [] : row(piece("faint", " clock "), count(time.clock), piece("faint", end));
  const start = row(piece("rule", "─ "), ...printableRow(place));
  const label = row(...clipped(start, width - rowWidth(reading) - SHORTEST_TRACK - 1), " ");
  const length = Math.max(1, width - rowWidth(label) - rowWidth(reading));
  if (time === null) return <Line pieces={[...label, piece("rule", "─".repeat(length))]} />;
  const fraction = time.latest > time.earliest ? (time.clock - time.earliest) / (time.latest - time.earliest) : 1;
  const past = clamp(Math.round(fraction * (length - 1)), 0, length - 1);
  const track = [piece("accent", `${"━".repeat(past)}●`), piece("rule", "─".repeat(length - past - 1))];
  return <Line pieces={[...label, ...track, ...reading]} />;
}

function Board({ width, columns, timeline }: BoardProps) {
  const cornerOf = (across: number, down: number) => (across === 0 ? "" : down === 0 ? "┬" : "├");
  return (
    <Box flexDirection="column" width={width}>
      <Box>
        {columns.map((column, across) => (
          <Box key={column.panes[0].title} flexDirection="column" width={column.width} flexShrink={0}>
            {column.panes.map((pane, down) => (
              <Pane key={pane.title} {...pane} corner={cornerOf(across, down)} width={column.width} />
            ))}
          </Box>
        ))}
      </Box>
      <Timeline {...timeline} width={width} />
    </Box>
  );
}

let last = { key: "", rows: [] as string[] };

/** Typing at the prompt leaves the board as it was, and then it is not laid out again. */
export function renderBoard(props: BoardProps): string[] {
  const key = JSON.stringify(props);
  if (key !== last.key)
    last = { key, rows: renderToString(<Board {...props} />, { columns: props.width }).split("\n") };
  return last.rows;
}
