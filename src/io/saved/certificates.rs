//! The forms of certificates. Loading shows only that one is well formed. Its `check` shows that it is true.

use serde::{Deserialize, Serialize};

use super::{Exact, exact, plain};
use crate::Error;
use crate::algebra::{Convention, MinPlus};
use crate::graph::{ArcId, NodeId};
use crate::linear::{Affine, Point};
use crate::number::{BigUint, Field};
use crate::polyhedra::{Feasibility, Goal, Optimum};
use crate::spectral::{
    Attained, Class, Determinant, Eigenvalue, Others, Proof, Residual, Spectrum,
};

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum FeasibilityForm<P, Q> {
    Feasible(P),
    Infeasible(Vec<Q>),
}

saved_as!([Q: Field] Feasibility<Q> => FeasibilityForm<Point<Q>, Exact<Q>>,
    |answer| match answer {
        Self::Feasible(point) => FeasibilityForm::Feasible(point.clone()),
        Self::Infeasible(multipliers) => FeasibilityForm::Infeasible(exact(multipliers)),
    },
    |saved| Ok(match saved {
        FeasibilityForm::Feasible(point) => Self::Feasible(point),
        FeasibilityForm::Infeasible(multipliers) => Self::Infeasible(plain(multipliers)),
    }),
);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum GoalForm<F> {
    Maximize(F),
    Minimize(F),
}

saved_as!([Q: Field] Goal<Q> => GoalForm<Affine<Q>>,
    |goal| match goal.clone() {
        Self::Maximize(function) => GoalForm::Maximize(function),
        Self::Minimize(function) => GoalForm::Minimize(function),
    },
    |saved| Ok(match saved {
        GoalForm::Maximize(function) => Self::Maximize(function),
        GoalForm::Minimize(function) => Self::Minimize(function),
    }),
);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum OptimumForm<P, Q> {
    Attained { value: Q, point: P, multipliers: Vec<Q> },
    Approached { value: Q, point: P, limit: P, multipliers: Vec<Q> },
    Unbounded { point: P, ray: P },
    Infeasible(Vec<Q>),
}

saved_as!([Q: Field] Optimum<Q> => OptimumForm<Point<Q>, Exact<Q>>,
    |answer| match answer.clone() {
        Self::Attained { value, point, multipliers } => {
            OptimumForm::Attained { value: Exact(value), point, multipliers: exact(&multipliers) }
        }
        Self::Approached { value, point, limit, multipliers } => {
            OptimumForm::Approached { value: Exact(value), point, limit, multipliers: exact(&multipliers) }
        }
        Self::Unbounded { point, ray } => OptimumForm::Unbounded { point, ray },
        Self::Infeasible(multipliers) => OptimumForm::Infeasible(exact(&multipliers)),
    },
    |saved| Ok(match saved {
        OptimumForm::Attained { value, point, multipliers } => {
            Self::Attained { value: value.0, point, multipliers: plain(multipliers) }
        }
        OptimumForm::Approached { value, point, limit, multipliers } => {
            Self::Approached { value: value.0, point, limit, multipliers: plain(multipliers) }
        }
        OptimumForm::Unbounded { point, ray } => Self::Unbounded { point, ray },
        OptimumForm::Infeasible(multipliers) => Self::Infeasible(plain(multipliers)),
    }),
);

#[derive(Serialize, Deserialize)]
struct ClassForm<Q> {
    nodes: Vec<NodeId>,
    mean: Q,
    potentials: Vec<Q>,
}

saved_as!([Q: Field] Class<Q> => ClassForm<Exact<Q>>,
    |class| ClassForm { nodes: class.nodes.clone(), mean: Exact(class.mean.clone()), potentials: exact(&class.potentials) },
    |ClassForm { nodes, mean, potentials }| match nodes.len() == potentials.len() {
        true => Ok(Self { nodes, mean: mean.0, potentials: plain(potentials) }),
        false => Err(Error::invalid("expected a potential for each node of a class")),
    },
);

#[derive(Serialize, Deserialize)]
struct EigenvalueForm<Q> {
    value: Q,
    critical_arcs: Vec<ArcId>,
    roots: Vec<NodeId>,
    cyclicity: Exact<BigUint>,
}

saved_as!([Q: Field] Eigenvalue<Q> => EigenvalueForm<Exact<Q>>,
    |eigenvalue| {
        let Self { value, critical_arcs, roots, cyclicity } = eigenvalue.clone();
        EigenvalueForm { value: Exact(value), critical_arcs, roots, cyclicity: Exact(cyclicity) }
    },
    |EigenvalueForm { value, critical_arcs, roots, cyclicity }| {
        Ok(Self { value: value.0, critical_arcs, roots, cyclicity: cyclicity.0 })
    },
);

#[derive(Serialize, Deserialize)]
struct SpectrumForm<C, E> {
    convention: Convention,
    classes: Vec<C>,
    eigenvalues: Vec<E>,
    /// For each node, the place of a class.
    cycle_times: Vec<Option<u32>>,
}

saved_as!([Q: Field] Spectrum<Q> => SpectrumForm<Class<Q>, Eigenvalue<Q>>,
    |spectrum| {
        let Self { convention, classes, eigenvalues, cycle_times } = spectrum.clone();
        SpectrumForm { convention, classes, eigenvalues, cycle_times }
    },
    |SpectrumForm { convention, classes, eigenvalues, cycle_times }| {
        if cycle_times.iter().flatten().any(|&class| class as usize >= classes.len()) {
            return Err(Error::invalid("a cycle time is that of a class which is not listed"));
        }
        Ok(Self { convention, classes, eigenvalues, cycle_times })
    },
);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum ProofForm<Q> {
    Blocked(Vec<usize>),
    Attained { value: Q, permutation: Vec<usize>, potentials: [Vec<Q>; 2], others: OthersForm },
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum OthersForm {
    Rival(Vec<usize>),
    Order(Vec<usize>),
}

saved_as!([Q: Field] Determinant<Q> => (Convention, ProofForm<Exact<Q>>),
    |determinant| (determinant.convention, match determinant.proof.clone() {
        Proof::Blocked(rows) => ProofForm::Blocked(rows),
        Proof::Attained(attained) => ProofForm::Attained {
            value: Exact(attained.value),
            permutation: attained.permutation,
            potentials: [exact(&attained.row_potentials), exact(&attained.column_potentials)],
            others: match attained.others {
                Others::Rival(rival) => OthersForm::Rival(rival),
                Others::Order(order) => OthersForm::Order(order),
            },
        },
    }),
    |(convention, proof)| Ok(Self { convention, proof: match proof {
        ProofForm::Blocked(rows) => Proof::Blocked(rows),
        ProofForm::Attained { value, permutation, potentials, others } => {
            let [row_potentials, column_potentials] = potentials.map(plain);
            let others = match others {
                OthersForm::Rival(rival) => Others::Rival(rival),
                OthersForm::Order(order) => Others::Order(order),
            };
            Proof::Attained(Attained { value: value.0, permutation, row_potentials, column_potentials, others })
        }
    }}),
);

#[derive(Serialize, Deserialize)]
struct ResidualForm<S> {
    solution: Vec<S>,
    image: Vec<S>,
    unmet: Vec<usize>,
}

saved_as!([W: Sized] Residual<W> => ResidualForm<MinPlus<W>>,
    |residual| {
        let Self { solution, image, unmet } = residual.clone();
        ResidualForm { solution, image, unmet }
    },
    |ResidualForm { solution, image, unmet }| match unmet.iter().all(|&row| row < image.len()) {
        true => Ok(Self { solution, image, unmet }),
        false => Err(Error::invalid("a row that is not met lies beyond the image")),
    },
);
