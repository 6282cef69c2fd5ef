//! From an instruction to its 32-bit word, and back.

use rustc_hash::FxHashMap;

use super::{Field, Instruction, Mark, Op, Register};

/// The word for an instruction at `address`, where `value` is its number or the address of its label.
/// `None` if the operation has no encoding, or a branch cannot reach.
pub(in crate::back::mips) fn encode(instruction: &Instruction, value: i32, address: u32) -> Option<u32> {
    let mut word = instruction.op.bits()?;
    let mut sources = instruction.sources.into_iter();
    let number = |register: Register| register.0 % 32;
    for field in instruction.op.fields() {
        word |= match *field {
            Field::Out(bit) | Field::FloatOut(bit) => number(instruction.result) << bit,
            Field::In(bit) | Field::FloatIn(bit) => number(sources.next()?) << bit,
            Field::Zero => 0,
            Field::ShiftAmount => (value as u32 % 32) << 6,
            Field::Signed | Field::Unsigned | Field::Word => value as u32 & 0xffff,
            Field::Memory => number(sources.next()?) << 21 | value as u32 & 0xffff,
            Field::Near | Field::Far if value % 4 != 0 || (value as u32 ^ address) >> 28 != 0 => return None,
            Field::Near => i16::try_from(value.wrapping_sub(address as i32 + 4) / 4).ok()? as u16 as u32,
            Field::Far => value as u32 >> 2 & 0x03ff_ffff,
        };
    }
    // These two name their result in both of its possible places.
    if matches!(instruction.op, Op::Clz | Op::Clo) {
        word |= number(instruction.result) << 16;
    }
    if let Mark::Flag(flag) = instruction.mark {
        word |= u32::from(flag) << instruction.op.flag_position()?;
    }
    Some(word)
}

/// What a word says. `value` is a number, or the address that a branch or a jump goes to.
pub(in crate::back::mips) struct Decoded {
    pub op: Op,
    pub result: Register,
    pub sources: [Register; 2],
    pub value: i32,
    /// Which of the FPU's flags it sets or tests, if any.
    pub flag: Option<u8>,
}

/// The table of operations, looked up by their fixed bits.
pub(in crate::back::mips) struct Decoder {
    operations: FxHashMap<u32, Op>,
}

/// The bits of a word that tell its operation.
fn selector(word: u32) -> u32 {
    word & match (word >> 26, word >> 21 & 31) {
        (0, _) if word & 63 == 1 => 0xfc01_003f,
        (0 | 28, _) => 0xfc00_003f,
        (1, _) => 0xfc1f_0000,
        (17, 8) => 0xffe3_0000,
        (17, 16 | 17) if word & 63 == 17 => 0xffe1_003f,
        (16 | 17, _) => 0xffe0_003f,
        _ => 0xfc00_0000,
    }
}

impl Decoder {
    /// Builds the table, so make one for a whole program.
    pub fn new() -> Decoder {
        Decoder { operations: Op::ALL.iter().filter_map(|&op| Some((op.bits()?, op))).collect() }
    }

    /// `None` if the word is no instruction that rnr knows. `address` is the word's own.
    pub fn decode(&self, word: u32, address: u32) -> Option<Decoded> {
        let op = *self.operations.get(&selector(word))?;
        let flag = op.flag_position().map(|bit| (word >> bit & 7) as u8);
        let mut decoded =
            Decoded { op, result: Register::ZERO, sources: [Register::ZERO; 2], value: 0, flag };
        let mut sources = decoded.sources.iter_mut();
        let (number, signed) = (|bit: u8| word >> bit & 31, i32::from(word as i16));
        for field in op.fields() {
            match *field {
                Field::Out(bit) => decoded.result = Register(number(bit)),
                Field::FloatOut(bit) => decoded.result = Register::float(number(bit)),
                Field::In(bit) => *sources.next()? = Register(number(bit)),
                Field::FloatIn(bit) => *sources.next()? = Register::float(number(bit)),
                Field::Zero => {}
                Field::ShiftAmount => decoded.value = number(6) as i32,
                Field::Signed => decoded.value = signed,
                Field::Unsigned | Field::Word => decoded.value = i32::from(word as u16),
                Field::Memory => (*sources.next()?, decoded.value) = (Register(number(21)), signed),
                Field::Near => decoded.value = address as i32 + 4 + 4 * signed,
                Field::Far => decoded.value = (address & 0xf000_0000 | (word & 0x03ff_ffff) << 2) as i32,
            }
        }
        Some(decoded)
    }
}
