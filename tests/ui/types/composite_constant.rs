use rings_dsl::prelude::*;

const FIFTEEN: u64 = 15;

fn main() {
    let _ = poly!(Zp(FIFTEEN)[x]: x + 1).factor();
}
