//! The spellings of systems, and the places of their errors.

use std::io::Read;

use super::*;
use crate::text::Answer;

/// Gives one byte at a time, so that every token straddles the end of the buffer.
struct Trickle<'t>(&'t [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

fn solved(notation: &str, text: &str) -> String {
    let field: DynRing = notation.parse().unwrap();
    let solve = |source: &mut dyn Read| -> Result<String> {
        let system = read_system(&field, source)?;
        let rule = |mut rule: crate::Reduction<String, _>| {
            rule.terms.extend((!field.is_zero(&rule.constant)).then(|| ("1".into(), rule.constant)));
            (rule.target, rule.terms)
        };
        let rules = system.reduce_all(&laporta_order(system.unknowns()))?.into_iter().map(rule).collect();
        Ok(Answer::Rules(field.clone(), rules).to_string().replace("\n  ", "").replace('\n', ""))
    };
    let [whole, trickled] = [&mut text.as_bytes() as &mut dyn Read, &mut Trickle(text.as_bytes())]
        .map(|source| solve(source).unwrap_or_else(|error| error.to_string()));
    assert_eq!(whole, trickled);
    whole
}

#[test]
fn every_spelling_of_one_equation_reads_alike() {
    for text in [
        "{(d - 2)*G[1, -1] - 2*G[2, 0]}",
        "\u{feff}eqs = {{2 G[2,0] == (d-2) G[1,-1]}, {}, 0, True};\r\n",
        "(* a (* nested *) comment, {} *) {G[2, 0] == G[1, -1] (* half, *) (d - 2)/2}",
        "[G(2,0) = (d*G(1,-1) - 2*G( 1, -01))/2]",
        "{-(2*(G[2,0] + G[1,-1]) - d*G[1,-1])*d^-2 == 0}",
        "{G[1,-1]*-1e-1*(20 - 10d) + G[+2, \\\n 0]*(-2) + 0*G[9,9] + \\\n 1 == d^0}",
        "# Kira\nG[2,0]*(-2)\nG[1,-1]*(d-2)\n\n\nG[1,-1]*(2-d)\r\n# between\r\nG[2,0]*2\r\n",
    ] {
        assert_eq!(solved("Frac(Z[d])", text), "{G[2,0] -> G[1,-1]*((d - 2)/2)}", "{text}");
    }
}

#[test]
fn right_sides_weights_and_other_names() {
    assert_eq!(solved("Q", "{x + y == 3, x - y == 1/2, z == 0}"), "{x -> 7/4, y -> 5/4, z -> 0}");
    assert_eq!(solved("Frac(Z[a])", "{x == a*y + z - a}"), "{x -> y*(a) + z + (-a)}");
    assert_eq!(
        solved("Frac(Z[d])", "7*(1)\n12*(-d)\n\n12*1\n30*(-1)"),
        "{w[30] -> w[7]*(1/d), w[12] -> w[7]*(1/d)}"
    );
    assert_eq!(solved("Q", "{G[7, {0, 1}] - G[1, {1, 1}]}"), "{G[1,{1,1}] -> G[7,{0,1}]}");
    assert_eq!(solved("Frac(Z[ε])", "{j[box, 2] - \\[Epsilon] j[box, 1]}"), "{j[box,2] -> j[box,1]*(ε)}");
    assert_eq!(solved("Frac(Z[m1])", "{m[2] - m[1]*x}"), "{m[2] -> x*(m1)}");
    assert_eq!(solved("Q", "{}"), "{}");
    let long =
        "{G[1, 1, 1, 0, 0, -2, (* ], *) 3] - G[1, 1, 1, 0, -0, -2, 1, 0, 0, 0], G[1,1,1,0,0,-2,1,0,0,0] - x}";
    assert_eq!(solved("Q", long), "{G[1,1,1,0,0,-2,3] -> x, G[1,1,1,0,0,-2,1,0,0,0] -> x}");
}

#[test]
fn bad_text_is_refused_with_its_place() {
    for (text, start) in [
        (
            "{G[1],\n G[2]*G[3]}",
            "line 2, column 7: this term is not linear: the unknown `G[3]` multiplies `G[2]`",
        ),
        (
            "{(d + t)*G[1]}",
            "line 1, column 7: this term is not linear: the unknown `t` multiplies `G[1]`; if it is a parameter",
        ),
        ("{G[1]/(d + t)}", "line 1, column 12: this term is not linear: the unknown `t` multiplies"),
        (
            "{G[1] + d/(1 + t)}",
            "line 1, column 16: this term is not linear: the unknown `t` is in a denominator",
        ),
        (
            "{1 + G[1]^2}",
            "line 1, column 6: this term is not linear: the unknown `G[1]` is raised to a power",
        ),
        ("{2^-G[1]}", "line 1, column 5: this term is not linear: the unknown `G[1]` is in an exponent"),
        ("{G[1] + G[2]/(d - d)}", "line 1, column 1"),
        ("{G[1] + Sqrt[2]}", "line 1, column 14: the exponent 1/2 asks for the square root"),
        ("{G[1] + den(G[2])}", "line 1, column"),
        ("{G[1] − 2}", "line 1, column 7: write the operators between terms in ASCII"),
        ("{G[1 + 1]}", "line 1, column 2: expected an unknown"),
        ("{G(1)(2)}", "line 1, column 2: write all indices"),
        ("{G[1] + (d, G[2]}", "line 1, column 9: this bracket is never closed"),
        ("{G[1] + }", "line 1, column 8"),
        ("{x == y == 1}", "line 1, column"),
        ("\n{G[1], G[2]", "line 2, column 1: this list is never closed"),
        ("{G[1]} G[2]", "line 1, column 8: expected the end of the file"),
        ("{G[1] (* open}", "line 1, column 7: this `(*` begins a comment"),
        ("x + y == 1\nx - y == 0", "line 1, column 1: expected a line `unknown*(coefficient)`"),
        ("{x == 1,\n\n False}", "line 3, equation 2: this contradicts"),
    ] {
        let message = solved("Frac(Z[d])", text);
        assert!(message.starts_with(start), "{text}: {message}");
    }
    let deep = format!("{{{}x{}}}", "(".repeat(100), ")".repeat(100));
    assert!(solved("Q", &deep).contains("nested deeper"));
}

#[test]
fn lists_of_unknowns_and_their_default_order() {
    let names =
        read_unknowns("{G[1, 1, -1],\nG[2,1,0], G[0,1,1], G[1,1,1], x, G[1,1,0]}".as_bytes()).unwrap();
    assert_eq!(laporta_order(&names), ["G[1,1,1]", "G[0,1,1]", "G[2,1,0]", "G[1,1,-1]", "G[1,1,0]", "x"]);
    assert_eq!(read_unknowns("T[1, 0] # first\n\n17\n".as_bytes()).unwrap(), ["T[1,0]", "w[17]"]);
    let error = read_unknowns("{G[1],\n 2*G[2]}".as_bytes()).unwrap_err().to_string();
    assert!(error.starts_with("line 2, column 2: expected one unknown"), "{error}");
}
