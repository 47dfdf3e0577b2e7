//! Data that version 1 wrote must stay readable, and bad data must be refused.

use rings_core::text::{Record, parse};
use rings_core::{DynRing, Error, Multivariate, Random, Rationals, Ring};

fn record(json: &str) -> Record {
    serde_json::from_str(json).unwrap()
}

#[test]
fn version_1_is_read_and_written() {
    let meanings =
        ["-2^100", "(x/2 - y)^2", "x - y^2", "2^128", "t^3*x", "x/(a + 1)", "(1 + i)^2", "x/a + x/b"];
    let lines: Vec<&str> = include_str!("data/stored-v1.jsonl").lines().collect();
    assert_eq!(lines.len(), meanings.len());
    for (line, meaning) in lines.into_iter().zip(meanings) {
        let ring = record(line).ring().unwrap();
        let value = record(line).element(&ring).unwrap();
        assert_eq!(value, parse(&ring, meaning).unwrap(), "{line}");
        assert_eq!(serde_json::to_string(&Record::of_element(&ring, &value)).unwrap(), line);
    }
}

#[test]
fn rings_and_their_random_elements_survive() {
    let mut random = Random::new(1);
    for notation in ["Q(i)[x,y; grlex]", "GF(2,8,a)", "Z[x][y]", "Frac(Frac(Q[a])[x])", "Frac(Zi[x])"] {
        let ring: DynRing = notation.parse().unwrap();
        assert_eq!(serde_json::from_str::<DynRing>(&serde_json::to_string(&ring).unwrap()).unwrap(), ring);
        for _ in 0..20 {
            let a = ring.random(&mut random);
            assert_eq!(Record::of_element(&ring, &a).element(&ring), Ok(a));
        }
    }
}

#[test]
fn reading_validates() {
    let ring = Multivariate::new(Rationals, ["x", "y"]).unwrap();
    let read =
        |name, value| record(&format!(r#"{{"version":1,"ring":"{name}","value":"{value}"}}"#)).element(&ring);
    assert_eq!(read("Q[x, y; grevlex]", "y"), Ok(ring.variable(1)));
    for other in ["Z[x,y]", "Q[y,x]", "Q[x,y; lex]", "no ring"] {
        assert!(matches!(read(other, "y"), Err(Error::RingMismatch(..))), "{other}");
    }
    for bad in ["z", "1/0", "x +", "(x + y)^99999", "(x + 1)*(y + 1)", "9^9^9", "1e999999999"] {
        assert!(matches!(read("Q[x,y]", bad), Err(Error::Parse(_))), "{bad}");
    }
    assert!(Record::of_ring(&ring).element(&ring).is_err());
    for (json, cause) in
        [(r#"{"version":2,"ring":"Z"}"#, "version 2"), (r#"{"version":1,"ring":"Zp(15)"}"#, "prime")]
    {
        assert!(serde_json::from_str::<DynRing>(json).unwrap_err().to_string().contains(cause));
    }
}

#[test]
fn matrices_and_subscripted_names_survive() {
    let mut random = Random::new(1);
    let ring: DynRing = "Frac(Q(i)[G[1,-2],p_(1,2)])".parse().unwrap();
    for [rows, columns] in [[2, 3], [1, 1], [0, 2], [2, 0]] {
        let matrix = rings_core::Matrix::from_fn(rows, columns, |_, _| ring.random(&mut random));
        let json = serde_json::to_string(&Record::of_matrix(&ring, &matrix)).unwrap();
        assert_eq!(record(&json).matrix(&ring), Ok(matrix));
    }
    for bad in ["[[(i + 2)^99999]]", "[[Rational[9,1]^99999]]", "Matrix(4000,4000)", "[[1], [2, 3]]", "1"] {
        let json = format!(r#"{{"version":1,"ring":"{ring}","value":"{bad}"}}"#);
        assert!(record(&json).matrix(&ring).is_err(), "{bad}");
    }
}
