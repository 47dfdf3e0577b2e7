//! Gcd, division with remainder and factorization in a [`DynRing`].

use super::{Kind, Stored, on_kind, on_polynomials};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::numbers::ring::generic;
use crate::{
    Domain, DynRing, Error, EuclideanDomain, Factorization, FactorizationDomain, Field, FiniteField,
    GcdDomain, Multivariate, Result, Ring, SparsePoly, Univariate, Value, Variables,
};

impl DynRing {
    /// Whether some power of `a` is zero.
    pub(crate) fn is_nilpotent(&self, a: &Value) -> Result<bool> {
        match self.kind() {
            _ if self.is_domain() => Ok(self.is_zero(a)),
            Kind::Quotient(ring) => ring.ideal().radical_contains(a.get()),
            _ => match self.as_polynomials() {
                Some(ring) => {
                    let f = ring.from_value(a.clone());
                    f.coefficients().iter().try_fold(true, |all, c| Ok(all && ring.base().is_nilpotent(c)?))
                }
                // No prime divides a modulus more often than it has bits.
                None => Ok(self.is_zero(&self.pow(a, self.characteristic().bits()))),
            },
        }
    }

    fn require_euclidean(&self, operation: &str) -> Result<()> {
        let is_euclidean = on_polynomials!(self, ring => ring.variables().count() <= 1 && ring.base().is_field(), else
            Kind::Integers(_) | Kind::Gaussian(_) => true,
            _ => self.is_field(),
        );
        if is_euclidean {
            return Ok(());
        }
        Err(Error::Unsupported(format!(
            "{operation} needs a Euclidean domain, such as Z or one variable over a field, and {self} is not one"
        )))
    }
}

impl Domain for DynRing {}

impl GcdDomain for DynRing {
    fn gcd(&self, a: &Value, b: &Value) -> Result<Value> {
        generic::require_domain(self, "gcd")?;
        on_kind!(domain self, ring => ring.gcd(a.get(), b.get()).map(Value::new))
    }

    fn gcd_cofactors(&self, a: &Value, b: &Value) -> Result<[Value; 3]> {
        generic::require_domain(self, "gcd")?;
        on_kind!(domain self, ring => Ok(ring.gcd_cofactors(a.get(), b.get())?.map(Value::new)))
    }

    fn gcd_all(&self, elements: &[Value]) -> Result<Value> {
        generic::require_domain(self, "gcd")?;
        match elements {
            [a, b] => self.gcd(a, b),
            _ => on_kind!(domain self, ring => {
                ring.gcd_all(&elements.iter().cloned().map(Value::take).collect_vec()).map(Value::new)
            }),
        }
    }

    fn are_coprime(&self, a: &Value, b: &Value) -> Result<bool> {
        generic::require_domain(self, "gcd")?;
        on_kind!(domain self, ring => ring.are_coprime(a.get(), b.get()))
    }
}

fn dense_xgcd<F: Field>(ring: &Multivariate<F>, a: &Value, b: &Value) -> Result<[Value; 3]>
where
    SparsePoly<F::Elem>: Stored,
{
    let ring = Univariate::unchecked(ring.base().clone(), ring.variables().clone());
    let [a, b] = catch(|| [a, b].map(|f| ring.operand_from_sparse(f.get())))?;
    Ok(ring.xgcd(&a, &b)?.map(|f| Value::new(ring.to_sparse(&f))))
}

impl EuclideanDomain for DynRing {
    fn div_rem(&self, a: &Value, b: &Value) -> Result<(Value, Value)> {
        self.require_euclidean("division with remainder")?;
        if self.is_field() {
            return Ok((self.div(a, b)?, self.zero()));
        }
        on_polynomials!(self, ring => {
            let (mut quotients, rest) = catch(|| a.get::<SparsePoly<_>>().div_rem(ring.base(), &[b.get()]))??;
            Ok((Value::new(quotients.remove(0)), Value::new(rest)))
        }, else
            Kind::Integers(ring) => ring.div_rem(a.get(), b.get()).map(|(q, r)| (Value::new(q), Value::new(r))),
            Kind::Gaussian(ring) => ring.div_rem(a.get(), b.get()).map(|(q, r)| (Value::new(q), Value::new(r))),
            _ => unreachable!("no other ring is Euclidean"),
        )
    }

    fn xgcd(&self, a: &Value, b: &Value) -> Result<[Value; 3]> {
        self.require_euclidean("the extended gcd")?;
        if self.is_field() {
            return generic::extended_euclid(self, a, b);
        }
        match self.kind() {
            Kind::Integers(ring) => Ok(ring.xgcd(a.get(), b.get())?.map(Value::new)),
            Kind::RationalPolys(ring) => dense_xgcd(ring, a, b),
            Kind::WordPolys(ring) => dense_xgcd(ring, a, b),
            Kind::GaloisPolys(ring) => dense_xgcd(ring, a, b),
            Kind::Polys(ring) => dense_xgcd(ring, a, b),
            _ => generic::extended_euclid(self, a, b),
        }
    }
}

impl FactorizationDomain for DynRing {
    fn factor(&self, a: &Value) -> Result<Factorization<Value>> {
        generic::require_domain(self, "factorization")?;
        on_kind!(domain self, ring => Ok(ring.factor(a.get())?.map(Value::new)))
    }

    fn squarefree(&self, a: &Value) -> Result<Factorization<Value>> {
        generic::require_domain(self, "square-free decomposition")?;
        on_kind!(domain self, ring => Ok(ring.squarefree(a.get())?.map(Value::new)))
    }

    fn is_irreducible(&self, a: &Value) -> Result<bool> {
        generic::require_domain(self, "an irreducibility test")?;
        on_kind!(domain self, ring => ring.is_irreducible(a.get()))
    }
}

impl Field for DynRing {}
impl FiniteField for DynRing {}
