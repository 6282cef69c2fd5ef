//! The machine that a program is compiled for. All that differs between machines is asked of one value.

/// What the stages need to know of a machine. None of them before the back ends asks for its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Target {
    /// The width of a pointer, and so of `usize`.
    pub pointer_bits: u32,
}

impl Target {
    /// The course's machine.
    pub const MIPS: Target = Target { pointer_bits: 32 };

    /// The size of a pointer, which is also its alignment.
    pub const fn pointer_bytes(self) -> u32 {
        self.pointer_bits / 8
    }
}

impl Default for Target {
    fn default() -> Target {
        Target::MIPS
    }
}
