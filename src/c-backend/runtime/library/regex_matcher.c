// The backtracking matcher of lib/re/_engine.py. It gives up on an attempt that is long or meets a wide character which
// the library has yet to judge, and the library's matcher, which can be interrupted, makes that one.
//
// The program is the tuple that lib/re/_flat.py makes. Its offsets are checked as they are used, and a bad one is
// another reason to give up.

#include "regex.h"

enum {
  CHAR, ONE_OF, RUN, FIRM_RUN, FORK, OPEN, CLOSE, ACCEPT, TEXT, ANCHOR, LAZY_RUN, ENTER_LOOP, LOOP, LAZY_LOOP, LOOK,
  LOOK_NOT, ATOMIC, REFERENCE, IF_GROUP,
};
enum { TEXT_START, LINE_START, TEXT_END, LAST_LINE_END, LINE_END, WORD_EDGE };
enum { STRANGER = '0', MEMBER = '1', UNKNOWN = '?' };
enum { WIDE = 256, MAX_DEPTH = 32, TRAIL_SIZE = 1 << 15, FAILED = -1 };

typedef struct {
  Value tables, answers, prefix, register_count, entry, shortest, anchored, guard, leading_run;
} Header;

typedef struct {
  Value operation, next, other, value, low, high, chars, guard;
} Step;

// Something to retry; or, without a step, a register and its earlier value.
typedef struct {
  const Step *step;
  int64_t first, second;
} Mark;

typedef struct {
  const Value *code;
  const uint8_t *tables;
  uint64_t length;
  uint64_t last_step, last_table;  // the highest offsets at which a whole one is in bounds
  Str *text;
  int64_t end;
  int64_t register_count;
  int64_t fuel;  // negative once the matcher has given up, after which no result counts
} Matcher;

int64_t rs_regex_registers[MAX_REGISTERS + 1];

// Scratch space, which means nothing between calls. The trail has room for what one step may add beyond its size.
static int64_t *const registers = rs_regex_registers;
static Mark trail[TRAIL_SIZE + MAX_REGISTERS + 4];

RS_INLINE uint64_t checked(Matcher *matcher, Value offset, uint64_t last) {
  if (RS_LIKELY(offset >> 1 <= last)) return offset >> 1;
  matcher->fuel = -1;
  return 0;
}

RS_INLINE const Step *step_at(Matcher *matcher, Value offset) {
  return (const Step *)(matcher->code + checked(matcher, offset, matcher->last_step));
}

RS_INLINE const uint8_t *table_at(Matcher *matcher, Value offset) {
  return matcher->tables + checked(matcher, offset, matcher->last_table);
}

RS_INLINE int64_t count_in(Value field) { return (uint32_t)(field >> 1); }
RS_INLINE int64_t register_in(Value field) { return (field >> 1) % MAX_REGISTERS; }
RS_INLINE int64_t lesser(int64_t left, int64_t right) { return left < right ? left : right; }

// What the library has found for a wide character that a table cannot tell.
static uint8_t answer_for(Matcher *matcher, const uint8_t *table, uint32_t point) {
  const Tuple *all = rs_as_tuple(((const Header *)matcher->code)->answers);
  int64_t index = (table - matcher->tables) / (WIDE + 1);
  const ByteArray *answers =
      index < all->length && rs_is_bytearray(all->items[index]) ? rs_as_bytearray(all->items[index]) : NULL;
  uint8_t answer = answers && point < answers->length ? answers->data[point] : 0;
  if (!answer) matcher->fuel = -1;
  return answer;
}

RS_INLINE uint8_t entry_for(Matcher *matcher, const uint8_t *table, int64_t position) {
  uint32_t point = rs_point_at(matcher->text, position);
  if (RS_LIKELY(point < WIDE)) return table[point];
  return table[WIDE] == UNKNOWN ? answer_for(matcher, table, point) : table[WIDE];
}

RS_INLINE bool has(Matcher *matcher, Value table, int64_t position) {
  return entry_for(matcher, table_at(matcher, table), position) == MEMBER;
}

RS_INLINE bool allows(Matcher *matcher, Value guard, int64_t position) {
  return guard == RS_SMALL(0) || (position < matcher->end && has(matcher, guard, position));
}

// The first position, up to `limit`, at which the table's entry is not `entry`.
RS_INLINE int64_t skip(Matcher *matcher, Value offset, uint8_t entry, int64_t position, int64_t limit) {
  const uint8_t *table = table_at(matcher, offset);
  if (RS_LIKELY(matcher->text->width == 1)) {
    const uint8_t *data = matcher->text->data;
    while (position < limit && table[data[position]] == entry) position++;
  } else {
    while (position < limit && entry_for(matcher, table, position) == entry) position++;
  }
  return position;
}

static bool at_anchor(Matcher *matcher, const Step *step, int64_t position) {
  int64_t end = matcher->end, kind = count_in(step->value);
  switch (kind) {
    case TEXT_START: return position == 0;
    case TEXT_END: return position == end;
    case LINE_START: return position == 0 || rs_point_at(matcher->text, position - 1) == '\n';
    case LINE_END: return position == end || rs_point_at(matcher->text, position) == '\n';
    case LAST_LINE_END: return position == end || (position == end - 1 && rs_point_at(matcher->text, position) == '\n');
  }
  bool before = position > 0 && has(matcher, step->chars, position - 1);
  bool after = position < end && has(matcher, step->chars, position);
  return end > 0 && (before != after) == (kind == WORD_EDGE);
}

RS_INLINE int64_t after_text(Matcher *matcher, const Step *step, int64_t position) {
  int64_t first = count_in(step->value), length = count_in(step->low);
  if (position + length > matcher->end || (uint64_t)(first + length) > matcher->length) return FAILED;
  for (int64_t at = 0; at < length; at++) {
    if (rs_small(rs_point_at(matcher->text, position + at)) != matcher->code[first + at]) return FAILED;
  }
  return position + length;
}

static int64_t after_reference(Matcher *matcher, const Step *step, int64_t position) {
  int64_t start = registers[register_in(step->value)], stop = registers[register_in(step->value) + 1];
  int64_t length = stop - start;
  if (start < 0 || length < 0 || stop > matcher->end || position + length > matcher->end) return FAILED;
  bool folds_case = step->low != RS_SMALL(0);
  matcher->fuel = folds_case ? -1 : matcher->fuel - length;
  for (int64_t at = 0; at < length; at++) {
    if (rs_point_at(matcher->text, position + at) != rs_point_at(matcher->text, start + at)) return FAILED;
  }
  return position + length;
}

static int64_t extend_lazily(Matcher *matcher, const Step *step, int64_t position, int64_t limit) {
  while (position < limit && has(matcher, step->chars, position)) {
    matcher->fuel--;
    if (allows(matcher, step->guard, ++position)) return position;
  }
  return FAILED;
}

RS_INLINE Mark *assign(Mark *top, int64_t index, int64_t value) {
  *top = (Mark){NULL, index, registers[index]};
  registers[index] = value;
  return top + 1;
}

RS_INLINE Mark *set_loop(Mark *top, const Step *step, int64_t count, int64_t position) {
  return assign(assign(top, register_in(step->value), count), register_in(step->value) + 1, position);
}

// Where a match ends, or FAILED with the registers as they were. It uses the trail from `base` up. A step that succeeds
// continues the outer loop; one that fails breaks to the inner loop, which unwinds the trail.
static int64_t execute(Matcher *matcher, Value next, int64_t position, int64_t least_end, Mark *base, int depth) {
  const int64_t end = matcher->end;
  if (depth > MAX_DEPTH) matcher->fuel = -1;
  for (Mark *top = base;;) {
    const Step *step = step_at(matcher, next);
    if (RS_UNLIKELY(top > trail + TRAIL_SIZE)) matcher->fuel = -1;
    if (RS_UNLIKELY(--matcher->fuel < 0)) return FAILED;
    next = step->next;
    int64_t operation = count_in(step->operation);
    switch (operation) {
      case CHAR:
        if (position < end && rs_small(rs_point_at(matcher->text, position++)) == step->value) continue;
        break;
      case ONE_OF:
        if (position < end && has(matcher, step->chars, position++)) continue;
        break;
      case RUN:
      case FIRM_RUN: {
        int64_t least = position + count_in(step->low);
        position = skip(matcher, step->chars, MEMBER, position, lesser(end, position + count_in(step->high)));
        if (position < least) break;
        matcher->fuel -= position - least;
        if (operation == RUN && position > least) *top++ = (Mark){step, position, least};
        continue;
      }
      case FORK:
        if (allows(matcher, step->guard, position)) *top++ = (Mark){step, position, 0};
        else next = step->other;
        continue;
      case OPEN: top = assign(top, register_in(step->value), position); continue;
      case CLOSE:
        top = assign(top, register_in(step->value), position);
        top = assign(top, register_in(step->low), register_in(step->value) / 2);
        continue;
      case ACCEPT:
        if (position >= least_end) return position;
        break;
      case TEXT:
        if ((position = after_text(matcher, step, position)) >= 0) continue;
        break;
      case REFERENCE:
        if ((position = after_reference(matcher, step, position)) >= 0) continue;
        break;
      case ANCHOR:
        if (at_anchor(matcher, step, position)) continue;
        break;
      case LAZY_RUN: {
        int64_t least = position + count_in(step->low);
        if (least > end || skip(matcher, step->chars, MEMBER, position, least) < least) break;
        *top++ = (Mark){step, least, lesser(end, position + count_in(step->high))};
        position = least;
        continue;
      }
      case ENTER_LOOP: top = set_loop(top, step, 0, -1); continue;
      case LOOP:
      case LAZY_LOOP: {
        int64_t count = registers[register_in(step->value)], previous = registers[register_in(step->value) + 1];
        if (count >= count_in(step->low)) {
          if (count >= count_in(step->high) || position == previous) continue;
          *top++ = (Mark){step, position, count};
          if (operation == LAZY_LOOP) continue;
          previous = position;
        }
        top = set_loop(top, step, count + 1, previous);
        next = step->other;
        continue;
      }
      case IF_GROUP:
        if (registers[register_in(step->value) + 1] < 0) next = step->other;
        continue;
      default: {
        // These drop their body's trail, so every register is saved first.
        for (int64_t index = 2; index < matcher->register_count; index++) top = assign(top, index, registers[index]);
        int64_t from = position - count_in(step->value);
        int64_t reached = from < 0 ? FAILED : execute(matcher, step->other, from, 0, top, depth + 1);
        if ((reached < 0) != (operation == LOOK_NOT)) break;
        if (operation == ATOMIC) position = reached;
        continue;
      }
    }
    for (;;) {
      if (top == base) return FAILED;
      Mark mark = *--top;
      if (!mark.step) {
        registers[mark.first] = mark.second;
        continue;
      }
      position = mark.first;
      operation = count_in(mark.step->operation);
      if (operation == RUN) {
        do position--;
        while (position > mark.second && !allows(matcher, mark.step->guard, position));
        if (position > mark.second) top++->first = position;
      } else if (operation == LAZY_RUN) {
        if ((position = extend_lazily(matcher, mark.step, position, mark.second)) < 0) continue;
        top++->first = position;
      } else if (operation == LAZY_LOOP) {
        top = set_loop(top, mark.step, mark.second + 1, position);
      }
      next = operation == FORK || operation == LAZY_LOOP ? mark.step->other : mark.step->next;
      break;
    }
  }
}

// The first place from `position` on at which a match could begin, or one beyond the end.
static int64_t candidate(Matcher *matcher, const Header *header, int64_t position) {
  int64_t end = matcher->end;
  if (rs_is_str(header->prefix) && rs_as_str(header->prefix)->length > 0) {
    int64_t found = rs_as_small(rs_str_search(matcher->text, rs_as_str(header->prefix), position, end, false));
    return found < 0 ? end + 1 : found;
  }
  if (header->guard == RS_SMALL(0)) return position;
  position = skip(matcher, header->guard, STRANGER, position, end);
  return position == end ? end + 1 : position;
}

// A search that keeps failing pays for a sieve, which tests the first few characters of a match together.
enum { MISSES_BEFORE_SIEVE = 256, SIEVE_DEPTH = 8, SIEVE_STEPS = 1024 };

static void admit(uint8_t *sieve, const uint8_t *table, unsigned offsets) {
  for (int point = 0; point < WIDE; point++) sieve[point] |= (uint8_t)(!table || table[point] == MEMBER ? offsets : 0);
}

// Admit whatever may be met from a step on. When in doubt, or out of `steps`, that is everything.
static void weave(Matcher *matcher, uint8_t *sieve, Value next, int64_t offset, int *steps) {
  while (offset < SIEVE_DEPTH) {
    const Step *step = step_at(matcher, next);
    int64_t operation = --*steps < 0 ? ACCEPT : count_in(step->operation);
    int64_t first = count_in(step->value), count = count_in(step->low);
    next = step->next;
    if (operation == FORK) {
      weave(matcher, sieve, step->other, offset, steps);
    } else if (operation == CHAR) {
      sieve[first % WIDE] |= (uint8_t)(1 << offset++);
    } else if (operation == TEXT && (uint64_t)(first + count) <= matcher->length) {
      for (int64_t at = 0; at < count && offset < SIEVE_DEPTH; at++) {
        sieve[count_in(matcher->code[first + at]) % WIDE] |= (uint8_t)(1 << offset++);
      }
    } else if (operation == ONE_OF) {
      admit(sieve, table_at(matcher, step->chars), 1u << offset++);
    } else if (operation == RUN || operation == FIRM_RUN || operation == LAZY_RUN) {
      int64_t most = lesser(count_in(step->high), SIEVE_DEPTH);
      admit(sieve, table_at(matcher, step->chars), ((1u << most) - 1) << offset);
      for (int64_t taken = count + 1; taken <= most; taken++) weave(matcher, sieve, next, offset + taken, steps);
      offset += count;
    } else if (operation != OPEN && operation != CLOSE && operation != ANCHOR) {
      admit(sieve, NULL, 0xffu << offset);
      return;
    }
  }
}

// The first place from `position` on that passes, or else the first that is too near the end to tell.
static int64_t sift(const Search *search, int64_t position) {
  const uint8_t *data = search->text->data;
  unsigned alive = 0;
  for (int64_t at = position; at < search->end; at++) {
    alive = (alive << 1 | 1) & search->sieve[data[at]];
    if (alive >> (SIEVE_DEPTH - 1)) return at - (SIEVE_DEPTH - 1);
  }
  return search->end - position < SIEVE_DEPTH ? position : search->end - (SIEVE_DEPTH - 1);
}

static void note_miss(Search *search, Matcher *matcher, const Header *header) {
  if (search->text->width != 1 || ++search->misses != MISSES_BEFORE_SIEVE) return;
  int steps = SIEVE_STEPS;
  memset(search->sieve, 0, sizeof search->sieve);
  weave(matcher, search->sieve, header->entry, 0, &steps);
}

static bool has_header(const Tuple *program) {
  const Header *header = (const Header *)program->items;
  if ((size_t)program->length * sizeof(Value) < sizeof(Header) + sizeof(Step)) return false;
  int64_t count = count_in(header->register_count);
  if (count < 2 || count > MAX_REGISTERS || !rs_is_tuple(header->answers)) return false;
  return rs_is_str(header->tables) && rs_as_str(header->tables)->length > WIDE;
}

Verdict rs_regex_search(Search *search, int64_t start, int64_t least_end, bool scans) {
  const Tuple *program = search->program;
  const Header *header = (const Header *)program->items;
  int64_t end = search->end;
  if (start < 0 || start > end || end > search->text->length) return NO_MATCH;
  registers[0] = start;
  if (!has_header(program)) return GAVE_UP;
  const Str *tables = rs_as_str(header->tables);
  Matcher matcher = {
      .code = program->items,
      .tables = tables->data,
      .length = (uint64_t)program->length,
      .last_step = (uint64_t)program->length - sizeof(Step) / sizeof(Value),
      .last_table = (uint64_t)tables->length - WIDE - 1,
      .text = search->text,
      .end = end,
      .register_count = search->register_count = count_in(header->register_count),
      .fuel = search->fuel,
  };
  for (int64_t index = 2; index < matcher.register_count; index++) registers[index] = -1;
  int64_t last_start = lesser(end - count_in(header->shortest), !scans ? start : header->anchored == RS_TRUE ? 0 : end);
  for (int64_t position = start; position <= last_start; position++) {
    if (search->misses >= MISSES_BEFORE_SIEVE) position = sift(search, position);
    else if (scans) position = candidate(&matcher, header, position);
    if (position > last_start) break;
    registers[1] = execute(&matcher, header->entry, position, least_end, trail, 0);
    registers[0] = position;
    search->fuel = matcher.fuel;
    if (matcher.fuel < 0) return GAVE_UP;
    if (registers[1] >= 0) return MATCHED;
    if (!scans) break;
    note_miss(search, &matcher, header);
    if (header->leading_run == RS_SMALL(0)) continue;
    position = skip(&matcher, header->leading_run, MEMBER, position, end);
  }
  return NO_MATCH;
}
