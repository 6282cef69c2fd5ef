//! Tells the optimiser what a reference parameter guarantees. LLVM calls these `noalias` and `readonly`.

use super::values::{At, Builder, Value};
use crate::front::syntax::ast::Mutability;
use crate::front::types::TyKind;
use crate::ir::{Operand, Promise};

/// Only for the user's functions: the library's `unsafe` code may bend these rules.
pub(super) fn note(builder: &mut Builder, parameter: &Value) {
    let (TyKind::Ref(mutability, [_, pointee]), At::Cells(cells)) = (*parameter.ty.kind(), &parameter.at)
    else {
        return;
    };
    let types = builder.context.types;
    let promise = match mutability {
        Mutability::Mutable if types.is_pinned(types.concrete(), pointee) => return,
        Mutability::Mutable => Promise::Unique,
        Mutability::Shared if types.has_interior_mutability(types.concrete(), pointee) => return,
        Mutability::Shared => Promise::Frozen,
    };
    if let Operand::Var(pointer) = cells[0] {
        builder.code.function.promises.push((pointer, promise));
    }
}
