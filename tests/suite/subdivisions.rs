//! The regions of polynomials and of matrices.

use itertools::Itertools;
use tropath::paper::families;
use tropath::polyhedra::{Constraint, System};
use tropath::prelude::*;
use tropath::regions::{Piece, locate, of_matrix, of_polynomial};

use crate::cells::{holds_strictly, joined};
use crate::star::polynomials;
use crate::support::{all, assert_error, for_all, inputs, parse};

#[test]
fn figure_1_has_three_and_six_regions() {
    let regions = |f| of_polynomial::<Rational>(&parse(f), &System::default()).unwrap().len();
    assert_eq!(regions("min(2, 1+x, y)"), 3);
    assert_eq!(regions("min(4, 3+x, 4+2x, 2+x+y, 6+2y, 9/2+y)"), 6);
}

#[test]
fn example_3_has_the_regions_of_figure_2() {
    let power = families::example_3().power(3, &Control::new()).unwrap();
    let pieces = all(of_matrix(&power, &System::default()));
    let feasible = pieces.iter().filter(|piece| piece.is_feasible()).collect_vec();
    let bounded = feasible.iter().filter(|piece| piece.facets().is_bounded().unwrap()).count();
    assert_eq!((pieces.len(), feasible.len(), bounded), (15, 7, 4));

    let matrix =
        |piece: &&Piece| piece.matrix().map(|entry| entry.finite().cloned().into_iter().collect());
    let figure = [
        "0 3 2 1; 1 0 3 2; 2 1 0 3; 3 2 1 0",
        "0 3 2 1; 1 0 3 2; y 1 0 1+y; 1+y 2 1 0",
        "0 1+x 2 1; 1 0 3 2; 2 1 0 3; 1+x x 1 0",
        "0 1+x 2 1; 1 0 3 2; y 1 0 1+y; 1+x x 1 0",
        "0 1+x 2 1; 1 0 3 2; y 1+x+y 0 1+y; 1+y x 1 0",
        "0 1+x 2 1; 1 0 3 2; y 1+x+y 0 1+y; 1+x x 1 0",
        "0 1+x 2 1; 1 0 3 2; y 1 0 1+y; 1+y x 1 0",
    ];
    assert_eq!(feasible.iter().map(matrix).counts(), figure.map(polynomials).into_iter().counts());
}

fn square() -> ParameterBox {
    let mut parameters = ParameterBox::new();
    for x in 1..=2 {
        parameters.set(Variable::numbered(x), parse("[-3, 3]")).unwrap();
    }
    parameters
}

#[test]
fn the_refinement_has_each_choice_of_terms_that_leaves_an_interior() {
    let entries = proptest::collection::vec(inputs::polynomials(2), 4);
    for_all(80, (entries, inputs::places()), |(entries, places)| {
        let (matrix, domain) =
            (Matrix::from_fn(2, |u, v| entries[2 * u + v].clone()).unwrap(), square().to_system());
        let finite = entries.iter().filter(|f| !f.terms().is_empty()).collect_vec();
        let is_full = |choice: &Vec<&Affine>| {
            let mut system = domain.clone();
            for (term, f) in choice.iter().zip(&finite) {
                system.extend(f.terms().iter().map(|other| Constraint::at_most(term, other)));
            }
            system.dimension() == Ok(Some(2))
        };
        let choices = finite.iter().map(|f| f.terms()).multi_cartesian_product();
        let pieces = all(of_matrix(&matrix, &domain));
        assert_eq!(pieces.len(), choices.filter(is_full).count());
        for piece in &pieces {
            let point = piece.interior_point();
            assert!(holds_strictly(&piece.facets(), &point));
            let linear = piece.matrix().map(|entry| entry.map(|f| f.evaluate(&point).unwrap()));
            assert_eq!(Ok(linear), matrix.try_map(|f| f.evaluate(&point)));
        }
        let regions = pieces.iter().map(Piece::facets).collect_vec();
        assert!(
            regions
                .iter()
                .array_combinations()
                .all(|[a, b]| joined(a, b).dimension() != Ok(Some(2)))
        );

        let point = inputs::point(&square(), &places);
        let holders = pieces
            .iter()
            .filter(|piece| piece.facets().contains(&point))
            .map(Piece::matrix)
            .collect_vec();
        let location = locate(&matrix, &domain, &point).unwrap();
        assert!(holders.contains(&location.region().matrix()));
        assert_eq!(location.is_on_boundary(), holders.len() > 1);
    });
}

#[test]
fn a_polynomial_has_a_region_for_each_term_that_pruning_keeps() {
    for_all(200, inputs::polynomials(2), |f| {
        let regions = of_polynomial(&f, &square().to_system()).unwrap();
        assert_eq!(
            regions.into_iter().map(|(term, _)| term).collect::<Polynomial>(),
            f.pruned(&square())
        );
    });
}

#[test]
fn a_point_with_a_negative_cycle_has_no_region() {
    let star = ParametricStar::new(&families::example_3()).unwrap();
    assert_error(locate(star.matrix(), star.domain(), &parse("x=-3, y=0")), "x >= -2");
}
