//! Ideals with known answers, and laws that hold for random ones.

mod handed_back;

use super::*;
use crate::{DynRing, Integer, Random, laws, text};

type Polynomials = Multivariate<DynRing>;

fn ring(notation: &str) -> Polynomials {
    notation.parse::<DynRing>().unwrap().as_polynomials().unwrap()
}

fn parse(ring: &Polynomials, text: &str) -> Poly<DynRing> {
    text::parse(ring, text).unwrap()
}

fn ideal(ring: &Polynomials, generators: &str) -> Ideal<DynRing> {
    Ideal::new(ring.clone(), generators.split_terminator(',').map(|f| parse(ring, f))).unwrap()
}

fn listed(ring: &Polynomials, polynomials: &[Poly<DynRing>]) -> String {
    polynomials.iter().map(|f| ring.display(f).to_string()).collect::<Vec<_>>().join(", ")
}

fn basis(ideal: Result<Ideal<DynRing>>) -> String {
    let ideal = ideal.unwrap();
    listed(ideal.ring(), ideal.basis().unwrap())
}

#[test]
fn the_zero_and_unit_ideals_work_everywhere() {
    for notation in ["Q[x,y]", "Zp(2)[x,y; lex]", "GF(3,2)[x,y; grlex]"] {
        let ring = ring(notation);
        let (line, unit) = (ideal(&ring, "x"), ideal(&ring, "x, 0, x + 1"));
        for zero in [ideal(&ring, ""), ideal(&ring, "0, 0")] {
            assert!(zero.is_zero() && zero.basis().unwrap().is_empty() && !zero.is_unit().unwrap());
            assert_eq!((zero.dimension(), zero.degree()), (Ok(Some(2)), Ok(Integer::ONE)));
            assert_eq!(zero.hilbert_series().unwrap().to_string(), "1/(1 - T)^2");
            assert_eq!(
                [basis(line.quotient(&zero)), basis(line.saturation(&zero)), basis(zero.pow(0))],
                ["1"; 3]
            );
            let results = [zero.quotient(&line), zero.intersection(&line), zero.pow(2), zero.eliminate(&[0])];
            assert_eq!(results.map(basis), [""; 4]);
            assert!(
                zero.radical_contains(&ring.zero()).unwrap() && !zero.radical_contains(&ring.one()).unwrap()
            );
            assert_eq!(zero.nullstellensatz(), Ok(None));
            assert_eq!(zero.cofactors(&ring.zero()), Ok(Some(zero.generators().to_vec())));
        }
        assert_eq!(
            (unit.dimension(), unit.degree(), unit.solutions()),
            (Ok(None), Ok(Integer::ZERO), Ok(vec![]))
        );
        assert_eq!(unit.hilbert_series().unwrap().to_string(), "0");
        assert_eq!([basis(unit.eliminate(&[0, 1])), basis(unit.intersection(&line))], ["1", "x"]);
        assert!(Quotient::new(unit).unwrap_err().to_string().contains("unit ideal"));
    }
}

#[test]
fn bad_arguments_are_named() {
    let refusal = |notation| Ideal::new(ring(notation), []).unwrap_err().to_string();
    assert!(refusal("Z[x]").ends_with("Z is not one: use Q"));
    assert!(refusal("Q[a][x]").ends_with("use Frac(Q[a])"));
    assert!(refusal("Zn(6)[x]").ends_with("Zn(6) is not one"));
    let (plane, space) = (ideal(&ring("Q[x,y]"), "x"), ideal(&ring("Q[x,y,z]"), "x"));
    assert!(matches!(plane.sum(&space), Err(Error::RingMismatch(..))));
    assert!(matches!(plane.contains(&space.generators()[0]), Err(Error::RingMismatch(..))));
    assert!(plane.eliminate(&[2]).unwrap_err().to_string().contains("no variable number 2"));
    assert!(plane.solutions().unwrap_err().to_string().contains("has dimension 1"));
    assert!(plane.homogenize("y").unwrap_err().to_string().contains("twice"));
    assert!(matches!(plane.sum(&plane).unwrap().pow(u32::MAX), Err(Error::TooLarge(_))));
    let blocks = BasisOrder::Blocks(vec![(3, MonomialOrder::Lex)]);
    for order in [BasisOrder::Weighted(vec![1]), blocks, BasisOrder::Elimination(vec![2])] {
        assert!(plane.basis_in(&order).unwrap_err().to_string().ends_with("has 2 variables"));
    }
}

#[test]
fn the_twisted_cubic() {
    let space = ring("Q[x,y,z; lex]");
    let curve = ideal(&space, "y - x^2, z - x^3");
    assert_eq!(basis(Ok(curve.clone())), "y^3 - z^2, x*z - y^2, x*y - z, x^2 - y");
    assert_eq!(basis(curve.leading_ideal()), "y^3, x*z, x*y, x^2");
    assert_eq!((curve.dimension(), curve.degree()), (Ok(Some(1)), Ok(3.into())));
    let closure = curve.homogenize("w").unwrap();
    assert!(closure.equals(&ideal(closure.ring(), "x^2 - y*w, x*y - z*w, y^2 - x*z")).unwrap());
    assert_eq!([&curve, &closure].map(|ideal| ideal.is_homogeneous().unwrap()), [false, true]);
    let series = closure.hilbert_series().unwrap();
    assert_eq!(series.to_string(), "(2*T + 1)/(1 - T)^2");
    assert_eq!((series.polynomial(), series.coefficient(5)), (vec![1.into(), 3.into()], 16.into()));

    let weighted = BasisOrder::Weighted(vec![1, 3, 4]);
    assert_eq!(listed(&space, &curve.basis_in(&weighted).unwrap()), "-x^2 + y, -x^3 + z");
    assert_eq!(weighted.leading_exponents(&curve.generators()[0]), Ok(Some(vec![0, 1, 0])));
    let blocks = BasisOrder::Blocks(vec![(1, MonomialOrder::Lex), (2, MonomialOrder::Grevlex)]);
    for order in [blocks, BasisOrder::Elimination(vec![0]), BasisOrder::Weighted(vec![1, 0, 0])] {
        assert_eq!(listed(&space, &curve.basis_in(&order).unwrap()[..1]), "y^3 - z^2");
    }
}

#[test]
fn kinds_of_ideal_are_told_from_the_basis() {
    let ring = ring("Zp(5)[x,y]");
    let kinds = |generators| {
        let ideal = ideal(&ring, generators);
        [ideal.is_principal(), ideal.is_homogeneous(), ideal.is_monomial()].map(Result::unwrap)
    };
    assert_eq!(kinds("x + y^2, x"), [false, true, true]);
    assert_eq!(kinds("(x + y)*(x + 1), (x + y)*x"), [true, true, false]);
    assert_eq!(kinds("x^2 + y, x*y + 1"), [false; 3]);
    let is_basis = |generators| ring.is_groebner_basis(ideal(&ring, generators).generators()).unwrap();
    assert_eq!(["2*x, 0, x*y + x, y^2", "x, x*y + 1", "x^2 + y, x*y"].map(is_basis), [true, false, false]);
    let [f, g] = ["2*x^2 + y", "x*y + 1"].map(|f| parse(&ring, f));
    assert_eq!(ring.s_polynomial(&f, &g), Ok(parse(&ring, "y^2/2 - x")));
}

#[test]
fn operations_obey_their_laws() {
    let mut random = Random::new(1);
    for notation in ["Zp(2)[x,y,z]", "Zp(3)[x,y,z; lex]", "Q[x,y,z; grlex]", "GF(17,3)[x,y,z]"].repeat(4) {
        let ring = ring(notation);
        let [a, b] = [(); 2].map(|()| {
            Ideal::new(ring.clone(), [(); 2].map(|()| ring.random_polynomial(&mut random, 2, 2))).unwrap()
        });
        let (common, product) = (a.intersection(&b).unwrap(), a.product(&b).unwrap());
        assert!(a.contains_ideal(&common).unwrap() && b.contains_ideal(&common).unwrap());
        assert!(common.contains_ideal(&product).unwrap());
        assert!(common.generators().iter().all(|f| product.radical_contains(f).unwrap()));
        assert!(common.equals(&Ideal::new(ring.clone(), common.generators().to_vec()).unwrap()).unwrap());
        assert!(a.pow(3).unwrap().equals(&a.product(&a).unwrap().product(&a).unwrap()).unwrap());
        let mut chain = product.clone();
        while let quotient = chain.quotient(&b).unwrap()
            && !quotient.equals(&chain).unwrap()
        {
            assert!(chain.contains_ideal(&quotient.product(&b).unwrap()).unwrap());
            chain = quotient;
        }
        assert!(chain.equals(&product.saturation(&b).unwrap()).unwrap());
        let f = ring.random_polynomial(&mut random, 6, 5);
        assert_eq!(
            product.normal_forms(std::slice::from_ref(&f)),
            Ok(vec![ring.div_rem_by(&f, product.basis().unwrap()).unwrap().1])
        );
        assert!(product.proved().equals(&product).unwrap());
    }
}

#[test]
fn the_hilbert_polynomial_continues_the_series() {
    let series = ideal(&ring("Zp(7)[a,b,c,d,e]"), "a^3*b - c^4, a*d*e, b^2*e").hilbert_series().unwrap();
    let value = |k: i64| crate::Rationals.dot(&series.polynomial(), &[1, k, k * k].map(Into::into));
    assert!((10..14).all(|k| value(k) == series.coefficient(k as u32).into()));
    assert_eq!([0, 1, 2, 3].map(|k| series.coefficient(k)), [1, 5, 15, 33].map(Integer::from));
    let fat = ideal(&ring("Q[x,y; lex]"), "x^2147483648, y^2147483648");
    assert_eq!(fat.degree(), Ok(Integer::from(1u64 << 62)));
    assert!(matches!(fat.hilbert_series(), Err(Error::TooLarge(_))));
}

#[test]
fn parameters_and_algebraic_numbers_are_coefficients() {
    let circle = ideal(&ring("Frac(Z[r])[x,y; lex]"), "x^2 + y^2 - r^2, x - r*y");
    assert!(circle.contains(&parse(circle.ring(), "y^2 - r^2/(r^2 + 1)")).unwrap());
    assert_eq!(circle.degree(), Ok(2.into()));
    assert_eq!(
        basis(Ok(ideal(&ring("Q(i)[x,y]"), "x^2 + y^2, x*y - i*y^2 + x - i*y, y^2 - 4"))),
        "x - i*y, y^2 - 4"
    );
}

#[test]
fn certificates_and_relations() {
    for notation in ["Q[k,l; lex]", "Zp(2)[k,l]", "Frac(Z[m])[k,l]"] {
        let ring = ring(notation);
        let propagators = ideal(&ring, "k^2 + l, (k + 1)^2 + l + k + 1, l*k^3 + l^2 + 1, k^3 - l");
        let certificate = propagators.nullstellensatz().unwrap().unwrap();
        assert_eq!(ring.dot(&certificate, propagators.generators()), ring.one());
        let symmetric = ideal(&ring, "k + l, k*l, k^3 + l^3");
        let relations = symmetric.algebraic_relations(["a", "b", "c"]).unwrap();
        assert!(relations.equals(&ideal(relations.ring(), "a^3 - 3*a*b - c")).unwrap());
        // The Jacobian of the squares vanishes in characteristic 2.
        let dependent = ["k^2, l^2", "k + l, (k + l)^2 + 1", "1", ""]
            .map(|list| ideal(&ring, list).is_algebraically_dependent().unwrap());
        assert_eq!(dependent, [false, true, true, false]);
    }
}

#[test]
fn solutions_are_those_that_a_search_finds() {
    let mut random = Random::new(4);
    for p in [2, 3, 5].repeat(8) {
        let ring = Multivariate::new(crate::Zp64::new(p).unwrap(), ["x", "y", "z"]).unwrap();
        let equation =
            |var| ring.add(&ring.pow(&ring.variable(var), 3), &ring.random_polynomial(&mut random, 3, 2));
        let ideal = Ideal::new(ring.clone(), [0, 1, 2].map(equation)).unwrap();
        let points = (0..p * p * p).map(|k| vec![k / p / p, k / p % p, k % p]);
        let is_zero = |point: &Vec<u64>| ideal.generators().iter().all(|f| ring.evaluate(f, point) == Ok(0));
        assert_eq!(ideal.solutions(), Ok(points.filter(is_zero).collect()));
    }
}

#[test]
fn quotient_rings_divide_where_they_can() {
    let quotient = |notation: &str| notation.parse::<DynRing>().unwrap();
    let divide = |notation, a, b| {
        let ring = quotient(notation);
        let [a, b] = [a, b].map(|f| text::parse(&ring, f).unwrap());
        ring.div(&a, &b).map(|q| ring.display(&q).to_string())
    };
    assert_eq!(divide("Q[x,y]/(x^2 - 2, y^2 - 3)", "1", "x + y"), Ok("-x + y".into()));
    assert_eq!(divide("Q[x,y]/(y^2 - x^3)", "x^3", "y"), Ok("y".into()));
    assert_eq!(divide("Q[x,y]/(y^2 - x^3)", "x", "y"), Err(Error::InexactDivision));
    assert_eq!(divide("Zp(3)[x,y]/(x*y)", "x^2", "x"), Err(Error::NotInvertible));
    assert_eq!(divide("Zp(3)[x,y]/(x*y)", "x", "x*y"), Err(Error::DivisionByZero));
    for notation in ["Zp(3)[x,y]/(x^2 + y, y^2 + 1)", "Q[x,y; lex]/(x^2 - y, y^2 - 2)", "Zp(2)[x]/(0)"] {
        laws::ring(&quotient(notation));
        assert_eq!(quotient(&quotient(notation).to_string()), quotient(notation));
    }
    let finite = quotient("Zp(3)[x,y]/(x^2 + y, y^2 + 1)");
    assert_eq!(finite.elements().unwrap().collect::<std::collections::HashSet<_>>().len(), 81);
}
