//! The closure form of `poly!`: straight-line code by Horner's rule, one argument inside the other.
//!
//! The body is expanded over Q. Parts that hold no argument and are not plain numbers count as further
//! variables, so the coefficients are computed once, when the closure is made.

use std::collections::{BTreeMap, HashMap};

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use syn::Result;

use crate::algebra::{Polynomials, Ring, Sparse, Value};
use crate::cursor::{Name, Place};
use crate::expression::{Expression, Kind};
use crate::formula::{evaluation, name_is_no_exponent, path_is_no_name, ring_variable};
use crate::ring::Checked;
use crate::spelling::Library;

/// More terms would take the compiler too long.
const MAX_TERMS: usize = 1000;

type Term = (Vec<u32>, Value);

/// What the closure computes with, and the type.
pub enum Scalars<'a> {
    Floats(&'a TokenStream),
    Elements(&'a Checked, &'a TokenStream),
}

fn local(prefix: &str, index: usize) -> Ident {
    Ident::new(&format!("_{prefix}{index}"), Span::mixed_site())
}

pub fn closure(
    library: &Library,
    scalars: &Scalars,
    arguments: &[Name],
    body: &Expression,
) -> Result<TokenStream> {
    let names = vec![String::new(); arguments.len() + leaves(body)];
    let ring = Polynomials { field: Ring::rationals(), names };
    let mut expander = Expander { ring, arguments, constants: Vec::new() };
    let terms: Vec<Term> =
        expander.expand(body)?.terms().map(|(powers, c)| (powers.to_vec(), c.clone())).collect();

    let (mut setup, scalar) = match scalars {
        Scalars::Floats(float) => (quote!(), quote!(#float)),
        Scalars::Elements(_, fixed) => {
            let ring = ring_variable();
            (quote!(let #ring = &<#fixed as #library::Fixed>::Ring;), quote!(#library::Element<#fixed>))
        }
    };
    for (index, constant) in expander.constants.iter().enumerate() {
        let (name, value) = (local("constant", index), scalars.constant(library, constant)?);
        setup.extend(quote!(let #name: #scalar = #value;));
    }
    let (arity, place) = (arguments.len(), body.place);
    let mut code = Code {
        library,
        scalars,
        place,
        arity,
        setup,
        literals: quote!(),
        steps: quote!(),
        powers: HashMap::new(),
        made: 0,
    };
    let result = match code.horner(terms, 0)? {
        Some(result) => result,
        None => code.number(&Ring::Integers.one())?,
    };
    let Code { setup, literals, steps, .. } = code;
    let arguments = (0..arity).map(|index| local("argument", index));
    // A step's value is the closure's own. A coefficient must stay for the next call.
    let is_step = result.to_string().starts_with("_step");
    let result =
        if is_step { quote!(#result) } else { quote!(<#scalar as ::core::clone::Clone>::clone(&#result)) };
    Ok(quote!({
        #setup
        move |#(#arguments: #scalar),*| -> #scalar {
            #literals
            #steps
            #result
        }
    }))
}

/// The number of names and Rust values.
fn leaves(expression: &Expression) -> usize {
    let is_leaf = matches!(expression.kind, Kind::Name(_) | Kind::Path(_) | Kind::Value(_));
    usize::from(is_leaf) + expression.children().iter().map(leaves).sum::<usize>()
}

/// Expands the body. The ring's variables are the arguments, then the constants.
struct Expander<'a> {
    ring: Polynomials,
    arguments: &'a [Name],
    constants: Vec<Expression>,
}

impl Expander<'_> {
    fn argument(&self, kind: &Kind) -> Option<usize> {
        let Kind::Name(name) = kind else { return None };
        self.arguments.iter().position(|argument| argument.text == name.text)
    }

    fn has_argument(&self, expression: &Expression) -> bool {
        expression.find(&|kind| self.argument(kind).is_some()).is_some()
    }

    fn expand(&mut self, expression: &Expression) -> Result<Sparse> {
        let place = expression.place;
        if let Some(index) = self.argument(&expression.kind) {
            return Ok(self.ring.variable(index));
        }
        if expression.is_number() {
            return Ok(self.ring.constant(expression.to_rational()?));
        }
        match &expression.kind {
            _ if !self.has_argument(expression) => {
                self.constants.push(expression.clone());
                Ok(self.ring.variable(self.arguments.len() + self.constants.len() - 1))
            }
            Kind::Negated(operand) => self.expand(operand).map(|f| self.ring.neg(f)),
            Kind::Quotient(parts) => {
                let [dividend, divisor] = &**parts;
                if self.has_argument(divisor) {
                    return Err(divisor.place.error("a polynomial does not divide by its arguments"));
                }
                let one = Expression { kind: Kind::Number(Ring::Integers.one()), place };
                let kind = Kind::Quotient(Box::new([one, divisor.clone()]));
                let (a, b) =
                    (self.expand(dividend)?, self.expand(&Expression { kind, place: divisor.place })?);
                self.product(&a, &b, place)
            }
            Kind::Power(parts) => self.power(&parts[0], &parts[1], place),
            Kind::Product(factors) => {
                factors.iter().try_fold(self.ring.constant(Ring::Integers.one()), |product, factor| {
                    let factor = self.expand(factor)?;
                    self.product(&product, &factor, place)
                })
            }
            _ => {
                let terms = expression.children().iter().map(|term| self.expand(term));
                let terms = terms.collect::<Result<Vec<_>>>()?;
                limited(terms.iter().fold(Sparse::default(), |sum, term| self.ring.add(sum, term)), place)
            }
        }
    }

    fn product(&self, a: &Sparse, b: &Sparse, place: Place) -> Result<Sparse> {
        limited(place.blame(self.ring.mul(a, b))?, place)
    }

    fn power(&mut self, base: &Expression, exponent: &Expression, place: Place) -> Result<Sparse> {
        let count = exponent.is_number().then(|| exponent.to_integer("an exponent")).transpose()?;
        let count = count.and_then(|count| count.to_u32()).ok_or_else(|| {
            exponent.place.error("the exponent of an argument must be a number from 0 up to 2^32")
        })?;
        let (base, mut power) = (self.expand(base)?, self.ring.constant(Ring::Integers.one()));
        // Step by step, so that a power that is too large is refused early.
        for bit in (0..u32::BITS - count.leading_zeros()).rev() {
            power = self.product(&power, &power, place)?;
            if count >> bit & 1 == 1 {
                power = self.product(&power, &base, place)?;
            }
        }
        Ok(power)
    }
}

fn limited(f: Sparse, place: Place) -> Result<Sparse> {
    let bits =
        |c: &Value| Ring::rationals().quotient(c).iter().map(|part| part.to_integer().bits()).sum::<u64>();
    if f.terms().len() <= MAX_TERMS && f.terms().all(|(_, c)| bits(c) <= 1 << 16) {
        return Ok(f);
    }
    Err(place.error(format!(
        "expanded, this passes the closure's limit of {MAX_TERMS} terms of moderate size; evaluate a polynomial instead"
    )))
}

/// Writes the statements. Each value is a local variable, and `None` stands for 1.
struct Code<'a> {
    library: &'a Library,
    scalars: &'a Scalars<'a>,
    place: Place,
    arity: usize,
    /// What runs once.
    setup: TokenStream,
    /// What runs in each call: first these, then the steps.
    literals: TokenStream,
    steps: TokenStream,
    powers: HashMap<(usize, u32), Ident>,
    made: usize,
}

impl Code<'_> {
    /// Names a value: in the closure if it depends on variable number `level` and that is an argument.
    fn bind(&mut self, level: usize, value: TokenStream) -> Ident {
        self.made += 1;
        let name = local(if level < self.arity { "step" } else { "coefficient" }, self.made);
        let statement = quote!(let #name = #value;);
        if level < self.arity {
            self.steps.extend(statement)
        } else {
            self.setup.extend(statement)
        }
        name
    }

    /// An element may be held in a `Cow`, so it is borrowed through a coercion.
    fn operation(&self, a: &Ident, operator: TokenStream, b: &Ident) -> TokenStream {
        let library = self.library;
        match self.scalars {
            Scalars::Floats(_) => quote!(#a #operator #b),
            Scalars::Elements(..) => {
                quote!(#library::__private::borrow(&#a) #operator #library::__private::borrow(&#b))
            }
        }
    }

    fn number(&mut self, value: &Value) -> Result<Ident> {
        let (library, made) = (self.library, self.scalars.number(self.library, value, self.place)?);
        let name = self.bind(self.arity, made.clone());
        // Said again in the closure, a literal is a constant to the compiler, and needs no load.
        self.literals.extend(match (self.scalars, small_integer(value)) {
            (Scalars::Floats(_), _) => quote!(let #name = #made;),
            (Scalars::Elements(..), Some(small)) => {
                quote!(let #name = #library::__private::literal(&#name, #small);)
            }
            (Scalars::Elements(..), None) => quote!(),
        });
        Ok(name)
    }

    fn power(&mut self, level: usize, exponent: u32) -> Ident {
        if exponent == 1 {
            return level
                .checked_sub(self.arity)
                .map_or_else(|| local("argument", level), |i| local("constant", i));
        }
        if let Some(known) = self.powers.get(&(level, exponent)) {
            return known.clone();
        }
        let part = if exponent.is_multiple_of(2) { exponent / 2 } else { 1 };
        let (a, b) = (self.power(level, exponent - part), self.power(level, part));
        let power = self.bind(level, self.operation(&a, quote!(*), &b));
        self.powers.insert((level, exponent), power.clone());
        power
    }

    /// The sum of `terms` without their first `start` variables.
    fn horner(&mut self, terms: Vec<Term>, start: usize) -> Result<Option<Ident>> {
        let first_used = |term: &Term| (start..term.0.len()).find(|&level| term.0[level] != 0);
        let Some(level) = terms.iter().filter_map(first_used).min() else {
            let value = terms.first().map_or_else(|| Ring::Integers.zero(), |term| term.1.clone());
            return (!value.is_one()).then(|| self.number(&value)).transpose();
        };
        let mut parts: BTreeMap<u32, Vec<Term>> = BTreeMap::new();
        terms.into_iter().for_each(|term| parts.entry(term.0[level]).or_default().push(term));
        let mut value = None;
        while let Some((exponent, part)) = parts.pop_last() {
            value = match (value, self.horner(part, level + 1)?) {
                (None, leading) => leading,
                (Some(sum), next) => {
                    let next = next.map_or_else(|| self.number(&Ring::Integers.one()), Ok)?;
                    Some(self.bind(level, self.operation(&sum, quote!(+), &next)))
                }
            };
            let gap = exponent - parts.last_key_value().map_or(0, |next| *next.0);
            if gap > 0 {
                let power = self.power(level, gap);
                value =
                    Some(value.map_or(power.clone(), |sum| {
                        self.bind(level, self.operation(&sum, quote!(*), &power))
                    }));
            }
        }
        Ok(value)
    }
}

fn small_integer(value: &Value) -> Option<i64> {
    if let Value::Integer(n) = value { n.to_i64() } else { None }
}

impl Scalars<'_> {
    fn number(&self, library: &Library, value: &Value, place: Place) -> Result<TokenStream> {
        match (self, small_integer(value)) {
            (Scalars::Floats(float), _) => nearest_float(value, float, place),
            (Scalars::Elements(..), Some(small)) => {
                let ring = ring_variable();
                Ok(quote!(#library::RingExt::element(#ring, #small)))
            }
            _ => self.constant(library, &Expression { kind: Kind::Number(value.clone()), place }),
        }
    }

    /// The value of an expression without arguments.
    fn constant(&self, library: &Library, expression: &Expression) -> Result<TokenStream> {
        match self {
            Scalars::Floats(float) => float_expression(expression, float),
            Scalars::Elements(ring, _) => {
                let evaluation = evaluation(library, ring, expression)?;
                Ok(quote!(#library::__private::or_raise(#evaluation)))
            }
        }
    }
}

/// Rounds through a decimal that is exact if the fraction ends, and far longer than a float if it does not.
fn nearest_float(value: &Value, float: &TokenStream, place: Place) -> Result<TokenStream> {
    let [top, bottom] = Ring::rationals().quotient(value).map(|part| part.to_integer());
    let places = 40 + bottom.bits() as u32;
    let decimal = format!("{}e-{places}", top * BigInt::from(10).pow(places) / bottom);
    let literal = if float.to_string() == "f32" {
        decimal.parse().ok().filter(|x: &f32| x.is_finite()).map(Literal::f32_suffixed)
    } else {
        decimal.parse().ok().filter(|x: &f64| x.is_finite()).map(Literal::f64_suffixed)
    };
    let literal = literal.ok_or_else(|| place.error(format!("a coefficient is too large for `{float}`")))?;
    Ok(quote!((#literal)))
}

fn float_expression(expression: &Expression, float: &TokenStream) -> Result<TokenStream> {
    let convert = |part| float_expression(part, float);
    let parts = || expression.children().iter().map(convert).collect::<Result<Vec<_>>>();
    let joined = |operator: TokenStream| {
        let parts = parts()?;
        let (first, others) = (&parts[0], &parts[1..]);
        Ok(quote!((#first #(#operator #others)*)))
    };
    match &expression.kind {
        _ if expression.is_number() => nearest_float(&expression.to_rational()?, float, expression.place),
        Kind::Name(name) => Err(name.place.error(format!(
            "`{0}` is not an argument of the closure; a Rust value is written in braces, as `{{{0}}}`",
            name.text
        ))),
        Kind::Value(braces) => {
            let value = braces.stream();
            Ok(quote!(::core::convert::identity::<#float>(#value)))
        }
        Kind::Sum(_) => joined(quote!(+)),
        Kind::Product(_) => joined(quote!(*)),
        Kind::Quotient(_) => joined(quote!(/)),
        Kind::Negated(operand) => convert(operand).map(|operand| quote!((-#operand))),
        Kind::Power(parts) => {
            let (base, exponent) = (convert(&parts[0])?, &parts[1]);
            let exponent = match &exponent.kind {
                Kind::Value(braces) => braces.stream(),
                Kind::Name(name) => return Err(name_is_no_exponent(name)),
                _ => {
                    let count = exponent.to_integer("an exponent")?.to_i32();
                    let count =
                        count.ok_or_else(|| exponent.place.error("the exponent must fit an `i32`"))?;
                    quote!(#count)
                }
            };
            Ok(quote!(#base.powi(#exponent)))
        }
        _ => Err(path_is_no_name(expression)),
    }
}
