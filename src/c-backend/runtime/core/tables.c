// Names' codes, the packing of rows into displacement lists, and the emptying of all caches.
#include <stdlib.h>
#include <string.h>

#include "internal.h"
#include "startup.h"

// A row gets this many tries at fitting between others, and then goes after them.
#define PATIENCE 64
#define RECENT_NAMES 31

typedef struct {
  void *start;
  size_t size;
} Cache;

// A name that `getattr` was given lately.
typedef struct {
  Str *name;
  uint32_t code;
} Recent;

Table rs_object_table, rs_parameter_table;
static struct {
  Dict *codes;
  Dict *texts;  // keeps the symbols' strs alive
  Recent recent[RECENT_NAMES];
} names;
static uint32_t next_code;
static Cache *caches;
static size_t cache_count, cache_capacity;

void rs_start_tables(void) {
  rs_add_roots(&names, sizeof names);
  names.codes = rs_empty_dict();
  names.texts = rs_empty_dict();
  next_code = RS_SPECIAL_COUNT + 2 * rs_catalogue.attribute_code_count;
}

static int compare_with_entry(const void *name, const void *entry) {
  return strcmp(name, ((const CatalogueEntry *)entry)->name);
}

CatalogueEntry rs_catalogue_entry(const char *name) {
  const CatalogueEntry *entry =
      bsearch(name, rs_catalogue.entries, rs_catalogue.count, sizeof(CatalogueEntry), compare_with_entry);
  return entry ? *entry : (CatalogueEntry){0};
}

// 0 unless the name has been given one.
static uint32_t code_of(Str *name) {
  Value code = rs_dict_get_str(names.codes, name);
  return code ? (uint32_t)rs_as_small(code) : 0;
}

void rs_resolve_symbol(Symbol *symbol) {
  Str *text = rs_text(symbol->spelling);
  Value known = rs_dict_get_str(names.texts, text);
  CatalogueEntry listed = rs_catalogue_entry(symbol->spelling);
  if (known) {
    text = rs_as_str(known);
  } else {
    if (!rs_dict_set_str(names.texts, text, rs_value(text))) rs_die_of_memory();
    uint32_t code = listed.attribute_code ? RS_SPECIAL_COUNT + 2 * (listed.attribute_code - 1u) : next_code;
    if (code + 2 < RS_TABLE_SPAN && rs_dict_set_str(names.codes, text, rs_small(code)) && code == next_code) {
      next_code += 2;
    }
  }
  symbol->text = text;
  symbol->code = code_of(text);
  // The first two columns are taken, and so are the codes below RS_TABLE_SPAN.
  symbol->keyword_column = (uint16_t)(listed.parameter_position ? 1u + listed.parameter_position : symbol->code);
  symbol->keyword_code =
      (uint16_t)(listed.parameter_code ? (uint32_t)RS_TABLE_SPAN + listed.parameter_code : symbol->code);
}

static uint32_t find_computed_code(Str *name) {
  // The first few are likely to be the fields of records. Beyond them, names are data and must not fill the tables.
  static int spare_codes = 256;
  uint32_t code = code_of(name);
  if (code || spare_codes == 0 || !name->ascii || name->length > 64 || memchr(name->data, 0, (size_t)name->length)) {
    return code;
  }
  spare_codes--;
  Symbol symbol = {.spelling = rs_str_to_utf8(name, NULL)};
  rs_resolve_symbol(&symbol);
  return symbol.code;
}

uint32_t rs_code_for_computed(Str *name) {
  Recent *recent = &names.recent[(uintptr_t)name / sizeof(Value) % RECENT_NAMES];
  if (recent->name == name) return recent->code;
  uint32_t code = find_computed_code(name);
  if (code) *recent = (Recent){name, code};
  return code;
}

static bool row_fits(Table *table, const Row *row, size_t start, uint32_t new_code) {
  if (table->places[start + new_code].owner) return false;
  for (uint32_t code = row->last_code; code; code = rs_place_at(table, row, code)->earlier_code) {
    if (table->places[start + code].owner) return false;
  }
  return true;
}

static void put(Table *table, size_t position, Place place) {
  table->places[position] = place;
  if (position >= table->extent) table->extent = position + 1;
}

// False if the table has no room left.
static bool move_row(Table *table, Row *row, uint32_t new_code) {
  size_t start = table->cursor;
  while (start < RS_TABLE_SPAN && !row_fits(table, row, start, new_code)) start++;
  if (start >= RS_TABLE_SPAN) return false;
  if (start - table->cursor > PATIENCE) table->cursor = start - PATIENCE;
  for (uint32_t code = row->last_code; code;) {
    Place *old = rs_place_at(table, row, code);
    put(table, start + code, *old);
    code = old->earlier_code;
    *old = (Place){0};
  }
  row->start = (uint16_t)start;
  return true;
}

void rs_enter_place(Table *table, Row *row, uint32_t code, Place place) {
  if (code == 0) return;
  Row *occupant = rs_place_at(table, row, code)->owner;
  if (occupant == row) return;
  // Classes made in a loop fill the table in the end. Starting afresh lets go of them.
  if (occupant && !move_row(table, row, code)) rs_forget_places();
  place.owner = row;
  place.earlier_code = row->last_code;
  row->last_code = (uint16_t)code;
  put(table, row->start + code, place);
}

void rs_watch_cache(void *cache, size_t size) {
  if (cache_count == cache_capacity) {
    cache_capacity = cache_capacity ? cache_capacity * 2 : 256;
    caches = realloc(caches, cache_capacity * sizeof *caches);
    if (!caches) rs_die_of_memory();
  }
  caches[cache_count++] = (Cache){cache, size};
}

static void empty(Table *table) {
  for (Place *place = table->places; place < table->places + table->extent; place++) {
    if (!place->owner) continue;
    *place->owner = (Row){0};
    *place = (Place){0};
  }
  table->extent = table->cursor = 0;
}

void rs_forget_places(void) {
  empty(&rs_object_table);
  empty(&rs_parameter_table);
  for (size_t index = 0; index < cache_count; index++) memset(caches[index].start, 0, caches[index].size);
  cache_count = 0;
}
