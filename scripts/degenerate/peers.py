"""Comparisons with FLINT, in the rings that it has."""

import re
from typing import Any

import flint
from laws import Law, suppose
from samples import Sample
from session import Session, listed, require

MODULI = {"Zp(2)": 2, "Zp(3)": 3, "Zp(2147483659)": 2147483659, "Zp(2^61 - 1)": 2**61 - 1}


def reader(draw: Sample) -> Any:
    """What reads the ring's polynomials into FLINT."""
    match = re.fullmatch(r"([^\[]+)\[[^\]]+\]", draw.ring.notation)
    base, names = match[1] if match else "", draw.ring.variables
    suppose(base in ("Z", "Q", *MODULI))
    if base == "Z":
        return lambda text: flint.fmpz_mpoly(text, flint.fmpz_mpoly_ctx.get(names))
    if base == "Q":
        return lambda text: flint.fmpq_mpoly(text, flint.fmpq_mpoly_ctx.get(names))
    return lambda text: flint.nmod_mpoly(text, flint.nmod_mpoly_ctx.get(names, modulus=MODULI[base]))


def flint_polynomials(s: Session, draw: Sample) -> None:
    read, x = reader(draw), draw.variable()
    f, g = (s.value(f"{draw.element()}*{draw.element()}") for _ in range(2))
    a, b = read(f), read(g)
    require(read(s.value(f"({f})*({g})")) == a * b, "the product differs")
    require(read(s.value(f"diff({f}, {x})")) == a.derivative(x), "the derivative differs")
    s.equal(f"gcd({f}, {g})", f"normalize({a.gcd(b)})")
    require(read(s.value(f"resultant({f}, {g}, {x})")) == a.resultant(b, x), "the resultant differs")
    suppose(not a.is_constant())
    try:
        factors = a.factor()[1]
    except OverflowError:  # python-flint cannot sort factors that differ only in large coefficients
        return
    expected = sorted([s(f"normalize({factor})"), int(k)] for factor, k in factors)
    require(sorted(s(f"factors({f})")) == expected, "the factors differ")
    suppose(s(f"degree({f}, {x})") > 0)
    require(read(s.value(f"discriminant({f}, {x})")) == a.discriminant(x), "the discriminant differs")


def flint_integers(s: Session, draw: Sample) -> None:
    suppose(draw.ring.notation in ("Z", "Q", "Zp(2)", "Zn(4)[x]"))
    n = flint.fmpz(draw.rng.choice([0, 1, 2, 4, 561, 2**64 - 59, 2**64, 3**40 - 1]))
    k = draw.rng.randint(1, 5)
    require(s(f"is_prime({n})") == bool(n.is_prime()), "the primality differs")
    require(int(s.value(f"integer_root({n}, {k})")) == n.root(k), "the root differs")
    require(int(s.value(f"binomial({k + 2}, {n % 9})")) == flint.fmpz.bin_uiui(k + 2, int(n % 9)), "it differs")
    rows = [[draw.rng.choice([0, 0, 1, -1, int(n)]) for _ in range(k)] for _ in range(k)]
    suppose(draw.ring.notation in ("Z", "Q"))
    require(int(s.value(f"det({listed(rows)})")) == flint.fmpz_mat(rows).det(), "the determinant differs")
    require(s(f"rank({listed(rows)})") == flint.fmpz_mat(rows).rank(), "the rank differs")


COMPARISONS: list[Law] = [flint_polynomials, flint_integers]
