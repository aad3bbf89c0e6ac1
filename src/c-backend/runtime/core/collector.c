// Finds what is alive. Any word that points to or into an allocation counts as a reference to it.
#include <stdlib.h>
#include <string.h>

#include "../tables.h"
#include "blocks.h"
#include "startup.h"

// A long array is scanned this many words at a time, so that its items do not all wait on the stack at once.
#define STRIDE 256
// How many cells are being fetched from memory while another is scanned.
#define LOOKAHEAD 8
#define GROUP 16
#define WIPED_WORDS 512
// For what reads the whole stack, the address sanitizer's gaps between variables included.
#define UNCHECKED __attribute__((no_sanitize("address")))

typedef uintptr_t __attribute__((may_alias)) Word;

typedef struct {
  const Word *start, *end;
} Stretch;

typedef struct {
  Stretch *items;
  size_t count, capacity;
} Stretches;

static Stretches roots, pending;
char *rs_stack_base;

static RS_COLD void grow(Stretches *list) {
  list->capacity = list->capacity ? list->capacity * 2 : 256;
  list->items = realloc(list->items, list->capacity * sizeof(Stretch));
  if (!list->items) rs_die_of_memory();
}

RS_INLINE void push(Stretches *list, const void *start, size_t size) {
  if (list->count == list->capacity) grow(list);
  list->items[list->count++] = (Stretch){start, (const Word *)start + size / sizeof(Word)};
}

// A module's variables are added one by one, and mostly lie side by side.
void rs_add_roots(void *start, size_t size) {
  Stretch *last = roots.count > 0 ? &roots.items[roots.count - 1] : NULL;
  const Word *end = (const Word *)start + size / sizeof(Word);
  if (last && last->end == start) last->end = end;
  else if (last && last->start == end) last->start = start;
  else push(&roots, start, size);
}

RS_INLINE void mark(const Arena *arena, size_t offset) {
  Block *block = &arena->blocks[offset >> BLOCK_SHIFT];
  size_t index = 0;
  if (RS_LIKELY(block->use == BLOCK_CELLS)) {
    index = (size_t)(((uint64_t)(offset % BLOCK_SIZE) * block->reciprocal) >> 32);
    // The block's tail is too short to be a cell.
    if ((index + 1) * block->size > BLOCK_SIZE) return;
  } else if (block->use == BLOCK_CONTINUED) {
    offset -= block->size << BLOCK_SHIFT;
    block -= block->size;
  } else if (block->use == BLOCK_FREE) {
    return;
  }
  uint64_t bit = UINT64_C(1) << (index % 64);
  if (block->marks[index / 64] & bit) return;
  block->marks[index / 64] |= bit;
  if (block->space != RS_SCANNED) return;
  char *cell = arena->start + offset / BLOCK_SIZE * BLOCK_SIZE + index * block->size;
  push(&pending, cell, block->size);
}

RS_INLINE Stretch take_pending(void) {
  Stretch stretch = pending.items[--pending.count];
  if (stretch.end - stretch.start > STRIDE) {
    pending.items[pending.count++].start += STRIDE;
    stretch.end = stretch.start + STRIDE;
  }
  __builtin_prefetch(stretch.start);
  return stretch;
}

// The roots and long lists of numbers mostly point nowhere, which this finds out with one branch for several words.
UNCHECKED static inline const Word *skip_groups(const Word *word, const Word *end, uintptr_t start, size_t extent) {
  for (; end - word >= GROUP; word += GROUP) {
    uintptr_t outside = UINTPTR_MAX;
    // The top bit is set for a word that is below the start, or not below the end.
    for (int index = 0; index < GROUP; index++) outside &= (word[index] - start) | (start + extent - 1 - word[index]);
    if ((intptr_t)outside >= 0) break;
  }
  return word;
}

UNCHECKED static size_t drain(void) {
  const Arena arena = rs_arena;
  size_t extent = arena.used << BLOCK_SHIFT, words = 0;
  Stretch fetching[LOOKAHEAD];
  for (size_t taken = 0, done = 0; pending.count > 0 || done < taken;) {
    while (pending.count > 0 && taken - done < LOOKAHEAD) fetching[taken++ % LOOKAHEAD] = take_pending();
    Stretch stretch = fetching[done++ % LOOKAHEAD];
    words += (size_t)(stretch.end - stretch.start);
    const Word *word = skip_groups(stretch.start, stretch.end, (uintptr_t)arena.start, extent);
    for (; word < stretch.end; word++) {
      size_t offset = *word - (uintptr_t)arena.start;
      if (offset < extent) mark(&arena, offset);
    }
  }
  return words * sizeof(Word);
}

static RS_NOINLINE size_t mark_from_here(void) {
  char *top = __builtin_frame_address(0);
  push(&pending, top, (size_t)(rs_stack_base - top));
  for (size_t index = 0; index < roots.count; index++) {
    Stretch root = roots.items[index];
    push(&pending, root.start, (size_t)(root.end - root.start) * sizeof(Word));
  }
  push(&pending, rs_object_table.places, rs_object_table.extent * sizeof(Place));
  push(&pending, rs_parameter_table.places, rs_parameter_table.extent * sizeof(Place));
  return drain();
}

RS_NOINLINE void rs_wipe_dead_stack(void) {
  volatile uintptr_t words[WIPED_WORDS];
  for (size_t index = 0; index < WIPED_WORDS; index++) words[index] = 0;
  (void)words;
}

RS_NOINLINE size_t rs_mark_reachable(void) {
  for (Block *block = rs_arena.blocks; block < rs_arena.blocks + rs_arena.used; block++) {
    if (block->use == BLOCK_CELLS || block->use == BLOCK_LARGE) memset(block->marks, 0, sizeof block->marks);
  }
  // This spills the registers into this frame, and the volatile keeps the frame in place during the call.
  __builtin_unwind_init();
  volatile size_t work = mark_from_here();
  return work;
}
