//! A `collect` that is quick to compile.
//!
//! The standard one passes each closure through ten layers of generic code, and the compiler optimises it anew in
//! each. Over a thousand uses, that is a large share of the build. Keep `collect` for loops that must vectorise.

use crate::Result;

pub(crate) trait CollectVec: Iterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::with_capacity(self.size_hint().0);
        for item in self {
            items.push(item);
        }
        items
    }

    /// The values, or the first error.
    fn try_collect_vec<T>(self) -> Result<Vec<T>>
    where
        Self: Iterator<Item = Result<T>>,
    {
        let mut items = Vec::with_capacity(self.size_hint().0);
        for item in self {
            items.push(item?);
        }
        Ok(items)
    }
}

impl<I: Iterator> CollectVec for I {}
