// Lays generated statements out in labelled blocks and loops, so that every jump is a `break` or a `continue`.

import type { Range } from "../../isa/code.ts";

interface Scope {
  readonly loop: Range | null;
  /** Finished statements. */
  readonly statements: string[];
  /** For each forward target not yet reached, the first statement that jumps to it. */
  readonly firstJumps: Map<number, number>;
}

export class Structure {
  private readonly scopes: Scope[] = [{ loop: null, statements: [], firstJumps: new Map() }];

  private get scope(): Scope {
    return this.scopes[this.scopes.length - 1];
  }

  add(statement: string): void {
    this.scope.statements.push(statement);
  }

  /** A forward jump, for use in the next statement to be added. */
  jumpTo(target: number): string {
    const scope = this.scopes.findLast(({ loop }) => loop === null || target < loop.end) as Scope;
    if (!scope.firstJumps.has(target)) scope.firstJumps.set(target, scope.statements.length);
    return `break to${target};`;
  }

  /** Ends the loops that end before an instruction, and the block that jumps to it break out of. */
  arriveAt(pc: number): void {
    for (let { loop } = this.scope; loop !== null && loop.end <= pc; { loop } = this.scope) {
      const { statements } = this.scopes.pop() as Scope;
      if (statements.length > 0) this.add(`loop${loop.start}: for (;;) {\n${statements.join("\n")}\n}`);
    }
    const { statements, firstJumps } = this.scope;
    const first = firstJumps.get(pc);
    if (first === undefined) return;
    firstJumps.delete(pc);
    statements.push(`to${pc}: {\n${statements.splice(first).join("\n")}\n}`);
    for (const [target, index] of firstJumps) if (index > first) firstJumps.set(target, first);
  }

  beginLoop(loop: Range): void {
    this.scopes.push({ loop, statements: [], firstJumps: new Map() });
  }

  text(): string {
    return this.scope.statements.join("\n");
  }
}
