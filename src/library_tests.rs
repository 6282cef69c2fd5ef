//! Programs trust the library and check only what they use of it. This test checks all of it.

use std::rc::Rc;

use crate::diagnostic::{self, Format, Severity};
use crate::expand::NoFiles;
use crate::pipeline::Compiler;
use crate::{ownership, types};

#[test]
fn every_item_of_the_library_is_sound() {
    let compiler = Compiler::new(Rc::new(NoFiles), true);
    let types = compiler.library().types;
    let items = types.resolver.library_definitions();
    items.iter().for_each(|&item| types::check_item(&types, item));
    let variances = ownership::Variances::default();
    items.iter().for_each(|&item| ownership::check_declaration(&types, &variances, item));
    for body in items.iter().filter_map(|&item| types.body(item)).filter(|body| !body.has_errors) {
        ownership::check(&types, &variances, body);
    }
    let mut errors = compiler.diagnostics.take();
    errors.retain(|diagnostic| diagnostic.severity == Severity::Error);
    assert!(items.len() > 1000, "only {} items were found", items.len());
    assert!(errors.is_empty(), "\n{}", diagnostic::render(&errors, &compiler.sources, Format::Short));
}
