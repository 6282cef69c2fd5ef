//! Both ends of a call. Values are copied to and from the convention's registers, and the allocator then
//! tries to make each copy vanish.

use smallvec::SmallVec;

use super::builder::Word::In;
use super::builder::{Builder, Word, ZERO};
use super::values::classes;
use crate::back::mips::code::{Call, Exit};
use crate::back::mips::convention::{CALLER_SAVED, Convention, Passed, Places};
use crate::back::mips::isa::{Area, Instruction, Op, Operand, Register, RegisterSet};
use crate::ir::{Function, Phase, Var};

/// The arguments or the results of a call, a register's worth each.
pub(super) type Words = SmallVec<[Word; 8]>;

/// `address` is used if `callee` has no label. `results` tells of each word whether it is a float.
pub(super) fn call(
    builder: &mut Builder,
    callee: Call,
    address: Word,
    arguments: &[Word],
    results: &[bool],
) -> Words {
    let address = builder.register(address);
    let sent =
        send(builder, Places::of_arguments(callee.convention), Area::Outgoing, arguments, callee.ignores);
    let index = builder.code.calls.len();
    let (op, link) =
        if callee.target.is_some() { (Op::Jal, Register::ZERO) } else { (Op::Jalr, Register::RA) };
    builder.assign(op, link, [address, Register::ZERO], Operand::Call(index as u32));
    let mut received = Places::of_results(callee.convention);
    let words = receive(builder, &mut received, Area::Outgoing, results);
    let clobbers = match builder.code.convention {
        Convention::Wide => callee.clobbers | received.registers,
        Convention::O32 => CALLER_SAVED,
    };
    builder.code.calls.push(Call { reads: sent.registers, results: received.registers, clobbers, ..callee });
    builder.code.outgoing_bytes = builder.code.outgoing_bytes.max(sent.stack_bytes).max(received.stack_bytes);
    words
}

pub(super) fn parameters(builder: &mut Builder, are_floats: &[bool]) -> Words {
    receive(builder, &mut Places::of_arguments(builder.code.convention), Area::Incoming, are_floats)
}

/// The registers that a caller need not fill. The optimiser removes a parameter that is not read, but not from
/// a function that a late one may call or that is late itself.
pub(in crate::back::mips) fn ignored_arguments(
    function: &Function,
    is_read: impl Fn(Var) -> bool,
) -> RegisterSet {
    let (mut places, mut ignored) = (Places::of_arguments(Convention::Wide), RegisterSet::EMPTY);
    for &parameter in function.parameters.iter().filter(|_| function.phase != Phase::Early) {
        for is_float in classes([function.variables[parameter].ty]) {
            if let (Passed::In(register), false) = (places.next(is_float), is_read(parameter)) {
                ignored |= RegisterSet::of(register);
            }
        }
    }
    ignored
}

pub(super) fn leave(builder: &mut Builder, results: &[Word]) {
    let sent = send(
        builder,
        Places::of_results(builder.code.convention),
        Area::Incoming,
        results,
        RegisterSet::EMPTY,
    );
    builder.effect(Op::Jr, In(Register::RA), ZERO, Operand::Call(builder.code.calls.len() as u32));
    builder.code.calls.push(Call { reads: sent.registers, ..Call::default() });
    builder.code.blocks[builder.block].exit = Exit::Return;
}

fn send(
    builder: &mut Builder,
    mut places: Places,
    area: Area,
    words: &[Word],
    ignored: RegisterSet,
) -> Places {
    let mut in_registers = SmallVec::<[_; 8]>::new();
    for &word in words {
        let is_float = builder.is_float(word);
        match places.next(is_float) {
            Passed::In(register) if ignored.contains(register) => {}
            Passed::In(register) => in_registers.push((register, word)),
            Passed::OnStack(offset) => {
                let from = builder.register(word);
                builder.push(Instruction::store_to_stack(
                    from,
                    Operand::Frame(area, offset),
                    is_float,
                    builder.location,
                ));
            }
        }
    }
    in_registers.into_iter().for_each(|(register, word)| builder.copy(register, word));
    places.registers = places.registers.without(ignored);
    places
}

fn receive(builder: &mut Builder, places: &mut Places, area: Area, are_floats: &[bool]) -> Words {
    let receive = |&is_float: &bool| match places.next(is_float) {
        Passed::In(register) => In(builder.copy_of(In(register))),
        Passed::OnStack(offset) => {
            let op = if is_float { Op::Ldc1 } else { Op::Lw };
            builder.fresh(op, In(Register::SP), ZERO, Operand::Frame(area, offset))
        }
    };
    are_floats.iter().map(receive).collect()
}
