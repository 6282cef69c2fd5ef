//! `unconditional_recursion`: a function in which every path leads to a call of itself.

use index_vec::index_vec;

use crate::base::diagnostic::Diagnostic;
use crate::front::mir::graph::{Block, BlockId, Graph, OperandKind, Rvalue};
use crate::front::types::{Ty, TyKind, Types};

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Unseen,
    Open,
    Done,
}

pub(super) fn check(types: &Types, graph: &Graph) -> Option<Diagnostic> {
    let function = types.def(graph.owner).function().filter(|_| graph.closure.is_none())?;
    let own_call = |block: &Block| {
        block.statements.iter().find_map(|statement| match statement.definition()? {
            (_, Rvalue::Call(callee, _)) if let OperandKind::Constant(callee) = &callee.kind => {
                is_itself(types, graph, callee.ty).then_some(statement.span)
            }
            _ => None,
        })
    };
    let (mut visits, mut calls) = (index_vec![Visit::Unseen; graph.blocks.len()], Vec::new());
    let mut waiting = vec![(BlockId::ENTRY, Visit::Open)];
    // A depth-first search, which gives up at a way out or at a loop that avoids the calls.
    while let Some((id, visit)) = waiting.pop() {
        match (visits[id], visit) {
            (Visit::Open, Visit::Open) => return None,
            (Visit::Done, _) => continue,
            _ => visits[id] = visit,
        }
        if visit == Visit::Done {
            continue;
        }
        waiting.push((id, Visit::Done));
        match (own_call(&graph.blocks[id]), graph.blocks[id].exit.successors()) {
            (Some(call), _) => calls.push(call),
            (None, next) if next.is_empty() => return None,
            (None, next) => waiting.extend(next.into_iter().map(|id| (id, Visit::Open))),
        }
    }
    let message = format!("`{}` cannot return without calling itself", types.def(graph.owner).name());
    let warning = Diagnostic::warning("unconditional_recursion", message)
        .primary(function.signature_span, "it has no base case");
    Some(calls.into_iter().fold(warning, |warning, call| warning.secondary(call, "it calls itself here")))
}

/// A member of a trait's impl is called by the trait's name for it.
fn is_itself(types: &Types, graph: &Graph, callee: Ty) -> bool {
    let TyKind::FnItem(item, arguments) = *callee.kind() else { return false };
    let Some(of_trait) = types.trait_of_member(item) else { return item == graph.owner };
    let holder = types.container(graph.owner);
    let own = match holder.and_then(|holder| types.impl_trait(holder)) {
        _ if types.def(item).name() != types.def(graph.owner).name() => return false,
        Some(bound) if bound.def == of_trait => bound.arguments,
        _ if holder == Some(of_trait) => types.generics(of_trait).identity,
        _ => return false,
    };
    own.iter().zip(arguments).all(|(own, given)| own.erase() == given.erase())
}
