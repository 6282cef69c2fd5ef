//! Const checking: a constant or a `const fn` may do only what can be done at compile time.

use super::Subject;
use crate::base::diagnostic::Diagnostic;
use crate::front::mir;
use crate::front::mir::analysis::idle_drops::without_idle_drops;
use crate::front::mir::graph::*;
use crate::front::resolve::DefKind;
use crate::front::syntax::ast::Mutability;
use crate::front::types::tree::Body;
use crate::front::types::{TyKind, Types};

/// Needs the drops elaborated, as only one that remains runs any code.
pub(super) fn check(subject: Subject) -> Vec<Diagnostic> {
    let Subject { types, body, graph } = subject;
    let owner = types.def(body.owner);
    if owner.is_library()
        || graph.closure.is_some()
        || !(body.is_constant || owner.function().is_some_and(|function| function.is_const))
    {
        return Vec::new();
    }
    faults(subject)
}

/// The same for each `const` block of a body that is no constant itself.
pub(super) fn check_blocks(types: &Types, body: &Body) -> Vec<Diagnostic> {
    let check = |block| {
        let graph = &mir::finished_graph(types, body, mir::Part::Constant(block));
        faults(Subject { types, body, graph })
    };
    mir::constant_blocks(body).filter(|_| !body.is_constant).flat_map(check).collect()
}

fn faults(subject: Subject) -> Vec<Diagnostic> {
    without_idle_drops(subject.types, subject.graph).into_iter().filter_map(|it| fault(subject, it)).collect()
}

fn fault(Subject { types, body, graph }: Subject, statement: &Statement) -> Option<Diagnostic> {
    let is_changing = |operand: &Operand| {
        let role = operand.place().map(|place| graph.locals[place.local].role);
        matches!(role, Some(Role::Static(item)) if types.def(item).is_mutable_static())
            && matches!(types.def(body.owner).kind, DefKind::Const(_))
    };
    let (code, message, span) = match (&statement.kind, statement.definition().map(|(_, rvalue)| rvalue)) {
        (StatementKind::Drop(place), _) => (
            "E0493",
            format!("a `{}` cannot be dropped at compile time", types.show(graph.type_of(place))),
            graph.locals[place.local].span,
        ),
        (_, Some(Rvalue::Successor(_))) => {
            ("E0658", "`for` cannot run at compile time, but `while` can".into(), statement.span)
        }
        (_, Some(rvalue)) if needs_numeric_address(graph, rvalue, statement) => {
            let diagnostic = Diagnostic::uncoded(
                "no address is known at compile time, to be compared or cast to a number",
            );
            return Some(diagnostic.primary(statement.span, "not allowed in a constant"));
        }
        (_, Some(rvalue)) if let Some(read) = rvalue.operands().into_iter().find(|it| is_changing(it)) => {
            ("E0080", "a constant cannot read a `static mut`".into(), read.span)
        }
        (_, Some(Rvalue::Call(callee, _))) => match *graph.operand_type(callee).kind() {
            TyKind::FnItem(item, _) => {
                let def = types.def(item);
                let is_part_of_panic =
                    def.is_library() && ["panic", "formatted"].contains(&def.name().as_str());
                (def.function().is_some_and(|function| !function.is_const) && !is_part_of_panic)
                    .then_some(())?;
                (
                    "E0015",
                    format!("`{}` is not a `const fn`, so it cannot be called at compile time", def.name()),
                    statement.span,
                )
            }
            _ => ("E0015", "a function pointer cannot be called at compile time".into(), statement.span),
        },
        (_, Some(Rvalue::Borrow(kind, place)))
            if graph.locals[place.local].role == Role::Lasting
                && !types.def(body.owner).is_mutable_static()
                && place.steps.iter().all(|it| it.kind != StepKind::Deref) =>
        {
            match kind.mutability() {
                Mutability::Mutable => ("E0764", "a constant cannot hold a `&mut`".into(), statement.span),
                Mutability::Shared => {
                    let ty = graph.type_of(place);
                    (!ty.contains(crate::front::types::Contains::PARAMS)
                        && types.has_interior_mutability(types.environment(body.owner), ty))
                    .then_some(())?;
                    ("E0492", "a constant cannot refer to something that can change".into(), statement.span)
                }
            }
        }
        _ => return None,
    };
    Some(Diagnostic::error(code, message).primary(span, "not allowed in a constant"))
}

fn needs_numeric_address(graph: &Graph, rvalue: &Rvalue, statement: &Statement) -> bool {
    let gives_number = || statement.definition().is_some_and(|(place, _)| graph.type_of(place).is_integer());
    match rvalue {
        Rvalue::Binary(_, left, _) => graph.operand_type(left).is_address(),
        Rvalue::Cast(operand) => graph.operand_type(operand).is_address() && gives_number(),
        _ => false,
    }
}
