use rings_dsl::prelude::*;

fn main() {
    let _ = poly!(Z[x, y]: x + w);
    let _ = poly!(f64: |x| x + y);
    let _ = ring!(Q[x]/(y^2));
}
