//! Recovers polynomials over a number field from their images in residue fields, by Chinese remaindering and
//! rational reconstruction (Encarnación, "Computing gcds of polynomials over algebraic number fields", 1995).

use super::{AlgebraicNumber, Residues};
use crate::foundations::collecting::CollectVec;
use crate::numbers::integer::{IncrementalCrt, RationalReconstructor};
use crate::{SparsePoly, Value};

type Poly = SparsePoly<Value>;

/// The bits to spare in a reconstructed fraction. Callers check what comes out, so this only saves them time.
const MARGIN: u64 = 6;

/// A list of polynomials, known modulo some primes.
#[derive(Default)]
pub(crate) struct Lifting {
    /// The monomials seen in each polynomial. The coefficients mean nothing.
    supports: Vec<SparsePoly<u64>>,
    coordinates: Option<IncrementalCrt>,
    primes: usize,
    next_attempt: usize,
    /// The coordinate that last failed, and is tried first.
    stubborn: usize,
}

impl Lifting {
    /// Takes in the list's image in each residue field over a new prime, and returns a guess at it if there is one.
    pub(crate) fn push(&mut self, residues: &Residues, images: &[Vec<Poly>]) -> Option<Vec<Poly>> {
        self.cover(residues, images);
        let aligned: Vec<Vec<Option<&Value>>> = images
            .iter()
            .map(|list| {
                list.iter().zip(&self.supports).flat_map(|(f, support)| align(f, support)).collect_vec()
            })
            .collect_vec();
        let combined = residues.combine(&aligned);
        let known = self.coordinates.get_or_insert_with(|| IncrementalCrt::new(combined.len()));
        known.push(residues.prime().modulus(), &combined);
        self.primes += 1;
        if self.primes < self.next_attempt {
            return None;
        }
        self.next_attempt = self.primes + self.primes / 8;
        self.reconstruct(aligned[0].len())
    }

    /// Adds the monomials of `images` to the supports, and starts afresh if any is new.
    fn cover(&mut self, residues: &Residues, images: &[Vec<Poly>]) {
        let (prime, mut supports) = (residues.prime(), std::mem::take(&mut self.supports));
        let terms = |supports: &[SparsePoly<u64>]| supports.iter().map(SparsePoly::term_count).sum::<usize>();
        let before = terms(&supports);
        for (index, f) in images.iter().flat_map(|list| list.iter().enumerate()) {
            let monomials = f.map(prime, |_| 1);
            match supports.get_mut(index) {
                Some(support) => *support = support.add(prime, &monomials).map_nonzero(|_| 1),
                None => supports.push(monomials),
            }
        }
        if terms(&supports) > before {
            *self = Self::default();
        }
        self.supports = supports;
    }

    fn reconstruct(&mut self, count: usize) -> Option<Vec<Poly>> {
        let known = self.coordinates.as_ref()?;
        let (values, mut fractions) = (known.values(), RationalReconstructor::new(known.modulus(), MARGIN));
        if let Some(stubborn) = values.get(self.stubborn) {
            fractions.reconstruct(stubborn)?;
        }
        let mut first = 0;
        let mut polynomial = |support: &SparsePoly<u64>| {
            // A denominator carried over from another polynomial would only be in the way.
            let mut fractions = RationalReconstructor::new(known.modulus(), MARGIN);
            let mut coordinate = |index: usize| {
                self.stubborn = index;
                fractions.reconstruct(&values[index])
            };
            let number = |term: usize| {
                let coordinates: Option<Vec<_>> =
                    (term..values.len()).step_by(count).map(&mut coordinate).collect();
                let number = AlgebraicNumber::from_rationals(&coordinates?);
                (!number.numerators.is_empty()).then(|| Value::new(number))
            };
            first += support.term_count();
            let coefficients = (first - support.term_count()..first).map(number).collect::<Option<_>>()?;
            Some(SparsePoly::from_parts(support.layout(), support.words().to_vec(), coefficients))
        };
        self.supports.iter().map(&mut polynomial).collect()
    }
}

/// The coefficient in `f` of each monomial of `support`, which has all of those of `f`.
fn align<'f>(f: &'f Poly, support: &SparsePoly<u64>) -> Vec<Option<&'f Value>> {
    let words = f.words_in(support.layout());
    let mut terms = words.chunks_exact(support.layout().words()).zip(f.coefficients()).peekable();
    support
        .monomials()
        .map(|monomial| terms.next_if(|term| term.0 == monomial).map(|term| term.1))
        .collect_vec()
}
