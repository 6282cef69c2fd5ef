//! Variables that are never read, `mut` that is not needed, and results that are thrown away.

use index_vec::index_vec;
use rustc_hash::FxHashSet;

use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Expansion, Span};
use crate::front::resolve::LocalId;
use crate::front::types::tree::{Body, ExprId, ExprKind, Local, Statement};
use crate::front::types::{Lang, TyKind, Types};

pub(super) fn check(types: &Types, body: &Body, changed: &FxHashSet<LocalId>) {
    let mut reads = index_vec![0; body.locals.len()];
    for expr in &body.exprs {
        match &expr.kind {
            ExprKind::Local(local) => reads[*local] += 1,
            ExprKind::Assign(target, _) if let ExprKind::Local(local) = body.exprs[*target].kind => {
                reads[local] -= 1
            }
            ExprKind::Block { statements, .. } => {
                let discarded = statements
                    .iter()
                    .filter_map(|it| if let Statement::Expr(expr) = it { Some(*expr) } else { None });
                discarded
                    .filter_map(|expr| ignored_result(types, body, expr))
                    .for_each(|warning| types.report(warning));
            }
            _ => {}
        }
    }
    for (id, local) in body
        .locals
        .iter_enumerated()
        .filter(|(_, local)| !local.is_hidden && !local.ident.name.as_str().starts_with('_'))
    {
        if reads[id] == 0 && local.ident.name != "self" {
            types.report(unused_variable(local));
        }
        if local.mutable && !changed.contains(&id) {
            types.report(needless_mut(types, local));
        }
    }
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
            warning.suggest(Span::new(file.start + before.len() as u32, span.start), "", "remove the `mut`")
        }
        _ => warning,
    }
}

fn ignored_result(types: &Types, body: &Body, id: ExprId) -> Option<Diagnostic> {
    let expr = &body.exprs[id];
    let is_marked = |item| types.def(item).attribute("must_use").is_some();
    let callee = match expr.kind {
        ExprKind::Call(callee, _) if let TyKind::FnItem(item, _) = *body.exprs[callee].ty.kind() => {
            Some(item)
        }
        _ => None,
    };
    let message = match expr.ty.as_adt() {
        Some((def, _)) if types.role(def) == Some(Lang::Result) => {
            "this `Result` may be an error, which is ignored"
        }
        adt if adt.is_some_and(|(def, _)| is_marked(def)) || callee.is_some_and(is_marked) => {
            "this value should be used"
        }
        _ => return None,
    };
    let span = types.sources.outermost_call_site(expr.span);
    Some(Diagnostic::warning("unused_must_use", message).primary(span, "thrown away").suggest(
        span.before(),
        "let _ = ",
        "if that is meant, say so",
    ))
}
