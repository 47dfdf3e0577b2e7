//! Planted systems over every kind of ring, and the methods against each other.

mod dense;
mod forms;
mod symbolic_methods;

use super::elimination::{Echelon, even};
use super::symbolic::{self, Goal, Methods};
use super::{Matrix, Solution, division_free, integer};
use crate::dynamic::Kind;
use crate::{DynRing, Integer, Integers, Random, Rational, Rationals, Ring, Value, Zn64, Zp64};

fn ring(notation: &str) -> DynRing {
    notation.parse().unwrap()
}

fn random_matrix<R: Ring>(ring: &R, height: usize, width: usize, random: &mut Random) -> Matrix<R::Elem> {
    Matrix::from_fn(
        height,
        width,
        |_, _| if random.below(4) == 0 { ring.zero() } else { ring.random(random) },
    )
}

fn check_system(ring: &DynRing, matrix: &Matrix<Value>, random: &mut Random) {
    let planted: Vec<Value> = (0..matrix.width).map(|_| ring.random(random)).collect();
    let right_side = matrix.mul_vector(ring, &planted).unwrap();
    let (rank, kernel) = (matrix.rank(ring).unwrap(), matrix.null_space(ring).unwrap());
    assert_eq!(rank + kernel.len(), matrix.width, "{ring}");
    assert!(
        kernel.iter().flat_map(|v| matrix.mul_vector(ring, v).unwrap()).all(|entry| ring.is_zero(&entry))
    );
    assert_eq!(matrix.transpose().rank(ring), Ok(rank));
    match matrix.solve(ring, &right_side) {
        Ok(Solution::Unique(found)) => assert!(found == planted && kernel.is_empty()),
        Ok(Solution::Underdetermined(found)) => {
            assert!(matrix.mul_vector(ring, &found) == Ok(right_side) && !kernel.is_empty());
        }
        other => assert!(other.is_err() && !ring.is_field() && !kernel.is_empty(), "{ring}"),
    }
    // A vector that some left kernel vector does not annihilate lies outside the columns' span.
    if let Some(left) = matrix.transpose().null_space(ring).unwrap().pop() {
        let place = left.iter().position(|entry| !ring.is_zero(entry)).unwrap();
        let outside = Matrix::identity(ring, matrix.height).row(place).to_vec();
        assert_eq!(matrix.solve(ring, &outside), Ok(Solution::Inconsistent));
    }
}

#[test]
fn planted_systems_are_solved_over_every_domain() {
    let mut random = Random::new(1);
    let numbers = ["Z", "Q", "Zp(2)", "Zp(3)", "Zp(2^61 - 1)", "Zp(2^127 - 1)", "GF(2,8)"]
        .map(|notation| (notation, 12));
    let symbolic =
        ["Z[x,y]", "Q[x]", "Zp(2)[x,y]", "Frac(Q[x])", "Frac(GF(3,2)[x])"].map(|notation| (notation, 3));
    for (notation, size) in numbers.into_iter().chain(symbolic) {
        let ring = ring(notation);
        for (height, inner, width) in [
            (0, 0, 2),
            (2, 0, 2),
            (1, 1, 1),
            (size, size, size),
            (size, size - 1, size),
            (size + 1, size, size - 1),
            (2, 2, size),
        ] {
            let left = random_matrix(&ring, height, inner, &mut random);
            check_system(
                &ring,
                &left.mul(&ring, &random_matrix(&ring, inner, width, &mut random)).unwrap(),
                &mut random,
            );
        }
        let square = random_matrix(&ring, size, size, &mut random);
        let determinant = square.determinant(&ring).unwrap();
        assert_eq!(determinant, division_free::determinant(&ring, &square), "{ring}");
        let product = square.inverse(&ring).and_then(|inverse| inverse.mul(&ring, &square));
        assert_eq!(product.ok(), ring.is_unit(&determinant).then(|| Matrix::identity(&ring, size)));
    }
}

#[test]
fn elimination_grid_minors_and_sampling_agree() {
    let mut random = Random::new(2);
    for notation in ["Z[x,y]", "Q[x,y; lex]", "Zp(2)[x,y]", "Zp(3)[x]", "Zp(2^61 - 1)[x,y]", "GF(17,3)[x,y]"]
    {
        let field = ring(&format!("Frac({notation})"));
        let Kind::Fractions(fractions) = field.kind() else { unreachable!() };
        let mut matrix = random_matrix(fractions.base(), 3, 4, &mut random)
            .map(|f| Value::new(fractions.constant(f.clone())));
        matrix[(1, 0)] = field.random(&mut random);
        let (square, deficient) =
            (matrix.select(&[0, 1, 2], &[0, 1, 2]), matrix.select(&[0, 1, 0], &[0, 0, 1, 3]));
        for (matrix, goal) in
            [(&matrix, Goal::Reduce(3)), (&square, Goal::Determinant), (&deficient, Goal::Reduce(0))]
        {
            let [exact, grid, minors, sampled] = [0, 1, 2, 3].map(|k| {
                let methods = Methods { elimination: k == 0, grid: k == 1, minors: k == 2 };
                let found = symbolic::solve(fractions, matrix, &goal, methods).unwrap();
                (found.columns, found.denominator)
            });
            assert!(exact == grid && exact == minors && exact == sampled, "{notation}");
        }
    }
}

#[test]
fn lifting_notices_an_unlucky_prime() {
    let field = Zp64::new(1_000_003).unwrap();
    for rows in [[[1_000_003, 1, 5], [0, 0, 0]], [[1, 2, 3], [1, 1_000_005, 3]]] {
        let matrix = Matrix::from_rows(rows).unwrap().map(|&n| Integer::from(n));
        assert_eq!(integer::by_lifting(&field, &matrix, 2), Ok(None));
    }
}

#[test]
fn echelon_forms_have_their_shape() {
    let matrix = Matrix::from_rows([[0, 2, 4, 1], [0, 3, 6, 2], [0, 0, 0, 0]]).unwrap();
    let over_z = matrix.map(|&n| Integer::from(n));
    let text = |form: Matrix<Integer>| form.display(&Integers).to_string();
    assert_eq!(text(over_z.echelon_form(&Integers).unwrap()), "[[0, 2, 4, 1], [0, 0, 0, 1], [0, 0, 0, 0]]");
    assert_eq!(
        text(over_z.reduced_echelon_form(&Integers).unwrap()),
        "[[0, 1, 2, 0], [0, 0, 0, 1], [0, 0, 0, 0]]"
    );
    let wide = Matrix::from_rows([[4, 6]]).unwrap().map(|&n| Integer::from(n));
    assert_eq!(wide.null_space(&Integers), Ok(vec![vec![(-3).into(), 2.into()]]));
    assert_eq!(Echelon::new(&Integers, over_z, &even).unwrap().pivots, [1, 3]);
}

#[test]
fn zero_divisors_allow_determinants_and_inverses_only() {
    let (ring, matrix) = (Zn64::new(26).unwrap(), Matrix::from_rows([[2, 13], [13, 2]]).unwrap());
    assert_eq!(matrix.determinant(&ring), Ok(17));
    assert_eq!(matrix.inverse(&ring).unwrap().mul(&ring, &matrix), Ok(Matrix::identity(&ring, 2)));
    let dynamic = ring.to_dynamic();
    assert!(
        matrix.map(|n| ring.to_value(n)).rank(&dynamic).unwrap_err().to_string().contains("zero divisors")
    );
}

#[test]
fn bad_shapes_and_singular_matrices_are_named() {
    let message = |error: crate::Error| error.to_string();
    assert!(message(Matrix::from_rows([vec![1, 2], vec![3]]).unwrap_err()).contains("row 1 has 1 entries"));
    let (field, matrix) = (Zp64::new(7).unwrap(), Matrix::from_rows([[1, 2], [2, 4]]).unwrap());
    assert!(message(matrix.inverse(&field).unwrap_err()).contains("singular"));
    assert!(message(matrix.solve(&field, &[1]).unwrap_err()).contains("right side of 1"));
    assert!(message(matrix.select(&[0], &[0, 1]).determinant(&field).unwrap_err()).contains("square"));
}

#[test]
fn vandermonde_solvers_invert_the_matrix() {
    for size in [0, 1, 6] {
        let nodes: Vec<Rational> = (0..size).map(|k| Rational::from(3 * k - 3)).collect();
        let planted: Vec<Rational> = (0..size).map(|k| Rational::from(k * (k - 5))).collect();
        let matrix = Matrix::vandermonde(&Rationals, &nodes);
        let [values, sums] =
            [&matrix, &matrix.transpose()].map(|m| m.mul_vector(&Rationals, &planted).unwrap());
        assert_eq!(Matrix::solve_vandermonde(&Rationals, &nodes, &values).as_ref(), Ok(&planted));
        assert_eq!(Matrix::solve_transposed_vandermonde(&Rationals, &nodes, &sums), Ok(planted));
    }
    let twice = [Rational::from(1), Rational::from(1)];
    assert!(
        Matrix::solve_vandermonde(&Rationals, &twice, &twice).unwrap_err().to_string().contains("repeats")
    );
}
