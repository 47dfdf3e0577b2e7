//! The letters that Mathematica writes by name, such as `\[Alpha]` and `\[ScriptCapitalL]`.

/// The names that Mathematica and LaTeX give to `α` to `ω`.
pub(super) const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
    "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// Mathematica's name, the letter, and its LaTeX. `ε` and `φ` are `\[Epsilon]` and `\[Phi]`, so their curly
/// forms take other code points.
const OTHERS: [(&str, char, &str); 27] = [
    ("CurlyEpsilon", 'ɛ', r"\varepsilon"),
    ("CurlyPhi", '𝜑', r"\varphi"),
    ("CurlyTheta", 'ϑ', r"\vartheta"),
    ("CurlyKappa", 'ϰ', r"\varkappa"),
    ("CurlyPi", 'ϖ', r"\varpi"),
    ("CurlyRho", 'ϱ', r"\varrho"),
    ("CurlyCapitalUpsilon", 'ϒ', r"\Upsilon"),
    ("FinalSigma", 'ς', r"\varsigma"),
    ("Digamma", 'ϝ', r"\digamma"),
    ("CapitalDigamma", 'Ϝ', ""),
    ("Koppa", 'ϟ', ""),
    ("CapitalKoppa", 'Ϟ', ""),
    ("Stigma", 'ϛ', ""),
    ("CapitalStigma", 'Ϛ', ""),
    ("Sampi", 'ϡ', ""),
    ("CapitalSampi", 'Ϡ', ""),
    ("Aleph", 'ℵ', r"\aleph"),
    ("Bet", 'ℶ', r"\beth"),
    ("Gimel", 'ℷ', r"\gimel"),
    ("Dalet", 'ℸ', r"\daleth"),
    ("HBar", 'ℏ', r"\hbar"),
    ("ScriptL", 'ℓ', r"\ell"),
    ("Micro", 'µ', r"\mu"),
    ("Angstrom", '\u{212b}', ""),
    ("SZ", 'ß', ""),
    ("ImaginaryI", 'ⅈ', r"\mathrm{i}"),
    ("ExponentialE", 'ⅇ', r"\mathrm{e}"),
];

/// An alphabet of Unicode's mathematical letters.
struct Style {
    prefix: &'static str,
    latex: &'static str,
    capital_a: u32,
    /// The letters that Unicode had before the rest, and where they are.
    older: [&'static str; 2],
}

const STYLES: [Style; 4] = [
    Style {
        prefix: "Script", latex: r"\mathcal", capital_a: 0x1d49c, older: ["BEFHILMRego", "ℬℰℱℋℐℒℳℛℯℊℴ"]
    },
    Style { prefix: "Gothic", latex: r"\mathfrak", capital_a: 0x1d504, older: ["CHIRZ", "ℭℌℑℜℨ"] },
    Style {
        prefix: "DoubleStruck", latex: r"\mathbb", capital_a: 0x1d538, older: ["CHNPQRZ", "ℂℍℕℙℚℝℤ"]
    },
    Style { prefix: "Formal", latex: r"\mathsf", capital_a: 0x1d5a0, older: ["", ""] },
];

/// The name of an accent, the letters that take it, and those letters with it.
const ACCENTS: [[&str; 3]; 10] = [
    ["Grave", "AEIOU", "àèìòù"],
    ["Acute", "AEIOUYC", "áéíóúýć"],
    ["Hat", "AEIOU", "âêîôû"],
    ["Tilde", "ANO", "ãñõ"],
    ["DoubleDot", "AEIOU", "äëïöü"],
    ["Ring", "AU", "åů"],
    ["Bar", "AE", "āē"],
    ["Hacek", "CDENRSTZ", "čďěňřšťž"],
    ["Slash", "OL", "øł"],
    ["Cedilla", "C", "ç"],
];

impl Style {
    fn of(&self, latin: char) -> Option<char> {
        let older = self.older[0].find(latin).and_then(|index| self.older[1].chars().nth(index));
        let index = if latin.is_ascii_uppercase() { latin as u32 - 65 } else { latin as u32 - 97 + 26 };
        older.or_else(|| char::from_u32(self.capital_a + index))
    }
}

/// Whether `name` begins with `Capital`, and the rest of it.
fn case_of(name: &str) -> (bool, &str) {
    name.strip_prefix("Capital").map_or((false, name), |rest| (true, rest))
}

fn greek(name: &str, [capital, small]: [u32; 2]) -> Option<char> {
    let (is_capital, letter) = case_of(name);
    let index = GREEK.iter().position(|known| known.eq_ignore_ascii_case(letter))?;
    char::from_u32(if is_capital { capital } else { small } + index as u32)
}

fn styled(name: &str) -> Option<char> {
    let (style, rest) = STYLES.iter().find_map(|style| Some((style, name.strip_prefix(style.prefix)?)))?;
    let (is_capital, letter) = case_of(rest);
    let latin = letter.parse().ok().filter(char::is_ascii_uppercase)?;
    style.of(if is_capital { latin } else { latin.to_ascii_lowercase() })
}

fn accented(name: &str) -> Option<char> {
    let (is_capital, rest) = case_of(name);
    let (latin, accent) = rest.split_at_checked(1)?;
    let [_, plain, marked] = ACCENTS.iter().find(|[known, ..]| *known == accent)?;
    let letter = marked.chars().nth(plain.find(latin)?)?;
    if is_capital { letter.to_uppercase().next() } else { Some(letter) }
}

fn by_name(name: &str) -> Option<char> {
    greek(name, ['Α' as u32, 'α' as u32])
        .or_else(|| OTHERS.iter().find(|(known, ..)| *known == name).map(|&(_, letter, _)| letter))
        .or_else(|| greek(name.strip_prefix("Formal")?, ['𝝖' as u32, '𝝰' as u32]))
        .or_else(|| styled(name))
        .or_else(|| accented(name))
}

/// The letter that `text` begins with as `\[Alpha]` or `\:03b1`, and the length of that spelling.
pub(super) fn escaped(text: &str) -> Option<(char, usize)> {
    const LONGEST_NAME: usize = 32;
    if let Some(code) = text.strip_prefix("\\:") {
        let letter = char::from_u32(u32::from_str_radix(code.get(..4)?, 16).ok()?)?;
        return letter.is_alphabetic().then_some((letter, 6));
    }
    let rest = text.strip_prefix("\\[")?;
    let name = &rest[..rest.bytes().take(LONGEST_NAME).position(|byte| byte == b']')?];
    let letter = by_name(name)?;
    letter.is_alphabetic().then_some((letter, name.len() + 3))
}

#[cfg(any(test, feature = "export"))]
fn all_names() -> Vec<String> {
    let mut names: Vec<String> = OTHERS.iter().map(|(name, ..)| name.to_string()).collect();
    for case in ["", "Capital"] {
        for greek in GREEK.iter().filter(|&&greek| greek != "varsigma") {
            let name = format!("{case}{}{}", greek[..1].to_ascii_uppercase(), &greek[1..]);
            names.extend([format!("Formal{name}"), name]);
        }
        for style in &STYLES {
            names.extend(('A'..='Z').map(|latin| format!("{}{case}{latin}", style.prefix)));
        }
        for [accent, plain, _] in ACCENTS {
            names.extend(plain.chars().map(|latin| format!("{case}{latin}{accent}")));
        }
    }
    names
}

/// Mathematica's name for `letter`, such as `ScriptCapitalL`.
#[cfg(any(test, feature = "export"))]
pub(super) fn name(letter: char) -> Option<String> {
    all_names().into_iter().find(|name| by_name(name) == Some(letter))
}

/// LaTeX for a letter that is neither plain Latin nor plain Greek.
pub(super) fn latex(letter: char) -> Option<String> {
    if letter.is_ascii() {
        return None;
    }
    let named = OTHERS.iter().find(|(_, known, latex)| *known == letter && !latex.is_empty());
    named.map(|(.., latex)| latex.to_string()).or_else(|| {
        STYLES.iter().find_map(|style| {
            let latin = ('A'..='Z').chain('a'..='z').find(|&latin| style.of(latin) == Some(letter))?;
            Some(format!("{}{{{latin}}}", style.latex))
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn distinct_names_are_distinct_letters() {
        for known in all_names() {
            let letter = escaped(&format!("\\[{known}]")).map(|(letter, _)| letter);
            assert_eq!(letter.and_then(name), Some(known));
        }
        assert_eq!(escaped("\\:03b1x"), Some(('α', 6)));
        assert_eq!(escaped("\\[Rule]"), None);
    }
}
