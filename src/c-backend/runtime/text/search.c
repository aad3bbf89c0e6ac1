// Finding substrings, and what is built on that: counting, splitting, replacing and stripping.

#include "internal.h"

RS_INLINE bool is_space(uint32_t point) {
  if (RS_LIKELY(point < 0x85)) return point <= 0x20 && (point >= 0x1c || (point >= 0x09 && point <= 0x0d));
  return point == 0x85 || point == 0xa0 || point == 0x1680 || (point >= 0x2000 && point <= 0x200a) ||
         point == 0x2028 || point == 0x2029 || point == 0x202f || point == 0x205f || point == 0x3000;
}

RS_INLINE bool matches_at(const Str *text, const Str *part, int64_t position) {
  if (position < 0 || position + part->length > text->length) return false;
  for (int64_t index = 0; index < part->length; index++) {
    if (rs_point_at(text, position + index) != rs_point_at(part, index)) return false;
  }
  return true;
}

// The first occurrence between two positions within the text, or -1.
static int64_t find_between(const Str *text, const Str *part, int64_t start, int64_t stop) {
  int64_t last = stop - part->length;
  if (last < start || part->width > text->width) return -1;
  if (part->length == 0) return start;
  for (int64_t position = start; position <= last; position++) {
    if (text->width == 1) {
      const uint8_t *found = memchr(text->data + position, part->data[0], (size_t)(last - position + 1));
      if (!found) break;
      position = found - text->data;
      if (part->length == 1 || memcmp(found, part->data, (size_t)part->length) == 0) return position;
    } else if (matches_at(text, part, position)) {
      return position;
    }
  }
  return -1;
}

static int64_t find_from(const Str *text, const Str *part, int64_t start) {
  return find_between(text, part, start, text->length);
}

Value rs_str_search(Str *text, Str *part, int64_t start, int64_t stop, bool backwards) {
  if (start < 0) start = 0;
  if (stop > text->length) stop = text->length;
  if (!backwards) return rs_small(find_between(text, part, start, stop));
  for (int64_t position = stop - part->length; position >= start; position--) {
    if (matches_at(text, part, position)) return rs_small(position);
  }
  return rs_small(-1);
}

Value rs_str_contains(Str *text, Str *part) { return rs_bool(find_from(text, part, 0) >= 0); }
Value rs_str_find(Str *text, Str *part) { return rs_small(find_from(text, part, 0)); }

Value rs_str_find_from(Str *text, Str *part, int64_t start) {
  return start < 0 ? RS_DECLINED : rs_small(find_from(text, part, start));
}

Value rs_str_index(Str *text, Str *part) {
  int64_t found = find_from(text, part, 0);
  return found < 0 ? RS_DECLINED : rs_small(found);
}

static int64_t count_occurrences(const Str *text, const Str *part) {
  if (part->length == 0) return text->length + 1;
  int64_t count = 0;
  if (part->length == 1 && (text->width | part->width) == 1) {
    // A character that is worth counting is usually frequent, and each search would cost more than it skips.
    for (int64_t index = 0; index < text->length; index++) count += text->data[index] == part->data[0];
    return count;
  }
  for (int64_t found = find_from(text, part, 0); found >= 0; found = find_from(text, part, found + part->length)) {
    count++;
  }
  return count;
}

Value rs_str_count(Str *text, Str *part) { return rs_small(count_occurrences(text, part)); }
Value rs_str_starts(Str *text, Str *part) { return rs_bool(matches_at(text, part, 0)); }
Value rs_str_ends(Str *text, Str *part) { return rs_bool(matches_at(text, part, text->length - part->length)); }

Value rs_str_starts_at(Str *text, Str *part, int64_t position) {
  return position < 0 ? RS_DECLINED : rs_bool(matches_at(text, part, position));
}

// The pieces of a split. The first few wait on the stack, so that a short list is made once, at its size.
enum { FEW_PIECES = 32 };

typedef struct {
  size_t count;
  Value list;  // RS_UNBOUND while the pieces fit in `first`
  Value first[FEW_PIECES];
} Pieces;

static void start_pieces(Pieces *pieces) {
  pieces->count = 0;
  pieces->list = RS_UNBOUND;
}

static Value finish_pieces(const Pieces *pieces) {
  return pieces->list ? pieces->list : rs_list_of(pieces->count, pieces->first);
}

// A stale copy of the list on the stack must not keep the pieces alive while MemoryError is handled.
static bool abandon(const Pieces *pieces) {
  if (!pieces->list) return false;
  List *list = rs_as_list(pieces->list);
  memset(list->items, 0, (size_t)list->length * sizeof(Value));
  list->length = 0;
  return false;
}

// False after MemoryError.
static bool add_piece(Pieces *pieces, Str *text, int64_t start, int64_t stop) {
  Value piece = rs_substring(text, start, stop);
  if (!piece) return abandon(pieces);
  if (pieces->count < FEW_PIECES) {
    pieces->first[pieces->count++] = piece;
    return true;
  }
  pieces->list = finish_pieces(pieces);
  return (pieces->list && rs_list_append(rs_as_list(pieces->list), piece)) || abandon(pieces);
}

Value rs_str_words(Str *text) {
  Pieces words;
  start_pieces(&words);
  for (int64_t position = 0; position < text->length; position++) {
    int64_t start = position;
    while (position < text->length && !is_space(rs_point_at(text, position))) position++;
    if (position > start && !add_piece(&words, text, start, position)) return RS_ERROR;
  }
  return finish_pieces(&words);
}

Value rs_str_split_limited(Str *text, Str *separator, int64_t limit) {
  if (separator->length == 0) return rs_fail("ValueError", "empty separator");
  Pieces pieces;
  start_pieces(&pieces);
  int64_t start = 0;
  for (int64_t found; limit-- != 0 && (found = find_from(text, separator, start)) >= 0;) {
    if (!add_piece(&pieces, text, start, found)) return RS_ERROR;
    start = found + separator->length;
  }
  return add_piece(&pieces, text, start, text->length) ? finish_pieces(&pieces) : RS_ERROR;
}

Value rs_str_split(Str *text, Str *separator) { return rs_str_split_limited(text, separator, -1); }

Value rs_str_replace(Str *text, Str *old, Str *new) {
  int64_t count = count_occurrences(text, old), length;
  if (count == 0) return rs_value(text);
  // Taking out what is not ASCII may narrow the text, which joining the pieces works out.
  if (!old->ascii) {
    Value pieces = rs_str_split(text, old);
    return pieces ? rs_str_join(new, pieces) : RS_ERROR;
  }
  if (__builtin_mul_overflow(count, new->length - old->length, &length)) return rs_fail_memory();
  if (__builtin_add_overflow(length, text->length, &length)) return rs_fail_memory();
  Str *result = rs_allocate_str(length, rs_bound_of(text) | rs_bound_of(new));
  if (!result) return RS_ERROR;
  int64_t start = 0, offset = 0;
  for (int64_t done = 0; done < count; done++) {
    int64_t found = old->length == 0 ? done : find_from(text, old, start);
    rs_copy_points(result, offset, text, start, found - start);
    rs_copy_points(result, offset + found - start, new, 0, new->length);
    offset += found - start + new->length;
    start = found + old->length;
  }
  rs_copy_points(result, offset, text, start, text->length - start);
  return rs_value(result);
}

RS_INLINE bool is_among(uint32_t point, const Str *characters) {
  if (!characters) return is_space(point);
  for (int64_t index = 0; index < characters->length; index++) {
    if (rs_point_at(characters, index) == point) return true;
  }
  return false;
}

// Drop the given characters, or whitespace if they are NULL, from the chosen ends.
static Value trim(Str *text, bool left, bool right, const Str *characters) {
  int64_t start = 0, stop = text->length;
  while (left && start < stop && is_among(rs_point_at(text, start), characters)) start++;
  while (right && start < stop && is_among(rs_point_at(text, stop - 1), characters)) stop--;
  return rs_substring(text, start, stop);
}

Value rs_str_strip(Str *text) { return trim(text, true, true, NULL); }
Value rs_str_strip_left(Str *text) { return trim(text, true, false, NULL); }
Value rs_str_strip_right(Str *text) { return trim(text, false, true, NULL); }
Value rs_str_trim(Str *text, Str *characters) { return trim(text, true, true, characters); }
Value rs_str_trim_left(Str *text, Str *characters) { return trim(text, true, false, characters); }
Value rs_str_trim_right(Str *text, Str *characters) { return trim(text, false, true, characters); }

Value rs_str_is_space(Str *text) {
  for (int64_t index = 0; index < text->length; index++) {
    if (!is_space(rs_point_at(text, index))) return RS_FALSE;
  }
  return rs_bool(text->length > 0);
}
