//! The operators, the indexing and the stored form of matrices.

use rings_dsl::prelude::*;

#[test]
fn operators_take_owned_and_borrowed_matrices_and_scalars() {
    let ring = ring!(Z[x]);
    let [x] = ring.vars();
    let a = Matrix::parse(&ring, "[[1, x], [2, 3]]").unwrap();
    let identity = Matrix::identity(&ring, 2);
    // Cayley and Hamilton's theorem.
    let mut sum = &a * &a - a.trace().unwrap() * &a + &identity * a.determinant().unwrap();
    assert_eq!(sum, Matrix::zeros(&ring, 2, 2));
    sum += &a;
    sum *= a.clone();
    sum -= -(2 * &a) + a.clone() * 2;
    assert_eq!(sum, a.pow(2).unwrap());
    assert_eq!((x * identity - &a).determinant(), a.characteristic_polynomial(x));
    assert!(a.checked_add(&Matrix::zeros(&ring, 2, 3)).unwrap_err().to_string().contains("2 by 3"));
}

#[test]
fn changed_entries_reach_the_algorithms() {
    let ring: DynRing = "Zp(7)".parse().unwrap();
    let mut a = Matrix::identity(&ring, 2);
    for k in 2..5 {
        a[(1, 1)] = ring.element(k);
        a[(0, 1)] += 1;
        assert_eq!(a.determinant().unwrap(), k);
    }
    assert_eq!((a.shape(), a.clone().to_string()), ((2, 2), "[[1, 3], [0, 4]]".into()));
}

#[test]
#[should_panic(expected = "different rings")]
fn an_entry_of_another_ring_is_noticed() {
    let [five, seven] = ["Zp(5)", "Zp(7)"].map(|notation| notation.parse::<DynRing>().unwrap());
    let mut a = Matrix::identity(&five, 1);
    a[(0, 0)] = seven.element(6);
    let _ = a.determinant();
}

#[cfg(feature = "serde")]
#[test]
fn stored_matrices_keep_reading() {
    type R = ring!(Zp(17)[x]);
    for (sample, matrix) in [
        (
            r#"{"version":1,"ring":"Zp(17)[x]","value":"[[1, x + 16], [0, x^2]]"}"#,
            "[[1, x - 1], [0, x^2]]".parse().unwrap(),
        ),
        (r#"{"version":1,"ring":"Zp(17)[x]","value":"matrix(0,3)"}"#, Matrix::zeros(&ring!(Zp(17)[x]), 0, 3)),
    ] {
        assert_eq!(serde_json::to_string(&matrix).unwrap(), sample);
        assert_eq!(serde_json::from_str::<Matrix<R>>(sample).unwrap(), matrix);
        assert!(serde_json::from_str::<Matrix<ring!(Zp(19)[x])>>(sample).is_err());
    }
}
