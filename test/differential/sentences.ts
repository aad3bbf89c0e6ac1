// Random sentences of the grammar, their text, and their simplifications.

import { GRAMMAR } from "./grammar.ts";

export interface Sentence {
  readonly rule: string;
  readonly choice: string;
  /** One for each rule that the choice mentions. */
  readonly parts: readonly Sentence[];
}

const MENTION = /<([a-z]+)>/g;
/** From this depth on, choices that mention several rules become ever less likely. */
const FREE_DEPTH = 2;

const mentionsOf = (choice: string): string[] => [...choice.matchAll(MENTION)].map(([, rule]) => rule);

export function generate(rule: string, random: () => number, depth = 0): Sentence {
  const pick = () => GRAMMAR[rule][Math.floor(random() * GRAMMAR[rule].length)];
  let choice = pick();
  for (let tries = FREE_DEPTH; tries < depth && mentionsOf(choice).length > 1; tries++) choice = pick();
  const mentions = mentionsOf(choice);
  const deeper = depth + Number(mentions.length > 1);
  return { rule, choice, parts: mentions.map((part) => generate(part, random, deeper)) };
}

export const indented = (text: string, indent: string): string => text.replaceAll("\n", `\n${indent}`);

export function textOf({ choice, parts }: Sentence): string {
  let next = 0;
  const fill = (line: string) => line.replace(MENTION, () => indented(textOf(parts[next++]), line.replace(/\S.*/, "")));
  return choice.split("\n").map(fill).join("\n");
}

function simplest(rule: string): Sentence {
  const [choice] = GRAMMAR[rule];
  return { rule, choice, parts: mentionsOf(choice).map(simplest) };
}

const sizeOf = (sentence: Sentence): number =>
  sentence.parts.reduce((sum, part) => sum + sizeOf(part), sentence.choice === GRAMMAR[sentence.rule][0] ? 0 : 1);

const nearest = (rule: string, { parts }: Sentence): Sentence[] =>
  parts.flatMap((part) => (part.rule === rule ? [part] : nearest(rule, part)));

/** The sentences that are simpler in one place. */
export function simplifications(sentence: Sentence): Sentence[] {
  if (sizeOf(sentence) === 0) return [];
  const inParts = sentence.parts.flatMap((part, index) =>
    simplifications(part).map((simpler) => ({
      ...sentence,
      parts: sentence.parts.map((other, at) => (at === index ? simpler : other)),
    })),
  );
  return [simplest(sentence.rule), ...nearest(sentence.rule, sentence), ...inParts];
}
