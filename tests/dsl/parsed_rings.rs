//! A `DynRing` does what a static ring does.

use rings_dsl::prelude::*;
use rings_dsl::{Control, Error, Result};

#[test]
fn it_gives_its_variables() -> Result<()> {
    for notation in ["Z[x,y]", "GF(2,3)[x,y]", "Frac(Z[a][x,y])", "Q[x,y]/(x - 2, y^3)"] {
        let ring: DynRing = notation.parse()?;
        let [x, y] = ring.vars();
        assert_eq!(&x * &y + &x, ring.parse("x*y + x")?);
        assert_eq!(ring.all_vars(), [x, ring.var("y")?]);
        assert!(ring.var("z").is_err());
        assert!(Control::new().run(|| ring.vars::<3>()).is_err());
    }
    let field: DynRing = "GF(2,2)".parse()?;
    assert!(field.all_vars().is_empty());
    assert_eq!(field.generator().frobenius(), field.generator() + 1);
    let rationals: DynRing = "Q".parse()?;
    assert!(Control::new().run(|| rationals.generator()).is_err());
    assert!(Control::new().run(|| rationals.element(2).frobenius()).is_err());
    Ok(())
}

#[test]
fn it_gives_its_ideals() -> Result<()> {
    for notation in ["Q[x,y; lex]", "Zp(101)[x,y; lex]", "Frac(Z[a])[x,y; lex]"] {
        let ring: DynRing = notation.parse()?;
        let [x, y] = ring.vars();
        let ideal = ring.ideal([&x + &y - 5, &x * &y - 6]);
        assert_eq!(ideal.eliminate([&x])?.basis()?, [&y * &y - 5 * &y + 6]);
        assert_eq!((x.pow(2) + y.pow(2)) % &ideal, 13);
        for point in ideal.solutions()? {
            assert_eq!((&x * &y).evaluate(&point)?, 6);
        }
    }
    for notation in ["Z[x]", "Q", "Frac(Q[x])"] {
        assert!(matches!(Ideal::new(&notation.parse::<DynRing>()?, [1]), Err(Error::Unsupported(_))));
    }
    Ok(())
}

#[test]
fn its_polynomials_come_apart() -> Result<()> {
    let ring: DynRing = "Z[x,y]".parse()?;
    let ([x, y], f) = (ring.vars(), ring.parse("6x^2*y - 4y")?);
    assert_eq!((f.degree()?, f.degree_in(&y)?, f.term_count()?), (Some(3), Some(1), 2));
    assert_eq!(f.terms()?, [(vec![2, 1], ring.element(6)), (vec![0, 1], ring.element(-4))]);
    assert_eq!([f.leading_coefficient()?, f.content()?, f.evaluate([1, 2])?], [6, 2, 4]);
    assert_eq!(f.primitive_part()? * 2, f);
    assert_eq!(f.coefficient_in("x", 2)?, 6 * &y);
    assert_eq!(f.discriminant(&x)?, 96 * &y * &y);
    assert_eq!(f.resultant(&x - 1, &x)?, 2 * &y);
    assert_eq!(f.div_rem_by([&x])?, (vec![6 * &x * &y], -4 * &y));
    assert!(y.to_element().divides(&f)? && f.monic().is_err() && f.evaluate([1]).is_err());

    let g = y.pow(2) + 1;
    assert_eq!(g.series_inverse(4)?, 1 - y.pow(2));
    assert_eq!(g.taylor_shift(1)?, g.compose_mod(&y + 1, y.pow(3))?);
    assert_eq!(g.pow_mod(-1, y.pow(3))?, 1 - y.pow(2));
    assert_eq!(g.subresultants(&y - 2)?, [5]);
    assert_eq!(g.hensel_lift([&y + 2, &y + 3], 5, 2)?, [&y + 7, &y + 18]);
    assert!(g.subresultants(&x).is_err() && g.taylor_shift(&x).is_err());
    Ok(())
}

#[test]
fn its_fractions_and_algebraic_numbers_do_too() -> Result<()> {
    let ring: DynRing = "Frac(Z[x])".parse()?;
    let ([x], f) = (ring.vars(), ring.parse("(2x + 2)/x^2")?);
    assert_eq!([f.numerator(), f.denominator()], [2 * &x + 2, x.pow(2)]);
    assert_eq!(f.factor_parts()?, (ring.element(2), vec![(&x + 1, 1), (x.to_element(), -2)]));
    assert_eq!(f.evaluate([4])?.to_f64()?, 0.625);
    assert!(f.evaluate([0]).is_err() && f.to_f64().is_err());

    let a = "Q(i)[x]".parse::<DynRing>()?.parse("1 + 2i")?;
    assert_eq!([a.norm()?, a.trace()?], [5, 2]);
    assert_eq!(a.minimal_polynomial("z")?.to_string(), "z^2 - 2*z + 5");
    Ok(())
}
