//! The Baillie–PSW test: a strong test to base 2, and a Lucas test with `Q = 1`. It is exact below 2^64.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

const TRIAL_DIVISORS_BELOW: u32 = 100;

pub fn is_prime(n: &BigInt) -> bool {
    if let Some(divisor) = (2..TRIAL_DIVISORS_BELOW).find(|&divisor| (n % divisor).is_zero()) {
        return *n == divisor.into();
    }
    *n > BigInt::one() && (*n < TRIAL_DIVISORS_BELOW.pow(2).into() || (passes_base_two(n) && passes_lucas(n)))
}

fn passes_base_two(n: &BigInt) -> bool {
    let minus_one: BigInt = n - 1;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let first = BigInt::from(2).modpow(&(&minus_one >> twos), n);
    first.is_one()
        || std::iter::successors(Some(first), |x| Some(x * x % n)).take(twos as usize).any(|x| x == minus_one)
}

fn passes_lucas(n: &BigInt) -> bool {
    if n.sqrt().pow(2) == *n {
        return false;
    }
    let p = (3..).find(|p| jacobi(p * p - 4, n) == -1).expect("it is no square");
    let next = |a: &BigInt, b: &BigInt, less: u64| (a * b - less).mod_floor(n);
    let plus_one: BigInt = n + 1;
    let twos = plus_one.trailing_zeros().unwrap_or(0);
    // `V(k)` and `V(k + 1)`, up to the odd part of `n + 1`.
    let (mut v, mut w) = (BigInt::from(2), BigInt::from(p));
    for bit in (twos..plus_one.bits()).rev() {
        let odd = next(&v, &w, p);
        (v, w) = if plus_one.bit(bit) { (odd, next(&w, &w, 2)) } else { (next(&v, &v, 2), odd) };
    }
    let u_vanishes = ((&w * 2u8 - &v * p) % n).is_zero();
    (u_vanishes && (v == 2.into() || v == n - 2))
        || std::iter::successors(Some(v), |v| Some(next(v, v, 2)))
            .take(twos as usize - 1)
            .any(|v| v.is_zero())
}

/// The Jacobi symbol of a positive `a` over an odd `n`, which depends only on `n` modulo `4a`.
fn jacobi(mut a: u64, n: &BigInt) -> i32 {
    let (mut n, mut symbol) = ((n % (4 * a)).to_u64().expect("it is below a word"), 1);
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            symbol = -symbol;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { symbol } else { 0 }
}
