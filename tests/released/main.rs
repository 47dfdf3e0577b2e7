//! Programs written for release 0.1.0, its examples among them, which every later release must compile and run. Never edit them.

// A later lint or deprecation is no break.
#![allow(warnings)]

#[rustfmt::skip]
mod diophantine;
#[rustfmt::skip]
mod fractions;
#[rustfmt::skip]
mod generic_ideals;
#[rustfmt::skip]
mod lagrange;
#[rustfmt::skip]
mod own_ring;
#[rustfmt::skip]
mod reed_solomon;
#[rustfmt::skip]
mod tour;
