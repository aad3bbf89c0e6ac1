// Dicts and their views.
#include "storage.h"

// Up to this many entries, searching them all is quicker than keeping an index.
#define TINY_DICT 8
#define MAX_ENTRIES (1 << 28)
#define VACATED_BUCKET (-1)

// Probing starts at the hash's low bits, which keeps consecutive integers close in memory, and goes on in steps that
// depend on all its bits. The step is odd, so it visits every bucket.
RS_INLINE uint32_t next_bucket(const Dict *dict, uint32_t at, int64_t hash) {
  uint64_t bits = (uint64_t)hash;
  return (at + ((uint32_t)((bits ^ bits >> 32) * UINT64_C(0x9e3779b97f4a7c15) >> 32) | 1)) & dict->mask;
}

RS_INLINE int32_t bucket_for(const Dict *dict, int64_t position, int64_t hash) {
  return (int32_t)(((uint32_t)hash & ~dict->mask & INT32_MAX) | (uint32_t)(position + 1));
}

// The position of the first entry with this hash whose key the matcher does not reject.
RS_INLINE int64_t search(const Dict *dict, Value sought, int64_t hash, int depth, Matcher matches) {
  if (!dict->buckets) {
    for (int32_t position = 0; position < dict->end; position++) {
      if (dict->entries[position].hash != hash) continue;
      Verdict verdict = matches(dict->entries[position].key, sought, depth);
      if (verdict != VERDICT_NO) return verdict == VERDICT_YES ? position : UNDECIDED;
    }
    return ABSENT;
  }
  for (uint32_t at = (uint32_t)hash & dict->mask; dict->buckets[at] != 0; at = next_bucket(dict, at, hash)) {
    // This is below the mask only if the bucket is in use and its bits of the hash agree.
    uint32_t position = (uint32_t)(dict->buckets[at] ^ bucket_for(dict, -1, hash)) - 1;
    if (position >= dict->mask || dict->entries[position].hash != hash) continue;
    Verdict verdict = matches(dict->entries[position].key, sought, depth);
    if (verdict != VERDICT_NO) return verdict == VERDICT_YES ? (int64_t)position : UNDECIDED;
  }
  return ABSENT;
}

RS_INLINE int64_t find_hashed(const Dict *dict, Value key, int64_t hash, int depth) {
  return hash == NO_HASH ? UNDECIDED : search(dict, key, hash, depth, match_equal);
}

// Gives the key's hash as well.
RS_INLINE int64_t find_hashing(const Dict *dict, Value key, int64_t *hash) {
  if (rs_is_str(key)) return search(dict, key, *hash = rs_hash_str(rs_as_str(key)), 0, match_text);
  return find_hashed(dict, key, *hash = hash_of(key, 0), 0);
}

RS_INLINE int64_t find_key(const Dict *dict, Value key) { return find_hashing(dict, key, &(int64_t){0}); }

static int64_t find_identical(const Dict *dict, Value key, int64_t hash) {
  return search(dict, key, hash, 0, match_identical);
}

static inline Verdict match_str(Value stored, Value sought, int depth) {
  (void)depth;
  return verdict_of(rs_is_str(stored) && rs_equal_strs(rs_as_str(stored), rs_as_str(sought)));
}

static int64_t find_str(const Dict *dict, Str *key) {
  return search(dict, rs_value(key), rs_hash_str(key), 0, match_str);
}

static void occupy(Dict *dict, int32_t position) {
  int64_t hash = dict->entries[position].hash;
  uint32_t at = (uint32_t)hash & dict->mask;
  while (dict->buckets[at] > 0) at = next_bucket(dict, at, hash);
  dict->buckets[at] = bucket_for(dict, position, hash);
  dict->room--;
}

// Gives a dict the live entries of `source`, which may be itself, with room for this many.
static bool rebuild(Dict *dict, const Dict *source, int32_t capacity) {
  if (capacity > MAX_ENTRIES) {
    rs_fail_memory();
    return false;
  }
  uint32_t length = 32;
  while (length < 2 * (uint32_t)capacity) length *= 2;
  DictEntry *entries = rs_allocate(RS_SCANNED, (uint64_t)capacity * sizeof(DictEntry));
  int32_t *buckets = entries && capacity > TINY_DICT ? rs_allocate(RS_NO_POINTERS, (uint64_t)length * 4) : NULL;
  if (!entries || (capacity > TINY_DICT && !buckets)) return false;
  int32_t size = 0;
  for (int32_t position = source->first; position < source->end; position++) {
    if (source->entries[position].key != RS_UNBOUND) entries[size++] = source->entries[position];
  }
  *dict = (Dict){dict->header, entries, buckets, size, size, capacity, 0, (int32_t)length / 2, length - 1};
  for (int32_t position = 0; buckets && position < size; position++) occupy(dict, position);
  return true;
}

// Adds an entry whose key is absent. False after MemoryError.
static bool append(Dict *dict, Value key, Value value, int64_t hash) {
  if (dict->end == dict->capacity || (dict->buckets && dict->room == 0)) {
    if (!rebuild(dict, dict, dict->size < 2 ? 4 : 2 * dict->size)) return false;
  }
  dict->entries[dict->end] = (DictEntry){key, value, hash};
  if (dict->buckets) occupy(dict, dict->end);
  dict->end++;
  dict->size++;
  return true;
}

// Stores at the position that a search gave, or else at the end.
RS_INLINE bool put(Dict *dict, int64_t position, Value key, Value value, int64_t hash) {
  if (position == ABSENT) return append(dict, key, value, hash);
  dict->entries[position].value = value;
  return true;
}

// Returns the entry's value.
static Value remove_at(Dict *dict, int64_t position) {
  DictEntry entry = dict->entries[position];
  if (dict->buckets) {
    uint32_t at = (uint32_t)entry.hash & dict->mask;
    while (dict->buckets[at] != bucket_for(dict, position, entry.hash)) at = next_bucket(dict, at, entry.hash);
    dict->buckets[at] = VACATED_BUCKET;
  }
  dict->entries[position] = (DictEntry){RS_UNBOUND, RS_UNBOUND, NO_HASH};
  if (--dict->size == 0) {
    dict->first = dict->end = 0;
    return entry.value;
  }
  while (dict->entries[dict->end - 1].key == RS_UNBOUND) dict->end--;
  while (dict->entries[dict->first].key == RS_UNBOUND) dict->first++;
  return entry.value;
}

int64_t rs_dict_count(const Dict *dict) { return dict->size; }

Value rs_dict_get_str(Dict *dict, Str *key) {
  int64_t position = find_str(dict, key);
  return position == ABSENT ? RS_UNBOUND : dict->entries[position].value;
}

bool rs_dict_set_str(Dict *dict, Str *key, Value value) {
  return put(dict, find_str(dict, key), rs_value(key), value, rs_hash_str(key));
}

bool rs_dict_delete_str(Dict *dict, Str *key) {
  int64_t position = find_str(dict, key);
  if (position != ABSENT) remove_at(dict, position);
  return position != ABSENT;
}

bool rs_dict_walk(const Dict *dict, int64_t *position, Value *key, Value *value) {
  while (*position < dict->end) {
    const DictEntry *entry = &dict->entries[(*position)++];
    if (entry->key == RS_UNBOUND) continue;
    *key = entry->key;
    *value = entry->value;
    return true;
  }
  return false;
}

Verdict rs_equal_dicts(const Dict *left, const Dict *right, int depth) {
  if (left->size != right->size) return VERDICT_NO;
  if (depth >= MAX_NESTING) return VERDICT_UNDECIDED;
  for (int32_t position = left->first; position < left->end; position++) {
    const DictEntry *entry = &left->entries[position];
    if (entry->key == RS_UNBOUND) continue;
    int64_t found = find_hashed(right, entry->key, entry->hash, depth + 1);
    if (found < 0) return found == ABSENT ? VERDICT_NO : VERDICT_UNDECIDED;
    Verdict verdict = same_or_equal(entry->value, right->entries[found].value, depth + 1);
    if (verdict != VERDICT_YES) return verdict;
  }
  return VERDICT_YES;
}

Value rs_dict_new(void) { return rs_value(rs_new(&rs_dict_layout, sizeof(Dict))); }

Value rs_dict_get_or(Dict *dict, Value key, Value fallback) {
  int64_t position = find_key(dict, key);
  return position >= 0 ? dict->entries[position].value : position == ABSENT ? fallback : RS_DECLINED;
}

Value rs_dict_item(Dict *dict, Value key) { return rs_dict_get_or(dict, key, RS_DECLINED); }
Value rs_dict_get(Dict *dict, Value key) { return rs_dict_get_or(dict, key, RS_NONE); }
Value rs_dict_contains(Dict *dict, Value key) { return search_value(find_key(dict, key)); }

Value rs_dict_store(Dict *dict, Value key, Value value) {
  int64_t hash, position = find_hashing(dict, key, &hash);
  if (position == UNDECIDED) return RS_DECLINED;
  return put(dict, position, key, value, hash) ? RS_NONE : RS_ERROR;
}

Value rs_dict_set_default(Dict *dict, Value key, Value value) {
  int64_t hash = hash_of(key, 0), position = find_hashed(dict, key, hash, 0);
  if (position == ABSENT) return append(dict, key, value, hash) ? value : RS_ERROR;
  return position == UNDECIDED ? RS_DECLINED : dict->entries[position].value;
}

Value rs_dict_pop_or(Dict *dict, Value key, Value fallback) {
  int64_t position = find_key(dict, key);
  return position >= 0 ? remove_at(dict, position) : position == ABSENT ? fallback : RS_DECLINED;
}

Value rs_dict_pop(Dict *dict, Value key) { return rs_dict_pop_or(dict, key, RS_DECLINED); }

Value rs_dict_pop_last(Dict *dict) {
  if (dict->size == 0) return rs_fail("KeyError", "popitem(): dictionary is empty");
  Value key = dict->entries[dict->end - 1].key;
  return make_pair(key, remove_at(dict, dict->end - 1));
}

Value rs_dict_merge(Dict *dict, Dict *source) {
  if (source->size == 0) return RS_TRUE;
  if (dict->size == 0) return rebuild(dict, source, source->size + 1) ? RS_TRUE : RS_ERROR;
  for (int32_t position = source->first; position < source->end; position++) {
    DictEntry entry = source->entries[position];
    if (entry.key == RS_UNBOUND) continue;
    int64_t found = find_hashed(dict, entry.key, entry.hash, 0);
    if (found == UNDECIDED) return RS_FALSE;
    if (!put(dict, found, entry.key, entry.value, entry.hash)) return RS_ERROR;
  }
  return RS_TRUE;
}

Value rs_dict_copy(Dict *dict) {
  Value copy = rs_dict_new();
  return rs_dict_merge(rs_as_dict(copy), dict) == RS_ERROR ? RS_ERROR : copy;
}

Value rs_plain_dict(Value value) { return rs_is_dict(value) ? rs_dict_copy(rs_as_dict(value)) : RS_DECLINED; }

Value rs_dict_clear(Dict *dict) {
  *dict = (Dict){.header = dict->header};
  return RS_NONE;
}

Value rs_dict_candidates(Dict *dict, Value hash) {
  Value found = rs_list_of(0, NULL);
  return search(dict, found, rs_given_hash(hash), 0, match_collecting) == ABSENT ? found : RS_ERROR;
}

Value rs_dict_get_hashed(Dict *dict, Value key, Value hash) {
  int64_t position = find_identical(dict, key, rs_given_hash(hash));
  return position == ABSENT ? RS_MISSING : dict->entries[position].value;
}

Value rs_dict_store_hashed(Dict *dict, Value key, Value given_hash, Value value) {
  int64_t hash = rs_given_hash(given_hash), position = find_identical(dict, key, hash);
  if (value != RS_MISSING) return put(dict, position, key, value, hash) ? RS_NONE : RS_ERROR;
  if (position != ABSENT) remove_at(dict, position);
  return RS_NONE;
}

// The core keeps its classes alive, so this cache need not be a root.
static Class *view_class(ViewKind kind) {
  static const char *const names[] = {"dict_keys", "dict_values", "dict_items"};
  static Class *classes[VIEW_NONE];
  if (RS_UNLIKELY(!classes[kind])) classes[kind] = rs_class_named(names[kind]);
  return classes[kind];
}

ViewKind rs_view_kind(Value instance) {
  const Layout *layout = rs_object_layout(instance);
  if (layout->wraps || layout->count != 1) return VIEW_NONE;
  Value held = rs_as_instance(instance)->slots[0];
  if (held == RS_UNBOUND || !rs_is_dict(held)) return VIEW_NONE;
  ViewKind kind = VIEW_KEYS;
  while (kind != VIEW_NONE && view_class(kind) != layout->cls) kind++;
  return kind;
}

static Value make_view(Dict *dict, ViewKind kind) {
  Instance *view = rs_new_instance(view_class(kind));
  view->slots[0] = rs_value(dict);
  return rs_value(view);
}

Value rs_dict_keys(Dict *dict) { return make_view(dict, VIEW_KEYS); }
Value rs_dict_values(Dict *dict) { return make_view(dict, VIEW_VALUES); }
Value rs_dict_items(Dict *dict) { return make_view(dict, VIEW_ITEMS); }
