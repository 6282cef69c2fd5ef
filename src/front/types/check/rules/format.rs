//! The arguments of `format_args!`, `print!` and `panic!`: each needs the trait that its `{}` names.

use crate::base::source::Span;
use crate::front::syntax::ast::{self, FormatCount, FormatPiece, FormatPurpose, FormatTrait};
use crate::front::types::check::draft::Draft;
use crate::front::types::infer::{Because, Cause};
use crate::front::types::tree::{BorrowKind, ExprId, ExprKind};
use crate::front::types::{Lang, Ty};

/// The arguments are borrowed, not moved.
pub(crate) fn format(draft: &mut Draft, format: &ast::Format, values: Vec<ExprId>, span: Span) -> ExprId {
    for piece in &format.pieces {
        let FormatPiece::Hole(hole) = piece else { continue };
        let (ty, span) = (draft.ty(values[hole.argument]), draft.span(values[hole.argument]));
        // Knowing this much spares a plain `println!` the whole of `fmt`.
        let pointee = draft.infer.resolve(ty).peel_references();
        if hole.format_trait != FormatTrait::Display
            || !(pointee.is_primitive() || pointee == Ty::STR && ty != pointee)
        {
            draft.infer.require_trait(Lang::Sized, &[ty], span, Cause::Bound(None));
            draft.infer.require_trait(Lang::of_format(hole.format_trait), &[ty], span, Cause::Bound(None));
        }
        for count in [hole.width, hole.precision] {
            if let Some(FormatCount::Argument(index)) = count {
                draft.infer.demand_equal(
                    draft.span(values[index]),
                    Ty::USIZE,
                    draft.ty(values[index]),
                    Because::Unstated,
                );
            }
        }
    }
    let arguments = values.into_iter().map(|value| draft.borrow(value, BorrowKind::Shared)).collect();
    let ty = match format.purpose {
        FormatPurpose::Arguments => draft.types.type_of(draft.types.lang(Lang::Arguments)).erase(),
        FormatPurpose::Print => Ty::UNIT,
        FormatPurpose::Panic => Ty::NEVER,
    };
    draft.add(
        ExprKind::Format { purpose: format.purpose, pieces: format.pieces.clone(), arguments },
        ty,
        span,
    )
}
