//! The witness that there is no star.

use crate::Error;
use crate::algebra::Semiring;
use crate::error::Cycle;
use crate::graph::Matrix;

/// The error for a matrix that has a negative cycle through `pivot` and smaller nodes, and none
/// among those smaller nodes.
///
/// A sum of walks is negative exactly if one of them is. So find the fewest arcs that suffice,
/// then follow any arc after which a negative walk remains. Having the fewest arcs, it is a cycle.
pub(super) fn through<S: Semiring>(d: &Matrix<S>, pivot: usize) -> Error {
    let (zero, one) = (S::zero(), S::one());
    let negative = |weight: &S| !one.absorbs(weight);
    let arcs: Vec<Vec<usize>> =
        (0..=pivot).map(|u| (0..=pivot).filter(|&v| d[(u, v)] != zero).collect()).collect();

    // `walks[i][u]` sums the walks of i arcs from u to the pivot.
    let mut walks: Vec<Vec<S>> =
        vec![(0..=pivot).map(|u| if u == pivot { S::one() } else { S::zero() }).collect()];
    for _ in 0..=pivot {
        let shorter = &walks[walks.len() - 1];
        let sum = |u: usize| {
            arcs[u].iter().fold(S::zero(), |sum, &v| sum.oplus(&d[(u, v)].odot(&shorter[v])))
        };
        let longer: Vec<S> = (0..=pivot).map(sum).collect();
        if negative(&longer[pivot]) {
            let (mut nodes, mut node, mut so_far) = (Vec::new(), pivot, S::one());
            for rest in walks.iter().rev() {
                let remains = |&&v: &&usize| negative(&so_far.odot(&d[(node, v)].odot(&rest[v])));
                let Some(&next) = arcs[node].iter().find(remains) else { return lawless() };
                so_far = so_far.odot(&d[(node, next)]);
                nodes.push(std::mem::replace(&mut node, next));
            }
            return if so_far.has_overflow() {
                Error::Overflow
            } else {
                Error::NegativeCycle(Cycle::new(nodes))
            };
        }
        walks.push(longer);
    }
    lawless()
}

fn lawless() -> Error {
    Error::invalid(
        "whether a cycle is negative depends on the order of its sum: \
         the weights are rounded or break the semiring laws",
    )
}
