// What the files of this folder share among themselves.
#ifndef RSVP_TEXT_INTERNAL_H
#define RSVP_TEXT_INTERNAL_H

#include "../rsvp.h"

extern Str rs_empty_str;

// A str's "bound" decides how it is stored. It is any number that needs as many bytes as the greatest code point and
// is below 128 just when that is. So the bitwise or of code points, or of bounds, is a bound of them all.
RS_INLINE uint32_t rs_bound_of(const Str *text) {
  return text->ascii ? 0x7f : text->width == 1 ? 0xff : text->width == 2 ? 0xffff : 0x1fffff;
}

RS_INLINE uint8_t rs_width_for(uint32_t bound) { return bound < 0x100 ? 1 : bound < 0x10000 ? 2 : 4; }

// The caller fills in the characters. NULL after MemoryError.
RS_INLINE Str *rs_allocate_str(int64_t length, uint32_t bound) {
  // The characters start in the padding at the end of the struct, so that a short word costs nothing more.
  enum { DATA_OFFSET = offsetof(Str, width) + sizeof(uint32_t) };
  uint8_t width = rs_width_for(bound);
  Str *text = rs_new_leaf(&rs_str_layout, rs_size_of(DATA_OFFSET, (uint64_t)length, width));
  if (RS_UNLIKELY(!text)) return NULL;
  text->length = length;
  text->data = (uint8_t *)text + DATA_OFFSET;
  text->width = width;
  text->ascii = bound < 0x80;
  return text;
}

RS_INLINE void rs_set_point(Str *text, int64_t index, uint32_t point) {
  void *data = text->data;
  if (RS_LIKELY(text->width == 1)) ((uint8_t *)data)[index] = (uint8_t)point;
  else if (text->width == 2) ((uint16_t *)data)[index] = (uint16_t)point;
  else ((uint32_t *)data)[index] = point;
}

// Copy `count` characters into a str that is being made, and that is wide enough for them.
RS_INLINE void rs_copy_points(Str *target, int64_t offset, const Str *source, int64_t start, int64_t count) {
  // Two overlapping moves beat a call of memcpy for the few characters that most pieces have.
  if (RS_LIKELY((target->width | source->width) == 1 && count <= 8)) {
    uint8_t *to = target->data + offset;
    const uint8_t *from = source->data + start;
    if (count >= 4) {
      memcpy(to, from, 4);
      memcpy(to + count - 4, from + count - 4, 4);
    } else if (count > 0) {
      to[0] = from[0], to[count / 2] = from[count / 2], to[count - 1] = from[count - 1];
    }
  } else if (target->width == source->width) {
    memcpy(target->data + offset * target->width, source->data + start * source->width, (size_t)count * source->width);
  } else {
    for (int64_t index = 0; index < count; index++) {
      rs_set_point(target, offset + index, rs_point_at(source, start + index));
    }
  }
}

// An index counted from the start, or -1 if it is out of range.
RS_INLINE int64_t rs_text_position(int64_t index, int64_t length) {
  int64_t position = index < 0 ? index + length : index;
  return (uint64_t)position < (uint64_t)length ? position : -1;
}

RS_INLINE int64_t rs_text_clamp(int64_t position, int64_t lowest, int64_t highest) {
  return position < lowest ? lowest : position > highest ? highest : position;
}

// The characters between two positions within the text.
Value rs_substring(Str *text, int64_t start, int64_t stop);
// The bytes that wrap a str of width 1. An error or DECLINED passes through.
Value rs_bytes_around(Value text);

#endif
