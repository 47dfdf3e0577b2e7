//! Tests of bases that are handed back as generators, and of systems with a generator of high degree.

use super::*;
use crate::applications::ideal::solutions::Omission;
use crate::{DynRing, Random, Rationals, Zp64, text};

fn ideal<F: Field>(field: F, order: MonomialOrder, names: &str, generators: &str) -> Ideal<F> {
    let ring =
        Multivariate::with_variables(field, VariableList::new(names.split(','), order).unwrap()).unwrap();
    Ideal::new(ring.clone(), generators.split(',').map(|f| text::parse(&ring, f).unwrap())).unwrap()
}

fn every_operation_agrees<F: Field>(field: F, generators: &str, source: &BasisOrder) {
    for order in [MonomialOrder::Lex, MonomialOrder::Grevlex] {
        let first = ideal(field.clone(), order, "x,y,z", generators);
        let (ring, other) = (first.ring(), ideal(field.clone(), order, "x,y,z", "x + z"));
        let mut basis = first.basis_in(source).unwrap();
        basis.reverse();
        basis[0] = ring.neg(&basis[0]);
        basis.push(ring.mul(&ring.variable(1), &first.generators()[0]));
        let again = || first.with_generators(basis.clone());
        assert_eq!(again().basis(), first.basis());
        assert_eq!((again().dimension(), again().degree()), (first.dimension(), first.degree()));
        for operation in [Ideal::sum, Ideal::quotient, Ideal::saturation] {
            assert_eq!(
                operation(&again(), &other).unwrap().basis(),
                operation(&first, &other).unwrap().basis()
            );
        }
    }
}

#[test]
fn a_basis_in_any_order_generates_what_its_generators_do() {
    let lex = BasisOrder::Standard(MonomialOrder::Lex);
    let blocks = BasisOrder::Blocks(vec![(1, MonomialOrder::Grevlex), (2, MonomialOrder::Grevlex)]);
    let points = "x^4 + y^3 + z^3 + x*y, y^4 + x^2*z + z^3 + x^2, z^4 + x^3 + y^2*x + y^2";
    for p in [2, 3, 32003] {
        every_operation_agrees(Zp64::new(p).unwrap(), points, &lex);
    }
    every_operation_agrees(Zp64::new(32003).unwrap(), points, &blocks);
    every_operation_agrees(Zp64::new(32003).unwrap(), "x^4 + y^3 + z^3 + x*y, y^4 + x^2*z + z^3 + x^2", &lex);
    every_operation_agrees(Rationals, "x^3 + y^2 + x*z, y^3 + x*z + x^2, z^3 + x*y + y^2", &lex);
}

#[test]
fn a_lex_basis_is_lowered_and_ordinary_generators_are_not() {
    let field = Zp64::new(32003).unwrap();
    let first =
        ideal(field, MonomialOrder::Lex, "x,y,z", "x^5+y^4+z^3+x*y, y^5+x^3*z+z^4+x^2, z^5+x^4+y^3*x+y^2");
    assert_eq!(first.low_generators().unwrap(), first.generators());
    let again = first.with_generators(first.basis().unwrap().to_vec());
    assert_eq!(
        again.low_generators().unwrap().iter().map(SparsePoly::degree).collect::<Vec<_>>(),
        [Some(5); 3]
    );
    assert_eq!(again.solutions(), first.solutions());
}

#[test]
fn generators_of_high_degree_give_the_points_that_a_search_finds() {
    let mut random = Random::new(1);
    for ring in ["Zp(37)[u,v]", "GF(2,5)[u,v]"] {
        let ring = ring.parse::<DynRing>().unwrap().as_polynomials().unwrap();
        let (field, parse) = (ring.base(), |f: &str| text::parse(&ring, f).unwrap());
        let q = field.cardinality().unwrap();
        let mut curve =
            || format!("u^4 + v^4 + {}", ring.display(&ring.random_polynomial(&mut random, 6, 3)));
        for generators in [
            format!("v^3 - u^3 - u - 1, u^{q} - u"),
            format!("v^3 + v - u^2, v^{q} - v"),
            format!("{}, u^{q} - u", curve()),
            format!("{}, u^{q} - u, v^{q} - v", curve()),
            format!("{}, u*v - 1, u^{q} - u", curve()),
            "v*u - 1, (u^40 + u + 1)*(u - 1)".into(),
        ] {
            let ideal = Ideal::new(ring.clone(), generators.split(',').map(parse)).unwrap();
            let plane = field
                .elements()
                .unwrap()
                .flat_map(|u| field.elements().unwrap().map(move |v| vec![u.clone(), v]));
            let expected: Vec<_> = plane
                .filter(|point| ideal.generators().iter().all(|f| field.is_zero(&f.evaluate(field, point))))
                .collect();
            let found = ideal.solutions().unwrap();
            assert!(
                found.len() == expected.len() && expected.iter().all(|point| found.contains(point)),
                "{generators}"
            );
        }
        for generators in [format!("u*v, u^{q} - u"), "(u^2 + u + 1)*v, (u^2 + u + 1)*(u^40 + 1)".into()] {
            let error =
                Ideal::new(ring.clone(), generators.split(',').map(parse)).unwrap().solutions().unwrap_err();
            assert!(error.to_string().contains("dimension 1"));
        }
    }
}

#[test]
fn solutions_outside_the_field_are_noticed() {
    for (generators, count, omission) in [
        ("x^2 + y^2 - 4, x*y - 1", 0, Omission::Certain),
        ("x^2 + y^2 - 25, x - y - 1", 2, Omission::None),
        ("(x^2 - 1)^2, y^2 - 4", 4, Omission::None),
        ("(x^2 - 2)*(x - 1), y^2 - 4", 2, Omission::Certain),
        ("x^40 - 1, y - x", 2, Omission::Certain),
    ] {
        let found = ideal(Rationals, MonomialOrder::Grevlex, "x,y", generators).sorted_solutions().unwrap();
        assert_eq!((found.points.len(), found.omission), (count, omission));
    }
}

#[test]
fn fractions_have_the_relations_of_their_image_alone() {
    let parts = ideal(Rationals, MonomialOrder::Grevlex, "s,t", "s, t, s^2, t^2, 0");
    let [s, t, s2, t2, zero] = parts.generators() else { unreachable!() };
    let relations = |fractions: &[[&Poly<Rationals>; 2]]| {
        parts.ring().fraction_relations(
            &Vec::from_iter(fractions.iter().map(|f| f.map(Clone::clone))),
            ["a", "b", "c"],
        )
    };
    // Without its poles removed, the graph would hold a whole space over s = t = 0.
    assert_eq!(relations(&[[s, t], [s2, t2], [t, s]]).unwrap().to_string(), "(b*c - a, a*c - 1, a^2 - b)");
    assert_eq!(relations(&[[s, t], [s, t], [s, zero]]).err(), Some(Error::DivisionByZero));
}
