//! The fields of a packed type may lie at any address, where no load or store of the IR can reach them. They are
//! copied byte by byte, from or to a slot that suits them.

use super::values::{Builder, Value};
use crate::ir::Operation;

impl Builder<'_, '_> {
    /// An aligned copy of a value that may be misaligned.
    pub fn read_unaligned(&mut self, value: &Value) -> Value {
        if self.context.layout(value.ty).align == 1 || value.extra().is_some() {
            return value.clone();
        }
        let copy = self.slot(value.ty, None);
        self.write_unaligned(&copy, value);
        copy
    }

    pub fn write_unaligned(&mut self, place: &Value, value: &Value) {
        let size = self.code.word(self.context.layout(place.ty).size);
        let (to, from) = (self.pointer_to(place)[0], self.pointer_to(value)[0]);
        self.code.effect(Operation::CopyMemory { to, from, size, align: 1 });
    }
}
