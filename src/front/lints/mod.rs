//! Lints: warnings about a program that is sound, and the attributes that silence or sharpen any warning.
//!
//! Each looks at the form that shows its matter best: the AST, the typed tree or the MIR. They bear rustc's names.

mod certain_panic;
mod dead_code;
mod dead_stores;
mod discarded;
mod levels;
mod liveness;
mod naming;
mod parentheses;
mod pointless;
mod recursion;
mod unsafe_code;
mod variables;

use rustc_hash::FxHashSet;

use crate::base::diagnostic::Diagnostic;
use crate::base::source::SourceMap;
use crate::front::expand::Expanded;
use crate::front::mir::graph::Graph;
use crate::front::resolve::LocalId;
use crate::front::types::Types;
use crate::front::types::tree::Body;

pub(crate) use levels::apply_levels;

/// The warnings so far. They are held back until the program proves sound, so that errors stand alone.
#[derive(Default)]
pub(crate) struct Lints(Vec<Diagnostic>);

impl Lints {
    /// The trees are left as they are.
    pub fn inspect_syntax(&mut self, sources: &SourceMap, program: &mut Expanded) {
        program.crates.iter_mut().for_each(|(_, tree)| parentheses::check(sources, tree, &mut self.0));
    }

    /// `graph` is that of `body` or of a closure in it, before its drops are elaborated.
    pub fn inspect_mir(&mut self, types: &Types, body: &Body, graph: &Graph) {
        if !types.is_derived(body.owner) {
            dead_stores::check(types, body, graph, &mut self.0);
            certain_panic::check(types, graph, &mut self.0);
            self.0.extend(recursion::check(types, graph));
        }
    }

    /// Runs the other lints, and reports all. Each body comes with the variables that need their `mut`.
    pub fn report(self, types: &Types, bodies: &[(&Body, FxHashSet<LocalId>)]) {
        let Lints(mut found) = self;
        for (body, changed) in bodies.iter().filter(|(body, _)| !types.is_derived(body.owner)) {
            variables::check(types, body, changed, &mut found);
            discarded::check(types, body, &mut found);
            unsafe_code::check_body(types, body, &mut found);
            pointless::check(types, body, &mut found);
            naming::check_variables(body, &mut found);
        }
        naming::check_items(types, &mut found);
        unsafe_code::check_items(types, &mut found);
        dead_code::check(types, &mut found);
        let unused_import = |span| {
            Diagnostic::warning("unused_imports", "this import is never used")
                .primary(span, "it can be removed")
        };
        found.extend(types.resolver.unused_imports().map(unused_import));
        found.into_iter().for_each(|warning| types.report(warning));
    }
}
