// Shows the frames and values of an executable at one stop. Its references are good for that stop only.

import { parameterCount } from "../../isa/code.ts";
import { type Requests, type Scope, type Slot, type StackFrame, TargetError, type Variable } from "../target.ts";
import type { Description, Executable, NativeFrame, Pair, Stop } from "./executable.ts";
import { Evaluator, parseExpression } from "./expressions.ts";
import type { SiteMap } from "./site-map.ts";
import { isContainer, isSpecialName, valueText } from "./value-text.ts";

type Page = NonNullable<Parameters<Requests["children"]>[1]>;
type Named = readonly [name: string, value: Description];

/** What a reference stands for. */
interface Parent {
  readonly named: readonly Named[];
  readonly container: Description | null;
}

interface Local {
  readonly name: string;
  readonly role: Slot["role"];
  readonly value: Description | null;
}

const MOST_CHILDREN = 1000;
const WITH_ATTRIBUTES: readonly Description["kind"][] = ["object", "exception", "class", "module", "range"];

export class Inspector {
  private readonly parents: Parent[] = [];

  constructor(
    private readonly executable: Executable,
    private readonly map: SiteMap,
    readonly stop: Stop,
  ) {}

  async frame(index = 0): Promise<NativeFrame> {
    const frame = (index === 0 ? this.stop.frames : await this.executable.frames(index, 1)).at(0);
    if (frame === undefined) throw new TargetError(`there is no frame ${index}`);
    return frame;
  }

  async stack(start: number, count: number): Promise<{ frames: StackFrame[]; total: number }> {
    const frames: StackFrame[] = [];
    for (const frame of await this.executable.frames(start, count)) {
      const slots: Slot[] = [];
      for (const { name, role, value } of this.locals(frame)) {
        slots.push({ name, role, position: null, value: value && (await this.variable(name, value)) });
      }
      const location = this.map.location(frame.site);
      frames.push({ index: start + frames.length, location, isLibrary: false, slots, preparing: [] });
    }
    return { frames, total: (await this.frame()).depth };
  }

  async scopes(index: number): Promise<Scope[]> {
    const frame = await this.frame(index);
    const globals = await this.visibleAttributes(frame.module);
    const isTopLevel = this.map.sites[frame.site].code.kind === "module";
    const locals = [...this.boundLocals(frame), ...(isTopLevel ? globals : [])];
    return [
      { name: "Locals", reference: this.parents.push({ named: locals, container: null }) },
      { name: "Globals", reference: this.parents.push({ named: globals, container: null }) },
    ];
  }

  /** Without a filter, the items come first and then the attributes. */
  async children(reference: number, { filter, start = 0, count = MOST_CHILDREN }: Page): Promise<Variable[]> {
    const parent: Parent | undefined = this.parents[reference - 1];
    if (parent === undefined) throw new TargetError("that value is no longer available: the program has moved");
    const container = filter === "named" ? null : parent.container;
    const children: Variable[] = [];
    for (const pair of container === null ? [] : await this.executable.items(container, start, count)) {
      children.push(await this.variable(await this.label(container, pair, start + children.length), pair[1]));
    }
    const skipped = Math.max(start - (container?.length ?? 0), 0);
    const named = filter === "indexed" ? [] : parent.named.slice(skipped, skipped + count - children.length);
    for (const [name, value] of named) children.push(await this.variable(name, value));
    return children;
  }

  async value(expression: string, index?: number): Promise<Description> {
    const frame = await this.frame(index);
    const locals = new Map(this.boundLocals(frame));
    const lookUp = async (name: string) =>
      locals.get(name) ?? (await this.executable.attributes(frame.module)).get(name);
    return new Evaluator(this.executable, lookUp).evaluate(parseExpression(expression));
  }

  text(value: Description): Promise<string> {
    return valueText(this.executable, value);
  }

  async variable(name: string, value: Description): Promise<Variable> {
    const container = isContainer(value) && value.length !== 0 ? value : null;
    const isSubclass = isContainer(value) && value.type !== value.kind;
    const named = isSubclass || WITH_ATTRIBUTES.includes(value.kind) ? await this.visibleAttributes(value) : [];
    return {
      name,
      text: await this.text(value),
      type: value.type,
      reference: container === null && named.length === 0 ? 0 : this.parents.push({ named, container }),
      indexedCount: container?.length ?? 0,
      namedCount: named.length,
    };
  }

  async complete(prefix: string, index?: number): Promise<string[]> {
    const dot = prefix.lastIndexOf(".");
    const frame = await this.frame(index);
    const owner = dot < 0 ? frame.module : await this.value(prefix.slice(0, dot), index).catch(() => null);
    const named = [...(dot < 0 ? this.boundLocals(frame) : []), ...(owner ? await this.visibleAttributes(owner) : [])];
    return [...new Set(named.map(([name]) => name))].filter((name) => name.startsWith(prefix.slice(dot + 1))).sort();
  }

  /** The names of an exception's class and its bases, and its message. */
  async exception(error: Description): Promise<{ classes: string[]; message: string }> {
    const { executable } = this;
    const itemsOf = async (tuple?: Description) => (tuple ? await executable.items(tuple, 0, MOST_CHILDREN) : []);
    const attributes = await executable.attributes(error);
    const order = (await executable.attributes(attributes.get("__class__") ?? error)).get("__mro__");
    const classes = (await itemsOf(order)).map(([, { text = "" }]) => text.replace(/.*\./, ""));
    const args = (await itemsOf(attributes.get("args"))).map(([, each]) => each);
    const isBare = args.length === 1 && args[0].kind === "str" && !classes.includes("KeyError");
    const texts = isBare ? [args[0].text] : await Promise.all(args.map((each) => this.text(each)));
    return { classes, message: texts.join(", ") };
  }

  private async label(container: Description | null, [key]: Pair, position: number): Promise<string> {
    return container?.kind === "set" ? `<${position}>` : `[${await this.text(key)}]`;
  }

  private async visibleAttributes(value: Description): Promise<Named[]> {
    return [...(await this.executable.attributes(value))].filter(([name]) => !isSpecialName(name));
  }

  /** A comprehension's variables come last, so that they hide the function's own. */
  private locals({ site, variables }: NativeFrame): Local[] {
    const { code, pc } = this.map.sites[site];
    return code.body.variables.flatMap(({ name, kind, scope }, slot): Local[] => {
      if (!/^[\p{ID_Start}_]/u.test(name) || (scope && (pc < scope.start || pc >= scope.end))) return [];
      const role = slot < parameterCount(code.signature) ? "parameter" : kind === "local" ? kind : "cell";
      return [{ name, role, value: variables[slot] }];
    });
  }

  private boundLocals(frame: NativeFrame): Named[] {
    return this.locals(frame).flatMap(({ name, value }): Named[] => (value === null ? [] : [[name, value]]));
  }
}
