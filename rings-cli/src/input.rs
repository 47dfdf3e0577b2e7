//! Feeds a script to the runner line by line, so that a pipe gets each reply before it sends the next line.

use std::io::{BufRead, BufReader, Read};

use rings_core::Error;
use rings_core::text::decode;

use crate::runner::{Runner, Stop};

pub fn run_stream(stream: impl Read, name: &str, runner: &mut Runner) -> Result<(), Stop> {
    let mut stream = BufReader::with_capacity(1 << 16, stream);
    for lines_before in 0.. {
        let mut bytes = Vec::new();
        let mut read = stream.read_until(b'\n', &mut bytes);
        // UTF-16 and UTF-32 cannot be cut at the byte of a line end.
        let is_wide = bytes.iter().take(2).any(|byte| matches!(byte, 0 | 0xfe | 0xff))
            || bytes == b"\n" && stream.buffer().starts_with(&[0]);
        if lines_before == 0 && is_wide {
            read = read.and_then(|_| stream.read_to_end(&mut bytes));
        }
        if let Err(why) = read {
            return runner.abort(&format!("cannot read {name}: {why}"));
        }
        if bytes.is_empty() {
            break;
        }
        match decode(bytes) {
            Ok(lines) => runner.run_lines(&lines)?,
            Err(Error::Parse(bad)) => {
                let (line, column) = (lines_before + bad.line(), bad.column());
                return runner.abort(&format!("{name}, line {line}, column {column}: {}", bad.cause()));
            }
            Err(other) => return runner.abort(&other.to_string()),
        }
    }
    runner.finish_script()
}
