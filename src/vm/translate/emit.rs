//! Writes the ops for each instruction.

use index_vec::IndexVec;

use super::Translator;
use super::assembly::Assembly;
use super::fusion::Fusion;
use super::registers::{Registers, moved_operand};
use super::select::{self, Access, Kind};
use crate::ir::system::{FIRST_ADDRESS, function_address};
use crate::ir::{
    Address, BinaryOp, Constant, Function, GlobalId, Instruction, Operand, Operation, SlotId, Type, Var,
};
use crate::vm::code::Code;
use crate::vm::execute::compute::{Move, Select};
use crate::vm::execute::control::{Call, CallIndirect, System};
use crate::vm::execute::transfer::{CopyMemory, FillMemory};
use crate::vm::execute::{Action, Fields, Immediate, InRegister, Selected};

/// Where an operand's value is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Value {
    Register(u32),
    Constant(u64),
    /// The address this many bytes into the function's slots.
    Slot(u32),
}

pub(super) struct Emitter<'a> {
    pub translator: &'a mut Translator,
    globals: &'a IndexVec<GlobalId, u32>,
    code: &'a Code,
    pub function: &'a Function,
    pub fusion: &'a Fusion<'a>,
    pub registers: &'a Registers,
    pub assembly: Assembly,
    slot_offsets: IndexVec<SlotId, u32>,
    pub slots_size: u32,
}

pub(super) fn by_kind<IfRegister: Action, IfImmediate: Action>(kind: Kind) -> Selected {
    if kind == Kind::Immediate { Selected::of::<IfImmediate>() } else { Selected::of::<IfRegister>() }
}

impl<'a> Emitter<'a> {
    pub fn new(
        translator: &'a mut Translator,
        globals: &'a IndexVec<GlobalId, u32>,
        code: &'a Code,
        function: &'a Function,
        fusion: &'a Fusion,
        registers: &'a Registers,
    ) -> Self {
        let mut size: u32 = 0;
        let slot_offsets = function.slots.iter().map(|slot| {
            let offset = size.next_multiple_of(slot.align);
            size = offset + slot.size;
            offset
        });
        let slot_offsets = slot_offsets.collect();
        let assembly =
            Assembly::new(function.blocks.len(), function.blocks[Function::ENTRY].terminator.location);
        let slots_size = size.next_multiple_of(8);
        Emitter { translator, globals, code, function, fusion, registers, assembly, slot_offsets, slots_size }
    }

    pub fn value(&self, operand: Operand) -> Value {
        match operand {
            Operand::Var(var) => Value::Register(self.registers.of(var)),
            Operand::Constant(constant) => Value::Constant(constant.bits),
            Operand::Slot(slot) => Value::Slot(self.slot_offsets[slot]),
            Operand::Global(global) => Value::Constant(self.globals[global].into()),
            Operand::Function(function) => Value::Constant(function_address(function).into()),
        }
    }

    pub fn move_to(&mut self, a: u32, value: Value) {
        let (selected, b, c) = match value {
            Value::Register(register) if register == a => return,
            Value::Register(register) => (Selected::of::<Move<InRegister>>(), 0, register.into()),
            Value::Constant(bits) => (Selected::of::<Move<Immediate>>(), 0, bits),
            Value::Slot(offset) => {
                let add = select::binary(BinaryOp::Add, Type::U32, Kind::InRegister, Kind::Immediate);
                (add, self.registers.slot_base(), offset.into())
            }
        };
        self.assembly.push(selected, Fields { a, b, c, ..Fields::NONE });
    }

    /// A register with the operand's value, which is `spare` if it has to be put there.
    fn register_or(&mut self, operand: Operand, spare: u32) -> u32 {
        match self.value(operand) {
            Value::Register(register) => register,
            Value::Slot(0) => self.registers.slot_base(),
            value => {
                self.move_to(spare, value);
                spare
            }
        }
    }

    pub fn register(&mut self, operand: Operand, scratch: u32) -> u32 {
        self.register_or(operand, self.registers.scratch(scratch))
    }

    /// The operand for field `c`, which may be a constant.
    pub fn source(&mut self, operand: Operand) -> (Kind, u64) {
        match self.value(operand) {
            Value::Constant(bits) => (Kind::Immediate, bits),
            _ => (Kind::InRegister, self.register(operand, 2).into()),
        }
    }

    pub fn instruction(&mut self, instruction: &Instruction) {
        self.assembly.location = instruction.location;
        let result = instruction.results.first().copied();
        if result.is_some_and(|result| self.fusion.operation(Operand::Var(result)).is_some()) {
            return;
        }
        let a = result.map_or(0, |result| self.registers.of(result));
        if let Some(operand) = moved_operand(self.function, instruction) {
            return self.move_to(a, self.value(operand));
        }
        let function = self.function;
        let result_type = || function.variables[instruction.results[0]].ty;
        let fields = Fields { a, ..Fields::NONE };
        let (selected, fields) = match instruction.operation {
            Operation::Copy(_) | Operation::Bitcast(_) => unreachable!("these are moves"),
            Operation::Binary(op, left, right) => return self.binary(op, left, right, a),
            Operation::Call { callee, ref arguments } => {
                return self.call(callee, arguments, &instruction.results);
            }
            Operation::System(call, ref arguments) => {
                self.pass_arguments(arguments, 0);
                self.assembly.push(Selected::of::<System>(), Fields { a: call as u32, ..Fields::NONE });
                return self.fetch_results(&instruction.results, 0);
            }
            Operation::Unary(op, value) => {
                (select::unary(op, result_type()), Fields { b: self.register(value, 0), ..fields })
            }
            Operation::Cast(value) => (
                select::cast(function.type_of(value), result_type()),
                Fields { b: self.register(value, 0), ..fields },
            ),
            Operation::Compare(comparison, left, right) => {
                let (b, (kind, c)) = (self.register(left, 0), self.source(right));
                (select::compare(comparison, function.type_of(left), kind), Fields { b, c, ..fields })
            }
            Operation::CheckBounds { index, length } => {
                let (b, (kind, c)) = (self.register(index, 0), self.source(length));
                (select::check_bounds(function.type_of(index), kind), Fields { b, c, ..fields })
            }
            Operation::Select { condition, if_true, if_false } => {
                let (b, d, (kind, c)) =
                    (self.register(condition, 0), self.register(if_true, 1), self.source(if_false));
                (by_kind::<Select<InRegister>, Select<Immediate>>(kind), Fields { b, c, d, ..fields })
            }
            Operation::Element { base, index, stride } => {
                self.access(Access::Element, a, base, Some((index, stride)), 0)
            }
            Operation::Load(address) => self.memory_access(Access::Load(result_type()), a, address),
            Operation::Store(address, value) => {
                let ty = function.type_of(value);
                let (kind, a) = match self.value(value) {
                    Value::Constant(bits) if ty.size() <= 4 || bits >> 32 == 0 => {
                        (Kind::Immediate, bits as u32)
                    }
                    _ => (Kind::InRegister, self.register(value, 0)),
                };
                self.memory_access(Access::Store(ty, kind), a, address)
            }
            Operation::CopyMemory { to, from, size, .. } => {
                let (a, b, (kind, c)) = (self.register(to, 0), self.register(from, 1), self.source(size));
                (by_kind::<CopyMemory<InRegister>, CopyMemory<Immediate>>(kind), Fields { a, b, c, ..fields })
            }
            Operation::FillMemory { to, byte, size, .. } => {
                let (a, b, (kind, c)) = (self.register(to, 0), self.register(byte, 1), self.source(size));
                (by_kind::<FillMemory<InRegister>, FillMemory<Immediate>>(kind), Fields { a, b, c, ..fields })
            }
        };
        self.assembly.push(selected, fields);
    }

    fn binary(&mut self, mut op: BinaryOp, mut left: Operand, mut right: Operand, a: u32) {
        let ty = self.function.type_of(left);
        let is_latest = |emitter: &Self, operand| {
            ty == Type::F64 && emitter.assembly.latest.map(Value::Register) == Some(emitter.value(operand))
        };
        if op.is_commutative() && (left.as_var().is_none() || is_latest(self, right)) {
            (left, right) = (right, left);
        }
        // Taking a constant away is adding its opposite, which leaves fewer actions to pair.
        if let (BinaryOp::Sub, true, Operand::Constant(constant)) = (op, ty.is_integer(), right) {
            (op, right) = (BinaryOp::Add, Operand::constant(ty, constant.bits.wrapping_neg()));
        }
        let b = self.register(left, 0);
        let (mut right_kind, c) =
            if op.is_shift() { self.shift_amount(op, ty, right) } else { self.source(right) };
        let left_kind = if is_latest(self, left) { Kind::Latest } else { Kind::InRegister };
        if is_latest(self, right) {
            right_kind = Kind::Latest;
        }
        self.assembly.push(select::binary(op, ty, left_kind, right_kind), Fields { a, b, c, ..Fields::NONE });
        self.assembly.latest = (ty == Type::F64).then_some(a);
    }

    /// The action reads the amount as a `ty`. For a checked shift that must not bring it into range.
    fn shift_amount(&mut self, op: BinaryOp, ty: Type, amount: Operand) -> (Kind, u64) {
        let amount_type = self.function.type_of(amount);
        let width = u64::from(8 * ty.size());
        if !op.is_checked() || amount_type.size() == ty.size() {
            return self.source(amount);
        }
        if let Operand::Constant(Constant { bits, .. }) = amount {
            return (Kind::Immediate, bits.min(width));
        }
        let (a, b) = (self.registers.scratch(2), self.register(amount, 2));
        self.assembly.push(select::cast(amount_type, Type::U64), Fields { a, b, ..Fields::NONE });
        if amount_type.size() > ty.size() {
            let check = select::binary(op, Type::U64, Kind::InRegister, Kind::InRegister);
            self.assembly
                .push(check, Fields { a: self.registers.scratch(1), b, c: a.into(), ..Fields::NONE });
        }
        (Kind::InRegister, a.into())
    }

    fn memory_access(&mut self, access: Access, a: u32, address: Address) -> (Selected, Fields) {
        let offset = (address.offset as u32).wrapping_sub(FIRST_ADDRESS);
        match self.fusion.operation(address.base) {
            Some(&Operation::Element { base, index, stride }) => {
                self.access(access, a, base, Some((index, stride)), offset)
            }
            _ => self.access(access, a, address.base, None, offset),
        }
    }

    fn access(
        &self,
        access: Access,
        a: u32,
        base: Operand,
        index: Option<(Operand, u32)>,
        offset: u32,
    ) -> (Selected, Fields) {
        let (base, mut e) = match self.value(base) {
            Value::Register(register) => (Some(register), offset),
            Value::Constant(address) => (None, offset.wrapping_add(address as u32)),
            Value::Slot(start) => (Some(self.registers.slot_base()), offset.wrapping_add(start)),
        };
        let index = index.and_then(|(index, stride)| {
            if let Operand::Constant(constant) = index {
                e = e.wrapping_add((constant.bits as u32).wrapping_mul(stride));
            }
            Some((self.registers.of(index.as_var()?), stride))
        });
        let (b, (c, d)) = (base.unwrap_or(0), index.unwrap_or((0, 0)));
        if let (Access::Element, Some(_), None) = (access, base, index) {
            let add = select::binary(BinaryOp::Add, Type::U32, Kind::InRegister, Kind::Immediate);
            return (add, Fields { a, b, c: e.into(), ..Fields::NONE });
        }
        (select::access(access, base.is_some(), index.is_some()), Fields { a, b, c: c.into(), d, e })
    }

    fn call(&mut self, callee: Operand, arguments: &[Operand], results: &[Var]) {
        let (selected, c) = if let Operand::Function(callee) = callee {
            (Selected::of::<Call>(), self.code.entry(callee).expose_provenance() as u64)
        } else {
            let parameter_types = arguments.iter().map(|&argument| self.function.type_of(argument)).collect();
            let result_types = results.iter().map(|&result| self.function.variables[result].ty).collect();
            let signature = self.translator.number((parameter_types, result_types));
            (Selected::of::<CallIndirect>(), u64::from(signature) << 32 | u64::from(self.register(callee, 0)))
        };
        self.pass_arguments(arguments, 2);
        let [d, e] = [0, 1].map(|index| {
            arguments
                .get(index)
                .map_or(0, |&argument| self.register_or(argument, self.registers.outgoing(index)))
        });
        let b = results.first().map_or(self.registers.scratch(0), |&result| self.registers.of(result));
        self.assembly.push(selected, Fields { a: self.registers.frame_size(), b, c, d, e });
        self.fetch_results(results, 1);
    }

    fn pass_arguments(&mut self, arguments: &[Operand], first: usize) {
        for (index, &argument) in arguments.iter().enumerate().skip(first) {
            self.move_to(self.registers.outgoing(index), self.value(argument));
        }
    }

    fn fetch_results(&mut self, results: &[Var], first: usize) {
        for (index, &result) in results.iter().enumerate().skip(first) {
            self.move_to(self.registers.of(result), Value::Register(self.registers.outgoing(index)));
        }
    }
}
