// Relates the numbered sites of a debug build to files, lines and functions.

import { Probes, type Site } from "../../c-backend/emit/probes.ts";
import type { Program } from "../../c-backend/index.ts";
import type { Unit } from "../../isa/code.ts";
import { splitLines } from "../../text/lines.ts";
import { isFileOf, isFunctionNamed, lineSpots } from "../stopping/locate.ts";
import { type Location, TargetError } from "../target.ts";

const spanOf = ({ code, pc, isLineStart }: Site) => (isLineStart ? code.body.instructions[pc].span : code.span);

export class SiteMap {
  readonly sites: readonly Site[];
  readonly main: Unit;
  private readonly probes: Probes;
  private readonly lines = new Map<Unit, string[]>();

  constructor(program: Program) {
    this.probes = new Probes(program);
    this.sites = this.probes.sites;
    this.main = program.main[0];
    for (const { unit } of this.sites) if (!this.lines.has(unit)) this.lines.set(unit, splitLines(unit.source));
  }

  location(number: number): Location {
    const site = this.sites[number];
    const { line, column } = spanOf(site);
    const text = this.lines.get(site.unit)?.[line - 1] ?? "";
    return { file: site.unit.file, line, column, function: site.code.qualifiedName, text, address: null };
  }

  /** By its path, the end of its path, or its module's name. */
  unit(file: string): Unit {
    const unit = [...this.lines.keys()].find((each) => isFileOf(each, file));
    if (unit === undefined) throw new TargetError(`${file} is not one of the modules compiled into this executable`);
    return unit;
  }

  /** The sites of the first line with code, from this one on. */
  ofLine(unit: Unit, line: number): number[] {
    const spots = line < 1 ? [] : lineSpots(unit.file, line)(unit);
    if (spots.length === 0) throw new TargetError(`${unit.file} has no code at or after line ${line}`);
    return spots.map(({ index, pc }) => this.probes.siteOf(unit.codes[index], pc));
  }

  /** The first line's site in each function of a name. */
  ofFunction(name: string): number[] {
    const isNamed = ({ unit, code }: Site) => isFunctionNamed(unit, code, name);
    const sites = this.sites.flatMap((site, number) => (!site.isLineStart && isNamed(site) ? [number + 1] : []));
    if (sites.length === 0) throw new TargetError(`no function called ${name} was compiled into this executable`);
    return sites;
  }

  /** Whether a site is in a comprehension that another is outside. */
  isInsideComprehension(number: number, outside: number): boolean {
    const { code, pc } = this.sites[number];
    const other = this.sites[outside];
    return code.body.comprehensions.some(
      ({ start, end }) => start <= pc && pc < end && !(other.code === code && start <= other.pc && other.pc < end),
    );
  }
}
