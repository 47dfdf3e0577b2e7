//! The functions of the statement language: a table for each area.
//!
//! To add one, put an entry in its area's `FUNCTIONS`; a test runs every entry's example.

mod aliases;
mod call;
mod divisibility;
mod elimination;
mod fields;
mod fractions;
mod general;
mod help;
mod ideals;
mod integers;
mod linear;
mod polynomials;
#[cfg(feature = "solving")]
mod solving;
#[cfg(feature = "systems")]
mod systems;
mod terms;
mod univariate;

use std::ops::RangeInclusive;

pub(super) use call::Call;
pub(super) use help::help;

use super::Answer;
use crate::Result;

const AREAS: &[(&str, &[Function])] = &[
    ("Polynomials and fractions", polynomials::FUNCTIONS),
    ("Terms", terms::FUNCTIONS),
    ("Division and factors", divisibility::FUNCTIONS),
    ("Polynomials in one variable", univariate::FUNCTIONS),
    ("Integers", integers::FUNCTIONS),
    ("Rings and extensions", fields::FUNCTIONS),
    ("Resultants", elimination::FUNCTIONS),
    ("Rational functions", fractions::FUNCTIONS),
    ("Matrices", linear::FUNCTIONS),
    ("Ideals", ideals::FUNCTIONS),
    #[cfg(feature = "systems")]
    ("Sparse systems", systems::FUNCTIONS),
    #[cfg(feature = "solving")]
    ("Real and complex solutions", solving::FUNCTIONS),
    ("General", general::FUNCTIONS),
];

/// Any number of arguments.
const MANY: usize = usize::MAX;

/// A function that statements can call.
#[derive(Debug)]
pub struct Function {
    /// The name and the parameters. Those called `n` or `k` are read as integers, as exponents are.
    pub(super) usage: &'static str,
    arguments: RangeInclusive<usize>,
    help: &'static str,
    /// A ring, a statement, and what it prints.
    example: [&'static str; 3],
    run: fn(&Call) -> Result<Answer>,
}

impl Function {
    /// Every function.
    pub fn all() -> impl Iterator<Item = &'static Function> {
        AREAS.iter().flat_map(|(_, functions)| *functions)
    }

    /// The name by which statements call it.
    pub fn name(&self) -> &'static str {
        self.usage.split_once('(').map_or(self.usage, |(name, _)| name)
    }

    pub(super) fn named(name: &str) -> Option<&'static Function> {
        let name = aliases::resolve(name);
        Self::all()
            .find(|function| function.usage.strip_prefix(name).is_some_and(|rest| rest.starts_with('(')))
    }

    pub(super) fn takes_integer_at(&self, position: usize) -> bool {
        let parameters = self.usage.trim_end_matches(')').trim_end_matches(", ...").split(['(', ',']).skip(1);
        // Further arguments are like the last one named.
        matches!(parameters.take(position + 1).last().map(str::trim), Some("n" | "k"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::Interpreter;

    #[test]
    fn every_example_prints_what_its_help_says() {
        let wrong = Function::all().filter(|function| function.name() != "read").filter_map(|function| {
            let ([ring, statement, output], mut interpreter) = (function.example, Interpreter::new());
            assert!(statement.contains(function.name()));
            assert_eq!(Function::all().filter(|other| other.name() == function.name()).count(), 1);
            let answer =
                interpreter.execute(format!("ring {ring}")).and_then(|_| interpreter.execute(statement));
            let printed = answer.map_or_else(|error| error.to_string(), |answer| answer.unwrap().to_string());
            (printed != output).then(|| format!("{statement} gives {printed}"))
        });
        assert_eq!(wrong.collect::<Vec<_>>(), [""; 0]);
    }
}
