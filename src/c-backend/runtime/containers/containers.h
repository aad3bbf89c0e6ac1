// Lists, tuples, dicts, sets, ranges, slices and kernel iterators, and what the rest of the runtime needs of them.
#ifndef RSVP_CONTAINERS_H
#define RSVP_CONTAINERS_H

#include "../heap.h"

// Compiled code reads and writes the fields of the first four directly.

struct List {
  Object header;
  int64_t length;
  int64_t capacity;
  Value *items;  // just after this struct, or somewhere in a scanned block
};

struct Tuple {
  Object header;
  int64_t length;
  Value items[];
};

struct Range {
  Object header;
  Value start, stop, step;  // ints
};

struct Slice {
  Object header;
  Value start, stop, step;
};

// Every kernel iterator starts with this. Its layout comes from `rs_iterator_layout`.
struct Iterator {
  Object header;
  Value (*next)(Iterator *self);  // an item, RS_DONE or RS_ERROR
};

// The caller fills in the items. NULL after MemoryError.
RS_INLINE Tuple *rs_allocate_tuple(int64_t length) {
  Tuple *tuple = rs_new(&rs_tuple_layout, rs_size_of(sizeof(Tuple), (uint64_t)length, sizeof(Value)));
  if (tuple) tuple->length = length;
  return tuple;
}

// A new list of up to this many items keeps them in its own block. The caller fills them in.
#define RS_SHORT_LIST 28

RS_INLINE List *rs_new_short_list(int64_t length) {
  List *list = rs_new(&rs_list_layout, sizeof(List) + (size_t)length * sizeof(Value));
  list->length = list->capacity = length;
  // A pointer just past the block would keep the next one alive.
  if (length > 0) list->items = (Value *)(list + 1);
  return list;
}

// An iterator's next item. If that is a pair, it may be one that the next call overwrites.
Value rs_borrow_next(Iterator *iterator);

Value rs_tuple_of(size_t count, const Value *items);
Value rs_list_of(size_t count, const Value *items);

typedef struct {
  int64_t start, stop, step, count;
} SliceBounds;

// False, with nothing raised, if a part is neither an int nor None or the step is 0.
bool rs_slice_bounds(Slice *slice, int64_t length, SliceBounds *bounds);

// For keyword arguments and `__dict__`. These compare the key with keys that are strs only, so they never decline.
Value rs_dict_get_str(Dict *dict, Str *key);               // RS_UNBOUND if absent
bool rs_dict_set_str(Dict *dict, Str *key, Value value);  // false after MemoryError
bool rs_dict_delete_str(Dict *dict, Str *key);            // false if absent
int64_t rs_dict_count(const Dict *dict);
int64_t rs_set_count(const Set *set);
// The next entry in order, from a position that starts at 0; false at the end.
bool rs_dict_walk(const Dict *dict, int64_t *position, Value *key, Value *value);

#endif
