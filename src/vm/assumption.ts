// Facts that caches and translated code rely on without checking them each time.

export interface Watcher {
  discardTranslations(): void;
}

/**
 * Breaking an assumption discards the translations that watch it. None of them may be running at that moment, which
 * is what `Machine.mayBreak` sees to.
 */
export class Assumption {
  holds = true;
  private watchers: Set<Watcher> | null = null;

  get isWatched(): boolean {
    return this.watchers !== null;
  }

  watch(watcher: Watcher): void {
    this.watchers ??= new Set();
    this.watchers.add(watcher);
  }

  break(): void {
    this.holds = false;
    for (const watcher of this.watchers ?? []) watcher.discardTranslations();
    this.watchers = null;
  }
}
