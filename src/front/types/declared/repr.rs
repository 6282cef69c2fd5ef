//! What `#[repr(..)]` asks of the layout of a type.

use crate::front::resolve::{Def, IntType, Primitive};
use crate::front::syntax::ast::{Attribute, Literal};

/// The hints of one struct, enum or union. Those that are malformed are reported elsewhere, and count for nothing.
#[derive(Clone, Copy, Default)]
pub(crate) struct Repr {
    /// The fields keep their order.
    pub is_c: bool,
    /// The type of an enum's discriminants.
    pub integer: Option<IntType>,
    /// The least alignment of the whole.
    pub align: Option<u32>,
    /// The greatest alignment of any field.
    pub pack: Option<u32>,
}

impl Repr {
    /// A page. The assembler and the machines align a global to no more.
    pub const MAX_ALIGN: u32 = 4096;

    /// Reads the attributes of an item.
    pub fn of(def: &Def) -> Repr {
        let mut repr = Repr::default();
        for hint in Repr::hints(def) {
            let bytes = || Repr::bytes(hint).map(|bytes| bytes.min(Repr::MAX_ALIGN));
            match hint.name.as_str() {
                "C" => repr.is_c = true,
                "align" => repr.align = repr.align.max(bytes()),
                "packed" => repr.pack = bytes(),
                name if let Some(Primitive::Int(int)) = Primitive::named(name) => repr.integer = Some(int),
                _ => {}
            }
        }
        repr
    }

    /// All that stands between the parentheses of its `repr` attributes.
    pub fn hints(def: &Def) -> impl Iterator<Item = &Attribute> {
        def.attributes.iter().filter(|it| it.name == "repr").flat_map(|it| &it.list)
    }

    /// The power of two in `align(N)` or `packed(N)`.
    pub fn bytes(hint: &Attribute) -> Option<u32> {
        match hint.list[..] {
            [] if hint.name == "packed" && hint.value.is_none() => Some(1),
            [Attribute { value: Some(Literal::Integer(bytes, None)), .. }] => {
                u32::try_from(bytes).ok().filter(|&bytes| bytes.is_power_of_two() && bytes <= 1 << 29)
            }
            _ => None,
        }
    }
}
