//! The typed tree while it is being built, and its types still hold variables.

use rustc_hash::FxHashMap;

use super::course::IndexRule;
use super::unsafety::Unsafety;
use crate::base::diagnostic::{Diagnostic, Severity};
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::resolve::{DefId, LocalId};
use crate::front::syntax::ast::Ident;
use crate::front::types::infer::Inference;
use crate::front::types::tree::{
    Annotation, Body, BorrowKind, ClosureId, Expr, ExprId, ExprKind, Local, Pattern, PatternId, PatternKind,
};
use crate::front::types::{Ty, TyKind, Types};

/// What the rules add nodes to. [`finish`](super::finish) makes a [`Body`] of it.
pub(crate) struct Draft<'t> {
    pub types: &'t Types<'t>,
    pub infer: Inference<'t>,
    pub tree: Body,
    /// The innermost closure around the nodes that are added now.
    pub closure: Option<ClosureId>,
    /// The casts that may turn out to be coercions, each with the closure around it. They go by their operands, as
    /// a cast itself may be moved.
    pub open_casts: FxHashMap<ExprId, Option<ClosureId>>,
    pub unsafety: Unsafety,
    pub index_rule: IndexRule,
    errors_at_start: usize,
}

impl<'t> Draft<'t> {
    pub fn new(types: &'t Types, owner: DefId, index_rule: IndexRule) -> Draft<'t> {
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
            unsafe_blocks: Vec::new(),
            is_constant: false,
            has_errors: false,
        };
        Draft {
            types,
            infer: Inference::new(types, types.closed()),
            tree,
            closure: None,
            open_casts: FxHashMap::default(),
            unsafety: Unsafety::default(),
            index_rule,
            errors_at_start: types.diagnostics.error_count(),
        }
    }

    /// Lets inference assume the bounds that the body's item states. It must come before any node.
    pub fn assume_own_bounds(&mut self) {
        self.infer = Inference::new(self.types, self.types.environment(self.tree.owner));
    }

    /// Whether a mistake has been found in this body, or in what it made the compiler look at.
    pub fn is_wrong(&self) -> bool {
        self.tree.has_errors
            || self.types.diagnostics.error_count() > self.errors_at_start
            || self.infer.diagnostics.iter().any(|it| it.severity == Severity::Error)
    }

    pub fn in_library(&self) -> bool {
        self.types.def(self.tree.owner).is_library()
    }

    /// The type of a node, with its outermost part as known as it is now.
    pub fn ty(&self, expr: ExprId) -> Ty {
        self.infer.shallow(self.tree.exprs[expr].ty)
    }

    pub fn span(&self, expr: ExprId) -> Span {
        self.tree.exprs[expr].span
    }

    pub fn show(&self, ty: Ty) -> String {
        self.infer.show(ty)
    }

    pub fn add(&mut self, kind: ExprKind, ty: Ty, span: Span) -> ExprId {
        self.tree.exprs.push(Expr { kind, ty, span, annotation: None })
    }

    pub fn annotated(&mut self, expr: ExprId, annotation: Option<Annotation>) -> ExprId {
        self.tree.exprs[expr].annotation = annotation.map(Box::new);
        expr
    }

    /// A node that Rust adds around `inner`.
    pub fn wrap(&mut self, inner: ExprId, ty: Ty, kind: impl FnOnce(ExprId) -> ExprKind) -> ExprId {
        self.add(kind(inner), ty, self.span(inner))
    }

    pub fn add_pattern(&mut self, kind: PatternKind, ty: Ty, span: Span) -> PatternId {
        self.tree.patterns.push(Pattern { kind, ty, span, annotation: None })
    }

    pub fn add_local(&mut self, ident: Ident, ty: Ty, mutable: bool) -> LocalId {
        let (closure, is_hidden) = (self.closure, ident.name.as_str().starts_with('<'));
        self.tree.locals.push(Local { ident, ty, mutable, closure, is_hidden, is_shorthand: false })
    }

    /// A variable that no source can name, the pattern that binds it, and a use of it.
    pub fn hidden_variable(&mut self, name: &str, ty: Ty, span: Span) -> (PatternId, ExprId) {
        let local = self.add_local(Ident { name: Symbol::new(name), span }, ty, true);
        let pattern =
            self.add_pattern(PatternKind::Binding { local, by_reference: None, inner: None }, ty, span);
        (pattern, self.add(ExprKind::Local(local), ty, span))
    }

    /// A call of a library function whose bounds are known to hold.
    pub fn library_call(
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

    pub fn borrow(&mut self, place: ExprId, kind: BorrowKind) -> ExprId {
        let ty = match kind {
            BorrowKind::Raw(mutability) => Ty::new(TyKind::Ptr(mutability, self.ty(place))),
            _ => Ty::reference(kind.mutability(), self.ty(place)),
        };
        self.wrap(place, ty, |place| ExprKind::Borrow(kind, place))
    }

    /// Adds one `*` for each of the `targets`.
    pub fn dereference(&mut self, base: ExprId, targets: &[Ty]) -> ExprId {
        targets.iter().fold(base, |inner, &target| self.wrap(inner, target, ExprKind::Deref))
    }

    /// Gives a node a new id, and leaves a harmless one under the old.
    pub fn move_node(&mut self, id: ExprId) -> ExprId {
        let filler =
            Expr { kind: ExprKind::Array(Vec::new()), ty: Ty::UNIT, span: self.span(id), annotation: None };
        let node = std::mem::replace(&mut self.tree.exprs[id], filler);
        self.tree.exprs.push(node)
    }

    /// Only then does `&*shared` differ from `shared`: a closure borrows the target, and not the reference.
    pub fn may_be_captured(&self, shared: ExprId) -> bool {
        self.closure.is_some() && self.tree.is_place(shared)
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.infer.report(diagnostic);
    }

    /// Reports an error, and gives an expression that causes no more.
    pub fn fail(&mut self, diagnostic: Diagnostic) -> ExprId {
        let span = diagnostic.primary.as_ref().map_or(Span::default(), |label| label.span);
        self.report(diagnostic);
        self.error(span)
    }

    /// Stands for an expression that has been reported.
    pub fn error(&mut self, span: Span) -> ExprId {
        self.add(ExprKind::Error, Ty::ERROR, span)
    }
}
