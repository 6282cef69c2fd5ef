//! Calls of functions, methods and closures.

use super::autoderef::Autoderef;
use super::members::{Lookup, Pick};
use super::mismatch::Because;
use super::{Cause, Checker, Expect};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::DefId;
use crate::front::syntax::ast::{self, Mutability};
use crate::front::types::tree::{BorrowKind, Coercion, ExprId, ExprKind};
use crate::front::types::{ClosureKind, Lang, List, Predicate, Ty, TyKind};

/// What a call is checked against.
struct Callee {
    /// Without a method's receiver.
    inputs: List,
    output: Ty,
    /// The function or constructor, if it is a known one.
    item: Option<DefId>,
    span: Span,
}

pub(super) fn explicit_drop(span: Span) -> Diagnostic {
    Diagnostic::error("E0040", "`Drop::drop` runs by itself, and cannot be called")
        .primary(span, "the value would be dropped twice")
        .help("`drop(value)` ends a value early")
}

impl Checker<'_> {
    pub(super) fn call(
        &mut self,
        written: &ast::Expr,
        arguments: &[ast::Expr],
        expect: Expect,
        span: Span,
    ) -> ExprId {
        let callee = match &written.kind {
            ast::ExprKind::Path(path) => {
                let (callee, item) = self.path_without_bounds(path, written.span);
                item.into_iter().for_each(|(item, generics)| {
                    self.require_for_call(item, generics, arguments, written.span)
                });
                callee
            }
            _ => self.expr(written, Expect::Nothing),
        };
        let Some((callee, signature)) = self.callable(callee) else {
            return self.abandon_call(arguments, span);
        };
        let (inputs, output) = signature.as_function().expect("a signature is a `fn` type");
        let item = if let TyKind::FnItem(item, _) = *self.ty(callee).kind() { Some(item) } else { None };
        let arguments =
            self.arguments(Callee { inputs, output, item, span: written.span }, arguments, expect);
        let is_direct = matches!(self.tree.exprs[callee].kind, ExprKind::Function);
        let kind = match item.filter(|&item| is_direct && self.types.def(item).function().is_none()) {
            Some(constructor) => ExprKind::Aggregate {
                variant: self.types.variant_of(constructor).1,
                fields: (0..).zip(arguments).collect(),
                base: None,
            },
            None => ExprKind::Call(callee, arguments),
        };
        self.add(kind, output, span)
    }

    /// Dereferences a value until it can be called, and gives its `fn` type. `None` has been reported.
    fn callable(&mut self, callee: ExprId) -> Option<(ExprId, Ty)> {
        let span = self.span(callee);
        let mut steps = Autoderef::new(self.ty(callee), span);
        loop {
            let ty =
                Some(self.infer.known(steps.current(&self.infer), span)).filter(|&ty| ty != Ty::ERROR)?;
            if let Some(signature) = self.signature_of(ty, span).or_else(|| self.signature_by_trait(ty, span))
            {
                return Some((self.dereference(callee, &steps.types()[1..]), signature));
            }
            if steps.advance(&mut self.infer).is_none() {
                let message = format!("this is a `{}`, which cannot be called", self.show(self.ty(callee)));
                self.report(Diagnostic::error("E0618", message).primary(span, "not a function"));
                return None;
            }
        }
    }

    fn signature_by_trait(&mut self, ty: Ty, span: Span) -> Option<Ty> {
        let inputs = self.infer.fresh();
        let is_direct = matches!(
            ty.kind(),
            TyKind::Param(..) | TyKind::Projection(..) | TyKind::Opaque(..) | TyKind::Dyn(..)
        );
        // A `Box<dyn FnOnce()>` is consumed whole. Any other pointer is followed to what it points to.
        let is_consumed_box = self.types.is_box(ty) && {
            let by_reference =
                Predicate::Trait(self.types.bound(Lang::of_call(ClosureKind::FnMut).0, &[ty, inputs]));
            !self.infer.solver.may_hold(&[by_reference])
        };
        let bound = Predicate::Trait(self.types.bound(Lang::FnOnce, &[ty, inputs]));
        ((is_direct || is_consumed_box) && self.infer.solver.may_hold(&[bound])).then_some(())?;
        self.infer.require(bound, span, Cause::Bound(None));
        let TyKind::Tuple(parameters) = *self.infer.learn(inputs).kind() else { return None };
        Some(Ty::function(
            parameters,
            self.infer.normalize(self.types.projection(Lang::FnOnce, "Output", &[ty, inputs]), span),
        ))
    }

    pub(super) fn method_call(&mut self, call: &ast::MethodCall, expect: Expect, span: Span) -> ExprId {
        let receiver = self.expr(&call.receiver, Expect::Nothing);
        let name_span = call.method.span;
        let Some(pick) =
            self.find_member(Lookup::Method, self.ty(receiver), call.method, self.span(receiver))
        else {
            return self.abandon_call(&call.arguments, span);
        };
        let (owner, known) = pick.source.instantiate(&mut self.infer.solver);
        if self.types.role(owner) == Some(Lang::Drop) {
            return self.fail(explicit_drop(name_span));
        }
        let generics = self.own_arguments(
            pick.member,
            known,
            &ast::Segment { ident: call.method, arguments: call.generic_arguments.clone() },
        );
        let receiver = self.adjust_receiver(receiver, &pick);
        let signature = self.types.signature(pick.member);
        let declared = self.infer.instantiate(signature.inputs[0], generics, name_span);
        self.demand_equal(self.span(receiver), declared, self.ty(receiver), Because::Unstated);
        let inputs: Vec<Ty> = signature.inputs[1..]
            .iter()
            .map(|&input| self.infer.instantiate(input, generics, name_span))
            .collect();
        let output = self.infer.instantiate(signature.output, generics, name_span);
        self.require_for_call(pick.member, generics, &call.arguments, name_span);
        let callee = Callee { inputs: Ty::list(&inputs), output, item: Some(pick.member), span: name_span };
        let arguments =
            [receiver].into_iter().chain(self.arguments(callee, &call.arguments, expect)).collect();
        let callee = self.add(ExprKind::Function, Ty::new(TyKind::FnItem(pick.member, generics)), name_span);
        self.add(ExprKind::Call(callee, arguments), output, span)
    }

    fn adjust_receiver(&mut self, receiver: ExprId, pick: &Pick) -> ExprId {
        let place = self.dereference(receiver, &pick.derefs);
        let kind = |mutability| {
            if mutability == Mutability::Mutable { BorrowKind::TwoPhase } else { BorrowKind::Shared }
        };
        match (pick.autoref, self.ty(place).element()) {
            (Some(mutability), Some(element)) if pick.unsize => {
                let array = self.borrow(place, kind(mutability));
                self.wrap(array, Ty::reference(mutability, Ty::slice(element)), |it| {
                    ExprKind::Coerce(Coercion::Unsize, it)
                })
            }
            (Some(mutability), _) => self.borrow(place, kind(mutability)),
            (None, _) => match self.ty(place).as_reference() {
                // Lent on rather than moved, so that the receiver can be used again.
                Some((Mutability::Mutable, pointee)) => {
                    let inner = self.dereference(place, &[pointee]);
                    self.borrow(inner, BorrowKind::TwoPhase)
                }
                Some((Mutability::Shared, pointee)) if self.may_be_captured(place) => {
                    let inner = self.dereference(place, &[pointee]);
                    self.borrow(inner, BorrowKind::Shared)
                }
                _ => place,
            },
        }
    }

    /// Requires a function's bounds. Where just one argument brings the bounded type, it takes the blame.
    fn require_for_call(&mut self, item: DefId, generics: List, arguments: &[ast::Expr], span: Span) {
        let types = self.types;
        let has_inputs = types.def(item).function().is_some() || types.def(item).fields().is_some();
        let inputs = if has_inputs { types.signature(item).inputs } else { &[] };
        self.infer.require_clauses(item, generics, span, |subject| {
            let mut carriers =
                inputs.iter().rev().zip(arguments.iter().rev()).filter(|(input, _)| input.mentions(subject));
            carriers.next().filter(|_| carriers.next().is_none()).map(|(_, argument)| match &argument.kind {
                ast::ExprKind::Closure(closure) => closure.head_span,
                _ => argument.span,
            })
        });
    }

    /// Checks the arguments of a call that has failed, as they may have mistakes of their own.
    fn abandon_call(&mut self, arguments: &[ast::Expr], span: Span) -> ExprId {
        for argument in arguments {
            self.expr_of(argument, Ty::ERROR, Because::Unstated);
        }
        self.error(span)
    }

    fn arguments(&mut self, callee: Callee, written: &[ast::Expr], expect: Expect) -> Vec<ExprId> {
        if written.len() != callee.inputs.len() {
            self.report(self.wrong_count(&callee, written.len()));
            callee.inputs.iter().for_each(|&input| _ = self.infer.unify(input, Ty::ERROR));
            return vec![self.abandon_call(written, callee.span)];
        }
        let expected = self.inputs_implied_by(&callee, expect);
        let parameters =
            callee.item.and_then(|item| self.types.def(item).function()).map_or(&[][..], |it| &it.parameters);
        let mut checked = vec![ExprId::new(0); written.len()];
        // Closures come last, since the other arguments often tell what their parameters are.
        let is_closure = |index: &usize| matches!(written[*index].kind, ast::ExprKind::Closure(_));
        for index in
            (0..written.len()).filter(|it| !is_closure(it)).chain((0..written.len()).filter(is_closure))
        {
            self.infer.solve();
            let declared =
                (parameters.len() + index).checked_sub(written.len()).and_then(|index| parameters.get(index));
            let because =
                Because::Parameter(declared.map_or(written[index].span, |it| it.pattern.span.to(it.ty.span)));
            let (formal, expect) = (callee.inputs[index], self.unless_unsized(expected[index]));
            let mut argument = self.expr_because(&written[index], expect, because);
            if let (Expect::Type(implied), true) = (expect, expected[index] != formal) {
                argument = self
                    .coerce(argument, implied)
                    .or_else(|| self.text_as_string(argument, implied))
                    .unwrap_or(argument);
            }
            checked[index] = self.demand(argument, formal, because);
        }
        checked
    }

    /// What the arguments would have to be for the result to be as expected. That lets `Some(Box::new(cat))`
    /// be an `Option<Box<dyn Pet>>`. Nothing is inferred from it, as the result may yet be coerced.
    fn inputs_implied_by(&mut self, callee: &Callee, expect: Expect) -> List {
        let Expect::Type(expected) = expect else { return callee.inputs };
        if callee.inputs.is_empty()
            || !callee.output.contains(crate::front::types::Contains::VARS)
            || self.infer.shallow(expected).is_unknown()
        {
            return callee.inputs;
        }
        self.infer.solver.probe(|solver| match solver.table.unify(callee.output, expected) {
            true => crate::front::types::map_list(callee.inputs, |input| match solver.table.resolve(input) {
                implied if implied.is_unknown() => input,
                implied => implied,
            }),
            false => callee.inputs,
        })
    }

    fn wrong_count(&self, callee: &Callee, found: usize) -> Diagnostic {
        let (expected, def) = (callee.inputs.len(), callee.item.map(|item| self.types.def(item)));
        let name = def.map_or("this".into(), |def| format!("`{}`", def.name()));
        let message = format!(
            "{name} takes {expected} argument{}, but is given {found}",
            if expected == 1 { "" } else { "s" }
        );
        let list = callee.inputs.iter().map(|&input| self.show(input)).collect::<Vec<_>>().join(", ");
        let diagnostic = Diagnostic::error(if def.is_some() { "E0061" } else { "E0057" }, message)
            .primary(callee.span, format!("takes `({list})`"));
        match def.filter(|def| !def.is_library) {
            Some(def) => diagnostic.secondary(def.ident.span, "defined here"),
            None => diagnostic,
        }
    }
}
