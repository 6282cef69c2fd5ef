//! Constants as operands, and as images where they are too large or too structured for that.

use std::rc::Rc;

use super::image::{Image, Referent};
use super::layout::{Cell, MAX_SIZE, Tag};
use super::values::{Builder, Value};
use super::{Context, evaluate};
use crate::base::symbol::Symbol;
use crate::front::mir::Part;
use crate::front::mir::graph::{Constant, ConstantKind};
use crate::front::mir::primitives::spell;
use crate::front::resolve::{DefId, FloatType};
use crate::front::types::tree::ExprId;
use crate::front::types::{Evidence, List, Ty, TyKind};
use crate::ir::{Address, Operand, Origin, PointerTarget, Type};

/// In characters, as the name of a constant.
const LONGEST_LITERAL: usize = 48;

impl Context<'_> {
    /// The value of a `const`. `None` has been reported.
    pub(super) fn constant(self, item: DefId, arguments: List) -> Option<Rc<Image>> {
        let types = self.types;
        let evidence = types
            .trait_of_member(item)
            .and_then(|_| types.evidence(types.concrete(), types.trait_ref_of(item, arguments)));
        let (item, arguments) = match evidence {
            Some(Evidence::Impl(id, impl_arguments)) => {
                types.member_in_impl(item, arguments, id, impl_arguments)
            }
            _ => (item, arguments),
        };
        self.value_unless_cyclic(item, Part::Whole, arguments).unwrap_or_else(|| {
            types.report_cycle(item, "its value");
            None
        })
    }

    /// Statics may point to each other, so one may be asked for while it is worked out. Then there is none yet.
    pub(super) fn static_value(self, item: DefId) -> Option<Rc<Image>> {
        self.value_unless_cyclic(item, Part::Whole, &[]).flatten()
    }

    /// The value of a `const` block, for these arguments of the item around it. `None` has been reported.
    pub(super) fn block_value(self, owner: DefId, value: ExprId, arguments: List) -> Option<Rc<Image>> {
        self.value_unless_cyclic(owner, Part::Constant(value), arguments).unwrap_or_else(|| {
            self.types.report_cycle(owner, "the value of its `const` block");
            None
        })
    }

    fn value_unless_cyclic(self, item: DefId, part: Part, arguments: List) -> Option<Option<Rc<Image>>> {
        let compute = || {
            let (graph, usage) = self.graph(item, part)?;
            let image = self.types.deeper(item, || evaluate::evaluate(self, graph, usage, arguments))??;
            Some(if part == Part::Whole { self.named_after(item, arguments, image) } else { image })
        };
        self.known.constants.get_unless_cyclic(((item, part), arguments), compute).cloned()
    }

    /// All who use the memory of a `const` share it. A small one has none, but for what it points to.
    fn named_after(self, item: DefId, arguments: List, mut image: Rc<Image>) -> Rc<Image> {
        if image.name.is_none() && (image.size > 8 || !image.pointers.is_empty()) {
            let (name, origin) = (self.item_name(item, arguments), self.origin(item));
            let image = Rc::make_mut(&mut image);
            image.name = Some((Symbol::new(&name), origin));
            image.claim_pointees(&name, origin, &mut 0);
        }
        image
    }

    /// `generics` are those of the body that holds the constant. `None` has been reported.
    pub(super) fn image(self, constant: &Constant, generics: List) -> Option<Rc<Image>> {
        if let ConstantKind::Item(item, arguments) = constant.kind {
            return self
                .constant(item, crate::front::types::map_list(arguments, |ty| self.concrete(ty, generics)));
        }
        if let ConstantKind::Block(owner, value) = constant.kind {
            return self.block_value(owner, value, generics);
        }
        if let ConstantKind::Named(name, value) = &constant.kind {
            let mut image = self.image(value, generics)?;
            Rc::make_mut(&mut image).name = Some((*name, Origin::Library));
            return Some(image);
        }
        let ty = self.concrete(constant.ty, generics);
        let mut image = Image::zeroed(self.layout(ty));
        if image.size <= MAX_SIZE {
            self.paint(&mut image, 0, constant, ty, generics)?;
        }
        Some(Rc::new(image))
    }

    /// The same for one that needs a global. A short literal is its own name: `[1, 2, 3]`.
    fn image_in_memory(self, constant: &Constant, generics: List) -> Option<Rc<Image>> {
        let mut image = self.image(constant, generics)?;
        // A text in quotes is the name of a format string's parts.
        if let Some(literal) = self.as_literal(constant).filter(|literal| !literal.starts_with('"')) {
            Rc::make_mut(&mut image).name = Some((Symbol::new(&literal), Origin::Library));
        }
        Some(image)
    }

    /// The text tells the type too, so that no other constant has it.
    fn as_literal(self, Constant { kind, ty }: &Constant) -> Option<String> {
        let list = |parts: &[Constant]| {
            let parts = Some(parts).filter(|parts| (1..LONGEST_LITERAL / 3).contains(&parts.len()))?;
            Some(parts.iter().map(|part| self.as_literal(part)).collect::<Option<Vec<_>>>()?.join(", "))
        };
        let text = match (kind, ty.kind()) {
            (&ConstantKind::Bits(bits), _) if ty.is_primitive() => {
                let needs_suffix =
                    ty.is_number() && *ty != Ty::I32 && *ty.kind() != TyKind::Float(FloatType::F64);
                spell(bits, *ty, self.types.target)
                    + &if needs_suffix { self.types.show(*ty) } else { String::new() }
            }
            (ConstantKind::Aggregate(_, parts), TyKind::Array(_)) => format!("[{}]", list(parts)?),
            (ConstantKind::Aggregate(_, parts), TyKind::Tuple([_, _, ..])) => format!("({})", list(parts)?),
            (&ConstantKind::Item(item, arguments), _)
                if ty.is_primitive() && self.types.def(item).is_library() && arguments.is_empty() =>
            {
                self.item_name(item, arguments)
            }
            (ConstantKind::Str(text), _) if text.len() < LONGEST_LITERAL => format!("{text:?}"),
            _ => return None,
        };
        Some(text).filter(|text| text.len() <= LONGEST_LITERAL && !text.contains("NaN"))
    }

    fn paint(
        self,
        image: &mut Image,
        offset: u32,
        constant: &Constant,
        ty: Ty,
        generics: List,
    ) -> Option<()> {
        let (layout, target) = (self.layout(ty), self.types.target);
        match &constant.kind {
            ConstantKind::Bits(bits) => image.set(offset, &bits.to_le_bytes()[..layout.size as usize]),
            ConstantKind::Param(parameter) => image.set(
                offset,
                &parameter.instantiate(generics).as_const()?.to_le_bytes()[..layout.size as usize],
            ),
            ConstantKind::Item(..) | ConstantKind::Block(..) | ConstantKind::Named(..) => {
                image.paste(offset, &*self.image(constant, generics)?)
            }
            ConstantKind::Str(text) => {
                image.point(offset, Referent::Text(text.clone()), 0);
                image.set_usize(offset + target.pointer_bytes(), text.len() as u32, target);
            }
            ConstantKind::Bytes(bytes) => {
                let mut pointee = Image::new(bytes.len() as u32, 1);
                pointee.set(0, bytes);
                image.point(offset, Referent::Image(Rc::new(pointee)), 0);
                if layout.size > target.pointer_bytes() {
                    image.set_usize(offset + target.pointer_bytes(), bytes.len() as u32, target);
                }
            }
            ConstantKind::Reference(pointee) => match self.image_in_memory(pointee, generics)? {
                empty if empty.size == 0 => image.set_usize(offset, empty.align, target),
                pointee => image.point(offset, Referent::Image(pointee), 0),
            },
            ConstantKind::Repeat(element) => {
                let element = self.image(element, generics)?;
                if !element.significant_bytes().is_empty() || !element.pointers.is_empty() {
                    (0..layout.size)
                        .step_by(element.size as usize)
                        .for_each(|at| image.paste(offset + at, &element));
                }
            }
            ConstantKind::Aggregate(variant, parts) => {
                match layout.tag {
                    Tag::Stored(tag) => {
                        image.set(offset, &self.tag_value(ty, *variant).to_le_bytes()[..tag.size() as usize])
                    }
                    Tag::Niche { offset: at, encoding, .. } if let Some(bits) = encoding.bits(*variant) => {
                        image.set(offset + at, &bits.to_le_bytes()[..encoding.host.ty.size() as usize])
                    }
                    _ => {}
                }
                for (index, part) in (0..).zip(parts) {
                    let (at, part_type) = match ty.element() {
                        Some(element) => (index * self.layout(element).size, element),
                        None => (layout.field(*variant, index).offset, layout.field(*variant, index).ty),
                    };
                    self.paint(image, offset + at, part, part_type, generics)?;
                }
            }
        }
        Some(())
    }
}

impl Builder<'_, '_> {
    /// `ty` is the constant's type for these generics. A large value lies in memory that must not be written.
    pub fn constant(&mut self, constant: &Constant, ty: Ty, generics: List) -> Value {
        let layout = self.sized_layout(ty);
        match (&constant.kind, layout.cells.as_deref()) {
            (&ConstantKind::Bits(bits), Some(&[only])) => {
                return Value::cells(ty, [Operand::constant(only.ty, bits as u64)]);
            }
            (ConstantKind::Str(text), _) => {
                return Value::cells(
                    ty,
                    [self.address_of(&Referent::Text(text.clone()), 0), self.code.word(text.len() as u32)],
                );
            }
            (ConstantKind::Aggregate(variant, parts), Some(_)) if parts.is_empty() => {
                return self.aggregate(ty, *variant, &[], None);
            }
            _ => {}
        }
        let image = match layout.cells {
            Some(_) => self.context.image(constant, generics),
            None => self.context.image_in_memory(constant, generics),
        };
        let image = image.unwrap_or_else(|| {
            self.unit.has_failed = true;
            Rc::new(Image::zeroed(layout))
        });
        match &layout.cells {
            Some(cells) => Value::cells(ty, cells.iter().map(|&cell| self.cell_of(&image, cell))),
            None => Value::behind(ty, &[self.address_of(&Referent::Image(image), 0)]),
        }
    }

    fn cell_of(&mut self, image: &Image, cell: Cell) -> Operand {
        match image.relocation_at(cell.offset) {
            _ if let Some(encoding) = cell.encoding => {
                Operand::constant(cell.ty, image.hidden_variant(cell.offset, encoding).into())
            }
            Some(pointer) => self.address_of(&pointer.referent, pointer.inside),
            None => Operand::constant(
                cell.ty,
                image.bits(cell.offset, cell.ty.size()) as u64
                    & if cell.ty == Type::Bool { 1 } else { u64::MAX },
            ),
        }
    }

    pub fn address_of(&mut self, referent: &Referent, offset: u32) -> Operand {
        match self.unit.pointer(referent, offset) {
            PointerTarget::Function(function) => Operand::Function(function),
            PointerTarget::Global(global, offset) => {
                self.code.pointer(Address { base: Operand::Global(global), offset: offset as i32 })
            }
        }
    }
}
