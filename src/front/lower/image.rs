//! A constant value as bytes and pointers, which belongs to no program in particular.

use std::rc::Rc;

use super::instance::Instance;
use super::layout::{Encoding, Layout};
use super::vtable::VTable;
use crate::base::symbol::Symbol;
use crate::base::target::Target;
use crate::front::resolve::DefId;
use crate::front::types::Ty;
use crate::ir::{GlobalId, Origin};

/// The contents of a global.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Image {
    /// Without one, it belongs to the function that uses it.
    pub name: Option<(Symbol, Origin)>,
    pub size: u32,
    pub align: u32,
    /// The first bytes. The rest are zero.
    bytes: Vec<u8>,
    pub pointers: Vec<Relocation>,
    /// Set if it may be changed through a static that points to it. This tells it from any other with the same bytes.
    pub variable: Option<(DefId, GlobalId)>,
}

/// A pointer in an image, whose address is not known yet.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Relocation {
    pub offset: u32,
    pub referent: Referent,
    /// How many bytes into that it points.
    pub inside: u32,
}

/// What a pointer in a constant can point to.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Referent {
    Text(Rc<str>),
    Image(Rc<Image>),
    Static(DefId),
    VTable(VTable),
    Function(Instance),
}

impl Image {
    pub fn new(size: u32, align: u32) -> Image {
        Image { name: None, size, align, bytes: Vec::new(), pointers: Vec::new(), variable: None }
    }

    pub fn zeroed(layout: &Layout) -> Image {
        Image::new(layout.size, layout.align)
    }

    /// Names what it points to, directly or not, after its owner: `NAMES::constant0`.
    pub fn claim_pointees(&mut self, owner: &str, origin: Origin, count: &mut u32) {
        for pointer in &mut self.pointers {
            if let Referent::Image(pointee) = &mut pointer.referent
                && pointee.name.is_none()
            {
                let pointee = Rc::make_mut(pointee);
                pointee.name = Some((Symbol::new(&format!("{owner}::constant{count}")), origin));
                *count += 1;
                pointee.claim_pointees(owner, origin, count);
            }
        }
    }

    pub fn set(&mut self, offset: u32, bytes: &[u8]) {
        let range = offset as usize..offset as usize + bytes.len();
        if range.start >= self.bytes.len() && bytes.iter().all(|&byte| byte == 0) {
            return;
        }
        if self.bytes.len() < range.end {
            self.bytes.resize(range.end, 0);
        }
        self.bytes[range].copy_from_slice(bytes);
    }

    pub fn set_usize(&mut self, offset: u32, value: u32, target: Target) {
        self.set(offset, &u64::from(value).to_le_bytes()[..target.pointer_bytes() as usize]);
    }

    /// The bytes at `offset` must be zero.
    pub fn point(&mut self, offset: u32, referent: Referent, inside: u32) {
        self.pointers.push(Relocation { offset, referent, inside });
    }

    /// The variant of an enum whose tag is hidden at `offset`.
    pub fn hidden_variant(&self, offset: u32, encoding: Encoding) -> u32 {
        match self.relocation_at(offset) {
            Some(_) => encoding.owner,
            None => encoding.variant(self.bits(offset, encoding.host.size())),
        }
    }

    pub fn relocation_at(&self, offset: u32) -> Option<&Relocation> {
        self.pointers.iter().find(|pointer| pointer.offset == offset)
    }

    pub fn paste(&mut self, offset: u32, other: &Image) {
        self.set(offset, &other.bytes);
        self.pointers
            .extend(other.pointers.iter().map(|it| Relocation { offset: offset + it.offset, ..it.clone() }));
    }

    pub fn significant_bytes(&self) -> &[u8] {
        &self.bytes[..self.bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)]
    }

    /// The unsigned number in `size` bytes.
    pub fn bits(&self, offset: u32, size: u32) -> u128 {
        let bytes = (offset..offset + size).map(|at| self.bytes.get(at as usize).copied().unwrap_or(0));
        bytes.rev().fold(0, |bits, byte| bits << 8 | u128::from(byte))
    }

    /// The whole image as a value of a primitive type.
    pub fn primitive(&self, ty: Ty, target: Target) -> u128 {
        let bits = self.bits(0, self.size.min(16));
        ty.as_discrete().map_or(bits, |int| int.on(target).wrap(bits))
    }
}
