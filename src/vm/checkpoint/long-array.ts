// Copies of long arrays, in pieces that successive checkpoints share.
//
// Most of the time to copy a large heap goes on waiting for memory, to see what each object holds. Comparing a piece
// with its last copy shows which cells are new, and only those are looked into.

import { isIdentified, isLeaf } from "./copy.ts";

export const LONG_ARRAY = 512;
/** Large enough that V8's collector never moves a piece. */
const PIECE = 1 << 15;

export interface Piece {
  readonly cells: readonly unknown[];
  /** In ascending order, where it holds objects other than leaves. */
  readonly branches: readonly number[];
  readonly hasLeaves: boolean;
  readonly bytes: number;
}

const EMPTY: Piece = { cells: [], branches: [], hasLeaves: false, bytes: 0 };

/** Unlike `===`, `Object.is` does not look at an object that it is given twice. */
function isSame(cells: readonly unknown[], array: readonly unknown[], start: number, end: number): boolean {
  if (cells.length !== end - start) return false;
  for (let index = 0; index < cells.length; index++) if (!Object.is(cells[index], array[start + index])) return false;
  return true;
}

function pieceOf(cells: readonly unknown[], earlier: Piece): Piece {
  const { cells: old, branches: oldBranches } = earlier;
  const branches: number[] = [];
  let { hasLeaves } = earlier;
  for (let index = 0, next = 0; index < cells.length; index++) {
    const value = cells[index];
    if (next < oldBranches.length && oldBranches[next] === index) next++;
    else if (index < old.length && Object.is(value, old[index])) continue;
    if (!isIdentified(value)) continue;
    if (value.id === 0 && isLeaf(value)) hasLeaves = true;
    else branches.push(index);
  }
  return { cells, branches, hasLeaves, bytes: 8 * (cells.length + branches.length) };
}

export class LongArray {
  readonly pieces: Piece[] = [];
  /** How many cells the pieces hold. */
  length = 0;

  /** `hasNewIds` says that some object has got its `id` since the earlier copy, and so may have ceased to be a leaf. */
  addPiece(array: readonly unknown[], earlier: LongArray | undefined, hasNewIds: boolean): Piece {
    const start = this.length;
    this.length = Math.min(start + PIECE, array.length);
    let piece = earlier?.pieces[this.pieces.length] ?? EMPTY;
    const isStale = hasNewIds && piece.hasLeaves;
    if (!isSame(piece.cells, array, start, this.length)) {
      piece = pieceOf(array.slice(start, this.length), isStale ? EMPTY : piece);
    } else if (isStale) piece = pieceOf(piece.cells, EMPTY);
    this.pieces.push(piece);
    return piece;
  }

  toArray(): unknown[] {
    const [first, ...others] = this.pieces.map(({ cells }) => cells);
    return first.concat(...others);
  }

  /** Takes away the `id` of every leaf. The other objects get theirs back afterwards. */
  forgetIds(): void {
    for (const { cells, hasLeaves } of this.pieces) {
      for (let index = 0; hasLeaves && index < cells.length; index++) {
        const value = cells[index];
        if (isIdentified(value)) value.id = 0;
      }
    }
  }
}
