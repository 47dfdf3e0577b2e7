//! One table of notations goes through both `ring!` and the run-time parser.

use rings_dsl::prelude::*;

fn same_ring_and_element<R: Fixed>(from_macro: Element<R>, notation: &str, expression: &str) {
    let parsed: DynRing = notation.parse().unwrap();
    assert_eq!(from_macro.ring().to_string(), parsed.to_string());
    assert_eq!(from_macro.to_dynamic().unwrap(), parsed.parse(expression).unwrap());
}

macro_rules! table {
    ($({ $($notation:tt)* } { $($expression:tt)* })*) => {
        #[test]
        #[rustfmt::skip]
        fn the_macros_and_the_parser_agree() {
            $({
                let element: Element<ring!($($notation)*)> = poly!($($notation)*: $($expression)*);
                assert_eq!(*element.ring(), ring!($($notation)*));
                same_ring_and_element(element, stringify!($($notation)*), stringify!($($expression)*));
            })*
        }
    };
}

table! {
    { Z } { -2^2 + 2^3^2 - 123456789012345678901234567890123456789012345 }
    { Q } { 1/2 + 0.25 - 2^-3 * 3/5/7 + 1.5e3 }
    { Zp(17) } { 1/2 }
    { GF(17) } { 3^100 }
    { Zp(2^127 - 1) } { 2^126 * 4 }
    { Zp(2^1279 - 1) } { 1/3 }
    { Zn(6) } { 5^-1 }
    { Zn(10^30) } { -1 }
    { GF(17, 3) } { t^22 / (1 + t)^999 }
    { GF(2, 8, a) } { a^8 }
    { GF(7, 1) } { t }
    { GF(2, 128) } { t^-1 }
    { GF(3, 65) } { t^70 }
    { GF(2^61 - 1, 2, root) } { (root + 1)^5 }
    { Ext(Zp(7), a, 2a^2 + 2) } { a^3 }
    { Ext(Q, a, a^2 - 2) } { 1/(1 + a) }
    { Ext(Ext(Q, a, a^2 - 2), b, b^2 - a) } { (a + b)^3 }
    { Ext(Frac(Q[s]), r, r^2 - s) } { 1/r }
    { Q(i) } { 1/(1 + i) }
    { Zi } { (2 + i)(2 - i) + i }
    { Z[x] } { (x + 1)(x - 1) - 2x^2 }
    { Z[x, y, z] } { x y z**2 - -x }
    { Q[x, y; lex] } { y^3 + x/2 }
    { Zp(5)[x, y; grlex] } { (x + y)^5 }
    { Z[x][y] } { (x + y)^2 }
    { Z[x1..x3, c..a; lex] } { (x2 + b)^2 }
    { Z[ξ, a_rather_long_name_that_needs_several_pieces] } { ξ - a_rather_long_name_that_needs_several_pieces }
    { Frac(Z[x, y]) } { (x^2 - y^2)/(2x + 2y) }
    { Frac(GF(17, 3)[x])[y, z] } { t y/x + z }
    { Q[x, y]/(x^2 + y^2 - 1, x - y) } { x^5 }
    { Zp(2)[x]/(x^3)[y] } { (x + y)^4 }
}

#[test]
fn equal_rings_have_one_type() {
    const SMALL: u32 = 17;
    const BITS: usize = 61;
    mod elsewhere {
        pub const P: u64 = (1 << 61) - 1;
        pub type Field = rings_dsl::ring!(Zp(2305843009213693951));
    }
    macro_rules! through_fragments {
        ($p:expr, $base:ty, $($name:ident),*) => {
            [ring!(Zp($p)[$($name),*]), ring!($base[$($name),*])]
        };
    }
    let rings = [ring!(GF(17)), ring!(Zp(SMALL)), ring!(Zp(2 ^ 4 + 1)), ring!(Zp(0x11))];
    assert_eq!(rings.map(|ring| ring.to_string()), ["Zp(17)"; 4]);
    let rings = [ring!(Zp(elsewhere::P)[x, y]), ring!(Zp(2^BITS - 1)[x, y]), ring!(elsewhere::Field[x, y])];
    assert_eq!(rings[..2], through_fragments!(2 ^ 61 - 1, ring!(Zp(elsewhere::P)), x, y));
    assert_eq!(ring!(Ext(Q, a, 4 - 2a ^ 2)), ring!(Ext(Q, a, a ^ 2 - 2)));
}

#[test]
fn constants_and_types_can_be_extended() {
    const P: u64 = 17;
    type Root2 = ring!(Ext(Q, a, a ^ 2 - 2));
    assert_eq!(poly!(GF(P, 3): t^3).to_string(), "16*t + 3");
    assert_eq!(poly!(Ext(Root2, b, b^2 - 3): (a b)^2), 6);
    assert_eq!(poly!(Zp(P)[x]/(x^2 + 1): x^2), -1);
}

#[test]
fn run_time_parameters_give_results() {
    let (p, composite, large) = (17u64, 15u64, (Integer::ONE << 127) - 1);
    assert_eq!(ring!(Frac(Zp({ p })[x, y])).unwrap().to_string(), "Frac(Zp(17)[x,y])");
    assert_eq!(ring!(Zn({ composite })[x]).unwrap().to_string(), "Zn(15)[x]");
    assert_eq!(ring!(Zp({ &large })).unwrap().characteristic(), large);
    assert_eq!(ring!(GF({ p }, { 1 + 2 })[x]).unwrap().to_string(), "GF(17,3)[x]");
    assert_eq!(poly!(Zp({ p })[x]/(x^2 + 1): x^2).unwrap(), -1);
    assert!(ring!(Zp({ composite })[x]).unwrap_err().to_string().contains("15 is not prime"));
    assert!(ring!(Ext(Zp({ p }), i, i ^ 2 + 1)).unwrap_err().to_string().contains("reducible"));

    let field: DynRing = "GF(2,2)".parse().unwrap();
    assert_eq!(poly!({ field }[x]: (x + t)^2).unwrap().to_string(), "x^2 + t + 1");
    assert!(poly!({ field }: w).unwrap_err().to_string().contains("`w` is not a variable"));
    assert!(ring!({ field }[t]).unwrap_err().to_string().contains("declared twice"));
}
