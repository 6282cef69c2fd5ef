//! What instructions work on: types, constants and operands.

use std::fmt;

use index_vec::IndexVec;

use super::{FunctionId, GlobalId, SlotId, Var, Variable};
use crate::base::target::Target;

/// The type of a variable. A `char` is a `U32`, and a 128-bit number travels as two `U64`.
///
/// Each has a fixed size, so arithmetic needs no `Target`. That only chooses which types stand for a pointer,
/// for `usize` and for `isize`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Type {
    Bool,
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    I64,
    U64,
    F32,
    F64,
    /// An address of data or of a function, written `ptr`. It compares as an unsigned number. A program has
    /// only the one of these two that is its target's [`Type::pointer`].
    Ptr32,
    Ptr64,
}

impl Type {
    pub const ALL: [Type; 13] = {
        use Type::{Bool, F32, F64, I8, I16, I32, I64, Ptr32, Ptr64, U8, U16, U32, U64};
        [Bool, I8, U8, I16, U16, I32, U32, I64, U64, F32, F64, Ptr32, Ptr64]
    };

    /// The type of an address.
    pub const fn pointer(target: Target) -> Type {
        if target.pointer_bits == 64 { Type::Ptr64 } else { Type::Ptr32 }
    }

    /// The type of a size, a length and an index.
    pub const fn usize(target: Target) -> Type {
        Type::pointer(target).unsigned()
    }

    /// The type of an index that may be negative.
    pub const fn isize(target: Target) -> Type {
        Type::pointer(target).signed()
    }

    /// As the text and the JSON write it.
    pub fn name(self) -> &'static str {
        ["bool", "i8", "u8", "i16", "u16", "i32", "u32", "i64", "u64", "f32", "f64", "ptr", "ptr"]
            [self as usize]
    }

    /// The target decides what `ptr` is.
    pub fn from_name(name: &str, target: Target) -> Option<Type> {
        Type::ALL.into_iter().find(|ty| ty.name() == name && ty.exists_on(target))
    }

    /// Only a pointer of another width does not.
    pub fn exists_on(self, target: Target) -> bool {
        !self.is_pointer() || self == Type::pointer(target)
    }

    /// The size in bytes, which is also the alignment.
    #[inline]
    pub const fn size(self) -> u32 {
        match self {
            Type::Bool | Type::I8 | Type::U8 => 1,
            Type::I16 | Type::U16 => 2,
            Type::I32 | Type::U32 | Type::F32 | Type::Ptr32 => 4,
            Type::I64 | Type::U64 | Type::F64 | Type::Ptr64 => 8,
        }
    }

    /// Whether it is a signed integer.
    #[inline]
    pub const fn is_signed(self) -> bool {
        matches!(self, Type::I8 | Type::I16 | Type::I32 | Type::I64)
    }

    /// Whether it is `f32` or `f64`.
    #[inline]
    pub const fn is_float(self) -> bool {
        matches!(self, Type::F32 | Type::F64)
    }

    /// Whether it is a `ptr` of any width.
    #[inline]
    pub const fn is_pointer(self) -> bool {
        matches!(self, Type::Ptr32 | Type::Ptr64)
    }

    /// A `bool` and a `ptr` are not.
    pub fn is_integer(self) -> bool {
        self != Type::Bool && !self.is_float() && !self.is_pointer()
    }

    /// The unsigned integer of the same size.
    pub const fn unsigned(self) -> Type {
        match self.size() {
            1 => Type::U8,
            2 => Type::U16,
            4 => Type::U32,
            _ => Type::U64,
        }
    }

    /// The signed integer of the same size.
    pub const fn signed(self) -> Type {
        match self.size() {
            1 => Type::I8,
            2 => Type::I16,
            4 => Type::I32,
            _ => Type::I64,
        }
    }

    /// The least and the greatest value of a type that is not a float.
    #[inline]
    pub fn range(self) -> (i128, i128) {
        let width = 8 * self.size();
        match self {
            Type::Bool => (0, 1),
            _ if self.is_signed() => (-1 << (width - 1), (1 << (width - 1)) - 1),
            _ => (0, (1 << width) - 1),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A type in a signature that is written once for all targets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PortableType {
    Fixed(Type),
    Ptr,
    Usize,
    Isize,
}

impl PortableType {
    /// What it is on one target.
    pub const fn on(self, target: Target) -> Type {
        match self {
            PortableType::Fixed(ty) => ty,
            PortableType::Ptr => Type::pointer(target),
            PortableType::Usize => Type::usize(target),
            PortableType::Isize => Type::isize(target),
        }
    }
}

/// A value that is known before the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Constant {
    pub ty: Type,
    /// Sign-extended for a signed type and zero-extended for any other. A float holds its IEEE bits.
    pub bits: u64,
}

impl Constant {
    /// The value of type `ty` that has the low bits of `bits`.
    #[inline]
    pub fn new(ty: Type, bits: u64) -> Constant {
        let unused = 64 - 8 * ty.size();
        let bits = if ty.is_signed() {
            ((bits << unused) as i64 >> unused) as u64
        } else {
            bits << unused >> unused
        };
        Constant { ty, bits }
    }

    /// The number that a constant stands for, if it is not a float.
    pub fn value(self) -> i128 {
        if self.ty.is_signed() { i128::from(self.bits as i64) } else { i128::from(self.bits) }
    }
}

/// What an instruction reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operand {
    Var(Var),
    Constant(Constant),
    /// This and the next two are addresses, of type `ptr`.
    Slot(SlotId),
    Global(GlobalId),
    Function(FunctionId),
}

impl Operand {
    /// The value of type `ty` that has the low bits of `bits`.
    pub fn constant(ty: Type, bits: u64) -> Operand {
        Operand::Constant(Constant::new(ty, bits))
    }

    /// For when the rest of the function is borrowed. Otherwise there is `Function::type_of`.
    pub fn type_among(self, variables: &IndexVec<Var, Variable>, target: Target) -> Type {
        match self {
            Operand::Var(var) => variables[var].ty,
            Operand::Constant(constant) => constant.ty,
            Operand::Slot(_) | Operand::Global(_) | Operand::Function(_) => Type::pointer(target),
        }
    }

    /// The variable, if it is one.
    pub fn as_var(self) -> Option<Var> {
        if let Operand::Var(var) = self { Some(var) } else { None }
    }

    /// The constant, if it is one. An address is not.
    pub fn as_constant(self) -> Option<Constant> {
        if let Operand::Constant(constant) = self { Some(constant) } else { None }
    }
}
