//! Variables whose names and term order are part of the type.

use std::fmt;

use super::NameList;
use super::cache::cached;
use crate::foundations::error::OrRaise;
use crate::{MonomialOrder, VariableList, Variables};

/// A term order as a type.
pub trait Order: 'static {
    /// The same order as a value.
    const ORDER: MonomialOrder;
}

macro_rules! orders {
    ($($Name:ident)*) => {$(
        #[doc = concat!("[`MonomialOrder::", stringify!($Name), "`] as a type.")]
        pub enum $Name {}

        impl Order for $Name {
            const ORDER: MonomialOrder = MonomialOrder::$Name;
        }
    )*};
}
orders!(Lex Grlex Grevlex);

zero_sized! {
    /// The variables named by the list `L`, in the term order `O`.
    Vars [L, O] [L, O] holds (L, O)
}

impl<L, O> Vars<L, O> {
    /// The one value of this type.
    pub const fn new() -> Self {
        Self::NEW
    }
}

impl<L, O> Default for Vars<L, O> {
    fn default() -> Self {
        Self::NEW
    }
}

impl<L: NameList, O: Order> Variables for Vars<L, O> {
    #[inline]
    fn count(&self) -> usize {
        L::COUNT
    }

    #[inline]
    fn order(&self) -> MonomialOrder {
        O::ORDER
    }

    fn to_list(&self) -> VariableList {
        cached::<Self, _>(|| list(L::append_to, O::ORDER)).clone()
    }
}

fn list(append_names: fn(&mut Vec<String>), order: MonomialOrder) -> VariableList {
    let mut names = Vec::new();
    append_names(&mut names);
    VariableList::new(names, order).or_raise()
}

impl<L: NameList, O: Order> fmt::Display for Vars<L, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_list().fmt(f)
    }
}
