use rings_dsl::prelude::*;

fn main() {
    let _ = ring!(Frac(Zn(6)[x]));
    let _ = ring!(Ext(Z, a, a^2 - 2));
    let _ = ring!(Z[x]/(x^2));
    let _ = ring!(Q/(2));
    let _ = ring!(Q[x, y]/(x y - 1, x^2));
    let _ = ring!(Ext(Q, a, a^2 + 1/a));
    let _ = ring!(Ext(Zp(7), a, a^2 + 1/7));
    let _ = ring!(Q[x]/(x^2^32));
}
