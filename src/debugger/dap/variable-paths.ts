// Remembers an expression for each value that a client has been shown, so that its parts can be watched or copied.

export interface Path {
  /** Empty for a scope, whose children go by their own names. */
  readonly expression: string;
  readonly frame: number | undefined;
}

const IDENTIFIER = /^[\p{ID_Start}_]\p{ID_Continue}*$/u;
const DOTTED_NAME = /^[\p{ID_Continue}.]+$/u;

export class VariablePaths {
  private readonly paths = new Map<number, Path>();

  rememberScope(reference: number, frame: number): void {
    this.remember(reference, { expression: "", frame });
  }

  rememberResult(reference: number, expression: string, frame: number | undefined): void {
    this.remember(reference, { expression: DOTTED_NAME.test(expression) ? expression : `(${expression})`, frame });
  }

  remember(reference: number, path: Path | undefined): void {
    if (path === undefined) this.paths.delete(reference);
    else if (reference > 0) this.paths.set(reference, path);
  }

  /** Undefined for what Python cannot name, such as a register or a member of a set. */
  child(reference: number, name: string): Path | undefined {
    const parent = this.paths.get(reference);
    if (parent === undefined) return undefined;
    const { expression, frame } = parent;
    if (IDENTIFIER.test(name)) return { expression: expression === "" ? name : `${expression}.${name}`, frame };
    return /^\[[^<].*\]$/.test(name) && expression !== "" ? { expression: expression + name, frame } : undefined;
  }

  clear(): void {
    this.paths.clear();
  }
}
