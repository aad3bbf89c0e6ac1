// Works out where an attribute is, by Python's rules, for the object table to remember. The answer may depend on an
// object's layout but not on the object.
#include "internal.h"

static const Place by_hook = {.kind = RS_PLACE_HOOK};

Found rs_find_in_order(Class *cls, int64_t first, Str *name) {
  cls->is_observed = true;
  for (int64_t index = first; index < cls->order->length; index++) {
    Class *owner = rs_as_class(cls->order->items[index]);
    owner->is_observed = true;
    Value cell = rs_dict_get_str(owner->attributes, name);
    if (cell) return (Found){rs_as_cell(cell), owner};
  }
  return (Found){0};
}

Found rs_find_special(Class *cls, Special special) { return rs_find_in_order(cls, 0, rs_special_names[special]); }

// Whether the class's way with attributes is the one that the kernel knows, whatever the core defines for it.
static bool is_standard(Found found, Special special) {
  if (special == RS_SPECIAL_init) return found.owner == rs_known[RS_KNOWN_object];
  if (special != RS_SPECIAL_getattribute && special != RS_SPECIAL_setattr && special != RS_SPECIAL_class &&
      special != RS_SPECIAL_instancecheck) {
    return false;
  }
  return found.owner == rs_known[RS_KNOWN_object] || found.owner == rs_known[RS_KNOWN_type] ||
         found.owner == rs_known[RS_KNOWN_module];
}

Value rs_special_missed(Layout *layout, Special special) {
  Found found = rs_find_special(layout->cls, special);
  Value value = found.cell && !is_standard(found, special) ? found.cell->value : RS_MISSING;
  rs_enter_place(&rs_object_table, &layout->row, special, (Place){.value = value});
  return value;
}

static bool has(Value value, Special special) { return rs_special(value, special) != RS_MISSING; }
static bool is_exactly(Value value, int known) { return rs_class_of(value) == rs_known[known]; }

static bool is_data_descriptor(Value value) {
  if (rs_is_member(value) || is_exactly(value, RS_KNOWN_property)) return true;
  return rs_is_object(value) && !rs_is_function(value) && (has(value, RS_SPECIAL_set) || has(value, RS_SPECIAL_delete));
}

bool rs_is_descriptor(Value value) {
  return rs_is_object(value) && (rs_is_function(value) || has(value, RS_SPECIAL_get) || is_data_descriptor(value));
}

// The function in a slot of a `property`, `staticmethod` or `classmethod`.
static Place function_in(Value wrapper, int slot, PlaceKind kind) {
  Value function = rs_as_instance(wrapper)->slots[slot];
  return function && rs_is_plain_function(function) ? (Place){.kind = kind, .value = function} : by_hook;
}

static Place slot_place(Layout *layout, uint32_t slot) {
  if (slot < layout->capacity) return (Place){.kind = RS_PLACE_SLOT, .index = slot, .layout = layout};
  return (Place){.kind = RS_PLACE_OVERFLOW, .index = slot - layout->capacity};
}

static Place data_descriptor_place(Layout *layout, Value descriptor, bool is_store) {
  if (is_exactly(descriptor, RS_KNOWN_property)) return function_in(descriptor, is_store, RS_PLACE_PROPERTY);
  if (!rs_is_member(descriptor) || layout->kind != RS_KIND_INSTANCE) return by_hook;
  Member *member = rs_as_member(descriptor);
  return rs_descends(layout->cls, member->owner) ? slot_place(layout, member->slot) : by_hook;
}

// A class's attribute, reached through an instance or through the class itself.
static Place class_attribute_place(Cell *cell, bool through_class) {
  if (!cell) return (Place){.kind = RS_PLACE_ABSENT};
  Value value = cell->value;
  if (rs_is_plain_function(value) && !through_class) return (Place){.kind = RS_PLACE_METHOD, .value = value};
  if (is_exactly(value, RS_KNOWN_staticmethod)) {
    return (Place){.kind = RS_PLACE_ADDRESS, .address = &rs_as_instance(value)->slots[0]};
  }
  if (is_exactly(value, RS_KNOWN_classmethod)) {
    return function_in(value, 0, through_class ? RS_PLACE_METHOD : RS_PLACE_CLASS_METHOD);
  }
  if (!rs_is_function(value) && rs_is_descriptor(value)) return by_hook;
  return (Place){.kind = RS_PLACE_ADDRESS, .address = &cell->value};
}

static bool has_attribute_dict(Value object) {
  return rs_is_function(object) || rs_layout_of(object)->in_dict || rs_is_module(rs_plain(object));
}

Place rs_place_for_load(Value object, Str *name) {
  Layout *layout = rs_layout_of(object);
  if (has(object, RS_SPECIAL_getattribute)) return by_hook;
  Cell *inherited = rs_find_in_order(layout->cls, 0, name).cell;
  if (inherited && is_data_descriptor(inherited->value)) return data_descriptor_place(layout, inherited->value, false);
  if (rs_is_class(object)) {
    Cell *own = rs_find_in_order(rs_as_class(object), 0, name).cell;
    if (own) return class_attribute_place(own, true);
  } else if (rs_is_module(object)) {
    Binding *binding = rs_find_binding(rs_as_module(object), name);
    if (binding) return (Place){.kind = RS_PLACE_ADDRESS, .address = binding->address};
  } else if (rs_slot_of(layout, name) >= 0) {
    return slot_place(layout, (uint32_t)rs_slot_of(layout, name));
  }
  Place place = class_attribute_place(inherited, false);
  // A module may have a `__getattr__` of its own.
  bool is_plainly_absent = !has(object, RS_SPECIAL_getattr) && !rs_is_module(rs_plain(object));
  if (place.kind == RS_PLACE_ABSENT && !is_plainly_absent) place = by_hook;
  if (has_attribute_dict(object)) {
    place.otherwise = place.kind;
    place.kind = RS_PLACE_OWN;
  }
  return place;
}

Place rs_place_for_store(Value object, Str *name) {
  static const Place by_own = {.kind = RS_PLACE_OWN};
  Layout *layout = rs_layout_of(object);
  if (has(object, RS_SPECIAL_setattr)) return by_hook;
  Cell *inherited = rs_find_in_order(layout->cls, 0, name).cell;
  if (inherited && is_data_descriptor(inherited->value)) return data_descriptor_place(layout, inherited->value, true);
  if (rs_is_class(object)) {
    if (rs_as_class(object)->is_core || rs_is_special_name(name)) return by_hook;
    Found own = rs_find_in_order(rs_as_class(object), 0, name);
    bool is_data = own.owner == rs_as_class(object) && !rs_is_descriptor(own.cell->value);
    return (Place){.kind = RS_PLACE_CLASS, .address = is_data ? &own.cell->value : NULL};
  }
  if (has_attribute_dict(object)) return rs_has_layout(object, &rs_builtin_layout) ? by_hook : by_own;
  if (layout->kind != RS_KIND_INSTANCE || !layout->cls->is_open) return by_hook;
  int64_t slot = rs_slot_of(layout, name);
  if (slot >= 0) return slot_place(layout, (uint32_t)slot);
  Layout *extended = rs_extended_layout(layout, name);
  return extended && extended->slot < layout->capacity ? slot_place(extended, extended->slot) : by_own;
}

static bool inherits_from(Class *cls, Special special, const Class *owner) {
  return rs_find_special(cls, special).owner == owner;
}

static bool keeps(Class *cls, Special special) {
  return inherits_from(cls, special, rs_find_special(cls->value_class, special).owner);
}

static unsigned wrapper_traits(Class *cls) {
  static const Special compared[] = {RS_SPECIAL_eq, RS_SPECIAL_ne, RS_SPECIAL_lt,  RS_SPECIAL_le,
                                     RS_SPECIAL_gt, RS_SPECIAL_ge, RS_SPECIAL_hash};
  unsigned traits = RS_KEEPS_COMPARISONS;
  for (size_t index = 0; index < sizeof compared / sizeof *compared; index++) {
    if (!keeps(cls, compared[index])) traits = 0;
  }
  if (keeps(cls, RS_SPECIAL_len)) traits |= RS_KEEPS_LENGTH;
  if (keeps(cls, RS_SPECIAL_iter)) traits |= RS_KEEPS_ITERATION;
  return traits;
}

uint8_t rs_find_traits(Value value) {
  Layout *layout = rs_layout_of(value);
  Class *cls = layout->cls, *object = rs_known[RS_KNOWN_object];
  unsigned traits = RS_TRAITS_KNOWN | (layout->wraps ? wrapper_traits(cls) : 0);
  if (inherits_from(cls, RS_SPECIAL_eq, object) && inherits_from(cls, RS_SPECIAL_ne, object)) {
    traits |= RS_COMPARES_BY_IDENTITY;
  }
  if (inherits_from(cls, RS_SPECIAL_hash, object)) traits |= RS_HASHES_BY_IDENTITY;
  if (layout->kind == RS_KIND_INSTANCE && !has(value, RS_SPECIAL_bool) && !has(value, RS_SPECIAL_len)) {
    traits |= RS_ALWAYS_TRUE;
  }
  // This also gives the layout an entry in the table, which keeps it alive while it is watched.
  if (!has(value, RS_SPECIAL_setattr)) traits |= RS_STORES_PLAINLY;
  rs_watch_cache(&layout->traits, sizeof layout->traits);
  return layout->traits = (uint8_t)traits;
}

Place rs_place_for_construction(Class *cls) {
  Class *caller = rs_find_special(cls->own_layout.cls, RS_SPECIAL_call).owner;
  Found new = rs_find_special(cls, RS_SPECIAL_new), init = rs_find_special(cls, RS_SPECIAL_init);
  if (cls->is_abstract || (caller && caller != rs_known[RS_KNOWN_type]) || !new.cell) return by_hook;
  if (new.owner != rs_known[RS_KNOWN_object] && new.owner != rs_known[RS_KNOWN_BaseException]) {
    bool is_static = is_exactly(new.cell->value, RS_KNOWN_staticmethod) && cls->value_class != rs_known[RS_KNOWN_type];
    return is_static ? function_in(new.cell->value, 0, RS_PLACE_BY_NEW) : by_hook;
  }
  if (cls->value_class) return by_hook;
  if (!init.cell || init.owner == rs_known[RS_KNOWN_object] || init.owner == rs_known[RS_KNOWN_BaseException]) {
    return (Place){.kind = RS_PLACE_BY_INIT, .value = RS_MISSING};
  }
  if (!rs_is_plain_function(init.cell->value)) return by_hook;
  // The index is how many arguments, `self` included, can go straight from a new blank instance to `__init__`.
  int32_t arity = cls->is_exception ? -1 : rs_as_function(init.cell->value)->arity;
  return (Place){.kind = RS_PLACE_BY_INIT, .value = init.cell->value, .index = arity < 0 ? 0 : (uint32_t)arity};
}
