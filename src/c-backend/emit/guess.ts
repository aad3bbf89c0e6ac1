// A guess at what a value may be. Guesses choose fast paths, and are always checked before anything relies on them.

export enum Guess {
  /** A small int. */
  Int = 1 << 0,
  Float = 1 << 1,
  Bool = 1 << 2,
  None = 1 << 3,
  Str = 1 << 4,
  Bytes = 1 << 5,
  ByteArray = 1 << 6,
  List = 1 << 7,
  Tuple = 1 << 8,
  Dict = 1 << 9,
  Set = 1 << 10,
  /** An instance of one of the unit's own classes. */
  Object = 1 << 11,
  /** A module or a class. */
  Namespace = 1 << 12,
  Complex = 1 << 13,
  /** An `array.array`. */
  Array = 1 << 14,
  Other = 1 << 15,
  Unknown = 1 << 16,
}

export const NUMBERS = Guess.Int | Guess.Float;
export const SEQUENCES = Guess.Str | Guess.Bytes | Guess.ByteArray | Guess.List | Guess.Tuple | Guess.Array;

/**
 * The kinds of value that reach one place. Kinds flow one way, with the values. The places inside containers are
 * merged instead, since a container can be changed through any reference to it.
 */
export class Place {
  private bits = 0;
  private parts: Map<Part, Place> | null = null;
  private merged: Place | null = null;
  private readonly progress: { changed: boolean };

  constructor(progress: { changed: boolean }) {
    this.progress = progress;
  }

  private get root(): Place {
    let place: Place = this;
    while (place.merged !== null) place = place.merged;
    if (place !== this) this.merged = place;
    return place;
  }

  get kinds(): number {
    return this.root.bits;
  }

  add(kinds: number): this {
    const { root } = this;
    this.progress.changed ||= (kinds & ~root.bits) !== 0;
    root.bits |= kinds;
    return this;
  }

  part(name: Part): Place {
    const { root } = this;
    root.parts ??= new Map();
    const place = root.parts.get(name) ?? new Place(this.progress);
    root.parts.set(name, place);
    return place;
  }

  /** The places of a tuple's fields. */
  get fields(): Place[] {
    return [...(this.root.parts ?? [])].flatMap(([name, place]) => (typeof name === "number" ? [place] : []));
  }

  receive(from: Place): void {
    this.add(from.kinds).shareParts(from.root.parts);
  }

  private shareParts(parts: Map<Part, Place> | null): void {
    for (const [name, place] of [...(parts ?? [])]) {
      const { root } = this;
      const own = root.parts?.get(name);
      if (own !== undefined) own.merge(place);
      else {
        root.parts = (root.parts ?? new Map()).set(name, place);
        this.progress.changed = true;
      }
    }
  }

  private merge(other: Place): void {
    const [kept, gone] = [this.root, other.root];
    if (kept === gone) return;
    gone.merged = kept;
    this.progress.changed = true;
    kept.add(gone.bits).shareParts(gone.parts);
  }
}

/** What iterating gives, a mapping's values, or a field of a tuple. */
export type Part = "item" | "value" | number;
