//! Registers, real and virtual, and sets of the real ones.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

/// 0 to 31 are the integer registers, 32 to 63 the FPU's, and the rest are virtual.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::back::mips) struct Register(pub u32);

const NAMES: [&str; Register::REAL_COUNT] = [
    "$zero", "$at", "$v0", "$v1", "$a0", "$a1", "$a2", "$a3", "$t0", "$t1", "$t2", "$t3", "$t4", "$t5",
    "$t6", "$t7", "$s0", "$s1", "$s2", "$s3", "$s4", "$s5", "$s6", "$s7", "$t8", "$t9", "$k0", "$k1", "$gp",
    "$sp", "$fp", "$ra", "$f0", "$f1", "$f2", "$f3", "$f4", "$f5", "$f6", "$f7", "$f8", "$f9", "$f10",
    "$f11", "$f12", "$f13", "$f14", "$f15", "$f16", "$f17", "$f18", "$f19", "$f20", "$f21", "$f22", "$f23",
    "$f24", "$f25", "$f26", "$f27", "$f28", "$f29", "$f30", "$f31",
];

impl Register {
    pub const ZERO: Register = Register(0);
    pub const AT: Register = Register(1);
    pub const V0: Register = Register(2);
    pub const V1: Register = Register(3);
    pub const A0: Register = Register(4);
    pub const A1: Register = Register(5);
    pub const A2: Register = Register(6);
    pub const A3: Register = Register(7);
    pub const K0: Register = Register(26);
    pub const K1: Register = Register(27);
    pub const GP: Register = Register(28);
    pub const SP: Register = Register(29);
    pub const RA: Register = Register(31);
    pub const REAL_COUNT: usize = 64;

    /// `$f0` to `$f31`.
    pub const fn float(number: u32) -> Register {
        Register(32 + number)
    }

    /// `$t0`, `$8` or `$f12`.
    pub fn named(name: &str) -> Option<Register> {
        let known = NAMES.iter().position(|&known| known == name || (name, known) == ("$s8", "$fp"));
        let numbered = || name.strip_prefix('$')?.parse().ok().filter(|&number| number < 32);
        known.map(|index| index as u32).or_else(numbered).map(Register)
    }

    /// Of a real register, such as `$t0`.
    pub fn name(self) -> &'static str {
        NAMES[self.index()]
    }

    /// For tables by register. The real ones come first.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// Whether it still awaits allocation.
    pub fn is_virtual(self) -> bool {
        self.index() >= Register::REAL_COUNT
    }

    /// Whether it is one of `$f0` to `$f31`.
    pub fn is_real_float(self) -> bool {
        (32..64).contains(&self.0)
    }
}

impl fmt::Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// An even FPU register and the odd one after it count as one, since a double takes both. That frees the
/// odd bits, and two of them stand for state that instructions use without naming it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::back::mips) struct RegisterSet(u64);

impl RegisterSet {
    pub const EMPTY: RegisterSet = RegisterSet(0);
    pub const ALL: RegisterSet = RegisterSet(!1);
    pub const HI_LO: RegisterSet = RegisterSet(1 << 33);
    /// The result of the last FPU comparison.
    pub const FLAG: RegisterSet = RegisterSet(1 << 35);

    /// What a panic needs to find its way out through the frames.
    pub const STACK: RegisterSet = RegisterSet::of_all(&[Register::SP, Register::RA]);

    /// Empty for `$zero`, which never changes, and for a virtual register.
    pub const fn of(register: Register) -> RegisterSet {
        RegisterSet(match register.0 {
            number @ 1..32 => 1 << number,
            number @ 32..64 => 1 << (number & !1),
            _ => 0,
        })
    }

    /// The set of these real registers.
    pub const fn of_all(registers: &[Register]) -> RegisterSet {
        match registers {
            [] => RegisterSet::EMPTY,
            [first, rest @ ..] => RegisterSet::of(*first).with(RegisterSet::of_all(rest)),
        }
    }

    /// The union.
    pub const fn with(self, other: RegisterSet) -> RegisterSet {
        RegisterSet(self.0 | other.0)
    }

    /// The difference.
    pub const fn without(self, other: RegisterSet) -> RegisterSet {
        RegisterSet(self.0 & !other.0)
    }

    pub fn contains(self, register: Register) -> bool {
        self.meets(RegisterSet::of(register))
    }

    /// Whether the two have a register in common.
    pub fn meets(self, other: RegisterSet) -> bool {
        self.0 & other.0 != 0
    }

    /// In the order of their numbers.
    pub fn iter(self) -> impl Iterator<Item = Register> {
        let rest = std::iter::successors(Some(self.0), |bits| Some(bits & bits.wrapping_sub(1)));
        rest.take_while(|&bits| bits != 0).map(|bits| Register(bits.trailing_zeros()))
    }
}

impl FromIterator<Register> for RegisterSet {
    fn from_iter<I: IntoIterator<Item = Register>>(registers: I) -> RegisterSet {
        registers.into_iter().fold(RegisterSet::EMPTY, |set, register| set | RegisterSet::of(register))
    }
}

impl BitOr for RegisterSet {
    type Output = RegisterSet;
    fn bitor(self, other: RegisterSet) -> RegisterSet {
        self.with(other)
    }
}

impl BitOrAssign for RegisterSet {
    fn bitor_assign(&mut self, other: RegisterSet) {
        self.0 |= other.0;
    }
}

impl BitAnd for RegisterSet {
    type Output = RegisterSet;
    fn bitand(self, other: RegisterSet) -> RegisterSet {
        RegisterSet(self.0 & other.0)
    }
}

impl Sub for RegisterSet {
    type Output = RegisterSet;
    fn sub(self, other: RegisterSet) -> RegisterSet {
        self.without(other)
    }
}
