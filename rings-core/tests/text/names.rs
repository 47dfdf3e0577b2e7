use rings_core::text::parse;
use rings_core::{DynRing, MonomialOrder, Ring, VariableList};

use super::files::read;
use super::{assert_prints, assert_refused, run, warnings};

#[test]
fn every_spelling_of_a_subscripted_name_is_one_variable() {
    for text in [
        "G[1,-2]",
        "G[1, -2]",
        "G(1,-2)",
        "G(1)(-2)",
        "G[1][-2]",
        "G[[1,-2]]",
        "G[01,\n-2]",
        "Subscript[G, 1, -2]",
    ] {
        assert_prints(&format!("3*{text}^2 - 1"), "3*G[1,-2]^2 - 1");
        assert_prints(&format!("ring Q[G[1,-2],G[1,2]]; {text}/2"), "1/2*G[1,-2]");
    }
    assert_prints("p_(1,2) + p_{1,2} + p_(2,1) + p_{3} + p_3", "2*p_3 + 2*p_(1,2) + p_(2,1)");
    assert_prints("x(1)(1)*x(2)(2) - x(1)(2)*x(2)(1)", "-x[1,2]*x[2,1] + x[1,1]*x[2,2]");
    assert_prints("nterms(m[1,12] + m[11,2] + m[112] + m1[12] + m[1,1,2] + m[-112])", "6");
    assert_prints("x(1)(y + 1)", "x1*y + x1");
    assert_prints("ring Z[x]; x(-1)", "-x");
    assert_refused("ring Z[x1]; x(1)(2)", "unknown function `x`");
    assert_refused("x[1](2)", "one kind of bracket");
    assert_refused("ring Z[x]; x(1)(2)", "ambiguous");
    assert_refused("ring Z[m[1,1]]; m[1,2]", "unknown name `m[1,2]`");
    assert_eq!(read("", "x1 + 2*x[1]"), "x1 + 2*x[1]");
    assert_eq!(read("Z[x1,x[1],y10]", "x(1) + 2*y(10)^2 + y[10]"), "2*y10^2 + x[1] + y10");
    assert!(read("Z[x1]", "x(1)(2)").contains("unknown name `x[1,2]`"));
}

#[test]
fn subscripted_names_work_wherever_names_do() {
    assert_prints(
        "ring Frac(Z[m[1..2,-1..0]]); f = m[1,-1]^2/m[2,0]; [f, diff(f, m[1,-1]), degree(f, m[1,-1])]",
        "[m[1,-1]^2/m[2,0], 2*m[1,-1]/m[2,0], 2]",
    );
    assert_prints("f = u[1,2]^2 + u[1]; f - u[1] + u[1,2]", "u[1,2]^2 + u[1,2]");
    assert_prints("r = [[1, 2], [3, 4]]; r[1][0]", "3");
    for (text, printed) in [
        ("Z[x(1..2)(0..1)]", "Z[x[1,0],x[1,1],x[2,0],x[2,1]]"),
        ("Z[x[3]..x[1], y1..y2]", "Z[x[3],x[2],x[1],y1,y2]"),
        ("Q[p_(1,2), p_(3), %pi, p.q][G[-1]; lex]", "Q[p_(1,2),p_3,%pi,p.q][G[-1]; lex]"),
    ] {
        let ring: DynRing = text.parse().unwrap();
        assert_eq!((ring.to_string().as_str(), &printed.parse().unwrap()), (printed, &ring));
        let sum = ring.sum(ring.symbols().into_iter().map(|(_, symbol)| symbol));
        let f = ring.pow(&ring.sub(&sum, &ring.one()), 3);
        assert_eq!(parse(&ring, &ring.display(&f).to_string()).unwrap(), f);
    }
    assert_refused("ring Z[m[1..200,1..200]]", "limit");
    assert_refused("ring Z[x[1]..y[3]]", "range");
}

#[test]
fn a_name_is_valid_only_if_it_reads_back() {
    let is_valid = |name: &str| VariableList::new([name], MonomialOrder::Lex).is_ok();
    for name in ["m[1,-2]", "x[0]", "p_(1,2)", "p_(-1)", "%i", "%r12", "p1.q"] {
        assert!(is_valid(name), "{name}");
    }
    for name in [
        "m[1, 2]", "m[]", "m[01]", "m[-0]", "m[1", "m[1]x", "m(1,2)", "p_(1)", "p_[1,2]", "%x", "p.1", "p.",
        "[1]",
    ] {
        assert!(!is_valid(name), "{name}");
    }
}

#[test]
fn a_function_is_never_a_variable() {
    for text in [
        "log(2)",
        "Log[2]",
        "log[2]",
        "exp (1)",
        "sin x",
        "Zeta[3]",
        "zeta(3)",
        "PolyLog[2, 1]",
        "Binomial[5,2]",
        "GCD[4, 6]",
        "isprime(7)",
        "fac_(3)",
        "O(1)",
        "gen(2)",
        "Cos[x]",
    ] {
        assert_refused(&format!("x + {text}"), "unknown function");
        assert!(read("", format!("x + {text}")).contains("unknown function"), "{text}");
    }
    assert_refused("factr(12)", "did you mean `factor`?");
    assert_refused("log2 + log(2)", "`log` is a function");
    assert_prints("beta(1) + gamma[2] + gamma (x + 1) + num[1]", "gamma*x + beta1 + gamma + gamma2 + num1");
    assert_prints("ring Z[zeta3]; zeta(3)", "zeta3");
    assert!(warnings("foo(3)").contains("`foo(3)` is taken for a variable"));
}

#[test]
fn a_constant_that_becomes_a_variable_gets_a_warning() {
    for name in ["I", "i_", "%i", "Pi", "%pi", "pi_"] {
        assert_prints(&format!("{name}^2"), &format!("{name}^2"));
        assert!(warnings(&format!("x/{name}")).starts_with(&format!("`{name}` is taken for a variable")));
        assert_eq!(warnings(&format!("ring Z[{name}]\n{name}")), "");
    }
    assert_eq!(warnings("I = [x]\nI[0] + i"), "");
    assert_eq!(warnings("I\nx"), "");
    assert_prints(r"ring Q(i)[x]; [I, i_, %i*x, \[ImaginaryI]^2]", "[i, i, i*x, -1]");
    assert_refused("ring Q[i]; I", "`Q(i)`");
}

#[test]
fn singulars_short_form_is_not_misread() {
    assert_refused("ring Zp(32003)[d,e]; 4e2+d", "`4*e^2`");
    assert_refused("4e2+e", "ambiguous");
    assert_prints("ring Q[e]; 4.0e2*e", "400*e");
    for text in ["4e2+d", "3x2y-y3"] {
        assert!(warnings(text).contains("short = 0"), "{text}");
    }
    assert_eq!(warnings("2x+1"), "");
}

#[test]
fn mathematicas_letters_stay_distinct() {
    let letters =
        ["Epsilon", "CurlyEpsilon", "Phi", "CurlyPhi", "ScriptL", "ScriptCapitalL", "GothicG", "FormalX"];
    let sum = letters.map(|name| format!("\\[{name}]")).join(" + ");
    assert_prints(&format!("nterms({sum})"), "8");
    let printed = run(&sum).unwrap();
    assert_prints(&printed, &printed);
    assert_prints(r"latex(\[CurlyEpsilon]1*\[ScriptCapitalL])", r"\varepsilon_{1} \mathcal{L}");
}

#[test]
fn latex_tells_the_names_of_a_ring_apart() {
    assert_prints("latex(x_1)", "x_{1}");
    assert_prints("latex(x1 + x_1)", r"x_{1} + \mathtt{x\_1}");
    assert_prints("ring Z[alpha,α]; latex(alpha); latex(α)", "\\mathtt{alpha}\n\\alpha");
    assert_prints("latex(G[1,-1]^2*p_(1,2))", "G_{1,-1}^{2} p_{1,2}");
}

#[test]
fn roots_are_read_where_the_ring_has_them() {
    assert_prints("[Sqrt[4], (9/4)^(-3/2), 8^(1/3), 4^(2/2)]", "[2, 8/27, 2, 4]");
    let tower = "Ext(Ext(Q(i), a, a^2 - 2), b, b^2 + 3)";
    for (text, value) in
        [("sqrt(8)", "2*a"), ("Sqrt[-2]", "i*a"), ("3^(1/2)", "-i*b"), ("sqrt_(-1/6)", "a*b/6")]
    {
        assert_eq!(read(tower, text), read(tower, value), "{text}");
    }
    assert_eq!(read(tower, "sqrt(2)*sqrt(3) - sqrt(6)"), "0");
    assert_eq!(read("Ext(Frac(Q[s]), r, r^2 - s)", "Sqrt[4*s]"), "2*r");
    for (ring, text) in [
        ("", "1671^(1/2)"),
        ("Q[x]", "Sqrt[x^2]"),
        (tower, "sqrt(5)"),
        ("Zp(7)", "sqrt(4)"),
        ("Q", "(-8)^(1/3)"),
    ] {
        assert!(read(ring, text).contains("which no generator of"), "{text}");
    }
}
