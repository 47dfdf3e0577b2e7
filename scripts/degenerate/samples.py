"""One ring of every kind, and their degenerate elements."""

import random
from dataclasses import dataclass, field

from session import Refused


@dataclass
class Ring:
    notation: str
    constants: list[str]  # beside the small integers; none has one of the variables
    variables: list[str] = field(default_factory=list)
    is_domain: bool = True
    has_fractions: bool = False

    def over(self, *names: str, order: str = "") -> "Ring":
        notation = f"{self.notation}[{','.join(names)}{order and '; '}{order}]"
        return Ring(notation, self.constants + self.variables, list(names), self.is_domain)

    def fractions(self) -> "Ring":
        return Ring(f"Frac({self.notation})", self.constants, self.variables, has_fractions=True)

    def as_coefficients(self) -> "Ring":
        inverses = [f"1/({name} + 1)" for name in self.variables]
        return Ring(self.notation, self.constants + self.variables + inverses)


def ground(notation: str, *constants: str, is_domain: bool = True) -> Ring:
    return Ring(notation, list(constants), is_domain=is_domain)


Z, Q, F2, F3 = ground("Z", "2^64"), ground("Q", "1/2", "-2/3"), ground("Zp(2)"), ground("Zp(3)")
GROUNDS = [
    Z,
    Q,
    F2,
    F3,
    ground("Zi", "i", "1 + i"),
    ground("Q(i)", "i", "i/2"),
    ground("Zp(2147483659)"),
    ground("Zp(2^61 - 1)"),
    ground("Zp(2^89 - 1)"),
    ground("Zn(4)", is_domain=False),
    ground("Zn(6)", is_domain=False),
    ground("Zn(7)"),
    ground("Zn(2^64)", "2^32", "2^63 + 1", is_domain=False),
    ground("GF(2,1)", "t", "t + 1"),
    ground("GF(3,1)", "t"),
    ground("GF(2,2)", "t"),
    ground("GF(3,2)", "t"),
    ground("GF(2,70)", "t"),
    ground("GF(2^61 - 1,2)", "t"),
    ground("Ext(Zp(2), a, a)", "a"),
    ground("Ext(Zp(2^89 - 1), a, a - 5)", "a"),
    ground("Ext(Q, a, 2*a - 1)", "a"),
    ground("Ext(Q, a, 3*a^2 - 2)", "a"),
    ground("Ext(GF(2,1), a, a^2 + a + t)", "t", "a"),
    ground("Ext(GF(2,2), a, a + t)", "t", "a"),
    ground("Ext(GF(2,2), a, a^2 + a + t)", "t", "a"),
    ground("Ext(Ext(Q, a, a^2 - 2), b, b^2 - a)", "a", "b"),
    ground("Ext(Ext(Q, a, a - 2), b, b^2 - a)", "a", "b"),
    ground("Ext(Frac(Q[s]), a, a^2 - s)", "a", "1/s"),
    ground("Ext(Frac(Zp(2)[s]), a, a^2 - s)", "a", "s"),
    ground("Frac(Z)", "1/2"),
    ground("Frac(Zi)", "i", "1/(1 + i)"),
    ground("Q[e]/(e^2)", "e", "e + 1", is_domain=False),
    ground("Zp(2)[e]/(e^2 + e)", "e", "e + 1", is_domain=False),
    ground("Zp(3)[e,g]/(e*g)", "e", "g", is_domain=False),
    ground("Q[e]/(e^2 + 1)", "e"),
    Z.over("s").fractions().as_coefficients(),
    F2.over("s").fractions().as_coefficients(),
    Z.over("s"),
    F3.over("s"),
]
RINGS = [
    *GROUNDS,
    *(ring.over("x") for ring in GROUNDS),
    *(ring.over("x", "y", order=["", "lex", "grlex"][k % 3]) for k, ring in enumerate(GROUNDS)),
    *(ring.over("x").fractions() for ring in GROUNDS[:6] + GROUNDS[-4:]),
    *(ring.over("x", "y").fractions() for ring in GROUNDS[:4]),
]
RINGS_FOR_HUGE_DEGREES = [
    *(ring.over("x") for ring in (Z, F3, GROUNDS[8])),
    *(ring.over("x", "y") for ring in (Q, F2, GROUNDS[5])),
    Z.over("x", "y").fractions(),
]


@dataclass
class Sample:
    """Draws elements of a ring, each in parentheses."""

    ring: Ring
    rng: random.Random

    def variable(self) -> str:
        if not self.ring.variables:
            raise Refused("the ring has no variables")
        return self.rng.choice(self.ring.variables)

    def constant(self) -> str:
        return f"({self.rng.choice(['0', '1', '1', '-1', '2', '3', '-4', '6', *self.ring.constants * 2])})"

    def polynomial(self, *names: str) -> str:
        """A polynomial in these variables, or else in all."""
        choices = list(names) or self.ring.variables
        if not choices:
            return self.rng.choice([self.constant(), f"({self.constant()} + {self.constant()})"])
        x, y, a, b = self.rng.choice(choices), self.rng.choice(choices), self.constant(), self.constant()
        shapes = [a, x, f"{a}*{x}", f"{a}*{x} + {b}", f"{x} + {a}", f"{x}^2 + {a}", f"({x} + {a}*{y} + 1)^2"]
        shapes += [f"{x}^3 - {a}*{y}", f"{a}*{x}*{y} + {b}", f"{a}*{x}^2 + {y} + {b}"]
        return f"({self.rng.choice(shapes)})"

    def element(self) -> str:
        if self.ring.has_fractions and self.rng.random() < 0.6:
            return f"({self.polynomial()}/{self.polynomial()})"
        return self.polynomial()

    def elements(self, count: int | None = None) -> list[str]:
        return [self.element() for _ in range(self.rng.choice([0, 1, 1, 2, 2, 3]) if count is None else count)]

    def matrix(self, is_square: bool = True) -> list[list[str]]:
        rows = self.rng.randint(0, 3)
        columns = rows if is_square else self.rng.randint(0, 3)
        return [self.elements(columns) for _ in range(rows)]


class HugeSample(Sample):
    """Draws short polynomials whose degrees are near the limit."""

    def polynomial(self, *names: str) -> str:
        x, y = self.variable(), self.variable()
        m, n = (self.rng.choice(["2^31", "2^30", "2^29 + 1", "2^32 - 1", "3^19", "10^9"]) for _ in range(2))
        shapes = [f"{x}^({m})", f"{x}^({m}) + {y}^({n})", f"{x}^({m}) + {y} + 1", f"{x}^({m}) - 1"]
        return f"({self.rng.choice(shapes)})" if self.rng.random() < 0.7 else super().polynomial(*names)
