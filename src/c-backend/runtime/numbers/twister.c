// The Mersenne Twister, MT19937, over a state that the library keeps in a bytearray.
#include "../rsvp.h"

#define WORDS 624
#define MIDDLE 397
#define TWIST UINT32_C(0x9908b0df)
// The words, and then the position of the next one to use.
#define STATE_BYTES ((WORDS + 1) * 4)

static uint32_t read_word(const uint8_t *state, size_t index) {
  const uint8_t *at = state + index * 4;
  return at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

static void write_word(uint8_t *state, size_t index, uint32_t word) {
  uint8_t *at = state + index * 4;
  at[0] = (uint8_t)word, at[1] = (uint8_t)(word >> 8), at[2] = (uint8_t)(word >> 16), at[3] = (uint8_t)(word >> 24);
}

static uint32_t scramble(uint32_t word, uint32_t factor) { return (word ^ word >> 30) * factor; }

// The generator's standard initialisation from a key.
Value rs_twister_seed(Bytes *key) {
  size_t key_length = (size_t)key->length / 4, keyed_steps = key_length > WORDS ? key_length : WORDS;
  if (key_length == 0) return rs_fail("ValueError", "invalid state");
  uint8_t state[STATE_BYTES];
  write_word(state, 0, 19650218);
  for (uint32_t index = 1; index < WORDS; index++) {
    write_word(state, index, scramble(read_word(state, index - 1), 1812433253) + index);
  }
  uint32_t previous = read_word(state, 0);
  for (size_t step = 0; step < keyed_steps + WORDS - 1; step++) {
    uint32_t index = (uint32_t)(step % (WORDS - 1)) + 1, place = (uint32_t)(step % key_length);
    bool is_keyed = step < keyed_steps;
    uint32_t mixed = read_word(state, index) ^ scramble(previous, is_keyed ? 1664525 : 1566083941);
    previous = is_keyed ? mixed + read_word(key->data, place) + place : mixed - index;
    write_word(state, index, previous);
  }
  write_word(state, 0, 0x80000000);
  write_word(state, WORDS, WORDS);
  return rs_bytes_from(state, sizeof state);
}

static void refill(uint8_t *state) {
  for (size_t index = 0; index < WORDS; index++) {
    uint32_t joined = (read_word(state, index) & 0x80000000) | (read_word(state, (index + 1) % WORDS) & 0x7fffffff);
    write_word(state, index, read_word(state, (index + MIDDLE) % WORDS) ^ joined >> 1 ^ (-(joined & 1) & TWIST));
  }
}

static uint32_t next_bits(uint8_t *state, int count) {
  uint32_t position = read_word(state, WORDS);
  if (position >= WORDS) {
    refill(state);
    position = 0;
  }
  write_word(state, WORDS, position + 1);
  uint32_t word = read_word(state, position);
  word ^= word >> 11;
  word ^= word << 7 & 0x9d2c5680;
  word ^= word << 15 & 0xefc60000;
  return (word ^ word >> 18) >> (32 - count);
}

Value rs_twister_bits(ByteArray *state, int64_t count) {
  if (state->length != STATE_BYTES || count < 1 || count > 32) return rs_fail("ValueError", "invalid state");
  return rs_small(next_bits(state->data, (int)count));
}

Value rs_twister_float(ByteArray *state) {
  if (state->length != STATE_BYTES) return rs_fail("ValueError", "invalid state");
  double upper = next_bits(state->data, 27);
  return rs_float((upper * 0x1p26 + next_bits(state->data, 26)) * 0x1p-53);
}
