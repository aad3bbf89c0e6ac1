// Displays: expressions whose values are shown at every stop.

import type { Evaluator } from "../evaluation/evaluator.ts";
import type { Session } from "../session.ts";
import { type Display, TargetError } from "../target.ts";
import { describe } from "./describe.ts";

interface Shown {
  readonly expression: string;
  text: string | null;
  /** What it showed at the last stop at which it was asked for. */
  previous: string | null;
}

export class Displays {
  private readonly shown = new Map<number, Shown>();
  private lastId = 0;

  constructor(
    private readonly session: Session,
    private readonly evaluator: Evaluator,
  ) {}

  add(expression: string): number {
    this.evaluator.check(expression);
    this.shown.set(++this.lastId, { expression, text: null, previous: null });
    return this.lastId;
  }

  remove(id: number): void {
    if (!this.shown.delete(id)) throw new TargetError(`There is no display ${id}.`);
  }

  noteMove(): void {
    for (const display of this.shown.values()) display.previous = display.text;
  }

  list(level: number | null): Display[] {
    return [...this.shown].map(([id, display]) => {
      const { expression, previous } = display;
      display.text = this.textOf(expression, level);
      return { id, expression, text: display.text, hasChanged: previous !== null && previous !== display.text };
    });
  }

  private textOf(expression: string, level: number | null): string {
    try {
      return this.evaluator.evaluate(expression, level, (value) => describe(this.session.machine, value));
    } catch (error) {
      if (!(error instanceof TargetError)) throw error;
      return `<${error.message}>`;
    }
  }
}
