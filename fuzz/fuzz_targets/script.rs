//! Any bytes, as a script or as a file for `read`, give answers or errors.
#![no_main]

use std::time::Duration;

use rings_core::Control;
use rings_core::text::{Interpreter, Splitter, decode};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let control = Control::new().threads(1).timeout(Duration::from_millis(50));
    let (mut interpreter, mut splitter) = (Interpreter::new(), Splitter::new());
    for statement in splitter.push(&decode(bytes.into())).into_iter().chain(splitter.finish()) {
        if let Ok(Ok(Some(answer))) = control.run(|| interpreter.execute(statement)) {
            assert!(!answer.latex().is_empty());
        }
    }

    let path = std::env::temp_dir().join(format!("rings-fuzz-{}", std::process::id()));
    std::fs::write(&path, bytes).unwrap();
    let _ = control.run(|| Interpreter::new().allow_files().execute(format!("read({path:?})")));
    std::fs::remove_file(path).unwrap();
});
