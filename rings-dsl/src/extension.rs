//! The methods of elements of extensions and of `Zi`.

use rings_core::fixed::{Adjoined, Bits, Fixed, Generated, GivesField, Mod32, NumberList, Text, Zp};
use rings_core::{DensePoly, DynRing, Extension, Integer, Result, Ring, Univariate, Value, Variables};

use crate::{Element, RingExt};

impl<B: Fixed, C: Generated<B>> Element<Adjoined<B, C>> {
    /// The coefficients of the element as a polynomial in the generator, constant first, up to the last that is
    /// not zero.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(GF(17, 3): 5t + 2).coordinates(), [2, 5]);
    /// ```
    pub fn coordinates(&self) -> Vec<Element<B>> {
        let mut coordinates = C::coordinates(&self.value);
        while coordinates.pop_if(|top| B::Ring.is_zero(top)).is_some() {}
        coordinates.into_iter().map(|c| B::Ring.wrap(c)).collect()
    }
}

impl<B: Fixed, C: GivesField<B>> Element<Adjoined<B, C>> {
    /// The product of the conjugates over the field below.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Q(i): 3 + 4i).norm()?, 25);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn norm(&self) -> Result<Element<B>> {
        self.descend(Extension::norm).map(Self::below)
    }

    /// The sum of the conjugates over the field below.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Q(i): 3 + 4i).trace()?, 6);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn trace(&self) -> Result<Element<B>> {
        self.descend(Extension::trace).map(Self::below)
    }

    /// The minimal polynomial over the field below, as an element of `ring`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Q(i): 1 + i).minimal_polynomial(&ring!(Q[x]))?, poly!(Q[x]: x^2 - 2x + 2));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn minimal_polynomial<V: Variables>(
        &self,
        ring: &Univariate<B, V>,
    ) -> Result<Element<Univariate<B, V>>> {
        Element::from_coefficients(
            ring,
            self.descend(Extension::minimal_polynomial)?.into_iter().map(Self::below),
        )
    }

    fn below(value: Value) -> Element<B> {
        B::Ring.wrap(B::Ring.from_value(value))
    }

    fn descend<T>(&self, map: fn(&Extension<DynRing>, &DensePoly<Value>) -> Result<T>) -> Result<T> {
        let twin = self.ring.to_dynamic();
        let a = twin.to_extension(&self.ring.to_value(&self.value))?;
        let field = twin.as_extension().expect("`to_extension` has refused other rings");
        map(&field, &a)
    }
}

impl<const K: usize, const L: usize, T: NumberList, N: Text, const STANDARD: bool>
    Element<Adjoined<Zp<Mod32<2>>, Bits<K, L, T, N, STANDARD>>>
{
    /// The element of `GF(2,k)` whose coefficients are the bits of `bits`, which must be from 0 up to `2^k`.
    ///
    /// ```
    /// use rings_dsl::prelude::*;
    ///
    /// type Aes = ring!(Ext(Zp(2), t, t^8 + t^4 + t^3 + t + 1));
    /// let product = Element::<Aes>::from_bits(0x57)? * Element::<Aes>::from_bits(0x83)?;
    /// assert_eq!(product.to_bits(), 0xc1.into());
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    #[inline]
    pub fn from_bits(bits: impl Into<Integer>) -> Result<Self> {
        let field = <Adjoined<_, _> as Fixed>::Ring;
        Ok(Self {
            value: Adjoined::<_, Bits<K, L, T, N, STANDARD>>::pack(&field, &bits.into())?,
            ring: field,
        })
    }

    /// The number whose bits are the coefficients.
    #[inline]
    pub fn to_bits(&self) -> Integer {
        self.ring.unpack(&self.value)
    }
}
