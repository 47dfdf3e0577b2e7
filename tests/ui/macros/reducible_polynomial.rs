use rings_dsl::prelude::*;

fn main() {
    let _ = ring!(Ext(Q, a, a^2 - 4)[x]);
    let _ = ring!(Ext(Zp(17), i, i^2 + 1));
    let _ = ring!(Ext(Ext(Q, a, a^2 - 2), b, b^2 - 8));
    let _ = ring!(Ext(GF(3, 2), a, a^2 + 1));
    let _ = ring!(Ext(Frac(Z[s, t]), r, r^2 - s^2/t^4));
}
