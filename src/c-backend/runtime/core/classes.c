// Making classes: those that the kernel knows, those of the core, and those of a program.
#include <string.h>

#include "internal.h"
#include "startup.h"

// With the attributes that layouts add, an instance then stays a size whose allocation cannot fail.
#define MOST_FIXED_SLOTS 900

Class *rs_known[RS_KNOWN_COUNT];

Layout rs_small_layout, rs_bool_layout, rs_float_layout, rs_big_layout, rs_str_layout, rs_bytes_layout,
    rs_bytearray_layout, rs_list_layout, rs_tuple_layout, rs_dict_layout, rs_set_layout, rs_frozenset_layout,
    rs_range_layout, rs_slice_layout, rs_function_layout, rs_builtin_layout, rs_method_layout, rs_member_layout,
    rs_cell_layout, rs_generator_layout;
static Layout none_layout, not_implemented_layout, ellipsis_layout, sentinel_layout;

#define EIGHT_TAGS(singleton)                                                                                \
  NULL, &rs_small_layout, &rs_float_layout, &rs_small_layout, singleton, &rs_small_layout, &rs_float_layout, \
      &rs_small_layout

Layout *const rs_immediate_layouts[64] = {
    EIGHT_TAGS(&rs_bool_layout),         EIGHT_TAGS(&rs_bool_layout),  EIGHT_TAGS(&none_layout),
    EIGHT_TAGS(&not_implemented_layout), EIGHT_TAGS(&ellipsis_layout), EIGHT_TAGS(&sentinel_layout),
    EIGHT_TAGS(&sentinel_layout),        EIGHT_TAGS(&sentinel_layout),
};

static const struct {
  Layout *layout;
  Kind kind;
  int cls;
} static_layouts[] = {
    {&rs_small_layout, RS_KIND_SMALL, RS_KNOWN_int},
    {&rs_bool_layout, RS_KIND_BOOL, RS_KNOWN_bool},
    {&rs_float_layout, RS_KIND_FLOAT, RS_KNOWN_float},
    {&rs_big_layout, RS_KIND_BIG, RS_KNOWN_int},
    {&rs_str_layout, RS_KIND_STR, RS_KNOWN_str},
    {&rs_bytes_layout, RS_KIND_BYTES, RS_KNOWN_bytes},
    {&rs_bytearray_layout, RS_KIND_BYTEARRAY, RS_KNOWN_bytearray},
    {&rs_list_layout, RS_KIND_LIST, RS_KNOWN_list},
    {&rs_tuple_layout, RS_KIND_TUPLE, RS_KNOWN_tuple},
    {&rs_dict_layout, RS_KIND_DICT, RS_KNOWN_dict},
    {&rs_set_layout, RS_KIND_SET, RS_KNOWN_set},
    {&rs_frozenset_layout, RS_KIND_SET, RS_KNOWN_frozenset},
    {&rs_range_layout, RS_KIND_RANGE, RS_KNOWN_range},
    {&rs_slice_layout, RS_KIND_SLICE, RS_KNOWN_slice},
    {&rs_function_layout, RS_KIND_FUNCTION, RS_KNOWN_function},
    {&rs_builtin_layout, RS_KIND_FUNCTION, RS_KNOWN_builtin_function_or_method},
    {&rs_method_layout, RS_KIND_METHOD, RS_KNOWN_method},
    {&rs_member_layout, RS_KIND_MEMBER, RS_KNOWN_member_descriptor},
    {&rs_cell_layout, RS_KIND_CELL, RS_KNOWN_cell},
    {&rs_generator_layout, RS_KIND_GENERATOR, RS_KNOWN_generator},
    {&none_layout, RS_KIND_SINGLETON, RS_KNOWN_NoneType},
    {&not_implemented_layout, RS_KIND_SINGLETON, RS_KNOWN_NotImplementedType},
    {&ellipsis_layout, RS_KIND_SINGLETON, RS_KNOWN_ellipsis},
    {&sentinel_layout, RS_KIND_SINGLETON, RS_KNOWN_object},
};

static bool are_classes(const Tuple *tuple) {
  for (int64_t index = 0; index < tuple->length; index++) {
    if (!rs_is_class(tuple->items[index])) return false;
  }
  return true;
}

static void link_to_bases(Class *cls) {
  for (int64_t index = 0; index < cls->bases->length; index++) {
    Class *base = rs_as_class(cls->bases->items[index]);
    // Otherwise no class could ever be collected.
    if (cls->is_core || base != rs_known[RS_KNOWN_object]) rs_list_append(base->subclasses, rs_value(cls));
  }
}

static void unlink_from_bases(Class *cls) {
  for (int64_t index = 0; index < cls->bases->length; index++) {
    List *siblings = rs_as_class(cls->bases->items[index])->subclasses;
    int64_t kept = 0;
    for (int64_t item = 0; item < siblings->length; item++) {
      if (siblings->items[item] != rs_value(cls)) siblings->items[kept++] = siblings->items[item];
    }
    siblings->length = kept;
  }
}

static bool set_ancestry(Class *cls, Tuple *bases, const Tuple *ancestors) {
  Tuple *order = rs_allocate_tuple(ancestors->length + 1);
  if (!order) return false;
  order->items[0] = rs_value(cls);
  memcpy(order->items + 1, ancestors->items, (size_t)ancestors->length * sizeof(Value));
  cls->bases = bases;
  cls->order = order;
  link_to_bases(cls);
  return true;
}

// The most derived solid base among the ancestors, which decides how instances are stored. NULL if two conflict.
static Class *solid_base_among(const Tuple *ancestors) {
  Class *best = rs_known[RS_KNOWN_object];
  for (int64_t index = 0; index < ancestors->length; index++) {
    Class *solid = rs_as_class(ancestors->items[index])->solid_base;
    if (rs_descends(solid, best)) best = solid;
    else if (!rs_descends(best, solid)) return NULL;
  }
  return best;
}

static Class *make_class(Class *metaclass, Str *name, Tuple *bases, const Tuple *ancestors, bool is_core) {
  Class *solid = solid_base_among(ancestors);
  if (ancestors->length > 0 && !solid) {
    rs_fail("TypeError", "multiple bases have instance lay-out conflict");
    return NULL;
  }
  Class *cls = rs_allocate(RS_SCANNED, sizeof(Class));
  cls->own_layout = (Layout){.kind = RS_KIND_CLASS, .cls = metaclass};
  cls->header.layout = &cls->own_layout;
  cls->name = cls->qualified_name = name;
  cls->subclasses = rs_as_list(rs_list_of(0, NULL));
  cls->attributes = rs_empty_dict();
  cls->is_core = is_core;
  cls->solid_base = solid ? solid : cls;
  cls->value_class = cls->solid_base->value_class;
  cls->fixed_slots = cls->solid_base->fixed_slots;
  cls->is_exception = cls->solid_base->is_exception;
  for (int64_t index = 0; index < ancestors->length; index++) {
    cls->is_open |= rs_as_class(ancestors->items[index])->is_open;
  }
  return set_ancestry(cls, bases, ancestors) ? cls : NULL;
}

static bool add_member(Class *cls, Str *name) {
  Member *member = rs_new(&rs_member_layout, sizeof(Member));
  member->owner = cls;
  member->name = name;
  member->slot = cls->fixed_slots++;
  cls->solid_base = cls;
  return rs_add_class_attribute(cls, name, rs_value(member));
}

// Give the class a member for each name, and its instances their first layout.
static bool lay_out(Class *cls, const Tuple *slots) {
  if (cls->fixed_slots + slots->length > MOST_FIXED_SLOTS) {
    return rs_fail("TypeError", "a class cannot have more than %d __slots__", MOST_FIXED_SLOTS);
  }
  for (int64_t index = 0; index < slots->length; index++) {
    Value name = rs_plain(slots->items[index]);
    if (!rs_is_str(name)) return rs_wrong_argument("str", name);
    if (rs_spells(rs_as_str(name), "__dict__")) cls->is_open = true;
    else if (!add_member(cls, rs_as_str(name))) return false;
  }
  bool is_slotted = cls->value_class != cls && cls->value_class != rs_known[RS_KNOWN_type];
  if (is_slotted || !cls->value_class) cls->root = rs_new_root_layout(cls, cls->fixed_slots);
  return true;
}

static void make_known_class(int index) {
  const KnownClass *known = &rs_known_classes[index];
  Class *base = known->base < 0 ? NULL : rs_known[known->base];
  Tuple *bases = rs_as_tuple(base ? RS_TUPLE(rs_value(base)) : rs_tuple_of(0, NULL));
  Class *cls = rs_known[index] = make_class(NULL, rs_text(known->name), bases, base ? base->order : bases, true);
  *known->variable = rs_value(cls);
  cls->is_exception = index == RS_KNOWN_BaseException;
  cls->fixed_slots = known->is_value ? 1 : known->slot_count;
  if (cls->fixed_slots > 0) cls->solid_base = cls;
  if (known->is_value) cls->value_class = cls;
  else cls->root = rs_new_root_layout(cls, RS_EARLY_CAPACITY);
}

void rs_start_classes(void) {
  rs_add_roots(rs_known, sizeof rs_known);
  size_t layout_count = sizeof static_layouts / sizeof *static_layouts;
  for (size_t index = 0; index < layout_count; index++) static_layouts[index].layout->kind = static_layouts[index].kind;
  for (int index = 0; index < RS_KNOWN_COUNT; index++) make_known_class(index);
  for (int index = 0; index < RS_KNOWN_COUNT; index++) rs_known[index]->own_layout.cls = rs_known[RS_KNOWN_type];
  for (size_t index = 0; index < layout_count; index++) {
    static_layouts[index].layout->cls = rs_known[static_layouts[index].cls];
  }
  rs_known[RS_KNOWN_generator]->generator_layout = &rs_generator_layout;
}

static Value wrapped(int wrapper, Value function) {
  if (!rs_is_function(function)) return function;
  Instance *instance = rs_new_instance(rs_known[wrapper]);
  instance->slots[0] = function;
  return rs_value(instance);
}

static bool fill_core_class(Class *cls, Dict *names) {
  // Growing a second dict for each class would take a good part of a program's start.
  if (rs_dict_count(cls->attributes) == 0) cls->attributes = names;
  int64_t position = 0;
  for (Value key, value; rs_dict_walk(names, &position, &key, &value);) {
    if (!rs_is_str(key)) return rs_wrong_argument("str", key);
    Str *name = rs_as_str(key);
    if (rs_spells(name, "__new__")) value = wrapped(RS_KNOWN_staticmethod, value);
    if (rs_spells(name, "__class_getitem__") || rs_spells(name, "__init_subclass__")) {
      value = wrapped(RS_KNOWN_classmethod, value);
    }
    if (!rs_add_class_attribute(cls, name, value)) return false;
  }
  return true;
}

// The order for a class of the core: its bases' orders in turn, each class at the last place where it occurs.
static Tuple *merged_order(const Tuple *bases) {
  if (bases->length == 1) return rs_as_class(bases->items[0])->order;
  List *order = rs_as_list(rs_list_of(0, NULL));
  for (int64_t index = 0; index < bases->length; index++) {
    const Tuple *own = rs_as_class(bases->items[index])->order;
    for (int64_t item = 0; item < own->length; item++) {
      bool comes_later = false;
      for (int64_t later = index + 1; later < bases->length; later++) {
        comes_later |= rs_descends(rs_as_class(bases->items[later]), rs_as_class(own->items[item]));
      }
      if (!comes_later) rs_list_append(order, own->items[item]);
    }
  }
  return rs_as_tuple(rs_tuple_of((size_t)order->length, order->items));
}

static Class *known_class_named(const Str *name) {
  for (int index = 0; index < RS_KNOWN_COUNT; index++) {
    if (rs_spells(name, rs_known_classes[index].name)) return rs_known[index];
  }
  return NULL;
}

static Class *find_core_class(Class *cls, const char *name) {
  if (rs_spells(cls->name, name)) return cls;
  for (int64_t index = 0; index < cls->subclasses->length; index++) {
    Class *subclass = rs_as_class(cls->subclasses->items[index]);
    Class *found = subclass->is_core ? find_core_class(subclass, name) : NULL;
    if (found) return found;
  }
  return NULL;
}

Class *rs_core_class_named(const char *name) { return find_core_class(rs_known[RS_KNOWN_object], name); }

Value rs_core_class(Str *name, Tuple *bases, Dict *names, bool is_final) {
  static Str slots_name = RS_STATIC_STR("__slots__");
  if (!are_classes(bases)) return rs_wrong_argument("tuple of classes", rs_value(bases));
  Class *cls = known_class_named(name);
  if (cls) {
    if (cls->value_class != cls) cls->fixed_slots = 0;
    if (cls->is_observed) rs_forget_places();
  } else {
    if (bases->length == 0) bases = rs_known[RS_KNOWN_object]->order;
    cls = make_class(rs_known[RS_KNOWN_type], name, bases, merged_order(bases), true);
    if (!cls) return RS_ERROR;
  }
  cls->is_final = is_final;
  for (const Shortcuts *const *served = rs_class_shortcuts; *served; served++) {
    if (rs_spells(name, (*served)->name)) cls->shortcuts = *served;
  }
  Value slots = rs_dict_get_str(names, &slots_name);
  if (slots) rs_dict_delete_str(names, &slots_name);
  if (!slots || !rs_is_tuple(slots)) slots = rs_tuple_of(0, NULL);
  return lay_out(cls, rs_as_tuple(slots)) && fill_core_class(cls, names) ? rs_value(cls) : RS_ERROR;
}

Value rs_class_new(Class *metaclass, Str *name, Tuple *bases, Tuple *ancestors, Tuple *slots, bool is_open) {
  if (!are_classes(bases) || !are_classes(ancestors)) return rs_fail("TypeError", "bases must be types");
  Class *cls = make_class(metaclass, name, bases, ancestors, false);
  if (!cls) return RS_ERROR;
  cls->is_open |= is_open;
  return lay_out(cls, slots) ? rs_value(cls) : RS_ERROR;
}

Value rs_class_rebase(Class *cls, Tuple *bases, Tuple *ancestors) {
  if (!are_classes(bases) || !are_classes(ancestors)) return rs_fail("TypeError", "bases must be types");
  Tuple *before = rs_as_tuple(rs_tuple_of((size_t)cls->order->length - 1, cls->order->items + 1));
  if (!before) return RS_ERROR;
  if (solid_base_among(ancestors) != solid_base_among(before)) return rs_fail("TypeError", "object layout differs");
  unlink_from_bases(cls);
  rs_forget_lookups();
  rs_forget_places();
  return set_ancestry(cls, bases, ancestors) ? RS_NONE : RS_ERROR;
}

Value rs_class_name(Class *cls) { return rs_value(cls->name); }
Value rs_class_qualified_name(Class *cls) { return rs_value(cls->qualified_name); }
Value rs_class_bases(Class *cls) { return rs_value(cls->bases); }
Value rs_class_order(Class *cls) { return rs_value(cls->order); }
Value rs_class_subclasses(Class *cls) { return rs_list_of((size_t)cls->subclasses->length, cls->subclasses->items); }
Value rs_class_solid_base(Class *cls) { return rs_value(cls->solid_base); }
Value rs_class_is_open(Class *cls) { return rs_bool(cls->is_open); }
Value rs_class_is_core(Class *cls) { return rs_bool(cls->is_core); }
Value rs_class_is_final(Class *cls) { return rs_bool(cls->is_final); }

Value rs_class_rename(Class *cls, Str *name, Str *qualified_name) {
  cls->name = name;
  cls->qualified_name = qualified_name;
  return RS_NONE;
}

Value rs_class_set_abstract(Class *cls, bool is_abstract) {
  if (cls->is_observed && cls->is_abstract != is_abstract) rs_forget_places();
  cls->is_abstract = is_abstract;
  return RS_NONE;
}
