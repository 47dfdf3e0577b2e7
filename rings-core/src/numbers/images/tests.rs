use super::*;
use crate::foundations::control::on_any_threads;
use crate::numbers::primes::word_primes;
use crate::{Error, Integer, Rational, Ring};

fn planted_integers() -> Vec<Integer> {
    vec![Integer::ZERO, (-7).into(), (Integer::ONE << 700) - 1, Integer::ONE - (Integer::ONE << 700)]
}

fn reduced(field: &Zp64, values: &[Integer]) -> Vec<u64> {
    values.iter().map(|n| field.from_integer(n)).collect()
}

fn reduced_fractions(field: &Zp64, values: &[Rational]) -> Result<Option<Image>> {
    let residue =
        |q: &Rational| field.div(&field.from_integer(q.numerator()), &field.from_integer(q.denominator()));
    Ok(values.iter().map(residue).collect::<Result<Vec<_>>>().ok().map(Image::from))
}

#[test]
fn a_bound_gives_the_integers_with_primes_of_any_size() {
    on_any_threads(|| {
        let values = planted_integers();
        for supply in [PrimeSupply::listed(PRIME_BITS), PrimeSupply::random(30), PrimeSupply::random(64)] {
            let driver = Driver::with_primes("", supply).parallel_if(true);
            let found = driver.integers(700, &|field| Ok(Some(reduced(field, &values).into())));
            assert_eq!(found, Ok(Some(values.clone())));
        }
    });
}

#[test]
fn unlucky_primes_are_dropped_wherever_they_come() {
    let values = planted_integers();
    let unlucky: Vec<Zp64> = word_primes(PRIME_BITS).step_by(3).take(4).collect();
    let job = |field: &Zp64| {
        Ok(match unlucky.iter().position(|other| other == field) {
            Some(1) => None,
            Some(_) => Some(Image { signature: vec![2], residues: vec![1] }),
            None => Some(Image { signature: vec![1], residues: reduced(field, &values) }),
        })
    };
    let mut driver = Driver::new("");
    while driver.gather(&job).unwrap() && driver.gathered().small_integers(8).as_ref() != Some(&values) {
        assert!(driver.gathered().count() < 20);
    }
    assert_eq!(driver.gathered().signature(), [1]);
}

#[test]
fn patience_and_errors_end_a_run() {
    assert_eq!(Driver::new("").patience(3).integers(500, &|_| Ok(None)), Ok(None));
    assert_eq!(Driver::new("").integers(500, &|_| Err(Error::InexactDivision)), Err(Error::InexactDivision));
    let few = Driver::with_primes("", PrimeSupply::listed(4));
    assert_eq!(few.integers(500, &|_| Ok(Some(Image::default()))), Ok(None));
}

#[test]
fn a_first_image_from_outside_is_not_computed_again() {
    let (first, mut driver) = (word_primes(PRIME_BITS).next().unwrap(), Driver::new(""));
    driver.accept(&first, Some(reduced(&first, &planted_integers()).into()));
    let found = driver.integers(700, &|field| Ok(Some(reduced(field, &planted_integers()).into())));
    assert_eq!(found, Ok(Some(planted_integers())));
}

#[test]
fn blocks_of_fractions_come_out_one_by_one_and_are_confirmed() {
    let block = |k: u64| {
        (1..60).map(move |n| {
            Rational::new((Integer::from(n) << (90 * k)) + 1, Integer::from(3).pow(20 * k)).unwrap()
        })
    };
    let values: Vec<Rational> = (0..4).flat_map(block).collect();
    for bits in [NARROW_PRIME_BITS, PRIME_BITS] {
        let mut driver = Driver::with_primes("", PrimeSupply::random(bits));
        let mut blocks = RationalBlocks::new([59, 0, 59, 59, 59]);
        while driver.gather(&|field| reduced_fractions(field, &values)).unwrap()
            && !blocks.advance(driver.gathered())
        {}
        assert_eq!(blocks.finish().concat(), values);
        assert!(driver.confirm(2, &|field| (field.modulus() % 8 != 1).then_some(true)));
        assert!(!driver.confirm(2, &|_| Some(false)) && !driver.confirm(1, &|_| None));

        let mut driver = Driver::with_primes("", PrimeSupply::random(bits));
        driver.gather_bits(700, &|field| reduced_fractions(field, &values)).unwrap();
        assert_eq!(driver.gathered().rationals(100..236, 16).as_deref(), Some(&values[100..]));
    }
}
