use rings_dsl::prelude::*;

type Small = ring!(Zp(15)[x]);
type Large = ring!(GF(2^67 - 1, 2));

fn main() {
    let _ = poly!(Small: x + 1).factor();
    let _ = ring!(Zn(1));
}
