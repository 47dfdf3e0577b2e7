use super::dense::ExponentBox;
use super::grading::Grading;
use super::pair::Pair;
use super::sparse::Patience;
use super::*;
use crate::numbers::primes::word_primes;
use crate::polynomials::extension::WordGalois;
use crate::polynomials::multivariate::{Layout, TermBuilder};
use crate::text::parse;
use crate::{
    Control, Domain, Error, Integer, Integers, MonomialOrder, Random, Rationals, VariableList, Zp64, ZpBig,
};

const ORDERS: [MonomialOrder; 3] = [MonomialOrder::Lex, MonomialOrder::Grlex, MonomialOrder::Grevlex];

fn sample<R: Ring>(ring: &R, layout: Layout, terms: usize, degree: u64, random: &mut Random) -> Poly<R> {
    let mut builder = TermBuilder::new(layout);
    for _ in 0..terms {
        let exponents: Vec<u32> = (0..layout.vars()).map(|_| random.below(degree + 1) as u32).collect();
        builder.push(&exponents, ring.random(random));
    }
    builder.finish(ring)
}

/// Checks the gcd and the cofactors of `a * g` and `b * g`, for coprime `a` and `b`, both ways round.
fn check<R: GcdDomain>(ring: &R, a: &Poly<R>, b: &Poly<R>, g: &Poly<R>) {
    let (a, b, expected) = (a.mul(ring, g), b.mul(ring, g), g.clone().normalized(ring).unwrap());
    assert_eq!(gcd(ring, &b, &a).unwrap(), expected, "over {ring}: {b:?}, {a:?}");
    let [found, a_rest, b_rest] = cofactors(ring, &a, &b).unwrap();
    assert_eq!((a_rest.mul(ring, &found), b_rest.mul(ring, &found), found), (a, b, expected));
}

/// `a` and `a * c + 1` are coprime whatever they are.
fn check_planted<R: GcdDomain>(ring: &R, shapes: &[(usize, [usize; 2], u64)], rounds: usize) {
    let random = &mut Random::new(1);
    for (round, &(vars, [rest_terms, gcd_terms], degree)) in
        shapes.iter().cycle().take(rounds * shapes.len()).enumerate()
    {
        let layout = Layout::new(vars, ORDERS[round / shapes.len() % 3]);
        let [a, c, g] = [rest_terms, 2, gcd_terms].map(|terms| sample(ring, layout, terms, degree, random));
        let b = a.mul(ring, &c).add(ring, &SparsePoly::constant(ring, layout, ring.one()));
        check(ring, &a, &b, &g);
    }
}

const SHAPES: [(usize, [usize; 2], u64); 9] = [
    (1, [4, 4], 9),
    (2, [3, 3], 2),
    (2, [30, 30], 5),
    (3, [2, 40], 4),
    (3, [40, 2], 4),
    (4, [12, 1], 3),
    (5, [10, 10], 20),
    (12, [9, 9], 1),
    (30, [5, 5], 2),
];

#[test]
fn planted_gcds_over_prime_fields() {
    for p in [2, 3, 17, 257, 524_287, u64::MAX - 58] {
        check_planted(&Zp64::new(p).unwrap(), &SHAPES, 3);
    }
    check_planted(&ZpBig::new((Integer::ONE << 127) - Integer::ONE).unwrap(), &SHAPES, 1);
}

#[test]
fn planted_gcds_over_extension_fields() {
    for (p, degree) in [(2, 4), (3, 2), (17, 3), (524_287, 2)] {
        check_planted(&WordGalois::standard(p, degree, "t"), &SHAPES, 1);
    }
}

#[test]
fn planted_gcds_over_integers_and_rationals() {
    check_planted(&Integers, &SHAPES, 3);
    check_planted(&Rationals, &SHAPES, 1);
}

#[test]
fn large_operands_are_spread_by_weights_on_any_number_of_threads() {
    for threads in [1, 2] {
        let work = || {
            check_planted(&Zp64::new(2).unwrap(), &[(4, [150, 150], 6)], 1);
            check_planted(&Zp64::new(4099).unwrap(), &[(5, [100, 200], 3)], 1);
            check_planted(&Integers, &[(3, [60, 60], 400)], 1);
            check_planted(&Zp64::new(524_287).unwrap(), &[(2, [9000, 9000], 65)], 1);
        };
        Control::new().threads(threads).run(work).unwrap();
    }
}

/// Z as a user would write it, with no engine behind it.
#[derive(Clone, Debug, PartialEq)]
struct Plain;

impl std::fmt::Display for Plain {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Plain")
    }
}

impl Ring for Plain {
    type Elem = Integer;

    fn from_integer(&self, n: &Integer) -> Integer {
        n.clone()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a + b
    }

    fn neg(&self, a: &Integer) -> Integer {
        -a
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b
    }

    fn div(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        Integers.div(a, b)
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn is_domain(&self) -> bool {
        true
    }

    fn unit_part(&self, a: &Integer) -> Integer {
        Integers.unit_part(a)
    }

    fn random(&self, random: &mut Random) -> Integer {
        (random.below(19) as i64 - 9).into()
    }

    fn write(&self, a: &Integer, out: &mut dyn std::fmt::Write) -> std::fmt::Result {
        write!(out, "{a}")
    }
}

impl Domain for Plain {}

impl GcdDomain for Plain {
    fn gcd(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        Ok(a.gcd(b))
    }
}

#[test]
fn a_ring_without_an_engine_takes_remainders() {
    check_planted(&Plain, &[(1, [4, 4], 9), (2, [3, 3], 2), (3, [3, 4], 2)], 6);
}

/// Checks `a * g` and `b * g`, written in `x, y, z`, in every term order and with the variables rotated.
fn check_text<R: GcdDomain>(base: &R, texts: [&str; 3]) {
    for (turn, order) in ORDERS.into_iter().enumerate() {
        let names = ["x", "y", "z"].into_iter().cycle().skip(turn).take(3);
        let ring =
            Multivariate::with_variables(base.clone(), VariableList::new(names, order).unwrap()).unwrap();
        let [a, b, g] = texts.map(|text| parse(&ring, text).unwrap());
        check(base, &a, &b, &g);
    }
}

fn check_in_each_characteristic(texts: [&str; 3]) {
    check_text(&Integers, texts);
    check_text(&Rationals, texts);
    [2, 3, 524_287].into_iter().for_each(|p| check_text(&Zp64::new(p).unwrap(), texts));
}

#[test]
fn zeros_contents_signs_and_powers_of_variables_are_kept() {
    for texts in [
        ["1", "1", "0"],
        ["0", "1", "-5*x - 35"],
        ["1", "x + y", "-35"],
        ["5*x^3", "7*y*(x + z)", "-11*x^2*z"],
        ["x + 1", "y + 1", "-5*z^4"],
        ["-x*(y + 1)", "5*z*(x + y)", "-7*x^2*y*(x*y - z + 1)"],
        ["x + z", "x + y + 1", "(y^2 + z + 1)*(x*y + 1)"],
        ["1", "-1", "x*y - z^2 + 5"],
        ["x^6 + y^10", "x^3*z + 1", "x^3*y*(5*x^9 - 7*y^5*z + 1)"],
        ["x^2 + y", "x^4 + y + 1", "y^3 - 5*x^4"],
    ] {
        check_in_each_characteristic(texts);
    }
}

#[test]
fn large_leading_coefficients_and_cancelled_terms_do_no_harm() {
    for texts in [
        ["(x + y + 1)*(y + z + 1)", "(x + z + 1)*(x*y + y*z + z*x)", "(x - y)*(y - z)*(z - x)*(x + y + z)^2"],
        [
            "(x - 1)*(y - 1)*(z - 1)*(x*y + z)",
            "(x - 1)*(y - 1)*(z - 1) + 1",
            "(x^7 - 1)/(x - 1)*(y^5 - 1)/(y - 1)*(z + 1)",
        ],
        ["(x - y*z)*(x + y + z + 1)^3", "(x - y*z)*(x + y + z + 1)^3*y + 1", "(x^11 - (y*z)^11)/(x - y*z)"],
        ["x + (y^17 - y)*z", "x + (y^3 - y)*(z^2 - z) + 1", "(y^3 - y)*x + (z^2 - z)*x^2 + 1"],
        ["(1 + x + y - z)^7", "(1 - x + y*z)^7", "(1 + x - y + z)^7 + x"],
    ] {
        check_in_each_characteristic(texts);
    }
}

#[test]
fn coefficients_may_be_multiples_of_the_primes_in_use() {
    let primes = word_primes(31).take(3).chain(word_primes(50).take(12));
    let m = Integers.product(primes.map(|field| field.modulus().into()));
    for texts in [
        [format!("x + y + {m}*z"), "x + y".into(), "x*y + z + 1".into()],
        [format!("x + y + {m}"), "x + y".into(), "1".into()],
        ["x + y + 1".into(), "x - z".into(), format!("{m}*x^2*y^2*z^2 + x + y + {m}")],
        ["(x + y + z)^3".into(), "(x - z + 2)^3".into(), format!("x^2*y^2*z^2 + {m}*x*y + ({m} + 1)*z + 1")],
        [format!("{m}*(x + y)"), format!("x - {m}*z"), format!("{m}*(x*z + y + 3)")],
    ] {
        check_text(&Integers, texts.each_ref().map(String::as_str));
    }
}

#[test]
fn huge_exponents_need_no_dense_images() {
    for texts in [
        ["x + y + 1", "x*z + 1", "x*y^1000000007 + z^999999937 + 1"],
        ["x + 1", "x + y", "(y^100000007 + z^100000037)*(x + 1) + 1"],
        ["x^2 + y^3", "x + z", "x^1000000000*y^2000000000*(x + y + z)"],
    ] {
        check_in_each_characteristic(texts);
    }
    let ring = Multivariate::new(Integers, ["x", "y"]).unwrap();
    let gcd = |a, b| ring.gcd(&parse(&ring, a).unwrap(), &parse(&ring, b).unwrap());
    assert_eq!(gcd("x^4000000001 - 1", "x^3 - 1"), Ok(parse(&ring, "x - 1").unwrap()));
    assert_eq!(gcd("x^4000000001 - 1", "x^3999999999 - 1"), Ok(parse(&ring, "x - 1").unwrap()));
    assert_eq!(gcd("x^4000000001 + 1", "x - 2"), Ok(ring.one()));
    assert!(matches!(gcd("x^4000000001 - 1", "(x - 1)*(x - 2)"), Err(Error::TooLarge(_))));
}

/// Coprime cofactors and a gcd that nearly fill a box, with contents in each variable and in the coefficients.
fn dense_cases<R: Ring>(ring: &R, scale: &R::Elem) -> Vec<[Poly<R>; 3]> {
    let random = &mut Random::new(2);
    let case = |(index, (vars, degree)): (usize, (usize, u64))| {
        let layout = Layout::new(vars, ORDERS[index % 3]);
        let (one, terms) =
            (SparsePoly::constant(ring, layout, ring.one()), 2 * (degree as usize + 1).pow(vars as u32));
        let [a, mut g] =
            [0; 2].map(|_| sample(ring, layout, terms, degree, random).scaled(ring, scale).add(ring, &one));
        let x = SparsePoly::from_dense(ring, layout, index % vars, vec![ring.zero(), ring.one()]);
        if index % 2 == 1 {
            g = g.mul(ring, &x.add(ring, &one)).mul(ring, &x).scaled(ring, &ring.from_i64(-35));
        }
        let a = a.mul(ring, &x.sub(ring, &one));
        [a.mul(ring, &g), a.mul(ring, &x).add(ring, &one).mul(ring, &g), g]
    };
    [(2, 2), (2, 9), (3, 2), (3, 3), (4, 1), (4, 2)].into_iter().enumerate().map(case).collect()
}

fn assert_found<R: Ring>(ring: &R, found: Option<Found<R::Elem>>, [a, b, g]: &[Poly<R>; 3]) {
    let [gcd, a_rest, b_rest] = found.expect("the method is lucky").with_cofactors(ring, a, b).unwrap();
    assert_eq!([&a_rest.mul(ring, &gcd), &b_rest.mul(ring, &gcd)], [a, b]);
    assert_eq!(gcd, g.clone().normalized(ring).unwrap());
}

#[test]
fn each_method_succeeds_by_itself_over_finite_fields() {
    let random = &mut Random::new(3);
    for p in [2, 3, 31, 1021, 524_287] {
        let field = Zp64::new(p).unwrap();
        for case in dense_cases(&field, &1) {
            let pair = Pair::new(&case[0], &case[1]);
            let (problem, grading) =
                (finite::Problem { field: &field, pair: &pair }, Grading::first(&pair.outlines, random));
            assert_found(
                &field,
                problem.solve_sparsely(&grading.unwrap(), Patience::FULL, random).unwrap(),
                &case,
            );
            assert_found(
                &field,
                problem.solve_densely(&ExponentBox::new(&pair.outlines).unwrap(), random).unwrap(),
                &case,
            );
        }
    }
}

#[test]
fn each_method_succeeds_by_itself_over_integers() {
    let random = &mut Random::new(4);
    let own_primes = Integers.product(word_primes(50).take(2).map(|field| field.modulus().into()));
    for scale in [Integer::ONE, Integer::from(10).pow(30), own_primes] {
        for case in dense_cases(&Integers, &scale) {
            let pair = Pair::new(&case[0], &case[1]);
            let (grading, lattice) =
                (Grading::first(&pair.outlines, random).unwrap(), ExponentBox::new(&pair.outlines).unwrap());
            assert_found(
                &Integers,
                integer::solve_sparsely(&pair, &grading, Patience::FULL, random).unwrap(),
                &case,
            );
            let height =
                case.iter().map(|f| univariate_integer::height_bits(f.coefficients())).max().unwrap();
            assert_found(&Integers, lattice.solve_over_integers(&pair, height).unwrap(), &case);
        }
    }
}

#[test]
fn many_operands_multiples_and_coprimality() {
    let ring = Multivariate::new(Integers, ["x", "y"]).unwrap();
    let poly = |text| parse(&ring, text).unwrap();
    let many = ["0", "6*(x + y)^2*(x - 1)", "-4*(x + y)*(x - 1)", "10*(x + y)*y"].map(poly);
    assert_eq!(ring.gcd_all(&many), Ok(poly("2*x + 2*y")));
    assert_eq!(ring.gcd_all(&[]), Ok(ring.zero()));
    assert_eq!(ring.gcd_all(&many[2..3]), Ok(poly("4*(x + y)*(x - 1)")));
    assert_eq!(ring.lcm(&many[2], &many[3]), Ok(poly("20*(x + y)*(x - 1)*y")));
    assert_eq!(ring.are_coprime(&poly("2*x + 2"), &poly("4*y")), Ok(false));
    assert_eq!(ring.are_coprime(&poly("x*y + 1"), &poly("x + y")), Ok(true));
    assert_eq!(content_in(&Integers, &poly("(2*y + 2)*x^2 - 4*y^2 + 4"), 0), Ok(poly("2*y + 2")));
}

fn check_dense<F: Field>(field: F) {
    let ring = Univariate::new(field, "x").unwrap();
    let [a, b, g] =
        ["(x^2 + 1)*(x^3 + 7)", "(x^2 + 1)*(11*x + 1)", "x^2 + 1"].map(|text| parse(&ring, text).unwrap());
    let [found, s, t] = ring.xgcd(&a, &b).unwrap();
    assert_eq!((&found, &ring.add(&ring.mul(&s, &a), &ring.mul(&t, &b))), (&g, &g));
    assert_eq!(
        ring.gcd_cofactors(&a, &b),
        Ok([g.clone(), ring.div(&a, &g).unwrap(), ring.div(&b, &g).unwrap()])
    );
    assert_eq!(ring.gcd(&a, &ring.zero()), Ok(a));
}

#[test]
fn dense_polynomials_have_gcds_and_bezout_coefficients() {
    check_dense(Rationals);
    check_dense(Zp64::new(101).unwrap());
}
