//! Warnings about a program that is sound, and the attributes that silence or sharpen any warning.

mod dead_code;
mod levels;
mod unused;

use rustc_hash::FxHashSet;

use crate::base::diagnostic::Diagnostic;
use crate::front::resolve::LocalId;
use crate::front::types::Types;
use crate::front::types::tree::Body;

pub(crate) use levels::apply_levels;

/// Each body comes with the variables that need their `mut`.
pub(crate) fn check(types: &Types, bodies: &[(&Body, FxHashSet<LocalId>)]) {
    for (body, changed) in bodies.iter().filter(|(body, _)| !types.is_derived(body.owner)) {
        unused::check(types, body, changed);
    }
    dead_code::check(types);
    for span in types.resolver.unused_imports() {
        types.report(
            Diagnostic::warning("unused_imports", "this import is never used")
                .primary(span, "it can be removed"),
        );
    }
}
