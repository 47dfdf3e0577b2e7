use rings_dsl::prelude::*;

fn main() {
    let _ = ring!(Z[x1..y3]);
    let _ = ring!(Z[x2, x1..x3]);
    let _ = ring!(Z[x1..x65]);
}
