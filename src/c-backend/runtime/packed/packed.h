// The library of an executable built with -G, where it is not machine code but instructions for a stack machine, at
// about a sixth of the size. src/c-backend/pack/ writes it.
#ifndef RSVP_PACKED_H
#define RSVP_PACKED_H

#include "../compiled.h"

// Each takes its inputs from the stack and leaves its results there. N is its argument. A jump leaves the stack empty.
typedef enum {
  RS_PACKED_LOAD,             // variable N
  RS_PACKED_STORE,            // into variable N
  RS_PACKED_DROP,             // forget a value
  RS_PACKED_IMMEDIATE,        // immediate N
  RS_PACKED_TEXT,             // text N, as a str
  RS_PACKED_CONSTANT,         // constant N
  RS_PACKED_CHECK_LOCAL,      // raise if the top is unbound, calling it by text N
  RS_PACKED_CHECK_FREE,       // the same for a captured variable
  RS_PACKED_CLOSURE,          // captured cell N
  RS_PACKED_LOAD_CELL,        // cell
  RS_PACKED_STORE_CELL,       // cell, value
  RS_PACKED_LOAD_CORE,        // global N of the core
  RS_PACKED_LOAD_GLOBAL,      // global N of this module, or else the core's of that name
  RS_PACKED_LOAD_NAMED,       // the global that text N names, which no code of this module binds
  RS_PACKED_STORE_GLOBAL,     // into global N of this module
  RS_PACKED_DELETE_GLOBAL,    // global N of this module
  RS_PACKED_MODULE,           // this module
  RS_PACKED_LOAD_ATTRIBUTE,   // object; text N is the name
  RS_PACKED_STORE_ATTRIBUTE,  // object, value
  RS_PACKED_LOAD_METHOD,      // object; gives a callee and a context
  RS_PACKED_LOAD_SUPER,       // owner, object; gives the same
  RS_PACKED_TUPLE,            // N items
  RS_PACKED_LIST,             // N items
  RS_PACKED_FUNCTION,         // of code N of this unit
  RS_PACKED_CLOSE_OVER,       // cells, defaults, keyword defaults; gives the same
  RS_PACKED_DEFINE,           // a mapping, in which to store the same under its own name
  RS_PACKED_APPLY,            // the arguments of helper N
  RS_PACKED_IS,               // left, right
  RS_PACKED_NOT,              // a bool
  RS_PACKED_CONTAINS,         // item, container
  RS_PACKED_BEGIN_LOOP,       // iterator; fills the three variables from N
  RS_PACKED_NEXT,             // the next item of the loop in the variables from N, or RS_DONE
  RS_PACKED_UNPACK,           // a sequence, which must have N items
  RS_PACKED_ELEMENT,          // a sequence; gives item N
  RS_PACKED_CALL,             // callee, N arguments
  RS_PACKED_CALL_METHOD,      // callee, context, N arguments
  RS_PACKED_CALL_KEYWORDS,    // callee, context, N arguments, the keywords of the last of them, how many those are
  RS_PACKED_CALL_SPREAD,      // positional, keywords, callee
  RS_PACKED_RETURN,           // result
  RS_PACKED_GENERATOR,        // the N variables that it keeps, which are its first
  RS_PACKED_YIELD,            // item
  RS_PACKED_RECEIVE,          // what was sent
  RS_PACKED_JUMP,             // N bytes forward
  RS_PACKED_JUMP_BACK,        // N bytes back
  RS_PACKED_JUMP_IF_TRUE,     // any value
  RS_PACKED_JUMP_IF_FALSE,    // any value
  RS_PACKED_JUMP_IF_DONE,     // any value, which otherwise stays
  RS_PACKED_RAISE,            // exception
  RS_PACKED_RERAISE,          // exception
  RS_PACKED_EXCEPTION,        // the one that led to this handler
} PackedOperation;

// What the first byte of an instruction means. Each library has its own table, which gives a byte to each of its
// commonest instructions. The argument is `base` plus the next `width` bytes, low byte first.
typedef struct {
  uint8_t operation, width;
  uint16_t base;
} PackedForm;

// A constant is built when it is first used.
typedef struct {
  Value value;
  const uint8_t *recipe;
} PackedConstant;

// A text serves as a str, if it is ASCII, and as a name.
typedef struct {
  Str str;
  Symbol symbol;
} PackedText;

typedef struct {
  const PackedForm *forms;
  const char *spellings;  // of the texts, each ended by a zero
  const uint8_t *stream;  // see loader.c
  const Value *immediates;
  // Functions of the runtime that take and give values, and how many each takes.
  const Entry *helpers;
  const uint8_t *arities;
  const Shortcuts *const *shortcuts;
  // The core's first variables, which compiled code uses too; and the units of the other modules. Each ends with NULL.
  Value *const *linked_variables;
  Unit *const *modules;

  // Room for what the loader makes of it.
  PackedText *texts;
  SuperCache *super_caches;  // one for each text
  PackedConstant *constants;
  Namespace *spaces;
  Global *globals;
  Value *variables;
  Code *codes;
  char *qualified_names;
} PackedLibrary;

extern const PackedLibrary rs_packed_library;

// Seven bits to a byte, the lowest first.
size_t rs_packed_number(const uint8_t **cursor);
Value rs_packed_constant(size_t index);
// The entry of every packed function that has this many parameters.
Entry rs_packed_entry(size_t parameter_count);

#endif
