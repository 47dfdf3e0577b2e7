use rings_dsl::prelude::*;

fn main() {
    let f = poly!(Zn(6)[x]: x^2 - 1);
    let _ = f.factor();
    let _ = poly!(Z[x, y]: x).xgcd(2);
    let _ = ring!(Z[x]).ideal([2]);
    let _ = ring!(Zp(5)).generator();
    let _ = ring!(Frac(Zn(6)));
}
