//! Rewrites the MIR of the `main` that holds all entries, so that it starts at the newest one and keeps its
//! variables in globals.

use super::extend::KEPT_MARK;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::mir::analysis::points::{Point, Points, Visit};
use crate::front::mir::analysis::usage::Usage;
use crate::front::mir::graph::*;
use crate::front::types::Types;

/// `start` is the span of the statement that opens the newest entry.
pub(super) fn resume_at(types: &Types, graph: &mut Graph, start: Span) {
    let points = Points::of(graph);
    let is_start = |&point: &Point| points.statement(graph, point).is_some_and(|it| it.span == start);
    let mut statements = Vec::new();
    let mut exit = (Exit::Return, start);
    // It is out of reach only if an earlier entry has ended the program.
    if let Some(point) = (0..points.count()).find(is_start) {
        statements = restored_flags(graph, &points, point);
        let id = points.block(point);
        let block = &mut graph.blocks[id];
        statements.extend(block.statements.split_off(point - points.first(id)));
        exit = (std::mem::replace(&mut block.exit, Exit::Unreachable), block.exit_span);
    }
    let entry = &mut graph.blocks[BlockId::ENTRY];
    (entry.statements, (entry.exit, entry.exit_span)) = (statements, exit);
    keep_in_globals(types, graph);
}

/// Drop flags do not outlast an entry. A value that may have been moved by now is taken to be gone.
fn restored_flags(graph: &Graph, points: &Points, start: Point) -> Vec<Statement> {
    let restore = |flag: Local| {
        let look = |point| match points.statement(graph, point).and_then(Statement::definition) {
            Some((place, value)) if place.local == flag && is_false(value) => Visit::Found(()),
            Some((place, _)) if place.local == flag => Visit::TurnBack,
            _ => Visit::GoOn,
        };
        let is_full = points.search([start], |point| points.before(graph, point), look).is_none();
        Statement::set_flag(flag, is_full, graph.locals[flag].span)
    };
    graph.locals.indices().filter(|&local| graph.locals[local].role == Role::DropFlag).map(restore).collect()
}

fn is_false(value: &Rvalue) -> bool {
    let Rvalue::Use(Operand { kind: OperandKind::Constant(constant), .. }) = value else { return false };
    matches!(constant.kind, ConstantKind::Bits(0))
}

fn keep_in_globals(types: &Types, graph: &mut Graph) {
    let usage = Usage::of(types, graph);
    for (local, declared) in graph.locals.iter_mut_enumerated() {
        declared.role = match declared.role {
            // Variables are numbered in the order of the text, so each keeps its number in later entries.
            Role::Variable(id, name) if !name.as_str().starts_with('<') => {
                Role::Global(Symbol::new(&format!("{name}{KEPT_MARK}{}", id.index())))
            }
            // A variable may point to it.
            Role::Variable(..) | Role::Temporary if usage.locals[local].is_addressed => Role::Lasting,
            role => role,
        };
    }
}
