//! The operations of [`Univariate`] that need a finite field.

use super::{distinct_degree, random_irreducible};
use crate::dynamic::engine::{self, Engine};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::{OrRaise, catch};
use crate::foundations::limits::ensure_size;
use crate::numbers::ring::generic::require_field;
use crate::polynomials::extension::WordGalois;
use crate::polynomials::univariate::{derivative, gcd};
use crate::{DensePoly, DynRing, Error, FiniteField, Random, Result, Univariate, Value, Variables, Zp64};

/// Monic products, each with the degree of its irreducible factors.
type Products<E> = Vec<(Vec<E>, usize)>;

enum FiniteTask<'a> {
    DistinctDegree,
    RandomIrreducible(usize, &'a mut Random),
}

impl FiniteTask<'_> {
    fn compute<F: FiniteField>(self, field: &F, f: &[F::Elem]) -> Result<Products<F::Elem>> {
        catch(|| match self {
            Self::DistinctDegree if gcd(field, f, &derivative(field, f)).or_raise().len() != 1 => Err(
                Error::InvalidArgument("distinct-degree factorization needs a square-free polynomial".into()),
            ),
            Self::DistinctDegree => Ok(distinct_degree(field, f)),
            Self::RandomIrreducible(degree, random) => {
                Ok(vec![(random_irreducible(field, degree, random), degree)])
            }
        })?
    }

    fn on_words(self, field: &Zp64, f: &[u64]) -> Result<Products<u64>> {
        self.compute(field, f)
    }

    fn on_galois(self, field: &WordGalois, f: &[u64]) -> Result<Products<u64>> {
        self.compute(field, f)
    }

    fn on_values(self, field: &DynRing, f: &[Value]) -> Result<Products<Value>> {
        self.compute(field, f)
    }

    fn run<F: FiniteField>(self, field: &F, f: &[F::Elem], name: &str) -> Result<Products<F::Elem>> {
        require_field(field, name)?;
        if !field.is_finite() {
            return Err(Error::Unsupported(format!("{name} needs a finite field, and {field} is not one")));
        }
        if const { !F::BUILT_IN } {
            return self.compute(field, f);
        }
        macro_rules! across {
            ($bridge:ident, $method:ident) => {{
                let products = self.$method(&$bridge.engine, &$bridge.export_slice(f))?.into_iter();
                Ok(products.map(|(g, degree)| ($bridge.import_vec(g), degree)).collect_vec())
            }};
        }
        match engine::of(field) {
            Engine::Word(bridge) => across!(bridge, on_words),
            Engine::Galois(bridge) => across!(bridge, on_galois),
            Engine::Dynamic(bridge) => across!(bridge, on_values),
            _ => unreachable!("the other engines are infinite"),
        }
    }
}

impl<F: FiniteField, V: Variables> Univariate<F, V> {
    /// For a square-free `f`, the monic product of its irreducible factors of each degree, with that degree,
    /// rising. A constant has none, and zero is an error.
    pub fn distinct_degree_factors(
        &self,
        f: &DensePoly<F::Elem>,
    ) -> Result<Vec<(DensePoly<F::Elem>, usize)>> {
        let products = FiniteTask::DistinctDegree.run(self.base(), &f.0, "distinct-degree factorization")?;
        Ok(products.into_iter().map(|(g, degree)| (DensePoly(g), degree)).collect_vec())
    }

    /// A uniformly random monic irreducible polynomial of a positive degree.
    ///
    /// ```
    /// use rings_core::{FactorizationDomain, Random, Univariate, Zp64};
    ///
    /// let ring = Univariate::new(Zp64::new(3)?, "x")?;
    /// assert!(ring.is_irreducible(&ring.random_irreducible(20, &mut Random::new(1))?)?);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn random_irreducible(&self, degree: usize, random: &mut Random) -> Result<DensePoly<F::Elem>> {
        if degree == 0 {
            return Err(Error::InvalidArgument("no polynomial of degree 0 is irreducible".into()));
        }
        ensure_size("the polynomial", degree as f64 * size_of::<F::Elem>() as f64)?;
        let mut found =
            FiniteTask::RandomIrreducible(degree, random).run(self.base(), &[], "a random irreducible")?;
        Ok(DensePoly(found.remove(0).0))
    }
}
