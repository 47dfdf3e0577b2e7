//! Lagrange's interpolation, written once for every field.

use rings_dsl::prelude::*;

type Polynomials<F> = Univariate<F, vars![x]>;

/// The polynomial of least degree through `points`, whose first coordinates must differ.
fn lagrange<F: Field>(ring: &Polynomials<F>, points: &[[Element<F>; 2]]) -> Element<Polynomials<F>> {
    let [x] = ring.vars();
    ring.sum_of(points.iter().enumerate().map(|(i, [a, value])| {
        let others = points.iter().enumerate().filter(|&(j, _)| j != i);
        value * ring.product_of(others.map(|(_, [b, _])| (&x - b) / (a - b)))
    }))
}

fn main() -> Result<(), rings_dsl::Error> {
    let points = [[0, 0], [1, 1], [2, 5], [3, 14]];

    let f = lagrange(&ring!(Q[x]), &points.map(|point| point.map(Element::from)));
    println!("over Q: {f}");
    assert_eq!(f, poly!(Q[x]: x (x + 1) (2x + 1) / 6));

    let p = 17;
    let ring = ring!(Zp({ p })[x])?;
    let g = lagrange(&ring, &points.map(|point| point.map(|n| ring.base().element(n))));
    println!("modulo {p}, chosen at run time: {g}");
    assert_eq!(g, f.convert(&ring)?);
    Ok(())
}

#[test]
fn runs() -> Result<(), rings_dsl::Error> {
    main()
}
