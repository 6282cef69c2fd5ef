//! Why an instruction could not be carried out, and coprocessor 0, which tells that to a program's handler.

use std::ops::RangeFrom;

/// MARS's keyboard and display are here.
const DEVICES: RangeFrom<u32> = 0xffff_0000..;

/// Registers of coprocessor 0.
const BAD_ADDRESS: usize = 8;
const STATUS: usize = 12;
const CAUSE: usize = 13;
const RETURN_ADDRESS: usize = 14;

/// The bit of the status that is set while a handler runs.
const EXCEPTION_LEVEL: u32 = 2;

/// What keeps a run from going on with the next instruction.
pub(super) enum Interruption {
    Exit(i32),
    OutOfMemory,
    /// It goes to the program's handler, or else ends the run with this message.
    Exception(Cause, String),
    /// It ends the run, whatever the program does.
    Fault(String),
}

#[derive(Clone, Copy)]
pub(super) enum Cause {
    Load { address: u32 },
    Store { address: u32 },
    SystemCall,
    Break,
    Overflow,
    Trap,
}

impl From<String> for Interruption {
    fn from(message: String) -> Interruption {
        Interruption::Exception(Cause::SystemCall, message)
    }
}

impl Interruption {
    pub fn bad_access(address: u32, size: u32, is_store: bool) -> Interruption {
        if DEVICES.contains(&address) && address - DEVICES.start < 0x100 {
            let refusal =
                format!("rnr does not support memory-mapped devices, such as that at {address:#010x}");
            return Interruption::Fault(refusal);
        }
        let message = match address.is_multiple_of(size) {
            true => format!("the address {address:#010x} lies outside the program's memory"),
            false => format!("the address {address:#010x} is misaligned: it must be a multiple of {size}"),
        };
        Interruption::Exception(
            if is_store { Cause::Store { address } } else { Cause::Load { address } },
            message,
        )
    }

    pub fn bad_jump(address: u32) -> Interruption {
        Interruption::Fault(format!("a jump goes to {address:#010x}, where there is no instruction"))
    }
}

/// Coprocessor 0.
pub(super) struct Control {
    pub registers: [u32; 32],
}

impl Control {
    /// The status is that of MARS: user mode, with all interrupts allowed.
    pub fn new() -> Control {
        Control { registers: std::array::from_fn(|register| if register == STATUS { 0xff11 } else { 0 }) }
    }

    /// Records an exception of the instruction at this address.
    pub fn enter(&mut self, cause: Cause, instruction: u32) {
        let code = match cause {
            Cause::Load { .. } => 4,
            Cause::Store { .. } => 5,
            Cause::SystemCall => 8,
            Cause::Break => 9,
            Cause::Overflow => 12,
            Cause::Trap => 13,
        };
        if let Cause::Load { address } | Cause::Store { address } = cause {
            self.registers[BAD_ADDRESS] = address;
        }
        self.registers[STATUS] |= EXCEPTION_LEVEL;
        (self.registers[CAUSE], self.registers[RETURN_ADDRESS]) = (code << 2, instruction);
    }

    /// Gives the address at which the run goes on.
    pub fn leave(&mut self) -> u32 {
        self.registers[STATUS] &= !EXCEPTION_LEVEL;
        self.registers[RETURN_ADDRESS]
    }
}
