"""Names and text that mean something in C are just names and text."""

int_ = register = static = NULL = errno = linux = main = 1


def switch(self, value, found, position, generator, iterator, a, b, c, d, made=3, *, loop=4):
    goto = "*/ /* // \\ ??/ %s \0 \x7f"  # a comment that ends in a backslash \
    return self + value + found + position + generator + iterator + a + b + c + d + made + loop, goto  # ??/


def größe(λ, 名前="𝒳"):
    """Ends in a quote and has a café: \""""
    yield λ, 名前, "\ud800".encode("utf-8", "surrogatepass"), b"\x00\xff?\x31"


def a_b():
    return "function"


class a:
    def b(self):
        return "method"

    __proto__ = constructor = "attribute"


for turn in range(2):
    print(switch(*range(10)), switch(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, loop=turn)[0])
    print(list(größe(λ=turn)), größe.__name__, größe.__doc__, a_b(), a().b(), a.__proto__, a.constructor)
print(int_ + register + static + NULL + errno + linux + main)
print((1e999, -1e999, -0.0, 5e-324, 1e22, 2**62, -(2**62), -(2**62) - 1), 1e21 + 1e-7, {"": 1}[""])
