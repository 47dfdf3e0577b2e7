//! What the macros know of a ring, and the checks of each constructor. An error is its message.

use std::fmt;

use num_bigint::BigInt;
use num_traits::One;

use super::budget::search_once;
use super::dense::derivative;
use super::factoring::proper_factors;
use super::primality::is_prime;
use super::{Polynomials, Ring, Sparse, Value, defining_polynomial, finite, within_budget};

pub type Outcome<T> = Result<T, String>;

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Field,
    Domain,
    /// It may have zero divisors.
    Other,
}

#[derive(Clone)]
pub struct Twin {
    notation: String,
    pub characteristic: BigInt,
    class: Class,
    /// The field of fractions of a domain, unless it took too long to make.
    fractions: Option<Ring>,
    /// The coefficients and the variables of a polynomial ring.
    polynomials: Option<(Box<Twin>, Vec<String>)>,
}

impl fmt::Display for Twin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.notation)
    }
}

impl Twin {
    fn new(notation: &str, characteristic: BigInt, class: Class, fractions: Option<Ring>) -> Self {
        Self { notation: notation.into(), characteristic, class, fractions, polynomials: None }
    }

    /// A ring of the same characteristic.
    fn derived(&self, notation: String, class: Class, fractions: Option<Ring>) -> Self {
        Self::new(&notation, self.characteristic.clone(), class, fractions)
    }

    /// `Z`, `Q`, `Zi` or `Q(i)`.
    pub fn numbers(is_field: bool, is_gaussian: bool) -> Self {
        let (mut field, class) = (Ring::rationals(), if is_field { Class::Field } else { Class::Domain });
        if is_gaussian {
            field = field.polys("i").modulo(&Value::Poly(vec![field.one(), field.zero(), field.one()]));
        }
        let notation = [["Z", "Zi"], ["Q", "Q(i)"]][usize::from(is_field)][usize::from(is_gaussian)];
        Self::new(notation, BigInt::ZERO, class, Some(field))
    }

    pub fn prime_field(p: &BigInt) -> Outcome<Self> {
        Self::residues(p)?;
        if !is_prime(p) {
            return Err(format!("the modulus {p} is not prime; Zn({p}) is the ring of its residues"));
        }
        let field = Ring::Integers.modulo(&Value::Integer(p.clone()));
        Ok(Self::new(&format!("Zp({p})"), p.clone(), Class::Field, Some(field)))
    }

    pub fn residues(n: &BigInt) -> Outcome<Self> {
        if *n <= BigInt::one() {
            return Err(format!("the modulus must be at least 2, not {n}"));
        }
        Ok(Self::new(&format!("Zn({n})"), n.clone(), Class::Other, None))
    }

    /// `GF(p,degree,name)`, over the prime field.
    pub fn galois(&self, degree: usize, name: &str) -> Self {
        let p = &self.characteristic;
        let notation =
            if name == "t" { format!("GF({p},{degree})") } else { format!("GF({p},{degree},{name})") };
        let modulus = within_budget(|| defining_polynomial(p, degree));
        self.with_root(notation, name, modulus.as_ref())
    }

    fn with_root(&self, notation: String, name: &str, modulus: Option<&Value>) -> Self {
        let field =
            self.fractions.as_ref().zip(modulus).map(|(base, modulus)| base.polys(name).modulo(modulus));
        self.derived(notation, Class::Field, field)
    }

    /// `suffix` names the order, unless that is the default.
    pub fn polynomials(self, names: Vec<String>, suffix: &str) -> Self {
        let class = if self.class == Class::Other { Class::Other } else { Class::Domain };
        let over = |base| names.iter().fold(base, |field: Ring, name| field.polys(name).fractions());
        let ring = self.derived(
            format!("{self}[{}{suffix}]", names.join(",")),
            class,
            self.fractions.clone().map(over),
        );
        Self { polynomials: Some((Box::new(self), names)), ..ring }
    }

    pub fn fractions(&self) -> Outcome<Self> {
        if self.class == Class::Other {
            return Err(format!("Frac needs an integral domain, and {self} may have zero divisors"));
        }
        Ok(self.derived(format!("Frac({self})"), Class::Field, self.fractions.clone()))
    }

    /// The ring of the minimal polynomials of `name`, if its arithmetic is known.
    pub fn minimal_polynomials(&self, name: &str) -> Outcome<Option<Polynomials>> {
        if self.class != Class::Field {
            return Err(format!("an extension needs a field, and {self} is not one"));
        }
        Ok(self.fractions.clone().map(|field| Polynomials { field, names: vec![name.into()] }))
    }

    /// This field with a root of the polynomial `text`, which is the monic `modulus` if that is known.
    ///
    /// The test of irreducibility keeps to the budget, unless the field is finite and the test `is_required`.
    pub fn extension(
        &self,
        name: &str,
        text: &str,
        modulus: Option<&Value>,
        is_required: bool,
    ) -> Outcome<Self> {
        let notation = format!("Ext({self}, {name}, {text})");
        let (Some(field), Some(f)) = (&self.fractions, modulus) else {
            return Ok(self.with_root(notation, name, None));
        };
        self.ensure_separable(field, name, f)?;
        let polys = field.polys(name);
        let shortest_factor = || {
            let factors = proper_factors(&polys, f).into_iter().map(|factor| polys.text(&factor));
            factors.min_by(|a, b| a.len().cmp(&b.len()).then(b.cmp(a)))
        };
        let reducible = format!("the minimal polynomial {text} is reducible over {self}");
        match search_once(&notation, shortest_factor) {
            Some(Some(factor)) => Err(format!("{reducible}: it has the factor {factor}")),
            None if is_required && !finite::is_irreducible(&polys, f) => Err(reducible),
            // Arithmetic modulo a polynomial that may be reducible could not be trusted.
            None if !is_required => Ok(self.with_root(notation, name, None)),
            _ => Ok(self.with_root(notation, name, modulus)),
        }
    }

    /// Refuses a constant, and what the macros cannot test.
    fn ensure_separable(&self, field: &Ring, name: &str, f: &Value) -> Outcome<()> {
        if f.degree() == 0 {
            return Err(format!(
                "the minimal polynomial of `{name}` is constant: its degree must be at least 1"
            ));
        }
        match field {
            Ring::Modulo(below, own)
                if field.order().is_none() && f.degree() > 1 && derivative(below.base(), own).is_zero() =>
            {
                Err(format!(
                    "an extension of {self} needs that field to be separable; parse the ring at run time instead"
                ))
            }
            _ => Ok(()),
        }
    }

    /// This ring as that of an ideal's generators, if its arithmetic is known.
    pub fn ideal_members(&self) -> Outcome<Option<Polynomials>> {
        let Some((base, names)) = &self.polynomials else {
            return Err(format!("a quotient needs a polynomial ring, and {self} is not one"));
        };
        if base.class != Class::Field {
            return Err(format!("ideals need coefficients in a field, and {base} is not one"));
        }
        Ok(base.fractions.clone().map(|field| Polynomials { field, names: names.clone() }))
    }

    /// The quotient by the polynomials `text`, of which those in `generators` are known.
    pub fn quotient(&self, text: &str, generators: &[Sparse]) -> Outcome<Self> {
        let (notation, ring) = (format!("{self}/({text})"), self.ideal_members()?);
        let search = || {
            let is_unit = ring?.is_unit_ideal(generators);
            is_unit.then(|| format!("({text}) is the unit ideal, so its quotient would have 1 = 0"))
        };
        match search_once(&notation, search).flatten() {
            Some(message) => Err(message),
            None => Ok(self.derived(notation, Class::Other, None)),
        }
    }
}
