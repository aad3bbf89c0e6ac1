// Looking at the end of a string that is still growing.
//
// V8 appends in constant time by making a rope, but copies the whole rope into one piece as soon as a character is
// read. A loop that appends and then looks at `text[-1]` would be quadratic. So the end of the latest long string is
// kept apart, and read instead. This changes no value, so it need not be part of the machine's state.

/** Below this length, flattening is cheap. */
export const LONG_ROPE = 2048;
const KEPT_END = 128;

let latest = "";
let latestEnd = "";
/** Comparing two ropes of one length flattens both, so appending does that only after a read, which paid for it. */
let wasRead = false;

export function appendToRope(left: string, right: string): string {
  if (left.length < LONG_ROPE) return left + right;
  latestEnd = wasRead && left === latest ? latestEnd + right : right;
  wasRead = false;
  if (latestEnd.length > 2 * KEPT_END) latestEnd = latestEnd.slice(-KEPT_END);
  latest = left + right;
  return latest;
}

/** The text itself, or else a suffix of at least this length that is cheaper to read. */
export function endOf(text: string, count: number): string {
  if (text.length < LONG_ROPE || count > KEPT_END || text.length !== latest.length) return text;
  if (text !== latest) latestEnd = "";
  if (count > latestEnd.length) latestEnd = text.slice(-KEPT_END);
  // From now on the comparison is one of addresses.
  latest = text;
  wasRead = true;
  return latestEnd;
}

/** The character at a position in range. */
export function characterAt(text: string, position: number): string {
  const end = endOf(text, text.length - position);
  return end[position - text.length + end.length];
}

/** So many characters from a position in range on. */
export function sliceOfRope(text: string, start: number, count: number): string {
  const end = endOf(text, text.length - start);
  const from = start - text.length + end.length;
  return end.slice(from, from + count);
}
