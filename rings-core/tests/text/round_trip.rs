use rings_core::text::{Interpreter, latex, parse};
use rings_core::{Control, DynRing, Integers, Random, Ring, Univariate};

const RINGS: &[&str] = &[
    "Z",
    "Q",
    "Zi",
    "Zn(6)[x,y]",
    "Zp(2)[x,y,z; lex]",
    "Zp(170141183460469231731687303715884105727)[x]",
    "Z[x1,x2,x10; grlex]",
    "Q[α,e,E]",
    "GF(3,4)[x,y]",
    "GF(2,100,a)[x]",
    "Q(i)[x]",
    "Zi[x]",
    "Ext(Q, a, a^3 - 2)[x,y]",
    "Z[x,y][z]",
    "Q[x,y]/(x^2 - 2, x*y - 1)",
    "Frac(Z[x,y])",
    "Frac(Q[x])",
    "Frac(Zp(3)[a])[x,y]",
    "Frac(Frac(Z[a])[x])",
];

#[test]
fn what_is_printed_reads_back() {
    let mut random = Random::new(7);
    for notation in RINGS {
        let ring: DynRing = notation.parse().unwrap();
        assert_eq!(ring.to_string().parse(), Ok(ring.clone()));
        for _ in 0..25 {
            let a = ring.random(&mut random);
            let text = ring.display(&a).to_string();
            assert_eq!(parse(&ring, &text).as_ref(), Ok(&a), "{text} in {ring}");
            // A space that is not ASCII keeps every term off the quick path.
            let slow = text.replace(' ', "\u{a0}").replace('*', "·") + "\u{a0}";
            assert_eq!(parse(&ring, &slow).as_ref(), Ok(&a), "{slow} in {ring}");
            assert!(!latex(&ring, &a).contains(r"\text"), "{text} in {ring}");
        }
    }
}

#[test]
fn dense_polynomials_are_read_through_sparse_ones() {
    let ring = Univariate::new(Integers, "x").unwrap();
    assert_eq!(parse(&ring, "1 + x^2 - 3").unwrap().coefficients(), [-2, 0, 1].map(Into::into));
    assert!(parse(&ring, "x^4000000000").is_err());
}

/// The quick path and the general one must accept the same texts, with the same values.
#[test]
fn random_token_soup_never_panics_and_both_paths_agree() {
    let tokens = [
        "x", "y", "2", "3", "0", "10", "+", "-", "*", "*", "/", "^2", "**3", "^", "(", ")", " ", "\n", ".",
        ",", "[", "]", "e", "²", "\\", "#", "\"", "=", "gcd(", ";",
    ];
    let mut random = Random::new(3);
    let rings =
        ["Q[x,y]", "Z[x,y]", "GF(3,2,y)[x]", "Frac(Z[x,y])"].map(|ring| ring.parse::<DynRing>().unwrap());
    let mut accepted = 0;
    for round in 0..20_000 {
        let (ring, choices) = (&rings[round % 4], if round % 3 == 0 { tokens.len() } else { 18 } as u64);
        let text: String = (0..=random.below(7)).map(|_| tokens[random.below(choices) as usize]).collect();
        if text.matches('^').count() + text.matches("**").count() > 1 {
            continue;
        }
        // The quick path stops at a zero-width space, which here ends every term.
        let general = ["+", "-", ")", "]", ",", ";"]
            .iter()
            .fold(text.clone(), |text, sign| text.replace(sign, &format!("\u{200b}{sign}")))
            + "\u{200b}";
        let value = parse(ring, &text).ok();
        if !["e+", "e-", "*)", "\\"].iter().any(|split| text.contains(split)) {
            assert_eq!(value, parse(ring, &general).ok(), "{text:?} in {ring}");
        }
        accepted += usize::from(value.is_some());
        assert!(Control::new().run(|| Interpreter::new().execute(text.as_str())).is_ok());
    }
    assert!(accepted > 1000);
}
