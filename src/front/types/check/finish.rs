//! Ends inference: gives open types their defaults, and writes the final types into the tree (writeback, or
//! zonking).

use super::course::IndexRule;
use super::draft::Draft;
use super::rules::casts;
use super::{captures, judge, mend};
use crate::base::diagnostic::{Diagnostic, Severity};
use crate::front::types::tree::{Body, ExprKind, Local, Statement};
use crate::front::types::{Contains, Lang, Predicate, Ty, TyKind, Types, exhaustive, map_list};

/// A body whose diagnostics have not been reported yet, as a second attempt may replace it.
pub(super) struct Checked {
    pub body: Body,
    pub index_rule: IndexRule,
    diagnostics: Vec<Diagnostic>,
}

impl Checked {
    /// Reports its diagnostics.
    pub fn publish(mut self, types: &Types) -> Body {
        let is_in_library = types.def(self.body.owner).is_library();
        self.diagnostics.retain(|it| it.severity == Severity::Error || !is_in_library);
        self.diagnostics.into_iter().for_each(|diagnostic| types.report(diagnostic));
        self.body
    }
}

/// Each step needs the types that the ones before it have settled.
pub(super) fn finish(mut draft: Draft) -> Checked {
    draft.infer.apply_fallbacks(draft.types.resolver.edition_of(draft.tree.owner));
    casts::settle_all(&mut draft);
    let oversize = |local: &Local| draft.infer.resolve(local.ty).oversize(local.ident.span);
    if let Some(error) = draft.tree.locals.iter().find_map(oversize) {
        draft.tree.has_errors = true;
        return Checked { body: draft.tree, index_rule: draft.index_rule, diagnostics: vec![error] };
    }
    captures::analyse(&mut draft.tree, &mut draft.infer);
    draft.infer.solve();
    write_types(&mut draft);
    if !draft.is_wrong() {
        let open = open_type(&draft).map(|error| mend::suggest_result_of_call(&draft, error));
        draft.infer.diagnostics.extend(open);
    }
    if !draft.is_wrong() {
        judge::judge(&mut draft);
    }
    if !draft.is_wrong() {
        let found = exhaustive::check_patterns(draft.types, &mut draft.tree);
        draft.infer.diagnostics.extend(found);
    }
    draft.tree.has_errors = draft.is_wrong();
    Checked { body: draft.tree, index_rule: draft.index_rule, diagnostics: draft.infer.diagnostics }
}

fn write_types(Draft { tree, infer, .. }: &mut Draft) {
    let mut has_errors = false;
    let mut resolved = rustc_hash::FxHashMap::default();
    let mut write = |ty: &mut Ty| {
        if ty.contains(Contains::VARS) {
            *ty = *resolved.entry(*ty).or_insert_with(|| infer.resolve(*ty));
        }
        has_errors |= ty.contains(Contains::ERRORS);
    };
    for expr in &mut tree.exprs {
        write(&mut expr.ty);
        expr.annotation.iter_mut().for_each(|it| write(&mut it.ty));
        match &mut expr.kind {
            ExprKind::Const(_, arguments) => *arguments = map_list(arguments, |ty| infer.resolve(ty)),
            ExprKind::Block { statements, .. } => statements.iter_mut().for_each(|statement| {
                if let Statement::Let { annotation: Some(annotation), .. } = statement {
                    write(&mut annotation.ty);
                }
            }),
            _ => {}
        }
    }
    for closure in &mut tree.closures {
        write(&mut closure.ty);
        closure.annotations.iter_mut().flatten().for_each(|it| write(&mut it.ty));
        let places = closure.captures.iter_mut().chain(&mut closure.matched);
        places.flat_map(|capture| &mut capture.path).for_each(|step| write(&mut step.1));
    }
    for pattern in &mut tree.patterns {
        write(&mut pattern.ty);
        pattern.annotation.iter_mut().for_each(|it| write(&mut it.ty));
    }
    tree.locals.iter_mut().for_each(|local| write(&mut local.ty));
    tree.hidden.iter_mut().chain([&mut tree.result]).for_each(write);
    tree.has_errors |= has_errors;
}

/// The error for the first type that nothing has decided.
fn open_type(draft: &Draft) -> Option<Diagnostic> {
    let (types, tree) = (draft.types, &draft.tree);
    let is_open = |ty: Ty| ty.contains(Contains::VARS);
    let is_telling = |predicate: Predicate| match predicate {
        Predicate::Trait(bound) => types.role(bound.def) != Some(Lang::Sized),
        _ => true,
    };
    let undecided = draft
        .infer
        .undecided()
        .filter(|it| is_telling(it.predicate))
        .min_by_key(|it| (it.span.start, it.predicate.as_trait().is_some()));
    let local = tree.locals.iter().find(|local| is_open(local.ty) && !local.is_hidden);
    let expr = tree.exprs.iter().find(|expr| match expr.kind {
        ExprKind::Const(_, arguments) => arguments.iter().copied().any(is_open),
        _ => is_open(expr.ty),
    });
    let pattern = || tree.patterns.iter().find(|pattern| is_open(pattern.ty)).map(|it| it.span);
    let span = local
        .map(|it| it.ident.span)
        .or(undecided.map(|it| it.span))
        .or(expr.map(|it| it.span))
        .or_else(pattern)?;
    let names_no_impl = expr.is_some_and(|expr| match *expr.ty.kind() {
        TyKind::FnItem(item, [subject, ..])
            if types.trait_of_member(item).is_some() && subject.is_unknown() =>
        {
            !types.def(item).function().is_some_and(|function| function.has_self)
        }
        _ => matches!(expr.kind, ExprKind::Const(..)),
    });
    let code = match undecided.map(|it| it.predicate) {
        Some(_) if names_no_impl => "E0790",
        Some(Predicate::Trait(_)) => "E0283",
        Some(_) => "E0284",
        None => "E0282",
    };
    Some(match local.filter(|_| !names_no_impl) {
        Some(local) => {
            Diagnostic::error(code, format!("the type of `{}` cannot be inferred", local.ident.name))
                .primary(span, format!("so far it is `{}`", types.show(local.ty)))
                .help(format!("write it out, as in `let {}: Type`", local.ident.name))
        }
        None => Diagnostic::error(code, "a type here cannot be inferred")
            .primary(undecided.map_or(span, |it| it.span), "more than one would do")
            .help("name it, as in `function::<Type>(..)` or `Type::function(..)`"),
    })
}
