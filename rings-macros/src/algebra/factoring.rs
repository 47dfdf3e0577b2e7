//! Finds a factor of a polynomial over any tower of fields.
//!
//! Over an algebraic extension it factors a norm (Trager, 1976). Over the fractions of Z or of `K[s]` it factors
//! modulo a prime element, lifts, and tries the subsets (Zassenhaus, 1969). Either step goes one field down, until
//! the field is finite. The subsets take exponential time, so over an infinite field this needs the budget.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::budget::give_up;
use super::dense::{derivative, evaluate, resultant, without_denominators};
use super::primality::is_prime;
use super::{Ring, Value, finite};

/// A gcd with the derivative swells, so it waits until so many images have failed.
const FIRST_TRIES: usize = 3;

/// Subsets of more factors than this cost more than another image.
const FEW_FACTORS: usize = 8;

/// Smaller primes too often divide a discriminant.
const FIRST_PRIME: u32 = 29;

/// Some proper monic factors of the monic `f`; none if it is irreducible.
pub fn proper_factors(polys: &Ring, f: &Value) -> Vec<Value> {
    let (field, slope) = (polys.base(), derivative(polys.base(), f));
    if f.degree() == 1 || (field.order().is_some() && finite::is_irreducible(polys, f)) {
        return Vec::new();
    }
    if slope.is_zero() {
        return inseparable_factors(polys, f);
    }
    let mut found = factors(polys, f, FIRST_TRIES);
    if found.is_none() {
        let repeated = polys.gcd(&slope, f);
        if !repeated.is_one() {
            return vec![repeated];
        }
        found = (2..).find_map(|doublings| factors(polys, f, 1 << doublings));
    }
    found.filter(|factors| factors.len() > 1).unwrap_or_default()
}

/// `g(x^p)` is reducible just if `g` is, or if all its coefficients are `p`-th powers.
fn inseparable_factors(polys: &Ring, f: &Value) -> Vec<Value> {
    let p = polys.characteristic().to_usize().expect("it divides the degree");
    if let Some(root) = pth_root(polys, f, p) {
        return vec![root];
    }
    let g = Value::Poly(f.coefficients().iter().step_by(p).cloned().collect());
    let inflated = |h: &Value| {
        let coefficient = |k: usize| {
            if k.is_multiple_of(p) { h.coefficients()[k / p].clone() } else { polys.base().zero() }
        };
        Value::Poly((0..=p * h.degree()).map(coefficient).collect())
    };
    proper_factors(polys, &g).iter().map(inflated).collect()
}

fn pth_root(ring: &Ring, a: &Value, p: usize) -> Option<Value> {
    if let Some(order) = ring.order() {
        return Some(ring.pow(a, &(order / p)));
    }
    match ring {
        Ring::Polys(base, _) if derivative(base, a).is_zero() => a
            .coefficients()
            .iter()
            .step_by(p)
            .map(|c| pth_root(base, c, p))
            .collect::<Option<_>>()
            .map(Value::Poly),
        Ring::Polys(..) => None,
        Ring::Fractions(domain) => {
            let [top, bottom] = ring.quotient(a);
            Some(ring.fraction(&pth_root(domain, &top, p)?, &pth_root(domain, &bottom, p)?))
        }
        _ => give_up(),
    }
}

/// The irreducible factors of the monic `f`, if one of so many `tries` at each field shows it to be separable.
fn factors(polys: &Ring, f: &Value, tries: usize) -> Option<Vec<Value>> {
    match polys.base() {
        _ if f.degree() == 1 => Some(vec![f.clone()]),
        field if field.order().is_some() => {
            polys.gcd(&derivative(field, f), f).is_one().then(|| finite::factors(polys, f))
        }
        Ring::Modulo(below, modulus) => by_norms(polys, below, modulus, f, tries),
        _ => by_lifting(polys, f, tries),
    }
}

/// Element number `index` of an infinite sequence of distinct ones in an infinite field.
fn sample(ring: &Ring, index: usize) -> Value {
    match ring {
        _ if ring.characteristic().is_zero() => ring.integer(index),
        Ring::Polys(field, _) if field.order().is_some() => Value::poly(
            (0..usize::BITS - index.leading_zeros()).map(|k| field.integer(index >> k & 1)).collect(),
        ),
        _ => ring.image(sample(ring.base(), index)),
    }
}

/// The coefficients of `polys` are the polynomials `below` modulo `modulus`.
fn by_norms(polys: &Ring, below: &Ring, modulus: &Value, f: &Value, tries: usize) -> Option<Vec<Value>> {
    let (field, base) = (polys.base(), below.base());
    let embedded = |g: &Value| g.map(&|c| below.image(c.clone()));
    if modulus.degree() == 1 {
        let same = f.map(&|c| c.coefficients().first().map_or_else(|| base.zero(), Value::clone));
        return Some(factors(below, &same, tries)?.iter().map(embedded).collect());
    }
    (1..=tries).find_map(|index| {
        let shift = below.mul(&below.variable(), &below.image(sample(base, index)));
        // The norm of `f(x - shift)`, by Newton's interpolation.
        let (mut norm, mut vanishing) = (below.zero(), below.one());
        for point in (0..=f.degree() * modulus.degree()).map(|index| sample(base, index)) {
            let value = evaluate(field, f, &field.sub(&below.image(point.clone()), &shift));
            let error = base.sub(&resultant(base, modulus, &value), &evaluate(base, &norm, &point));
            let weight = below.image(base.div(&error, &evaluate(base, &vanishing, &point)));
            norm = below.add(&norm, &below.mul(&weight, &vanishing));
            vanishing = below.mul(&vanishing, &below.sub(&below.variable(), &below.image(point)));
        }
        let parts = factors(below, &norm, tries)?;
        if parts.len() == 1 {
            return Some(vec![f.clone()]);
        }
        let (residues, root) = (polys.modulo(f), Value::Poly(vec![shift, field.one()]));
        let at_root = |g: &Value| evaluate(&residues, &embedded(g).map(&|c| polys.image(c.clone())), &root);
        Some(parts.iter().map(|g| polys.gcd(&at_root(g), f)).collect())
    })
}

/// Prime element number `index` of Z or of `K[s]`.
fn prime(domain: &Ring, index: usize) -> Value {
    let (field, mut seed) = (domain.base(), index as u64);
    match domain {
        Ring::Integers => Value::Integer(
            (FIRST_PRIME..).map(BigInt::from).filter(is_prime).nth(index).expect("primes never end"),
        ),
        _ if field.order().is_none() => Value::Poly(vec![sample(field, index + 1), field.one()]),
        _ => loop {
            let tail = (0..=index).map(|_| finite::random(field, &mut seed));
            let candidate = Value::Poly(tail.chain([field.one()]).collect());
            if finite::is_irreducible(domain, &candidate) {
                return candidate;
            }
        },
    }
}

/// The bits of an integer, or the degree of a polynomial.
fn size(a: &Value) -> usize {
    if let Value::Integer(n) = a { n.bits() as usize } else { a.degree() }
}

/// The element of the domain that a residue stands for.
fn representative(residue: &Value) -> Value {
    if let Value::Word(_) = residue { Value::Integer(residue.to_integer()) } else { residue.clone() }
}

/// A polynomial over the domain or over residues of it, as one over `residues`.
fn reduced(residues: &Ring, f: &Value) -> Value {
    f.map(&|c| residues.image(representative(c)))
}

/// The coefficients of `polys` are the fractions of Z or of `K[s]`.
fn by_lifting(polys: &Ring, f: &Value, tries: usize) -> Option<Vec<Value>> {
    let (field, domain) = (polys.base(), polys.base().base());
    let whole = without_denominators(field, f);
    let largest = whole.coefficients().iter().map(size).max().unwrap_or(0);
    // A polynomial without `s` has the same image everywhere.
    let mut images = (0..if largest == 0 { 1 } else { tries }).filter_map(|index| {
        let prime = prime(domain, index);
        let polys = domain.modulo(&prime).polys("");
        let image = Some(reduced(polys.base(), &whole)).filter(|image| image.degree() == f.degree())?;
        Some((prime, factors(&polys, &polys.normalized(&image), tries)?))
    });
    let mut best = images.next()?;
    if best.1.len() > FEW_FACTORS {
        best = images.take(2).fold(best, |best, next| if next.1.len() < best.1.len() { next } else { best });
    }
    let (prime, local) = best;
    if local.len() == 1 {
        return Some(vec![f.clone()]);
    }
    // Mignotte's bound on `lead` times a monic factor. Degrees in `s` need no margin.
    let margin = if let Ring::Integers = domain { f.degree() + f.degree().ilog2() as usize + 3 } else { 0 };
    let bound = largest + margin;
    let mut moduli = vec![prime];
    while let Some(last) = moduli.last().filter(|last| size(last) <= bound) {
        moduli.push(domain.mul(last, if lifts_by_doubling(domain) { last } else { &moduli[0] }));
    }
    let lifted = local.iter().map(|g| lift(domain, &whole, g, &moduli)).collect();
    Some(recombine(polys, &whole, lifted, &moduli[moduli.len() - 1]))
}

/// Over `K[s]` the inverse that doubling needs has far larger coefficients than the factor, so steps are single.
fn lifts_by_doubling(domain: &Ring) -> bool {
    matches!(domain, Ring::Integers)
}

/// Newton's iteration from the factor `g` of `f` modulo the first of `moduli` to that modulo the last.
fn lift(domain: &Ring, f: &Value, g: &Value, moduli: &[Value]) -> Value {
    let polys = domain.modulo(&moduli[0]).polys("");
    let (residues, cofactor) = (polys.modulo(g), polys.div_rem(&reduced(polys.base(), f), g).0);
    let (mut g, mut inverse) = (g.clone(), residues.inverse(&residues.image(cofactor)));
    for modulus in &moduli[1..] {
        let polys = domain.modulo(modulus).polys("");
        (g, inverse) = (reduced(polys.base(), &g), reduced(polys.base(), &inverse));
        let (residues, (cofactor, error)) = (polys.modulo(&g), polys.div_rem(&reduced(polys.base(), f), &g));
        if lifts_by_doubling(domain) {
            inverse =
                residues.mul(&inverse, &polys.sub(&polys.integer(2), &residues.mul(&cofactor, &inverse)));
        }
        g = polys.add(&g, &residues.mul(&error, &inverse));
    }
    g
}

/// The monic factors of `whole` over the field, from those modulo `modulus`.
fn recombine(polys: &Ring, whole: &Value, mut lifted: Vec<Value>, modulus: &Value) -> Vec<Value> {
    let (domain, lead) = (polys.base().base(), &whole.coefficients()[whole.degree()]);
    let local = domain.modulo(modulus).polys("");
    let symmetric = |residue: &Value| match (representative(residue), modulus) {
        (Value::Integer(c), Value::Integer(n)) if &c * 2 > *n => Value::Integer(c - n),
        (c, _) => c,
    };
    let (scale, constant) = (local.base().image(lead.clone()), domain.mul(lead, &whole.coefficients()[0]));
    let product = |parts: &mut dyn Iterator<Item = &Value>| {
        parts.fold(local.image(scale.clone()), |g, part| local.mul(&g, part)).map(&symmetric)
    };
    let (mut found, mut factors, mut subset) = (Vec::new(), Vec::new(), vec![0]);
    while 2 * subset.len() <= lifted.len() {
        // The constant terms refute most subsets.
        let low =
            subset.iter().fold(scale.clone(), |c, &k| local.base().mul(&c, &lifted[k].coefficients()[0]));
        if constant.is_zero() || (!low.is_zero() && domain.div_rem(&constant, &symmetric(&low)).1.is_zero()) {
            let candidate = product(&mut subset.iter().map(|&k| &lifted[k]));
            let others = (0..lifted.len()).filter(|k| !subset.contains(k)).map(|k| &lifted[k]);
            // A division would need fractions.
            if polys.mul(&candidate, &product(&mut others.chain(&found)))
                == whole.map(&|c| domain.mul(c, lead))
            {
                factors.push(polys.normalized(&candidate));
                found.extend(subset.iter().rev().map(|&k| lifted.remove(k)));
                subset = (0..subset.len()).collect();
                continue;
            }
        }
        advance(&mut subset, lifted.len());
    }
    factors.push(polys.normalized(&product(&mut lifted.iter())));
    factors
}

/// The next subset of `0..count`, by size and then in lexical order.
fn advance(subset: &mut Vec<usize>, count: usize) {
    let size = subset.len();
    match (0..size).rfind(|&k| subset[k] + size - k < count) {
        Some(k) => {
            let first = subset[k] + 1;
            subset.splice(k.., first..first + size - k);
        }
        None => *subset = (0..=size).collect(),
    }
}
