use rings_dsl::prelude::*;

type R = ring!(GF(17, 3)[x, y]);

fn main() {
    let _ = poly!(Z[x, y]: x + w);
    let _ = poly!(R: t*x + w^2 + w).factor();
    let _ = poly!(f64: |x| x + y);
    let _ = ring!(Q[x]/(y^2));
}
