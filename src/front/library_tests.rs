//! Programs trust the library and check only what they use of it. These tests check all of it.

use std::io;
use std::path::Path;
use std::rc::Rc;

use crate::base::diagnostic::{self, Format, Severity};
use crate::base::target::Target;
use crate::front::expand::{FileReader, NoFiles};
use crate::front::resolve::{DefKind, ImplKey};
use crate::front::{borrows, library, stored, types};
use crate::pipeline::Compiler;

#[test]
fn every_item_of_the_library_is_sound() {
    let compiler = Compiler::new(Rc::new(NoFiles), true);
    let types = compiler.library().types;
    let items = types.resolver.library_definitions();
    items.iter().for_each(|&item| types::check_item(&types, item));
    let cache = borrows::Cache::default();
    items.iter().for_each(|&item| borrows::check_declaration(&types, &cache, item));
    for body in items.iter().filter_map(|&item| types.body(item)).filter(|body| !body.has_errors) {
        borrows::check(&types, &cache, body, &mut |_, _| {});
    }
    let mut errors = compiler.diagnostics.take();
    errors.retain(|diagnostic| diagnostic.severity == Severity::Error);
    assert!(items.len() > 1000, "only {} items were found", items.len());
    assert!(errors.is_empty(), "\n{}", diagnostic::render(&errors, &compiler.sources, Format::Short));
}

#[test]
fn each_impl_is_filed_where_its_types_say() {
    let compiler = Compiler::new(Rc::new(NoFiles), true);
    let types = compiler.library().types;
    let mut impls = types.resolver.library_definitions();
    impls.retain(|&id| matches!(types.def(id).kind, DefKind::Impl(..)));
    for &id in &impls {
        let key =
            ImplKey { of_trait: types.impl_trait(id).map(|bound| bound.def), head: types.type_of(id).head() };
        assert!(types.resolver.library_impls(key).contains(&id), "{}", types.show(types.type_of(id)));
    }
    assert!(impls.len() > 1000, "only {} impls were found", impls.len());
}

/// The project as Git checks it out on Windows.
struct WindowsCheckout;

impl FileReader for WindowsCheckout {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let text = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path))?;
        Ok(text.lines().flat_map(|line| [line, "\r\n"]).collect::<String>().into())
    }
}

#[test]
fn the_index_is_the_same_from_any_line_ends() {
    let built = crate::base::stack::on_deep_stack(|| library::build(&WindowsCheckout, Target::MIPS));
    assert!(built.unwrap() == stored::INDEX);
}
