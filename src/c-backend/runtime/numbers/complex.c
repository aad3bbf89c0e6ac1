// The commonest arithmetic on complex numbers, without the calls that the library's methods make.
#include "../core/internal.h"

typedef struct {
  double real, imaginary;
} Parts;

// The core keeps its class alive and unchanged, so this need not be a root or be watched.
static struct {
  Layout *layout;
  uint32_t real, imaginary;
} storage;

static RS_COLD void learn_storage(Class *cls) {
  storage.real = rs_as_member(rs_class_own(cls, rs_text("_real")))->slot;
  storage.imaginary = rs_as_member(rs_class_own(cls, rs_text("_imag")))->slot;
  storage.layout = cls->root;
}

RS_INLINE bool is_complex(Value cls, Value value) {
  if (RS_UNLIKELY(!storage.layout)) learn_storage(rs_as_class(cls));
  return rs_has_layout(value, storage.layout);
}

// Takes an unboxed number, or an exact complex whose parts are unboxed.
RS_INLINE bool read_parts(Value value, Parts *parts) {
  if (rs_is_number(value)) return *parts = (Parts){rs_as_number(value), 0.0}, true;
  RS_REQUIRE(rs_has_layout(value, storage.layout));
  Value real = rs_as_instance(value)->slots[storage.real], imaginary = rs_as_instance(value)->slots[storage.imaginary];
  RS_REQUIRE(rs_is_flonum(real) && rs_is_flonum(imaginary));
  return *parts = (Parts){rs_as_flonum(real), rs_as_flonum(imaginary)}, true;
}

static Value make_complex(double real, double imaginary) {
  Instance *number = rs_new(storage.layout, sizeof(Instance) + 2 * sizeof(Value));
  number->slots[storage.real] = rs_float(real);
  number->slots[storage.imaginary] = rs_float(imaginary);
  return rs_value(number);
}

Value rs_complex_operate(Value cls, char symbol, Value left, Value right) {
  Parts x, y;
  bool is_wanted = is_complex(cls, left) || is_complex(cls, right);
  if (!is_wanted || !read_parts(left, &x) || !read_parts(right, &y)) return RS_DECLINED;
  if (symbol == '+') return make_complex(x.real + y.real, x.imaginary + y.imaginary);
  if (symbol == '-') return make_complex(x.real - y.real, x.imaginary - y.imaginary);
  return make_complex(x.real * y.real - x.imaginary * y.imaginary, x.real * y.imaginary + x.imaginary * y.real);
}

// Unboxed parts are too small for this to overflow.
Value rs_complex_abs(Value cls, Value value) {
  Parts x;
  return is_complex(cls, value) && read_parts(value, &x) ? rs_math_hypot(x.real, x.imaginary) : RS_DECLINED;
}
