// Finds what a mistyped word was probably meant to be.

/** Insertions, deletions, replacements and swaps of neighbours each count one. */
function editDistance(left: string, right: string): number {
  const rows = [Array.from({ length: right.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= left.length; i++) {
    const row = [i];
    for (let j = 1; j <= right.length; j++) {
      const replaced = rows[i - 1][j - 1] + Number(left[i - 1] !== right[j - 1]);
      row[j] = Math.min(replaced, rows[i - 1][j] + 1, row[j - 1] + 1);
      const isSwap = i > 1 && j > 1 && left[i - 1] === right[j - 2] && left[i - 2] === right[j - 1];
      if (isSwap) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[left.length][right.length];
}

/** Up to three candidates: those that the word begins, or else the nearest, if they are near enough. */
export function nearest(word: string, candidates: readonly string[]): string[] {
  const typed = word.toLowerCase().slice(0, 40);
  const begun = candidates.filter((candidate) => candidate.toLowerCase().startsWith(typed));
  if (begun.length > 0) return begun.slice(0, 3);
  const distances = candidates.map((candidate) => editDistance(typed, candidate.toLowerCase()));
  const least = Math.min(...distances, Math.ceil(typed.length / 3));
  return candidates.filter((_, index) => distances[index] === least).slice(0, 3);
}

/** A sentence to follow an error message, or nothing. */
export const didYouMean = (names: readonly string[]): string =>
  names.length === 0 ? "" : ` Did you mean ${names.join(" or ")}?`;
