//! A downstream kernel: systematic Reed–Solomon encoding of shards, and recovery from any lost ones.

use rings_dsl::prelude::*;
use rings_dsl::{Result, slices};

type F = ring!(GF(2, 8));
type Shard = Vec<Element<F>>;

/// Shard number `wanted` of the code in which each position runs along one polynomial, from `known` shards.
fn shard_at(wanted: u8, known: &[(u8, &Shard)]) -> Result<Shard> {
    let x = Element::<F>::from_bits(wanted)?;
    let points = known.iter().map(|shard| Element::from_bits(shard.0)).collect::<Result<Shard>>()?;
    let product = |i: usize, at: Element<F>| -> Element<F> {
        points.iter().enumerate().filter(|&(j, _)| j != i).map(|(_, point)| at - point).product()
    };
    let mut weights: Shard = (0..points.len()).map(|i| product(i, points[i])).collect();
    slices::invert_all(&mut weights)?;

    let mut shard = vec![Element::zero(); known[0].1.len()];
    for (i, (_, source)) in known.iter().enumerate() {
        slices::add_scaled(&mut shard, weights[i] * product(i, x), source);
    }
    Ok(shard)
}

fn main() -> Result<()> {
    let message = b"any four of these six shards do.";
    let to_shard = |bytes: &[u8]| bytes.iter().map(|&byte| Element::from_bits(byte)).collect();
    let data = message.chunks(8).map(to_shard).collect::<Result<Vec<Shard>>>()?;

    let numbered: Vec<(u8, &Shard)> = (0..).zip(&data).collect();
    let parity = [shard_at(4, &numbered)?, shard_at(5, &numbered)?];

    let survivors = [(1, &data[1]), (3, &data[3]), (4, &parity[0]), (5, &parity[1])];
    let mut recovered = Vec::new();
    for number in 0..4 {
        let shard = shard_at(number, &survivors)?;
        recovered.extend(shard.iter().filter_map(|symbol| symbol.to_bits().to_u64()).map(|bits| bits as u8));
    }
    println!("without shards 0 and 2: {}", String::from_utf8_lossy(&recovered));
    assert_eq!(recovered, message);
    Ok(())
}

#[test]
fn runs() -> Result<()> {
    main()
}
