//! Rust's tokens as the input of the library's grammar of rings, with the rings that only Rust can name.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use rings_grammar::{self as grammar, Mistake, Tokens};
use syn::Result;

use crate::cursor::{Cursor, Place, name_of};
use crate::expression::{self, Expression};

pub type Notation = grammar::Notation<Cursor>;
pub type Kind = grammar::Kind<Cursor>;
pub type Variables = grammar::Variables<Place>;

pub enum RustRing {
    /// A static ring named by its type.
    Type(TokenStream),
    /// An expression in braces.
    Value(Group),
}

impl Tokens for Cursor {
    type Place = Place;
    type Expression = Expression;
    type Foreign = RustRing;
    type Error = syn::Error;

    // The library reads the notation again at run time, within these limits.
    const MAX_LEVELS: usize = 64;
    const MAX_VARIABLES: usize = 16_384;

    fn here(&self) -> Place {
        Cursor::here(self)
    }

    fn since(&self, start: Place) -> Place {
        start.to(self.previous())
    }

    fn opens(&self, bracket: char) -> bool {
        self.is_group(if bracket == '[' { Delimiter::Bracket } else { Delimiter::Parenthesis })
    }

    fn closes(&self) -> bool {
        self.peek(0).is_none()
    }

    fn enclosed<T>(&mut self, wanted: &str, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let Some(TokenTree::Group(group)) = self.advance() else { unreachable!("a bracket comes next") };
        let mut inner = Cursor::inside(&group);
        let inside = read(&mut inner)?;
        inner.expect_end(wanted).map(|()| inside)
    }

    fn take(&mut self, sign: &str) -> bool {
        self.eat(sign)
    }

    fn take_name(&mut self) -> Option<String> {
        let Some(TokenTree::Ident(ident)) = self.peek(0) else { return None };
        let name = name_of(ident).text;
        self.advance();
        Some(name)
    }

    fn expression(&mut self) -> Result<Expression> {
        expression::parse(self)
    }

    fn foreign(&mut self) -> Result<Option<Kind>> {
        if let Some(braces) = self.eat_group(Delimiter::Brace) {
            return Ok(Some(Kind::Foreign(RustRing::Value(braces))));
        }
        if self.is_group(Delimiter::None) {
            return Ok(Some(self.enclosed("the end of the ring", grammar::ring)?.kind));
        }
        let is_path = self.is("::") || self.is("<") || ["::", "<", "!"].iter().any(|s| self.is_at(1, s));
        let is_type_name = match (self.peek(0), self.peek(1)) {
            (_, Some(TokenTree::Group(group))) if group.delimiter() == Delimiter::Parenthesis => false,
            (Some(TokenTree::Ident(ident)), _) => !grammar::CONSTRUCTORS.contains(&&*name_of(ident).text),
            _ => false,
        };
        let tokens = match (is_path, is_type_name) {
            (true, _) => rust_type(self)?,
            (_, true) => self.advance().into_iter().collect(),
            _ => return Ok(None),
        };
        Ok(Some(Kind::Foreign(RustRing::Type(tokens))))
    }

    fn expected(&self, wanted: &str) -> syn::Error {
        self.unexpected(wanted)
    }

    fn error(place: Place, (Mistake::Syntax(message) | Mistake::TooLarge(message)): Mistake) -> syn::Error {
        place.error(message)
    }
}

/// A path, perhaps with generic arguments, or a macro call.
fn rust_type(cursor: &mut Cursor) -> Result<TokenStream> {
    let (mut tokens, mut depth) = (Vec::<TokenTree>::new(), 0);
    loop {
        let is_last = cursor.is_group(Delimiter::Bracket) || ["/", ",", ":"].iter().any(|s| cursor.is(s));
        let length = if cursor.is("::") || cursor.is("!") { 2 } else { 1 };
        if cursor.peek(0).is_none() || (depth == 0 && is_last && length == 1) {
            break;
        }
        depth += i32::from(cursor.is("<")) - i32::from(cursor.is(">"));
        tokens.extend((0..length).filter_map(|_| cursor.advance()));
    }
    let tokens = TokenStream::from_iter(tokens);
    syn::parse2::<syn::Type>(tokens.clone()).map(|_| tokens)
}
