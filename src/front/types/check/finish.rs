//! Ends inference: gives open types their defaults, writes the final types into the tree, and makes the
//! checks that had to wait for them.

use super::course::IndexRule;
use super::{Cause, Checker, captures, casts, literals, operators};
use crate::base::diagnostic::{Diagnostic, Severity};
use crate::base::source::Span;
use crate::front::syntax::ast::UnaryOp;
use crate::front::types::tree::*;
use crate::front::types::{ClosureParts, Contains, Lang, Predicate, Ty, TyKind, Types, exhaustive, map_list};

/// A body whose diagnostics have not been reported yet, as a second attempt may replace it.
pub(super) struct Checked {
    pub body: Body,
    pub index_rule: IndexRule,
    diagnostics: Vec<Diagnostic>,
}

impl Checked {
    pub fn publish(mut self, types: &Types) -> Body {
        let is_in_library = types.def(self.body.owner).is_library;
        self.diagnostics.retain(|it| it.severity == Severity::Error || !is_in_library);
        self.diagnostics.into_iter().for_each(|diagnostic| types.report(diagnostic));
        self.body
    }
}

pub(super) fn finish(mut checker: Checker) -> Checked {
    checker.settle_open_casts();
    checker.infer.apply_fallbacks();
    checker.settle_open_casts();
    checker.refuse_open_casts();
    let oversize = |local: &Local| checker.infer.resolve(local.ty).oversize(local.ident.span);
    if let Some(error) = checker.tree.locals.iter().find_map(oversize) {
        checker.tree.has_errors = true;
        return Checked { body: checker.tree, index_rule: checker.index_rule, diagnostics: vec![error] };
    }
    captures::analyse(&mut checker.tree, &mut checker.infer);
    checker.infer.solve();
    write_types(&mut checker);
    if !is_wrong(&checker) {
        let open = open_type(&checker);
        checker.infer.diagnostics.extend(open);
    }
    if !is_wrong(&checker) {
        checker.tree.exprs.indices().for_each(|expr| judge_expr(&mut checker, expr));
        judge_locals(&mut checker);
        checker.infer.solve();
    }
    if !is_wrong(&checker) {
        let found = exhaustive::check_patterns(checker.types, &mut checker.tree);
        checker.infer.diagnostics.extend(found);
    }
    checker.tree.has_errors = is_wrong(&checker);
    Checked { body: checker.tree, index_rule: checker.index_rule, diagnostics: checker.infer.diagnostics }
}

fn is_wrong(checker: &Checker) -> bool {
    checker.tree.has_errors
        || checker.types.diagnostics.error_count() > checker.errors_at_start
        || checker.infer.diagnostics.iter().any(|it| it.severity == Severity::Error)
}

fn write_types(Checker { tree, infer, .. }: &mut Checker) {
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
        match &mut expr.kind {
            ExprKind::Const(_, arguments) => *arguments = map_list(arguments, |ty| infer.resolve(ty)),
            ExprKind::Block { statements, .. } => statements.iter_mut().for_each(|statement| {
                if let Statement::Let { annotation: Some((ty, _)), .. } = statement {
                    write(ty);
                }
            }),
            _ => {}
        }
    }
    for closure in &mut tree.closures {
        write(&mut closure.ty);
        closure.captures.iter_mut().flat_map(|capture| &mut capture.path).for_each(|step| write(&mut step.1));
    }
    tree.patterns.iter_mut().for_each(|pattern| write(&mut pattern.ty));
    tree.locals.iter_mut().for_each(|local| write(&mut local.ty));
    tree.hidden.iter_mut().chain([&mut tree.result]).for_each(write);
    tree.has_errors |= has_errors;
}

/// The error for the first type that nothing has decided.
fn open_type(checker: &Checker) -> Option<Diagnostic> {
    let (types, tree) = (checker.types, &checker.tree);
    let is_open = |ty: Ty| ty.contains(Contains::VARS);
    let is_telling = |predicate: Predicate| match predicate {
        Predicate::Trait(bound) => types.role(bound.def) != Some(Lang::Sized),
        _ => true,
    };
    let undecided = checker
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

fn judge_expr(checker: &mut Checker, id: ExprId) {
    let (types, &Expr { ref kind, ty, span }) = (checker.types, &checker.tree.exprs[id]);
    let diagnostic = match *kind {
        ExprKind::Literal(Literal::Int { negative: true, .. }) | ExprKind::Unary(UnaryOp::Neg, _)
            if let Some(diagnostic) = operators::negated_unsigned("E0277", ty, span) =>
        {
            Some(diagnostic)
        }
        ExprKind::Literal(ref literal) => literals::out_of_range(literal, ty, types.target, span),
        ExprKind::Cast(operand) => casts::invalid_cast(types, checker.ty(operand), ty, span),
        ExprKind::Index(base, index) if is_built_in_index(checker.ty(base), checker.ty(index)) => {
            return checker.judge_index(index);
        }
        ExprKind::Call(_, ref arguments) => {
            arguments.iter().find(|&&it| types.unsized_end(checker.ty(it)).is_some()).map(|&it| {
                let message =
                    format!("a `{}` cannot be moved, as its size is not known", types.show(checker.ty(it)));
                Diagnostic::error("E0161", message).primary(checker.span(it), "pass a reference or a `Box`")
            })
        }
        ExprKind::Borrow(BorrowKind::Raw(_), place) if !checker.tree.is_place(place) => Some(
            Diagnostic::error("E0745", "a temporary value has no address to take")
                .primary(span, "put it in a variable first"),
        ),
        ExprKind::Aggregate { .. }
            if ty
                .as_adt()
                .is_some_and(|(def, arguments)| !arguments.is_empty() && types.grows_for_ever(def)) =>
        {
            Some(
                Diagnostic::error(
                    "E0320",
                    format!("dropping a `{}` would need code for ever larger types", types.show(ty)),
                )
                .primary(span, "made here"),
            )
        }
        ExprKind::Repeat(value) => {
            let is_constant =
                matches!(checker.tree.exprs[value].kind, ExprKind::Const(..) | ExprKind::ConstBlock(_));
            if !is_constant
                && ty.children()[1].as_const().is_none_or(|count| count > 1)
                && !checker.ty(value).is_trivially_copy()
            {
                checker.infer.require_trait(
                    Lang::Copy,
                    &[checker.ty(value)],
                    checker.span(value),
                    Cause::Bound(None),
                );
            }
            None
        }
        ExprKind::Coerce(Coercion::FunctionPointer, value) => match *checker.ty(value).kind() {
            TyKind::Closure(_, parts) if ClosureParts::of(parts).captures != Ty::UNIT => Some(
                Diagnostic::error("E0308", "a closure that captures variables is not a `fn` pointer")
                    .primary(span, "it uses variables from around it")
                    .help("take an `impl Fn(..)` or a `Box<dyn Fn(..)>` instead"),
            ),
            _ => None,
        },
        _ => None,
    };
    checker.infer.diagnostics.extend(diagnostic);
}

fn judge_locals(checker: &mut Checker) {
    let may_lack_size = |ty: Ty| {
        matches!(ty.kind(), TyKind::Param(..) | TyKind::Projection(..))
            || checker.types.unsized_end(ty).is_some()
    };
    let doubtful =
        checker.tree.locals.iter().filter(|local| !checker.in_library() && may_lack_size(local.ty));
    for (ty, span) in doubtful.map(|local| (local.ty, local.ident.span)).collect::<Vec<(Ty, Span)>>() {
        checker.infer.require_trait(Lang::Sized, &[ty], span, Cause::Bound(None));
    }
}
