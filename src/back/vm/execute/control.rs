//! The actions that choose the next op: jumps, branches, calls and returns. A jump's target is `a`.

use std::ptr;

use super::compute::Compare;
use super::{Action, Cpu, FIRST_PARAMETER, Fields, Flow, Op, Trap, ZERO};
use crate::ir::arithmetic::wrap;
use crate::ir::{FunctionId, SystemCall, Type, system};

impl Cpu<'_> {
    #[inline(always)]
    fn jump_if(&mut self, condition: bool) -> Result<Flow, Trap> {
        if !condition {
            return Ok(Flow::Next);
        }
        // Without this the branch may become a conditional move, which the host cannot predict.
        std::hint::black_box(());
        self.op = self.target();
        Ok(Flow::Jumped)
    }

    /// The callee's frame starts at register `a`, and its first result is to go to `b`. Its first two
    /// arguments come from `c` and `d`, and any others are already in place.
    #[inline(always)]
    fn call(&mut self, entry: *const Op) -> Result<Flow, Trap> {
        let Fields { a, c, d, .. } = self.fields();
        let frame = self.frame.wrapping_add(a as usize);
        if frame > self.shared.last_frame {
            return Err(Trap::StackOverflow);
        }
        let (first, second) = (self.get(c), self.get(d));
        let (call, caller) = (self.op.expose_provenance(), self.frame.expose_provenance());
        (self.op, self.frame) = (entry, frame);
        self.set(0, call as u64);
        self.set(1, caller as u64);
        self.set(ZERO, 0);
        self.set(FIRST_PARAMETER, first);
        self.set(FIRST_PARAMETER + 1, second);
        Ok(Flow::Jumped)
    }
}

/// It makes its target the next op, so that one handler can go on there.
pub(in crate::back::vm) struct Jump;

impl Action for Jump {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        cpu.op = cpu.target().wrapping_sub(1);
        Ok(Flow::Next)
    }
}

/// Jumps if `b - c` is less than the constant. That is each of `lt`, `le`, `gt` and `ge` on 32 bits, of
/// variables and constants alike.
pub(in crate::back::vm) struct BranchIfLess<const TYPE: usize>;

impl<const TYPE: usize> Action for BranchIfLess<TYPE> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let (Fields { b, c, constant, .. }, ty) = (cpu.fields(), const { Type::ALL[TYPE] });
        cpu.jump_if((wrap(ty, cpu.get(b)).wrapping_sub(wrap(ty, cpu.get(c))) as i64) < constant as i64)
    }
}

/// Jumps if `b - c - d`, masked with the low half of the constant, is at most its high half. The range may
/// wrap around, so this is `eq` and `ne` on up to 32 bits, and every comparison with a constant.
pub(in crate::back::vm) struct BranchInRange;

impl Action for BranchInRange {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let Fields { b, c, d, constant, .. } = cpu.fields();
        let difference = (cpu.get(b) as u32).wrapping_sub(cpu.get(c) as u32).wrapping_sub(d);
        cpu.jump_if(difference & constant as u32 <= (constant >> 32) as u32)
    }
}

/// For any other comparison: jumps if its answer is the `bool` in field `d`.
pub(in crate::back::vm) struct Branch<const COMPARISON: usize, const TYPE: usize>;

impl<const COMPARISON: usize, const TYPE: usize> Action for Branch<COMPARISON, TYPE> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        cpu.jump_if(u32::from(Compare::<COMPARISON, TYPE>::holds(cpu)) == cpu.fields().d)
    }
}

/// `d + 1` jumps follow. This takes the one that the right operand selects, or else the last.
pub(in crate::back::vm) struct JumpTable<const TYPE: usize>;

impl<const TYPE: usize> Action for JumpTable<TYPE> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let index = wrap(const { Type::ALL[TYPE] }, cpu.right()).min(cpu.fields().d.into());
        // Each later op's fields are read through `op`. Worked out from the index, it would make them all wait for
        // that; chosen by a branch, it is predicted.
        macro_rules! entry_among {
            ($($first:literal)*) => {
                match index {
                    $($first => { std::hint::black_box(()); cpu.op.wrapping_add(1 + $first) })*
                    _ => cpu.op.wrapping_add(1 + index as usize),
                }
            };
        }
        cpu.op = entry_among!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        cpu.op = cpu.target();
        Ok(Flow::Jumped)
    }
}

/// Of the op whose address is the constant.
pub(in crate::back::vm) struct Call;

impl Action for Call {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        cpu.call(ptr::with_exposed_provenance(cpu.fields().constant as usize))
    }
}

/// The low half of the constant is the register with the function's address; the high half is its signature.
pub(in crate::back::vm) struct CallIndirect;

impl Action for CallIndirect {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let constant = cpu.fields().constant;
        // SAFETY: the table is borrowed for as long as the inner loop runs.
        let callees = unsafe { &*cpu.shared.callees };
        let id =
            system::function_at(cpu.get(constant as u32) as u32, callees.len()).ok_or(Trap::BadCallee)?;
        let callee = &callees[id.index()];
        if u64::from(callee.signature) == constant >> 32 {
            cpu.call(callee.entry)
        } else {
            Err(Trap::BadCallee)
        }
    }
}

/// Of the right operand. Further results stay where the parameters were, for the caller to fetch.
pub(in crate::back::vm) struct Return;

impl Action for Return {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let value = cpu.right();
        let (call, caller) = (cpu.get(0) as usize, cpu.get(1) as usize);
        (cpu.op, cpu.frame) = (ptr::with_exposed_provenance(call), ptr::with_exposed_provenance_mut(caller));
        cpu.set(cpu.fields().b, value);
        cpu.op = cpu.op.wrapping_add(1);
        Ok(Flow::Jumped)
    }
}

/// Counts `a` steps. Only a run with a limit has these.
pub(in crate::back::vm) struct CountSteps;

impl Action for CountSteps {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        cpu.shared.steps_left =
            cpu.shared.steps_left.checked_sub(cpu.fields().a.into()).ok_or(Trap::StepLimit)?;
        Ok(Flow::Next)
    }
}

/// `a` is the index of the call in `SystemCall::ALL`.
pub(in crate::back::vm) struct System;

impl Action for System {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        Err(Trap::System(SystemCall::ALL[cpu.fields().a as usize]))
    }
}

/// Stands for the function `a`.
pub(in crate::back::vm) struct Untranslated;

impl Action for Untranslated {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        Err(Trap::Untranslated(FunctionId::from_raw(cpu.fields().a)))
    }
}

/// Follows the outermost call, whose result is in register `b`.
pub(in crate::back::vm) struct Finish;

impl Action for Finish {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        Err(Trap::Returned(cpu.get(cpu.fields().b) as u32))
    }
}

/// Traps, as no run should get here.
pub(in crate::back::vm) struct Unreachable;

impl Action for Unreachable {
    #[inline(always)]
    fn run(_: &mut Cpu) -> Result<Flow, Trap> {
        Err(Trap::Unreachable)
    }
}
