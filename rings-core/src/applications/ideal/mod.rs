//! Ideals of polynomials over a field, and quotient rings.

mod basis_order;
mod cofactors;
mod dimension;
mod families;
mod fibres;
mod hilbert_series;
mod operations;
mod quotient;
mod relations;
mod solutions;
#[cfg(test)]
mod tests;

use std::fmt;
use std::ops::Rem;
use std::sync::{Arc, OnceLock};

pub use basis_order::BasisOrder;
pub use hilbert_series::HilbertSeries;
pub use quotient::Quotient;
#[cfg(feature = "solving")]
pub(crate) use solutions::positive_dimension;

use crate::algorithms::groebner::{self, Job, Numerator, Order, Task};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::{OrRaise, catch};
use crate::{Error, Field, MonomialOrder, Multivariate, Result, Ring, SparsePoly, VariableList, Variables};

type Poly<F> = SparsePoly<<F as Ring>::Elem>;

/// Up to this many basis elements, a heap finds one remainder sooner than a matrix does.
const HEAP_DIVISORS: usize = 8;

/// An ideal of polynomials over a field.
///
/// Its Gröbner basis is computed when first needed, and clones share it. A basis is probable unless the ideal
/// is [`proved`](Self::proved). Methods name a variable by its index.
///
/// ```
/// use rings_core::{Ideal, Multivariate, Rationals, Ring};
///
/// let ring = Multivariate::new(Rationals, ["x", "y"])?;
/// let [x, y] = [0, 1].map(|var| ring.variable(var));
/// let circle = ring.sub(&ring.add(&ring.pow(&x, 2), &ring.pow(&y, 2)), &ring.one());
/// let ideal = Ideal::new(ring.clone(), [circle, ring.sub(&x, &y)])?;
///
/// let basis: Vec<_> = ideal.basis()?.iter().map(|g| ring.display(g).to_string()).collect();
/// assert_eq!(basis, ["x - y", "y^2 - 1/2"]);
/// assert_eq!((ideal.dimension()?, ideal.degree()?), (Some(0), 2.into()));
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Ideal<F: Ring, V = VariableList> {
    ring: Multivariate<F, V>,
    is_proved: bool,
    shared: Arc<Shared<Poly<F>>>,
}

struct Shared<P> {
    /// `None` where they are the basis.
    generators: Option<Vec<P>>,
    basis: OnceLock<Vec<P>>,
    /// Generators of lower degrees than the given ones; empty if none are known.
    lowered: OnceLock<Vec<P>>,
    numerator: OnceLock<Numerator>,
}

/// Refuses coefficients that form no field.
pub(crate) fn require_field<R: Ring>(base: &R) -> Result<()> {
    if base.is_field() {
        return Ok(());
    }
    let advice = match base.is_domain() {
        _ if base.characteristic().is_zero() && base.symbols().is_empty() => ": use Q".into(),
        true => format!(": use Frac({base})"),
        false => String::new(),
    };
    Err(Error::Unsupported(format!("ideals need coefficients in a field, and {base} is not one{advice}")))
}

impl<F: Field, V: Variables> Ideal<F, V> {
    /// The ideal with these generators. Zeros and an empty list are allowed.
    pub fn new(ring: Multivariate<F, V>, generators: impl IntoIterator<Item = Poly<F>>) -> Result<Self> {
        require_field(ring.base())?;
        let generators = generators.into_iter().collect_vec();
        generators.iter().try_for_each(|f| require_member(&ring, f))?;
        Ok(Self::from_parts(ring, false, Some(generators), OnceLock::new()))
    }

    fn from_parts(
        ring: Multivariate<F, V>,
        is_proved: bool,
        generators: Option<Vec<Poly<F>>>,
        basis: OnceLock<Vec<Poly<F>>>,
    ) -> Self {
        Self {
            ring,
            is_proved,
            shared: Arc::new(Shared {
                generators,
                basis,
                lowered: OnceLock::new(),
                numerator: OnceLock::new(),
            }),
        }
    }

    fn with_generators(&self, generators: Vec<Poly<F>>) -> Self {
        Self::from_parts(self.ring.clone(), self.is_proved, Some(generators), OnceLock::new())
    }

    fn with_basis(&self, basis: Vec<Poly<F>>) -> Self {
        Self::from_parts(self.ring.clone(), self.is_proved, None, basis.into())
    }

    /// The same generators, with every result certain, as are those of ideals derived from the new one.
    ///
    /// Otherwise a basis over a finite field is wrong with a probability below 2^-40, and one over Q is checked
    /// modulo two random primes. A proof costs several times as much, and over Q can cost far more.
    pub fn proved(&self) -> Self {
        if self.is_proved {
            return self.clone();
        }
        Self { is_proved: true, ..self.with_generators(self.generators().to_vec()) }
    }

    /// The ring that contains the ideal.
    pub fn ring(&self) -> &Multivariate<F, V> {
        &self.ring
    }

    /// The generators, as given.
    pub fn generators(&self) -> &[Poly<F>] {
        self.shared.generators.as_ref().or(self.shared.basis.get()).map_or(&[], Vec::as_slice)
    }

    /// The reduced Gröbner basis in the ring's order: monic, by rising leading monomial, and empty for zero.
    ///
    /// ```
    /// # use rings_core::{Ideal, Multivariate, Rationals, text};
    /// let ring = Multivariate::new(Rationals, ["x", "y"])?;
    /// let f = |text| text::parse(&ring, text).unwrap();
    /// let ideal = Ideal::new(ring.clone(), [f("x*y - 1"), f("x - y")])?;
    /// assert_eq!(ideal.basis()?, [f("x - y"), f("y^2 - 1")]);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn basis(&self) -> Result<&[Poly<F>]> {
        if let Some(basis) = self.shared.basis.get() {
            return Ok(basis);
        }
        let basis = self.compute(&self.ring, self.generators(), Task::new(self.order()))?;
        Ok(self.shared.basis.get_or_init(|| basis))
    }

    /// The reduced Gröbner basis in another order, monic and sorted by that order.
    ///
    /// Each polynomial still lists its terms in the ring's order; see [`BasisOrder::leading_exponents`].
    pub fn basis_in(&self, order: &BasisOrder) -> Result<Vec<Poly<F>>> {
        match order.resolve(self.variable_count())? {
            order if order == self.order() => Ok(self.basis()?.to_vec()),
            order => self.compute(&self.ring, self.generators(), Task::new(order)),
        }
    }

    /// The generators of the lowest degrees that are known.
    fn known_generators(&self) -> &[Poly<F>] {
        self.shared
            .lowered
            .get()
            .filter(|lowered| !lowered.is_empty())
            .map_or(self.generators(), Vec::as_slice)
    }

    /// Generators to build larger systems from. A lex basis has degrees far too high for that, so it is replaced.
    pub(crate) fn low_generators(&self) -> Result<&[Poly<F>]> {
        if self.shared.lowered.get().is_none() && !self.is_proved {
            let lowered = run(&self.ring, self.generators(), &Job::Lowered)?;
            self.shared.lowered.get_or_init(|| lowered);
        }
        Ok(self.known_generators())
    }

    #[cfg(feature = "solving")]
    pub(crate) fn is_proved(&self) -> bool {
        self.is_proved
    }

    fn variable_count(&self) -> usize {
        self.ring.variables().count()
    }

    fn order(&self) -> Order {
        Order::standard(self.ring.variables().order(), self.variable_count())
    }

    /// A basis of polynomials in `ring`, as certain as this ideal's.
    fn compute<W: Variables>(
        &self,
        ring: &Multivariate<F, W>,
        generators: &[Poly<F>],
        task: Task,
    ) -> Result<Vec<Poly<F>>> {
        run(ring, generators, &Job::Basis(Task { exact: self.is_proved, ..task }))
    }

    /// The one polynomial congruent to `f` that has no term divisible by a leading term of the ideal.
    ///
    /// ```
    /// # use rings_core::{Ideal, Multivariate, Rationals, text};
    /// let ring = Multivariate::new(Rationals, ["x", "y"])?;
    /// let f = |text| text::parse(&ring, text).unwrap();
    /// let ideal = Ideal::new(ring.clone(), [f("x*y - 1"), f("x^2 - y")])?;
    /// assert_eq!(ideal.normal_form(&f("x^4"))?, f("x"));
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn normal_form(&self, f: &Poly<F>) -> Result<Poly<F>> {
        require_member(&self.ring, f)?;
        match self.basis()? {
            basis if basis.len() <= HEAP_DIVISORS => Ok(self.ring.div_rem_by(f, basis)?.1),
            _ => Ok(self.normal_forms(std::slice::from_ref(f))?.remove(0)),
        }
    }

    /// The normal forms of many polynomials, sooner than one by one.
    pub fn normal_forms(&self, polynomials: &[Poly<F>]) -> Result<Vec<Poly<F>>> {
        polynomials.iter().try_for_each(|f| require_member(&self.ring, f))?;
        // In a graded order no reducer has a higher degree than what it reduces.
        let degree = polynomials.iter().map(SparsePoly::degree).max().flatten();
        let basis = self.basis()?;
        let basis_size = if self.ring.layout().is_graded() {
            basis.partition_point(|g| g.degree() <= degree)
        } else {
            basis.len()
        };
        run(
            &self.ring,
            basis[..basis_size].iter().chain(polynomials),
            &Job::NormalForms { order: self.order(), basis_size },
        )
    }

    /// Whether `f` lies in the ideal.
    pub fn contains(&self, f: &Poly<F>) -> Result<bool> {
        Ok(self.normal_form(f)?.is_zero())
    }

    /// Whether all of `other` lies in this ideal.
    pub fn contains_ideal(&self, other: &Self) -> Result<bool> {
        self.require_same_ring(other)?;
        Ok(self.normal_forms(other.generators())?.iter().all(SparsePoly::is_zero))
    }

    /// Whether the two ideals have the same elements.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        self.require_same_ring(other)?;
        Ok(self.basis()? == other.basis()?)
    }

    fn require_same_ring(&self, other: &Self) -> Result<()> {
        if self.ring == other.ring {
            return Ok(());
        }
        Err(Error::RingMismatch(self.ring.to_string(), other.ring.to_string()))
    }

    /// Whether this is the zero ideal.
    pub fn is_zero(&self) -> bool {
        self.generators().iter().all(SparsePoly::is_zero)
    }

    /// Whether the ideal contains 1, so that its equations have no solution in any extension field.
    pub fn is_unit(&self) -> Result<bool> {
        Ok(self.basis()?.first().is_some_and(SparsePoly::is_constant))
    }

    /// Whether one polynomial generates the ideal.
    pub fn is_principal(&self) -> Result<bool> {
        Ok(self.basis()?.len() <= 1)
    }

    /// Whether homogeneous polynomials generate the ideal.
    pub fn is_homogeneous(&self) -> Result<bool> {
        self.is_generated_by(SparsePoly::is_homogeneous)
    }

    /// Whether monomials generate the ideal.
    pub fn is_monomial(&self) -> Result<bool> {
        self.is_generated_by(|f| f.term_count() <= 1)
    }

    fn is_generated_by(&self, kind: fn(&Poly<F>) -> bool) -> Result<bool> {
        Ok(self.generators().iter().all(kind) || self.basis()?.iter().all(kind))
    }

    /// The ideal of the leading monomials, in the ring's order.
    pub fn leading_ideal(&self) -> Result<Self> {
        let leads =
            self.basis()?.iter().map(|g| self.ring.from_terms([(g.exponents(0), self.ring.base().one())]));
        Ok(self.with_basis(leads.try_collect_vec()?))
    }

    /// A grevlex ring with `extra` more variables after this ring's.
    fn enlarged(&self, extra: usize) -> Multivariate<F> {
        let variables = VariableList::anonymous(self.variable_count() + extra, MonomialOrder::Grevlex);
        Multivariate::unchecked(self.ring.base().clone(), variables)
    }

    fn embed<W: Variables>(&self, larger: &Multivariate<F, W>, f: &Poly<F>) -> Poly<F> {
        f.map_exponents(larger.base(), larger.layout(), |old, new| new[..old.len()].copy_from_slice(old))
    }

    /// A polynomial of an enlarged ring, with the extra variables set to 1.
    fn restrict(&self, f: &Poly<F>) -> Poly<F> {
        f.map_exponents(self.ring.base(), self.ring.layout(), |old, new| {
            new.copy_from_slice(&old[..new.len()])
        })
    }
}

impl<F: Field, V: Variables> Multivariate<F, V> {
    /// The difference of the monic multiples of `f` and `g` that lead with the lcm of their leading monomials.
    /// It is zero if either is.
    pub fn s_polynomial(&self, f: &Poly<F>, g: &Poly<F>) -> Result<Poly<F>> {
        require_field(self.base())?;
        [f, g].into_iter().try_for_each(|f| require_member(self, f))?;
        let (Some(a), Some(b)) = (f.leading_exponents(), g.leading_exponents()) else {
            return Ok(self.zero());
        };
        let multiple = |f: &Poly<F>, own: &[u32], other: &[u32]| {
            let excess: Vec<u32> =
                other.iter().zip(own).map(|(other, own)| other.saturating_sub(*own)).collect_vec();
            catch(|| self.monic(f).map(|f| f.mul_monomial(&excess)))?
        };
        Ok(self.sub(&multiple(f, &a, &b)?, &multiple(g, &b, &a)?))
    }

    /// Whether the polynomials are a Gröbner basis in the ring's order, reduced or not. The answer is certain.
    pub fn is_groebner_basis(&self, polynomials: &[Poly<F>]) -> Result<bool> {
        require_field(self.base())?;
        polynomials.iter().try_for_each(|f| require_member(self, f))?;
        let order = Order::standard(self.variables().order(), self.variables().count());
        Ok(run(self, polynomials, &Job::MissingLead(order))?.is_empty())
    }
}

fn run<'a, F: Ring, V: Variables>(
    ring: &Multivariate<F, V>,
    input: impl IntoIterator<Item = &'a Poly<F>>,
    job: &Job,
) -> Result<Vec<Poly<F>>> {
    catch(|| groebner::run(ring.base(), ring.layout(), &input.into_iter().collect_vec(), job))
}

fn require_member<F: Ring, V: Variables>(ring: &Multivariate<F, V>, f: &Poly<F>) -> Result<()> {
    if (f.vars(), f.order()) == (ring.variables().count(), ring.variables().order()) {
        return Ok(());
    }
    Err(Error::RingMismatch(ring.to_string(), format!("a {} ring in {} variables", f.order(), f.vars())))
}

/// The normal form.
///
/// # Panics
/// Where [`Ideal::normal_form`] returns an error.
impl<F: Field, V: Variables> Rem<&Ideal<F, V>> for &Poly<F> {
    type Output = Poly<F>;

    fn rem(self, ideal: &Ideal<F, V>) -> Poly<F> {
        ideal.normal_form(self).or_raise()
    }
}

/// The generators in parentheses.
impl<F: Field, V: Variables> fmt::Display for Ideal<F, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_list(f, &self.ring, self.generators())
    }
}

impl<F: Field, V: Variables> fmt::Debug for Ideal<F, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {}", self.ring)
    }
}

fn write_list<R: Ring>(f: &mut fmt::Formatter<'_>, ring: &R, elements: &[R::Elem]) -> fmt::Result {
    let Some((first, rest)) = elements.split_first() else { return f.write_str("(0)") };
    write!(f, "({}", ring.display(first))?;
    rest.iter().try_for_each(|element| write!(f, ", {}", ring.display(element)))?;
    f.write_str(")")
}
