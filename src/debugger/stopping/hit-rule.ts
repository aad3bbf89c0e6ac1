// Hit conditions: which of a breakpoint's hits stop the program.

import { TargetError } from "../target.ts";

export type HitRule = (hit: number) => boolean;

const RULES: Readonly<Record<string, (hit: number, count: number) => boolean>> = {
  "": (hit, count) => hit >= count,
  ">=": (hit, count) => hit >= count,
  ">": (hit, count) => hit > count,
  "<=": (hit, count) => hit <= count,
  "<": (hit, count) => hit < count,
  "=": (hit, count) => hit === count,
  "==": (hit, count) => hit === count,
  "%": (hit, count) => hit % count === 0,
};

export function parseHitRule(text: string | undefined): HitRule {
  if (text === undefined || text.trim() === "") return () => true;
  const match = /^\s*([<>=]=?|%|)\s*(\d+)\s*$/.exec(text);
  if (match === null || (match[1] === "%" && Number(match[2]) === 0)) {
    throw new TargetError(`"${text}" is not a hit count. Write a number, or one such as ==5, >5 or %5.`);
  }
  return (hit) => RULES[match[1]](hit, Number(match[2]));
}
