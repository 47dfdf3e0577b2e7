use rings_core::text::{self, Contents};
use rings_core::{Integers, Multivariate};

use super::files::read;
use super::{assert_prints, assert_refused};

#[test]
fn matrices_are_read_as_other_systems_print_them() {
    for text in [
        "m[1,1]=x^2+1\nm[1,2]=-y\nm[1,3]=0\nm[2,1]=-2\nm[2,2]=x-1\nm[2,3]=3\n",
        "x^2+1,-y, 0,\n-2,   x-1,3 \n",
        "%1 = \n[x^2 + 1    -y 0]\n\n[     -2 x - 1 3]\n\n",
        "\x1b[0;35m\n[x^2 + 1    -y 0]\n\n[     -2 x - 1 3]\n\x1b[0m\n",
        "[x^2 + 1      -y       0]\r\n[     -2   x - 1       3]",
        "Matrix(2, 3, [[x^2+1,-y,0],[-2,x-1,3]])",
        "A := Matrix(2,3,[x^2+1,-y,0,-2,x-1,3]);",
        "Matrix(2,3,{(1, 1) = x^2+1, (1, 2) = -y, (2, 1) = -2, (2, 2) = x-1, (2, 3) = 3},\ndatatype = anything,storage = rectangular,order = Fortran_order,shape = [])",
        "(%i2) \n(%o2) matrix([x^2+1,-y,0],[-2,x-1,3])\n(%i3) ",
        "matrix([x^2+1,-y,0],[-2,x-1,3])$",
        "Matrix([\n[x**2 + 1,    -y, 0],\n[      -2, x - 1, 3]])",
        "((x**2 + 1, -y, 0), (-2, x - 1, 3))",
        "Out[3]//InputForm= MatrixForm[{{1 + x^2, -y, 0}, \n {-2, -1 + x, 3}}]",
    ] {
        for ring in ["Z[x,y]", ""] {
            assert_eq!(read(ring, text), "[[x^2 + 1, -y, 0], [-2, x - 1, 3]]", "{text}");
        }
    }
    for (text, value) in [
        ("     1    -2\n    -3    -4\n", "[[1, -2], [-3, -4]]"),
        ("0,-2,    \n1,x(1)(2)\n", "[[0, -2], [1, x[1,2]]]"),
        ("10,-2,\n3,4 \n", "[[10, -2], [3, 4]]"),
        ("\n[x -1]\n\n", "[[x, -1]]"),
        ("\n[x]\n\n[0]\n\n", "[[x], [0]]"),
        ("[x - 1]", "[x - 1]"),
        ("Mat([x, 1])", "[[x, 1]]"),
        ("Mat(2)", "[[2]]"),
        ("matrix([x,1])", "[[x, 1]]"),
        ("[;]", "[]"),
        ("matrix(2,0)", "[[], []]"),
        ("Vector[column](3,{1 = x, 3 = 2},datatype = anything)", "[x, 0, 2]"),
        ("x+1, y,\nx-1, z", "[x + 1, y, x - 1, z]"),
    ] {
        assert_eq!(read("", text), value, "{text}");
    }
}

#[test]
fn matrices_that_could_be_misread_are_refused() {
    for (text, cause) in [
        ("[x -1]", "row of a matrix"),
        ("[x 1]\n[2]", "has 1 entries"),
        ("[1, 2]\n[0]", "a second begins"),
        ("[ 2   2]\n[x   y ]", "two dimensions"),
        ("x+1,y,\nx-1,z", "rows of a matrix or one list"),
        ("L[1,1],1,\n2,     x ", "left out"),
        ("m[1,1]=x\nm[1,2]=y\nm[2,2]=1", "lacks entries"),
        ("_[1,1],x", "left out"),
        ("m[1,1]=x,y", "a second begins"),
        ("m[1,1]=x\nn[1,2]=y", "a second begins"),
        ("Matrix(2,2,{(1, 2) = x},shape = [symmetric])", "`shape`"),
        ("Matrix(2,2,{(3, 1) = x})", "outside"),
        ("Matrix(2,2,[[1,2,3],[4]])", "do not fill"),
        ("Matrix(100000,100000)", "limit"),
    ] {
        let message = read("", text);
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn statements_do_arithmetic_on_matrices_and_vectors() {
    for (statement, value) in [
        ("A*A - 2*A + A^0", "[[0, 0], [0, 0]]"),
        ("-A^-2/2 + x A", "[[x - 1/2, x^2 + x], [0, x - 1/2]]"),
        ("(A + transpose(A))*v", "[x^2 + 2, 3*x]"),
        ("v*A - v", "[0, x]"),
        ("det(x*A)*[1] + [degree(x)]", "[x^2 + 1]"),
    ] {
        assert_prints(&format!("ring Q[x]; A = [[1, x], [0, 1]]; v = [1, x]; {statement}"), value);
    }
    assert_prints("[[1, 2], [3, 4]]^-1", "[[-2, 1], [3/2, -1/2]]");
    for (statement, cause) in [
        ("A + 1", "not a list"),
        ("1 - A", "not a list"),
        ("A + v", "cannot be added"),
        ("v*v", "two vectors"),
        ("v^2", "square matrix"),
        ("1/A", "cannot divide"),
        ("A/2", "not exact"),
        ("A*[1, 2, 3]", "cannot multiply"),
    ] {
        assert_refused(&format!("ring Z[x]; A = [[1, x], [0, 1]]; v = [1, x]; {statement}"), cause);
    }
}

#[test]
fn the_library_reads_what_the_command_reads() {
    let ring = Multivariate::new(Integers, ["x", "y"]).unwrap();
    let [x, y] = ["x", "y"].map(|name| text::parse(&ring, name).unwrap());
    assert_eq!(text::parse_list(&ring, "x,y,\n0,\ny,\nx"), Ok(vec![y.clone(), x.clone()]));
    assert_eq!(text::parse_list(&ring, "F = x;"), Ok(vec![x.clone()]));
    assert_eq!(text::parse_matrix(&ring, "[x; y]").unwrap()[(1, 0)], y);
    assert_eq!(
        text::parse_contents(&ring, "{x, {}}"),
        Ok(Contents::List(vec![Contents::Element(x), Contents::List(Vec::new())]))
    );
    assert!(text::parse_list(&ring, "[[x]]").is_err() && text::parse_matrix(&ring, "[x, y]").is_err());
    assert_eq!(text::infer_ring("[x/2, y]").unwrap().to_string(), "Q[x,y]");
}
