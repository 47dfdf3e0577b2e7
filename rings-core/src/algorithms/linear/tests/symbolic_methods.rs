//! Minors, blocks, one variable and points, against methods that know no structure.

use super::{random_matrix, ring};
use crate::algorithms::linear::structure::Pattern;
use crate::algorithms::linear::symbolic::{self, Goal, Methods};
use crate::algorithms::linear::{Matrix, Minors, division_free};
use crate::dynamic::Kind;
use crate::{DynRing, Random, Ring, Value, Zp64, text};

/// Entries from a few short polynomials, and zeros wherever `is_zero` says.
fn short_entries(
    ring: &DynRing,
    size: usize,
    is_zero: fn(usize, usize) -> bool,
    random: &mut Random,
) -> Matrix<Value> {
    let choices = text::parse_list(ring, "[a, b, c, d, e, 2*a, -b, a*c + 1, d - e, 1]").unwrap();
    Matrix::from_fn(size, size, |i, j| {
        if is_zero(i, j) { ring.zero() } else { choices[random.below(10) as usize].clone() }
    })
}

const PATTERNS: [fn(usize, usize) -> bool; 4] =
    [|_, _| false, |i, j| i.abs_diff(j) > 1, |i, j| i % 2 == 0 && j % 2 == 1, |i, j| i + j > 3];

#[test]
fn minors_and_blocks_agree_with_the_division_free_determinant() {
    let mut random = Random::new(1);
    for notation in
        ["Z[a,b,c,d,e]", "Q[a,b,c,d,e; lex]", "Zp(2)[a,b,c,d,e]", "Zn(12)[a,b,c,d,e]", "Z[a,b,c,d,e,x1..x30]"]
    {
        let ring = ring(notation);
        for is_zero in PATTERNS {
            let matrix = short_entries(&ring, 5, is_zero, &mut random);
            let expected = division_free::determinant(&ring, &matrix);
            // The expansion pauses and goes on.
            let mut minors = Minors::new(&ring, &matrix).unwrap();
            assert_eq!(
                (8..).find_map(|k| minors.advance(f64::from(k).exp2())),
                Some(vec![expected.clone()]),
                "{ring}"
            );
            assert_eq!(matrix.determinant(&ring), Ok(expected), "{ring}");
        }
    }
}

#[test]
fn inverses_by_minors_are_in_lowest_terms() {
    let mut random = Random::new(2);
    for notation in ["Frac(Z[a,b,c,d,e])", "Frac(Q[a,b,c,d,e])", "Frac(Zp(3)[a,b,c,d,e])"] {
        let field = ring(notation);
        let Kind::Fractions(fractions) = field.kind() else { unreachable!() };
        // A row's common factor cancels in all columns but one.
        for (is_zero, factor) in PATTERNS.into_iter().zip(["2", "a + b", "1/c", "1"]) {
            let (mut matrix, factor) =
                (short_entries(&field, 4, is_zero, &mut random), text::parse(&field, factor).unwrap());
            (0..4).for_each(|j| matrix[(1, j)] = field.mul(&matrix[(1, j)], &factor));
            let identity = Matrix::identity(&field, 4);
            let system = matrix.augmented(4, |i, j| &identity[(i, j)]).map(|&entry| entry.clone());
            let [by_minors, plain] = [true, false].map(|minors| {
                symbolic::solve(
                    fractions,
                    &system,
                    &Goal::Reduce(4),
                    Methods { minors, elimination: true, grid: false },
                )
            });
            assert_eq!(by_minors, plain, "{field}");
        }
    }
}

#[test]
fn blocks_are_triangular_and_the_pattern_bounds_the_rank() {
    let (field, mut random) = (Zp64::new((1 << 61) - 1).unwrap(), Random::new(3));
    for density in (1..60).map(|k| 2 + k % 5) {
        let matrix =
            Matrix::from_fn(
                9,
                9,
                |_, _| if random.below(density) == 0 { field.random(&mut random) } else { 0 },
            );
        let pattern = Pattern::new(&field, &matrix, 9);
        assert_eq!(Ok(pattern.rank()), matrix.rank(&field));
        let blocks = pattern.blocks().unwrap_or_default();
        for (k, block) in blocks.iter().enumerate() {
            assert!(blocks[k + 1..].iter().all(|later| {
                matrix.select(&block.rows, &later.columns).entries.iter().all(|&entry| entry == 0)
            }));
        }
        let by_blocks = crate::algorithms::linear::structure::determinant(&field, matrix.clone(), &|block| {
            block.determinant(&field)
        });
        assert_eq!(by_blocks, matrix.determinant(&field));
    }
}

#[test]
fn matrices_in_one_variable_agree_with_the_division_free_determinant() {
    let mut random = Random::new(4);
    for notation in ["Z[x]", "Q[y,x]", "Zp(2)[x]", "Zp(3)[x,y]", "GF(2,3)[x]", "Zp(2^127 - 1)[x]"] {
        let ring = ring(notation);
        let choices = text::parse_list(&ring, "[0, 0, 1, -1, x, 7*x + 1, x^2 - 5]").unwrap();
        let mut matrix = Matrix::from_fn(8, 8, |_, _| choices[random.below(7) as usize].clone());
        let expected = division_free::determinant(&ring, &matrix);
        assert_eq!(ring.determinant_in_one_variable(&matrix), Ok(Some(expected)), "{ring}");
        (0..8).for_each(|j| matrix[(7, j)] = ring.add(&matrix[(0, j)], &matrix[(1, j)]));
        assert_eq!(ring.determinant_in_one_variable(&matrix), Ok(Some(ring.zero())), "{ring}");
    }
}

#[test]
fn grids_of_large_matrices_use_block_recursion() {
    let (field, mut random) = (ring("Frac(Zp(65537)[x])"), Random::new(5));
    let Kind::Fractions(fractions) = field.kind() else { unreachable!() };
    let x = text::parse(&field, "x").unwrap();
    let mut system = Matrix::from_fn(24, 25, |_, _| field.from_i64(random.below(99) as i64));
    (0..2).for_each(|i| system[(i, i)] = x.clone());
    let found = symbolic::solve(
        fractions,
        &system,
        &Goal::Reduce(24),
        Methods { minors: false, elimination: false, grid: true },
    );
    let unknowns = [found.unwrap().columns.remove(0).1, vec![field.from_i64(-1)]].concat();
    assert_eq!(system.mul_vector(&field, &unknowns), Ok(vec![field.zero(); 24]));
}

#[test]
fn primes_of_middle_size_are_sampled() {
    let mut random = Random::new(6);
    for p in ["2^31 - 1", "2^31 + 11", "2^40 + 15", "2^49 - 81"] {
        let polynomials = ring(&format!("Zp({p})[x,y]"));
        let field = crate::Fractions::new(polynomials.clone()).unwrap();
        let matrix = random_matrix(&polynomials, 3, 3, &mut random);
        let fractions = matrix.map(|f| Value::new(field.constant(f.clone())));
        let sampled = symbolic::by_sampling(&field, &fractions, &Goal::Determinant, &mut |_| true).unwrap();
        assert_eq!(
            sampled.denominator,
            Value::new(field.constant(division_free::determinant(&polynomials, &matrix)))
        );
    }
}
