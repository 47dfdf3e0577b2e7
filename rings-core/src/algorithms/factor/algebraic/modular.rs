//! Factorization in several variables over a number field, from factorizations in its residue fields.
//!
//! One image in a single variable is factored over the number field. Its factors label the factors in each residue
//! field, which tells which of those belong together: those that touch a common label do. The groups are lifted
//! and checked by their product. Groups never join different true factors, so groups that divide are irreducible.
//! The cost is one factorization over a finite field for each residue field used; no norm in several variables
//! is formed.

use super::{Poly, norms};
use crate::algorithms::factor::{factor, used_variables};
use crate::algorithms::gcd;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{checkpoint, random};
use crate::foundations::sorting::Arrange;
use crate::polynomials::extension::{
    FieldImages, NumberField, NumberFieldLifting, ResidueField, ResidueFields,
};
use crate::{DynRing, Result, Ring, Value};

/// Values for all variables but the main one.
struct Point(Vec<(usize, i64)>);

impl Point {
    fn evaluate(&self, ring: &DynRing, f: &Poly) -> Poly {
        let values: Vec<(usize, Value)> =
            self.0.iter().map(|&(var, value)| (var, ring.from_i64(value))).collect_vec();
        f.evaluate_some(ring, &values)
    }
}

/// The irreducible factors of the square-free `f`, all of which have the variable `main`.
pub(super) fn factors(ring: &DynRing, field: &NumberField, f: Poly, main: usize) -> Result<Vec<Poly>> {
    let (point, image) = faithful_image(ring, &f, main)?;
    let labels = norms::distinct_factors(ring, &image)?;
    // For each label, the first label of its group.
    let mut leaders: Vec<u64> = (0..labels.len() as u64).collect_vec();
    let mut lifting = NumberFieldLifting::new(field, f.layout(), labels.len());
    while leaders.iter().any(|&leader| leader != 0) {
        // Joining groups lowers some leaders and raises none, so the coarsest grouping is the least signature.
        let job = |fields: &ResidueFields| grouped_factors(fields, &f, &point, &labels, leaders.clone());
        leaders = lifting.gather(&job)?.to_vec();
        if let Some(mut factors) = lifting.guess().filter(|factors| factors.len() > 1) {
            factors.arrange_by_key(Poly::term_count);
            let lead = Poly::constant(ring, f.layout(), f.coefficients()[0].clone());
            if factors.iter().fold(lead, |product, g| product.mul(ring, g)) == f {
                return Ok(factors);
            }
        }
    }
    Ok(vec![f])
}

/// The product of each group's factors in each residue field, after joining the groups that a factor touches.
fn grouped_factors(
    fields: &ResidueFields,
    f: &Poly,
    point: &Point,
    labels: &[Poly],
    mut leaders: Vec<u64>,
) -> Result<Option<FieldImages>> {
    let found = fields.map(0, f.term_count(), |field| labelled_factors(field, f, point, labels).transpose());
    let Some(found) = found.into_iter().collect::<Option<Result<Vec<_>>>>().transpose()? else {
        return Ok(None);
    };
    for pair in found.iter().flatten().flat_map(|(_, touched)| touched.windows(2)) {
        let (first, second) = (leaders[pair[0]], leaders[pair[1]]);
        let joined = leaders.iter_mut().filter(|leader| **leader == first.max(second));
        joined.for_each(|leader| *leader = first.min(second));
    }
    let groups = |(field, factors): (&ResidueField, &Vec<Labelled>)| {
        let product = |leader: u64| {
            let members = factors.iter().filter(|(_, touched)| leaders[touched[0]] == leader);
            members.map(|(g, _)| g.clone()).reduce(|g, h| g.mul(field.ring(), &h))
        };
        (0..labels.len() as u64).filter_map(product).collect_vec()
    };
    let lists = fields.fields().iter().zip(&found).map(groups).collect_vec();
    Ok(Some(FieldImages { signature: leaders, lists }))
}

/// A small point at which `f` keeps its degree in `main` and stays square-free, and the image there.
fn faithful_image(ring: &DynRing, f: &Poly, main: usize) -> Result<(Point, Poly)> {
    let (mut random, mut bound) = (random(), 1);
    let others: Vec<usize> = used_variables(f).into_iter().filter(|&var| var != main).collect_vec();
    loop {
        checkpoint();
        let point = Point(
            others.iter().map(|&var| (var, random.below(2 * bound + 1) as i64 - bound as i64)).collect_vec(),
        );
        let image = point.evaluate(ring, f);
        if image.degree() == f.degree_in(main)
            && gcd::gcd(ring, &image, &image.derivative(ring, main))?.is_constant()
        {
            return Ok((point, image));
        }
        bound += 1 + bound / 4;
    }
}

/// A monic factor in a residue field, and the labels with which its image has a common factor.
type Labelled = (Poly, Vec<usize>);

/// `None` if the prime does not suit.
fn labelled_factors(
    field: &ResidueField,
    f: &Poly,
    point: &Point,
    labels: &[Poly],
) -> Result<Option<Vec<Labelled>>> {
    let ring = field.ring();
    let labels: Option<Vec<Poly>> = labels.iter().map(|label| field.image(label)).collect();
    let (Some(f), Some(labels)) = (field.image(f), labels) else { return Ok(None) };
    let (image, main) = (point.evaluate(ring, &f), used_variables(&labels[0])[0]);
    let degree = labels.iter().map(Poly::degree).sum();
    if image.degree() != degree || !gcd::gcd(ring, &image, &image.derivative(ring, main))?.is_constant() {
        return Ok(None);
    }
    let mut labelled = Vec::new();
    for (g, _) in factor(ring, &f)?.into_parts().1 {
        let (image, mut touched) = (point.evaluate(ring, &g), Vec::new());
        for (index, label) in labels.iter().enumerate() {
            if !gcd::gcd(ring, &image, label)?.is_constant() {
                touched.push(index);
            }
        }
        if touched.is_empty() {
            return Ok(None);
        }
        labelled.push((g, touched));
    }
    Ok(Some(labelled))
}
