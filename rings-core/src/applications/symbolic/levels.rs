//! The levels of a nested ring: where a variable lives, and the maps between nestings.
//!
//! A ring is a chain of polynomial rings and fields of fractions over a *ground* ring, which is neither. The variables
//! of the chain are *free*; generators of extensions and variables of quotient rings are not.

use std::sync::LazyLock;

use hashbrown::HashMap;

use crate::dynamic::{Kind, Stored, on_polynomials};
use crate::foundations::control::checkpoint;
use crate::{
    DynRing, Error, Fraction, Fractions, MonomialOrder, Multivariate, Result, Ring, SparsePoly, Value,
    VariableList,
};

static NO_VARIABLES: LazyLock<VariableList> =
    LazyLock::new(|| VariableList::anonymous(0, MonomialOrder::Grevlex));

/// `f` as an element of `ring`, which fixes its type.
pub(crate) fn polynomial<'f, R: Ring>(_ring: &Multivariate<R>, f: &'f Value) -> &'f SparsePoly<R::Elem>
where
    SparsePoly<R::Elem>: Stored,
{
    f.get()
}

impl DynRing {
    /// The variables of the outermost brackets, for polynomials, their fractions and their quotient rings. Other
    /// rings have none.
    ///
    /// ```
    /// use rings_core::DynRing;
    ///
    /// let ring: DynRing = "Frac(Z[a][x,y])".parse()?;
    /// assert_eq!(ring.variables().names(), ["x", "y"]);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    #[inline]
    pub fn variables(&self) -> &VariableList {
        on_polynomials!(self, ring => ring.variables(), else
            Kind::Fractions(field) => field.base().variables(),
            Kind::Quotient(ring) => ring.ideal().ring().variables(),
            _ => &NO_VARIABLES,
        )
    }

    /// Variable number `var` of [`variables`](Self::variables), counted from 0.
    ///
    /// # Panics
    /// If there is no such variable.
    #[inline]
    pub fn variable(&self, var: usize) -> Value {
        on_polynomials!(self, ring => Value::new(ring.variable(var)), else
            Kind::Fractions(field) => Value::new(field.constant(field.base().variable(var))),
            Kind::Quotient(ring) => Value::new(&ring.ideal().ring().variable(var) % ring.ideal()),
            _ => panic!("{self} has no variables"),
        )
    }

    /// This ring of polynomials as a [`Multivariate`], with all its methods, or an error if it is none. Its `from_value`
    /// and `to_value` convert the elements.
    #[inline]
    pub fn to_multivariate(&self) -> Result<Multivariate<Self>> {
        self.as_polynomials().ok_or_else(|| self.needs_polynomials())
    }

    /// The place of `name` among the [`variables`](Self::variables).
    #[inline]
    pub(crate) fn position_of(&self, name: &str) -> Option<usize> {
        self.variables().position(name)
    }

    /// The ring of coefficients or of numerators; none for a ground ring.
    #[inline]
    pub(crate) fn level_below(&self) -> Option<Self> {
        on_polynomials!(self, ring => Some(ring.base().to_dynamic()), else
            Kind::Fractions(field) => Some(field.base().clone()),
            _ => None,
        )
    }

    /// This ring and each below it, down to the ground.
    #[inline]
    pub(crate) fn levels(&self) -> impl Iterator<Item = Self> + use<> {
        std::iter::successors(Some(self.clone()), Self::level_below)
    }

    /// The names that this level adds to the one below.
    #[inline]
    pub(super) fn own_names(&self) -> &[String] {
        on_polynomials!(self, ring => ring.variables().names(), else _ => &[])
    }

    #[inline]
    pub(crate) fn has_free_variable(&self, name: &str) -> bool {
        self.levels().any(|level| level.own_names().iter().any(|known| known == name))
    }

    #[inline]
    pub(crate) fn require_free_variable(&self, name: &str) -> Result<()> {
        if self.has_free_variable(name) {
            return Ok(());
        }
        let is_symbol = self.symbols().iter().any(|symbol| symbol.0 == name);
        let kind = if is_symbol { "free variable" } else { "variable" };
        Err(Error::InvalidArgument(format!("`{name}` is not a {kind} of {self}")))
    }

    #[inline]
    pub(crate) fn needs_polynomials(&self) -> Error {
        Error::Unsupported(format!("this function needs a polynomial ring, and {self} is not one"))
    }

    /// The image of `value`, an element of `level`, if that is one of the [`levels`](Self::levels).
    #[inline]
    pub(crate) fn embedded(&self, level: &Self, value: &Value) -> Option<Value> {
        if self == level {
            return Some(value.clone());
        }
        let below = self.level_below()?.embedded(level, value)?;
        on_polynomials!(self, ring => Some(Value::new(ring.constant(ring.base().from_value(below)))), else
            Kind::Fractions(field) => Some(Value::new(field.constant(below))),
            _ => None,
        )
    }

    /// `f` as an element of `level`, one of the [`levels`](Self::levels), if it lies there.
    #[inline]
    pub(crate) fn descended(&self, level: &Self, f: &Value) -> Option<Value> {
        if self == level {
            return Some(f.clone());
        }
        let below = self.level_below()?;
        let constant = on_polynomials!(self, ring => {
            let f = Some(polynomial(ring, f)).filter(|f| f.is_constant())?;
            f.leading_coefficient().map_or_else(|| below.zero(), |c| ring.base().to_value(c))
        }, else _ => {
            let Fraction { numerator, denominator } = f.get::<Fraction<Value>>();
            below.is_one(denominator).then(|| numerator.clone())?
        });
        below.descended(level, &constant)
    }

    /// Runs `work` on `operands`. If `name` belongs to the coefficients, that happens in a ring with all the
    /// variables on one level, which is a field of fractions if any level is.
    #[inline]
    pub(crate) fn on_one_level(
        &self,
        operands: &[Value],
        name: &str,
        work: impl Fn(&Self, &[Value]) -> Result<Vec<Value>>,
    ) -> Result<Vec<Value>> {
        self.require_free_variable(name)?;
        let numerators = if let Kind::Fractions(field) = self.kind() { field.base() } else { self };
        if numerators.own_names().iter().any(|known| known == name) {
            return work(self, operands);
        }
        let levels: Vec<Self> = self.levels().collect();
        let names = levels.iter().flat_map(Self::own_names);
        let mut flat =
            levels[levels.len() - 1].polynomials(VariableList::new(names, MonomialOrder::Grevlex)?)?;
        if levels.iter().any(|level| matches!(level.kind(), Kind::Fractions(_))) {
            flat = Fractions::new(flat)?.into();
        }
        let (there, back) = (VariableMap::new(&flat, &[]), VariableMap::new(self, &[]));
        let operands = operands.iter().map(|f| there.image(self, f)).collect::<Result<Vec<_>>>()?;
        work(&flat, &operands)?.iter().map(|f| back.image(&flat, f)).collect()
    }
}

/// The homomorphism into `target`, from a ring over the same ground, that sends each free variable to its namesake
/// or to its replacement.
pub(super) struct VariableMap<'a> {
    target: &'a DynRing,
    replacements: &'a [(&'a str, Value)],
    namesakes: HashMap<String, Value>,
}

impl<'a> VariableMap<'a> {
    #[inline]
    pub(super) fn new(target: &'a DynRing, replacements: &'a [(&'a str, Value)]) -> Self {
        Self { target, replacements, namesakes: target.symbols().into_iter().collect() }
    }

    #[inline]
    fn variable(&self, name: &str) -> &Value {
        let replaced = self.replacements.iter().find(|replacement| replacement.0 == name);
        replaced.map_or_else(|| &self.namesakes[name], |replacement| &replacement.1)
    }

    #[inline]
    pub(super) fn image(&self, source: &DynRing, f: &Value) -> Result<Value> {
        let target = self.target;
        if !self.replacements.iter().any(|(name, _)| source.has_free_variable(name))
            && let Some(image) = target.embedded(source, f)
        {
            return Ok(image);
        }
        if let Kind::Fractions(field) = source.kind() {
            let [top, bottom] = f.get::<Fraction<Value>>().parts().map(|part| self.image(field.base(), part));
            return target.div(&top?, &bottom?);
        }
        let ring = source.as_polynomials().expect("the target is built on the same ground");
        let variables: Vec<&Value> = source.own_names().iter().map(|name| self.variable(name)).collect();
        let (mut powers, mut terms) = (HashMap::new(), Vec::new());
        for (exponents, coefficient) in ring.from_value(f.clone()).terms() {
            checkpoint();
            let mut term = self.image(ring.base(), coefficient)?;
            for (var, exponent) in exponents.into_iter().enumerate().filter(|entry| entry.1 > 0) {
                let power = || target.pow(variables[var], exponent.into());
                term = target.mul(&term, powers.entry((var, exponent)).or_insert_with(power));
            }
            terms.push(term);
        }
        Ok(target.sum(terms))
    }
}
