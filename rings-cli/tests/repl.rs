//! The REPL, driven through a pseudo-terminal.
#![cfg(unix)]

use std::io::{Read, Write};
use std::path::Path;
use std::process::Child;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use pty_process::Size;
use pty_process::blocking::{Command, Pty};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(120);

struct Terminal {
    pty: Arc<Pty>,
    child: Child,
    chunks: Receiver<String>,
    unread: String,
}

impl Terminal {
    fn open(history: &Path) -> Self {
        let (pty, pts) = pty_process::blocking::open().unwrap();
        pty.resize(Size::new(24, 100)).unwrap();
        let command =
            Command::new(env!("CARGO_BIN_EXE_rings")).env("TERM", "xterm").env("RINGS_HISTORY", history);
        let (child, pty, (sender, chunks)) = (command.spawn(pts).unwrap(), Arc::new(pty), mpsc::channel());
        let screen = Arc::clone(&pty);
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = (&*screen).read(&mut buffer) {
                if sender.send(String::from_utf8_lossy(&buffer[..length]).into_owned()).is_err() {
                    break;
                }
            }
        });
        let mut terminal = Self { pty, child, chunks, unread: String::new() };
        terminal.expect("Ctrl-D leaves.");
        terminal
    }

    #[track_caller]
    fn expect(&mut self, text: &str) {
        while !self.unread.contains(text) {
            let Ok(chunk) = self.chunks.recv_timeout(PATIENCE) else {
                panic!("no {text:?} in {:?}", self.unread)
            };
            self.unread.push_str(&chunk);
        }
        self.unread = self.unread.split_once(text).unwrap().1.into();
    }

    /// Types `keys` at the next prompt, and waits for `reply`.
    #[track_caller]
    fn enter(&mut self, keys: &str, reply: &str) {
        // The editor turns on bracketed paste each time it begins to read.
        self.expect("\x1b[?2004h");
        self.press(keys);
        self.expect(reply);
    }

    fn press(&self, keys: &str) {
        (&*self.pty).write_all(keys.as_bytes()).unwrap();
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}

#[test]
fn a_session_keeps_its_values_and_its_history() {
    let history = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("history-{}", std::process::id()));
    let mut terminal = Terminal::open(&history);
    terminal.enter("circle = x^2 + y^2 - 1\r", "\n");
    terminal.enter("circel/0\r", "division by zero");
    terminal.enter("help xgc\t\r", "> xgcd(x^2, x + 1)");
    terminal.enter("nte\tcirc\t\r", "\n");
    terminal.enter(") + 100\r", "103\r\n");
    terminal.enter("(unfinished\r", "\n");
    terminal.enter("\x03", "\n");

    terminal.enter("circle = factor(next_prime(2^500)*next_prime(3^400))\r", "[1 s] ");
    terminal.press("\x03");
    terminal.expect("error: cancelled");
    terminal.enter("2*circle\r", "2*x^2 + 2*y^2 - 2");
    terminal.enter("6*7\r", "42\r\n");
    terminal.enter("\x04", "");
    assert!(terminal.child.wait().unwrap().success());

    Terminal::open(&history).enter("\x1b[A\r", "42\r\n");
    std::fs::remove_file(history).unwrap();
}
