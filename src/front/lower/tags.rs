//! Reading and writing the tag of an enum.
//!
//! In variables a tag is always a scalar of its own, so code that only passes an `Option` around never sees a niche.
//! It is encoded on the way to memory, and decoded on the way back.

use super::code::{Code, Operands};
use super::layout::{Cell, Encoding, Tag};
use super::values::{At, Builder, Value, offset_by};
use crate::base::symbol::Symbol;
use crate::front::mir::primitives::scalar_type;
use crate::front::resolve::IntType;
use crate::front::types::Ty;
use crate::ir::*;

/// The cells that take memory, each with the type as which it is loaded and stored.
pub(super) fn stored_cells(cells: &[Cell]) -> impl Iterator<Item = Cell> {
    cells.iter().filter(|cell| cell.encoding.is_none()).map(|&cell| {
        let hosts_tag = || cells.iter().any(|tag| tag.hidden_in(cell).is_some());
        if cell.ty == Type::Bool && hosts_tag() { Cell { ty: Type::U8, ..cell } } else { cell }
    })
}

/// What a cell holds while no variant uses it. A hidden tag must then leave its host alone, which may be in use.
pub(super) fn blank(cell: &Cell) -> Operand {
    Operand::constant(cell.ty, cell.encoding.map_or(0, |encoding| encoding.owner.into()))
}

impl Code {
    /// All the cells of a value, from those that are stored.
    pub fn decode(&mut self, cells: &[Cell], stored: &[Operand]) -> Operands {
        let mut remaining = stored.iter();
        let decode = |cell: &Cell| match cell.encoding {
            Some(encoding) => {
                let hosts =
                    stored_cells(cells).zip(stored).filter(|(host, _)| cell.hidden_in(*host).is_some());
                self.decode_tag(encoding, cell.ty, &hosts.map(|(_, &bits)| bits).collect::<Operands>())
            }
            None => match *remaining.next().expect("each other cell is stored") {
                byte if self.type_of(byte) != cell.ty => {
                    self.compare(Comparison::Ne, byte, Operand::constant(Type::U8, 0))
                }
                operand => operand,
            },
        };
        cells.iter().map(decode).collect()
    }

    /// What to store for the cells of a value.
    pub fn encode(&mut self, cells: &[Cell], operands: &[Operand]) -> Operands {
        let own = cells
            .iter()
            .zip(operands)
            .filter(|(cell, _)| cell.encoding.is_none())
            .map(|(_, &operand)| operand);
        let encode = |(host, operand): (Cell, Operand)| {
            // The tag of an outer enum comes earlier, and has the last word.
            let tags = cells
                .iter()
                .zip(operands)
                .rev()
                .filter_map(|(cell, &tag)| Some((cell.hidden_in(host)?, tag)));
            tags.fold(self.cast(operand, host.ty), |bits, (encoding, tag)| {
                self.encode_tag(encoding, tag, bits)
            })
        };
        stored_cells(cells).zip(own).map(encode).collect()
    }

    fn decode_tag(&mut self, encoding: Encoding, ty: Type, words: &[Operand]) -> Operand {
        let bits = words[1..].iter().fold(words[0], |low, &high| {
            let high = self.reinterpret(high, Type::U64);
            let low = self.reinterpret(low, Type::U64);
            self.binary(BinaryOp::Or, low, high)
        });
        let [owner, first] =
            [encoding.owner, encoding.first].map(|variant| Operand::constant(ty, variant.into()));
        if encoding.count == 1 {
            let comparison =
                if ty == Type::Bool && encoding.owner == 1 { Comparison::Ne } else { Comparison::Eq };
            let test = self.compare(comparison, bits, Operand::constant(self.type_of(bits), encoding.start));
            return if ty == Type::Bool { test } else { self.select(test, first, owner) };
        }
        let unsigned = Cell::unsigned(self.type_of(bits));
        let bits = self.reinterpret(bits, unsigned);
        let distance = self.binary(BinaryOp::Sub, bits, Operand::constant(unsigned, encoding.start));
        let is_other =
            self.compare(Comparison::Lt, distance, Operand::constant(unsigned, encoding.count.into()));
        let distance = self.cast(distance, ty);
        let other = if encoding.first == 0 { distance } else { self.binary(BinaryOp::Add, distance, first) };
        self.select(is_other, other, owner)
    }

    /// What the host holds, which is `own` for the variant that owns it.
    fn encode_tag(&mut self, encoding: Encoding, tag: Operand, own: Operand) -> Operand {
        let (ty, tag_type) = (self.type_of(own), self.type_of(tag));
        if let Some(known) = tag.as_constant() {
            return encoding.bits(known.bits as u32).map_or(own, |bits| Operand::constant(ty, bits));
        }
        let other = if encoding.count == 1 {
            Operand::constant(ty, encoding.start)
        } else {
            let (tag, shift) = (self.cast(tag, ty), encoding.start.wrapping_sub(encoding.first.into()));
            self.binary(BinaryOp::Add, tag, Operand::constant(ty, shift))
        };
        match (tag_type, encoding.owner) {
            (Type::Bool, 0) => self.select(tag, other, own),
            (Type::Bool, _) => self.select(tag, own, other),
            (_, owner) => {
                let is_owner = self.compare(Comparison::Eq, tag, Operand::constant(tag_type, owner.into()));
                self.select(is_owner, own, other)
            }
        }
    }

    fn load_host(&mut self, encoding: Encoding, address: Address) -> Operands {
        let ty = encoding.host.stored_type();
        (0..encoding.host.words)
            .map(|word| self.value(ty, Operation::Load(offset_by(address, word * ty.size()))))
            .collect()
    }
}

impl Builder<'_, '_> {
    /// `None` for an enum that needs no tag.
    fn tag(&mut self, value: &Value) -> Option<Operand> {
        let layout = self.context.layout(value.ty);
        let ty = layout.tag_type()?;
        Some(match (&value.at, layout.tag) {
            (At::Cells(cells), _) => self.code.reinterpret(cells[0], ty),
            (&At::Memory(address, _), Tag::Niche { offset, encoding, .. }) => {
                let words = self.code.load_host(encoding, offset_by(address, offset));
                self.name_tag(value.ty, "tag");
                self.code.decode_tag(encoding, ty, &words)
            }
            (&At::Memory(address, _), _) => {
                let tag = self.code.value(ty, Operation::Load(address));
                self.name_tag(value.ty, "tag");
                tag
            }
        })
    }

    fn name_variant(&mut self, ty: Ty, variant: u32) {
        self.name_tag(ty, self.context.variant_name(ty, variant).expect("it is an enum").as_str());
    }

    /// `Shape.tag` for a load, and `Shape.Circle` for a store.
    fn name_tag(&mut self, ty: Ty, name: &str) {
        if self.is_in_users_code() {
            self.code.name_field(Some(Symbol::new(&format!("{}.{name}", self.context.type_name(ty)))));
        }
    }

    /// The variant of an enum in the user's variables whose tag is a constant. Only its fields are worth storing.
    pub fn evident_variant(&self, value: &Value) -> Option<u32> {
        let layout = self.context.layout(value.ty);
        let (At::Cells(cells), Tag::Stored(tag), true) = (&value.at, layout.tag, self.is_in_users_code())
        else {
            return None;
        };
        let bits = |variant| Constant::new(tag, self.context.tag_value(value.ty, variant));
        let known = Constant::new(tag, cells[0].as_constant().filter(|_| cells.len() > 1)?.bits);
        (0..layout.variants.len() as u32).find(|&variant| bits(variant) == known)
    }

    /// Marks the value at `address`, whose fields are in place, as this variant.
    pub fn store_tag(&mut self, enumeration: Ty, variant: u32, address: Address) {
        match self.context.layout(enumeration).tag {
            Tag::Stored(tag_type) => {
                let tag = Operand::constant(tag_type, self.context.tag_value(enumeration, variant));
                self.code.effect(Operation::Store(address, tag));
                self.name_variant(enumeration, variant);
            }
            Tag::Niche { offset, encoding, .. } if let Some(bits) = encoding.bits(variant) => {
                let ty = encoding.host.stored_type();
                for word in 0..encoding.host.words {
                    let at = offset_by(address, offset + word * ty.size());
                    self.code.effect(Operation::Store(at, Operand::constant(ty, bits)));
                }
                self.name_variant(enumeration, variant);
            }
            _ => {}
        }
    }

    /// Ends the block with a jump to the case of the value's variant.
    pub fn switch_on_variant(&mut self, value: &Value, cases: &[(u32, BlockId)], default: BlockId) {
        let target = |variant| cases.iter().find(|case| case.0 == variant).map_or(default, |case| case.1);
        let transfer = match (self.context.layout(value.ty).tag, &value.at) {
            (Tag::Only(variant), _) => Transfer::Jump(target(variant)),
            // The values of the niche serve as well as those of a tag, so nothing is decoded.
            (Tag::Niche { offset, encoding, .. }, &At::Memory(address, _)) if encoding.count > 1 => {
                let (value, default) =
                    (self.code.load_host(encoding, offset_by(address, offset))[0], target(encoding.owner));
                let others =
                    (encoding.first..encoding.first + encoding.count).filter(|&it| target(it) != default);
                let cases =
                    others.filter_map(|variant| Some((encoding.bits(variant)?, target(variant)))).collect();
                Transfer::Switch { value, cases, default }
            }
            _ => match self.tag(value).expect("it has several variants") {
                condition if self.code.type_of(condition) == Type::Bool => {
                    Transfer::Branch { condition, if_true: target(1), if_false: target(0) }
                }
                tag => {
                    let bits = |variant| {
                        Constant::new(self.code.type_of(tag), self.context.tag_value(value.ty, variant)).bits
                    };
                    let cases = cases.iter().map(|&(variant, block)| (bits(variant), block)).collect();
                    Transfer::Switch { value: tag, cases, default }
                }
            },
        };
        self.code.end(transfer, default);
    }

    /// The number of an enum's variant, in some integer type.
    pub fn discriminant(&mut self, value: &Value) -> Value {
        let (types, ty) = (self.context.types, value.ty);
        let def = ty.as_adt().map(|(def, _)| def).filter(|&def| types.adt(def).is_enum);
        let tag = match self.context.layout(ty).tag {
            Tag::Only(variant) => {
                Operand::constant(Type::I64, def.map_or(0, |_| self.context.tag_value(ty, variant)))
            }
            _ => self.tag(value).expect("it has a tag"),
        };
        if let Some(def) = def.filter(|_| self.context.has_wide_discriminants(ty)) {
            let mut halves = [Operand::constant(Type::U64, 0); 2];
            for (variant, &number) in (0..).zip(types.discriminants(def)) {
                let is_it = self.code.compare(
                    Comparison::Eq,
                    tag,
                    Operand::constant(self.code.type_of(tag), variant),
                );
                for (half, bits) in halves.iter_mut().zip([number as u64, (number >> 64) as u64]) {
                    *half = self.code.select(is_it, Operand::constant(Type::U64, bits), *half);
                }
            }
            return Value::cells(Ty::int(self.context.discriminant_type(ty)), halves);
        }
        let int =
            IntType::ALL.into_iter().find(|&int| scalar_type(int.on(types.target)) == self.code.type_of(tag));
        Value::cells(int.map_or(Ty::BOOL, Ty::int), [tag])
    }
}
