//! The names that mean something in other systems, and so must not pass for variables unnoticed.

use super::letters::GREEK;

/// Functions in every system, in any case and before any bracket.
const ELEMENTARY: &str = "sqrt cbrt surd exp expm1 log ln log2 log10 log1p abs sin cos tan cot sec csc sinh cosh \
    tanh coth sech csch asin acos atan atan2 acot asinh acosh atanh acoth arcsin arccos arctan arccot arcsinh \
    arccosh arctanh sinc erf erfc floor ceil ceiling factorial binomial polylog dilog";

/// Functions before a parenthesis, and in Mathematica's capitals before a square bracket.
const SPECIAL: &str = "gamma zeta lngamma loggamma lgamma digamma polygamma li2 li3 li4 hpl mzv harmonic \
    harmonicnumber harmonicsum bernoulli bernoullib bernfrac fibonacci lucasl pochhammer eulerphi totient \
    moebius moebiusmu isprime primeq nextprime precprime prime primepi gcd lcm mod max min sign round re im conj \
    conjugate arg root rootof crootof sqrtn isqrt sqrtint power pow plus times complex rational float integer \
    det factor expand simplify together apart sum product besselj bessely besseli besselk elliptick elliptice \
    lambertw productlog hypergeom hypergeometric2f1 seriesdata directedinfinity sparsearray";

/// Singular's unit vectors and variables by number, and the error term of a series.
const BEFORE_PARENTHESES: [&str; 4] = ["gen", "var", "par", "O"];

/// The spellings of the imaginary unit, beside `i`.
pub(super) const IMAGINARY_UNITS: [&str; 4] = ["I", "i_", "%i", "ⅈ"];

const CONSTANTS: &str = "Pi pi pi_ %pi π E %e ⅇ ee_ EulerGamma Euler em_ %gamma Catalan GoldenRatio %phi Infinity \
    infinity ComplexInfinity Indeterminate oo zoo inf minf infty nan NaN undefined Null";

fn is_among(words: &str, name: &str) -> bool {
    words.split(' ').any(|word| word.eq_ignore_ascii_case(name))
}

/// Whether `name` is a function of the statement language, in any case.
fn is_own_function(name: &str) -> bool {
    #[cfg(feature = "interpreter")]
    return super::Function::named(&name.to_ascii_lowercase()).is_some();
    #[cfg(not(feature = "interpreter"))]
    return name == "read";
}

pub(super) fn is_elementary(name: &str) -> bool {
    name.len() > 1 && is_among(ELEMENTARY, name)
}

/// Whether `name` before this `bracket` is a call of some system's function, and so no subscripted variable.
pub(super) fn is_function(name: &str, bracket: char) -> bool {
    if name.len() == 1 && name != "O" {
        return false;
    }
    if bracket == '(' && BEFORE_PARENTHESES.contains(&name) || super::foreign::is_wrapper(name, bracket) {
        return true;
    }
    // FORM ends the names of its own functions with `_`.
    let is_of_form = bracket == '('
        && name.strip_suffix('_').is_some_and(|stem| {
            is_elementary(stem)
                || matches!(stem, "fac" | "invfac" | "binom" | "sign" | "theta" | "delta" | "gcd")
        });
    let is_call = bracket == '(' || name.starts_with(|c: char| c.is_ascii_uppercase());
    is_of_form
        || is_elementary(name)
        || is_call && name.len() > 1 && (is_among(SPECIAL, name) || is_own_function(name))
}

/// Whether `name` spells a Greek letter, as the names of variables often do.
pub(super) fn is_greek(name: &str) -> bool {
    GREEK.iter().any(|letter| letter.eq_ignore_ascii_case(name))
}

/// The warning for a variable that was inferred from the name of a constant.
pub(super) fn constant_warning(name: &str) -> Option<String> {
    if IMAGINARY_UNITS.contains(&name) {
        return Some(format!(
            "`{name}` is taken for a variable, whose square is not -1: for the imaginary unit, set a ring over `Q(i)`"
        ));
    }
    CONSTANTS.split(' ').any(|constant| constant == name).then(|| {
        format!(
            "`{name}` is taken for a variable, not for the constant of that name: set a ring to declare it"
        )
    })
}
