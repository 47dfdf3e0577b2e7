//! `serde` for matrices, in the form of a [`Record`].

use rings_core::Ring;
use rings_core::fixed::Fixed;
use rings_core::text::Record;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::Matrix;

impl<R: Ring> Serialize for Matrix<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Record::of_matrix(&self.ring, self.plain()).serialize(serializer)
    }
}

/// Refuses another ring's matrix. For a ring chosen at run time, read a [`Record`].
impl<'de, R: Fixed> Deserialize<'de> for Matrix<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let plain = Record::deserialize(deserializer)?.matrix(&R::Ring).map_err(de::Error::custom)?;
        Ok(Self::from_plain(&R::Ring, plain))
    }
}
