//! Primitive elements, adjoined roots and splitting fields.
//!
//! For `k(a)(b)`, the element `b + s * a` is primitive once the norm of the shifted minimal polynomial of `b` is
//! square-free, and a gcd then gives `a` in its terms (Trager, "Algebraic factoring and rational function
//! integration", 1976).

use std::sync::Arc;

use super::word::Cache;
use super::{Embedding, Extension, norm_up_to_unit, shift_factor, translated};
use crate::dynamic::Kind;
use crate::dynamic::upward;
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::{OrRaise, catch};
use crate::foundations::sorting::Arrange;
use crate::numbers::ring::generic::require_field;
use crate::numbers::ring::variables::{ensure_unused, validate_name};
use crate::polynomials::multivariate::Layout;
use crate::polynomials::univariate;
use crate::{DynRing, Error, FiniteField, MonomialOrder, Result, Ring, SparsePoly, Value};

fn sparse(field: &DynRing, dense: Vec<Value>) -> SparsePoly<Value> {
    SparsePoly::from_dense(field, Layout::new(1, MonomialOrder::Lex), 0, dense)
}

/// The monic irreducible factors of the dense `f`, by rising degree.
fn irreducible_factors(field: &DynRing, f: Vec<Value>) -> Result<Vec<Vec<Value>>> {
    Ok(upward::factor(field, &sparse(field, f))?
        .factors()
        .iter()
        .map(|(g, _)| g.to_dense(field, 0))
        .collect_vec())
}

impl DynRing {
    /// The isomorphisms from this tower to a simple extension of the field at its bottom, and back. The generator
    /// `name` of the simple extension is a primitive element; a finite field becomes `GF(p,k,name)`.
    ///
    /// ```
    /// use rings_core::{DynRing, Ring};
    ///
    /// let tower: DynRing = "Ext(Ext(Q, a, a^2 - 2), b, b^2 - 3)".parse()?;
    /// let [there, back] = tower.to_simple_extension("c")?;
    /// assert_eq!(there.target().to_string(), "Ext(Q, c, c^4 - 10*c^2 + 1)");
    /// let c = there.target().symbols().remove(0).1;
    /// assert_eq!(tower.display(&back.apply(&c)?).to_string(), "b + a");
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn to_simple_extension(&self, name: &str) -> Result<[Embedding; 2]> {
        self.require_extension()?;
        validate_name(name)?;
        ensure_unused(&self.tower()[0], &[name.into()])?;
        catch(|| {
            if self.is_finite() { self.to_standard_field(name) } else { self.primitive_element_maps(name) }
        })?
    }

    /// The isomorphisms to and from a simple extension, if this is a tower of two or more steps in characteristic 0.
    pub(crate) fn as_simple_extension(&self) -> Option<Arc<[Embedding; 2]>> {
        static KNOWN: Cache<String, Arc<[Embedding; 2]>> = Cache::new();
        let is_tower = matches!(self.kind(), Kind::Extension(step) if step.base().require_extension().is_ok())
            && self.characteristic().is_zero();
        is_tower.then(|| KNOWN.get(self.to_string(), |_| self.primitive_element_maps("#g").or_raise().into()))
    }

    fn to_standard_field(&self, name: &str) -> Result<[Embedding; 2]> {
        let (bottom, degree) = (self.tower().remove(0), self.absolute_degree());
        let modulus = super::defining_polynomial(self.characteristic(), degree)?;
        let modulus: Vec<Value> = modulus.iter().map(|c| bottom.from_integer(c)).collect_vec();
        let is_standard = matches!(bottom.kind(), Kind::Word(_) | Kind::Big(_));
        let simple = Self::with_root(super::AdjoinedRoot::unchecked(
            bottom.clone(),
            name,
            modulus.clone(),
            is_standard,
        ));
        let there = self.embedding_into(&simple)?.expect("finite fields of one size are isomorphic");
        let back = Embedding::of_bottom(self);
        let mut roots = upward::roots(self, &back.dense_image(&modulus))?.into_iter();
        let root =
            roots.find(|root| there.image(root) == simple.top_generator()).expect("an isomorphism is onto");
        Ok([there, back.extended(&simple, degree, &root)])
    }

    fn primitive_element_maps(&self, name: &str) -> Result<[Embedding; 2]> {
        let (mut steps, bottom) = (self.steps(), self.tower().remove(0));
        let (field, step) = steps.next().expect("the field is an extension");
        let mut simple = bottom.extension_unchecked(name, step.modulus().to_vec());
        let mut there =
            Embedding::of_bottom(&simple).extended(&field, step.degree(), &simple.top_generator());
        let mut primitive = field.top_generator();
        for (field, step) in steps {
            let (inclusion, root, factor) = join(&simple, &there.dense_image(step.modulus()))?;
            let factor = Embedding::of_bottom(step.base()).image(&factor);
            let shift = field.from_coordinates(vec![step.base().mul(&factor, &primitive)]);
            primitive = field.add(&field.top_generator(), &shift);
            simple = inclusion.target().clone();
            there = there.then(&inclusion).extended(&field, step.degree(), &root);
        }
        let degree = self.steps().map(|(_, step)| step.degree()).product();
        Ok([there, Embedding::of_bottom(self).extended(&simple, degree, &primitive)])
    }

    /// The generator of the last step of this extension.
    pub(crate) fn top_generator(&self) -> Value {
        self.symbols().pop().expect("an extension has a generator").1
    }

    /// A smallest extension of this field in which `polynomial`, constant first, has a root: its inclusion, and
    /// the root. The polynomial may be reducible. If it has no root here, the new generator is `name`.
    pub fn adjoin_root(&self, name: &str, polynomial: &[Value]) -> Result<(Embedding, Value)> {
        let factor =
            self.factors_to_split(name, polynomial)?.into_iter().next().ok_or_else(|| {
                Error::InvalidArgument("a constant polynomial has no root to adjoin".into())
            })?;
        if let [constant, _] = &factor[..] {
            return Ok((Embedding::inclusion(self, self), self.neg(constant)));
        }
        ensure_unused(self, &[name.into()])?;
        catch(|| {
            let field = self.extension_unchecked(name, factor);
            (Embedding::inclusion(self, &field), field.top_generator())
        })
    }

    /// The splitting field of `polynomial`, constant first: its inclusion, and the distinct, sorted roots. It is a
    /// tower whose new generators are `name` followed by 1, 2, and so on.
    ///
    /// ```
    /// use rings_core::{Rationals, Ring};
    ///
    /// let q = Rationals.to_dynamic();
    /// let (inclusion, roots) = q.splitting_field("r", &[-2, 0, 0, 1].map(|c| q.from_i64(c)))?;
    /// assert_eq!(inclusion.target().to_string(), "Ext(Ext(Q, r1, r1^3 - 2), r2, r2^2 + r1*r2 + r1^2)");
    /// assert_eq!(roots.len(), 3);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn splitting_field(&self, name: &str, polynomial: &[Value]) -> Result<(Embedding, Vec<Value>)> {
        let (mut field, mut factors) = (self.clone(), self.factors_to_split(name, polynomial)?);
        catch(|| {
            let mut names = (1..).map(|index| format!("{name}{index}"));
            while let Some(index) = factors.iter().position(|f| f.len() > 2) {
                let name = names.next().unwrap_or_default();
                ensure_unused(&field, std::slice::from_ref(&name))?;
                field = field.extension_unchecked(&name, factors[index].clone());
                factors.iter_mut().flatten().for_each(|c| *c = field.from_coordinates(vec![c.clone()]));
                let linear = vec![field.neg(&field.top_generator()), field.one()];
                factors[index] = univariate::div_exact(&field, &factors[index], &linear)?;
                for f in std::mem::replace(&mut factors, vec![linear]) {
                    factors.extend(if f.len() == 2 { vec![f] } else { irreducible_factors(&field, f)? });
                }
            }
            let mut roots: Vec<Value> = factors.iter().map(|f| field.neg(&f[0])).collect_vec();
            roots.arrange_by(|a, b| field.compare(a, b));
            roots.dedup();
            Ok((Embedding::inclusion(self, &field), roots))
        })?
    }

    fn factors_to_split(&self, name: &str, polynomial: &[Value]) -> Result<Vec<Vec<Value>>> {
        require_field(self, "adjoining a root")?;
        validate_name(name)?;
        catch(|| irreducible_factors(self, polynomial.to_vec()))?
    }
}

/// A simple extension of the base of `simple = k(a)` that holds a root `b` of the irreducible `f` over it. Returns
/// the embedding of `simple`, the root, and the `s` for which the new generator is `b + s * a`.
fn join(simple: &DynRing, f: &SparsePoly<Value>) -> Result<(Embedding, Value, Value)> {
    let step: Extension<DynRing> = simple.as_extension().expect("the field is an extension");
    let base = step.base();
    require_separable(&step)?;
    if f.derivative(simple, 0).is_zero() {
        return Err(inseparable(simple));
    }
    for factor in (0..).map(|attempt| shift_factor(base, attempt)) {
        let shift = simple.mul(&simple.from_coordinates(vec![factor.clone()]), &simple.top_generator());
        let norm = norm_up_to_unit(simple, &step, &translated(simple, f, 0, &simple.neg(&shift)))?;
        if !upward::gcd(base, &norm, &norm.derivative(base, 0))?.is_constant() {
            continue;
        }
        let joint = base.extension_unchecked(step.name(), norm.monic(base)?.to_dense(base, 0));
        let constants = |c: &[Value]| c.iter().map(|c| joint.from_coordinates(vec![c.clone()])).collect_vec();
        // With `y` for `a`, the root is `generator - s * y`, and only `y = a` makes it a root of `f`.
        let root = [joint.top_generator(), joint.from_coordinates(vec![base.neg(&factor)])];
        let condition = f.to_dense(simple, 0).iter().rev().fold(Vec::new(), |value, c| {
            univariate::add(
                &joint,
                &univariate::mul(&joint, &value, &root),
                &constants(&simple.coordinates(c)),
            )
        });
        let linear =
            upward::gcd(&joint, &sparse(&joint, constants(step.modulus())), &sparse(&joint, condition))?;
        let a = joint.neg(&linear.to_dense(&joint, 0)[0]);
        let b = univariate::evaluate(&joint, &root, &a);
        return Ok((Embedding::of_bottom(&joint).extended(simple, step.degree(), &a), b, factor));
    }
    unreachable!("only finitely many shifts fail")
}

/// Norms tell nothing about an extension whose minimal polynomial has a repeated root.
fn require_separable(step: &Extension<DynRing>) -> Result<()> {
    if univariate::derivative(step.base(), step.modulus()).is_empty() {
        Err(inseparable(step))
    } else {
        Ok(())
    }
}

fn inseparable(field: &dyn std::fmt::Display) -> Error {
    Error::Unsupported(format!(
        "this needs separable extensions, and a minimal polynomial of or over {field} has the derivative zero"
    ))
}
