"""The format mini-language for ints, floats and complex numbers."""


def show(value, specs):
    for spec in specs:
        try:
            print(f"[{value:{spec}}]", end=" ")
        except (ValueError, OverflowError) as error:
            print(f"<{error}>", end=" ")
    print()


for value in 0, 65, -1234567, 2**70, True:
    show(value, ["", "d", "8", "<8", "*^9", "+", " ", "08", "=+9", "0<6", ",", "_", "012,", "011,", "n"])
    show(value, ["b", "#o", "#x", "#X", "_b", "#012_x", ".2f", "e", ".0%", ",.1f"])
for value in 0.0, -0.001, 1234.5678, 1e16, 1.5e-7, 100.0, float("inf"), float("nan"):
    show(value, ["", "12", ".3", ".0", "#", "#.3", ",", "f", ".0f", "#.0f", "z.1f", "+010.2f", "015,.2f", "F"])
    show(value, ["e", ".0e", "#.0E", "g", ".10g", "#g", "G", "n", "%", ".1%", "_.2f", "^+12.1e"])
for value in 1 + 2j, -0.5j, complex(1234.5, -0.0):
    show(value, ["", "16", "+", ".2", ".1f", "<24.2e", ",.0f", "g", "#", "010", "=9", "%"])

show(65, ["c", "3c", "+c", "#c", ".2d", "zd", ",x", ",n", "s", "5dd"])
show(-1, ["c"])
show(1.5, ["d", "x", "s", ",_f", ".f"])
