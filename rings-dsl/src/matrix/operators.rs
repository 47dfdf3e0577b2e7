//! `+ - *` on owned and borrowed matrices, and products with scalars.

use std::borrow::Borrow;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use rings_core::fixed::support::or_raise;
use rings_core::{Integer, Ring};

use super::Matrix;
use crate::{Element, HasVariables, IntoElement, Operand, Var};

macro_rules! between_matrices {
    ($($Op:ident $op:ident $Assign:ident $assign:ident $checked:ident;)*) => {$(
        between_matrices!(@right Matrix<R>, $Op $op $Assign $assign $checked);
        between_matrices!(@right &Matrix<R>, $Op $op $Assign $assign $checked);
    )*};
    (@right $Right:ty, $Op:ident $op:ident $Assign:ident $assign:ident $checked:ident) => {
        between_matrices!(@both Matrix<R>, $Right, $Op $op $checked);
        between_matrices!(@both &Matrix<R>, $Right, $Op $op $checked);

        impl<R: Ring> $Assign<$Right> for Matrix<R> {
            #[track_caller]
            fn $assign(&mut self, other: $Right) {
                *self = or_raise(Matrix::$checked(self, other.borrow()));
            }
        }
    };
    (@both $Left:ty, $Right:ty, $Op:ident $op:ident $checked:ident) => {
        impl<R: Ring> $Op<$Right> for $Left {
            type Output = Matrix<R>;

            #[track_caller]
            fn $op(self, other: $Right) -> Matrix<R> {
                or_raise(Matrix::$checked(self.borrow(), other.borrow()))
            }
        }
    };
}

between_matrices! {
    Add add AddAssign add_assign checked_add;
    Sub sub SubAssign sub_assign checked_sub;
    Mul mul MulAssign mul_assign mul;
}

macro_rules! with_scalars {
    ($($Matrix:ty),*) => {$(
        impl<R: Ring> Neg for $Matrix {
            type Output = Matrix<R>;

            fn neg(self) -> Matrix<R> {
                self.sibling(self.plain().neg(&self.ring))
            }
        }

        with_scalars!(@right $Matrix, [T: Operand] T);
        with_scalars!(@right $Matrix, [] i64);
        with_scalars!(@right $Matrix, [] Integer);
        with_scalars!(@left $Matrix, [] i64);
        with_scalars!(@left $Matrix, [] Integer);
        with_scalars!(@left $Matrix, [S: Ring] Element<S>);
        with_scalars!(@left $Matrix, [S: Ring] &Element<S>);
        with_scalars!(@left $Matrix, [S: HasVariables] Var<S>);
        with_scalars!(@left $Matrix, [S: HasVariables] &Var<S>);
    )*};
    (@right $Matrix:ty, [$($parameter:tt)*] $Scalar:ty) => {
        impl<R: Ring, $($parameter)*> Mul<$Scalar> for $Matrix
        where
            $Scalar: IntoElement<R>,
        {
            type Output = Matrix<R>;

            #[track_caller]
            fn mul(self, factor: $Scalar) -> Matrix<R> {
                or_raise(self.scale(factor))
            }
        }
    };
    (@left $Matrix:ty, [$($parameter:tt)*] $Scalar:ty) => {
        impl<R: Ring, $($parameter)*> Mul<$Matrix> for $Scalar
        where
            Self: IntoElement<R>,
        {
            type Output = Matrix<R>;

            #[track_caller]
            fn mul(self, matrix: $Matrix) -> Matrix<R> {
                or_raise(matrix.scale(self))
            }
        }
    };
}

with_scalars!(Matrix<R>, &Matrix<R>);
