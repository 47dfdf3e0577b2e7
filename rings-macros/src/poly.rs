//! `poly!`: an element, or a closure that evaluates a polynomial.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use rings_grammar as grammar;
use syn::Result;

use crate::cursor::{Cursor, Name};
use crate::formula::{evaluation, ring_variable};
use crate::horner::{self, Scalars};
use crate::notation::{Kind, RustRing};
use crate::ring::{self, Form};
use crate::spelling::Library;

pub fn expand(library: &Library, cursor: &mut Cursor) -> Result<TokenStream> {
    let notation = grammar::ring(cursor)?;
    cursor.expect(":", "`:` after the ring, as in `poly!(Z[x]: x + 1)`")?;
    let arguments = if cursor.eat("|") { Some(arguments(cursor)?) } else { None };
    let body = crate::expression::parse(cursor)?;
    cursor.expect_end("an operator")?;

    if let Kind::Foreign(RustRing::Type(float)) = &notation.kind
        && matches!(float.to_string().as_str(), "f32" | "f64")
    {
        let arguments = arguments.ok_or_else(|| {
            notation
                .place
                .error("floats are not a ring; they take the closure form, as `poly!(f64: |x| x^2 + 1)`")
        })?;
        return horner::closure(library, &Scalars::Floats(float), &arguments, &body);
    }
    let (checked, ring) = (ring::check(library, &notation)?, ring_variable());
    let outcome = quote_spanned!(Span::mixed_site()=> outcome);
    match (&checked.form, arguments) {
        (Form::Static(ring), Some(arguments)) => {
            horner::closure(library, &Scalars::Elements(&checked, ring), &arguments, &body)
        }
        (Form::RunTime(_), Some(_)) => Err(notation.place.error("the closure form needs a static ring")),
        (Form::Static(fixed), None) => {
            let evaluation = evaluation(library, &checked, &body)?;
            Ok(quote!({
                let #ring = &<#fixed as #library::Fixed>::Ring;
                let #outcome = #evaluation;
                #library::__private::or_raise(#outcome)
            }))
        }
        (Form::RunTime(result), None) => {
            let evaluation = evaluation(library, &checked, &body)?;
            Ok(quote!(match #result {
                ::core::result::Result::Ok(ref #ring) => #evaluation,
                ::core::result::Result::Err(#outcome) => ::core::result::Result::Err(#outcome),
            }))
        }
    }
}

/// The names of a closure, after its first bar.
fn arguments(cursor: &mut Cursor) -> Result<Vec<Name>> {
    let names = cursor.separated(|cursor| grammar::name(cursor, "an argument's name"))?;
    cursor.expect("|", "`,` or `|`")?;
    for (index, name) in names.iter().enumerate() {
        if names[..index].iter().any(|earlier| earlier.text == name.text) {
            return Err(name.place.error(format!("the argument `{}` is declared twice", name.text)));
        }
    }
    Ok(names)
}
