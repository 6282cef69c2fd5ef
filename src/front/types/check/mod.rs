//! Infers the types of one body and builds its typed tree.
//!
//! One walk over the AST checks each expression against what its context expects. Bounds that cannot be
//! decided yet wait in [`Inference`]. When the walk is done, [`finish`] settles what is left.

mod aggregates;
mod autoderef;
mod blocks;
mod calls;
mod captures;
mod casts;
mod closures;
mod coerce;
mod course;
mod destructure;
mod expr;
mod finish;
mod inference;
mod literals;
mod loops;
mod members;
mod mismatch;
mod missing_member;
mod operators;
mod paths;
mod patterns;
mod places;
mod question_mark;
mod unmet;

pub(super) use inference::{Cause, Inference};

use super::tree::{Body, ClosureId, Expr, ExprId, ExprKind, Local, Pattern, PatternId, PatternKind};
use super::written::TypeReader;
use super::{Contains, Predicate, Ty, TyKind, Types};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::{DefId, DefKind, LocalId, Locals, ScopeId};
use crate::front::syntax::ast::{self, Ident};
use coerce::Merge;
use course::IndexRule;
use loops::Targets;
use mismatch::Because;

/// What the context of an expression says of its type.
#[derive(Clone, Copy)]
enum Expect {
    Nothing,
    /// It will be coerced to this.
    Type(Ty),
    /// It may help with a literal or a closure, but the expression need not have it: `&[1, 2]` as a `&[u8]`.
    Hint(Ty),
}

/// Whether control can reach the end of what has just been checked.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Flow {
    Continues,
    /// Because of this expression.
    Stopped(Span),
    /// And the code after it has been reported as unreachable.
    Reported,
}

/// What `return`, `break` and `continue` refer to. A closure has its own.
struct Frame {
    /// `None` in a constant.
    result: Option<Merge>,
    targets: Targets,
    closure: Option<ClosureId>,
}

struct Checker<'t> {
    types: &'t Types,
    infer: Inference<'t>,
    tree: Body,
    scope: ScopeId,
    locals: Locals,
    frame: Frame,
    flow: Flow,
    index_rule: IndexRule,
    open_casts: Vec<ExprId>,
    errors_at_start: usize,
}

pub(super) fn check_body(types: &Types, owner: DefId) -> Option<Body> {
    let def = types.def(owner);
    course::under_either_index_rule(types, |rule| {
        let mut checker = Checker::new(types, owner, def.scope, rule);
        match &def.kind {
            DefKind::Function(function) => {
                checker.function(&function.syntax, types.resolver.function_body(owner)?)
            }
            DefKind::Const(syntax) | DefKind::Static(syntax) => {
                checker.constant(syntax.value.as_ref()?, types.type_of(owner))
            }
            _ => return None,
        }
        Some(finish::finish(checker))
    })
}

/// Checks a constant that stands inside a type. `None` has been reported.
pub(super) fn check_anonymous_constant(
    types: &Types,
    owner: DefId,
    scope: ScopeId,
    value: &ast::Expr,
    ty: Ty,
) -> Option<Body> {
    let mut checker = Checker::new(types, owner, scope, IndexRule::default());
    checker.infer = Inference::new(types, types.closed());
    checker.constant(value, ty);
    let is_generic = |expr: &&Expr| match expr.kind {
        ExprKind::Const(_, arguments) => {
            arguments.iter().any(|&it| checker.infer.resolve(it).contains(Contains::PARAMS))
        }
        ExprKind::ConstParam(_) => true,
        _ => checker.infer.resolve(expr.ty).contains(Contains::PARAMS),
    };
    if let Some(span) = checker.tree.exprs.iter().find(is_generic).map(|expr| expr.span) {
        let message = "a constant in a type cannot be computed from generic parameters";
        types.report(Diagnostic::uncoded(message).primary(span, "a parameter may only stand alone here"));
        return None;
    }
    if let Some(closure) = checker.tree.closures.first() {
        types.report(Diagnostic::unsupported("closures in the constants of a type", closure.head_span));
        return None;
    }
    Some(finish::finish(checker).publish(types)).filter(|body| !body.has_errors)
}

impl<'t> Checker<'t> {
    fn new(types: &'t Types, owner: DefId, scope: ScopeId, index_rule: IndexRule) -> Checker<'t> {
        let tree = Body {
            owner,
            exprs: Default::default(),
            patterns: Default::default(),
            locals: Default::default(),
            closures: Default::default(),
            parameters: Vec::new(),
            value: ExprId::new(0),
            result: Ty::ERROR,
            hidden: Vec::new(),
            is_constant: false,
            has_errors: false,
        };
        Checker {
            types,
            errors_at_start: types.diagnostics.error_count(),
            infer: Inference::new(types, types.closed()),
            tree,
            scope,
            locals: Locals::default(),
            frame: Frame { result: None, targets: Targets::default(), closure: None },
            flow: Flow::Continues,
            index_rule,
            open_casts: Vec::new(),
        }
    }

    fn function(&mut self, function: &ast::Function, body: &ast::Block) {
        let signature = self.types.signature(self.tree.owner);
        self.infer = Inference::new(self.types, self.types.environment(self.tree.owner));
        let result_span = function.result.as_ref().map_or(function.signature_span, |result| result.span);
        for (opaque, _) in &signature.opaques {
            let hidden = self.infer.fresh();
            self.infer.solver.hidden.push((opaque.erase(), hidden));
            self.tree.hidden.push(hidden);
        }
        for clause in signature.opaques.iter().flat_map(|(_, clauses)| clauses) {
            let predicate: Predicate =
                clause.predicate.map(|ty| self.infer.normalize(ty.erase(), result_span));
            self.infer.require(predicate, result_span, Cause::Bound(None));
        }
        let inputs: Vec<Ty> =
            signature.inputs.iter().map(|ty| self.infer.normalize(ty.erase(), result_span)).collect();
        self.tree.parameters = self.parameters(function.parameters.iter().map(|it| &it.pattern).zip(inputs));
        self.tree.result = self.infer.normalize(signature.output.erase(), result_span);
        let because = Because::Result { span: result_span, is_written: function.result.is_some() };
        self.frame.result = Some(Merge::to(self.tree.result, because));
        self.tree.value = self.block(body, None, Expect::Type(self.tree.result), because);
        self.returned(self.tree.value);
    }

    fn constant(&mut self, value: &ast::Expr, ty: Ty) {
        if self.types.def(self.tree.owner).generics().is_none() {
            self.infer = Inference::new(self.types, self.types.environment(self.tree.owner));
        }
        self.tree.is_constant = true;
        self.tree.result = self.infer.normalize(ty.erase(), value.span);
        self.tree.value = self.expr_of(value, self.tree.result, Because::Unstated);
    }

    fn reader(&mut self) -> TypeReader<'_> {
        TypeReader::for_body(self.types, self.tree.owner, self.scope, &mut self.infer.solver.table)
    }

    /// A type that is written in the body, ready for inference.
    fn written(&mut self, written: &ast::Type) -> Ty {
        let ty = self.reader().ty(written);
        self.admit(ty, written.span)
    }

    fn admit(&mut self, written: Ty, span: Span) -> Ty {
        if !self.in_library() {
            self.infer.require_well_formed(written.erase(), span);
        }
        self.infer.normalize(written.erase(), span)
    }

    fn in_library(&self) -> bool {
        self.types.def(self.tree.owner).is_library
    }

    fn add(&mut self, kind: ExprKind, ty: Ty, span: Span) -> ExprId {
        self.tree.exprs.push(Expr { kind, ty, span })
    }

    /// A node that Rust adds around `inner`.
    fn wrap(&mut self, inner: ExprId, ty: Ty, kind: impl FnOnce(ExprId) -> ExprKind) -> ExprId {
        self.add(kind(inner), ty, self.span(inner))
    }

    fn add_pattern(&mut self, kind: PatternKind, ty: Ty, span: Span) -> PatternId {
        self.tree.patterns.push(Pattern { kind, ty, span })
    }

    fn add_local(&mut self, ident: Ident, ty: Ty, mutable: bool) -> LocalId {
        let (closure, is_hidden) = (self.frame.closure, ident.name.as_str().starts_with('<'));
        self.tree.locals.push(Local { ident, ty, mutable, closure, is_hidden, is_shorthand: false })
    }

    /// A variable that no source can name, the pattern that binds it, and a use of it.
    fn hidden_variable(&mut self, name: &str, ty: Ty, span: Span) -> (PatternId, ExprId) {
        let local = self.add_local(Ident { name: crate::base::symbol::Symbol::new(name), span }, ty, true);
        let pattern =
            self.add_pattern(PatternKind::Binding { local, by_reference: None, inner: None }, ty, span);
        (pattern, self.add(ExprKind::Local(local), ty, span))
    }

    /// A call of a library function whose bounds are known to hold.
    fn library_call(
        &mut self,
        function: DefId,
        generics: &[Ty],
        arguments: Vec<ExprId>,
        ty: Ty,
        span: Span,
    ) -> ExprId {
        let callee =
            self.add(ExprKind::Function, Ty::new(TyKind::FnItem(function, Ty::list(generics))), span);
        self.add(ExprKind::Call(callee, arguments), ty, span)
    }

    fn ty(&self, expr: ExprId) -> Ty {
        self.infer.shallow(self.tree.exprs[expr].ty)
    }

    fn span(&self, expr: ExprId) -> Span {
        self.tree.exprs[expr].span
    }

    fn show(&self, ty: Ty) -> String {
        self.infer.show(ty)
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.infer.diagnostics.push(diagnostic);
    }

    /// Reports an error, and gives an expression that causes no more.
    fn fail(&mut self, diagnostic: Diagnostic) -> ExprId {
        let span = diagnostic.primary.as_ref().map_or(Span::default(), |label| label.span);
        self.report(diagnostic);
        self.error(span)
    }

    fn error(&mut self, span: Span) -> ExprId {
        self.add(ExprKind::Error, Ty::ERROR, span)
    }
}

impl Expect {
    fn ty(self) -> Option<Ty> {
        match self {
            Expect::Nothing => None,
            Expect::Type(ty) | Expect::Hint(ty) => Some(ty),
        }
    }

    /// The same strength of expectation for a part of the expression.
    fn with(self, part: Option<Ty>) -> Expect {
        match (self, part) {
            (Expect::Type(_), Some(part)) => Expect::Type(part),
            (Expect::Hint(_), Some(part)) => Expect::Hint(part),
            _ => Expect::Nothing,
        }
    }
}
