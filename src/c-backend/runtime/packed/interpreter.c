// Runs packed functions. Each instruction calls what compiled code calls for the same step when it has no fast path.
//
// A body is the number of its variables; twice the depth of its stack, plus 1 if the size and bytes of a table of
// handlers follow; and its instructions. The table cuts those into stretches, and has the length of each and the offset
// of its handler, or 0.
#include "../core/internal.h"
#include "packed.h"

// A generator keeps the offset at which it resumes, the number of its variables, and those.
enum { KEPT_OFFSET, KEPT_COUNT, KEPT_VARIABLES };

typedef struct {
  size_t variable_count, depth;
  const uint8_t *handlers, *start;
} Body;

static const PackedLibrary *const library = &rs_packed_library;

static Value resume(Iterator *iterator);

static size_t read_number(const uint8_t **cursor) { return **cursor < 0x80 ? *(*cursor)++ : rs_packed_number(cursor); }

static Body body_of(const Code *code) {
  const uint8_t *cursor = code->packed;
  size_t variable_count = read_number(&cursor), depth = read_number(&cursor);
  size_t table_size = depth % 2 ? read_number(&cursor) : 0;
  return (Body){variable_count, depth / 2, cursor, cursor + table_size};
}

// For the instruction that ends here. NULL if it has none.
static const uint8_t *handler_for(const Body *body, const uint8_t *next) {
  const uint8_t *end = body->start;
  for (const uint8_t *cursor = body->handlers; cursor < body->start;) {
    end += rs_packed_number(&cursor);
    size_t offset = rs_packed_number(&cursor);
    if (next <= end) return offset ? body->start + offset : NULL;
  }
  return NULL;
}

static Symbol *symbol_at(size_t index) { return &library->texts[index].symbol; }

static Value load_named(Namespace *space, const char *name) {
  return rs_load_global(space, &(Symbol){.spelling = name}, NULL);
}

static Value delete_global(Namespace *space, const Global *global) {
  if (!*global->address) return rs_unbound_global(space, &(Symbol){.spelling = global->name});
  *global->address = RS_UNBOUND;
  return RS_NONE;
}

// The first of the values is the callee, whose place then serves for the context that the call lacks.
static Value call(Value *values, size_t count) {
  Value callee = values[0];
  values[0] = RS_UNBOUND;
  return rs_call_frame(callee, values, count, 0, NULL);
}

static RS_NOINLINE Value call_with_keywords(Value *values, size_t count, size_t keyword_count) {
  Symbol *keywords[keyword_count];
  for (size_t index = 0; index < keyword_count; index++) {
    keywords[index] = &((PackedText *)rs_pointer(values[2 + count + index]))->symbol;
  }
  return rs_call_frame(values[0], values + 1, count, keyword_count, keywords);
}

static Value define(Value scope, Code *code) {
  return rs_op_store_item(scope, rs_value(rs_text(code->name)), rs_make_function(code));
}

static void keep(Generator *generator, size_t offset, const Value *variables) {
  generator->kept[KEPT_OFFSET] = offset;
  for (size_t index = 0; index < generator->kept[KEPT_COUNT]; index++) {
    generator->kept[KEPT_VARIABLES + index] = variables[index];
  }
}

static Value make_generator(Value self, size_t offset, const Value *variables, size_t count) {
  Generator *generator = rs_make_generator(self, resume, KEPT_VARIABLES + count);
  if (!generator) return RS_ERROR;
  generator->kept[KEPT_COUNT] = count;
  keep(generator, offset, variables);
  return rs_value(generator);
}

// Runs from an offset, with the first variables given. A case that breaks has a result to check and push.
static Value run(Value self, Generator *generator, size_t offset, const Value *given, size_t given_count) {
  Function *function = rs_as_function(self);
  Namespace *space = function->code->unit->space;
  const PackedForm *forms = library->forms;
  const Body body = body_of(function->code);
  const size_t size = body.variable_count + body.depth;
  Value variables[size], *const bottom = variables + body.variable_count, *top = bottom, result;
  for (size_t index = 0; index < size; index++) variables[index] = index < given_count ? given[index] : RS_UNBOUND;
  for (const uint8_t *next = body.start + offset;;) {
    const PackedForm *form = &forms[*next++];
    size_t n = form->base;
    for (int index = 0; index < form->width; index++) n += (size_t)*next++ << 8 * index;
    switch ((PackedOperation)form->operation) {
      case RS_PACKED_LOAD: *top++ = variables[n]; continue;
      case RS_PACKED_STORE: variables[n] = *--top; continue;
      case RS_PACKED_DROP: top--; continue;
      case RS_PACKED_IMMEDIATE: *top++ = library->immediates[n]; continue;
      case RS_PACKED_TEXT: *top++ = rs_value(&library->texts[n].str); continue;
      case RS_PACKED_CONSTANT: result = rs_packed_constant(n); break;
      case RS_PACKED_CHECK_LOCAL: result = *--top ? *top : rs_unbound_local(symbol_at(n)->spelling); break;
      case RS_PACKED_CHECK_FREE: result = *--top ? *top : rs_unbound_free(symbol_at(n)->spelling); break;
      case RS_PACKED_CLOSURE: *top++ = function->cells[n]; continue;
      case RS_PACKED_LOAD_CELL: top[-1] = rs_as_cell(top[-1])->value; continue;
      case RS_PACKED_STORE_CELL:
        top -= 2;
        rs_as_cell(top[0])->value = top[1];
        continue;

      case RS_PACKED_LOAD_CORE: *top++ = *library->globals[n].address; continue;
      case RS_PACKED_LOAD_GLOBAL:
        if (!(result = *space->globals[n].address)) result = load_named(space, space->globals[n].name);
        break;
      case RS_PACKED_LOAD_NAMED: result = rs_load_global(space, symbol_at(n), NULL); break;
      case RS_PACKED_STORE_GLOBAL: *space->globals[n].address = *--top; continue;
      case RS_PACKED_DELETE_GLOBAL:
        if (!delete_global(space, &space->globals[n])) goto failed;
        continue;
      case RS_PACKED_MODULE: *top++ = rs_value(space->module); continue;

      case RS_PACKED_LOAD_ATTRIBUTE: result = rs_load_attribute(*--top, symbol_at(n)); break;
      case RS_PACKED_STORE_ATTRIBUTE:
        top -= 2;
        if (!rs_store_attribute(top[0], symbol_at(n), top[1])) goto failed;
        continue;
      case RS_PACKED_LOAD_METHOD:
        if (!(top[-1] = rs_load_method(top[-1], symbol_at(n)))) goto failed;
        *top++ = rs_context;
        continue;
      case RS_PACKED_LOAD_SUPER:
        if (!(top[-2] = rs_load_super(top[-2], top[-1], symbol_at(n), &library->super_caches[n]))) goto failed;
        top[-1] = rs_context;
        continue;

      case RS_PACKED_TUPLE: result = rs_tuple_of(n, top -= n); break;
      case RS_PACKED_LIST: result = rs_list_of(n, top -= n); break;
      case RS_PACKED_FUNCTION: result = rs_make_function(function->code->unit->body + n); break;
      case RS_PACKED_CLOSE_OVER: {
        Code *code = function->code->unit->body + n;
        top -= code->cell_count + 2;
        result = rs_make_closure(code, top[code->cell_count], top[code->cell_count + 1], top);
        break;
      }
      case RS_PACKED_DEFINE:
        if (!define(*--top, function->code->unit->body + n)) goto failed;
        continue;

      case RS_PACKED_APPLY:
        result = rs_apply(library->helpers[n], library->arities[n], top -= library->arities[n]);
        break;
      case RS_PACKED_IS: top -= 2, result = rs_bool(rs_is_same(top[0], top[1])); break;
      case RS_PACKED_NOT: top[-1] = rs_bool(top[-1] == RS_FALSE); continue;
      case RS_PACKED_CONTAINS: top -= 2, result = rs_op_contains(top[1], top[0]); break;

      case RS_PACKED_BEGIN_LOOP: {
        Loop loop = rs_begin_loop(*--top);
        variables[n] = loop.walked, variables[n + 1] = loop.cursor, variables[n + 2] = loop.limit;
        continue;
      }
      case RS_PACKED_NEXT:
        result = rs_loop_item(variables[n], variables[n + 1], variables[n + 2]);
        if (result) variables[n + 1] = rs_advanced(variables[n], variables[n + 1]);
        break;
      case RS_PACKED_UNPACK: result = rs_unpack(*--top, (int64_t)n); break;
      case RS_PACKED_ELEMENT: top[-1] = rs_element(top[-1], (int64_t)n); continue;

      case RS_PACKED_CALL: result = call(top -= n + 1, n); break;
      case RS_PACKED_CALL_METHOD: top -= n + 2, result = rs_call_frame(top[0], top + 1, n, 0, NULL); break;
      case RS_PACKED_CALL_KEYWORDS: {
        size_t keyword_count = (size_t)rs_as_small(*--top);
        result = call_with_keywords(top -= 2 + n + keyword_count, n, keyword_count);
        break;
      }
      case RS_PACKED_CALL_SPREAD: top -= 3, result = rs_call_spread(top[2], top[0], top[1]); break;
      case RS_PACKED_RETURN: return generator ? rs_finish_generator(generator, top[-1]) : top[-1];

      case RS_PACKED_GENERATOR: return make_generator(self, (size_t)(next - body.start), top - n, n);
      case RS_PACKED_YIELD:
        keep(generator, (size_t)(next - body.start), variables);
        generator->point = 1;
        return top[-1];
      case RS_PACKED_RECEIVE: result = rs_receive(generator); break;

      case RS_PACKED_JUMP: next += n; continue;
      case RS_PACKED_JUMP_BACK:
        if (!rs_may_continue()) goto failed;
        next -= n;
        continue;
      case RS_PACKED_JUMP_IF_TRUE:
      case RS_PACKED_JUMP_IF_FALSE:
        if (!rs_is_bool(result = *--top) && !(result = rs_test(result))) goto failed;
        if ((result == RS_TRUE) == (form->operation == RS_PACKED_JUMP_IF_TRUE)) next += n;
        continue;
      case RS_PACKED_JUMP_IF_DONE:
        if (top[-1] == RS_DONE) next += n, top = bottom;
        continue;
      case RS_PACKED_RAISE: rs_raise(top[-1]); goto failed;
      case RS_PACKED_RERAISE: rs_exception = top[-1]; goto failed;
      case RS_PACKED_EXCEPTION: *top++ = rs_exception; continue;
      default: __builtin_unreachable();
    }
    if ((*top++ = result)) continue;
  failed:
    top = bottom;
    if (!(next = handler_for(&body, next))) return generator ? rs_finish_generator(generator, RS_ERROR) : RS_ERROR;
  }
}

static Value resume(Iterator *iterator) {
  Generator *generator = (Generator *)iterator;
  if (generator->point < 0) return rs_resumed_while_running(generator);
  RS_ENTER(RS_LIBRARY_FRAME);
  generator->point = RS_GENERATOR_RUNNING;
  const Value *kept = generator->kept;
  Value item = run(generator->function, generator, kept[KEPT_OFFSET], kept + KEPT_VARIABLES, kept[KEPT_COUNT]);
  return rs_leave_frame(RS_LIBRARY_FRAME, item);
}

static Value enter(Value self, const Value *parameters) {
  RS_ENTER(RS_LIBRARY_FRAME);
  size_t count = rs_parameter_count(rs_as_function(self)->code);
  return rs_leave_frame(RS_LIBRARY_FRAME, run(self, NULL, 0, parameters, count));
}

#define SPREAD(...) __VA_ARGS__
#define DEFINE_ENTRY(count, parameters, ...) \
  static Value enter##count(Value self, SPREAD parameters) { return enter(self, (Value[]){__VA_ARGS__}); }

static Value enter0(Value self) { return enter(self, NULL); }
DEFINE_ENTRY(1, (Value a), a)
DEFINE_ENTRY(2, (Value a, Value b), a, b)
DEFINE_ENTRY(3, (Value a, Value b, Value c), a, b, c)
DEFINE_ENTRY(4, (Value a, Value b, Value c, Value d), a, b, c, d)
DEFINE_ENTRY(5, (Value a, Value b, Value c, Value d, Value e), a, b, c, d, e)
DEFINE_ENTRY(6, (Value a, Value b, Value c, Value d, Value e, Value f), a, b, c, d, e, f)
DEFINE_ENTRY(7, (Value a, Value b, Value c, Value d, Value e, Value f, Value g), a, b, c, d, e, f, g)
DEFINE_ENTRY(8, (Value a, Value b, Value c, Value d, Value e, Value f, Value g, Value h), a, b, c, d, e, f, g, h)

Entry rs_packed_entry(size_t parameter_count) {
  static const Entry direct[RS_MAX_DIRECT + 1] = {(Entry)enter0, (Entry)enter1, (Entry)enter2,
                                                  (Entry)enter3, (Entry)enter4, (Entry)enter5,
                                                  (Entry)enter6, (Entry)enter7, (Entry)enter8};
  return parameter_count <= RS_MAX_DIRECT ? direct[parameter_count] : (Entry)enter;
}
