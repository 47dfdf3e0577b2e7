//! The examples with fractions in the paper on Rings (Poslavsky, arXiv:1712.02329).

use rings_dsl::{Result, prelude::*};

type K = ring!(Frac(GF(17, 3)[x, y, z]));

fn linear_system() -> Result<()> {
    let field = ring!(K);
    let [x, y, z] = field.vars();
    let t = poly!(K: t);
    let matrix = Matrix::from_rows(
        &field,
        [[&t + x + z, x * y, x * y * z], [x - y - &t, x / y, z + x / y], [x * y / &t, x + y, x / z + y]],
    )?;
    let right_side = [poly!(K: t), poly!(K: x), poly!(K: y)];
    let Solution::Unique(unknowns) = matrix.solve(&right_side)? else { panic!("the matrix is regular") };
    for unknown in &unknowns {
        println!("  {unknown}");
    }
    assert_eq!(matrix.mul_vector(&unknowns)?, right_side);
    Ok(())
}

fn show_sum<F: Field>(f: &Element<F>, summands: &[Element<F>]) {
    let texts: Vec<String> = summands.iter().map(|summand| summand.to_string()).collect();
    println!("  {f}\n    = {}", texts.join("\n    + "));
    assert_eq!(f.ring().sum_of(summands), *f);
}

fn partial_fractions() -> Result<()> {
    let rational = poly!(Q: 1234213/2341352);
    show_sum(&rational, &rational.partial_fractions()?);

    let modular = poly!(Frac(Zp(17)[x]): 1/(3 - 3x^2 - x^3 + x^5));
    let summands = modular.partial_fractions()?;
    show_sum(&modular, &summands);
    assert!(summands.len() == 4 && summands.contains(&poly!(Frac(Zp(17)[x]): 14x/(x^2 + 7x + 15))));

    let nested = poly!(Frac(K[W]): (W + 1)/((x/y + W^2) * (z/x + W^3)));
    let summands = nested.partial_fractions()?;
    show_sum(&nested, &summands);
    assert_eq!(summands.len(), 2);
    Ok(())
}

fn interpolation() -> Result<()> {
    let ring = ring!(Frac(Zp(2)[a, b, c])[x]);
    let [a, b, c] = ring.base().vars();
    let cycle = Element::interpolate(&ring, [a, b, c], [b, c, a])?;
    println!("  {cycle}");
    assert_eq!([a, b, c].map(|point| cycle.evaluate(point)), [b, c, a].map(|value| value.to_element()));
    Ok(())
}

fn main() -> Result<()> {
    println!("A 3 by 3 system over {}:", ring!(K));
    linear_system()?;
    println!("Partial fractions:");
    partial_fractions()?;
    println!("The polynomial that maps a to b, b to c and c to a:");
    interpolation()
}

#[test]
fn runs() -> Result<()> {
    main()
}
