//! The macros of `rings-dsl`, which documents them and passes its own path as their first token.
//!
//! Each parses its tokens, validates them, and expands. The grammar of rings is the one that the library reads from text.

mod algebra;
mod cursor;
mod expression;
mod formula;
mod horner;
mod notation;
mod poly;
mod ring;
mod spelling;

use cursor::Cursor;
use proc_macro::TokenStream;
use spelling::Library;

type Expander = fn(&Library, &mut Cursor) -> syn::Result<proc_macro2::TokenStream>;

fn expand(input: TokenStream, expander: Expander) -> TokenStream {
    let mut tokens = proc_macro2::TokenStream::from(input).into_iter();
    let library = Library::new(tokens.next());
    let mut cursor = Cursor::new(tokens.collect(), None);
    expander(&library, &mut cursor).unwrap_or_else(|error| failure(&library, error)).into()
}

/// A bare `compile_error!` in a type's place counts as `()`, and every use of that type would fail again. Inside a
/// constant it makes the whole type an error, of which the compiler says no more.
fn failure(library: &Library, error: syn::Error) -> proc_macro2::TokenStream {
    let error = error.into_compile_error();
    quote::quote!(<#library::__private::Failed<{ #error }> as #library::__private::Spelled>::Vars)
}

/// See `rings_dsl::ring!`.
#[proc_macro]
pub fn ring(input: TokenStream) -> TokenStream {
    expand(input, ring::expand)
}

/// See `rings_dsl::poly!`.
#[proc_macro]
pub fn poly(input: TokenStream) -> TokenStream {
    expand(input, poly::expand)
}

/// See `rings_dsl::vars!`.
#[proc_macro]
pub fn vars(input: TokenStream) -> TokenStream {
    expand(input, ring::expand_variables)
}
