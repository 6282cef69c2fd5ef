//! Writes the ops for each instruction.

use index_vec::IndexVec;

use super::Translator;
use super::assembly::Assembly;
use super::fusion::Fusion;
use super::registers::{Registers, moved_operand};
use super::select;
use crate::back::vm::code::Code;
use crate::back::vm::execute::compute::{Offset, Select, Sum, Widen};
use crate::back::vm::execute::control::{Call, CallIndirect, System};
use crate::back::vm::execute::transfer::{CopyMemory, FillMemory};
use crate::back::vm::execute::{Action, Fields, Selected, ZERO};
use crate::ir::system::{FIRST_ADDRESS, function_address};
use crate::ir::{Address, BinaryOp, Function, GlobalId, Instruction, Operand, Operation, SlotId, Type, Var};

/// A register plus a constant. For a variable the constant is 0, and for a constant the register is `ZERO`.
pub(super) type Value = (u32, u64);

/// The ops of one function so far, and where each of its operands is.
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
            Operand::Var(var) => (self.registers.of(var), 0),
            Operand::Constant(constant) => (ZERO, constant.bits),
            Operand::Slot(slot) => (self.registers.slot_base(), self.slot_offsets[slot].into()),
            Operand::Global(global) => (ZERO, self.globals[global].into()),
            Operand::Function(function) => (ZERO, function_address(function).into()),
        }
    }

    pub fn move_to(&mut self, a: u32, (b, constant): Value) {
        if (b, constant) != (a, 0) {
            self.assembly.push(Selected::of::<Offset>(), Fields { a, b, constant, ..Fields::NONE });
        }
    }

    /// A register with the value, which is `spare` if it has to be put there.
    fn register_or(&mut self, value: Value, spare: u32) -> u32 {
        if let (register, 0) = value {
            return register;
        }
        self.move_to(spare, value);
        spare
    }

    pub fn register(&mut self, operand: Operand, scratch: u32) -> u32 {
        self.register_or(self.value(operand), self.registers.scratch(scratch))
    }

    /// The fields of an action that reads register `b` and a right operand.
    pub fn operands(&mut self, left: Operand, right: Operand) -> Fields {
        let (c, constant) = self.value(right);
        Fields { b: self.register(left, 0), c, constant, ..Fields::NONE }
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
        let (selected, fields) = match instruction.operation {
            Operation::Copy(_) | Operation::Bitcast(_) => unreachable!("these are moves"),
            Operation::Call { callee, ref arguments } => {
                return self.call(callee, arguments, &instruction.results);
            }
            Operation::System(call, ref arguments) => {
                self.pass_arguments(arguments, 0);
                self.assembly.push(Selected::of::<System>(), Fields { a: call as u32, ..Fields::NONE });
                return self.fetch_results(&instruction.results, 0);
            }
            Operation::Store(address, value) => return self.store(address, value),
            Operation::CopyMemory { to, from, size, .. } => return self.block::<CopyMemory>(to, from, size),
            Operation::FillMemory { to, byte, size, .. } => return self.block::<FillMemory>(to, byte, size),
            Operation::Binary(op, left, right) => self.binary(op, left, right),
            Operation::Unary(op, value) => (select::unary(op, result_type()), self.operands(value, value)),
            Operation::Cast(value) => self.cast(value, result_type()),
            Operation::Compare(comparison, left, right) => {
                (select::compare(comparison, function.type_of(left)), self.operands(left, right))
            }
            Operation::CheckBounds { index, length } => {
                (select::check_bounds(function.type_of(index)), self.operands(index, length))
            }
            Operation::Select { condition, if_true, if_false } => (
                Selected::of::<Select>(),
                Fields { d: self.register(if_true, 1), ..self.operands(condition, if_false) },
            ),
            Operation::Element { base, index, stride } => {
                sum_action(sum(self.value(base), self.value(index), stride as i32))
            }
            Operation::Load(address) => {
                let fields = self.address(address);
                (select::load(result_type(), fields.c != ZERO), fields)
            }
        };
        self.assembly.push(selected, Fields { a, ..fields });
    }

    fn binary(&mut self, op: BinaryOp, left: Operand, right: Operand) -> (Selected, Fields) {
        if op.is_commutative() && left.as_var().is_none() && right.as_var().is_some() {
            return self.binary(op, right, left);
        }
        let ty = self.function.type_of(left);
        let (first, second) = (self.value(left), self.value(right));
        // Of a factor, only as many bits matter as the type has.
        let small =
            |factor: u64| if ty.size() <= 4 { Some(factor as i32) } else { (factor as i64).try_into().ok() };
        let fields = match (op, second) {
            _ if ty.is_float() => None,
            (BinaryOp::Add, _) => Some(sum(first, second, 1)),
            (BinaryOp::Sub, _) => Some(sum(first, second, -1)),
            (BinaryOp::Mul, (ZERO, factor)) => small(factor).map(|factor| sum((ZERO, 0), first, factor)),
            (BinaryOp::Shl, (ZERO, amount)) => {
                small(1 << (amount % u64::from(8 * ty.size()))).map(|factor| sum((ZERO, 0), first, factor))
            }
            _ => None,
        };
        if let Some(fields) = fields {
            return sum_action(fields);
        }
        let (c, constant) = match op {
            _ if ty.is_float() => (self.register(right, 1), 0),
            _ if op.is_shift() => self.shift_amount(op, ty, right),
            _ => second,
        };
        (select::binary(op, ty), Fields { b: self.register(left, 0), c, constant, ..Fields::NONE })
    }

    /// The action reads the amount as a `ty`. For a checked shift that must not bring it into range.
    fn shift_amount(&mut self, op: BinaryOp, ty: Type, amount: Operand) -> Value {
        let amount_type = self.function.type_of(amount);
        if !op.is_checked() || amount_type.size() == ty.size() {
            return self.value(amount);
        }
        if let Operand::Constant(constant) = amount {
            return (ZERO, constant.bits.min(u64::from(8 * ty.size())));
        }
        let (wide, (widen, fields)) = (self.registers.scratch(2), self.cast(amount, Type::U64));
        self.assembly.push(widen, Fields { a: wide, ..fields });
        if amount_type.size() > ty.size() {
            let check = Fields { a: self.registers.scratch(1), c: wide, ..Fields::NONE };
            self.assembly.push(select::binary(op, Type::U64), check);
        }
        (wide, 0)
    }

    fn cast(&mut self, value: Operand, to: Type) -> (Selected, Fields) {
        let (from, fields) = (self.function.type_of(value), self.operands(value, value));
        if from.is_float() || to.is_float() {
            return (select::cast(from, to), fields);
        }
        let unused = 64 - 8 * from.size();
        let kept = if from.is_signed() { u64::MAX } else { u64::MAX >> unused };
        (Selected::of::<Widen>(), Fields { d: unused, constant: kept, ..fields })
    }

    /// The fields of a load or a store.
    fn address(&self, address: Address) -> Fields {
        let fields = match self.fusion.operation(address.base) {
            Some(&Operation::Element { base, index, stride }) => {
                sum(self.value(base), self.value(index), stride as i32)
            }
            _ => sum(self.value(address.base), (ZERO, 0), 0),
        };
        let offset = (fields.constant as u32).wrapping_add_signed(address.offset).wrapping_sub(FIRST_ADDRESS);
        Fields { constant: offset.into(), ..fields }
    }

    fn store(&mut self, address: Address, value: Operand) {
        let (ty, fields) = (self.function.type_of(value), self.address(address));
        let (a, constant) = match self.value(value) {
            (register, constant) if ty.size() <= 4 || constant >> 32 == 0 => (register, constant),
            _ => (self.register(value, 0), 0),
        };
        self.assembly.push(
            select::store(ty, fields.c != ZERO),
            Fields { a, constant: constant << 32 | fields.constant, ..fields },
        );
    }

    fn block<A: Action>(&mut self, to: Operand, source: Operand, size: Operand) {
        let fields = Fields { a: self.register(to, 1), ..self.operands(source, size) };
        self.assembly.push(Selected::of::<A>(), fields);
    }

    fn call(&mut self, callee: Operand, arguments: &[Operand], results: &[Var]) {
        let (selected, constant) = if let Operand::Function(callee) = callee {
            (Selected::of::<Call>(), self.code.entry(callee).expose_provenance() as u64)
        } else {
            let parameter_types = arguments.iter().map(|&argument| self.function.type_of(argument)).collect();
            let result_types = results.iter().map(|&result| self.function.variables[result].ty).collect();
            let signature = self.translator.number((parameter_types, result_types));
            (Selected::of::<CallIndirect>(), u64::from(signature) << 32 | u64::from(self.register(callee, 0)))
        };
        self.pass_arguments(arguments, 2);
        let [c, d] = [0, 1].map(|index| {
            arguments.get(index).map_or(ZERO, |&argument| {
                self.register_or(self.value(argument), self.registers.outgoing(index))
            })
        });
        let b = results.first().map_or(self.registers.scratch(0), |&result| self.registers.of(result));
        self.assembly.push(selected, Fields { a: self.registers.frame_size(), b, c, d, constant });
        self.fetch_results(results, 1);
    }

    fn pass_arguments(&mut self, arguments: &[Operand], first: usize) {
        for (index, &argument) in arguments.iter().enumerate().skip(first) {
            self.move_to(self.registers.outgoing(index), self.value(argument));
        }
    }

    fn fetch_results(&mut self, results: &[Var], first: usize) {
        for (index, &result) in results.iter().enumerate().skip(first) {
            self.move_to(self.registers.of(result), (self.registers.outgoing(index), 0));
        }
    }
}

/// The fields for `base + scaled * factor`.
fn sum((b, base): Value, (c, scaled): Value, factor: i32) -> Fields {
    Fields { a: 0, b, c, d: factor as u32, constant: base.wrapping_add(scaled.wrapping_mul(factor as u64)) }
}

fn sum_action(fields: Fields) -> (Selected, Fields) {
    (if fields.c == ZERO { Selected::of::<Offset>() } else { Selected::of::<Sum>() }, fields)
}
