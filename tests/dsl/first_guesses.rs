//! What a new user writes without looking it up.

use rings_dsl::prelude::*;
use rings_dsl::{BasisOrder, Error, MonomialOrder, Random, Result};

#[test]
fn numbers_compare_and_sort() {
    let mut values = [poly!(Q: 1/2), poly!(Q: -3), poly!(Q: 1/3)];
    values.sort();
    assert_eq!(values.clone().map(|a| a.to_f64()), [-3.0, 1.0 / 3.0, 0.5]);
    assert!(values[0] < 0 && values[1] > 0 && values[1] <= values[2]);
    assert!(poly!(Z: 10^30) > poly!(Z: 10^29) && poly!(Z: -10^30) < i64::MIN);
    assert_eq!(poly!(Z: -10^400).to_f64(), f64::NEG_INFINITY);
    assert!((poly!(Q: (10^400 + 1)/(4*10^400)).to_f64() - 0.25).abs() < 1e-15);
}

#[test]
fn square_roots_exist_in_every_domain() -> Result<()> {
    assert_eq!(poly!(Z: 144).sqrt()?.unwrap(), 12);
    assert_eq!([poly!(Z: -4).sqrt()?, poly!(Z: 8).sqrt()?], [None, None]);
    assert_eq!(poly!(Q: 9/4).sqrt()?.unwrap(), poly!(Q: 3/2));
    assert_eq!(poly!(Z[x, y]: (2y - 2x)^2).sqrt()?.unwrap(), poly!(Z[x, y]: 2x - 2y));
    let t = ring!(GF(17, 3)).generator();
    assert_eq!((t * t).sqrt()?.unwrap().pow(2), t * t);
    assert_eq!(t.sqrt()?, None);
    assert_eq!(t.frobenius().frobenius().frobenius(), t);
    Ok(())
}

#[test]
fn a_curve_point_is_compressed_to_bytes_and_back() -> Result<()> {
    let field = ring!(Zp(2 ^ 255 - 19));
    let x = field.element(9);
    let y = (x.pow(3) + 486662 * x * x + x).sqrt()?.unwrap();
    let expected = "14781619447589544791020593568409986887264606134616475288964881837755586237401";
    assert_eq!(y.to_string(), expected);
    let bytes = x.to_be_bytes()?;
    assert_eq!((bytes.len(), bytes[31]), (32, 9));
    assert_eq!(Element::from_be_bytes(&field, &bytes)?, x);
    assert_eq!(Element::from_le_bytes(&field, &y.to_le_bytes()?)?, y);
    assert!(Element::from_le_bytes(&field, &[255; 32]).is_err());
    assert!(Element::from_le_bytes(&field, &bytes[1..]).is_err());
    Ok(())
}

#[test]
fn the_bytes_of_a_binary_field_are_its_bits() -> Result<()> {
    let (field, random) = (ring!(GF(2, 8)), &mut Random::new(1));
    for a in (0..20).map(|_| field.random_element(random)) {
        assert_eq!(Integer::from(a.to_le_bytes()?[0]), a.to_bits());
    }
    Ok(())
}

#[test]
fn factors_modulo_a_prime_lift() -> Result<()> {
    let f = poly!(Z[x]: x^4 + 1);
    let image = f.convert(&ring!(Zp(17)[x]))?.factor();
    let lifts = f.hensel_lift(image.iter().map(|(factor, _)| factor), 5)?;
    assert_eq!(lifts.len(), 4);
    assert!((f.ring().product_of(&lifts) - &f).coefficients().all(|c| c % 17i64.pow(5) == 0));
    assert!(f.hensel_lift(&[poly!(Zp(17)[x]: x + 1)], 2).is_err());
    Ok(())
}

#[test]
fn variables_stand_in_lists() -> Result<()> {
    let ring = ring!(Q[x, y]);
    let [x, y] = ring.vars();
    let ideal = ring.ideal([x.into(), y * y - 1]);
    assert!(ideal.equals(&ring.ideal(elements![ring; y * y - 1, x, 0]))?);
    assert_eq!(ring.ideal([x + y, x - y]).basis()?, [y, x]);
    assert_eq!(x, x + y - y);
    assert_eq!((x * y).substitute([x, y].into_iter().zip(elements![ring; y, 2]))?, 2 * y);

    let lex = BasisOrder::from(MonomialOrder::Lex);
    assert_eq!(ideal.basis_in(&lex)?, ideal.basis_in(MonomialOrder::Lex)?);
    assert_eq!(ideal.leading_ideal()?.basis()?, [x.into(), y * y]);
    Ok(())
}

#[test]
fn files_read_into_elements() -> Result<()> {
    let (ring, path) =
        (ring!(Q[x, y]), std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("first-guess.txt"));
    let [x, y] = ring.vars();
    std::fs::write(&path, "x, y\n0\nx*y - 1,\nx/2\n").unwrap();
    assert_eq!(ring.read_list(&path)?, [x * y - 1, x / 2]);
    assert!(ring.read_element(&path).is_err());
    std::fs::write(&path, "   F =\n      x^2 +\n      y;\n").unwrap();
    assert_eq!(ring.read_element(&path)?, x * x + y);
    assert!(ring.read_list(path.join("missing")).is_err());
    Ok(())
}

/// Each of these stops compiling if a second ring gets an inherent method of the same name, or a further impl.
#[test]
fn paths_and_inference_stay_unambiguous() -> Result<()> {
    let f = [poly!(Q[x]: 2x - 2)];
    assert_eq!(f.iter().map(Element::monic).next(), Some(poly!(Q[x]: x - 1)));
    assert_eq!(Element::roots(&f[0])?, [1]);
    assert_eq!(Element::terms(&poly!(Q[x, y]: x + y)).len(), 2);
    let ring = Multivariate::new("Q".parse::<DynRing>()?, ["x"])?;
    assert_eq!(ring.lift(&ring.base().element(2))?, 2);
    assert_eq!(ring.ideal([0]).normal_form(1), Ok::<_, Error>(ring.element(1)));
    Ok(())
}
