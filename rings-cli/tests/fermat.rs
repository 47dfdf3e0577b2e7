//! `rings-fermat` as a client of Fermat sees it.

use std::io::{BufRead, BufReader, Lines, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

struct Client {
    server: Child,
    requests: ChildStdin,
    replies: Lines<BufReader<ChildStdout>>,
}

impl Client {
    /// Goes through the settings that Kira sends, and declares the variables.
    fn start(variables: &[&str]) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_rings-fermat"));
        let mut server =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let (requests, replies) =
            (server.stdin.take().unwrap(), BufReader::new(server.stdout.take().unwrap()).lines());
        let mut client = Self { server, requests, replies };
        client.command("&d\n0", &["0"]);
        client.command("&(_t=0)", &["0"]);
        client.command("&(M=' ')", &["> Prompt", "Elapsed"]);
        for setting in ["&(t=0)", "&U", "&(_s=0)", "&(_o=12)"] {
            client.command(setting, &["0"]);
        }
        assert_eq!([client.ask("a:=1"), client.ask("@a")], ["1", "0"]);
        variables.iter().for_each(|name| client.command(&format!("&(J={name})"), &["0"]));
        client
    }

    /// The lines up to the next empty one.
    fn paragraph(&mut self) -> Vec<String> {
        self.replies.by_ref().map(Result::unwrap).take_while(|line| !line.is_empty()).collect()
    }

    /// Sends `text`, and expects one line for each of the `beginnings`.
    fn command(&mut self, text: &str, beginnings: &[&str]) {
        writeln!(self.requests, "{text}").unwrap();
        let lines = self.paragraph();
        assert_eq!(lines.len(), beginnings.len(), "{text}: {lines:?}");
        assert!(
            lines.iter().zip(beginnings).all(|(line, start)| line.starts_with(start)),
            "{text}: {lines:?}"
        );
    }

    fn ask(&mut self, text: &str) -> String {
        writeln!(self.requests, "{text}").unwrap();
        self.paragraph().concat()
    }

    fn quit(mut self) {
        writeln!(self.requests, "&q").unwrap();
        assert!(self.replies.next().is_none() && self.server.wait().unwrap().success());
    }
}

#[test]
fn it_simplifies_while_variables_and_values_come_and_go() {
    let mut client = Client::start(&["d", "s", "ring"]);
    assert_eq!(client.ask("(d^2-s^2)/(2*d+2*s)*1/ring"), "(d-s)/(2*ring)");
    assert_eq!(client.ask("ring"), "ring");
    assert_eq!(client.ask("12`\n34*d^(-1);"), "1234/d");
    client.command("&(J=-s)", &["0"]);
    assert_eq!([client.ask("s:=-3"), client.ask("d/s+s^2")], ["-3", "(-d+27)/3"]);
    assert_eq!([client.ask("s:=3/7"), client.ask("d/s")], ["3/7", "7*d/3"]);
    client.command("@(s)", &["0"]);
    client.command("&(J=s)", &["0"]);
    assert_eq!(client.ask("s-1/s"), "(s^2-1)/s");
    ["d", "s", "ring"].iter().for_each(|name| client.command(&format!("&(J=-{name})"), &["0"]));
    assert_eq!(client.ask("6/4"), "3/2");
    client.quit();
}

#[test]
fn a_division_by_zero_has_the_reply_that_clients_recover_from() {
    let mut client = Client::start(&["d"]);
    for expression in ["1/(d-d)", "(d-d)^(-2)", "x:=1/0"] {
        assert_eq!(client.ask(expression), "*** Inappropriate symbol: / can't divide by 0.");
        assert_eq!(client.paragraph().len(), 1);
        assert_eq!(client.ask("123456789101112131415"), "123456789101112131415");
    }
    client.quit();
}

#[test]
fn anything_else_gets_an_error_and_changes_nothing() {
    let mut client = Client::start(&["d"]);
    assert_eq!(client.ask("v:=d+1"), "d+1");
    let commands = [
        "&(p=7)", "&(t=1)", "&", "&d\n5", "&(J=d)", "&(J=v)", "&(J=-x)", "&(J=-d)", "&(J=1)", "@d", "@",
        "d:=1", "w:=",
    ];
    let expressions = [
        "x",
        "2e3",
        "1.5",
        "factor(d)",
        "Det([m])",
        "ring Q",
        "d=1",
        "(d",
        "d+",
        "d^d",
        "d^(2^40)",
        "d;d",
        "é",
    ];
    for text in commands.into_iter().chain(expressions) {
        client.command(text, &["*** rings-fermat: "]);
    }
    assert_eq!(client.ask("v^2"), "d^2+2*d+1");
    client.quit();
}
