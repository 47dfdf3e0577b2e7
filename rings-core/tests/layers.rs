//! Imports point down the floors of `src/`. The one way up is through `dynamic/`.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

/// Lowest first.
const FLOORS: [&str; 7] =
    ["foundations", "numbers", "polynomials", "algorithms", "applications", "fixed", "text"];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

/// The words and marks of a file, without its comments and its tests.
fn tokens(source: &str) -> Vec<String> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let mut tokens = vec![String::new()];
    for c in code.lines().flat_map(|line| line.split("//").next().unwrap().chars().chain([' '])) {
        if c.is_alphanumeric() || c == '_' {
            tokens.last_mut().unwrap().push(c);
        } else {
            tokens.extend([c.to_string().trim().to_string(), String::new()]);
        }
    }
    tokens.retain(|token| !token.is_empty() && token != ":");
    tokens
}

/// The names that `tokens` take from the crate's root, in a module that lies `depth` levels below it.
fn names_from_root(tokens: &[String], depth: usize) -> Vec<&str> {
    let mut names = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let supers = tokens[..=index].iter().rev().take_while(|token| *token == "super").count();
        if token != "crate" && supers != depth {
            continue;
        }
        let mut nesting = 0;
        for pair in tokens[index..].windows(2) {
            nesting += i32::from(pair[1] == "{") - i32::from(pair[1] == "}");
            if nesting == 0 || nesting == 1 && (pair[0] == "{" || pair[0] == ",") {
                names.push(pair[1].as_str());
            }
            if nesting == 0 {
                break;
            }
        }
    }
    names
}

/// The floor of each name at the root: the floors themselves, and what `lib.rs` exports from them.
fn floors_by_name(lib: &str) -> HashMap<String, usize> {
    let mut floors: HashMap<_, _> = FLOORS.iter().map(|name| name.to_string()).zip(0..).collect();
    let tokens = tokens(lib);
    for statement in tokens.split(|token| token == ";") {
        if let Some([_, first, rest @ ..]) =
            statement.iter().position(|token| token == "use").map(|at| &statement[at..])
            && let Some(&floor) = floors.get(first)
        {
            assert!(!rest.contains(&"*".to_string()), "a glob hides the floors of its names");
            floors.extend(
                rest.iter()
                    .filter(|name| name.starts_with(char::is_alphabetic))
                    .map(|name| (name.clone(), floor)),
            );
        }
    }
    floors
}

#[test]
fn no_import_points_up() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let floors = floors_by_name(&fs::read_to_string(root.join("lib.rs")).unwrap());
    let mut upward = Vec::new();
    for path in sources(&root) {
        let name = path.strip_prefix(&root).unwrap();
        let parts: Vec<_> = name.iter().map(|part| part.to_str().unwrap()).collect();
        if ["lib.rs", "dynamic"].contains(&parts[0]) || parts.iter().any(|part| part.starts_with("test")) {
            continue;
        }
        let floor = FLOORS.iter().position(|floor| *floor == parts[0]).expect("every folder is a floor");
        let tokens = tokens(&fs::read_to_string(&path).unwrap());
        for used in names_from_root(&tokens, parts.len() - usize::from(name.ends_with("mod.rs"))) {
            if floors.get(used).is_some_and(|&other| other > floor) {
                upward.push(format!("{} uses {used}", name.display()));
            }
        }
    }
    assert_eq!(upward, [""; 0]);
}

#[test]
fn every_form_of_import_is_seen() {
    let source =
        "use crate::{A, text::{B, C}}; // crate::D\nfn f() { crate::fixed::g(super::super::E, super::F) }";
    let tokens = tokens(source);
    assert_eq!(names_from_root(&tokens, 2), ["A", "text", "}", "fixed", "E"]);
    assert_eq!(floors_by_name("pub use applications::ideal::{Ideal, Quotient};")["Quotient"], 4);
}
