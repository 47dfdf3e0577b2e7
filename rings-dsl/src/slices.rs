//! Kernels on slices of elements of a static ring. They use the processor's vector instructions where it pays.
//!
//! A run-time ring has the same kernels on its plain data, as methods of [`Ring`]. Evaluation at many points is
//! a method of polynomials.
//!
//! ```
//! use rings_dsl::{prelude::*, slices};
//!
//! type F = ring!(Zp(17));
//! let mut values = [1, 2, 3].map(Element::<F>::from);
//! assert_eq!(slices::dot(&values, &values), 14);
//! slices::invert_all(&mut values)?;
//! assert_eq!(values, [1, 9, 6]);
//! # Ok::<(), rings_dsl::Error>(())
//! ```

#![allow(unsafe_code)]

use rings_core::fixed::Fixed;
use rings_core::{Result, Ring};

use crate::{Element, IntoElement, RingExt};

const fn assert_bare<R: Ring>() {
    assert!(size_of::<Element<R>>() == size_of::<R::Elem>(), "a static ring must hold no data");
}

#[inline]
fn values<R: Fixed>(elements: &[Element<R>]) -> &[R::Elem] {
    const { assert_bare::<R>() };
    // SAFETY: an element is `repr(C)`, starts with its value and has the size of that value.
    unsafe { std::slice::from_raw_parts(elements.as_ptr().cast(), elements.len()) }
}

#[inline]
fn values_mut<R: Fixed>(elements: &mut [Element<R>]) -> &mut [R::Elem] {
    const { assert_bare::<R>() };
    // SAFETY: as in `values`, and the borrow stays unique.
    unsafe { std::slice::from_raw_parts_mut(elements.as_mut_ptr().cast(), elements.len()) }
}

/// `a[0] * b[0] + a[1] * b[1] + ...`.
///
/// ```
/// # use rings_dsl::prelude::*;
/// let a = elements![ring!(Zp(17)); 1, 2, 3];
/// assert_eq!(rings_dsl::slices::dot(&a, &a), 14);
/// ```
///
/// # Panics
/// If the lengths differ.
#[inline]
pub fn dot<R: Fixed>(a: &[Element<R>], b: &[Element<R>]) -> Element<R> {
    R::Ring.wrap(R::Ring.dot(values(a), values(b)))
}

/// `sums[i] += factor * terms[i]` for every `i`.
///
/// ```
/// # use rings_dsl::prelude::*;
/// let [mut sums, terms] = elements![ring!(Zp(17)); [1, 1], [2, 3]];
/// rings_dsl::slices::add_scaled(&mut sums, 2, &terms);
/// assert_eq!(sums, [5, 7]);
/// ```
///
/// # Panics
/// If the lengths differ.
#[inline]
pub fn add_scaled<R: Fixed>(sums: &mut [Element<R>], factor: impl IntoElement<R>, terms: &[Element<R>]) {
    R::Ring.add_scaled(values_mut(sums), &R::Ring.element(factor).value, values(terms));
}

/// `elements[i] *= factor` for every `i`.
///
/// ```
/// # use rings_dsl::prelude::*;
/// let mut a = elements![ring!(Zp(17)); 1, 9];
/// rings_dsl::slices::scale(&mut a, 2);
/// assert_eq!(a, [2, 1]);
/// ```
#[inline]
pub fn scale<R: Fixed>(elements: &mut [Element<R>], factor: impl IntoElement<R>) {
    R::Ring.scale(values_mut(elements), &R::Ring.element(factor).value);
}

/// `elements[i] *= factors[i]` for every `i`.
///
/// ```
/// # use rings_dsl::prelude::*;
/// let [mut a, b] = elements![ring!(Zp(17)); [2, 3], [4, 5]];
/// rings_dsl::slices::mul_pointwise(&mut a, &b);
/// assert_eq!(a, [8, 15]);
/// ```
///
/// # Panics
/// If the lengths differ.
#[inline]
pub fn mul_pointwise<R: Fixed>(elements: &mut [Element<R>], factors: &[Element<R>]) {
    R::Ring.mul_pointwise(values_mut(elements), values(factors));
}

/// Replaces each element by its inverse, with one inversion in all. On an error nothing changes.
///
/// ```
/// # use rings_dsl::prelude::*;
/// let mut a = elements![ring!(Zp(17)); 2, 3];
/// rings_dsl::slices::invert_all(&mut a)?;
/// assert_eq!(a, [9, 6]);
/// # Ok::<(), rings_dsl::Error>(())
/// ```
#[inline]
pub fn invert_all<R: Fixed>(elements: &mut [Element<R>]) -> Result<()> {
    R::Ring.invert_all(values_mut(elements))
}
