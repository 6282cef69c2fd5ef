//! Paths to the primitive types, for code in which their plain names may mean something else.

pub type bool = plain::Bool;
pub type char = plain::Char;
pub type f32 = plain::F32;
pub type f64 = plain::F64;
pub type i8 = plain::I8;
pub type i16 = plain::I16;
pub type i32 = plain::I32;
pub type i64 = plain::I64;
pub type i128 = plain::I128;
pub type isize = plain::Isize;
pub type str = plain::Str;
pub type u8 = plain::U8;
pub type u16 = plain::U16;
pub type u32 = plain::U32;
pub type u64 = plain::U64;
pub type u128 = plain::U128;
pub type usize = plain::Usize;

/// Here the names above are not in scope.
mod plain {
    pub type Bool = bool;
    pub type Char = char;
    pub type F32 = f32;
    pub type F64 = f64;
    pub type I8 = i8;
    pub type I16 = i16;
    pub type I32 = i32;
    pub type I64 = i64;
    pub type I128 = i128;
    pub type Isize = isize;
    pub type Str = str;
    pub type U8 = u8;
    pub type U16 = u16;
    pub type U32 = u32;
    pub type U64 = u64;
    pub type U128 = u128;
    pub type Usize = usize;
}
