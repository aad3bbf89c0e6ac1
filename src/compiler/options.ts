// What the compiler is asked to do.

/**
 * - `module`: a file.
 * - `interactive`: a snippet typed at the prompt, whose expression statements show their values.
 * - `exec`, `eval` and `single`: as for Python's `compile`. Names live in the mappings that the unit's module holds as
 *   `__locals__` and `__globals__`.
 */
export type Mode = "module" | "interactive" | "exec" | "eval" | "single";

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
}

export const usesMappings = (mode: Mode): boolean => mode === "exec" || mode === "eval" || mode === "single";
export const showsValues = (mode: Mode): boolean => mode === "interactive" || mode === "single";
