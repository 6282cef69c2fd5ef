//! The actions that form addresses and move data to and from the program's memory.

use std::marker::PhantomData;

use super::{Action, Cpu, Fields, Flow, Source, Trap};
use crate::ir::arithmetic;
use crate::ir::system::FIRST_ADDRESS;

/// How an address is made of the base register `b`, the index register `c`, the stride `d` and the
/// offset `e`. For a load or a store the offset has `FIRST_ADDRESS` taken off, which makes the sum an
/// index into the memory, and an address near null a huge one.
pub(in crate::vm) trait Addressing: 'static {
    fn address(cpu: &Cpu) -> u32;
}

pub(in crate::vm) struct Mode<const HAS_BASE: bool, const HAS_INDEX: bool>;
pub(in crate::vm) type Based = Mode<true, false>;
pub(in crate::vm) type Indexed = Mode<true, true>;

impl<const HAS_BASE: bool, const HAS_INDEX: bool> Addressing for Mode<HAS_BASE, HAS_INDEX> {
    #[inline(always)]
    fn address(cpu: &Cpu) -> u32 {
        let Fields { b, c, d, e, .. } = cpu.fields();
        let base = if HAS_BASE { cpu.get(b) } else { 0 };
        let index = if HAS_INDEX { cpu.get(c as u32) } else { 0 };
        (arithmetic::element(base, index, d) as u32).wrapping_add(e)
    }
}

impl Cpu<'_> {
    /// Up to 8 bytes may be touched there, thanks to the memory's slack.
    #[inline(always)]
    fn scalar_at(&self, index: u32) -> Result<*mut u8, Trap> {
        let is_valid = (index as usize) < self.shared.memory_end;
        if is_valid { Ok(self.memory.wrapping_add(index as usize)) } else { Err(Trap::BadAddress) }
    }

    /// `size` bytes may be touched at the address in `register`.
    #[inline(always)]
    fn bytes_at(&self, register: u32, size: u32) -> Result<*mut u8, Trap> {
        let index = (self.get(register) as u32).wrapping_sub(FIRST_ADDRESS);
        match u64::from(index) + u64::from(size) <= self.shared.memory_end as u64 {
            true => Ok(self.memory.wrapping_add(index as usize)),
            false if size == 0 => Ok(self.memory),
            false => Err(Trap::BadAddress),
        }
    }
}

/// Puts the address itself in `a`.
pub(in crate::vm) struct Element<At>(PhantomData<At>);

impl<At: Addressing> Action for Element<At> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        cpu.give(At::address(cpu).into())
    }
}

/// Into register `a`.
pub(in crate::vm) struct Load<const SIZE: usize, At>(PhantomData<At>);

impl<const SIZE: usize, At: Addressing> Action for Load<SIZE, At> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let place = cpu.scalar_at(At::address(cpu))?;
        let mut bytes = [0; 8];
        // SAFETY: `scalar_at` checked the address.
        unsafe { place.copy_to_nonoverlapping(bytes.as_mut_ptr(), SIZE) };
        cpu.give(u64::from_le_bytes(bytes))
    }
}

/// Of operand `a`.
pub(in crate::vm) struct Store<const SIZE: usize, At, Value>(PhantomData<(At, Value)>);

impl<const SIZE: usize, At: Addressing, Value: Source> Action for Store<SIZE, At, Value> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let place = cpu.scalar_at(At::address(cpu))?;
        let bytes = Value::read(cpu, cpu.fields().a.into()).to_le_bytes();
        // SAFETY: `scalar_at` checked the address.
        unsafe { place.copy_from_nonoverlapping(bytes.as_ptr(), SIZE) };
        Ok(Flow::Next)
    }
}

/// `c` bytes, to the address in `a` from the address in `b`.
pub(in crate::vm) struct CopyMemory<Size>(PhantomData<Size>);

impl<Size: Source> Action for CopyMemory<Size> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let Fields { a, b, c, .. } = cpu.fields();
        let size = Size::read(cpu, c) as u32;
        let (to, from) = (cpu.bytes_at(a, size)?, cpu.bytes_at(b, size)?);
        // SAFETY: `bytes_at` checked both ranges.
        unsafe { to.copy_from(from, size as usize) };
        Ok(Flow::Next)
    }
}

/// `c` bytes at the address in `a`, with the byte in `b`.
pub(in crate::vm) struct FillMemory<Size>(PhantomData<Size>);

impl<Size: Source> Action for FillMemory<Size> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let Fields { a, b, c, .. } = cpu.fields();
        let size = Size::read(cpu, c) as u32;
        let to = cpu.bytes_at(a, size)?;
        // SAFETY: `bytes_at` checked the range.
        unsafe { to.write_bytes(cpu.get(b) as u8, size as usize) };
        Ok(Flow::Next)
    }
}

/// Takes `b` bytes of the stack for the function's slots, and puts their address in `a`.
pub(in crate::vm) struct PushSlots;

impl Action for PushSlots {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let (start, size) = (cpu.shared.stack_top, cpu.fields().b);
        if size > cpu.shared.stack_end - start {
            return Err(Trap::StackOverflow);
        }
        cpu.shared.stack_top = start + size;
        cpu.give(start.into())
    }
}

/// Gives `b` bytes of the stack back.
pub(in crate::vm) struct PopSlots;

impl Action for PopSlots {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        cpu.shared.stack_top -= cpu.fields().b;
        Ok(Flow::Next)
    }
}
