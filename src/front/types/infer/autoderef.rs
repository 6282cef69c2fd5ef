//! Autoderef: the types that repeated `*` leads through. Methods, fields, indexing, calls and coercions
//! search them.

use smallvec::{SmallVec, smallvec};

use super::Inference;
use crate::base::crates::CrateId;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::ast::Literal;
use crate::front::types::{Lang, Predicate, Ty, TyKind, Types};

/// The steps taken so far from one type.
pub(crate) struct Autoderef {
    types: SmallVec<[Ty; 4]>,
    span: Span,
}

impl Autoderef {
    /// No step has been taken yet.
    pub fn new(start: Ty, span: Span) -> Autoderef {
        Autoderef { types: smallvec![start], span }
    }

    /// The first type and each one reached since.
    pub fn types(&self) -> &[Ty] {
        &self.types
    }

    /// The type that the last step reached.
    pub fn current(&self, infer: &Inference) -> Ty {
        infer.shallow(self.types[self.types.len() - 1])
    }

    /// Takes one more step, if there is one.
    pub fn advance(&mut self, infer: &mut Inference) -> Option<Ty> {
        let current = self.current(infer);
        if self.types.len() > 4 && self.types.len() > recursion_limit(infer.types()) + 1 {
            let message = format!("dereferencing `{}` never ends", infer.show(self.types[0]));
            infer.diagnostics.push(
                Diagnostic::error("E0055", message).primary(self.span, "each `Deref` leads to another"),
            );
            return None;
        }
        // Only a written `*` goes through a raw pointer.
        let next =
            target_of(infer, current, self.span).filter(|_| !matches!(current.kind(), TyKind::Ptr(..)))?;
        self.types.push(next);
        Some(next)
    }
}

/// The type of `*value`, if it has one.
pub(crate) fn target_of(infer: &mut Inference, ty: Ty, span: Span) -> Option<Ty> {
    let types = infer.types();
    let target = types.pointee(ty).or_else(|| {
        use TyKind::{Adt, Dyn, Opaque, Param, Projection};
        let may_have_impl = matches!(ty.kind(), Adt(..) | Param(..) | Projection(..) | Opaque(..) | Dyn(..));
        let has_impl =
            may_have_impl && infer.solver.may_hold(&[Predicate::Trait(types.bound(Lang::Deref, &[ty]))]);
        has_impl.then(|| infer.normalize(types.projection(Lang::Deref, "Target", &[ty]), span))
    })?;
    Some(infer.learn(target))
}

/// How deep `Deref` may lead.
fn recursion_limit(types: &Types) -> usize {
    let written = types
        .def(types.resolver.root(CrateId::MAIN))
        .attribute("recursion_limit")
        .and_then(|it| it.value.as_ref());
    written.and_then(|it| if let Literal::Str(text) = it { text.parse().ok() } else { None }).unwrap_or(128)
}
