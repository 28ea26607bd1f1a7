//! Tropical polynomials, formally and as functions.

use itertools::Itertools;
use tropath::polyhedra::{Constraint, FourierMotzkin};
use tropath::prelude::*;

use crate::support::{assert_error, for_all, inputs, integer, parse};

fn parameters() -> ParameterBox {
    let mut parameters = ParameterBox::new();
    parameters.set(Variable::numbered(1), parse("[-3, 2]")).unwrap();
    parameters.set(Variable::numbered(2), parse("[-1, inf]")).unwrap();
    parameters
}

/// Whether `term` is less than all `others` somewhere in the box.
fn undercuts<'a>(term: &Affine, others: impl Iterator<Item = &'a Affine>) -> bool {
    let mut system = parameters().to_system();
    system.extend(others.map(|other| Constraint::less(term, other)));
    FourierMotzkin::new().solve(&system).unwrap().is_feasible()
}

#[test]
fn evaluation_respects_every_operation() {
    let inputs = (inputs::polynomials(2), inputs::polynomials(2), inputs::places(), 0..4_u32);
    for_all(300, inputs, |(f, g, places, exponent)| {
        let point = inputs::point(&parameters(), &places);
        let at = |f: &Polynomial| f.evaluate(&point).unwrap();
        assert_eq!(at(&f.oplus(&g)), at(&f).oplus(&at(&g)));
        assert_eq!(at(&f.odot(&g)), at(&f).odot(&at(&g)));
        assert_eq!(
            f.power(exponent),
            (0..exponent).fold(Polynomial::one(), |power, _| power.odot(&f))
        );
        assert_eq!(at(&f.pruned(&parameters())), at(&f));

        let (x, value) = point.iter().next().unwrap();
        let slice = f.substitute(&Point::from_iter([(x.clone(), value.clone())]));
        assert!(at(&slice) == at(&f) && !slice.variables().contains(x));
        if let (Ok(composed), MinPlus::Finite(inner)) = (f.compose(x, &g), at(&g)) {
            let mut moved = point.clone();
            moved.insert(x.clone(), inner);
            assert_eq!(Ok(at(&composed)), f.evaluate(&moved));
        }
    });
}

#[test]
fn order_and_pruning_agree_with_elimination() {
    for_all(300, (inputs::polynomials(2), inputs::polynomials(2)), |(f, g)| {
        let is_needed =
            |term: &&Affine| undercuts(term, f.terms().iter().filter(|other| other != term));
        assert_eq!(
            f.pruned(&parameters()).terms(),
            f.terms().iter().filter(is_needed).cloned().collect_vec()
        );
        let is_above = g.terms().iter().any(|term| undercuts(term, f.terms().iter()));
        assert_eq!(parameters().at_most(&f, &g), !is_above);
    });
}

#[test]
fn printing_reads_back() {
    for_all(300, (inputs::polynomials(3), 1..9_i64), |(f, divisor)| {
        let f: Polynomial =
            f.terms().iter().map(|term| term.times(&integer(divisor).recip())).collect();
        assert_eq!(f.to_string().parse(), Ok(f.clone()));
        assert_eq!(format!("{f:#}").parse(), Ok(f));
    });
}

#[test]
fn expressions_expand_or_are_refused() {
    let f: Polynomial = parse("2*min(x, 1) + min(y/2, −0.5e1)");
    assert_eq!(f, parse("min(2x + y/2, 2x - 5, 2 + 1/2*y, -3)"));
    assert_eq!((f.degree(), Polynomial::<Rational>::zero().degree()), (Some(parse("5/2")), None));
    for text in
        ["x*y", "-min(x, 1)", "1/0", "min(", "2 3", "", "max(x, 1)", "x^2", "1 - inf", "nan"]
    {
        assert!(text.parse::<Polynomial>().is_err(), "{text}");
    }
    assert_error(f.evaluate(&parse("x=1")), "`y`");
}
