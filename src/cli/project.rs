//! Finds the program in a Cargo project.

use std::path::{Path, PathBuf};

use toml::de::{DeTable, DeValue};

use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::{SourceFile, Span};
use crate::base::symbol::Symbol;

#[derive(Default)]
pub(super) struct Manifest {
    /// The path of the first `[[bin]]`.
    binary: Option<String>,
    /// The name by which the program knows `src/lib.rs`.
    library: Option<String>,
}

impl Manifest {
    /// Each dependency is an error.
    pub fn parse(file: &SourceFile, diagnostics: &Diagnostics) -> Option<Manifest> {
        let span = |range: std::ops::Range<usize>| {
            Span::new(file.start + range.start as u32, file.start + range.end as u32)
        };
        let manifest = match DeTable::parse(&file.text) {
            Ok(manifest) => manifest.into_inner(),
            Err(error) => {
                let diagnostic = Diagnostic::uncoded("this manifest is not valid TOML");
                diagnostics.report(diagnostic.primary(span(error.span().unwrap_or(0..0)), error.message()));
                return None;
            }
        };
        let targets = table(&manifest, "target").into_iter().flat_map(|targets| targets.values());
        let sections =
            [&manifest].into_iter().chain(targets.filter_map(|target| target.get_ref().as_table()));
        let mut is_served = true;
        for (name, needs) in sections.filter_map(|section| table(section, "dependencies")).flatten() {
            if !matches!(needs.get_ref().get("optional").map(|it| it.get_ref()), Some(DeValue::Boolean(true)))
            {
                let message = format!("rnr cannot serve the dependency `{}`", name.get_ref());
                let diagnostic = Diagnostic::uncoded(message).primary(span(name.span()), "an outside crate");
                diagnostics.report(diagnostic.note("a program may use only `std`"));
                is_served = false;
            }
        }
        let first_binary =
            || manifest.get("bin")?.get_ref().get(0)?.get_ref().get("path")?.get_ref().as_str();
        let name = |section| table(&manifest, section)?.get("name")?.get_ref().as_str().map(String::from);
        is_served.then(|| Manifest {
            binary: first_binary().map(String::from),
            library: name("lib").or(name("package")),
        })
    }

    pub fn main_file(&self, folder: &Path) -> Result<PathBuf, Box<Diagnostic>> {
        let candidates = self.binary.as_deref().into_iter().chain(["src/main.rs", "main.rs", "src/lib.rs"]);
        candidates.map(|path| folder.join(path)).find(|path| path.is_file()).ok_or_else(|| {
            let message = format!("`{}` is a folder with no `src/main.rs`", folder.display());
            Diagnostic::uncoded(message).help("name a Rust file, or the folder of a Cargo project").into()
        })
    }

    /// The name of the `lib.rs` that lies beside the main file, if one does.
    pub fn library_beside(&self, main: &Path) -> Option<Symbol> {
        let is_there = !main.ends_with("lib.rs") && main.with_file_name("lib.rs").is_file();
        self.library.as_ref().filter(|_| is_there).map(|name| Symbol::new(&name.replace('-', "_")))
    }
}

fn table<'a, 'text>(parent: &'a DeTable<'text>, key: &str) -> Option<&'a DeTable<'text>> {
    parent.get(key)?.get_ref().as_table()
}
