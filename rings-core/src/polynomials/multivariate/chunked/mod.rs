//! Products and exact quotients, one cache-sized chunk of the result at a time.
//!
//! Each monomial splits into a prefix (its leading slots) and a tail. Terms with one prefix form a group. A
//! heap lists the pairs of groups by the product of their prefixes, and all pairs with one product are summed
//! in a table addressed by the tail. A term product then costs a multiplication and an addition in the
//! cache, about 1 ns, where the heap alone takes 20. The idea is that of Monagan and Pearce's and of
//! Gastineau and Laskar's blocked products.
//!
//! Addressing ([`table`]) knows nothing of coefficients, and summing ([`sums`]) nothing of monomials.

mod integer_sums;
mod job;
mod plan;
mod product;
mod quotient;
mod sums;
mod table;

pub(super) use integer_sums::integer_sums;
#[cfg(test)]
pub(super) use plan::Addressing;
pub(super) use plan::{Costs, Method, Plan, plan_product, plan_quotient};
pub(super) use product::multiply;
pub(super) use quotient::{Stop, divide};
pub(super) use sums::{NewSums, generic_sums, residue_sums};
