//! The feature `serde`.

use std::fmt::Debug;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_value, json, to_value};
use tropath::algebra::MinPlus::{Finite, Infinity};
use tropath::algebra::{
    Boolean, Bottleneck, Convention, Counted, Dual, KLeast, Lexicographic, LogWeight, Perturbed,
    PlusTimes, Real, RealPlusTimes, RealReliability, Regex, Reliability,
};
use tropath::number::{BigInt, Field, RationalFunction};
use tropath::polyhedra::{Goal, System};
use tropath::prelude::*;
use tropath::spectral::{Determinant, Spectrum, determinant, residuate, spectrum};

use crate::support::{for_all, inputs, integer, parse};

#[track_caller]
fn survives<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T) {
    assert_eq!(serde_json::from_str::<T>(&serde_json::to_string(&value).unwrap()).unwrap(), value);
}

#[track_caller]
fn is_refused<T: DeserializeOwned + Debug>(saved: Value, cause: &str) {
    let message = from_value::<T>(saved).unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn every_weight_survives_exactly() {
    let third = integer(1) / integer(3);
    let long = Rational::new(BigInt::from(10).pow(12_000), 7.into());
    survives([Finite(long), Finite(-&third), Infinity]);
    survives(Finite(Dual(Lexicographic(i128::MIN + 1, Product(Boolean(true), BigInt::from(-5))))));
    survives([Bottleneck::Unlimited, Bottleneck::Capacity(3)]);
    survives(Pareto::from_iter([Product(1, 2), Product(2, 1)]));
    survives((
        Counted::from(2).oplus(&2.into()),
        Counted::<i32>::zero(),
        KLeast::<_, 3>::from_iter([4, 1]),
    ));
    survives(Perturbed::new(1, 4).plus(&Perturbed::new(2, 0)));
    survives((PlusTimes::from(third.clone()), Reliability::new(third).unwrap()));
    survives(Real::new(0.1 + 0.2).unwrap());
    survives((
        RealPlusTimes::new(5e-324).unwrap(),
        RealReliability::new(0.7).unwrap(),
        LogWeight::zero(),
    ));
    survives(RationalFunction::epsilon().plus(&Field::integer(2)).inverse());
    survives(parse::<Polynomial>("min(2+x/3, y)"));
    survives(
        kleene_star(
            &Matrix::from_rows([['a', 'b'], ['c', 'd']])
                .unwrap()
                .map(|&letter| Regex::from(letter)),
        )
        .unwrap(),
    );
    survives([Regex::<char>::zero(), Regex::one()]);
    // As a tree, this would have 2⁴⁰ letters.
    let shared = (0..40).fold(Regex::from('a'), |word, _| word.odot(&word));
    assert_eq!(to_value(shared).unwrap().as_array().unwrap().len(), 41);
}

#[test]
fn networks_and_certificates_survive() {
    for_all(40, inputs::separated_from(-2, 5, 9, 2), |network| {
        survives(network.clone().with_convention(Convention::MaxPlus));
        let system = network.parameters().to_system();
        survives(system.solve().unwrap());
        for arc in network.graph().arcs().iter().take(3) {
            let goal = Goal::Maximize(arc.weight().clone());
            survives((system.optimize(&goal).unwrap(), goal));
        }
        survives(system);
        let graph = network.without_zones().graph().map(|weight| weight.constant_term().clone());
        survives(spectrum(&graph, Convention::MaxPlus, &Control::new()).unwrap());
        survives(determinant(&graph, Convention::MinPlus, &Control::new()).unwrap());
        survives(network);
    });
    survives(parse::<System>("x < 1, x = 2").solve().unwrap());
    survives(residuate(&[[Finite(0), Finite(1)]], &[Finite(0), Finite(0)]).unwrap());
}

#[test]
fn the_saved_form_stays() {
    let saved = json!({
        "convention": "max-plus",
        "graph": {"nodes": ["s", "t"], "zones": [], "arcs": [[0, 1, {"constant": "1/2", "terms": [["x", "1"]]}]]},
        "parameters": {"x": ["0", null]},
    });
    assert_eq!(
        to_value(parse::<Network>("s t 1/2 + x").with_convention(Convention::MaxPlus)).unwrap(),
        saved
    );
    let matrix = Matrix::from_rows([[Finite(integer(3)), Infinity], [Infinity, Infinity]]).unwrap();
    assert_eq!(
        from_value::<Matrix<_>>(json!([[{"finite": "6/2"}, "infinity"], ["infinity", "infinity"]]))
            .unwrap(),
        matrix
    );
}

#[test]
fn loading_checks_what_the_constructors_check() {
    is_refused::<MinPlus<Rational>>(json!({"finite": "1/0"}), "expected a number");
    is_refused::<Real>(json!("NaN"), "finite");
    is_refused::<Reliability>(json!("3/2"), "from 0 to 1");
    is_refused::<Counted<i32>>(json!(["infinity", "2"]), "just if no path");
    is_refused::<KLeast<i32, 1>>(json!([1, 2]), "at most 1");
    is_refused::<Regex>(json!([{"star": 0}]), "needs a later one");
    is_refused::<RationalFunction>(json!([["1"], ["0"]]), "denominator");
    is_refused::<Matrix<i32>>(json!([[1, 2]]), "expected 1 entries");
    is_refused::<Interval>(json!(["2", "1"]), "reversed");
    is_refused::<Variable>(json!("2x"), "2x");
    is_refused::<Digraph<i32>>(json!({"nodes": ["a", "a"], "zones": [], "arcs": []}), "two nodes");
    is_refused::<Digraph<i32>>(
        json!({"nodes": ["a"], "zones": [], "arcs": [[0, 1, 5]]}),
        "another graph",
    );
    is_refused::<Spectrum>(
        json!({"convention": "min-plus", "classes": [], "eigenvalues": [], "cycle_times": [0]}),
        "not listed",
    );
}

/// The value with one of its numbers changed or one of its lists cut short, in every way.
fn corrupted(value: &Value) -> Vec<Value> {
    let with = |replace: &dyn Fn(&mut Value, Value), part: &Value| {
        Vec::from_iter(corrupted(part).into_iter().map(|other| {
            let mut whole = value.clone();
            replace(&mut whole, other);
            whole
        }))
    };
    match value {
        Value::Number(index) => vec![json!(index.as_u64().unwrap() + 1)],
        Value::String(number) => Vec::from_iter(
            number.parse().map(|number: Rational| (number + integer(1)).to_string().into()),
        ),
        Value::Array(items) => {
            let shorter = items.split_last().map(|(_, rest)| rest.into());
            let changed = items
                .iter()
                .enumerate()
                .flat_map(|(place, item)| with(&|whole, other| whole[place] = other, item));
            changed.chain(shorter).collect()
        }
        Value::Object(fields) => fields
            .iter()
            .flat_map(|(name, field)| with(&|whole, other| whole[name] = other, field))
            .collect(),
        _ => Vec::new(),
    }
}

#[test]
fn no_corrupted_certificate_passes() {
    let graph = Digraph::from_iter([("a", "b", 1), ("b", "a", 2), ("b", "b", 4), ("a", "a", 9)])
        .map(|&weight| integer(weight));
    let spectra = corrupted(
        &to_value(spectrum(&graph, Convention::MinPlus, &Control::new()).unwrap()).unwrap(),
    );
    let determinants = corrupted(
        &to_value(determinant(&graph, Convention::MinPlus, &Control::new()).unwrap()).unwrap(),
    );
    assert!(spectra.len() > 15 && determinants.len() > 12);
    for saved in spectra {
        assert!(
            !from_value::<Spectrum>(saved.clone()).is_ok_and(|loaded| loaded.check(&graph)),
            "{saved}"
        );
    }
    for saved in determinants {
        assert!(
            !from_value::<Determinant>(saved.clone()).is_ok_and(|loaded| loaded.check(&graph)),
            "{saved}"
        );
    }
}
