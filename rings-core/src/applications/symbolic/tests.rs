use crate::{DynRing, Error, Random, Ring, Value, text};

fn ring(notation: &str) -> DynRing {
    notation.parse().unwrap()
}

fn read<const N: usize>(ring: &DynRing, texts: [&str; N]) -> [Value; N] {
    texts.map(|text| text::parse(ring, text).unwrap())
}

const NESTINGS: [&str; 8] = [
    "Z[a,x]",
    "Z[a][x]",
    "Q[x][a]",
    "Frac(Z[a])[x]",
    "Frac(Z[a][x])",
    "Frac(Frac(Zp(3)[a])[x])",
    "GF(2,2)[a][x]",
    "Frac(Q(i)[x])[a]",
];

#[test]
fn every_nesting_gives_the_same_answers() {
    for ring in NESTINGS.map(ring) {
        let [f, g, a, x] = read(&ring, ["a^2*x^3 + a*x + 1", "a - x", "a", "x"]);
        let is =
            |found: crate::Result<Value>, text| assert_eq!([found.unwrap()], read(&ring, [text]), "{ring}");
        assert_eq!([ring.degree_in(&f, "a"), ring.degree_in(&f, "x")], [Ok(Some(2)), Ok(Some(3))]);
        is(ring.derivative(&f, "a"), "2a*x^3 + x");
        is(ring.nth_derivative(&f, "x", 2), "6a^2*x");
        is(ring.coefficient_in(&f, "a", 2), "x^3");
        is(ring.coefficient_in(&f, "x", 1), "a");
        is(ring.substitute(&f, &[("a", x.clone()), ("x", a.clone())]), "x^2*a^3 + a*x + 1");
        is(ring.resultant(&g, &f, "a"), "x^5 + x^2 + 1");
        is(ring.discriminant(&f, "a"), "x^2 - 4x^3");
        is(ring.interpolate(&read(&ring, ["0", "1"]), &[x, ring.one()], "a"), "x + a - a*x");
        assert!(matches!(ring.derivative(&f, "y"), Err(Error::InvalidArgument(_))));
    }
}

#[test]
fn a_fraction_among_the_coefficients_may_move_to_the_outer_field() {
    let ring = ring("Frac(Frac(Z[a])[x])");
    let [f, x, expected] = read(&ring, ["x^2 + 1/a", "x", "x^2 + 1/x"]);
    assert_eq!(ring.substitute(&f, &[("a", x)]), Ok(expected));
    assert!(ring.substitute(&f, &[("a", ring.zero())]).is_err());
}

#[test]
fn divisibility_agrees_with_a_search_in_finite_rings() {
    for ring in ["Zn(12)", "Zn(8)", "Zp(2)[x]/(x^3 + x^2)", "Zp(3)[x,y]/(x^2, y)"].map(ring) {
        let all: Vec<Value> = ring.elements().unwrap().collect();
        for (g, f) in all.iter().flat_map(|g| all.iter().map(move |f| (g, f))) {
            assert_eq!(ring.divides(g, f), Ok(all.iter().any(|q| ring.mul(q, g) == *f)), "{ring}");
        }
    }
}

#[test]
fn divisibility_that_is_not_decided_is_no_refusal() {
    let ring = ring("Zn(6)[x]");
    let [two, even, g, monic] = read(&ring, ["2", "4x + 2", "2x + 3", "x + 1"]);
    assert_eq!([ring.divides(&two, &even), ring.divides(&two, &g)], [Ok(true), Ok(false)]);
    assert_eq!(ring.divides(&monic, &g), Ok(false));
    // 3 = 3*(2x + 3), although its degree is lower.
    assert!(matches!(ring.divides(&g, &ring.from_i64(3)), Ok(true) | Err(Error::Unsupported(_))));
}

#[test]
fn interpolation_across_a_zero_divisor_is_unsupported() {
    let ring = ring("Zn(6)[x]");
    let [points, values, near] = [["0", "2"], ["3", "1"], ["0", "5"]].map(|texts| read(&ring, texts));
    assert!(matches!(ring.interpolate(&points, &values, "x"), Err(Error::Unsupported(_))));
    assert_eq!([ring.interpolate(&near, &values, "x").unwrap()], read(&ring, ["2x + 3"]));
}

#[test]
fn squares_have_roots_and_their_multiples_by_a_nonsquare_have_none() {
    let random = &mut Random::new(1);
    for (notation, nonsquare) in [
        ("Z", "-1"),
        ("Q", "1/2"),
        ("Zi", "i"),
        ("Zp(3)", "2"),
        ("Ext(Q, a, a^2 - 2)", "a"),
        ("Z[x,y]", "2"),
        ("Zp(2)[x,y]", "x"),
        ("GF(3,2)[x]", "x^3"),
        ("Frac(Z[x])", "1/x"),
        ("Frac(Zi[x])", "i"),
        ("Frac(Zp(2)[a])[x]", "x^2 + a"),
    ] {
        let ring = ring(notation);
        let [nonsquare] = read(&ring, [nonsquare]);
        for a in (0..6).map(|_| ring.random(random)).chain([ring.zero(), ring.one()]) {
            let square = ring.mul(&a, &a);
            let root = ring.square_root(&square).unwrap().expect(notation);
            assert!(root == a || root == ring.neg(&a), "{ring}");
            assert_eq!(ring.square_root(&ring.mul(&square, &nonsquare)).unwrap().is_some(), ring.is_zero(&a));
        }
    }
    assert!(matches!(ring("Zn(8)").square_root(&ring("Zn(8)").one()), Err(Error::Unsupported(_))));
}

#[test]
fn each_element_has_one_encoding() {
    let tower = "Ext(GF(2,2), u, u^2 + u + t)";
    let fields =
        [("Zp(2)", 1), ("Zn(256)", 1), ("Zp(257)", 2), ("GF(3,5)", 1), (tower, 1), ("GF(2,128)", 16)];
    for (notation, length) in fields.into_iter().chain([("Zp(2^255 - 19)", 32), ("GF(2^61 - 1,2)", 16)]) {
        let (field, random) = (ring(notation), &mut Random::new(2));
        for a in (0..20).map(|_| field.random(random)).chain([field.zero(), field.from_i64(-1)]) {
            let bytes = field.to_le_bytes(&a).unwrap();
            assert_eq!((bytes.len(), field.from_le_bytes(&bytes)), (length, Ok(a)));
        }
        assert!(field.from_le_bytes(&vec![0; length + 1]).is_err());
    }
    assert!(ring("Zp(257)").from_le_bytes(&[1, 1]).is_err());
    assert!(ring("Q(i)").byte_length().is_err() && ring("Zp(2)[x]/(x^2)").byte_length().is_err());
}
