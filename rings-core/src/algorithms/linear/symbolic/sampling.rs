//! Linear systems over rational functions as black boxes: a probe evaluates the entries and eliminates
//! modulo a prime. The cost follows the size of the answer, however much the minors would swell.
//!
//! The first probe fixes the pivots, in an order that keeps the rows sparse (Markowitz 1957). A random point
//! shows the true rank profile except with probability at most the minors' degree over the size of the field.

use hashbrown::HashMap;

use crate::algorithms::linear::elimination::{Echelon, even};
use crate::algorithms::linear::{Matrix, Reduced, free_columns, is_odd};
use crate::algorithms::reconstruction::lifting;
use crate::algorithms::reconstruction::rays::{self, Probe, Ratio, Task};
use crate::foundations::control::{checkpoint, random};
use crate::numbers::primes::random_word_prime;
use crate::polynomials::extension::{Enlarge, WordGalois};
use crate::polynomials::interpolation::{PowerTables, random_point};
use crate::polynomials::multivariate::{Exponents, Layout};
use crate::{DynRing, FiniteField, Fraction, Integers, Rationals, Ring, SparsePoly, Zp64};

/// The bits of the fields that are chosen to sample in, and of the smallest that will do.
const FIELD_BITS: u32 = 50;
const LEAST_FIELD_BITS: u32 = 30;
const GATHER: usize = 256;

/// The entries, borrowed: numerator and denominator.
pub(super) type Entries<'a, E> = Matrix<[&'a SparsePoly<E>; 2]>;

pub(in crate::algorithms::linear) enum Goal {
    Determinant,
    /// The reduced echelon form from this column on.
    Reduce(usize),
}

/// Hears the estimated nanoseconds of each step, and returns whether to go on.
pub(super) type Observer<'a> = &'a mut dyn FnMut(f64) -> bool;

/// The determinant is given as the denominator.
type Found<E> = Option<Reduced<Ratio<E>>>;

/// A ring of coefficients over which systems may be solved by sampling.
pub(super) trait SamplingEngine: Ring {
    /// `None` if the ring has no large field, the degrees are too high, or the observer stops it.
    fn sample(&self, _entries: &Entries<Self::Elem>, _goal: &Goal, _observer: Observer) -> Found<Self::Elem> {
        None
    }
}

impl SamplingEngine for Rationals {}
impl SamplingEngine for DynRing {}

impl SamplingEngine for Integers {
    fn sample(&self, entries: &Entries<Self::Elem>, goal: &Goal, observer: Observer) -> Found<Self::Elem> {
        let table = Table::new(entries);
        let modulo = |field: &Zp64| table.coefficients(entries, |c| field.from_integer(c));
        let first = random_word_prime(FIELD_BITS, &mut random());
        let schedule = Schedule::new(&first, &table, &modulo(&first), goal)?;
        let (schedule, table) = (&schedule, &table);
        let probes = |field: Zp64| -> Box<Probe<u64>> {
            let coefficients = modulo(&field);
            Box::new(move |point| schedule.probe(&field, table.evaluate(&field, &coefficients, point)?))
        };
        let mut task = Task { layout: table.narrow, probe_cost: schedule.cost, observer };
        Some(schedule.assemble(self, table.narrow, lifting::reconstruct(&probes, &mut task).ok()?))
    }
}

impl SamplingEngine for Zp64 {
    fn sample(&self, entries: &Entries<u64>, goal: &Goal, observer: Observer) -> Found<u64> {
        // The square of a prime of middle size fits no word, and the prime is large enough by itself.
        let bits = self.modulus().ilog2() + 1;
        if bits >= FIELD_BITS || bits >= LEAST_FIELD_BITS && !WordGalois::fits(self.modulus(), 2) {
            return in_field(self, entries, |c| *c, goal, observer);
        }
        in_extension(self, entries, goal, observer)
    }
}

impl SamplingEngine for WordGalois {
    fn sample(&self, entries: &Entries<u64>, goal: &Goal, observer: Observer) -> Found<u64> {
        in_extension(self, entries, goal, observer)
    }
}

fn in_extension<F: Enlarge<Elem = u64>>(
    field: &F,
    entries: &Entries<u64>,
    goal: &Goal,
    observer: Observer,
) -> Found<u64> {
    let extension = field
        .word_extension_with_bits(FIELD_BITS)
        .filter(|found| found.field().order().bits() >= LEAST_FIELD_BITS.into())?;
    let found =
        in_field(extension.field(), entries, |c| extension.embed(c), goal, &mut |cost| observer(8.0 * cost))?;
    let mut is_whole = true;
    let restricted = found.map(|Fraction { numerator, denominator }| {
        let [numerator, denominator] = [numerator, denominator].map(|f| {
            extension.restrict_poly(&f).unwrap_or_else(|| {
                is_whole = false;
                f
            })
        });
        Fraction { numerator, denominator }
    });
    is_whole.then_some(restricted)
}

fn in_field<F: FiniteField<Elem = u64>>(
    field: &F,
    entries: &Entries<u64>,
    embed: impl Fn(&u64) -> u64,
    goal: &Goal,
    observer: Observer,
) -> Found<u64> {
    let table = Table::new(entries);
    let coefficients = table.coefficients(entries, embed);
    let schedule = Schedule::new(field, &table, &coefficients, goal)?;
    let probe = |point: &[u64]| schedule.probe(field, table.evaluate(field, &coefficients, point)?);
    let mut task = Task { layout: table.narrow, probe_cost: schedule.cost, observer };
    Some(schedule.assemble(field, table.narrow, rays::reconstruct(field, &probe, None, &mut task).ok()?))
}

/// The non-zero entries, as sums over one list of distinct monomials.
struct Table {
    shape: (usize, usize),
    narrow: Layout,
    layout: Layout,
    monomials: Vec<u64>,
    degrees: Exponents,
    /// The index of each non-zero entry, and where the terms of its numerator and denominator end.
    places: Vec<(usize, [usize; 2])>,
    /// The monomial of each term.
    terms: Vec<u32>,
}

/// The values of the non-zero entries, with their indices.
type Values<'t> = (&'t Table, Vec<u64>);

impl Table {
    fn new<E>(entries: &Entries<E>) -> Self {
        let first = entries.entries[0][0];
        let narrow = Layout::new(first.vars(), first.order());
        let layout = entries.entries.iter().flatten().fold(narrow, |layout, f| layout.join(f.layout()));
        let (monomials, places, terms) = Default::default();
        let mut table = Self {
            shape: (entries.height, entries.width),
            narrow,
            layout,
            monomials,
            degrees: layout.zeros(),
            places,
            terms,
        };
        let mut known: HashMap<Vec<u64>, u32> = HashMap::new();
        for (index, parts) in entries.entries.iter().enumerate().filter(|(_, parts)| !parts[0].is_zero()) {
            checkpoint();
            let ends = parts.map(|f| {
                for monomial in f.words_in(layout).chunks_exact(layout.words()) {
                    let next = known.len() as u32;
                    let number = *known.entry_ref(monomial).or_insert(next);
                    if number == next {
                        table.monomials.extend_from_slice(monomial);
                        table
                            .degrees
                            .iter_mut()
                            .zip(layout.unpacked(monomial))
                            .for_each(|(most, e)| *most = e.max(*most));
                    }
                    table.terms.push(number);
                }
                table.terms.len()
            });
            table.places.push((index, ends));
        }
        table
    }

    fn coefficients<E>(&self, entries: &Entries<E>, convert: impl Fn(&E) -> u64) -> Vec<u64> {
        let parts = self.places.iter().flat_map(|place| entries.entries[place.0]);
        parts.flat_map(|f| f.coefficients()).map(convert).collect()
    }

    /// `None` at a pole.
    fn evaluate<F: Ring<Elem = u64>>(
        &self,
        field: &F,
        coefficients: &[u64],
        point: &[u64],
    ) -> Option<Values<'_>> {
        let count = self.monomials.len() / self.layout.words();
        let powers =
            PowerTables::new(field, point, self.layout, (&self.layout.zeros(), &self.degrees), count);
        let (monomials, mut start, mut gathered) = (powers.values(&self.monomials), 0, [0; GATHER]);
        let mut sum_to = |end: usize| {
            let range = std::mem::replace(&mut start, end)..end;
            let blocks = self.terms[range.clone()].chunks(GATHER).zip(coefficients[range].chunks(GATHER));
            blocks.fold(0, |sum, (terms, coefficients)| {
                gathered.iter_mut().zip(terms).for_each(|(slot, &term)| *slot = monomials[term as usize]);
                field.add(&sum, &field.dot(&gathered[..terms.len()], coefficients))
            })
        };
        let (mut values, mut denominators): (Vec<u64>, Vec<u64>) =
            self.places.iter().map(|(_, ends)| (sum_to(ends[0]), sum_to(ends[1]))).unzip();
        field.invert_all(&mut denominators).ok()?;
        field.mul_pointwise(&mut values, &denominators);
        Some((self, values))
    }
}

/// Which rows and columns a probe uses, and in what order.
struct Schedule {
    pivots: Vec<usize>,
    wanted: Vec<usize>,
    /// The place of each row and column in a probe's matrix, if it has one.
    row_places: Vec<Option<usize>>,
    column_places: Vec<Option<usize>>,
    /// For a determinant: whether the reordering changes its sign.
    determinant_is_negated: Option<bool>,
    cost: f64,
}

impl Schedule {
    fn new<F: Ring<Elem = u64>>(field: &F, table: &Table, coefficients: &[u64], goal: &Goal) -> Option<Self> {
        let (height, width) = table.shape;
        let (_, values) =
            table.evaluate(field, coefficients, &random_point(field, table.layout.vars(), &mut random()))?;
        let mut sample = Matrix { height, width, entries: vec![0; height * width] };
        table.places.iter().zip(values).for_each(|(place, value)| sample.entries[place.0] = value);
        let pivots = Echelon::new(field, sample.clone(), &even).ok()?.pivots;
        let (steps, updates) = markowitz(field, sample.select(&(0..height).collect::<Vec<_>>(), &pivots))?;
        let (mut row_places, mut column_places) = (vec![None; height], vec![None; width]);
        for (place, &(row, column)) in steps.iter().enumerate() {
            (row_places[row], column_places[pivots[column]]) = (Some(place), Some(place));
        }
        let (wanted, determinant_is_negated): (Vec<usize>, _) = match *goal {
            Goal::Determinant => {
                let is_odd = |places: &[Option<usize>]| {
                    places.iter().copied().collect::<Option<_>>().is_some_and(is_odd)
                };
                (Vec::new(), Some(is_odd(&row_places) != is_odd(&column_places)))
            }
            Goal::Reduce(first) => (free_columns(&pivots, first..width).collect(), None),
        };
        wanted.iter().enumerate().for_each(|(k, &column)| column_places[column] = Some(pivots.len() + k));
        let (rank, extra) = (pivots.len() as f64, wanted.len() as f64);
        // Nanoseconds for a probe, for the inverse of a pivot, for an update of a row, and for a product in vectors.
        // A term, and an entry that is only passed, take one each.
        let [probe, pivot, update, product] = [500.0, 200.0, 20.0, 0.125];
        let cost = probe
            + table.terms.len() as f64
            + pivot * rank
            + rank * rank * (1.0 + 2.0 * product * extra)
            + updates as f64 * (update + product * (rank + extra));
        Some(Self { pivots, wanted, row_places, column_places, determinant_is_negated, cost })
    }

    /// The determinant, or else the wanted columns one after another. `None` if the rank drops here.
    fn probe<F: Ring<Elem = u64>>(&self, field: &F, (table, values): Values) -> Option<Vec<u64>> {
        let (rank, width) = (self.pivots.len(), self.pivots.len() + self.wanted.len());
        let mut matrix = Matrix { height: rank, width, entries: vec![0; rank * width] };
        for (place, value) in table.places.iter().zip(values) {
            if let (Some(i), Some(j)) =
                (self.row_places[place.0 / table.shape.1], self.column_places[place.0 % table.shape.1])
            {
                matrix[(i, j)] = value;
            }
        }
        let echelon = Echelon::new(field, matrix, &even).ok()?;
        let determinant = echelon.determinant(field);
        if let Some(is_negated) = self.determinant_is_negated {
            let signed = if is_negated { field.neg(&determinant) } else { determinant };
            return Some(vec![if rank == table.shape.0 { signed } else { 0 }]);
        }
        let reduced = echelon.reduce(field, rank).ok().filter(|_| determinant != 0)?;
        let places = || self.pivots.iter().filter_map(|&pivot| self.column_places[pivot]);
        Some(reduced.columns.iter().flat_map(|(_, column)| places().map(|place| column[place])).collect())
    }

    fn assemble<R: Ring>(
        &self,
        ring: &R,
        layout: Layout,
        functions: Vec<Ratio<R::Elem>>,
    ) -> Reduced<Ratio<R::Elem>> {
        let (mut functions, one) = (functions.into_iter(), SparsePoly::constant(ring, layout, ring.one()));
        let columns = self
            .wanted
            .iter()
            .map(|&column| (column, functions.by_ref().take(self.pivots.len()).collect()))
            .collect();
        let denominator = functions.next().unwrap_or(Fraction { numerator: one.clone(), denominator: one });
        Reduced { pivots: self.pivots.clone(), columns, denominator }
    }
}

/// Pivots for a matrix of independent columns, each in the emptiest column and its emptiest row; and the number
/// of row updates that they cause.
fn markowitz<F: Ring<Elem = u64>>(field: &F, matrix: Matrix<u64>) -> Option<(Vec<(usize, usize)>, usize)> {
    let mut rows: Vec<(usize, Vec<u64>)> = matrix.rows().map(<[u64]>::to_vec).enumerate().collect();
    let mut counts = vec![0isize; matrix.width];
    let tally = |counts: &mut [isize], row: &[u64], sign: isize| {
        counts.iter_mut().zip(row).for_each(|(count, &entry)| *count += sign * isize::from(entry != 0));
    };
    rows.iter().for_each(|(_, row)| tally(&mut counts, row, 1));
    let (mut steps, mut updates) = (Vec::new(), 0);
    for _ in 0..matrix.width {
        checkpoint();
        let column = (0..matrix.width).filter(|&j| counts[j] > 0).min_by_key(|&j| counts[j])?;
        let candidates = (0..rows.len()).filter(|&i| rows[i].1[column] != 0);
        let (origin, pivot_row) =
            rows.swap_remove(candidates.min_by_key(|&i| rows[i].1.iter().filter(|&&e| e != 0).count())?);
        let scale = field.neg(&field.inverse(&pivot_row[column]).ok()?);
        tally(&mut counts, &pivot_row, -1);
        for (_, row) in rows.iter_mut().filter(|(_, row)| row[column] != 0) {
            let factor = field.mul(&row[column], &scale);
            tally(&mut counts, row, -1);
            field.add_scaled(row, &factor, &pivot_row);
            tally(&mut counts, row, 1);
            updates += 1;
        }
        steps.push((origin, column));
    }
    Some((steps, updates))
}
