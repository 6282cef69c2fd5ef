//! The layout of an enum: a tag before the fields, or a tag hidden in a niche where that takes less room.

use std::cmp::Reverse;

use super::niche::{Encoding, Niche};
use super::{Cell, Cells, Field, Layout, MAX_CELLS, Record, Tag};
use crate::front::lower::Context;
use crate::front::mir::primitives::scalar_type;
use crate::front::resolve::{DefId, IntType, SizedInt};
use crate::front::types::{List, Ty};
use crate::ir::Type;

impl Context<'_> {
    pub(super) fn enum_layout(self, ty: Ty, def: DefId) -> Layout {
        let variants: Vec<List> = (0..self.types.adt(def).variants.len() as u32)
            .map(|variant| self.types.variant_fields(self.types.concrete(), ty, variant))
            .collect();
        let is_empty = |fields: &List| fields.iter().any(|&field| self.layout(field).is_uninhabited);
        let takes_room =
            |fields: &List| fields.iter().any(|&it| self.layout(it).size > 0 || self.layout(it).align > 1);
        // A variant such as `Err(Infallible)` needs neither room nor a tag.
        let present: Vec<u32> = (0..)
            .zip(&variants)
            .filter(|(_, fields)| !is_empty(fields) || takes_room(fields))
            .map(|it| it.0)
            .collect();
        let is_as_written = self.types.adt(def).repr.is_c || self.types.discriminant_type(def).is_some();
        let mut layout = match present[..] {
            _ if is_as_written && !variants.is_empty() => self.with_written_tag(ty, def, &variants),
            [] | [_] => {
                let (only, records) =
                    (present.first().copied().unwrap_or(0), self.compact_records(&variants));
                let niche = records.get(only as usize).and_then(|record| self.largest_niche(&record.fields));
                Layout::of_records(records, Tag::Only(only), niche)
            }
            _ => {
                let tagged = self.with_tag(ty, def, &variants);
                self.with_niche(def, &variants, &present).filter(|it| it.size < tagged.size).unwrap_or(tagged)
            }
        };
        layout.is_uninhabited = variants.iter().all(is_empty);
        let tag = match layout.tag {
            Tag::Only(_) => None,
            Tag::Stored(ty) => Some(Cell { offset: 0, ty, encoding: None }),
            Tag::Niche { offset, ty, encoding } => Some(Cell { offset, ty, encoding: Some(encoding) }),
        };
        layout.cells = self.overlay(tag, &mut layout.variants);
        layout
    }

    fn with_tag(self, ty: Ty, def: DefId, variants: &[List]) -> Layout {
        let tag_type = self.tag_type(def);
        let record = |fields: &List| {
            // The least aligned come first, as they fit beside the tag.
            let mut order: Vec<usize> = (0..fields.len()).collect();
            order.sort_by_key(|&index| self.layout(fields[index]).align);
            self.place_fields(fields, order, tag_type.size())
        };
        self.tagged(ty, tag_type, variants.iter().map(record).collect())
    }

    /// With a `repr`, fields keep their order. `C` puts them in a union after the tag, where all start alike.
    fn with_written_tag(self, ty: Ty, def: DefId, variants: &[List]) -> Layout {
        let tag_type = self.tag_type(def);
        let mut start = if self.has_wide_discriminants(ty) { 16 } else { tag_type.size() };
        if self.types.adt(def).repr.is_c {
            let aligns = variants.iter().copied().flatten().map(|&field| self.layout(field).align);
            start = start.next_multiple_of(aligns.max().unwrap_or(1));
        }
        let record = |fields: &List| self.place_fields(fields, 0..fields.len(), start);
        self.tagged(ty, tag_type, variants.iter().map(record).collect())
    }

    fn tagged(self, ty: Ty, tag_type: Type, mut records: Vec<Record>) -> Layout {
        let values = (0..records.len() as u32).map(|variant| self.tag_value(ty, variant));
        let by_value =
            |&bits: &u64| if tag_type.is_signed() { i128::from(bits as i64) } else { i128::from(bits) };
        let ends = values.clone().min_by_key(by_value).zip(values.max_by_key(by_value));
        records[0].align = records[0].align.max(tag_type.size());
        Layout::of_records(
            records,
            Tag::Stored(tag_type),
            ends.and_then(|(low, high)| Niche::outside(tag_type, low, high)),
        )
    }

    /// The largest variant lends its niche, and each of the others must fit before that or after it.
    fn with_niche(self, def: DefId, variants: &[List], present: &[u32]) -> Option<Layout> {
        variants.iter().copied().flatten().find(|&&field| self.layout(field).niche.is_some())?;
        let mut records = self.compact_records(variants);
        let owner = *present.iter().max_by_key(|&&variant| records[variant as usize].size())?;
        let others = || present.iter().copied().filter(|&variant| variant != owner);
        let (first, niche) = (others().next()?, self.largest_niche(&records[owner as usize].fields)?);
        let count = others().next_back()? - first + 1;
        let align = records.iter().map(|record| record.align).max()?;
        let size = records[owner as usize].size().next_multiple_of(align);
        for variant in others() {
            let record = &mut records[variant as usize];
            if record.size() > niche.offset {
                let shift = (niche.offset + niche.host.size()).next_multiple_of(record.align);
                record.fields.iter_mut().for_each(|field| field.offset += shift);
                record.end += shift;
            }
        }
        let encoding = Encoding { host: niche.host, owner, count, first, start: niche.start };
        let tag = Tag::Niche { offset: niche.offset, ty: self.tag_type(def), encoding };
        (u64::from(count) <= niche.count && records.iter().all(|record| record.size() <= size))
            .then(|| Layout::of_records(records, tag, niche.after(count.into())))
    }

    /// Each variant as a struct. Its largest niche goes towards one end, to leave the most room in one piece.
    fn compact_records(self, variants: &[List]) -> Vec<Record> {
        let record = |fields: &List| {
            let widest = fields.iter().map(|&field| self.layout(field).align).max();
            let mut order: Vec<usize> = (0..fields.len()).collect();
            order.sort_by_key(|&index| {
                let Layout { align, niche, .. } = *self.layout(fields[index]);
                let room = niche.map_or(0, |niche| i128::from(niche.count));
                (Reverse(align), if Some(align) == widest { -room } else { room })
            });
            self.place_fields(fields, order, 0)
        };
        variants.iter().map(record).collect()
    }

    fn tag_type(self, def: DefId) -> Type {
        use IntType::{I8, I16, I32, U8, U16, U32};
        let (values, target) = (self.types.discriminants(def), self.types.target);
        let holds_all = |int: &SizedInt| values.iter().all(|&value| int.wrap(value) == value);
        let choices: &[IntType] = match self.types.discriminant_type(def) {
            Some(int) => return scalar_type(int.on(target)),
            None if self.types.adt(def).repr.is_c => &[I32, U32],
            None if values == [0, 1] => return Type::Bool,
            None => &[U8, I8, U16, I16, I32, U32],
        };
        choices.iter().map(|int| int.on(target)).find(holds_all).map_or(Type::isize(target), scalar_type)
    }

    /// Lets the variants share the cells that lie at one offset. `None` if their cells overlap in any other way.
    fn overlay(self, tag: Option<Cell>, variants: &mut [Vec<Field>]) -> Option<Cells> {
        let mut cells: Cells = tag.into_iter().collect();
        for field in variants.iter_mut().flatten() {
            for own in self.cells_at(field)? {
                let index = match cells.iter().position(|cell| cell.overlaps(own)) {
                    Some(index)
                        if cells[index].offset != own.offset || cells[index].ty.size() != own.ty.size() =>
                    {
                        return None;
                    }
                    Some(index) => {
                        if cells[index].ty != own.ty {
                            cells[index].ty = Cell::unsigned(own.ty);
                        }
                        index
                    }
                    None if cells.len() == MAX_CELLS => return None,
                    None => {
                        cells.push(own);
                        cells.len() - 1
                    }
                };
                field.cells.push(index as u8);
            }
        }
        // A byte that may hold a niche's value could not be read as the `bool` of another variant.
        let is_misread = |cell: &Cell| {
            cell.ty != Type::Bool
                && cells.iter().any(|tag| tag.hidden_in(*cell).is_some_and(|it| it.host.ty == Type::Bool))
        };
        (!cells.iter().any(is_misread)).then_some(cells)
    }

    /// The type that Rust gives the numbers of an enum's variants, however they are stored.
    pub(in crate::front::lower) fn discriminant_type(self, ty: Ty) -> IntType {
        ty.as_adt().and_then(|(def, _)| self.types.discriminant_type(def)).unwrap_or(IntType::Isize)
    }

    /// No scalar holds 128 bits, so the tag of such an enum counts its variants, and the rest of its room is unused.
    pub(in crate::front::lower) fn has_wide_discriminants(self, ty: Ty) -> bool {
        matches!(self.discriminant_type(ty), IntType::I128 | IntType::U128)
    }

    /// What the tag of an enum holds for a variant.
    pub(in crate::front::lower) fn tag_value(self, ty: Ty, variant: u32) -> u64 {
        match ty.as_adt() {
            Some((def, _)) if !self.has_wide_discriminants(ty) => {
                self.types.discriminants(def).get(variant as usize).map_or(0, |&value| value as u64)
            }
            _ => variant.into(),
        }
    }
}
