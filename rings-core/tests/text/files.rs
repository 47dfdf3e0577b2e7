use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::run;

/// What `read` gives for a file of these bytes, or its error.
pub(super) fn read(ring: &str, bytes: impl AsRef<[u8]>) -> String {
    static FILES: AtomicUsize = AtomicUsize::new(0);
    let path =
        std::env::temp_dir().join(format!("rings-{}-{}", std::process::id(), FILES.fetch_add(1, Relaxed)));
    std::fs::write(&path, bytes).unwrap();
    let switch = if ring.is_empty() { "" } else { "ring " };
    let outcome = run(&format!("{switch}{ring}\nread(\"{}\")", path.display()));
    std::fs::remove_file(&path).unwrap();
    outcome.unwrap_or_else(|error| error.to_string().replace(&path.display().to_string(), "FILE"))
}

#[test]
fn polynomials_are_read_as_other_systems_print_them() {
    for text in [
        "\n   F =\n       - 2/3*y + 12345678901\\\n      23*x\n      ^2;\n\n",
        "F =\n\n       + x^2 * (\n          + 1234567890123\n          )\n\n       - 2/3*y\n         ;",
        "Out[1]= 1234567890123*x^2 - (2*y)/3",
        "(* Created with the Wolfram Language *)\n1234567890123*x^2 - \n (2*y)/3",
        "f := 123456\\\n7890123*x^2-2/3*y:",
        "%12 = 1234567890123*x^2 - 2/3*y",
        "1234567890123*x**2 - 2*y/3\r\n",
        "Poly(1234567890123*x**2 - 2/3*y, x, y, domain='QQ')",
        "(-2/3)*y+1234567890123*x^2",
    ] {
        for ring in ["Q[x,y]", ""] {
            assert_eq!(read(ring, text), "1234567890123*x^2 - 2/3*y", "{text}");
        }
    }
    assert_eq!(read("Zp(7)[x]", "Mod(1, 7)*x^2 + Mod(6, 7)"), "x^2 + 6");
    assert_eq!(read("Zp(7)[x]", "Poly(x**2 - 1, x, modulus=7)"), "x^2 + 6");
    assert_eq!(read("Ext(Q, a, a^2 - 2)[x]", "Mod(a, a^2 - 2)*x + Mod(1, a^2 - 2)"), "a*x + 1");
}

#[test]
fn lists_are_read_as_other_systems_print_them() {
    for text in [
        "{x^2 - 1,\n -y}",
        "[x^2 - 1, -y]~",
        "I[1]=x^2-1\nI[2]=-y\n",
        "[1]:\n   x^2-1\n[2]:\n   -y\n",
        "x^2-1,\n-y\n",
        "x, y\n0\nx^2-1,\n-y\n",
    ] {
        for ring in ["Q[x,y]", ""] {
            assert_eq!(read(ring, text), "[x^2 - 1, -y]", "{text}");
        }
    }
    for text in ["[x, 1; 2, y]", "Matrix([[x, 1], [2, y]])", "{{x, 1}, {2, y}}"] {
        assert_eq!(read("", text), "[[x, 1], [2, y]]");
    }
}

#[test]
fn an_msolve_file_brings_its_ring_and_refuses_another() {
    let text = "y,x\n7\n-x+y\n";
    assert_eq!(read("", text), "[y + 6*x]");
    assert_eq!(
        read("Q[x,y]", text),
        "FILE, line 2, column 1: this msolve file has characteristic 7, unlike Q[x,y]"
    );
    assert!(read("Zp(7)[x]", text).contains("variable `y`"));
}

#[test]
fn every_unicode_encoding_gives_the_same_value() {
    for text in ["x² − α\r\n", "\u{feff}x² − α\r\n"] {
        let (short, wide) = (|| text.encode_utf16(), || text.chars().map(u32::from));
        for bytes in [
            text.bytes().collect::<Vec<u8>>(),
            short().flat_map(u16::to_le_bytes).collect(),
            short().flat_map(u16::to_be_bytes).collect(),
            wide().flat_map(u32::to_le_bytes).collect(),
            wide().flat_map(u32::to_be_bytes).collect(),
        ] {
            assert_eq!(read("", bytes), "x^2 - α");
        }
    }
    assert_eq!(read("", b"x # caf\xe9"), "x");
    assert!(read("", b"1 +\nx\xb2").starts_with("FILE, line 2, column 2: this byte is not text in UTF-8"));
}

#[test]
fn files_that_could_be_misread_are_refused() {
    for (text, cause) in [
        ("x + 1\ny + 2\n", "line 2, column 1: an operator or a comma is missing"),
        ("12345\n678*x", "is missing"),
        ("1,5*x", "comma between digits"),
        ("F = x;\nG = y;", "a second begins"),
        ("Poly(x + 1, x, modulus=7)", "characteristic"),
        ("", "text ends"),
    ] {
        let message = read("Q[x,y]", text);
        assert!(message.contains(cause), "{text}: {message}");
    }
}
