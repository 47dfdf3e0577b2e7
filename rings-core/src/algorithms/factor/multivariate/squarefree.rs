//! Separates the multiplicities of factors, by gcds with derivatives.
//!
//! Yun's algorithm ("On square-free decomposition algorithms", 1976) serves when the characteristic is zero or
//! exceeds the degree. Otherwise Musser's does, which leaves a part with zero derivative for the other variables.
//! A polynomial all of whose derivatives vanish is a `p`-th power.

use super::{Coefficients, Poly, raised, split};
use crate::algorithms::factor::{Goal, Parts};
use crate::algorithms::gcd;
use crate::{GcdDomain, Integer, Result};

/// The parts of `f`, which has no factor free of `var` and a non-zero derivative by it. `None` if it is coprime
/// to that derivative and irreducible factors are wanted.
pub(super) fn split_in<R: Coefficients>(
    ring: &R,
    f: &Poly<R>,
    var: usize,
    goal: Goal,
) -> Result<Option<Parts<R::Elem>>> {
    let [repeated, radical, slope] = gcd::cofactors(ring, f, &f.derivative(ring, var))?;
    if repeated.is_constant() {
        return Ok((goal == Goal::Squarefree).then(|| vec![(f.clone(), 1)]));
    }
    let characteristic = ring.characteristic();
    let (layers, rest) = if characteristic.is_zero() || characteristic > Integer::from(f.degrees()[var]) {
        (yun(ring, radical, slope, var)?, Vec::new())
    } else {
        let (layers, rest) = musser(ring, radical, repeated)?;
        (layers, split(ring, &rest, goal)?)
    };
    let mut parts = rest;
    for (layer, multiplicity) in layers {
        match goal {
            Goal::Squarefree => parts.push((layer, multiplicity)),
            Goal::Irreducible => parts.extend(raised(split(ring, &layer, goal)?, multiplicity)),
        }
    }
    Ok(Some(parts))
}

/// The factor of each multiplicity, from `f` and its derivative, both divided by their gcd.
pub(in crate::algorithms::factor) fn yun<R: GcdDomain>(
    ring: &R,
    mut radical: Poly<R>,
    mut slope: Poly<R>,
    var: usize,
) -> Result<Parts<R::Elem>> {
    let (mut layers, mut multiplicity) = (Vec::new(), 1);
    while !radical.is_constant() {
        let difference = slope.sub(ring, &radical.derivative(ring, var));
        if difference.is_zero() {
            layers.push((radical, multiplicity));
            break;
        }
        let layer;
        [layer, radical, slope] = gcd::cofactors(ring, &radical, &difference)?;
        layers.extend((!layer.is_constant()).then_some((layer, multiplicity)));
        multiplicity += 1;
    }
    Ok(layers)
}

/// The factor of each multiplicity within `radical`, and the rest of `radical * repeated`.
fn musser<R: GcdDomain>(
    ring: &R,
    mut radical: Poly<R>,
    mut repeated: Poly<R>,
) -> Result<(Parts<R::Elem>, Poly<R>)> {
    let (mut layers, mut multiplicity) = (Vec::new(), 1);
    while !radical.is_constant() {
        match repeated.div_exact(ring, &radical) {
            Ok(quotient) => repeated = quotient,
            Err(_) => {
                let layer;
                [radical, layer, repeated] = gcd::cofactors(ring, &radical, &repeated)?;
                layers.push((layer, multiplicity));
            }
        }
        multiplicity += 1;
    }
    Ok((layers, repeated))
}

/// The parts of a polynomial all of whose exponents are multiples of the characteristic.
pub(super) fn split_power<R: Coefficients>(ring: &R, f: &Poly<R>, goal: Goal) -> Result<Parts<R::Elem>> {
    let p = ring.characteristic().to_u64().map_or(u32::MAX, |p| p as u32);
    let root = f.map(ring, |c| ring.characteristic_root(c)).map_exponents(ring, f.layout(), |old, new| {
        new.iter_mut().zip(old).for_each(|(new, old)| *new = old / p);
    });
    Ok(raised(split(ring, &root, goal)?, p))
}
