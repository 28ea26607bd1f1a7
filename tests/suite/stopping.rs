//! Every long call ends when its control says so.

use std::sync::mpsc;
use std::time::Duration;

use itertools::Itertools;
use tropath::paper::{Report, Sweep, families};
use tropath::paths::{dijkstra_with, kleene_star_with};
use tropath::polyhedra::{Constraint, FourierMotzkin, Goal, System};
use tropath::prelude::*;
use tropath::{Error, Result, regions, trees};

use crate::support::shapes::{Shape, Weights};
use crate::support::{count, integer, network, on_threads, parse};

fn mixed(seed: usize) -> i64 {
    ((seed as u64 + 1).pow(2).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 44) as i64 - (1 << 19)
}

fn form(row: usize, variables: usize) -> Affine {
    let terms = (0..variables)
        .map(|column| (Variable::numbered(column), integer(mixed(row * variables + column))));
    Affine::new(integer(mixed(row)), terms)
}

fn system(rows: usize, variables: usize) -> System {
    (0..rows).map(|row| Constraint::at_most(&form(row, variables), &Affine::neutral())).collect()
}

fn polynomial() -> Polynomial {
    (0..400).map(|row| form(row, 30)).collect()
}

/// Its denominators leave no common one.
fn matrix() -> Matrix<MinPlus<Rational>> {
    Matrix::from_fn(300, |u, v| {
        MinPlus::Finite(integer(1) + integer(1) / integer(mixed(300 * u + v).abs() + 1))
    })
    .unwrap()
}

fn grid() -> Network {
    families::grid(30, 30, 100, 1).unwrap()
}

fn with_solver<T>(
    network: Network,
    control: &Control,
    work: impl Fn(Solver) -> Result<T>,
) -> Result<()> {
    work(Solver::new(&network)?.with_control(control.clone())).map(drop)
}

fn last<T>(results: Result<impl Iterator<Item = Result<T>>>) -> Result<()> {
    results?.try_for_each(|result| result.map(drop))
}

fn shared() -> Network {
    let ends = (0..14).cartesian_product(0..14);
    network(
        &ends
            .map(|(u, v)| {
                format!(
                    "{u} {v} {}",
                    (0..9).map(|i| format!("{}*y{i}", mixed(200 * u + 10 * v + i).abs())).join("+")
                )
            })
            .join(";"),
    )
}

fn stages() -> Network {
    network(&(0..80).map(|arc| format!("{} {} [1, 3]", arc / 2, arc / 2 + 1)).join(";"))
}

fn intervals(shape: Shape, nodes: usize) -> Network {
    parse(&shape.text(Weights::Intervals, nodes))
}

/// Asks again and again about the cell of a tree whose conditions have thousands of variables.
fn about_a_cell<T>(control: &Control, ask: impl Fn(&regions::Cell) -> Result<T>) -> Result<()> {
    with_solver(intervals(Shape::Ladder, 2400), control, |solver| {
        let lengths = solver.network().graph().map(|_| 1_u32);
        let cell = solver.cell(&dijkstra(&lengths, "t")?)?;
        last(Ok(std::iter::repeat_with(|| ask(&cell))))
    })
}

type Call = (&'static str, fn(&Control) -> Result<()>);

/// Each takes minutes or more.
const CALLS: &[Call] = &[
    ("count_regions", |control| {
        with_solver(families::complete(16)?, control, |solver| solver.count_regions("t"))
    }),
    ("count_regions of a grid", |control| {
        with_solver(families::grid(30, 30, 900, 1)?, control, |solver| solver.count_regions("t"))
    }),
    ("count_regions of a ladder", |control| {
        with_solver(intervals(Shape::Ladder, 1400), control, |solver| solver.count_regions("t"))
    }),
    ("facets", |control| about_a_cell(control, |cell| cell.facets_with(control))),
    ("dimension of a cell", |control| about_a_cell(control, |cell| cell.dimension_with(control))),
    ("certificate", |control| about_a_cell(control, |cell| cell.certificate_with(control))),
    ("distances in a cell", |control| about_a_cell(control, |cell| cell.distances_with(control))),
    ("count_regions, shared", |control| {
        with_solver(shared(), control, |solver| solver.count_regions("0"))
    }),
    ("count_trees", |control| {
        with_solver(families::grid(30, 30, 900, 1)?, control, |solver| solver.count_trees("t"))
    }),
    ("regions", |control| with_solver(grid(), control, |solver| last(solver.regions("t")))),
    ("trees", |control| with_solver(grid(), control, |solver| last(solver.trees("t")))),
    ("traversal", |control| {
        with_solver(grid(), control, |solver| {
            solver.with_method(Method::Traversal).count_regions("t")
        })
    }),
    ("sample_trees", |control| {
        with_solver(families::complete(14)?, control, |solver| {
            last(solver.sample_trees("t", 100_000, 0))
        })
    }),
    ("dual_graph", |control| {
        with_solver(families::complete(8)?, control, |solver| solver.dual_graph("t"))
    }),
    ("shape", |control| {
        with_solver(families::complete(70)?, control, |solver| {
            let lengths = solver.network().graph().map(|_| 1_u32);
            let cell = solver.cell(&dijkstra(&lengths, "t")?)?;
            last(Ok(std::iter::repeat_with(|| cell.shape(control))))
        })
    }),
    ("search", |control| {
        let grid = grid();
        last(trees::search_with(grid.graph(), "t", grid.parameters(), Ties::All, control))
    }),
    ("dijkstra", |control| {
        let graph = grid().graph().map(|_| 1_u32);
        last(Ok(std::iter::repeat_with(|| dijkstra_with(&graph, "t", control))))
    }),
    ("distances, by elimination", |control| {
        let chain = families::random(2000, 12_000, 0, 0)?.graph().map(|_| integer(1) / integer(97));
        tropath::paths::distances::<tropath::algebra::PlusTimes, _>(
            &chain,
            "t",
            Direction::Toward,
            control,
        )
        .map(drop)
    }),
    ("distances, with variables", |control| {
        with_solver(families::complete(14)?, control, |solver| solver.distances("t"))
    }),
    ("front", |control| {
        let ladder: Digraph<_> = (0..80)
            .map(|arc| {
                (
                    (arc / 2).to_string(),
                    (arc / 2 + 1).to_string(),
                    [arc % 2, 1 - arc % 2].map(|bit| integer(bit << (arc / 2))).to_vec(),
                )
            })
            .collect();
        tropath::paths::Criteria::new(&ladder)?.front("0", "40", control).map(drop)
    }),
    ("domain", |control| {
        let graph = shared().graph().map(|weight| weight.minus(&(1 << 19).into()));
        Network::from(graph).domain(control).map(drop)
    }),
    ("routes", |control| last(Trip::new(&stages(), "0", "40", control)?.routes())),
    ("count_routes", |control| Trip::new(&stages(), "0", "40", control)?.count_routes().map(drop)),
    ("arcs", |control| Trip::new(&stages(), "0", "40", control)?.arcs().map(drop)),
    ("probabilities", |control| {
        Trip::new(&stages(), "0", "16", control)?.probabilities().map(drop)
    }),
    ("estimates", |control| {
        Trip::new(&stages(), "0", "40", control)?.estimates(usize::MAX, 0).map(drop)
    }),
    ("estimates of regions", |control| {
        with_solver(stages(), control, |solver| solver.estimates("40", usize::MAX, 0).map(drop))
    }),
    ("volume", |control| system(300, 100).volume(control).map(drop)),
    ("volume of a polytrope", |control| {
        let rows = (0..40).cartesian_product(0..40).map(|(a, b)| {
            format!("0 <= x{a} <= 3e6, x{a} - x{b} <= {}", 2_000_000 + mixed(40 * a + b))
        });
        parse::<System>(&rows.format("\n").to_string()).volume(control).map(drop)
    }),
    ("kleene_star", |control| kleene_star_with(&matrix(), control).map(drop)),
    ("odot", |control| matrix().odot_with(&matrix(), control).map(drop)),
    ("power", |control| matrix().power_with(1000, control).map(drop)),
    ("parametric star", |control| families::complete(20)?.star(control).map(drop)),
    ("parametric star, shared", |control| shared().star(control).map(drop)),
    ("parametric power", |control| shared().power(1 << 20, control).map(drop)),
    ("solve", |control| system(300, 100).solve_with(control).map(drop)),
    ("optimize", |control| {
        system(300, 100).optimize_with(&Goal::Maximize(parse("x1")), control).map(drop)
    }),
    ("dimension", |control| system(300, 100).dimension_with(control).map(drop)),
    ("interior_point", |control| system(300, 100).interior_point_with(control).map(drop)),
    ("irredundant", |control| system(300, 100).irredundant_with(control).map(drop)),
    ("is_bounded", |control| system(300, 100).is_bounded_with(control).map(drop)),
    ("Fourier-Motzkin", |control| {
        FourierMotzkin::new()
            .with_budget(usize::MAX)
            .with_control(control.clone())
            .solve(&system(60, 20))
            .map(drop)
    }),
    ("pruned", |control| polynomial().pruned_with(&ParameterBox::new(), control).map(drop)),
    ("of_polynomial", |control| {
        regions::of_polynomial_with(&polynomial(), &System::default(), control).map(drop)
    }),
    ("of_matrix", |control| {
        last(regions::of_matrix_with(
            &Matrix::from_rows([[polynomial()]])?,
            &System::default(),
            control,
        ))
    }),
    ("feasible_domain", |control| {
        regions::feasible_domain_with(
            &Matrix::from_rows([[polynomial()]])?,
            &System::default(),
            control,
        )
        .map(drop)
    }),
    ("sweep", |control| {
        Sweep::new(5, 0, (1..3).map(integer))
            .with_control(control.clone())
            .maximize(|_| Ok(0))
            .map(drop)
    }),
    ("bounds", |control| {
        let mut path = network("0 t 1");
        for node in 1..5000 {
            path.add_interval_arc(node.to_string(), "t", parse("[1, 2]"));
        }
        for node in 0..60_000 {
            path.add_arc(format!("a{node}"), "t", 1);
        }
        with_solver(path, control, |solver| Report::new(&solver, "t"))
    }),
    #[cfg(feature = "files")]
    ("reader", |control| {
        let text = "a b 1e2000/(1+1e2000)\n".repeat(300);
        last(Ok(std::iter::repeat_with(|| {
            tropath::io::Reader::new().with_control(control.clone()).parse(text.as_bytes())
        })))
    }),
];

#[test]
fn every_long_call_can_be_stopped() {
    // The stop comes in the middle of the work. The wait is no speed target: it tells a call that
    // ends from one that does not.
    for &(name, call) in CALLS {
        let (control, (sender, receiver)) = (Control::new(), mpsc::channel());
        let worker_control = control.clone();
        let work = std::thread::spawn(move || sender.send(call(&worker_control)));
        while control.steps() == 0 && !work.is_finished() {
            std::thread::sleep(Duration::from_millis(1));
        }
        std::thread::sleep(Duration::from_millis(100));
        control.stop();
        assert_eq!(
            receiver.recv_timeout(Duration::from_secs(30)),
            Ok(Err(Error::Stopped)),
            "{name}"
        );
    }
}

#[test]
fn a_report_of_one_target_may_wait_for_other_threads() {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let (example, mut counts) = (families::example_9(), Vec::new());
        let solver = Solver::new(&example).unwrap();
        on_threads(2, || {
            // With the other thread held up, the one that reports takes up the next worker itself.
            let ((held, is_held), (release, released)) = (mpsc::channel(), mpsc::channel::<()>());
            rayon::spawn(move || _ = (held.send(()), released.recv()));
            is_held.recv().unwrap();
            solver.for_each_target(
                |target| target,
                |_, target| {
                    rayon::yield_now();
                    counts.push(solver.count_trees(target));
                },
            );
            drop(release);
        });
        sender.send(counts)
    });
    assert_eq!(receiver.recv_timeout(Duration::from_secs(30)), Ok([4, 1, 1, 1].map(count).into()));
}
