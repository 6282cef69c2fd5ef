//! The library as a crate that has been compiled ahead: its index, which rustc calls a crate's metadata.
//!
//! The build script takes `library/` through the same parser, expander and resolver as any crate, and stores
//! what each found. A compilation goes on from there. A later stage that wants its results kept adds a field
//! here, keyed by `DefId`.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::expand::{Expanded, Expander, FileReader, LibraryMacros};
use super::resolve::{LibraryItems, Resolver};
use crate::base::crates::CrateId;
use crate::base::diagnostic::{Diagnostics, Format, render};
use crate::base::source::SourceMap;
use crate::base::stored;
use crate::base::target::Target;

/// Decoding it reads only its tables of contents.
#[derive(Deserialize)]
#[serde(bound(deserialize = "'de: 'static"))]
pub(crate) struct Index {
    pub sources: SourceMap,
    pub macros: LibraryMacros,
    pub items: LibraryItems,
}

/// The same fields, while the resolver still shares the sources.
#[derive(Serialize)]
struct Built<'a>(&'a SourceMap, LibraryMacros, LibraryItems);

/// The bytes of the [`Index`] for a target, or the errors in the library.
#[allow(dead_code, reason = "only the build script calls it")]
pub(crate) fn build(files: &dyn FileReader, target: Target) -> Result<Vec<u8>, String> {
    let (sources, diagnostics) = (Rc::new(SourceMap::default()), Rc::new(Diagnostics::default()));
    let expander = Expander { sources: &sources, diagnostics: &diagnostics, files, target, is_test: false };
    let (tree, macros) = expander.library();
    let expanded = Expanded { crates: vec![(CrateId::LIBRARY, tree)], ..Expanded::default() };
    let resolver = Resolver::new(LibraryItems::default(), expanded, sources.clone(), diagnostics.clone());
    if diagnostics.error_count() > 0 {
        return Err(render(&diagnostics.take(), &sources, Format::Human { color: false }));
    }
    Ok(stored::encode(&Built(&sources, macros, resolver.into())))
}
