// Records of numbers, for `struct`. Each item passes through a small array, in which it has the layout of `array`.

#include <math.h>

#include "../rsvp.h"

enum { PADDING = 'x', WIDEST = 8 };
#define LARGEST_SINGLE 3.4e38

// 0 for a character that is neither padding nor a numeric type code.
static int size_of_code(uint8_t code) {
  switch (code) {
    case PADDING: case 'b': case 'B': return 1;
    case 'h': case 'H': return 2;
    case 'i': case 'I': case 'f': return 4;
    case 'q': case 'Q': case 'd': return 8;
    default: return 0;
  }
}

// The record's size, or -1. `count` gets the number of its items.
static int64_t measure(const Str *codes, int64_t *count) {
  if (!codes->ascii) return -1;
  int64_t size = *count = 0;
  for (int64_t index = 0; index < codes->length; index++) {
    if (size_of_code(codes->data[index]) == 0) return -1;
    size += size_of_code(codes->data[index]);
    *count += codes->data[index] != PADDING;
  }
  return size;
}

static void copy_item(uint8_t *to, const uint8_t *from, int size, bool reverses) {
  for (int byte = 0; byte < size; byte++) to[byte] = from[reverses ? size - 1 - byte : byte];
}

Value rs_record_pack(Str *codes, bool highest_first, Tuple *items) {
  int64_t count, size = measure(codes, &count);
  if (size < 0 || count != items->length) return RS_DECLINED;
  uint8_t *record = rs_allocate(RS_NO_POINTERS, (uint64_t)size + 1), *next = record;
  if (!record) return RS_ERROR;
  const Value *item = items->items;
  for (int64_t index = 0; index < codes->length; index++) {
    uint8_t code = codes->data[index], bytes[WIDEST] = {0};
    if (code != PADDING) {
      ByteArray scratch = {.length = WIDEST, .data = bytes};
      if (rs_packed_store(&scratch, &rs_characters[code], RS_SMALL(0), *item) != RS_NONE) return RS_DECLINED;
      if (code == 'f' && fabs(rs_as_float(*item)) > LARGEST_SINGLE) return RS_DECLINED;
      item++;
    }
    copy_item(next, bytes, size_of_code(code), highest_first);
    next += size_of_code(code);
  }
  return rs_bytes_from(record, (size_t)size);
}

Value rs_record_unpack(Str *codes, bool highest_first, Bytes *record) {
  int64_t count;
  if (measure(codes, &count) != record->length) return RS_DECLINED;
  Value items = rs_list_new();
  const uint8_t *next = record->data;
  for (int64_t index = 0; index < codes->length; index++) {
    uint8_t code = codes->data[index], bytes[WIDEST];
    copy_item(bytes, next, size_of_code(code), highest_first);
    next += size_of_code(code);
    if (code == PADDING) continue;
    ByteArray scratch = {.length = WIDEST, .data = bytes};
    Value item = rs_packed_load(&scratch, &rs_characters[code], RS_SMALL(0));
    if (!item || !rs_list_append(rs_as_list(items), item)) return RS_ERROR;
  }
  return rs_list_to_tuple(rs_as_list(items));
}
