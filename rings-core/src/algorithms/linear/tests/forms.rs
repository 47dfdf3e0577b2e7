//! Characteristic and minimal polynomials, adjugates, powers and normal forms, with planted answers.

use super::{random_matrix, ring};
use crate::algorithms::linear::one_variable::{self, characteristic_rows};
use crate::algorithms::linear::{Matrix, division_free, krylov, normal_forms};
use crate::polynomials::univariate;
use crate::{DynRing, Error, Integer, Integers, Random, Ring, Value, Zp64, text};

/// `matrix` after `count` random changes of basis; with `is_similar`, the same on both sides.
fn disguised<R: Ring>(
    ring: &R,
    mut matrix: Matrix<R::Elem>,
    count: usize,
    is_similar: bool,
    random: &mut Random,
) -> Matrix<R::Elem> {
    for step in 0..count {
        let [i, j] = [0; 2].map(|_| random.below(matrix.height.min(matrix.width) as u64) as usize);
        let factor = if is_similar { ring.from_i64(random.below(3) as i64 - 1) } else { ring.random(random) };
        for k in (0..matrix.width).filter(|_| i != j && (is_similar || step % 2 == 0)) {
            matrix[(i, k)] = ring.add(&matrix[(i, k)], &ring.mul(&factor, &matrix[(j, k)]));
        }
        for k in (0..matrix.height).filter(|_| i != j && (is_similar || step % 2 == 1)) {
            matrix[(k, j)] = ring.sub(&matrix[(k, j)], &ring.mul(&factor, &matrix[(k, i)]));
        }
    }
    matrix
}

/// A matrix that is similar to the companions of these monic polynomials along the diagonal.
fn with_invariants<R: Ring>(ring: &R, factors: &[Vec<R::Elem>], random: &mut Random) -> Matrix<R::Elem> {
    let size = factors.iter().map(|f| f.len() - 1).sum();
    let (mut matrix, mut start) = (Matrix::from_fn(size, size, |_, _| ring.zero()), 0);
    for f in factors {
        let degree = f.len() - 1;
        (1..degree).for_each(|k| matrix[(start + k, start + k - 1)] = ring.one());
        (0..degree).for_each(|k| matrix[(start + k, start + degree - 1)] = ring.neg(&f[k]));
        start += degree;
    }
    disguised(ring, matrix, 4 * size, true, random)
}

/// The degrees are those of the quotients of successive invariant factors.
fn check_planted<R: Ring>(ring: &R, degrees: &[usize], random: &mut Random) {
    let mut factors: Vec<Vec<R::Elem>> = Vec::new();
    for &degree in degrees {
        let new: Vec<R::Elem> = (0..degree).map(|_| ring.random(random)).chain([ring.one()]).collect();
        factors.push(factors.last().map_or(new.clone(), |last| univariate::mul(ring, last, &new)));
    }
    let matrix = with_invariants(ring, &factors, random);
    let product = factors.iter().fold(vec![ring.one()], |product, f| univariate::mul(ring, &product, f));
    assert_eq!(matrix.characteristic_polynomial(ring).unwrap().coefficients(), product, "{ring} {degrees:?}");
    let minimal = factors.pop().unwrap_or(vec![ring.one()]);
    assert_eq!(matrix.minimal_polynomial(ring).unwrap().coefficients(), minimal, "{ring} {degrees:?}");
}

#[test]
fn planted_invariant_factors_give_both_polynomials() {
    let mut random = Random::new(1);
    let numbers =
        ["Z", "Q", "Zp(2)", "Zp(3)", "Zp(2^127 - 1)", "GF(2,8)", "Q(i)", "Zi", "Zn(12)", "Zn(2^70)"];
    for notation in numbers.into_iter().chain(["Z[a,b]", "Zp(2)[a]", "Frac(Q[a])", "Zn(4)[a]", "Q[a]/(a^2)"])
    {
        let ring = ring(notation);
        for degrees in [&[][..], &[1], &[3], &[1, 0, 0]] {
            check_planted(&ring, degrees, &mut random);
        }
        // There the entries of a power may generate the ring although none of them is a unit.
        if notation != "Zn(4)[a]" {
            check_planted(&ring, &[1, 1], &mut random);
        }
        if numbers.contains(&notation) && ring.is_domain() {
            check_planted(&ring, &[2, 1, 3], &mut random);
        }
    }
    // On both sides of the size for blocks of vectors, and with more invariant factors than a block has.
    for p in [2, 3, u64::MAX - 58] {
        for degrees in [&[47][..], &[49], &[10, 5, 11], &[&[2][..], &[0; 24]].concat()] {
            check_planted(&Zp64::new(p).unwrap(), degrees, &mut random);
        }
    }
}

#[test]
fn relations_among_few_vectors_give_the_characteristic_polynomial() {
    let (field, mut random) = (Zp64::new(65537).unwrap(), Random::new(2));
    let matrix = random_matrix(&field, 11, 11, &mut random);
    let expected = division_free::characteristic_polynomial(&field, &matrix);
    assert_eq!(
        one_variable::determinant(&field, characteristic_rows(&field, &matrix)).as_ref(),
        Ok(&expected)
    );
    for count in [1, 3, 11] {
        let rows = krylov::relations(&field, &matrix, count).unwrap().unwrap();
        assert_eq!(
            univariate::monic(&field, one_variable::determinant(&field, rows).unwrap()).as_ref(),
            Ok(&expected)
        );
    }
    assert_eq!(krylov::relations(&field, &Matrix::identity(&field, 5), 3), Ok(None));
}

#[test]
fn pencils_take_their_value_at_a_point() {
    let (field, mut random, size) = (Zp64::new(65537).unwrap(), Random::new(3), krylov::BLOCKS_FROM);
    // A diagonal, a regular and a singular leading matrix.
    for lead in [|i, j| i == j, |_, _| true, |i, _| i > 0] as [fn(usize, usize) -> bool; 3] {
        let pencil = Matrix::from_fn(size, 2 * size, |i, j| {
            if j < size || lead(i, j - size) { 1 + random.below(65536) } else { 0 }
        });
        let found =
            krylov::polynomial_determinant(&field, pencil.rows().map(<[u64]>::to_vec).collect()).unwrap();
        let at_five =
            Matrix::from_fn(size, size, |i, j| (pencil[(i, j)] + 5 * pencil[(i, size + j)]) % 65537);
        assert_eq!(Ok(univariate::evaluate(&field, &found, &5)), at_five.determinant(&field));
    }
}

#[test]
fn a_minimal_polynomial_with_zero_divisors_has_least_degree() {
    let minimal = |notation, rows| {
        let ring = ring(notation);
        text::parse_matrix(&ring, rows).unwrap().minimal_polynomial(&ring).map(|f| f.degree())
    };
    // Modulo 2 and 3 the degrees are 1 and 2.
    assert_eq!(minimal("Zn(6)", "[[0, 0, 0], [0, 2, 0], [0, 0, 2]]"), Ok(Some(2)));
    assert_eq!(minimal("Zn(4)", "[[0, 2, 0], [0, 0, 2], [0, 0, 0]]"), Ok(Some(2)));
    assert_eq!(minimal("Zn(8)", "[[0, 2, 0], [0, 0, 2], [0, 0, 0]]"), Ok(Some(3)));
}

#[test]
fn adjugates_are_cofactors_at_every_rank() {
    let mut random = Random::new(4);
    for notation in ["Z", "Q", "Zp(2)", "Zp(3)", "Zn(12)", "Zp(3)[x,y]", "Zi"] {
        let ring = ring(notation);
        for (size, rank) in [(1, 0), (1, 1), (3, 1), (3, 2), (3, 3), (4, 3)] {
            let left = random_matrix(&ring, size, rank, &mut random);
            let matrix = left.mul(&ring, &random_matrix(&ring, rank, size, &mut random)).unwrap();
            let cofactor = |i: usize, j: usize| {
                let [rows, columns]: [Vec<usize>; 2] =
                    [j, i].map(|skipped| (0..size).filter(|&k| k != skipped).collect());
                ring.mul(
                    &division_free::determinant(&ring, &matrix.select(&rows, &columns)),
                    &ring.pow(&ring.from_i64(-1), (i + j) as u64),
                )
            };
            assert_eq!(matrix.adjugate(&ring), Ok(Matrix::from_fn(size, size, cofactor)), "{ring}");
        }
    }
}

#[test]
fn only_powers_that_grow_are_refused() {
    let power = |rows: [[i64; 2]; 2]| {
        Matrix::from_rows(rows).unwrap().map(|&n| Integer::from(n)).pow(&Integers, -(1i64 << 60))
    };
    assert_eq!(power([[1, 1], [0, 1]]).unwrap()[(0, 1)], (-(1i64 << 60)).into());
    assert!(matches!(power([[1, 1], [1, 0]]), Err(Error::TooLarge(_))));
}

#[test]
fn planted_normal_forms_are_found_again() {
    let mut random = Random::new(5);
    let parse = |ring: &DynRing, rows| -> Matrix<Value> { text::parse_matrix(ring, rows).unwrap() };
    let polynomials = [
        "[[x, 1, x, 5], [0, 0, x^2 + 1, x^4], [0, 0, 0, 0]]",
        "[[1, 0, 0, 0], [0, x, 0, 0], [0, 0, x^3 + x^2, 0], [0, 0, 0, 0]]",
    ];
    for (notation, [hermite, smith]) in [
        (
            "Z",
            [
                "[[2, 1, -7, 3], [0, 3, 9, 0], [0, 0, 0, 4], [0, 0, 0, 0]]",
                "[[2, 0, 0], [0, 6, 0], [0, 0, 36], [0, 0, 0]]",
            ],
        ),
        ("Zp(2)[x]", polynomials),
        ("Zp(3)[x]", polynomials),
        ("Q[x]", polynomials),
        ("Q", ["[[1, 2, 0], [0, 0, 1]]", "[[1, 0, 0], [0, 0, 0]]"]),
    ] {
        let ring = ring(notation);
        let (hermite, smith) = (parse(&ring, hermite), parse(&ring, smith));
        let unimodular = disguised(&ring, Matrix::identity(&ring, hermite.height), 8, false, &mut random);
        assert_eq!(unimodular.mul(&ring, &hermite).unwrap().hermite_form(&ring), Ok(hermite), "{ring}");
        assert_eq!(
            disguised(&ring, smith.clone(), 10, false, &mut random).smith_form(&ring),
            Ok(smith),
            "{ring}"
        );
    }
    let ring = ring("Z[x]");
    assert!(parse(&ring, "[[1]]").smith_form(&ring).unwrap_err().to_string().contains("Euclidean"));
}

#[test]
fn solutions_give_a_basis_of_the_same_lattice() {
    let mut random = Random::new(6);
    let mut integers =
        |height, width| Matrix::from_fn(height, width, |_, _| Integer::from(random.below(19) as i64 - 9));
    for [height, rank, width] in [[10, 10, 10], [13, 9, 11], [9, 9, 14], [3, 0, 3]] {
        let matrix = integers(height, rank).mul(&Integers, &integers(rank, width)).unwrap();
        let started = normal_forms::with_triangular_basis(&matrix).unwrap().unwrap();
        assert_eq!(started.hermite_form(&Integers), matrix.hermite_form(&Integers));
    }
    // Every invariant factor is even.
    assert_eq!(normal_forms::with_triangular_basis(&integers(14, 14).map(|n| n * 2)), Ok(None));
}
