//! Writes long polynomials for C by Horner's rule. With a call of `pow` in each term, compiling takes quadratic time.

use super::writer::Writer;
use crate::dynamic::Kind;
use crate::polynomials::fraction::{degree_and_terms, variable_count};
use crate::{DynRing, Fraction, Multivariate, Result, Ring, Value};

/// Shorter polynomials stay as they print.
const FROM_TERMS: usize = 65;

/// Each variable is a level of recursion here.
const MOST_VARIABLES: usize = 200;

/// The powers of one variable in one nest of parentheses, whose depth compilers limit.
const NEST: usize = 16;

type Term<'f> = (Vec<u32>, &'f Value);

fn is_long(ring: &DynRing, f: &Value) -> bool {
    degree_and_terms(ring, f).1 >= FROM_TERMS && variable_count(ring) <= MOST_VARIABLES
}

impl Writer {
    /// Writes an element in C.
    pub(super) fn in_doubles(&mut self, ring: &DynRing, value: &Value) -> Result<()> {
        if let Kind::Fractions(field) = ring.kind()
            && let [top, bottom] = value.get::<Fraction<Value>>().parts()
            && (is_long(field.base(), top) || is_long(field.base(), bottom))
        {
            self.enclosed("(", ")/", |writer| writer.in_doubles(field.base(), top))?;
            return self.enclosed("(", ")", |writer| writer.in_doubles(field.base(), bottom));
        }
        let Some(polynomials) = ring.as_polynomials().filter(|_| is_long(ring, value)) else {
            return self.printed(ring, &ring.display(value).to_string());
        };
        let f = polynomials.from_value(value.clone());
        let mut terms: Vec<Term> = f.terms().collect();
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        self.horner(&polynomials, &terms, 0)
    }

    /// Writes sorted `terms` that agree in the variables before number `var`, without those.
    fn horner(&mut self, ring: &Multivariate<DynRing>, terms: &[Term], var: usize) -> Result<()> {
        let Some(name) = ring.variables().names().get(var) else {
            return self.in_doubles(ring.base(), terms[0].1);
        };
        let powers: Vec<&[Term]> = terms.chunk_by(|a, b| a.0[var] == b.0[var]).collect();
        let nests: Vec<_> = powers.chunks(NEST).collect();
        self.grouped(nests.len(), &|_| false, &mut |writer, index| {
            let (mut below, mut open) = (0, 0);
            for (place, part) in nests[index].iter().enumerate() {
                writer.out += if place == 0 { "" } else { " + " };
                let gap = part[0].0[var] - below;
                match gap {
                    0 => {}
                    1 => writer.enclosed("", "*(", |writer| writer.name(name))?,
                    _ => writer.enclosed("pow(", &format!(", {gap})*("), |writer| writer.name(name))?,
                }
                (below, open) = (below + gap, open + usize::from(gap > 0));
                writer.horner(ring, part, var + 1)?;
            }
            writer.out.extend(std::iter::repeat_n(')', open));
            Ok(())
        })
    }
}
