//! Matches the arguments of a statement to the fields of a real instruction.

use super::argument::Argument;
use crate::back::mips::isa::{Field, Instruction, Mark, Op, Operand, Register, fits_signed, fits_unsigned};
use crate::ir::Location;

/// `None` unless the arguments are exactly those that the operation's fields ask for.
pub(super) fn instruction(op: Op, mut arguments: &[Argument], location: Location) -> Option<Instruction> {
    let mut instruction = Instruction::bare(op, Operand::NONE, location);
    // The number of an FPU flag may come first, or for a move last.
    if let [Argument::Value(Operand::Number(flag @ 0..8)), rest @ ..]
    | [rest @ .., Argument::Value(Operand::Number(flag @ 0..8))] = arguments
        && op.flag_position().is_some()
    {
        (instruction.mark, arguments) = (Mark::Flag(*flag as u8), rest);
    }
    let (mut sources, mut arguments) = (instruction.sources.iter_mut(), arguments.iter());
    for (index, field) in op.fields().iter().enumerate() {
        let is_right_float = |register: Register| {
            register.is_real_float() && (register.0.is_multiple_of(2) || !is_double(op, index))
        };
        match (*field, arguments.next()) {
            (Field::Out(_), Some(&Argument::Register(register))) if !register.is_real_float() => {
                instruction.result = register
            }
            (Field::FloatOut(_), Some(&Argument::Register(register))) if is_right_float(register) => {
                instruction.result = register
            }
            (Field::In(_), Some(&Argument::Register(register))) if !register.is_real_float() => {
                *sources.next()? = register
            }
            (Field::FloatIn(_), Some(&Argument::Register(register))) if is_right_float(register) => {
                *sources.next()? = register
            }
            (Field::Memory, Some(&Argument::Memory(offset, base))) => {
                (instruction.operand, *sources.next()?) = (offset, base)
            }
            (Field::Zero, None | Some(Argument::Value(Operand::Number(0)))) => {}
            (field, Some(&Argument::Value(value))) if takes(field, value) => instruction.operand = value,
            _ => return None,
        }
    }
    arguments.next().is_none().then_some(instruction)
}

fn takes(field: Field, value: Operand) -> bool {
    match (field, value) {
        (Field::ShiftAmount, Operand::Number(amount)) => (0..32).contains(&amount),
        (Field::Signed, Operand::Number(number)) => fits_signed(number),
        (Field::Unsigned, Operand::Number(number)) => fits_unsigned(number),
        (Field::Word, Operand::Number(_))
        | (Field::Memory, _)
        | (Field::Near | Field::Far, Operand::Label(..)) => true,
        _ => false,
    }
}

fn is_double(op: Op, index: usize) -> bool {
    op.format_of(index) == Some("d")
}

/// The operands that an operation takes, in words.
pub(super) fn usage(op: Op) -> String {
    let describe = |(index, field): (usize, &Field)| match field {
        Field::Out(_) | Field::In(_) => "a register",
        Field::FloatOut(_) | Field::FloatIn(_) if is_double(op, index) => "an even FPU register",
        Field::FloatOut(_) | Field::FloatIn(_) => "an FPU register",
        Field::ShiftAmount => "a number from 0 to 31",
        Field::Signed => "a number from -32768 to 32767",
        Field::Unsigned => "a number from 0 to 65535",
        Field::Word => "a whole number",
        Field::Memory => "an address such as `4($sp)` or a label",
        Field::Zero if op == Op::Break => "a number, or nothing",
        Field::Zero => "the number of a flag, if it is not 0",
        Field::Near | Field::Far => "a label",
    };
    list(&op.fields().iter().enumerate().map(describe).collect::<Vec<_>>())
}

pub(super) fn list(operands: &[&str]) -> String {
    match operands {
        [] => "no operands".into(),
        [only] => only.to_string(),
        [others @ .., last] => format!("{} and {last}", others.join(", ")),
    }
}
