//! `ring!`: checks a notation and writes the ring's type.

mod finite;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use rings_grammar::{self as grammar, Order};
use syn::Result;

use crate::algebra::{Twin, within_budget};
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
    pub twin: Option<Twin>,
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
    let plain = |ring, is_field, is_gaussian| {
        let names = if is_gaussian { vec!["i".into()] } else { Vec::new() };
        Ok(Checked { names, ..Checked::new(Form::Static(ring), Some(Twin::numbers(is_field, is_gaussian))) })
    };
    match &notation.kind {
        Kind::Integers => plain(quote!(#library::Integers), false, false),
        Kind::Rationals => plain(quote!(#library::Rationals), true, false),
        Kind::GaussianIntegers => {
            plain(adjoined(library, &quote!(#library::Integers), quote!(Gaussian)), false, true)
        }
        Kind::GaussianRationals => {
            let (name, polynomial) = (library.text("i"), library.text("i^2 + 1"));
            let root = quote!(Root<#name, #polynomial>);
            plain(adjoined(library, &quote!(#library::Rationals), root), true, true)
        }
        Kind::Residues { modulus, is_prime } => finite::residues(library, modulus, *is_prime),
        Kind::Galois { characteristic, degree, generator } => {
            finite::galois(library, characteristic, degree, generator)
        }
        Kind::Extension { base, generator, polynomial } => extension(library, base, generator, polynomial),
        Kind::Polynomials { base, variables } => polynomials(library, check(library, base)?, variables),
        Kind::Fractions { base } => {
            let mut ring = check(library, base)?;
            ring.twin = base.place.blame(ring.twin.as_ref().map(Twin::fractions).transpose())?;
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

fn polynomials(library: &Library, mut ring: Checked, variables: &Variables) -> Result<Checked> {
    ring.declare_variables(variables)?;
    let names = variables.names.iter().map(|name| name.text.clone()).collect();
    let order = match variables.order {
        Order::Grevlex => "",
        Order::Grlex => "; grlex",
        Order::Lex => "; lex",
    };
    ring.twin = ring.twin.map(|base| base.polynomials(names, order));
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
    if let Some(field) = &ring.twin {
        let mut monic = None;
        if let Some(polynomials) = base.place.blame(field.minimal_polynomials(name))? {
            let polys = polynomials.field.polys(name);
            let expand =
                || polynomial.to_polynomial(&polynomials).map(|f| polys.normalized(&polynomials.dense(&f)));
            monic = within_budget(expand).transpose()?;
            // Equal polynomials must give the same type.
            text = monic.as_ref().map_or(text, |monic| polys.text(monic));
        }
        if let (Kind::Residues { .. }, Some(monic)) = (&base.kind, &monic) {
            compact = finite::compact(library, &field.characteristic, monic, name, false);
        }
        // A compact field never asks the library, so nothing would check its polynomial later.
        ring.twin =
            Some(polynomial.place.blame(field.extension(name, &text, monic.as_ref(), compact.is_some()))?);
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
    let members = place.blame(ring.twin.as_ref().map_or(Ok(None), Twin::ideal_members))?;
    let (mut texts, mut known) = (Vec::new(), Vec::new());
    for generator in generators {
        ring.check_definition(generator)?;
        let expanded =
            members.as_ref().and_then(|members| within_budget(|| generator.to_polynomial(members)));
        let expanded = expanded.transpose()?;
        let text = members.as_ref().zip(expanded.as_ref()).map(|(members, f)| members.text(f));
        texts.push(text.unwrap_or_else(|| generator.to_string()));
        known.extend(expanded);
    }
    let text = texts.join(", ");
    ring.twin = place.blame(ring.twin.map(|base| base.quotient(&text, &known)).transpose())?;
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
    fn new(form: Form, twin: Option<Twin>) -> Self {
        Self { form, twin, names: Vec::new(), shows_all_names: true }
    }

    fn hidden(form: Form) -> Self {
        Self { shows_all_names: false, ..Self::new(form, None) }
    }

    fn declare(&mut self, name: &Name) -> Result<()> {
        if !name.text.chars().all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_') {
            return Err(name
                .place
                .error(format!("`{}` is not a name: use letters, digits and `_`", name.text)));
        }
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
