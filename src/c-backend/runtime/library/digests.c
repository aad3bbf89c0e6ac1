// The compression functions of MD5 (RFC 1321), and of SHA-1 and SHA-256 (FIPS 180-4).

#include <math.h>

#include "../rsvp.h"

enum { BLOCK_BYTES = 64, BLOCK_WORDS = 16, MD5_BYTES = 16, SHA1_BYTES = 20, SHA256_BYTES = 32, STEPS = 64 };

RS_INLINE uint32_t rotate(uint32_t word, int count) { return word << count | word >> (32 - count); }
RS_INLINE uint32_t rotate_right(uint32_t word, int count) { return rotate(word, 32 - count); }
static uint32_t fraction_bits(double value) { return (uint32_t)((value - floor(value)) * 0x1p32); }

static void mix_md5(uint32_t *state, const uint32_t *words) {
  static const uint8_t shifts[] = {7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21};
  static uint32_t sines[STEPS];
  for (int step = 0; !sines[STEPS - 1]; step++) sines[step] = fraction_bits(fabs(sin(step + 1)));
  uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
  for (int step = 0; step < STEPS; step++) {
    int round = step / 16;
    uint32_t mixed = round < 2 ? (round == 0 ? (b & c) | (~b & d) : (d & b) | (~d & c))
                               : (round == 2 ? b ^ c ^ d : c ^ (b | ~d));
    int index = round == 0 ? step : round == 1 ? 5 * step + 1 : round == 2 ? 3 * step + 5 : 7 * step;
    uint32_t total = a + mixed + sines[step] + words[index % BLOCK_WORDS];
    a = d, d = c, c = b, b += rotate(total, shifts[4 * round + step % 4]);
  }
  state[0] += a, state[1] += b, state[2] += c, state[3] += d;
}

static void mix_sha1(uint32_t *state, uint32_t *words) {
  static const uint32_t constants[] = {0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xca62c1d6};
  uint32_t a = state[0], b = state[1], c = state[2], d = state[3], e = state[4];
  for (int step = 0; step < 80; step++) {
    uint32_t *word = words + step;
    if (step >= BLOCK_WORDS) *word = rotate(word[-3] ^ word[-8] ^ word[-14] ^ word[-16], 1);
    int round = step / 20;
    uint32_t mixed = round == 0 ? (b & c) | (~b & d) : round == 2 ? (b & c) | (b & d) | (c & d) : b ^ c ^ d;
    uint32_t total = rotate(a, 5) + mixed + e + constants[round] + *word;
    e = d, d = c, c = rotate(b, 30), b = a, a = total;
  }
  state[0] += a, state[1] += b, state[2] += c, state[3] += d, state[4] += e;
}

static const uint32_t *roots_of_primes(void) {
  static uint32_t roots[STEPS];
  for (int number = 2, count = 0; !roots[STEPS - 1]; number++) {
    int factor = 2;
    while (number % factor != 0) factor++;
    if (factor == number) roots[count++] = fraction_bits(cbrt(number));
  }
  return roots;
}

RS_INLINE uint32_t blend(uint32_t word, int first, int second) {
  return rotate_right(word, first) ^ rotate_right(word, second);
}

static void mix_sha256(uint32_t *state, uint32_t *words) {
  const uint32_t *roots = roots_of_primes();
  uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
  uint32_t e = state[4], f = state[5], g = state[6], h = state[7];
  for (int step = 0; step < STEPS; step++) {
    uint32_t *word = words + step;
    if (step >= BLOCK_WORDS) {
      uint32_t early = blend(word[-15], 7, 18) ^ word[-15] >> 3, late = blend(word[-2], 17, 19) ^ word[-2] >> 10;
      *word = word[-16] + early + word[-7] + late;
    }
    uint32_t first = h + (blend(e, 6, 11) ^ rotate_right(e, 25)) + ((e & f) ^ (~e & g)) + roots[step] + *word;
    uint32_t second = (blend(a, 2, 13) ^ rotate_right(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    h = g, g = f, f = e, e = d + first, d = c, c = b, b = a, a = first + second;
  }
  state[0] += a, state[1] += b, state[2] += c, state[3] += d;
  state[4] += e, state[5] += f, state[6] += g, state[7] += h;
}

// How far a byte is shifted within its word.
RS_INLINE int shift_of(int index, bool lowest_first) { return 8 * (lowest_first ? index % 4 : 3 - index % 4); }

static void load(uint32_t *words, const uint8_t *bytes, int count, bool lowest_first) {
  memset(words, 0, (size_t)count);
  for (int index = 0; index < count; index++) {
    words[index / 4] |= (uint32_t)bytes[index] << shift_of(index, lowest_first);
  }
}

Value rs_digest_blocks(Bytes *before, Bytes *data) {
  int64_t size = before->length;
  if (size != MD5_BYTES && size != SHA1_BYTES && size != SHA256_BYTES) return rs_fail("ValueError", "invalid state");
  bool lowest_first = size == MD5_BYTES;
  uint32_t state[8], words[80];
  load(state, before->data, (int)size, lowest_first);
  for (int64_t start = 0; start + BLOCK_BYTES <= data->length; start += BLOCK_BYTES) {
    load(words, data->data + start, BLOCK_BYTES, lowest_first);
    if (size == MD5_BYTES) mix_md5(state, words);
    else if (size == SHA1_BYTES) mix_sha1(state, words);
    else mix_sha256(state, words);
  }
  uint8_t after[SHA256_BYTES];
  for (int index = 0; index < size; index++) {
    after[index] = (uint8_t)(state[index / 4] >> shift_of(index, lowest_first));
  }
  return rs_bytes_from(after, (size_t)size);
}
