"""Calls each function that `help` lists, with arguments chosen by the names of its parameters."""

import re

from laws import Law
from samples import Sample
from session import Session, listed

LISTS = {"I", "J", "list", "points", "values", "nodes", "rhs", "sequence", "residues", "moduli"}
MATRICES = {"rows", "other", "A", "B"}
TEXTS = ["", "x", "t", "r", "lex", "pseudo", "primitive", "reduced", "euclidean"]


def argument(parameter: str, sample: Sample) -> str:
    rng, name = sample.rng, sample.rng.choice(sample.ring.variables or ["x"])
    if rng.random() < 0.03:
        return rng.choice(["[]", "[[]]", "0", '"x"', "[[1], []]", "is_unit(1)", name])
    if parameter in ("n", "k"):
        return str(rng.choice([-1, 0, 0, 1, 1, 2, 2, 3, 4, 7]))
    if parameter in LISTS:
        return listed(rng.choice([sample.elements(), sample.elements(2), [sample.constant(), sample.constant()]]))
    if parameter in MATRICES:
        return listed(sample.matrix(is_square=rng.random() < 0.7))
    if parameter.startswith('"'):
        return f'"{rng.choice([parameter[1:-1], rng.choice(TEXTS)])}"'
    if "=" in parameter:
        return f"{name} = {sample.element()}"
    if parameter == "variables":
        return listed([name] * rng.randint(0, 2))
    return name if parameter == "x" else sample.element()


def calling(name: str, parameters: list[str]) -> Law:
    def call(session: Session, sample: Sample) -> None:
        chosen = [parameter for parameter in parameters if parameter != "..."]
        if "..." in parameters:
            chosen += chosen[-1:] * sample.rng.randint(0, 1)
        elif sample.rng.random() < 0.15:
            chosen = chosen[:-1]
        session.value(f"{name}({', '.join(argument(parameter, sample) for parameter in chosen)})")

    return call


def sweeps(session: Session) -> dict[str, Law]:
    """A check for each function but those on files, which would touch the working directory."""
    found = {}
    for line in session.value("help").splitlines():
        for name in re.findall(r"\w+", line) if re.fullmatch(r"  \w+(, \w+)*,?", line) else []:
            usage = session.value(f"help {name}").splitlines()[0]
            parameters = [part.strip() for part in usage[len(name) + 1 : -1].split(",") if part]
            if not re.search('"(file|equations)', usage):
                found[f"{name}()"] = calling(name, parameters)
    return found
