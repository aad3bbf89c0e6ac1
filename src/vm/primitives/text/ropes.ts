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

export function appendToRope(left: string, right: string): string {
  if (left.length < LONG_ROPE) return left + right;
  latestEnd = left === latest ? latestEnd + right : right;
  if (latestEnd.length > 2 * KEPT_END) latestEnd = latestEnd.slice(-KEPT_END);
  latest = left + right;
  return latest;
}

/** The text itself, or else a suffix of at least this length that is cheaper to read. */
export function endOf(text: string, count: number): string {
  return text.length >= LONG_ROPE && count <= latestEnd.length && text === latest ? latestEnd : text;
}

/** The character at a position in range. */
export function characterAt(text: string, position: number): string {
  const end = endOf(text, text.length - position);
  return end[position - text.length + end.length];
}
