// The primitives of `re`: finding matches, and cutting their parts out of the subject.

#include "regex.h"

#include "../text/internal.h"

// A search of many matches gets more fuel for each character, so its time is still bounded by the size of the text.
enum { FUEL = 1 << 25, FUEL_PER_CHARACTER = 256 };

// An initialiser would clear the sieve, which takes as long as a short match.
static void start_search(Search *search, const Tuple *program, Str *text, int64_t end, int64_t fuel) {
  search->program = program;
  search->text = text;
  search->end = end;
  search->fuel = fuel;
  search->misses = 0;
}

Value rs_regex_find(Tuple *program, Str *text, int64_t start, int64_t end, int64_t least_end, bool scans) {
  Search search;
  start_search(&search, program, text, end, FUEL);
  Verdict verdict = rs_regex_search(&search, start, least_end, scans);
  if (verdict != MATCHED) return verdict == NO_MATCH ? RS_NONE : rs_small(rs_regex_registers[0]);
  Value items[MAX_REGISTERS];
  for (int64_t index = 0; index < search.register_count; index++) items[index] = rs_small(rs_regex_registers[index]);
  return rs_list_of((size_t)search.register_count, items);
}

// The registers are those of a list or, without one, the matcher's own.
typedef struct {
  Str *text;
  bool is_binary;
  Value absent;
  const List *registers;
  int64_t register_count;
} Match;

static Str *text_of(Value subject) {
  return rs_is_str(subject) ? rs_as_str(subject) : rs_is_bytes(subject) ? rs_as_bytes(subject)->text : NULL;
}

static Value cut(const Match *match, int64_t start, int64_t stop) {
  stop = rs_text_clamp(stop, 0, match->text->length);
  Value piece = rs_substring(match->text, rs_text_clamp(start, 0, stop), stop);
  return match->is_binary ? rs_bytes_around(piece) : piece;
}

RS_INLINE int64_t register_at(const Match *match, int64_t index) {
  return match->registers ? rs_as_small(match->registers->items[index]) : rs_regex_registers[index];
}

static Value simple_part(const Match *match, Value part) {
  if (!rs_is_small(part)) return part;
  int64_t group = rs_as_small(part);
  if (group < 0 || group >= match->register_count / 2 || register_at(match, 2 * group + 1) < 0) return match->absent;
  return cut(match, register_at(match, 2 * group), register_at(match, 2 * group + 1));
}

static Value part_of(const Match *match, Value part) {
  if (!rs_is_tuple(part)) return simple_part(match, part);
  const Tuple *parts = rs_as_tuple(part);
  if (parts->length == 0) return part;
  Value result = rs_tuple_of((size_t)parts->length, parts->items);
  for (int64_t index = 0; result && index < parts->length; index++) {
    Value piece = simple_part(match, parts->items[index]);
    if (!piece) return RS_ERROR;
    rs_as_tuple(result)->items[index] = piece;
  }
  return result;
}

Value rs_regex_part(Value subject, List *registers, Value part, Value absent) {
  Match match = {text_of(subject), rs_is_bytes(subject), absent, registers, registers->length};
  return match.text ? part_of(&match, part) : rs_fail("TypeError", "expected string or bytes-like object");
}

// False after an error.
static bool add(Value pieces, Value piece) { return piece && rs_list_append(rs_as_list(pieces), piece); }

Value rs_regex_gather(Tuple *program, Value subject, int64_t start, int64_t end, int64_t limit, Tuple *parts,
                      Value absent) {
  Match match = {text_of(subject), rs_is_bytes(subject), absent, NULL, 0};
  if (!match.text) return RS_DECLINED;
  Search search;
  start_search(&search, program, match.text, end, FUEL + FUEL_PER_CHARACTER * match.text->length);
  bool keeps_gaps = parts->length > 0 && parts->items[0] == RS_NONE;
  Value pieces = rs_list_new();
  int64_t least_end = 0;
  do {
    Verdict verdict = rs_regex_search(&search, start, least_end, true);
    if (verdict == GAVE_UP) return RS_DECLINED;
    if (verdict == NO_MATCH) break;
    match.register_count = search.register_count;
    if (keeps_gaps && !add(pieces, cut(&match, start, rs_regex_registers[0]))) return RS_ERROR;
    for (int64_t index = keeps_gaps; index < parts->length; index++) {
      if (!add(pieces, part_of(&match, parts->items[index]))) return RS_ERROR;
    }
    start = rs_regex_registers[1];
    least_end = start == rs_regex_registers[0] ? start + 1 : 0;
  } while (--limit != 0);
  return !keeps_gaps || add(pieces, cut(&match, start, end)) ? pieces : RS_ERROR;
}
