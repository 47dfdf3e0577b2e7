//! The orders in which a basis can be asked for.

use crate::algorithms::groebner::Order;
use crate::{Error, MonomialOrder, Result, SparsePoly};

/// A term order for [`Ideal::basis_in`](crate::Ideal::basis_in).
///
/// ```
/// use rings_core::{BasisOrder, Ideal, MonomialOrder, Multivariate, Rationals, text};
///
/// let ring = Multivariate::new(Rationals, ["x", "y"])?;
/// let f = |text| text::parse(&ring, text).unwrap();
/// let ideal = Ideal::new(ring.clone(), [f("x*y - 1"), f("x^2 - y")])?;
/// assert_eq!(ideal.basis_in(&BasisOrder::Standard(MonomialOrder::Lex))?, [f("y^3 - 1"), f("x - y^2")]);
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BasisOrder {
    /// An order that a ring can have.
    Standard(MonomialOrder),
    /// By degree with one weight for each variable, then grevlex.
    Weighted(Vec<u32>),
    /// By the first block of variables that differs. Each block has a size and an order.
    Blocks(Vec<(usize, MonomialOrder)>),
    /// By total degree in these variables, then grevlex.
    Elimination(Vec<usize>),
}

impl From<MonomialOrder> for BasisOrder {
    fn from(order: MonomialOrder) -> Self {
        Self::Standard(order)
    }
}

impl BasisOrder {
    /// The exponents of the largest term of `f` in this order; `None` for zero.
    pub fn leading_exponents<C>(&self, f: &SparsePoly<C>) -> Result<Option<Vec<u32>>> {
        let order = self.resolve(f.vars())?;
        Ok(f.terms().map(|(exponents, _)| exponents).max_by(|a, b| order.compare(a, b)))
    }

    pub(super) fn resolve(&self, variables: usize) -> Result<Order> {
        let refuse = |what: String| {
            Err(Error::InvalidArgument(format!("{what}, but the ring has {variables} variables")))
        };
        match self {
            Self::Standard(order) => Ok(Order::standard(*order, variables)),
            Self::Weighted(weights) if weights.len() != variables => {
                refuse(format!("the order has {} weights", weights.len()))
            }
            Self::Weighted(weights) => Ok(Order::default()
                .then_weights(weights.clone())
                .then_block(MonomialOrder::Grevlex, 0..variables)),
            Self::Blocks(blocks) => {
                let covered = blocks.iter().fold(0usize, |sum, block| sum.saturating_add(block.0));
                if covered != variables {
                    return refuse(format!("the order's blocks cover {covered}"));
                }
                let append = |(order, start): (Order, usize), &(size, inner): &(usize, MonomialOrder)| {
                    (order.then_block(inner, start..start + size), start + size)
                };
                Ok(blocks.iter().fold((Order::default(), 0), append).0)
            }
            Self::Elimination(eliminated) => match eliminated.iter().find(|&&var| var >= variables) {
                Some(var) => refuse(format!("the order eliminates variable number {var}")),
                None => Ok(Order::eliminating(eliminated, MonomialOrder::Grevlex, variables)),
            },
        }
    }
}
