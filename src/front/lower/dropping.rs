//! Drop glue, the code that drops a value: its destructor, then its parts.

use super::calls::Returning;
use super::code::Code;
use super::instance::Instance;
use super::values::{Builder, Value};
use super::vtable;
use crate::front::syntax::ast::Mutability;
use crate::front::types::{Lang, Ty, TyKind};
use crate::ir::{Comparison, Operand, Transfer};

impl Builder<'_, '_> {
    pub fn drop(&mut self, value: &Value) {
        if !self.context.needs_drop(value.ty) {
            return;
        }
        if let (TyKind::Dyn(..), Some(table)) = (value.ty.kind(), value.extra()) {
            let (callee, address) =
                (self.vtable_entry(table, vtable::DROP, self.code.ptr()), self.pointer_to(value)[0]);
            self.call_address(callee, &[thin_pointer(address)], Returning::new(Ty::UNIT));
        } else {
            let pointer = self.borrow(value);
            self.call_instance(Instance::Drop(value.ty), &[pointer], Returning::new(Ty::UNIT));
        }
    }

    /// `mem::drop(value)`, which spares the caller a slot for a value that is in variables.
    pub fn drop_by_value(&mut self, value: Value) {
        let drop = Instance::Item(self.context.types.library_function("mem::drop"), Ty::list(&[value.ty]));
        self.call_instance(drop, &[value], Returning::new(Ty::UNIT));
    }

    /// The body of `Instance::Drop`.
    pub fn drop_parts(&mut self, value: &Value) {
        let (types, ty) = (self.context.types, value.ty);
        if !self.context.needs_drop(ty) {
            return;
        }
        if types.is_box(ty) {
            let contents = self.deref(value);
            self.drop(&contents);
            return self.free(&contents);
        }
        if ty.element().is_some() {
            return Code::repeat(self, self.length(value), |builder, index| {
                let element = builder.element(value, index);
                builder.drop(&element);
            });
        }
        if types.destructor(ty).is_some() {
            let pointer = self.borrow(value);
            self.call_trait_method(Lang::Drop, "drop", &[ty], &[pointer], Returning::new(Ty::UNIT));
        }
        let variants = (0..).zip(&self.context.layout(ty).variants);
        let owning: Vec<u32> = variants
            .filter(|(_, fields)| fields.iter().any(|it| self.context.needs_drop(it.ty)))
            .map(|it| it.0)
            .collect();
        let cases: Vec<_> = owning.into_iter().map(|variant| (variant, self.code.block("case"))).collect();
        let done = self.code.block("done");
        self.switch_on_variant(value, &cases, done);
        for (variant, block) in cases {
            self.code.current = block;
            for field in self.fields(value, variant) {
                let is_misaligned = types.packing(ty).is_some() && self.context.needs_drop(field.ty);
                let field = if is_misaligned { self.read_unaligned(&field) } else { field };
                self.drop(&field);
            }
            self.code.end(Transfer::Jump(done), done);
        }
    }

    /// Gives back the memory of a box's contents. Contents that take no space were never given any.
    pub fn free(&mut self, contents: &Value) {
        let (size, address) = (self.measure(contents).0, self.pointer_to(contents)[0]);
        if size == self.code.word(0) {
            return;
        }
        let [free, done] = ["free", "done"].map(|name| self.code.block(name));
        let transfer = match size {
            Operand::Constant(_) => Transfer::Jump(free),
            _ => Transfer::Branch {
                condition: self.code.compare(Comparison::Ne, size, self.code.word(0)),
                if_true: free,
                if_false: done,
            },
        };
        self.code.end(transfer, free);
        self.call_library(
            "runtime::free",
            &[thin_pointer(address), Value::cells(Ty::USIZE, [size])],
            Ty::UNIT,
        );
        self.code.end(Transfer::Jump(done), done);
    }
}

fn thin_pointer(address: Operand) -> Value {
    Value::cells(Ty::reference(Mutability::Mutable, Ty::UNIT), [address])
}
