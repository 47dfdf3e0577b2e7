use rings_dsl::prelude::*;

fn main() {
    let _ = ring!(Ext(Q, a, a^2 - 4)[x]);
    let _ = ring!(Ext(Zp(17), i, i^2 + 1));
}
