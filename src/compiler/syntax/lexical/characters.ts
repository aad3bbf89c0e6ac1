// Character classes for the tokenizer.

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** Whether a UTF-16 unit may be part of a name. Anything beyond ASCII passes, to be checked once the name is whole. */
export function isNamePart(code: number): boolean {
  const lower = code | 0x20;
  return (lower >= 0x61 && lower <= 0x7a) || code === 0x5f || code >= 0x80 || isDigit(code);
}

// Built on demand: even an unused `\p{...}` literal is compiled when its module loads.
const propertyPatterns = new Map<string, RegExp>();

export function hasProperty(character: string, property: string): boolean {
  const pattern = propertyPatterns.get(property) ?? new RegExp(`\\p{${property}}`, "u");
  propertyPatterns.set(property, pattern);
  return pattern.test(character);
}

/** The offset of the first character that may not stand where it does in a name, or -1. */
export function findInvalidInName(name: string): number {
  let offset = 0;
  for (const character of name) {
    const isJoiner = character === "\u200c" || character === "\u200d"; // Allowed only by later versions of Unicode.
    const isValid = character === "_" || hasProperty(character, offset === 0 ? "XID_Start" : "XID_Continue");
    if (isJoiner || !isValid) return offset;
    offset += character.length;
  }
  return -1;
}

export function isPrintable(codePoint: number): boolean {
  if (codePoint < 0x80) return codePoint >= 0x20 && codePoint < 0x7f;
  const character = String.fromCodePoint(codePoint);
  return !hasProperty(character, "Other") && !hasProperty(character, "Separator");
}

export function invalidCharacterMessage(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  const number = `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
  return isPrintable(codePoint)
    ? `invalid character '${character}' (${number})`
    : `invalid non-printable character ${number}`;
}
