//! The calling conventions, and the registers that values may be given.

use super::isa::{Register, RegisterSet};

/// In the order in which the allocator tries them. Those that calls need come late, and so tend to be free.
pub(super) const INTEGER_REGISTERS: [Register; 25] =
    numbered(0, [8, 9, 10, 11, 12, 13, 14, 15, 24, 25, 3, 7, 6, 5, 4, 2, 16, 17, 18, 19, 20, 21, 22, 23, 30]);
pub(super) const FLOAT_REGISTERS: [Register; 16] =
    numbered(32, [4, 6, 8, 10, 16, 18, 2, 14, 12, 0, 20, 22, 24, 26, 28, 30]);

/// `$s0` to `$s7`, `$fp`, and `$f20` to `$f30`: a function leaves these as it found them.
pub(super) const CALLEE_SAVED: RegisterSet =
    RegisterSet::of_all(&numbered(0, [16, 17, 18, 19, 20, 21, 22, 23, 30, 52, 54, 56, 58, 60, 62]));
pub(super) const CALLER_SAVED: RegisterSet =
    RegisterSet::of_all(&INTEGER_REGISTERS).with(RegisterSet::of_all(&FLOAT_REGISTERS)).without(CALLEE_SAVED);

const fn numbered<const N: usize>(first: u32, numbers: [u32; N]) -> [Register; N] {
    let (mut registers, mut index) = ([Register::ZERO; N], 0);
    while index < N {
        registers[index] = Register(first + numbers[index]);
        index += 1;
    }
    registers
}

/// How a caller and its callee share the registers.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Convention {
    /// The registers have o32's roles, but more of them carry arguments and results, as no outside code is ever
    /// linked in. A caller keeps values in any register that its callee does not write.
    #[default]
    Wide,
    /// The textbook's: four words in `$a0` to `$a3`, and no value in a `$t` register across a call.
    O32,
}

/// Where one argument or result travels.
#[derive(Clone, Copy)]
pub(super) enum Passed {
    In(Register),
    /// At this offset from the caller's `$sp`.
    OnStack(i32),
}

/// Hands out the places of arguments, or of results, one by one. A 64-bit integer is two words, low first.
pub(super) struct Places {
    integers: &'static [Register],
    floats: &'static [Register],
    pub stack_bytes: u32,
    pub registers: RegisterSet,
}

impl Places {
    /// `$a0` to `$a3`, `$f12` and `$f14`. The wide convention adds `$t0` to `$t3`, `$f16` and `$f18`.
    pub fn of_arguments(convention: Convention) -> Places {
        let (integers, floats) =
            (&const { numbered(4, [0, 1, 2, 3, 4, 5, 6, 7]) }, &const { numbered(32, [12, 14, 16, 18]) });
        match convention {
            Convention::Wide => Places::new(integers, floats),
            // The caller leaves room in which the callee may store the four registers.
            Convention::O32 => Places { stack_bytes: 16, ..Places::new(&integers[..4], &floats[..2]) },
        }
    }

    /// `$v0`, `$v1`, `$f0` and `$f2`. The wide convention adds `$a0` to `$a3`, `$f4` and `$f6`.
    pub fn of_results(convention: Convention) -> Places {
        let (integers, floats) =
            (&const { numbered(2, [0, 1, 2, 3, 4, 5]) }, &const { numbered(32, [0, 2, 4, 6]) });
        match convention {
            Convention::Wide => Places::new(integers, floats),
            Convention::O32 => Places::new(&integers[..2], &floats[..2]),
        }
    }

    fn new(integers: &'static [Register], floats: &'static [Register]) -> Places {
        Places { integers, floats, stack_bytes: 0, registers: RegisterSet::EMPTY }
    }

    /// The place of the next word or float.
    pub fn next(&mut self, is_float: bool) -> Passed {
        let (free, size) = if is_float { (&mut self.floats, 8) } else { (&mut self.integers, 4) };
        if let Some(&register) = free.split_off_first() {
            self.registers |= RegisterSet::of(register);
            return Passed::In(register);
        }
        let offset = self.stack_bytes.next_multiple_of(size);
        self.stack_bytes = offset + size;
        Passed::OnStack(offset as i32)
    }
}
