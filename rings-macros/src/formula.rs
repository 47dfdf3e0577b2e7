//! Writes an expression as constant data, with the operands that the library's interpreter needs for it.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use proc_macro2::{Group, Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Result;

use crate::algebra::Value;
use crate::cursor::Name;
use crate::expression::{Expression, Kind};
use crate::ring::{Checked, Form};
use crate::spelling::Library;

/// The local variable that borrows the ring.
pub fn ring_variable() -> Ident {
    Ident::new("ring", Span::mixed_site())
}

/// An expression for the `Result` of `expression` in the ring that [`ring_variable`] borrows.
pub fn evaluation(library: &Library, ring: &Checked, expression: &Expression) -> Result<TokenStream> {
    let mut writer = Writer { library, ring, operands: Vec::new(), exponents: Vec::new() };
    let formula = writer.formula(expression, false)?;
    let (ring, exponents) = (ring_variable(), writer.exponents);
    let operands = writer.operands.iter().map(|operand| &operand.1);
    Ok(quote! {
        #library::__private::evaluate(
            #ring,
            const {
                use #library::__private::Formula::*;
                &#formula
            },
            &[#(#operands),*],
            &[#(#exponents),*],
        )
    })
}

pub fn path_is_no_name(path: &Expression) -> syn::Error {
    path.place.error("a Rust value is written in braces, as `{name}`")
}

pub fn name_is_no_exponent(name: &Name) -> syn::Error {
    name.place.error(format!(
        "an exponent is an integer; a Rust value is written in braces, as `{{{}}}`",
        name.text
    ))
}

struct Writer<'a> {
    library: &'a Library,
    ring: &'a Checked,
    /// With its name, if it is a variable or a generator.
    operands: Vec<(Option<String>, TokenStream)>,
    exponents: Vec<TokenStream>,
}

fn integer(n: &BigInt) -> TokenStream {
    let digits = n.to_string();
    n.to_i64().map_or_else(|| quote!(Large(#digits)), |small| quote!(Small(#small)))
}

impl Writer<'_> {
    fn formula(&mut self, expression: &Expression, is_exponent: bool) -> Result<TokenStream> {
        if is_exponent && expression.is_number() {
            return Ok(integer(&expression.to_integer("an exponent")?));
        }
        let mut parts = Vec::new();
        for (index, child) in expression.children().iter().enumerate() {
            let is_raised = index == 1 && matches!(expression.kind, Kind::Power(_));
            parts.push(self.formula(child, is_exponent || is_raised)?);
        }
        Ok(match &expression.kind {
            Kind::Number(Value::Fraction(parts)) => {
                self.check_divisor(&parts[1].to_integer(), expression)?;
                let [top, bottom] = parts.each_ref().map(|part| integer(&part.to_integer()));
                quote!(Quotient(&#top, &#bottom))
            }
            Kind::Number(value) => integer(&value.to_integer()),
            Kind::Name(name) if is_exponent => return Err(name_is_no_exponent(name)),
            Kind::Name(name) => self.symbol(name)?,
            Kind::Path(_) => return Err(path_is_no_name(expression)),
            Kind::Value(braces) => self.value(braces, is_exponent),
            Kind::Sum(_) => quote!(Sum(&[#(#parts),*])),
            Kind::Product(_) => quote!(Product(&[#(#parts),*])),
            Kind::Negated(_) => quote!(Negated(#(&#parts)*)),
            Kind::Quotient(operands) => {
                if let Kind::Number(divisor) = &operands[1].kind {
                    self.check_divisor(&divisor.parts().0.to_integer(), &operands[1])?;
                }
                quote!(Quotient(#(&#parts),*))
            }
            Kind::Power(_) => quote!(Power(#(&#parts),*)),
        })
    }

    fn check_divisor(&self, divisor: &BigInt, blamed: &Expression) -> Result<()> {
        match &self.ring.twin {
            _ if divisor.is_zero() => Err(blamed.place.error("division by zero")),
            Some(ring) if !ring.characteristic.is_zero() && (divisor % &ring.characteristic).is_zero() => {
                Err(blamed.place.error(format!("division by zero: {divisor} is zero in {ring}")))
            }
            _ => Ok(()),
        }
    }

    fn symbol(&mut self, name: &Name) -> Result<TokenStream> {
        self.ring.check_name(name)?;
        let known = self.operands.iter().position(|operand| operand.0.as_ref() == Some(&name.text));
        let place = known.unwrap_or(self.operands.len());
        if known.is_none() {
            let (span, text, mut ring) = (name.place.0, &name.text, ring_variable());
            let library = self.library.at(span);
            ring.set_span(ring.span().located_at(span));
            let operand = match self.ring.form {
                Form::Static(_) => {
                    let spelled = library.text(text);
                    quote_spanned!(span=> #library::__private::symbol::<_, #spelled, _>(#ring))
                }
                Form::RunTime(_) => quote!(#library::__private::symbol_named(#ring, #text)),
            };
            self.operands.push((Some(text.clone()), operand));
        }
        Ok(quote!(Operand(#place)))
    }

    fn value(&mut self, braces: &Group, is_exponent: bool) -> TokenStream {
        let (library, ring, span) = (self.library.at(braces.span()), ring_variable(), braces.span());
        let borrowed = borrowed(braces);
        let place = if is_exponent {
            self.exponents
                .push(quote_spanned!(span=> #library::__private::value(&#library::Integers, #borrowed)));
            self.exponents.len() - 1
        } else {
            self.operands.push((None, quote_spanned!(span=> #library::__private::value(#ring, #borrowed))));
            self.operands.len() - 1
        };
        quote!(Operand(#place))
    }
}

/// A reference to the value in `braces`. A block would move it.
fn borrowed(braces: &Group) -> TokenStream {
    let inner = braces.stream();
    quote_spanned!(braces.span()=> &(#inner))
}
