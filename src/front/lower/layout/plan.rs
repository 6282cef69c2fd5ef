//! A layout as plain offsets and sizes, for those outside lowering.

use super::Tag;
use crate::front::lower::{Context, Lowerer};
use crate::front::types::{Ty, Types};

/// How the values of a struct, an enum or a tuple lie in memory.
pub(crate) struct Plan {
    pub size: u32,
    pub align: u32,
    /// The tag takes values that a field of one variant never has.
    pub has_niche_tag: bool,
    pub variants: Vec<VariantPlan>,
}

pub(crate) struct VariantPlan {
    /// Its offset, its size and its value, unless this variant needs none.
    pub tag: Option<(u32, u32, i128)>,
    /// The offset, the size and the type of each, in the order in which they are declared.
    pub fields: Vec<(u32, u32, Ty)>,
}

impl Lowerer {
    /// The type must be free of generic parameters.
    pub fn plan(&self, types: &Types, ty: Ty) -> Plan {
        let context = Context { types, known: self };
        let layout = context.layout(ty);
        let tag = |variant: u32| match layout.tag {
            Tag::Only(_) => None,
            Tag::Stored(tag) => {
                let bits = context.tag_value(ty, variant);
                Some((0, tag.size(), if tag.is_signed() { (bits as i64).into() } else { bits.into() }))
            }
            Tag::Niche { offset, encoding, .. } => {
                let mask = u64::MAX >> (64 - 8 * encoding.host.ty.size());
                Some((offset, encoding.host.size(), (encoding.bits(variant)? & mask).into()))
            }
        };
        let variants = (0..).zip(&layout.variants).map(|(variant, fields)| VariantPlan {
            tag: tag(variant),
            fields: fields
                .iter()
                .map(|field| (field.offset, context.layout(field.ty).size, field.ty))
                .collect(),
        });
        let has_niche_tag = matches!(layout.tag, Tag::Niche { .. });
        Plan { size: layout.size, align: layout.align, has_niche_tag, variants: variants.collect() }
    }
}
