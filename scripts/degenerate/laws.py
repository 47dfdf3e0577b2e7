"""Identities that hold in every ring in which the functions answer.

Where an answer is planted, the command may call it unsupported, but must not deny that it exists.
"""

from collections.abc import Callable

from samples import Sample
from session import Refused, Session, dot, listed, require

Law = Callable[[Session, Sample], None]
LAWS: list[Law] = []


def law(check: Law) -> Law:
    LAWS.append(check)
    return check


def suppose(condition: object) -> None:
    if not condition:
        raise Refused("the law does not apply")


@law
def arithmetic(s: Session, draw: Sample) -> None:
    f, g, h = (s(f) for f in draw.elements(3))
    s.equal(f"({f} + {g})*{h}", f"{s(f'{f}*{h}')} + {s(f'{g}*{h}')}")
    s.equal(f"{f}^3", f"product({f}, {f}, {f})")
    require(s(f"{f}*1 + 0") == f, "the printed form is not canonical")


@law
def exact_division(s: Session, draw: Sample) -> None:
    f, g = draw.elements(2)
    product = s(f"{f}*{g}")
    require(s.exists(f"divides({g}, {product})"), "a factor does not divide")
    # A zero divisor leaves several quotients, so division by one may be refused, but not called inexact.
    try:
        s.equal(f"{s(f'{product}/{g}')}*{g}", product)
    except Refused as refusal:
        require("not exact" not in str(refusal), "a product is called indivisible by its factor")
        require(not (draw.ring.is_domain and refusal.is_denial()), "a quotient in a domain is denied")


@law
def units(s: Session, draw: Sample) -> None:
    f, nilpotent = draw.element(), f"({draw.constant()}*{draw.element()})"
    if s.is_zero(f"{nilpotent}^2"):
        require(s(f"is_unit(1 + {nilpotent})"), "1 plus a nilpotent is a unit")
        s.equal(s.exists(f"1/(1 + {nilpotent})"), f"1 - {nilpotent}")
    is_unit = s(f"is_unit({f})")
    if is_unit:
        s.equal(f"{f}*{s.exists(f'{f}^-1')}", 1)
    require(s(f"divides({f}, 1)") == is_unit, "a unit is what divides 1")


@law
def division_with_remainder(s: Session, draw: Sample) -> None:
    f, divisors = draw.element(), draw.elements()
    quotients, rest = s(f"divrem({f}, {listed(divisors)})")
    s.equal(f"{dot(quotients, divisors)} + {rest}", f)


@law
def common_divisors(s: Session, draw: Sample) -> None:
    f, g, h = draw.elements(3)
    d, a, b = s(f"gcd_cofactors({f}*{h}, {g}*{h})")
    s.equal([f"{d}*{a}", f"{d}*{b}"], [f"{f}*{h}", f"{g}*{h}"])
    s.equal(d, f"normalize({h}*gcd({f}, {g}))")
    s.equal(f"normalize({f}*{g})", f"normalize(gcd({f}, {g})*lcm({f}, {g}))")
    require(s(f"are_coprime({f}, {g})") == s.is_zero(f"gcd({f}, {g}) - 1"), "coprime means gcd 1")
    d, a, b = s(f"xgcd({f}, {g})")
    s.equal([d, d], [f"gcd({f}, {g})", dot([a, b], [f, g])])


@law
def factorization(s: Session, draw: Sample) -> None:
    f, g = draw.elements(2)
    product = s(f"{f}^2*{g}")
    s.equal([f"expand(squarefree({product}))", f"expand(factor({product}))"], [product, product])
    powers = [sum(k for _, k in s(f"factors({h})")) for h in (f, g, product)]
    require(2 * powers[0] + powers[1] == powers[2], "multiplicities add up")
    for factor, _ in s(f"factors({product})"):
        require(s(f"factors({factor})") == [[factor, 1]], "a factor splits further")


@law
def square_roots(s: Session, draw: Sample) -> None:
    f = draw.element()
    s.equal(f"{s.exists(f'sqrt({f}^2)')}^2", f"{f}^2")
    s.equal(f"{s(f'sqrt({f})')}^2", f)


@law
def planted_roots(s: Session, draw: Sample) -> None:
    x, a = draw.variable(), s(draw.constant())
    f = f"({x} - {a})*{draw.polynomial(x)}"
    found = s(f"roots({f})")
    require(a in found and len(set(found)) == len(found), "a root is missing or repeated")
    s.equal([f"subs({f}, {x} = {root})" for root in found], ["0"] * len(found))


@law
def calculus(s: Session, draw: Sample) -> None:
    x, (f, g, h) = draw.variable(), draw.elements(3)
    s.equal(s(f"diff({f}*{g}, {x})"), f"diff({f}, {x})*{g} + {f}*diff({g}, {x})")
    image = s(f"subs({f}, {x} = {h})")
    s.equal(f"subs({f}*{g}, {x} = {h})", f"{image}*{s(f'subs({g}, {x} = {h})')}")
    s.equal(f"diff({image}, {x})", f"subs(diff({f}, {x}), {x} = {h})*diff({h}, {x})")


@law
def parts(s: Session, draw: Sample) -> None:
    x, f = draw.variable(), s(draw.element())
    s.equal(f"numerator({f})", f"{f}*denominator({f})")
    s.equal(" + ".join(["0", *(f"coefficient({f}, {x}, {k})*{x}^{k}" for k in range(s(f"degree({f}, {x})") + 1))]), f)
    terms = s(f"terms({f})")
    require(len(terms) == s(f"nterms({f})"), "the count of terms is wrong")
    s.equal([f"sum({listed(terms)})", f"content({f})*primitive_part({f})"], [f, f])


@law
def interpolation(s: Session, draw: Sample) -> None:
    x, points = draw.variable(), list(dict.fromkeys(s(draw.constant()) for _ in range(3)))
    f = draw.polynomial(x)
    values = [s(f"subs({f}, {x} = {point})") for point in points]
    found = s.exists(f"interpolate({listed(points)}, {listed(values)}, {x})")
    s.equal([f"subs({found}, {x} = {point})" for point in points], values)


@law
def resultants(s: Session, draw: Sample) -> None:
    x, a, f, g, h = draw.variable(), draw.constant(), draw.polynomial(), draw.polynomial(), draw.polynomial()
    suppose(not s.is_zero(f"{f}*{g}*{h}"))
    s.equal(s.exists(f"resultant({x} - {a}, {f}, {x})"), f"subs({f}, {x} = {a})")
    s.equal(f"resultant({f}*{g}, {h}, {x})", f"resultant({f}, {h}, {x})*resultant({g}, {h}, {x})")
    suppose(s(f"degree({f}, {x})") > 0)
    s.equal(f"discriminant(({x} - {a})*{f}, {x})", f"discriminant({f}, {x})*subs({f}, {x} = {a})^2")


@law
def modular_arithmetic(s: Session, draw: Sample) -> None:
    x = draw.variable()
    f, g = draw.polynomial(x), draw.polynomial(x)
    modulus = f"({x}^{draw.rng.randint(1, 4)} + {draw.constant()})"
    s.equal(s.exists(f"powmod({f}, 3, {modulus})"), f"divrem({f}^3, {modulus})[1]")
    s.equal(f"compose_mod({f}, {g}, {modulus})", f"divrem(subs({f}, {x} = {g}), {modulus})[1]")
    s.equal(f"taylor_shift({f}, 2)", f"subs({f}, {x} = {x} + 2)")
    unit = f"(1 + {x}*{f})"
    s.equal(f"divrem({unit}*{s.exists(f'powmod({unit}, -1, {x}^3)')}, {x}^3)[1]", 1)
    s.equal(f"powmod({unit}, -1, {x}^3)", f"subs(series_inverse({unit}, 3), {draw.ring.variables[0]} = {x})")
    s.equal(f"divrem({f}*{s(f'powmod({f}, -1, {modulus})')}, {modulus})[1]", 1)


@law
def remainders(s: Session, draw: Sample) -> None:
    x = draw.variable()
    f, g, h = (draw.polynomial(x) for _ in range(3))
    quotient, rest = s(f"pseudo_divrem({f}, {g})")
    power = max(0, s(f"degree({f})") - s(f"degree({g})") + 1)
    s.equal(f"leading_coefficient({g})^{power}*{f}", f"{quotient}*{g} + {rest}")
    if (chain := s(f"subresultants({f}, {g})")) and s(f"degree({f})") >= s(f"degree({g})"):
        s.equal(chain[0], f"resultant({f}, {g}, {x})")
    s.equal(dot(s.exists(f"diophantine([{f}, {g}], {f}*{h} + {g})"), [f, g]), f"{f}*{h} + {g}")


@law
def lifting(s: Session, draw: Sample) -> None:
    suppose(draw.ring.notation.startswith("Z["))
    x, p, k = draw.variable(), draw.rng.choice([2, 3]), draw.rng.randint(1, 5)
    f = f"({x}*({x} + 1) + {p}*{draw.constant()})"
    a, b = s.exists(f"hensel_lift({f}, [{x}, {x} + 1], {p}, {k})")
    require(s(f"divides({p}^{k}, {f} - {a}*{b})"), "the lifts do not multiply to the polynomial")


@law
def splitting_fields(s: Session, draw: Sample) -> None:
    x = draw.variable()
    f = s(draw.polynomial(x))
    field, roots = s.value(f"splitting_field({f})")
    with s.in_ring(f"{field}[{x}]") as above:
        linear = [f"({x} - ({root}))" for root in roots]
        above.equal([f"subs({f}, {x} = {root})" for root in roots], ["0"] * len(roots))
        require(above(f"divides({f}, product({listed(linear)})^3)"), "a root is missing")


@law
def extensions(s: Session, draw: Sample) -> None:
    a, b = draw.constant(), draw.constant()
    s.equal(s(f"norm({a}*{b})"), f"norm({a})*norm({b})")
    s.equal(f"field_trace({a} + {b})", f"field_trace({a}) + field_trace({b})")
    suppose(draw.ring.variables)
    s.equal(f"subs(minimal_polynomial({a} + {b}), {draw.ring.variables[0]} = {a} + {b})", 0)


@law
def finite_rings(s: Session, draw: Sample) -> None:
    size = int(s.value("cardinality()"))
    suppose(size <= 16)
    everything, f, g = s("elements()"), s(draw.element()), s(draw.element())
    require(len(set(everything)) == size and f in everything, "the elements are not listed once each")
    multiples = s(listed([f"{g}*{a}" for a in everything]))
    require(s(f"divides({g}, {f})") == (f in multiples), "`divides` disagrees with a search")
    require(s(f"is_unit({g})") == ("(1)" in multiples), "`is_unit` disagrees with a search")
    generator = s("primitive_element()")
    require(len(set(s(listed([f"{generator}^{k}" for k in range(size)])))) == size - 1, "it is not primitive")


@law
def partial_fractions(s: Session, draw: Sample) -> None:
    f = s(f"{draw.element()} + {draw.element()}")
    s.equal(f"sum({listed(s.exists(f'apart({f})'))})", f)
    s.equal(f"sum({listed(s.exists(f'apart({f}, {draw.variable()})'))})", f)


@law
def expansions(s: Session, draw: Sample) -> None:
    x, a, f = draw.variable(), draw.constant(), s(draw.element())
    terms = s(f"series({f}, {x}, {a}, 2)")
    rest = s(" - ".join([f, *(f"{c}*({x} - {a})^({k})" for k, c in terms)]))
    s.equal(f"subs({rest}/({x} - {a})^2, {x} = {a})", 0)
    s.equal(f"residue({f}, {x}, {a})", dict(terms).get(-1, 0))
    s.equal(f"residue_at_infinity({f}, {x})", f"-{dict(s(f'series_at_infinity({f}, {x}, 1)')).get(-1, 0)}")


@law
def evaluation(s: Session, draw: Sample) -> None:
    f, point = draw.element(), [str(draw.rng.randint(-1, 2)) for _ in draw.ring.variables]
    replacements = ", ".join(f"{x} = {a}" for x, a in zip(draw.ring.variables, point, strict=True))
    expected = s(f"subs({f}, {replacements})")
    s.equal(s.exists(f"evaluate({f}, {listed(point)})"), expected)


@law
def determinants(s: Session, draw: Sample) -> None:
    rows = draw.matrix()
    suppose(rows)
    a, b = listed(rows), listed([draw.elements(len(rows)) for _ in rows])
    determinant = s(f"det({a})")
    s.equal([f"det(transpose({a}))", f"det(matmul({a}, {b}))"], [determinant, f"{determinant}*det({b})"])
    if s(f"is_unit({determinant})"):
        identity = [[int(i == j) for i in range(len(rows))] for j in range(len(rows))]
        s.equal(s(f"matmul({a}, {listed(s.exists(f'inverse({a})'))})"), identity)
    require((s(f"rank({a})") == len(rows)) != s.is_zero(determinant), "the rank contradicts the determinant")


@law
def linear_systems(s: Session, draw: Sample) -> None:
    rows = draw.matrix(is_square=False)
    suppose(rows and rows[0])
    a = listed(rows)
    kernel = s(f"nullspace({a})")
    require(len(kernel) + s(f"rank({a})") == len(rows[0]), "rank and nullity do not add up")
    for vector in kernel:
        s.equal([dot(row, vector) for row in rows], ["0"] * len(rows))
    sides = s(f"matmul({a}, {listed(draw.elements(len(rows[0])))})")
    # With free unknowns set to zero, the solution may leave a ring that is no field.
    solution = (s if kernel else s.exists)(f"solve({a}, {listed(sides)})")
    s.equal([dot(row, solution) for row in rows], sides)


@law
def membership(s: Session, draw: Sample) -> None:
    generators, f = draw.elements(), draw.element()
    ideal, member = listed(generators), dot(generators, draw.elements(len(generators)))
    basis = s(f"groebner({ideal})")
    require(s(f"groebner({listed(basis)})") == basis == s(f"groebner_proved({ideal})"), "the basis is not unique")
    require(s(f"is_groebner({listed(basis)})") and s(f"in_ideal({member}, {ideal})"), "the basis is none")
    s.equal(f"reduce({f} + {member}, {ideal})", f"reduce({f}, {listed(basis)})")
    s.equal(dot(s.exists(f"cofactors({member}, {ideal})"), generators), member)
    require(s(f"in_radical({f}, {listed([*generators, f'{f}^2'])})"), "a root is not in the radical")
    require((s(f"dimension({ideal})") == -1) == (basis == ["(1)"]), "only the unit ideal is empty")


@law
def ideal_operations(s: Session, draw: Sample) -> None:
    first, second = draw.elements(draw.rng.randint(0, 2)), draw.elements(draw.rng.randint(0, 2))
    i, j = listed(first), listed(second)

    def inside(members: list[str], ideal: str) -> None:
        require(all(s(f"in_ideal({f}, {ideal})") for f in members), "an inclusion fails")

    meet, quotient = s(f"intersect({i}, {j})"), s(f"quotient({i}, {j})")
    inside(meet, i)
    inside(meet, j)
    inside(s(f"ideal_product({i}, {j})"), listed(meet))
    inside([f"{f}*{g}" for f in quotient for g in second], i)
    inside(first, listed(quotient))
    inside(quotient, listed(s(f"saturate({i}, {j})")))
    inside(s(f"eliminate({i}, [{draw.variable()}])"), i)


@law
def planted_solutions(s: Session, draw: Sample) -> None:
    names = draw.ring.variables
    point = [s(draw.constant()) for _ in names]
    ideal = listed([f"({x} - {a})*({x} + {draw.constant()})" for x, a in zip(names, point, strict=True)])
    require(point in s(f"solutions({ideal})"), "a solution is missing")
    require(s(f"ideal_degree({ideal})") == 2 ** len(names), "the degree is wrong")
