//! The `rings` command as scripts and other programs use it.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

fn spawn(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rings"));
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// The exit status, standard output and standard error.
fn run(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let mut child = spawn(arguments);
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn without_seconds(line: &str) -> &str {
    line.split_once(r#", "seconds": "#).map_or(line.trim_end(), |(value, seconds)| {
        assert!(seconds.trim_end().strip_suffix('}').unwrap().parse::<f64>().unwrap() >= 0.0);
        value
    })
}

#[test]
fn statements_come_from_arguments_or_a_pipe() {
    let printed = |text: &str| (0, text.to_string(), String::new());
    assert_eq!(run(&["f = x + 1", "-f^2", "-2*f"], b"").0, 1, "`-f^2` names a file");
    assert_eq!(run(&["g = x + 1", "-g^2", "--", "-f"], b""), printed("-x^2 - 2*x - 1\n-f\n"));
    assert_eq!(run(&["-r", "Zp(5)[x]"], b"(x + 1)^5\n7"), printed("x^5 + 1\n2\n"));
    assert_eq!(run(&["-f", "-", "2*f"], b"f = x"), printed("2*x\n"));
    let wide: Vec<u8> = "\nα = x²\r\nα + 1\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(run(&[], &wide), printed("x^2 + 1\n"));
}

#[test]
fn json_has_one_line_for_each_statement_and_stops_at_the_first_error() {
    let script =
        b"ring Z[x]\nf = -2*(x + 1)^2\n[f, degree(f), is_prime(4)]; factor(f)\nlatex(\"_\")\nf + z\nf";
    let (status, out, err) = run(&["--json"], script);
    let expected = [
        r#"{"value": null"#,
        r#"{"value": null"#,
        r#"{"value": ["-2*x^2 - 4*x - 2", 2, false]"#,
        r#"{"value": {"constant": "-2", "factors": [["x + 1", 2]]}"#,
        r#"{"value": "\\text{\\_}""#,
        r#"{"error": "line 5, column 5: unknown name `z`; the ring has x"}"#,
    ];
    assert_eq!(
        (status, out.lines().map(without_seconds).collect(), err.as_str()),
        (1, expected.to_vec(), "")
    );
}

#[test]
fn errors_have_a_caret_and_their_exit_status() {
    let message =
        "error: line 1, column 1: unknown function `gdc`; did you mean `gcd`?\n  gdc(x, y)\n  ^^^\n";
    assert_eq!(run(&["gdc(x, y)"], b""), (1, String::new(), message.into()));
    for (arguments, status, cause) in [
        (["--ring", "Zp(15)"], 1, "prime"),
        (["--file", "no such file"], 1, "cannot read"),
        (["--timeout", "0"], 2, "positive"),
        (["--threads", "many"], 2, "--threads"),
    ] {
        let (code, out, _) = run(&[&["--json"], &arguments[..]].concat(), b"");
        assert!(code == status && out.starts_with(r#"{"error": "#) && out.contains(cause), "{out}");
    }
}

#[test]
fn a_program_can_hold_a_conversation_through_errors_and_timeouts() {
    let mut child = spawn(&["--json", "--keep-going", "--timeout", "2", "-r", "Z[x]"]);
    let (mut input, mut output) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    let mut ask = |statement: &str| {
        let mut reply = String::new();
        writeln!(input, "{statement}").and_then(|()| output.read_line(&mut reply)).unwrap();
        without_seconds(&reply).to_string()
    };
    assert_eq!(ask("f = x + 1"), r#"{"value": null"#);
    assert!(ask("f = f/2").contains("not exact"));
    assert_eq!(ask("f = 7^(10^9)"), r#"{"error": "line 3: timed out"}"#);
    assert_eq!(ask("f"), r#"{"value": "x + 1""#);
    drop(input);
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = spawn(&[]);
    drop(child.stdout.take());
    child.stdin.as_mut().unwrap().write_all(b"x + 1\n").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn values_print_in_other_programs_syntax() {
    let statements = ["[x^2/2, is_prime(7)]", "latex(x)"];
    let (status, out, _) = run(&[&["--format", "Mathematica"], &statements[..]].concat(), b"");
    assert_eq!((status, out.as_str()), (0, "{1/2*x^2, True}\nx\n"));
    let (status, _, err) = run(&["--format", "c", "-r", "Zp(7)", "1"], b"");
    assert!(status == 1 && err.contains("line 1: the format c has no numbers modulo 7"), "{err}");
    assert_eq!(
        [run(&["--format", "cobol", "1"], b"").0, run(&["--format", "c", "--json", "1"], b"").0],
        [2, 2]
    );
}

#[test]
fn each_reply_to_form_ends_with_an_empty_line_and_an_error_stops_form() {
    let (_, out, _) = run(&["--form-channel", "-r", "Frac(Z[d])"], b"f = 1/d\n(f +\n 1)\nz\nd\n");
    let error = "#message rings: line 4, column 1: unknown name \"z\"";
    assert!(out.starts_with(&format!("\nrat(d + 1,d)\n\n{error}")), "{out}");
    assert!(out.ends_with("\n#terminate 1\n\nrat(d,1)\n\n"), "{out}");
}

#[test]
fn floats_are_numbers_in_json() {
    let script = b"evaluate_float(1/x, [4])\nring Q(i)[x]\nevaluate_float([x^2], [1/2 + i])";
    let (_, out, _) = run(&["--json"], script);
    let expected = [r#"{"value": 0.25"#, r#"{"value": null"#, r#"{"value": [[-0.75, 1.0]]"#];
    assert_eq!(out.lines().map(without_seconds).collect::<Vec<_>>(), expected);
}
