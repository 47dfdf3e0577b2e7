//! A position in a list of tokens, and errors that point at tokens.

use std::fmt::Display;

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use syn::Result;
use syn::ext::IdentExt;

use crate::algebra::Outcome;

/// A run of tokens, by its first and last.
#[derive(Clone, Copy)]
pub struct Place(pub Span, pub Span);

impl Place {
    pub fn to(self, last: Place) -> Place {
        Place(self.0, last.1)
    }

    pub fn error(self, message: impl Display) -> syn::Error {
        let marker = |span| {
            let mut marker = Punct::new('.', Spacing::Alone);
            marker.set_span(span);
            TokenTree::from(marker)
        };
        syn::Error::new_spanned(TokenStream::from_iter([marker(self.0), marker(self.1)]), message)
    }

    /// Blames these tokens for a failed check.
    pub fn blame<T>(self, outcome: Outcome<T>) -> Result<T> {
        outcome.map_err(|message| self.error(message))
    }
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Place(span, span)
    }
}

/// A variable or a generator.
pub type Name = rings_grammar::Name<Place>;

pub fn name_of(ident: &Ident) -> Name {
    Name { text: ident.unraw().to_string(), place: ident.span().into() }
}

pub struct Cursor {
    tokens: Vec<TokenTree>,
    position: usize,
    /// The closing bracket, if there is one.
    end: Option<Span>,
}

impl Cursor {
    pub fn new(tokens: TokenStream, end: Option<Span>) -> Self {
        // `macro_rules!` wraps a fragment in invisible brackets. Around one token they say nothing.
        fn unwrapped(token: TokenTree) -> TokenTree {
            if let TokenTree::Group(group) = &token
                && group.delimiter() == Delimiter::None
                && let [only] = &group.stream().into_iter().collect::<Vec<_>>()[..]
            {
                return unwrapped(only.clone());
            }
            token
        }
        Self { tokens: tokens.into_iter().map(unwrapped).collect(), position: 0, end }
    }

    pub fn inside(group: &Group) -> Self {
        Self::new(group.stream(), Some(group.span_close()))
    }

    pub fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.get(self.position + ahead)
    }

    pub fn advance(&mut self) -> Option<TokenTree> {
        let token = self.peek(0).cloned();
        self.position += usize::from(token.is_some());
        token
    }

    /// Replaces the next token by two, as `2x` by `2` and `x`.
    pub fn split(&mut self, parts: [TokenTree; 2]) {
        self.tokens.splice(self.position..=self.position, parts);
    }

    /// The next token, or the end.
    pub fn here(&self) -> Place {
        self.peek(0).map(TokenTree::span).or(self.end).map_or_else(|| self.previous(), Place::from)
    }

    pub fn previous(&self) -> Place {
        self.tokens[..self.position].last().map_or_else(Span::call_site, TokenTree::span).into()
    }

    /// Whether the next tokens spell the punctuation `symbol`.
    pub fn is(&self, symbol: &str) -> bool {
        self.is_at(0, symbol)
    }

    pub fn is_at(&self, ahead: usize, symbol: &str) -> bool {
        symbol.chars().enumerate().all(|(index, wanted)| {
            matches!(self.peek(ahead + index), Some(TokenTree::Punct(found))
                if found.as_char() == wanted && (index + 1 == symbol.len() || found.spacing() == Spacing::Joint))
        })
    }

    pub fn eat(&mut self, symbol: &str) -> bool {
        let found = self.is(symbol);
        self.position += if found { symbol.len() } else { 0 };
        found
    }

    pub fn is_group(&self, delimiter: Delimiter) -> bool {
        matches!(self.peek(0), Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<Group> {
        match self.is_group(delimiter).then(|| self.advance())?? {
            TokenTree::Group(group) => Some(group),
            _ => None,
        }
    }

    pub fn unexpected(&self, wanted: &str) -> syn::Error {
        let found = match self.peek(0) {
            None => return self.here().error(format!("expected {wanted}, but nothing follows")),
            Some(TokenTree::Group(group)) if group.delimiter() != Delimiter::None => {
                group.to_string().chars().take(1).collect()
            }
            Some(token) => token.to_string(),
        };
        self.here().error(format!("expected {wanted}, found `{found}`"))
    }

    pub fn expect(&mut self, symbol: &str, wanted: &str) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.unexpected(wanted)) }
    }

    pub fn expect_end(&self, wanted: &str) -> Result<()> {
        if self.peek(0).is_none() { Ok(()) } else { Err(self.unexpected(wanted)) }
    }

    /// One or more items with commas between them.
    pub fn separated<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }
}
