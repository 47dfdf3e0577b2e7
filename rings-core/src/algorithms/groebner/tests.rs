//! Each way to a basis, against Buchberger's algorithm and against each other.

use super::kernel::Kernel;
use super::*;
use crate::numbers::images::PrimeSupply;
use crate::numbers::primes::random_word_prime;
use crate::{
    Control, Error, Field, Fractions, Ideal, Integer, Integers, MonomialOrder, Multivariate, Random,
    Rational, VariableList, ZpBig,
};
use MonomialOrder::{Grevlex, Grlex, Lex};

type Poly<F> = SparsePoly<<F as Ring>::Elem>;

fn ring_over<F: Ring>(field: F, variables: usize, order: MonomialOrder) -> Multivariate<F> {
    Multivariate::unchecked(field, VariableList::anonymous(variables, order))
}

fn word(p: u64) -> Zp64 {
    Zp64::new(p).unwrap()
}

fn solve<F: Ring>(ring: &Multivariate<F>, generators: &[Poly<F>], task: Task) -> Vec<Poly<F>> {
    run(ring.base(), ring.layout(), &generators.iter().collect::<Vec<_>>(), &Job::Basis(task))
}

fn task_of<F: Ring>(ring: &Multivariate<F>) -> Task {
    Task::new(Order::standard(ring.layout().order(), ring.layout().vars()))
}

/// Checks with the heap division alone that `basis` is a reduced basis that reduces the generators to zero.
fn assert_closed<F: Field>(ring: &Multivariate<F>, generators: &[Poly<F>], basis: &[Poly<F>]) {
    let remainder = |f: &Poly<F>, divisors: &[Poly<F>]| ring.div_rem_by(f, divisors).unwrap().1;
    assert!(generators.iter().all(|f| remainder(f, basis).is_zero()));
    for (k, g) in basis.iter().enumerate() {
        assert_eq!(remainder(g, &[&basis[..k], &basis[k + 1..]].concat()), ring.monic(g).unwrap());
        assert!(basis[..k].iter().all(|f| remainder(&ring.s_polynomial(f, g).unwrap(), basis).is_zero()));
    }
}

/// Checks that `basis` is the reduced basis of the generators' ideal.
fn assert_basis<F: Field>(ring: &Multivariate<F>, generators: &[Poly<F>], basis: &[Poly<F>]) {
    assert_closed(ring, generators, basis);
    let ideal = Ideal::new(ring.clone(), generators.to_vec()).unwrap();
    for g in basis.iter().take(2).chain(basis.last()) {
        let cofactors = ideal.cofactors(g).unwrap().unwrap();
        assert_eq!(ring.dot(&cofactors, generators), *g);
    }
}

fn random_systems<F: Field>(field: F, rounds: usize) {
    let mut random = Random::new(7);
    for round in 0..rounds {
        let ring = ring_over(field.clone(), 3, [Grevlex, Lex, Grlex][round % 3]);
        let count = 2 + random.below(2) as usize;
        let generators: Vec<_> = (0..count).map(|_| ring.random_polynomial(&mut random, 3, 3)).collect();
        let basis = solve(&ring, &generators, task_of(&ring));
        assert_basis(&ring, &generators, &basis);
        assert_eq!(solve(&ring, &generators, Task { exact: true, ..task_of(&ring) }), basis);
    }
}

#[test]
fn random_systems_over_every_kind_of_field() {
    for p in [2, 3, 32003, (1 << 31) - 1, (1 << 31) + 11, u64::MAX - 58] {
        random_systems(word(p), 45);
    }
    random_systems(Rationals, 30);
    random_systems(ZpBig::new(Integer::from(2).pow(127) - Integer::ONE).unwrap(), 12);
    random_systems(Fractions::new(Integers).unwrap(), 6);
}

#[test]
fn random_combinations_threads_and_kernels_give_one_basis() {
    for p in [2, 3, 1_000_003, (1 << 31) - 1] {
        let field = word(p);
        let ring = ring_over(field, 7, Grevlex);
        let mut random = Random::new(p);
        let quadrics: Vec<_> = (0..7).map(|_| ring.random_polynomial(&mut random, 60, 2)).collect();
        let six = ring_over(field, 6, Grevlex);
        for (ring, generators) in
            [(ring, quadrics), (six.clone(), Ideal::cyclic(six).unwrap().generators().to_vec())]
        {
            let task = task_of(&ring);
            let exact = solve(&ring, &generators, Task { exact: true, ..task.clone() });
            for threads in [1, 2] {
                let control = Control::new().threads(threads).seed(threads as u64);
                assert_eq!(control.run(|| solve(&ring, &generators, task.clone())).unwrap(), exact);
            }
            let system =
                System::from_polynomials(ring.layout().vars(), &generators.iter().collect::<Vec<_>>());
            let wide = strategy::basis(&Wide(field), system.clone(), &task);
            assert_eq!(strategy::basis(&General(field), system, &task), wide);
            assert_eq!(wide.into_polynomials(ring.layout()), exact);
            assert!(ring.is_groebner_basis(&exact).unwrap());
        }
    }
}

#[test]
fn the_classic_systems_have_their_known_sizes() {
    let field = word(32003);
    let katsura = Ideal::katsura(ring_over(field, 9, Grevlex)).unwrap();
    let cyclic = Ideal::cyclic(ring_over(field, 7, Grevlex)).unwrap();
    for (ideal, size, degree) in [(katsura, 143, 256), (cyclic, 209, 924)] {
        crate::foundations::control::on_any_threads(|| {
            let fresh = Ideal::new(ideal.ring().clone(), ideal.generators().to_vec()).unwrap();
            assert_eq!((fresh.basis().unwrap().len(), fresh.degree().unwrap()), (size, degree.into()));
        });
    }
}

#[test]
fn both_changes_of_order_agree_with_f4_in_the_target_order() {
    let mut random = Random::new(3);
    for (p, count) in [(2, 2), (3, 3), (32003, 2), (32003, 3)].into_iter().cycle().take(40) {
        let (kernel, ring) = (Narrow::new(word(p)).unwrap(), ring_over(word(p), 3, Grevlex));
        let generators: Vec<_> = (0..count).map(|_| ring.random_polynomial(&mut random, 6, 2)).collect();
        let system = System::from_polynomials(3, &generators.iter().collect::<Vec<_>>());
        for task in [
            Task::new(Order::standard(Lex, 3)),
            Task::new(Order::default().then_block(Lex, 0..1).then_block(Grevlex, 1..3)),
            Task { eliminated: vec![1], ..Task::new(Order::eliminating(&[1], Grevlex, 3)) },
        ] {
            let mut direct = f4::F4::new(&kernel, 3, &task.order);
            direct.complete(&system.clone().sorted(&task.order), f4::Options::default());
            assert_eq!(
                strategy::basis(&kernel, system.clone(), &task),
                direct.reduced_basis(&task.eliminated)
            );
        }
    }
}

#[test]
fn sparse_systems_with_many_solutions_avoid_fglm() {
    let ring = ring_over(word(7), 2, Lex);
    let sum = |terms: &[([u32; 2], u64)]| ring.from_terms(terms.iter().copied()).unwrap();
    let generators = [sum(&[([1000, 0], 1), ([0, 1], 6)]), sum(&[([0, 1000], 1), ([1, 0], 6)])];
    let expected = [sum(&[([0, 1_000_000], 1), ([0, 1], 6)]), ring.neg(&generators[1])];
    assert_eq!(solve(&ring, &generators, task_of(&ring)), expected);

    let generators = [sum(&[([17, 0], 1), ([0, 1], 6)]), sum(&[([0, 17], 1), ([1, 0], 6), ([0, 0], 1)])];
    let eliminant = ring.sub(&ring.pow(&sum(&[([0, 17], 1), ([0, 0], 1)]), 17), &ring.variable(1));
    assert_eq!(solve(&ring, &generators, task_of(&ring)), [eliminant, ring.neg(&generators[1])]);
}

#[test]
fn an_unlucky_prime_is_noticed_wherever_it_comes() {
    let ring = ring_over(Rationals, 3, Grevlex);
    let [x, y, z] = [0, 1, 2].map(|var| ring.variable(var));
    let mut draws = Random::new(5);
    // Modulo the unlucky prime the two generators coincide, or their difference loses its leading term.
    for _ in 0..5 {
        let unlucky = random_word_prime(30, &mut draws).modulus();
        let near_one = ring.constant(Rational::from(Integer::from(unlucky + 1)));
        let first = ring.sum([ring.mul(&x, &x), y.clone(), z.clone()]);
        for last in [z.clone(), ring.neg(&z)] {
            let generators = [first.clone(), ring.sum([ring.mul(&x, &x), ring.mul(&near_one, &y), last])];
            let system = System::from_polynomials(3, &generators.each_ref());
            let mut seeds = 5..;
            let mut supply = || {
                let mut random = Random::new(seeds.next().unwrap());
                PrimeSupply::of(30, std::iter::repeat_with(move || random_word_prime(30, &mut random)))
            };
            let basis = rational::probable(&system, &task_of(&ring), None, &mut supply).unwrap();
            assert_eq!(basis, strategy::basis(&General(Rationals), system, &task_of(&ring)));
            assert_eq!(basis.polynomials.len(), 2);
        }
    }
}

#[test]
fn the_modular_method_agrees_with_fractions() {
    for (variables, order) in [(6, Grevlex), (4, Lex)] {
        let ring = ring_over(Rationals, variables, order);
        let generators = Ideal::katsura(ring.clone()).unwrap().generators().to_vec();
        let system = System::from_polynomials(variables, &generators.iter().collect::<Vec<_>>());
        let exact =
            strategy::basis(&General(Rationals), system, &task_of(&ring)).into_polynomials(ring.layout());
        for threads in [1, 2] {
            assert_eq!(
                Control::new().threads(threads).run(|| solve(&ring, &generators, task_of(&ring))).unwrap(),
                exact
            );
        }
        assert_eq!(solve(&ring, &generators, Task { exact: true, ..task_of(&ring) }), exact);
    }
}

#[test]
fn a_replay_gives_the_basis_modulo_another_prime() {
    let order = Order::grevlex(6);
    let image = |p| {
        let ideal = Ideal::cyclic(ring_over(word(p), 6, Grevlex)).unwrap();
        let system = System::from_polynomials(6, &ideal.generators().iter().collect::<Vec<_>>());
        (Narrow::new(word(p)).unwrap(), system.sorted(&order))
    };
    let (kernel, generators) = image(1_000_003);
    let trace = f4::Trace::record(&kernel, &generators, &order, f4::Options::default()).0;
    let (kernel, generators) = image((1 << 31) - 1);
    assert_eq!(
        trace.replay(&kernel, &generators),
        Some(strategy::basis(&kernel, generators, &Task::new(order.clone())))
    );
    let (kernel, generators) = image(2);
    assert_eq!((kernel.field().modulus(), trace.replay(&kernel, &generators)), (2, None));
}

#[test]
fn many_variables_and_high_degrees_take_the_hashed_keys() {
    let mut random = Random::new(2);
    let (small, large) = (ring_over(word(101), 3, Grevlex), ring_over(word(101), 140, Grevlex));
    for _ in 0..10 {
        let generators: Vec<_> = (0..3).map(|_| small.random_polynomial(&mut random, 4, 3)).collect();
        let basis = solve(&small, &generators, task_of(&small));
        let spread = |f: &Poly<Zp64>| f.place_variables(small.base(), &[1, 65, 129], large.layout());
        let inflate = |f: &Poly<Zp64>| f.inflate(small.base(), &[1 << 24; 3]);
        for (ring, image) in [(&large, &spread as &dyn Fn(&Poly<Zp64>) -> Poly<Zp64>), (&small, &inflate)] {
            let found = solve(ring, &generators.iter().map(image).collect::<Vec<_>>(), task_of(ring));
            assert_eq!(found, basis.iter().map(image).collect::<Vec<_>>());
        }
    }
}

#[test]
fn overflow_and_cancellation_are_errors() {
    let ring = ring_over(word(7), 2, Grevlex);
    let binomial = |exponents: [u32; 2]| ring.from_terms([(exponents, 1), ([0, 0], 1)]).unwrap();
    let huge = Ideal::new(ring.clone(), [binomial([3 << 30, 1]), binomial([1, 3 << 30])]).unwrap();
    assert_eq!(huge.basis(), Err(Error::ExponentOverflow));

    let canceller = crate::Canceller::new();
    let control = Control::new().canceller(&canceller).on_progress(move |progress| {
        if progress.done > 20 {
            canceller.cancel();
        }
    });
    let ideal = Ideal::cyclic(ring_over(word(7), 6, Grevlex)).unwrap();
    assert_eq!(control.run(|| ideal.basis().map(<[_]>::len)), Ok(Err(Error::Cancelled)));
    assert!(ring_over(word(7), 6, Grevlex).is_groebner_basis(ideal.basis().unwrap()).unwrap());
}
