//! Finds the program in a Cargo project.

use std::path::{Path, PathBuf};

use toml::de::{DeTable, DeValue};

use super::driver::Driver;
use crate::diagnostic::Diagnostic;
use crate::source::{SourceFile, Span};
use crate::symbol::Symbol;

#[derive(Default)]
struct Manifest {
    /// The path of the first `[[bin]]`.
    binary: Option<String>,
    /// The name by which the program knows `src/lib.rs`.
    library: Option<String>,
}

pub(super) fn main_file(driver: &Driver, folder: &Path) -> Option<PathBuf> {
    let manifest = folder.join("Cargo.toml");
    let declared = if manifest.is_file() {
        read_manifest(driver, driver.read(&manifest)?)?
    } else {
        Manifest::default()
    };
    let usual = ["src/main.rs", "main.rs", "src/lib.rs"].map(String::from);
    let found =
        declared.binary.into_iter().chain(usual).map(|path| folder.join(path)).find(|path| path.is_file());
    if found.as_ref().is_some_and(|main| !main.ends_with("lib.rs") && main.with_file_name("lib.rs").is_file())
    {
        driver.compiler.own_library.set(declared.library.map(|name| Symbol::new(&name.replace('-', "_"))));
    }
    found.or_else(|| {
        let message = format!("`{}` is a folder with no `src/main.rs`", folder.display());
        driver.fail(Diagnostic::uncoded(message).help("name a Rust file, or the folder of a Cargo project"))
    })
}

/// Each dependency is an error.
fn read_manifest(driver: &Driver, file: &SourceFile) -> Option<Manifest> {
    let span = |range: std::ops::Range<usize>| {
        Span::new(file.start + range.start as u32, file.start + range.end as u32)
    };
    let manifest = match DeTable::parse(&file.text) {
        Ok(manifest) => manifest.into_inner(),
        Err(error) => {
            let diagnostic = Diagnostic::uncoded("this manifest is not valid TOML");
            return driver.fail(diagnostic.primary(span(error.span().unwrap_or(0..0)), error.message()));
        }
    };
    let targets = table(&manifest, "target").into_iter().flat_map(|targets| targets.values());
    let sections = [&manifest].into_iter().chain(targets.filter_map(|target| target.get_ref().as_table()));
    let mut is_served = true;
    for (name, needs) in sections.filter_map(|section| table(section, "dependencies")).flatten() {
        if !matches!(needs.get_ref().get("optional").map(|it| it.get_ref()), Some(DeValue::Boolean(true))) {
            let message = format!("rnr cannot serve the dependency `{}`", name.get_ref());
            let diagnostic = Diagnostic::uncoded(message).primary(span(name.span()), "an outside crate");
            driver.compiler.diagnostics.report(diagnostic.note("a program may use only `std`"));
            is_served = false;
        }
    }
    let first_binary = || manifest.get("bin")?.get_ref().get(0)?.get_ref().get("path")?.get_ref().as_str();
    let name = |section| table(&manifest, section)?.get("name")?.get_ref().as_str().map(String::from);
    is_served.then(|| Manifest {
        binary: first_binary().map(String::from),
        library: name("lib").or(name("package")),
    })
}

fn table<'a, 'text>(parent: &'a DeTable<'text>, key: &str) -> Option<&'a DeTable<'text>> {
    parent.get(key)?.get_ref().as_table()
}
