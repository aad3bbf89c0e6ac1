// Ranges and slices, and which indices they stand for.
#include "plain.h"

#define SMALL_PART (INT64_C(1) << 51)

static bool is_small_part(Value part) {
  return rs_is_small(part) && rs_as_small(part) > -SMALL_PART && rs_as_small(part) < SMALL_PART;
}

bool rs_is_small_range(const Range *range) {
  return is_small_part(range->start) && is_small_part(range->stop) && is_small_part(range->step);
}

int64_t rs_step_count(int64_t start, int64_t stop, int64_t step) {
  int64_t distance = step > 0 ? stop - start : start - stop;
  if (distance <= 0) return 0;
  return step == 1 || step == -1 ? distance : (distance - 1) / (step > 0 ? step : -step) + 1;
}

// The largest `index`. An int too large for any sequence acts as this.
#define MAX_PART ((INT64_C(1) << 53) - 1)

// Leaves `number` alone for None.
RS_INLINE bool read_part(Value part, int64_t *number) {
  if (rs_is_small(part)) {
    int64_t exact = rs_as_small(part);
    *number = exact > MAX_PART ? MAX_PART : exact < -MAX_PART ? -MAX_PART : exact;
  } else if (rs_is_bool(part)) {
    *number = part == RS_TRUE;
  } else if (rs_is_big(part)) {
    *number = rs_as_big(part)->negative ? -MAX_PART : MAX_PART;
  } else {
    return part == RS_NONE;
  }
  return true;
}

RS_INLINE int64_t clamp(int64_t index, int64_t length, int64_t step) {
  int64_t lowest = step < 0 ? -1 : 0;
  if (index < 0) return index + length < lowest ? lowest : index + length;
  return index > length + lowest ? length + lowest : index;
}

bool rs_slice_bounds(Slice *slice, int64_t length, SliceBounds *bounds) {
  int64_t step = 1;
  if (!read_part(slice->step, &step) || step == 0) return false;
  int64_t start = step < 0 ? length : 0, stop = step < 0 ? -length - 1 : length;
  if (!read_part(slice->start, &start) || !read_part(slice->stop, &stop)) return false;
  start = clamp(start, length, step);
  stop = clamp(stop, length, step);
  *bounds = (SliceBounds){start, stop, step, rs_step_count(start, stop, step)};
  return true;
}

Value rs_plain_slice_bounds(Slice *slice, int64_t length) {
  SliceBounds bounds;
  if (!rs_slice_bounds(slice, length, &bounds)) return RS_DECLINED;
  Value parts[] = {rs_small(bounds.start), rs_small(bounds.stop), rs_small(bounds.step), rs_small(bounds.count)};
  return rs_tuple_of(4, parts);
}

Value rs_slice_new(Value start, Value stop, Value step) {
  Slice *slice = rs_new(&rs_slice_layout, sizeof(Slice));
  slice->start = start;
  slice->stop = stop;
  slice->step = step;
  return rs_value(slice);
}

Value rs_slice_parts(Slice *slice) { return rs_tuple_of(3, (Value[]){slice->start, slice->stop, slice->step}); }

Value rs_range_new(Value start, Value stop, Value step) {
  if (step == RS_SMALL(0)) return rs_fail("ValueError", "range() arg 3 must not be zero");
  Range *range = rs_new(&rs_range_layout, sizeof(Range));
  range->start = start;
  range->stop = stop;
  range->step = step;
  return rs_value(range);
}

Value rs_range_to(Value stop) { return rs_range_new(RS_SMALL(0), stop, RS_SMALL(1)); }
Value rs_range_between(Value start, Value stop) { return rs_range_new(start, stop, RS_SMALL(1)); }
Value rs_range_parts(Range *range) { return rs_tuple_of(3, (Value[]){range->start, range->stop, range->step}); }
