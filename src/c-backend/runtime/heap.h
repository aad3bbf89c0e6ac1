// Allocation. The collector never moves anything and is conservative: a pointer to or into a block keeps it alive,
// whether it is on the C stack, in a register, in a scanned block or in a root. So C code needs no rooting and types
// need no tracing. Memory from malloc and static variables are not scanned; see `rs_add_roots`.
//
// Memory comes zeroed and aligned to 8 bytes. A request of at most RS_SURE_SIZE bytes never fails: past the
// heap's limit it draws on a reserve, and MemoryError is raised at the next loop or call. A larger one may raise
// MemoryError and return NULL.
#ifndef RSVP_HEAP_H
#define RSVP_HEAP_H

#include "object.h"

#define RS_SURE_SIZE 8192
#define RS_GRANULE 8
#define RS_INLINE_SIZE 256

// For testing: defined as N, this forces a collection at every Nth allocation, and spoils whatever that frees.
#ifndef RS_COLLECT_EVERY
#define RS_COLLECT_EVERY 0
#endif

// RS_UNZEROED has no pointers either, and is for what is large, short-lived and about to be written in full.
typedef enum { RS_SCANNED, RS_NO_POINTERS, RS_UNZEROED, RS_SPACES } Space;

// The run of free cells that one size class is handing out.
typedef struct {
  char *next, *end;
} FreeRun;

extern FreeRun rs_free_runs[RS_SPACES][RS_INLINE_SIZE / RS_GRANULE + 1];

void *rs_allocate_slowly(Space space, uint64_t size);

// Sizes are 64 bits wide on every target, so that a huge request fails instead of wrapping round.
RS_INLINE void *rs_allocate(Space space, uint64_t size) {
  if (!RS_COLLECT_EVERY && size - 1 < RS_INLINE_SIZE) {
    size_t granules = ((size_t)size + RS_GRANULE - 1) / RS_GRANULE;
    FreeRun *run = &rs_free_runs[space][granules];
    char *cell = run->next;
    if (RS_LIKELY(cell != run->end)) {
      run->next = cell + granules * RS_GRANULE;
      return cell;
    }
  }
  return rs_allocate_slowly(space, size);
}

// The size of a header and `count` items, or one that no allocation can have if that overflows.
RS_INLINE uint64_t rs_size_of(size_t header, uint64_t count, size_t item) {
  uint64_t size;
  return __builtin_mul_overflow(count, (uint64_t)item, &size) || size > INT64_MAX ? UINT64_MAX : size + header;
}

RS_INLINE void *rs_new_in(Space space, Layout *layout, uint64_t size) {
  Object *object = rs_allocate(space, size);
  if (size <= RS_SURE_SIZE || object) object->layout = layout;
  return object;
}

// An object that may hold values and pointers.
RS_INLINE void *rs_new(Layout *layout, uint64_t size) { return rs_new_in(RS_SCANNED, layout, size); }
// An object that holds neither, such as a str. Its layout must be a static one.
RS_INLINE void *rs_new_leaf(Layout *layout, uint64_t size) { return rs_new_in(RS_NO_POINTERS, layout, size); }

// A block of `size` bytes that starts with the first `used` bytes of `block`, and is zero after them. The old block
// may be NULL, or the tail of an allocation. It must not be used again unless this fails.
void *rs_reallocate(Space space, void *block, size_t used, uint64_t size);

// Have the collector scan a static variable from now on.
void rs_add_roots(void *start, size_t size);
void rs_collect_garbage(void);

#endif
