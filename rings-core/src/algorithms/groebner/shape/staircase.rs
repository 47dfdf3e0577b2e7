//! The standard monomials of a zero-dimensional ideal, in chains `g, g T, g T^2, ...` for the last variable `T`.

use hashbrown::HashMap;

use crate::algorithms::groebner::order::{divides, times};
use crate::algorithms::groebner::system::System;
use crate::foundations::control;

/// The places number the standard monomials chain by chain. Place 0 is the monomial 1.
pub(super) struct Staircase {
    pub(super) chains: Vec<Chain>,
    chain_of: HashMap<Vec<u32>, usize>,
    leads: Vec<u32>,
    /// The number of standard monomials.
    pub(super) size: usize,
}

pub(super) struct Chain {
    pub(super) start: usize,
    pub(super) length: usize,
    /// The product of `T` and the chain's last monomial.
    pub(super) border: Vec<u32>,
    /// The basis element that leads with the border. There mostly is one, and always in generic coordinates.
    pub(super) element: Option<usize>,
}

impl Staircase {
    /// For a sorted, reduced basis of dimension zero in at least one variable.
    pub(super) fn new<C>(basis: &System<C>) -> Self {
        let last = basis.variables - 1;
        let leads: Vec<&[u32]> = basis.leads().collect();
        let (mut chains, mut chain_of, mut size) = (Vec::new(), HashMap::new(), 0);
        let mut waiting = vec![vec![0; last]];
        while let Some(foot) = waiting.pop() {
            control::checkpoint();
            let above = leads.iter().enumerate().filter(|(_, lead)| divides(&lead[..last], &foot));
            let (element, lead) = above.min_by_key(|(_, lead)| lead[last]).expect("a power of T leads");
            if lead[last] == 0 {
                continue;
            }
            let last_used = foot.iter().rposition(|&e| e > 0).unwrap_or(0);
            waiting.extend((last_used..last).map(|v| times(&foot, v)));
            let (border, length) = ([&foot[..], &lead[last..]].concat(), lead[last] as usize);
            chain_of.insert(foot, chains.len());
            chains.push(Chain { start: size, length, element: (border == *lead).then_some(element), border });
            size += length;
        }
        Self { chains, chain_of, leads: leads.concat(), size }
    }

    pub(super) fn belongs_to<C>(&self, basis: &System<C>) -> bool {
        basis.leads().flatten().eq(&self.leads)
    }

    pub(super) fn place(&self, monomial: &[u32]) -> Option<u32> {
        let (&power, foot) = monomial.split_last()?;
        let chain = &self.chains[*self.chain_of.get(foot)?];
        ((power as usize) < chain.length).then(|| chain.start as u32 + power)
    }

    /// The standard monomials, by place.
    pub(super) fn monomials(&self) -> impl Iterator<Item = Vec<u32>> {
        self.chains.iter().flat_map(|chain| {
            let foot = &chain.border[..chain.border.len() - 1];
            (0..chain.length as u32).map(move |power| [foot, &[power]].concat())
        })
    }
}
