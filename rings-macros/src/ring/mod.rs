//! `ring!`: checks a notation with the run-time library, and writes the ring's type.

mod finite;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use rings_core::text::{self, grammar};
use rings_core::{DynRing, Ring, Univariate};
use syn::Result;

use crate::cursor::{Cursor, Name, Place};
use crate::expression::{self, Expression};
use crate::notation::{Kind, Notation, RustRing, Variables};
use crate::spelling::Library;

/// Lists of names are nested types, whose depth the compiler limits.
const MAX_VARIABLES: usize = 64;

/// A ring that has passed every check that is possible at compile time.
pub struct Checked {
    pub form: Form,
    /// The ring itself, unless a Rust constant, type or value hides it.
    pub twin: Option<DynRing>,
    /// Its generators and variables, as far as they can be seen.
    names: Vec<String>,
    shows_all_names: bool,
}

pub enum Form {
    /// The type of a static ring.
    Static(TokenStream),
    /// An expression for a `Result` of the ring.
    RunTime(TokenStream),
}

pub fn expand(library: &Library, cursor: &mut Cursor) -> Result<TokenStream> {
    let notation = grammar::ring(cursor)?;
    cursor.expect_end("`[`, `/` or the end of the ring")?;
    Ok(match check(library, &notation)?.form {
        Form::Static(ring) => quote!(<#ring as #library::Fixed>::Ring),
        Form::RunTime(ring) => ring,
    })
}

pub fn expand_variables(library: &Library, cursor: &mut Cursor) -> Result<TokenStream> {
    let variables = grammar::variables(cursor)?;
    cursor.expect_end(grammar::AFTER_VARIABLES)?;
    Checked::new(Form::Static(quote!()), None).declare_variables(&variables)?;
    let variables = library.variables(&variables);
    Ok(quote!(<#variables as #library::__private::Spelled>::Vars))
}

pub fn check(library: &Library, notation: &Notation) -> Result<Checked> {
    let place = notation.place;
    let plain = |ring, text: &str, names: &[&str]| {
        let names = names.iter().map(|&name| name.into()).collect();
        Ok(Checked { names, ..Checked::new(Form::Static(ring), Some(place.blame(text.parse())?)) })
    };
    match &notation.kind {
        Kind::Integers => plain(quote!(#library::Integers), "Z", &[]),
        Kind::Rationals => plain(quote!(#library::Rationals), "Q", &[]),
        Kind::GaussianIntegers => {
            plain(adjoined(library, &quote!(#library::Integers), quote!(Gaussian)), "Zi", &["i"])
        }
        Kind::GaussianRationals => {
            let (name, polynomial) = (library.text("i"), library.text("i^2 + 1"));
            let root = quote!(Root<#name, #polynomial>);
            plain(adjoined(library, &quote!(#library::Rationals), root), "Q(i)", &["i"])
        }
        Kind::Residues { modulus, is_prime } => finite::residues(library, modulus, *is_prime),
        Kind::Galois { characteristic, degree, generator } => {
            finite::galois(library, characteristic, degree, generator)
        }
        Kind::Extension { base, generator, polynomial } => extension(library, base, generator, polynomial),
        Kind::Polynomials { base, variables } => {
            polynomials(library, check(library, base)?, variables, place)
        }
        Kind::Fractions { base } => {
            let mut ring = check(library, base)?;
            ring.rebuild_twin(base.place, |base| format!("Frac({base})"))?;
            ring.form = match ring.form {
                Form::Static(base) => Form::Static(quote!(#library::Fractions<#base>)),
                Form::RunTime(base) => Form::RunTime(quote!(#base.and_then(#library::Fractions::new))),
            };
            Ok(ring)
        }
        Kind::Quotient { base, generators } => quotient(library, base, generators, place),
        Kind::Foreign(RustRing::Type(ring)) => Ok(Checked::hidden(Form::Static(ring.clone()))),
        Kind::Foreign(RustRing::Value(braces)) => {
            let ring = braces.stream();
            Ok(Checked::hidden(Form::RunTime(quote!(#library::Result::<_>::Ok((#ring).clone())))))
        }
    }
}

fn adjoined(library: &Library, base: &TokenStream, construction: TokenStream) -> TokenStream {
    quote!(#library::fixed::Adjoined<#base, #library::fixed::#construction>)
}

/// The run-time ring whose notation is that of `base` between two texts.
fn around(library: &Library, before: &str, base: &TokenStream, after: &str) -> Form {
    let ring = quote_spanned!(Span::mixed_site()=> ring);
    Form::RunTime(
        quote!(#base.and_then(|#ring| #library::__private::run_time_ring(&[&#before, &#ring, &#after]))),
    )
}

fn polynomials(library: &Library, mut ring: Checked, variables: &Variables, place: Place) -> Result<Checked> {
    ring.declare_variables(variables)?;
    let names: Vec<&str> = variables.names.iter().map(|name| name.text.as_str()).collect();
    let list = place.blame(rings_core::VariableList::new(names, variables.order))?;
    ring.twin = place.blame(ring.twin.map(|base| base.polynomials(list)).transpose())?;
    let kind = if variables.names.len() == 1 { quote!(Univariate) } else { quote!(Multivariate) };
    let (variables, name) = (library.variables(variables), quote_spanned!(Span::mixed_site()=> base));
    ring.form = match ring.form {
        Form::Static(base) => Form::Static(quote!(#library::#kind<#base, #variables>)),
        Form::RunTime(base) => Form::RunTime(quote! {
            #base.and_then(|#name| #library::#kind::with_variables(#name, <#variables>::default()))
        }),
    };
    Ok(ring)
}

fn extension(
    library: &Library,
    base: &Notation,
    generator: &Name,
    polynomial: &Expression,
) -> Result<Checked> {
    let mut ring = check(library, base)?;
    ring.declare(generator)?;
    ring.check_definition(polynomial)?;
    let (name, mut text, mut compact) = (&generator.text, polynomial.to_string(), None);
    if let Some(field) = ring.twin.clone() {
        let place = if field.is_field() { polynomial.place } else { base.place };
        ring.rebuild_twin(place, |base| format!("Ext({base}, {name}, {text})"))?;
        // Equal polynomials must give the same type.
        let polynomials = place.blame(Univariate::new(field.clone(), name))?;
        let monic = polynomials.normalize(&place.blame(text::parse(&polynomials, &text))?);
        text = polynomials.display(&monic).to_string();
        if matches!(base.kind, Kind::Residues { .. }) {
            let residues = monic.coefficients().iter().map(|c| field.display(c).to_string().parse());
            let coefficients = place.blame(residues.collect::<rings_core::Result<Vec<_>>>())?;
            compact = finite::compact(library, &field.characteristic(), &coefficients, name, false);
        }
    }
    ring.form = match &ring.form {
        Form::Static(base) => {
            let (name, text) = (library.text(name), library.text(&text));
            Form::Static(adjoined(library, base, compact.unwrap_or_else(|| quote!(Root<#name, #text>))))
        }
        Form::RunTime(base) => around(library, "Ext(", base, &format!(", {name}, {text})")),
    };
    Ok(ring)
}

fn quotient(library: &Library, base: &Notation, generators: &[Expression], place: Place) -> Result<Checked> {
    let mut ring = check(library, base)?;
    let mut texts = Vec::new();
    for generator in generators {
        ring.check_definition(generator)?;
        texts.push(match &ring.twin {
            Some(twin) => {
                twin.display(&generator.place.blame(text::parse(twin, &generator.to_string()))?).to_string()
            }
            None => generator.to_string(),
        });
    }
    let text = texts.join(", ");
    ring.rebuild_twin(place, |base| format!("{base}/({text})"))?;
    ring.form = match &ring.form {
        Form::Static(base) => {
            let text = library.text(&text);
            Form::Static(adjoined(library, base, quote!(Modulo<#text>)))
        }
        Form::RunTime(base) => around(library, "", base, &format!("/({text})")),
    };
    Ok(ring)
}

impl Checked {
    fn new(form: Form, twin: Option<DynRing>) -> Self {
        Self { form, twin, names: Vec::new(), shows_all_names: true }
    }

    fn hidden(form: Form) -> Self {
        Self { shows_all_names: false, ..Self::new(form, None) }
    }

    /// Replaces the twin by the ring whose notation `build` writes around it.
    fn rebuild_twin(&mut self, place: Place, build: impl FnOnce(&DynRing) -> String) -> Result<()> {
        self.twin = place.blame(self.twin.as_ref().map(|base| build(base).parse()).transpose())?;
        Ok(())
    }

    fn declare(&mut self, name: &Name) -> Result<()> {
        if self.names.contains(&name.text) {
            return Err(name.place.error(format!(
                "the name `{}` is declared twice: it is already a generator or variable of the coefficients",
                name.text
            )));
        }
        self.names.push(name.text.clone());
        Ok(())
    }

    fn declare_variables(&mut self, Variables { names, .. }: &Variables) -> Result<()> {
        if let Some(extra) = names.get(MAX_VARIABLES) {
            return Err(extra.place.error(format!(
                "one pair of brackets takes at most {MAX_VARIABLES} variables; `Multivariate::new` takes any number"
            )));
        }
        for (index, name) in names.iter().enumerate() {
            if names[..index].iter().any(|earlier| earlier.text == name.text) {
                return Err(name.place.error(format!("the variable `{}` is declared twice", name.text)));
            }
            self.declare(name)?;
        }
        Ok(())
    }

    /// Refuses a name that the ring is known to lack.
    pub fn check_name(&self, name: &Name) -> Result<()> {
        if !self.shows_all_names || self.names.contains(&name.text) {
            return Ok(());
        }
        let known = if self.names.is_empty() { "none".into() } else { self.names.join(", ") };
        Err(name
            .place
            .error(format!("`{}` is not a variable or generator of the ring, which has {known}", name.text)))
    }

    /// Checks a polynomial that is part of a ring's notation.
    fn check_definition(&self, polynomial: &Expression) -> Result<()> {
        match &polynomial.kind {
            expression::Kind::Name(name) => self.check_name(name),
            expression::Kind::Path(_) | expression::Kind::Value(_) => Err(polynomial.place.error(
                "a polynomial that defines a ring takes no Rust values; parse the ring's notation at run time",
            )),
            _ => polynomial.children().iter().try_for_each(|child| self.check_definition(child)),
        }
    }
}

impl Form {
    /// An expression for a `Result` of the ring.
    fn to_result(&self, library: &Library) -> TokenStream {
        match self {
            Form::Static(ring) => quote!(#library::Result::<_>::Ok(<#ring as #library::Fixed>::Ring)),
            Form::RunTime(ring) => ring.clone(),
        }
    }
}
