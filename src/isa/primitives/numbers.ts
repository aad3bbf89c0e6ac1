// Primitives for numbers. A "number" here is an exact int, bool or float; the `number_` primitives decline all else.

import { always, declines, primitive, type ResultType, tries } from "./declare.ts";

/** The most bits an int may have. An operation whose result would have more raises MemoryError without trying. */
export const MAX_INT_BITS = 2 ** 30 - 64;

/** Conversions between ints and decimal text of up to this many digits are allowed whatever limit a program sets. */
export const UNCHECKED_DIGITS = 640;

const binary = (gives: ResultType, meaning: string, ...serves: string[]) =>
  primitive(["value", "value"], gives, meaning, tries(...serves));
const unary = (gives: ResultType, meaning: string, ...serves: string[]) =>
  primitive(["value"], gives, meaning, tries(...serves));
const finite = (name: string) =>
  primitive(["real"], "float", `\`math.${name}\`, if the result is finite.`, tries(`math.${name}`));

// biome-ignore format: a table reads best with one row to an entry
export const numberPrimitives = {
  number_add: binary("value", "The sum of two numbers.", "Binary +"),
  number_subtract: binary("value", "The difference of two numbers.", "Binary -"),
  number_multiply: binary("value", "The product of two numbers.", "Binary *"),
  number_divide: binary("float", "The correctly rounded quotient of two numbers.", "Binary /"),
  number_floor_divide: binary("value", "The quotient of two numbers, rounded down.", "Binary //"),
  number_modulo: binary("value", "The remainder, which has the sign of the divisor.", "Binary %"),
  number_divmod: binary("tuple", "That quotient and that remainder.", "divmod"),
  number_power: binary("value", "A power, unless it is complex or overflows a float.", "Binary **", "pow"),
  number_shift_left: binary("int", "An int shifted left.", "Binary <<"),
  number_shift_right: binary("int", "An int shifted right.", "Binary >>"),
  number_and: binary("value", "The bits set in both ints; a bool for two bools.", "Binary &"),
  number_or: binary("value", "The bits set in either int; a bool for two bools.", "Binary |"),
  number_xor: binary("value", "The bits set in just one int; a bool for two bools.", "Binary ^"),
  number_less: binary("bool", "Whether one number is exactly below another.", "Compare <"),
  number_less_equal: binary("bool", "Whether it is below or equal.", "Compare <="),
  number_greater: binary("bool", "Whether it is above.", "Compare >"),
  number_greater_equal: binary("bool", "Whether it is above or equal.", "Compare >="),
  number_negate: unary("value", "A number with the other sign.", "Unary -"),
  number_positive: unary("value", "A number as it is, or a bool as an int.", "Unary +"),
  number_invert: unary("int", "An int with every bit flipped.", "Unary ~"),
  number_abs: unary("value", "The size of a number.", "abs"),
  number_repr: unary("str", "The text of a float, or of an int too short for any limit on digits.", "int.__repr__", "float.__repr__"),
  number_to_int: unary("int", "A number without its fraction, or the value of a short str of a sign and decimal digits.", "int"),
  number_to_float: unary("float", "The float nearest to a number, or to a str in plain decimal or exponent form.", "float"),
  number_round: unary("int", "The int nearest to a number, the even one of two.", "round"),
  number_floor: unary("int", "The greatest int not above a number.", "math.floor"),
  number_ceiling: unary("int", "The least int not below a number.", "math.ceil"),

  int_exact: primitive(["int"], "int", "The plain int behind a bool or an instance of a subclass."),
  int_operate: primitive(["str", "value", "value"], "value", "A method of int: apply an operator, given by its symbol or as `divmod`, to two instances of int; NotImplemented for others.", declines),
  int_power_modulo: primitive(["value", "value", "value"], "int", "A modular power of exact ints, for an exponent that is not negative and a positive modulus.", tries("pow")),
  int_gcd: primitive(["int", "int"], "int", "The greatest common divisor.", always("math.gcd")),
  int_bit_length: primitive(["int"], "index", "The number of bits in an int's size.", always("int.bit_length")),
  int_digits: primitive(["int", "index"], "str", "The digits of an int's size in base 2, 8, 10 or 16."),
  int_parse: primitive(["str", "index"], "int", "The value of one or more ASCII digits in a base from 2 to 36.", declines),
  int_parse_short: primitive(["str", "index"], "int", "The same, with or without a sign, for too few digits to meet any limit.", tries("int")),
  int_binary: primitive(["int"], "str", "An int as a literal in base 2.", always("bin")),
  int_to_bytes: primitive(["int", "index", "bool"], "bytes", "This many of the low bytes of an int in two's complement, the lowest first if the flag is set."),
  int_from_bytes: primitive(["bytes", "bool"], "int", "The unsigned value of bytes, the lowest first if the flag is set."),

  float_exact: primitive(["float"], "float", "The plain float behind an instance of a subclass."),
  float_operate: primitive(["str", "value", "value"], "value", "A method of float: as `int_operate`, for a float and a float or int in either order.", declines),
  float_fixed: primitive(["float", "index"], "str", "The size of a finite float as `%f` gives it, with this many decimals."),
  float_scientific: primitive(["float", "index"], "str", "The size of a finite float as `%e` gives it, with this many decimals."),
  float_round: binary("float", "A finite exact float rounded to a number of decimals that is not negative.", "round"),
  float_split: primitive(["float"], "tuple", "A fraction of size in [0.5, 1) and the power of two that scales it to a float; zero, infinity and NaN go with 0."),
  float_scale: primitive(["float", "index"], "float", "A float times a power of two, which may overflow to infinity."),
  float_copy_sign: primitive(["real", "real"], "float", "The size of one float with the sign of another.", always("math.copysign")),
  float_to_bits: primitive(["float", "bool"], "int", "The IEEE 754 encoding of a float, rounded to single precision if the flag is set."),
  float_from_bits: primitive(["int", "bool"], "float", "The float that the low 64 bits of an int encode, or the low 32 if the flag is set."),

  math_apply: primitive(["str", "float"], "float", "A function of the C library by its name, giving NaN or an infinity where that does."),
  math_apply_two: primitive(["str", "float", "float"], "float", "The same for `pow` and `fmod`."),
  math_norm: primitive(["list"], "float", "The square root of the sum of the squares of a list of floats, rounded once."),
  math_sqrt: finite("sqrt"),
  math_exp: finite("exp"),
  math_log: finite("log"),
  math_sin: finite("sin"),
  math_cos: finite("cos"),
  math_tanh: finite("tanh"),
  math_log2: finite("log2"),
  math_fabs: finite("fabs"),
  math_pow: primitive(["real", "real"], "float", "`math.pow`, if the result is finite.", tries("math.pow")),
  math_atan2: primitive(["real", "real"], "float", "The angle of a point, given as y and x.", always("math.atan2")),
  math_hypot: primitive(["real", "real"], "float", "The length of a vector in the plane.", always("math.hypot")),
  math_isqrt: primitive(["int"], "int", "The whole square root of an int from 0 to below 2**52.", tries("math.isqrt")),

  packed_load: primitive(["bytearray", "str", "value"], "value", "The item at an int index in range, of bytes seen as an array with a numeric type code.", declines),
  packed_store: primitive(["bytearray", "str", "value", "value"], "none", "Store there an exact int that fits, or for `f` and `d` an exact float.", declines),

  twister_seed: primitive(["bytes"], "bytes", "The Mersenne Twister's state for a key of one or more words."),
  twister_bits: primitive(["bytearray", "index"], "index", "The top 1 to 32 bits of the Mersenne Twister's next word. Its state is 624 words and a position, each four bytes with the lowest first."),
  twister_float: primitive(["bytearray"], "float", "A float in [0, 1) from the next two words."),
} as const;
