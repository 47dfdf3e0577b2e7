//! LaTeX output, made from the printed form so that it serves every ring.

use hashbrown::HashMap;

use super::letters::{self, GREEK};
use super::lexer::{Lexer, Token};
use super::{Answer, names};
use crate::foundations::collecting::CollectVec;
use crate::{DynRing, Ring};

/// `a` as LaTeX for math mode. Names that would look alike, as `x1` and `x_1` do, are told apart.
///
/// ```
/// use rings_core::{DynRing, text};
///
/// let ring: DynRing = "Q[x1,alpha]".parse()?;
/// let f = text::parse(&ring, "x1^10 - alpha/2")?;
/// assert_eq!(text::latex(&ring, &f), r"x_{1}^{10} - \frac{1}{2} \alpha");
/// # Ok::<(), rings_core::Error>(())
/// ```
pub fn latex<R: Ring>(ring: &R, a: &R::Elem) -> String {
    Typesetter::of(ring).typeset(&ring.display(a).to_string())
}

impl Answer {
    /// This answer as LaTeX for math mode. A list of equally long lists is a `pmatrix`, which needs `amsmath`.
    pub fn latex(&self) -> String {
        self.typeset(&self.first_ring().map(Typesetter::of).unwrap_or_default())
    }

    fn first_ring(&self) -> Option<&DynRing> {
        match self {
            Self::Element(ring, _) | Self::Factorization(ring, _) => Some(ring),
            Self::List(entries) => entries.iter().find_map(Self::first_ring),
            _ => None,
        }
    }

    fn typeset(&self, typesetter: &Typesetter) -> String {
        let joined = |entries: &[Answer], separator| {
            entries.iter().map(|entry| entry.typeset(typesetter)).collect_vec().join(separator)
        };
        match self {
            Self::List(entries) => match as_matrix(entries) {
                Some(rows) => {
                    let rows: Vec<String> = rows.into_iter().map(|row| joined(row, " & ")).collect_vec();
                    format!(r"\begin{{pmatrix}} {} \end{{pmatrix}}", rows.join(r" \\ "))
                }
                None => format!(r"\left[{}\right]", joined(entries, ", ")),
            },
            Self::Truth(_) | Self::Text(_) => format!(r"\text{{{}}}", escaped(&self.to_string())),
            _ => typesetter.typeset(&self.to_string()),
        }
    }
}

fn as_matrix(entries: &[Answer]) -> Option<Vec<&[Answer]>> {
    let rows = entries.iter().map(|row| if let Answer::List(row) = row { Some(&row[..]) } else { None });
    let rows: Vec<&[Answer]> = rows.collect::<Option<_>>()?;
    let width = rows.first()?.len();
    (width > 0 && rows.iter().all(|row| row.len() == width)).then_some(rows)
}

fn escaped(text: &str) -> String {
    let escape = |c| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => r"\textbackslash{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '~' => r"\textasciitilde{}".into(),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

/// A factor or a product, and whether it needs parentheses beside another.
struct Piece {
    text: String,
    is_enclosed: bool,
}

impl Piece {
    fn standing(self) -> String {
        if self.is_enclosed { format!(r"\left({}\right)", self.text) } else { self.text }
    }
}

#[derive(Default)]
struct Typesetter {
    /// The LaTeX of each name in the ring.
    names: HashMap<String, String>,
}

impl Typesetter {
    fn of<R: Ring>(ring: &R) -> Self {
        Self::of_names(ring.symbols().into_iter().map(|(name, _)| name).collect())
    }

    /// Of the names that would look alike the shortest keeps that look, and the others appear as they are typed.
    fn of_names(mut names: Vec<String>) -> Self {
        names.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        let mut looks = hashbrown::HashSet::new();
        let names = names.into_iter().map(|typed| {
            let look = name(&typed);
            let look =
                if looks.insert(look.clone()) { look } else { format!(r"\mathtt{{{}}}", escaped(&typed)) };
            (typed, look)
        });
        Self { names: names.collect() }
    }

    /// Text that is no expression, as a user's ring may print, is kept as text.
    fn typeset(&self, text: &str) -> String {
        let lexer = &mut Lexer::new(text);
        self.sum(lexer)
            .filter(|_| lexer.token == Token::End)
            .unwrap_or_else(|| format!(r"\text{{{}}}", escaped(text)))
    }

    fn sum(&self, lexer: &mut Lexer) -> Option<String> {
        let mut out = String::from(if lexer.eat('-') { "-" } else { "" });
        loop {
            out.push_str(&self.term(lexer)?);
            out.push_str(match lexer.token {
                Token::Sign('+') => " + ",
                Token::Sign('-') => " - ",
                _ => return Some(out),
            });
            lexer.advance();
        }
    }

    fn term(&self, lexer: &mut Lexer) -> Option<String> {
        let mut product = self.factor(lexer)?;
        loop {
            let text = if lexer.eat('/') {
                format!(r"\frac{{{}}}{{{}}}", product.text, self.factor(lexer)?.text)
            } else if lexer.eat('*') {
                let separator = if lexer.token == Token::Number { r" \cdot " } else { " " };
                product.standing() + separator + &self.factor(lexer)?.standing()
            } else {
                return Some(product.standing());
            };
            product = Piece { text, is_enclosed: false };
        }
    }

    fn factor(&self, lexer: &mut Lexer) -> Option<Piece> {
        let (is_name, is_enclosed) = (lexer.token == Token::Name, lexer.eat('('));
        let text = match lexer.token {
            _ if is_enclosed => lexer.nested(|lexer| Ok(self.sum(lexer))).ok()?.filter(|_| lexer.is(')'))?,
            Token::Number => lexer.spelling().into(),
            Token::Name => {
                let whole = names::whole(lexer);
                self.names.get(&whole).cloned().unwrap_or_else(|| name(&whole))
            }
            _ => return None,
        };
        if !is_name {
            lexer.advance();
        }
        let base = Piece { text, is_enclosed };
        if !lexer.eat('^') {
            return Some(base);
        }
        let exponent = (lexer.token == Token::Number).then(|| &lexer.text[lexer.advance().range()])?;
        Some(Piece { text: format!("{}^{{{exponent}}}", base.standing()), is_enclosed: false })
    }
}

/// What stands in brackets, or else follows the first `_`, or else the digits at the end, is a subscript.
fn name(name: &str) -> String {
    if let (stem, Some(subscripts)) = names::split(name) {
        return format!(
            "{}_{{{subscripts}}}",
            word(stem.strip_suffix('_').filter(|s| !s.is_empty()).unwrap_or(stem))
        );
    }
    if name.contains('.') {
        return format!(r"\left({}\right)", name.split('.').map(self::name).collect_vec().join(r" \cdot "));
    }
    let (stem, subscript) = match name.split_once('_') {
        Some((stem, subscript)) if !stem.is_empty() && !subscript.is_empty() => (stem, subscript),
        _ => name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len()),
    };
    if subscript.is_empty() { word(stem) } else { format!("{}_{{{}}}", word(stem), word(subscript)) }
}

fn word(word: &str) -> String {
    /// The others look like Latin capitals, and have no command.
    const CAPITALS: [&str; 11] =
        ["Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Upsilon", "Phi", "Psi", "Omega"];
    let letter = word.parse::<char>().ok();
    if let Some(command) = letter.and_then(letters::latex) {
        return command;
    }
    let spelled = match letter {
        Some(c @ 'α'..='ω') => GREEK[c as usize - 'α' as usize],
        Some(c @ 'Α'..='Ω') => {
            let small = GREEK[c as usize - 'Α' as usize];
            CAPITALS.into_iter().find(|capital| capital.eq_ignore_ascii_case(small)).unwrap_or(word)
        }
        _ => word,
    };
    match spelled {
        "omicron" => "o".into(),
        _ if GREEK.contains(&spelled) || CAPITALS.contains(&spelled) => format!("\\{spelled}"),
        _ if letter.is_some() || word.bytes().all(|byte| byte.is_ascii_digit()) => escaped(word),
        _ => format!(r"\mathit{{{}}}", escaped(word)),
    }
}
