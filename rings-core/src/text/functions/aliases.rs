//! The library's names for the functions that the command calls otherwise.

/// Each name of the library, with the command's.
const ALIASES: &[(&str, &str)] = &[
    ("term_count", "nterms"),
    ("degree_in", "degree"),
    ("derivative", "diff"),
    ("nth_derivative", "diff"),
    ("substitute", "subs"),
    ("coefficient_in", "coefficient"),
    ("div_rem", "divrem"),
    ("div_rem_by", "divrem"),
    ("gcd_all", "gcd"),
    ("factor_parts", "factor"),
    ("squarefree_parts", "squarefree"),
    ("square_root", "sqrt"),
    ("polynomial_roots", "roots"),
    ("pow_mod", "powmod"),
    ("pseudo_div_rem", "pseudo_divrem"),
    ("rational_reconstruction", "pade"),
    ("solve_diophantine", "diophantine"),
    ("distinct_degree_factors", "distinct_degree"),
    ("isqrt", "integer_root"),
    ("nth_root", "integer_root"),
    ("chinese_remainder", "crt"),
    ("to_simple_extension", "simple_extension"),
    ("partial_fractions", "apart"),
    ("partial_fractions_in", "apart"),
    ("multivariate_partial_fractions", "apart"),
    ("joint_partial_fractions", "apart"),
    ("laurent_series", "series"),
    ("determinant", "det"),
    ("characteristic_polynomial", "charpoly"),
    ("null_space", "nullspace"),
    ("reduced_echelon_form", "rref"),
    ("mul_vector", "matmul"),
    ("basis", "groebner"),
    ("groebner_basis", "groebner"),
    ("contains_ideal", "contains"),
    ("is_coprime_to", "are_coprime"),
    ("is_groebner_basis", "is_groebner"),
    ("normal_form", "reduce"),
    ("intersection", "intersect"),
    ("saturation", "saturate"),
    ("is_algebraically_dependent", "is_dependent"),
    ("algebraic_relations", "relations"),
];

/// The command's name for `name`.
pub(super) fn resolve(name: &str) -> &str {
    ALIASES.iter().find(|alias| alias.0 == name).map_or(name, |alias| alias.1)
}

/// The other names of the function `name`.
pub(super) fn of(name: &str) -> Vec<&'static str> {
    ALIASES.iter().filter(|alias| alias.1 == name).map(|alias| alias.0).collect()
}

#[cfg(test)]
mod tests {
    use super::super::Function;
    use super::ALIASES;

    #[test]
    fn every_alias_reaches_its_function_and_hides_none() {
        for &(alias, name) in ALIASES {
            assert_eq!(Function::named(alias).map(Function::name), Some(name));
            assert!(Function::all().all(|function| function.name() != alias), "{alias}");
        }
    }
}
