//! Norms, traces and minimal polynomials of the algebraic constants of any ring.

use crate::{
    DensePoly, DynRing, Error, Extension, MonomialOrder, Result, Ring, Univariate, Value, VariableList,
};

impl DynRing {
    /// The ring under all polynomials and fractions: this ring itself if it is neither.
    ///
    /// ```
    /// use rings_core::DynRing;
    ///
    /// let ring: DynRing = "Frac(Q(i)[a])[x]".parse()?;
    /// assert_eq!(ring.ground_ring(), DynRing::gaussian_rationals());
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    #[inline]
    pub fn ground_ring(&self) -> Self {
        self.levels().last().expect("the ring is its own first level")
    }

    /// `a` as an element of the [`ground_ring`](Self::ground_ring), unless it has variables.
    #[inline]
    pub fn to_ground(&self, a: &Value) -> Result<Value> {
        let ground = self.ground_ring();
        self.descended(&ground, a)
            .ok_or_else(|| Error::InvalidArgument(format!("expected a constant: an element of {ground}")))
    }

    /// An element of the [`ground_ring`](Self::ground_ring) as one of this ring.
    #[inline]
    pub fn from_ground(&self, a: &Value) -> Value {
        self.embedded(&self.ground_ring(), a).expect("the ground is a level")
    }

    /// The product of the conjugates of the constant `a` over the field that was extended last, in this ring.
    ///
    /// ```
    /// use rings_core::{DynRing, Ring, text};
    ///
    /// let ring: DynRing = "Q(i)[x]".parse()?;
    /// assert_eq!(ring.norm(&text::parse(&ring, "3 + 4i")?)?, ring.from_i64(25));
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    #[inline]
    pub fn norm(&self, a: &Value) -> Result<Value> {
        let (field, a) = self.algebraic(a)?;
        Ok(self.from_ground(&self.ground_ring().from_coordinates(vec![field.norm(&a)?])))
    }

    /// The sum of the conjugates of the constant `a` over the field that was extended last, in this ring.
    #[inline]
    pub fn trace(&self, a: &Value) -> Result<Value> {
        let (field, a) = self.algebraic(a)?;
        Ok(self.from_ground(&self.ground_ring().from_coordinates(vec![field.trace(&a)?])))
    }

    /// The polynomials in `variable` over the field that was extended last, and among them the minimal polynomial of
    /// the constant `a`.
    #[inline]
    pub fn minimal_polynomial(&self, a: &Value, variable: &str) -> Result<(Self, Value)> {
        let (field, a) = self.algebraic(a)?;
        let ring = field.base().polynomials(VariableList::new([variable], MonomialOrder::Grevlex)?)?;
        let dense = Univariate::new(field.base().clone(), variable)?;
        Ok((ring, dense.to_value(&dense.from_coefficients(field.minimal_polynomial(&a)?))))
    }

    #[inline]
    fn algebraic(&self, a: &Value) -> Result<(Extension<Self>, DensePoly<Value>)> {
        let field = self.ground_ring();
        let extension = field.as_extension().ok_or_else(|| {
            Error::InvalidArgument(format!(
                "this function needs GF(p,k), Ext(...) or Q(i), and {field} is none of them"
            ))
        })?;
        Ok((extension, field.to_extension(&self.to_ground(a)?)?))
    }
}
