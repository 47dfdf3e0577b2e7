//! Towers of fields, built from Z by three steps: polynomials over a field, and fractions or residues of a
//! Euclidean domain. So `Q(s,t)` is `Q(s)(t)`, and `Ext(F, a, m)` is `F[a]` modulo `m`.

use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::budget::spend;
use super::dense;

#[derive(Clone)]
pub enum Ring {
    Integers,
    /// Z modulo a word.
    Words(u64),
    /// With the variable's name.
    Polys(Rc<Ring>, Rc<str>),
    Fractions(Rc<Ring>),
    /// Residues modulo a positive integer or a monic polynomial.
    Modulo(Rc<Ring>, Rc<Value>),
}

/// An element in its canonical form. A residue, and a fraction that needs no denominator, are elements of the domain.
#[derive(Clone, PartialEq)]
pub enum Value {
    Word(u64),
    Integer(BigInt),
    /// Constant first, with no leading zero.
    Poly(Vec<Value>),
    /// In lowest terms, over a positive or monic denominator.
    Fraction(Box<[Value; 2]>),
}

impl Value {
    pub fn poly(mut coefficients: Vec<Value>) -> Value {
        while coefficients.last().is_some_and(Value::is_zero) {
            coefficients.pop();
        }
        Value::Poly(coefficients)
    }

    pub fn is_zero(&self) -> bool {
        match self {
            Value::Word(word) => *word == 0,
            Value::Integer(n) => n.is_zero(),
            Value::Poly(coefficients) => coefficients.is_empty(),
            Value::Fraction(_) => false,
        }
    }

    pub fn is_one(&self) -> bool {
        match self {
            Value::Word(word) => *word == 1,
            Value::Integer(n) => n.is_one(),
            Value::Poly(coefficients) => coefficients.len() == 1 && coefficients[0].is_one(),
            Value::Fraction(_) => false,
        }
    }

    pub fn coefficients(&self) -> &[Value] {
        let Value::Poly(coefficients) = self else { unreachable!("a polynomial is expected") };
        coefficients
    }

    /// The degree of a polynomial, and 0 for zero.
    pub fn degree(&self) -> usize {
        self.coefficients().len().saturating_sub(1)
    }

    pub fn map(&self, convert: &dyn Fn(&Value) -> Value) -> Value {
        Value::poly(self.coefficients().iter().map(convert).collect())
    }

    /// The value of an integer or of its residue.
    pub fn to_integer(&self) -> BigInt {
        match self {
            Value::Word(word) => (*word).into(),
            Value::Integer(n) => n.clone(),
            _ => unreachable!("an integer is expected"),
        }
    }

    /// The numerator of a fraction, and its denominator unless that is 1.
    pub fn parts(&self) -> (&Value, Option<&Value>) {
        if let Value::Fraction(parts) = self { (&parts[0], Some(&parts[1])) } else { (self, None) }
    }
}

/// The steps of a classical product or division.
fn spend_on(a: &BigInt, b: &BigInt) {
    spend(2 + (1 + a.bits() / 64) * (1 + b.bits() / 64) / 16);
}

impl Ring {
    pub fn rationals() -> Ring {
        Ring::Integers.fractions()
    }

    pub fn polys(&self, name: &str) -> Ring {
        Ring::Polys(Rc::new(self.clone()), name.into())
    }

    pub fn fractions(&self) -> Ring {
        Ring::Fractions(Rc::new(self.clone()))
    }

    pub fn modulo(&self, modulus: &Value) -> Ring {
        match modulus {
            Value::Integer(n) if n.bits() <= 64 => Ring::Words(n.to_u64().expect("a modulus is positive")),
            _ => Ring::Modulo(Rc::new(self.clone()), Rc::new(modulus.clone())),
        }
    }

    /// The ring that this one is built on.
    pub fn base(&self) -> &Ring {
        match self {
            Ring::Polys(base, _) | Ring::Fractions(base) | Ring::Modulo(base, _) => base,
            _ => &Ring::Integers,
        }
    }

    /// The image of an element of the [`base`](Self::base).
    pub fn image(&self, a: Value) -> Value {
        match (self, a) {
            (Ring::Words(n), Value::Integer(a)) => {
                Value::Word(a.mod_floor(&(*n).into()).to_u64().expect("it is below a word"))
            }
            (Ring::Polys(..), a) => Value::poly(vec![a]),
            (Ring::Modulo(domain, modulus), a) => domain.div_rem(&a, modulus).1,
            (_, a) => a,
        }
    }

    pub fn integer(&self, n: impl Into<BigInt>) -> Value {
        match self {
            Ring::Integers => Value::Integer(n.into()),
            _ => self.image(self.base().integer(n)),
        }
    }

    pub fn zero(&self) -> Value {
        match self {
            Ring::Integers => Value::Integer(BigInt::ZERO),
            Ring::Words(_) => Value::Word(0),
            Ring::Polys(..) => Value::Poly(Vec::new()),
            _ => self.base().zero(),
        }
    }

    pub fn one(&self) -> Value {
        match self {
            Ring::Integers => Value::Integer(BigInt::one()),
            Ring::Words(_) => Value::Word(1),
            Ring::Polys(base, _) => Value::Poly(vec![base.one()]),
            _ => self.base().one(),
        }
    }

    /// The variable of a polynomial ring.
    pub fn variable(&self) -> Value {
        Value::Poly(vec![self.base().zero(), self.base().one()])
    }

    /// The generator or variable of this name.
    pub fn symbol(&self, name: &str) -> Option<Value> {
        match self {
            Ring::Integers => None,
            Ring::Polys(_, own) if **own == *name => Some(self.variable()),
            _ => Some(self.image(self.base().symbol(name)?)),
        }
    }

    pub fn characteristic(&self) -> BigInt {
        match self {
            Ring::Integers => BigInt::ZERO,
            Ring::Words(n) => (*n).into(),
            Ring::Modulo(_, modulus) if matches!(**modulus, Value::Integer(_)) => modulus.to_integer(),
            _ => self.base().characteristic(),
        }
    }

    /// The number of elements, if it is finite.
    pub fn order(&self) -> Option<BigInt> {
        match self {
            Ring::Modulo(polys, modulus) if matches!(**modulus, Value::Poly(_)) => {
                Some(polys.base().order()?.pow(modulus.degree() as u32))
            }
            Ring::Words(_) | Ring::Modulo(..) => Some(self.characteristic()),
            _ => None,
        }
    }

    pub fn add(&self, a: &Value, b: &Value) -> Value {
        spend(1);
        match (self, a, b) {
            _ if a.is_zero() => b.clone(),
            _ if b.is_zero() => a.clone(),
            (Ring::Words(n), Value::Word(a), Value::Word(b)) => {
                Value::Word(if *a >= n - b { a - (n - b) } else { a + b })
            }
            (Ring::Fractions(domain), Value::Fraction(_), _)
            | (Ring::Fractions(domain), _, Value::Fraction(_)) => {
                let ([a, c], [b, d]) = (self.quotient(a), self.quotient(b));
                let [c_only, d_only] = domain.without_gcd(&c, &d);
                self.fraction(
                    &domain.add(&domain.mul(&a, &d_only), &domain.mul(&b, &c_only)),
                    &domain.mul(&c, &d_only),
                )
            }
            (Ring::Fractions(domain), ..) => domain.add(a, b),
            (Ring::Modulo(domain, _), ..) => self.image(domain.add(a, b)),
            (_, Value::Integer(a), Value::Integer(b)) => Value::Integer(a + b),
            _ => dense::add(self.base(), a.coefficients(), b.coefficients()),
        }
    }

    pub fn neg(&self, a: &Value) -> Value {
        spend(1);
        match (self, a) {
            _ if a.is_zero() => a.clone(),
            (Ring::Words(n), Value::Word(a)) => Value::Word(n - a),
            (Ring::Integers, Value::Integer(a)) => Value::Integer(-a),
            (Ring::Polys(base, _), _) => a.map(&|c| base.neg(c)),
            (_, Value::Fraction(parts)) => {
                Value::Fraction(Box::new([self.base().neg(&parts[0]), parts[1].clone()]))
            }
            _ => self.image(self.base().neg(a)),
        }
    }

    pub fn sub(&self, a: &Value, b: &Value) -> Value {
        self.add(a, &self.neg(b))
    }

    pub fn mul(&self, a: &Value, b: &Value) -> Value {
        spend(1);
        match (self, a, b) {
            (Ring::Words(n), Value::Word(a), Value::Word(b)) => {
                Value::Word((*a as u128 * *b as u128 % *n as u128) as u64)
            }
            _ if a.is_zero() || b.is_one() => a.clone(),
            _ if b.is_zero() || a.is_one() => b.clone(),
            (Ring::Integers, Value::Integer(a), Value::Integer(b)) => {
                spend_on(a, b);
                Value::Integer(a * b)
            }
            (Ring::Polys(base, _), ..) => dense::mul(base, a.coefficients(), b.coefficients()),
            (_, Value::Fraction(_), _) | (_, _, Value::Fraction(_)) => {
                let ([a, c], [b, d]) = (self.quotient(a), self.quotient(b));
                let ([a, d], [b, c]) = (self.base().without_gcd(&a, &d), self.base().without_gcd(&b, &c));
                self.coprime_fraction(&self.base().mul(&a, &b), &self.base().mul(&c, &d))
            }
            _ => self.image(self.base().mul(a, b)),
        }
    }

    /// For an exponent that is not negative.
    pub fn pow(&self, a: &Value, exponent: &BigInt) -> Value {
        let mut power = self.one();
        for bit in (0..exponent.bits()).rev() {
            power = self.mul(&power, &power);
            if exponent.bit(bit) {
                power = self.mul(&power, a);
            }
        }
        power
    }

    /// The inverse of a unit among fractions or residues.
    pub fn inverse(&self, a: &Value) -> Value {
        let domain = self.base();
        let modulus = match self {
            _ if a.is_one() => return a.clone(),
            Ring::Fractions(_) => {
                let [top, bottom] = self.quotient(a);
                return self.coprime_fraction(&bottom, &top);
            }
            Ring::Modulo(_, modulus) => (**modulus).clone(),
            _ => return self.word_inverse(a),
        };
        // Each remainder is its cofactor times `a`.
        let (mut last, mut next) = ((modulus, domain.zero()), (a.clone(), domain.one()));
        while !next.0.is_zero() {
            let unit = domain.normalizer(&next.0);
            next = (domain.mul(&next.0, &unit), domain.mul(&next.1, &unit));
            let (quotient, rest) = domain.div_rem(&last.0, &next.0);
            let cofactor = domain.sub(&last.1, &domain.mul(&quotient, &next.1));
            (last, next) = (next, (rest, cofactor));
        }
        self.image(last.1)
    }

    fn word_inverse(&self, a: &Value) -> Value {
        let (&Ring::Words(n), &Value::Word(a)) = (self, a) else { unreachable!("the ring is no field") };
        spend(8);
        let (mut last, mut next) = ((i128::from(n), 0), (i128::from(a), 1));
        while next.0 != 0 {
            (last, next) = (next, (last.0 % next.0, last.1 - last.0 / next.0 * next.1));
        }
        Value::Word(last.1.rem_euclid(n.into()) as u64)
    }

    pub fn div(&self, a: &Value, b: &Value) -> Value {
        self.mul(a, &self.inverse(b))
    }

    /// In Z or a polynomial ring.
    pub fn div_rem(&self, a: &Value, b: &Value) -> (Value, Value) {
        let (Value::Integer(a), Value::Integer(b)) = (a, b) else {
            return dense::div_rem(self.base(), a.coefficients(), b.coefficients());
        };
        spend(2 + (1 + a.bits().saturating_sub(b.bits()) / 64) * (4 + b.bits() / 64) / 2);
        let (quotient, rest) = a.div_mod_floor(b);
        (Value::Integer(quotient), Value::Integer(rest))
    }

    /// The unit that makes a non-zero integer positive, or a polynomial monic.
    fn normalizer(&self, a: &Value) -> Value {
        match a {
            Value::Integer(n) => Value::Integer(n.signum()),
            _ => self.image(self.base().inverse(&a.coefficients()[a.degree()])),
        }
    }

    pub fn normalized(&self, a: &Value) -> Value {
        if a.is_zero() { a.clone() } else { self.mul(a, &self.normalizer(a)) }
    }

    pub fn gcd(&self, a: &Value, b: &Value) -> Value {
        if let (Ring::Fractions(domain), Value::Poly(_)) = (self.base(), a)
            && matches!(**domain, Ring::Integers)
            && a.degree().min(b.degree()) > 1
            && let Some(gcd) = dense::gcd_by_evaluation(self, a, b)
        {
            return gcd;
        }
        let (mut a, mut b) = (a.clone(), self.normalized(b));
        while !b.is_zero() && !b.is_one() {
            let rest = self.div_rem(&a, &b).1;
            (a, b) = (b, if matches!(rest, Value::Integer(_)) { rest } else { self.normalized(&rest) });
        }
        if b.is_one() { b } else { self.normalized(&a) }
    }

    fn without_gcd(&self, a: &Value, b: &Value) -> [Value; 2] {
        let common = self.gcd(a, b);
        [a, b].map(|c| if common.is_one() { c.clone() } else { self.div_rem(c, &common).0 })
    }

    /// The numerator and the denominator of a fraction.
    pub fn quotient(&self, a: &Value) -> [Value; 2] {
        let (top, bottom) = a.parts();
        [top.clone(), bottom.map_or_else(|| self.one(), Value::clone)]
    }

    /// The fraction of two elements of the domain.
    pub fn fraction(&self, top: &Value, bottom: &Value) -> Value {
        let [top, bottom] = self.base().without_gcd(top, bottom);
        self.coprime_fraction(&top, &bottom)
    }

    fn coprime_fraction(&self, top: &Value, bottom: &Value) -> Value {
        let (domain, unit) = (self.base(), self.base().normalizer(bottom));
        let (top, bottom) = (domain.mul(top, &unit), domain.mul(bottom, &unit));
        if bottom.is_one() { top } else { Value::Fraction(Box::new([top, bottom])) }
    }
}
