use super::{assert_prints, assert_refused, run};
use rings_core::text::parse;
use rings_core::{DynRing, Error, Integer, Random, Result, Ring, Zp64};

#[test]
fn spellings_of_one_value_agree() {
    for text in [
        "x^2/4 - 2*y",
        "0.25x**2 - 2y",
        "x²·7⁰/4 − 2×y",
        "(1/4)*x^2 + (-2)*y",
        "(2*x*(x))/8 + (1 - 3)*y + (1 + x)*y - (x + 1)*y",
        "+ x x/2/2\u{a0}-- -2 y",
        "25e-2*x^{2} - 2*y (* a comment *)",
        "2.5*^-1*x^2^1 + y*-2",
        "2.500 E-1*x^(3 - 1) - 0\\\n  2*y",
        "Rational(1, 4)*x^2 - Mod(2, 0)*y",
        "-(2y - (x/2)^2) # a comment",
    ] {
        assert_prints(&format!("ring Q[x,y]\n{text}"), "1/4*x^2 - 2*y");
    }
    assert_prints("ring Z[α,x1]\n\\[Alpha] + α + x₁ + x(1) + x[1]", "2*α + 3*x1");
    assert_prints("ring Q(i)\n(1 + I)^2", "2*i");
}

#[test]
fn powers_bind_tighter_than_signs_and_to_the_right() {
    assert_prints(
        "ring Q\n[-2^2, 2^3^2, 2^-2, 2^-1^2, (-2)^2, 0^0, 2⁻¹, 6/2*3]",
        "[-4, 512, 1/4, 1/2, 4, 1, 1/2, 9]",
    );
    assert_prints("ring Zp(7)[x]\n[x^8, 8*x^(7 + 1), 3^(10^30)]", "[x^8, x^8, 4]");
    assert_prints("ring Z[x]\nn = 3\n[x^n, x^degree(x^2)]", "[x^3, x^2]");
    assert_refused("ring Zp(7)[x]\nn = 8\nx^n", "must be an integer");
}

#[test]
fn ambiguous_text_is_refused_at_its_place() {
    for (text, cause, marked) in [
        ("1,5*x", "comma between digits", ","),
        ("1 000*x", "operator is missing", "000"),
        ("1 + xy", "write `x*y`", "xy"),
        ("3x2y", "`x^2*y`", "x2y"),
        ("2e+1", "ambiguous", "2e+1"),
        ("x(1)", "ambiguous", "x(1)"),
        ("(x + 1\ny)", "between this line", "y"),
        ("x + (y", "never closed", "("),
        ("x + y)", "not `)`", ")"),
        ("x +", "text ends", ""),
        ("x^y", "exponent", "y"),
        ("x^(1/2)", "exponent", "/"),
        ("(x + 1)/0", "division by zero", "/"),
        ("x $ y", "U+0024", "$"),
        ("Mod(1, 7)*x", "modulus `7`", "7"),
        ("x^4294967295*x", "overflow", "*"),
        ("(x + y + 1)^1000000000", "limit", "(x + y + 1)^1000000000"),
        ("1e99999999999999", "limit", "1e99999999999999"),
    ] {
        let ring: DynRing = if text.starts_with("2e") { "Q[e]" } else { "Q[x,y]" }.parse().unwrap();
        let Err(Error::Parse(error)) = parse(&ring, text) else { panic!("{text} is accepted") };
        assert!(error.to_string().contains(cause), "{text}: {error}");
        assert_eq!(&text[error.span()], marked, "{text}");
    }
}

#[test]
fn bad_rings_are_refused_at_their_place() {
    for (text, cause, marked) in [
        ("Zp(3*5)[x]", "prime", "3*5"),
        ("GF(17,0)", "degree", "0"),
        ("Q[x,y,x]", "twice", "x"),
        ("GF(17,3)[x,t]", "twice", "t"),
        ("Ext(Q, a, a^2 - 1)", "reducible", "a^2 - 1"),
        ("Frac(Zn(6))", "domain", "Zn(6)"),
        ("Z[x; dp]", "unknown order", "dp"),
        ("Fracs(Z)", "`Frac`", "Fracs"),
        ("Q(x)", "Frac(Z[x])", "x"),
        ("Z[]", "variable", "]"),
    ] {
        let Err(Error::Parse(error)) = text.parse::<DynRing>() else { panic!("{text} is accepted") };
        assert!(error.to_string().contains(cause), "{text}: {error}");
        assert_eq!(&text[error.span()], marked, "{text}");
    }
}

#[test]
fn nesting_is_bounded_and_costs_little_stack() {
    let nest = |open: &str, close: &str, depth| format!("{}1{}", open.repeat(depth), close.repeat(depth));
    assert_prints(&format!("ring Zp(7)\n{}", nest("(1 + 1*", ")", 10_000)), "5");
    assert_prints(&nest("-", "", 100_000), "1");
    assert_prints(&nest("gcd(1, ", ")", 64), "1");
    for (open, close) in [("(", ")"), ("[", "]"), ("1^", ""), ("gcd(", ")"), ("1^(", ")"), ("Mod(0,", ")")] {
        assert_refused(&nest(open, close, 100_000), "nested deeper");
    }
    assert_refused(&format!("ring {}", "Frac(".repeat(100_000)), "nested deeper");
    assert_refused(&format!("a = 1{}", "\na = [a]".repeat(100)), "nested deeper");
}

#[test]
fn digits_are_read_on_both_sides_of_each_threshold() {
    let mut random = Random::new(1);
    for length in [1, 18, 19, 20, 38, 39, 200, 4096, 4097, 9000] {
        let digits: String = (0..length).map(|_| char::from(b'0' + random.below(10) as u8)).collect();
        let expected = digits.parse::<num_bigint::BigInt>().unwrap();
        assert_eq!(parse(&rings_core::Integers, &digits), Ok(Integer::from(expected)));
    }
}

/// `Zp(7)` as a user would write it, with a name for 3.
#[derive(Clone, Debug, PartialEq)]
struct Week(Zp64);

impl std::fmt::Display for Week {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Week")
    }
}

impl Ring for Week {
    type Elem = u64;

    fn from_integer(&self, n: &Integer) -> u64 {
        self.0.from_integer(n)
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.0.add(a, b)
    }

    fn neg(&self, a: &u64) -> u64 {
        self.0.neg(a)
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.0.mul(a, b)
    }

    fn div(&self, a: &u64, b: &u64) -> Result<u64> {
        self.0.div(a, b)
    }

    fn characteristic(&self) -> Integer {
        7.into()
    }

    fn random(&self, random: &mut Random) -> u64 {
        self.0.random(random)
    }

    fn write(&self, a: &u64, out: &mut dyn std::fmt::Write) -> std::fmt::Result {
        write!(out, "{a}")
    }

    fn symbols(&self) -> Vec<(String, u64)> {
        vec![("wed".into(), 3)]
    }
}

#[test]
fn a_users_ring_is_read_through_its_symbols() {
    let ring = rings_core::Multivariate::new(Week(Zp64::new(7).unwrap()), ["x"]).unwrap();
    let f = parse(&ring, "(x + wed)^(3 + 4) / 2").unwrap();
    assert_eq!(ring.display(&f).to_string(), "4*x^7 + 5");
    assert!(parse(&ring, "wde").unwrap_err().to_string().contains("did you mean `wed`?"));
    assert_eq!(rings_core::text::parse_list(&ring, "I[1]=(x+wed)^7/2\nI[2]=0"), Ok(vec![f, ring.zero()]));
}

#[test]
fn sums_in_brackets_read_as_their_products_in_flat_and_nested_rings() {
    // A power of 1 keeps a bracket from the quick reader.
    let texts = [
        "(x + 1)@*y^2 - (x^2 - 2*z)@*y + 5",
        "-2*x*((z + 1)@*y - (3)*(z^2 + z)@)@*x^3 + y*(1 + 2)@",
        "(x + y)@*(x - y)@ - (x + z)@^2 + (y - y)@",
        "1 + x*(1 + y*(1 + z*(1 + x*(1 + y*(1 + z*(1 + x*(1 + y*(1 + z*(1 + x*(y + 1)@)@)@)@)@)@)@)@)@)@",
        "(x^4000000000 + y)@*z + (x + 2y)@*z",
    ];
    let rings = [
        "Z[x,y,z]",
        "Zp(2)[x][y][z]",
        "GF(3,2)[x,y][z]",
        "Q[z][x,y; lex]",
        "Frac(Z[x])[y,z]",
        "Frac(Q[x][y])[z]",
    ];
    for (ring, text) in rings.into_iter().flat_map(|ring| texts.map(|text| (ring, text))) {
        let general = run(&format!("ring {ring}; {}", text.replace("@^", "^").replace('@', "^1"))).unwrap();
        assert_prints(&format!("ring {ring}; {}", text.replace('@', "")), &general);
        assert_prints(&format!("ring {ring}; {general}"), &general);
    }
    assert_prints("ring Z[x][y]; 3*y*(x + y) + x*y", "3*y^2 + 4*x*y");
    assert_refused("ring Z[x,y]; x + y*(x + 1)/2", "not exact");
    assert_refused("ring Z[x,y]; x^4000000000*(y + x^4000000000)", "overflow");
    assert_refused("ring Z[x,y]; x + y*(x + , y)", "expected");
}

#[test]
fn long_sums_and_products_of_fractions_keep_their_order_of_operations() {
    assert_prints("ring Frac(Z[x]); 1/x*(x + 1)*(x + 2)*-(x + 3)/(x + 1)*x*(x + 3)^-1*(2)", "-2*x - 4");
    assert_prints(
        "ring Frac(Z[x]); 1/(x*(x + 1)) + 1/((x + 1)*(x + 2)) + 1/((x + 2)*(x + 3)) + 1/(x + 3)",
        "1/x",
    );
    assert_prints("ring Frac(Z[x]); (1/x)*(x^2)^1*(2)^1*[1, x]*3", "[6*x, 6*x^2]");
}
