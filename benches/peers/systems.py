"""Runs one row on one system. Each returns the seconds of the operation alone, and a summary of each answer.

A summary is the number of terms, or of distinct factors, or of basis elements; `None` where there is none.
"""

import json
import re
import subprocess
import sys
import sysconfig
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import flint

from rows import Row

Result = tuple[float, list[int] | None]
sys.set_int_max_str_digits(0)


def output(command: list[Any], text: str = "") -> str:
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout


def rings(row: Row) -> Result:
    lines, timed = [], []
    for operands in row.instances:
        lines += [f"f{k} = {text}" for k, text in enumerate(operands)]
        listed = ", ".join(f"f{k}" for k in range(len(operands)))
        forms = {"mul": "f0*f1", "div": "f0/f1", "resultant": "resultant(f0, f1, x0)", "groebner": f"groebner([{listed}])"}
        timed.append(len(lines))
        lines += ["r = " + forms.get(row.operation, f"{row.operation}({listed})")]
        lines += ["r" if row.operation in ("factor", "groebner") else "nterms(r)"]
    command = ["target/release/rings", "--json", "--threads", "1", "--ring", row.ring, "--file", "-"]
    replies = [json.loads(line) for line in output(command, "\n".join(lines)).splitlines()]
    summary = {"factor": lambda value: len(value["factors"]), "groebner": len}.get(row.operation, int)
    return sum(replies[k]["seconds"] for k in timed), [summary(replies[k + 1]["value"]) for k in timed]


def polynomial(row: Row, text: str, rational: bool = False) -> Any:
    if row.modulus:
        return flint.nmod_mpoly(text, flint.nmod_mpoly_ctx.get(row.names, modulus=row.modulus, ordering="lex"))
    kind, context = (flint.fmpq_mpoly, flint.fmpq_mpoly_ctx) if rational else (flint.fmpz_mpoly, flint.fmpz_mpoly_ctx)
    return kind(text, context.get(row.names, "lex"))


def coefficients(row: Row, text: str) -> list[int]:
    f = polynomial(row, text)
    dense = [0] * (f.total_degree() + 1)
    for (power,), coefficient in f.terms():
        dense[power] = int(coefficient)
    return dense


def with_flint(row: Row) -> Result:
    def read(text: str) -> Any:
        if row.variables > 1:
            # The wrapper for Z overflows while it sorts large factors; that for Q calls the same code.
            return polynomial(row, text, rational=row.operation == "factor")
        return flint.nmod_poly(coefficients(row, text), row.modulus) if row.modulus else flint.fmpz_poly(coefficients(row, text))

    method = {"mul": "__mul__", "div": "__truediv__"}.get(row.operation, row.operation)
    seconds, summaries = 0.0, []
    for operands in row.instances:
        first, *others = map(read, operands)
        start = time.perf_counter()
        answer = getattr(first, method)(*others, *(["x0"] if method == "resultant" else []))
        seconds += time.perf_counter() - start
        terms = lambda: len(answer) if row.variables > 1 else sum(c != 0 for c in answer.coeffs())
        summaries.append(len(answer[1]) if method == "factor" else terms())
    return seconds, summaries


def with_ntl(row: Row) -> Result:
    lists = lambda operands: "".join(str(coefficients(row, f)).replace(",", "") for f in (operands[0], operands[-1]))
    command = [Path(sys.prefix, "bin/ntl"), row.operation, str(row.modulus)]
    return sum(float(output(command, lists(operands))) for operands in row.instances), None


def with_singular(row: Row) -> Result:
    script = f'system("--ticks-per-sec", 1000000); ring R = ({row.modulus}, t), ({",".join(row.names)}), dp;'
    script += f"minpoly = {row.minimal}; ideal f; int start; int count;"
    work = {"gcd": "size(gcd(f[1], f[2]))", "factor": "ncols(factorize(f[1], 1))"}[row.operation]
    for operands in row.instances:
        script += f"f = {','.join(operands)}; start = rtimer; count = {work}; rtimer - start; count;\n"
    numbers = [int(word) for word in output(["Singular", "-q", "--no-warn", "--cpus=1"], script + "quit;").split()]
    return sum(numbers[::2]) / 1e6, numbers[1::2]


def with_msolve(row: Row) -> Result:
    """The whole process, in its faster mode: random linear algebra modulo p, and exact over Q."""
    program = Path(sysconfig.get_path("purelib"), "sage_wheels/bin/msolve")
    system = ",\n".join(str(polynomial(row, text)).replace(" ", "") for text in row.instances[0])
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "system"), Path(folder, "basis")
        source.write_text(f"{','.join(row.names)}\n{row.modulus}\n{system}\n")
        start = time.perf_counter()
        output([program, "-f", source, "-o", target, *(["-g", "1", "-l", "44"] if row.modulus else ["-g", "2", "-l", "2"])])
        seconds = time.perf_counter() - start
        return seconds, [re.sub(r"#.*", "", target.read_text()).count(",") + 1]


PEERS: dict[str, Callable[[Row], Result]] = {"FLINT": with_flint, "NTL": with_ntl, "Singular": with_singular, "msolve": with_msolve}
