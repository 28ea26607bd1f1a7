//! Positive integer weights under which some forms hold, or the proof that there are none.

use itertools::Itertools;

use super::form::{Form, members};
use crate::linear::{Affine, Point, Variable};
use crate::number::{Field, Rational, common_denominator};
use crate::polyhedra::{Constraint, Feasibility, Goal, Optimum, Relation, System, check};
use crate::{Control, Result};

/// No sum of 64 weights up to this overflows.
const HEAVIEST: i64 = 1 << 56;
/// Guesses are at least this fine.
const SCALE: i64 = 1 << 20;
/// How often a guess is corrected for all forms before the simplex method takes over.
const ROUNDS: usize = 60;

/// Changes the weights so that all forms hold, or returns the places of some that contradict each
/// other.
pub(super) fn satisfy(
    forms: &[Form],
    weights: &mut Vec<i64>,
    control: &Control,
) -> Result<Option<Vec<usize>>> {
    let (mut guess, mut violations) = (weights.clone(), vec![0; forms.len()]);
    let heaviest = guess.iter().copied().max().unwrap_or(1);
    guess
        .iter_mut()
        .for_each(|own| *own = 1 + (*own as i128 * SCALE as i128 / heaviest as i128) as i64);
    for round in 1..=ROUNDS {
        let mut is_solved = true;
        for (form, last) in forms.iter().zip(&mut violations) {
            if reflect(*form, &mut guess) {
                (is_solved, *last) = (false, round);
            }
        }
        if is_solved {
            *weights = guess;
            return Ok(None);
        }
    }

    // A contradiction is most likely among the forms that kept failing.
    let mut chosen = violations.iter().positions(|&last| last > ROUNDS * 3 / 4).collect_vec();
    loop {
        let rows = chosen.iter().map(|&place| forms[place]);
        let system = system(rows, weights.len());
        let answer = system.solve_with(control)?;
        if !answer.is_feasible() && !check(&system, &answer) {
            return Err(super::fault("a certificate of the simplex method is wrong"));
        }
        match answer {
            Feasibility::Infeasible(multipliers) => {
                let used =
                    chosen.into_iter().zip(multipliers).filter(|(_, own)| own.sign().is_ne());
                return Ok(Some(used.map(|(place, _)| place).collect()));
            }
            Feasibility::Feasible(point) => guess = integers(&point, weights.len())?,
        }
        let before = chosen.len();
        chosen.extend(forms.iter().positions(|form| form.margin(&guess) <= 0));
        if chosen.len() == before {
            *weights = guess;
            return Ok(None);
        }
    }
}

/// Mirrors the weights in the form's hyperplane if they violate it, and tells whether they did.
fn reflect(form: Form, weights: &mut [i64]) -> bool {
    let margin = form.margin(weights);
    if margin <= 0 {
        let step =
            (SCALE / 256 - 2 * margin) / i64::from((form.longer | form.shorter).count_ones());
        members(form.longer).for_each(|arc| weights[arc] = HEAVIEST.min(weights[arc] + step));
        members(form.shorter).for_each(|arc| weights[arc] = 1.max(weights[arc] - step));
    }
    margin <= 0
}

/// Small weights under which the forms hold, if any do: a multiple of those with the least sum
/// among the fractions that leave every margin at least 1.
pub(super) fn small(forms: &[Form], arcs: usize, control: &Control) -> Result<Option<Vec<i64>>> {
    let total = Affine::new(Rational::integer(0), (0..arcs).map(|arc| term(arc, 1)));
    match system(forms.iter().copied(), arcs).optimize_with(&Goal::Minimize(total), control)? {
        Optimum::Attained { point, .. } => integers(&point, arcs).map(Some),
        _ => Ok(None),
    }
}

fn term(arc: usize, factor: i64) -> (Variable, Rational) {
    (Variable::numbered(arc), Rational::integer(factor))
}

/// The forms, in their order, and then that weights are positive. Cones can be scaled, so a margin
/// of 1 is as good as a strict inequality.
fn system(forms: impl Iterator<Item = Form>, arcs: usize) -> System {
    let positive = (0..arcs).map(|arc| Form::new(1 << arc, 0));
    let row = |form: Form| {
        let side = |arcs, factor| members(arcs).map(move |arc| term(arc, factor));
        let terms = side(form.longer, -1).chain(side(form.shorter, 1));
        Constraint::new(Affine::new(Rational::integer(1), terms), Relation::AtMost)
    };
    forms.chain(positive).map(row).collect()
}

fn integers(point: &Point, arcs: usize) -> Result<Vec<i64>> {
    let values = (0..arcs).filter_map(|arc| point.get(&Variable::numbered(arc)));
    let common = common_denominator(values.clone());
    let whole = |value: &Rational| {
        let fitting = i64::try_from(&common / value.denom() * value.numer()).ok();
        fitting
            .filter(|&own| own <= HEAVIEST)
            .ok_or_else(|| super::fault("a weight has more than 56 bits"))
    };
    values.map(whole).collect()
}
