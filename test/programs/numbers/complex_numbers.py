"""Complex numbers and cmath."""
import cmath


def attempt(function, *args, **keywords):
    try:
        print(repr(function(*args, **keywords)))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


z, w = 3 + 4j, complex(1, -2)
print(z + w, z - 1, 2.5 - z, z * w, z / w, 1 / z, -z, abs(z), z.conjugate(), z.real, z.imag, hash(w), z == w, 2 + 0j == 2)
print(1j**2, z**3, z**-1, z**0, 0j**2, complex(), -0j, complex(-0.0, 1), complex(1e20, 1e-7), complex(z, w))
print(f"{(-8) ** (1 / 3):.10f} {z**w:.10f}")
attempt(lambda: z / 0)
for text in "1+2j", " ( -1.5e+3-J ) ", "j", "1_0", "infj", "nan+nanj", "1 + 2j", "1+2", "":
    attempt(complex, text)
attempt(complex, "1", 2)
attempt(complex, 1, "2")

for name in "sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh".split():
    function = getattr(cmath, name)
    print(name, [f"{function(value):.10g}" for value in (z, -2, complex(-2, -0.0), 0.5j)])
print(cmath.sqrt(-1), cmath.sqrt(-cmath.inf), cmath.phase(-1), cmath.polar(2j), cmath.rect(2, 0), cmath.log(8, 2))
print(cmath.isclose(z, z + 1e-12), cmath.isnan(cmath.nanj), cmath.isinf(cmath.infj), cmath.isfinite(z))
attempt(cmath.log, 0)
attempt(cmath.exp, 1000)
attempt(cmath.sqrt, "1")
