// The image: every unit that has been linked, with its code laid out at addresses. A snippet or an import appends.

import type { Unit } from "../isa/code.ts";
import { codeCount } from "../isa/image.ts";
import type { Machine } from "./machine.ts";
import { Program } from "./routine.ts";
import type { LoadedHeap } from "./stored-heap/load.ts";
import type { Module } from "./values/module.ts";

/** The library lies high up with a page for each code, so that laying it out does not decode it. */
const LIBRARY_START = 1_000_000_000;
const LIBRARY_PAGE = 10_000;

export class Image {
  programs: Program[] = [];
  /** The stored heaps that have been loaded, by the name of their module. */
  heaps = new Map<string, LoadedHeap>();
  nextAddress = 0;
  nextLibraryAddress = LIBRARY_START;
  /** Told of each new program before any of it runs, so that pending breakpoints can be set. */
  onAppend: ((program: Program) => void) | null = null;

  constructor(private readonly machine: Machine) {}

  append(unit: Unit, module: Module): Program {
    const program = new Program(this.machine, unit, module, unit.library ? this.pages(unit) : this.pack(unit));
    this.programs.push(program);
    this.onAppend?.(program);
    return program;
  }

  private pages(unit: Unit): (index: number) => number {
    const start = this.nextLibraryAddress;
    this.nextLibraryAddress += codeCount(unit) * LIBRARY_PAGE;
    return (index) => start + index * LIBRARY_PAGE;
  }

  private pack(unit: Unit): (index: number) => number {
    const starts = unit.codes.map((code) => {
      this.nextAddress += code.body.instructions.length;
      return this.nextAddress - code.body.instructions.length;
    });
    return (index) => starts[index];
  }
}
