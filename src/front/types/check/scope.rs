//! The environment of the typing rules: what the names at one point of a body mean.

use smallvec::SmallVec;

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::resolve::{Def, DefId, LocalId, Locals, Namespace, Resolution, ScopeId, Visibility};
use crate::front::syntax::ast::{self, Ident};
use crate::front::types::infer::Inference;
use crate::front::types::infer::methods::{Lookup, Probe};
use crate::front::types::written::TypeReader;
use crate::front::types::{Ty, Types};

/// The variables, items and generic parameters that can be named.
pub(crate) struct Scope<'t> {
    types: &'t Types<'t>,
    /// The item whose body this is.
    pub owner: DefId,
    /// The innermost module or block that declares items.
    pub items: ScopeId,
    pub locals: Locals,
}

impl<'t> Scope<'t> {
    pub fn new(types: &'t Types, owner: DefId, items: ScopeId) -> Scope<'t> {
        Scope { types, owner, items, locals: Locals::default() }
    }

    /// The variable that a path names, if it names one.
    pub fn local(&self, path: &ast::Path) -> Option<LocalId> {
        let ([only], None, false) = (&path.segments[..], &path.qualifier, path.global) else { return None };
        self.locals.find(self.types.resolver, only.ident, self.items)
    }

    pub fn declare(&mut self, bindings: &[(Ident, LocalId)]) {
        bindings.iter().for_each(|&(ident, local)| self.locals.declare(ident, local, self.items));
    }

    pub fn sees(&self, visibility: Visibility) -> bool {
        self.types.resolver.is_visible(visibility, self.items)
    }

    /// The item that a bare name means as a value.
    pub fn item(&self, ident: Ident) -> Option<&'t Def> {
        match self.types.resolver.resolve_path(self.items, false, &[ident], Namespace::Value) {
            Ok((Resolution::Def(id), _)) => Some(self.types.def(id)),
            _ => None,
        }
    }

    /// Whether a path leads through a type, as `Vec::new` and `Self::Leaf` do, and not just through modules and enums.
    pub fn depends_on_types(&self, path: &ast::Path) -> bool {
        let names: SmallVec<[Ident; 4]> = path.segments.iter().map(|segment| segment.ident).collect();
        let resolved = || self.types.resolver.resolve_path(self.items, path.global, &names, Namespace::Value);
        path.qualifier.is_some() || names.len() > 1 && !resolved().is_ok_and(|(_, used)| used == names.len())
    }

    /// A search for a member, among the traits that are in scope here.
    pub fn probe<'i, 'u>(&self, infer: &'i mut Inference<'u>, lookup: Lookup, name: Symbol) -> Probe<'i, 'u> {
        Probe::new(infer, self.owner, self.items, lookup, name)
    }

    /// Reads the types that are written here. Each `_` becomes a variable.
    pub fn reader<'a>(&'a self, infer: &'a mut Inference) -> TypeReader<'a> {
        TypeReader::for_body(self.types, self.owner, self.items, &mut infer.solver.table)
    }

    /// Readies a type that has been read for inference: well formed, without lifetimes, and normalised.
    pub fn admit(&self, infer: &mut Inference, written: Ty, span: Span) -> Ty {
        if !self.types.def(self.owner).is_library() {
            infer.require_well_formed(written.erase(), span);
        }
        infer.normalize(written.erase(), span)
    }

    /// The error for an array's length that names a variable.
    pub fn variable_in_length(&self, length: &ast::Expr) -> Option<Diagnostic> {
        let Ident { name, span } = self.local_named_in(length)?;
        let diagnostic = Diagnostic::error("E0435", "the length of an array must be a constant");
        Some(diagnostic.primary(span, format!("`{name}` is a variable")).help("use a `const`, or a `Vec`"))
    }

    fn local_named_in(&self, constant: &ast::Expr) -> Option<Ident> {
        match &constant.kind {
            ast::ExprKind::Path(path) => self.local(path).map(|_| path.segments[0].ident),
            ast::ExprKind::Binary { left, right, .. } => {
                self.local_named_in(left).or_else(|| self.local_named_in(right))
            }
            ast::ExprKind::Parenthesized(inner) | ast::ExprKind::Cast(inner, _) => self.local_named_in(inner),
            ast::ExprKind::MethodCall(call) => self.local_named_in(&call.receiver),
            _ => None,
        }
    }
}
