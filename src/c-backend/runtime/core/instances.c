// Instances, their layouts, and the attributes that an instance, a function or a module holds itself.
#include "internal.h"

// Beyond these an object is taken for a bag of computed names, and keeps them in a dict.
#define MOST_ATTRIBUTES 96
#define MOST_LAYOUTS 512
#define MOST_BRANCHES 12

static Layout *new_layout(Layout model) {
  Layout *layout = rs_allocate(RS_SCANNED, sizeof(Layout));
  *layout = model;
  return layout;
}

Layout *rs_new_root_layout(Class *cls, uint32_t capacity) {
  return new_layout((Layout){
      .kind = RS_KIND_INSTANCE,
      .wraps = cls->value_class != NULL,
      .cls = cls,
      .capacity = capacity,
      .count = (uint16_t)cls->fixed_slots,
  });
}

static Layout *dict_layout(Class *cls) {
  if (!cls->dict_layout) {
    cls->dict_layout = rs_new_root_layout(cls, cls->fixed_slots);
    cls->dict_layout->in_dict = cls->is_open;
  }
  return cls->dict_layout;
}

Layout *rs_iterator_layout(Class *cls) {
  if (!cls->iterator_layout) cls->iterator_layout = new_layout((Layout){.kind = RS_KIND_ITERATOR, .cls = cls});
  return cls->iterator_layout;
}

Layout *rs_layout_for_generators(Class *cls) {
  if (!cls->generator_layout) cls->generator_layout = new_layout((Layout){.kind = RS_KIND_GENERATOR, .cls = cls});
  return cls->generator_layout;
}

int64_t rs_slot_of(const Layout *layout, Str *name) {
  for (; layout->name; layout = layout->parent) {
    if (rs_equal_strs(layout->name, name)) return layout->slot;
  }
  return -1;
}

// The slot at the position that the catalogue gives the name, if that is free; otherwise the one after all in use.
static uint16_t slot_for(const Layout *layout, Str *name) {
  const Class *cls = layout->cls;
  Value position = cls->predicted ? rs_dict_get_str(cls->predicted, name) : RS_UNBOUND;
  if (!rs_is_small(position)) return layout->count;
  uint32_t slot = cls->fixed_slots + (uint32_t)rs_as_small(position);
  for (const Layout *earlier = layout; earlier->name; earlier = earlier->parent) {
    if (earlier->slot == slot) return layout->count;
  }
  return slot < layout->capacity ? (uint16_t)slot : layout->count;
}

Layout *rs_extended_layout(Layout *layout, Str *name) {
  Class *cls = layout->cls;
  int branches = 0;
  for (Layout *child = layout->first_child; child; child = child->sibling, branches++) {
    if (rs_equal_strs(child->name, name)) return child;
  }
  if (branches == MOST_BRANCHES || cls->layout_count == MOST_LAYOUTS) return NULL;
  if (layout->count - cls->fixed_slots >= MOST_ATTRIBUTES) return NULL;
  Layout *child = rs_new_root_layout(cls, layout->capacity);
  child->slot = slot_for(layout, name);
  child->count = child->slot < layout->count ? layout->count : (uint16_t)(child->slot + 1);
  child->name = name;
  child->parent = layout;
  child->sibling = layout->first_child;
  layout->first_child = child;
  cls->layout_count++;
  // The prediction fell short, so later instances are made with more room.
  if (child->count > cls->root->capacity) cls->root = rs_new_root_layout(cls, child->count);
  return child;
}

static void predict(Class *cls, Value name, Value position) {
  Value existing = rs_class_lookup(cls, rs_as_str(name));
  if (rs_is_member(existing) || rs_class_of(existing) == rs_known[RS_KNOWN_property]) return;
  if (!cls->predicted) cls->predicted = rs_empty_dict();
  if (rs_dict_count(cls->predicted) < MOST_ATTRIBUTES) rs_dict_set_str(cls->predicted, rs_as_str(name), position);
}

static Value catalogued_position(Value name, const Code *body) {
  if (body->unit->space->is_library) return RS_NONE;
  uint32_t listed = rs_catalogue_entry(rs_utf8(rs_as_str(name))).attribute_position;
  return listed > 0 && listed <= MOST_ATTRIBUTES ? rs_small(listed - 1) : RS_NONE;
}

static uint32_t predicted_slot_count(const Dict *predicted) {
  int64_t count = 0, unplaced = 0, cursor = 0;
  for (Value name, position; predicted && rs_dict_walk(predicted, &cursor, &name, &position);) {
    if (!rs_is_small(position)) unplaced++;
    else if (rs_as_small(position) >= count) count = rs_as_small(position) + 1;
  }
  return (uint32_t)(count + unplaced < MOST_ATTRIBUTES ? count + unplaced : MOST_ATTRIBUTES);
}

Value rs_class_predict(Class *cls, Function *body) {
  if (!cls->root || !cls->is_open) return RS_NONE;
  Tuple *names = rs_as_tuple(rs_split_names(body->code->predicted_attributes));
  if (!names) return RS_ERROR;
  for (int64_t index = 0; index < names->length; index++) {
    predict(cls, names->items[index], catalogued_position(names->items[index], body->code));
  }
  for (int64_t index = 0; index < cls->bases->length; index++) {
    const Dict *inherited = rs_as_class(cls->bases->items[index])->predicted;
    int64_t cursor = 0;
    for (Value name, position; inherited && rs_dict_walk(inherited, &cursor, &name, &position);) {
      predict(cls, name, position);
    }
  }
  uint32_t capacity = cls->fixed_slots + predicted_slot_count(cls->predicted);
  if (capacity > cls->root->capacity) cls->root = rs_new_root_layout(cls, capacity);
  return RS_NONE;
}

Instance *rs_new_instance(Class *cls) {
  Instance *instance = rs_as_instance(rs_bare_instance(cls));
  if (cls->is_exception) {
    instance->slots[RS_ARGS] = rs_tuple_of(0, NULL);
    instance->slots[RS_TRACEBACK] = instance->slots[RS_CONTEXT] = instance->slots[RS_CAUSE] = RS_NONE;
    instance->slots[RS_SUPPRESS_CONTEXT] = RS_FALSE;
  }
  return instance;
}

Value rs_make_object(Value cls) {
  if (!rs_is_class(cls)) return rs_wrong_argument("class", cls);
  if (!rs_as_class(cls)->value_class) return rs_value(rs_new_instance(rs_as_class(cls)));
  const char *name = rs_utf8(rs_as_class(cls)->name);
  return rs_fail("TypeError", "object.__new__(%s) is not safe, use %s.__new__()", name, name);
}

Value rs_wrap(Class *cls, Value value) {
  value = rs_plain(value);
  if (cls == rs_class_of(value)) return value;
  if (!cls->root || cls->value_class != rs_class_of(value)) {
    return rs_fail("TypeError", "%s is not a subtype of %s", rs_utf8(cls->name), rs_class_name_of(value));
  }
  Value instance = rs_bare_instance(cls);
  rs_as_instance(instance)->slots[0] = value;
  return instance;
}

Value rs_unwrap(Value value) { return rs_plain(value); }

static Value *slot_address(Instance *instance, size_t slot) {
  size_t capacity = instance->header.layout->capacity;
  return slot < capacity ? &instance->slots[slot] : (Value *)instance->overflow + (slot - capacity);
}

static void copy_attributes(Instance *instance, const Layout *layout, Dict *dict) {
  if (!layout->name) return;
  copy_attributes(instance, layout->parent, dict);
  rs_dict_set_str(dict, layout->name, *slot_address(instance, layout->slot));
}

static void adopt_dict(Instance *instance, Dict *dict) {
  Class *cls = instance->header.layout->cls;
  for (size_t slot = cls->fixed_slots; slot < instance->header.layout->capacity; slot++) instance->slots[slot] = 0;
  instance->header.layout = dict_layout(cls);
  instance->overflow = dict;
}

// The dict of an open instance or a function, made now if need be. NULL for anything else.
static Dict *attribute_dict(Value object) {
  if (rs_is_function(object)) {
    Function *function = rs_as_function(object);
    return function->attributes ? function->attributes : (function->attributes = rs_empty_dict());
  }
  if (!rs_is_instance(object) || !rs_class_of(object)->is_open) return NULL;
  Instance *instance = rs_as_instance(object);
  if (!instance->header.layout->in_dict) {
    Dict *dict = rs_empty_dict();
    copy_attributes(instance, instance->header.layout, dict);
    adopt_dict(instance, dict);
  }
  return instance->overflow;
}

Value rs_retype(Value value, Class *cls) {
  if (rs_is_iterator(value)) {
    rs_as_iterator(value)->header.layout = rs_iterator_layout(cls);
  } else if (rs_is_generator(value)) {
    rs_as_iterator(value)->header.layout = rs_layout_for_generators(cls);
  } else if (rs_is_instance(value) && cls->root && cls->solid_base == rs_class_of(value)->solid_base) {
    Dict *attributes = attribute_dict(value);
    rs_as_instance(value)->header.layout = dict_layout(cls);
    rs_as_instance(value)->overflow = attributes || !cls->is_open ? attributes : rs_empty_dict();
  } else {
    return rs_fail("TypeError", "__class__ assignment: '%s' object layout differs from '%s'", rs_utf8(cls->name),
                   rs_class_name_of(value));
  }
  return value;
}

// An instance of a subclass of `module` keeps its attributes in the module that it stands for.
static Module *module_behind(Value object) {
  return rs_is_module(rs_plain(object)) ? rs_as_module(rs_plain(object)) : NULL;
}

Value rs_own_get(Value object, Str *name) {
  if (module_behind(object)) {
    Binding *binding = rs_find_binding(module_behind(object), name);
    return binding ? rs_or_missing(*binding->address) : RS_MISSING;
  }
  if (rs_is_function(object)) {
    Dict *attributes = rs_as_function(object)->attributes;
    return attributes ? rs_or_missing(rs_dict_get_str(attributes, name)) : RS_MISSING;
  }
  if (!rs_is_instance(object)) return RS_MISSING;
  Instance *instance = rs_as_instance(object);
  if (instance->header.layout->in_dict) return rs_or_missing(rs_dict_get_str(instance->overflow, name));
  int64_t slot = rs_slot_of(instance->header.layout, name);
  return slot < 0 ? RS_MISSING : *slot_address(instance, (size_t)slot);
}

// False if the layouts will not take it.
static bool store_in_slot(Instance *instance, Str *name, Value value) {
  Layout *layout = instance->header.layout;
  int64_t slot = rs_slot_of(layout, name);
  if (slot < 0) {
    Layout *extended = rs_extended_layout(layout, name);
    if (!extended) return false;
    slot = extended->slot;
    if (extended->slot >= layout->capacity) {
      size_t used = (layout->count - layout->capacity) * sizeof(Value);
      instance->overflow = rs_reallocate(RS_SCANNED, instance->overflow, used, used + sizeof(Value));
    }
    instance->header.layout = extended;
  }
  *slot_address(instance, (size_t)slot) = value;
  return true;
}

Value rs_own_store(Value object, Str *name, Value value) {
  if (module_behind(object)) return rs_module_store(module_behind(object), name, value);
  if (value == RS_MISSING && rs_own_get(object, name) == RS_MISSING) return RS_FALSE;
  bool is_slotted = rs_is_instance(object) && rs_class_of(object)->is_open && !rs_object_layout(object)->in_dict;
  if (is_slotted && value != RS_MISSING && store_in_slot(rs_as_instance(object), name, value)) return RS_TRUE;
  Dict *dict = attribute_dict(object);
  if (!dict) return RS_FALSE;
  if (value == RS_MISSING) return rs_bool(rs_dict_delete_str(dict, name));
  return rs_dict_set_str(dict, name, value) ? RS_TRUE : RS_ERROR;
}

Value rs_own_names(Value object) {
  if (module_behind(object)) return rs_module_names(module_behind(object));
  if (rs_is_instance(object) && !rs_object_layout(object)->in_dict) {
    Dict *copy = rs_empty_dict();
    copy_attributes(rs_as_instance(object), rs_object_layout(object), copy);
    return rs_keys_of(copy);
  }
  Dict *dict = attribute_dict(object);
  return dict ? rs_keys_of(dict) : rs_list_of(0, NULL);
}

Value rs_own_dict(Value object) {
  return module_behind(object) ? RS_MISSING : rs_or_missing(rs_value(attribute_dict(object)));
}

Value rs_own_set_dict(Value object, Dict *dict) {
  if (rs_is_function(object)) rs_as_function(object)->attributes = dict;
  else if (rs_is_instance(object) && rs_class_of(object)->is_open) adopt_dict(rs_as_instance(object), dict);
  else return RS_FALSE;
  return RS_TRUE;
}

static Value *member_address(Member *member, Value object) {
  if (rs_is_instance(object) && rs_descends(rs_class_of(object), member->owner)) {
    return &rs_as_instance(object)->slots[member->slot];
  }
  rs_fail("TypeError", "descriptor '%s' for '%s' objects doesn't apply to a '%s' object", rs_utf8(member->name),
          rs_utf8(member->owner->name), rs_class_name_of(object));
  return NULL;
}

Value rs_member_get(Member *member, Value object) {
  Value *address = member_address(member, object);
  return address ? rs_or_missing(*address) : RS_ERROR;
}

Value rs_member_store(Member *member, Value object, Value value) {
  Value *address = member_address(member, object);
  if (!address) return RS_ERROR;
  *address = rs_or_unbound(value);
  return RS_NONE;
}

Value rs_member_info(Member *member) { return RS_TUPLE(rs_value(member->owner), rs_value(member->name)); }
