//! Data layout: how the values of a type lie in memory, and as which scalars they travel when they are small.

use smallvec::{SmallVec, smallvec};

use super::Context;
use crate::front::mir::primitives::scalar_type;
use crate::front::resolve::{DefId, FloatType, IntType, SizedInt};
use crate::front::types::{Lang, Ty, TyKind};
use crate::ir::Type;

/// A value of more scalars than this lives in memory.
const MAX_CELLS: usize = 6;
/// No type may be larger. Layouts stop growing just above it.
pub(super) const MAX_SIZE: u32 = 1 << 30;
const MAX_ALIGN: u32 = 8;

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
    /// The offset of a pointer that is never null, which an `Option` can use for `None`.
    niche: Option<u32>,
}

/// All the scalars of a small value.
pub(super) type Cells = SmallVec<[Cell; 2]>;

/// One scalar of a small value, which a variable of the IR can hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Cell {
    pub offset: u32,
    pub ty: Type,
    /// It takes no memory: it is the `bool` that says whether the pointer at `offset` is not null.
    pub is_null_test: bool,
}

/// Where a field lies in its struct or variant.
pub(super) struct Field {
    pub ty: Ty,
    pub offset: u32,
    /// For each of the field's cells, which cell of the whole holds it.
    pub cells: SmallVec<[u8; MAX_CELLS]>,
}

/// How the variant of an enum is told.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tag {
    None,
    /// Its discriminant comes first.
    Stored(Type),
    /// It is variant 0 if the pointer at this offset is null, and variant 1 otherwise.
    Null(u32),
}

impl Layout {
    fn of_scalars(types: &[Type], niche: Option<u32>) -> Layout {
        let align = types.first().map_or(1, |ty| ty.size());
        let cells = (0..)
            .zip(types)
            .map(|(index, &ty)| Cell { offset: index * align, ty, is_null_test: false })
            .collect();
        Layout {
            size: align * types.len() as u32,
            align,
            variants: Vec::new(),
            tag: Tag::None,
            cells: Some(cells),
            niche,
        }
    }

    pub fn field(&self, variant: u32, index: u32) -> &Field {
        &self.variants[variant as usize][index as usize]
    }

    pub fn tag_type(&self) -> Option<Type> {
        match self.tag {
            Tag::None => None,
            Tag::Stored(ty) => Some(ty),
            Tag::Null(_) => Some(Type::Bool),
        }
    }
}

impl<'a> Context<'a> {
    pub(super) fn layout(self, ty: Ty) -> &'a Layout {
        // Only a type that has been reported, or is about to be, contains itself.
        self.known
            .layouts
            .get_unless_cyclic(ty, || self.compute_layout(ty))
            .unwrap_or_else(|| self.layout(Ty::UNIT))
    }

    fn compute_layout(self, ty: Ty) -> Layout {
        let (types, pointer) = (self.types, Type::pointer(self.types.target));
        match *ty.kind() {
            TyKind::Bool => Layout::of_scalars(&[Type::Bool], None),
            TyKind::Char => Layout::of_scalars(&[Type::U32], None),
            TyKind::Int(int) if int.on(types.target).bits == 128 => Layout::of_scalars(&[Type::U64; 2], None),
            TyKind::Int(int) => Layout::of_scalars(&[scalar_type(int.on(types.target))], None),
            TyKind::Float(float) => {
                Layout::of_scalars(&[if float == FloatType::F32 { Type::F32 } else { Type::F64 }], None)
            }
            TyKind::FnPtr(_) => Layout::of_scalars(&[pointer], Some(0)),
            TyKind::Ref(_, [_, pointee]) | TyKind::Ptr(_, pointee) => {
                let extra = types.unsized_end(pointee).map(|end| {
                    if matches!(end.kind(), TyKind::Dyn(..)) { pointer } else { Type::usize(types.target) }
                });
                Layout::of_scalars(
                    &[pointer].into_iter().chain(extra).collect::<Vec<_>>(),
                    ty.as_reference().map(|_| 0),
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
                    ..Layout::of_scalars(&[], None)
                }
            }
            TyKind::Slice(element) => {
                Layout { align: self.layout(element).align, cells: None, ..Layout::of_scalars(&[], None) }
            }
            TyKind::Str | TyKind::Dyn(..) => Layout { cells: None, ..Layout::of_scalars(&[], None) },
            TyKind::Adt(def, _) if types.adt(def).variants.len() != 1 => self.enum_layout(ty, def),
            TyKind::Adt(..) | TyKind::Tuple(_) | TyKind::Closure(..) => self.struct_layout(ty),
            _ => Layout::of_scalars(&[], None),
        }
    }

    fn struct_layout(self, ty: Ty) -> Layout {
        let field_types = self.types.variant_fields(self.types.concrete(), ty, 0);
        let def = ty.as_adt().map(|(def, _)| def);
        let has_tail = def.is_some_and(|def| self.types.unsized_tail(def).is_some());
        let mut order: Vec<usize> = (0..field_types.len()).collect();
        if !def.is_some_and(|def| self.has_repr_c(def)) {
            // The most aligned come first, which wastes the least.
            order[..field_types.len() - usize::from(has_tail)]
                .sort_by_key(|&index| std::cmp::Reverse(self.layout(field_types[index]).align));
        }
        let (mut fields, size, align) = self.place_fields(field_types, &order, 0, has_tail);
        let mut cells = Some(Cells::new());
        for field in &mut fields {
            cells = cells.zip(self.cells_at(field)).map(|(mut cells, own)| {
                field.cells = (cells.len()..cells.len() + own.len()).map(|index| index as u8).collect();
                cells.extend(own);
                cells
            });
            cells = cells.filter(|cells| cells.len() <= MAX_CELLS);
        }
        let niche = match def.and_then(|def| self.types.role(def)) {
            Some(Lang::NonNull) => Some(0),
            Some(Lang::UnsafeCell) => None,
            _ => self.niche_among(&fields),
        };
        Layout {
            size: size.next_multiple_of(align),
            align,
            variants: vec![fields],
            tag: Tag::None,
            cells,
            niche,
        }
    }

    fn has_repr_c(self, def: DefId) -> bool {
        self.types
            .def(def)
            .attribute("repr")
            .is_some_and(|repr| repr.list.iter().any(|hint| hint.name == "C"))
    }

    /// Gives the fields, where they end, and their alignment.
    fn place_fields(
        self,
        types: &[Ty],
        order: &[usize],
        start: u32,
        has_tail: bool,
    ) -> (Vec<Field>, u32, u32) {
        let mut fields: Vec<Field> =
            types.iter().map(|&ty| Field { ty, offset: 0, cells: SmallVec::new() }).collect();
        let (mut end, mut align) = (start, 1);
        for &index in order {
            let own = self.layout(types[index]);
            // A last field that may become a `dyn` must lie at an offset that suits any type.
            let is_tail = has_tail && index + 1 == types.len();
            fields[index].offset = end.next_multiple_of(if is_tail { MAX_ALIGN } else { own.align });
            (end, align) =
                ((fields[index].offset + own.size).min(MAX_SIZE + MAX_ALIGN), align.max(own.align));
        }
        (fields, end, align)
    }

    fn cells_at(self, field: &Field) -> Option<Cells> {
        Some(
            self.layout(field.ty)
                .cells
                .as_ref()?
                .iter()
                .map(|&cell| Cell { offset: field.offset + cell.offset, ..cell })
                .collect(),
        )
    }

    fn niche_among(self, fields: &[Field]) -> Option<u32> {
        fields.iter().find_map(|field| Some(field.offset + self.layout(field.ty).niche?))
    }

    fn enum_layout(self, ty: Ty, def: DefId) -> Layout {
        let count = self.types.adt(def).variants.len() as u32;
        if count == 0 {
            return Layout::of_scalars(&[], None);
        }
        let field_types: Vec<&[Ty]> =
            (0..count).map(|variant| self.types.variant_fields(self.types.concrete(), ty, variant)).collect();
        let tag_type = self.tag_type(def);
        let can_use_null = tag_type == Type::Bool
            && field_types[0].is_empty()
            && field_types[1].iter().any(|&it| self.layout(it).niche.is_some());
        let (mut variants, mut size, mut align) =
            (Vec::new(), 0, if can_use_null { 1 } else { tag_type.size() });
        for types in field_types {
            // The least aligned come first, as they fit beside the tag.
            let mut order: Vec<usize> = (0..types.len()).collect();
            order.sort_by_key(|&index| self.layout(types[index]).align);
            let (fields, end, own_align) =
                self.place_fields(types, &order, if can_use_null { 0 } else { tag_type.size() }, false);
            (size, align) = (size.max(end), align.max(own_align));
            variants.push(fields);
        }
        let niche = can_use_null.then(|| self.niche_among(&variants[1])).flatten();
        let tag_cell = Cell { offset: niche.unwrap_or(0), ty: tag_type, is_null_test: niche.is_some() };
        let cells = self.overlay(tag_cell, &mut variants);
        Layout {
            size: size.next_multiple_of(align),
            align,
            variants,
            tag: niche.map_or(Tag::Stored(tag_type), Tag::Null),
            cells,
            niche: None,
        }
    }

    fn tag_type(self, def: DefId) -> Type {
        let values = self.types.discriminants(def);
        let holds_all = |int: &SizedInt| values.iter().all(|&value| int.wrap(value) == value);
        match self.types.discriminant_type(def) {
            Some(int) => scalar_type(int.on(self.types.target)),
            None if values == [0, 1] => Type::Bool,
            None => [IntType::U8, IntType::I8, IntType::U16, IntType::I16, IntType::I32]
                .into_iter()
                .map(|int| int.on(self.types.target))
                .find(holds_all)
                .map_or(Type::isize(self.types.target), scalar_type),
        }
    }

    /// Lets the variants share the cells that lie at one offset. `None` if their cells overlap in any other way.
    fn overlay(self, tag: Cell, variants: &mut [Vec<Field>]) -> Option<Cells> {
        let is_shared = variants
            .iter()
            .filter(|fields| fields.iter().any(|field| self.layout(field.ty).size > 0))
            .count()
            > 1;
        let mut cells: Cells = smallvec![tag];
        for field in variants.iter_mut().flatten() {
            for own in self.cells_at(field)? {
                let overlaps = |cell: &Cell| {
                    cell.offset < own.offset + own.ty.size() && own.offset < cell.offset + cell.ty.size()
                };
                let index = match cells.iter().position(|cell| is_shared && overlaps(cell)) {
                    _ if own.is_null_test && is_shared => return None,
                    Some(index)
                        if cells[index].offset != own.offset || cells[index].ty.size() != own.ty.size() =>
                    {
                        return None;
                    }
                    Some(index) => {
                        if cells[index].ty != own.ty {
                            cells[index].ty =
                                [Type::U8, Type::U16, Type::U32, Type::U64][own.ty.size().ilog2() as usize];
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
        Some(cells)
    }

    /// The type that Rust gives the numbers of an enum's variants, however they are stored.
    pub(super) fn discriminant_type(self, ty: Ty) -> IntType {
        ty.as_adt().and_then(|(def, _)| self.types.discriminant_type(def)).unwrap_or(IntType::Isize)
    }

    /// What the tag of an enum holds for a variant.
    pub(super) fn tag_value(self, ty: Ty, variant: u32) -> u64 {
        ty.as_adt().map_or(0, |(def, _)| {
            self.types.discriminants(def).get(variant as usize).map_or(0, |&value| value as u64)
        })
    }

    /// What tells each cell of a value from the others, such as `.x` or `.len`.
    pub(super) fn cell_names(self, ty: Ty) -> Vec<String> {
        let layout = self.layout(ty);
        let mut names = vec![String::new(); layout.cells.as_ref().map_or(0, |cells| cells.len())];
        match (names.len(), ty.kind()) {
            (0 | 1, _) => {}
            (_, TyKind::Int(_)) => names = vec![".low".into(), ".high".into()],
            (_, TyKind::Ref(..) | TyKind::Ptr(..)) => {
                let has_length = layout.cells.as_ref().is_some_and(|cells| !cells[1].ty.is_pointer());
                names = vec![".ptr".into(), if has_length { ".len" } else { ".vtable" }.into()];
            }
            _ => {
                names[0] = ".tag".into();
                for (variant, fields) in layout.variants.iter().enumerate() {
                    let is_wrapper = fields.iter().filter(|field| !field.cells.is_empty()).count() == 1;
                    for (index, field) in fields.iter().enumerate() {
                        let declared = ty.as_adt().map(|(def, _)| {
                            self.types.adt(def).variants[variant].fields[index].name.to_string()
                        });
                        for (&cell, inner) in field.cells.iter().zip(self.cell_names(field.ty)) {
                            let own = declared.clone().unwrap_or(index.to_string());
                            names[usize::from(cell)] = if is_wrapper && !inner.is_empty() {
                                inner
                            } else {
                                format!(".{own}{inner}")
                            };
                        }
                    }
                }
            }
        }
        names
    }
}
