// Bringing in code. An executable has the modules that were linked into it, and no compiler.
#include "system.h"

static Value text_of(const char *text) { return rs_str_from_utf8(text, strlen(text)); }

static Value list_with_folder_of(const char *file) {
  const char *slash = strrchr(file, '/');
  Value folder = rs_str_from_utf8(file, slash ? (size_t)(slash - file) : 0);
  return folder == RS_ERROR ? RS_ERROR : rs_list_of(1, &folder);
}

Value rs_module_search_path(void) { return list_with_folder_of(rs_main_file); }

static Value describe(const LinkedModule *linked, Module *module) {
  bool has_file = !linked->is_library && linked->file && linked->unit;
  Value body = linked->unit ? rs_linked_body(linked, module) : RS_NONE;
  Value file = has_file ? text_of(linked->file) : RS_NONE;
  Value folders = !linked->is_package ? RS_NONE : has_file ? list_with_folder_of(linked->file) : rs_list_of(0, NULL);
  if (body == RS_ERROR || file == RS_ERROR || folders == RS_ERROR) return RS_ERROR;
  return rs_tuple_of(3, (Value[]){body, file, folders});
}

// An executable has no stored heaps: it runs each module's top level.
Value rs_stored_module_needs(Str *name) {
  (void)name;
  return RS_NONE;
}

Value rs_stored_module_load(Str *name) {
  (void)name;
  return RS_NONE;
}

// The folders were searched when the program was built.
Value rs_module_load(Str *name, Value folders, Module *module) {
  size_t size;
  const char *wanted = rs_str_to_utf8(name, &size);
  if (!wanted) return RS_ERROR;
  if (strlen(wanted) != size) return RS_NONE;
  for (const LinkedModule *linked = rs_linked_modules; linked->name; linked++) {
    if (linked->is_library != rs_is_list(folders) && strcmp(linked->name, wanted) == 0) return describe(linked, module);
  }
  return RS_NONE;
}

Value rs_source_link(Value source, Str *file, Str *mode, Module *module) {
  (void)source, (void)file, (void)mode, (void)module;
  return rs_fail("NotImplementedError",
                 "eval(), exec() and compile() are not available in a native build; use `rsvp run`");
}

Value rs_analysis_ask(Str *question, Str *module, Str *path) {
  (void)question, (void)module, (void)path;
  return rs_fail("NotImplementedError", "the analysis is not available in a native build; use `rsvp -i`");
}

Value rs_code_listing(Function *function) {
  (void)function;
  return rs_fail("NotImplementedError", "dis is not available in a native build; use `rsvp run` or `rsvp dis`");
}
