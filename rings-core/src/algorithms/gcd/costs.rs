//! Estimated nanoseconds of Brown's algorithm and of sparse interpolation.
//!
//! Only the ratios matter, and a wrong guess costs little: in doubt, interpolation gets a trial.

use super::grading::Grading;
use super::pair::Outline;

/// A product in the vector kernels of a word prime.
pub(super) const VECTOR_PRODUCT: f64 = 0.12;

/// The products for each pair of coefficients in a univariate gcd with its cofactors.
const GCD_PRODUCTS: f64 = 3.0;
/// The products for each cell and point of an axis: two operands are evaluated, and smaller results interpolated.
const AXIS_PRODUCTS: f64 = 2.5;

// Brown's algorithm, besides products.
const DENSE_GCD_CALL: f64 = 700.0;
const DENSE_CELL: f64 = 40.0;
const DENSE_CELL_PER_AXIS: f64 = 15.0;

// Sparse interpolation, besides products.
const IMAGE_CALL: f64 = 1500.0;
const IMAGE_COEFFICIENT: f64 = 60.0;
const NODE_PER_TERM: f64 = 30.0;
const DECODED_TERM: f64 = 200.0;
/// The products for each term and image in finding recurrences and their roots.
const DECODING_PRODUCTS: f64 = 30.0;
/// The fullest coefficient of an image is taken to have this many times the mean number of terms.
const FULLEST_BUCKET: f64 = 2.5;
/// A later prime knows the monomials, and costs this share of the first.
const LATER_PRIME: f64 = 0.3;

// The two divisions that confirm a sparse result.
const DIVISION_PRODUCT: f64 = 0.8;
const DENSE_DIVISION_CELL: f64 = 150.0;
const DIVIDEND_TERM: f64 = 20.0;

/// Brown's algorithm is run without a trial if it takes less than this for each term and prime.
const CHEAP_TERM: f64 = 130.0;
/// A trial may take this share of one prime of Brown's algorithm.
const TRIAL_SHARE: f64 = 0.2;

/// The number of images to grant sparse interpolation before Brown's algorithm takes over; `None` if it never
/// should. The estimate rests on the `sizes` of the box, largest first, an image's `degree`, the cost of a `product`,
/// and the number of `primes` that the operands' coefficients take.
pub(super) fn sparse_trial(
    (outlines, sizes): (&[Outline; 2], &[usize]),
    (grading, degree): (&Grading, usize),
    product: f64,
    primes: f64,
) -> Option<usize> {
    let (main, cells) = (sizes[0] as f64, sizes.iter().product::<usize>() as f64);
    let others: f64 =
        sizes[1..].iter().map(|&size| DENSE_CELL_PER_AXIS + AXIS_PRODUCTS * product * size as f64).sum();
    let dense =
        primes * cells * (DENSE_GCD_CALL / main + DENSE_CELL + GCD_PRODUCTS * product * main + others);

    let side = usize::from(grading.degrees[1] < grading.degrees[0]);
    let (share, own) = (degree as f64 / grading.degrees[side] as f64, outlines[side].term_count() as f64);
    let [gcd_terms, cofactor_terms] = [share, 1.0 - share].map(|part| own * part.powi(sizes.len() as i32));
    let terms = (outlines[0].term_count() + outlines[1].term_count()) as f64;
    let (wanted, length) = (gcd_terms.min(cofactor_terms), terms.sqrt().max(grading.degree() as f64));
    let longest = 1.0 + FULLEST_BUCKET * wanted / (1.0 + share.min(1.0 - share) * length);
    let image = IMAGE_CALL + product * terms + length * (IMAGE_COEFFICIENT + GCD_PRODUCTS * product * length);
    let decoding = wanted * (DECODED_TERM + DECODING_PRODUCTS * product * longest);
    let interpolation = NODE_PER_TERM * terms + 2.0 * longest * image + decoding;
    // A product of long coefficients takes about a third of a nanosecond for each pair of their primes.
    let by_terms = gcd_terms * cofactor_terms * (primes * primes / 3.0).max(DIVISION_PRODUCT);
    let division = by_terms.min(DENSE_DIVISION_CELL * cells * primes);
    if dense > interpolation * (1.0 + LATER_PRIME * (primes - 1.0)) + 2.0 * division + DIVIDEND_TERM * terms {
        return None;
    }
    // That took the factors to be as dense as their product, but sparse ones can fill a box too.
    let is_cheap_anyway = dense < primes * terms * CHEAP_TERM * (1.0 + product);
    Some(if is_cheap_anyway { 0 } else { (dense / primes * TRIAL_SHARE / image) as usize })
}
