use rings_dsl::prelude::*;

fn main() {
    let _ = ring!(GF(17, 0));
    let _ = ring!(Ext(Q, a, 5));
}
