// How dicts and sets are stored.
#ifndef RSVP_CONTAINERS_STORAGE_H
#define RSVP_CONTAINERS_STORAGE_H

#include "plain.h"

typedef struct {
  Value key;  // RS_UNBOUND once deleted
  Value value;
  int64_t hash;  // NO_HASH once deleted
} DictEntry;

// Entries in the order of insertion, and an index over them unless they are few.
struct Dict {
  Object header;
  DictEntry *entries;
  // Open addressing. Each holds an entry's position plus one, and in the bits beyond the mask those of its hash, which
  // rule out most other keys without reading their entries. It is 0 if never used, and -1 if vacated.
  int32_t *buckets;
  int32_t size;
  int32_t end;  // the entries in use, deleted ones included; the last is never a deleted one
  int32_t capacity;
  int32_t first;  // no live entry comes before this, so that a dict used as a queue finds its head at once
  int32_t room;   // how many more buckets may be taken before the index is rebuilt
  uint32_t mask;
};

typedef struct {
  Value member;  // RS_UNBOUND if the bucket is free
  int64_t hash;  // of a free bucket: 0 if it was never used, NO_HASH if it was vacated
} SetBucket;

// Programs print sets of numbers, so members take the buckets that they would in CPython.
struct Set {
  Object header;
  SetBucket *buckets;  // NULL until the first member arrives
  int64_t size;
  int64_t filled;  // the buckets that hold a member or once did
  int64_t mask;
  int64_t finger;  // where `pop` resumes its search
};

RS_INLINE int64_t bucket_count(const Set *set) { return set->buckets ? set->mask + 1 : 0; }

// The first bucket from this one on that holds a member, or else at least `bucket_count`.
RS_INLINE int64_t seek_member(const Set *set, int64_t from) {
  while (from < bucket_count(set) && set->buckets[from].member == RS_UNBOUND) from++;
  return from;
}

// Visits the members of a set that does not change meanwhile. Which buckets hold one cannot be predicted, so they are
// noted a word's worth at a time without branching.
typedef struct {
  const SetBucket *batch, *next_batch;
  int64_t unvisited;
  uint32_t occupied;
} MemberWalk;

RS_INLINE MemberWalk walk_members(const Set *set) { return (MemberWalk){NULL, set->buckets, bucket_count(set), 0}; }

// NULL at the end.
RS_INLINE const SetBucket *next_member(MemberWalk *walk) {
  while (!walk->occupied) {
    if (walk->unvisited == 0) return NULL;
    int count = walk->unvisited < 32 ? (int)walk->unvisited : 32;
    walk->batch = walk->next_batch;
    for (int at = count; at-- > 0;) walk->occupied += walk->occupied + (walk->batch[at].member != RS_UNBOUND);
    walk->next_batch += count;
    walk->unvisited -= count;
  }
  int at = __builtin_ctz(walk->occupied);
  walk->occupied &= walk->occupied - 1;
  return &walk->batch[at];
}

// What a search asks of each stored key that has the right hash. Searches are inlined, and their matcher with them.
typedef Verdict (*Matcher)(Value stored, Value sought, int depth);

// Tuples that are keys mostly hold small ints, or the very same objects.
RS_INLINE bool have_same_items(const Tuple *left, const Tuple *right) {
  RS_REQUIRE(left->length == right->length);
  for (int64_t i = 0; i < left->length; i++) RS_REQUIRE(left->items[i] == right->items[i]);
  return true;
}

static RS_NOINLINE __attribute__((unused)) Verdict match_others(Value stored, Value sought, int depth) {
  if (rs_is_str(stored) && rs_is_str(sought)) return verdict_of(rs_equal_strs(rs_as_str(stored), rs_as_str(sought)));
  Value left = rs_plain_if(stored, RS_KEEPS_COMPARISONS), right = rs_plain_if(sought, RS_KEEPS_COMPARISONS);
  if (rs_is_tuple(left) && rs_is_tuple(right) && have_same_items(rs_as_tuple(left), rs_as_tuple(right))) {
    return VERDICT_YES;
  }
  return same_or_equal(stored, sought, depth);
}

static inline Verdict match_equal(Value stored, Value sought, int depth) {
  return stored == sought ? VERDICT_YES : match_others(stored, sought, depth);
}

// For when what is sought is a str.
static inline Verdict match_text(Value stored, Value sought, int depth) {
  if (RS_UNLIKELY(!rs_is_likely_str(stored))) return match_others(stored, sought, depth);
  return verdict_of(rs_equal_strs(rs_as_str(stored), rs_as_str(sought)));
}

static inline Verdict match_identical(Value stored, Value sought, int depth) {
  (void)depth;
  return verdict_of(rs_identical(stored, sought));
}

// Rejects every key, after adding it to a list. Undecided after MemoryError.
static inline Verdict match_collecting(Value stored, Value list, int depth) {
  (void)depth;
  return rs_list_append(rs_as_list(list), stored) == RS_ERROR ? VERDICT_UNDECIDED : VERDICT_NO;
}

Verdict rs_equal_dicts(const Dict *left, const Dict *right, int depth);
Verdict rs_is_subset(const Set *part, const Set *whole, int depth);

#endif
