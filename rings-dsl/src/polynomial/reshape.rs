//! Adding, removing, splitting off and flattening variables, with the new ring's type worked out.

use rings_core::fixed::support::catch;
use rings_core::fixed::{NameList, Order, Text, Vars};
use rings_core::{Multivariate, Result, Ring, Univariate};

use super::{PolynomialRing, Sparse};
use crate::names::{Append, Holds};
use crate::{Element, IntoElement};

/// A list of names that makes a polynomial ring: the type that `ring!` writes for it.
pub trait Over<R: Ring, O>: Sized {
    type Ring: PolynomialRing<Base = R, Variables = Vars<Self, O>>;
}

impl<R: Ring, O: Order, N: Text> Over<R, O> for (N, ()) {
    type Ring = Univariate<R, Vars<Self, O>>;
}

impl<R: Ring, O: Order, A: Text, B: Text, Others: NameList> Over<R, O> for (A, (B, Others)) {
    type Ring = Multivariate<R, Vars<Self, O>>;
}

type Polynomials<R, L, O> = <L as Over<R, O>>::Ring;
type Joined<L, M> = <L as Append<M>>::Joined;
type Term<R> = (Vec<u32>, <R as Ring>::Elem);
type Single<N, O> = Vars<(N, ()), O>;

fn polynomials<R: Ring, L: Over<R, O>, O>(base: &R) -> Result<L::Ring> {
    catch(|| L::Ring::over(base.clone(), Vars::new()))?
}

fn from_terms<P: PolynomialRing>(ring: &P, terms: Vec<Term<P::Base>>) -> Result<Element<P>> {
    let f = ring.sparse_ring().from_terms(terms)?;
    catch(|| ring.wrap_sparse(f))
}

/// `f` of `source` in `target`, which has every variable that appears.
fn moved<P: PolynomialRing, T: PolynomialRing<Base = P::Base>>(
    source: &P,
    f: &Sparse<P>,
    target: &T,
) -> Result<Element<T>> {
    let f = target.sparse_ring().map_from(&source.sparse_ring(), f, |c| Ok(c.clone()))?;
    catch(|| target.wrap_sparse(f))
}

impl<P: PolynomialRing<Variables = Vars<L, O>>, L, O> Element<P> {
    /// The same polynomial in a ring with further variables at the end. A name that is taken is an error.
    ///
    /// ```
    /// use rings_dsl::prelude::*;
    ///
    /// let f = poly!(Z[x]: x + 1).add_variables(vars![y, z])?;
    /// assert_eq!(f, poly!(Z[x, y, z]: x + 1));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    #[allow(clippy::type_complexity, reason = "the type is the documentation of the result")]
    pub fn add_variables<M, A>(&self, _: Vars<M, A>) -> Result<Element<Polynomials<P::Base, L::Joined, O>>>
    where
        L: Append<M, Joined: Over<P::Base, O>>,
    {
        moved(&self.ring, &self.sparse(), &polynomials::<_, L::Joined, O>(self.ring.below())?)
    }

    /// The polynomial over polynomials `R[x,y][z]` as one of `R[x,y,z]`, in the outer term order.
    #[allow(clippy::type_complexity)]
    pub fn flatten<R: Ring, M, A>(&self) -> Result<Element<Polynomials<R, Joined<M, L>, O>>>
    where
        P::Base: PolynomialRing<Base = R, Variables = Vars<M, A>>,
        M: Append<L, Joined: Over<R, O>>,
    {
        let inner = self.ring.below();
        let target = polynomials::<R, M::Joined, O>(crate::Tower::below(inner))?;
        let mut terms = Vec::new();
        for (outer, coefficient) in self.sparse().terms() {
            let coefficient = inner.sparse(coefficient);
            terms.extend(coefficient.terms().map(|(inner, c)| ([inner, outer.clone()].concat(), c.clone())));
        }
        from_terms(&target, terms)
    }
}

impl<R: Ring, L: NameList, O: Order> Element<Multivariate<R, Vars<L, O>>> {
    /// The polynomial with one variable set to `value`, in the ring without that variable.
    ///
    /// ```
    /// use rings_dsl::prelude::*;
    ///
    /// let f = poly!(Z[x, y]: x*y + y^2).remove_variable(vars![y], 3)?;
    /// assert_eq!(f, poly!(Z[x]: 3x + 9));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn remove_variable<N, A, Place>(
        &self,
        _: Single<N, A>,
        value: impl IntoElement<R>,
    ) -> Result<Element<Polynomials<R, L::Others, O>>>
    where
        L: Holds<N, Place, Others: Over<R, O>>,
    {
        let (ring, base) = (&self.ring, self.ring.base());
        let f = ring.substitute(&self.value, &[(L::INDEX, ring.constant(value.into_value_in(base)?))])?;
        moved(ring, &f, &polynomials::<R, L::Others, O>(base)?)
    }

    /// The polynomial as one in a single variable, over the polynomials in the others.
    ///
    /// ```
    /// use rings_dsl::prelude::*;
    ///
    /// let f = poly!(Z[x, y]: x*y + y).split_off(vars![y])?;
    /// assert_eq!(f, poly!(Z[x][y]: (x + 1)*y));
    /// assert_eq!(f.flatten()?, poly!(Z[x, y]: x*y + y));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    #[allow(clippy::type_complexity)]
    pub fn split_off<N: Text, A: Order, Place>(
        &self,
        variable: Single<N, A>,
    ) -> Result<Element<Univariate<Polynomials<R, L::Others, O>, Single<N, A>>>>
    where
        L: Holds<N, Place, Others: Over<R, O>>,
    {
        let inner = polynomials::<R, L::Others, O>(self.ring.base())?;
        let outer = Univariate::with_variables(inner.clone(), variable)?;
        let parts = self.ring.coefficients_in(&self.value, L::INDEX);
        let terms = parts.iter().map(|(power, c)| Ok((vec![*power], moved(&self.ring, c, &inner)?.value)));
        from_terms(&outer, terms.collect::<Result<_>>()?)
    }
}
