//! Data layout: how the values of a type lie in memory, and as which scalars they travel when they are small.

mod checks;
mod enums;
mod names;
mod niche;
mod plan;

pub(super) use self::names::PartNames;
use smallvec::SmallVec;

use super::Context;
use crate::front::mir::primitives::scalar_type;
use crate::front::resolve::{FloatType, IntType};
use crate::front::types::{Adt, Lang, Repr, Ty, TyKind};
use crate::ir::Type;
pub(super) use niche::Encoding;
use niche::Niche;
pub(crate) use plan::{Plan, VariantPlan};

/// A value of more scalars than this lives in memory.
const MAX_CELLS: usize = 6;
/// No type may be larger. Layouts stop growing just above it.
pub(super) const MAX_SIZE: u32 = 1 << 30;
/// That of the widest scalar. No slot and no operation of the IR knows a stricter alignment.
pub(super) const MAX_ALIGN: u32 = 8;

/// The size, the alignment and the parts of a type.
pub(super) struct Layout {
    /// For a type without a fixed size, that of what comes before its end.
    pub size: u32,
    pub align: u32,
    /// The fields of each variant. A struct, a tuple and a closure have one variant.
    pub variants: Vec<Vec<Field>>,
    pub tag: Tag,
    /// `None` if it lives only in memory. If there is a tag, it is the first.
    pub cells: Option<Cells>,
    /// Its largest one.
    niche: Option<Niche>,
    /// No value of it can exist.
    is_uninhabited: bool,
}

/// All the scalars of a small value.
pub(super) type Cells = SmallVec<[Cell; 2]>;

/// One scalar of a small value, which a variable of the IR can hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Cell {
    pub offset: u32,
    pub ty: Type,
    /// It takes no memory: it is the tag of an enum, which memory hides in the niche at `offset`.
    pub encoding: Option<Encoding>,
}

/// Where a field lies in its struct or variant.
pub(super) struct Field {
    pub ty: Ty,
    /// A last field that ends in a `dyn` lies at the first offset from this on that suits its value.
    pub offset: u32,
    /// For each of the field's cells, which cell of the whole holds it.
    pub cells: SmallVec<[u8; MAX_CELLS]>,
}

/// How the variant of an enum is told.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tag {
    /// A value can only be of this variant. A struct is its variant 0.
    Only(u32),
    /// Its discriminant comes first.
    Stored(Type),
    /// In a variable, it is the variant's number as a `ty`. In memory, it is hidden at `offset`.
    Niche { offset: u32, ty: Type, encoding: Encoding },
}

/// The fields of one struct or variant, once they have their places.
struct Record {
    fields: Vec<Field>,
    end: u32,
    align: u32,
}

impl Record {
    fn size(&self) -> u32 {
        self.end.next_multiple_of(self.align)
    }
}

impl Cell {
    /// The unsigned integer that is as large as `ty`.
    pub fn unsigned(ty: Type) -> Type {
        [Type::U8, Type::U16, Type::U32, Type::U64][ty.size().ilog2() as usize]
    }

    /// Its encoding, if this is a tag that memory hides in `host`.
    pub fn hidden_in(self, host: Cell) -> Option<Encoding> {
        let covers = |it: &Encoding| (self.offset..self.offset + it.host.size()).contains(&host.offset);
        self.encoding.filter(|it| host.encoding.is_none() && covers(it))
    }

    fn overlaps(self, other: Cell) -> bool {
        self.encoding.or(other.encoding).is_none()
            && self.offset < other.offset + other.ty.size()
            && other.offset < self.offset + self.ty.size()
    }
}

impl Layout {
    fn of_scalars(types: &[Type], niche: Option<Niche>) -> Layout {
        let align = types.first().map_or(1, |ty| ty.size());
        let cells =
            (0..).zip(types).map(|(index, &ty)| Cell { offset: index * align, ty, encoding: None }).collect();
        Layout {
            size: align * types.len() as u32,
            align,
            variants: Vec::new(),
            tag: Tag::Only(0),
            cells: Some(cells),
            niche,
            is_uninhabited: false,
        }
    }

    /// It has no cells yet.
    fn of_records(records: Vec<Record>, tag: Tag, niche: Option<Niche>) -> Layout {
        let align = records.iter().map(|record| record.align).max().unwrap_or(1);
        let size = records.iter().map(|record| record.end).max().unwrap_or(0).next_multiple_of(align);
        let variants = records.into_iter().map(|record| record.fields).collect();
        Layout { size, align, variants, tag, cells: None, niche, is_uninhabited: false }
    }

    /// For fields that overlap or are misaligned, which neither variables nor the tag of an enum can share.
    fn in_memory(record: Record) -> Layout {
        Layout {
            cells: (record.end == 0).then(Cells::new),
            ..Layout::of_records(vec![record], Tag::Only(0), None)
        }
    }

    fn aligned_to(self, align: u32) -> Layout {
        Layout { size: self.size.next_multiple_of(align), align: self.align.max(align), ..self }
    }

    /// What a slot or an operation on memory may take for granted.
    pub fn access_align(&self) -> u32 {
        self.align.min(MAX_ALIGN)
    }

    pub fn field(&self, variant: u32, index: u32) -> &Field {
        &self.variants[variant as usize][index as usize]
    }

    pub fn tag_type(&self) -> Option<Type> {
        match self.tag {
            Tag::Only(_) => None,
            Tag::Stored(ty) | Tag::Niche { ty, .. } => Some(ty),
        }
    }
}

impl<'a> Context<'a> {
    pub(super) fn layout(self, ty: Ty) -> &'a Layout {
        self.known.layouts.get_unless_cyclic(ty, || self.compute_layout(ty)).unwrap_or_else(|| {
            // The declaration shows no such fault if it lies in the associated types of one instance.
            if let Some((def, _)) = ty.as_adt().filter(|_| self.types.diagnostics.error_count() == 0) {
                self.types.report_cycle(def, "its layout");
            }
            self.layout(Ty::UNIT)
        })
    }

    fn compute_layout(self, ty: Ty) -> Layout {
        let (types, pointer) = (self.types, Type::pointer(self.types.target));
        match *ty.kind() {
            TyKind::Bool => Layout::of_scalars(&[Type::Bool], Niche::outside(Type::Bool, 0, 1)),
            TyKind::Char => Layout::of_scalars(&[Type::U32], Niche::outside(Type::U32, 0, char::MAX.into())),
            TyKind::Int(int) if int.on(types.target).bits == 128 => Layout::of_scalars(&[Type::U64; 2], None),
            TyKind::Int(int) => Layout::of_scalars(&[scalar_type(int.on(types.target))], None),
            TyKind::Float(float) => {
                Layout::of_scalars(&[if float == FloatType::F32 { Type::F32 } else { Type::F64 }], None)
            }
            TyKind::FnPtr(..) => Layout::of_scalars(&[pointer], Some(Niche::zero(pointer, 1))),
            TyKind::Ref(_, [_, pointee]) | TyKind::Ptr(_, pointee) => {
                let extra = types.unsized_end(pointee).map(|end| {
                    if matches!(end.kind(), TyKind::Dyn(..)) { pointer } else { Type::usize(types.target) }
                });
                Layout::of_scalars(
                    &[pointer].into_iter().chain(extra).collect::<Vec<_>>(),
                    ty.as_reference().map(|_| Niche::zero(pointer, 1)),
                )
            }
            TyKind::Array([element, length]) => {
                let (element, length) = (self.layout(element), length.as_const().unwrap_or(0));
                let size = (u128::from(element.size) * length)
                    .min(u128::from(MAX_SIZE) + u128::from(MAX_ALIGN)) as u32;
                Layout {
                    size,
                    align: element.align,
                    cells: (size == 0).then(Cells::new),
                    niche: element.niche.filter(|_| length > 0),
                    is_uninhabited: element.is_uninhabited && length > 0,
                    ..Layout::of_scalars(&[], None)
                }
            }
            TyKind::Slice(element) => {
                Layout { align: self.layout(element).align, cells: None, ..Layout::of_scalars(&[], None) }
            }
            TyKind::Str | TyKind::Dyn(..) => Layout { cells: None, ..Layout::of_scalars(&[], None) },
            TyKind::Never => Layout { is_uninhabited: true, ..Layout::of_scalars(&[], None) },
            TyKind::Adt(def, _) => {
                let Adt { is_enum, repr, .. } = *types.adt(def);
                let layout = match is_enum {
                    true => self.enum_layout(ty, def),
                    false if types.is_union(ty) => self.union_layout(ty, repr),
                    false => self.struct_layout(ty, repr),
                };
                layout.aligned_to(repr.align.unwrap_or(1))
            }
            TyKind::Tuple(_) | TyKind::Closure(..) => self.struct_layout(ty, Repr::default()),
            _ => Layout::of_scalars(&[], None),
        }
    }

    fn struct_layout(self, ty: Ty, repr: Repr) -> Layout {
        let field_types = self.types.variant_fields(self.types.concrete(), ty, 0);
        let def = ty.as_adt().map(|(def, _)| def);
        let has_tail = def.is_some_and(|def| self.types.unsized_tail(def).is_some());
        let mut order: Vec<usize> = (0..field_types.len()).collect();
        if !repr.is_c {
            // The most aligned come first, which wastes the least.
            order[..field_types.len() - usize::from(has_tail)]
                .sort_by_key(|&index| std::cmp::Reverse(self.layout(field_types[index]).align));
        }
        if let Some(pack) = repr.pack {
            return Layout::in_memory(self.pack_fields(field_types, order, 0, pack));
        }
        let mut record = self.place_fields(field_types, order, 0);
        let mut cells = Some(Cells::new());
        for field in &mut record.fields {
            cells = cells.zip(self.cells_at(field)).map(|(mut cells, own)| {
                field.cells = (cells.len()..cells.len() + own.len()).map(|index| index as u8).collect();
                cells.extend(own);
                cells
            });
            cells = cells.filter(|cells| cells.len() <= MAX_CELLS);
        }
        let niche = match def.and_then(|def| self.types.role(def)) {
            Some(Lang::UnsafeCell) => None,
            Some(Lang::NonNull) => Some(Niche::zero(Type::pointer(self.types.target), 1)),
            Some(Lang::Vec) => record.fields.last().and_then(|capacity| self.niche_of_capacity(capacity)),
            _ if def.is_some_and(|def| self.types.def(def).attribute("never_zero").is_some()) => {
                cells.as_ref().and_then(|cells| Some(Niche::zero(cells.first()?.ty, cells.len() as u32)))
            }
            _ => self.largest_niche(&record.fields),
        };
        let is_uninhabited = field_types.iter().any(|&field| self.layout(field).is_uninhabited);
        Layout { cells, is_uninhabited, ..Layout::of_records(vec![record], Tag::Only(0), niche) }
    }

    /// A capacity is at most `isize::MAX`, or `usize::MAX` for elements that take no room.
    fn niche_of_capacity(self, capacity: &Field) -> Option<Niche> {
        let target = self.types.target;
        let niche = Niche::outside(Type::usize(target), u64::MAX, IntType::Isize.on(target).max() as u64)?;
        Some(Niche { offset: capacity.offset, ..niche })
    }

    /// All fields start at its first byte.
    fn union_layout(self, ty: Ty, repr: Repr) -> Layout {
        let mut record = Record { fields: Vec::new(), end: 0, align: 1 };
        for &field in self.types.variant_fields(self.types.concrete(), ty, 0) {
            let alone = self.pack_fields(&[field], [0], 0, repr.pack.unwrap_or(u32::MAX));
            record.fields.extend(alone.fields);
            (record.end, record.align) = (record.end.max(alone.end), record.align.max(alone.align));
        }
        Layout::in_memory(record)
    }

    fn place_fields(self, types: &[Ty], order: impl IntoIterator<Item = usize>, start: u32) -> Record {
        self.pack_fields(types, order, start, u32::MAX)
    }

    /// Aligns no field to more than `pack`.
    fn pack_fields(
        self,
        types: &[Ty],
        order: impl IntoIterator<Item = usize>,
        start: u32,
        pack: u32,
    ) -> Record {
        let fields = types.iter().map(|&ty| Field { ty, offset: 0, cells: SmallVec::new() }).collect();
        let mut record = Record { fields, end: start, align: 1 };
        for index in order {
            let own = self.layout(types[index]);
            let align = own.align.min(pack);
            let offset = record.end.next_multiple_of(align);
            record.fields[index].offset = offset;
            (record.end, record.align) =
                ((offset + own.size).min(MAX_SIZE + MAX_ALIGN), record.align.max(align));
        }
        record
    }

    fn cells_at(self, field: &Field) -> Option<Cells> {
        let own = self.layout(field.ty).cells.as_ref()?;
        Some(own.iter().map(|&cell| Cell { offset: field.offset + cell.offset, ..cell }).collect())
    }

    fn largest_niche(self, fields: &[Field]) -> Option<Niche> {
        let placed = |field: &Field| {
            self.layout(field.ty).niche.map(|it| Niche { offset: field.offset + it.offset, ..it })
        };
        fields.iter().filter_map(placed).min_by_key(|niche| (std::cmp::Reverse(niche.count), niche.offset))
    }
}
