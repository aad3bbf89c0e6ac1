// Iterators that advance without running Python code.
#include "../model.h"
#include "storage.h"

typedef Value (*Step)(Iterator *self);

typedef struct {
  Iterator base;
  Value source;
  int64_t position;
  int64_t step;       // negative to go backwards
  int64_t remaining;  // how many items a range, dict or set has yet to give
  int64_t size;       // what a dict or set must keep; for enumerate and zip, how long a chain of them ends here
} Walker;

// No dict or set has this size, so an iterator that saw a change keeps failing.
#define SPOILED (-1)
// How many iterators may draw on one another in a chain, since stepping them recurses.
#define MAX_CHAIN 32

// A class of iterators, and its layout once that is known. The core keeps it alive, so this need not be a root.
typedef struct {
  const char *name;
  Layout *layout;
} WalkerClass;

static Walker *new_walker(WalkerClass *cls, Step next, Value source, int64_t position, int64_t step) {
  if (RS_UNLIKELY(!cls->layout)) cls->layout = rs_iterator_layout(rs_class_named(cls->name));
  Walker *walker = rs_new(cls->layout, sizeof(Walker));
  walker->base.next = next;
  walker->source = source;
  walker->position = position;
  walker->step = step;
  return walker;
}

static Value next_of_nothing(Iterator *self) {
  (void)self;
  return RS_DONE;
}

static Value finish(Walker *walker) {
  walker->base.next = next_of_nothing;
  walker->source = RS_NONE;
  walker->remaining = 0;
  return RS_DONE;
}

// Steps through a sequence of this length. Gives the index to read, or ABSENT.
RS_INLINE int64_t take_index(Iterator *self, int64_t length) {
  Walker *walker = (Walker *)self;
  int64_t index = walker->position;
  if ((uint64_t)index >= (uint64_t)length) {
    finish(walker);
    return ABSENT;
  }
  walker->position += walker->step;
  return index;
}

RS_INLINE Value source_of(Iterator *self) { return ((Walker *)self)->source; }

static inline Value next_in_list(Iterator *self) {
  const List *list = rs_as_list(source_of(self));
  int64_t index = take_index(self, list->length);
  return index == ABSENT ? RS_DONE : list->items[index];
}

static inline Value next_in_tuple(Iterator *self) {
  const Tuple *tuple = rs_as_tuple(source_of(self));
  int64_t index = take_index(self, tuple->length);
  return index == ABSENT ? RS_DONE : tuple->items[index];
}

static Value next_in_str(Iterator *self) {
  const Str *text = rs_as_str(source_of(self));
  int64_t index = take_index(self, text->length);
  return index == ABSENT ? RS_DONE : rs_character(rs_point_at(text, index));
}

static Value next_in_bytes(Iterator *self) {
  const Bytes *bytes = rs_as_bytes(source_of(self));
  int64_t index = take_index(self, bytes->length);
  return index == ABSENT ? RS_DONE : rs_small(bytes->data[index]);
}

static Value next_in_bytearray(Iterator *self) {
  const ByteArray *bytes = rs_as_bytearray(source_of(self));
  int64_t index = take_index(self, bytes->length);
  return index == ABSENT ? RS_DONE : rs_small(bytes->data[index]);
}

static Value next_in_range(Iterator *self) {
  Walker *walker = (Walker *)self;
  if (walker->remaining-- == 0) return finish(walker);
  walker->position += walker->step;
  return rs_small(walker->position - walker->step);
}

// Makes a new pair, or else fills in the one that is lent.
RS_INLINE Value pair_of(Value first, Value second, bool is_lent) {
  static struct {
    Object header;
    int64_t length;
    Value first, second;
  } lent = {{&rs_tuple_layout}, 2, RS_NONE, RS_NONE};
  if (!is_lent) return make_pair(first, second);
  lent.first = first;
  lent.second = second;
  return rs_value(&lent);
}

RS_INLINE Value next_in_dict(Iterator *self, ViewKind kind, bool is_lent) {
  Walker *walker = (Walker *)self;
  const Dict *dict = rs_as_dict(walker->source);
  if (dict->size != walker->size) {
    walker->size = SPOILED;
    return rs_fail("RuntimeError", "dictionary changed size during iteration");
  }
  int64_t index;
  do {
    if ((index = take_index(self, dict->end)) == ABSENT) return RS_DONE;
  } while (dict->entries[index].key == RS_UNBOUND);
  if (walker->remaining-- == 0) {
    finish(walker);
    return rs_fail("RuntimeError", "dictionary keys changed during iteration");
  }
  const DictEntry *entry = &dict->entries[index];
  if (kind == VIEW_ITEMS) return pair_of(entry->key, entry->value, is_lent);
  return kind == VIEW_KEYS ? entry->key : entry->value;
}

static Value next_key(Iterator *self) { return next_in_dict(self, VIEW_KEYS, false); }
static Value next_value(Iterator *self) { return next_in_dict(self, VIEW_VALUES, false); }
static Value next_entry(Iterator *self) { return next_in_dict(self, VIEW_ITEMS, false); }

static Value next_in_set(Iterator *self) {
  Walker *walker = (Walker *)self;
  const Set *set = rs_as_set(walker->source);
  if (set->size != walker->size) {
    walker->size = SPOILED;
    return rs_fail("RuntimeError", "Set changed size during iteration");
  }
  int64_t at = seek_member(set, walker->position);
  if (at >= bucket_count(set)) return finish(walker);
  walker->position = at + 1;
  walker->remaining--;
  return set->buckets[at].member;
}

Value rs_iterator_next(Iterator *iterator) { return iterator->next(iterator); }

// An item, RS_DONE or RS_ERROR from an iterator that another draws on.
RS_INLINE Value draw(Value source) {
  Iterator *iterator = rs_as_iterator(source);
  if (RS_USUALLY(iterator->next == next_in_list)) return next_in_list(iterator);
  return iterator->next == next_in_tuple ? next_in_tuple(iterator) : iterator->next(iterator);
}

RS_INLINE bool is_item(Value drawn) { return RS_USUALLY(drawn != RS_ERROR && drawn != RS_DONE); }

RS_INLINE Value count_next(Iterator *self, bool is_lent) {
  Value item = draw(source_of(self));
  return is_item(item) ? pair_of(rs_int(((Walker *)self)->position++), item, is_lent) : item;
}

static Value next_counted(Iterator *self) { return count_next(self, false); }

static Value next_in_step(Iterator *self) {
  const Tuple *sources = rs_as_tuple(source_of(self));
  Tuple *items = rs_allocate_tuple(sources->length);
  for (int64_t i = 0; items && i < sources->length; i++) {
    Value item = draw(sources->items[i]);
    if (!is_item(item)) return item;
    items->items[i] = item;
  }
  return rs_value(items);
}

Value rs_borrow_next(Iterator *iterator) {
  if (iterator->next == next_counted) return count_next(iterator, true);
  if (iterator->next == next_entry) return next_in_dict(iterator, VIEW_ITEMS, true);
  if (iterator->next != next_in_step || rs_as_tuple(source_of(iterator))->length != 2) return iterator->next(iterator);
  const Value *sources = rs_as_tuple(source_of(iterator))->items;
  Value first = draw(sources[0]), second = is_item(first) ? draw(sources[1]) : first;
  return is_item(second) ? pair_of(first, second, true) : second;
}

static WalkerClass list_class = {"list_iterator", NULL}, reversed_list_class = {"list_reverseiterator", NULL},
                   tuple_class = {"tuple_iterator", NULL}, narrow_str_class = {"str_ascii_iterator", NULL},
                   wide_str_class = {"str_iterator", NULL}, bytes_class = {"bytes_iterator", NULL},
                   bytearray_class = {"bytearray_iterator", NULL}, range_class = {"range_iterator", NULL},
                   set_class = {"set_iterator", NULL}, reversed_class = {"reversed", NULL},
                   enumerate_class = {"enumerate", NULL}, zip_class = {"zip", NULL};

static WalkerClass dict_classes[VIEW_NONE][2] = {
    {{"dict_keyiterator", NULL}, {"dict_reversekeyiterator", NULL}},
    {{"dict_valueiterator", NULL}, {"dict_reversevalueiterator", NULL}},
    {{"dict_itemiterator", NULL}, {"dict_reverseitemiterator", NULL}},
};

static Walker *over_sequence(WalkerClass *cls, Step next, Value sequence, int step) {
  if (step > 0) return new_walker(cls, next, sequence, 0, 1);
  cls = cls == &list_class ? &reversed_list_class : &reversed_class;
  return new_walker(cls, next, sequence, rs_collection_length(sequence) - 1, -1);
}

static Walker *over_dict(Dict *dict, ViewKind kind, int step) {
  static const Step steps[] = {next_key, next_value, next_entry};
  int64_t position = step > 0 ? dict->first : dict->end - 1;
  Walker *walker = new_walker(&dict_classes[kind][step < 0], steps[kind], rs_value(dict), position, step);
  walker->size = walker->remaining = dict->size;
  return walker;
}

static Walker *over_set(Set *set) {
  Walker *walker = new_walker(&set_class, next_in_set, rs_value(set), 0, 1);
  walker->size = walker->remaining = set->size;
  return walker;
}

static Walker *over_range(const Range *range, int direction) {
  int64_t start = rs_as_small(range->start), step = rs_as_small(range->step);
  int64_t count = rs_step_count(start, rs_as_small(range->stop), step);
  if (direction < 0) start += (count - 1) * step;
  Walker *walker = new_walker(&range_class, next_in_range, RS_NONE, start, step * direction);
  walker->remaining = count;
  return walker;
}

// An iterator that goes forwards (`step` 1) or backwards (-1), or NULL if the kernel has none for the value.
static Walker *walker_over(Value value, int step) {
  switch (rs_kind_of(value)) {
    case RS_KIND_ITERATOR:
      return step > 0 ? rs_pointer(value) : NULL;
    case RS_KIND_LIST:
      return over_sequence(&list_class, next_in_list, value, step);
    case RS_KIND_TUPLE:
      return over_sequence(&tuple_class, next_in_tuple, value, step);
    case RS_KIND_STR:
      return over_sequence(rs_as_str(value)->width < 4 ? &narrow_str_class : &wide_str_class, next_in_str, value, step);
    case RS_KIND_BYTES:
      return over_sequence(&bytes_class, next_in_bytes, value, step);
    case RS_KIND_BYTEARRAY:
      return over_sequence(&bytearray_class, next_in_bytearray, value, step);
    case RS_KIND_DICT:
      return over_dict(rs_as_dict(value), VIEW_KEYS, step);
    case RS_KIND_SET:
      return step > 0 ? over_set(rs_as_set(value)) : NULL;
    case RS_KIND_RANGE:
      return rs_is_small_range(rs_as_range(value)) ? over_range(rs_as_range(value), step) : NULL;
    case RS_KIND_INSTANCE: {
      Value plain = step > 0 ? rs_plain_if(value, RS_KEEPS_ITERATION) : value;
      if (plain != value) return walker_over(plain, step);
      ViewKind kind = rs_view_kind(value);
      return kind == VIEW_NONE ? NULL : over_dict(viewed_dict(value), kind, step);
    }
    default:
      return NULL;
  }
}

static Value walker_or_decline(Walker *walker) { return walker ? rs_value(walker) : RS_DECLINED; }

Value rs_plain_iterator(Value value) { return walker_or_decline(walker_over(value, 1)); }
Value rs_plain_reversed(Value value) { return walker_or_decline(walker_over(value, -1)); }

static int64_t chain_depth(const Walker *walker) {
  return walker->base.next == next_counted || walker->base.next == next_in_step ? walker->size : 0;
}

Value rs_plain_enumerate_from(Value iterable, Value start) {
  Walker *source = walker_over(iterable, 1);
  if (!source || !rs_is_small(start) || chain_depth(source) >= MAX_CHAIN) return RS_DECLINED;
  Walker *walker = new_walker(&enumerate_class, next_counted, rs_value(source), rs_as_small(start), 1);
  walker->size = chain_depth(source) + 1;
  return rs_value(walker);
}

Value rs_plain_enumerate(Value iterable) { return rs_plain_enumerate_from(iterable, RS_SMALL(0)); }

static Value zip(Items iterables) {
  Tuple *sources = rs_allocate_tuple(iterables.length);
  if (!sources) return RS_ERROR;
  int64_t depth = 0;
  for (int64_t i = 0; i < iterables.length; i++) {
    Walker *source = walker_over(iterables.items[i], 1);
    if (!source || chain_depth(source) >= MAX_CHAIN) return RS_DECLINED;
    if (chain_depth(source) > depth) depth = chain_depth(source);
    sources->items[i] = rs_value(source);
  }
  Walker *walker = new_walker(&zip_class, iterables.length ? next_in_step : next_of_nothing, rs_value(sources), 0, 1);
  walker->size = depth + 1;
  return rs_value(walker);
}

Value rs_plain_zip(Tuple *iterables) { return zip(items_of_tuple(iterables)); }
Value rs_plain_zip_two(Value first, Value second) { return zip((Items){(Value[]){first, second}, 2}); }

Value rs_iterator_remaining(Value value) {
  if (!rs_is_iterator(value)) return RS_DECLINED;
  const Walker *walker = rs_pointer(value);
  int64_t length = rs_collection_length(walker->source);
  if (chain_depth(walker) > 0 || walker->size == SPOILED) return RS_SMALL(0);
  if (length == ABSENT || rs_is_dict(walker->source) || rs_is_set(walker->source)) {
    return rs_small(walker->remaining > 0 ? walker->remaining : 0);
  }
  return rs_small(walker->position >= length ? 0 : walker->step > 0 ? length - walker->position : walker->position + 1);
}

Value rs_is_own_iterator(Value value) {
  if (!rs_is_generator(value)) return rs_bool(rs_is_iterator(value));
  return rs_bool(rs_is_synchronous(rs_as_generator(value)));
}
