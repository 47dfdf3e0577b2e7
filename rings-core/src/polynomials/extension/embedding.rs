//! Maps between towers of fields.

use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::numbers::ring::generic::{powers, require_field};
use crate::polynomials::multivariate::Layout;
use crate::{DynRing, Error, MonomialOrder, Result, Ring, SparsePoly, Value};

/// A homomorphism from one field to another, which fixes the field at the bottom of both towers.
///
/// ```
/// use rings_core::{DynRing, Ring};
///
/// let (small, large) = (DynRing::galois(2, 2, "a")?, DynRing::galois(2, 4, "b")?);
/// let embedding = small.embedding_into(&large)?.expect("2 divides 4");
/// let a = small.symbols().remove(0).1;
/// assert_eq!(large.display(&embedding.apply(&a)?).to_string(), "b^2 + b");
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Embedding {
    /// The tower under the source, bottom first.
    sources: Vec<DynRing>,
    targets: Vec<DynRing>,
    /// The powers of the image of each generator.
    powers: Vec<Vec<Value>>,
}

impl Embedding {
    /// The inclusion of the field at the bottom of the tower `target`.
    pub(super) fn of_bottom(target: &DynRing) -> Self {
        let targets = target.tower();
        Self { sources: targets[..1].to_vec(), targets, powers: Vec::new() }
    }

    /// Extends the map to `above`, a simple extension of its source by this `degree`, whose generator goes to `image`.
    pub(super) fn extended(mut self, above: &DynRing, degree: usize, image: &Value) -> Self {
        self.powers.push(powers(self.target(), image, degree));
        self.sources.push(above.clone());
        self
    }

    /// The inclusion of `source`, which is one of the fields in the tower `target`.
    pub(super) fn inclusion(source: &DynRing, target: &DynRing) -> Self {
        let generators = target.symbols();
        source.steps().fold(Self::of_bottom(target), |map, (field, step)| {
            let generator = generators.iter().find(|(name, _)| name == step.name());
            map.extended(&field, step.degree(), &generator.expect("the tower holds the source").1)
        })
    }

    /// This map followed by `next`.
    pub(super) fn then(self, next: &Self) -> Self {
        let powers =
            self.powers.iter().map(|powers| powers.iter().map(|a| next.image(a)).collect_vec()).collect_vec();
        Self { sources: self.sources, targets: next.targets.clone(), powers }
    }

    /// The field that is mapped.
    pub fn source(&self) -> &DynRing {
        &self.sources[self.sources.len() - 1]
    }

    /// The field that is mapped into.
    pub fn target(&self) -> &DynRing {
        &self.targets[self.targets.len() - 1]
    }

    /// The image of an element of the source.
    pub fn apply(&self, a: &Value) -> Result<Value> {
        catch(|| self.image(a))
    }

    pub(crate) fn image(&self, a: &Value) -> Value {
        self.image_from(self.powers.len(), a)
    }

    fn image_from(&self, level: usize, a: &Value) -> Value {
        if level == 0 {
            return self.targets[1..].iter().fold(a.clone(), |a, above| above.from_coordinates(vec![a]));
        }
        let below: Vec<Value> =
            self.sources[level].coordinates(a).iter().map(|c| self.image_from(level - 1, c)).collect_vec();
        self.target().dot(&below, &self.powers[level - 1][..below.len()])
    }

    pub(crate) fn polynomial_image(&self, f: &SparsePoly<Value>) -> SparsePoly<Value> {
        f.map(self.target(), |c| self.image(c))
    }

    /// The image of dense `coefficients`, as a polynomial in one variable.
    pub(super) fn dense_image(&self, coefficients: &[Value]) -> SparsePoly<Value> {
        let image = coefficients.iter().map(|c| self.image(c)).collect_vec();
        SparsePoly::from_dense(self.target(), Layout::new(1, MonomialOrder::Lex), 0, image)
    }

    /// The first extension of the map through all of `steps`, trying the roots of each in their order.
    fn first_extension(self, steps: &[(DynRing, super::Extension<DynRing>)]) -> Result<Option<Self>> {
        let Some(((field, step), rest)) = steps.split_first() else { return Ok(Some(self)) };
        for root in crate::dynamic::upward::roots(self.target(), &self.dense_image(step.modulus()))? {
            if let Some(found) = self.clone().extended(field, step.degree(), &root).first_extension(rest)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}

impl DynRing {
    /// An embedding of this field into `target`, if there is one: the first, by the order of the images of the
    /// generators. Both must be towers over the same field, such as Q or `Zp(p)`.
    pub fn embedding_into(&self, target: &Self) -> Result<Option<Embedding>> {
        require_field(self, "an embedding")?;
        let start = Embedding::of_bottom(target);
        if *start.source() != self.tower()[0] {
            return Err(Error::InvalidArgument(format!(
                "an embedding needs two extensions of the same field, and {self} and {target} are not"
            )));
        }
        catch(|| start.first_extension(&self.steps().collect_vec()))?
    }

    /// The fields that this one is built on, from the bottom up to itself.
    pub(crate) fn tower(&self) -> Vec<Self> {
        let below = |field: &Self| field.as_extension().map(|step| step.base().clone());
        let mut fields: Vec<Self> = std::iter::successors(Some(self.clone()), below).collect_vec();
        fields.reverse();
        fields
    }

    /// Each field of the tower but the bottom, with its view as a simple extension.
    pub(super) fn steps(&self) -> impl Iterator<Item = (Self, super::Extension<Self>)> + use<> {
        self.tower().into_iter().filter_map(|field| field.as_extension().map(|step| (field, step)))
    }
}
