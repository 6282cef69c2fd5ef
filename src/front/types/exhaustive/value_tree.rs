//! A constant taken apart, so that it can stand in a pattern as if its value were written there.

use crate::base::source::Span;
use crate::front::types::tree::{Body, Pattern, PatternKind};
use crate::front::types::{Lang, Ty, TyKind, Types};

/// A value and its parts.
pub(crate) struct ValueTree {
    pub ty: Ty,
    pub node: ValueNode,
    pub parts: Vec<ValueTree>,
}

/// What the top of a value is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ValueNode {
    Discrete(u128),
    /// A tuple and a struct are their variant 0.
    Variant(u32),
    Elements,
    Reference,
    /// Not taken apart: a float, a `str`, a raw pointer, or something too large.
    Whole,
}

impl ValueTree {
    /// The type of the first part whose `==` is not the comparison of its own parts.
    pub(super) fn part_with_own_equality(&self, types: &Types) -> Option<Ty> {
        match *self.ty.kind() {
            TyKind::FnPtr(..) | TyKind::Dyn(..) => Some(self.ty),
            TyKind::Adt(def, _) if !self.is_compared_by_parts(types) => {
                let owns_memory = matches!(types.role(def), Some(Lang::String | Lang::Vec));
                (owns_memory || !types.def(def).is_library()).then_some(self.ty)
            }
            _ => self.parts.iter().find_map(|part| part.part_with_own_equality(types)),
        }
    }

    /// Whether a pattern can spell out all of it.
    pub(super) fn can_be_written(&self, types: &Types) -> bool {
        self.node != ValueNode::Whole
            && self.is_compared_by_parts(types)
            && self.parts.iter().all(|part| part.can_be_written(types))
    }

    fn is_compared_by_parts(&self, types: &Types) -> bool {
        let Some((def, _)) = self.ty.as_adt() else { return true };
        types.def(def).is_library() && types.adt(def).is_enum
            || types
                .impls_for(types.lang(Lang::PartialEq), self.ty)
                .into_iter()
                .any(|id| types.is_derived(id))
    }

    /// The pattern that only this value fits. The patterns of its parts are added to `body`.
    pub(super) fn write(&self, body: &mut Body, span: Span) -> PatternKind {
        let mut parts = self.parts.iter().map(|part| {
            let kind = part.write(body, span);
            body.patterns.push(Pattern { kind, ty: part.ty, span, annotation: None })
        });
        match self.node {
            ValueNode::Discrete(bits) => PatternKind::Discrete(bits, bits),
            ValueNode::Variant(variant) => PatternKind::Variant(variant, (0..).zip(parts).collect()),
            ValueNode::Elements => {
                PatternKind::Slice { before: parts.collect(), rest: None, after: Vec::new() }
            }
            ValueNode::Reference => PatternKind::Deref(parts.next().expect("a reference has a pointee")),
            ValueNode::Whole => unreachable!("such a value is compared with `==`"),
        }
    }
}
