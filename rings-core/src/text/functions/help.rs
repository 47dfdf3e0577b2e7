//! The statement `help`.

use super::{AREAS, Function, aliases};
use crate::text::fault::{Fault, Parsed, quoted};
use crate::text::lexer::{Lexer, Token};
use crate::text::suggestion;

const STATEMENTS: &str = "\
ring Z[x,y]          switches ring; `help ring` lists the rings
f = (x + y)^3        names a value
gcd(f, x^2 - y^2)    prints a value
factor(%)            uses the value printed last
help gcd             describes a function, with an example";

/// An example of each construction, and what it means.
const RINGS: &[(&str, &str)] = &[
    ("Z", "the integers"),
    ("Q", "the rationals"),
    ("Zi", "the Gaussian integers"),
    ("Q(i)", "the Gaussian rationals"),
    ("Zp(2^61 - 1)", "the residues modulo a prime of any size"),
    ("Zn(12)", "the residues modulo any number from 2"),
    ("GF(17,3)", "the field of 17^3 elements, with the generator t; GF(17,3,a) names it a"),
    ("Ext(Q, a, a^2 - 2)", "a field with a root of an irreducible polynomial"),
    ("Q[x,y]", "polynomials over any ring, in grevlex order"),
    ("Q[x,y; lex]", "the same in another order: lex, grlex or grevlex"),
    ("Q[x1..x9]", "a range of names; m[1..2,1..3] gives six with subscripts"),
    ("Frac(Z[a,b])", "the fractions of a ring without zero divisors"),
    ("Q[x,y]/(x^2, x*y)", "polynomials over a field, modulo an ideal"),
    ("Frac(Z[a])[x,y]", "any nesting of these"),
];

/// The answer to `help`, `help gcd` or `help(gcd)`, for a `lexer` past the first word.
pub(in crate::text) fn help(lexer: &mut Lexer) -> Parsed<String> {
    let is_bracketed = lexer.eat('(');
    let topic = (lexer.token == Token::Name).then(|| (lexer.name(), lexer.advance()));
    if is_bracketed {
        lexer.expect(')')?;
    }
    lexer.expect_end()?;
    let Some((name, span)) = topic else { return Ok(overview()) };
    if let Some(function) = Function::named(&name) {
        return Ok(describe(function));
    }
    match &*name {
        "help" => Ok(overview()),
        "ring" | "rings" | "Z" | "Q" | "Zi" | "Zp" | "Zn" | "GF" | "Ext" | "Frac" => Ok(rings()),
        _ => {
            let hint = suggestion::hint(&name, Function::all().map(Function::name));
            Err(Fault::syntax(span, format!("unknown function {}{hint}", quoted(&name))))
        }
    }
}

fn overview() -> String {
    AREAS.iter().fold(STATEMENTS.into(), |text, (area, functions)| {
        let names: Vec<&str> = functions.iter().map(Function::name).collect();
        let lines: Vec<String> = names.chunks(7).map(|line| line.join(", ")).collect();
        format!("{text}\n\n{area}:\n  {}", lines.join(",\n  "))
    })
}

fn rings() -> String {
    let opening = "ring R\n  Switches to the ring R, or without R prints the current one. \
        Until a ring is set, each statement infers its own.\n";
    RINGS.iter().fold(opening.into(), |text, (ring, meaning)| format!("{text}\n  {ring:<22}{meaning}"))
}

fn describe(function: &Function) -> String {
    let ([ring, statement, output], others) = (function.example, aliases::of(function.name()));
    let others = if others.is_empty() { String::new() } else { format!("\n  Also: {}.", others.join(", ")) };
    format!("{}\n  {}{others}\n\n  > ring {ring}\n  > {statement}\n  {output}", function.usage, function.help)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::DynRing;
    use crate::text::Interpreter;

    #[test]
    fn every_ring_in_the_help_reads() {
        let shown = Interpreter::new().execute("help ring").unwrap().unwrap().to_string();
        for (ring, _) in RINGS {
            assert!(ring.parse::<DynRing>().is_ok() && shown.contains(ring), "{ring}");
        }
    }

    /// The manual's tables of functions, as Markdown.
    fn tables() -> String {
        let row = |function: &Function| {
            let others: Vec<String> =
                aliases::of(function.name()).iter().map(|name| format!("`{name}`")).collect();
            let others =
                if others.is_empty() { String::new() } else { format!(" Also {}.", others.join(", ")) };
            let help = function.help.replace('*', "\\*").replace('|', "\\|");
            format!("| `{}` | {help}{others} |\n", function.usage)
        };
        AREAS.iter().filter(|area| !area.1.is_empty()).fold(String::new(), |text, (area, functions)| {
            let rows: String = functions.iter().map(row).collect();
            format!("{text}\n## {area}\n\n| function | result |\n|---|---|\n{rows}")
        })
    }

    #[test]
    #[cfg(all(feature = "systems", feature = "solving", feature = "export"))]
    fn the_manual_lists_every_function() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/functions.md");
        // A published crate comes without the manual.
        let Ok(manual) = std::fs::read_to_string(path) else { return };
        let manual = manual.replace("\r\n", "\n");
        let expected = format!("{}{}", &manual[..manual.find("\n## ").unwrap()], tables());
        if std::env::var_os("RINGS_UPDATE_DOCS").is_some() {
            return std::fs::write(path, expected).unwrap();
        }
        assert!(
            manual == expected,
            "docs/functions.md is out of date: run this test with RINGS_UPDATE_DOCS=1"
        );
    }
}
