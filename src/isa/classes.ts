// The classes that the kernel knows before the core library fills them in.

/** How instances are stored: as a value of the kernel's own, or as slots. */
export type Storage =
  /** A kernel value. An instance of a subclass has slots, and keeps the value it stands for in the first. */
  | "value"
  /** Slots, of which the kernel reads the fixed ones named here. */
  | "slots";

export interface KnownClass {
  readonly base: string | null;
  readonly storage: Storage;
  /** The `__slots__` that its definition in the core must start with. */
  readonly slots: readonly string[];
}

const value = (base = "object"): KnownClass => ({ base, storage: "value", slots: [] });
const slotted = (base: string | null, ...slots: string[]): KnownClass => ({ base, storage: "slots", slots });

/** Bases come before the classes that derive from them. */
export const knownClasses = {
  object: slotted(null),
  type: value(),
  NoneType: value(),
  NotImplementedType: value(),
  ellipsis: value(),
  int: value(),
  bool: value("int"),
  float: value(),
  str: value(),
  bytes: value(),
  bytearray: value(),
  list: value(),
  tuple: value(),
  dict: value(),
  set: value(),
  frozenset: value(),
  range: value(),
  slice: value(),
  function: value(),
  builtin_function_or_method: value(),
  method: value(),
  member_descriptor: value(),
  module: value(),
  cell: value(),
  generator: value(),
  coroutine: value(),
  async_generator: value(),
  staticmethod: slotted("object", "__func__"),
  classmethod: slotted("object", "__func__"),
  property: slotted("object", "fget", "fset"),
  traceback: slotted("object", "tb_next", "_function", "_position"),
  BaseException: slotted("object", "args", "__traceback__", "__context__", "__cause__", "__suppress_context__"),
} as const satisfies Record<string, KnownClass>;

export type KnownClassName = keyof typeof knownClasses;
