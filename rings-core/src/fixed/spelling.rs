//! Names, text and numbers spelled as types. Equal spellings are the same type in every crate.

use std::marker::PhantomData;

/// Up to eight characters, and then the text `Rest`.
pub struct Name<
    const A: char,
    const B: char = '\0',
    const C: char = '\0',
    const D: char = '\0',
    const E: char = '\0',
    const F: char = '\0',
    const G: char = '\0',
    const H: char = '\0',
    Rest = (),
>(PhantomData<Rest>);

/// Text as a type: `()`, a [`Name`], or a pair of texts.
pub trait Text: 'static {
    /// Differs between different texts.
    #[doc(hidden)]
    const HASH: u128;

    /// Appends the text.
    #[doc(hidden)]
    fn append_to(out: &mut String);

    /// The text.
    fn text() -> String {
        let mut text = String::new();
        Self::append_to(&mut text);
        text
    }
}

const fn mix(hash: u128, next: u128) -> u128 {
    (hash.rotate_left(41) ^ next).wrapping_mul(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835)
}

impl Text for () {
    const HASH: u128 = 0;

    fn append_to(_: &mut String) {}
}

impl<
    const A: char,
    const B: char,
    const C: char,
    const D: char,
    const E: char,
    const F: char,
    const G: char,
    const H: char,
    Rest: Text,
> Text for Name<A, B, C, D, E, F, G, H, Rest>
{
    const HASH: u128 = {
        let (mut hash, mut rest) = (Rest::HASH, [A, B, C, D, E, F, G, H].as_slice());
        while let [first, others @ ..] = rest {
            (hash, rest) = (mix(hash, *first as u128), others);
        }
        hash
    };

    fn append_to(out: &mut String) {
        append_characters(out, [A, B, C, D, E, F, G, H]);
        Rest::append_to(out);
    }
}

fn append_characters(out: &mut String, characters: [char; 8]) {
    out.extend(characters.into_iter().filter(|&c| c != '\0'));
}

impl<First: Text, Second: Text> Text for (First, Second) {
    const HASH: u128 = mix(mix(First::HASH, 1), Second::HASH);

    fn append_to(out: &mut String) {
        First::append_to(out);
        Second::append_to(out);
    }
}

/// Names as a type: `()`, or `(first, others)`.
pub trait NameList: 'static {
    /// The number of names.
    const COUNT: usize;

    /// The names, for constant evaluation.
    #[doc(hidden)]
    const SCOPE: Scope;

    /// Appends the names.
    #[doc(hidden)]
    fn append_to(out: &mut Vec<String>);
}

impl NameList for () {
    const COUNT: usize = 0;
    const SCOPE: Scope = Scope::EMPTY;

    fn append_to(_: &mut Vec<String>) {}
}

impl<First: Text, Others: NameList> NameList for (First, Others) {
    const COUNT: usize = 1 + Others::COUNT;
    const SCOPE: Scope = Scope::nested(&Scope(Node::Name(First::HASH)), &Others::SCOPE);

    fn append_to(out: &mut Vec<String>) {
        out.push(First::text());
        Others::append_to(out);
    }
}

/// The names that a ring uses, in a form that constant evaluation can search.
#[doc(hidden)]
pub struct Scope(Node);

enum Node {
    Empty,
    Name(u128),
    Nested(&'static Scope, &'static Scope),
}

impl Scope {
    pub(super) const EMPTY: Self = Self(Node::Empty);

    pub(super) const fn nested(new: &'static Self, old: &'static Self) -> Self {
        Self(Node::Nested(new, old))
    }

    /// `value`, unless the new names repeat an old one.
    pub(super) const fn checked<T>(&self, value: T) -> T {
        if let Node::Nested(new, old) = self.0 {
            assert!(!new.meets(old), "a name is declared twice: it is already a generator or variable");
        }
        value
    }

    const fn meets(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Node::Name(a), Node::Name(b)) => *a == *b,
            (Node::Nested(new, old), _) => new.meets(other) || old.meets(other),
            (Node::Name(_), Node::Nested(new, old)) => self.meets(new) || self.meets(old),
            _ => false,
        }
    }
}

/// Four numbers, and then the numbers `Rest`. Zeros at the end are left out.
pub struct Numbers<const A: i128, const B: i128 = 0, const C: i128 = 0, const D: i128 = 0, Rest = ()>(
    PhantomData<Rest>,
);

/// Numbers as a type: `()` or [`Numbers`].
pub trait NumberList: 'static {
    /// The numbers, for constant evaluation.
    #[doc(hidden)]
    const BLOCKS: Blocks;
}

/// A list in blocks of four.
#[doc(hidden)]
pub struct Blocks(Option<([i128; 4], &'static Blocks)>);

impl Blocks {
    /// The low 64 bits of each of the first `N` numbers.
    pub(super) const fn to_words<const N: usize>(&self) -> [u64; N] {
        let (mut words, mut blocks, mut index) = ([0; N], self, 0);
        while let (Some((block, rest)), true) = (&blocks.0, index < N) {
            words[index] = block[index % 4] as u64;
            index += 1;
            if index % 4 == 0 {
                blocks = rest;
            }
        }
        words
    }
}

impl NumberList for () {
    const BLOCKS: Blocks = Blocks(None);
}

impl<const A: i128, const B: i128, const C: i128, const D: i128, Rest: NumberList> NumberList
    for Numbers<A, B, C, D, Rest>
{
    const BLOCKS: Blocks = Blocks(Some(([A, B, C, D], &Rest::BLOCKS)));
}
