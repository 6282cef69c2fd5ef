//! The instruction-set simulator. The `processor` runs until something rare happens: a system call, an
//! exception or a fault. This file deals with those, and resumes the run.

mod decode;
mod memory;
mod processor;
mod semantics;
mod system;

use memory::Memory;
use processor::{Processor, Step, Stop, address_of, step_at};
use system::{Ending, System};

use super::assemble::EXIT_WORDS;
use super::isa::{Op, Register};
use super::link::{DATA_START, STACK_END, STACK_START};
use super::{Executable, Report};
use crate::base::host::{Host, Limits, Outcome};

/// Two registers of coprocessor 0: why there was an exception, and where.
const CAUSE: usize = 13;
const EXCEPTION_ADDRESS: usize = 14;

/// Simulates a program from its entry to its end.
pub(super) fn run(executable: &Executable, host: &mut dyn Host, limits: Limits) -> Report {
    let Some(memory) = Memory::new(&executable.image, limits.memory_bytes) else {
        return Report {
            outcome: Outcome::Fault("the host has too little memory for the simulator".into()),
            instructions: 0,
        };
    };
    let steps = decode::decode(&executable.image.words);
    let processor = Processor::new(&steps);
    let mut run = Run { executable, processor, memory, host, control: [0; 32], last_exception: None };
    let outcome = run.until_end(limits.steps.unwrap_or(u64::MAX));
    Report { outcome, instructions: run.processor.executed }
}

/// A simulated machine: the processor, and all around it.
struct Run<'a> {
    executable: &'a Executable,
    processor: Processor<'a>,
    memory: Memory,
    host: &'a mut dyn Host,
    /// The registers of coprocessor 0.
    control: [u32; 32],
    /// A handler that cannot deal with an exception runs `break`, and the exception is then reported.
    last_exception: Option<(&'static str, usize)>,
}

impl Run<'_> {
    fn until_end(&mut self, limit: u64) -> Outcome {
        let mut ending = self.start().err();
        loop {
            match ending {
                Some(Ending::Exit(status)) => return Outcome::Exited(status),
                Some(Ending::OutOfMemory) => return self.exhausted("out of memory"),
                Some(Ending::Fault(message)) => return Outcome::Fault(self.located(&message)),
                None => {}
            }
            ending = match self.processor.run(self.memory.valid(), limit) {
                Stop::StepLimit => return Outcome::StepLimit,

                Stop::PastEnd => Err(Ending::Fault("the run went past the last instruction".into())),
                Stop::System => self.system_instruction(),
                Stop::Overflow => self.raise(12, "arithmetic overflow"),
                Stop::Trap => self.raise(13, self.trap_reason()),
                Stop::BadAccess { address, .. } if self.is_beyond_stack(address) => {
                    match self.raise(5, "stack overflow") {
                        Err(_) => return self.exhausted("stack overflow"),
                        handled => handled,
                    }
                }
                Stop::BadAccess { address, size } => Err(bad_access(address, size.into())),
                Stop::BadJump { address } => Err(bad_jump(address)),
            }
            .err();
        }
    }

    /// As on SPIM, `$a0` and `$a1` hold the count and the list of the arguments, and `$ra` leads to an exit.
    fn start(&mut self) -> Result<(), Ending> {
        let mut top = STACK_END;
        let mut push = |bytes: &[u8], align: u32| {
            top = top.saturating_sub(bytes.len() as u32) / align * align;
            self.memory.bytes(top, bytes.len() as u32).map(|place| place.copy_from_slice(bytes)).map(|()| top)
        };
        let arguments = self.host.arguments().iter().map(|text| push(&[text.as_bytes(), b"\0"].concat(), 1));
        let arguments = arguments.collect::<Result<Vec<u32>, _>>()?;
        let list = push(
            &arguments.iter().chain(&[0]).flat_map(|address| address.to_le_bytes()).collect::<Vec<u8>>(),
            8,
        )?;
        let values = [
            (Register::A0, arguments.len() as u32),
            (Register::A1, list),
            (Register::SP, list.saturating_sub(8)),
            (Register::GP, DATA_START - 0x8000),
            (Register::RA, address_of((self.executable.image.words.len() - EXIT_WORDS) as u32)),
        ];
        values.into_iter().for_each(|(register, value)| self.processor.registers[register.index()] = value);
        self.jump(self.executable.entry)
    }

    fn jump(&mut self, address: u32) -> Result<(), Ending> {
        let step = step_at(address) as usize;
        self.executable.image.words.get(step).ok_or_else(|| bad_jump(address))?;
        self.processor.next = step;
        Ok(())
    }

    fn system_instruction(&mut self) -> Result<(), Ending> {
        let Step { op, result, sources: [first, second], .. } = self.processor.steps[self.processor.next - 1];
        let registers = &mut self.processor.registers;
        match op {
            Op::Syscall => {
                System { processor: &mut self.processor, memory: &mut self.memory, host: self.host }.call()?
            }
            Op::Mfc0 => registers[usize::from(result)] = self.control[usize::from(first)],
            Op::Mtc0 => self.control[usize::from(second)] = registers[usize::from(first)],
            Op::Eret => self.jump(self.control[EXCEPTION_ADDRESS])?,
            _ => {
                let (reason, next) =
                    self.last_exception.unwrap_or(("the run reached `break`", self.processor.next));
                self.processor.next = next;
                return Err(Ending::Fault(reason.into()));
            }
        }
        Ok(())
    }

    /// The assembler puts a `teq` before the division of a `div` or `rem` with three operands.
    fn trap_reason(&self) -> &'static str {
        match self.processor.steps[self.processor.next - 1..] {
            [Step { op: Op::Teq, .. }, Step { op: Op::Div | Op::Divu, .. }, ..] => "division by zero",
            _ => "the instruction trapped",
        }
    }

    fn raise(&mut self, code: u32, reason: &'static str) -> Result<(), Ending> {
        let handler = self.executable.image.exception_handler.ok_or_else(|| reason.to_string())?;
        (self.control[CAUSE], self.control[EXCEPTION_ADDRESS]) =
            (code << 2, address_of(self.processor.next as u32 - 1));
        self.last_exception = Some((reason, self.processor.next));
        self.jump(handler)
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
        let Executable { image, files, .. } = self.executable;
        let location = self.processor.next.checked_sub(1).map(|step| image.locations[step]);
        match location.and_then(|location| Some((files.get(location.file)?, location))) {
            Some((file, location)) => {
                format!("{message}, at {}:{}:{}", file.name, location.line, location.column)
            }
            None => message.to_owned(),
        }
    }
}

fn bad_access(address: u32, size: u32) -> Ending {
    Ending::Fault(if address.is_multiple_of(size) {
        format!("the address {address:#010x} lies outside the program's memory")
    } else {
        format!("the address {address:#010x} is misaligned: it must be a multiple of {size}")
    })
}

fn bad_jump(address: u32) -> Ending {
    Ending::Fault(format!("a jump goes to {address:#010x}, where there is no instruction"))
}
