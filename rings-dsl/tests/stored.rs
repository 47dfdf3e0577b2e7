//! Static elements through `serde`.
#![cfg(feature = "serde")]

use rings_dsl::prelude::*;

#[test]
fn an_element_returns_to_its_own_ring_only() {
    let f = poly!(Zp(17)[x, y]: x^2 - y);
    let json = serde_json::to_string(&f).unwrap();
    assert_eq!(json, r#"{"version":1,"ring":"Zp(17)[x,y]","value":"x^2 + 16*y"}"#);
    assert_eq!(serde_json::from_str::<Element<ring!(Zp(17)[x, y])>>(&json).unwrap(), f);
    assert!(serde_json::from_str::<Element<ring!(Zp(19)[x, y])>>(&json).is_err());
}
