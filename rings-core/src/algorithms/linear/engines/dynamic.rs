//! Matrices over the other built-in rings. The cheap structure comes first: constant entries, blocks, one variable.

use super::numbers::{LIFT_RESIDUES_FROM, rational_polynomial_determinant};
use super::{
    MatrixEngine, inverse_by_reduction, plain_characteristic_polynomial, plain_determinant, plain_product,
};
use crate::algorithms::linear::blocked::Decomposition;
use crate::algorithms::linear::elimination::Echelon;
use crate::algorithms::linear::one_variable::{self, PolynomialRows};
use crate::algorithms::linear::structure::{self, Pattern};
use crate::algorithms::linear::symbolic::{self, ALL_METHODS, Goal};
use crate::algorithms::linear::{Matrix, Reduced, division_free, engines, integer, krylov, minimal};
use crate::dynamic::{Kind, Stored, on_polynomials};
use crate::polynomials::multivariate::Layout;
use crate::{
    DynRing, Fraction, Fractions, GcdDomain, Integer, Integers, Multivariate, Result, Ring, SparsePoly,
    Value, VariableList,
};

/// The images on a grid cost `n^4 d / 3` products and the reduction of rows `n^3 d^2`, so that wins while the
/// degree is below about this part of the size.
const SIZE_PER_DEGREE: usize = 3;
const ONE_VARIABLE_FROM: usize = 8;

fn integers(matrix: Matrix<Value>) -> Matrix<Integer> {
    matrix.convert(|entries| entries.into_iter().map(Value::take).collect())
}

impl DynRing {
    /// The matrix over the fractions of this ring, if it is one of polynomials over a domain.
    fn in_fractions(&self, matrix: &Matrix<Value>) -> Option<(Fractions<DynRing>, Matrix<Value>)> {
        let field = Fractions::unchecked(self.clone());
        let suits = on_polynomials!(self, ring => ring.is_domain(), else _ => false);
        suits.then(|| (field.clone(), matrix.map(|f| Value::new(field.constant(f.clone())))))
    }

    /// The ring of coefficients and the matrix over it, if the entries are constant polynomials.
    fn in_coefficients(&self, matrix: &Matrix<Value>) -> Option<(DynRing, Matrix<Value>)> {
        on_polynomials!(self, ring => {
            let (base, mut entries) = (ring.base(), Vec::with_capacity(matrix.entries.len()));
            for f in &matrix.entries {
                let f = Some(f.get::<SparsePoly<_>>()).filter(|f| f.is_constant())?;
                entries.push(base.to_value(f.leading_coefficient().unwrap_or(&base.zero())));
            }
            Some((base.to_dynamic(), matrix.with_entries(entries)))
        }, else _ => None)
    }

    /// The inverse of `in_coefficients`, for one entry.
    fn constant_polynomial(&self, c: Value) -> Value {
        on_polynomials!(self, ring => Value::new(ring.constant(ring.base().from_value(c))), else _ => c)
    }

    fn constant_polynomials(&self, values: Vec<Value>) -> Vec<Value> {
        values.into_iter().map(|c| self.constant_polynomial(c)).collect()
    }

    /// The determinant, if the entries are short polynomials in one and the same variable over Z, Q or a finite field.
    pub(in crate::algorithms::linear) fn determinant_in_one_variable(
        &self,
        matrix: &Matrix<Value>,
    ) -> Result<Option<Value>> {
        match self.kind() {
            _ if matrix.height < ONE_VARIABLE_FROM || !self.is_domain() => Ok(None),
            Kind::IntegerPolys(ring) => by_rows(ring, matrix, &integer::polynomial_determinant),
            Kind::RationalPolys(ring) => by_rows(ring, matrix, &rational_polynomial_determinant),
            Kind::WordPolys(ring) => {
                by_rows(ring, matrix, &|rows| krylov::polynomial_determinant(ring.base(), rows))
            }
            Kind::GaloisPolys(ring) => {
                by_rows(ring, matrix, &|rows| one_variable::determinant(ring.base(), rows))
            }
            Kind::Polys(ring) if ring.base().is_finite() => by_rows(ring, matrix, &|rows| {
                let Kind::Big(field) = ring.base().kind() else {
                    return one_variable::determinant(ring.base(), rows);
                };
                let rows = rows.into_iter().map(|row| row.into_iter().map(Value::take).collect()).collect();
                Ok(krylov::polynomial_determinant(field, rows)?.into_iter().map(Value::new).collect())
            }),
            _ => Ok(None),
        }
    }

    fn determinant_of_block(&self, matrix: Matrix<Value>) -> Result<Value> {
        if let Some(determinant) = self.determinant_in_one_variable(&matrix)? {
            return Ok(determinant);
        }
        if let Kind::Fractions(field) = self.kind() {
            return Ok(symbolic::solve(field, &matrix, &Goal::Determinant, ALL_METHODS)?.denominator);
        }
        let Some((field, fractions)) = self.in_fractions(&matrix) else {
            if let Some(determinant) = symbolic::determinant_without_division(self, &matrix) {
                return Ok(determinant);
            }
            return plain_determinant(self, matrix, &|entry| self.weight(entry));
        };
        let determinant = symbolic::solve(&field, &fractions, &Goal::Determinant, ALL_METHODS)?.denominator;
        Ok(determinant.take::<Fraction<Value>>().numerator)
    }

    /// `det(x I - matrix)` with `x` as one more variable, if the entries are polynomials over a domain or their fractions.
    fn characteristic_polynomial_in_new_variable(
        &self,
        matrix: &Matrix<Value>,
    ) -> Result<Option<Vec<Value>>> {
        let field = if let Kind::Fractions(field) = self.kind() { Some(field) } else { None };
        let polynomials = field.map_or(self, |field| field.base());
        let Some(ring) = polynomials.as_polynomials().filter(Ring::is_domain) else { return Ok(None) };
        let (base, vars, order) = (ring.base(), ring.layout().vars(), ring.layout().order());
        let larger = Multivariate::unchecked(base.clone(), VariableList::anonymous(vars + 1, order));
        let (old, x): (Vec<usize>, _) = ((0..vars).collect(), larger.to_value(&larger.variable(vars)));
        let raised = |f: &Value| {
            larger.to_value(&ring.from_value(f.clone()).place_variables(
                base,
                &old,
                Layout::new(vars + 1, order),
            ))
        };
        let lowered = |f: &SparsePoly<Value>| ring.to_value(&f.select_variables(base, &old, order));
        let fractions = Fractions::unchecked(larger.to_dynamic());
        let (target, x, mut shifted) = match field {
            Some(_) => (
                fractions.to_dynamic(),
                Value::new(fractions.constant(x)),
                matrix.map(|f| {
                    let [numerator, denominator] = f.get::<Fraction<Value>>().parts().map(raised);
                    Value::new(Fraction { numerator, denominator })
                }),
            ),
            None => (larger.to_dynamic(), x, matrix.map(raised)),
        };
        shifted = shifted.neg(&target);
        (0..matrix.height).for_each(|i| target.add_assign(&mut shifted[(i, i)], &x));
        let (numerator, denominator) = match (field, target.determinant(shifted)?) {
            (Some(_), found) => {
                let Fraction { numerator, denominator } = found.take();
                (numerator, lowered(&larger.from_value(denominator)))
            }
            (None, found) => (found, self.one()),
        };
        let mut coefficients = vec![self.zero(); matrix.height + 1];
        for (power, part) in larger.from_value(numerator).coefficients_in(vars) {
            coefficients[power as usize] = match field {
                Some(field) => Value::new(field.fraction(&lowered(&part), &denominator)?),
                None => lowered(&part),
            };
        }
        Ok(Some(coefficients))
    }
}

/// Calls `determinant` on the dense rows, if there is one variable and its degrees are low.
#[allow(clippy::type_complexity)]
fn by_rows<R: Ring>(
    ring: &Multivariate<R>,
    matrix: &Matrix<Value>,
    determinant: &dyn Fn(PolynomialRows<R::Elem>) -> Result<Vec<R::Elem>>,
) -> Result<Option<Value>>
where
    SparsePoly<R::Elem>: Stored,
{
    let (size, mut var, mut degrees) = (matrix.height, None, vec![0; matrix.height]);
    for (place, f) in matrix.entries.iter().map(Value::get::<SparsePoly<R::Elem>>).enumerate() {
        if f.is_constant() {
            continue;
        }
        for (used, &degree) in f.exponent_ranges().1.iter().enumerate().filter(|(_, degree)| **degree > 0) {
            if *var.get_or_insert(used) != used {
                return Ok(None);
            }
            degrees[place / size] = degrees[place / size].max(degree as usize);
        }
    }
    let Some(var) = var.filter(|_| degrees.iter().sum::<usize>() * SIZE_PER_DEGREE <= size * size) else {
        return Ok(None);
    };
    let dense_row = |(row, degree): (&[Value], usize)| {
        let mut dense = vec![ring.base().zero(); (degree + 1) * size];
        for (j, f) in row.iter().map(Value::get::<SparsePoly<R::Elem>>).enumerate() {
            for (monomial, c) in f.monomials().zip(f.coefficients()) {
                dense[f.layout().exponent(monomial, var) as usize * size + j] = c.clone();
            }
        }
        dense
    };
    let coefficients = determinant(matrix.rows().zip(degrees).map(dense_row).collect())?;
    Ok(Some(Value::new(SparsePoly::from_dense(ring.base(), ring.layout(), var, coefficients))))
}

impl MatrixEngine for DynRing {
    fn multiply(&self, a: Matrix<Value>, b: Matrix<Value>) -> Matrix<Value> {
        if let Kind::Big(_) = self.kind() {
            return integer::multiply(integers(a).view(), integers(b).view())
                .map(|sum| self.from_integer(sum));
        }
        if let Some((base, a)) = self.in_coefficients(&a)
            && let Some((_, b)) = self.in_coefficients(&b)
        {
            return engines::multiply(&base, &a, &b).convert(|entries| self.constant_polynomials(entries));
        }
        plain_product(self, &a, &b)
    }

    fn reduce(&self, matrix: Matrix<Value>, first: usize) -> Result<Reduced<Value>> {
        match self.kind() {
            _ if matrix.entries.is_empty() => return Echelon::new(self, matrix, &|_| 0)?.reduce(self, first),
            Kind::Big(field) => {
                return Ok(Decomposition::new(field, integers(matrix))?.reduce(field, first).map(Value::new));
            }
            Kind::Fractions(field) => {
                return symbolic::solve(field, &matrix, &Goal::Reduce(first), ALL_METHODS);
            }
            _ => {}
        }
        // Other engines do not promise the least denominator.
        let is_exact = |base: &DynRing| base.is_field() || matches!(base.kind(), Kind::Integers(_));
        if let Some((base, constants)) = self.in_coefficients(&matrix).filter(|(base, _)| is_exact(base)) {
            return Ok(
                engines::reduce(&base, &constants.borrowed(), first)?.map(|c| self.constant_polynomial(c))
            );
        }
        let Some((field, fractions)) = self.in_fractions(&matrix) else {
            return Echelon::new(self, matrix, &|entry| self.weight(entry))?.reduce(self, first);
        };
        let reduced = symbolic::solve(&field, &fractions, &Goal::Reduce(first), ALL_METHODS)?
            .map(Value::take::<Fraction<Value>>);
        let mut entries = reduced.columns.iter().flat_map(|column| &column.1);
        let common = field.constant(entries.try_fold(self.one(), |common, f| {
            if common == f.denominator { Ok(common) } else { self.lcm(&common, &f.denominator) }
        })?);
        Ok(reduced.map(|f| field.mul(&f, &common).numerator))
    }

    fn rank(&self, matrix: Matrix<Value>) -> Result<usize> {
        // The rank at a point is a lower bound, and that of the pattern an upper one.
        if let Some((smaller, image)) = symbolic::at_random_point(self, &matrix) {
            let rank = engines::rank(&smaller, &image)?;
            if rank == matrix.height.min(matrix.width)
                || rank == Pattern::new(self, &matrix, matrix.width).rank()
            {
                return Ok(rank);
            }
        }
        let width = matrix.width;
        Ok(self.reduce(matrix, width)?.pivots.len())
    }

    fn determinant(&self, matrix: Matrix<Value>) -> Result<Value> {
        match self.kind() {
            _ if matrix.entries.is_empty() => Ok(self.one()),
            Kind::Big(field) if field.is_field() => {
                Ok(Value::new(Decomposition::new(field, integers(matrix))?.determinant(field)))
            }
            Kind::Big(_) if matrix.height >= LIFT_RESIDUES_FROM => {
                Ok(self.from_integer(&Integers.determinant(integers(matrix))?))
            }
            _ => match self.in_coefficients(&matrix) {
                Some((base, constants)) => {
                    Ok(self.constant_polynomial(engines::determinant(&base, &constants)?))
                }
                None => structure::determinant(self, matrix, &|block| self.determinant_of_block(block)),
            },
        }
    }

    fn inverse_matrix(&self, matrix: Matrix<Value>) -> Result<Matrix<Value>> {
        match self.in_coefficients(&matrix) {
            Some((base, constants)) => {
                Ok(engines::inverse(&base, &constants)?.convert(|entries| self.constant_polynomials(entries)))
            }
            None => inverse_by_reduction(self, matrix),
        }
    }

    fn characteristic_polynomial(&self, matrix: Matrix<Value>) -> Result<Vec<Value>> {
        if let Some((base, constants)) = self.in_coefficients(&matrix) {
            drop(matrix);
            return Ok(self.constant_polynomials(engines::characteristic_polynomial(&base, &constants)?));
        }
        match self.kind() {
            Kind::Big(field) if field.is_field() => {
                Ok(krylov::characteristic_polynomial(field, &integers(matrix))?
                    .into_iter()
                    .map(Value::new)
                    .collect())
            }
            _ if self.is_finite() => plain_characteristic_polynomial(self, &matrix),
            _ if matrix.entries.is_empty() => Ok(vec![self.one()]),
            // In other infinite rings, quotients swell by more than the factor `n` that they would save.
            _ => Ok(self
                .characteristic_polynomial_in_new_variable(&matrix)?
                .unwrap_or_else(|| division_free::characteristic_polynomial(self, &matrix))),
        }
    }

    fn minimal_polynomial_of(&self, matrix: Matrix<Value>) -> Result<Vec<Value>> {
        if let Some((base, constants)) = self.in_coefficients(&matrix) {
            return Ok(self.constant_polynomials(engines::minimal_polynomial(&base, &constants)?));
        }
        if let Kind::Big(ring) = self.kind()
            && !ring.is_field()
        {
            return Ok(minimal::modulo(ring.modulus(), &integers(matrix))?
                .into_iter()
                .map(Value::new)
                .collect());
        }
        // The degree can only fall at a point.
        if let Some((smaller, image)) = symbolic::at_random_point(self, &matrix)
            && engines::minimal_polynomial(&smaller, &image).is_ok_and(|found| found.len() > matrix.height)
        {
            return self.characteristic_polynomial(matrix);
        }
        minimal::polynomial(self, &matrix)
    }
}
