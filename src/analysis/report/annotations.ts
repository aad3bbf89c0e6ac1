// Matches what the analysis knows of instructions to the tokens that they came from.

import type { Span, Unit } from "../../isa/code.ts";
import { isFrameCall } from "../../isa/flow.ts";
import type { Analysis, Definition, Facts, Name, Reference, Types } from "../result.ts";
import type { Token } from "./subject.ts";

export interface Annotation {
  types?: Types;
  /** Absent for a built-in, and for an attribute of anything that is not the user's. */
  name?: Name;
  call?: Facts;
}

/** A name that lies somewhere within a span. */
interface Mention extends Annotation {
  readonly text: string;
  readonly span: Span;
  readonly kind: Reference["kind"];
  readonly isBinding: boolean;
}

function* namesOf(analysis: Analysis, definition: Definition): Generator<Name> {
  for (const pc of definition.code.body.instructions.keys()) yield* analysis.namesAt(definition, pc);
}

function mentionsIn(analysis: Analysis, definitions: readonly Definition[]): Mention[] {
  const names = new Set(definitions.flatMap((definition) => [...namesOf(analysis, definition)]));
  const mentions = [...names].flatMap((name) =>
    [name.bindings, name.uses].flatMap((references) =>
      references
        .filter(({ definition }) => definition.unit === definitions[0].unit)
        .map(
          ({ span, kind, types }): Mention => ({
            text: name.name,
            span,
            kind,
            types,
            name,
            isBinding: references === name.bindings,
          }),
        ),
    ),
  );
  for (const definition of definitions) {
    for (const [pc, instruction] of definition.code.body.instructions.entries()) {
      if (
        !("name" in instruction) ||
        instruction.op === "StoreFrameIndex" ||
        analysis.namesAt(definition, pc).length > 0
      ) {
        continue;
      }
      const kind = "object" in instruction ? "attribute" : "name";
      const types = analysis.factsAt(definition, pc).result;
      mentions.push({ text: instruction.name, span: instruction.span, kind, types, isBinding: false });
    }
  }
  return mentions;
}

class Annotator {
  readonly annotations = new Map<Token, Annotation>();
  private readonly lines: string[];
  private readonly lineOffsets = [0];

  constructor(
    private readonly source: string,
    private readonly tokens: readonly Token[],
  ) {
    this.lines = source.split("\n");
    for (const { length } of this.lines) {
      this.lineOffsets.push(this.lineOffsets[this.lineOffsets.length - 1] + length + 1);
    }
  }

  /** Columns count code points, and offsets UTF-16 units. */
  private offset(line: number, column: number): number {
    const before = [...(this.lines[line - 1] ?? "")].slice(0, column).join("");
    return (this.lineOffsets[line - 1] ?? this.source.length) + before.length;
  }

  /** The index of the first token that starts at or after a place. */
  private indexAt(line: number, column: number): number {
    const offset = this.offset(line, column);
    let [low, high] = [0, this.tokens.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.tokens[middle].start < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private text(index: number): string {
    const token: Token | undefined = this.tokens[index];
    return token === undefined ? "" : this.source.slice(token.start, token.end);
  }

  private fits(index: number, { text, kind, isBinding }: Mention): boolean {
    const [before, written] = [this.text(index - 1), this.text(index)];
    const isMangled = written.startsWith("__") && text.endsWith(written);
    if ((written !== text && !isMangled) || (before === ".") !== (kind === "attribute")) return false;
    if (kind === "parameter" && this.tokens[index].kind === "definition") return false;
    const isKeyword = !isBinding && this.text(index + 1) === "=" && ["(", ","].includes(before);
    return !isKeyword && !this.annotations.has(this.tokens[index]);
  }

  /** A span may be that of a whole expression or statement, so the narrowest choose first. */
  addMentions(mentions: readonly Mention[]): void {
    const placed = mentions.map((mention) => {
      const { line, column, endLine, endColumn } = mention.span;
      return { mention, first: this.indexAt(line, column), end: this.indexAt(endLine, endColumn) };
    });
    placed.sort((left, right) => left.end - left.first - (right.end - right.first));
    for (const { mention, first, end } of placed) {
      for (let index = mention.kind === "attribute" ? end - 1 : first; index < end; index++) {
        if (!this.fits(index, mention)) continue;
        this.annotations.set(this.tokens[index], { types: mention.types, name: mention.name });
        if (mention.isBinding) break;
      }
    }
  }

  /** A call is shown on the name before its parentheses, or else on the first of them. */
  addCall({ endLine, endColumn }: Span, call: Facts): void {
    let index = this.indexAt(endLine, endColumn) - 1;
    if (this.text(index) !== ")") return;
    for (let depth = 1; depth > 0 && index > 0; ) {
      const text = this.text(--index);
      depth += Number(text === ")") - Number(text === "(");
    }
    const token = this.tokens[this.tokens[index - 1]?.kind === "name" ? index - 1 : index];
    this.annotations.set(token, { call, ...this.annotations.get(token) });
  }
}

/** `source` is the unit's, with `\n` for every line ending. */
export function annotate(
  analysis: Analysis,
  unit: Unit,
  source: string,
  tokens: readonly Token[],
): Map<Token, Annotation> {
  const annotator = new Annotator(source, tokens);
  const definitions = unit.codes.map((code) => analysis.definitionOf(code));
  annotator.addMentions(mentionsIn(analysis, definitions));
  for (const definition of definitions) {
    for (const [pc, instruction] of definition.code.body.instructions.entries()) {
      if (isFrameCall(instruction) || instruction.op === "JumpWithArguments") {
        annotator.addCall(instruction.span, analysis.factsAt(definition, pc));
      }
    }
  }
  return annotator.annotations;
}
