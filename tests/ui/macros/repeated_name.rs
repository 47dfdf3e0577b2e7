use rings_dsl::prelude::*;

fn main() {
    let _ = ring!(Z[x, y, x]);
    let _ = ring!(GF(17, 3)[x, t]);
    let _ = ring!(Ext(Q(i), i, i^2 - 2));
    let _ = poly!(Z: |a, a| a);
}
