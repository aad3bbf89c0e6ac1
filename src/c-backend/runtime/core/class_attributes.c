// The attributes that classes hold, as the library reads and writes them.
#include "internal.h"
#include "startup.h"

#define LOOKUPS 256

// The library asks for the same few special methods again and again, so the latest answers are kept.
typedef struct {
  Class *cls;
  Str *name;
  Cell *cell;
  uint64_t generation;
} Lookup;

static Lookup lookups[LOOKUPS];
static uint64_t generation;

void rs_start_class_attributes(void) { rs_add_roots(lookups, sizeof lookups); }
void rs_forget_lookups(void) { generation++; }

bool rs_add_class_attribute(Class *cls, Str *name, Value value) {
  rs_forget_lookups();
  return rs_dict_set_str(cls->attributes, name, rs_make_cell(value));
}

Value rs_class_own(Class *cls, Str *name) {
  Value cell = rs_dict_get_str(cls->attributes, name);
  return cell ? rs_as_cell(cell)->value : RS_MISSING;
}

static Cell *look_up(Class *cls, Str *name) {
  for (int64_t index = 0; index < cls->order->length; index++) {
    Value cell = rs_dict_get_str(rs_as_class(cls->order->items[index])->attributes, name);
    if (cell) return rs_as_cell(cell);
  }
  return NULL;
}

Value rs_class_lookup(Class *cls, Str *name) {
  Lookup *lookup = &lookups[((uintptr_t)cls / 64 + (uintptr_t)name / 8) % LOOKUPS];
  if (lookup->cls != cls || lookup->name != name || lookup->generation != generation) {
    *lookup = (Lookup){cls, name, look_up(cls, name), generation};
  }
  return lookup->cell ? lookup->cell->value : RS_MISSING;
}

Value rs_class_store(Class *cls, Str *name, Value value) {
  Cell *cell = rs_as_cell(rs_dict_get_str(cls->attributes, name));
  // The object table has the address of plain data, so a counter kept in a class disturbs nothing.
  bool is_plain_update = cell && value != RS_MISSING && !rs_is_special_name(name) && !rs_is_descriptor(value) &&
                         !rs_is_descriptor(cell->value);
  if (cls->is_observed && !is_plain_update) rs_forget_places();
  if (value == RS_MISSING) {
    rs_forget_lookups();
    rs_dict_delete_str(cls->attributes, name);
  } else if (cell) {
    cell->value = value;
  } else if (!rs_add_class_attribute(cls, name, value)) {
    return RS_ERROR;
  }
  return RS_NONE;
}

Value rs_class_names(Class *cls) { return rs_keys_of(cls->attributes); }
