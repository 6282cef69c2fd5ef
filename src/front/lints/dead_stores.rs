//! `unused_assignments`: a value that is assigned to a variable and never read.

use super::liveness::Liveness;
use super::variables;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::mir::graph::{Graph, Local, Role, Statement, StatementKind};
use crate::front::types::Types;
use crate::front::types::tree::Body;

pub(super) fn check(types: &Types, body: &Body, graph: &Graph, found: &mut Vec<Diagnostic>) {
    let variable = |local: Local| match graph.locals[local].role {
        Role::Variable(id, name) if !body.locals[id].is_hidden && !name.as_str().starts_with('_') => Some(id),
        _ => None,
    };
    let assignments =
        graph.blocks.iter().flat_map(|block| &block.statements).filter_map(|it| match &it.kind {
            StatementKind::Assign(place, _) => Some((place.local, it)),
            _ => None,
        });
    let assignments: Vec<(Local, &Statement)> = assignments.filter(|it| variable(it.0).is_some()).collect();
    if assignments.is_empty() {
        return;
    }
    let mut warn = |local: Local, span: Span, how: &str| {
        let name = body.locals[variable(local).expect("only variables are followed")].ident.name;
        let warning = Diagnostic::warning(
            "unused_assignments",
            format!("the value that is {how} `{name}` is never read"),
        );
        found.push(warning.primary(span, "it is overwritten or dropped first"));
    };
    // A variable that nothing reads has a warning of its own, which covers the value that it starts with.
    let reads = variables::read_counts(body);
    let (unread, read): (Vec<_>, Vec<_>) =
        assignments.into_iter().partition(|it| variable(it.0).is_some_and(|id| reads[id] == 0));
    unread.into_iter().for_each(|(local, statement)| warn(local, statement.span, "assigned to"));

    let mut followed: Vec<Local> = read.into_iter().map(|it| it.0).collect();
    followed.sort();
    followed.dedup();
    let order = graph.reverse_postorder();
    let liveness = Liveness::of(graph, &followed, &order);
    for &parameter in followed.iter().filter(|it| it.index() <= graph.parameter_count) {
        if !liveness.is_live_at_start(parameter) {
            warn(parameter, graph.locals[parameter].span, "passed as");
        }
    }
    for id in order {
        liveness.walk(&graph.blocks[id], |statement| {
            let (place, _) = statement.definition().expect("a store is a definition");
            // A destructor may read the parts of a value.
            let may_be_dropped =
                || types.needs_drop(types.environment(graph.owner), graph.locals[place.local].ty);
            if place.steps.is_empty() || !may_be_dropped() {
                warn(place.local, statement.span, "assigned to");
            }
        });
    }
}
