"""Compares gcds and factorizations with FLINT's on fresh random input.

    pip install python-flint && cargo build --release
    python3 scripts/differential.py --cases 100000

Prints each disagreement, error, time-out and slow outlier as a command that repeats it, and exits with 1 if there
was any. An outlier takes over `--slow` seconds, and over twice as long as FLINT.
"""

import argparse
import contextlib
import json
import math
import multiprocessing
import random
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import flint

MODULI = [0, 0, 0, -1, 2, 2, 3, 3, 5, 17, 251, 65521, 2**31 - 1, 2**50 - 27, 2**61 - 1, 2**64 - 59, 2**89 - 1]
BATCH = 50
sys.set_int_max_str_digits(0)


@dataclass
class Ring:
    modulus: int  # 0 for Z, -1 for Q
    names: list[str]
    order: str

    def __str__(self) -> str:
        base = {0: "Z", -1: "Q"}.get(self.modulus, f"Zp({self.modulus})")
        return f"{base}[{','.join(self.names)}; {self.order}]"

    def __post_init__(self) -> None:
        order = {"lex": "lex", "grlex": "deglex", "grevlex": "degrevlex"}[self.order]
        if self.modulus <= 0:
            self.kind, self.context = flint.fmpq_mpoly, flint.fmpq_mpoly_ctx.get(self.names, order)
        elif self.modulus < 2**64:
            self.kind, self.context = flint.nmod_mpoly, flint.nmod_mpoly_ctx.get(self.names, modulus=self.modulus, ordering=order)
        else:
            self.kind, self.context = flint.fmpz_mod_mpoly, flint.fmpz_mod_mpoly_ctx.get(self.names, modulus=self.modulus, ordering=order)

    def read(self, text: str) -> Any:
        return self.kind(text, self.context)

    def content(self, f: Any) -> int:
        return math.gcd(*(int(c) for c in f.coeffs()))

    def normal(self, f: Any) -> Any:
        """Monic, or over Z primitive with a positive leading coefficient."""
        if f.is_zero():
            return f
        monic = f * (1 / f.leading_coefficient()) if self.modulus <= 0 else f * pow(int(f.leading_coefficient()), -1, self.modulus)
        return monic * math.lcm(*(int(c.denominator) for c in monic.coeffs())) if self.modulus == 0 else monic


def factor_maker(ring: Ring, rng: random.Random) -> Callable[[], Any]:
    """A source of random polynomials of one shape."""
    n = len(ring.names)
    shape = rng.choice(["sparse", "sparse", "dense", "homogeneous", "inflated", "few variables", "binomial", "symmetric", "linear"])
    bits, terms = rng.choice([1, 1, 4, 4, 16, 70]), rng.choice([2, 3, 5, 8, 14])
    degree = rng.randint(1, {1: 25, 2: 8, 3: 6}.get(n, 4))
    strides = [rng.choice([1, 2, 3, ring.modulus if 0 < ring.modulus < 6 else 4]) for _ in range(n)]

    def coefficient() -> Any:
        value = rng.choice([-1, 1]) * rng.randint(1, 2**bits)
        return flint.fmpq(value, rng.randint(1, 12)) if ring.modulus == -1 else value % ring.modulus if ring.modulus else value

    def of_degree(total: int) -> list[int]:
        counts = Counter(rng.choices(range(n), k=total))
        return [counts[k] for k in range(n)]

    def make() -> Any:
        used = rng.sample(range(n), rng.randint(1, n))
        exponents = {
            "dense": lambda: of_degree(rng.randint(0, degree)),
            "homogeneous": lambda: of_degree(degree),
            "symmetric": lambda: of_degree(degree),
            "linear": lambda: of_degree(rng.randint(0, 1)),
            "inflated": lambda: [rng.randint(0, min(degree, 3)) * stride for stride in strides],
            "few variables": lambda: [rng.randint(0, degree) if k in used else 0 for k in range(n)],
        }.get(shape, lambda: [rng.randint(0, degree) for _ in range(n)])
        count = {"binomial": 2, "dense": 3 * terms, "symmetric": 2}.get(shape, terms)
        drawn = {tuple(exponents()): coefficient() for _ in range(count)}
        if shape == "symmetric":
            drawn = {e[k:] + e[:k]: c for e, c in drawn.items() for k in range(n)}
        f = ring.context.from_dict(drawn)
        return ring.read("1") if f.is_zero() else f

    return make


@dataclass
class Case:
    statement: str
    in_flint: Callable[[], Any]
    is_right: Callable[[Any], bool]

    def flint_finishes_within(self, seconds: float) -> bool:
        def run() -> None:
            with contextlib.suppress(OverflowError):
                self.in_flint()

        process = multiprocessing.get_context("fork").Process(target=run)
        process.start()
        process.join(seconds)
        finished = not process.is_alive()
        process.kill()
        return finished


def gcd_case(ring: Ring, rng: random.Random) -> Case:
    make = factor_maker(ring, rng)
    common = make() ** rng.choice([0, 1, 1, 1, 2]) * rng.choice([1, 1, -6])
    a, b = make() * common, make() * common * (make() if rng.random() < 0.3 else 1) + int(rng.random() < 0.1)
    expected = ring.normal(a.gcd(b)) * (math.gcd(ring.content(a), ring.content(b)) if ring.modulus == 0 else 1)
    return Case(f"gcd({a}, {b})", lambda: a.gcd(b), lambda answer: ring.read(answer) == expected)


def factor_case(ring: Ring, rng: random.Random) -> Case:
    make = factor_maker(ring, rng)
    parts = [(make() + rng.choice([0, 0, 0, 1]), rng.choice([1, 1, 1, 1, 2, 3])) for _ in range(rng.randint(1, 3))]
    parts = [(f, k if len(f) < 9 else 1) for f, k in parts if not f.is_zero()]
    expected: Counter[str] = Counter()
    product = ring.read("1")
    for part, power in parts:
        product *= part**power
        # FLINT factors the parts, since it can take minutes on their product.
        try:
            found = part.factor()[1]
        except OverflowError:  # python-flint cannot sort factors that differ only in large coefficients
            return gcd_case(ring, rng)
        for factor, multiplicity in found:
            expected[str(ring.normal(factor))] += multiplicity * power

    def is_right(answer: Any) -> bool:
        factors = [(ring.read(text), k) for text, k in answer["factors"]]
        rebuilt = math.prod((f**k for f, k in factors), start=ring.read(answer["constant"]))
        return rebuilt == product and sorted((str(f), k) for f, k in factors) == sorted(expected.items())

    return Case("factor(" + "*".join(["1", *(f"({f})^{k}" for f, k in parts)]) + ")", product.factor, is_right)


def run_batch(ring: Ring, cases: list[Case], seed: int, options: argparse.Namespace) -> int:
    """Prints the faults, and returns their number."""
    flags = ["--ring", str(ring), "--seed", str(seed), "--threads", "1"]
    command = [options.binary, "--json", "--keep-going", "--timeout", str(options.timeout), *flags, "--file", "-"]
    lines = subprocess.run(command, input="\n".join(case.statement for case in cases), capture_output=True, text=True).stdout
    replies = [json.loads(line) for line in lines.splitlines()] + [{"error": "the process ended"}]
    faults = 0
    for case, reply in zip(cases, replies):
        fault = reply.get("error") or (not case.is_right(reply["value"]) and "wrong answer")
        if not fault and reply["seconds"] > options.slow and case.flint_finishes_within(reply["seconds"] / 2):
            fault = f"slow: {reply['seconds']:.2f} s"
        if fault:
            faults += 1
            print(f"# {fault[:200]!r}\nrings", *(f"'{word}'" for word in [*flags, case.statement]), flush=True)
    return faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--cases", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=time.time_ns() % 10**9, help="default: from the clock")
    parser.add_argument("--slow", type=float, default=0.5, help="seconds from which a case is reported")
    parser.add_argument("--timeout", type=float, default=10)
    parser.add_argument("--binary", default="target/release/rings")
    options = parser.parse_args()

    print(f"# seed {options.seed}", flush=True)
    batches, faults = math.ceil(options.cases / BATCH), 0
    for seed in range(options.seed, options.seed + batches):
        rng = random.Random(seed)
        names = [f"x{k}" for k in range(rng.choice([1, 2, 2, 3, 3, 4, 5, 7, 12]))]
        ring = Ring(rng.choice(MODULI), names, rng.choice(["lex", "grlex", "grevlex"]))
        faults += run_batch(ring, [rng.choice([gcd_case, factor_case])(ring, rng) for _ in range(BATCH)], seed, options)
    print(f"# {batches * BATCH} cases, {faults} faults")
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
