//! Finds the crates of a Cargo project.

use std::path::{Path, PathBuf};

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::base::crates::{Crate, Edition};
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::{SourceFile, Span};

/// What rnr reads of a `Cargo.toml`.
#[derive(Default)]
pub(super) struct Manifest {
    package: Option<String>,
    /// The name and the path of the first `[[bin]]`.
    binary: (Option<String>, Option<String>),
    /// The name by which the program knows `src/lib.rs`.
    library: Option<String>,
    pub edition: Option<Edition>,
    /// It says `edition.workspace = true`.
    pub inherits_edition: bool,
    /// What `default` turns on.
    features: Vec<String>,
}

/// A manifest's TOML, and the file for its errors to point into.
struct Document<'a> {
    file: &'a SourceFile,
    root: DeTable<'a>,
}

type Read<T> = Result<T, Box<Diagnostic>>;

impl<'a> Document<'a> {
    fn parse(file: &'a SourceFile) -> Read<Document<'a>> {
        let root = DeTable::parse(&file.text).map_err(|error| {
            let diagnostic = Diagnostic::uncoded("this manifest is not valid TOML");
            diagnostic.primary(span(file, error.span().unwrap_or(0..0)), error.message())
        })?;
        Ok(Document { file, root: root.into_inner() })
    }

    fn value(&self, keys: &[&str]) -> Option<&Spanned<DeValue<'a>>> {
        keys[1..].iter().try_fold(self.root.get(keys[0])?, |table, key| table.get_ref().get(*key))
    }

    fn text(&self, keys: &[&str]) -> Option<String> {
        self.value(keys)?.get_ref().as_str().map(String::from)
    }

    fn edition(&self, keys: &[&str]) -> Read<Option<Edition>> {
        let Some(value) = self.value(keys).filter(|it| !it.get_ref().is_table()) else { return Ok(None) };
        value.get_ref().as_str().and_then(Edition::of_year).map(Some).ok_or_else(|| {
            let expected = r#"expected "2015", "2018", "2021" or "2024""#;
            Diagnostic::uncoded("this is not an edition of Rust")
                .primary(span(self.file, value.span()), expected)
                .into()
        })
    }

    /// An error for each dependency that is not optional.
    fn refusals(&self) -> impl Iterator<Item = Diagnostic> {
        let targets = table(&self.root, "target").into_iter().flat_map(|targets| targets.values());
        let sections =
            [&self.root].into_iter().chain(targets.filter_map(|target| target.get_ref().as_table()));
        let dependencies = sections.filter_map(|section| table(section, "dependencies")).flatten();
        let is_optional =
            |needs: &DeValue| needs.get("optional").and_then(|it| it.get_ref().as_bool()) == Some(true);
        dependencies.filter(move |(_, needs)| !is_optional(needs.get_ref())).map(|(name, _)| {
            Diagnostic::uncoded(format!("rnr cannot serve the dependency `{}`", name.get_ref()))
                .primary(span(self.file, name.span()), "an outside crate")
                .note("a program may use only `std`")
        })
    }

    fn default_features(&self) -> Vec<String> {
        let (mut features, mut waiting) = (Vec::new(), vec!["default"]);
        while let Some(name) = waiting.pop() {
            let implied = self.value(&["features", name]).and_then(|list| list.get_ref().as_array());
            if let Some(implied) = implied.filter(|_| !features.iter().any(|known| known == name)) {
                features.push(name.to_string());
                waiting.extend(implied.iter().filter_map(|other| other.get_ref().as_str()));
            }
        }
        features
    }
}

impl Manifest {
    /// Each dependency is an error.
    pub fn parse(file: &SourceFile, diagnostics: &Diagnostics) -> Option<Manifest> {
        let report = |error: Box<Diagnostic>| diagnostics.report(*error);
        let document = Document::parse(file).map_err(report).ok()?;
        let edition = document.edition(&["package", "edition"]).map_err(report).ok()?;
        let is_served = document.refusals().map(|refusal| diagnostics.report(refusal)).count() == 0;
        let of_binary = |key| {
            document
                .value(&["bin"])?
                .get_ref()
                .get(0)?
                .get_ref()
                .get(key)?
                .get_ref()
                .as_str()
                .map(String::from)
        };
        let package = document.text(&["package", "name"]);
        is_served.then(|| Manifest {
            binary: (of_binary("name"), of_binary("path")),
            library: document.text(&["lib", "name"]).or(package.clone()),
            package,
            edition,
            inherits_edition: document.value(&["package", "edition", "workspace"]).is_some(),
            features: document.default_features(),
        })
    }

    /// The edition that the manifest of a workspace gives its members, if this is one.
    pub fn edition_of_workspace(file: &SourceFile) -> Read<Option<Edition>> {
        Document::parse(file)?.edition(&["workspace", "package", "edition"])
    }

    /// The program, or else the library.
    pub fn main_crate(&self, folder: &Path) -> Read<Crate> {
        let candidates = self.binary.1.as_deref().into_iter().chain(["src/main.rs", "main.rs", "src/lib.rs"]);
        let root = candidates.map(|path| folder.join(path)).find(|path| path.is_file()).ok_or_else(|| {
            let message = format!("`{}` is a folder with no `src/main.rs`", folder.display());
            Diagnostic::uncoded(message).help("name a Rust file, or the folder of a Cargo project")
        })?;
        let name = if root.ends_with("lib.rs") { self.library.as_ref() } else { self.binary.0.as_ref() };
        Ok(match name.or(self.package.as_ref()) {
            Some(name) => self.member(name, root),
            None => Crate::of_file(&root),
        })
    }

    /// The `lib.rs` that lies beside the main file, if one does.
    pub fn library_beside(&self, main: &Path) -> Option<Crate> {
        let root = main.with_file_name("lib.rs");
        self.library.as_ref().filter(|_| root != main && root.is_file()).map(|name| self.member(name, root))
    }

    fn member(&self, name: &str, root: PathBuf) -> Crate {
        let edition = self.edition.unwrap_or(Edition::Rust2015);
        Crate { edition, features: self.features.clone(), ..Crate::new(name, root) }
    }
}

fn span(file: &SourceFile, range: std::ops::Range<usize>) -> Span {
    Span::new(file.start + range.start as u32, file.start + range.end as u32)
}

fn table<'a, 'text>(parent: &'a DeTable<'text>, key: &str) -> Option<&'a DeTable<'text>> {
    parent.get(key)?.get_ref().as_table()
}
