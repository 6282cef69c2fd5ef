//! One step of the reference interpreter: what each instruction means.

use index_vec::{IndexVec, index_vec};
use smallvec::{SmallVec, smallvec};

use super::memory::Memory;
use crate::base::host::Outcome;
use crate::ir::runtime::Failure;
use crate::ir::system::{self, Memory as _};
use crate::ir::{
    Address, BlockId, Constant, Function, FunctionId, Instruction, Location, Operand, Operation, Origin,
    Program, SlotId, SystemCall, Transfer, Type, Var, arithmetic, spell,
};

/// Deeper than rustc's build gets with its 8 MiB of stack.
const MAX_CALL_DEPTH: usize = 600_000;
/// The most variables that all running functions may have together.
const MAX_VARIABLES: usize = 16 << 20;

/// The bits of some arguments or results.
pub(super) type Values = SmallVec<[u64; 4]>;

/// Why the machine cannot go on by itself. Whoever drives it decides what happens next.
pub(super) enum Stop {
    /// The outermost function returned these values.
    Returned(Values),
    CheckFailed(Failure),
    OutOfBounds {
        index: Constant,
        length: u64,
    },
    StackOverflow,
    /// A call of a runtime function that is not linked.
    Unlinked(FunctionId, Values),
    /// To be carried out, and answered with `finish_instruction`.
    System(SystemCall, Values),
    Ended(Outcome),
}

pub(super) fn fault(message: impl Into<String>) -> Stop {
    Stop::Ended(Outcome::Fault(message.into()))
}

/// The activation record of one running function.
pub(crate) struct Frame<'run> {
    pub id: FunctionId,
    pub function: &'run Function,
    pub block: BlockId,
    /// The instruction being carried out, or one past the last for the terminator.
    pub index: usize,
    pub variables: IndexVec<Var, Option<u64>>,
    /// Their addresses.
    pub slots: IndexVec<SlotId, u32>,
    arguments: Values,
}

impl<'run> Frame<'run> {
    /// The one that is being carried out. `None` at the terminator.
    pub fn instruction(&self) -> Option<&'run Instruction> {
        self.function.blocks[self.block].instructions.get(self.index)
    }

    /// The value of a variable that has one, as text.
    pub fn show(&self, var: Var) -> Option<String> {
        let constant = Constant { ty: self.function.variables[var].ty, bits: self.variables[var]? };
        let is_address = constant.ty.is_pointer() && constant.bits != 0;
        Some(if is_address { format!("{:#x}", constant.bits) } else { spell(constant) })
    }

    /// The place in the source that the function has reached.
    pub fn location(&self) -> Location {
        self.instruction().map_or(self.function.blocks[self.block].terminator.location, |at| at.location)
    }
}

/// The stack of frames and the memory. It knows nothing of the host.
pub(super) struct Machine<'run> {
    pub program: &'run Program,
    pub memory: Memory,
    pub frames: Vec<Frame<'run>>,
    variable_count: usize,
}

impl<'run> Machine<'run> {
    pub fn new(program: &'run Program, memory: Memory) -> Self {
        Machine { program, memory, frames: Vec::new(), variable_count: 0 }
    }

    pub fn frame(&self) -> &Frame<'run> {
        self.frames.last().expect("a function is running")
    }

    fn frame_mut(&mut self) -> &mut Frame<'run> {
        self.frames.last_mut().expect("a function is running")
    }

    /// The innermost place on the stack that is outside the library.
    pub fn user_location(&self) -> Option<Location> {
        self.frames.iter().rev().map(Frame::location).find(|&at| !self.program.is_in_library(at))
    }

    pub fn clear_stack(&mut self) {
        self.frames.clear();
        self.memory.clear_stack();
        self.variable_count = 0;
    }

    pub fn call(&mut self, id: FunctionId, arguments: Values) -> Result<(), Stop> {
        let function = &self.program.functions[id];
        if function.is_declaration() {
            return Err(Stop::Unlinked(id, arguments));
        }
        self.variable_count += function.variables.len();
        if self.frames.len() >= MAX_CALL_DEPTH || self.variable_count > MAX_VARIABLES {
            return Err(Stop::StackOverflow);
        }
        let slots = function.slots.iter().map(|slot| self.memory.push_slot(slot.size));
        let slots = slots.collect::<Option<_>>().ok_or(Stop::StackOverflow)?;
        let mut variables = index_vec![None; function.variables.len()];
        for (&parameter, &argument) in function.parameters.iter().zip(&arguments) {
            variables[parameter] = Some(argument);
        }
        self.frames.push(Frame {
            id,
            function,
            block: Function::ENTRY,
            index: 0,
            variables,
            slots,
            arguments,
        });
        Ok(())
    }

    /// Carries out one instruction or terminator.
    pub fn step(&mut self) -> Result<(), Stop> {
        let frame = self.frame();
        let function = frame.function;
        let Some(instruction) = frame.instruction() else {
            return self.transfer(&function.blocks[frame.block].terminator.kind);
        };
        if let Operation::Call { callee, arguments } = &instruction.operation {
            let callee = self.callee(*callee, arguments, &instruction.results)?;
            let arguments = self.values(arguments)?;
            return self.call(callee, arguments);
        }
        let result = self.operate(function, instruction)?;
        self.finish_instruction(result.as_slice());
        Ok(())
    }

    /// Assigns the results of the current instruction, and moves on to the next.
    pub fn finish_instruction(&mut self, values: &[u64]) {
        let frame = self.frame_mut();
        let results = frame.instruction().map_or(&[][..], |instruction| &instruction.results);
        for (&result, &value) in results.iter().zip(values) {
            frame.variables[result] = Some(value);
        }
        frame.index += 1;
    }

    fn operate(&mut self, function: &Function, instruction: &Instruction) -> Result<Option<u64>, Stop> {
        let result_type = || function.variables[instruction.results[0]].ty;
        Ok(Some(match instruction.operation {
            Operation::Copy(value) => self.value(value)?,
            Operation::Unary(op, value) => {
                arithmetic::unary(op, result_type(), self.value(value)?).map_err(Stop::CheckFailed)?
            }
            Operation::Binary(op, left, right) => {
                arithmetic::binary(op, function.type_of(left), self.value(left)?, self.value(right)?)
                    .map_err(|failure| {
                        if op.is_checked() { Stop::CheckFailed(failure) } else { fault(failure.message()) }
                    })?
            }
            Operation::Compare(comparison, left, right) => {
                let ty = function.type_of(left);
                u64::from(arithmetic::compare(comparison, ty, self.value(left)?, self.value(right)?))
            }
            Operation::Cast(value) => {
                arithmetic::cast(function.type_of(value), result_type(), self.value(value)?)
            }
            Operation::Bitcast(value) => arithmetic::wrap(result_type(), self.value(value)?),
            Operation::Select { condition, if_true, if_false } => {
                let chosen = if self.value(condition)? != 0 { if_true } else { if_false };
                self.value(chosen)?
            }
            Operation::Element { base, index, stride } => {
                arithmetic::element(result_type(), self.value(base)?, self.value(index)?, stride)
            }
            Operation::Load(address) => {
                let size = result_type().size();
                let address = self.address(address, size.into(), size)?;
                let mut bytes = [0; 8];
                bytes[..size as usize].copy_from_slice(self.memory.bytes(address, size).map_err(fault)?);
                arithmetic::wrap(result_type(), u64::from_le_bytes(bytes))
            }
            _ => return self.act(function, &instruction.operation).map(|()| None),
        }))
    }

    /// The operations that are there for their effect.
    fn act(&mut self, function: &Function, operation: &Operation) -> Result<(), Stop> {
        match *operation {
            Operation::Store(address, value) => {
                let size = function.type_of(value).size();
                let address = self.address(address, size.into(), size)?;
                let bytes = self.value(value)?.to_le_bytes();
                self.memory.bytes_mut(address, size).map_err(fault)?.copy_from_slice(&bytes[..size as usize]);
            }
            Operation::CopyMemory { to, from, size, align } => {
                let size = self.value(size)?;
                let from = self.address(Address { base: from, offset: 0 }, size, align)?;
                let to = self.address(Address { base: to, offset: 0 }, size, align)?;
                let size = system::saturated(size);
                let bytes = self.memory.bytes(from, size).map_err(fault)?.to_vec();
                self.memory.bytes_mut(to, size).map_err(fault)?.copy_from_slice(&bytes);
            }
            Operation::FillMemory { to, byte, size, align } => {
                let (byte, size) = (self.value(byte)? as u8, self.value(size)?);
                let to = self.address(Address { base: to, offset: 0 }, size, align)?;
                self.memory.bytes_mut(to, system::saturated(size)).map_err(fault)?.fill(byte);
            }
            Operation::CheckBounds { index, length } => {
                let index = Constant::new(function.type_of(index), self.value(index)?);
                let length = self.value(length)?;
                if !arithmetic::in_bounds(index.bits, length) {
                    return Err(Stop::OutOfBounds { index, length });
                }
            }
            Operation::System(call, ref arguments) => {
                return Err(Stop::System(call, self.values(arguments)?));
            }
            _ => unreachable!("`step` and `operate` take the other operations"),
        }
        Ok(())
    }

    fn transfer(&mut self, transfer: &Transfer) -> Result<(), Stop> {
        let values = self.values(transfer.operands())?;
        match (transfer, transfer.target_for(values.first().copied().unwrap_or(0))) {
            (_, Some(target)) => self.enter_block(target),
            (Transfer::Return(_), _) => self.leave_function(values),
            _ => Err(fault("the run reached `unreachable`")),
        }
    }

    /// All phis read before any assigns.
    fn enter_block(&mut self, target: BlockId) -> Result<(), Stop> {
        let &Frame { function, block: from, .. } = self.frame();
        let phis = &function.blocks[target].phis;
        let values: Values =
            phis.iter().map(|phi| self.value(phi.value_from(from))).collect::<Result<_, _>>()?;
        let frame = self.frame_mut();
        for (phi, value) in phis.iter().zip(values) {
            frame.variables[phi.result] = Some(value);
        }
        (frame.block, frame.index) = (target, 0);
        Ok(())
    }

    fn leave_function(&mut self, values: Values) -> Result<(), Stop> {
        let frame = self.frames.pop().expect("a function is running");
        self.memory.pop_slots(frame.slots.len());
        self.variable_count -= frame.variables.len();
        if self.frames.is_empty() {
            return Err(Stop::Returned(values));
        }
        if frame.function.origin == Origin::Runtime && self.frame().function.origin != Origin::Runtime {
            self.watch_allocator(&frame.function.name, &frame.arguments, &values);
        }
        self.finish_instruction(&values);
        Ok(())
    }

    fn watch_allocator(&mut self, name: &str, arguments: &[u64], results: &[u64]) {
        if let ("free" | "realloc", &[block, size, ..]) = (name, arguments) {
            self.memory.note_freed(system::saturated(block), system::saturated(size));
        }
        if let ("alloc" | "realloc", &[.., size], &[block]) = (name, arguments, results) {
            self.memory.note_allocated(system::saturated(block), system::saturated(size));
        }
    }

    fn callee(
        &mut self,
        callee: Operand,
        arguments: &[Operand],
        results: &[Var],
    ) -> Result<FunctionId, Stop> {
        let address = self.value(callee)?;
        let id = system::function_at(system::saturated(address), self.program.functions.len())
            .ok_or_else(|| fault(format!("there is no function at address {address:#x}")))?;
        let (caller, callee) = (self.frame().function, &self.program.functions[id]);
        let fits = callee.parameter_types().eq(arguments.iter().map(|&argument| caller.type_of(argument)))
            && callee.results.iter().copied().eq(results.iter().map(|&result| caller.variables[result].ty));
        if fits { Ok(id) } else { Err(fault(format!("`{}` is called with the wrong types", callee.name))) }
    }

    pub fn sum(&mut self, Address { base, offset }: Address) -> Result<u64, Stop> {
        let sum = self.value(base)?.wrapping_add_signed(offset.into());
        Ok(arithmetic::wrap(Type::pointer(self.program.target), sum))
    }

    /// Only the runtime, which keeps its lists there, may touch a freed block.
    fn address(&mut self, address: Address, size: u64, align: u32) -> Result<u32, Stop> {
        let address = self.sum(address)?;
        if size > 0 && !(address | size).is_multiple_of(align.into()) {
            return Err(fault(format!(
                "the {size} bytes at address {address:#x} are not aligned to {align}"
            )));
        }
        let (address, size) = (system::saturated(address), system::saturated(size));
        if self.frame().function.origin != Origin::Runtime
            && self.memory.freed_block_in(address, size).is_some()
        {
            return Err(fault(format!("address {address:#x} is in a block that was freed")));
        }
        Ok(address)
    }

    pub fn values(&mut self, operands: &[Operand]) -> Result<Values, Stop> {
        let mut values = smallvec![];
        for &operand in operands {
            values.push(self.value(operand)?);
        }
        Ok(values)
    }

    pub fn value(&mut self, operand: Operand) -> Result<u64, Stop> {
        let frame = self.frame();
        Ok(match operand {
            Operand::Var(var) => {
                frame.variables[var].ok_or_else(|| match frame.function.variables[var].name {
                    Some(name) => fault(format!("`{name}` is read before it is assigned")),
                    None => fault("a temporary is read before it is assigned"),
                })?
            }
            Operand::Constant(constant) => constant.bits,
            Operand::Slot(slot) => u64::from(frame.slots[slot]),
            Operand::Global(global) => u64::from(self.memory.global_address(self.program, global)),
            Operand::Function(function) => u64::from(system::function_address(function)),
        })
    }
}
