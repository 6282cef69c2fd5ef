//! Reads the file of each `mod name;`, and the root file of each crate.

use std::io;
use std::path::{Path, PathBuf};

use super::{Expander, attributes};
use crate::base::crates::CrateId;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::ast::{File, Item, ItemKind};
use crate::front::syntax::{add_file, parse_file};

/// Only a cycle of `#[path]` attributes goes deeper.
const MAX_FILE_DEPTH: usize = 64;

/// Reads and parses the root file of a crate. If that fails, the crate is empty.
pub(super) fn read_root(expander: &Expander, krate: CrateId) -> File {
    let path = expander.sources.crates.get(krate).root.clone();
    let bytes = expander.files.read(&path).unwrap_or_else(|error| {
        expander.report(Diagnostic::uncoded(format!("cannot read `{}`: {error}", path.display())));
        Vec::new()
    });
    parse(expander, krate, &path, &bytes)
}

fn parse(expander: &Expander, krate: CrateId, path: &Path, bytes: &[u8]) -> File {
    let Expander { sources, diagnostics, .. } = expander;
    let name = path.display().to_string();
    // Listings name the library's files, and must not tell on which system rnr was built.
    let name = if krate == CrateId::LIBRARY { name.replace('\\', "/") } else { name };
    parse_file(
        add_file(sources, krate, name, bytes, diagnostics),
        sources.crates.get(krate).edition,
        diagnostics,
    )
}

pub(super) struct ModuleLoader<'a> {
    expander: &'a Expander<'a>,
    krate: CrateId,
    /// The files whose modules are being read, outermost first.
    open: Vec<PathBuf>,
}

/// The folder of the file in which `span` was written.
pub(super) fn folder_of(expander: &Expander, span: Span) -> PathBuf {
    let file = expander.sources.file_of(expander.sources.outermost_call_site(span));
    Path::new(&file.name).parent().unwrap_or(Path::new("")).to_path_buf()
}

impl<'a> ModuleLoader<'a> {
    pub fn new(expander: &'a Expander, krate: CrateId) -> ModuleLoader<'a> {
        ModuleLoader { expander, krate, open: Vec::new() }
    }

    /// Drops the items that `cfg` leaves out, and fills in the modules, whose files are in `folder`.
    pub fn load(&mut self, items: &mut Vec<Item>, folder: &Path) {
        self.load_in(items, folder, false);
    }

    fn load_in(&mut self, items: &mut Vec<Item>, folder: &Path, is_inline: bool) {
        items.retain_mut(|item| {
            let is_kept = self.expander.configuration(self.krate).keeps(&mut item.attributes);
            match &mut item.kind {
                ItemKind::Module(Some(inside)) if is_kept => {
                    let name =
                        attributes::text_of(&item.attributes, "path").unwrap_or(item.ident.name.as_str());
                    self.load_in(inside, &folder.join(name), true);
                    true
                }
                ItemKind::Module(None) if is_kept => self.load_file(item, folder, is_inline),
                ItemKind::Module(None) => {
                    let (files, _) = self.places_of(item, folder, is_inline);
                    files.iter().for_each(|file| self.expander.files.pass_over(file));
                    false
                }
                _ => is_kept,
            }
        });
    }

    /// Where the file of a module may be, and the folder of the modules inside it.
    fn places_of(&self, module: &Item, folder: &Path, is_inline: bool) -> (Vec<PathBuf>, PathBuf) {
        let name = module.ident.name.as_str();
        match attributes::text_of(&module.attributes, "path") {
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
        }
    }

    /// Tells whether the module is kept: its file may start with `#![cfg(..)]`.
    fn load_file(&mut self, module: &mut Item, folder: &Path, is_inline: bool) -> bool {
        module.kind = ItemKind::Module(Some(Vec::new()));
        let (candidates, inner_folder) = self.places_of(module, folder, is_inline);
        let (path, bytes) = match self.read(module, &candidates) {
            Ok(found) => found,
            Err(error) => {
                self.expander.report(error.primary(module.span, "declared here"));
                return true;
            }
        };
        let mut file = parse(self.expander, self.krate, &path, &bytes);
        if !self.expander.configuration(self.krate).keeps(&mut file.attributes) {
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
