// Makes any Python name or text safe to put in C.

/** Code points in UTF-8, with surrogates encoded like any other. */
export function utf8Bytes(points: Iterable<number>): number[] {
  const bytes: number[] = [];
  const tail = (point: number, shift: number) => 0x80 | ((point >> shift) & 0x3f);
  for (const point of points) {
    if (point < 0x80) bytes.push(point);
    else if (point < 0x800) bytes.push(0xc0 | (point >> 6), tail(point, 0));
    else if (point < 0x10000) bytes.push(0xe0 | (point >> 12), tail(point, 6), tail(point, 0));
    else bytes.push(0xf0 | (point >> 18), tail(point, 12), tail(point, 6), tail(point, 0));
  }
  return bytes;
}

const ESCAPES: Readonly<Record<number, string>> = { 9: "\\t", 10: "\\n", 34: '\\"', 92: "\\\\" };
const QUESTION_MARK = 63;

export function bytesLiteral(bytes: readonly number[]): string {
  const spelled = bytes.map((byte, index) => {
    // Two question marks in a row could start a trigraph.
    const isPlain = byte >= 32 && byte < 127 && !(byte === QUESTION_MARK && bytes[index - 1] === QUESTION_MARK);
    return ESCAPES[byte] ?? (isPlain ? String.fromCharCode(byte) : `\\${byte.toString(8).padStart(3, "0")}`);
  });
  return `"${spelled.join("")}"`;
}

export function stringLiteral(text: string): string {
  if (/^[\w .<>/-]*$/.test(text)) return `"${text}"`;
  return bytesLiteral(utf8Bytes(Array.from(text, (character) => character.codePointAt(0) ?? 0)));
}

/** The letters, digits and underscores that stand for a name. It needs a prefix to be an identifier. */
export function spelling(name: string): string {
  return name
    .replace(/\.<locals>|[<>]/g, "")
    .replace(/[^\w]/gu, (character) => (character < "\x7f" ? "_" : `u${character.codePointAt(0)?.toString(16)}`));
}

const LONGEST_COMMENT = 110;

export function comment(text: string): string {
  const shown = text.length > LONGEST_COMMENT ? `${text.slice(0, LONGEST_COMMENT)}...` : text;
  // A backslash at the end, however it is spelled, would carry the comment on to the next line.
  return `// ${shown.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, " ").replace(/(\\|\?\?\/|\s)+$/, "")}`;
}

/** Hands out identifiers that differ from one another, however alike the names behind them. */
export class Identifiers {
  private readonly uses = new Map<string, number>();

  fresh(prefix: string, name: string): string {
    const wanted = prefix + spelling(name);
    let identifier = wanted;
    for (let count = this.uses.get(wanted) ?? 1; this.uses.has(identifier); identifier = `${wanted}_${count}`) {
      this.uses.set(wanted, ++count);
    }
    this.uses.set(identifier, 1);
    return identifier;
  }
}
