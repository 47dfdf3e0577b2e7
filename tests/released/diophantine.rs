//! Linear Diophantine equations by the extended gcd, written once for every Euclidean domain.

use rings_dsl::Result;
use rings_dsl::prelude::*;

/// A solution `x` of `a[0]*x[0] + a[1]*x[1] + ... = c`, or the error that there is none.
fn solve<R: EuclideanDomain>(a: &[Element<R>], c: &Element<R>) -> Result<Vec<Element<R>>> {
    let (mut gcd, mut x) = (c.ring().element(0), Vec::new());
    for coefficient in a {
        let [g, s, t] = gcd.xgcd(coefficient)?;
        x.iter_mut().for_each(|earlier| *earlier *= &s);
        x.push(t);
        gcd = g;
    }
    let scale = if c.is_zero() { c.clone() } else { c.checked_div(gcd)? };
    Ok(x.into_iter().map(|unknown| unknown * &scale).collect())
}

fn show<R: EuclideanDomain>(a: &[Element<R>], c: Element<R>) -> Result<()> {
    let x = solve(a, &c)?;
    assert_eq!(c.ring().sum_of(a.iter().zip(&x).map(|(a, x)| a * x)), c);
    let products: Vec<String> = a.iter().zip(&x).map(|(a, x)| format!("({a})*({x})")).collect();
    println!("{} = {c:?}", products.join(" + "));
    Ok(())
}

fn main() -> Result<()> {
    show(&[poly!(Z: 6), poly!(Z: 10), poly!(Z: 15)], poly!(Z: 7))?;
    show(&[poly!(Zi: 3 + 2i), poly!(Zi: 5)], poly!(Zi: i))?;
    show(&[poly!(Q[x]: x^2 + 1), poly!(Q[x]: x^3 - 2)], poly!(Q[x]: x))?;
    assert!(solve(&[poly!(Z: 4), poly!(Z: 6)], &poly!(Z: 1)).is_err());
    Ok(())
}

#[test]
fn runs() -> Result<()> {
    main()
}
