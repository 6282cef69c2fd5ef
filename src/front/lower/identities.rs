//! What a static and a type are known by in the IR.

use std::cell::RefCell;

use indexmap::IndexSet;

use crate::front::resolve::DefId;
use crate::front::types::{Ty, Types};

/// Programs that are compiled apart and share their memory must agree on these.
pub(crate) trait Identities {
    /// The name of the global that holds a static. `path` is what the source calls it.
    fn static_name(&self, types: &Types, item: DefId, path: String) -> String;
    /// The number that `TypeId` holds.
    fn type_id(&self, types: &Types, ty: Ty) -> u32;
}

/// For a program that stands alone: a static has its path, and types are numbered as they are met.
#[derive(Default)]
pub(super) struct Numbered(RefCell<IndexSet<Ty>>);

impl Identities for Numbered {
    fn static_name(&self, _: &Types, _: DefId, path: String) -> String {
        path
    }

    fn type_id(&self, _: &Types, ty: Ty) -> u32 {
        self.0.borrow_mut().insert_full(ty).0 as u32
    }
}
