// The names that Python has before a program defines any: the built-ins, and the attributes of the built-in types.

const words = (text: string): Set<string> => new Set(text.match(/\w+/g));

/** `type` and `super` are left out, since their instances are no ordinary objects. */
const CLASSES = words(`
  ArithmeticError AssertionError AttributeError BaseException BaseExceptionGroup BlockingIOError BrokenPipeError
  BufferError BytesWarning ChildProcessError ConnectionAbortedError ConnectionError ConnectionRefusedError
  ConnectionResetError DeprecationWarning EOFError EncodingWarning Exception ExceptionGroup
  FileExistsError FileNotFoundError FloatingPointError FutureWarning GeneratorExit ImportError ImportWarning
  IndentationError IndexError InterruptedError IsADirectoryError KeyError KeyboardInterrupt LookupError MemoryError
  ModuleNotFoundError NameError NotADirectoryError NotImplementedError OSError OverflowError
  PendingDeprecationWarning PermissionError ProcessLookupError RecursionError ReferenceError ResourceWarning
  RuntimeError RuntimeWarning StopAsyncIteration StopIteration SyntaxError SyntaxWarning SystemError SystemExit
  TabError TimeoutError TypeError UnboundLocalError UnicodeDecodeError UnicodeEncodeError UnicodeError
  UnicodeTranslateError UnicodeWarning UserWarning ValueError Warning ZeroDivisionError bool bytearray bytes
  classmethod complex dict enumerate filter float frozenset int list map memoryview object property range reversed
  set slice staticmethod str tuple zip`);

const OTHER_BUILTINS = words(`
  EnvironmentError IOError
  Ellipsis NotImplemented abs aiter all anext any ascii bin breakpoint callable chr compile copyright credits
  delattr dir divmod eval exec exit format getattr globals hasattr hash help hex id input isinstance issubclass iter
  len license locals max min next oct open ord pow print quit repr round setattr sorted sum super type vars
  __import__ __build_class__ __debug__`);

export const isBuiltinClass = (name: string): boolean => CLASSES.has(name);
export const isBuiltinName = (name: string): boolean => CLASSES.has(name) || OTHER_BUILTINS.has(name);

/** What the import system gives every module. */
export const MODULE_ATTRIBUTES = words(
  "__name__ __doc__ __file__ __package__ __path__ __spec__ __loader__ __builtins__",
);

const ATTRIBUTES = {
  NoneType: "",
  int: `
    as_integer_ratio bit_count bit_length conjugate denominator from_bytes imag numerator real to_bytes`,
  float: "as_integer_ratio conjugate fromhex hex imag is_integer real",
  complex: "conjugate imag real",
  str: `
    capitalize casefold center count encode endswith expandtabs find format format_map index isalnum isalpha isascii
    isdecimal isdigit isidentifier islower isnumeric isprintable isspace istitle isupper join ljust lower lstrip
    maketrans partition removeprefix removesuffix replace rfind rindex rjust rpartition rsplit rstrip split
    splitlines startswith strip swapcase title translate upper zfill`,
  bytes: `
    capitalize center count decode endswith expandtabs find fromhex hex index isalnum isalpha isascii isdigit
    islower isspace istitle isupper join ljust lower lstrip maketrans partition removeprefix removesuffix replace
    rfind rindex rjust rpartition rsplit rstrip split splitlines startswith strip swapcase title translate upper
    zfill`,
  range: "count index start step stop",
  slice: "indices start step stop",
  list: "append clear copy count extend index insert pop remove reverse sort",
  tuple: "count index",
  dict: "clear copy fromkeys get items keys pop popitem setdefault update values",
  set: `
    add clear copy difference difference_update discard intersection intersection_update isdisjoint issubset
    issuperset pop remove symmetric_difference symmetric_difference_update union update`,
  frozenset: "copy difference intersection isdisjoint issubset issuperset symmetric_difference union",
};

/** By type, its attributes other than the special ones. */
export const builtinAttributes: ReadonlyMap<string, ReadonlySet<string>> = new Map(
  Object.entries({ ...ATTRIBUTES, bool: ATTRIBUTES.int }).map(([type, names]) => [type, words(names)]),
);

const RARER_ATTRIBUTES = words(`
  aclose add_note args asend athrow buffer c_contiguous cast cell_contents characters_written close closed closefd
  code contiguous deleter derive detach encoding end end_lineno end_offset errno errors exceptions fdel fget
  filename filename2 fileno flush fset getter isatty itemsize line_buffering lineno mapping message mode mro msg
  name nbytes ndim newlines obj object offset path peek print_file_and_line raw read read1 readable readall readinto
  readinto1 readline readlines readonly reason reconfigure release seek seekable send setter shape strerror strides
  subgroup suboffsets tell text throw tobytes tolist toreadonly truncate value with_traceback writable write
  write_through writelines`);

/** Whether some other built-in object has an attribute: an exception, a file, a generator, a frame. */
export const isRarerAttribute = (name: string): boolean =>
  RARER_ATTRIBUTES.has(name) || /^(co|ag|cr|gi|f|tb)_/.test(name);
