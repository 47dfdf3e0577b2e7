//! Sequences against elimination, and shape position against FGLM.

use super::*;
use crate::algorithms::groebner::{fglm, rational, strategy};
use crate::{Ideal, Multivariate, Random, VariableList};

fn system_of<F: Ring>(generators: &[crate::SparsePoly<F::Elem>], variables: usize) -> System<F::Elem> {
    System::from_polynomials(variables, &Vec::from_iter(generators)).sorted(&Order::grevlex(variables))
}

fn agree<K: Kernel<Field = Zp64>>(kernel: &K) {
    let ring = Multivariate::unchecked(*kernel.field(), VariableList::anonymous(3, MonomialOrder::Grevlex));
    let (mut random, mut converted) = (Random::new(4), 0);
    for round in 0..9 {
        // Sparse generators give borders that lead no element, and last variables that generate too little.
        let generator = |var| {
            ring.add(
                &ring.pow(&ring.variable(var), 4),
                &ring.random_polynomial(&mut random, [1, 3, 20][round % 3], 3),
            )
        };
        let generators: Vec<_> = (0..3).map(generator).collect();
        let basis = strategy::basis(kernel, system_of::<Zp64>(&generators, 3), &Task::new(Order::grevlex(3)));
        let staircase = Staircase::new(&basis);
        let multiplication = Multiplication::new(kernel, &basis, &staircase, 3);
        assert_eq!(multiplication.krylov().minimal, multiplication.by_elimination().minimal);
        let characteristic = multiplication.characteristic();
        assert_eq!((characteristic.len(), multiplication.evaluate(&characteristic)), (65, vec![0; 64]));
        let task = Task::new(Order::standard(MonomialOrder::Lex, 3));
        if let Some(found) = convert(kernel, &basis, &task) {
            assert_eq!(found, fglm::convert(kernel, &basis, 64, &task));
            converted += 1;
        }
    }
    assert!(converted > 0 && converted < 9);
}

#[test]
fn sequences_agree_with_elimination_in_small_and_large_fields() {
    for p in [2, 3, 32003, (1 << 31) - 1] {
        agree(&Narrow::new(Zp64::new(p).unwrap()).unwrap());
    }
    agree(&Wide(Zp64::new(u64::MAX - 58).unwrap()));
}

#[test]
fn merged_chains_give_the_same_coordinates_even_where_pivots_vanish() {
    for p in [3, 32003, (1 << 31) - 1] {
        let field = Zp64::new(p).unwrap();
        let ring = Multivariate::unchecked(field, VariableList::anonymous(7, MonomialOrder::Grevlex));
        let (kernel, mut random) = (Narrow::new(field).unwrap(), Random::new(1));
        let generators: Vec<_> = (0..7).map(|_| ring.random_polynomial(&mut random, 200, 2)).collect();
        let basis =
            strategy::basis(&kernel, system_of::<Zp64>(&generators, 7), &Task::new(Order::grevlex(7)));
        let staircase = Staircase::new(&basis);
        let multiplication = Multiplication::new(&kernel, &basis, &staircase, 7);
        let merged = multiplication.merged().unwrap();
        assert!(staircase.chains.len() > 32 && (p == 3 || merged.lengths.len() <= 32));
        let solved = |found: krylov::Krylov<u64>| {
            let (numerators, denominator) = found.fractions?;
            Some((plan::rescaled(&field, &numerators, &[1], &denominator, &found.minimal), found.minimal))
        };
        let found = (0..20).find_map(|seed| {
            solved(multiplication.on_chains(&merged.lengths, &merged.borders, &merged.variables, seed))
        });
        assert!(found.is_some() || p == 3);
        assert_eq!(found, solved(multiplication.by_elimination()));
    }
}

#[test]
fn a_short_recurrence_ends_a_long_sequence() {
    let ring = Multivariate::new(Zp64::new(1_000_003).unwrap(), ["x", "y"]).unwrap();
    let generators = ["x^500 - 2", "y^3 - 5"].map(|f| crate::text::parse(&ring, f).unwrap());
    let (kernel, basis) = (Narrow::new(*ring.base()).unwrap(), system_of::<Zp64>(&generators, 2));
    let staircase = Staircase::new(&basis);
    assert_eq!(Multiplication::new(&kernel, &basis, &staircase, 0).krylov().minimal, [999_998, 0, 0, 1]);
}

#[test]
fn a_lex_basis_over_q_from_the_parametrization_equals_that_from_fractions() {
    let ring = Multivariate::unchecked(Rationals, VariableList::anonymous(5, MonomialOrder::Grevlex));
    let generators = system_of::<Rationals>(Ideal::katsura(ring).unwrap().generators(), 5);
    let task = Task::new(Order::standard(MonomialOrder::Lex, 5));
    assert_eq!(rational_lex_basis(&generators), Some(strategy::basis(&rational::EXACT, generators, &task)));
}
