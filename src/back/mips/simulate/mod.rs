//! The instruction-set simulator. The `processor` runs until something rare happens: a system call, an
//! exception or a fault. This file deals with those, and resumes the run.

mod decode;
mod exception;
mod inspect;
mod memory;
mod numbers;
mod processor;
mod random;
mod semantics;
mod system;

use rustc_hash::FxHashMap;

pub(super) use self::decode::decode;
use self::exception::{Cause, Control, Interruption};
pub(crate) use self::inspect::{Cell, Transfer, Value};
use self::memory::Memory;
pub(super) use self::processor::Step;
use self::processor::{Processor, Stop, address_of, step_at};
use self::random::Random;
use self::system::System;
use super::assemble::EXIT_WORDS;
use super::isa::{Effect, Op, Register};
use super::link::{DATA_START, STACK_END, STACK_START};
use super::{Dialect, Executable};
use crate::base::host::{Host, Limits, Outcome};

/// A simulated computer in the middle of a run: the processor, and all around it.
pub(crate) struct Machine<'a> {
    executable: &'a Executable,
    /// `None` for compiled code.
    dialect: Option<Dialect>,
    processor: Processor<'a>,
    control: Control,
    memory: Memory,
    host: &'a mut dyn Host,
    generators: FxHashMap<u32, Random>,
    step_limit: u64,
    /// A handler that cannot deal with an exception runs `break`, and the exception is then reported.
    last_exception: Option<(String, usize)>,
}

impl<'a> Machine<'a> {
    /// Stands before the program's first instruction.
    pub fn new(executable: &'a Executable, host: &'a mut dyn Host, limits: Limits) -> Result<Self, Outcome> {
        let dialect = executable.handwritten.as_ref().map(|handwritten| handwritten.dialect);
        let memory = Memory::new(&executable.image, dialect, limits.memory_bytes)
            .ok_or_else(|| Outcome::Fault("the host has too little memory for the simulator".into()))?;
        let mut machine = Machine {
            executable,
            dialect,
            processor: Processor::new(executable.steps()),
            control: Control::new(),
            memory,
            host,
            generators: FxHashMap::default(),
            step_limit: limits.steps.unwrap_or(u64::MAX),
            last_exception: None,
        };
        match machine.start().err().and_then(|interruption| machine.interrupt(interruption)) {
            Some(outcome) => Err(outcome),
            None => Ok(machine),
        }
    }

    /// Runs one instruction. Gives the outcome, if that ended the run.
    pub fn step(&mut self) -> Option<Outcome> {
        let stop = self.processor.step(self.memory.mainland(), self.step_limit)?;
        self.resume(stop)
    }

    /// Runs at full speed to the end.
    pub fn finish(&mut self) -> Outcome {
        loop {
            let stop = self.processor.run(self.memory.mainland(), self.step_limit);
            if let Some(outcome) = self.resume(stop) {
                return outcome;
            }
        }
    }

    /// `$a0` and `$a1` hold the count and the list of the arguments. On SPIM the first is the program's name,
    /// and `$ra` leads to an exit. MARS has neither, and its `$sp` is no multiple of 8.
    fn start(&mut self) -> Result<(), Interruption> {
        let is_mars = self.dialect == Some(Dialect::Mars);
        let mut top = STACK_END;
        let mut push = |bytes: &[u8], align: u32| {
            top = top.saturating_sub(bytes.len() as u32) / align * align;
            self.memory.bytes(top, bytes.len() as u32).map(|place| place.copy_from_slice(bytes)).map(|()| top)
        };
        let arguments = self.host.arguments().iter().skip(is_mars.into());
        let arguments = arguments.map(|text| push(&[text.as_bytes(), b"\0"].concat(), 1));
        let arguments = arguments.collect::<Result<Vec<u32>, _>>().map_err(Interruption::Fault)?;
        let list: Vec<u8> = arguments.iter().chain(&[0]).flat_map(|address| address.to_le_bytes()).collect();
        let list = push(&list, 8).map_err(Interruption::Fault)?;
        let exit = address_of((self.executable.image.words.len() - EXIT_WORDS) as u32);
        let values = [
            (Register::A0, arguments.len() as u32),
            (Register::A1, if is_mars && arguments.is_empty() { 0 } else { list }),
            // Many a program stores above `$sp`, where both tools leave room.
            (Register::SP, list.saturating_sub(if is_mars { 4100 } else { 4096 })),
            (Register::GP, DATA_START - 0x8000),
            (Register::RA, if is_mars { 0 } else { exit }),
        ];
        values.into_iter().for_each(|(register, value)| self.processor.registers[register.index()] = value);
        self.jump(self.executable.entry)
    }

    fn jump(&mut self, address: u32) -> Result<(), Interruption> {
        let step = step_at(address) as usize;
        self.executable.image.words.get(step).ok_or_else(|| Interruption::bad_jump(address))?;
        self.processor.next = step;
        Ok(())
    }

    /// Does what the processor could not. Gives the outcome, if the run ends here.
    fn resume(&mut self, stop: Stop) -> Option<Outcome> {
        let interruption = match stop {
            Stop::StepLimit => return Some(Outcome::StepLimit),
            Stop::PastEnd => Interruption::Fault("the run went past the last instruction".into()),
            Stop::System => self.system_instruction().err()?,
            Stop::Overflow => Interruption::Exception(Cause::Overflow, "arithmetic overflow".into()),
            Stop::Trap => self.trap(),
            Stop::BadAccess { address, .. } if self.is_beyond_stack(address) => {
                if self.executable.image.exception_handler.is_none() {
                    return Some(self.exhausted("stack overflow"));
                }
                return self.raise(Cause::Store { address }, "stack overflow".into());
            }
            Stop::BadAccess { address, size } => self.repeat_access(address, size.into()).err()?,
            Stop::BadJump { address: 0 } if self.dialect == Some(Dialect::Mars) => Interruption::Fault(
                "a jump goes to address 0; on MARS `main` cannot return, and ends with system call 10".into(),
            ),
            Stop::BadJump { address } => Interruption::bad_jump(address),
        };
        self.interrupt(interruption)
    }

    fn interrupt(&mut self, interruption: Interruption) -> Option<Outcome> {
        match interruption {
            Interruption::Exit(status) => Some(Outcome::Exited(status)),
            Interruption::OutOfMemory => Some(self.exhausted("out of memory")),
            // The handler of compiled code is there for failed checks alone.
            Interruption::Exception(cause, message)
                if self.dialect.is_some() || matches!(cause, Cause::Overflow | Cause::Trap) =>
            {
                self.raise(cause, message)
            }
            Interruption::Exception(_, message) | Interruption::Fault(message) => {
                Some(Outcome::Fault(self.located(&message)))
            }
        }
    }

    /// The handler lies after all other code. An exception of its own would only start it again.
    fn raise(&mut self, cause: Cause, message: String) -> Option<Outcome> {
        let instruction = address_of(self.processor.next as u32 - 1);
        let last_word = address_of(self.executable.image.words.len() as u32 - 1);
        let is_outside =
            |&handler: &u32| self.dialect.is_none() || !(handler..last_word).contains(&instruction);
        let Some(handler) = self.executable.image.exception_handler.filter(is_outside) else {
            return Some(Outcome::Fault(self.located(&message)));
        };
        self.control.enter(cause, instruction);
        self.last_exception = Some((message, self.processor.next));
        self.processor.next = step_at(handler) as usize;
        None
    }

    fn stopped_step(&self) -> Step {
        self.processor.steps[self.processor.next - 1]
    }

    fn system_instruction(&mut self) -> Result<(), Interruption> {
        let Step { op, result, sources: [first, second], .. } = self.stopped_step();
        let Machine { processor, memory, host, generators, control, .. } = self;
        match op {
            Op::Syscall => {
                let dialect = self.dialect.unwrap_or_default();
                System { processor, memory, host: *host, generators, dialect }.call()?
            }
            Op::Mfc0 => processor.registers[usize::from(result)] = control.registers[usize::from(first)],
            Op::Mtc0 => control.registers[usize::from(second)] = processor.registers[usize::from(first)],
            Op::Eret => {
                let address = control.leave();
                self.jump(address)?
            }
            Op::Break => return Err(self.break_point()),
            _ => return Err(Interruption::Fault("the run reached a word that is no instruction".into())),
        }
        Ok(())
    }

    fn break_point(&mut self) -> Interruption {
        let message = "the run reached `break`".to_owned();
        if matches!(self.dialect, Some(Dialect::Mars | Dialect::Spim)) {
            return Interruption::Exception(Cause::Break, message);
        }
        let (message, next) = self.last_exception.take().unwrap_or((message, self.processor.next));
        self.processor.next = next;
        Interruption::Fault(message)
    }

    /// The compiler guards a division with `teq`. The assembler uses `tltiu`, where SPIM and MARS `break`.
    fn trap(&self) -> Interruption {
        match self.processor.steps[self.processor.next - 1..] {
            [Step { op: guard @ (Op::Teq | Op::Tltiu), .. }, Step { op: Op::Div | Op::Divu, .. }, ..] => {
                let cause = if guard == Op::Teq { Cause::Trap } else { Cause::Break };
                Interruption::Exception(cause, "division by zero".into())
            }
            _ => Interruption::Exception(Cause::Trap, "the instruction trapped".into()),
        }
    }

    /// Gives a load or a store just the bytes that it missed: those on an island, or a double at an odd word,
    /// which SPIM allows.
    fn repeat_access(&mut self, address: u32, size: u32) -> Result<(), Interruption> {
        let mut step = self.stopped_step();
        let align = if matches!(self.dialect, None | Some(Dialect::Mars)) { size } else { size.min(4) };
        let bytes = self.memory.bytes(address, size).ok().filter(|_| address.is_multiple_of(align));
        let bytes = bytes
            .ok_or_else(|| Interruption::bad_access(address, align, step.op.effect() == Effect::Store))?;
        step.value = step.value.wrapping_sub(address.wrapping_sub(STACK_START));
        self.processor.perform(&step, bytes);
        Ok(())
    }

    fn is_beyond_stack(&self, address: u32) -> bool {
        let top = self.processor.registers[Register::SP.index()];
        address < STACK_START && top > STACK_START / 2 && address >= top - 4096
    }

    fn exhausted(&mut self, message: &str) -> Outcome {
        let line = format!("error: {}\n", self.located(message));
        _ = self.host.write(2, line.as_bytes());
        Outcome::EXHAUSTED
    }

    fn located(&self, message: &str) -> String {
        let last = (self.processor.next as u32).checked_sub(1).map(address_of);
        match last.and_then(|address| self.executable.place(address)) {
            Some((file, location)) => format!("{message}, at {file}:{}:{}", location.line, location.column),
            None => message.to_owned(),
        }
    }
}
