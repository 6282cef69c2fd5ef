//! The crate graph. A program is one crate, the crates that it depends on, and the library.

use std::cell::{Ref, RefCell, RefMut};
use std::fmt;
use std::path::{Path, PathBuf};

use index_vec::{IndexVec, define_index_type, index_vec};

use super::symbol::Symbol;

define_index_type! { pub(crate) struct CrateId = u32; }

impl CrateId {
    /// rnr's `std`, on which every crate depends.
    pub const LIBRARY: CrateId = CrateId::from_raw_unchecked(0);
    /// The crate that was asked for, on which none depends.
    pub const MAIN: CrateId = CrateId::from_raw_unchecked(1);
}

/// A version of the language. Crates of different editions work together, and a token follows the edition of
/// the crate that wrote it, also where a macro has carried it into another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Edition {
    Rust2015,
    Rust2018,
    Rust2021,
    #[default]
    Rust2024,
}

impl Edition {
    pub const ALL: [Edition; 4] =
        [Edition::Rust2015, Edition::Rust2018, Edition::Rust2021, Edition::Rust2024];

    /// As a manifest and `--edition` write it.
    pub fn year(self) -> &'static str {
        ["2015", "2018", "2021", "2024"][self as usize]
    }

    /// The edition that is written so.
    pub fn of_year(year: &str) -> Option<Edition> {
        Edition::ALL.into_iter().find(|edition| edition.year() == year)
    }
}

impl fmt::Display for Edition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.year())
    }
}

/// A unit of compilation: the boundary of `pub(crate)`, of the orphan rule and of `$crate`.
#[derive(Clone)]
pub(crate) struct Crate {
    /// What `module_path!` starts with.
    pub name: Symbol,
    pub edition: Edition,
    /// Those for which `cfg(feature = "..")` holds.
    pub features: Vec<String>,
    /// Its first file. That of the main crate is not read from here, but handed to the compiler.
    pub root: PathBuf,
    /// Each under the name by which this crate knows it. The library goes without saying.
    pub dependencies: Vec<(Symbol, CrateId)>,
}

impl Crate {
    /// A crate of the newest edition, with no features and no dependencies.
    pub fn new(name: &str, root: impl Into<PathBuf>) -> Crate {
        let (edition, features, dependencies) = Default::default();
        Crate {
            name: Symbol::new(&name.replace('-', "_")),
            edition,
            features,
            root: root.into(),
            dependencies,
        }
    }

    /// The same, named after its root file.
    pub fn of_file(root: &Path) -> Crate {
        Crate::new(&root.file_stem().unwrap_or_default().to_string_lossy(), root)
    }
}

/// The crates of one compilation. It starts as the library and a main crate of the newest edition.
pub(crate) struct CrateGraph(RefCell<IndexVec<CrateId, Crate>>);

impl Default for CrateGraph {
    fn default() -> CrateGraph {
        CrateGraph(RefCell::new(index_vec![
            Crate::new("std", "library/lib.rs"),
            Crate::new("main", "main.rs")
        ]))
    }
}

impl CrateGraph {
    /// A crate can depend only on those that were added before it, so the graph has no cycle.
    pub fn add(&self, dependency: Crate) -> CrateId {
        self.0.borrow_mut().push(dependency)
    }

    /// The crate with this number.
    pub fn get(&self, id: CrateId) -> Ref<'_, Crate> {
        Ref::map(self.0.borrow(), |crates| &crates[id])
    }

    /// For the driver to describe a crate, before the stages run.
    pub fn get_mut(&self, id: CrateId) -> RefMut<'_, Crate> {
        RefMut::map(self.0.borrow_mut(), |crates| &mut crates[id])
    }

    /// All but the library and the main crate, each after those that it depends on.
    pub fn dependencies(&self) -> impl Iterator<Item = CrateId> + use<> {
        (CrateId::MAIN.index() + 1..self.0.borrow().len()).map(CrateId::new)
    }

    /// The crate that `name` means at the start of a path in the crate `from`.
    pub fn find(&self, from: CrateId, name: Symbol) -> Option<CrateId> {
        let listed = self.get(from).dependencies.iter().find(|(own, _)| *own == name).map(|(_, id)| *id);
        listed.or(matches!(name.as_str(), "std" | "core" | "alloc").then_some(CrateId::LIBRARY))
    }
}
