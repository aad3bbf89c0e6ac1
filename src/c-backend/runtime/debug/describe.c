// Describes values and frames to the debugger, one level at a time. A value's handle is its own 64 bits, which stay
// good while the program is stopped because the collector moves nothing.
#include <inttypes.h>

#include "../containers/storage.h"
#include "debug.h"

// Only this many characters of a string, and limbs of an integer, are sent.
#define MOST_CHARACTERS 4096
#define MOST_LIMBS 256

#define SEND(...) fprintf(rs_reports, __VA_ARGS__)

static void send_point(uint32_t point) {
  if (point > 0xffff) SEND("\\u%04x\\u%04x", (unsigned)(0xd7c0 + (point >> 10)), (unsigned)(0xdc00 + (point & 0x3ff)));
  else if (point < ' ' || point > '~' || point == '"' || point == '\\') SEND("\\u%04x", (unsigned)point);
  else fputc((int)point, rs_reports);
}

void rs_describe_bytes(const uint8_t *data, size_t size) {
  SEND("\"");
  for (size_t index = 0; index < size; index++) send_point(data[index]);
  SEND("\"");
}

static void send_text(const Str *text) {
  SEND("\"");
  for (int64_t index = 0; index < text->length && index < MOST_CHARACTERS; index++) {
    send_point(rs_point_at(text, index));
  }
  SEND("\"");
}

static void send_sized(const char *kind, int64_t length) { SEND("\"kind\":\"%s\",\"length\":%" PRId64, kind, length); }

static void send_named(const char *kind, const Str *name) {
  SEND("\"kind\":\"%s\",\"text\":", kind);
  send_text(name);
}

static void send_function(const char *kind, Value function) {
  if (rs_is_function(function)) send_named(kind, rs_text(rs_as_function(function)->code->qualified_name));
  else SEND("\"kind\":\"object\"");
}

static void send_binary(const uint8_t *data, int64_t length) {
  send_sized("bytes", length);
  SEND(",\"text\":");
  rs_describe_bytes(data, (size_t)(length < MOST_CHARACTERS ? length : MOST_CHARACTERS));
}

static void send_big(const BigInt *number) {
  if (number->length > MOST_LIMBS) {
    SEND("\"kind\":\"object\"");
    return;
  }
  SEND("\"kind\":\"int\",\"text\":\"%s0x", number->negative ? "-" : "");
  for (uint32_t index = number->length; index-- > 0;) SEND("%08" PRIx32, number->limbs[index]);
  SEND("\"");
}

static void send_contents(Value value) {
  char digits[RS_NUMBER_REPR_SIZE];
  switch (rs_kind_of(value)) {
    case RS_KIND_SMALL: SEND("\"kind\":\"int\",\"text\":\"%" PRId64 "\"", rs_as_small(value)); break;
    case RS_KIND_BIG: send_big(rs_as_big(value)); break;
    case RS_KIND_FLOAT:
      rs_write_float(digits, rs_as_float(value));
      SEND("\"kind\":\"float\",\"text\":\"%s\"", digits);
      break;
    case RS_KIND_BOOL: SEND("\"kind\":\"constant\",\"text\":\"%s\"", value == RS_TRUE ? "True" : "False"); break;
    case RS_KIND_SINGLETON:
      SEND("\"kind\":\"constant\",\"text\":\"%s\"",
           value == RS_ELLIPSIS ? "Ellipsis" : value == RS_NOT_IMPLEMENTED ? "NotImplemented" : "None");
      break;
    case RS_KIND_STR:
      send_named("str", rs_as_str(value));
      SEND(",\"length\":%" PRId64, rs_as_str(value)->length);
      break;
    case RS_KIND_BYTES: send_binary(rs_as_bytes(value)->data, rs_as_bytes(value)->length); break;
    case RS_KIND_BYTEARRAY: send_binary(rs_as_bytearray(value)->data, rs_as_bytearray(value)->length); break;
    case RS_KIND_LIST: send_sized("list", rs_as_list(value)->length); break;
    case RS_KIND_TUPLE: send_sized("tuple", rs_as_tuple(value)->length); break;
    case RS_KIND_DICT: send_sized("dict", rs_as_dict(value)->size); break;
    case RS_KIND_SET: send_sized("set", rs_as_set(value)->size); break;
    case RS_KIND_RANGE:
    case RS_KIND_SLICE: SEND("\"kind\":\"range\""); break;
    case RS_KIND_CLASS: send_named("class", rs_as_class(value)->qualified_name); break;
    case RS_KIND_FUNCTION: send_function("function", value); break;
    case RS_KIND_METHOD: send_function("bound method", rs_as_method(value)->callable); break;
    case RS_KIND_GENERATOR: send_function("generator", rs_as_generator(value)->function); break;
    case RS_KIND_MODULE: SEND("\"kind\":\"module\""); break;
    default: SEND("\"kind\":\"%s\"", rs_is_exception(value) ? "exception" : "object");
  }
}

void rs_describe_value(Value value) {
  if (value == RS_UNBOUND) {
    SEND("null");
    return;
  }
  SEND("{\"handle\":\"%" PRIx64 "\",\"type\":", value);
  send_text(rs_class_of(value)->name);
  SEND(",");
  send_contents(rs_plain(value) ? rs_plain(value) : value);
  SEND("}");
}

// Lists

// The part of a list of pairs that is wanted, and how far the writing has got.
typedef struct {
  int64_t skipped, wanted, written;
} Page;

static bool is_full(const Page *page) { return page->written >= page->wanted; }

static void send_pair(Page *page, Value key, Value value) {
  if (value == RS_UNBOUND || value == RS_MISSING || is_full(page) || page->skipped-- > 0) return;
  SEND(page->written++ > 0 ? ",[" : "[");
  rs_describe_value(key);
  SEND(",");
  rs_describe_value(value);
  SEND("]");
}

static void send_sequence(Page *page, const Value *items, int64_t length) {
  int64_t index = page->skipped;
  for (page->skipped = 0; index < length && !is_full(page); index++) send_pair(page, rs_small(index), items[index]);
}

void rs_describe_items(Value value, int64_t start, int64_t count) {
  Page page = {.skipped = start, .wanted = count};
  value = rs_plain(value);
  SEND("[");
  if (rs_is_list(value)) {
    send_sequence(&page, rs_as_list(value)->items, rs_as_list(value)->length);
  } else if (rs_is_tuple(value)) {
    send_sequence(&page, rs_as_tuple(value)->items, rs_as_tuple(value)->length);
  } else if (rs_is_dict(value)) {
    const Dict *dict = rs_as_dict(value);
    for (int32_t index = 0; index < dict->end && !is_full(&page); index++) {
      if (dict->entries[index].key) send_pair(&page, dict->entries[index].key, dict->entries[index].value);
    }
  } else if (rs_is_set(value)) {
    const Set *set = rs_as_set(value);
    for (int64_t index = 0; index < bucket_count(set) && !is_full(&page); index++) {
      send_pair(&page, set->buckets[index].member, set->buckets[index].member);
    }
  }
  SEND("]");
}

static void send_attribute(Page *page, const char *name, Value value) {
  send_pair(page, rs_value(rs_text(name)), value);
}

// For a class, what it and its bases define. For an instance, the slots that they declare.
static void send_from_classes(Page *page, Value object) {
  const Tuple *order = (rs_is_class(object) ? rs_as_class(object) : rs_class_of(object))->order;
  for (int64_t position = 0; position < order->length; position++) {
    const Class *cls = rs_as_class(order->items[position]);
    for (int32_t index = 0; !cls->is_core && index < cls->attributes->end; index++) {
      DictEntry entry = cls->attributes->entries[index];
      Value held = entry.key ? rs_as_cell(entry.value)->value : RS_UNBOUND;
      if (rs_is_class(object)) {
        send_pair(page, entry.key, held);
      } else if (held && rs_is_member(held) && rs_descends(rs_class_of(object), rs_as_member(held)->owner)) {
        send_pair(page, entry.key, rs_as_instance(object)->slots[rs_as_member(held)->slot]);
      }
    }
  }
}

static void send_own(Page *page, Value object) {
  Value names = rs_own_names(object);
  for (int64_t index = 0; names && index < rs_as_list(names)->length; index++) {
    Value name = rs_as_list(names)->items[index];
    if (rs_is_str(name)) send_pair(page, name, rs_own_get(object, rs_as_str(name)));
  }
}

static void send_bounds(Page *page, Value start, Value stop, Value step) {
  send_attribute(page, "start", start);
  send_attribute(page, "stop", stop);
  send_attribute(page, "step", step);
}

void rs_describe_attributes(Value value) {
  Page page = {.wanted = INT64_MAX};
  SEND("[");
  if (rs_is_range(value)) {
    const Range *range = rs_as_range(value);
    send_bounds(&page, range->start, range->stop, range->step);
  } else if (rs_is_slice(value)) {
    const Slice *slice = rs_as_slice(value);
    send_bounds(&page, slice->start, slice->stop, slice->step);
  }
  if (rs_is_exception(value)) send_attribute(&page, "args", rs_as_instance(value)->slots[RS_ARGS]);
  if (rs_is_instance(value) || rs_is_class(value)) send_from_classes(&page, value);
  if (rs_is_instance(value) || rs_is_module(value)) send_own(&page, value);
  if (rs_is_class(value)) send_attribute(&page, "__mro__", rs_value(rs_as_class(value)->order));
  send_attribute(&page, "__class__", rs_value(rs_class_of(value)));
  SEND("]");
}

static void send_frame(const ProbeFrame *frame) {
  SEND("{\"site\":%" PRIu32 ",\"depth\":%" PRIu32 ",\"module\":", frame->site, frame->depth);
  rs_describe_value(rs_value(frame->space->module));
  SEND(",\"variables\":[");
  for (Value *const *variable = frame->variables; *variable; variable++) {
    Value value = **variable;
    if (variable != frame->variables) SEND(",");
    rs_describe_value(value && rs_is_cell(value) ? rs_as_cell(value)->value : value);
  }
  SEND("]}");
}

void rs_describe_frames(const ProbeFrame *frame, int64_t start, int64_t count) {
  SEND("[");
  for (int64_t index = -start; frame && index < count; frame = frame->caller, index++) {
    if (index > 0) SEND(",");
    if (index >= 0) send_frame(frame);
  }
  SEND("]");
}
