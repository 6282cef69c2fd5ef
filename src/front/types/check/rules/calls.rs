//! Calls of functions, methods and closures: what is called, and what that asks of the arguments.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::DefId;
use crate::front::syntax::ast::{self, Mutability};
use crate::front::types::check::draft::Draft;
use crate::front::types::check::expect::Expect;
use crate::front::types::check::paths::Paths;
use crate::front::types::check::scope::Scope;
use crate::front::types::check::unsafety::Operation;
use crate::front::types::infer::methods::Pick;
use crate::front::types::infer::{Autoderef, Because, Cause, Inference};
use crate::front::types::tree::{Annotation, BorrowKind, Coercion, ExprId, ExprKind};
use crate::front::types::{
    ClosureKind, Contains, Lang, List, Predicate, Safety, Ty, TyKind, Types, map_list,
};

/// What a call is checked against.
pub(crate) struct Callee {
    /// Without a method's receiver.
    pub inputs: List,
    pub output: Ty,
    /// The function or constructor, if it is a known one.
    item: Option<DefId>,
    safety: Safety,
    pub span: Span,
}

impl Callee {
    /// For `callee(..)`. Also gives the callee, dereferenced until it can be called. `None` has been
    /// reported.
    pub fn of_value(draft: &mut Draft, callee: ExprId, span: Span) -> Option<(Callee, ExprId)> {
        let (callee, signature) = callable(draft, callee)?;
        let (inputs, output) = signature.as_function().expect("a signature is a `fn` type");
        let item = if let TyKind::FnItem(item, _) = *draft.ty(callee).kind() { Some(item) } else { None };
        Some((Callee { inputs, output, item, safety: signature.safety(), span }, callee))
    }

    /// The node for `callee(arguments)`. A call of a constructor is no call: it builds its value in place.
    pub fn call(&self, draft: &mut Draft, callee: ExprId, arguments: Vec<ExprId>, span: Span) -> ExprId {
        let is_direct = matches!(draft.tree.exprs[callee].kind, ExprKind::Function);
        let Some(constructor) = self.item.filter(|&it| is_direct && draft.types.def(it).function().is_none())
        else {
            return draft.add(ExprKind::Call(callee, arguments), self.output, span);
        };
        let (adt, variant) = draft.types.variant_of(constructor);
        let written = draft.tree.exprs[callee].annotation.as_deref().copied();
        let kind = ExprKind::Aggregate { variant, fields: (0..).zip(arguments).collect(), base: None };
        let value = draft.add(kind, self.output, span);
        draft.annotated(value, written.and_then(|it| Annotation::of(Ty::adt(adt, it.ty.children()), span)))
    }

    /// `span` is that of the whole call.
    pub fn note_if_unsafe(&self, draft: &mut Draft, span: Span) {
        if self.safety == Safety::Unsafe {
            draft.unsafety.note(Operation::Call(self.item), span);
        }
    }

    /// The declaration of the parameter that takes an argument.
    pub fn declared<'t>(&self, types: &'t Types, index: usize) -> Option<&'t ast::Parameter> {
        let parameters = &types.def(self.item?).function()?.parameters;
        parameters.get((parameters.len() + index).checked_sub(self.inputs.len())?)
    }

    /// What the arguments would have to be for the result to be as expected. That lets `Some(Box::new(cat))`
    /// be an `Option<Box<dyn Pet>>`. Nothing is inferred from it, as the result may yet be coerced.
    pub fn inputs_implied_by(&self, infer: &mut Inference, expect: Expect) -> List {
        let Expect::Type(expected) = expect else { return self.inputs };
        if self.inputs.is_empty()
            || !self.output.contains(Contains::VARS)
            || infer.shallow(expected).is_unknown()
        {
            return self.inputs;
        }
        infer.solver.probe(|solver| match solver.table.unify(self.output, expected) {
            true => map_list(self.inputs, |input| match solver.table.resolve(input) {
                implied if implied.is_unknown() => input,
                implied => implied,
            }),
            false => self.inputs,
        })
    }

    /// The error for a call with too many or too few arguments.
    pub fn wrong_count(&self, infer: &Inference, found: usize) -> Diagnostic {
        let (expected, def) = (self.inputs.len(), self.item.map(|item| infer.types().def(item)));
        let name = def.map_or("this".into(), |def| format!("`{}`", def.name()));
        let message = format!(
            "{name} takes {expected} argument{}, but is given {found}",
            if expected == 1 { "" } else { "s" }
        );
        let list = self.inputs.iter().map(|&input| infer.show(input)).collect::<Vec<_>>().join(", ");
        let diagnostic = Diagnostic::error(if def.is_some() { "E0061" } else { "E0057" }, message)
            .primary(self.span, format!("takes `({list})`"));
        match def.filter(|def| !def.is_library()) {
            Some(def) => diagnostic.secondary(def.ident.span, "defined here"),
            None => diagnostic,
        }
    }
}

/// Dereferences a value until it can be called, and gives its `fn` type. `None` has been reported.
fn callable(draft: &mut Draft, callee: ExprId) -> Option<(ExprId, Ty)> {
    let span = draft.span(callee);
    let mut steps = Autoderef::new(draft.ty(callee), span);
    loop {
        let ty = Some(draft.infer.known(steps.current(&draft.infer), span)).filter(|&ty| ty != Ty::ERROR)?;
        if let Some(signature) =
            draft.infer.signature_of(ty, span).or_else(|| signature_by_trait(&mut draft.infer, ty, span))
        {
            return Some((draft.dereference(callee, &steps.types()[1..]), signature));
        }
        if steps.advance(&mut draft.infer).is_none() {
            let message = format!("this is a `{}`, which cannot be called", draft.show(draft.ty(callee)));
            draft.report(Diagnostic::error("E0618", message).primary(span, "not a function"));
            return None;
        }
    }
}

fn signature_by_trait(infer: &mut Inference, ty: Ty, span: Span) -> Option<Ty> {
    let types = infer.types();
    let inputs = infer.fresh();
    let is_direct = matches!(
        ty.kind(),
        TyKind::Param(..) | TyKind::Projection(..) | TyKind::Opaque(..) | TyKind::Dyn(..)
    );
    // A `Box<dyn FnOnce()>` is consumed whole. Any other pointer is followed to what it points to.
    let is_consumed_box = types.is_box(ty) && {
        let by_reference = Predicate::Trait(types.bound(Lang::of_call(ClosureKind::FnMut).0, &[ty, inputs]));
        !infer.solver.may_hold(&[by_reference])
    };
    let bound = Predicate::Trait(types.bound(Lang::FnOnce, &[ty, inputs]));
    ((is_direct || is_consumed_box) && infer.solver.may_hold(&[bound])).then_some(())?;
    infer.require(bound, span, Cause::Bound(None));
    let TyKind::Tuple(parameters) = *infer.learn(inputs).kind() else { return None };
    Some(Ty::function(
        parameters,
        infer.normalize(types.projection(Lang::FnOnce, "Output", &[ty, inputs]), span),
    ))
}

/// A method that has been picked, with its receiver adjusted and its generic arguments chosen.
pub(crate) struct Method {
    pub callee: Callee,
    function: Ty,
    annotation: Option<Annotation>,
    receiver: ExprId,
}

impl Method {
    /// Confirms what the probe picked, as only tries were made so far. `None` has been reported.
    pub fn confirm(
        draft: &mut Draft,
        scope: &Scope,
        call: &ast::MethodCall,
        receiver: ExprId,
        pick: &Pick,
    ) -> Option<Method> {
        let (types, span) = (draft.types, call.method.span);
        let (owner, known) = pick.source.instantiate(&mut draft.infer.solver);
        if types.role(owner) == Some(Lang::Drop) {
            draft.report(explicit_drop(span));
            return None;
        }
        let segment = ast::Segment { ident: call.method, arguments: call.generic_arguments.clone() };
        let mut paths = Paths::new(&mut draft.infer, scope);
        let generics = paths.own_arguments(pick.member, known, &segment);
        let annotation = paths.annotation_of_value(pick.member, Some(&segment), span);
        let receiver = adjust_receiver(draft, receiver, pick);
        let signature = types.signature(pick.member);
        let declared = draft.infer.instantiate(signature.inputs[0], generics, span);
        draft.infer.demand_equal(draft.span(receiver), declared, draft.ty(receiver), Because::Unstated);
        let inputs: Vec<Ty> = signature.inputs[1..]
            .iter()
            .map(|&input| draft.infer.instantiate(input, generics, span))
            .collect();
        let output = draft.infer.instantiate(signature.output, generics, span);
        require_bounds(&mut draft.infer, pick.member, generics, &call.arguments, span);
        let safety = Safety::of(types.def(pick.member).is_unsafe());
        let callee = Callee { inputs: Ty::list(&inputs), output, item: Some(pick.member), safety, span };
        Some(Method {
            callee,
            function: Ty::new(TyKind::FnItem(pick.member, generics)),
            annotation,
            receiver,
        })
    }

    /// The node for the call, in which the receiver is the first argument.
    pub fn call(&self, draft: &mut Draft, arguments: Vec<ExprId>, span: Span) -> ExprId {
        let function = draft.add(ExprKind::Function, self.function, self.callee.span);
        let function = draft.annotated(function, self.annotation);
        let arguments = [self.receiver].into_iter().chain(arguments).collect();
        draft.add(ExprKind::Call(function, arguments), self.callee.output, span)
    }
}

fn adjust_receiver(draft: &mut Draft, receiver: ExprId, pick: &Pick) -> ExprId {
    let place = draft.dereference(receiver, &pick.derefs);
    let kind = |mutability| {
        if mutability == Mutability::Mutable { BorrowKind::TwoPhase } else { BorrowKind::Shared }
    };
    match (pick.autoref, draft.ty(place).element()) {
        (Some(mutability), Some(element)) if pick.unsize => {
            let array = draft.borrow(place, kind(mutability));
            draft.wrap(array, Ty::reference(mutability, Ty::slice(element)), |it| {
                ExprKind::Coerce(Coercion::Unsize, it)
            })
        }
        (Some(mutability), _) => draft.borrow(place, kind(mutability)),
        (None, _) => match draft.ty(place).as_reference() {
            // Lent on rather than moved, so that the receiver can be used again.
            Some((Mutability::Mutable, pointee)) => {
                let inner = draft.dereference(place, &[pointee]);
                draft.borrow(inner, BorrowKind::TwoPhase)
            }
            Some((Mutability::Shared, pointee)) if draft.may_be_captured(place) => {
                let inner = draft.dereference(place, &[pointee]);
                draft.borrow(inner, BorrowKind::Shared)
            }
            _ => place,
        },
    }
}

/// Requires a function's bounds. Where just one argument brings the bounded type, it takes the blame.
pub(crate) fn require_bounds(
    infer: &mut Inference,
    item: DefId,
    generics: List,
    arguments: &[ast::Expr],
    span: Span,
) {
    let types = infer.types();
    let has_inputs = types.def(item).function().is_some() || types.def(item).fields().is_some();
    let inputs = if has_inputs { types.signature(item).inputs } else { &[] };
    infer.require_clauses(item, generics, span, |subject| {
        let mut carriers =
            inputs.iter().rev().zip(arguments.iter().rev()).filter(|(input, _)| input.mentions(subject));
        carriers.next().filter(|_| carriers.next().is_none()).map(|(_, argument)| match &argument.kind {
            ast::ExprKind::Closure(closure) => closure.head_span,
            _ => argument.span,
        })
    });
}

/// The error for naming `Drop::drop`.
pub(crate) fn explicit_drop(span: Span) -> Diagnostic {
    Diagnostic::error("E0040", "`Drop::drop` runs by itself, and cannot be called")
        .primary(span, "the value would be dropped twice")
        .help("`drop(value)` ends a value early")
}
