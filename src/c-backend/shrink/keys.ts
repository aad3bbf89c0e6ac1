// The keys that stand for mentions of names, and which of them lead to each definition.
import { CORE_MODULE, type Code, type Unit } from "../../isa/code.ts";

export const keys = {
  /** A name in a module, or in a class body while that runs. */
  variable: (scope: string, name: string) => `${scope}:${name}`,
  /** The same, used in a way that could make an instance of the class that it denotes. */
  maker: (module: string, name: string) => `new ${module}:${name}`,
  /** An attribute of any object. */
  attribute: (name: string) => `.${name}`,
  /** The same, mentioned outside the kernel's own modules. */
  request: (name: string) => `asked .${name}`,
  /** An attribute of what may be a module. */
  member: (name: string) => `:${name}`,
  /** A module that is imported outside the core. */
  exposed: (module: string) => `import ${module}`,
  /** Every name in a module. */
  whole: (module: string) => `${module}:*`,
  /** Every attribute. */
  computed: "any attribute",
  /** The module of the built-ins, in the hands of the library, which looks there for the names that it is given. */
  builtins: "builtins by name",
  /** Every attribute that is defined outside the kernel's own modules. */
  inspected: "any attribute outside the kernel",
};

/** Large methods that the kernel's modules never use, though they mention the names. */
const ON_REQUEST = /^(str|bytes|bytearray)\.__r?mod__$|^type\.__r?or__$|\.__reduce(_ex)?__$/;

/** The core and the modules next to it look up only the names that they, or their callers, spell out. */
export const isKernelSide = ({ library, name }: Unit): boolean =>
  library && /^(_(?!classic$)|(sys|time|io|codecs|math|os)\b)/.test(name);

/** The mentions that can lead to a name which a module or a class binds. */
export function keysOfDefinition(unit: Unit, { kind, qualifiedName }: Code, name: string): string[] {
  if (kind === "class") {
    const everything = isKernelSide(unit) ? [keys.computed] : [keys.computed, keys.inspected];
    const isOnRequest = unit.name === CORE_MODULE && ON_REQUEST.test(`${qualifiedName}.${name}`);
    const outside = isOnRequest ? keys.request(name) : keys.attribute(name);
    return [keys.variable(`${unit.name}.${qualifiedName}`, name), outside, ...everything];
  }
  const inside = [keys.variable(unit.name, name), keys.whole(unit.name)];
  if (unit.name === CORE_MODULE) return inside;
  return [...inside, name === "__getattr__" ? keys.exposed(unit.name) : keys.member(name)];
}

/** The mentions after which a class that a module binds to a name may have instances. */
export function keysOfMakers({ name: module }: Unit, name: string): string[] {
  return [keys.maker(module, name), keys.whole(module), ...(module === CORE_MODULE ? [] : [keys.member(name)])];
}
