use rings_dsl::prelude::*;

fn main() {
    let _ = ring!(Zq(17));
    let _ = ring!(Z[x, y; revlex]);
    let _ = ring!(Z[x y]);
    let _ = poly!(Z[x] x + 1);
    let _ = poly!(Z[x]: x + * 1);
    let _ = poly!(Z[x]: (x + ));
    let _ = poly!(Z[x]: x^x);
    let _ = poly!(Z[x]: x^(1/2));
    let _ = poly!(Zp(7)[x]: x/14);
    let _ = poly!(Q: |x| 1/x);
}
