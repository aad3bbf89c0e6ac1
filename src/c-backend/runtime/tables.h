// The object table and the parameter table. Each is a sparse matrix packed into one displacement list: the entry for
// an owner (a layout, or a function's code) and a name is at the start of the owner's row plus the name's code, and
// says whose it is, which tells a hit from another row's entry.
//
// Entries are made on first use. Whatever could make one wrong empties both tables and every inline cache.
#ifndef RSVP_TABLES_H
#define RSVP_TABLES_H

#include "object.h"

// A name in compiled code. Equal names get one code: the catalogue's, or else the next that is free.
typedef struct {
  const char *spelling;
  Str *text;
  // The column for loads; stores use the next. 0, which finds nothing, until it is first looked up.
  uint32_t code;
  // As a keyword: its column in the parameter table, and the code that tells it from other names in that column.
  uint16_t keyword_column, keyword_code;
} Symbol;

// What the build's catalogues settle about a name. Each number counts from 1, and 0 leaves the choice to the runtime.
typedef struct {
  const char *name;
  uint16_t attribute_code, attribute_position, parameter_code, parameter_position;
} CatalogueEntry;

typedef struct {
  const CatalogueEntry *entries;  // in the order of `strcmp`
  size_t count;
  uint32_t attribute_code_count;
} Catalogue;

extern const Catalogue rs_catalogue;
// All zeros for a name that is not listed.
CatalogueEntry rs_catalogue_entry(const char *name);

typedef enum {
  RS_PLACE_HOOK,          // only the library can tell
  RS_PLACE_ABSENT,        // there is plainly no such attribute
  RS_PLACE_SLOT,          // slot `index`, inside the instance; a store moves the instance to `layout`
  RS_PLACE_OVERFLOW,      // item `index` of its overflow
  RS_PLACE_OWN,           // wherever the object keeps its own attributes; a load goes on to the place `otherwise`
  RS_PLACE_ADDRESS,       // a class's or a module's attribute
  RS_PLACE_METHOD,        // the function `value`, with the object as its context
  RS_PLACE_CLASS_METHOD,  // the function `value`, with the object's class as its context
  RS_PLACE_PROPERTY,      // the function `value` gets or sets it
  RS_PLACE_CLASS,         // a store into the class itself, at `address` if that holds plain data
  RS_PLACE_BY_INIT,       // calling the class makes an instance and calls `value`, unless that is RS_MISSING
  RS_PLACE_BY_NEW,        // calling the class calls the function `value`
} PlaceKind;

typedef struct {
  Row *owner;
  union {
    Value value;
    Value *address;
    Layout *layout;
  };
  uint32_t index;
  uint8_t kind, otherwise;
  uint16_t earlier_code;  // the next in the chain of the owner's entries
} Place;

// Rows start, and codes stay, below this.
#define RS_TABLE_SPAN 32768

typedef struct {
  Place places[2 * RS_TABLE_SPAN];
  size_t extent;  // no place from here on is in use
  size_t cursor;  // where the search for room for a row goes on
} Table;

extern Table rs_object_table, rs_parameter_table;

RS_INLINE Place *rs_place_at(Table *table, const Row *row, uint32_t code) { return &table->places[row->start + code]; }

// Give a symbol its text and, while there are any left, its code.
void rs_resolve_symbol(Symbol *symbol);
// The code of a name that `getattr` or `setattr` was given, which may get one now; or 0.
uint32_t rs_code_for_computed(Str *name);
// Enter a place, moving the row if it must. Nothing is entered under the code 0.
void rs_enter_place(Table *table, Row *row, uint32_t code, Place place);
// Have this memory zeroed when the tables are next emptied.
void rs_watch_cache(void *cache, size_t size);
void rs_forget_places(void);

#endif
