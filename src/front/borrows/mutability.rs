//! Mutability checking: only what may be changed is assigned to or borrowed as `&mut`.

use rustc_hash::FxHashSet;

use super::Subject;
use super::source_place::{Root, SourcePlace};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Expansion, Span};
use crate::front::mir::analysis::access::{Access, AccessKind};
use crate::front::mir::analysis::points::{Point, Points, Visit};
use crate::front::mir::graph::*;
use crate::front::resolve::LocalId;
use crate::front::syntax::ast::Mutability;
use crate::front::types::tree::ExprKind;
use crate::front::types::{Lang, Ty, TyKind};

/// Why a place cannot be changed.
enum Obstacle {
    NotMut(LocalId),
    /// The step of the source place that follows a `&`.
    SharedReference(usize),
    FnClosure,
    Static,
}

/// Adds the variables that need their `mut` to `changed`.
pub(super) fn check(subject: Subject, points: &Points, changed: &mut FxHashSet<LocalId>) -> Vec<Diagnostic> {
    let (graph, mut found, mut reported) = (subject.graph, Vec::new(), FxHashSet::default());
    let statements =
        || (0..points.count()).filter_map(|point| Some((point, points.statement(graph, point)?)));
    let declared: FxHashSet<Local> = statements()
        .filter_map(|(_, it)| if let StatementKind::Declare(local) = it.kind { Some(local) } else { None })
        .collect();
    for (point, statement) in statements() {
        // What a closure does to its captures is judged inside it.
        let is_capture = statement
            .definition()
            .is_some_and(|(target, _)| matches!(graph.locals[target.local].role, Role::Capture(_)));
        for access in points.accesses(graph, point) {
            if !matches!(access.kind, AccessKind::Borrow(kind) if kind.mutability() == Mutability::Mutable)
                && access.kind != AccessKind::Assign
            {
                continue;
            }
            let is_tested =
                |it: &Place| it.local == access.place.local && it.steps.starts_with(&access.place.steps);
            let mut guards = graph.guards.iter().filter(|guard| guard.blocks.contains(&points.block(point)));
            if let Some(guard) = guards.find(|guard| guard.tested.iter().any(is_tested)) {
                let (deed, label) = match guard.is_index {
                    true => ("indexed", "an earlier index has been checked against it"),
                    false => ("matched", "inside the `if` of an arm"),
                };
                let message =
                    format!("{} cannot be changed while it is being {deed}", subject.quote(&access.place));
                found.push(Diagnostic::error("E0510", message).primary(access.span, label));
            }
            let source = subject.source_place(&access.place);
            if let (AccessKind::Assign, Root::Variable(variable), []) =
                (access.kind, source.root, &source.steps[..])
            {
                let local = access.place.local;
                let earlier = if declared.contains(&local) {
                    earlier_assignment(graph, points, point, local)
                } else {
                    Some(graph.locals[local].span)
                };
                changed.extend(earlier.map(|_| variable));
                found.extend(
                    earlier
                        .filter(|_| !subject.body.locals[variable].mutable)
                        .map(|first| assigned_twice(subject, variable, first, access.span)),
                );
                continue;
            }
            match obstacle(subject, &access.place, &source, changed) {
                Some(Obstacle::NotMut(_) | Obstacle::SharedReference(_)) if is_capture => {}
                Some(Obstacle::NotMut(variable))
                    if access.kind != AccessKind::Assign && !reported.insert(variable) => {}
                Some(obstacle) => found.push(explain(subject, &access, &source, obstacle)),
                None => {}
            }
        }
    }
    found
}

fn earlier_assignment(graph: &Graph, points: &Points, point: Point, local: Local) -> Option<Span> {
    let before = |point| points.before(graph, point);
    points.search(before(point), before, |point| match points.statement(graph, point) {
        Some(Statement { kind: StatementKind::Declare(declared), .. }) if *declared == local => {
            Visit::TurnBack
        }
        Some(Statement { kind: StatementKind::Assign(place, _), span })
            if place.as_local() == Some(local) =>
        {
            Visit::Found(*span)
        }
        _ => Visit::GoOn,
    })
}

fn obstacle(
    subject: Subject,
    place: &Place,
    source: &SourcePlace,
    changed: &mut FxHashSet<LocalId>,
) -> Option<Obstacle> {
    // Behind a `&mut`, it is enough that nobody else can reach the place.
    let mut needs_mut = true;
    for index in (0..source.steps.len()).rev().filter(|&index| source.steps[index].kind == StepKind::Deref) {
        match source.type_after(index).kind() {
            TyKind::Ref(Mutability::Shared, _) | TyKind::Ptr(Mutability::Shared, _) => {
                return Some(Obstacle::SharedReference(index));
            }
            TyKind::Ptr(..) => return None,
            TyKind::Ref(..) => needs_mut = false,
            _ => {}
        }
    }
    let variable = source.variable().filter(|_| needs_mut);
    changed.extend(variable);
    let declaration = &subject.graph.locals[place.local];
    match (source.root, declaration.role) {
        _ if variable.is_some_and(|variable| !subject.body.locals[variable].mutable) => {
            variable.map(Obstacle::NotMut)
        }
        (Root::Captured(_), _) if matches!(declaration.ty.kind(), TyKind::Ref(Mutability::Shared, _)) => {
            Some(Obstacle::FnClosure)
        }
        (_, Role::Static(item)) if !subject.types.def(item).is_mutable_static() => Some(Obstacle::Static),
        _ => None,
    }
}

fn assigned_twice(subject: Subject, variable: LocalId, first: Span, second: Span) -> Diagnostic {
    let name = subject.body.locals[variable].ident.name;
    let diagnostic = Diagnostic::error("E0384", format!("`{name}` is assigned twice but is not `mut`"));
    let diagnostic = match first == second {
        true => diagnostic.primary(second, "assigned here on each round of the loop"),
        false => diagnostic.primary(second, "assigned again here").secondary(first, "first assigned here"),
    };
    suggest_mut(subject, diagnostic, variable)
}

fn suggest_mut(subject: Subject, diagnostic: Diagnostic, variable: LocalId) -> Diagnostic {
    let span = subject.body.locals[variable].ident.span;
    if span.expansion == Expansion::NONE {
        diagnostic.mend(span.before(), "mut ", "make it mutable")
    } else {
        diagnostic
    }
}

fn explain(subject: Subject, access: &Access, source: &SourcePlace, obstacle: Obstacle) -> Diagnostic {
    let (code, deed, label) = match access.kind {
        AccessKind::Assign => ("E0594", "assigned to", "assigned here"),
        _ => ("E0596", "borrowed as mutable", "this needs to change it"),
    };
    let types = subject.types;
    let start = |reason: String| {
        Diagnostic::error(
            code,
            format!("{} cannot be {deed}, because {reason}", subject.quote(&access.place)),
        )
        .primary(access.span, label)
    };
    match obstacle {
        Obstacle::NotMut(variable) => {
            let name = if source.steps.is_empty() {
                "it".into()
            } else {
                format!("`{}`", subject.body.locals[variable].ident.name)
            };
            suggest_mut(subject, start(format!("{name} is not `mut`")), variable)
        }
        Obstacle::Static => start("it is a static without `mut`".into()),
        Obstacle::FnClosure => {
            start("an `Fn` closure may not change what it captures".into()).help("an `FnMut` may")
        }
        Obstacle::SharedReference(step) => {
            match (subject.overloaded_source(access.place.local).filter(|_| step == 0), source.variable()) {
                (Some((role, owner)), _) => {
                    let missing = if role == Lang::Index { "IndexMut" } else { "DerefMut" };
                    let error = start(format!("`{}` does not implement `{missing}`", types.show(owner)));
                    suggest_get_mut(subject, error, access.span)
                }
                (None, Some(variable)) if step == 0 => {
                    suggest_mutable_reference(subject, start("it lies behind a `&`".into()), variable)
                }
                _ => start("it lies behind a `&`".into()),
            }
        }
    }
}

/// For a parameter written with `&`, suggests `&mut`.
fn suggest_mutable_reference(subject: Subject, diagnostic: Diagnostic, variable: LocalId) -> Diagnostic {
    let (types, ident) = (subject.types, subject.body.locals[variable].ident);
    let parameters =
        types.def(subject.body.owner).function().into_iter().flat_map(|function| &function.parameters);
    let declared = parameters.into_iter().find(|it| matches!(it.pattern.kind, crate::front::syntax::ast::PatternKind::Binding { ident: own, .. } if own.span == ident.span));
    match declared.map(|it| &it.ty.kind) {
        Some(crate::front::syntax::ast::TypeKind::Reference(_, _, pointee))
            if ident.span.expansion == Expansion::NONE =>
        {
            let place = if ident.name == "self" && pointee.span.start <= ident.span.end {
                ident.span
            } else {
                pointee.span
            };
            diagnostic.suggest(place.before(), "mut ", "take a mutable reference")
        }
        _ => diagnostic
            .secondary(ident.span, format!("this is a `{}`", types.show(subject.body.locals[variable].ty))),
    }
}

/// A map cannot be changed through `[..]`. `span` holds the indexing.
fn suggest_get_mut(Subject { types, body, .. }: Subject, diagnostic: Diagnostic, span: Span) -> Diagnostic {
    let is_map = |ty: Ty| {
        ty.as_adt().is_some_and(|(def, _)| matches!(types.def(def).name().as_str(), "HashMap" | "BTreeMap"))
    };
    let indexing = body.exprs.iter().find_map(|expr| match expr.kind {
        ExprKind::Index(map, key)
            if span.start <= expr.span.start && expr.span.end <= span.end && is_map(body.exprs[map].ty) =>
        {
            Some((expr.span, [map, key].map(|part| types.sources.text(body.exprs[part].span))))
        }
        _ => None,
    });
    let Some((whole, [map, key])) = indexing else { return diagnostic };
    let goes_on = matches!(types.sources.text(Span { end: whole.end + 1, ..whole.after() }), "." | "[");
    diagnostic
        .suggest(
            whole,
            format!("{}{map}.get_mut({key}).unwrap()", if goes_on { "" } else { "*" }),
            "change it through `get_mut`",
        )
        .help("for a key that may be new, use `insert` or `entry`")
}
