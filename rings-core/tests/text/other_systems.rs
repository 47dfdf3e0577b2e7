use super::files::read;

#[test]
fn the_output_of_form_is_read() {
    let log = "FORM 4.3 (Jan  4 2023) 64-bits\n    S x,d;\n    L F = x;\n    Print;\n    .end\n\n\
        Time =       0.00 sec    Generated terms =          1\n               F         Terms in output =          1\n\n\
        \x20  F =\n      x*rat(d - 4,d - 3);\n\n  0.00 sec out of 0.00 sec\n";
    for text in [
        log,
        "   F =\n      rat( - 4 + d, - 3 + d)*\n      x;\n",
        "   [F-1] =\n       + x * (\n          + 1\n          - den( - 3 + d)\n          );\n",
        "   F(1,2)=\n      +\n       x\n      -\n       x\n       *1/(-3+d)\n      ;\n",
        "   F =\n      x*rat[ - 4 + d,1]*den[ - 3 + d];",
        "$f = x*pow(d - 3,-1)*(d - 4);",
    ] {
        for ring in ["Frac(Z[d,x])", ""] {
            assert_eq!(read(ring, text), "(d*x - 4*x)/(d - 3)", "{text}");
        }
    }
    assert_eq!(read("", "   F =\n      p.q^2*f(1,-2) + p.p;"), "f[1,-2]*p.q^2 + p.p");
    assert!(read("", log.replace("  0.00 sec out", "   G = 0;\n  0.00 sec out")).contains("a second begins"));
    assert!(read("", "   F =\n      [a+b]*x;").contains("not a list"));
}

#[test]
fn the_lists_of_singular_and_others_are_read() {
    for (text, value) in [
        ("x^2,2*x*y-1\n", "[x^2, 2*x*y - 1]"),
        ("x-1,2*y-3,4", "[x - 1, 2*y - 3, 4]"),
        ("1,-2,3,4", "[1, -2, 3, 4]"),
        ("1,2,3", "[1, 2, 3]"),
        ("x,\n2,\ny\n", "[x, 2, y]"),
        ("x,\ny,\n2,\nx*y\n", "[x, y, 2, x*y]"),
        ("// ** redefining I\nI(2)[1]=x(1)(2)\nI(2)[2]=y(-1)\n", "[x[1,2], y[-1]]"),
        ("[1]:\n   _[1]=1\n   _[2]=x-y\n[2]:\n   1,1\n", "[[1, x - y], [1, 1]]"),
        ("[1]:\n   [1]:\n      x\n   [2]:\n      empty list\n[2]:\n   _[1,1]=y\n", "[[x, []], [[y]]]"),
        ("ideal I = x, y; /* two */", "[x, y]"),
        ("o2 = ideal (x, y)", "[x, y]"),
        ("List([x, Vecsmall([1, 2])])", "[x, [1, 2]]"),
        ("(1, [(x - 1, 2)], (x,))", "[1, [[x - 1, 2]], [x]]"),
        ("GroebnerBasis([x - y, y**2 - 1], x, y, domain='ZZ', order='lex')", "[x - y, y^2 - 1]"),
        ("f: [x, a[1,2]]$", "[x, a[1,2]]"),
    ] {
        assert_eq!(read("", text), value, "{text}");
    }
}

#[test]
fn the_files_of_msolve_bring_their_ring() {
    let basis = "#Reduced Groebner basis data\n#---\n#field characteristic: 7\n#variable order:       y, x\n\
        #monomial order:       graded reverse lexicographical\n#---\n[1*y^1+6*x^1]:\n";
    for text in ["y,x,\n7,\ny-x\n", "y, x\n7,\ny-x,\n", "y,x,\r\n7\r\ny-x", basis] {
        for ring in ["", "Zp(7)[y,x]"] {
            assert_eq!(read(ring, text), "[y + 6*x]", "{text}");
        }
        assert!(read("Q[x,y]", text).contains("characteristic 7"), "{text}");
    }
    assert_eq!(read("", "x,\n7,\nx-1"), "[x + 6]");
    let subscripted = "u[1], m[1,-2]\n0\nu[1]-m[1,-2]";
    assert_eq!(read("", subscripted), "[u[1] - m[1,-2]]");
    assert_eq!(read("Q[u1,m[1,-2]]", subscripted), "[u1 - m[1,-2]]");
    assert!(read("", "x,y,\n8,\nx").starts_with("FILE, line 2, column 1"));
    assert!(read("", "x,y,\n7,\nx+z").contains("unknown name `z`"));
    assert!(read("", "x,y\n7\nx+1\n-y+2\n").contains("comma"));
}

#[test]
fn a_likely_reading_of_a_file_comes_with_a_warning() {
    let path = std::env::temp_dir().join(format!("rings-warnings-{}", std::process::id()));
    for (text, warning) in [
        ("x-1,2*y", "part two entries"),
        ("x+1\n-y+2\n", "a list needs commas"),
        ("x = x^2 + 1", "taken for a label"),
        ("   F =\n      2*i_*x + 1;", "`i_` is taken for a variable"),
    ] {
        std::fs::write(&path, text).unwrap();
        assert!(super::warnings(&format!("read(\"{}\")", path.display())).contains(warning), "{text}");
    }
    std::fs::remove_file(&path).unwrap();
}

#[test]
fn output_that_could_be_misread_is_refused() {
    for (text, cause) in [
        ("x + 1\n-----\n  y", "two dimensions"),
        ("(%o1)   x   y\n        - + -\n        a   b", "two dimensions"),
        ("  2\n-x", "two dimensions"),
        ("3\n-5\n-7\n", "comma is missing"),
        ("1,000,000", "comma between digits"),
        ("x + 1,5", "comma between digits"),
        ("x+0,5*y", "comma between digits"),
        ("I[1]=x\nI[2]=y\nJ[1]=z", "a second begins"),
        ("M[1]=y*gen(2)+x*gen(1)", "`print`"),
        ("1 + x + O(x^2)", "unknown function `O`"),
        ("x^2 + 3*[+++]", "expected"),
        ("1.5b0*x", "power of ten"),
    ] {
        let message = read("", text);
        assert!(message.contains(cause), "{text}: {message}");
    }
}
