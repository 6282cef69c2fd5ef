//! Programs trust the library and check only what they use of it. This test checks all of it.

use std::rc::Rc;

use crate::base::diagnostic::{self, Format, Severity};
use crate::front::expand::NoFiles;
use crate::front::resolve::library_traits_with;
use crate::front::{borrows, types};
use crate::pipeline::Compiler;

#[test]
fn every_item_of_the_library_is_sound() {
    let compiler = Compiler::new(Rc::new(NoFiles), true);
    let types = compiler.library().types;
    let items = types.resolver.library_definitions();
    items.iter().for_each(|&item| types::check_item(&types, item));
    let variances = borrows::Variances::default();
    items.iter().for_each(|&item| borrows::check_declaration(&types, &variances, item));
    for body in items.iter().filter_map(|&item| types.body(item)).filter(|body| !body.has_errors) {
        borrows::check(&types, &variances, body);
    }
    let mut errors = compiler.diagnostics.take();
    errors.retain(|diagnostic| diagnostic.severity == Severity::Error);
    assert!(items.len() > 1000, "only {} items were found", items.len());
    assert!(errors.is_empty(), "\n{}", diagnostic::render(&errors, &compiler.sources, Format::Short));
}

#[test]
fn the_table_of_trait_members_lacks_none() {
    let resolver = Compiler::new(Rc::new(NoFiles), true).library().types.resolver.clone();
    let definitions = resolver.library_definitions().into_iter().map(|id| resolver.def(id));
    let mut count = 0;
    for def in definitions.filter(|def| def.is_trait()) {
        for &member in def.members().names() {
            assert!(library_traits_with(member).any(|name| name == def.name()), "{}::{member}", def.name());
            count += 1;
        }
    }
    assert!(count > 200, "only {count} members were found");
}
