//! The table of operations: what each is called, and what it does besides giving a value.

use super::{BinaryOp, Comparison, Operation, PortableType, SystemCall, Transfer, Type, UnaryOp};

/// An operation, a phi or a transfer, without its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Opcode {
    Copy,
    Unary(UnaryOp),
    Binary(BinaryOp),
    Compare(Comparison),
    Cast,
    Bitcast,
    Select,
    Element,
    Load,
    Store,
    CopyMemory,
    FillMemory,
    CheckBounds,
    Call,
    System(SystemCall),
    Phi,
    Jump,
    Branch,
    Switch,
    Return,
    Unreachable,
}

/// What an operation does besides giving a value, which decides whether it may move or go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    /// The result depends on the operands alone.
    Pure,
    /// Pure, unless it panics.
    Panics,
    Reads,
    Writes,
    /// It may read, write, print or never return.
    Anything,
    /// It ends a block.
    Transfers,
}

macro_rules! opcodes {
    ($($mnemonic:literal $effect:ident $variant:ident $(($inner:path))?;)*) => {
        impl Opcode {
            pub const ALL: &[Opcode] = &[$(Opcode::$variant $(($inner))?),*];

            /// Its name in the text and the JSON.
            pub fn mnemonic(self) -> &'static str {
                match self { $(Opcode::$variant $(($inner))? => $mnemonic),* }
            }

            /// What it does besides giving a value.
            pub fn effect(self) -> Effect {
                match self { $(Opcode::$variant $(($inner))? => Effect::$effect),* }
            }

            /// The opcode with this name.
            pub fn from_mnemonic(mnemonic: &str) -> Option<Opcode> {
                match mnemonic { $($mnemonic => Some(Opcode::$variant $(($inner))?),)* _ => None }
            }
        }
    };
}

opcodes! {
    "copy"               Pure      Copy;
    "neg"                Pure      Unary(UnaryOp::Neg);
    "neg.checked"        Panics    Unary(UnaryOp::NegChecked);
    "not"                Pure      Unary(UnaryOp::Not);
    "sqrt"               Pure      Unary(UnaryOp::Sqrt);
    "leading_zeros"      Pure      Unary(UnaryOp::LeadingZeros);
    "add"                Pure      Binary(BinaryOp::Add);
    "sub"                Pure      Binary(BinaryOp::Sub);
    "mul"                Pure      Binary(BinaryOp::Mul);
    "div"                Pure      Binary(BinaryOp::Div);
    "rem"                Pure      Binary(BinaryOp::Rem);
    "and"                Pure      Binary(BinaryOp::And);
    "or"                 Pure      Binary(BinaryOp::Or);
    "xor"                Pure      Binary(BinaryOp::Xor);
    "shl"                Pure      Binary(BinaryOp::Shl);
    "shr"                Pure      Binary(BinaryOp::Shr);
    "add.checked"        Panics    Binary(BinaryOp::AddChecked);
    "sub.checked"        Panics    Binary(BinaryOp::SubChecked);
    "mul.checked"        Panics    Binary(BinaryOp::MulChecked);
    "div.checked"        Panics    Binary(BinaryOp::DivChecked);
    "rem.checked"        Panics    Binary(BinaryOp::RemChecked);
    "shl.checked"        Panics    Binary(BinaryOp::ShlChecked);
    "shr.checked"        Panics    Binary(BinaryOp::ShrChecked);
    "add.overflows"      Pure      Binary(BinaryOp::AddOverflows);
    "sub.overflows"      Pure      Binary(BinaryOp::SubOverflows);
    "mul.overflows"      Pure      Binary(BinaryOp::MulOverflows);
    "eq"                 Pure      Compare(Comparison::Eq);
    "ne"                 Pure      Compare(Comparison::Ne);
    "lt"                 Pure      Compare(Comparison::Lt);
    "le"                 Pure      Compare(Comparison::Le);
    "gt"                 Pure      Compare(Comparison::Gt);
    "ge"                 Pure      Compare(Comparison::Ge);
    "cast"               Pure      Cast;
    "bitcast"            Pure      Bitcast;
    "select"             Pure      Select;
    "element"            Pure      Element;
    "load"               Reads     Load;
    "store"              Writes    Store;
    "copy_memory"        Writes    CopyMemory;
    "fill_memory"        Writes    FillMemory;
    "check_bounds"       Panics    CheckBounds;
    "call"               Anything  Call;
    "system.read"        Anything  System(SystemCall::Read);
    "system.write"       Anything  System(SystemCall::Write);
    "system.open"        Anything  System(SystemCall::Open);
    "system.close"       Anything  System(SystemCall::Close);
    "system.is_terminal" Anything  System(SystemCall::IsTerminal);
    "system.exit"        Anything  System(SystemCall::Exit);
    "system.clock"       Anything  System(SystemCall::Clock);
    "system.grow_heap"   Anything  System(SystemCall::GrowHeap);
    "system.argument"    Anything  System(SystemCall::Argument);
    "system.panic_site"  Anything  System(SystemCall::PanicSite);
    "phi"                Pure      Phi;
    "jump"               Transfers Jump;
    "branch"             Transfers Branch;
    "switch"             Transfers Switch;
    "return"             Transfers Return;
    "unreachable"        Transfers Unreachable;
}

impl Operation {
    /// The operation without its operands.
    pub fn opcode(&self) -> Opcode {
        match *self {
            Operation::Copy(_) => Opcode::Copy,
            Operation::Unary(op, _) => Opcode::Unary(op),
            Operation::Binary(op, ..) => Opcode::Binary(op),
            Operation::Compare(comparison, ..) => Opcode::Compare(comparison),
            Operation::Cast(_) => Opcode::Cast,
            Operation::Bitcast(_) => Opcode::Bitcast,
            Operation::Select { .. } => Opcode::Select,
            Operation::Element { .. } => Opcode::Element,
            Operation::Load(_) => Opcode::Load,
            Operation::Store(..) => Opcode::Store,
            Operation::CopyMemory { .. } => Opcode::CopyMemory,
            Operation::FillMemory { .. } => Opcode::FillMemory,
            Operation::CheckBounds { .. } => Opcode::CheckBounds,
            Operation::Call { .. } => Opcode::Call,
            Operation::System(call, _) => Opcode::System(call),
        }
    }

    /// What it does besides giving a value.
    pub fn effect(&self) -> Effect {
        self.opcode().effect()
    }

    /// Whether memory may differ after it.
    pub fn may_write(&self) -> bool {
        matches!(self.effect(), Effect::Writes | Effect::Anything)
    }
}

impl Transfer {
    /// The transfer without its operands and targets.
    pub fn opcode(&self) -> Opcode {
        match self {
            Transfer::Jump(_) => Opcode::Jump,
            Transfer::Branch { .. } => Opcode::Branch,
            Transfer::Switch { .. } => Opcode::Switch,
            Transfer::Return(_) => Opcode::Return,
            Transfer::Unreachable => Opcode::Unreachable,
        }
    }
}

impl BinaryOp {
    /// The operation that gives the same value wherever this one does not panic.
    pub const fn unchecked(self) -> BinaryOp {
        match self {
            BinaryOp::AddChecked => BinaryOp::Add,
            BinaryOp::SubChecked => BinaryOp::Sub,
            BinaryOp::MulChecked => BinaryOp::Mul,
            BinaryOp::DivChecked => BinaryOp::Div,
            BinaryOp::RemChecked => BinaryOp::Rem,
            BinaryOp::ShlChecked => BinaryOp::Shl,
            BinaryOp::ShrChecked => BinaryOp::Shr,
            other => other,
        }
    }

    /// Whether it can panic.
    pub fn is_checked(self) -> bool {
        self.unchecked() != self
    }

    /// Checked or not.
    pub fn is_shift(self) -> bool {
        matches!(self.unchecked(), BinaryOp::Shl | BinaryOp::Shr)
    }

    /// Whether it is one of the three that give a `bool`.
    pub fn is_overflow_test(self) -> bool {
        matches!(self, BinaryOp::AddOverflows | BinaryOp::SubOverflows | BinaryOp::MulOverflows)
    }

    /// Whether its operands may change places.
    pub fn is_commutative(self) -> bool {
        use BinaryOp::{Add, AddOverflows, And, Mul, MulOverflows, Or, Xor};
        matches!(self.unchecked(), Add | Mul | And | Or | Xor | AddOverflows | MulOverflows)
    }
}

impl Comparison {
    /// The comparison that gives the same answer when the operands change places.
    pub fn swapped(self) -> Comparison {
        match self {
            Comparison::Eq | Comparison::Ne => self,
            Comparison::Lt => Comparison::Gt,
            Comparison::Le => Comparison::Ge,
            Comparison::Gt => Comparison::Lt,
            Comparison::Ge => Comparison::Le,
        }
    }

    /// The opposite comparison. Not for the ordering of floats: with a NaN both are false.
    pub fn negated(self) -> Comparison {
        match self {
            Comparison::Eq => Comparison::Ne,
            Comparison::Ne => Comparison::Eq,
            Comparison::Lt => Comparison::Ge,
            Comparison::Le => Comparison::Gt,
            Comparison::Gt => Comparison::Le,
            Comparison::Ge => Comparison::Lt,
        }
    }
}

impl SystemCall {
    /// The types of the arguments and of the results.
    pub fn signature(self) -> (&'static [PortableType], &'static [PortableType]) {
        use PortableType::{Fixed, Ptr, Usize};
        use Type::{Bool, I32, U32, U64};
        match self {
            SystemCall::Read | SystemCall::Write => (&[Fixed(U32), Ptr, Usize], &[Fixed(I32)]),
            SystemCall::Open => (&[Ptr, Fixed(U32)], &[Fixed(I32)]),
            SystemCall::Close => (&[Fixed(U32)], &[Fixed(I32)]),
            SystemCall::IsTerminal => (&[Fixed(U32)], &[Fixed(Bool)]),
            SystemCall::Exit => (&[Fixed(I32)], &[]),
            SystemCall::Clock => (&[], &[Fixed(U64)]),
            SystemCall::GrowHeap | SystemCall::Argument => (&[Usize], &[Ptr]),
            SystemCall::PanicSite => (&[], &[Ptr, Usize, Fixed(U32), Fixed(U32)]),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Opcode;
    use crate::ir::runtime;

    /// A definition is a row of a table, with the name in its first cell.
    fn is_defined(name: &str) -> bool {
        let rows = include_str!("../../docs/ir.md").lines().filter_map(|line| line.strip_prefix("| "));
        let first_cells = rows.filter_map(|row| row.split(" | ").next());
        first_cells.flat_map(|cell| cell.split(['`', ' ', '('])).any(|word| word == name)
    }

    #[test]
    fn the_manual_defines_every_operation_and_runtime_function() {
        let operations = Opcode::ALL.iter().map(|opcode| opcode.mnemonic());
        let names = operations.chain(runtime::FUNCTIONS.iter().map(|function| function.name));
        assert_eq!(names.filter(|name| !is_defined(name)).collect::<Vec<_>>(), [""; 0]);
    }

    #[test]
    fn the_stored_program_has_every_operation() {
        let text = include_str!("../../tests/ir/version1/every_operation.ir");
        let is_missing = |name: &&str| !text.split_whitespace().any(|word| word == *name);
        let missing: Vec<&str> =
            Opcode::ALL.iter().map(|opcode| opcode.mnemonic()).filter(is_missing).collect();
        assert_eq!(missing, [""; 0]);
    }
}
