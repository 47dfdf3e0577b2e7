//! Writes and reduces the integration-by-parts identities of a family of Feynman integrals:
//! `cargo bench --bench sparse_system -- [FAMILY [DOTS [RANK [FOLDER]]]]`.
//!
//! Seeds have up to `DOTS` extra powers of denominators and `RANK` powers of numerators. The targets are the seeds of
//! the top sector. With a `FOLDER`, the three lists for the command's `reduce_system` are written there instead.

use std::collections::HashSet;
use std::error::Error;
use std::fmt::Write;
use std::time::Instant;

use rings_core::{Control, DynRing, Matrix, Ring, SparseSystem, Value, laporta_key, text};

type Fallible<T> = Result<T, Box<dyn Error>>;
type Integral = Vec<i8>;

/// Momenta are written with letters: the loops are the first of `k l q`, and the legs the first of `a b c`.
struct Family {
    name: &'static str,
    parameters: &'static str,
    loops: usize,
    /// The scalar products of the legs.
    gram: &'static [&'static [&'static str]],
    /// Each is a momentum and a squared mass. Numerators complete them to a basis of the scalar products.
    denominators: &'static [(&'static str, &'static str)],
    numerators: &'static [&'static str],
}

const FAMILIES: [Family; 5] = [
    Family {
        name: "double-box",
        parameters: "d,s,t",
        loops: 2,
        gram: &[&["0", "s/2", "-(s+t)/2"], &["s/2", "0", "t/2"], &["-(s+t)/2", "t/2", "0"]],
        denominators: &[
            ("k", "0"),
            ("k-a", "0"),
            ("k-a-b", "0"),
            ("k+l", "0"),
            ("l", "0"),
            ("l+a+b", "0"),
            ("l+a+b+c", "0"),
        ],
        numerators: &["k-a-b-c", "l+a"],
    },
    Family {
        name: "heavy-box",
        parameters: "d,s,t,m",
        loops: 2,
        gram: &[&["0", "s/2", "-(s+t)/2"], &["s/2", "0", "t/2"], &["-(s+t)/2", "t/2", "0"]],
        denominators: &[
            ("k", "m"),
            ("k-a", "m"),
            ("k-a-b", "m"),
            ("k+l", "0"),
            ("l", "m"),
            ("l+a+b", "m"),
            ("l+a+b+c", "m"),
        ],
        numerators: &["k-a-b-c", "l+a"],
    },
    Family {
        name: "sunrise",
        parameters: "d,s,x,y,z",
        loops: 2,
        gram: &[&["s"]],
        denominators: &[("k", "x"), ("l", "y"), ("k+l+a", "z")],
        numerators: &["k+a", "l+a"],
    },
    Family {
        name: "crossed-vertex",
        parameters: "d,s,m",
        loops: 2,
        gram: &[&["0", "s/2"], &["s/2", "0"]],
        denominators: &[("k-a", "0"), ("k+b", "0"), ("l", "m"), ("l+b", "m"), ("k-l", "m"), ("k-l-a", "m")],
        numerators: &["k"],
    },
    Family {
        name: "three-loop-ladder",
        parameters: "d",
        loops: 3,
        gram: &[&["1"]],
        denominators: &[
            ("k", "0"),
            ("k+a", "0"),
            ("l", "0"),
            ("l+a", "0"),
            ("q", "0"),
            ("q+a", "0"),
            ("k-l", "0"),
            ("l-q", "0"),
        ],
        numerators: &["k-q"],
    },
];

/// `d/dk . v` applied to an integrand: its trace, and for each propagator `D` the derivative `v . dD/dk` as a
/// combination of the propagators and, last, of 1.
struct Identity {
    trace: Value,
    derivatives: Matrix<Value>,
}

impl Family {
    fn momentum(&self, text: &str) -> Vec<i64> {
        let letters = "klq"[..self.loops].chars().chain("abc"[..self.gram.len()].chars());
        let weight =
            |letter| text.find(letter).map_or(0, |at| if text[..at].ends_with('-') { -1 } else { 1 });
        letters.map(weight).collect()
    }

    /// `u . v` as a combination of the scalar products that hold a loop momentum and, last, of 1.
    fn product(&self, field: &DynRing, u: &[i64], v: &[i64]) -> Fallible<Vec<Value>> {
        let (mut row, mut constant) = (Vec::new(), field.zero());
        for i in 0..u.len() {
            for j in i..u.len() {
                let weight = field.from_i64(if i == j { u[i] * v[i] } else { u[i] * v[j] + u[j] * v[i] });
                match i.checked_sub(self.loops) {
                    None => row.push(weight),
                    Some(leg) => field.add_product(
                        &mut constant,
                        &weight,
                        &text::parse(field, self.gram[leg][j - self.loops])?,
                    ),
                }
            }
        }
        row.push(constant);
        Ok(row)
    }

    fn identities(&self, field: &DynRing) -> Fallible<Vec<Identity>> {
        let lines =
            self.denominators.iter().copied().chain(self.numerators.iter().map(|&momentum| (momentum, "0")));
        let (mut momenta, mut rows) = (Vec::new(), Vec::new());
        for (momentum, mass) in lines {
            let momentum = self.momentum(momentum);
            let mut row = self.product(field, &momentum, &momentum)?;
            field.sub_assign(row.last_mut().ok_or("no products")?, &text::parse(field, mass)?);
            rows.push(row);
            momenta.push(momentum);
        }
        rows.push((0..=momenta.len()).map(|k| field.from_i64((k == momenta.len()).into())).collect());
        let to_propagators = Matrix::from_rows(rows)?.inverse(field)?;
        let (size, mut identities) = (momenta[0].len(), Vec::new());
        for (k, v) in (0..self.loops).flat_map(|k| (0..size).map(move |v| (k, v))) {
            let derivative = |momentum: &Vec<i64>| {
                let scaled: Vec<i64> = (0..size).map(|j| if j == v { 2 * momentum[k] } else { 0 }).collect();
                self.product(field, momentum, &scaled)
            };
            let rows = momenta.iter().map(derivative).collect::<Fallible<Vec<_>>>()?;
            let trace = if k == v { text::parse(field, "d")? } else { field.zero() };
            identities
                .push(Identity { trace, derivatives: Matrix::from_rows(rows)?.mul(field, &to_propagators)? });
        }
        Ok(identities)
    }
}

impl Identity {
    fn on(&self, field: &DynRing, seed: &Integral) -> Vec<(Integral, Value)> {
        let mut terms = vec![(seed.clone(), self.trace.clone())];
        for (raised, row) in self.derivatives.rows().enumerate().filter(|(raised, _)| seed[*raised] != 0) {
            for (lowered, weight) in row.iter().enumerate().filter(|(_, weight)| !field.is_zero(weight)) {
                let mut integral = seed.clone();
                integral[raised] += 1;
                integral.get_mut(lowered).into_iter().for_each(|index| *index -= 1);
                terms.push((integral, field.mul(weight, &field.from_i64((-seed[raised]).into()))));
            }
        }
        terms.retain(|term| !field.is_zero(&term.1));
        terms
    }
}

fn corner(integral: &[i8]) -> Integral {
    integral.iter().map(|&index| (index > 0).into()).collect()
}

/// A sector has no scale if the identities on its corner alone make that vanish (Lee 2008).
fn has_scale(field: &DynRing, identities: &[Identity], corner: &Integral) -> Fallible<bool> {
    let mut system = SparseSystem::new(field)?;
    identities.iter().for_each(|identity| system.push(identity.on(field, corner), field.zero()));
    let rules =
        system.reduce(&system.order_by_key(|integral| integral != corner), std::slice::from_ref(corner))?;
    Ok(!rules[0].terms.is_empty())
}

fn seeds(corner: &Integral, dots: i8, rank: i8) -> Vec<Integral> {
    let mut found = vec![(Vec::new(), dots, rank)];
    for &is_line in corner {
        let extend = |(prefix, dots, rank): (Integral, i8, i8)| {
            (0..=if is_line == 1 { dots } else { rank }).map(move |k| match is_line {
                1 => ([&prefix[..], &[1 + k]].concat(), dots - k, rank),
                _ => ([&prefix[..], &[-k]].concat(), dots, rank - k),
            })
        };
        found = found.into_iter().flat_map(extend).collect();
    }
    found.into_iter().map(|seed| seed.0).collect()
}

fn main() -> Fallible<()> {
    let mut arguments = std::env::args().skip(1).filter(|argument| argument != "--bench");
    let name = arguments.next().unwrap_or(FAMILIES[0].name.into());
    let names = FAMILIES.map(|family| family.name).join(", ");
    let family =
        FAMILIES.into_iter().find(|family| family.name == name).ok_or(format!("the families are {names}"))?;
    let dots = arguments.next().map_or(Ok(0), |text| text.parse())?;
    let rank = arguments.next().map_or(Ok(3), |text| text.parse())?;
    let folder = arguments.next();

    let field: DynRing = format!("Frac(Z[{}])", family.parameters).parse()?;
    let (identities, lines) = (family.identities(&field)?, family.denominators.len());
    let mut sectors = Vec::new();
    for bits in 1..1u32 << lines {
        let corner = (0..lines + family.numerators.len()).map(|k| (bits >> k & 1) as i8).collect();
        sectors.extend(has_scale(&field, &identities, &corner)?.then_some(corner));
    }
    let targets = seeds(sectors.last().ok_or("every sector vanishes")?, dots, rank);
    let survives: HashSet<&Integral> = sectors.iter().collect();
    let (mut system, mut equations) = (SparseSystem::new(&field)?, String::new());
    for seed in sectors.iter().flat_map(|corner| seeds(corner, dots, rank)) {
        for identity in &identities {
            let mut terms = identity.on(&field, &seed);
            terms.retain(|term| survives.contains(&corner(&term.0)));
            if folder.is_some() {
                equations += if equations.is_empty() { "0" } else { ",\n0" };
                terms.iter().try_for_each(|(n, c)| write!(equations, " + ({})*G{n:?}", field.display(c)))?;
            }
            system.push(terms, field.zero());
        }
    }
    let order = system.order_by_key(|integral| laporta_key(integral));
    println!(
        "{name} over {field}: {} equations, {} unknowns, {} targets",
        system.equation_count(),
        order.len(),
        targets.len()
    );

    if let Some(folder) = folder {
        let list = |integrals: &[Integral]| {
            integrals.iter().map(|n| format!("G{n:?}")).collect::<Vec<_>>().join(",\n")
        };
        for (file, entries) in
            [("equations", equations), ("order", list(&order)), ("targets", list(&targets))]
        {
            std::fs::write(format!("{folder}/{file}.m"), format!("{{{entries}}}\n"))?;
        }
        return Ok(());
    }
    for threads in [1, 2] {
        let start = Instant::now();
        let rules = Control::new().threads(threads).run(|| system.reduce(&order, &targets))??;
        let masters: HashSet<_> = rules.iter().flat_map(|rule| &rule.terms).map(|term| &term.0).collect();
        println!("{threads} thread(s): {:.3} s, {} masters", start.elapsed().as_secs_f64(), masters.len());
    }
    Ok(())
}
