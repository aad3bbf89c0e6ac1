// What the files of this folder share: hashing, equality and order of plain values, and the items of collections.
#ifndef RSVP_CONTAINERS_PLAIN_H
#define RSVP_CONTAINERS_PLAIN_H

#include "../rsvp.h"

// Containers nested deeper than this are left to the library, whose recursion is checked.
#define MAX_NESTING 100

// No hash is -1, so that stands for a value that is not plain or has none.
#define NO_HASH (-1)

// A search gives an index or one of these.
#define ABSENT (-1)
#define UNDECIDED (-2)

typedef enum { VERDICT_NO, VERDICT_YES, VERDICT_UNDECIDED } Verdict;

RS_INLINE Verdict verdict_of(bool truth) { return truth ? VERDICT_YES : VERDICT_NO; }

RS_INLINE Value verdict_value(Verdict verdict) {
  return verdict == VERDICT_UNDECIDED ? RS_DECLINED : rs_bool(verdict == VERDICT_YES);
}

RS_INLINE Value search_value(int64_t found) { return found == UNDECIDED ? RS_DECLINED : rs_bool(found != ABSENT); }

RS_INLINE bool is_number(Value value) { return rs_is_int(value) || rs_is_float(value) || rs_is_bool(value); }

int64_t rs_hash_any(Value value, int depth);
// The hash that the library passes as an int.
int64_t rs_given_hash(Value hash);

// Ints below this in size are their own hashes, but for -1.
#define HASH_MODULUS ((INT64_C(1) << 61) - 1)

RS_INLINE int64_t hash_of(Value value, int depth) {
  if (rs_is_small(value) && (uint64_t)rs_as_small(value) < (uint64_t)HASH_MODULUS) return rs_as_small(value);
  return rs_is_str(value) ? rs_hash_str(rs_as_str(value)) : rs_hash_any(value, depth);
}

Verdict rs_equal_inside(Value left, Value right, int depth);

// Equality inside a container, where an object always equals itself.
RS_INLINE Verdict same_or_equal(Value left, Value right, int depth) {
  if (left == right) return VERDICT_YES;
  return rs_is_small(left & right) ? VERDICT_NO : rs_equal_inside(left, right, depth);
}

int rs_order_any(Value left, Value right, int depth);

// -1, 0 or 1; or RS_UNORDERED for values that are not plain, cannot be compared, or involve a NaN.
RS_INLINE int order_of(Value left, Value right, int depth) {
  if (!rs_is_small(left & right)) return rs_order_any(left, right, depth);
  return ((int64_t)left > (int64_t)right) - ((int64_t)left < (int64_t)right);
}

typedef struct {
  const Value *items;
  int64_t length;
} Items;

RS_INLINE Items items_of_list(const List *list) { return (Items){list->items, list->length}; }
RS_INLINE Items items_of_tuple(const Tuple *tuple) { return (Items){tuple->items, tuple->length}; }

// Finds a collection's items, which may be its own storage. Gives None, RS_DECLINED or RS_ERROR.
Value rs_items_of(Value collection, Items *items);
// The length of a collection or bytearray, or ABSENT.
int64_t rs_collection_length(Value collection);

// The caller fills in the items. NULL after MemoryError.
List *rs_allocate_list(int64_t length);
// A new list of the items in the order of their keys, RS_DECLINED or RS_ERROR.
Value rs_sorted_by(Items items, const Value *keys);

// Whether sums and differences of a range's parts cannot overflow. The VM draws the line at the same place.
bool rs_is_small_range(const Range *range);
int64_t rs_step_count(int64_t start, int64_t stop, int64_t step);

// False if the part is not None or an index, counted from either end, from 0 to `most`. Leaves `index` alone for None.
RS_INLINE bool read_index(Value part, int64_t length, int64_t most, int64_t *index) {
  if (part == RS_NONE) return true;
  *index = rs_as_small(part) + (rs_as_small(part) < 0 ? length : 0);
  return RS_LIKELY(rs_is_small(part)) && *index >= 0 && *index <= most;
}

// As `rs_slice_bounds`, without a call for the steps 1 and -1 between places that exist.
RS_INLINE bool find_bounds(const Slice *slice, int64_t length, SliceBounds *bounds) {
  bool is_forward = slice->step == RS_NONE;
  int64_t start = is_forward ? 0 : length - 1, stop = is_forward ? length : -1, most = length - !is_forward;
  if (RS_USUALLY((is_forward || slice->step == RS_SMALL(-1)) && read_index(slice->start, length, most, &start) &&
                 read_index(slice->stop, length, most, &stop))) {
    int64_t count = is_forward ? stop - start : start - stop;
    *bounds = (SliceBounds){start, stop, is_forward ? 1 : -1, count < 0 ? 0 : count};
    return true;
  }
  // With copies for the call, the originals can stay in registers.
  Slice copy = *slice;
  SliceBounds clamped;
  return rs_slice_bounds(&copy, length, &clamped) && (*bounds = clamped, true);
}

typedef enum { VIEW_KEYS, VIEW_VALUES, VIEW_ITEMS, VIEW_NONE } ViewKind;

// What an instance shows of the dict in its first slot, if it is a view.
ViewKind rs_view_kind(Value instance);
RS_INLINE Dict *viewed_dict(Value view) { return rs_as_dict(rs_as_instance(view)->slots[0]); }

RS_INLINE Value make_pair(Value first, Value second) {
  Tuple *pair = rs_allocate_tuple(2);
  pair->items[0] = first;
  pair->items[1] = second;
  return rs_value(pair);
}

// What takes an instance's place in comparing and hashing, or RS_UNBOUND.
RS_INLINE Value stand_in(Value instance) {
  return rs_has_trait(instance, RS_KEEPS_COMPARISONS) ? rs_plain(instance) : RS_UNBOUND;
}

#endif
