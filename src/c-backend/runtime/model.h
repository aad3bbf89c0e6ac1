// Classes, functions, generators and modules, and the descriptions of compiled code that stand behind them.
#ifndef RSVP_MODEL_H
#define RSVP_MODEL_H

#include "rsvp.h"
#include "tables.h"

// A compiled function is `Value f(Value self, Value parameter...)`. With more than RS_MAX_DIRECT parameters it is
// `Value f(Value self, const Value *parameters)`.
#define RS_MAX_DIRECT 8
typedef void (*Entry)(void);

#define RS_MAX_SHORTCUT 6

// What is tried before a library function or class, by the number of arguments. Each takes just those, and may decline.
typedef struct {
  const char *name;
  Entry by_count[RS_MAX_SHORTCUT + 1];
} Shortcuts;

typedef struct {
  const char *name;
  Value *address;
} Global;

// The variables of one module's compiled code.
typedef struct {
  const Global *globals;  // ended by a NULL name
  bool is_library;
  Module *module;
} Namespace;

extern Namespace rs_core_namespace;

typedef enum {
  RS_CONSTANT_END,
  RS_CONSTANT_VALUE,
  RS_CONSTANT_FLOAT,
  RS_CONSTANT_BIG,
  RS_CONSTANT_STR,
  RS_CONSTANT_BYTES,
  RS_CONSTANT_TUPLE,
} ConstantKind;

// How to build a constant that cannot be static. A tuple's items follow it.
typedef struct {
  ConstantKind kind;
  uint64_t number;  // a value, a float's bits, or a length
  const char *text;
} ConstantRecipe;

// What a traceback shows for one position.
typedef struct {
  int32_t line, column, end_line, end_column, anchor_start, anchor_end;
  int32_t outer;              // inside a comprehension, the position of the comprehension itself
  const char *comprehension;  // its name, or NULL
} Location;

typedef enum {
  RS_CODE_MODULE,
  RS_CODE_CLASS,
  RS_CODE_FUNCTION,
  RS_CODE_GENERATOR,
  RS_CODE_COROUTINE,
  RS_CODE_ASYNC_GENERATOR,
} CodeKind;

typedef struct {
  Row row;  // in the parameter table
  uint8_t kind;
  bool is_builtin, varargs, varkeywords;
  uint32_t positional_only, positional, keyword_only;
  uint32_t cell_count;
  uint32_t line;
  uint32_t location_count;
  Entry entry;
  Unit *unit;
  const Shortcuts *shortcuts;
  union {
    const Location *locations;
    const uint8_t *packed;  // the body of library code that is interpreted, which has no locations
  };
  const char *name, *qualified_name, *doc;
  // Lists of names, each with a space after it. The locals start with the parameters.
  const char *locals, *free_variables, *predicted_attributes;
} Code;

struct Unit {
  const char *file;
  const char *source;
  Namespace *space;
  Code *body;
  const ConstantRecipe *recipes;
  Value *constants;
};

struct Cell {
  Object header;
  Value value;
};

struct Function {
  Object header;
  Entry entry;
  int32_t arity;  // the number of arguments that can go straight to `entry`, or -1
  Code *code;
  Tuple *defaults;
  Dict *keyword_defaults, *attributes, *notes;
  Value cells[];
};

struct Method {
  Object header;
  Value callable, object;
};

struct Member {
  Object header;
  Class *owner;
  Str *name;
  uint32_t slot;
};

#define RS_GENERATOR_RUNNING (-1)
#define RS_GENERATOR_FINISHED (-2)

// To a loop it is an iterator, whose `next` is the compiled function.
struct Generator {
  Iterator iterator;
  Value function;
  int32_t point;  // 0 at the start, the place of the yield that suspended it, or one of the states above
  Value sent;     // None unless something was sent; RS_ERROR if `outcome` is to be thrown in
  Value outcome;  // what was thrown in, or what it returned
  Value kept[];   // the variables that are live across a yield
};

// Whether a generator can be iterated over, which a coroutine or an asynchronous generator cannot.
RS_INLINE bool rs_is_synchronous(const Generator *generator) {
  return rs_as_function(generator->function)->code->kind == RS_CODE_GENERATOR;
}

struct Class {
  Object header;
  Layout own_layout;
  Layout *root;  // the layout of a new instance; NULL if instances are values of the kernel's own
  Layout *dict_layout, *iterator_layout, *generator_layout;  // made when first needed
  Str *name, *qualified_name;
  Tuple *bases, *order;
  List *subclasses;
  Dict *attributes;  // each in a Cell, which gives it an address
  Dict *predicted;   // the names that its methods store on instances, each with its position or None; or NULL
  Class *solid_base;
  Class *value_class;  // the built-in type that stores it specially, or NULL
  const Shortcuts *shortcuts;
  uint32_t fixed_slots;
  uint32_t layout_count;
  bool is_open, is_core, is_final, is_abstract, is_exception;
  bool is_observed;  // the object table may depend on its attributes
};

struct Module {
  Object header;
  Layout own_layout;
  Dict *bindings;  // from names to Bindings
};

enum { RS_ARGS, RS_TRACEBACK, RS_CONTEXT, RS_CAUSE, RS_SUPPRESS_CONTEXT };

#endif
