//! Expected types: the half of bidirectional checking that flows down from an expression to its parts.

use crate::front::syntax::ast;
use crate::front::types::infer::Inference;
use crate::front::types::{Ty, TyKind};

/// What the context of an expression says of its type.
#[derive(Clone, Copy)]
pub(crate) enum Expect {
    Nothing,
    /// It will be coerced to this.
    Type(Ty),
    /// It may help with a literal or a closure, but the expression need not have it: `&[1, 2]` as a `&[u8]`.
    Hint(Ty),
}

impl Expect {
    pub fn ty(self) -> Option<Ty> {
        match self {
            Expect::Nothing => None,
            Expect::Type(ty) | Expect::Hint(ty) => Some(ty),
        }
    }

    /// The same strength of expectation for a part of the expression.
    pub fn with(self, part: Option<Ty>) -> Expect {
        match (self, part) {
            (Expect::Type(_), Some(part)) => Expect::Type(part),
            (Expect::Hint(_), Some(part)) => Expect::Hint(part),
            _ => Expect::Nothing,
        }
    }

    /// No value has an unsized type, so expecting one is only a hint.
    pub fn unless_unsized(infer: &Inference, ty: Ty) -> Expect {
        if infer.types().unsized_end(infer.resolve(ty)).is_some() {
            Expect::Hint(ty)
        } else {
            Expect::Type(ty)
        }
    }

    /// Each branch is checked alone, so it must not decide a variable that the others share.
    pub fn for_branches(self, infer: &Inference) -> Expect {
        if self.ty().is_some_and(|ty| infer.shallow(ty).is_unknown()) { Expect::Nothing } else { self }
    }

    /// Even a hint of `[T]` fixes the elements, as unsizing leaves them alone.
    pub fn for_elements(self, infer: &mut Inference) -> Expect {
        self.ty().and_then(|ty| infer.learn(ty).element()).map_or(Expect::Nothing, Expect::Type)
    }

    /// For the operand of `&`.
    pub fn for_borrowed(self, infer: &Inference, operand: &ast::Expr) -> Expect {
        let pointee = self.ty().and_then(|ty| match *infer.shallow(ty).kind() {
            TyKind::Ref(_, [_, pointee]) | TyKind::Ptr(_, pointee) => Some(pointee),
            _ => None,
        });
        // Only a hint: `&value` may yet be dereferenced or unsized on its way to the expected type.
        match (pointee, &operand.kind) {
            (Some(pointee), ast::ExprKind::Call(..) | ast::ExprKind::Tuple(_)) => {
                Expect::unless_unsized(infer, pointee)
            }
            _ => pointee.map_or(Expect::Nothing, Expect::Hint),
        }
    }
}
