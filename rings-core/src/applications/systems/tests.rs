//! Sparse systems against dense elimination, known reductions, and unlucky points.

use std::sync::{Arc, Mutex};

use super::problem::{Equations, Problem, Term};
use super::sampling::Sampling;
use super::tape::Tape;
use crate::foundations::control::on_any_threads;
use crate::{
    Canceller, Control, DynRing, Error, Fractions, Integers, Matrix, Multivariate, Random, Reduction, Ring,
    SparseSystem, Value, Zp64, laporta_key, text,
};

fn ring(notation: &str) -> DynRing {
    notation.parse().unwrap()
}

/// The two-loop vacuum integrals with these squared masses, on seeds with up to `most` in the sum of their indices.
fn vacuum(field: &DynRing, masses: [&str; 3], most: i32) -> SparseSystem<DynRing, [i32; 3]> {
    let (mut system, d) = (SparseSystem::new(field).unwrap(), text::parse(field, "d").unwrap());
    let masses = masses.map(|mass| text::parse(field, mass).unwrap());
    let seeds =
        (0..(most + 1).pow(3)).map(|k| [k % (most + 1), k / (most + 1) % (most + 1), k / (most + 1).pow(2)]);
    for n in seeds.filter(|n| n.iter().sum::<i32>() <= most) {
        for [i, j, k] in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
            let moved =
                |up: usize, down: usize| [0, 1, 2].map(|p| n[p] + i32::from(p == up) - i32::from(p == down));
            let times = |count: i32, value: &Value| field.mul(&field.from_i64(count.into()), value);
            let terms = [
                (n, field.sub(&d, &times(2 * n[i] + n[k], &field.one()))),
                (moved(i, 3), times(-2 * n[i], &masses[i])),
                (moved(k, i), times(-n[k], &field.one())),
                (moved(k, j), times(n[k], &field.one())),
                (moved(k, 3), times(-n[k], &field.sub(&field.add(&masses[i], &masses[k]), &masses[j]))),
            ];
            system.push(
                terms.into_iter().filter(|(n, _)| n.iter().filter(|&&n| n > 0).count() > 1),
                field.zero(),
            );
        }
    }
    system
}

fn printed<U: std::fmt::Debug>(field: &DynRing, rule: &Reduction<U, Value>) -> String {
    let terms = rule.terms.iter().map(|(unknown, c)| format!("{unknown:?}*({}) + ", field.display(c)));
    format!("{}{}", terms.collect::<String>(), field.display(&rule.constant))
}

#[test]
fn the_vacuum_integral_has_its_known_reduction() {
    for notation in [
        "Frac(Z[d,m])",
        "Frac(Q[d,m])",
        "Frac(Zp(2^31-1)[d,m])",
        "Frac(Zp(2^61-1)[d,m])",
        "Frac(Zp(101)[d,m])",
    ] {
        let field = ring(notation);
        let system = vacuum(&field, ["m"; 3], 4);
        let rules = system.reduce(&system.order_by_key(|n| laporta_key(n)), &[[2, 1, 1], [1, 1, 1]]).unwrap();
        // The three products of tadpoles are equal, and their coefficients cancel.
        let (top, tadpoles) = rules[0].terms.split_first().unwrap();
        assert_eq!(*top, ([1, 1, 1], text::parse(&field, "(d - 3)/(3m)").unwrap()));
        assert_eq!(field.sum(tadpoles.iter().map(|term| term.1.clone())), field.zero());
        assert_eq!(printed(&field, &rules[1]), "[1, 1, 1]*(1) + 0");
    }
}

#[test]
fn few_targets_and_all_give_the_same_rules_on_any_threads() {
    let field = ring("Frac(Z[d,a,b])");
    let system = vacuum(&field, ["a", "b", "1"], 4);
    let order = system.order_by_key(|n| laporta_key(n));
    let all = system.reduce_all(&order).unwrap();
    assert!(all.len() > 20);
    on_any_threads(|| {
        let targets = [all[0].target, all[7].target];
        assert_eq!(system.reduce(&order, &targets).unwrap(), [all[0].clone(), all[7].clone()]);
    });
}

#[test]
fn random_systems_agree_with_dense_elimination() {
    let fields = [
        "Q",
        "Zp(2)",
        "Zp(3)",
        "Zp(2^61-1)",
        "Zp(2^127-1)",
        "GF(2,4)",
        "Q(i)",
        "Frac(Z[x])",
        "Frac(Q[x,y])",
        "Frac(Zp(2)[x])",
        "Frac(GF(3,2)[x])",
        "Frac(Zp(2^31-1)[x,y])",
        "Frac(Zp(2^127-1)[x])",
        "Frac(Q(i)[x])",
    ];
    let mut random = Random::new(1);
    for (notation, (height, width)) in
        fields.into_iter().flat_map(|field| [(4, 6), (5, 4)].map(|shape| (field, shape)))
    {
        let (field, mut dense) = (ring(notation), Vec::<Vec<Value>>::new());
        let mut atoms: Vec<Value> =
            field.symbols().into_iter().map(|symbol| symbol.1).chain([field.one()]).collect();
        atoms.extend(field.inverse(&field.add(&atoms[0], &field.one())).ok());
        for row in 0..height {
            let mut entry = |column| match row {
                2 => field.sub(&dense[0][column], &dense[1][column]),
                _ => field.mul(
                    &field.from_i64(random.below(5) as i64 - 2),
                    &atoms[random.below(atoms.len() as u64) as usize],
                ),
            };
            dense.push((0..=width).map(&mut entry).collect());
        }
        let mut system = SparseSystem::new(&field).unwrap();
        dense
            .iter()
            .for_each(|row| system.push(row[..width].iter().cloned().enumerate(), field.neg(&row[width])));
        let echelon = Matrix::from_rows(dense).unwrap().reduced_echelon_form(&field).unwrap();
        let rule = |row: &[Value]| {
            let target = row.iter().position(|entry| !field.is_zero(entry))?;
            let terms =
                (target + 1..width).filter(|&j| !field.is_zero(&row[j])).map(|j| (j, field.neg(&row[j])));
            Some(Reduction { target, terms: terms.collect(), constant: field.neg(&row[width]) })
        };
        let expected: Vec<_> = echelon.rows().filter_map(rule).collect();
        match system.reduce_all(&(0..width).collect::<Vec<_>>()) {
            Ok(found) => assert_eq!(found, expected, "{notation}"),
            Err(error) => assert!(expected.last().unwrap().target == width, "{notation}: {error}"),
        }
    }
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    for notation in ["Zp(101)", "Q"] {
        let field = ring(notation);
        let (mut system, length) = (SparseSystem::new(&field).unwrap(), 20_000);
        (0..length).for_each(|k| system.push([(k + 1, field.one()), (k, field.from_i64(-1))], field.one()));
        let rules = system.reduce(&system.order_by_key(|&k| k), &[length]).unwrap();
        assert_eq!(
            (&rules[0].terms[..], &rules[0].constant),
            (&[(0, field.one())][..], &field.from_i64(length))
        );
    }
}

#[test]
fn errors_name_their_place() {
    let field = ring("Frac(Z[a])");
    let (mut system, one) = (SparseSystem::new(&field).unwrap(), || field.one());
    system.push([('x', one()), ('y', one())], one());
    system.push([('z', one())], one());
    let message = |system: &SparseSystem<_, _>, order: &[char], target| {
        system.reduce(order, &[target]).unwrap_err().to_string()
    };
    assert_eq!(message(&system, &['x', 'y'], 'x'), "equation 2: the unknown 'z' is missing from the order");
    assert_eq!(message(&system, &['x', 'y', 'x'], 'x'), "the order has 'x' twice, as entries 1 and 3");
    assert_eq!(
        message(&system, &['x', 'y', 'z'], 'w'),
        "target 1: 'w' appears in no equation, nor in the order"
    );
    system.push([('y', one()), ('x', one())], text::parse(&field, "a").unwrap());
    assert!(message(&system, &['x', 'y', 'z'], 'z').starts_with("equation 3: this contradicts"));
    assert!(matches!(SparseSystem::<_, u8>::new(&Integers), Err(Error::Unsupported(_))));
}

#[test]
fn an_unlucky_first_point_is_survived() {
    let ring = Fractions::new(Multivariate::new(Integers, ["a"]).unwrap()).unwrap();
    let coefficients: Vec<_> = ["1", "a - 5", "1/(a - 7)"].map(|c| text::parse(&ring, c).unwrap()).into();
    let terms = [(0, 1), (1, 2), (1, 1), (Term::CONSTANT, 0)]
        .map(|(unknown, coefficient)| Term { unknown, coefficient });
    let problem =
        Problem::new(&Equations { terms: terms.into(), ends: vec![2, 4] }, &[0, 1], 2, Some(vec![0]));
    let sampling = Sampling { problem: &problem, layout: ring.base().layout(), coefficients, modulo: None };
    // At 5 the system looks inconsistent, and 7 is a pole.
    for points in [[5, 100, 200, 300], [100, 5, 200, 300], [7, 100, 200, 300]] {
        let (field, mut points) = (Zp64::new((1 << 31) - 1).unwrap(), points.into_iter());
        let rules = sampling.solve_at(&mut || (field, vec![points.next().unwrap()])).ok().unwrap();
        assert_eq!(rules, [(0, vec![(2, text::parse(&ring, "1/((a - 5)^2*(a - 7))").unwrap())])]);
    }
}

#[test]
fn a_program_keeps_only_what_its_outputs_need() {
    let ring = Fractions::new(Multivariate::new(Integers, ["x", "y"]).unwrap()).unwrap();
    let [wanted, idle] = ["(x^5*y^3 - 2)/(3y + 1)", "1/x"].map(|f| text::parse(&ring, f).unwrap());
    let (mut tape, field) = (Tape::new(2), Zp64::new(1_000_003).unwrap());
    let [pole, output] = [&idle, &wanted].map(|f| tape.fraction(f));
    let points = [vec![2, 1], vec![0, 0]];
    assert_eq!(
        tape.compile(&[output]).run(&field, &points),
        Some(vec![vec![field.div(&30, &4).unwrap()], vec![field.neg(&2)]])
    );
    assert_eq!(tape.compile(&[output, pole]).run(&field, &points), None);
}

#[test]
fn progress_names_the_phases_and_can_cancel() {
    let field = ring("Frac(Z[d,a])");
    let system = vacuum(&field, ["a", "1", "1"], 4);
    let (stages, canceller) = (Arc::new(Mutex::new(Vec::new())), Canceller::new());
    let (seen, stop) = (Arc::clone(&stages), canceller.clone());
    let control = Control::new().threads(1).canceller(&canceller).on_progress(move |progress| {
        seen.lock().unwrap().push(progress.stage);
        if progress.stage == "probes for denominators" && progress.done > 0 {
            stop.cancel();
        }
    });
    let order = system.order_by_key(|n| laporta_key(n));
    assert_eq!(control.run(|| system.reduce(&order, &[[2, 2, 1]])).flatten(), Err(Error::Cancelled));
    let mut stages = stages.lock().unwrap().clone();
    stages.dedup();
    assert_eq!(
        stages[..4],
        ["equations eliminated", "equations checked", "equations recorded", "probes for degrees"]
    );
}
