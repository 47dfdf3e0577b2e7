//! The methods of elements and ideals.

use std::time::Duration;

use rings_dsl::prelude::*;
use rings_dsl::{Control, Error, Result};

#[test]
fn divisibility() -> Result<()> {
    type R = ring!(Z[x, y]);
    let f = poly!(R: -6 (x + y)^2 (x - y));
    assert_eq!(f.gcd(poly!(R: 4x^2 - 4y^2)), poly!(R: 2x^2 - 2y^2));
    assert_eq!(f.lcm(4)?, -2 * &f);
    let factors = f.factor();
    assert_eq!((factors.len(), factors.constant(), factors.product()), (2, poly!(R: -6), f.clone()));
    assert_eq!(f.squarefree()?.into_iter().collect::<Vec<_>>(), [(poly!(R: x - y), 1), (poly!(R: x + y), 2)]);
    assert_eq!((f.content()?, f.primitive_part()?), (poly!(Z: -6), f.monic()));
    assert_eq!(poly!(R: 2x + 1).checked_monic(), Err(Error::InexactDivision));
    assert!(poly!(R: 0).checked_factor().is_err());

    let (a, b) = (poly!(Zi: 11 + 3i), poly!(Zi: 1 + 8i));
    let [g, s, t] = a.xgcd(&b)?;
    assert_eq!(s * a + t * b, g);
    assert_eq!(g.coordinates().iter().map(|c| c * c).sum::<Element<_>>(), poly!(Z: 5));
    Ok(())
}

#[test]
fn one_variable() -> Result<()> {
    type R = ring!(Zp(17)[x]);
    let f = Element::from_coefficients(&ring!(R), [1, 0, 1, 17])?;
    assert_eq!((f.degree(), f.derivative()), (Some(2), poly!(R: 2x)));
    assert_eq!(f.coefficients().collect::<Vec<_>>(), [1, 0, 1]);
    assert_eq!(f.roots()?, [4, 13]);
    assert_eq!(f.evaluate_many(0..3)?, [1, 2, 5]);
    assert_eq!(Element::interpolate(&ring!(R), 0..3, [1, 2, 5])?, f);
    assert_eq!(f.compose(poly!(R: x + 1))?, poly!(R: x^2 + 2x + 2));
    assert_eq!(poly!(R: x).pow_mod(6, &f)?, -1);
    Ok(())
}

#[test]
fn several_variables() -> Result<()> {
    let ring = ring!(Q[x, y]);
    let [x, y] = ring.vars();
    let f = 3 * x.pow(2) * y - y + 1;
    assert_eq!((f.degree(), f.degree_in(y), f.derivative(x)), (Some(3), Some(1), 6 * x * y));
    assert_eq!(Element::from_terms(&ring, f.terms())?, f);
    assert_eq!([f.evaluate([1, 2]), f.coefficient(&[0, 1])?, f.leading_coefficient()], [5, -1, 3]);
    assert!(f.checked_evaluate(vec![1]).unwrap_err().to_string().contains("needs 2 values"));
    assert_eq!(f.div_rem_by([x])?, (vec![3 * x * y], 1 - y));
    Ok(())
}

#[test]
fn variables_are_added_and_removed_by_type() -> Result<()> {
    let f = poly!(Z[x, y, z; lex]: x*z^2 + y*z + 1);
    assert_eq!(f.remove_variable(vars![y], 2)?, poly!(Z[x, z; lex]: x*z^2 + 2z + 1));
    assert_eq!(f.split_off(vars![z; lex])?.flatten()?, f);
    assert_eq!(f.add_variables(vars![w])?.evaluate([1, 1, 1, 9]), 3);
    assert!(f.add_variables(vars![y]).unwrap_err().to_string().contains("declared twice"));
    Ok(())
}

#[test]
fn conversions() -> Result<()> {
    let f = poly!(Zp(7)[x, y]: x - y);
    let chosen = ring!(Zp({ 7 })[x, y])?;
    assert_eq!(f.convert(&chosen)?.convert(f.ring())?, f);
    assert_eq!(f.to_dynamic()?.convert(f.ring())?, f);
    assert_eq!(f.convert(&ring!(Z[y][x]))?, poly!(Z[y][x]: x + 6y));
    assert_eq!(f.map_coefficients(&ring!(Z[y, x]), |c| c.to_integer() - 7)?, poly!(Z[y, x]: -6x - y));
    assert!(f.convert(&ring!(Z[x])).unwrap_err().to_string().contains("`y`"));
    assert_eq!(poly!(Q: 1/7).convert(&ring!(Zp(7))), Err(Error::DivisionByZero));
    Ok(())
}

#[test]
fn extensions_and_fractions() -> Result<()> {
    let a = poly!(Q(i): 3 + 4i);
    assert_eq!([a.norm()?, a.trace()?], [25, 6]);
    assert_eq!(poly!(GF(17, 3): 5t + 2).coordinates(), [2, 5]);
    assert_eq!(poly!(GF(2, 128): t^128).to_bits(), 0x87.into());
    assert!(Element::<ring!(GF(2, 8))>::from_bits(256).is_err());
    let [x] = ring!(Frac(Z[x])).vars();
    let sum = 1 / x + 1 / (x + 1);
    assert_eq!((sum.numerator(), sum.denominator()), (poly!(Z[x]: 2x + 1), poly!(Z[x]: x^2 + x)));
    Ok(())
}

#[test]
fn resultants_partial_fractions_and_matrices() -> Result<()> {
    assert_eq!(
        [poly!(Z[x]: x^2 + 1).resultant(poly!(Z[x]: x - 2))?, poly!(Z[x]: x^2 + 1).discriminant()?],
        [5, -4]
    );
    let [x, y] = ring!(Z[x, y]).vars();
    assert_eq!([(x * x - y).resultant(x - y, x)?, (x * x - y).discriminant(x)?], [y * y - y, 4 * y]);

    let [u] = ring!(Frac(Q[u])).vars();
    assert_eq!((1 / (u * u + u)).partial_fractions()?, [1 / u, -1 / (u + 1)]);
    let [a, b] = ring!(Frac(Z[a, b])).vars();
    assert_eq!((b / (a * a + a * b)).partial_fractions_in(a)?, [1 / a, -1 / (a + b)]);

    let singular = Matrix::from_rows(&ring!(Zp(5)), [[1, 2], [3, 1]])?;
    assert_eq!(
        (singular.rank()?, singular.null_space()?.len(), singular.solve([1, 0])?),
        (1, 1, Solution::Inconsistent)
    );
    let shear = Matrix::from_rows(&ring!(Z), [[1, 2], [0, 1]])?;
    assert_eq!(shear.inverse()?.mul(&shear.transpose())?.to_string(), "[[-3, -2], [2, 1]]");
    Ok(())
}

#[test]
fn ideals() -> Result<()> {
    let ring = ring!(Q[x, y]);
    let [x, y] = ring.vars();
    let (axes, line) = (ring.ideal([x * y]), ring.ideal([x]));
    assert!(axes.quotient(&line)?.equals(&ring.ideal([y]))?);
    assert!(line.intersection(&ring.ideal([y]))?.equals(&axes)?);
    assert!(!axes.contains(x) && line.product(&line)?.radical_contains(x)?);
    let point = ring.ideal([x - y * y, y - 2]);
    assert_eq!(point.eliminate([y])?.basis()?, [x - 4]);
    assert_eq!((axes.dimension()?, point.dimension()?), (Some(1), Some(0)));
    let mut f = x * y;
    f %= &point;
    assert_eq!(f, 8);
    assert_eq!(
        ring!(Q[x]).ideal([poly!(Q[x]: x^2 - 1), poly!(Q[x]: x^3 - 1)]).basis()?,
        [poly!(Q[x]: x - 1)]
    );
    Ok(())
}

#[test]
fn a_deadline_comes_back_as_an_error_from_the_panicking_forms() {
    let f = poly!(Zp(2013265921)[x]: x^3000 + x + 1);
    assert_eq!(Control::new().timeout(Duration::ZERO).run(|| f.factor()), Err(Error::TimedOut));
}
