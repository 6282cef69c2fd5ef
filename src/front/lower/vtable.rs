//! Dynamic dispatch. The vtable behind a `dyn` holds how to drop the value, its size and alignment, then each
//! method and supertrait.

use super::Context;
use super::image::{Image, Referent};
use super::instance::Instance;
use super::values::{At, Builder, Value};
use crate::front::resolve::DefId;
use crate::front::types::{Lang, TraitRef, Ty, TyKind};
use crate::ir::{Address, BinaryOp, Comparison, Operand, Operation, Type};

pub(super) const DROP: u32 = 0;
const SIZE: u32 = 1;
const ALIGN: u32 = 2;
const FIRST_ENTRY: u32 = 3;

/// Names the table of one type for one trait.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct VTable {
    ty: Ty,
    /// With `ty` as its `Self`. `None` for `dyn Send`.
    principal: Option<TraitRef>,
}

/// What a slot after the first three points to.
#[derive(PartialEq)]
enum Entry {
    Method(DefId, TraitRef),
    Supertrait(TraitRef),
}

fn entries(context: Context, principal: TraitRef) -> Vec<Entry> {
    let (types, mut entries) = (context.types, Vec::new());
    for bound in
        types.supertraits(principal).into_iter().map(|bound| bound.map(|ty| context.concrete(ty, &[])))
    {
        let methods = types
            .def(bound.def)
            .members()
            .iter()
            .filter(|&it| types.def(it).function().is_some() && !types.needs_sized_self(it));
        entries.extend(methods.map(|method| Entry::Method(method, bound)));
        entries.extend((bound != principal).then_some(Entry::Supertrait(bound)));
    }
    entries
}

fn slot(context: Context, object: Ty, is_sought: impl Fn(&Entry) -> bool) -> u32 {
    let entries = context.types.principal(object).map_or(Vec::new(), |principal| entries(context, principal));
    FIRST_ENTRY + entries.iter().position(is_sought).expect("the checker has found it in the trait") as u32
}

pub(super) fn method_slot(context: Context, method: DefId, bound: TraitRef) -> u32 {
    slot(context, bound.self_type(), |entry| *entry == Entry::Method(method, bound))
}

impl VTable {
    pub fn name(self, context: Context) -> String {
        let printer = context.types.printer_for_code();
        let name = self.principal.map_or("Any".into(), |bound| printer.trait_ref(bound));
        format!("<{} as {name}>::vtable", printer.ty(self.ty))
    }

    pub fn image(self, context: Context) -> Image {
        let (types, layout) = (context.types, context.layout(self.ty));
        let entries = self.principal.map_or(Vec::new(), |principal| entries(context, principal));
        let width = types.target.pointer_bytes();
        let mut image = Image::new(width * (FIRST_ENTRY + entries.len() as u32), width);
        image.point(width * DROP, Referent::Function(Instance::Drop(self.ty)), 0);
        image.set_usize(width * SIZE, layout.size, types.target);
        image.set_usize(width * ALIGN, layout.align, types.target);
        for (slot, entry) in (FIRST_ENTRY..).zip(entries) {
            let referent = match entry {
                Entry::Supertrait(bound) => Referent::VTable(VTable { principal: Some(bound), ..self }),
                Entry::Method(method, bound) => {
                    let holds = |it: TraitRef| {
                        types.holds(types.concrete(), it.map(|ty| context.concrete(ty, bound.arguments)))
                    };
                    if !types
                        .own_clauses(method)
                        .iter()
                        .filter_map(|clause| clause.predicate.as_trait())
                        .all(holds)
                    {
                        continue;
                    }
                    let function = Ty::new(TyKind::FnItem(method, bound.arguments));
                    let takes_value = matches!(types.signature(method).inputs[0].kind(), TyKind::Param(0, _));
                    Referent::Function(if takes_value {
                        Instance::Unboxed(function)
                    } else {
                        context.pointee_of(function)
                    })
                }
            };
            image.point(width * slot, referent, 0);
        }
        image
    }
}

impl Builder<'_, '_> {
    pub fn vtable_entry(&mut self, table: Operand, slot: u32, ty: Type) -> Operand {
        let offset = (self.code.target.pointer_bytes() * slot) as i32;
        self.code.value(ty, Operation::Load(Address { base: table, offset }))
    }

    /// Gives a pointer the length or the vtable that it needs to be a `target`.
    pub fn unsize(&mut self, pointer: &Value, target: Ty) -> Value {
        // A guard, such as `Ref`, has more fields after its pointer, and a `Pin` has one of any kind.
        let parts = self.context.types.variant_fields(self.context.types.concrete(), target, 0);
        if parts.len() > 1 || self.context.types.as_lang(target, Lang::Pin).is_some() {
            let mut fields = self.fields(pointer, 0);
            fields[0] = self.unsize(&fields[0], parts[0]);
            return self.aggregate(target, 0, &fields, None);
        }
        let (types, cells) = (self.context.types, self.cells(pointer));
        let [mut from, mut to] = [pointer.ty, target].map(|ty| ty.children()[ty.children().len() - 1]);
        while let (Some((def, from_arguments)), Some((_, to_arguments))) = (from.as_adt(), to.as_adt()) {
            let tail = types.unsized_tail(def).expect("only its last field can change");
            (from, to) = (tail.instantiate(from_arguments), tail.instantiate(to_arguments));
        }
        let principal = types.principal(to).map(|bound| bound.map(|ty| if ty == to { from } else { ty }));
        let extra = match (from.kind(), to.kind()) {
            (TyKind::Array([_, length]), TyKind::Slice(_)) => {
                self.code.long_word(length.as_const().unwrap_or(0) as u64)
            }
            (TyKind::Dyn(..), _) => match principal.filter(|&wanted| Some(wanted) != types.principal(from)) {
                Some(wanted) => self.vtable_entry(
                    cells[1],
                    slot(self.context, from, |entry| *entry == Entry::Supertrait(wanted)),
                    self.code.ptr(),
                ),
                None => cells[1],
            },
            _ => self.address_of(&Referent::VTable(VTable { ty: from, principal }), 0),
        };
        Value::cells(target, [cells[0], extra])
    }

    /// The size and the alignment of a value, also of one whose type does not fix them.
    pub fn measure(&mut self, value: &Value) -> (Operand, Operand) {
        let layout = self.context.layout(value.ty);
        let Some(extra) = value.extra() else {
            return (self.code.word(layout.size), self.code.word(layout.align));
        };
        match *value.ty.kind() {
            TyKind::Str => (extra, self.code.word(1)),
            TyKind::Slice(element) => {
                (self.code.scaled(extra, self.context.layout(element).size), self.code.word(layout.align))
            }
            TyKind::Dyn(..) => {
                let usize = Type::usize(self.code.target);
                (self.vtable_entry(extra, SIZE, usize), self.vtable_entry(extra, ALIGN, usize))
            }
            _ => {
                let (last, address) =
                    (layout.variants[0].last().expect("its last field has no size"), self.address(value));
                // Rounding up the whole makes up for any padding before a `dyn`, whose size is a multiple of its alignment.
                let (size, align) = self.measure(&Value::at(last.ty, At::Memory(address, Some(extra))));
                let is_stricter = self.code.compare(Comparison::Gt, align, self.code.word(layout.align));
                let align = self.code.select(is_stricter, align, self.code.word(layout.align));
                let end = self.code.binary(
                    BinaryOp::Add,
                    size,
                    self.code.long_word(u64::from(last.offset).wrapping_sub(1)),
                );
                (self.code.round_up(end, align), align)
            }
        }
    }
}
