//! `unused_variables` and `unused_mut`.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Expansion, Span};
use crate::front::resolve::LocalId;
use crate::front::types::Types;
use crate::front::types::tree::{Body, ExprKind, Local, is_built_in_operator};

pub(super) fn check(types: &Types, body: &Body, changed: &FxHashSet<LocalId>, found: &mut Vec<Diagnostic>) {
    let reads = read_counts(body);
    for (id, local) in body.locals.iter_enumerated() {
        if local.is_hidden || local.ident.name.as_str().starts_with('_') {
            continue;
        }
        if reads[id] == 0 && local.ident.name != "self" {
            found.push(unused_variable(local));
        }
        if local.mutable && !changed.contains(&id) {
            found.push(needless_mut(types, local));
        }
    }
}

/// How often each variable is named, other than to be assigned. `count += 1` reads it only to assign it.
pub(super) fn read_counts(body: &Body) -> IndexVec<LocalId, i32> {
    let mut reads = index_vec![0; body.locals.len()];
    for expr in &body.exprs {
        let target = match expr.kind {
            ExprKind::Assign(target, _) => Some(target),
            ExprKind::AssignOp(op, target, value) => {
                is_built_in_operator(op, body.exprs[target].ty, body.exprs[value].ty).then_some(target)
            }
            _ => None,
        };
        match (&expr.kind, target.map(|id| &body.exprs[id].kind)) {
            (ExprKind::Local(local), _) => reads[*local] += 1,
            (_, Some(ExprKind::Local(local))) => reads[*local] -= 1,
            _ => {}
        }
    }
    reads
}

fn unused_variable(local: &Local) -> Diagnostic {
    let (name, span) = (local.ident.name, local.ident.span);
    let warning =
        Diagnostic::warning("unused_variables", format!("`{name}` is never read")).primary(span, "unused");
    match local.is_shorthand {
        _ if span.expansion != Expansion::NONE => warning,
        true => warning.suggest(span.after(), ": _", "ignore the field"),
        false => warning.suggest(span.before(), "_", "if that is meant, start its name with `_`"),
    }
}

fn needless_mut(types: &Types, local: &Local) -> Diagnostic {
    let (span, file) = (local.ident.span, types.sources.file_of(local.ident.span));
    let warning = Diagnostic::warning("unused_mut", format!("`{}` is never changed", local.ident.name))
        .primary(span, "it need not be `mut`");
    match file.text[..(span.start - file.start) as usize].trim_end().strip_suffix("mut") {
        Some(before) if span.expansion == Expansion::NONE => {
            warning.mend(Span::new(file.start + before.len() as u32, span.start), "", "remove the `mut`")
        }
        _ => warning,
    }
}
