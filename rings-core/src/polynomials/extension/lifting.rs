//! Recovers polynomials over a number field from their images in residue fields, by Chinese remaindering and
//! rational reconstruction (Encarnación, "Computing gcds of polynomials over algebraic number fields", 1995).

use super::{AlgebraicNumber, NumberField, ResidueFields};
use crate::foundations::collecting::CollectVec;
use crate::numbers::images::{Driver, Image, PRIME_BITS, PrimeSupply};
use crate::polynomials::multivariate::Layout;
use crate::polynomials::multivariate::images::{read_supports, write_supports};
use crate::{Rational, Result, Ring, SparsePoly, Value, Zp64};

type Poly = SparsePoly<Value>;

/// The bits to spare in a reconstructed fraction. Callers check what comes out, so this only saves them time.
const MARGIN: u64 = 6;

/// A list of polynomials in each residue field over one prime.
#[derive(Default)]
pub(crate) struct FieldImages {
    /// Least for the primes that are lucky.
    pub(crate) signature: Vec<u64>,
    pub(crate) lists: Vec<Vec<Poly>>,
}

impl From<Vec<Vec<Poly>>> for FieldImages {
    fn from(lists: Vec<Vec<Poly>>) -> Self {
        Self { signature: Vec::new(), lists }
    }
}

type FieldJob<'a> = dyn Fn(&ResidueFields) -> Result<Option<FieldImages>> + Sync + 'a;

/// The modular driver, for a list of polynomials over a number field.
pub(crate) struct NumberFieldLifting<'a> {
    field: &'a NumberField,
    layout: Layout,
    /// The length of the jobs' own signatures. The number of polynomials and their monomials follow it.
    prefix: usize,
    driver: Driver<'a>,
}

impl<'a> NumberFieldLifting<'a> {
    /// For polynomials with the variables of `layout`, and jobs whose signatures have `prefix` words.
    pub(crate) fn new(field: &'a NumberField, layout: Layout, prefix: usize) -> Self {
        Self {
            field,
            layout,
            prefix,
            driver: Driver::with_primes("primes", PrimeSupply::of(PRIME_BITS, field.primes())),
        }
    }

    /// Runs `job` modulo more primes, and returns the least signature so far.
    pub(crate) fn gather(&mut self, job: &FieldJob) -> Result<&[u64]> {
        let field = self.field;
        let image = |prime: &Zp64| {
            let fields = field.residue_fields(prime);
            Ok(job(&fields)?.map(|images| to_image(&fields, images)))
        };
        assert!(self.driver.gather(&image)?, "the primes do not run out");
        Ok(&self.driver.gathered().signature()[..self.prefix])
    }

    /// The list, if the primes so far give one.
    pub(crate) fn guess(&mut self) -> Option<Vec<Poly>> {
        let (gathered, degree) = (self.driver.gathered(), self.field.integral_modulus().len() - 1);
        let signature = gathered.signature()[self.prefix..].to_vec();
        let mut end = 0;
        read_supports(&signature[1..], signature[0] as usize, self.layout, &mut |terms| {
            end += terms * degree;
            // Each polynomial starts afresh: a denominator carried over from another would only be in the way.
            let coordinates = gathered.rationals(end - terms * degree..end, MARGIN)?;
            let number = |coordinates: &[Rational]| {
                let number = AlgebraicNumber::from_rationals(coordinates);
                (!number.numerators.is_empty()).then(|| Value::new(number))
            };
            coordinates.chunks(degree).map(number).collect()
        })
    }
}

/// The coordinates of each coefficient in turn, on the monomials that occur in any of the fields.
fn to_image(fields: &ResidueFields, FieldImages { mut signature, lists }: FieldImages) -> Image {
    let (prime, mut supports) = (fields.prime(), Vec::<SparsePoly<u64>>::new());
    for (index, f) in lists.iter().flat_map(|list| list.iter().enumerate()) {
        let monomials = f.map(prime, |_| prime.one());
        match supports.get_mut(index) {
            Some(support) => *support = support.add(prime, &monomials).map_nonzero(|_| 1),
            None => supports.push(monomials),
        }
    }
    signature.push(supports.len() as u64);
    write_supports(&supports, &mut signature);
    let aligned: Vec<Vec<Option<&Value>>> = lists
        .iter()
        .map(|list| list.iter().zip(&supports).flat_map(|(f, support)| align(f, support)).collect_vec())
        .collect_vec();
    let terms = aligned.first().map_or(0, Vec::len);
    let by_coordinate = if terms == 0 { Vec::new() } else { fields.combine(&aligned) };
    let residues =
        (0..terms).flat_map(|term| by_coordinate[term..].iter().step_by(terms).copied()).collect_vec();
    Image { signature, residues }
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
