//! The search over sets of walks.

use itertools::Itertools;

use super::adversary::{Adversary, Scenario};
use super::game::{Game, Mixes, Rough};
use super::halving::Halving;
use crate::graph::ArcId;
use crate::routes::length::{GRAIN, Length};
use crate::routes::search::{Search, arcs_within};
use crate::routes::web::Web;
use crate::{Control, Error, Result};

/// The most replies of each side before a branch is split.
const ROUNDS: usize = 200;

/// The walks of a web whose arcs are copies of those of the corridor, and named by their places there.
struct Branch<T> {
    web: Web,
    /// None of them has less regret; times `GRAIN`.
    bound: T,
    game: Game<T>,
}

pub(super) struct Branching<'c, T> {
    adversary: Adversary<'c, T>,
    searches: [Search<T>; 2],
    rough: Rough<T>,
    halving: Halving,
    /// Zeros, one for each arc of the corridor.
    discounts: Vec<T>,
    /// The best path so far.
    pub(super) path: Vec<usize>,
    pub(super) regret: T,
    pub(super) worst: Scenario<T>,
}

impl<'c, T: Length> Branching<'c, T> {
    /// Starts from the shortest path at the centre, which has at most twice the least regret.
    pub(super) fn new(mut adversary: Adversary<'c, T>, control: &Control) -> Result<Self> {
        let (corridor, mut searches) =
            (adversary.corridor, [Search::new(control), Search::new(control)]);
        let central = searches[0]
            .shortest(&corridor.web, |arc| Some(corridor.low[arc].plus(&corridor.high[arc])))?;
        let path = central.map(|(path, _)| path).unwrap_or_default();
        let (regret, worst) = adversary.judge(&path)?;
        let (halving, discounts) =
            (Halving::new(corridor, &mut searches[0])?, vec![T::zero(); corridor.low.len()]);
        Ok(Self {
            rough: Rough::new(&adversary.high),
            halving,
            discounts,
            adversary,
            searches,
            path,
            regret,
            worst,
        })
    }

    /// Returns a lower bound, which is the regret unless the work was stopped.
    pub(super) fn run(&mut self) -> Result<T> {
        let mut game = Game::new();
        game.add_path(&self.path, &mut self.rough);
        game.add_scenario(self.worst.clone(), &mut self.rough);
        let all = &self.adversary.corridor.web;
        let web = Web::new(
            all.node_count(),
            [all.source, all.target],
            (0..).map(ArcId).zip(all.ends.iter().copied()),
        );
        let mut open = vec![Branch { web, bound: T::zero(), game }];
        while let Some(mut branch) = open.pop() {
            match self.split(&mut branch) {
                Ok(parts) => open.extend(parts),
                Err(Error::Stopped) => {
                    let least =
                        open.into_iter().fold(branch.bound, |least, own| least.min(own.bound));
                    return Ok(
                        ((least + T::from(GRAIN - 1)) / T::from(GRAIN)).min(self.regret.clone())
                    );
                }
                Err(error) => return Err(error),
            }
        }
        Ok(self.regret.clone())
    }

    /// Regrets are integers, so a better path has a bound of at most this.
    fn wanted(&self) -> T {
        (self.regret.clone() - T::one()).times(GRAIN)
    }

    /// The mean weight of each of the web's arcs under a mix of scenarios, and that of the rivals.
    fn prices(&mut self, web: &Web, game: &Game<T>, weights: &[i64]) -> (Vec<T>, T) {
        let mix = || game.scenarios.iter().zip(weights).filter(|(_, weight)| **weight > 0);
        mix().for_each(|(scenario, &weight)| {
            scenario
                .discounts
                .iter()
                .for_each(|(arc, own)| self.discounts[*arc] += own.times(weight))
        });
        let costs = web
            .ids
            .iter()
            .map(|arc| self.adversary.high[arc.index()].times(GRAIN) - &self.discounts[arc.index()])
            .collect();
        mix()
            .flat_map(|(scenario, _)| &scenario.discounts)
            .for_each(|(arc, _)| self.discounts[*arc] = T::zero());
        (
            costs,
            mix().fold(T::zero(), |sum, (scenario, &weight)| sum + scenario.length.times(weight)),
        )
    }

    /// Keeps the walk, without its cycles, if it is the best so far. Returns its worst case.
    fn try_walk(&mut self, walk: &[usize]) -> Result<Scenario<T>> {
        let web = &self.adversary.corridor.web;
        let (mut path, mut is_left) = (Vec::new(), vec![false; web.node_count()]);
        for &arc in walk {
            let [tail, head] = web.ends[arc];
            path.push(arc);
            is_left[tail.index()] = true;
            while is_left[head.index()]
                && let Some(last) = path.pop()
            {
                is_left[web.ends[last][0].index()] = false;
            }
        }
        let (regret, worst) = self.adversary.judge(&path)?;
        if regret < self.regret {
            (self.path, self.regret, self.worst) = (path, regret, worst.clone());
        }
        Ok(worst)
    }

    /// Raises the branch's bound, and returns the smaller branches that may still hold a better path.
    fn split(&mut self, Branch { web, bound, game }: &mut Branch<T>) -> Result<Vec<Branch<T>>> {
        let mut mixes = Mixes { paths: Vec::new(), scenarios: vec![GRAIN] };
        let mut strongest = (bound.clone() - T::from(GRAIN), mixes.scenarios.clone());
        for _ in 0..ROUNDS {
            if *bound > self.wanted() {
                return Ok(Vec::new());
            }
            if !game.paths.is_empty() {
                mixes = game.solve();
            }
            let (costs, rivals) = self.prices(web, game, &mixes.scenarios);
            let Some((walk, length)) =
                self.searches[0].shortest(web, |arc| Some(costs[arc].clone()))?
            else {
                return Ok(Vec::new());
            };
            let (walk, own) =
                (walk.into_iter().map(|arc| web.ids[arc].index()).collect_vec(), length - rivals);
            *bound = own.clone().max(bound.clone());
            if *bound > self.wanted() {
                return Ok(Vec::new());
            }
            strongest = strongest.max((own, mixes.scenarios.clone()));
            let mut has_news = game.add_path(&walk, &mut self.rough);
            if has_news {
                let worst = self.try_walk(&walk)?;
                game.add_scenario(worst, &mut self.rough);
            }
            if !mixes.paths.is_empty() {
                let (ceiling, reply) = self.adversary.reply(game.mix(&mixes))?;
                has_news |= game.add_scenario(reply, &mut self.rough);
                // No bound passes the ceiling, so more rounds could not close this branch.
                has_news &= ceiling.minus(bound) > self.wanted() - &ceiling;
            }
            if !has_news {
                break;
            }
        }

        let mut parts = Vec::new();
        for half in
            self.halving.halves(&self.adversary.corridor.web, web, &game.mix(&mixes).collect_vec())
        {
            let (costs, rivals) = self.prices(&half, game, &strongest.1);
            let most = self.wanted() + rivals;
            let web = half.restricted(&arcs_within(&mut self.searches, &half, &costs, &most)?);
            let has_path = |place: usize| {
                mixes.paths.get(place) != Some(&0) && web.has_walk(&game.paths[place])
            };
            let game = game.only(has_path, |place| mixes.scenarios.get(place) != Some(&0));
            parts.push(Branch { web, bound: bound.clone(), game });
        }
        Ok(parts)
    }
}
