// Earlier entries, whole blocks at a time, and the two ways back through them: by prefix and by search.

export interface HistoryStore {
  read(): string[];
  append(text: string): void;
}

export class History {
  private known: string[] | null = null;

  constructor(private readonly store: HistoryStore) {}

  add(text: string): void {
    const entry = text.trimEnd();
    if (entry === "" || entry === this.entries.at(-1)) return;
    this.entries.push(entry);
    this.store.append(entry);
  }

  /** Newest first, each once. */
  matching(isWanted: (entry: string) => boolean): string[] {
    return [...new Set(this.entries.filter(isWanted).reverse())];
  }

  /** Read when first needed, which keeps the file out of the way of the first prompt. */
  private get entries(): string[] {
    this.known ??= this.store.read();
    return this.known;
  }
}

/** Up and Down through the entries that begin with what had been typed. */
export class Recall {
  private readonly choices: readonly string[];
  private index = 0;

  constructor(history: History, typed: string) {
    this.choices = [typed, ...history.matching((entry) => entry.startsWith(typed) && entry !== typed)];
  }

  get text(): string {
    return this.choices[this.index];
  }

  /** Returns false at either end. */
  move(steps: number): boolean {
    if (this.choices[this.index + steps] === undefined) return false;
    this.index += steps;
    return true;
  }
}

/** Ctrl-R through the entries that contain a query. Case counts only if the query has a capital. */
export class Search {
  query = "";
  private matches: readonly string[] = [];
  private index = 0;

  constructor(private readonly history: History) {}

  get match(): string | undefined {
    return this.matches[this.index];
  }

  offsetIn(entry: string): number {
    return (this.query === this.query.toLowerCase() ? entry.toLowerCase() : entry).indexOf(this.query);
  }

  setQuery(query: string): void {
    const { match } = this;
    this.query = query;
    this.matches = query === "" ? [] : this.history.matching((entry) => this.offsetIn(entry) >= 0);
    this.index = Math.max(0, this.matches.indexOf(match ?? ""));
  }

  move(steps: number): void {
    if (this.matches[this.index + steps] !== undefined) this.index += steps;
  }
}
