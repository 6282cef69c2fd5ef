//! `for pattern in iterable { body }`, which becomes:
//!
//! ```text
//! match into_iter(iterable) {
//!     mut iterator => loop { match next(&mut iterator) { Some(pattern) => body, None => break } }
//! }
//! ```

use crate::base::source::Span;
use crate::front::types::check::draft::Draft;
use crate::front::types::infer::Cause;
use crate::front::types::tree::{
    Arm, BorrowKind, ExprId, ExprKind, MatchOrigin, PatternId, PatternKind, Target,
};
use crate::front::types::{Lang, Ty};

/// The part of the loop that does not depend on its pattern and its body.
pub(crate) struct IteratorLoop {
    /// What the pattern is matched against.
    pub item: Ty,
    scrutinee: ExprId,
    binding: PatternId,
    next: ExprId,
}

impl IteratorLoop {
    /// Adds the calls of `into_iter` and `next`.
    pub fn new(draft: &mut Draft, iterable: ExprId) -> IteratorLoop {
        let (types, source, head) = (draft.types, draft.ty(iterable), draft.span(iterable));
        draft.infer.require_trait(Lang::IntoIterator, &[source], head, Cause::Bound(None));
        let iterator =
            draft.infer.normalize(types.projection(Lang::IntoIterator, "IntoIter", &[source]), head);
        let item = draft.infer.normalize(types.projection(Lang::Iterator, "Item", &[iterator]), head);
        let option = Ty::adt(types.lang(Lang::Option), &[item]);
        let scrutinee = draft.library_call(
            types.lang_member(Lang::IntoIterator, "into_iter"),
            &[source],
            vec![iterable],
            iterator,
            head,
        );
        let (binding, variable) = draft.hidden_variable("<iterator>", iterator, head);
        let borrowed = draft.borrow(variable, BorrowKind::Mutable);
        let next = draft.library_call(
            types.lang_member(Lang::Iterator, "next"),
            &[iterator],
            vec![borrowed],
            option,
            head,
        );
        IteratorLoop { item, scrutinee, binding, next }
    }

    /// Adds the loop and the two `match`es around the checked pattern and body.
    pub fn finish(
        self,
        draft: &mut Draft,
        target: Target,
        pattern: PatternId,
        body: ExprId,
        span: Span,
    ) -> ExprId {
        let IteratorLoop { scrutinee, binding, next, .. } = self;
        let (option, head) = (draft.ty(next), draft.span(next));
        let some = draft.add_pattern(PatternKind::Variant(1, vec![(0, pattern)]), option, head);
        let none = draft.add_pattern(PatternKind::Variant(0, Vec::new()), option, head);
        let stop = draft.add(ExprKind::Break(target, None), Ty::NEVER, head);
        let arms =
            vec![Arm { pattern: some, guard: None, body }, Arm { pattern: none, guard: None, body: stop }];
        let step =
            draft.add(ExprKind::Match { scrutinee: next, arms, origin: MatchOrigin::For }, Ty::UNIT, span);
        let body = draft.add(ExprKind::Loop { target, condition: None, body: step }, Ty::UNIT, span);
        let arms = vec![Arm { pattern: binding, guard: None, body }];
        draft.add(ExprKind::Match { scrutinee, arms, origin: MatchOrigin::For }, Ty::UNIT, span)
    }
}
