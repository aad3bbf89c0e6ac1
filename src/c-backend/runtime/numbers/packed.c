// Bytes seen as an array of numbers of one type, lowest byte first, for the `array` module.
#include "../core/internal.h"
#include "integers.h"

typedef enum { UNSIGNED, SIGNED, FLOATING } Encoding;

typedef struct {
  uint8_t size;  // 0 for a character that is no numeric type code
  Encoding encoding;
} ItemType;

static const ItemType item_types[128] = {
    ['b'] = {1, SIGNED}, ['B'] = {1, UNSIGNED}, ['h'] = {2, SIGNED},   ['H'] = {2, UNSIGNED},
    ['i'] = {4, SIGNED}, ['I'] = {4, UNSIGNED}, ['l'] = {8, SIGNED},   ['L'] = {8, UNSIGNED},
    ['q'] = {8, SIGNED}, ['Q'] = {8, UNSIGNED}, ['f'] = {4, FLOATING}, ['d'] = {8, FLOATING},
};

RS_INLINE ItemType item_type(const Str *code) {
  return item_types[code->ascii && code->length == 1 ? code->data[0] : 0];
}

// Where an item starts, or NULL.
RS_INLINE uint8_t *locate(const ByteArray *storage, int size, Value index) {
  int64_t start;
  if (size == 0 || !rs_is_small(index) || __builtin_mul_overflow(rs_as_small(index), (int64_t)size, &start)) {
    return NULL;
  }
  if (start < 0) start += storage->length;
  return start >= 0 && start <= storage->length - size ? storage->data + start : NULL;
}

// Only the low bits of the type's size count.
RS_INLINE Value decode_int(ItemType type, uint64_t bits) {
  int spare = 64 - 8 * type.size;
  if (type.encoding == SIGNED) return rs_int((int64_t)(bits << spare) >> spare);
  return rs_int_from_uint64(bits << spare >> spare, false);
}

// Spelled out like this, a word's bytes become one load or store wherever their order allows.
RS_INLINE uint64_t load_word(const uint8_t *bytes) {
  return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

RS_INLINE void store_word(uint8_t *bytes, uint64_t bits) {
  uint8_t word[] = {(uint8_t)bits, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16), (uint8_t)(bits >> 24)};
  memcpy(bytes, word, sizeof word);
}

RS_INLINE Value load(const ByteArray *storage, const Str *code, Value index) {
  ItemType type = item_type(code);
  const uint8_t *bytes = locate(storage, type.size, index);
  if (!bytes) return RS_DECLINED;
  if (type.size == 8 && type.encoding == FLOATING) {
    return rs_float((FloatBits){.bits = load_word(bytes) | load_word(bytes + 4) << 32}.number);
  }
  uint64_t bits = type.size >= 4 ? load_word(bytes) : bytes[0] | (uint32_t)bytes[type.size - 1] << 8;
  if (type.size == 8) bits |= load_word(bytes + 4) << 32;
  return type.encoding == FLOATING ? rs_float(rs_decode_float(bits, type.size == 4)) : decode_int(type, bits);
}

Value rs_packed_load(ByteArray *storage, Str *code, Value index) { return load(storage, code, index); }

Value rs_packed_store(ByteArray *storage, Str *code, Value index, Value item) {
  ItemType type = item_type(code);
  uint8_t *bytes = locate(storage, type.size, index);
  if (!bytes || !(type.encoding == FLOATING ? rs_is_float(item) : rs_is_int(item))) return RS_DECLINED;
  uint64_t bits;
  if (type.encoding == FLOATING) {
    bits = type.size == 8 ? (FloatBits){.number = rs_as_float(item)}.bits : rs_encode_float(rs_as_float(item), true);
  } else {
    bits = rs_is_small(item) ? (uint64_t)rs_as_small(item) : rs_int_low_bits(item);
    Value kept = decode_int(type, bits);
    if (kept != item && rs_int_compare(kept, item) != 0) return RS_DECLINED;
  }
  if (type.size == 8) store_word(bytes + 4, bits >> 32);
  if (type.size >= 4) store_word(bytes, bits);
  else for (int byte = 0; byte < type.size; byte++, bits >>= 8) bytes[byte] = (uint8_t)bits;
  return RS_NONE;
}

// The layout of the arrays last met, and the slots in which the library keeps their parts.
static struct {
  Layout *layout;
  uint32_t storage, code;
} known;

static bool is_arrays_own(Value method, const char *qualified_name) {
  const Code *code = rs_is_plain_function(method) ? rs_as_function(method)->code : NULL;
  return code && code->unit->space->is_library && strcmp(code->qualified_name, qualified_name) == 0;
}

static bool is_member_of(Value instance, Value member) {
  return rs_is_member(member) && rs_descends(rs_class_of(instance), rs_as_member(member)->owner);
}

// Looking up the methods gives the layout entries in the table, which keeps it alive while it is known.
static RS_NOINLINE bool learn_array(Value value) {
  static Str storage_name = RS_STATIC_STR("_storage"), code_name = RS_STATIC_STR("_code");
  if (!rs_is_instance(value) || !is_arrays_own(rs_special(value, RS_SPECIAL_getitem), "array.__getitem__") ||
      !is_arrays_own(rs_special(value, RS_SPECIAL_setitem), "array.__setitem__")) {
    return false;
  }
  Value storage = rs_class_lookup(rs_class_of(value), &storage_name);
  Value code = rs_class_lookup(rs_class_of(value), &code_name);
  if (!is_member_of(value, storage) || !is_member_of(value, code)) return false;
  if (!known.layout) rs_watch_cache(&known.layout, sizeof known.layout);
  known.layout = rs_object_layout(value);
  known.storage = rs_as_member(storage)->slot;
  known.code = rs_as_member(code)->slot;
  return true;
}

RS_INLINE bool open_array(Value value, ByteArray **storage, Str **code) {
  RS_REQUIRE(rs_is_object(value) && (RS_LIKELY(rs_object_layout(value) == known.layout) || learn_array(value)));
  Value bytes = rs_as_instance(value)->slots[known.storage], letter = rs_as_instance(value)->slots[known.code];
  RS_REQUIRE(bytes && rs_is_likely_bytearray(bytes) && letter && rs_is_likely_str(letter));
  *storage = rs_as_bytearray(bytes);
  *code = rs_as_str(letter);
  return true;
}

Value rs_array_item(Value array, Value index) {
  ByteArray *storage;
  Str *code;
  return open_array(array, &storage, &code) ? load(storage, code, index) : RS_DECLINED;
}

Value rs_array_store(Value array, Value index, Value item) {
  ByteArray *storage;
  Str *code;
  return open_array(array, &storage, &code) ? rs_packed_store(storage, code, index, item) : RS_DECLINED;
}
