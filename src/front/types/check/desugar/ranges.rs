//! `a..b` and its kin, which are structs of the library.

use crate::base::source::Span;
use crate::front::types::check::draft::Draft;
use crate::front::types::check::expect::Expect;
use crate::front::types::infer::Inference;
use crate::front::types::tree::{ExprId, ExprKind};
use crate::front::types::{Lang, Ty};

/// The ends of a range, and the type that they share.
pub(crate) struct RangeEnds {
    pub start: Option<ExprId>,
    pub end: Option<ExprId>,
    pub ty: Ty,
}

/// The type of the ends: that of the expected range, or else a new variable.
pub(crate) fn end_type(infer: &mut Inference, expect: Expect) -> Ty {
    use Lang::{Range, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};
    let expected = expect.ty().and_then(|ty| infer.shallow(ty).as_adt());
    let is_range = |def| {
        matches!(
            infer.types().role(def),
            Some(Range | RangeFrom | RangeInclusive | RangeTo | RangeToInclusive)
        )
    };
    expected.filter(|&(def, _)| is_range(def)).map_or_else(|| infer.fresh(), |(_, arguments)| arguments[0])
}

/// Builds the struct that has these ends.
pub(crate) fn range(draft: &mut Draft, ends: RangeEnds, inclusive: bool, span: Span) -> ExprId {
    let item = match (ends.start, ends.end, inclusive) {
        (Some(_), Some(_), false) => Lang::Range,
        (Some(_), Some(_), true) => Lang::RangeInclusive,
        (Some(_), None, _) => Lang::RangeFrom,
        (None, Some(_), false) => Lang::RangeTo,
        (None, Some(_), true) => Lang::RangeToInclusive,
        (None, None, _) => Lang::RangeFull,
    };
    let values: Vec<ExprId> = ends.start.into_iter().chain(ends.end).collect();
    let ty = Ty::adt(draft.types.lang(item), &[ends.ty][..values.len().min(1)]);
    if item == Lang::RangeInclusive {
        return draft.library_call(draft.types.lang_member(item, "new"), &[ends.ty], values, ty, span);
    }
    draft.add(ExprKind::Aggregate { variant: 0, fields: (0..).zip(values).collect(), base: None }, ty, span)
}
