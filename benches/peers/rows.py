"""The problems of the comparison, drawn from a seeded generator."""

from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

P31, P60 = 2**31 - 1, 2**60 - 93


@dataclass
class Row:
    title: str
    operation: str  # mul, div, gcd, factor, resultant or groebner
    modulus: int  # 0 for Z, or for Q under an extension or a basis
    variables: int
    instances: list[list[str]]  # the operands of each, as text
    peers: tuple[str, ...] = ("FLINT",)
    minimal: str = ""  # the minimal polynomial of a generator `t`

    @property
    def names(self) -> list[str]:
        return names(self.variables)

    @property
    def ring(self) -> str:
        base = f"Zp({self.modulus})" if self.modulus else "Q" if self.minimal or self.operation == "groebner" else "Z"
        return (f"Ext({base}, t, {self.minimal})" if self.minimal else base) + f"[{','.join(self.names)}]"


def names(count: int) -> list[str]:
    return [f"x{k}" for k in range(count)]


def over(modulus: int) -> str:
    return {0: "Z", P31: "31-bit p", P60: "60-bit p"}.get(modulus, f"p = {modulus}")


def sparse(random: Random, variables: int, terms: int, bound: int, bits: int, generator: bool = False) -> str:
    """`terms` terms with exponents below `bound` and odd coefficients of `bits` bits."""

    def term() -> str:
        number = lambda: random.choice("+-") + str(random.getrandbits(bits) | 1)
        coefficient = f"(0{number()}{number() + '*t' if generator else ''})"
        return "*".join([coefficient, *(f"{x}^{random.randrange(bound)}" for x in names(variables))])

    return f"({'+'.join(term() for _ in range(terms))})"


def monic(random: Random, bound: int, degree: int) -> str:
    return f"(x0^{degree}+" + "+".join(f"{random.randrange(bound)}*x0^{k}" for k in range(degree)) + ")"


def products() -> Iterator[Row]:
    fateman = "(1+x0+x1+x2+x3)^20"
    pearce = ["(1+x0+x1+2*x2^2+3*x3^3+5*x4^5)^12", "(1+x4+x3+2*x2^2+3*x1^3+5*x0^5)^12"]
    for p in (0, P31):
        for name, variables, (f, g) in (("dense (Fateman)", 4, [fateman, f"({fateman}+1)"]), ("sparse (Pearce)", 5, pearce)):
            yield Row(f"product, {name}, {over(p)}", "mul", p, variables, [[f, g]])
            yield Row(f"quotient, {name}, {over(p)}", "div", p, variables, [[f"{f}*{g}", f]])


def one_variable(random: Random) -> Iterator[Row]:
    cases = [("mul", P31, 250_000), ("mul", P60, 250_000), ("gcd", P60, 25_000)]
    cases += [("factor", 17, 3000), ("factor", P31, 2000), ("factor", 2, 6000)]
    for operation, p, degree in cases:
        operands = [monic(random, p, degree) for _ in range(1 if operation == "factor" else 2)]
        title = f"{'product' if operation == 'mul' else operation}, degree {degree:,}, {over(p)}"
        yield Row(title, operation, p, 1, [operands], ("FLINT", "NTL"))
    yield Row("product, degree 25,000, Z, 256 bits", "mul", 0, 1, [[monic(random, 2**256, 25_000) for _ in "fg"]])
    yield Row("factor, degree 480, Z", "factor", 0, 1, [["*".join(monic(random, 2**64, 120) for _ in range(4))] for _ in range(3)])


def several_variables(random: Random) -> Iterator[Row]:
    for p in (0, 524287, 2):
        for n in (3, 6):
            triples = [[sparse(random, n, 40, 25, 32) for _ in range(3)] for _ in range(4)]
            yield Row(f"gcd, sparse, {n} variables, {over(p)}", "gcd", p, n, [[f"{a}*{g}", f"{b}*{g}"] for a, b, g in triples])
        for n in (3, 5):
            planted = [["*".join(sparse(random, n, 20, 12, 16) for _ in range(3))] for _ in range(3)]
            yield Row(f"factor, sparse, {n} variables, {over(p)}", "factor", p, n, planted)
    for p in (0, 524287):
        linear = lambda: "(1" + "".join(f"{random.choice('+-')}{random.randrange(2, 16)}*{x}" for x in names(7)) + ")"
        a, b, g = (f"({linear()}^7+{k})" for k in (2, 3, 5))
        yield Row(f"gcd, dense, 7 variables, {over(p)}", "gcd", p, 7, [[f"{a}*{g}", f"{b}*{g}"]])
        yield Row(f"factor, dense, 7 variables, {over(p)}", "factor", p, 7, [[f"{linear()}^15-1"]])
    triples = [[sparse(random, 3, 5, 3, 8) for _ in range(3)] for _ in range(500)]
    yield Row("gcd, 500 small ones, Z", "gcd", 0, 3, [[f"{a}*{g}", f"{b}*{g}"] for a, b, g in triples])
    yield Row("resultant, 3 variables, Z", "resultant", 0, 3, [[sparse(random, 3, 20, 7, 16) for _ in "fg"]])


def extensions(random: Random) -> Iterator[Row]:
    for name, p, minimal in (("GF(17,3)", 17, "t^3+t+14"), ("Q(√2)", 0, "t^2-2")):
        a, b, g = (sparse(random, 3, 20, 12, 8, True) for _ in range(3))
        yield Row(f"gcd, {name}", "gcd", p, 3, [[f"{a}*{g}", f"{b}*{g}"]], ("Singular",), minimal)
        planted = [["*".join(sparse(random, 3, 12, 8, 8, True) for _ in range(3))] for _ in range(2)]
        yield Row(f"factor, {name}", "factor", p, 3, planted, ("Singular",), minimal)


def bases() -> Iterator[Row]:
    def katsura(n: int) -> list[str]:
        x = {k: f"x{abs(k)}" for k in range(-n, n + 1)}
        convolutions = ["+".join(f"{x[k]}*{x[m - k]}" for k in x if m - k in x) + f"-{x[m]}" for m in range(n)]
        return ["+".join(x.values()) + "-1", *convolutions]

    def cyclic(n: int) -> list[str]:
        twice = names(n) * 2
        return ["*".join(names(n)) + "-1", *("+".join("*".join(twice[k : k + d]) for k in range(n)) for d in range(1, n))]

    for p, family, n in ((P31, katsura, 10), (P31, katsura, 11), (P31, cyclic, 8), (0, katsura, 9), (0, cyclic, 7)):
        system = family(n)
        yield Row(f"Gröbner basis, {family.__name__}-{n}, {over(p) if p else 'Q'}", "groebner", p, len(system), [system], ("msolve",))


def all_rows(seed: int) -> Iterator[Row]:
    yield from products()
    for family in (one_variable, several_variables, extensions):
        yield from family(Random(f"{family.__name__} {seed}"))
    yield from bases()
