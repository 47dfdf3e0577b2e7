use std::time::Duration;

use super::{assert_prints, assert_refused};
use rings_core::text::Interpreter;
use rings_core::{Control, Error};

#[test]
fn statements_end_at_line_ends_and_semicolons_outside_brackets() {
    assert_prints(
        "ring Z[x,y; lex]; f = y^2 + x # (\r\n\r\n[f, # one\n\n 2]; ;f \\\n - x\rring",
        "[x + y^2, 2]\ny^2\nZ[x,y; lex]",
    );
    assert_prints("\"a;#(\"", "a;#(");
}

#[test]
fn errors_give_line_column_caret_and_the_nearest_name() {
    let error = assert_refused("ring Z[α,y]\n\ntotal = α; α + totl", "did you mean `total`?");
    assert_eq!((error.line(), error.column(), error.excerpt()), (3, 16, " α + totl\n     ^^^^"));
    let error = assert_refused("1\r\n[1,\r\n  gdc(2, 4)]", "did you mean `gcd`?");
    assert_eq!((error.line(), error.column()), (3, 3));
    let error = assert_refused(&format!("ring Z\n{0}? + {0}1", "1 + ".repeat(1000)), "`?`");
    assert!(error.column() == 4001 && error.excerpt().len() < 130);
}

#[test]
fn misuse_of_functions_and_values_names_the_cause() {
    for (statement, cause) in [
        ("gcd()", "too few arguments for `gcd(f, g, ...)`"),
        ("factor(x, y)", "too many"),
        ("factor", "is a function"),
        ("factor([x])", "not a list"),
        ("diff(x, x + 1)", "not a variable"),
        ("subs(x, t = 1)", "not a free variable"),
        ("subs(x, x = 1, x = 2)", "twice"),
        ("subs(x, 1)", "replacement"),
        ("gcd(x = 1)", "takes no `=`"),
        ("[x][1]", "out of range"),
        ("[x] + 1", "not a list"),
        ("x = 1", "belongs to the ring"),
        ("f = x; f(2)", "`subs(f, x = ...)`"),
        ("interpolate([1, 1], [2, 3], x)", "distinct"),
        ("help gdc", "`gcd`"),
        ("read(\"no such file\")", "cannot read"),
    ] {
        assert_refused(&format!("ring GF(3,2)[x,y]\n{statement}"), cause);
    }
    assert!(
        Interpreter::new().execute("read(\"Cargo.toml\")").unwrap_err().to_string().contains("may not read")
    );
}

#[test]
fn the_ring_is_inferred_from_names_and_divisions() {
    assert_prints("x10 + x2 + y + x", "x + x2 + x10 + y");
    assert_prints("gcd(4*x, 6*x); gcd(4*x, 6*x/1)", "2*x\nx");
    assert_prints("factor(12); 2^-1; 0.5*x", "2^2*3\n1/2\n1/2*x");
    assert_prints("f = x^2 - 1; g = f/(y + 1); g*(y + 1) + z; f/(x - 1)", "x^2 + z - 1\nx + 1");
    assert_prints("xgcd(2*x, x + 1)", "[1, -1/2, 1]");
    assert_prints("x(x + 1); x(1) + x(2)", "x^2 + x\nx1 + x2");
    assert_refused("sin(x)", "unknown function `sin`");
    assert_refused("f = x + 1; x = 2; f + x", "both a named value and a variable");
}

#[test]
fn named_values_follow_a_change_of_ring() {
    assert_prints("ring Q[x]; f = x/2 + 8; ring Zp(7)[y,x]; f + y", "y + 4*x + 1");
    assert_refused("ring Z[x]; f = x; ring Z[y]; f + y", "element of Z[x] is not one of Z[y]");
    assert_prints(
        "ring Z[x]; f = 8*x + 7; L = [[f]]; F = factor(f*(x + 9)); n = 8; ring Zp(7)[x]; f; L; latex(f); F; x^n",
        "x\n[[x]]\nx\n(x + 2)*x\nx^8",
    );
    assert_prints("f = factor(7*x); ring Zp(7)[x]; f", "0");
    assert_prints("ring Z[x,y]; L = [x, y]; ring Z[y]; L[1]", "y");
    assert_refused("ring Z[x]; f = x; ring Z[y]; f", "is not one of Z[y]");
}

#[test]
fn the_last_value_printed_has_a_name() {
    assert_prints("x + 1; f = 2; %^2; [%, y]; %[1]", "x + 1\nx^2 + 2*x + 1\n[x^2 + 2*x + 1, y]\ny");
    assert_prints("8; ring Zp(7); ring; %", "8\nZp(7)\n1");
    assert_refused("%", "none has been");
    assert_refused("1; x % y", "not `%`");
}

#[test]
fn variables_of_inner_rings_can_be_used() {
    assert_prints(
        "ring Z[x,y][z]; f = x^2*z + y; [diff(f, x), degree(f, x), subs(f, x = z, z = y)]",
        "[2*x*z, 2, y*z^2 + y]",
    );
    assert_prints(
        "ring Frac(Z[x,y]); subs([x/y, x + y], x = 1/y); degree(x^2/y, x)",
        "[1/y^2, (y^2 + 1)/y]\n2",
    );
    assert_refused("ring Frac(Z[x]); subs(1/x, x = 0)", "zero");
    assert_prints("ring Q[x,y]/(x^2 - y); [nterms(x^3 + 1), degree(x^3)]", "[2, 2]");
    assert_prints("ring Z[x,y]; interpolate([0, y], [1, y^2 + 1], x)", "x*y + 1");
    assert_prints("ring Z[x]; [degree(0), diff(x^3, x, 2), diff(x, x, 4000000000)]", "[-1, 6*x, 0]");
}

#[test]
fn a_failed_statement_changes_nothing() {
    let mut interpreter = Interpreter::new();
    interpreter.execute("f = x + 1").unwrap();
    assert!(interpreter.execute("f = f/0").is_err() && interpreter.execute("ring Zp(4)").is_err());
    let late = Control::new().timeout(Duration::ZERO);
    assert_eq!(
        late.run(|| interpreter.execute(format!("f = {}1", "1 + ".repeat(100)))),
        Ok(Err(Error::TimedOut))
    );
    assert_eq!(interpreter.execute("f").unwrap().unwrap().to_string(), "x + 1");
}

#[test]
fn latex_covers_every_answer_and_keeps_text_as_text() {
    for (value, expected) in [
        ("(x + 1)^2/(2*y_max)", r"\frac{x^{2} + 2 x + 1}{2 y_{\mathit{max}}}"),
        ("-Ω*mu2", r"-\mu_{2} \Omega"),
        ("factor(-12)", r"-2^{2} \cdot 3"),
        ("squarefree(3*(x + 1)^2)", r"3 \left(x + 1\right)^{2}"),
        ("[[1, x], [2, 3]]", r"\begin{pmatrix} 1 & x \\ 2 & 3 \end{pmatrix}"),
        (r#"[is_prime(2), "\in_"]"#, r"\left[\text{true}, \text{\textbackslash{}in\_}\right]"),
    ] {
        assert_prints(&format!("latex({value})"), expected);
    }
}

#[test]
fn any_variable_of_a_nested_ring_can_be_eliminated() {
    assert_prints("ring Z[a][x]; resultant(a^2 - x, a - x, a)", "x^2 - x");
    assert_prints("ring Frac(Z[a])[x]; discriminant(a^2*x + a + 1/2, a)", "-2*x + 1");
    assert_prints("ring Frac(Q[a][x]); sum(apart(1/(a^2 - x^2), a)) - 1/(a^2 - x^2)", "0");
    for ring in ["Frac(Frac(Z[a,x]))", "Frac(Frac(Z[a]))[x]", "Frac(Z)[a][x]"] {
        assert_prints(&format!("ring {ring}; resultant(a^2 - x, a - x, a)"), "x^2 - x");
    }
    assert_prints("ring Frac(Frac(Z[x])); length(apart(1/(x^2 - 1), x))", "2");
    assert_prints("ring Frac(Q[a][x]); length(apart(1/(a^2 - x^2), a))", "2");
}

#[test]
fn weights_are_integers_in_every_ring() {
    assert_prints("ring Zp(2)[x,y]; groebner_weighted([x^2 + y, x*y + 1], 1, 4)", "[x^3 + 1, x^2 + y]");
    assert_refused("ring Q[x,y]; groebner_weighted([x], 1)", "1 weights");
    assert_refused("ring Q[x,y]; groebner_blocks([x], 1, 2)", "blocks cover 3");
    assert_refused("ring Q[x]; remainder_sequence(x, x, \"fast\")", "expected \"euclidean\"");
}
