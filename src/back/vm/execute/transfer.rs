//! The actions that move data to and from the program's memory.

use super::{Action, Cpu, Fields, Flow, POINTER, Trap};
use crate::ir::arithmetic;
use crate::ir::system::FIRST_ADDRESS;

impl Cpu<'_> {
    /// The place `b`, or `b + c * d` if it is indexed, plus the low half of the constant. That has `FIRST_ADDRESS` taken off, which
    /// makes the sum an index into the memory, and an address near null a huge one. Up to 8 bytes may be
    /// touched there, thanks to the memory's slack.
    #[inline(always)]
    fn scalar(&self, is_indexed: bool) -> Result<*mut u8, Trap> {
        let Fields { b, c, d, constant, .. } = self.fields();
        let address =
            if is_indexed { arithmetic::element(POINTER, self.get(b), self.get(c), d) } else { self.get(b) };
        let index = (address as u32).wrapping_add(constant as u32) as usize;
        if index < self.memory_end { Ok(self.memory.wrapping_add(index)) } else { Err(Trap::BadAddress) }
    }

    /// `size` bytes may be touched at the address in `register`.
    #[inline(always)]
    fn bytes_at(&self, register: u32, size: u32) -> Result<*mut u8, Trap> {
        let index = (self.get(register) as u32).wrapping_sub(FIRST_ADDRESS);
        match u64::from(index) + u64::from(size) <= self.memory_end as u64 {
            true => Ok(self.memory.wrapping_add(index as usize)),
            false if size == 0 => Ok(self.memory),
            false => Err(Trap::BadAddress),
        }
    }
}

/// Into register `a`.
pub(in crate::back::vm) struct Load<const SIZE: usize, const IS_INDEXED: bool>;

impl<const SIZE: usize, const IS_INDEXED: bool> Action for Load<SIZE, IS_INDEXED> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let place = cpu.scalar(IS_INDEXED)?;
        let mut bytes = [0; 8];
        // SAFETY: `scalar` checked the address.
        unsafe { place.copy_to_nonoverlapping(bytes.as_mut_ptr(), SIZE) };
        cpu.give(u64::from_le_bytes(bytes))
    }
}

/// Of register `a` plus the high half of the constant.
pub(in crate::back::vm) struct Store<const SIZE: usize, const IS_INDEXED: bool>;

impl<const SIZE: usize, const IS_INDEXED: bool> Action for Store<SIZE, IS_INDEXED> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let place = cpu.scalar(IS_INDEXED)?;
        let bytes = cpu.get(cpu.fields().a).wrapping_add(cpu.fields().constant >> 32).to_le_bytes();
        // SAFETY: `scalar` checked the address.
        unsafe { place.copy_from_nonoverlapping(bytes.as_ptr(), SIZE) };
        Ok(Flow::Next)
    }
}

/// To the address in `a` from the address in `b`. The right operand is the size.
pub(in crate::back::vm) struct CopyMemory;

impl Action for CopyMemory {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let Fields { a, b, .. } = cpu.fields();
        let size = cpu.right() as u32;
        let (to, from) = (cpu.bytes_at(a, size)?, cpu.bytes_at(b, size)?);
        // SAFETY: `bytes_at` checked both ranges.
        unsafe { to.copy_from(from, size as usize) };
        Ok(Flow::Next)
    }
}

/// At the address in `a`, with the byte in `b`. The right operand is the size.
pub(in crate::back::vm) struct FillMemory;

impl Action for FillMemory {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let Fields { a, b, .. } = cpu.fields();
        let size = cpu.right() as u32;
        let to = cpu.bytes_at(a, size)?;
        // SAFETY: `bytes_at` checked the range.
        unsafe { to.write_bytes(cpu.get(b) as u8, size as usize) };
        Ok(Flow::Next)
    }
}

/// Takes `b` bytes of the stack for the function's slots, and puts their address in `a`.
pub(in crate::back::vm) struct PushSlots;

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
pub(in crate::back::vm) struct PopSlots;

impl Action for PopSlots {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        cpu.shared.stack_top -= cpu.fields().b;
        Ok(Flow::Next)
    }
}
