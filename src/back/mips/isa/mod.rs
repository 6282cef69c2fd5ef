//! The MIPS32 instruction set: registers, one table of operations, and their encoding.

mod encoding;
mod instruction;
mod opcode;
mod register;

pub(super) use encoding::{Decoder, encode};
pub(super) use instruction::{Area, Instruction, Label, Mark, Operand, fits_signed, fits_unsigned};
pub(super) use opcode::{Effect, Field, Op};
pub(super) use register::{Register, RegisterSet};
