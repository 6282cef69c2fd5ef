//! `value?`, which becomes a `match` that returns early.

use super::coerce::Merge;
use super::{Cause, Checker, Expect};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::ast;
use crate::front::types::tree::{Arm, ExprId, ExprKind, MatchOrigin, PatternId, PatternKind};
use crate::front::types::{Lang, Predicate, Ty};

/// The arm that leaves the function, and the variant and type of the value that goes on.
struct Split {
    scrutinee: ExprId,
    failure: PatternId,
    returned: ExprId,
    success: (u32, Ty),
}

impl Checker<'_> {
    pub(super) fn question_mark(&mut self, operand: &ast::Expr, span: Span) -> ExprId {
        let operand = self.expr(operand, Expect::Nothing);
        let mark = Span { start: span.end.saturating_sub(1).max(span.start), ..span };
        let Some((result, _)) = self.frame.result.as_ref().map(Merge::target) else {
            return self.fail(
                Diagnostic::error("E0572", "there is no function for `?` to return from")
                    .primary(mark, "inside a constant"),
            );
        };
        let ty = self.infer.learn(self.ty(operand));
        if ty == Ty::ERROR {
            return operand;
        }
        let split = match ty.as_adt().and_then(|(def, _)| self.types.role(def)) {
            Some(kind @ (Lang::Option | Lang::Result)) => self.split_directly(operand, kind, result, mark),
            _ => self.split_by_trait(operand, result, mark),
        };
        let Some(Split { scrutinee, failure, returned, success: (variant, ty) }) = split else {
            return self.error(span);
        };
        // Nothing else decides the type of `Err(error)?;`.
        if self.infer.shallow(ty).is_unknown() {
            self.infer.fall_back(ty, Ty::UNIT);
        }
        let (binding, value) = self.hidden_variable("<value>", ty, span);
        let success =
            self.add_pattern(PatternKind::Variant(variant, vec![(0, binding)]), self.ty(scrutinee), span);
        let leave = self.add(ExprKind::Return(Some(returned)), Ty::NEVER, span);
        let arms = vec![
            Arm { pattern: success, guard: None, body: value },
            Arm { pattern: failure, guard: None, body: leave },
        ];
        self.add(ExprKind::Match { scrutinee, arms, origin: MatchOrigin::Try }, ty, span)
    }

    /// `None => return None`, or `Err(error) => return Err(From::from(error))`.
    fn split_directly(&mut self, operand: ExprId, kind: Lang, result: Ty, mark: Span) -> Option<Split> {
        let (ty, def) = (self.ty(operand), self.types.lang(kind));
        let outer = self.infer.solver.fresh_arguments(def, &[]);
        if !self.infer.unify(result, Ty::adt(def, outer)) {
            let (name, result) = (kind.name(), self.show(result));
            let diagnostic = Diagnostic::error(
                "E0277",
                format!("`?` on this `{name}` needs a function that returns `{name}`"),
            );
            self.report(diagnostic.primary(mark, format!("but this one returns `{result}`")));
            return None;
        }
        let (variant, patterns, fields) = match *ty.children() {
            [_, error] => {
                let (binding, value) = self.hidden_variable("<error>", error, mark);
                self.infer.require_trait(Lang::From, &[outer[1], error], mark, Cause::QuestionMark);
                let converted = match self.infer.resolve(outer[1]) == self.infer.resolve(error) {
                    true => value,
                    false => self.library_call(
                        self.types.lang_member(Lang::From, "from"),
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
            failure: self.add_pattern(PatternKind::Variant(variant, patterns), ty, mark),
            returned: self.add(ExprKind::Aggregate { variant, fields, base: None }, result, mark),
            success: (1 - variant, ty.children()[0]),
        })
    }

    /// `Break(residual) => return FromResidual::from_residual(residual)`, on `Try::branch(operand)`.
    fn split_by_trait(&mut self, operand: ExprId, result: Ty, mark: Span) -> Option<Split> {
        let (types, ty) = (self.types, self.ty(operand));
        if !self.infer.solver.may_hold(&[Predicate::Trait(types.bound(Lang::Try, &[ty]))]) {
            let diagnostic = Diagnostic::error("E0277", "`?` works on a `Result` or an `Option`");
            self.report(diagnostic.primary(self.span(operand), format!("this is `{}`", self.show(ty))));
            return None;
        }
        let [output, residual] = ["Output", "Residual"]
            .map(|name| self.infer.normalize(types.projection(Lang::Try, name, &[ty]), mark));
        self.infer.require_trait(Lang::FromResidual, &[result, residual], mark, Cause::QuestionMark);
        let flow = Ty::adt(types.lang(Lang::ControlFlow), &[residual, output]);
        let variants = &types.adt(types.lang(Lang::ControlFlow)).variants;
        let leaving = u32::from(variants[1].name == "Break");
        let (binding, value) = self.hidden_variable("<residual>", residual, mark);
        let convert = types.lang_member(Lang::FromResidual, "from_residual");
        Some(Split {
            scrutinee: self.library_call(
                types.lang_member(Lang::Try, "branch"),
                &[ty],
                vec![operand],
                flow,
                mark,
            ),
            failure: self.add_pattern(PatternKind::Variant(leaving, vec![(0, binding)]), flow, mark),
            returned: self.library_call(convert, &[result, residual], vec![value], result, mark),
            success: (1 - leaving, output),
        })
    }
}
