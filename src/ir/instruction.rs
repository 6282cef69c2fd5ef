//! Instructions and their operations, and the transfers that end blocks.

use smallvec::{SmallVec, smallvec};

use super::{BlockId, Location, Operand, Var};
use crate::base::symbol::Symbol;

/// `base + offset`, which is aligned for the type that is loaded or stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Address {
    pub base: Operand,
    pub offset: i32,
}

/// One line of three-address code: `results = operation`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Instruction {
    /// One variable or none, except that a call or a system call may have several.
    pub results: SmallVec<[Var; 4]>,
    pub operation: Operation,
    pub location: Location,
    /// For the reader of a `load`, a `store` or an `element`: the field that it reaches, such as `Point.x`.
    pub field: Option<Symbol>,
}

impl Instruction {
    /// An instruction with one result.
    pub fn assign(result: Var, operation: Operation, location: Location) -> Instruction {
        Instruction { results: smallvec![result], operation, location, field: None }
    }

    /// An instruction that is there for its effect.
    pub fn without_result(operation: Operation, location: Location) -> Instruction {
        Instruction { results: SmallVec::new(), operation, location, field: None }
    }
}

/// What an instruction computes or does, with its operands.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operation {
    Copy(Operand),
    Unary(UnaryOp, Operand),
    /// Both operands have one type, except that the amount of a shift is any integer.
    Binary(BinaryOp, Operand, Operand),
    Compare(Comparison, Operand, Operand),
    /// Rust's `as`, to the type of the result. `ptr` acts as `usize`; nothing is cast to `bool`.
    Cast(Operand),
    /// The same bits as another type of the same size. A `bool` is made only from 0 or 1.
    Bitcast(Operand),
    Select {
        condition: Operand,
        if_true: Operand,
        if_false: Operand,
    },
    /// The address `base + index * stride`, wrapping. The index is an `isize` or a `usize`. Where those have
    /// more bits than the stride, it is extended by its sign.
    Element {
        base: Operand,
        index: Operand,
        stride: u32,
    },
    Load(Address),
    Store(Address, Operand),
    /// Copies `size` bytes. The two ranges may overlap. Both addresses and the size are multiples of `align`.
    CopyMemory {
        to: Operand,
        from: Operand,
        size: Operand,
        align: u32,
    },
    /// Sets `size` bytes to the `u8` in `byte`. The address and the size are multiples of `align`.
    FillMemory {
        to: Operand,
        byte: Operand,
        size: Operand,
        align: u32,
    },
    /// Panics unless `0 <= index < length`. The index is a `usize`, or an `isize` in the course language.
    CheckBounds {
        index: Operand,
        length: Operand,
    },
    /// The callee is a function, or a `ptr` that holds one.
    Call {
        callee: Operand,
        arguments: Vec<Operand>,
    },
    System(SystemCall, Vec<Operand>),
}

/// An operation on one operand, whose type the result has too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum UnaryOp {
    Neg,
    NegChecked,
    Not,
    Sqrt,
    /// Of a `u32`.
    LeadingZeros,
}

impl UnaryOp {
    /// In the order of their declaration.
    pub const ALL: [UnaryOp; 5] = [Self::Neg, Self::NegChecked, Self::Not, Self::Sqrt, Self::LeadingZeros];
}

/// On integers the plain forms wrap and the checked forms panic. Floats have only plain `add`, `sub`,
/// `mul` and `div`; `bool` has only `and`, `or` and `xor`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum BinaryOp {
    Add,
    Sub,
    Mul,
    /// Plain `div` and `rem` are for operands on which the checked form would not panic.
    Div,
    Rem,
    And,
    Or,
    Xor,
    /// Plain shifts take their amount modulo the width.
    Shl,
    Shr,
    AddChecked,
    SubChecked,
    MulChecked,
    DivChecked,
    RemChecked,
    ShlChecked,
    ShrChecked,
    /// These three give a `bool`: whether the checked form would panic.
    AddOverflows,
    SubOverflows,
    MulOverflows,
}

impl BinaryOp {
    /// In the order of their declaration.
    pub const ALL: [BinaryOp; 20] = [
        Self::Add,
        Self::Sub,
        Self::Mul,
        Self::Div,
        Self::Rem,
        Self::And,
        Self::Or,
        Self::Xor,
        Self::Shl,
        Self::Shr,
        Self::AddChecked,
        Self::SubChecked,
        Self::MulChecked,
        Self::DivChecked,
        Self::RemChecked,
        Self::ShlChecked,
        Self::ShrChecked,
        Self::AddOverflows,
        Self::SubOverflows,
        Self::MulOverflows,
    ];
}

/// A test of two operands of one type, which gives a `bool`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Comparison {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

impl Comparison {
    /// In the order of their declaration.
    pub const ALL: [Comparison; 6] = [Self::Eq, Self::Ne, Self::Lt, Self::Le, Self::Gt, Self::Ge];
}

/// What only an engine can do. An `i32` result below zero is a Linux error number, negated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SystemCall {
    /// `(descriptor: u32, buffer: ptr, size: usize) -> i32`
    Read,
    /// `(descriptor: u32, bytes: ptr, size: usize) -> i32`
    Write,
    /// `(path: ptr, mode: u32) -> i32`. The path ends in a zero byte; the mode is a `host::OpenMode`.
    Open,
    /// `(descriptor: u32) -> i32`
    Close,
    /// `(descriptor: u32) -> bool`
    IsTerminal,
    /// `(status: i32)`, which does not return.
    Exit,
    /// `() -> u64`: nanoseconds since the Unix epoch, or 0 on a machine without a clock.
    Clock,
    /// `(size: usize) -> ptr`: more zeroed heap, aligned to 8, right after the last; null if there is none.
    /// The size is a multiple of 8.
    GrowHeap,
    /// `(index: usize) -> ptr`: a program argument that ends in a zero byte; null past the last.
    Argument,
    /// `() -> (file: ptr, file_length: usize, line: u32, column: u32)` of the innermost call or failed
    /// check on the stack that lies outside the library. The line is 0 if there is none.
    PanicSite,
}

impl SystemCall {
    /// In the order of their declaration.
    pub const ALL: [SystemCall; 10] = [
        Self::Read,
        Self::Write,
        Self::Open,
        Self::Close,
        Self::IsTerminal,
        Self::Exit,
        Self::Clock,
        Self::GrowHeap,
        Self::Argument,
        Self::PanicSite,
    ];
}

/// The last line of a block.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Terminator {
    pub kind: Transfer,
    pub location: Location,
}

/// Where the run goes at the end of a block.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Transfer {
    Jump(BlockId),
    Branch {
        condition: Operand,
        if_true: BlockId,
        if_false: BlockId,
    },
    /// On an integer. Each case is distinct, and holds the `bits` of a constant of the value's type.
    Switch {
        value: Operand,
        cases: Vec<(u64, BlockId)>,
        default: BlockId,
    },
    Return(Vec<Operand>),
    /// No run gets here: it follows a call that does not return, or is the default of a full `switch`.
    Unreachable,
}
