// Loading and storing attributes, through the object table.
#include "internal.h"

Value rs_context;

RS_INLINE Place find_place(Value object, Str *name, uint32_t code, bool is_store) {
  Row *row = &rs_layout_of(object)->row;
  if (code) code += is_store;
  Place *known = rs_place_at(&rs_object_table, row, code);
  if (known->owner == row) return *known;
  Place place = is_store ? rs_place_for_store(object, name) : rs_place_for_load(object, name);
  rs_enter_place(&rs_object_table, row, code, place);
  return place;
}

static RS_NOINLINE const Place *place_missed(Value object, Symbol *name, bool is_store) {
  // Callers read what they need of it before they run anything.
  static Place found;
  if (!name->text) rs_resolve_symbol(name);
  found = find_place(object, name->text, name->code, is_store);
  return &found;
}

RS_INLINE const Place *place_of(Value object, Symbol *name, bool is_store) {
  Row *row = &rs_layout_of(object)->row;
  const Place *place = rs_place_at(&rs_object_table, row, name->code + is_store);
  return RS_LIKELY(place->owner == row && (!is_store || name->code)) ? place : place_missed(object, name, is_store);
}

// The attribute and its context, if they can be had without running Python code. Otherwise RS_UNBOUND.
RS_INLINE Value read_place(const Place *place, Value object, Str *name, Value *context) {
  PlaceKind kind = place->kind;
  *context = RS_UNBOUND;
  if (kind == RS_PLACE_OWN) {
    Value own = rs_own_get(object, name);
    if (own != RS_MISSING) return own;
    kind = place->otherwise;
  }
  if (kind == RS_PLACE_SLOT) return rs_as_instance(object)->slots[place->index];
  if (kind == RS_PLACE_ADDRESS) return *place->address;
  if (kind == RS_PLACE_OVERFLOW) return ((Value *)rs_as_instance(object)->overflow)[place->index];
  if (kind != RS_PLACE_METHOD && kind != RS_PLACE_CLASS_METHOD) return RS_UNBOUND;
  *context = kind == RS_PLACE_METHOD ? object : rs_value(rs_class_of(object));
  return place->value;
}

static RS_COLD Value recover_from_getter(Value object, Str *name) {
  bool is_missing = rs_descends(rs_class_of(rs_exception), rs_class_named("AttributeError"));
  Value fallback = is_missing ? rs_special(object, RS_SPECIAL_getattr) : RS_MISSING;
  return rs_is_plain_function(fallback) ? rs_call2(fallback, object, rs_value(name)) : RS_ERROR;
}

static RS_NOINLINE Value load_property(Value getter, Value object, Str *name) {
  Value value = rs_takes(getter, 1) ? RS_ENTRY(1, getter)(getter, object) : rs_call1(getter, object);
  return value ? value : recover_from_getter(object, name);
}

static Value load_by_code(const Place *place, Value object, Str *name) {
  if (place->kind == RS_PLACE_PROPERTY) return load_property(place->value, object, name);
  return rs_call2(core_get_attribute, object, rs_value(name));
}

static RS_NOINLINE Value load_generally(Value object, Symbol *name) {
  const Place *place = place_of(object, name, false);
  Value context, value = read_place(place, object, name->text, &context);
  if (!value) return load_by_code(place, object, name->text);
  return context ? rs_method_new(value, context) : value;
}

// Here and below, the common cases come first and call nothing, so that they need no frame.
Value rs_load_attribute(Value object, Symbol *name) {
  Row *row = &rs_layout_of(object)->row;
  const Place *place = rs_place_at(&rs_object_table, row, name->code);
  PlaceKind kind = place->owner == row ? place->kind : RS_PLACE_HOOK;
  if (kind == RS_PLACE_PROPERTY) return load_property(place->value, object, name->text);
  Value value = kind == RS_PLACE_SLOT      ? rs_as_instance(object)->slots[place->index]
                : kind == RS_PLACE_ADDRESS ? *place->address
                                           : RS_UNBOUND;
  return value ? value : load_generally(object, name);
}

// The table keeps a layout alive while it has an entry for it, so only then may anything in the layout be watched.
static RS_NOINLINE void tag_slot(Layout *layout, uint32_t slot, const Symbol *name) {
  if (!layout->tags[slot]) rs_watch_cache(&layout->tags[slot], sizeof *layout->tags);
  layout->tags[slot] = rs_tag_of(name);
}

// False if the table does not have the attribute in a slot that can be tagged.
RS_INLINE bool fill_cache(SlotCache *cache, Value object, const Symbol *name) {
  const Place *place;
  if (!rs_quick_place(object, name, RS_PLACE_SLOT, &place) || place->index >= RS_TAGGED_SLOTS) return false;
  *cache = place->index;
  if (RS_UNLIKELY(!rs_is_tagged(object, *cache, name))) tag_slot(rs_object_layout(object), *cache, name);
  return true;
}

Value rs_load_attribute_missed(Value object, Symbol *name, SlotCache *cache) {
  Value value = fill_cache(cache, object, name) ? rs_as_instance(object)->slots[*cache] : RS_UNBOUND;
  return value ? value : rs_load_attribute(object, name);
}

Value rs_load_method(Value object, Symbol *name) {
  const Place *place = place_of(object, name, false);
  Value value = read_place(place, object, name->text, &rs_context);
  if (value) return value;
  value = load_by_code(place, object, name->text);
  rs_context = RS_UNBOUND;
  return value;
}

RS_INLINE Value store_in_slot(const Place *place, Value object, Value value) {
  rs_as_instance(object)->slots[place->index] = value;
  rs_as_instance(object)->header.layout = place->layout;
  return RS_NONE;
}

// RS_DECLINED if that takes Python code.
RS_INLINE Value write_place(const Place *place, Value object, Str *name, Value value) {
  switch (place->kind) {
    case RS_PLACE_SLOT: return store_in_slot(place, object, value);
    case RS_PLACE_OVERFLOW: ((Value *)rs_as_instance(object)->overflow)[place->index] = value; return RS_NONE;
    case RS_PLACE_OWN: return rs_own_store(object, name, value) ? RS_NONE : RS_ERROR;
    case RS_PLACE_CLASS:
      if (!place->address || rs_is_object(value)) return rs_class_store(rs_as_class(object), name, value);
      *place->address = value;
      return RS_NONE;
    default: return RS_DECLINED;
  }
}

static RS_NOINLINE Value store_generally(Value object, Symbol *name, Value value) {
  const Place *place = place_of(object, name, true);
  Value result = write_place(place, object, name->text, value);
  if (result != RS_DECLINED) return result;
  if (place->kind == RS_PLACE_PROPERTY) return rs_call2(place->value, object, value);
  return rs_call3(core_set_attribute, object, rs_value(name->text), value);
}

// The table's entry for a store, if that goes to a slot; otherwise NULL.
RS_INLINE const Place *slot_for_store(Value object, const Symbol *name) {
  Row *row = &rs_layout_of(object)->row;
  const Place *place = rs_place_at(&rs_object_table, row, name->code + 1);
  return RS_USUALLY(name->code && place->owner == row && place->kind == RS_PLACE_SLOT) ? place : NULL;
}

Value rs_store_attribute(Value object, Symbol *name, Value value) {
  const Place *place = slot_for_store(object, name);
  return place ? store_in_slot(place, object, value) : store_generally(object, name, value);
}

// A tag also vouches for loads, so it is the entry for those that decides.
static RS_NOINLINE Value replace_in_slot(Value object, Symbol *name, Value value, SlotCache *cache) {
  place_of(object, name, false);
  if (rs_has_trait(object, RS_STORES_PLAINLY)) fill_cache(cache, object, name);
  return rs_store_attribute(object, name, value);
}

Value rs_store_attribute_missed(Value object, Symbol *name, Value value, SlotCache *cache) {
  const Place *place = slot_for_store(object, name);
  if (!place) return store_generally(object, name, value);
  if (place->layout == rs_object_layout(object) && place->index < RS_TAGGED_SLOTS) {
    *cache = place->index;
    bool is_ready = rs_is_tagged(object, *cache, name) && place->layout->traits;
    if (!is_ready) return replace_in_slot(object, name, value, cache);
  }
  return store_in_slot(place, object, value);
}

Value rs_add_attribute_missed(Value object, Symbol *name, Value value, GrowthCache *cache) {
  const Place *place = slot_for_store(object, name);
  if (!place) return store_generally(object, name, value);
  if (RS_UNLIKELY(!cache->layout)) rs_watch_cache(cache, sizeof *cache);
  *cache = (GrowthCache){rs_object_layout(object), place->index, place->layout};
  return store_in_slot(place, object, value);
}

// What comes after `owner` in the order of `cls`, or RS_UNBOUND.
static Value find_after(Class *cls, Value owner, Str *name) {
  for (int64_t index = 0; index < cls->order->length; index++) {
    if (cls->order->items[index] != owner) continue;
    Cell *cell = rs_find_in_order(cls, index + 1, name).cell;
    return cell ? cell->value : RS_UNBOUND;
  }
  return RS_UNBOUND;
}

static RS_NOINLINE Value load_super_missed(Value owner, Value object, Symbol *name, SuperCache *cache) {
  if (!name->text) rs_resolve_symbol(name);
  bool through_class =
      rs_is_class(object) && rs_is_class(owner) && rs_descends(rs_as_class(object), rs_as_class(owner));
  Value found = find_after(through_class ? rs_as_class(object) : rs_class_of(object), owner, name->text);
  if (found && rs_is_plain_function(found) && !rs_is_class(object)) {
    // Emptying a cache leaves its `method`, which tells that the collector knows of it already.
    if (!cache->method) rs_add_roots(cache, sizeof *cache);
    if (!cache->cls) rs_watch_cache(&cache->cls, sizeof cache->cls);
    *cache = (SuperCache){rs_class_of(object), owner, found};
    rs_context = object;
    return found;
  }
  bool is_static = found && rs_class_of(found) == rs_known[RS_KNOWN_staticmethod];
  Value value = is_static ? rs_as_instance(found)->slots[0] : RS_UNBOUND;
  if (!value) value = rs_call3(core_get_super_attribute, owner, object, rs_value(name->text));
  rs_context = RS_UNBOUND;
  return value;
}

Value rs_load_super(Value owner, Value object, Symbol *name, SuperCache *cache) {
  if (cache->cls != rs_class_of(object) || cache->owner != owner) return load_super_missed(owner, object, name, cache);
  rs_context = object;
  return cache->method;
}

Value rs_plain_getattr_or(Value object, Str *name, Value otherwise) {
  Place place = find_place(object, name, rs_code_for_computed(name), false);
  Value context, value = read_place(&place, object, name, &context);
  if (value) return context ? rs_method_new(value, context) : value;
  return (place.kind == RS_PLACE_OWN ? place.otherwise : place.kind) == RS_PLACE_ABSENT ? otherwise : RS_DECLINED;
}

Value rs_plain_getattr(Value object, Str *name) { return rs_plain_getattr_or(object, name, RS_DECLINED); }

Value rs_plain_hasattr(Value object, Str *name) {
  Value value = rs_plain_getattr_or(object, name, RS_MISSING);
  return value == RS_DECLINED ? value : rs_bool(value != RS_MISSING);
}

Value rs_plain_setattr(Value object, Str *name, Value value) {
  Place place = find_place(object, name, rs_code_for_computed(name), true);
  return write_place(&place, object, name, value);
}
