use rings_dsl::prelude::*;

fn main() {
    let _ = poly!(Zp(5): 1) + poly!(Zp(7): 1);
    let _ = poly!(Z[x, y]: x) * poly!(Z[y, x]: x);
    let f = poly!(Q[x]: x);
    let _ = poly!(Z[x]: {f} + 1);
}
