// How a str is stored.
#ifndef RSVP_STR_H
#define RSVP_STR_H

#include "../object.h"

// Code points in the narrowest of 1, 2 or 4 bytes that holds them all. Nothing marks their end.
struct Str {
  Object header;
  int64_t length;
  int64_t hash;   // 0 until it is computed
  uint8_t *data;  // just after this struct, in a literal, or in a buffer that longer strs may share
  uint8_t width;
  bool ascii;
  bool in_buffer;
};

// The initialiser of a static Str, from an ASCII string literal. Given its hash, it is never written and may be const.
#define RS_HASHED_STR(literal, known_hash) \
  { {&rs_str_layout}, sizeof(literal) - 1, known_hash, (uint8_t *)literal, .width = 1, .ascii = true }
#define RS_STATIC_STR(literal) RS_HASHED_STR(literal, 0)

#endif
