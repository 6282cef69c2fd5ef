//! Values of any type in terms of IR scalars: where they are, how to reach their parts, and how to move them.

use super::Context;
use super::code::{Code, Operands};
use super::layout::{Cell, Field, Layout, MAX_ALIGN, MAX_SIZE};
use super::tags::{blank, stored_cells};
use super::unit::Unit;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::types::{Ty, TyKind};
use crate::ir::*;

/// A value, or a place for one.
#[derive(Clone)]
pub(super) struct Value {
    pub ty: Ty,
    pub at: At,
    /// What a reader knows it as, if it is a field in memory.
    pub field: Option<Symbol>,
}

/// Where a value is.
#[derive(Clone)]
pub(super) enum At {
    /// One operand for each cell of the layout. Inside an enum, it may have another type of the same size.
    Cells(Operands),
    /// With the length or the vtable, if the type has no fixed size.
    Memory(Address, Option<Operand>),
}

impl Value {
    pub fn at(ty: Ty, at: At) -> Value {
        Value { ty, at, field: None }
    }

    pub fn cells(ty: Ty, cells: impl IntoIterator<Item = Operand>) -> Value {
        Value::at(ty, At::Cells(cells.into_iter().collect()))
    }

    pub fn memory(ty: Ty, address: Address) -> Value {
        Value::at(ty, At::Memory(address, None))
    }

    /// What the cells of a pointer point to.
    pub fn behind(ty: Ty, pointer: &[Operand]) -> Value {
        Value::at(ty, At::Memory(Address { base: pointer[0], offset: 0 }, pointer.get(1).copied()))
    }

    /// Whether both start at one address.
    pub fn shares_memory_with(&self, other: &Value) -> bool {
        matches!((&self.at, &other.at), (At::Memory(own, _), At::Memory(other, _)) if own == other)
    }

    pub fn extra(&self) -> Option<Operand> {
        if let At::Memory(_, extra) = self.at { extra } else { None }
    }
}

pub(super) fn offset_by(address: Address, offset: u32) -> Address {
    Address { offset: address.offset.wrapping_add(offset as i32), ..address }
}

/// Builds one function of a unit.
pub(super) struct Builder<'u, 'a> {
    pub unit: &'u mut Unit<'a>,
    pub context: Context<'a>,
    pub code: Code,
    /// Set in a `#[track_caller]` or `#[in_place]` function, whose code all has one place.
    pub stays_at_caller: bool,
}

impl AsMut<Code> for Builder<'_, '_> {
    fn as_mut(&mut self) -> &mut Code {
        &mut self.code
    }
}

impl<'u, 'a> Builder<'u, 'a> {
    pub fn new(unit: &'u mut Unit<'a>, span: Span) -> Builder<'u, 'a> {
        let code = Code::new(unit.location(span), unit.program.target);
        Builder { code, context: unit.context, unit, stays_at_caller: false }
    }

    pub fn finish(mut self) -> Function {
        let is_users = self.is_in_users_code();
        super::tidy::tidy(&mut self.code.function, is_users);
        self.code.function
    }

    pub fn move_to(&mut self, span: Span) {
        if span != self.unit.span && span != Span::default() {
            self.unit.span = span;
            if !self.stays_at_caller {
                self.code.location = self.unit.location(span);
            }
        }
    }

    /// Only there are names worth their cost.
    pub fn is_in_users_code(&self) -> bool {
        !self.unit.program.is_in_library(self.code.location)
    }

    /// The layout of a type that needs memory, which must then fit in the machine.
    pub fn sized_layout(&mut self, ty: Ty) -> &'a Layout {
        let layout = self.context.layout(ty);
        if layout.size > MAX_SIZE {
            let message = format!(
                "`{}` takes more than {} MiB, which is rnr's limit",
                self.context.types.show(ty),
                MAX_SIZE >> 20
            );
            self.unit.fail(Diagnostic::uncoded(message).primary(self.unit.span, "too large"));
        }
        layout
    }

    pub fn slot(&mut self, ty: Ty, name: Option<Symbol>) -> Value {
        let Layout { size, align, .. } = *self.sized_layout(ty);
        // What takes no space needs only an address that is aligned and not null.
        let base = if size == 0 {
            Operand::constant(self.code.ptr(), align.into())
        } else if align > MAX_ALIGN {
            self.code.aligned_slot(name, size, align)
        } else {
            Operand::Slot(self.code.function.slots.push(Slot { name, size, align }))
        };
        Value::memory(ty, Address { base, offset: 0 })
    }

    /// The scalars of a small value.
    pub fn cells(&mut self, value: &Value) -> Operands {
        let cells = self.context.layout(value.ty).cells.as_deref().expect("only a small value has cells");
        match value.at {
            At::Cells(ref operands) => operands
                .iter()
                .zip(cells)
                .map(|(&operand, cell)| self.code.reinterpret(operand, cell.ty))
                .collect(),
            At::Memory(address, _) => {
                let stored = self.load(value, cells, address);
                self.code.decode(cells, &stored)
            }
        }
    }

    /// Loads the cells that take memory, as they lie there.
    fn load(&mut self, value: &Value, cells: &[Cell], address: Address) -> Operands {
        let load = |cell: Cell| self.code.value(cell.ty, Operation::Load(offset_by(address, cell.offset)));
        let loaded = stored_cells(cells).map(load).collect();
        self.name_accesses(value, cells);
        loaded
    }

    /// Names the fields in the newest instructions, which load or store the cells of a value.
    fn name_accesses(&mut self, value: &Value, cells: &[Cell]) {
        if !self.is_in_users_code() || value.field.is_none() && cells.len() < 2 {
            return;
        }
        let names = self
            .context
            .cell_names(value.ty, value.field.unwrap_or_else(|| self.context.type_name(value.ty)));
        let stored = cells.iter().zip(names).rev().filter(|(cell, _)| cell.encoding.is_none());
        let newest = self.code.function.blocks[self.code.current].instructions.iter_mut().rev();
        stored.zip(newest).for_each(|((_, &name), instruction)| instruction.field = Some(name));
    }

    /// A small value as it is now, whatever happens to its memory.
    pub fn loaded(&mut self, value: &Value) -> Value {
        if self.context.layout(value.ty).cells.is_some() {
            Value::cells(value.ty, self.cells(value))
        } else {
            value.clone()
        }
    }

    pub fn scalar(&mut self, value: &Value) -> Operand {
        self.cells(value)[0]
    }

    pub fn write(&mut self, place: &Value, value: &Value) {
        let layout = self.context.layout(place.ty);
        let Some(cells) = &layout.cells else {
            let (to, from) = (self.pointer_to(place)[0], self.pointer_to(value)[0]);
            return self.code.effect(Operation::CopyMemory {
                to,
                from,
                size: self.code.word(layout.size),
                align: layout.access_align(),
            });
        };
        if let (At::Memory(..), Some(variant)) = (&place.at, self.evident_variant(value)) {
            let fields = self.fields(value, variant);
            self.aggregate(place.ty, variant, &fields, Some(place));
            return;
        }
        let (to, stored) = match (&place.at, &value.at) {
            (At::Cells(variables), _) => {
                for (variable, operand) in variables.iter().zip(self.cells(value)) {
                    self.code.assign(variable.as_var().expect("a place is made of variables"), operand);
                }
                return;
            }
            (&At::Memory(to, _), &At::Memory(from, _)) => (to, self.load(value, cells, from)),
            (&At::Memory(to, _), At::Cells(_)) => {
                let operands = self.cells(value);
                (to, self.code.encode(cells, &operands))
            }
        };
        for (cell, operand) in stored_cells(cells).zip(stored) {
            self.code.effect(Operation::Store(offset_by(to, cell.offset), operand));
        }
        self.name_accesses(place, cells);
    }

    /// Where a value lies. One that is in variables is first copied to a slot.
    pub fn address(&mut self, value: &Value) -> Address {
        match value.at {
            At::Memory(address, _) => address,
            At::Cells(_) => {
                let copy = self.copy_to_slot(value);
                self.address(&copy)
            }
        }
    }

    pub fn copy_to_slot(&mut self, value: &Value) -> Value {
        let slot = self.slot(value.ty, None);
        self.write(&slot, value);
        slot
    }

    /// The cells of a pointer to a value.
    pub fn pointer_to(&mut self, value: &Value) -> Operands {
        let address = self.address(value);
        let pointer = self.code.pointer(address);
        if pointer != address.base {
            self.code.name_field(value.field);
        }
        [pointer].into_iter().chain(value.extra()).collect()
    }

    pub fn deref(&mut self, pointer: &Value) -> Value {
        Value::behind(self.context.types.pointee(pointer.ty).expect("it is a pointer"), &self.cells(pointer))
    }

    pub fn field(&mut self, value: &Value, variant: u32, index: u32) -> Value {
        let field = self.context.layout(value.ty).field(variant, index);
        let at = match value.at {
            At::Cells(ref cells) => {
                At::Cells(field.cells.iter().map(|&cell| cells[usize::from(cell)]).collect())
            }
            At::Memory(address, extra) => {
                let extra = extra.filter(|_| self.context.types.unsized_end(field.ty).is_some());
                let offset = self.offset_of(field, address, extra);
                At::Memory(self.code.element(address, offset, 1), extra)
            }
        };
        let is_named = matches!(at, At::Memory(..)) && self.is_in_users_code();
        Value {
            ty: field.ty,
            at,
            field: is_named.then(|| self.context.field_name(value.ty, value.field, variant, index)),
        }
    }

    /// Where a field lies in the value at `address`. Only its vtable knows how a `dyn` is aligned.
    fn offset_of(&mut self, field: &Field, address: Address, extra: Option<Operand>) -> Operand {
        let is_dyn = |end: Ty| matches!(end.kind(), TyKind::Dyn(..));
        if extra.is_none()
            || field.offset == 0
            || !self.context.types.unsized_end(field.ty).is_some_and(is_dyn)
        {
            return self.code.word(field.offset);
        }
        let align = self.measure(&Value::at(field.ty, At::Memory(address, extra))).1;
        self.code.round_up(self.code.word(field.offset - 1), align)
    }

    pub fn fields(&mut self, value: &Value, variant: u32) -> Vec<Value> {
        let count = self.context.layout(value.ty).variants.get(variant as usize).map_or(0, Vec::len);
        (0..count as u32).map(|index| self.field(value, variant, index)).collect()
    }

    pub fn element(&mut self, sequence: &Value, index: Operand) -> Value {
        let (ty, start) = (sequence.ty.element().expect("it is an array or a slice"), self.address(sequence));
        Value {
            field: sequence.field,
            ..Value::memory(ty, self.code.element(start, index, self.context.layout(ty).size))
        }
    }

    /// A field, or an element of an array.
    pub fn part(&mut self, whole: &Value, variant: u32, index: u32) -> Value {
        match whole.ty.element() {
            Some(_) => self.element(whole, self.code.word(index)),
            None => self.field(whole, variant, index),
        }
    }

    pub fn length(&self, sequence: &Value) -> Operand {
        sequence
            .extra()
            .unwrap_or_else(|| self.code.long_word(sequence.ty.children()[1].as_const().unwrap_or(0) as u64))
    }

    /// Builds a tuple, a struct, a closure or a variant: in `place` if that is memory, and else where it suits.
    pub fn aggregate(&mut self, ty: Ty, variant: u32, fields: &[Value], place: Option<&Value>) -> Value {
        let layout = self.context.layout(ty);
        let tag = layout
            .tag_type()
            .map(|tag_type| Operand::constant(tag_type, self.context.tag_value(ty, variant)));
        if let (Some(cells), None) = (&layout.cells, place) {
            let mut operands: Operands = cells.iter().map(blank).collect();
            tag.into_iter().for_each(|tag| operands[0] = tag);
            for (value, field) in
                fields.iter().zip(layout.variants.get(variant as usize).into_iter().flatten())
            {
                field
                    .cells
                    .iter()
                    .zip(self.cells(value))
                    .for_each(|(&cell, operand)| operands[usize::from(cell)] = operand);
            }
            return Value::cells(ty, operands);
        }
        let place = place.cloned().unwrap_or_else(|| self.slot(ty, None));
        let is_packed = self.context.types.packing(ty).is_some();
        for (index, value) in (0..).zip(fields) {
            let part = self.part(&place, variant, index);
            if is_packed { self.write_unaligned(&part, value) } else { self.write_unless_there(&part, value) }
        }
        let address = self.address(&place);
        self.store_tag(ty, variant, address);
        place
    }

    /// `[value; N]`
    pub fn fill(&mut self, array: &Value, value: &Value) {
        let (size, align) =
            (self.context.layout(array.ty).size, self.context.layout(array.ty).access_align());
        if size == 0 {
            return;
        }
        let value = self.loaded(value);
        let is_zero = |operand: &Operand| operand.as_constant().is_some_and(|constant| constant.bits == 0);
        let element = self.context.layout(value.ty);
        let stored = match (&value.at, &element.cells) {
            (At::Cells(operands), Some(cells)) => Some(self.code.encode(cells, operands)),
            _ => None,
        };
        let byte = match stored {
            Some(stored) if stored.iter().all(is_zero) => Operand::constant(Type::U8, 0),
            Some(stored) if element.size == 1 => self.code.reinterpret(stored[0], Type::U8),
            _ => {
                return Code::repeat(self, self.length(array), |builder, index| {
                    let element = builder.element(array, index);
                    builder.write(&element, &value);
                });
            }
        };
        let to = self.pointer_to(array)[0];
        self.code.effect(Operation::FillMemory { to, byte, size: self.code.word(size), align });
    }
}
