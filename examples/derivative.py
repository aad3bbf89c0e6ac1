"""Classes, operators and pattern matching: good for :tables, :object and :ltype."""

from dataclasses import dataclass


class Term:
    def __add__(self, other):
        return other if self == ZERO else self if other == ZERO else Sum(self, other)

    def __mul__(self, other):
        if ZERO in (self, other):
            return ZERO
        return other if self == ONE else self if other == ONE else Product(self, other)


@dataclass
class Atom(Term):
    text: str

    def __str__(self):
        return self.text


@dataclass
class Sum(Term):
    left: Term
    right: Term

    def __str__(self):
        return f"({self.left} + {self.right})"


@dataclass
class Product(Term):
    left: Term
    right: Term

    def __str__(self):
        return f"{self.left} * {self.right}"


ZERO, ONE = Atom("0"), Atom("1")


def derivative(term, variable):
    match term:
        case Sum(left, right):
            return derivative(left, variable) + derivative(right, variable)
        case Product(left, right):
            return derivative(left, variable) * right + left * derivative(right, variable)
        case _:
            return ONE if term == variable else ZERO


x = Atom("x")
formula = x * x + Atom("3") * x
print(f"d/dx {formula} = {derivative(formula, x)}")
