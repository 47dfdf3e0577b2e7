//! Change of order in dimension zero (Faugère, Gianni, Lazard and Mora, "Efficient computation of
//! zero-dimensional Gröbner bases by change of ordering", 1993).
//!
//! Monomials are visited in the new order, and each one whose normal form depends on the earlier ones gives a
//! basis element. With `D` solutions it takes `O(D^3)` operations for each variable that is multiplied by.

use hashbrown::HashMap;

use super::Task;
use super::f4::F4;
use super::kernel::Kernel;
use super::order::{Order, divides, times};
use super::span::LinearSpan;
use super::system::{Polynomial, System};
use crate::Ring;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control;

/// The normal form of a variable times a standard monomial.
enum Product<C> {
    Standard(usize),
    Combination(Vec<C>),
}

/// The quotient ring as a vector space. Its standard monomials are listed by degree.
struct Algebra<K: Kernel<Field = F>, F: Ring> {
    field: F,
    reducer: F4<K>,
    order: Order,
    dimension: usize,
    standard: Vec<Vec<u32>>,
    place_of: HashMap<Vec<u32>, usize>,
    /// For each variable, its products with the first standard monomials.
    products: Vec<Vec<Product<F::Elem>>>,
}

impl<K: Kernel<Field = F>, F: Ring> Algebra<K, F> {
    fn new(kernel: &K, basis: &System<F::Elem>, dimension: usize) -> Self {
        let order = Order::grevlex(basis.variables);
        let mut standard = vec![vec![0; basis.variables]];
        for next in 0..dimension {
            control::checkpoint();
            let last_used = standard[next].iter().rposition(|&e| e > 0).unwrap_or(0);
            let multiples = (last_used..basis.variables).map(|v| times(&standard[next], v)).collect_vec();
            standard.extend(multiples.into_iter().filter(|m| !basis.leads().any(|lead| divides(lead, m))));
        }
        Self {
            field: kernel.field().clone(),
            reducer: F4::with_basis(kernel, basis, &order),
            order,
            dimension,
            place_of: standard.iter().cloned().zip(0..).collect(),
            standard,
            products: (0..basis.variables).map(|_| Vec::new()).collect_vec(),
        }
    }

    /// Finds the products of `variable` with the first `count` standard monomials.
    fn extend(&mut self, variable: usize, count: usize) {
        let mut wanted = System::new(self.products.len());
        for m in &self.standard[self.products[variable].len()..count] {
            let monomials = vec![wanted.push_monomial(&times(m, variable))];
            wanted.polynomials.push(Polynomial { monomials, coefficients: vec![self.field.one()] });
        }
        let forms = self.reducer.normal_forms(&wanted.sorted(&self.order));
        let places: Vec<usize> = forms.monomials().map(|m| self.place_of[m]).collect_vec();
        self.products[variable].extend(forms.polynomials.into_iter().map(|f| {
            if let [only] = &f.coefficients[..]
                && self.field.is_one(only)
            {
                return Product::Standard(places[f.monomials[0] as usize]);
            }
            let length = f.monomials.iter().map(|&m| places[m as usize] + 1).max().unwrap_or(0);
            let mut dense = vec![self.field.zero(); length];
            f.monomials.iter().zip(f.coefficients).for_each(|(&m, c)| dense[places[m as usize]] = c);
            Product::Combination(dense)
        }));
    }

    fn multiply(&mut self, vector: &[F::Elem], variable: usize) -> Vec<F::Elem> {
        let length = vector.iter().rposition(|c| !self.field.is_zero(c)).map_or(0, |last| last + 1);
        if length > self.products[variable].len() {
            self.extend(variable, (length * length).min(self.dimension));
        }
        let mut result = vec![self.field.zero(); self.dimension];
        for (factor, product) in vector.iter().zip(&self.products[variable]) {
            match product {
                _ if self.field.is_zero(factor) => {}
                Product::Standard(place) => self.field.add_assign(&mut result[*place], factor),
                Product::Combination(dense) => {
                    control::checkpoint();
                    self.field.add_scaled(&mut result[..dense.len()], factor, dense);
                }
            }
        }
        result
    }
}

/// The basis that `task` asks for, from a reduced grevlex basis with `solutions` standard monomials.
pub(super) fn convert<K: Kernel<Field = F>, F: Ring>(
    kernel: &K,
    basis: &System<F::Elem>,
    solutions: usize,
    task: &Task,
) -> System<F::Elem> {
    let field = kernel.field();
    let mut algebra = Algebra::new(kernel, basis, solutions);
    let mut result = System::new(basis.variables);
    // The new standard monomials, by their place in `result`, with their normal forms.
    let mut standard: Vec<(u32, Vec<F::Elem>)> = Vec::new();
    let mut span = LinearSpan::new();
    // Falling monomials, each the product of a new standard monomial and a variable.
    let mut candidates = vec![(vec![0; basis.variables], None::<(usize, usize)>)];
    while let Some((monomial, factors)) = candidates.pop() {
        if result.leads().any(|lead| divides(lead, &monomial)) {
            continue;
        }
        control::report("monomials of the new order", standard.len() as u64, Some(solutions as u64));
        let form = match factors {
            Some((parent, variable)) => algebra.multiply(&standard[parent].1, variable),
            None => (0..solutions).map(|place| field.from_i64((place == 0).into())).collect_vec(),
        };
        let place = result.push_monomial(&monomial);
        if let Some(relation) = span.insert(field, form.clone()) {
            let tail = standard.iter().map(|(m, _)| *m).zip(relation).filter(|(_, c)| !field.is_zero(c));
            let (monomials, coefficients) = tail.chain([(place, field.one())]).unzip();
            result.polynomials.push(Polynomial { monomials, coefficients });
            continue;
        }
        for variable in (0..basis.variables).filter(|v| !task.eliminated.contains(v)) {
            let product = times(&monomial, variable);
            if let Err(position) =
                candidates.binary_search_by(|(other, _)| task.order.compare(&product, other))
            {
                candidates.insert(position, (product, Some((standard.len(), variable))));
            }
        }
        standard.push((place, form));
    }
    result.sorted(&task.order)
}
