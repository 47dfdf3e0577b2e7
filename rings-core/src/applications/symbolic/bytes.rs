//! Elements of finite fields as byte strings of one length.

use crate::dynamic::Kind;
use crate::{DynRing, Error, Integer, Result, Ring, Value};

impl DynRing {
    /// The number of bytes that hold each element of this finite field or `Zn(n)`.
    #[inline]
    pub fn byte_length(&self) -> Result<usize> {
        self.encoded_size().map(|size| byte_length(&size))
    }

    /// The number of `a` in [`byte_length`](Self::byte_length) bytes, least significant first.
    ///
    /// The number of a residue is its least non-negative representative. In an extension of a field of `q` elements,
    /// the numbers of the coordinates are the digits to the base `q`, with the constant lowest.
    ///
    /// ```
    /// use rings_core::{DynRing, text};
    ///
    /// let field: DynRing = "GF(17,2)".parse()?;
    /// let a = text::parse(&field, "16t + 3")?;
    /// assert_eq!(field.to_le_bytes(&a)?, u16::to_le_bytes(16 * 17 + 3));
    /// assert_eq!(field.from_le_bytes(&[19, 1])?, a);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    #[inline]
    pub fn to_le_bytes(&self, a: &Value) -> Result<Vec<u8>> {
        let (length, number) = (self.byte_length()?, self.number_of(a)?);
        Ok(number.limb_iter().flat_map(u64::to_le_bytes).chain(std::iter::repeat(0)).take(length).collect())
    }

    /// The inverse of [`to_le_bytes`](Self::to_le_bytes). It refuses any other length, and a number too large, so
    /// that each element has one encoding.
    #[inline]
    pub fn from_le_bytes(&self, bytes: &[u8]) -> Result<Value> {
        let size = self.encoded_size()?;
        if bytes.len() != byte_length(&size) {
            let (length, given) = (byte_length(&size), bytes.len());
            return Err(Error::InvalidArgument(format!(
                "an element of {self} has {length} bytes, not {given}"
            )));
        }
        let limb = |bytes: &[u8]| bytes.iter().rev().fold(0, |limb, &byte| limb << 8 | u64::from(byte));
        let number = Integer::from_limbs(false, &bytes.chunks(8).map(limb).collect::<Vec<_>>());
        if number >= size {
            return Err(Error::InvalidArgument(format!(
                "the bytes spell a number that is too large for {self}"
            )));
        }
        self.with_number(number)
    }

    /// The number of elements, if they have an encoding.
    #[inline]
    fn encoded_size(&self) -> Result<Integer> {
        let is_residues = |ring: &Self| matches!(ring.kind(), Kind::Word(_) | Kind::Big(_));
        let size = if is_residues(&self.tower()[0]) { self.cardinality() } else { None };
        size.ok_or_else(|| {
            Error::Unsupported(format!("bytes need a finite field or Zn(n), and {self} is neither"))
        })
    }

    #[inline]
    fn number_of(&self, a: &Value) -> Result<Integer> {
        let Some(field) = self.as_extension() else {
            return Ok(if let Kind::Word(_) = self.kind() {
                (*a.get::<u64>()).into()
            } else {
                a.clone().take()
            });
        };
        let (base, radix) = (field.base(), field.base().encoded_size()?);
        let digits = self.coordinates(a);
        digits
            .iter()
            .rev()
            .try_fold(Integer::ZERO, |number, digit| Ok(number * &radix + base.number_of(digit)?))
    }

    #[inline]
    fn with_number(&self, mut number: Integer) -> Result<Value> {
        let Some(field) = self.as_extension() else { return Ok(self.from_integer(&number)) };
        let (radix, mut digits) = (field.base().encoded_size()?, Vec::new());
        while !number.is_zero() {
            digits.push(field.base().with_number(&number % &radix)?);
            number /= &radix;
        }
        Ok(self.from_coordinates(digits))
    }
}

#[inline]
fn byte_length(size: &Integer) -> usize {
    (size - Integer::ONE).bits().div_ceil(8) as usize
}
