//! Chooses the representation of `Zp(p)`, `Zn(n)` and `GF(p,k)` from their parameters.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::Result;

use super::{Checked, Form, adjoined};
use crate::algebra::{Twin, Value, defining_polynomial};
use crate::cursor::Name;
use crate::expression::{Expression, Kind};
use crate::spelling::Library;

/// Beyond this many words, elements live on the heap, where products are faster than the classical one.
const MAX_WORDS: usize = 16;

/// The largest degree of an extension whose elements are arrays of residues.
const MAX_ARRAY_DEGREE: usize = 64;

/// The library's limit on the `k` of `GF(p,k)`.
const MAX_DEGREE: usize = 1 << 16;

fn words(n: &BigInt) -> Vec<i128> {
    n.iter_u64_digits().map(i128::from).collect()
}

/// The Rust expression, if the parameter is one in braces.
fn run_time(parameter: &Expression) -> Result<Option<TokenStream>> {
    match (&parameter.kind, parameter.find(&|kind| matches!(kind, Kind::Value(_)))) {
        (Kind::Value(braces), _) => Ok(Some(braces.stream())),
        (_, Some(part)) => {
            Err(part.place.error("a run-time parameter stands whole in its braces, as `{p + 2}`"))
        }
        (_, None) => Ok(None),
    }
}

/// Arithmetic on Rust constants, as an expression of type `i128`.
fn constant(expression: &Expression) -> Result<TokenStream> {
    if expression.is_number() {
        let value = expression.to_integer("a parameter of a ring")?.to_i128();
        let value = value.ok_or_else(|| expression.place.error("a constant modulus must be below 2^64"))?;
        return Ok(quote!((#value)));
    }
    let parts = expression.children().iter().map(constant).collect::<Result<Vec<_>>>()?;
    Ok(match &expression.kind {
        Kind::Name(name) => {
            let name = syn::Ident::new(&name.text, name.place.0);
            quote!((#name as i128))
        }
        Kind::Path(path) => quote!((#path as i128)),
        Kind::Sum(_) => quote!((#(#parts)+*)),
        Kind::Product(_) => quote!((1 #(* #parts)*)),
        Kind::Negated(_) => quote!((-#(#parts)*)),
        Kind::Power(_) => quote!(i128::pow(#(#parts),* as u32)),
        _ => return Err(expression.place.error("arithmetic on Rust constants takes `+`, `-`, `*` and `^`")),
    })
}

pub fn residues(library: &Library, modulus: &Expression, is_prime: bool) -> Result<Checked> {
    let ring = if is_prime { quote!(Zp) } else { quote!(Zn) };
    let (span, placed) = (modulus.place.0, library.at(modulus.place.0));
    if let Some(value) = run_time(modulus)? {
        let method = if is_prime { quote!(zp) } else { quote!(zn) };
        let form = Form::RunTime(quote_spanned!(span=> #placed::__private::RunTimeModulus::#method(#value)));
        return Ok(Checked::new(form, None));
    }
    if !modulus.is_number() {
        let value = constant(modulus)?;
        let n = quote!(#library::__private::constant_modulus(#value));
        let is_narrow = quote_spanned!(span=> { #placed::__private::is_narrow(#n, #is_prime) });
        let choice = quote!(#library::__private::Constant<{ #n }, { #n as u32 }, #is_narrow>);
        let ring = quote!(#library::fixed::#ring<<#choice as #library::__private::Chooses>::Modulus>);
        return Ok(Checked::new(Form::Static(ring), None));
    }
    let n = modulus.to_integer("a modulus")?;
    let twin = modulus.place.blame(if is_prime { Twin::prime_field(&n) } else { Twin::residues(&n) })?;
    let ring = match (&words(&n)[..], fits_words(&n)) {
        (&[word], _) => {
            let storage = if word >> 32 == 0 { quote!(Mod32) } else { quote!(Mod64) };
            let word = Literal::i128_unsuffixed(word);
            quote!(#library::fixed::#ring<#library::fixed::#storage<#word>>)
        }
        (words, true) => {
            let (count, words) = (words.len(), library.numbers(words));
            quote!(#library::fixed::#ring<#library::fixed::ModLimbs<#count, #words>>)
        }
        (_, false) => {
            let digits = library.text(&n.to_string());
            adjoined(library, &quote!(#library::Integers), quote!(LargeModulus<#digits, #is_prime>))
        }
    };
    Ok(Checked::new(Form::Static(ring), Some(twin)))
}

/// Whether residues modulo `n` are stored without the heap.
fn fits_words(n: &BigInt) -> bool {
    let words = words(n);
    words.len() == 1 || (words.len() <= MAX_WORDS && words[0] % 2 == 1)
}

pub fn galois(
    library: &Library,
    characteristic: &Expression,
    degree: &Expression,
    generator: &Name,
) -> Result<Checked> {
    let mut ring = residues(library, characteristic, true)?;
    ring.declare(generator)?;
    let name = &generator.text;
    let k = match run_time(degree)? {
        Some(value) => quote!(#library::Integer::from(#value)),
        None if !degree.is_number() => {
            return Err(degree
                .place
                .error("the degree is a number, or a run-time value in braces, as `{k}`"));
        }
        None => {
            let k = degree.to_integer("the degree")?;
            let k = k.to_usize().filter(|k| (1..=MAX_DEGREE).contains(k)).ok_or_else(|| {
                degree
                    .place
                    .error(format!("the degree of a finite field must be from 1 to {MAX_DEGREE}, not {k}"))
            })?;
            if let Form::Static(base) = &ring.form {
                let (mut construction, spelled) = (None, library.text(name));
                if let Some(field) = &ring.twin {
                    let p = &field.characteristic;
                    if may_be_compact(p, k) {
                        construction = compact(library, p, &defining_polynomial(p, k), name, true);
                    }
                    ring.twin = Some(field.galois(k, name));
                }
                let construction = construction.unwrap_or_else(|| quote!(Standard<#k, #spelled>));
                ring.form = Form::Static(adjoined(library, base, construction));
                return Ok(ring);
            }
            quote!(#k)
        }
    };
    let field = ring.form.to_result(library);
    ring.form = Form::RunTime(quote!(#library::__private::run_time_galois(#field, #k, #name)));
    ring.twin = None;
    Ok(ring)
}

fn may_be_compact(p: &BigInt, degree: usize) -> bool {
    (2..=if *p == 2.into() { 64 * MAX_WORDS } else { MAX_ARRAY_DEGREE }).contains(&degree) && fits_words(p)
}

/// The construction that keeps elements off the heap, if one suits this monic polynomial modulo `p`.
pub fn compact(
    library: &Library,
    p: &BigInt,
    monic: &Value,
    name: &str,
    is_standard: bool,
) -> Option<TokenStream> {
    let (degree, name) = (monic.degree(), library.text(name));
    let tail = &monic.coefficients()[..degree];
    if !may_be_compact(p, degree) {
        return None;
    }
    if *p == 2.into() {
        let word =
            |bits: &[Value]| bits.iter().rev().fold(0, |word, bit| word << 1 | i128::from(bit.is_one()));
        let (count, tail) =
            (degree.div_ceil(64), library.numbers(&tail.chunks(64).map(word).collect::<Vec<_>>()));
        return Some(quote!(Bits<#degree, #count, #tail, #name, #is_standard>));
    }
    let symmetric = |c: BigInt| if &c * 2 > *p { c - p } else { c }.to_i64().map(i128::from);
    let tail =
        library.numbers(&tail.iter().map(Value::to_integer).map(symmetric).collect::<Option<Vec<_>>>()?);
    Some(quote!(Array<#degree, #tail, #name, #is_standard>))
}
