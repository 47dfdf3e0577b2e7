use rings_dsl::prelude::*;

type R = ring!(GF(17, 3)[x, y]);

fn main() {
    let _ = poly!(R: t*x + w^2 + w).factor();
}
