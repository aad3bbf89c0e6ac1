// Sets and frozensets, with CPython's order of probes and growth. Primitives that change a set decline a frozenset.
#include "storage.h"

#define SMALLEST_TABLE 8
// How many neighbours are tried after each jump.
#define LINEAR_PROBES 9

typedef struct {
  uint64_t start, at, perturbation, mask;
} Probe;

RS_INLINE Probe first_probe(int64_t hash, int64_t mask) {
  return (Probe){(uint64_t)(hash & mask), (uint64_t)(hash & mask), (uint64_t)hash, (uint64_t)mask};
}

// Each jump brings five more of the hash's bits into play.
RS_INLINE void advance(Probe *probe) {
  if (probe->start + LINEAR_PROBES <= probe->mask && probe->at < probe->start + LINEAR_PROBES) {
    probe->at++;
    return;
  }
  probe->perturbation >>= 5;
  probe->at = probe->start = (probe->start * 5 + 1 + probe->perturbation) & probe->mask;
}

RS_INLINE bool is_unused(const SetBucket *bucket) { return (bucket->member | (uint64_t)bucket->hash) == 0; }

// The first bucket with this hash whose member the matcher does not reject.
RS_INLINE int64_t search(const Set *set, Value sought, int64_t hash, int depth, Matcher matches) {
  if (set->size == 0) return ABSENT;
  for (Probe probe = first_probe(hash, set->mask); !is_unused(&set->buckets[probe.at]); advance(&probe)) {
    if (set->buckets[probe.at].hash != hash) continue;
    Verdict verdict = matches(set->buckets[probe.at].member, sought, depth);
    if (verdict != VERDICT_NO) return verdict == VERDICT_YES ? (int64_t)probe.at : UNDECIDED;
  }
  return ABSENT;
}

RS_INLINE int64_t find_hashed(const Set *set, SetBucket sought, int depth) {
  return sought.hash == NO_HASH ? UNDECIDED : search(set, sought.member, sought.hash, depth, match_equal);
}

RS_INLINE SetBucket hashed(Value member) { return (SetBucket){member, hash_of(member, 0)}; }

// The last vacated bucket on a hash's path, or else the unused one that ends it.
RS_INLINE SetBucket *free_bucket(SetBucket *buckets, int64_t mask, int64_t hash) {
  SetBucket *vacated = NULL;
  Probe probe = first_probe(hash, mask);
  for (; !is_unused(&buckets[probe.at]); advance(&probe)) {
    if (RS_UNLIKELY(buckets[probe.at].member == RS_UNBOUND)) vacated = &buckets[probe.at];
  }
  return vacated ? vacated : &buckets[probe.at];
}

static SetBucket *allocate_buckets(int64_t count) {
  return rs_allocate(RS_SCANNED, rs_size_of(0, (uint64_t)count, sizeof(SetBucket)));
}

// Every function here that gives a bool and may allocate gives false after MemoryError.
static bool resize(Set *set, int64_t above) {
  int64_t count = SMALLEST_TABLE;
  while (count <= above) count *= 2;
  SetBucket *buckets = allocate_buckets(count);
  if (!buckets) return false;
  MemberWalk walk = walk_members(set);
  for (const SetBucket *bucket; (bucket = next_member(&walk));) {
    *free_bucket(buckets, count - 1, bucket->hash) = *bucket;
  }
  set->buckets = buckets;
  set->mask = count - 1;
  set->filled = set->size;
  return true;
}

static bool grow(Set *set) { return resize(set, set->size * (set->size > 50000 ? 2 : 4)); }

static bool reserve(Set *set, int64_t count) {
  return (set->filled + count) * 5 < set->mask * 3 || resize(set, (set->size + count) * 2);
}

// Adds a member that is absent, in the free bucket where it belongs.
RS_INLINE bool occupy(Set *set, SetBucket *bucket, SetBucket added) {
  bool was_unused = is_unused(bucket);
  *bucket = added;
  set->size++;
  if (!was_unused || ++set->filled * 5 < set->mask * 3 || grow(set)) return true;
  // A table that cannot grow must keep unused buckets, or searches would not end.
  *bucket = (SetBucket){RS_UNBOUND, 0};
  set->size--;
  set->filled--;
  return false;
}

static inline bool insert(Set *set, SetBucket added) {
  if (!set->buckets) set->buckets = allocate_buckets(SMALLEST_TABLE);
  return occupy(set, free_bucket(set->buckets, set->mask, added.hash), added);
}

static void remove_at(Set *set, int64_t at) {
  set->buckets[at] = (SetBucket){RS_UNBOUND, NO_HASH};
  set->size--;
}

// Gives None, RS_DECLINED or RS_ERROR, as do the merges.
RS_INLINE Value add(Set *set, SetBucket added) {
  // Most new members find their first bucket unused, which settles both that they are absent and where they go.
  SetBucket *first = set->buckets && added.hash != NO_HASH ? &set->buckets[added.hash & set->mask] : NULL;
  if (first && is_unused(first)) return occupy(set, first, added) ? RS_NONE : RS_ERROR;
  int64_t found = find_hashed(set, added, 0);
  if (found == ABSENT) return insert(set, added) ? RS_NONE : RS_ERROR;
  return found == UNDECIDED ? RS_DECLINED : RS_NONE;
}

static Set *new_set(Layout *layout) {
  Set *set = rs_new(layout, sizeof(Set));
  set->mask = SMALLEST_TABLE - 1;
  return set;
}

Value rs_set_assign(Set *set, Set *source) {
  SetBucket *buckets = NULL;
  if (source->buckets) {
    if (!(buckets = allocate_buckets(source->mask + 1))) return RS_ERROR;
    memcpy(buckets, source->buckets, (size_t)(source->mask + 1) * sizeof(SetBucket));
  }
  *set = (Set){set->header, buckets, source->size, source->filled, source->mask, set->finger};
  return RS_NONE;
}

static Value merge_set(Set *set, Set *source) {
  if (set == source || source->size == 0) return RS_NONE;
  if (!reserve(set, source->size)) return RS_ERROR;
  bool was_empty = set->filled == 0;
  if (was_empty && set->mask == source->mask && source->filled == source->size) return rs_set_assign(set, source);
  MemberWalk walk = walk_members(source);
  for (const SetBucket *bucket; (bucket = next_member(&walk));) {
    Value outcome = !was_empty ? add(set, *bucket) : insert(set, *bucket) ? RS_NONE : RS_ERROR;
    if (outcome != RS_NONE) return outcome;
  }
  return RS_NONE;
}

static Value merge(Set *set, Value source) {
  if (rs_is_set(source)) return merge_set(set, rs_as_set(source));
  if (rs_is_dict(source) && !reserve(set, rs_as_dict(source)->size)) return RS_ERROR;
  Items items;
  Value outcome = rs_items_of(source, &items);
  for (int64_t i = 0; outcome == RS_NONE && i < items.length; i++) outcome = add(set, hashed(items.items[i]));
  return outcome;
}

static Value collect(Value source, Layout *layout) {
  Set *set = new_set(layout);
  Value outcome = merge(set, source);
  return outcome == RS_NONE ? rs_value(set) : outcome;
}

RS_INLINE bool is_frozen(const Set *set) { return set->header.layout == &rs_frozenset_layout; }

static Value remove_member(Set *set, Value member, Value if_absent) {
  int64_t found = is_frozen(set) ? UNDECIDED : find_hashed(set, hashed(member), 0);
  if (found < 0) return found == ABSENT ? if_absent : RS_DECLINED;
  remove_at(set, found);
  return RS_NONE;
}

Verdict rs_is_subset(const Set *part, const Set *whole, int depth) {
  if (part->size > whole->size) return VERDICT_NO;
  MemberWalk walk = walk_members(part);
  for (const SetBucket *bucket; (bucket = next_member(&walk));) {
    int64_t found = find_hashed(whole, *bucket, depth);
    if (found < 0) return found == ABSENT ? VERDICT_NO : VERDICT_UNDECIDED;
  }
  return VERDICT_YES;
}

int64_t rs_set_count(const Set *set) { return set->size; }

Value rs_set_new(void) { return rs_value(new_set(&rs_set_layout)); }
Value rs_plain_set(Value source) { return collect(source, &rs_set_layout); }
Value rs_plain_frozenset(Value source) {
  return rs_is_frozenset(source) ? source : collect(source, &rs_frozenset_layout);
}

Value rs_set_freeze(Set *set) {
  Set *frozen = new_set(&rs_frozenset_layout);
  return rs_set_assign(frozen, set) == RS_ERROR ? RS_ERROR : rs_value(frozen);
}

Value rs_set_contains(Set *set, Value member) { return search_value(find_hashed(set, hashed(member), 0)); }
Value rs_set_add(Set *set, Value member) { return is_frozen(set) ? RS_DECLINED : add(set, hashed(member)); }
Value rs_set_discard(Set *set, Value member) { return remove_member(set, member, RS_NONE); }
Value rs_set_remove(Set *set, Value member) { return remove_member(set, member, RS_DECLINED); }

Value rs_set_pop(Set *set) {
  if (is_frozen(set)) return rs_fail("TypeError", "a frozenset cannot be changed");
  if (set->size == 0) return rs_fail("KeyError", "pop from an empty set");
  int64_t at = seek_member(set, set->finger & set->mask);
  if (at > set->mask) at = seek_member(set, 0);
  Value member = set->buckets[at].member;
  remove_at(set, at);
  set->finger = at + 1;
  return member;
}

Value rs_set_merge(Set *set, Value source) {
  Value outcome = merge(set, source);
  return outcome == RS_ERROR ? RS_ERROR : rs_bool(outcome == RS_NONE);
}

Value rs_set_union(Set *set, Set *other) {
  Value both = collect(rs_value(set), set->header.layout);
  if (both == RS_ERROR || set == other) return both;
  Value outcome = merge_set(rs_as_set(both), other);
  return outcome == RS_NONE ? both : outcome;
}

// A new set of the members of `walked` that are (or are not) in `probed`.
static Value select_members(Layout *layout, const Set *walked, const Set *probed, bool shared) {
  Set *selected = new_set(layout);
  MemberWalk walk = walk_members(walked);
  for (const SetBucket *bucket; (bucket = next_member(&walk));) {
    int64_t found = find_hashed(probed, *bucket, 0);
    if (found == UNDECIDED) return RS_DECLINED;
    if ((found != ABSENT) == shared && !insert(selected, *bucket)) return RS_ERROR;
  }
  return rs_value(selected);
}

Value rs_set_intersection(Set *set, Set *other) {
  Layout *layout = set->header.layout;
  if (set == other) return collect(rs_value(set), layout);
  return other->size > set->size ? select_members(layout, set, other, true) : select_members(layout, other, set, true);
}

Value rs_set_difference(Set *set, Set *other) {
  if (set->size / 4 <= other->size) return select_members(set->header.layout, set, other, false);
  Value rest = collect(rs_value(set), set->header.layout);
  if (rest == RS_ERROR) return RS_ERROR;
  MemberWalk walk = walk_members(other);
  for (const SetBucket *bucket; (bucket = next_member(&walk));) {
    int64_t found = find_hashed(rs_as_set(rest), *bucket, 0);
    if (found == UNDECIDED) return RS_DECLINED;
    if (found != ABSENT) remove_at(rs_as_set(rest), found);
  }
  return rs_set_tidy(rs_as_set(rest)) == RS_ERROR ? RS_ERROR : rest;
}

Value rs_set_is_subset(Set *part, Set *whole) { return verdict_value(rs_is_subset(part, whole, 0)); }

Value rs_set_tidy(Set *set) { return set->filled - set->size <= set->mask / 4 || grow(set) ? RS_NONE : RS_ERROR; }

Value rs_set_candidates(Set *set, Value hash) {
  Value found = rs_list_of(0, NULL);
  return search(set, found, rs_given_hash(hash), 0, match_collecting) == ABSENT ? found : RS_ERROR;
}

Value rs_set_store_hashed(Set *set, Value member, Value given_hash, bool present) {
  int64_t hash = rs_given_hash(given_hash), found = search(set, member, hash, 0, match_identical);
  if (present) return found != ABSENT || insert(set, (SetBucket){member, hash}) ? RS_NONE : RS_ERROR;
  if (found != ABSENT) remove_at(set, found);
  return RS_NONE;
}
