//! `serde` for elements, in the form of a [`Record`].

use rings_core::Ring;
use rings_core::fixed::Fixed;
use rings_core::text::Record;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::Element;

impl<R: Ring> Serialize for Element<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Record::of_element(&self.ring, &self.value).serialize(serializer)
    }
}

/// Refuses another ring's element. For a ring chosen at run time, read a [`Record`].
impl<'de, R: Fixed> Deserialize<'de> for Element<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = Record::deserialize(deserializer)?.element(&R::Ring).map_err(de::Error::custom)?;
        Ok(Self { value, ring: R::Ring })
    }
}
