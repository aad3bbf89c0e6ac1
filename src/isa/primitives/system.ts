// Primitives that reach outside the machine: standard streams, files, clocks, and the loading of code.
//
// One marked "or an error" gives minus Linux's error number on failure, whatever the system, and never raises OSError.

import { declines, primitive } from "./declare.ts";

// biome-ignore format: a table reads best with one row to an entry
export const systemPrimitives = {
  plain_print: primitive(["tuple", "value", "value"], "none", "Print exact strs, small ints, floats, bools and None to standard output, with a separator and an ending that are each an exact str or None.", declines),
  plain_write: primitive(["str"], "index", "Write text without surrogates to standard output, and give its length.", declines),
  output_write: primitive(["index", "bytes"], "index", "Write to standard output (1), which is buffered, or after that to standard error (2). 0, or an error."),
  output_flush: primitive([], "index", "Deliver what standard output holds. 0, or an error."),
  input_read: primitive(["index", "bool"], "value", "Read at most this many bytes of standard input (if negative, all), stopping if asked after a line feed; or an error."),
  stream_is_terminal: primitive(["index"], "bool", "Whether a standard stream is a terminal."),

  file_open: primitive(["bytes", "index", "index"], "index", "Open a path with the flags of `os.open`, as on Linux, and permissions. A handle, or an error."),
  file_close: primitive(["index"], "index", "Close a handle. 0, or an error."),
  file_read: primitive(["index", "index", "index"], "value", "At most this many bytes from a position (-1 in a pipe or device), or an error."),
  file_write: primitive(["index", "bytes", "index"], "index", "Write all the bytes at a position (-1 in a pipe or device, or to append). 0, or an error."),
  file_resize: primitive(["index", "index"], "index", "Cut or pad a file to a size. 0, or an error."),
  file_status: primitive(["value", "bool"], "value", "For a handle or a path in bytes, following links if asked: a tuple of mode, inode, device, links, user, group, size and three float times; or an error."),
  path_change: primitive(["str", "bytes", "bytes", "index"], "index", "Do `mkdir`, `rmdir`, `unlink`, `rename`, `symlink`, `chmod`, `chdir` or `access`, with a second path and a mode where it takes them. 0, or an error."),
  path_names: primitive(["str", "bytes"], "value", "A list of the bytes that `listdir`, `readlink` or `getcwd` gives, or an error."),

  process_arguments: primitive([], "list", "`sys.argv`, as bytes."),
  process_environment: primitive([], "list", "The environment, as bytes of the form `NAME=value`."),
  process_id: primitive([], "index", "The number of this process."),
  process_platform: primitive([], "str", "`sys.platform`."),
  host_entropy: primitive(["index"], "bytes", "This many random bytes. If RSVP_SEED is set, both back ends derive the same ones from it."),
  clock_read: primitive(["index"], "float", "Seconds since 1970 (0), on a clock that never goes back (1), or of processor time (2)."),
  clock_zone: primitive(["index"], "tuple", "The local time zone at a time: its seconds east of UTC, and its name."),
  clock_sleep: primitive(["real"], "none", "Wait for some seconds."),

  module_search_path: primitive([], "list", "The folders in which the user's modules are first sought."),
  module_load: primitive(["str", "value", "module"], "value", "Find a module by its dotted name in a list of folders, or for None in the library. None if absent; else a tuple of what `source_link` gives (None for a bare folder), its file or None, and a package's list of folders or None."),
  stored_module_needs: primitive(["str"], "value", "If the build has stored what importing this library module makes, a list of the modules to import first. Otherwise None."),
  stored_module_load: primitive(["str"], "value", "Load what was stored. A dict of the module and its submodules by name, or None if it must be run after all."),
  source_link: primitive(["value", "str", "str", "module"], "value", "Compile a str or bytes, under a file name and in a mode. Its top level as a function of the module; or a tuple of an error's class name, message, hint or None, and SyntaxError's six details."),
  code_listing: primitive(["function"], "str", "The RSVP code of a function, and of those inside it."),
  analysis_ask: primitive(["str", "str", "str"], "value", "Put a question to the analysis, about a module and a dotted path in it. A str, or nested lists of them."),
  debugger_break: primitive([], "none", "Stop, if a debugger is attached."),
} as const;
