"""Checks that the public API still has every line of the released one.

    python3 .ci/public_api.py            # fails if a line of public-api.txt is gone
    python3 .ci/public_api.py --record   # at a release: renews public-api.txt

A line is one promise, read from rustdoc's JSON: a path with its signature, or an implementation. Types inside a
signature go by their last name, so private modules may move. What breaks users by growing stands on a single line: the
required members of a trait, the variants of an exhaustive enum, and the fields of a struct that users can build.
"""

import argparse
import json
import os
import re
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

Json = Any

RECORD = Path(__file__).with_name("public-api.txt")
PACKAGES = {"rings-algebra-core": "rings_core", "rings-dsl": "rings_dsl"}
# An item must not move behind a feature, so each released set of features is listed by itself.
FEATURE_SETS = ["", "interpreter,serde"]
# Bounds that a blanket implementation has widened since the release, in the lines that name a type. Comparing text cannot
# show that the old bound implies the new one, so each entry needs a program in tests/released that uses the old bound.
WIDENED = {"Ideal<": [("PolynomialRing<Base", "HasIdeals<Coefficients"), ("PolynomialRing", "HasIdeals"), ("P::Base", "P::Coefficients")]}
UNSTABLE_TRAITS = {"Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"}


def tagged(value: Json) -> tuple[str, Json]:
    """The variant and the content of a Rust enum."""
    return (value, None) if isinstance(value, str) else next(iter(value.items()))


def enclosed(opening: str, parts: Iterable[str], closing: str = "", separator: str = ", ") -> str:
    """The parts between two texts, or nothing if there are none."""
    text = separator.join(parts)
    return opening + text + closing if text else ""


class Crate:
    """The JSON of one crate, written as Rust."""

    def __init__(self, document: Json) -> None:
        self.items = {int(key): item for key, item in document["index"].items()}
        self.definitions = {int(key): entry["path"] for key, entry in document["paths"].items()}
        self.root = self.items[document["root"]]

    def members(self, ids: Iterable[int | None]) -> list[Json]:
        return [self.items[key] for key in ids if key in self.items]

    def path(self, path: Json) -> str:
        name: str = self.definitions.get(path["id"], path["path"].split("::"))[-1]
        return name + self.arguments(path["args"])

    def arguments(self, arguments: Json) -> str:
        if not arguments:
            return ""
        kind, inner = tagged(arguments)
        if kind == "parenthesized":
            return f"({', '.join(map(self.type, inner['inputs']))}){self.output(inner)}"
        return enclosed("<", [*map(self.term, inner["args"]), *map(self.constraint, inner["constraints"])], ">")

    def term(self, term: Json) -> str:
        kind, inner = tagged(term)
        return self.type(inner) if kind == "type" else str(inner["expr"] if isinstance(inner, dict) else inner)

    def constraint(self, constraint: Json) -> str:
        kind, inner = tagged(constraint["binding"])
        return str(constraint["name"]) + (f" = {self.term(inner)}" if kind == "equality" else self.bounds(inner))

    def bound(self, bound: Json) -> str:
        kind, inner = tagged(bound)
        if kind == "trait_bound":
            return "?" * (inner["modifier"] == "maybe") + self.path(inner["trait"])
        return str(inner) if kind == "outlives" else enclosed("use<", (tagged(name)[1] for name in inner), ">")

    def bounds(self, bounds: Json, opening: str = ": ") -> str:
        return enclosed(opening, sorted(map(self.bound, bounds)), separator=" + ")

    def type(self, type_: Json) -> str:
        kind, inner = tagged(type_)
        match kind:
            case "generic" | "primitive":
                return str(inner)
            case "resolved_path":
                return self.path(inner)
            case "tuple":
                return f"({', '.join(map(self.type, inner))})"
            case "slice":
                return f"[{self.type(inner)}]"
            case "array":
                return f"[{self.type(inner['type'])}; {inner['len']}]"
            case "borrowed_ref":
                lifetime = f"{inner['lifetime']} " if inner["lifetime"] else ""
                return f"&{lifetime}{'mut ' * inner['is_mutable']}{self.type(inner['type'])}"
            case "impl_trait":
                return self.bounds(inner, "impl ")
            case "dyn_trait":
                return enclosed("dyn ", sorted(self.path(each["trait"]) for each in inner["traits"]), separator=" + ")
            case "function_pointer":
                return "fn" + self.signature(inner["sig"])
            case "qualified_path":
                return f"{self.type(inner['self_type'])}::{inner['name']}{self.arguments(inner['args'])}"
        raise ValueError(f"rustdoc wrote a kind of type that this script lacks: {kind}")

    def output(self, signature: Json) -> str:
        return f" -> {self.type(signature['output'])}" if signature["output"] else ""

    def signature(self, signature: Json) -> str:
        inputs = ("self: " * (name == "self") + self.type(type_) for name, type_ in signature["inputs"])
        return f"({', '.join(inputs)}){self.output(signature)}"

    def generics(self, generics: Json) -> tuple[str, str]:
        """The parameters and a `where` clause with all bounds, wherever they were written."""
        parameters, bounds = [], set[str]()
        for parameter in generics["params"]:
            name, (kind, inner) = parameter["name"], tagged(parameter["kind"])
            if kind == "lifetime":
                parameters.append(name)
            elif kind == "const":
                parameters.append(f"const {name}: {self.type(inner['type'])}" + enclosed(" = ", [inner["default"] or ""]))
            elif not inner["is_synthetic"]:
                parameters.append(name + (f" = {self.type(inner['default'])}" if inner["default"] else ""))
                bounds.update(f"{name}: {self.bound(bound)}" for bound in inner["bounds"])
        for kind, inner in map(tagged, generics["where_predicates"]):
            if kind == "bound_predicate":
                bounds.update(f"{self.type(inner['type'])}: {self.bound(bound)}" for bound in inner["bounds"])
        return enclosed("<", parameters, ">"), enclosed(" where ", sorted(bounds))

    def declaration(self, item: Json, name: str) -> str:
        kind, inner = tagged(item["inner"])
        parameters, where = self.generics(inner["generics"]) if isinstance(inner, dict) and "generics" in inner else ("", "")
        match kind:
            case "function":
                return f"{'unsafe ' * inner['header']['is_unsafe']}fn {name}{parameters}{self.signature(inner['sig'])}{where}"
            case "constant" | "assoc_const" | "static":
                return f"const {name}: {self.type(inner['type'])}"
            case "type_alias" | "assoc_type":
                value = f" = {self.type(inner['type'])}" if inner["type"] else ""
                return f"type {name}{parameters}{self.bounds(inner.get('bounds', []))}{value}{where}"
            case "struct_field":
                return f"{name}: {self.type(inner)}"
            case "variant":
                return name + enclosed("(", self.fields(inner["kind"])[0], ")")
            case "trait":
                return f"trait {name}{parameters}{self.bounds(inner['bounds'])}{where}"
        return f"{kind} {name}{parameters}{where}"

    def fields(self, shape: Json) -> tuple[list[str], bool]:
        """The public fields of a struct or a variant, and whether it has no others."""
        _, inner = tagged(shape)
        ids = inner["fields"] if isinstance(inner, dict) else inner or []
        is_whole = not inner["has_stripped_fields"] if isinstance(inner, dict) else None not in ids
        return [self.declaration(field, field["name"]) for field in self.members(ids)], is_whole

    def member(self, item: Json, owner: str) -> Iterator[str]:
        line = self.declaration(item, item["name"])
        yield f"{owner} {{ {line} }}"
        if item["inner"].get("function", {}).get("header", {}).get("is_const"):
            yield f"{owner} {{ const {line} }}"

    def implementation(self, inner: Json) -> Iterator[str]:
        if inner["blanket_impl"] or inner["is_negative"]:
            return
        (parameters, where), members = self.generics(inner["generics"]), self.members(inner["items"])
        if not inner["trait"]:
            for member in members:
                yield from self.member(member, f"impl{parameters} {self.type(inner['for'])}{where}")
        elif (trait := self.path(inner["trait"])) not in UNSTABLE_TRAITS:
            types = sorted(self.declaration(member, member["name"]) for member in members if "assoc_type" in member["inner"])
            # The compiler's bounds on an automatic trait spell out private fields.
            where = "" if inner["is_synthetic"] else where
            yield f"impl{parameters} {trait} for {self.type(inner['for'])}{where}" + enclosed(" { ", types, " }")

    def contents(self, item: Json) -> Iterator[str]:
        """The members of a type or a trait, and its implementations."""
        name, (kind, inner) = item["name"], tagged(item["inner"])
        is_open = "non_exhaustive" in item["attrs"]
        if kind == "trait":
            required = []
            for member in self.members(inner["items"]):
                yield from self.member(member, f"trait {name}")
                content = tagged(member["inner"])[1]
                if not (content.get("has_body") or content.get("value") or "bounds" in content and content["type"]):
                    required.append(member["name"])
            yield f"trait {name} requires only {{{', '.join(sorted(required))}}}"
            if inner["is_dyn_compatible"]:
                yield f"dyn {name}"
        elif kind in ("struct", "enum"):
            if kind == "struct":
                parts, is_whole = self.fields(inner["kind"])
            else:
                parts, is_whole = [self.declaration(each, each["name"]) for each in self.members(inner["variants"])], True
            if is_whole and not is_open:
                yield f"{kind} {name} has only {{{', '.join(parts)}}}"
            yield from (f"{kind} {name} {{ {part} }}" for part in parts)
        else:
            return
        for block in self.members(inner["implementations" if kind == "trait" else "impls"]):
            yield from self.implementation(block["inner"]["impl"])

    def lines(self, item: Json, path: str) -> Iterator[str]:
        """What `item` promises under the public `path`."""
        if "module" not in item["inner"]:
            yield self.declaration(item, path)
            yield from (f"{self.root['name']}: {line}" for line in self.contents(item))
            return
        for child in self.members(item["inner"]["module"]["items"]):
            use = child["inner"].get("use")
            if not use:
                yield from self.lines(child, f"{path}::{child['name']}")
            elif use["id"] in self.items:
                yield from self.lines(self.items[use["id"]], path if use["is_glob"] else f"{path}::{use['name']}")
            else:
                origin = self.definitions.get(use["id"], [use["source"]])
                yield f"use {path}::{'*' if use['is_glob'] else use['name']} from {origin[0]}"


def listing(features: str) -> set[str]:
    """The API of the workspace in the current directory."""
    target = Path(os.environ.get("CARGO_TARGET_DIR", "target"))
    # Only these crates may see the unstable flag, or Cargo would build the dependencies again.
    environment = os.environ | {"RUSTC_BOOTSTRAP": ",".join(PACKAGES.values()), "RUSTDOCFLAGS": "-Zunstable-options --output-format json"}
    packages = [f"--package={package}" for package in PACKAGES]
    for name in PACKAGES.values():
        (target / "doc" / f"{name}.json").unlink(missing_ok=True)
    subprocess.run(["cargo", "doc", "--quiet", "--locked", "--no-deps", f"--features={features}", *packages], env=environment, check=True)
    crates = {name: Crate(json.loads((target / "doc" / f"{name}.json").read_text())) for name in PACKAGES.values()}
    return {line for name, crate in crates.items() for line in crate.lines(crate.root, name)}


def canonical(line: str) -> str:
    """The line with its one-letter parameters numbered, since their names are no promise."""
    letters = list(dict.fromkeys(re.findall(r"\b[A-Z]\b", line)))
    line = re.sub(r"\b[A-Z]\b", lambda letter: f"#{letters.index(letter[0])}", line)
    return re.sub(r"(?<= where ).*?(?= [{}]|$)", lambda bounds: ", ".join(sorted(bounds[0].split(", "))), line)


def widened(line: str) -> str:
    for name, replacements in WIDENED.items():
        for old, new in replacements if name in line else []:
            line = line.replace(old, new)
    return line


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--record", action="store_true", help="write today's API as the released one")
    record = parser.parse_args().record
    listings = {features: listing(features) for features in FEATURE_SETS}
    if record:
        lines = sorted(listings[""])
        lines += [f"[{features}] {line}" for features in FEATURE_SETS[1:] for line in sorted(listings[features] - listings[""])]
        RECORD.write_text("\n".join(lines) + "\n")
        return
    today = listings[""] | {f"[{features}] {line}" for features, lines in listings.items() for line in lines}
    today = set(map(canonical, today))
    released = RECORD.read_text().splitlines()
    if lost := [line for line in released if today.isdisjoint(map(canonical, (line, widened(line))))]:
        sys.exit("\n".join(["These released items are gone or changed:", *lost]))
    print(f"All {len(released)} lines of the released API hold.")


if __name__ == "__main__":
    main()
