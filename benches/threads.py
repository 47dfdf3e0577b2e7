"""Prints the gain of several threads over one, as a table.

    cargo build --release && python3 benches/threads.py
"""

import argparse
import json
import random
import subprocess
from collections.abc import Iterator


def problems(rng: random.Random) -> Iterator[tuple[str, str]]:
    """Names, and scripts whose last statement is timed."""

    def number(bits: int) -> str:
        return f"({rng.randint(-(2**bits), 2**bits)})"

    def sparse(names: str, terms: int, degree: int, bits: int) -> str:
        return "+".join("*".join([number(bits), *(f"{x}^{rng.randint(0, degree)}" for x in names)]) for _ in range(terms))

    def dense(degree: int, bits: int) -> str:
        return "(" + "+".join(f"{number(bits)}*x^{k}" for k in range(degree + 1)) + ")"

    def variables(count: int) -> str:
        return ",".join(f"x{k}" for k in range(count))

    def linear(sign: str) -> str:
        return "(1" + "".join(f"{sign if k % 2 else '+'}{rng.randint(1, 15)}*x{k}" for k in range(7)) + ")"

    pearce = "ring Z[x,y,z,u,v]; a = (1+x+y+2z^2+3u^3+5v^5)^14; b = (1+v+u+2z^2+3y^3+5x^5)^14"
    fateman = "ring Z[x,y,z,u]; a = (1+x+y+z+u)^34; b = a + 1"
    for name, setup in [("sparse (Pearce)", pearce), ("dense (Fateman)", fateman)]:
        yield f"product, {name}, Z", f"{setup}; r = a*b"
        yield f"quotient, {name}, Z", f"{setup}; c = a*b; r = c/a"
    seven = f"ring Z[{variables(7)}]; a = {linear('+')}^9 + 3; b = a*({linear('-')}^9 - 1); c = a*({linear('-')}^9 + 1)"
    yield "gcd, dense, 7 variables, Z", f"{seven}; r = gcd(b, c)"
    yield "factor, dense, 7 variables, Z", f"{seven}; r = factor(b)"
    yield "factor, degree 600, Z, 6,000 bits", f"ring Z[x]; a = {'*'.join(dense(150, 1500) for _ in range(4))}; r = factor(a)"
    yield "factor, degree 5,000, 31-bit p", f"ring Zp(2^31-1)[x]; a = {dense(5000, 31)}; r = factor(a)"
    yield "resultant, 3 variables, Z", f"ring Z[x,y,z]; r = resultant({sparse('xyz', 150, 10, 30)}, {sparse('xyz', 150, 10, 30)}, x)"
    rows = ",".join("[" + ",".join(number(60) for _ in range(250)) + "]" for _ in range(250))
    yield "determinant, 250 by 250, Z", f"ring Z; m = [{rows}]; r = det(m)"
    for name, field, count in [("katsura-11, 31-bit p", "Zp(2^31-1)", 12), ("katsura-12, 31-bit p", "Zp(2^31-1)", 13), ("katsura-10, Q", "Q", 11)]:
        yield f"Gröbner basis, {name}", f"ring {field}[{variables(count)}]; r = groebner(katsura())"


def seconds(binary: str, script: str, threads: int) -> float:
    command = [binary, "--json", "--threads", str(threads), "--file", "-"]
    output = subprocess.run(command, input=script, capture_output=True, text=True, check=True).stdout
    return json.loads(output.splitlines()[-1])["seconds"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--runs", type=int, default=4, help="the best one counts")
    parser.add_argument("--binary", default="target/release/rings")
    options = parser.parse_args()

    print(f"| problem | 1 thread, s | {options.threads} threads, s | gain |\n|---|--:|--:|--:|")
    for name, script in problems(random.Random(1)):
        runs = [[seconds(options.binary, script, count) for count in (1, options.threads)] for _ in range(options.runs)]
        one, several = map(min, zip(*runs))
        print(f"| {name} | {one:.2f} | {several:.2f} | {one / several:.2f} |", flush=True)


if __name__ == "__main__":
    main()
