//! Closure expressions. What they capture is worked out later, in `captures`.

use super::coerce::Merge;
use super::mismatch::Because;
use super::{Checker, Expect, Flow, Frame};
use crate::base::source::Span;
use crate::front::syntax::ast;
use crate::front::types::tree::{Closure, ExprId, ExprKind};
use crate::front::types::{ClosureKind, Lang, List, Predicate, Ty, TyKind, Within};

/// What the context of a closure says of it.
#[derive(Default)]
struct Wanted {
    inputs: Option<List>,
    output: Option<Ty>,
    kind: Option<ClosureKind>,
}

impl Checker<'_> {
    pub(super) fn closure(&mut self, written: &ast::Closure, expect: Expect, span: Span) -> ExprId {
        let wanted = expect.ty().map(|ty| self.wanted_of(ty)).unwrap_or_default();
        let miscount = wanted.inputs.map(<[Ty]>::len).filter(|&count| count != written.parameters.len());
        if let Some(count) = miscount {
            let message = format!(
                "this closure takes {} arguments, but it will be called with {count}",
                written.parameters.len()
            );
            self.report(
                crate::base::diagnostic::Diagnostic::error("E0593", message)
                    .primary(written.head_span, "the parameters do not fit"),
            );
        }
        let is_in_error =
            miscount.is_some() || expect.ty().is_some_and(|ty| self.infer.shallow(ty) == Ty::ERROR);
        let mut written_inputs = Vec::new();
        let mut part = |written: Option<&ast::Type>, wanted: Option<Ty>| {
            let as_written = written.map(|written| (self.reader().ty(written), written.span));
            written_inputs.push(as_written.filter(|_| wanted.is_none()).map_or(Ty::UNIT, |(ty, _)| ty));
            let ty = match as_written {
                Some((ty, span)) => self.admit(ty, span),
                None if is_in_error => Ty::ERROR,
                None => self.infer.fresh(),
            };
            // A mismatch is reported when the closure meets the bound.
            _ = wanted.is_some_and(|wanted| self.infer.unify(ty, wanted));
            self.infer.shallow(ty)
        };
        let given = |index: usize| wanted.inputs.filter(|_| !is_in_error).map(|inputs| inputs[index]);
        let inputs: Vec<Ty> = written
            .parameters
            .iter()
            .enumerate()
            .map(|(index, (_, ty))| part(ty.as_ref(), given(index)))
            .collect();
        let output = part(written.result.as_ref(), wanted.output);

        written_inputs.truncate(inputs.len());
        let id = self.tree.closures.next_idx();
        let kind = wanted.kind.map_or_else(|| self.infer.fresh(), ClosureKind::as_ty);
        let own = [kind, Ty::function(&inputs, output), self.infer.fresh()];
        let arguments = Ty::list(&[self.types.erased_identity(self.tree.owner), &own].concat());
        let ty = Ty::new(TyKind::Closure(Within { owner: self.tree.owner, index: id.raw() }, arguments));
        let (is_move, head_span) = (written.is_move, written.head_span);
        let (parameters, captures, parent) = (Vec::new(), Vec::new(), self.frame.closure);
        self.tree.closures.push(Closure {
            ty,
            is_move,
            parameters,
            body: ExprId::new(0),
            parent,
            captures,
            head_span,
            written_inputs,
        });
        self.infer.solver.closure_heads.push((ty, head_span));

        let because = written
            .result
            .as_ref()
            .map_or(Because::Unstated, |ty| Because::Result { span: ty.span, is_written: true });
        let frame = Frame {
            result: Some(Merge::to(output, because)),
            targets: self.frame.targets.for_closure(),
            closure: Some(id),
        };
        let (outer, flow) =
            (std::mem::replace(&mut self.frame, frame), std::mem::replace(&mut self.flow, Flow::Continues));
        let mark = self.locals.enter();
        self.tree.closures[id].parameters =
            self.parameters(written.parameters.iter().map(|it| &it.0).zip(inputs));
        let body = self.expr_because(&written.body, Expect::Type(output), because);
        self.returned(body);
        self.tree.closures[id].body = body;
        self.locals.leave(mark);
        (self.frame, self.flow) = (outer, flow);
        self.add(ExprKind::Closure(id), ty, span)
    }

    fn wanted_of(&mut self, expected: Ty) -> Wanted {
        let expected = self.infer.learn(expected);
        if let Some((inputs, output)) = expected.as_function() {
            return Wanted { inputs: Some(inputs), output: Some(output), kind: None };
        }
        let bounds = match expected.kind() {
            TyKind::Dyn(..) => self.types.dyn_bounds(expected),
            _ => self.infer.waiting_for(expected),
        };
        let mut wanted = Wanted::default();
        for bound in self.types.with_implied(bounds) {
            match bound {
                Predicate::Trait(bound)
                    if self.infer.resolve(bound.self_type()) == self.infer.resolve(expected) =>
                {
                    let Some(kind) = self.types.role(bound.def).and_then(Lang::closure_kind) else {
                        continue;
                    };
                    wanted.kind = Some(wanted.kind.map_or(kind, |earlier| earlier.min(kind)));
                    if let TyKind::Tuple(inputs) = *self.infer.shallow(bound.arguments[1]).kind() {
                        wanted.inputs = Some(inputs);
                    }
                }
                Predicate::Equals(projection, output)
                    if let TyKind::Projection(member, &[subject, _]) = *projection.kind() =>
                {
                    let is_call =
                        self.types.container(member).and_then(|it| self.types.role(it)) == Some(Lang::FnOnce);
                    if is_call && self.infer.resolve(subject) == self.infer.resolve(expected) {
                        wanted.output = Some(output);
                    }
                }
                _ => {}
            }
        }
        wanted
    }
}
