use rings_dsl::prelude::*;

const FIFTEEN: u64 = 15;

type Small = ring!(Zp(15)[x]);
type Large = ring!(GF(2^67 - 1, 2));
type Constant = ring!(Zp(FIFTEEN));

fn main() {
    let _ = poly!(Small: x + 1).factor();
    let _ = ring!(Zn(1));
}
