//! How an [`Integer`] is stored: a word inline, or sign, length and words in a single allocation.

use std::hash::{Hash, Hasher};
use std::ops::Deref;

use super::Integer;
use super::limbs::significant;

/// `Big` never holds a value that fits `Small`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Repr {
    Small(i64),
    Big(Buffer),
}

use Repr::{Big, Small};

/// A header word `2 * length + sign`, the words of the absolute value, and then zeros as spare room.
pub(super) struct Buffer(Box<[u64]>);

impl Buffer {
    #[inline]
    fn new(negative: bool, limbs: &[u64], room: usize) -> Self {
        let (header, limb) = (header(negative, limbs.len()), |k: usize| limbs.get(k).copied().unwrap_or(0));
        // Allocators round up to an odd number of words anyway. Fixed sizes spare the calls that copy and fill.
        Self(match (room + 1) | 1 {
            ..=3 => Box::new([header, limb(0), limb(1)]),
            5 => Box::new([header, limb(0), limb(1), limb(2), limb(3)]),
            size => {
                let mut words = Vec::with_capacity(size);
                words.push(header);
                words.extend_from_slice(limbs);
                words.resize(size, 0);
                words.into_boxed_slice()
            }
        })
    }

    #[inline]
    pub(super) fn is_negative(&self) -> bool {
        self.0[0] & 1 == 1
    }

    #[inline]
    pub(super) fn limbs(&self) -> &[u64] {
        &self.0[1..1 + (self.0[0] >> 1) as usize]
    }
}

#[inline]
fn header(negative: bool, len: usize) -> u64 {
    (len as u64) << 1 | u64::from(negative)
}

/// The value, if it fits a word. `limbs` has no leading zeros.
#[inline]
fn as_small(negative: bool, limbs: &[u64]) -> Option<i64> {
    match *limbs {
        [] => Some(0),
        [word] if negative => 0i64.checked_sub_unsigned(word),
        [word] => word.try_into().ok(),
        _ => None,
    }
}

impl Clone for Buffer {
    fn clone(&self) -> Self {
        Self::new(self.is_negative(), self.limbs(), self.limbs().len())
    }
}

impl PartialEq for Buffer {
    fn eq(&self, other: &Self) -> bool {
        self.0[0] == other.0[0] && self.limbs() == other.limbs()
    }
}

impl Eq for Buffer {}

impl Hash for Buffer {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0[..=self.limbs().len()].hash(state);
    }
}

/// The words of an absolute value, least significant first, without leading zeros.
#[derive(Clone, Copy)]
pub(crate) enum Limbs<'a> {
    Word([u64; 1]),
    Slice(&'a [u64]),
}

impl Deref for Limbs<'_> {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        match self {
            Self::Word(word) => &word[..usize::from(word[0] != 0)],
            Self::Slice(limbs) => limbs,
        }
    }
}

impl Integer {
    /// The words of the absolute value, least significant first; none for zero.
    #[inline]
    pub(crate) fn limbs(&self) -> Limbs<'_> {
        match &self.0 {
            Small(n) => Limbs::Word([n.unsigned_abs()]),
            Big(n) => Limbs::Slice(n.limbs()),
        }
    }

    /// [`limbs`](Self::limbs), one by one.
    #[inline]
    pub(crate) fn limb_iter(&self) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator {
        let limbs = self.limbs();
        (0..limbs.len()).map(move |k| limbs[k])
    }

    /// The integer with this sign and these words, least significant first.
    pub(crate) fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        let limbs = significant(limbs);
        Self(as_small(negative, limbs).map_or_else(|| Big(Buffer::new(negative, limbs, limbs.len())), Small))
    }

    /// The integer whose words `fill` writes over `len` zeros.
    #[inline]
    pub(crate) fn build(negative: bool, len: usize, fill: impl FnOnce(&mut [u64])) -> Self {
        let mut result = Self(Big(Buffer::new(negative, &[], len)));
        result.edit(len, |limbs, _| fill(limbs));
        result
    }

    /// Lets `change` rewrite the sign and the words, which are padded with zeros to at least `len`.
    #[inline]
    pub(super) fn edit<T>(&mut self, len: usize, change: impl FnOnce(&mut [u64], &mut bool) -> T) -> T {
        let buffer = match &mut self.0 {
            Big(buffer) if buffer.0.len() > len => buffer,
            _ => self.reallocate(len),
        };
        let (mut negative, len) = (buffer.is_negative(), len.max(buffer.limbs().len()));
        let limbs = &mut buffer.0[1..=len];
        let result = change(limbs, &mut negative);
        let limbs = significant(limbs);
        match as_small(negative, limbs) {
            Some(small) => self.0 = Small(small),
            None => buffer.0[0] = header(negative, limbs.len()),
        }
        result
    }

    #[inline(never)]
    fn reallocate(&mut self, room: usize) -> &mut Buffer {
        self.0 = Big(Buffer::new(self.is_negative(), &self.limbs(), room));
        let Big(buffer) = &mut self.0 else { unreachable!("just assigned") };
        buffer
    }

    /// An integer of two or more significant `limbs`, with room for `room` words.
    #[inline]
    pub(super) fn with_room(negative: bool, limbs: &[u64], room: usize) -> Self {
        Self(Big(Buffer::new(negative, limbs, room)))
    }
}
