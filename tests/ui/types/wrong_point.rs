use rings_dsl::prelude::*;

fn main() {
    let _ = poly!(Z[x, y, z]: x + y).evaluate([1, 2]);
    let _ = poly!(Z: |x, y| x + y)(1.into());
    let [_x, _y] = ring!(Z[x, y, z]).vars();
}
