// Makes the texts, globals, units and codes of the packed library, before the program starts. Bodies stay where they
// are. The stream is made of numbers, and each list in it starts with its length:
//
//   stream     the count of texts; the constants, each its size and recipe; the core; the other modules
//   module     the names of its globals, and its units
//   unit       its file, and its codes
//   code       its shape, name, place, and the size and bytes of its body
//   shape      how many codes back there is one of the same shape; or 0, and what `read_shape` reads
#include "../core/internal.h"
#include "packed.h"

extern Unit *const rs_core_units[];

typedef enum { IMMEDIATE, TEXT, FLOAT, BIG, STR, BYTES, TUPLE } RecipeKind;

typedef struct {
  const uint8_t *cursor;
  // The next of each that is free.
  Global *global;
  Value *variable;
  Code *code;
  char *qualified_name;
} Loader;

static const PackedLibrary *const library = &rs_packed_library;

size_t rs_packed_number(const uint8_t **cursor) {
  size_t number = 0;
  for (int shift = 0;; shift += 7) {
    uint8_t byte = *(*cursor)++;
    number |= (size_t)(byte & 0x7f) << shift;
    if (byte < 0x80) return number;
  }
}

static Value build(const uint8_t **cursor) {
  RecipeKind kind = (RecipeKind)rs_packed_number(cursor);
  size_t number = rs_packed_number(cursor);
  if (kind == IMMEDIATE) return library->immediates[number];
  if (kind == TEXT) return rs_value(&library->texts[number].str);
  if (kind == TUPLE) {
    Tuple *tuple = rs_allocate_tuple((int64_t)number);
    for (size_t index = 0; tuple && index < number; index++) {
      if (!(tuple->items[index] = build(cursor))) return RS_ERROR;
    }
    return rs_value(tuple);
  }
  const char *bytes = (const char *)*cursor;
  *cursor += number;
  if (kind == BIG) return rs_int_constant(bytes);
  if (kind == STR) return rs_str_from_utf8(bytes, number);
  if (kind == BYTES) return rs_bytes_from(bytes, number);
  FloatBits value = {.bits = 0};
  for (size_t index = 0; index < number; index++) value.bits = value.bits << 8 | (uint8_t)bytes[index];
  return rs_float(value.number);
}

Value rs_packed_constant(size_t index) {
  PackedConstant *constant = &library->constants[index];
  const uint8_t *cursor = constant->recipe;
  return constant->value ? constant->value : (constant->value = build(&cursor));
}

static uint32_t read_number(Loader *loader) { return (uint32_t)rs_packed_number(&loader->cursor); }

static const char *read_text(Loader *loader) { return library->texts[read_number(loader)].symbol.spelling; }

static const char *read_optional_text(Loader *loader) {
  uint32_t number = read_number(loader);
  return number ? library->texts[number - 1].symbol.spelling : NULL;
}

static const uint8_t *skip_bytes(Loader *loader) {
  uint32_t size = read_number(loader);
  return (loader->cursor += size) - size;
}

static void load_texts(Loader *loader) {
  const char *spelling = library->spellings;
  for (PackedText *text = library->texts, *end = text + read_number(loader); text < end; text++) {
    size_t length = strlen(spelling);
    text->str = (Str){{&rs_str_layout}, (int64_t)length, .data = (uint8_t *)spelling, .width = 1, .ascii = true};
    text->symbol.spelling = spelling;
    spelling += length + 1;
  }
}

static void load_constants(Loader *loader) {
  uint32_t count = read_number(loader);
  for (uint32_t index = 0; index < count; index++) library->constants[index].recipe = skip_bytes(loader);
  rs_add_roots(library->constants, count * sizeof(PackedConstant));
}

static void read_shape(Loader *loader, Code *code) {
  uint32_t flags = read_number(loader);
  code->is_builtin = flags & 1;
  code->varargs = flags & 2;
  code->varkeywords = flags & 4;
  code->kind = flags >> 3 & 7;
  code->positional_only = read_number(loader);
  code->positional = read_number(loader);
  code->keyword_only = read_number(loader);
  code->locals = read_optional_text(loader);
  // Few codes have any of the rest.
  if (flags & 64) {
    code->cell_count = read_number(loader);
    code->free_variables = read_optional_text(loader);
    code->predicted_attributes = read_optional_text(loader);
    code->doc = read_optional_text(loader);
    code->shortcuts = library->shortcuts[read_number(loader)];
  }
  code->entry = rs_packed_entry(rs_parameter_count(code));
}

static const char *qualify(Loader *loader, const char *qualifier, const char *name) {
  char *joined = loader->qualified_name;
  loader->qualified_name = stpcpy(stpcpy(stpcpy(joined, qualifier), *qualifier ? "." : ""), name) + 1;
  return joined;
}

// A code's place is four times the lines from the last code's, plus 2 if that is backwards, plus 1 if it has another
// qualifier, which follows.
static void load_unit(Loader *loader, Unit *unit, Namespace *space) {
  *unit = (Unit){.file = read_text(loader), .space = space, .body = loader->code};
  const char *qualifier = "";
  uint32_t line = 0;
  for (uint32_t count = read_number(loader); count > 0; count--) {
    Code *code = loader->code++;
    uint32_t distance = read_number(loader);
    if (distance) *code = *(code - distance);
    else read_shape(loader, code);
    code->unit = unit;
    code->name = read_text(loader);
    uint32_t place = read_number(loader);
    if (place & 1) qualifier = read_text(loader);
    code->qualified_name = qualify(loader, qualifier, code->name);
    code->line = line = place & 2 ? line - place / 4 : line + place / 4;
    code->packed = skip_bytes(loader);
  }
}

static void load_module(Loader *loader, Namespace *space, Value *const *linked, Unit *const *units) {
  *space = (Namespace){.globals = loader->global, .is_library = true};
  for (uint32_t count = read_number(loader); count > 0; count--) {
    *loader->global++ = (Global){read_text(loader), linked && *linked ? *linked++ : loader->variable++};
  }
  loader->global++;
  for (uint32_t count = read_number(loader); count > 0; count--) load_unit(loader, *units++, space);
}

__attribute__((constructor)) static void load_library(void) {
  Loader loader = {library->stream, library->globals, library->variables, library->codes, library->qualified_names};
  load_texts(&loader);
  load_constants(&loader);
  load_module(&loader, &rs_core_namespace, library->linked_variables, rs_core_units);
  for (size_t index = 0; library->modules[index]; index++) {
    load_module(&loader, &library->spaces[index], NULL, &library->modules[index]);
  }
}
