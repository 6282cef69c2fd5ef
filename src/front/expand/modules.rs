//! Reads the file of each `mod name;` in the user's crate.

use std::io;
use std::path::{Path, PathBuf};

use super::{Expander, attributes};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::{Attribute, Ident, Item, ItemKind, Literal, Visibility};
use crate::front::syntax::{add_file, parse_file};

/// Only a cycle of `#[path]` attributes goes deeper.
const MAX_FILE_DEPTH: usize = 64;

/// An attribute that no source can spell. It marks the module made by [`own_library`].
pub(crate) const OWN_LIBRARY: &str = "<library>";

/// `#[path = "lib.rs"] pub mod name;`, by which a Cargo project's program gets at its library.
pub(crate) fn own_library(name: Symbol, span: Span) -> Item {
    let attribute = |name, value| Attribute { name: Symbol::new(name), list: Vec::new(), value, span };
    Item {
        attributes: vec![
            attribute(OWN_LIBRARY, None),
            attribute("path", Some(Literal::Str("lib.rs".into()))),
        ],
        visibility: Visibility::Public,
        ident: Ident { name, span },
        kind: ItemKind::Module(None),
        span,
    }
}

pub(super) struct ModuleLoader<'a> {
    expander: &'a Expander,
    /// The files whose modules are being read, outermost first.
    open: Vec<PathBuf>,
}

/// The folder of the file in which `span` was written.
pub(super) fn folder_of(expander: &Expander, span: Span) -> PathBuf {
    let file = expander.sources.file_of(expander.outermost_call_site(span));
    Path::new(&file.name).parent().unwrap_or(Path::new("")).to_path_buf()
}

impl<'a> ModuleLoader<'a> {
    pub fn new(expander: &'a Expander) -> ModuleLoader<'a> {
        ModuleLoader { expander, open: Vec::new() }
    }

    /// Drops the items that `cfg` leaves out, and fills in the modules, whose files are in `folder`.
    pub fn load(&mut self, items: &mut Vec<Item>, folder: &Path) {
        self.load_in(items, folder, false);
    }

    fn load_in(&mut self, items: &mut Vec<Item>, folder: &Path, is_inline: bool) {
        items.retain_mut(|item| {
            let is_kept = self.expander.configuration.keeps(&mut item.attributes);
            match &mut item.kind {
                ItemKind::Module(Some(inside)) if is_kept => {
                    let name =
                        attributes::text_of(&item.attributes, "path").unwrap_or(item.ident.name.as_str());
                    self.load_in(inside, &folder.join(name), true);
                    true
                }
                ItemKind::Module(None) if is_kept => self.load_file(item, folder, is_inline),
                _ => is_kept,
            }
        });
    }

    /// Tells whether the module is kept: its file may start with `#![cfg(..)]`.
    fn load_file(&mut self, module: &mut Item, folder: &Path, is_inline: bool) -> bool {
        module.kind = ItemKind::Module(Some(Vec::new()));
        let name = module.ident.name.as_str();
        let (candidates, inner_folder) = match attributes::text_of(&module.attributes, "path") {
            Some(path) => {
                let path = if is_inline {
                    folder.join(path)
                } else {
                    folder_of(self.expander, module.span).join(path)
                };
                (vec![path.clone()], path.parent().unwrap_or(folder).to_path_buf())
            }
            None => {
                (vec![folder.join(format!("{name}.rs")), folder.join(name).join("mod.rs")], folder.join(name))
            }
        };
        let (path, bytes) = match self.read(module, &candidates) {
            Ok(found) => found,
            Err(error) => {
                self.expander.report(error.primary(module.span, "declared here"));
                return true;
            }
        };
        let Expander { sources, diagnostics, configuration, .. } = self.expander;
        let mut file =
            parse_file(add_file(sources, path.display().to_string(), &bytes, diagnostics), diagnostics);
        if !configuration.keeps(&mut file.attributes) {
            return false;
        }
        self.open.push(path);
        self.load_in(&mut file.items, &inner_folder, false);
        self.open.pop();
        module.attributes.append(&mut file.attributes);
        module.kind = ItemKind::Module(Some(file.items));
        true
    }

    fn read(&self, module: &Item, candidates: &[PathBuf]) -> Result<(PathBuf, Vec<u8>), Box<Diagnostic>> {
        let name = module.ident.name;
        let listed = |joint: &str| {
            candidates.iter().map(|path| format!("`{}`", path.display())).collect::<Vec<_>>().join(joint)
        };
        let mut found = Vec::new();
        for path in candidates {
            match self.expander.files.read(path) {
                Ok(bytes) => found.push((path.clone(), bytes)),
                Err(error)
                    if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory) => {}
                Err(error) => {
                    return Err(
                        Diagnostic::uncoded(format!("cannot read `{}`: {error}", path.display())).into()
                    );
                }
            }
        }
        Err(Box::new(match found.pop() {
            None => Diagnostic::error("E0583", format!("the module `{name}` has no file"))
                .help(format!("create {}", listed(" or "))),
            Some(_) if !found.is_empty() => {
                Diagnostic::error("E0761", format!("the module `{name}` has two files: {}", listed(" and ")))
            }
            Some((path, _)) if self.open.contains(&path) || self.open.len() >= MAX_FILE_DEPTH => {
                Diagnostic::uncoded(format!("the module `{name}` contains itself"))
            }
            Some(file) => return Ok(file),
        }))
    }
}
