// What every heap value starts with, and how to tell one kind from another.
#ifndef RSVP_OBJECT_H
#define RSVP_OBJECT_H

#include "value.h"

typedef struct BigInt BigInt;
typedef struct Str Str;
typedef struct Bytes Bytes;
typedef struct ByteArray ByteArray;
typedef struct List List;
typedef struct Tuple Tuple;
typedef struct Dict Dict;
typedef struct Set Set;
typedef struct Range Range;
typedef struct Slice Slice;
typedef struct Iterator Iterator;
typedef struct Generator Generator;
typedef struct Class Class;
typedef struct Function Function;
typedef struct Method Method;
typedef struct Member Member;
typedef struct Module Module;
typedef struct Cell Cell;

typedef enum {
  RS_KIND_SMALL,
  RS_KIND_BOOL,
  RS_KIND_SINGLETON,
  RS_KIND_FLOAT,
  RS_KIND_BIG,
  RS_KIND_STR,
  RS_KIND_BYTES,
  RS_KIND_BYTEARRAY,
  RS_KIND_LIST,
  RS_KIND_TUPLE,
  RS_KIND_DICT,
  RS_KIND_SET,  // a frozenset too
  RS_KIND_RANGE,
  RS_KIND_SLICE,
  RS_KIND_ITERATOR,
  RS_KIND_GENERATOR,
  RS_KIND_INSTANCE,
  RS_KIND_CLASS,
  RS_KIND_FUNCTION,
  RS_KIND_METHOD,
  RS_KIND_MEMBER,
  RS_KIND_MODULE,
  RS_KIND_CELL,
} Kind;

// Where one owner's entries lie in a displacement list; see tables.h.
typedef struct {
  uint16_t start;
  uint16_t last_code;  // the head of the chain of its entries; 0 if it has none
} Row;

// What a layout's class leaves as the kernel expects it, so that no special method need be looked up.
typedef enum {
  RS_TRAITS_KNOWN = 1,
  RS_COMPARES_BY_IDENTITY = 2,
  RS_HASHES_BY_IDENTITY = 4,
  RS_ALWAYS_TRUE = 8,
  RS_STORES_PLAINLY = 16,
  // The rest are for an instance that wraps a value, and say in what it acts as that value does.
  RS_KEEPS_COMPARISONS = 32,  // and the hash
  RS_KEEPS_LENGTH = 64,
  RS_KEEPS_ITERATION = 128,
} Trait;

#define RS_TAGGED_SLOTS 32

// The header that objects share when they have one class and keep the same attributes in the same places. An
// instance's layouts form a tree: storing a new attribute moves it to a child, so the path from the root gives the
// order of its attributes. Each class and each module has a layout to itself.
typedef struct Layout {
  Row row;
  uint8_t kind;
  bool wraps;    // an instance of a subclass of a built-in type, whose first slot holds the value it stands for
  bool in_dict;  // the attributes beyond the fixed slots are kept in a dict
  uint8_t traits;  // 0 until they are asked for, and whenever the tables have been emptied
  Class *cls;
  uint32_t capacity;  // slots inside the instance; later ones are in its overflow
  uint16_t count;     // no slot from here on is in use
  uint16_t slot;      // where `name` is kept
  Str *name;          // the attribute that was stored last, or NULL at the root
  struct Layout *parent, *first_child, *sibling;
  // For each slot, the tag of the name that compiled code has found there, or 0. One check of it serves for all the
  // classes that keep an attribute in the same slot.
  uint32_t tags[RS_TAGGED_SLOTS];
} Layout;

// The first member of every heap value. The alignment keeps the tag bits clear in static ones on 32-bit targets.
typedef struct {
  _Alignas(8) Layout *layout;
} Object;

extern Layout rs_small_layout, rs_bool_layout, rs_float_layout, rs_big_layout, rs_str_layout, rs_bytes_layout,
    rs_bytearray_layout, rs_list_layout, rs_tuple_layout, rs_dict_layout, rs_set_layout, rs_frozenset_layout,
    rs_range_layout, rs_slice_layout, rs_function_layout, rs_builtin_layout, rs_method_layout, rs_member_layout,
    rs_cell_layout, rs_generator_layout;

typedef struct {
  Object header;
  double number;
} BoxedFloat;

typedef struct {
  Object header;
  void *overflow;  // the slots beyond the layout's capacity, or the Dict if the layout is `in_dict`
  Value slots[];
} Instance;

// The layouts of the values that are no objects, by their low six bits.
extern Layout *const rs_immediate_layouts[64];

RS_INLINE Layout *rs_object_layout(Value value) { return ((Object *)rs_pointer(value))->layout; }

RS_INLINE Layout *rs_layout_of(Value value) {
  return RS_USUALLY(rs_is_object(value)) ? rs_object_layout(value) : rs_immediate_layouts[value & 63];
}

RS_INLINE Kind rs_kind_of(Value value) { return (Kind)rs_layout_of(value)->kind; }
RS_INLINE Class *rs_class_of(Value value) { return rs_layout_of(value)->cls; }

RS_INLINE bool rs_has_layout(Value value, const Layout *layout) {
  return RS_USUALLY(rs_is_object(value)) && rs_object_layout(value) == layout;
}

// `rs_is_list` and the like are true of the exact type only, and `rs_is_likely_list` is the same test for a fast path.
// `rs_as_list` and the like do not check.
#define RS_ACCESSORS(name, Type, test)                                                                    \
  RS_INLINE bool rs_lays_out_##name(const Layout *layout) { return test; }                                \
  RS_INLINE bool rs_is_##name(Value value) {                                                              \
    return RS_USUALLY(rs_is_object(value)) && rs_lays_out_##name(rs_object_layout(value));                \
  }                                                                                                       \
  RS_INLINE bool rs_is_likely_##name(Value value) {                                                       \
    return RS_LIKELY(rs_is_object(value)) && RS_LIKELY(rs_lays_out_##name(rs_object_layout(value)));      \
  }                                                                                                       \
  RS_INLINE Type *rs_as_##name(Value value) { return (Type *)rs_pointer(value); }

RS_ACCESSORS(big, BigInt, layout == &rs_big_layout)
RS_ACCESSORS(str, Str, layout == &rs_str_layout)
RS_ACCESSORS(bytes, Bytes, layout == &rs_bytes_layout)
RS_ACCESSORS(bytearray, ByteArray, layout == &rs_bytearray_layout)
RS_ACCESSORS(list, List, layout == &rs_list_layout)
RS_ACCESSORS(tuple, Tuple, layout == &rs_tuple_layout)
RS_ACCESSORS(dict, Dict, layout == &rs_dict_layout)
RS_ACCESSORS(set, Set, layout->kind == RS_KIND_SET)  // a frozenset too
RS_ACCESSORS(frozenset, Set, layout == &rs_frozenset_layout)
RS_ACCESSORS(range, Range, layout == &rs_range_layout)
RS_ACCESSORS(slice, Slice, layout == &rs_slice_layout)
RS_ACCESSORS(iterator, Iterator, layout->kind == RS_KIND_ITERATOR)
RS_ACCESSORS(generator, Generator, layout->kind == RS_KIND_GENERATOR)
RS_ACCESSORS(instance, Instance, layout->kind == RS_KIND_INSTANCE)
RS_ACCESSORS(class, Class, layout->kind == RS_KIND_CLASS)
RS_ACCESSORS(function, Function, layout->kind == RS_KIND_FUNCTION)
RS_ACCESSORS(method, Method, layout == &rs_method_layout)
RS_ACCESSORS(member, Member, layout == &rs_member_layout)
RS_ACCESSORS(module, Module, layout->kind == RS_KIND_MODULE)
RS_ACCESSORS(cell, Cell, layout == &rs_cell_layout)

// Small or big, but no bool.
RS_INLINE bool rs_is_int(Value value) { return rs_is_small(value) || rs_is_big(value); }
RS_INLINE bool rs_is_float(Value value) { return rs_is_flonum(value) || rs_has_layout(value, &rs_float_layout); }

RS_INLINE double rs_as_float(Value value) {
  return RS_LIKELY(rs_is_flonum(value)) ? rs_as_flonum(value) : ((BoxedFloat *)rs_pointer(value))->number;
}

// The built-in value that an instance of a subclass stands for; anything else unchanged.
RS_INLINE Value rs_plain(Value value) {
  return RS_USUALLY(!rs_is_object(value) || !rs_object_layout(value)->wraps) ? value : rs_as_instance(value)->slots[0];
}

uint8_t rs_find_traits(Value value);

RS_INLINE bool rs_has_trait(Value value, Trait trait) {
  uint8_t traits = rs_layout_of(value)->traits;
  return (RS_LIKELY(traits) ? traits : rs_find_traits(value)) & trait;
}

// The value that an instance wraps, if it has this one of the RS_KEEPS traits; anything else unchanged.
RS_INLINE Value rs_plain_if(Value value, Trait trait) {
  return rs_plain(value) != value && rs_has_trait(value, trait) ? rs_plain(value) : value;
}

// The layout of the kernel iterators that have this class.
Layout *rs_iterator_layout(Class *cls);
// The class that the core binds to a name. The string must be a literal: lookups are remembered by its address.
Class *rs_class_named(const char *name);
// The name of a value's class in UTF-8, for messages.
const char *rs_class_name_of(Value value);
// An instance with nothing set but what every exception starts with. The class must be one with slots.
Instance *rs_new_instance(Class *cls);
// What `is` tests.
bool rs_identical(Value left, Value right);

// Raise the exception class of this name in the core, with a message formatted as by printf (none if the format is
// NULL). Each returns RS_ERROR.
RS_COLD Value rs_fail(const char *class_name, const char *format, ...) __attribute__((format(printf, 2, 3)));
RS_COLD Value rs_fail_with(const char *class_name, size_t count, const Value *args);
RS_COLD Value rs_fail_memory(void);

#endif
