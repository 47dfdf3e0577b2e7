//! Elements of the ring chosen at run time.

use std::mem::ManuallyDrop;
use std::sync::Arc;

use super::engine::{self, on_engine};
use crate::polynomials::extension::AlgebraicNumber;
use crate::{DensePoly, Fraction, GaussianInteger, Integer, Rational, Ring, SparsePoly};

/// An element of a [`DynRing`](crate::DynRing). Clones of a polynomial share its terms.
///
/// A ring's methods panic on a value that a ring of another kind made.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Value(ManuallyDrop<Data>);

impl std::fmt::Debug for Value {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Value").field(&*self.0).finish()
    }
}

impl Drop for Value {
    #[inline]
    fn drop(&mut self) {
        // The C convention promises not to unwind. Without it, every type that holds values would get code for a
        // panic in the middle of its drop, which is a large share of the build.
        #[inline(never)]
        extern "C" fn release(value: &mut Value) {
            drop(value.take_data());
        }
        release(self);
    }
}

/// The element type of one of the rings behind a `DynRing`.
pub(crate) trait Stored: Sized {
    fn into_value(self) -> Value;
    fn borrowed(value: &Value) -> &Self;
    fn borrowed_mut(value: &mut Value) -> &mut Self;
    fn from_value(value: Value) -> Self;
}

impl Value {
    #[inline]
    fn take_data(&mut self) -> Data {
        std::mem::replace(&mut *self.0, Data::Word(0))
    }

    #[inline]
    pub(crate) fn new<T: Stored>(element: T) -> Self {
        element.into_value()
    }

    #[inline]
    pub(crate) fn get<T: Stored>(&self) -> &T {
        T::borrowed(self)
    }

    #[inline]
    pub(crate) fn get_mut<T: Stored>(&mut self) -> &mut T {
        T::borrowed_mut(self)
    }

    #[inline]
    pub(crate) fn take<T: Stored>(self) -> T {
        T::from_value(self)
    }
}

#[cold]
fn foreign_value() -> ! {
    panic!("the value belongs to another ring")
}

macro_rules! data {
    (inline { $($Inline:ident($I:ty),)* } shared { $($Shared:ident($S:ty),)* }) => {
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        enum Data {
            $($Inline($I),)*
            $($Shared(Arc<$S>),)*
        }

        $(data!(@stored $Inline, $I, std::convert::identity, std::convert::identity, std::convert::identity);)*
        $(data!(@stored $Shared, $S, Arc::new, Arc::make_mut, Arc::unwrap_or_clone);)*
    };
    (@stored $Variant:ident, $T:ty, $wrap:expr, $edit:expr, $unwrap:expr) => {
        impl Stored for $T {
            #[inline]
            fn into_value(self) -> Value {
                Value(ManuallyDrop::new(Data::$Variant($wrap(self))))
            }

            #[inline]
            fn borrowed(value: &Value) -> &Self {
                if let Data::$Variant(stored) = &*value.0 { stored } else { foreign_value() }
            }

            #[inline]
            fn borrowed_mut(value: &mut Value) -> &mut Self {
                if let Data::$Variant(stored) = &mut *value.0 { $edit(stored) } else { foreign_value() }
            }

            #[inline]
            fn from_value(value: Value) -> Self {
                if let Data::$Variant(stored) = ManuallyDrop::new(value).take_data() { $unwrap(stored) } else { foreign_value() }
            }
        }
    };
}

data! {
    inline {
        Word(u64),
        Integer(Integer),
    }
    shared {
        Rational(Rational),
        WordPoly(SparsePoly<u64>),
        IntegerPoly(SparsePoly<Integer>),
        RationalPoly(SparsePoly<Rational>),
        Poly(SparsePoly<Value>),
        Fraction(Fraction<Value>),
        WordAlgebraic(DensePoly<u64>),
        Number(AlgebraicNumber),
        Algebraic(DensePoly<Value>),
        Gaussian(GaussianInteger),
    }
}

/// A polynomial over a built-in `ring`, as an element of the run-time polynomial ring.
pub(crate) fn polynomial_to_value<R: Ring>(ring: &R, f: &SparsePoly<R::Elem>) -> Value {
    on_engine!(engine::of(ring), bridge => Value::new(bridge.export_poly(f).into_owned()))
}

pub(crate) fn polynomial_from_value<R: Ring>(ring: &R, value: Value) -> SparsePoly<R::Elem> {
    on_engine!(engine::of(ring), bridge => bridge.import_poly(value.take()))
}

/// The hand-over methods of [`Ring`] for a ring whose elements a [`Value`] stores as they are.
macro_rules! stored_as_is {
    ($ring:ident => $dynamic:expr) => {
        const BUILT_IN: bool = true;

        #[inline]
        fn to_dynamic(&self) -> $crate::DynRing {
            let $ring = self;
            $crate::DynRing::new($dynamic)
        }

        #[inline]
        fn to_value(&self, a: &Self::Elem) -> $crate::Value {
            $crate::Value::new(a.clone())
        }

        #[inline]
        fn from_value(&self, value: $crate::Value) -> Self::Elem {
            value.take()
        }
    };
}
pub(crate) use stored_as_is;
