//! Appends instructions and blocks to one IR function.

use smallvec::SmallVec;

use crate::base::symbol::Symbol;
use crate::base::target::Target;
use crate::ir::*;

/// The scalars of one value.
pub(super) type Operands = SmallVec<[Operand; 2]>;

/// A function under construction, and the block that is being filled.
pub(super) struct Code {
    pub function: Function,
    pub current: BlockId,
    pub location: Location,
    pub target: Target,
}

impl Code {
    pub fn new(location: Location, target: Target) -> Code {
        let mut code = Code {
            function: Function::empty(String::new(), Origin::User, target),
            target,
            current: BlockId::new(0),
            location,
        };
        code.block("entry");
        code
    }

    /// The type of an address.
    pub fn ptr(&self) -> Type {
        Type::pointer(self.target)
    }

    /// A constant `usize`.
    pub fn word(&self, value: u32) -> Operand {
        self.long_word(value.into())
    }

    /// The same for a number that need not fit 32 bits. It wraps to the width of a `usize`.
    pub fn long_word(&self, value: u64) -> Operand {
        Operand::constant(Type::usize(self.target), value)
    }

    pub fn block(&mut self, name: &str) -> BlockId {
        let terminator = Terminator { kind: Transfer::Unreachable, location: self.location };
        self.function.blocks.push(Block {
            name: Symbol::new(name),
            phis: Vec::new(),
            instructions: Vec::new(),
            terminator,
        })
    }

    pub fn variable(&mut self, name: Option<Symbol>, ty: Type) -> Var {
        self.function.variables.push(Variable { name, ty })
    }

    pub fn parameter(&mut self, name: Option<Symbol>, ty: Type) -> Operand {
        let variable = self.variable(name, ty);
        self.function.parameters.push(variable);
        Operand::Var(variable)
    }

    pub fn type_of(&self, operand: Operand) -> Type {
        self.function.type_of(operand)
    }

    pub fn emit(&mut self, types: impl IntoIterator<Item = Type>, operation: Operation) -> Operands {
        let results: SmallVec<[Var; 4]> = types.into_iter().map(|ty| self.variable(None, ty)).collect();
        let values = results.iter().copied().map(Operand::Var).collect();
        self.function.blocks[self.current].instructions.push(Instruction {
            results,
            operation,
            location: self.location,
            field: None,
        });
        values
    }

    pub fn value(&mut self, ty: Type, operation: Operation) -> Operand {
        self.emit([ty], operation)[0]
    }

    pub fn effect(&mut self, operation: Operation) {
        self.emit([], operation);
    }

    /// Says which field the newest instruction reads, writes or points to.
    pub fn name_field(&mut self, field: Option<Symbol>) {
        self.function.blocks[self.current].instructions.last_mut().expect("there is one").field = field;
    }

    pub fn assign(&mut self, variable: Var, value: Operand) {
        let value = self.reinterpret(value, self.function.variables[variable].ty);
        self.function.blocks[self.current].instructions.push(Instruction::assign(
            variable,
            Operation::Copy(value),
            self.location,
        ));
    }

    /// Ends the current block, and goes on in `next`.
    pub fn end(&mut self, kind: Transfer, next: BlockId) {
        self.function.blocks[self.current].terminator = Terminator { kind, location: self.location };
        self.current = next;
    }

    /// The same bits as another type of the same size.
    pub fn reinterpret(&mut self, value: Operand, ty: Type) -> Operand {
        match value {
            _ if self.type_of(value) == ty => value,
            Operand::Constant(constant) => {
                Operand::constant(ty, if ty == Type::Bool { constant.bits & 1 } else { constant.bits })
            }
            _ => self.value(ty, Operation::Bitcast(value)),
        }
    }

    pub fn cast(&mut self, value: Operand, ty: Type) -> Operand {
        match value {
            _ if self.type_of(value) == ty => value,
            Operand::Constant(constant) => {
                Operand::constant(ty, arithmetic::cast(constant.ty, ty, constant.bits))
            }
            _ if self.type_of(value) == Type::Bool && ty.is_float() => {
                let number = self.cast(value, Type::U32);
                self.cast(number, ty)
            }
            _ => self.value(ty, Operation::Cast(value)),
        }
    }

    pub fn binary(&mut self, op: BinaryOp, left: Operand, right: Operand) -> Operand {
        let is_test = matches!(op, BinaryOp::AddOverflows | BinaryOp::SubOverflows | BinaryOp::MulOverflows);
        self.value(if is_test { Type::Bool } else { self.type_of(left) }, Operation::Binary(op, left, right))
    }

    pub fn compare(&mut self, comparison: Comparison, left: Operand, right: Operand) -> Operand {
        self.value(Type::Bool, Operation::Compare(comparison, left, right))
    }

    pub fn select(&mut self, condition: Operand, if_true: Operand, if_false: Operand) -> Operand {
        match condition {
            Operand::Constant(constant) => [if_false, if_true][usize::from(constant.bits != 0)],
            _ => self.value(self.type_of(if_true), Operation::Select { condition, if_true, if_false }),
        }
    }

    /// `count * size`, in bytes.
    pub fn scaled(&mut self, count: Operand, size: u32) -> Operand {
        match count {
            Operand::Constant(count) => self.long_word(count.bits.wrapping_mul(size.into())),
            _ if size == 0 => self.word(0),
            _ if size == 1 => count,
            _ => self.binary(BinaryOp::Mul, count, self.word(size)),
        }
    }

    /// The first multiple of `align`, a power of two, that is above `last`.
    pub fn round_up(&mut self, last: Operand, align: Operand) -> Operand {
        let (padded, mask) =
            (self.binary(BinaryOp::Add, last, align), self.binary(BinaryOp::Sub, self.word(0), align));
        self.binary(BinaryOp::And, padded, mask)
    }

    /// An address for a value that is more aligned than a frame is. It lies somewhere in a larger slot, and is
    /// worked out in the entry block, so that all others may use it.
    pub fn aligned_slot(&mut self, name: Option<Symbol>, size: u32, align: u32) -> Operand {
        let base = Operand::Slot(self.function.slots.push(Slot { name, size: size + align, align: 1 }));
        let resumed = std::mem::replace(&mut self.current, Function::ENTRY);
        let start = self.cast(base, Type::usize(self.target));
        let negated = self.binary(BinaryOp::Sub, self.word(0), start);
        let index = self.binary(BinaryOp::And, negated, self.word(align - 1));
        let address = self.value(self.ptr(), Operation::Element { base, index, stride: 1 });
        self.current = resumed;
        address
    }

    /// An address as one operand.
    pub fn pointer(&mut self, Address { base, offset }: Address) -> Operand {
        if offset == 0 {
            base
        } else {
            self.value(
                self.ptr(),
                Operation::Element {
                    base,
                    index: Operand::constant(
                        if offset > 0 { Type::usize(self.target) } else { Type::isize(self.target) },
                        offset as u64,
                    ),
                    stride: 1,
                },
            )
        }
    }

    pub fn element(&mut self, start: Address, index: Operand, stride: u32) -> Address {
        let folded = index.as_constant().and_then(|index| {
            let offset = index.bits.wrapping_mul(stride.into()).wrapping_add(start.offset as u64);
            i32::try_from(Constant::new(Type::isize(self.target), offset).bits as i64).ok()
        });
        match folded {
            Some(offset) => Address { offset, ..start },
            _ if stride == 0 => start,
            _ => Address {
                base: self.value(self.ptr(), Operation::Element { base: start.base, index, stride }),
                ..start
            },
        }
    }

    /// Builds `body` for each index below `count`.
    pub fn repeat<B: AsMut<Code>>(builder: &mut B, count: Operand, body: impl FnOnce(&mut B, Operand)) {
        let code = builder.as_mut();
        let ([head, first, done], index) = (
            ["each", "body", "done"].map(|name| code.block(name)),
            code.variable(None, Type::usize(code.target)),
        );
        code.assign(index, code.word(0));
        code.end(Transfer::Jump(head), head);
        let condition = code.compare(Comparison::Lt, Operand::Var(index), count);
        code.end(Transfer::Branch { condition, if_true: first, if_false: done }, first);
        body(builder, Operand::Var(index));
        let code = builder.as_mut();
        let next = code.binary(BinaryOp::Add, Operand::Var(index), code.word(1));
        code.assign(index, next);
        code.end(Transfer::Jump(head), done);
    }
}
