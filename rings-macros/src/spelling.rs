//! Writes paths into the library, and names, text and numbers as types.

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use rings_grammar::Order;

use crate::notation::Variables;

/// The path of `rings-dsl`, under whatever name the user has it.
#[derive(Clone)]
pub struct Library(Option<TokenTree>);

impl ToTokens for Library {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}

impl Library {
    pub fn new(path: Option<TokenTree>) -> Self {
        Self(path)
    }

    /// The same path, placed so that the compiler's errors about it point at `span`.
    pub fn at(&self, span: Span) -> Self {
        let mut placed = self.clone();
        placed.0.iter_mut().for_each(|token| token.set_span(token.span().located_at(span)));
        placed
    }

    pub fn text(&self, text: &str) -> TokenStream {
        self.characters(&text.chars().collect::<Vec<_>>())
    }

    fn characters(&self, text: &[char]) -> TokenStream {
        match text.len() {
            0 => quote!(()),
            1..=8 => quote!(#self::fixed::Name<#(#text),*>),
            9..=32 => {
                let (first, rest) = (&text[..8], self.characters(&text[8..]));
                quote!(#self::fixed::Name<#(#first,)* #rest>)
            }
            // Halves keep long texts below the compiler's recursion limit.
            length => {
                let [first, second] =
                    [&text[..length / 2], &text[length / 2..]].map(|half| self.characters(half));
                quote!((#first, #second))
            }
        }
    }

    pub fn numbers(&self, numbers: &[i128]) -> TokenStream {
        let used = numbers.iter().rposition(|&n| n != 0).map_or(0, |last| last + 1);
        let first = numbers[..used.min(4)].iter().map(|&n| Literal::i128_unsuffixed(n));
        match used {
            0 => quote!(()),
            1..=4 => quote!(#self::fixed::Numbers<#(#first),*>),
            _ => {
                let rest = self.numbers(&numbers[4..]);
                quote!(#self::fixed::Numbers<#(#first,)* #rest>)
            }
        }
    }

    pub fn variables(&self, variables: &Variables) -> TokenStream {
        let list = variables.names.iter().rev().fold(quote!(()), |others, name| {
            let first = self.text(&name.text);
            quote!((#first, #others))
        });
        let order = match variables.order {
            Order::Lex => quote!(Lex),
            Order::Grlex => quote!(Grlex),
            Order::Grevlex => quote!(Grevlex),
        };
        quote!(#self::fixed::Vars<#list, #self::fixed::#order>)
    }
}
