//! The answers about one trip, as text and JSON.

use serde_json::json;
use tropath::algebra::Convention;
use tropath::io::quoted;
use tropath::paths::WeightedPath;
use tropath::prelude::*;
use tropath::routes::{Regret, Route, Usage};

use super::{Arguments, Format};
use crate::commands::limit::Limit;
use crate::failure::{Failure, Outcome, unless_stopped};
use crate::output::chance::Chance;
use crate::output::notation::Notation;
use crate::output::show::point_json;
use crate::output::{path, variables};
use crate::session::Session;

/// With more variables, text shows no points.
const FEW_VARIABLES: usize = 10;

/// What all answers about the trip share.
struct TripPrinter<'a> {
    network: &'a Network,
    arguments: &'a Arguments,
    session: &'a Session,
}

pub(super) fn run(
    network: &Network,
    trip: &Trip,
    arguments: &Arguments,
    session: &Session,
) -> Outcome {
    let printer = TripPrinter { network, arguments, session };
    let limit = Limit::new(arguments.limit, "route");
    if arguments.arcs {
        return printer.arcs(trip);
    }
    if arguments.count {
        let count = if arguments.limit.is_some() {
            limit.tally(trip.routes()?)?
        } else {
            trip.count_routes()?
        };
        return arguments.print_count(count, session);
    }
    if arguments.regret {
        session.keep_last_word();
        return printer.regret(&trip.least_regret()?.ok_or_else(|| arguments.no_path())?);
    }
    let mut count = 0;
    let mut print = |path: &WeightedPath<Affine>, route: Option<&Route>, chance: Option<Chance>| {
        count += 1;
        unless_stopped(&session.control)?;
        printer.route(count, path, route, chance)
    };
    if let Some(draws) = arguments.chances.estimate {
        let estimates = trip.estimates(draws.get(), arguments.chances.seed)?.into_iter().map(Ok);
        limit.each(estimates, |(path, estimate)| {
            print(&path, None, Some(Chance::Estimated(estimate)))
        })?;
    } else if arguments.chances.probability {
        limit.each(trip.probabilities()?.into_iter().map(Ok), |(route, share)| {
            print(route.path(), Some(&route), Some(Chance::Exact(share)))
        })?;
    } else {
        limit.each(trip.routes()?, |route| print(route.path(), Some(&route), None))?;
    }
    if count == 0 { Err(arguments.no_path()) } else { Ok(()) }
}

/// How the search for the least regret has ended.
pub(super) fn ending(least: &Regret, session: &Session) -> Outcome {
    let bound = session.exact_notation().number(least.lower_bound());
    if least.is_proved() {
        Ok(())
    } else {
        Err(Failure::Partial(format!("the search was stopped; no path has a regret below {bound}")))
    }
}

impl TripPrinter<'_> {
    fn shows_points(&self) -> bool {
        self.arguments.full || self.network.parameters().dimension() <= FEW_VARIABLES
    }

    fn preamble(&self, notation: Notation) -> String {
        if self.shows_points() {
            return variables::variables(self.network, true, notation);
        }
        let count = self.network.parameters().dimension();
        format!("Points in {count} variables are not shown; --full shows them.\n")
    }

    fn path_text(&self, title: &str, path: &WeightedPath<Affine>, notation: Notation) -> String {
        let length = &self.network.convention().mirror(path.weight().clone());
        let parameters = self.network.parameters();
        let [least, most] =
            [(parameters.minimum(length), "-inf"), (parameters.maximum(length), "inf")]
                .map(|(end, word)| end.map_or(word.into(), |end| notation.number(&end)));
        let range =
            if length.is_constant() { String::new() } else { format!(" in [{least}, {most}]") };
        format!(
            "\n{title}: {}\n  length {}{range}\n",
            path::text(self.network.graph(), path.nodes()),
            notation.of(length)
        )
    }

    fn point_text(&self, words: &str, point: impl FnOnce() -> Point, notation: Notation) -> String {
        let is_shown = self.shows_points() && self.network.parameters().dimension() > 0;
        if is_shown { format!("  {words} {}\n", notation.of(point())) } else { String::new() }
    }

    /// Prints a path. One that was only drawn at random has no `route`, and so no point.
    fn route(
        &self,
        number: usize,
        path: &WeightedPath<Affine>,
        route: Option<&Route>,
        chance: Option<Chance>,
    ) -> Outcome {
        if self.arguments.format == Format::Json {
            let mut json =
                path::with_length(self.network.graph(), path, &self.network.convention());
            for (name, value) in chance.iter().flat_map(Chance::fields) {
                json[name] = value;
            }
            if let Some(route) = route {
                json["point"] = point_json(&route.point());
            }
            return self.session.print(&(json.to_string() + "\n"));
        }
        let notation = self.session.text_notation()?;
        let mut text = if number == 1 && (route.is_some() || self.shows_points()) {
            self.preamble(notation)
        } else {
            String::new()
        };
        text += &self.path_text(&format!("route {number}"), path, notation);
        if let Some(chance) = chance {
            text += &format!("  {}\n", chance.text(notation));
        }
        if let Some(route) = route {
            let is_longest = self.network.convention() == Convention::MaxPlus;
            text += &self.point_text(
                if is_longest { "longest at" } else { "shortest at" },
                || route.point(),
                notation,
            );
        }
        self.session.print(&text)
    }

    fn regret(&self, least: &Regret) -> Outcome {
        let text = if self.arguments.format == Format::Json {
            let mut json =
                path::with_length(self.network.graph(), least.path(), &self.network.convention());
            json["regret"] = least.regret().to_string().into();
            json["lower_bound"] = least.lower_bound().to_string().into();
            json["partial"] = (!least.is_proved()).into();
            json["point"] = point_json(least.point());
            format!("{json}\n")
        } else {
            let notation = self.session.text_notation()?;
            let title = if least.is_proved() { "least regret" } else { "best so far" };
            self.preamble(notation)
                + &self.path_text(title, least.path(), notation)
                + &format!("  regret {}\n", notation.number(least.regret()))
                + &self.point_text("worst at", || least.point().clone(), notation)
        };
        Limit::new(self.arguments.limit, "route")
            .each([Ok(())].into_iter(), |()| self.session.print(&text))?;
        ending(least, self.session)
    }

    fn arcs(&self, trip: &Trip) -> Outcome {
        let graph = self.network.graph();
        let arcs = trip.arcs()?;
        let limit = Limit::new(self.arguments.limit, "arc");
        if self.arguments.count {
            return self.arguments.print_count(limit.tally(arcs.iter().map(Ok))?, self.session);
        }
        if arcs.is_empty() && self.arguments.source != self.arguments.target {
            return Err(self.arguments.no_path());
        }
        limit.each(arcs.into_iter().map(Ok), |(arc, usage)| {
            let [from, to] =
                [graph.arc(arc).tail(), graph.arc(arc).head()].map(|end| graph.name(end));
            let word = if usage == Usage::Always { "always" } else { "sometimes" };
            let json = json!({"from": from, "to": to, "use": word, "arc": arc.index()});
            self.arguments.print(
                format!("{word:9}  {} -> {}\n", quoted(from), quoted(to)),
                &json,
                self.session,
            )
        })
    }
}
