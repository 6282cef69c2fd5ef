//! Expansion of pseudo-instructions. It rewrites `li`, `la`, and accesses by label or with a large offset, as
//! real instructions. It uses `$at`.

use super::{Addresses, GLOBAL_POINTER};
use crate::back::mips::assembly::Line;
use crate::back::mips::isa::{Field, Instruction, Op, Operand, Register, fits_signed, fits_unsigned};

/// `addresses` has those of the data.
pub(super) fn expand(
    lines: &[Line],
    addresses: &Addresses,
    uses_global_pointer: bool,
    expanded: &mut Vec<Line>,
) {
    for line in lines {
        let Line::Instruction(mut instruction) = *line else {
            expanded.push(*line);
            continue;
        };
        let mut emit = |real| expanded.push(Line::Instruction(real));
        if let (Operand::Label(label, offset), true) = (instruction.operand, uses_global_pointer)
            && let Some(address) = addresses[label]
            && let distance = address.wrapping_add_signed(offset).wrapping_sub(GLOBAL_POINTER) as i32
            && fits_signed(distance)
        {
            let base = std::mem::replace(instruction.base_mut(), Register::GP);
            if base != Register::ZERO {
                emit(Instruction::new(
                    Op::Addu,
                    Register::AT,
                    [base, Register::GP],
                    Operand::NONE,
                    instruction.location,
                ));
                *instruction.base_mut() = Register::AT;
            }
            instruction.operand = Operand::Number(distance);
        }
        real_instructions(instruction, &mut emit);
    }
}

fn real_instructions(mut instruction: Instruction, emit: &mut impl FnMut(Instruction)) {
    let Instruction { op, result, operand, location, .. } = instruction;
    let unary =
        |op, result, source, value| Instruction::unary(op, result, source, Operand::Number(value), location);
    match (op, operand) {
        (Op::Li, Operand::Number(value)) if fits_signed(value) => {
            emit(unary(Op::Addiu, result, Register::ZERO, value))
        }
        (Op::Li, Operand::Number(value)) if fits_unsigned(value) => {
            emit(unary(Op::Ori, result, Register::ZERO, value))
        }
        (Op::Li, Operand::Number(value)) => {
            emit(unary(Op::Lui, result, Register::ZERO, value >> 16 & 0xffff));
            if value & 0xffff != 0 {
                emit(unary(Op::Ori, result, result, value & 0xffff));
            }
        }
        _ if op == Op::Addiu || op.fields().contains(&Field::Memory) => {
            instruction.op = if op == Op::La { Op::Addiu } else { op };
            let upper = match operand {
                Operand::Number(offset) if fits_signed(offset) => return emit(instruction),
                Operand::Number(offset) => Operand::Number(offset.wrapping_add(0x8000) >> 16 & 0xffff),
                label => label,
            };
            let base = std::mem::replace(instruction.base_mut(), Register::AT);
            emit(Instruction::unary(Op::Lui, Register::AT, Register::ZERO, upper, location));
            if base != Register::ZERO {
                emit(Instruction::new(Op::Addu, Register::AT, [Register::AT, base], Operand::NONE, location));
            }
            emit(instruction);
        }
        _ => emit(instruction),
    }
}
