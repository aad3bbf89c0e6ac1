// How a str is stored. All compiled code includes this for its constants, so it holds nothing else.
#ifndef RSVP_STR_H
#define RSVP_STR_H

#include "../object.h"

// Code points in the narrowest of 1, 2 or 4 bytes that holds them all, and then a zero one.
struct Str {
  Object header;
  int64_t length;
  int64_t hash;  // 0 until it is computed
  uint8_t width;
  bool ascii;
  _Alignas(4) uint8_t data[];
};

// The initialiser of a static Str, from an ASCII string literal.
#define RS_STATIC_STR(literal) \
  { .header = {&rs_str_layout}, .length = sizeof(literal) - 1, .width = 1, .ascii = true, .data = literal }

#endif
