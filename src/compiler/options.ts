// What the compiler is asked to do.

/**
 * - `module`: a file.
 * - `interactive`: a snippet typed at the prompt, whose expression statements show their values.
 * - `expression`: one expression, whose value the top level returns.
 * - `exec`, `eval` and `single`: as for Python's `compile`. Names live in the mappings that the unit's module holds as
 *   `__locals__` and `__globals__`.
 */
export type Mode = "module" | "interactive" | "expression" | "exec" | "eval" | "single";

/** A stopped frame. Code compiled for it shares its variables: the top level captures each, as an inner function would. */
export interface Surroundings {
  readonly variables: readonly string[];
  /** The class whose name private names take. */
  readonly className: string | null;
}

export interface CompileOptions {
  readonly file: string;
  /** The module's dotted name. */
  readonly name: string;
  readonly mode: Mode;
  /** Accept Python 2. */
  readonly classic?: boolean;
  /** The source is part of lib/, and follows the rules in docs/kernel.md. */
  readonly library?: boolean;
  /** The package against which relative imports are resolved for `Unit.imports`. */
  readonly packageName?: string;
  readonly surroundings?: Surroundings;
}

export const usesMappings = (mode: Mode): boolean => mode === "exec" || mode === "eval" || mode === "single";
export const showsValues = (mode: Mode): boolean => mode === "interactive" || mode === "single";
export const isExpression = (mode: Mode): boolean => mode === "expression" || mode === "eval";
