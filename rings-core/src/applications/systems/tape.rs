//! A record of arithmetic, and the straight-line program that computes some of its values.
//!
//! Compiling keeps only what the outputs need. Inversions that do not depend on each other form one step, of which an
//! elimination has few. Every other value is computed just before its first use, and gives up its slot after its last.

use hashbrown::HashMap;

use crate::algorithms::reconstruction::rays::Ratio;
use crate::foundations::control::{checkpoint, parallel_map_if, threads};
use crate::foundations::error::OrRaise;
use crate::foundations::limits::ensure_size;
use crate::numbers::modular::StraightLine;
use crate::{Integer, Ring, SparsePoly, Zp64};

/// From so many steps times points, about a millisecond, a batch is shared among threads.
const PARALLEL_STEPS: usize = 1 << 22;
const NONE: u32 = u32::MAX;

/// The number of a recorded value.
pub(super) type Node = u32;

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Variable,
    Constant(u32),
    Sum,
    /// Its operands are one node, twice.
    NegatedInverse,
}

/// The first nodes are the variables.
pub(super) struct Tape {
    vars: usize,
    /// Each with the end of its operands.
    nodes: Vec<(Operation, u32)>,
    operands: Vec<[Node; 2]>,
    constants: Vec<Integer>,
    known_constants: HashMap<Integer, Node>,
    known_monomials: HashMap<Vec<u32>, Node>,
    known_denominators: HashMap<SparsePoly<Integer>, Node>,
}

/// Functions of the variables, as plain data: with a prime and points it is a whole job.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Program {
    steps: StraightLine,
    constants: Vec<Integer>,
}

impl Tape {
    pub(super) fn new(vars: usize) -> Self {
        let (operands, constants, known_constants, known_monomials, known_denominators) = Default::default();
        let nodes = vec![(Operation::Variable, 0); vars];
        let mut tape =
            Self { vars, nodes, operands, constants, known_constants, known_monomials, known_denominators };
        tape.constant(Integer::ONE);
        tape
    }

    pub(super) fn one(&self) -> Node {
        self.vars as Node
    }

    fn push(&mut self, operation: Operation, operands: &[[Node; 2]]) -> Node {
        self.operands.extend_from_slice(operands);
        if self.nodes.len().is_multiple_of(1 << 12) || operands.len() >= 1 << 12 {
            checkpoint();
            // This also keeps the numbers within 32 bits.
            let bytes = size_of_val(&self.operands[..]) + size_of_val(&self.nodes[..]);
            ensure_size("the record of the elimination", bytes as f64).or_raise();
        }
        self.nodes.push((operation, self.operands.len() as u32));
        self.nodes.len() as Node - 1
    }

    /// A sum of one or more products.
    pub(super) fn sum(&mut self, products: &[[Node; 2]]) -> Node {
        match *products {
            [[a, b]] | [[b, a]] if b == self.one() => a,
            _ => self.push(Operation::Sum, products),
        }
    }

    pub(super) fn negated_inverse(&mut self, a: Node) -> Node {
        self.push(Operation::NegatedInverse, &[[a, a]])
    }

    fn constant(&mut self, value: Integer) -> Node {
        if let Some(&node) = self.known_constants.get(&value) {
            return node;
        }
        let node = self.push(Operation::Constant(self.constants.len() as u32), &[]);
        self.constants.push(value.clone());
        self.known_constants.insert(value, node);
        node
    }

    fn monomial(&mut self, exponents: &[u32]) -> Node {
        let mut present = (0..exponents.len()).filter(|&var| exponents[var] > 0);
        let (Some(first), count) = (present.next(), 1 + present.count()) else { return self.one() };
        if count == 1 && exponents[first] == 1 {
            return first as Node;
        }
        if let Some(&node) = self.known_monomials.get(exponents) {
            return node;
        }
        // Halving the variables, or else the exponent, keeps the recursion shallow.
        let (mut left, mut right) = (exponents.to_vec(), vec![0; exponents.len()]);
        if count == 1 {
            right[first] = exponents[first] / 2;
            left[first] -= right[first];
        }
        for var in (0..exponents.len()).filter(|&var| exponents[var] > 0).take(count / 2) {
            right[var] = std::mem::take(&mut left[var]);
        }
        let factors = [self.monomial(&left), self.monomial(&right)];
        let node = self.sum(&[factors]);
        self.known_monomials.insert(exponents.to_vec(), node);
        node
    }

    /// `sign * f`, which is not zero.
    fn polynomial(&mut self, f: &SparsePoly<Integer>, sign: i64) -> Node {
        let mut products = Vec::with_capacity(f.term_count());
        f.for_each_term(|exponents, c| products.push([self.constant(c * sign), self.monomial(exponents)]));
        self.sum(&products)
    }

    /// A fraction that is not zero.
    pub(super) fn fraction(&mut self, f: &Ratio<Integer>) -> Node {
        let numerator = self.polynomial(&f.numerator, 1);
        if f.denominator.is_constant() && f.denominator.coefficients()[0].is_one() {
            return numerator;
        }
        let inverse = self.known_denominators.get(&f.denominator).copied().unwrap_or_else(|| {
            let negated = self.polynomial(&f.denominator, -1);
            let inverse = self.negated_inverse(negated);
            self.known_denominators.insert(f.denominator.clone(), inverse);
            inverse
        });
        self.sum(&[[numerator, inverse]])
    }

    fn operands(&self, node: Node) -> &[[Node; 2]] {
        let start = node.checked_sub(1).map_or(0, |before| self.nodes[before as usize].1);
        &self.operands[start as usize..self.nodes[node as usize].1 as usize]
    }

    /// How often each node is read on the way to the `outputs`.
    fn count_reads(&self, outputs: &[Node]) -> Vec<u32> {
        let mut reads = vec![0; self.nodes.len()];
        outputs.iter().for_each(|&node| reads[node as usize] += 1);
        for node in (0..self.nodes.len()).rev() {
            if reads[node] > 0 {
                self.operands(node as Node).as_flattened().iter().for_each(|&read| reads[read as usize] += 1);
            }
        }
        reads
    }

    /// The inversions that are read, in groups of which each depends only on those before it.
    fn group_inversions(&self, reads: &[u32]) -> Vec<Vec<Node>> {
        let (mut depths, mut groups) = (vec![0u32; self.nodes.len()], Vec::<Vec<Node>>::new());
        for node in (0..self.nodes.len()).filter(|&node| reads[node] > 0) {
            let operands = self.operands(node as Node).as_flattened();
            depths[node] = operands.iter().map(|&read| depths[read as usize]).max().unwrap_or(0);
            if self.nodes[node].0 == Operation::NegatedInverse {
                groups.resize_with(groups.len().max(depths[node] as usize + 1), Vec::new);
                groups[depths[node] as usize].push(node as Node);
                depths[node] += 1;
            }
        }
        groups
    }

    pub(super) fn compile(&self, outputs: &[Node]) -> Program {
        let reads = self.count_reads(outputs);
        let (groups, mut constants) = (self.group_inversions(&reads), Vec::new());
        let (slots, steps) = (vec![NONE; self.nodes.len()], StraightLine::default());
        let mut compiler = Compiler { tape: self, reads, slots, free: Vec::new(), steps };
        for (node, (operation, _)) in self.nodes.iter().enumerate() {
            match *operation {
                Operation::Variable => {}
                Operation::Constant(k) if compiler.reads[node] > 0 => {
                    constants.push(self.constants[k as usize].clone());
                }
                _ => continue,
            }
            // One read that never comes keeps the slot for good.
            compiler.reads[node] += 1;
            compiler.allocate(node as Node);
        }
        for group in groups {
            checkpoint();
            let source = |&node: &Node| self.operands(node)[0][0];
            group.iter().for_each(|node| compiler.compute(source(node)));
            let pair = |node: &Node| [compiler.slots[source(node) as usize], compiler.allocate(*node)];
            let pairs: Vec<[u32; 2]> = group.iter().map(pair).collect();
            compiler.steps.push_negated_inverses(&pairs);
            group.iter().for_each(|&node| compiler.release_operands(node));
        }
        outputs.iter().for_each(|&node| compiler.compute(node));
        compiler.steps.outputs = outputs.iter().map(|&node| compiler.slots[node as usize]).collect();
        Program { steps: compiler.steps, constants }
    }
}

struct Compiler<'t> {
    tape: &'t Tape,
    /// The reads still to come.
    reads: Vec<u32>,
    slots: Vec<u32>,
    free: Vec<u32>,
    steps: StraightLine,
}

impl Compiler<'_> {
    fn allocate(&mut self, node: Node) -> u32 {
        self.slots[node as usize] = self.free.pop().unwrap_or_else(|| {
            self.steps.slots += 1;
            self.steps.slots as u32 - 1
        });
        self.slots[node as usize]
    }

    fn release_operands(&mut self, node: Node) {
        for &read in self.tape.operands(node).as_flattened() {
            self.reads[read as usize] -= 1;
            if self.reads[read as usize] == 0 {
                self.free.push(self.slots[read as usize]);
            }
        }
    }

    /// Emits the sums that `root` needs. Its inversions have been emitted.
    fn compute(&mut self, root: Node) {
        let mut stack = Vec::from_iter((self.slots[root as usize] == NONE).then_some((root, 0)));
        while let Some((node, ready)) = stack.pop() {
            let operands = self.tape.operands(node);
            let flat = operands.as_flattened();
            if let Some(k) = (ready..flat.len()).find(|&k| self.slots[flat[k] as usize] == NONE) {
                stack.extend([(node, k + 1), (flat[k], 0)]);
                continue;
            }
            self.release_operands(node);
            let (target, slots) = (self.allocate(node), &self.slots);
            self.steps.push_sum(target, operands.iter().map(|pair| pair.map(|read| slots[read as usize])));
        }
    }
}

impl Program {
    /// One job: the outputs at each point, or `None` if one is a pole of some step.
    pub(super) fn run(&self, field: &Zp64, points: &[Vec<u64>]) -> Option<Vec<Vec<u64>>> {
        let constants: Vec<u64> = self.constants.iter().map(|c| field.from_integer(c)).collect();
        self.steps.run(field, &constants, points)
    }

    /// The points that fill the vectors of all threads that this program is worth.
    pub(super) fn least_batch(&self) -> usize {
        let is_large = self.steps.length() * 2 * StraightLine::POINTS >= PARALLEL_STEPS;
        StraightLine::POINTS * if is_large { threads() } else { 1 }
    }

    /// [`run`](Self::run), as one job for each thread.
    pub(super) fn run_shared(&self, field: &Zp64, points: &[Vec<u64>]) -> Option<Vec<Vec<u64>>> {
        let jobs = if self.steps.length() * points.len() >= PARALLEL_STEPS { threads() } else { 1 };
        let size = points.len().div_ceil(jobs).max(1).next_multiple_of(StraightLine::POINTS);
        let results =
            parallel_map_if(jobs > 1, points.chunks(size).collect(), |points| self.run(field, points));
        Some(results.into_iter().collect::<Option<Vec<_>>>()?.into_iter().flatten().collect())
    }
}
