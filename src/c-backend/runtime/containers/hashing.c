// The hashes of plain values. They are CPython's for numbers, tuples and frozensets.
#include "../numbers/integers.h"
#include "storage.h"

#define PRIME_1 UINT64_C(11400714785074694791)
#define PRIME_2 UINT64_C(14029467366897019727)
#define PRIME_5 UINT64_C(2870177450012600261)

// A tuple's hash is a round of xxHash for each item.
RS_INLINE uint64_t mix_item(uint64_t state, int64_t hash) {
  state += (uint64_t)hash * PRIME_2;
  return (state << 31 | state >> 33) * PRIME_1;
}

static int64_t finish_items(uint64_t state, int64_t length) {
  state += (uint64_t)length ^ PRIME_5 ^ 3527539;
  return state == UINT64_MAX ? 1546275796 : (int64_t)state;
}

static int64_t hash_tuple(const Tuple *tuple, int depth) {
  if (depth >= MAX_NESTING) return NO_HASH;
  uint64_t state = PRIME_5;
  for (int64_t i = 0; i < tuple->length; i++) {
    int64_t hash = hash_of(tuple->items[i], depth + 1);
    if (hash == NO_HASH) return NO_HASH;
    state = mix_item(state, hash);
  }
  return finish_items(state, tuple->length);
}

// A frozenset's hash ignores order: it is the exclusive or of its members' stored hashes, each scrambled first.
static int64_t hash_members(const Set *set) {
  uint64_t state = ((uint64_t)set->size + 1) * 1927868237;
  MemberWalk walk = walk_members(set);
  for (const SetBucket *bucket; (bucket = next_member(&walk));) {
    uint64_t hash = (uint64_t)bucket->hash;
    state ^= (hash ^ 89869747 ^ hash << 16) * 3644798167;
  }
  state = (state ^ state >> 11 ^ state >> 25) * 69069 + 907133923;
  return state == UINT64_MAX ? 590923713 : (int64_t)state;
}

// Nothing moves, so an address will do, less the bits that are always the same.
static int64_t hash_identity(Value value) { return (int64_t)(value >> 3); }

int64_t rs_hash_any(Value value, int depth) {
  if (rs_is_tuple(value)) return hash_tuple(rs_as_tuple(value), depth);
  switch (rs_kind_of(value)) {
    case RS_KIND_SMALL:
    case RS_KIND_BOOL:
    case RS_KIND_FLOAT:
    case RS_KIND_BIG:
      return rs_hash_number(value);
    case RS_KIND_STR:
      return rs_hash_str(rs_as_str(value));
    case RS_KIND_BYTES:
      return rs_hash_str(rs_as_bytes(value)->text);
    case RS_KIND_SET:
      return rs_is_frozenset(value) ? hash_members(rs_as_set(value)) : NO_HASH;
    case RS_KIND_INSTANCE: {
      if (rs_has_trait(value, RS_HASHES_BY_IDENTITY)) return hash_identity(value);
      Value inner = stand_in(value);
      return inner == RS_UNBOUND ? NO_HASH : rs_hash_any(inner, depth + 1);
    }
    case RS_KIND_CLASS:
      return rs_has_trait(value, RS_HASHES_BY_IDENTITY) ? hash_identity(value) : NO_HASH;
    case RS_KIND_SINGLETON:
      // None, NotImplemented and Ellipsis hash to 1, 2 and 3, as on the VM.
      return (int64_t)((value - RS_TRUE) >> 3);
    case RS_KIND_FUNCTION:
    case RS_KIND_MODULE:
    case RS_KIND_GENERATOR:
    case RS_KIND_ITERATOR:
    case RS_KIND_MEMBER:
      return hash_identity(value);
    default:
      return NO_HASH;
  }
}

int64_t rs_given_hash(Value hash) {
  int64_t bits = (int64_t)rs_int_low_bits(hash);
  return bits == NO_HASH ? -2 : bits;
}

Value rs_plain_hash(Value value) {
  int64_t hash = hash_of(value, 0);
  return hash == NO_HASH ? RS_DECLINED : rs_int(hash);
}

Value rs_identity_hash(Value value) {
  return rs_int(rs_kind_of(value) == RS_KIND_SINGLETON ? rs_hash_any(value, 0) : hash_identity(value));
}

Value rs_combine_hashes(List *hashes) {
  uint64_t state = PRIME_5;
  for (int64_t i = 0; i < hashes->length; i++) {
    if (!rs_is_int(hashes->items[i])) return rs_fail("TypeError", "a hash must be an integer");
    state = mix_item(state, rs_given_hash(hashes->items[i]));
  }
  return rs_int(finish_items(state, hashes->length));
}
