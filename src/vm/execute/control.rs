//! The actions that choose the next op: jumps, branches, calls and returns. A jump's target is `a`.

use std::marker::PhantomData;
use std::ptr;

use super::{Action, Cpu, FIRST_PARAMETER, Fields, Flow, InRegister, Op, Source, Trap};
use crate::ir::arithmetic::{self, wrap};
use crate::ir::{Comparison, FunctionId, SystemCall, Type, system};

impl Cpu<'_> {
    #[inline(always)]
    fn jump_if(&mut self, condition: bool) -> Result<Flow, Trap> {
        if condition {
            return self.jump(self.fields().a);
        }
        // The hint keeps this a branch that the host can predict, where it would become a conditional move.
        std::hint::cold_path();
        Ok(Flow::Next)
    }

    /// The callee's frame starts at register `a`. Its first two arguments come from `d` and `e`, and any
    /// others are already in place.
    #[inline(always)]
    fn call(&mut self, entry: *const Op) -> Result<Flow, Trap> {
        let Fields { a, d, e, .. } = self.fields();
        let frame = self.frame.wrapping_add(a as usize);
        if frame > self.shared.last_frame {
            return Err(Trap::StackOverflow);
        }
        let (first, second) = (self.get(d), self.get(e));
        let (call, caller) = (self.op.expose_provenance(), self.frame.expose_provenance());
        (self.op, self.frame) = (entry, frame);
        self.set(0, call as u64);
        self.set(1, caller as u64);
        self.set(FIRST_PARAMETER, first);
        self.set(FIRST_PARAMETER + 1, second);
        Ok(Flow::Jumped)
    }
}

pub(in crate::vm) struct Jump;

impl Action for Jump {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        cpu.jump(cpu.fields().a)
    }
}

/// Jumps if comparing `b` with `c` gives `WHEN`.
pub(in crate::vm) struct Branch<const COMPARISON: usize, const TYPE: usize, const WHEN: bool, Left, Right>(
    PhantomData<(Left, Right)>,
);

impl<const COMPARISON: usize, const TYPE: usize, const WHEN: bool, Left: Source, Right: Source> Action
    for Branch<COMPARISON, TYPE, WHEN, Left, Right>
{
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let (comparison, ty) = const { (Comparison::ALL[COMPARISON], Type::ALL[TYPE]) };
        let (left, right) = cpu.operands::<Left, Right>(ty);
        cpu.jump_if(arithmetic::compare(comparison, ty, left, right) == WHEN)
    }
}

/// Jumps if register `b`, masked with `c`, is at most `e` above `d`. The range may wrap around, so this
/// is every comparison of a value of up to 32 bits with a constant.
pub(in crate::vm) struct BranchInRange;

impl Action for BranchInRange {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let Fields { b, c, d, e, .. } = cpu.fields();
        cpu.jump_if((cpu.get(b) as u32).wrapping_sub(d) & c as u32 <= e)
    }
}

/// `d + 1` jumps follow. This takes the one that register `b` minus `c` selects, or else the last.
pub(in crate::vm) struct JumpTable<const TYPE: usize>;

impl<const TYPE: usize> Action for JumpTable<TYPE> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let Fields { b, c, d, .. } = cpu.fields();
        let index = wrap(const { Type::ALL[TYPE] }, cpu.get(b).wrapping_sub(c)).min(d.into());
        cpu.op = cpu.op.wrapping_add(1 + index as usize);
        Jump::run(cpu)
    }
}

/// Of the op at address `c`. The first result goes to register `b`.
pub(in crate::vm) struct Call;

impl Action for Call {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        cpu.call(ptr::with_exposed_provenance(cpu.fields().c as usize))
    }
}

/// The low half of `c` is the register with the function's address; the high half is its signature.
pub(in crate::vm) struct CallIndirect;

impl Action for CallIndirect {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let c = cpu.fields().c;
        // SAFETY: the table is borrowed for as long as the inner loop runs.
        let callees = unsafe { &*cpu.shared.callees };
        let id = system::function_at(cpu.get(c as u32) as u32, callees.len()).ok_or(Trap::BadCallee)?;
        let callee = &callees[id.index()];
        if u64::from(callee.signature) == c >> 32 { cpu.call(callee.entry) } else { Err(Trap::BadCallee) }
    }
}

/// Of operand `c`. Further results stay where the parameters were, for the caller to fetch.
pub(in crate::vm) struct Return<Value>(PhantomData<Value>);

impl<Value: Source> Action for Return<Value> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let value = Value::read(cpu, cpu.fields().c);
        let (call, caller) = (cpu.get(0) as usize, cpu.get(1) as usize);
        (cpu.op, cpu.frame) = (ptr::with_exposed_provenance(call), ptr::with_exposed_provenance_mut(caller));
        cpu.set(cpu.fields().b, value);
        cpu.op = cpu.op.wrapping_add(1);
        Ok(Flow::Jumped)
    }
}

/// Counts `a` steps. Only a run with a limit has these.
pub(in crate::vm) struct CountSteps;

impl Action for CountSteps {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        cpu.shared.steps_left =
            cpu.shared.steps_left.checked_sub(cpu.fields().a.into()).ok_or(Trap::StepLimit)?;
        Ok(Flow::Next)
    }
}

/// `a` is the index of the call in `SystemCall::ALL`.
pub(in crate::vm) struct System;

impl Action for System {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        Err(Trap::System(SystemCall::ALL[cpu.fields().a as usize]))
    }
}

/// Stands for the function `a`.
pub(in crate::vm) struct Untranslated;

impl Action for Untranslated {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        Err(Trap::Untranslated(FunctionId::from_raw(cpu.fields().a)))
    }
}

/// Follows the outermost call, whose result is in register `b`.
pub(in crate::vm) struct Finish;

impl Action for Finish {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        Err(Trap::Returned(InRegister::read(cpu, cpu.fields().b.into()) as u32))
    }
}

pub(in crate::vm) struct Unreachable;

impl Action for Unreachable {
    #[inline(always)]
    fn run(_: &mut Cpu) -> Result<Flow, Trap> {
        Err(Trap::Unreachable)
    }
}
