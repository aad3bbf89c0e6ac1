// The Ink components that lay out a stop: columns of panes above a timeline.
//
// Ink renders them to text, and the screen module places that. Ink's own output loop is not used, since it wipes the
// scrollback under a tall frame and draws nothing when `CI` is set.

import { Box, renderToString, Text } from "ink";
import { clamp, clipped, painted, piece, printableRow, type Row, row, rowWidth } from "../text/rows.ts";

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

export interface ColumnProps {
  /** Without the divider on its left. */
  readonly width: number;
  readonly panes: readonly PaneProps[];
}

export interface BoardProps {
  readonly width: number;
  readonly columns: readonly ColumnProps[];
  readonly timeline: TimelineProps;
}

const SHORTEST_TRACK = 8;

function Line({ pieces }: { pieces: Row }) {
  return <Text>{painted(pieces)}</Text>;
}

function Title({ title, caption, isFocused, width }: PaneProps & { width: number }) {
  const rule = (length: number) => piece(isFocused ? "accent" : "rule", (isFocused ? "═" : "─").repeat(length));
  const name = row(rule(1), piece(isFocused ? "accent" : "heading", ` ${title} `));
  const detailed = printableRow([...name, piece("faint", caption ? `${caption} ` : "")]);
  const label = rowWidth(detailed) <= width ? detailed : clipped(name, width);
  return <Line pieces={[...label, rule(width - rowWidth(label))]} />;
}

function Column({ width, panes }: ColumnProps) {
  return (
    <Box flexDirection="column" width={width} flexShrink={0}>
      {panes.map((pane) => (
        <Box key={pane.title} flexDirection="column" height={pane.height} flexShrink={0}>
          <Title {...pane} width={width} />
          <Text>{pane.rows.map(painted).join("\n")}</Text>
        </Box>
      ))}
    </Box>
  );
}

/** The line between two columns, joined to the titles on either side. */
function Divider({ left, right }: { left: ColumnProps; right: ColumnProps }) {
  const titleRows = ({ panes }: ColumnProps) =>
    panes.flatMap(({ height }) => Array.from({ length: height }, (_, index) => index === 0));
  const onRight = titleRows(right);
  const joints = titleRows(left).map((isOnLeft, index) => {
    if (index === 0) return "┬";
    return isOnLeft ? (onRight[index] ? "┼" : "┤") : onRight[index] ? "├" : "│";
  });
  return <Line pieces={row(piece("rule", joints.join("\n")))} />;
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
  const past = clamp(Math.round(fraction * (length - 1)), 0, length - (fraction < 1 ? 2 : 1));
  const track = [piece("accent", `${"━".repeat(past)}●`), piece("rule", "─".repeat(length - past - 1))];
  return <Line pieces={[...label, ...track, ...reading]} />;
}

function Board({ width, columns, timeline }: BoardProps) {
  return (
    <Box flexDirection="column" width={width}>
      <Box>
        {columns.map((column, index) => (
          <Box key={column.panes[0].title} flexShrink={0}>
            {index > 0 && <Divider left={columns[index - 1]} right={column} />}
            <Column {...column} />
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
  if (key !== last.key) {
    last = { key, rows: renderToString(<Board {...props} />, { columns: props.width }).split("\n") };
  }
  return last.rows;
}
