//! The one grammar of rings, over any source of [`Tokens`]: a text, or the input of `ring!`.
//!
//! ```text
//! ring        = constructor { "[" variables "]" | "/" "(" [ expression { "," expression } ] ")" }
//! constructor = "Z" | "Q" | "Zi" | "Q(i)" | "Zp(" expression ")" | "Zn(" expression ")" | "Frac(" ring ")"
//!             | "GF(" expression [ "," expression [ "," name ] ] ")" | "Ext(" ring "," name "," expression ")"
//! variables   = names { "," names } [ ";" order ]
//! names       = name [ ".." name ]
//! ```
//!
//! It gives a tree, and checks nothing that needs arithmetic. It serves those two alone, and may change in any release.

#![allow(missing_docs)]

mod ranges;

pub const CONSTRUCTORS: [&str; 10] = ["Z", "Q", "Zp", "Zn", "GF", "Ext", "Zi", "Frac", "ℤ", "ℚ"];

/// A cursor in some input.
pub trait Tokens: Sized {
    /// A run of tokens.
    type Place: Copy;
    type Expression;
    /// A ring that only this input can name.
    type Foreign;
    type Error;

    /// How many rings may be built on one another.
    const MAX_LEVELS: usize;

    /// A range may bring the variables in one pair of brackets up to so many.
    const MAX_VARIABLES: usize;

    /// The place of the next token.
    fn here(&self) -> Self::Place;

    /// From `start` to the last token taken.
    fn since(&self, start: Self::Place) -> Self::Place;

    /// Whether `(` or `[` comes next.
    fn opens(&self, bracket: char) -> bool;

    /// Whether nothing more stands in the current parentheses.
    fn closes(&self) -> bool;

    /// Reads the inside of the bracket that comes next. `wanted` says what may follow where `read` stops.
    fn enclosed<T>(&mut self, wanted: &str, read: impl FnOnce(&mut Self) -> Read<T, Self>) -> Read<T, Self>;

    /// Takes this punctuation, if it comes next.
    fn take(&mut self, sign: &str) -> bool;

    fn take_name(&mut self) -> Option<String>;

    /// Takes the variables that a name with subscripts declares, if this input has such names and one comes next.
    fn subscripted(&mut self) -> Read<Option<Vec<Name<Self::Place>>>, Self> {
        Ok(None)
    }

    fn expression(&mut self) -> Read<Self::Expression, Self>;

    /// Takes a ring outside the grammar, if one comes next.
    fn foreign(&mut self) -> Read<Option<Kind<Self>>, Self>;

    /// The error for a next token that is not the `wanted` one.
    fn expected(&self, wanted: &str) -> Self::Error;

    fn error(place: Self::Place, mistake: Mistake) -> Self::Error;

    /// The constructor that `name` may be a slip for.
    fn nearest(_name: &str) -> Option<&'static str> {
        None
    }
}

pub enum Mistake {
    Syntax(String),
    TooLarge(String),
}

pub type Read<T, Source> = Result<T, <Source as Tokens>::Error>;

pub struct Notation<T: Tokens> {
    pub kind: Kind<T>,
    pub place: T::Place,
}

pub enum Kind<T: Tokens> {
    Integers,
    Rationals,
    GaussianIntegers,
    GaussianRationals,
    Residues { modulus: T::Expression, is_prime: bool },
    Galois { characteristic: T::Expression, degree: T::Expression, generator: Name<T::Place> },
    Extension { base: Box<Notation<T>>, generator: Name<T::Place>, polynomial: T::Expression },
    Polynomials { base: Box<Notation<T>>, variables: Variables<T::Place> },
    Fractions { base: Box<Notation<T>> },
    Quotient { base: Box<Notation<T>>, generators: Vec<T::Expression> },
    Foreign(T::Foreign),
}

/// A variable or a generator.
#[derive(Clone)]
pub struct Name<Place> {
    pub text: String,
    pub place: Place,
}

#[derive(Clone, Copy)]
pub enum Order {
    Grevlex,
    Grlex,
    Lex,
}

pub struct Variables<Place> {
    pub names: Vec<Name<Place>>,
    pub order: Order,
}

/// Reads a ring, and stops at the first token that cannot continue it.
pub fn ring<T: Tokens>(tokens: &mut T) -> Read<Notation<T>, T> {
    nested_ring(tokens, &mut 0)
}

/// `levels` counts the rings built on one another, through which all arithmetic recurses.
fn nested_ring<T: Tokens>(tokens: &mut T, levels: &mut usize) -> Read<Notation<T>, T> {
    let start = tokens.here();
    add_level::<T>(start, levels)?;
    let mut kind = constructor(tokens, levels)?;
    loop {
        let (base, next) = (Box::new(Notation { kind, place: tokens.since(start) }), tokens.here());
        kind = if tokens.opens('[') {
            Kind::Polynomials { base, variables: tokens.enclosed(AFTER_VARIABLES, variables)? }
        } else if tokens.take("/") {
            Kind::Quotient { base, generators: generators(tokens)? }
        } else {
            return Ok(*base);
        };
        add_level::<T>(next, levels)?;
    }
}

fn add_level<T: Tokens>(place: T::Place, levels: &mut usize) -> Read<(), T> {
    *levels += 1;
    if *levels > T::MAX_LEVELS {
        let message = format!("rings are nested deeper than the limit of {}", T::MAX_LEVELS);
        return Err(T::error(place, Mistake::TooLarge(message)));
    }
    Ok(())
}

fn mistake<T: Tokens>(place: T::Place, message: String) -> T::Error {
    T::error(place, Mistake::Syntax(message))
}

/// Reads a name, which plays the role `wanted`.
pub fn name<T: Tokens>(tokens: &mut T, wanted: &str) -> Read<Name<T::Place>, T> {
    let start = tokens.here();
    let text = tokens.take_name().ok_or_else(|| tokens.expected(wanted))?;
    Ok(Name { text, place: tokens.since(start) })
}

fn comma<T: Tokens>(tokens: &mut T, wanted: &str) -> Read<(), T> {
    if tokens.take(",") { Ok(()) } else { Err(tokens.expected(wanted)) }
}

fn constructor<T: Tokens>(tokens: &mut T, levels: &mut usize) -> Read<Kind<T>, T> {
    if let Some(kind) = tokens.foreign()? {
        return Ok(kind);
    }
    let name = name(tokens, "a ring, such as `Z`, `Q` or `Zp(17)`")?;
    match &*name.text {
        "Z" | "ℤ" => Ok(Kind::Integers),
        "Q" | "ℚ" if !tokens.opens('(') => Ok(Kind::Rationals),
        "Zi" => Ok(Kind::GaussianIntegers),
        unknown if !CONSTRUCTORS.contains(&unknown) => {
            Err(mistake::<T>(name.place, unknown_ring::<T>(unknown)))
        }
        _ if tokens.opens('(') => tokens.enclosed("`)`", |tokens| with_arguments(tokens, &name, levels)),
        known => Err(tokens.expected(&format!("`(` after `{known}`"))),
    }
}

fn unknown_ring<T: Tokens>(name: &str) -> String {
    // Two letters are one slip away from several rings.
    let advice = match T::nearest(name).filter(|_| name.len() > 2) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => "the rings are Z, Q, Zp(p), Zn(n), GF(p,k), Ext(F, a, m), Q(i), Zi and Frac(R)".into(),
    };
    format!("unknown ring `{name:.40}`; {advice}")
}

fn with_arguments<T: Tokens>(
    tokens: &mut T,
    constructor: &Name<T::Place>,
    levels: &mut usize,
) -> Read<Kind<T>, T> {
    Ok(match &*constructor.text {
        "Zp" | "Zn" => Kind::Residues { modulus: tokens.expression()?, is_prime: constructor.text == "Zp" },
        "GF" => {
            let characteristic = tokens.expression()?;
            if !tokens.take(",") {
                return Ok(Kind::Residues { modulus: characteristic, is_prime: true });
            }
            let degree = tokens.expression()?;
            let generator = match tokens.take(",") {
                true => name(tokens, "the generator's name")?,
                false => Name { text: "t".into(), place: constructor.place },
            };
            Kind::Galois { characteristic, degree, generator }
        }
        "Ext" => {
            let base = Box::new(nested_ring(tokens, levels)?);
            comma(tokens, "`,` and the generator's name")?;
            let generator = name(tokens, "the generator's name")?;
            comma(tokens, "`,` and the minimal polynomial")?;
            Kind::Extension { base, generator, polynomial: tokens.expression()? }
        }
        "Frac" => Kind::Fractions { base: Box::new(nested_ring(tokens, levels)?) },
        _ => {
            let place = tokens.here();
            if tokens.take_name().is_none_or(|name| name != "i") {
                let message = "only `Q(i)` is written so: write `Frac(Z[x])` for rational functions, and \
                               `Ext(Q, a, a^2 - 2)` for a number field";
                return Err(mistake::<T>(place, message.into()));
            }
            Kind::GaussianRationals
        }
    })
}

fn generators<T: Tokens>(tokens: &mut T) -> Read<Vec<T::Expression>, T> {
    if !tokens.opens('(') {
        return Err(tokens.expected("the generators of an ideal, in parentheses"));
    }
    tokens.enclosed("an operator, `,` or `)`", |tokens| {
        let mut generators = Vec::new();
        while !tokens.closes() {
            generators.push(tokens.expression()?);
            if !tokens.take(",") {
                break;
            }
        }
        Ok(generators)
    })
}

/// What may follow where [`variables`] stops.
pub const AFTER_VARIABLES: &str = "`,`, `;` or `]`";

/// Reads what stands between the brackets of `R[x1..x9, y; lex]`.
pub fn variables<T: Tokens>(tokens: &mut T) -> Read<Variables<T::Place>, T> {
    let mut names = Vec::new();
    while names.is_empty() || tokens.take(",") {
        if let Some(declared) = tokens.subscripted()? {
            names.extend(declared);
            continue;
        }
        let first = name(tokens, "a variable's name")?;
        if !tokens.take("..") {
            names.push(first);
            continue;
        }
        let last = name(tokens, "the last name of the range, as in `x1..x9`")?;
        let place = tokens.since(first.place);
        let range = ranges::names(&first.text, &last.text, names.len(), T::MAX_VARIABLES);
        names.extend(
            range.map_err(|cause| T::error(place, cause))?.into_iter().map(|text| Name { text, place }),
        );
    }
    let order = if tokens.take(";") { order(tokens)? } else { Order::Grevlex };
    Ok(Variables { names, order })
}

fn order<T: Tokens>(tokens: &mut T) -> Read<Order, T> {
    let name = name(tokens, "an order: `grevlex`, `grlex` or `lex`")?;
    match &*name.text {
        "grevlex" => Ok(Order::Grevlex),
        "grlex" => Ok(Order::Grlex),
        "lex" => Ok(Order::Lex),
        other => {
            let message = format!("unknown order `{other:.40}`: write `grevlex`, `grlex` or `lex`");
            Err(mistake::<T>(name.place, message))
        }
    }
}
