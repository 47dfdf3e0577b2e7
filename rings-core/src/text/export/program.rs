//! Compiles polynomials into straight-line code whose only instruction is `a * b + c`.
//!
//! Each polynomial is a nested Horner scheme. An instruction that has been emitted is found again by its operands,
//! so equal parts and powers are computed once in all the polynomials. That takes at most one instruction for each
//! term, beside the powers. A register is used again after its last reader, which keeps long programs in the cache.

use hashbrown::HashMap;

use crate::foundations::control::checkpoint;
use crate::{DynRing, Ring, SparsePoly, Value};

/// A value that the program has.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Node {
    Constant(u32),
    Input(u32),
    Result(u32),
}

const ZERO: Node = Node::Constant(0);
pub(super) const ONE: Node = Node::Constant(1);

/// Code on registers, which hold the constants, then the inputs, then the results.
#[derive(Debug)]
pub(super) struct Program {
    pub(super) constants: Vec<Value>,
    pub(super) registers: usize,
    /// The registers of `a`, `b` and `c`, and that of the result.
    pub(super) instructions: Vec<[u32; 4]>,
    /// The registers of each numerator and its denominator.
    pub(super) outputs: Vec<[u32; 2]>,
}

impl Program {
    /// Runs on `registers` whose constants and inputs are set.
    #[inline]
    pub(super) fn run<T>(&self, registers: &mut [T], multiply_add: impl Fn(&T, &T, &T) -> T) {
        for &[a, b, c, result] in &self.instructions {
            registers[result as usize] =
                multiply_add(&registers[a as usize], &registers[b as usize], &registers[c as usize]);
        }
    }
}

pub(super) struct Compiler {
    inputs: usize,
    constants: HashMap<Value, u32>,
    instructions: Vec<[Node; 3]>,
    known: HashMap<[Node; 3], Node>,
}

type Term<'f> = (Vec<u32>, &'f Value);

impl Compiler {
    pub(super) fn new(coefficients: &DynRing, inputs: usize) -> Self {
        let constants = HashMap::from([(coefficients.zero(), 0), (coefficients.one(), 1)]);
        Self { inputs, constants, instructions: Vec::new(), known: HashMap::new() }
    }

    fn multiply_add(&mut self, a: Node, b: Node, c: Node) -> Node {
        let operands = [a.min(b), a.max(b), c];
        if let [ONE, other, ZERO] | [other, ONE, ZERO] = operands {
            return other;
        }
        *self.known.entry(operands).or_insert_with(|| {
            self.instructions.push(operands);
            Node::Result(self.instructions.len() as u32 - 1)
        })
    }

    pub(super) fn multiply(&mut self, a: Node, b: Node) -> Node {
        self.multiply_add(a, b, ZERO)
    }

    pub(super) fn power(&mut self, base: Node, exponent: u32) -> Node {
        if exponent < 2 {
            return if exponent == 0 { ONE } else { base };
        }
        let half = self.power(base, exponent / 2);
        let square = self.multiply(half, half);
        if exponent % 2 == 1 { self.multiply(square, base) } else { square }
    }

    pub(super) fn polynomial(&mut self, f: &SparsePoly<Value>) -> Node {
        let mut terms: Vec<Term> = f.terms().collect();
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        // One sum for each variable, over the terms that agree with the last in all variables before it.
        let mut sums: Vec<Option<(Node, u32)>> = vec![None; self.inputs];
        let mut value = ZERO;
        for (index, (exponents, coefficient)) in terms.iter().enumerate() {
            checkpoint();
            let count = self.constants.len() as u32;
            value = Node::Constant(*self.constants.entry((*coefficient).clone()).or_insert(count));
            let parting = terms
                .get(index + 1)
                .and_then(|(next, _)| next.iter().zip(exponents).position(|(a, b)| a != b));
            for var in (parting.unwrap_or(0)..self.inputs).rev() {
                let (input, exponent) = (Node::Input(var as u32), exponents[var]);
                if let Some((higher, power)) = sums[var].take() {
                    let gap = self.power(input, power - exponent);
                    value = self.multiply_add(higher, gap, value);
                }
                if parting == Some(var) {
                    sums[var] = Some((value, exponent));
                } else if exponent > 0 {
                    let rest = self.power(input, exponent);
                    value = self.multiply(value, rest);
                }
            }
        }
        value
    }

    /// The program that leaves these numerators and denominators.
    pub(super) fn finish(self, outputs: &[[Node; 2]]) -> Program {
        let mut last_reader = vec![0; self.instructions.len()];
        let readers = self
            .instructions
            .iter()
            .enumerate()
            .flat_map(|(index, operands)| operands.map(|node| (index, node)));
        for (reader, node) in readers.chain(outputs.iter().flatten().map(|&node| (usize::MAX, node))) {
            if let Node::Result(index) = node {
                last_reader[index as usize] = reader;
            }
        }
        let first_input = self.constants.len() as u32;
        let (mut places, mut free, mut registers) =
            (Vec::<u32>::new(), Vec::new(), first_input + self.inputs as u32);
        let place = |places: &[u32], node| match node {
            Node::Constant(index) => index,
            Node::Input(index) => first_input + index,
            Node::Result(index) => places[index as usize],
        };
        let mut instructions = Vec::with_capacity(self.instructions.len());
        for (reader, operands) in self.instructions.iter().enumerate() {
            let [a, b, c] = operands.map(|node| place(&places, node));
            for node in operands {
                if let Node::Result(index) = *node
                    && last_reader[index as usize] == reader
                {
                    last_reader[index as usize] = usize::MAX;
                    free.push(places[index as usize]);
                }
            }
            let result = free.pop().unwrap_or(registers);
            registers = registers.max(result + 1);
            places.push(result);
            instructions.push([a, b, c, result]);
        }
        let mut constants: Vec<_> = self.constants.into_iter().collect();
        constants.sort_by_key(|(_, index)| *index);
        Program {
            constants: constants.into_iter().map(|(value, _)| value).collect(),
            registers: registers as usize,
            instructions,
            outputs: outputs.iter().map(|parts| parts.map(|node| place(&places, node))).collect(),
        }
    }
}
