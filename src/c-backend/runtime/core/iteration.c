// Loops, unpacking and generators.
#include "internal.h"

// Whether the cursor can step past the stop without leaving the small ints.
static bool is_countable(const Range *range) {
  return rs_is_modest(range->start) && rs_is_modest(range->stop) && rs_is_modest(range->step);
}

static Value iterator_by_method(Value iterable) {
  Value method = rs_is_instance(iterable) ? rs_special(iterable, RS_SPECIAL_iter) : RS_MISSING;
  if (!rs_is_plain_function(method)) return rs_call1(core_get_iterator, iterable);
  Value iterator = rs_call1(method, iterable);
  if (!iterator || rs_is_own_iterator(iterator) == RS_TRUE) return iterator;
  if (rs_special(iterator, RS_SPECIAL_next) != RS_MISSING) return iterator;
  return rs_fail("TypeError", "iter() returned non-iterator of type '%s'", rs_class_name_of(iterator));
}

Value rs_get_iterator(Value iterable) {
  switch (rs_kind_of(iterable)) {
    case RS_KIND_LIST:
    case RS_KIND_TUPLE:
    case RS_KIND_ITERATOR: return iterable;
    case RS_KIND_RANGE:
      if (is_countable(rs_as_range(iterable))) return iterable;
      break;
    case RS_KIND_GENERATOR: {
      if (rs_is_synchronous(rs_as_generator(iterable))) return iterable;
      break;
    }
    case RS_KIND_INSTANCE: {
      Value plain = rs_plain_if(iterable, RS_KEEPS_ITERATION);
      if (rs_is_list(plain) || rs_is_tuple(plain)) return plain;
      break;
    }
    default: break;
  }
  Value iterator = rs_serve_GetIterator(iterable);
  return iterator == RS_DECLINED ? iterator_by_method(iterable) : iterator;
}

Loop rs_begin_loop(Value iterator) {
  switch (rs_kind_of(iterator)) {
    case RS_KIND_LIST: return (Loop){iterator, RS_SMALL(0), RS_LOOP_LIST};
    case RS_KIND_TUPLE: return (Loop){iterator, RS_SMALL(0), RS_LOOP_TUPLE};
    case RS_KIND_RANGE:
      return (Loop){rs_as_range(iterator)->step, rs_as_range(iterator)->start, rs_as_range(iterator)->stop};
    case RS_KIND_ITERATOR:
    case RS_KIND_GENERATOR: return (Loop){iterator, RS_SMALL(0), RS_LOOP_KERNEL};
    default: return (Loop){iterator, RS_SMALL(0), RS_LOOP_OTHER};
  }
}

Value rs_next_of_object(Value iterator) {
  Value method = rs_special(iterator, RS_SPECIAL_next);
  if (!rs_is_plain_function(method)) return rs_call1(core_next_or_done, iterator);
  Value item = rs_call1(method, iterator);
  return !item && rs_descends(rs_class_of(rs_exception), rs_class_named("StopIteration")) ? RS_DONE : item;
}

Value rs_loop_item(Value walked, Value cursor, Value limit) { return rs_next_item(walked, &cursor, limit, false); }

Value rs_unpack(Value sequence, int64_t count) {
  Value plain = rs_plain_if(sequence, RS_KEEPS_ITERATION);
  return rs_has_length(plain, count) ? plain : rs_call2(core_unpack, sequence, rs_small(count));
}

Value rs_element(Value sequence, int64_t index) { return rs_element_inline(sequence, index); }

Generator *rs_make_generator(Value function, Value (*resume)(Iterator *), size_t size) {
  CodeKind kind = rs_as_function(function)->code->kind;
  Layout *layout = &rs_generator_layout;
  if (kind != RS_CODE_GENERATOR) {
    layout =
        rs_layout_for_generators(rs_known[kind == RS_CODE_COROUTINE ? RS_KNOWN_coroutine : RS_KNOWN_async_generator]);
  }
  Generator *generator = rs_new(layout, sizeof(Generator) + size * sizeof(Value));
  if (!generator) return NULL;
  generator->iterator.next = resume;
  generator->function = function;
  generator->sent = RS_NONE;
  return generator;
}

Value rs_resume(Value value, Value sent) {
  value = rs_plain(value);
  if (!rs_is_generator(value)) return rs_wrong_argument("generator", value);
  Generator *generator = rs_as_generator(value);
  if (generator->point >= 0 && generator->sent != RS_ERROR) generator->sent = sent;
  return generator->iterator.next(&generator->iterator);
}

Value rs_take_sent(Generator *generator) {
  Value sent = generator->sent, thrown = generator->outcome;
  generator->sent = RS_NONE;
  generator->outcome = RS_UNBOUND;
  if (!sent) rs_exception = thrown;
  return sent;
}

static Value stay_finished(Iterator *iterator) {
  ((Generator *)iterator)->outcome = RS_UNBOUND;
  return RS_DONE;
}

Value rs_finish_generator(Generator *generator, Value result) {
  generator->point = RS_GENERATOR_FINISHED;
  generator->iterator.next = stay_finished;
  generator->outcome = result;
  return result ? RS_DONE : RS_ERROR;
}

Value rs_resumed_while_running(Generator *generator) { return rs_call1(core_reject_resume, rs_value(generator)); }

Value rs_generator_state(Generator *generator) {
  if (generator->point < 0) return rs_small(generator->point == RS_GENERATOR_RUNNING ? 2 : 3);
  return rs_small(generator->point > 0);
}

Value rs_generator_function(Generator *generator) { return generator->function; }

Value rs_generator_throw(Generator *generator, Value exception) {
  if (!rs_is_exception(exception)) return rs_fail("TypeError", "exceptions must derive from BaseException");
  if (generator->point < 0) return RS_NONE;
  generator->sent = RS_ERROR;
  generator->outcome = exception;
  return RS_NONE;
}

Value rs_generator_result(Generator *generator) {
  if (generator->point != RS_GENERATOR_FINISHED || !generator->outcome) return RS_NONE;
  Value result = generator->outcome;
  generator->outcome = RS_UNBOUND;
  return result;
}
