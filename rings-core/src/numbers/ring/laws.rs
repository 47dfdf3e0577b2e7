//! The laws of each trait, checked on seeded random elements. Call them from the tests of your own ring.
//!
//! Each function includes the laws of the trait's supertraits, and panics with the law that fails.
//!
//! ```
//! rings_core::laws::field(&rings_core::Rationals);
//! ```

use std::collections::HashSet;

use crate::{Error, EuclideanDomain, FactorizationDomain, Field, FiniteField, GcdDomain, Random, Ring};

/// Calls `check` on triples of elements, among them 0, 1 and -1 in each place.
fn for_triples<R: Ring>(ring: &R, mut check: impl FnMut(&dyn Fn(bool, &str), [&R::Elem; 3])) {
    let mut random = Random::new(1);
    let mut elements = vec![ring.random(&mut random), ring.random(&mut random)];
    elements.extend([0, 0, 1, -1].map(|n| ring.from_i64(n)));
    elements.extend((0..8).map(|_| ring.random(&mut random)));
    for [a, b, c] in elements.array_windows() {
        let require = |holds: bool, law: &str| {
            let [a, b, c] = [a, b, c].map(|x| ring.display(x));
            assert!(holds, "{ring} breaks the law {law}, with a = {a}, b = {b}, c = {c}");
        };
        check(&require, [a, b, c]);
    }
}

/// The laws of [`Ring`].
pub fn ring<R: Ring>(r: &R) {
    assert!(r.is_zero(&r.from_integer(&r.characteristic())), "the characteristic of {r} is not zero in it");
    if let Some(size) = r.cardinality().and_then(|size| size.to_u64()).filter(|&size| size <= 5000) {
        let listed: Vec<R::Elem> = r.elements().into_iter().flatten().collect();
        let distinct: HashSet<&R::Elem> = listed.iter().collect();
        assert!(
            listed.len() as u64 == size && distinct.len() == listed.len(),
            "{r} does not list each element once"
        );
    }
    for_triples(r, |require, [a, b, c]| {
        let ab = r.mul(a, b);
        require(r.add(a, b) == r.add(b, a), "a + b = b + a");
        require(r.add(&r.add(a, b), c) == r.add(a, &r.add(b, c)), "(a + b) + c = a + (b + c)");
        require(r.add(a, &r.zero()) == *a && r.is_zero(&r.add(a, &r.neg(a))), "a + 0 = a and a + -a = 0");
        require(r.add(&r.sub(a, b), b) == *a, "(a - b) + b = a");
        require(ab == r.mul(b, a) && r.mul(a, &r.one()) == *a, "a b = b a and a 1 = a");
        require(r.mul(&ab, c) == r.mul(a, &r.mul(b, c)), "(a b) c = a (b c)");
        require(r.mul(a, &r.add(b, c)) == r.add(&ab, &r.mul(a, c)), "a (b + c) = a b + a c");
        require(r.mul(a, &r.from_i64(-2)) == r.neg(&r.add(a, a)), "-2 a = -(a + a)");
        require(r.is_one(&r.pow(a, 0)) && r.pow(a, 3) == r.mul(a, &r.mul(a, a)), "a^0 = 1 and a^3 = a a a");
        require(r.mul(&r.unit_part(a), &r.normalize(a)) == *a, "a is its unit part times its normal form");
        require(r.compare(a, b) == r.compare(b, a).reverse(), "the order is antisymmetric");
        require(r.compare(a, b).is_eq() == (a == b), "only equal elements compare equal");
        match r.div(&ab, b) {
            Ok(quotient) => require(!r.is_zero(b) && r.mul(&quotient, b) == ab, "(a b / b) b = a b"),
            Err(Error::DivisionByZero) => require(r.is_zero(b), "only division by zero is called so"),
            Err(_) => require(!r.is_domain() && !r.is_zero(b), "b divides a b in a domain"),
        }
        require(r.div(a, b).ok().is_none_or(|quotient| r.mul(&quotient, b) == *a), "(a / b) b = a");
        require(r.is_unit(a) == r.inverse(a).is_ok_and(|x| r.is_one(&r.mul(a, &x))), "units have inverses");
        require(slice_kernels_agree(r, [a, b, c]), "slice kernels agree with the arithmetic");
    });
}

fn slice_kernels_agree<R: Ring>(r: &R, [a, b, c]: [&R::Elem; 3]) -> bool {
    let (x, y) = ([a.clone(), b.clone()], [b.clone(), c.clone()]);
    let (ab, ac, bb, bc) = (r.mul(a, b), r.mul(a, c), r.mul(b, b), r.mul(b, c));
    let (mut sums, mut scaled, mut pointwise, mut inverses) = (x.clone(), y.clone(), x.clone(), x.clone());
    r.add_scaled(&mut sums, a, &y);
    r.scale(&mut scaled, a);
    r.mul_pointwise(&mut pointwise, &y);
    let inverted = r.invert_all(&mut inverses).is_ok();
    r.dot(&x, &y) == r.add(&ab, &bc)
        && sums == [r.add(a, &ab), r.add(b, &ac)]
        && r.convolve(&x, &y) == [ab.clone(), r.add(&ac, &bb), bc.clone()]
        && scaled == [ab.clone(), ac]
        && pointwise == [ab, bc]
        && if inverted { r.dot(&inverses, &x) == r.from_i64(2) } else { inverses == x }
}

/// The laws of [`GcdDomain`].
pub fn gcd_domain<R: GcdDomain>(r: &R) {
    ring(r);
    assert!(r.is_domain(), "{r} denies being a domain");
    for_triples(r, |require, [a, b, c]| {
        let (ac, bc) = (r.mul(a, c), r.mul(b, c));
        require(r.is_zero(&ac) == (r.is_zero(a) || r.is_zero(c)), "there are no zero divisors");
        let (Ok([g, x, y]), Ok(small)) = (r.gcd_cofactors(&ac, &bc), r.gcd(a, b)) else {
            return require(false, "gcds exist");
        };
        require(g == r.normalize(&r.mul(&small, c)), "gcd(a c, b c) = gcd(a, b) c, made normal");
        require(r.mul(&g, &x) == ac && r.mul(&g, &y) == bc, "the gcd times a cofactor is the operand");
        require(r.is_zero(&g) || r.are_coprime(&x, &y) == Ok(true), "cofactors are coprime");
        let product = r.lcm(a, b).map(|multiple| r.normalize(&r.mul(&multiple, &small)));
        require(product == Ok(r.normalize(&r.mul(a, b))), "gcd(a, b) lcm(a, b) = a b, made normal");
    });
}

/// The laws of [`EuclideanDomain`].
pub fn euclidean_domain<R: EuclideanDomain>(r: &R) {
    gcd_domain(r);
    for_triples(r, |require, [a, b, _]| {
        let rebuilt = r.div_rem(a, b).map(|(quotient, rest)| r.add(&r.mul(&quotient, b), &rest));
        require(
            rebuilt == if r.is_zero(b) { Err(Error::DivisionByZero) } else { Ok(a.clone()) },
            "a = q b + r",
        );
        let bezout =
            |[g, s, t]: [R::Elem; 3]| r.add(&r.mul(&s, a), &r.mul(&t, b)) == g && r.gcd(a, b) == Ok(g);
        require(r.xgcd(a, b).is_ok_and(bezout), "s a + t b = gcd(a, b)");
    });
}

/// The laws of [`FactorizationDomain`].
pub fn factorization_domain<R: FactorizationDomain>(r: &R) {
    gcd_domain(r);
    for_triples(r, |require, [a, b, _]| {
        let n = r.mul(a, &r.mul(b, b));
        let (Ok(full), Ok(squarefree)) = (r.factor(&n), r.squarefree(&n)) else {
            return require(r.is_zero(&n), "non-zero elements factor");
        };
        require(!r.is_zero(&n) && full.product(r) == n, "the factors of a b^2 multiply back");
        for (factor, _) in full.factors() {
            require(r.normalize(factor) == *factor, "factors are normal");
            require(r.is_irreducible(factor) == Ok(true), "factors are irreducible");
        }
        require(squarefree == full.grouped_by_multiplicity(r), "square-free parts group the factors");
    });
}

/// The laws of [`Field`].
pub fn field<F: Field>(f: &F) {
    euclidean_domain(f);
    assert!(f.is_field(), "{f} denies being a field");
    for_triples(f, |require, [a, ..]| {
        require(f.inverse(a).is_ok() != f.is_zero(a), "non-zero a is invertible")
    });
}

/// The laws of [`FiniteField`].
pub fn finite_field<F: FiniteField>(f: &F) {
    field(f);
    let p = f.characteristic();
    assert!(p.pow(f.absolute_degree() as u64) == f.order(), "the order of {f} is not p^k");
    for_triples(f, |require, [a, ..]| {
        require(f.checked_pow(a, &f.order()).as_ref() == Ok(a), "a^q = a");
        require(f.checked_pow(a, &p) == Ok(f.frobenius(a)), "the Frobenius map is the p-th power");
        require(f.pth_root(&f.frobenius(a)) == *a, "the p-th root undoes the p-th power");
    });
}
