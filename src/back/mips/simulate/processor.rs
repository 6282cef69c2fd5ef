//! The simulator's inner loop. Like SPIM and MARS, it has no delay slots.
//!
//! A `Step` holds an instruction's operands and the address of its handler. A handler ends by calling the
//! next step's handler, which an optimised build turns into a jump. Any other build returns to a plain loop
//! after each step (`build.rs` chooses).

use super::semantics::action_of;
use crate::back::mips::isa::Op;
use crate::back::mips::link::TEXT_START;

/// The handlers return after about this many steps. That is when the limit on steps is checked, and it bounds
/// the host's stack should a call not have become a jump.
const STINT: u64 = 4096;

/// One decoded instruction.
#[derive(Clone, Copy)]
pub(in crate::back::mips) struct Step {
    pub(super) handler: Handler,
    pub op: Op,
    pub result: u8,
    pub sources: [u8; 2],
    /// The immediate. A branch has the index of its target, and an access an offset into the memory's array.
    pub value: u32,
}

/// The slice starts with the step to run, and goes on to the end of the text.
pub(super) type Handler = for<'a> fn(&mut Processor<'a>, &'a [Step], &mut [u8]);

/// The index of the step at an address. It is huge for an address that is not aligned.
#[inline(always)]
pub(super) fn step_at(address: u32) -> u32 {
    address.wrapping_sub(TEXT_START).rotate_right(2)
}

#[inline(always)]
pub(super) fn address_of(step: u32) -> u32 {
    step.rotate_left(2).wrapping_add(TEXT_START)
}

/// Why the processor cannot go on by itself.
#[derive(Clone, Copy)]
pub(super) enum Stop {
    /// An instruction that reaches beyond the processor.
    System,
    Overflow,
    Trap,
    BadAccess {
        address: u32,
        size: u8,
    },
    BadJump {
        address: u32,
    },
    PastEnd,
    StepLimit,
}

/// Which step comes next.
pub(super) enum Flow {
    Next,
    /// To the step with this index.
    Jump(u32),
}

/// The registers, and how far the run has come.
pub(super) struct Processor<'a> {
    /// By `Register`. With 256 of them, an index needs no check.
    pub registers: [u32; 256],
    /// HI and LO.
    pub product: u64,
    pub steps: &'a [Step],
    /// After a stop, the step that stopped is the one before this.
    pub next: usize,
    pub executed: u64,
    /// What is left of the stint, less the steps from here to the end of the text. Only a jump changes it.
    allowance: i64,
    stop: Option<Stop>,
}

impl<'a> Processor<'a> {
    pub fn new(steps: &'a [Step]) -> Processor<'a> {
        Processor { registers: [0; 256], product: 0, steps, next: 0, executed: 0, allowance: 0, stop: None }
    }

    pub fn run(&mut self, memory: &mut [u8], limit: u64) -> Stop {
        loop {
            let stint = STINT.min(limit.saturating_sub(self.executed)) as i64;
            self.allowance = stint - (self.steps.len() - self.next) as i64;
            dispatch(self, &self.steps[self.next..], memory);
            self.executed += (stint - self.allowance - (self.steps.len() - self.next) as i64) as u64;
            match self.stop.take() {
                _ if self.executed > limit => return Stop::StepLimit,
                Some(stop) => return stop,
                None => {}
            }
        }
    }

    /// Like `run`, for one instruction. `None` if it can go on by itself.
    pub fn step(&mut self, memory: &mut [u8], limit: u64) -> Option<Stop> {
        let [step, _, ..] = &self.steps[self.next..] else { return Some(Stop::PastEnd) };
        (self.next, self.executed) = (self.next + 1, self.executed + 1);
        if self.executed > limit { Some(Stop::StepLimit) } else { self.perform(step, memory) }
    }

    /// Carries out `step` as if it stood before the next one.
    pub fn perform(&mut self, step: &Step, memory: &mut [u8]) -> Option<Stop> {
        let rest = &self.steps[self.next..];
        match action_of(step.op)(Context { processor: self, step, rest, memory }) {
            Ok(Flow::Next) => {}
            Ok(Flow::Jump(target)) if self.has_step(target) => self.next = target as usize,
            Ok(Flow::Jump(target)) => return Some(Stop::BadJump { address: address_of(target) }),
            Err(stop) => return Some(stop),
        }
        None
    }

    #[inline(always)]
    fn has_step(&self, index: u32) -> bool {
        u64::from(index) + 1 < self.steps.len() as u64
    }

    #[inline(always)]
    pub fn double(&self, register: u8) -> f64 {
        let [low, high] = self.registers.as_chunks::<2>().0[usize::from(register / 2)];
        f64::from_bits(u64::from(high) << 32 | u64::from(low))
    }

    #[inline(always)]
    pub fn set_double(&mut self, register: u8, value: f64) {
        let halves = [value.to_bits() as u32, (value.to_bits() >> 32) as u32];
        self.registers.as_chunks_mut::<2>().0[usize::from(register / 2)] = halves;
    }

    /// Makes `steps` the ones to run when the handlers are next entered.
    #[inline(always)]
    fn pause(&mut self, steps: &[Step]) {
        self.next = self.steps.len() - steps.len();
    }

    #[inline(always)]
    fn halt(&mut self, rest: &[Step], stop: Stop) {
        std::hint::cold_path();
        self.pause(rest);
        self.stop = Some(stop);
    }

    #[inline(always)]
    fn jump(&mut self, rest: &[Step], target: u32, memory: &mut [u8]) {
        if !self.has_step(target) {
            return self.halt(rest, Stop::BadJump { address: address_of(target) });
        }
        let (onward, allowance) = (&self.steps[target as usize..], self.allowance + rest.len() as i64);
        self.allowance = allowance - onward.len() as i64;
        if allowance < 0 { self.pause(onward) } else { proceed(self, onward, memory) }
    }
}

/// What one instruction can see and change.
pub(super) struct Context<'s, 'a> {
    pub processor: &'s mut Processor<'a>,
    pub step: &'s Step,
    /// The steps after it.
    pub rest: &'a [Step],
    pub memory: &'s mut [u8],
}

/// What one operation does. Each is a type, so that each gets a handler of its own.
pub(super) trait Action {
    /// Must be inlined: a handler whose `Context` is on the host's stack cannot end in a jump.
    fn run(context: Context) -> Result<Flow, Stop>;
}

/// Runs one action, or two at once. Going from one step to the next costs more than most steps do.
pub(super) fn handler<'a, First: Action, Second: Action, const IS_PAIR: bool>(
    processor: &mut Processor<'a>,
    steps: &'a [Step],
    memory: &mut [u8],
) {
    if steps.len() <= 1 + usize::from(IS_PAIR) {
        return processor.halt(steps, Stop::PastEnd);
    }
    let mut rest = &steps[1..];
    let mut flow = First::run(Context { processor, step: &steps[0], rest, memory });
    if IS_PAIR && matches!(flow, Ok(Flow::Next)) {
        rest = &steps[2..];
        flow = Second::run(Context { processor, step: &steps[1], rest, memory });
    }
    match flow {
        Ok(Flow::Next) => proceed(processor, rest, memory),
        Ok(Flow::Jump(target)) => processor.jump(rest, target, memory),
        Err(stop) => processor.halt(rest, stop),
    }
}

#[inline(always)]
fn dispatch<'a>(processor: &mut Processor<'a>, steps: &'a [Step], memory: &mut [u8]) {
    (steps[0].handler)(processor, steps, memory);
}

#[cfg(tail_calls)]
use dispatch as proceed;

#[cfg(not(tail_calls))]
#[inline(always)]
fn proceed(processor: &mut Processor, steps: &[Step], _: &mut [u8]) {
    processor.pause(steps);
}
