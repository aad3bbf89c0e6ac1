// What tells one heap value from another, and the values of which there is only one.

/** Each class of heap value keeps its kind on its prototype, where it costs no memory and V8 folds the test. */
export enum Kind {
  Singleton,
  Float,
  WideText,
  Bytes,
  ByteArray,
  List,
  Tuple,
  Dict,
  Set,
  Range,
  Slice,
  Iterator,
  Generator,
  Instance,
  Class,
  Function,
  Method,
  Member,
  Module,
  Cell,
}

export function setKind<K extends Kind>(valueClass: { prototype: { readonly kind: K } }, kind: K): void {
  Object.defineProperty(valueClass.prototype, "kind", { value: kind });
}

export class Singleton {
  declare readonly kind: Kind.Singleton;
  constructor(
    readonly name: string,
    readonly className: "NoneType" | "NotImplementedType" | "ellipsis" | "object",
    readonly id: number,
  ) {}
}
setKind(Singleton, Kind.Singleton);

export const None = new Singleton("None", "NoneType", 1);
export const NotImplemented = new Singleton("NotImplemented", "NotImplementedType", 2);
export const Ellipsis = new Singleton("Ellipsis", "ellipsis", 3);
export const MISSING = new Singleton("MISSING", "object", 4);
export const DECLINED = new Singleton("DECLINED", "object", 5);
export const DONE = new Singleton("DONE", "object", 6);
export const LAST_SINGLETON_ID = 6;
