//! The types that are built in and have a name.

use serde::{Deserialize, Serialize};

use crate::base::target::Target;

/// A type that the language itself names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum Primitive {
    Bool,
    Char,
    Str,
    Int(IntType),
    Float(FloatType),
}

/// The signed ones come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum IntType {
    I8,
    I16,
    I32,
    I64,
    I128,
    Isize,
    U8,
    U16,
    U32,
    U64,
    U128,
    Usize,
}

/// `f32` or `f64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum FloatType {
    F32,
    F64,
}

impl Primitive {
    /// The type that a name means unless an item hides it.
    pub fn named(name: &str) -> Option<Primitive> {
        match name {
            "bool" => Some(Primitive::Bool),
            "char" => Some(Primitive::Char),
            "str" => Some(Primitive::Str),
            "f32" => Some(Primitive::Float(FloatType::F32)),
            "f64" => Some(Primitive::Float(FloatType::F64)),
            _ if !name.starts_with(['i', 'u']) => None,
            _ => IntType::ALL.into_iter().find(|int| int.name() == name).map(Primitive::Int),
        }
    }
}

impl FloatType {
    pub fn name(self) -> &'static str {
        match self {
            FloatType::F32 => "f32",
            FloatType::F64 => "f64",
        }
    }
}

/// Values of every integer type are kept in a `u128`, sign-extended if the type is signed.
impl IntType {
    pub const ALL: [IntType; 12] = {
        use IntType::*;
        [I8, I16, I32, I64, I128, Isize, U8, U16, U32, U64, U128, Usize]
    };

    pub fn name(self) -> &'static str {
        ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"]
            [self as usize]
    }

    /// Whether it has negative values.
    pub fn is_signed(self) -> bool {
        (self as u8) < IntType::U8 as u8
    }

    /// This type on a machine, which decides how wide `isize` and `usize` are.
    pub fn on(self, target: Target) -> SizedInt {
        SizedInt {
            bits: [8, 16, 32, 64, 128, target.pointer_bits][self as usize % 6],
            is_signed: self.is_signed(),
        }
    }

    /// Maps values to numbers that compare as the values do, and back again.
    pub fn rank(self, value: u128) -> u128 {
        value ^ (u128::from(self.is_signed()) << 127)
    }

    /// A value in decimal.
    pub fn show(self, value: u128) -> String {
        if self.is_signed() { (value as i128).to_string() } else { value.to_string() }
    }
}

/// An integer type whose width is known, and so its range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SizedInt {
    pub bits: u32,
    pub is_signed: bool,
}

impl SizedInt {
    pub fn min(self) -> u128 {
        if self.is_signed { !self.max() } else { 0 }
    }

    pub fn max(self) -> u128 {
        u128::MAX >> (128 - self.bits + u32::from(self.is_signed))
    }

    /// The value of this type that has the low bits of `value`.
    pub fn wrap(self, value: u128) -> u128 {
        let unused = 128 - self.bits;
        if self.is_signed { ((value << unused) as i128 >> unused) as u128 } else { value << unused >> unused }
    }
}
