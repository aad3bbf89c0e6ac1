// The heap's structure, shared by the allocator and the collector: one arena, cut into blocks. A block is free,
// holds cells of one size, or is part of one large allocation.
#ifndef RSVP_BLOCKS_H
#define RSVP_BLOCKS_H

#include "../heap.h"

#define BLOCK_SHIFT 15
#define BLOCK_SIZE ((size_t)1 << BLOCK_SHIFT)

typedef enum { BLOCK_FREE, BLOCK_CELLS, BLOCK_LARGE, BLOCK_CONTINUED } BlockUse;

typedef struct Block {
  uint8_t use;
  uint8_t space;
  uint8_t size_class;
  bool dirty;           // it has been handed out before, so its free memory is not zero
  uint32_t reciprocal;  // 2**32 / size, rounded up, which turns an offset into a cell's index without a division
  size_t size;          // of a cell or a large allocation; for BLOCK_CONTINUED, how many blocks back that starts
  struct Block *next;   // the next of its size class that has free cells
  uint64_t marks[BLOCK_SIZE / RS_GRANULE / 64];
} Block;

typedef struct {
  char *start;
  Block *blocks;
  size_t capacity;  // in blocks
  size_t used;      // no block from here on has been touched
} Arena;

extern Arena rs_arena;

RS_INLINE char *rs_block_memory(const Block *block) {
  return rs_arena.start + ((size_t)(block - rs_arena.blocks) << BLOCK_SHIFT);
}

// Mark everything that can be reached, and return how many bytes that took looking at.
size_t rs_mark_reachable(void);

#endif
