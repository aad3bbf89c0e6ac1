// Ints as strings of bits: shifts, masks and bytes. A negative int acts as its two's complement.
#include "integers.h"

// Turns successive limbs of a size into those of its two's complement, or the reverse; or leaves them as they are.
typedef struct {
  Limb flip, carry;
} Complement;

static Complement complement_if(bool negative) { return (Complement){negative ? UINT32_MAX : 0, negative}; }

static Limb complement_next(Complement *state, Limb limb) {
  Limb result = (limb ^ state->flip) + state->carry;
  state->carry &= result == 0;
  return result;
}

static uint64_t combine(char symbol, uint64_t left, uint64_t right) {
  return symbol == '&' ? left & right : symbol == '|' ? left | right : left ^ right;
}

Value rs_int_bitwise(char symbol, Value left, Value right) {
  if (!left || !right) return RS_ERROR;
  if (rs_is_small(left & right)) return combine(symbol, left, right) | 1;
  uint64_t word, other_word;
  if (rs_as_word(right, &word) && (symbol == '&' || rs_as_word(left, &other_word))) {
    return rs_int_from_uint64(combine(symbol, rs_int_low_bits(left), word), false);
  }
  IntView first, second;
  rs_view_int(&first, left);
  rs_view_int(&second, right);
  size_t length = (first.length > second.length ? first.length : second.length) + 1;
  if (symbol == '&' && !first.negative && first.length < length) length = first.length;
  if (symbol == '&' && !second.negative && second.length < length) length = second.length;
  BigInt *big = rs_big_new(length);
  if (!big) return RS_ERROR;
  bool negative = combine(symbol, first.negative, second.negative);
  Complement from_first = complement_if(first.negative), from_second = complement_if(second.negative);
  Complement to_result = complement_if(negative);
  for (size_t index = 0; index < length; index++) {
    Limb one = complement_next(&from_first, rs_limb_at(&first, index));
    Limb other = complement_next(&from_second, rs_limb_at(&second, index));
    big->limbs[index] = complement_next(&to_result, (Limb)combine(symbol, one, other));
  }
  return rs_big_finish(big, negative);
}

Value rs_int_shift_left(Value value, uint64_t count) {
  if (!value || value == RS_SMALL(0) || count == 0) return value;
  if (rs_is_small(value) && count < 62 && rs_size_of_int64(rs_as_small(value)) >> (62 - count) == 0) {
    return rs_small(rs_as_small(value) * (INT64_C(1) << count));
  }
  IntView view;
  rs_view_int(&view, value);
  BigInt *big = rs_big_new(view.length + count / LIMB_BITS + 1);
  if (!big) return RS_ERROR;
  Limb *shifted = big->limbs + count / LIMB_BITS;
  shifted[view.length] = rs_limbs_shift_left(shifted, view.limbs, view.length, count % LIMB_BITS);
  return rs_big_finish(big, view.negative);
}

static Value invert(Value value) { return rs_int_subtract(RS_SMALL(-1), value); }

Value rs_int_shift_right(Value value, uint64_t count) {
  if (!value) return RS_ERROR;
  if (rs_is_small(value)) return rs_small(rs_as_small(value) >> (count < 63 ? count : 63));
  uint64_t word;
  if (count < 64 && rs_as_word(value, &word)) return rs_int_from_uint64(word >> count, false);
  const BigInt *source = rs_as_big(value);
  if (source->negative) return invert(rs_int_shift_right(invert(value), count));
  uint64_t dropped = count / LIMB_BITS;
  if (dropped >= source->length) return RS_SMALL(0);
  BigInt *big = rs_big_new(source->length - dropped);
  if (!big) return RS_ERROR;
  rs_limbs_shift_right(big->limbs, source->limbs + dropped, big->length, count % LIMB_BITS);
  return rs_big_finish(big, false);
}

Value rs_int_bit_length(Value value) { return rs_small(rs_int_bits(value)); }

Value rs_int_to_bytes(Value value, int64_t count, bool lowest_first) {
  if (count < 0) count = 0;
  uint8_t *bytes = rs_allocate(RS_NO_POINTERS, (uint64_t)count + 1);
  if (!bytes) return RS_ERROR;
  IntView view;
  rs_view_int(&view, value);
  Complement state = complement_if(view.negative);
  Limb limb = 0;
  for (int64_t index = 0; index < count; index++, limb >>= 8) {
    if (index % 4 == 0) limb = complement_next(&state, rs_limb_at(&view, (uint64_t)index / 4));
    bytes[lowest_first ? index : count - 1 - index] = (uint8_t)limb;
  }
  return rs_bytes_from(bytes, (size_t)count);
}

Value rs_int_from_bytes(Bytes *bytes, bool lowest_first) {
  BigInt *big = rs_big_new(((uint64_t)bytes->length + 3) / 4);
  if (!big) return RS_ERROR;
  for (int64_t index = 0; index < bytes->length; index++) {
    big->limbs[index / 4] |= (Limb)bytes->data[lowest_first ? index : bytes->length - 1 - index] << index % 4 * 8;
  }
  return rs_big_finish(big, false);
}
