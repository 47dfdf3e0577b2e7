//! Any text is a ring, an element or an error, and what is printed reads back.
#![no_main]

use std::sync::LazyLock;
use std::time::Duration;

use rings_core::{Control, DynRing, Error, Ring, text};

static RINGS: LazyLock<[DynRing; 4]> = LazyLock::new(|| {
    ["Zp(7)[x,y]", "Zn(6)[x,e]", "GF(3,2)[x,α]", "Frac(Zp(5)[x,y])"].map(|ring| ring.parse().unwrap())
});

libfuzzer_sys::fuzz_target!(|input: (u8, &str)| {
    let (ring, input) = (&RINGS[usize::from(input.0) % RINGS.len()], input.1);
    let control = Control::new().threads(1).timeout(Duration::from_millis(50));
    if let Ok(Ok(named)) = control.run(|| input.parse::<DynRing>()) {
        assert_eq!(named.to_string().parse(), Ok(named));
    }
    if let Ok(Err(Error::Parse(error))) = control.run(|| text::parse_contents(ring, input)) {
        assert!(input.get(error.span()).is_some());
    }
    match control.run(|| text::parse(ring, input)).flatten() {
        Ok(value) => {
            let printed = ring.display(&value).to_string();
            assert_eq!(text::parse(ring, &printed), Ok(value));
        }
        Err(Error::Parse(error)) => assert!(input.get(error.span()).is_some()),
        Err(other) => assert_eq!(other, Error::TimedOut),
    }
});
