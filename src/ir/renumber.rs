//! Gives the parts of one program the numbers that they have in another.

use index_vec::IndexVec;

use super::{Block, FileId, Function, FunctionId, Global, GlobalId, Operand, PointerTarget};

/// The new number for each old one.
pub(crate) struct Renumbering {
    pub functions: IndexVec<FunctionId, FunctionId>,
    pub globals: IndexVec<GlobalId, GlobalId>,
    pub files: IndexVec<FileId, FileId>,
}

impl Renumbering {
    /// Renumbers what its pointers point to.
    pub fn apply_to_global(&self, global: &mut Global) {
        for pointer in &mut global.pointers {
            match &mut pointer.target {
                PointerTarget::Global(id, _) => *id = self.globals[*id],
                PointerTarget::Function(id) => *id = self.functions[*id],
            }
        }
    }

    /// Renumbers its operands and the files of its places.
    pub fn apply_to_function(&self, function: &mut Function) {
        function.for_each_operand_mut(|operand| match operand {
            Operand::Global(id) => *id = self.globals[*id],
            Operand::Function(id) => *id = self.functions[*id],
            _ => {}
        });
        for location in function.blocks.iter_mut().flat_map(Block::locations_mut) {
            location.file = self.files[location.file];
        }
    }
}
