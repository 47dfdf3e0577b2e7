//! Sparse linear systems.

use std::io::Read;

use super::{Call, Function};
use crate::dynamic::Kind;
use crate::text::system_files::{read_equations, read_names};
use crate::text::{Answer, laporta_order};
use crate::{DynRing, Error, Fractions, Rationals, Reduction, Result, Ring, Value};

pub(super) const FUNCTIONS: &[Function] = &[Function {
    usage: "reduce_system(\"equations\", order = \"order\", targets = \"targets\")",
    arguments: 1..=3,
    help: "Each target of a sparse linear system in terms of its free unknowns. The arguments name files, or are \
           lists in braces themselves. The order, hardest first, defaults to Laporta's, and the targets to all unknowns \
           that are not free.",
    example: [
        "Frac(Z[d])",
        "reduce_system(\"{2*G[2] == (d - 2)*G[1], 4*G[3] == (d - 4)*G[2]}\", targets = \"{G[3]}\")",
        "{G[3] -> G[1]*((d^2 - 6*d + 8)/8)}",
    ],
    run: reduce_system,
}];

const PARAMETERS: [&str; 3] = ["equations", "order", "targets"];

fn reduce_system(call: &Call) -> Result<Answer> {
    let mut places = [None; 3];
    for (index, argument) in call.arguments.iter().enumerate() {
        let named = |label: &str| PARAMETERS.iter().position(|&name| name == label);
        let place =
            argument.label.as_deref().map_or(Some(index), named).filter(|&place| places[place].is_none());
        let message = "the arguments are `equations`, `order` and `targets`, each at most once";
        places[call.argument(index, |_| place.ok_or_else(|| Error::InvalidArgument(message.into())))?] =
            Some(index);
    }
    let [equations, order, targets] = places;
    let equations = equations.ok_or_else(|| Error::InvalidArgument("the equations are missing".into()))?;
    // The short lists come first, so that a slip in them does not wait for the long one.
    let names = |index: Option<usize>| {
        let read =
            |text: &mut dyn Read, file: Option<&str>| Ok((read_names(text, file)?, file.map(str::to_string)));
        index.map(|index| with_text(call, index, read)).transpose()
    };
    let (targets, order, field) = (names(targets)?, names(order)?, field_of(call.ring())?);
    let system = with_text(call, equations, |text, file| read_equations(&field, text, file))?;
    let order = order.map_or_else(|| laporta_order(system.unknowns()), |((order, _), _)| order);
    let place = |index: usize| match &targets {
        Some(((_, lines), Some(file))) => format!("{file}, line {}, target {}", lines[index], index + 1),
        _ => format!("target {}", index + 1),
    };
    let reductions =
        system.reduce_placed(&order, targets.as_ref().map(|((names, _), _)| &names[..]), &place)?;
    let rule = |Reduction { target, mut terms, constant }: Reduction<String, Value>| {
        terms.extend((!field.is_zero(&constant)).then(|| ("1".into(), constant)));
        (target, terms)
    };
    let rules = reductions.into_iter().map(rule).collect();
    Ok(Answer::Rules(field, rules))
}

/// Gives `read` the file that an argument names, or the argument itself if it is a list.
fn with_text<T>(
    call: &Call,
    index: usize,
    read: impl FnOnce(&mut dyn Read, Option<&str>) -> Result<T>,
) -> Result<T> {
    call.argument(index, |answer| match answer {
        Answer::Text(list) if list.trim_start().starts_with('{') => {
            // Its errors are placed in the list, and shown beside the argument.
            read(&mut list.as_bytes(), None).map_err(|error| match error {
                Error::Parse(located) => Error::InvalidArgument(format!(
                    "at character {} of this list: {}",
                    located.column(),
                    located.cause()
                )),
                other => other,
            })
        }
        Answer::Text(path) => read(&mut call.script.open(path)?, Some(path)),
        _ => Err(Error::InvalidArgument(
            "expected a file's name, or a list in braces, in double quotes".into(),
        )),
    })
}

/// The ring, or its field of fractions.
fn field_of(ring: &DynRing) -> Result<DynRing> {
    Ok(match ring.kind() {
        Kind::Integers(_) => Rationals.to_dynamic(),
        _ if ring.is_field() || !ring.is_domain() => ring.clone(),
        _ => Fractions::new(ring.clone())?.into(),
    })
}
