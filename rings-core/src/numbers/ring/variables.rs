//! The variables of a polynomial ring, and the order of its terms.

use std::collections::HashSet;
use std::fmt::{self, Debug, Display};
use std::sync::Arc;

use crate::{Error, Result, Ring};

/// How the terms of a polynomial are sorted. The first variable is the largest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MonomialOrder {
    /// By the first exponent that differs.
    Lex,
    /// By total degree, then as `Lex`.
    Grlex,
    /// By total degree, then the term whose last differing exponent is smaller comes first.
    #[default]
    Grevlex,
}

impl Display for MonomialOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Lex => "lex",
            Self::Grlex => "grlex",
            Self::Grevlex => "grevlex",
        })
    }
}

/// Names and a term order: a [`VariableList`], or a zero-sized type that `ring!` writes.
pub trait Variables: Clone + PartialEq + Debug + Send + Sync + 'static {
    /// The number of variables.
    fn count(&self) -> usize;

    /// The term order.
    fn order(&self) -> MonomialOrder;

    /// The same variables as a run-time value.
    fn to_list(&self) -> VariableList;
}

/// Variables chosen at run time. Clones share the names.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct VariableList {
    names: Arc<[String]>,
    order: MonomialOrder,
}

impl VariableList {
    /// Variables with these names, which must be distinct identifiers. They may have subscripts, as `m[1,-2]` has.
    pub fn new(names: impl IntoIterator<Item = impl Into<String>>, order: MonomialOrder) -> Result<Self> {
        let names: Arc<[String]> = names.into_iter().map(Into::into).collect();
        let mut seen = HashSet::new();
        for name in names.iter() {
            validate_name(name)?;
            if !seen.insert(name) {
                return Err(Error::InvalidRing(format!("the variable `{name}` is declared twice")));
            }
        }
        Ok(Self { names, order })
    }

    /// Variables for a ring that is never printed.
    pub(crate) fn anonymous(count: usize, order: MonomialOrder) -> Self {
        Self { names: (0..count).map(|index| format!("#{index}")).collect(), order }
    }

    /// The names, largest variable first.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The index of the variable called `name`.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|known| known == name)
    }
}

impl Variables for VariableList {
    #[inline]
    fn count(&self) -> usize {
        self.names.len()
    }

    #[inline]
    fn order(&self) -> MonomialOrder {
        self.order
    }

    fn to_list(&self) -> VariableList {
        self.clone()
    }
}

impl Display for VariableList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.order {
            MonomialOrder::Grevlex => write!(f, "[{}]", self.names.join(",")),
            order => write!(f, "[{}; {order}]", self.names.join(",")),
        }
    }
}

/// Whether `name` is one of the few that begin with `%`: Maxima's constants, and its parameters `%r1`, `%r2`, ...
pub(crate) fn is_maxima_constant(name: &str) -> bool {
    matches!(name, "%i" | "%pi" | "%e" | "%gamma" | "%phi") || name.strip_prefix("%r").is_some_and(is_natural)
}

fn is_natural(digits: &str) -> bool {
    digits == "0" || digits.starts_with(|c| c != '0') && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Refuses a name that would not read back as itself.
pub(crate) fn validate_name(name: &str) -> Result<()> {
    let is_letter = |c: char| c.is_alphabetic() || c == '_';
    let (stem, subscripts) = name.split_at(name.find(['[', '(']).unwrap_or(name.len()));
    let is_stem = stem.starts_with(is_letter)
        && stem.chars().all(|c| is_letter(c) || c.is_ascii_digit() || c == '.')
        && stem.split('.').skip(1).all(|part| part.starts_with(char::is_alphabetic));
    // `p_(1)` is read as `p_1`.
    let list = match stem.ends_with('_') {
        true => subscripts
            .strip_prefix('(')
            .and_then(|list| list.strip_suffix(')'))
            .filter(|list| !is_natural(list)),
        false => subscripts.strip_prefix('[').and_then(|list| list.strip_suffix(']')),
    };
    let is_integer = |text: &str| text != "-0" && is_natural(text.strip_prefix('-').unwrap_or(text));
    let are_subscripts = subscripts.is_empty() || list.is_some_and(|list| list.split(',').all(is_integer));
    if is_stem && are_subscripts || is_maxima_constant(name) {
        return Ok(());
    }
    Err(Error::InvalidRing(format!(
        "{name:?} is not a name: use letters, digits and `_`, and no digit first; write subscripts as in `m[1,-2]`"
    )))
}

/// Refuses new `names` that `base` already uses.
pub(crate) fn ensure_unused<R: Ring>(base: &R, names: &[String]) -> Result<()> {
    match base.symbols().into_iter().find(|(name, _)| names.contains(name)) {
        Some((name, _)) => Err(Error::InvalidRing(format!(
            "the name `{name}` is declared twice: it is already a generator or variable of {base}"
        ))),
        None => Ok(()),
    }
}
