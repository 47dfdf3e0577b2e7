//! Arithmetic, a gcd, a factorization and an ideal over the field of 17^3 elements.

use rings_dsl::prelude::*;

type R = ring!(GF(17, 3)[x, y, z]);

fn main() -> Result<(), rings_dsl::Error> {
    let ring = ring!(R);
    let [x, y, z] = ring.vars();
    let t = ring.base().generator();
    println!("in {ring}, where t^3 = {}", t.pow(3));

    let f = poly!(R: x^2*y + t*z + 1);
    let g = (x - t * y).pow(2) + z.pow(3);
    let product = poly!(R: {f}^2 * {g} * (x^3 - y^3));
    println!("f = {f}\ng = {g}");
    println!("f^2*g*(x^3 - y^3) has {} terms", product.terms().len());

    let common = product.gcd(product.derivative(x));
    println!("its gcd with its derivative: {common}");
    assert_eq!(common, f);

    let factors = product.factor();
    println!("its factors: {factors}");
    assert_eq!(factors.product(), product);

    let ideal = ring.ideal([&f, &g, &(x + y + z)]);
    println!("(f, g, x + y + z) has {} solutions, and the Gröbner basis", ideal.degree()?);
    for polynomial in ideal.basis()? {
        println!("  {polynomial}");
    }
    println!("modulo it, x^10 = {}", x.pow(10) % &ideal);
    assert!(ideal.contains(&product));
    Ok(())
}

#[test]
fn runs() -> Result<(), rings_dsl::Error> {
    main()
}
