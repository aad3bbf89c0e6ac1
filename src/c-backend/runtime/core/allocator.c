// Hands out memory, and sweeps lazily: after a collection, each run of unmarked cells is zeroed when its turn comes.
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "blocks.h"
#include "startup.h"

#define INLINE_CLASSES (RS_INLINE_SIZE / RS_GRANULE + 1)
// A program that keeps little alive collects often, so that the memory which it cycles through stays in the caches.
#define LEAST_BUDGET ((size_t)512 << 10)
#define AMPLE_BUDGET ((size_t)7 << 20)
#define HUGE_PAGE ((size_t)2 << 20)
// Kept back for the requests that may not fail, and for handling the MemoryError.
#define RESERVE_BLOCKS 512
#define GRACE_BLOCKS 128
// Below this, zeroing memory again costs less than having the system map it again.
#define WORTH_RETURNING ((size_t)256 << 10)
// A word of these is taken for a pointer, and points nowhere.
#define SPOILED_BYTE 0xD8

static const uint16_t larger_sizes[] = {320,  384,  448,  512,  640,  768,  896,  1024, 1280,  1536, 1816,
                                        2048, 2520, 2976, 3640, 4096, 5456, 6552, 8192, 10920, 16384};
#define LARGER_CLASSES (sizeof larger_sizes / sizeof *larger_sizes)
#define LARGEST_CELL 16384

typedef struct {
  FreeRun run;     // for the classes that are not allocated inline
  Block *waiting;  // blocks that had free cells at the last collection; the first is being swept
  size_t cursor;   // the first cell of that one that has not been looked at
} SizeClass;

Arena rs_arena;
FreeRun rs_free_runs[RS_SPACES][INLINE_CLASSES];
static SizeClass size_classes[RS_SPACES][INLINE_CLASSES + LARGER_CLASSES];
static size_t allocated, budget = AMPLE_BUDGET;
// How much of what the core left is scanned at every collection.
static size_t settled_size;
// How many more refills may draw on the reserve before the heap is collected, and perhaps found full, again.
static size_t grace;
// Where the searches for one free block and for several go on from.
static size_t cursors[2];

static void *map(void *place, size_t size) {
  int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | (place ? MAP_FIXED : 0);
  void *memory = mmap(place, size, PROT_READ | PROT_WRITE, flags, -1, 0);
  return memory == MAP_FAILED ? NULL : memory;
}

// Even the core alone fills so many small pages that one huge one is quicker to get.
static void prefer_huge_pages(char *start, size_t size) {
#ifdef MADV_HUGEPAGE
  madvise(start, size, MADV_HUGEPAGE);
#else
  (void)start, (void)size;
#endif
}

void rs_start_heap(void) {
  uint64_t wanted = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE) / 4 * 3;
  if (wanted > SIZE_MAX / 4) wanted = SIZE_MAX / 4;
  for (size_t count = (size_t)(wanted >> BLOCK_SHIFT); count > RESERVE_BLOCKS + GRACE_BLOCKS; count -= count / 8) {
    // Under a limit on address space, the spare eighth is left for the C library.
    size_t size = count << BLOCK_SHIFT, spare = count / 8 << BLOCK_SHIFT;
    char *memory = map(NULL, size + spare);
    if (!memory) continue;
    size_t skipped = -(uintptr_t)memory % HUGE_PAGE;
    memory += skipped;
    munmap(memory + size, spare - skipped);
    Block *blocks = map(NULL, count * sizeof(Block));
    if (!blocks) break;
    rs_arena = (Arena){.start = memory, .blocks = blocks, .capacity = count};
    prefer_huge_pages(memory, size);
    return;
  }
  rs_die_of_memory();
}

static size_t blocks_for(size_t size) { return (size + BLOCK_SIZE - 1) >> BLOCK_SHIFT; }

static size_t count_marks(const Block *block) {
  size_t count = 0, words = (BLOCK_SIZE / block->size + 63) / 64;
  for (size_t word = 0; word < words; word++) {
    if (block->marks[word]) count += (size_t)__builtin_popcountll(block->marks[word]);
  }
  return count;
}

static void free_large(Block *head) {
  for (size_t index = blocks_for(head->size); index-- > 0;) head[index].use = BLOCK_FREE;
}

// So that a use of something that the collector missed goes wrong at once.
static void spoil_unmarked(Block *block) {
  size_t count = block->use == BLOCK_CELLS ? BLOCK_SIZE / block->size : block->use == BLOCK_LARGE;
  for (size_t index = 0; index < count; index++) {
    bool is_marked = block->marks[index / 64] >> (index % 64) & 1;
    if (!is_marked) memset(rs_block_memory(block) + index * block->size, SPOILED_BYTE, block->size);
  }
}

// Returns the bytes in it that are alive.
static size_t review_block(Block *block) {
  if (RS_COLLECT_EVERY) spoil_unmarked(block);
  if (block->use == BLOCK_LARGE) {
    if (block->marks[0]) return block->size;
    free_large(block);
  } else if (block->use == BLOCK_CELLS) {
    size_t marked = count_marks(block);
    if (marked == 0) {
      block->use = BLOCK_FREE;
    } else if (marked < BLOCK_SIZE / block->size / 8 * 7 + 1) {
      SizeClass *owner = &size_classes[block->space][block->size_class];
      block->next = owner->waiting;
      owner->waiting = block;
    }
    return marked * block->size;
  }
  return 0;
}

static void abandon_runs(void) {
  memset(rs_free_runs, 0, sizeof rs_free_runs);
  memset(size_classes, 0, sizeof size_classes);
}

void rs_collect_garbage(void) {
  abandon_runs();
  size_t work = rs_mark_reachable(), alive = 0;
  rs_wipe_dead_stack();
  for (size_t index = rs_arena.used; index-- > 0;) alive += review_block(&rs_arena.blocks[index]);
  // Allocating about as much as the next collection will look at keeps the cost of collecting proportional.
  size_t growth = work - settled_size, floor = LEAST_BUDGET + 12 * (growth < AMPLE_BUDGET ? growth : AMPLE_BUDGET);
  budget = (floor < AMPLE_BUDGET ? floor : AMPLE_BUDGET) + growth / 2 + alive / 2;
  allocated = grace = cursors[0] = cursors[1] = 0;
}

static FreeRun *run_of(Space space, size_t size_class) {
  return size_class < INLINE_CLASSES ? &rs_free_runs[space][size_class] : &size_classes[space][size_class].run;
}

// The bytes at the start of a block that may have been handed out.
static size_t used_size(const Block *block) {
  if (block->use != BLOCK_CELLS) return block->use == BLOCK_LARGE ? block->size : 0;
  size_t offset = (uintptr_t)run_of(block->space, block->size_class)->next - (uintptr_t)rs_block_memory(block);
  return !RS_COLLECT_EVERY && offset < BLOCK_SIZE ? offset : BLOCK_SIZE;
}

// Nearly all of it stays alive, and reading it straight through is several times quicker than tracing it.
void rs_settle_heap(void) {
  size_t count = rs_arena.used;
  for (const Block *block = rs_arena.blocks; block < rs_arena.blocks + count; block++) {
    size_t size = block->space == RS_SCANNED ? used_size(block) / RS_GRANULE * RS_GRANULE : 0;
    if (size > 0) rs_add_roots(rs_block_memory(block), size);
    settled_size += size;
  }
  rs_arena = (Arena){rs_arena.start + (count << BLOCK_SHIFT), rs_arena.blocks + count, rs_arena.capacity - count, 0};
  abandon_runs();
  allocated = cursors[0] = cursors[1] = 0;
  budget = LEAST_BUDGET;
}

static void claim(Space space, size_t first, size_t count) {
  // Reading a page before writing it would cost a second fault.
  const Block *untouched = rs_arena.blocks + rs_arena.used;
  if (first + count > rs_arena.used) rs_arena.used = first + count;
  for (Block *block = &rs_arena.blocks[first]; count-- > 0; block++) {
    if (block < untouched && block->dirty && space != RS_UNZEROED) memset(rs_block_memory(block), 0, BLOCK_SIZE);
    block->dirty = true;
  }
}

// Neighbouring blocks from among the first `limit`, or NULL.
static Block *take_blocks(Space space, size_t count, size_t limit) {
  size_t *cursor = &cursors[count > 1], first = *cursor;
  for (size_t index = first; index < rs_arena.used && index < first + count; index++) {
    if (rs_arena.blocks[index].use != BLOCK_FREE) first = index + 1;
  }
  if (first + count > limit) return NULL;
  *cursor = first + count;
  claim(space, first, count);
  return &rs_arena.blocks[first];
}

static size_t ordinary_limit(void) { return rs_arena.capacity - RESERVE_BLOCKS; }

static void set_large(Block *head, size_t size) {
  head->use = BLOCK_LARGE;
  head->size = size;
  for (size_t index = 1; index < blocks_for(size); index++) {
    head[index].use = BLOCK_CONTINUED;
    head[index].size = index;
  }
}

static void *allocate_large(Space space, uint64_t size) {
  Block *head = NULL;
  if (size < (uint64_t)ordinary_limit() << BLOCK_SHIFT) {
    size_t count = blocks_for((size_t)size);
    if (allocated < budget) head = take_blocks(space, count, ordinary_limit());
    if (!head) {
      rs_collect_garbage();
      head = take_blocks(space, count, ordinary_limit());
    }
  }
  if (!head) {
    rs_fail_memory();
    return NULL;
  }
  head->space = (uint8_t)space;
  set_large(head, (size_t)size);
  allocated += (size_t)size;
  return rs_block_memory(head);
}

// The first cell from `index` on whose mark is as wanted, or `count`.
static size_t find_mark(const Block *block, size_t index, size_t count, bool wanted) {
  for (; index < count; index = (index | 63) + 1) {
    uint64_t word = block->marks[index / 64];
    uint64_t bits = (wanted ? word : ~word) >> (index % 64);
    if (bits) {
      index += (size_t)__builtin_ctzll(bits);
      break;
    }
  }
  return index < count ? index : count;
}

static bool sweep_next_run(SizeClass *owner, FreeRun *run) {
  for (Block *block; (block = owner->waiting); owner->waiting = block->next, owner->cursor = 0) {
    size_t count = (size_t)(((uint64_t)BLOCK_SIZE * block->reciprocal) >> 32);
    size_t first = find_mark(block, owner->cursor, count, false);
    if (first == count) continue;
    owner->cursor = find_mark(block, first, count, true);
    run->next = rs_block_memory(block) + first * block->size;
    run->end = rs_block_memory(block) + owner->cursor * block->size;
    if (block->space != RS_UNZEROED) memset(run->next, 0, (size_t)(run->end - run->next));
    return true;
  }
  return false;
}

static bool refill(Space space, size_t size_class, size_t size, FreeRun *run, size_t limit) {
  if (!sweep_next_run(&size_classes[space][size_class], run)) {
    Block *block = take_blocks(space, 1, limit);
    if (!block) return false;
    block->use = BLOCK_CELLS;
    block->space = (uint8_t)space;
    block->size_class = (uint8_t)size_class;
    block->size = size;
    block->reciprocal = (uint32_t)(UINT32_MAX / size + 1);
    run->next = rs_block_memory(block);
    run->end = run->next + BLOCK_SIZE / size * size;
  }
  allocated += (size_t)(run->end - run->next);
  return true;
}

static void refill_somehow(Space space, size_t size_class, size_t size, FreeRun *run) {
  if (allocated < budget && refill(space, size_class, size, run, ordinary_limit())) return;
  if (grace == 0) {
    rs_collect_garbage();
    if (refill(space, size_class, size, run, ordinary_limit())) return;
    rs_interrupt(RS_HEAP_FULL);
    grace = GRACE_BLOCKS;
  }
  grace--;
  if (!refill(space, size_class, size, run, rs_arena.capacity)) rs_die_of_memory();
}

// The interval grows with the heap, or a program that keeps much alive would never finish.
static void collect_often(void) {
  static size_t countdown;
  if (countdown-- > 0) return;
  rs_collect_garbage();
  countdown = RS_COLLECT_EVERY * (1 + (budget > AMPLE_BUDGET ? budget - AMPLE_BUDGET : 0) / HUGE_PAGE * 100);
}

void *rs_allocate_slowly(Space space, uint64_t wanted) {
  if (RS_COLLECT_EVERY) collect_often();
  if (wanted > LARGEST_CELL) return allocate_large(space, wanted);
  size_t size_class = wanted ? ((size_t)wanted + RS_GRANULE - 1) / RS_GRANULE : 1, size = size_class * RS_GRANULE;
  if (wanted > RS_INLINE_SIZE) {
    size_t index = 0;
    while (larger_sizes[index] < wanted) index++;
    size = larger_sizes[index];
    size_class = INLINE_CLASSES + index;
  }
  FreeRun *run = run_of(space, size_class);
  if (run->next == run->end) refill_somehow(space, size_class, size, run);
  run->next += size;
  return run->next - size;
}

static bool extend_in_place(Block *head, uint64_t size) {
  size_t first = (size_t)(head - rs_arena.blocks), before = blocks_for(head->size);
  if (size < head->size || size > rs_arena.capacity << BLOCK_SHIFT || allocated >= budget) return false;
  size_t after = blocks_for((size_t)size);
  if (first + after > ordinary_limit()) return false;
  for (size_t index = before; index < after; index++) {
    if (head[index].use != BLOCK_FREE) return false;
  }
  claim(head->space, first + before, after - before);
  allocated += (size_t)size - head->size;
  set_large(head, (size_t)size);
  return true;
}

// Without this, a growing list would keep all of its earlier copies in memory until the next collection.
static void return_to_system(Block *head) {
  size_t count = blocks_for(head->size);
  if (!map(rs_block_memory(head), count << BLOCK_SHIFT)) return;
  prefer_huge_pages(rs_block_memory(head), count << BLOCK_SHIFT);
  free_large(head);
  for (size_t index = 0; index < count; index++) head[index].dirty = false;
}

void *rs_reallocate(Space space, void *old, size_t used, uint64_t size) {
  size_t offset = (uintptr_t)old - (uintptr_t)rs_arena.start;
  bool starts_block = offset % BLOCK_SIZE == 0 && offset >> BLOCK_SHIFT < rs_arena.used;
  Block *block = starts_block ? &rs_arena.blocks[offset >> BLOCK_SHIFT] : NULL;
  bool is_large = size > LARGEST_CELL && block && block->use == BLOCK_LARGE;
  if (is_large) {
    size_t before = block->size;
    if (extend_in_place(block, size)) {
      memset((char *)old + used, 0, before - used);
      return old;
    }
  }
  void *moved = rs_allocate(space, size);
  if (!moved || !old) return moved;
  memcpy(moved, old, used < size ? used : (size_t)size);
  if (is_large && block->size >= WORTH_RETURNING) return_to_system(block);
  return moved;
}
