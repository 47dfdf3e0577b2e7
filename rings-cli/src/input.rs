//! Feeds a script to the runner line by line, so that a pipe gets each reply before it sends the next line.

use std::io::{BufRead, BufReader, Read};

use rings_core::text::decode;

use crate::runner::{Runner, Stop};

pub fn run_stream(stream: impl Read, name: &str, runner: &mut Runner) -> Result<(), Stop> {
    let (mut stream, mut is_first) = (BufReader::with_capacity(1 << 16, stream), true);
    loop {
        let mut bytes = Vec::new();
        let mut read = stream.read_until(b'\n', &mut bytes);
        // UTF-16 and UTF-32 cannot be cut at the byte of a line end.
        let is_wide = bytes.iter().take(2).any(|byte| matches!(byte, 0 | 0xfe | 0xff))
            || bytes == b"\n" && stream.buffer().starts_with(&[0]);
        if is_first && is_wide {
            read = read.and_then(|_| stream.read_to_end(&mut bytes));
        }
        match read {
            Err(why) => return runner.abort(&format!("cannot read {name}: {why}")),
            Ok(_) if bytes.is_empty() => return runner.finish_script(),
            Ok(_) if is_first => runner.run_lines(&decode(bytes))?,
            Ok(_) => runner.run_lines(&String::from_utf8_lossy(&bytes))?,
        }
        is_first = false;
    }
}
