//! `tropath routes --pareto`.

use itertools::Itertools;
use tropath::paths::Criteria;

use super::Arguments;
use crate::commands::limit::Limit;
use crate::commands::load;
use crate::failure::{Outcome, unless_stopped};
use crate::output::path;
use crate::session::Session;

pub(super) fn run(costs: &str, arguments: &Arguments, session: &Session) -> Outcome {
    let costs = split_costs(costs);
    let input = &arguments.input;
    let reader = load::reader(input, session);
    let graph = load::file(&input.file, session, |bytes| reader.costs(bytes, &costs))?;
    let front =
        Criteria::new(&graph)?.front(&arguments.source, &arguments.target, &session.control)?;
    let limit = Limit::new(arguments.limit, "route");
    if arguments.count {
        return arguments.print_count(limit.tally(front.iter().map(Ok))?, session);
    }
    if front.is_empty() {
        return Err(arguments.no_path());
    }
    let notation = arguments.notation(session)?;
    limit.each(front.iter().map(Ok), |route| {
        unless_stopped(&session.control)?;
        let named = costs
            .iter()
            .zip(route.weight())
            .map(|(name, cost)| format!("{name} {}", notation.number(cost)));
        let text = format!("{}: {}\n", named.format(", "), path::text(&graph, route.nodes()));
        let mut json = path::fields(&graph, route);
        json["costs"] = route.weight().iter().map(ToString::to_string).collect();
        arguments.print(text, &json, session)
    })
}

/// Splits at the commas outside parentheses.
fn split_costs(costs: &str) -> Vec<&str> {
    let mut depth = 0;
    let ends_cost = |c| {
        match c {
            '(' => depth += 1,
            ')' => depth -= 1,
            _ => {}
        }
        c == ',' && depth == 0
    };
    costs.split(ends_cost).map(str::trim).collect()
}
