//! Critical pairs, pruned by the criteria of Gebauer and Möller ("On an installation of Buchberger's
//! algorithm", 1988) and taken by least degree.

use super::skeleton::Skeleton;
use crate::algorithms::groebner::monomials::NONE;
use crate::foundations::collecting::CollectVec;

/// Two elements whose S-polynomial is due, or a generator that waits for its degree: `second` is then `NONE`.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) lcm: u32,
    pub(super) first: u32,
    pub(super) second: u32,
    degree: u64,
    mask: u64,
}

#[derive(Default)]
pub(super) struct Pairs {
    waiting: Vec<Pair>,
}

/// A possible partner of the new element, with what its leading monomial has in excess of the new one's.
#[derive(Clone, Copy)]
struct Partner {
    excess_degree: u32,
    shares_a_variable: bool,
    element: u32,
    /// One bit for each variable in excess, modulo 64.
    excess_variables: u64,
}

impl Pairs {
    pub(super) fn len(&self) -> usize {
        self.waiting.len()
    }

    pub(super) fn push(&mut self, skeleton: &Skeleton, lcm: u32, first: u32, second: u32) {
        let degree = skeleton.order.degree(skeleton.monomials.exponents(lcm));
        self.waiting.push(Pair { lcm, first, second, degree, mask: skeleton.monomials.mask(lcm) });
    }

    /// Removes the pairs of least degree, and returns them with that degree.
    pub(super) fn select(&mut self) -> Option<(u64, Vec<Pair>)> {
        let degree = self.waiting.iter().map(|pair| pair.degree).min()?;
        Some((degree, self.waiting.extract_if(.., |pair| pair.degree == degree).collect_vec()))
    }

    /// Removes all pairs.
    pub(super) fn select_all(&mut self) -> Option<(u64, Vec<Pair>)> {
        Some((self.waiting.first()?.degree, std::mem::take(&mut self.waiting)))
    }

    /// Removes the pairs whose lcm is least in the order itself.
    pub(super) fn select_least(&mut self, skeleton: &Skeleton) -> Option<(u64, Vec<Pair>)> {
        let lcm = |pair: &Pair| skeleton.monomials.exponents(pair.lcm);
        let least = *self.waiting.iter().min_by(|a, b| skeleton.order.compare(lcm(a), lcm(b)))?;
        Some((least.degree, self.waiting.extract_if(.., |pair| pair.lcm == least.lcm).collect()))
    }

    /// Takes back pairs whose matrix was not built.
    pub(super) fn restore(&mut self, selected: Vec<Pair>) {
        self.waiting.extend(selected);
    }

    /// Makes `new` a member of the basis. No active leading monomial may divide its own.
    pub(super) fn update(&mut self, skeleton: &mut Skeleton, new: u32) {
        self.drop_chained(skeleton, new);
        for partner in minimal_partners(skeleton, new).into_iter().filter(|partner| partner.shares_a_variable)
        {
            let leads = [partner.element, new].map(|element| skeleton.lead(element));
            let lcm = skeleton.monomials.lcm(leads[0], leads[1]);
            self.push(skeleton, lcm, partner.element, new);
        }
        skeleton.activate(new);
    }

    /// Drops the pairs whose S-polynomial follows from those that its two members form with `new`.
    fn drop_chained(&mut self, skeleton: &Skeleton, new: u32) {
        let (monomials, lead) = (&skeleton.monomials, skeleton.lead(new));
        let (mask, exponents) = (monomials.mask(lead), monomials.exponents(lead));
        let keeps_lcm = |element: u32, lcm: u32| {
            let members = monomials.exponents(skeleton.lead(element)).iter().zip(exponents);
            members.map(|(a, b)| a.max(b)).eq(monomials.exponents(lcm))
        };
        self.waiting.retain(|pair| {
            mask & !pair.mask != 0
                || pair.second == NONE
                || !monomials.divides(lead, pair.lcm)
                || keeps_lcm(pair.first, pair.lcm)
                || keeps_lcm(pair.second, pair.lcm)
        });
    }
}

/// One partner for each minimal lcm with `new`: a coprime one where there is one.
fn minimal_partners(skeleton: &Skeleton, new: u32) -> Vec<Partner> {
    let exponents = |element: u32| skeleton.monomials.exponents(skeleton.lead(element));
    let lead = exponents(new);
    let mut partners = Vec::new();
    // An excess of one variable rules out every other that has it, which is most of them.
    let mut single_variables = 0;
    for &element in skeleton.active() {
        let (mut excess_degree, mut excess_variables) = (0, 0u64);
        for (v, (own, new)) in exponents(element).iter().zip(lead).enumerate() {
            excess_degree += own.saturating_sub(*new);
            excess_variables |= u64::from(own > new) << (v % 64);
        }
        if excess_degree == 1 && lead.len() <= 64 {
            single_variables |= excess_variables;
        } else if excess_variables & single_variables != 0 {
            continue;
        }
        let shares_a_variable = excess_degree != skeleton.monomials.degree(skeleton.lead(element));
        partners.push(Partner { excess_degree, shares_a_variable, element, excess_variables });
    }
    partners.retain(|partner| partner.excess_degree == 1 || partner.excess_variables & single_variables == 0);
    partners
        .sort_unstable_by_key(|partner| (partner.excess_degree, partner.shares_a_variable, partner.element));
    let mut minimal: Vec<Partner> = Vec::new();
    for partner in partners {
        let lcm = || exponents(partner.element).iter().zip(lead).map(|(a, b)| a.max(b));
        let covers = |kept: &Partner| {
            kept.excess_variables & !partner.excess_variables == 0
                && exponents(kept.element).iter().zip(lcm()).all(|(a, b)| a <= b)
        };
        if !minimal.iter().any(covers) {
            minimal.push(partner);
        }
    }
    minimal
}
