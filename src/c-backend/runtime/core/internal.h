// What the files of the runtime's core share, and compiled code has no use for.
#ifndef RSVP_INTERNAL_H
#define RSVP_INTERNAL_H

#include <string.h>

#include "../compiled.h"

// Small conveniences

Str *rs_text(const char *utf8);
Dict *rs_empty_dict(void);
// A dict's keys, as a list.
Value rs_keys_of(const Dict *dict);
// The names in a list that has a space after each, as a tuple.
Value rs_split_names(const char *names);

RS_INLINE const char *rs_utf8(Str *text) { return rs_str_to_utf8(text, NULL); }

RS_INLINE bool rs_is_special_name(const Str *name) {
  return name->length > 2 && rs_point_at(name, 0) == '_' && rs_point_at(name, 1) == '_';
}

RS_INLINE Value rs_or_missing(Value value) { return value ? value : RS_MISSING; }
RS_INLINE Value rs_or_unbound(Value value) { return value == RS_MISSING ? RS_UNBOUND : value; }
RS_INLINE Value rs_or_none(const void *object) { return object ? rs_value(object) : RS_NONE; }
RS_INLINE bool rs_is_exception(Value value) {
  return value && rs_is_instance(value) && rs_class_of(value)->is_exception;
}
// A function that binds as a method.
RS_INLINE bool rs_is_plain_function(Value value) { return rs_has_layout(value, &rs_function_layout); }

#define RS_TUPLE(...) rs_tuple_of(sizeof((Value[]){__VA_ARGS__}) / sizeof(Value), (Value[]){__VA_ARGS__})

// Classes

typedef struct {
  const char *name;
  int base;  // -1 for none
  bool is_value;
  uint32_t slot_count;
  Value *variable;  // in the core, whose top levels may name it before they define it
} KnownClass;

extern const KnownClass rs_known_classes[RS_KNOWN_COUNT];
extern Class *rs_known[RS_KNOWN_COUNT];
// The classes that primitives serve, ended by NULL.
extern const Shortcuts *const rs_class_shortcuts[];

typedef struct {
  Cell *cell;  // NULL if no class in the order has the attribute
  Class *owner;
} Found;

// Look along a class's order, from position `first`, and note that the object table may depend on the answer.
Found rs_find_in_order(Class *cls, int64_t first, Str *name);
Found rs_find_special(Class *cls, Special special);
// The class that the core defined under this name, or NULL.
Class *rs_core_class_named(const char *name);
bool rs_add_class_attribute(Class *cls, Str *name, Value value);
// For when a name may have come to be found in another class.
void rs_forget_lookups(void);
bool rs_descends(const Class *cls, const Class *ancestor);
// Whether storing the value in a class makes a method or a descriptor.
bool rs_is_descriptor(Value value);
Value rs_special_missed(Layout *layout, Special special);

// What the value's class has under a special name, or RS_MISSING. For `__init__`, `__class__`, `__getattribute__`,
// `__setattr__` and `__instancecheck__`, the standard one counts as missing.
RS_INLINE Value rs_special(Value value, Special special) {
  Layout *layout = rs_layout_of(value);
  Place *place = rs_place_at(&rs_object_table, &layout->row, special);
  return RS_LIKELY(place->owner == &layout->row) ? place->value : rs_special_missed(layout, special);
}

// Instances

// Room for the slots that the core will give a known class, in the instances that are made before it does.
#define RS_EARLY_CAPACITY 8

Layout *rs_new_root_layout(Class *cls, uint32_t capacity);
Layout *rs_layout_for_generators(Class *cls);
// The slot of an attribute that was added to the layout, or -1.
int64_t rs_slot_of(const Layout *layout, Str *name);
// The layout that has this attribute as well, or NULL if the instance should keep its attributes in a dict.
Layout *rs_extended_layout(Layout *layout, Str *name);

// Places

Place rs_place_for_load(Value object, Str *name);
Place rs_place_for_store(Value object, Str *name);
Place rs_place_for_construction(Class *cls);

// Modules

// One attribute of a module: a variable of its compiled code, or else its own `storage`.
typedef struct {
  Object header;
  Value *address;
  Value storage;
  bool is_cached;  // compiled code has a copy of it, or of the built-in that it would hide
} Binding;

Binding *rs_find_binding(Module *module, Str *name);
Value rs_module_store(Module *module, Str *name, Value value);
Value rs_module_names(Module *module);
Value rs_unit_body(Unit *unit, Module *module);

// Calls

typedef struct {
  const Value *values;  // the positional arguments, and then those of the keywords
  size_t positional;
  size_t keyword_count;
  Symbol *const *keywords;
} Arguments;

// Check and place the arguments, and run the function's body.
Value rs_bind_and_run(Function *function, const Arguments *arguments);
// Call a hook that takes something, a tuple of arguments and a dict of keywords.
Value rs_call_packed(Value hook, Value first, const Arguments *arguments);

RS_INLINE size_t rs_parameter_count(const Code *code) {
  return (size_t)code->positional + code->keyword_only + code->varargs + code->varkeywords;
}

RS_INLINE Value rs_enter(Entry entry, Value self, size_t count, const Value *a) {
  switch (count) {
    case 0: return ((Entry0)entry)(self);
    case 1: return ((Entry1)entry)(self, a[0]);
    case 2: return ((Entry2)entry)(self, a[0], a[1]);
    case 3: return ((Entry3)entry)(self, a[0], a[1], a[2]);
    case 4: return ((Entry4)entry)(self, a[0], a[1], a[2], a[3]);
    case 5: return ((Entry5)entry)(self, a[0], a[1], a[2], a[3], a[4]);
    case 6: return ((Entry6)entry)(self, a[0], a[1], a[2], a[3], a[4], a[5]);
    case 7: return ((Entry7)entry)(self, a[0], a[1], a[2], a[3], a[4], a[5], a[6]);
    case 8: return ((Entry8)entry)(self, a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7]);
    default: return ((Value (*)(Value, const Value *))entry)(self, a);
  }
}

// Call a C function that takes only these values. It takes no function first, so to `rs_enter` its first is that.
RS_INLINE Value rs_apply(Entry entry, size_t count, const Value *a) {
  return count == 0 ? ((Value (*)(void))entry)() : rs_enter(entry, a[0], count - 1, a + 1);
}

#endif
