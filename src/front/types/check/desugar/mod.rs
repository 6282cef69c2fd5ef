//! Desugaring: the forms that the typed tree does not have, written with those that it has.

pub(super) mod destructure;
pub(super) mod for_loop;
pub(super) mod question_mark;
pub(super) mod ranges;
