//! `value?`, which becomes a `match` that returns early.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::types::check::draft::Draft;
use crate::front::types::check::mend;
use crate::front::types::infer::Cause;
use crate::front::types::tree::{Arm, ExprId, ExprKind, MatchOrigin, PatternId, PatternKind};
use crate::front::types::{Lang, Predicate, Ty};

/// The arm that leaves the function, and the variant and type of the value that goes on.
struct Split {
    scrutinee: ExprId,
    failure: PatternId,
    returned: ExprId,
    success: (u32, Ty),
}

/// `result` is the type that the function returns, or `None` in a constant.
pub(crate) fn question_mark(draft: &mut Draft, operand: ExprId, result: Option<Ty>, span: Span) -> ExprId {
    let mark = Span { start: span.end.saturating_sub(1).max(span.start), ..span };
    let Some(result) = result else {
        return draft.fail(
            Diagnostic::error("E0572", "there is no function for `?` to return from")
                .primary(mark, "inside a constant"),
        );
    };
    let ty = draft.infer.learn(draft.ty(operand));
    if ty == Ty::ERROR {
        return operand;
    }
    let split = match ty.as_adt().and_then(|(def, _)| draft.types.role(def)) {
        Some(kind @ (Lang::Option | Lang::Result)) => split_directly(draft, operand, kind, result, mark),
        _ => split_by_trait(draft, operand, result, mark),
    };
    let Some(Split { scrutinee, failure, returned, success: (variant, ty) }) = split else {
        return draft.error(span);
    };
    // Nothing else decides the type of `Err(error)?;`.
    if draft.infer.shallow(ty).is_unknown() {
        draft.infer.fall_back(ty, Ty::UNIT);
    }
    let (binding, value) = draft.hidden_variable("<value>", ty, span);
    let success =
        draft.add_pattern(PatternKind::Variant(variant, vec![(0, binding)]), draft.ty(scrutinee), span);
    let leave = draft.add(ExprKind::Return(Some(returned)), Ty::NEVER, span);
    let arms = vec![
        Arm { pattern: success, guard: None, body: value },
        Arm { pattern: failure, guard: None, body: leave },
    ];
    draft.add(ExprKind::Match { scrutinee, arms, origin: MatchOrigin::Try }, ty, span)
}

/// `None => return None`, or `Err(error) => return Err(From::from(error))`.
fn split_directly(draft: &mut Draft, operand: ExprId, kind: Lang, result: Ty, mark: Span) -> Option<Split> {
    let (ty, def) = (draft.ty(operand), draft.types.lang(kind));
    let outer = draft.infer.solver.fresh_arguments(def, &[]);
    if !draft.infer.unify(result, Ty::adt(def, outer)) {
        let (name, result) = (kind.name(), draft.show(result));
        let diagnostic = Diagnostic::error(
            "E0277",
            format!("`?` on this `{name}` needs a function that returns `{name}`"),
        );
        let diagnostic = diagnostic.primary(mark, format!("but this one returns `{result}`"));
        draft.report(if kind == Lang::Result {
            mend::suggest_returning_errors(draft, diagnostic)
        } else {
            diagnostic
        });
        return None;
    }
    let (variant, patterns, fields) = match *ty.children() {
        [_, error] => {
            let (binding, value) = draft.hidden_variable("<error>", error, mark);
            draft.infer.require_trait(Lang::From, &[outer[1], error], mark, Cause::QuestionMark);
            let converted = match draft.infer.resolve(outer[1]) == draft.infer.resolve(error) {
                true => value,
                false => draft.library_call(
                    draft.types.lang_member(Lang::From, "from"),
                    &[outer[1], error],
                    vec![value],
                    outer[1],
                    mark,
                ),
            };
            (1, vec![(0, binding)], vec![(0, converted)])
        }
        _ => (0, Vec::new(), Vec::new()),
    };
    Some(Split {
        scrutinee: operand,
        failure: draft.add_pattern(PatternKind::Variant(variant, patterns), ty, mark),
        returned: draft.add(ExprKind::Aggregate { variant, fields, base: None }, result, mark),
        success: (1 - variant, ty.children()[0]),
    })
}

/// `Break(residual) => return FromResidual::from_residual(residual)`, on `Try::branch(operand)`.
fn split_by_trait(draft: &mut Draft, operand: ExprId, result: Ty, mark: Span) -> Option<Split> {
    let (types, ty) = (draft.types, draft.ty(operand));
    if !draft.infer.solver.may_hold(&[Predicate::Trait(types.bound(Lang::Try, &[ty]))]) {
        let diagnostic = Diagnostic::error("E0277", "`?` works on a `Result` or an `Option`");
        draft.report(diagnostic.primary(draft.span(operand), format!("this is `{}`", draft.show(ty))));
        return None;
    }
    let [output, residual] = ["Output", "Residual"]
        .map(|name| draft.infer.normalize(types.projection(Lang::Try, name, &[ty]), mark));
    draft.infer.require_trait(Lang::FromResidual, &[result, residual], mark, Cause::QuestionMark);
    let flow = Ty::adt(types.lang(Lang::ControlFlow), &[residual, output]);
    let variants = &types.adt(types.lang(Lang::ControlFlow)).variants;
    let leaving = u32::from(variants[1].name == "Break");
    let (binding, value) = draft.hidden_variable("<residual>", residual, mark);
    let convert = types.lang_member(Lang::FromResidual, "from_residual");
    Some(Split {
        scrutinee: draft.library_call(
            types.lang_member(Lang::Try, "branch"),
            &[ty],
            vec![operand],
            flow,
            mark,
        ),
        failure: draft.add_pattern(PatternKind::Variant(leaving, vec![(0, binding)]), flow, mark),
        returned: draft.library_call(convert, &[result, residual], vec![value], result, mark),
        success: (1 - leaving, output),
    })
}
