//! Reads the bytes of a constant as a tree of values, for a pattern that names it.

use super::Context;
use super::evaluate::variant_at;
use super::image::{Image, Referent};
use super::layout::Tag;
use crate::front::types::{Ty, TyKind, ValueNode, ValueTree};

/// A pattern tests its parts one by one, so a larger constant is better compared whole.
const MAX_PARTS: u32 = 256;

pub(super) fn take_apart(context: Context, image: &Image, ty: Ty) -> ValueTree {
    Reader { context, parts_left: MAX_PARTS }.tree(image, 0, ty)
}

struct Reader<'a> {
    context: Context<'a>,
    parts_left: u32,
}

type Parts = (ValueNode, Vec<ValueTree>);

fn assemble(ty: Ty, parts: Option<Parts>) -> ValueTree {
    let (node, parts) = parts.unwrap_or((ValueNode::Whole, Vec::new()));
    ValueTree { ty, node, parts }
}

impl Reader<'_> {
    fn tree(&mut self, image: &Image, offset: u32, ty: Ty) -> ValueTree {
        assemble(ty, self.parts(image, offset, ty))
    }

    fn parts(&mut self, image: &Image, offset: u32, ty: Ty) -> Option<Parts> {
        self.parts_left = self.parts_left.checked_sub(1)?;
        let (layout, target) = (self.context.layout(ty), self.context.types.target);
        if let Some(int) = ty.as_discrete() {
            return Some((
                ValueNode::Discrete(int.on(target).wrap(image.bits(offset, layout.size))),
                Vec::new(),
            ));
        }
        match *ty.kind() {
            TyKind::Array([element, length]) => self.elements(image, offset, element, length.as_const()?),
            TyKind::Ref(_, [_, pointee]) => {
                Some((ValueNode::Reference, vec![assemble(pointee, self.pointee(image, offset, pointee))]))
            }
            TyKind::Tuple(_) | TyKind::Adt(..) => {
                let variant = match layout.tag {
                    Tag::Niche { offset: at, encoding, .. } => image.hidden_variant(offset + at, encoding),
                    _ => variant_at(self.context, image, offset, ty)?,
                };
                let fields = layout.variants.get(variant as usize)?.iter();
                let fields = fields.map(|field| self.tree(image, offset + field.offset, field.ty));
                Some((ValueNode::Variant(variant), fields.collect()))
            }
            _ => None,
        }
    }

    /// What the reference at `offset` points to.
    fn pointee(&mut self, image: &Image, offset: u32, ty: Ty) -> Option<Parts> {
        let nothing = Image::new(0, 1);
        let (pointee, inside) = match image.relocation_at(offset).map(|it| (&it.referent, it.inside)) {
            Some((Referent::Image(pointee), inside)) => (&**pointee, inside),
            Some(_) => return None,
            // A value without bytes has a made-up address.
            None => (&nothing, 0),
        };
        let width = self.context.types.target.pointer_bytes();
        match *ty.kind() {
            TyKind::Slice(element) => {
                self.elements(pointee, inside, element, image.bits(offset + width, width))
            }
            _ if self.context.types.unsized_end(ty).is_some() => None,
            _ => self.parts(pointee, inside, ty),
        }
    }

    fn elements(&mut self, image: &Image, offset: u32, element: Ty, count: u128) -> Option<Parts> {
        let count = u32::try_from(count).ok().filter(|&count| count <= self.parts_left)?;
        let size = self.context.layout(element).size;
        let elements = (0..count).map(|index| self.tree(image, offset + index * size, element));
        Some((ValueNode::Elements, elements.collect()))
    }
}
