/** The Unicode character names that `\N{...}` understands. */

const NAMES = new Map([
  ["DEGREE SIGN", 0xb0],
  ["EM DASH", 0x2014],
  ["BULLET", 0x2022],
]);

export function characterNamed(name: string): number | null {
  return NAMES.get(name.toUpperCase()) ?? null;
}
