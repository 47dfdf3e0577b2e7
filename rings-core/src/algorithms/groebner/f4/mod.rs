//! Faugère's F4 ("A new efficient algorithm for computing Gröbner bases", 1999), for every field.
//!
//! Each step takes the critical pairs of least degree, writes them and their reducers as a sparse matrix, and
//! adds the new rows of its echelon form to the basis. The time goes to the elimination: the rank of the new
//! rows times the entries of the matrix.

mod allowance;
mod completion;
mod elimination;
mod layout;
mod matrix;
mod pairs;
mod preprocessing;
mod search;
mod skeleton;
mod trace;
mod workspace;

pub(super) use allowance::Allowance;
pub(super) use completion::Options;
pub(super) use trace::Trace;

use self::elimination::Eliminator;
use self::layout::FamilyLayout;
use self::matrix::StepMatrix;
use self::pairs::{Pair, Pairs};
use self::preprocessing::Builder;
use self::search::RankGoal;
use self::skeleton::{Element, Skeleton};
use super::kernel::{Elem, Kernel};
use super::monomials::NONE;
use super::order::Order;
use super::system::{Polynomial, System};
use crate::Ring;
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::OrRaise;
use crate::foundations::sorting::Arrange;

pub(super) struct F4<K: Kernel> {
    skeleton: Skeleton,
    /// The coefficients of each element's tail.
    tails: Vec<Vec<K::Scalar>>,
    eliminator: Eliminator<K>,
    /// The matrices that gave new elements, while a trace is recorded.
    steps: Option<Vec<(StepMatrix, FamilyLayout)>>,
}

const UNLIMITED: &str = "an unlimited allowance is never spent";

impl<K: Kernel> F4<K> {
    pub(super) fn new(kernel: &K, variables: usize, order: &Order) -> Self {
        let (skeleton, eliminator) = (Skeleton::new(variables, order), Eliminator::new(kernel.clone()));
        Self { skeleton, tails: Vec::new(), eliminator, steps: None }
    }

    /// Starts from a sorted system whose leading monomials generate those of its ideal.
    pub(super) fn with_basis(kernel: &K, basis: &System<Elem<K>>, order: &Order) -> Self {
        let mut f4 = Self::new(kernel, basis.variables, order);
        let field = kernel.field();
        let interned = f4.intern(basis);
        let mut rising = basis.polynomials.iter().filter(|f| !f.monomials.is_empty()).collect_vec();
        rising.arrange_by_key(|f| f.monomials.last());
        for f in rising {
            let last = f.monomials.len() - 1;
            let lead = interned[f.monomials[last] as usize];
            if f4.skeleton.divisor(lead).is_none() {
                let mut tail = f.coefficients[..last].to_vec();
                if !field.is_one(&f.coefficients[last]) {
                    field.scale(&mut tail, &field.inverse(&f.coefficients[last]).or_raise());
                }
                f4.tails.push(tail.iter().map(|c| kernel.import(c)).collect_vec());
                let monomials = f.monomials[..last].iter().map(|&m| interned[m as usize]).collect_vec();
                let element = f4.skeleton.add_single(lead, monomials);
                f4.skeleton.activate(element);
            }
        }
        f4
    }

    fn intern(&mut self, system: &System<Elem<K>>) -> Vec<u32> {
        system.monomials().map(|exponents| self.skeleton.monomials.intern(exponents)).collect_vec()
    }

    /// Adds the polynomials of a sorted system as elements that are all tail.
    fn load(&mut self, system: &System<Elem<K>>) -> Vec<u32> {
        let interned = self.intern(system);
        self.tails.extend(import(&self.eliminator.kernel, system));
        let add = |f: &Polynomial<Elem<K>>| {
            self.skeleton.add_single(NONE, f.monomials.iter().map(|&m| interned[m as usize]).collect_vec())
        };
        system.polynomials.iter().map(add).collect_vec()
    }

    /// The cost of so many sweeps over a matrix. Products of long coefficients count by the square of their length.
    fn sweeping_cost(&self, matrix: &StepMatrix, sweeps: usize) -> u64 {
        let kernel = &self.eliminator.kernel;
        let latest = self.tails.last().and_then(|tail| tail.first());
        let words = 1.0 + latest.map_or(0.0, |c| kernel.field().growth_bits(&kernel.export(c))) / 64.0;
        (matrix.entries as f64 * sweeps as f64 * words * words) as u64
    }

    /// Reduces the pairs, and returns the new elements by falling lead. Nothing changes if the matrix is too large.
    fn step(&mut self, pairs: &[Pair], goal: RankGoal, allowance: &mut Allowance) -> Option<Vec<u32>> {
        let mut matrix = Builder::new(&mut self.skeleton).with_pairs(pairs).finish(allowance)?;
        let mut echelon = self.eliminator.echelon(&matrix, &self.tails, goal);
        allowance.spend(self.sweeping_cost(&matrix, 1 + echelon.rank / K::LANES));
        if echelon.blocks.is_empty() {
            return Some(Vec::new());
        }
        if self.steps.is_some() {
            // Replays reduce just enough of the sources themselves.
            if echelon.useful.is_none() {
                let goal = RankGoal { rank: Some(echelon.rank), bits: None };
                echelon = self.eliminator.echelon(&matrix, &self.tails, goal);
            }
            matrix.sources = echelon.useful.iter().flatten().map(|&k| matrix.sources[k]).collect_vec();
        }
        let blocks = self.eliminator.back_substitute(&matrix, &self.tails, echelon.blocks);
        let kernel = &self.eliminator.kernel;
        let layout = FamilyLayout::fit(kernel, &blocks, &matrix.free);
        self.tails.extend(layout.pack(kernel, &blocks).expect("a layout holds the rows it was made for"));
        let elements = add_layout(&mut self.skeleton, &matrix, &layout);
        if let Some(steps) = &mut self.steps {
            steps.push((matrix, layout));
        }
        Some(elements)
    }

    /// The matrix that reduces the tails of the basis elements free of the `eliminated` variables, and their
    /// leading monomials, rising.
    fn final_matrix(
        &mut self,
        eliminated: &[usize],
        allowance: &mut Allowance,
    ) -> Option<(StepMatrix, Vec<u32>)> {
        let skeleton = &mut self.skeleton;
        let lead = |element: u32| skeleton.monomials.exponents(skeleton.lead(element));
        let mut elements = skeleton.active().to_vec();
        elements.retain(|&element| eliminated.iter().all(|&v| lead(element)[v] == 0));
        skeleton.order.sort(&mut elements, &lead);
        let leads = elements.iter().map(|&element| skeleton.lead(element)).collect_vec();
        Some((Builder::new(skeleton).with_tails(elements.into_iter()).finish(allowance)?, leads))
    }

    /// The elements of the reduced basis that are free of the `eliminated` variables, sorted, by rising lead.
    pub(super) fn reduced_basis(self, eliminated: &[usize]) -> System<Elem<K>> {
        self.reduced_basis_within(eliminated, &mut Allowance::unlimited()).expect(UNLIMITED)
    }

    pub(super) fn reduced_basis_within(
        mut self,
        eliminated: &[usize],
        allowance: &mut Allowance,
    ) -> Option<System<Elem<K>>> {
        let (matrix, leads) = self.final_matrix(eliminated, allowance)?;
        Some(remainders(&mut self.eliminator, &self.skeleton, &matrix, &self.tails, &leads))
    }

    /// The remainders of a sorted system modulo the basis, sorted.
    pub(super) fn normal_forms(&mut self, system: &System<Elem<K>>) -> System<Elem<K>> {
        self.normal_forms_within(system, &mut Allowance::unlimited()).expect(UNLIMITED)
    }

    pub(super) fn normal_forms_within(
        &mut self,
        system: &System<Elem<K>>,
        allowance: &mut Allowance,
    ) -> Option<System<Elem<K>>> {
        let elements = self.load(system);
        let matrix = Builder::new(&mut self.skeleton).with_tails(elements.into_iter()).finish(allowance)?;
        allowance.spend(self.sweeping_cost(&matrix, matrix.sources.len().div_ceil(K::LANES)));
        Some(remainders(&mut self.eliminator, &self.skeleton, &matrix, &self.tails, &[]))
    }

    /// The leading monomial of an S-polynomial's remainder, unless all are zero.
    pub(super) fn missing_lead(&mut self) -> Option<Vec<u32>> {
        let mut pairs = Pairs::default();
        for element in self.skeleton.deactivate_all() {
            pairs.update(&mut self.skeleton, element);
        }
        loop {
            let selected = pairs.select()?.1;
            let matrix = Builder::new(&mut self.skeleton)
                .with_pairs(&selected)
                .finish(&mut Allowance::unlimited())
                .expect(UNLIMITED);
            let echelon =
                self.eliminator.echelon(&matrix, &self.tails, RankGoal { rank: Some(1), bits: None });
            if let Some(block) = echelon.blocks.first() {
                return Some(
                    self.skeleton.monomials.exponents(matrix.monomials[block.leads[0] as usize]).to_vec(),
                );
            }
        }
    }
}

fn import<K: Kernel>(kernel: &K, system: &System<Elem<K>>) -> Vec<Vec<K::Scalar>> {
    system
        .polynomials
        .iter()
        .map(|f| f.coefficients.iter().map(|c| kernel.import(c)).collect_vec())
        .collect_vec()
}

fn add_layout(skeleton: &mut Skeleton, matrix: &StepMatrix, layout: &FamilyLayout) -> Vec<u32> {
    let monomial = |column: &u32| matrix.monomials[*column as usize];
    let families: Vec<u32> = layout
        .families
        .iter()
        .map(|columns| skeleton.add_family(columns.iter().map(monomial).collect_vec()))
        .collect_vec();
    let elements = layout.members.iter().map(|member| Element {
        lead: monomial(&member.lead),
        family: families[member.family],
        length: member.length as u32,
    });
    elements.map(|element| skeleton.add_element(element)).collect_vec()
}

/// The remainder of each source plus its monomial of `leads`, if it has one, as a sorted system.
fn remainders<K: Kernel>(
    eliminator: &mut Eliminator<K>,
    skeleton: &Skeleton,
    matrix: &StepMatrix,
    tails: &[Vec<K::Scalar>],
    leads: &[u32],
) -> System<Elem<K>> {
    let blocks = eliminator.remainders(matrix, tails);
    let (kernel, table) = (&eliminator.kernel, &skeleton.monomials);
    let mut system = System::new(table.variables());
    let mut index_of = vec![NONE; matrix.monomials.len()];
    for &column in &matrix.free {
        index_of[column as usize] = system.push_monomial(table.exponents(matrix.monomials[column as usize]));
    }
    let mut leads = leads.iter();
    for block in blocks {
        for row in block.rows {
            let size = row.iter().filter(|entry| !kernel.is_zero(entry)).count() + 1;
            let mut f =
                Polynomial { monomials: Vec::with_capacity(size), coefficients: Vec::with_capacity(size) };
            for (&column, entry) in block.columns.iter().zip(&row).filter(|(_, entry)| !kernel.is_zero(entry))
            {
                f.monomials.push(index_of[column as usize]);
                f.coefficients.push(kernel.export(entry));
            }
            if let Some(&lead) = leads.next() {
                f.monomials.push(system.push_monomial(table.exponents(lead)));
                f.coefficients.push(kernel.field().one());
            }
            system.polynomials.push(f);
        }
    }
    system.sorted(&skeleton.order)
}
