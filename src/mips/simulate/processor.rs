//! The processor: what each instruction does. Like SPIM and MARS it has no delay slots.

use crate::mips::isa::{Decoder, Field, Op, Register};
use crate::mips::link::{STACK_START, TEXT_START};

/// Takes what is written to `$zero`.
const NOWHERE: u8 = 66;

/// A word, decoded once before the run.
#[derive(Clone, Copy)]
#[repr(align(8))]
pub(super) struct Step {
    pub op: Op,
    pub result: u8,
    pub sources: [u8; 2],
    /// The immediate. A branch has the index of its target, and an access an offset into the memory's array.
    value: u32,
}

pub(super) fn decode(words: &[u32]) -> Vec<Step> {
    let decoder = Decoder::new();
    let step = |(&word, address): (&u32, u32)| {
        let decoded = decoder.decode(word, address).expect("the linker encodes only operations of the table");
        let value = match (decoded.op.fields().last(), decoded.value as u32) {
            (Some(Field::Near | Field::Far), target) => step_at(target),
            (Some(Field::Memory), offset) => offset.wrapping_sub(STACK_START),
            (_, value) => value,
        };
        let result = if decoded.result == Register::ZERO { NOWHERE } else { decoded.result.0 as u8 };
        Step { op: decoded.op, result, sources: decoded.sources.map(|source| source.0 as u8), value }
    };
    words.iter().zip((TEXT_START..).step_by(4)).map(step).collect()
}

/// The index of the step at an address. It is huge for an address that is not aligned.
pub(super) fn step_at(address: u32) -> u32 {
    address.wrapping_sub(TEXT_START).rotate_right(2)
}

pub(super) fn address_of(step: usize) -> u32 {
    TEXT_START + 4 * step as u32
}

#[derive(Clone, Copy)]
pub(super) enum Stop {
    /// An instruction that reaches beyond the processor.
    System,
    Overflow,
    Trap,
    BadAccess {
        address: u32,
        size: u32,
    },
    BadJump {
        address: u32,
    },
    StepLimit,
}

pub(super) struct Processor {
    /// By `Register`. With 256 of them, an index needs no check.
    pub registers: [u32; 256],
    /// HI and LO.
    product: u64,
    flag: bool,
    /// After a stop, the step that stopped is the one before this.
    pub next: usize,
    pub executed: u64,
}

impl Processor {
    pub fn new() -> Processor {
        Processor { registers: [0; 256], product: 0, flag: false, next: 0, executed: 0 }
    }

    /// Instructions are counted only at jumps, by the distance run since the last one.
    pub fn run<const IS_LIMITED: bool>(&mut self, steps: &[Step], memory: &mut [u8], limit: u64) -> Stop {
        let mut next = self.next;
        let mut executed_before = self.executed.wrapping_sub(next as u64);
        let stop = loop {
            let Some(step) = steps.get(next) else { break Stop::BadJump { address: address_of(next) } };
            next += 1;
            match self.execute(step, next, memory) {
                Ok(None) => {}
                Ok(Some(target)) if target as usize >= steps.len() => {
                    break Stop::BadJump { address: target.rotate_left(2).wrapping_add(TEXT_START) };
                }
                Ok(Some(_)) if IS_LIMITED && executed_before.wrapping_add(next as u64) > limit => {
                    break Stop::StepLimit;
                }
                Ok(Some(target)) => {
                    executed_before = executed_before.wrapping_add(next as u64).wrapping_sub(target.into());
                    next = target as usize;
                }
                Err(stop) => break stop,
            }
        };
        (self.next, self.executed) = (next, executed_before.wrapping_add(next as u64));
        stop
    }

    #[inline(always)]
    fn get(&self, register: u8) -> u32 {
        self.registers[usize::from(register)]
    }

    #[inline(always)]
    fn single(&self, register: u8) -> f32 {
        f32::from_bits(self.get(register))
    }

    #[inline(always)]
    pub fn double(&self, register: u8) -> f64 {
        let [low, high] = self.registers.as_chunks::<2>().0[usize::from(register / 2)];
        f64::from_bits(u64::from(high) << 32 | u64::from(low))
    }

    #[inline(always)]
    pub fn set_double(&mut self, register: u8, value: f64) {
        self.registers.as_chunks_mut::<2>().0[usize::from(register / 2)] =
            [value.to_bits() as u32, (value.to_bits() >> 32) as u32];
    }

    /// Gives the index of the step to jump to, if there is a jump.
    #[inline(always)]
    fn execute(&mut self, step: &Step, next: usize, memory: &mut [u8]) -> Result<Option<u32>, Stop> {
        let (result, first, second, value) = (step.result, step.sources[0], step.sources[1], step.value);
        // Macros and not variables, so that each operation reads only the registers that it has.
        macro_rules! left {
            () => {
                self.get(first)
            };
        }
        macro_rules! right {
            () => {
                self.get(second)
            };
        }
        macro_rules! double {
            ($value:expr) => {{
                self.set_double(result, $value);
                return Ok(None);
            }};
        }
        macro_rules! effect {
            ($effect:expr) => {{
                $effect;
                return Ok(None);
            }};
        }
        let branch = |is_taken: bool| Ok(is_taken.then_some(value));
        let trap = |fails: bool| if fails { Err(Stop::Trap) } else { Ok(None) };
        let signed_product =
            |left: u32, right: u32| (i64::from(left as i32) * i64::from(right as i32)) as u64;
        let product = |left: u32, right: u32| u64::from(left) * u64::from(right);
        self.registers[usize::from(result)] = match step.op {
            Op::Add => (left!() as i32).checked_add(right!() as i32).ok_or(Stop::Overflow)? as u32,
            Op::Addi => (left!() as i32).checked_add(value as i32).ok_or(Stop::Overflow)? as u32,
            Op::Sub => (left!() as i32).checked_sub(right!() as i32).ok_or(Stop::Overflow)? as u32,
            Op::Addu => left!().wrapping_add(right!()),
            Op::Addiu => left!().wrapping_add(value),
            Op::Subu => left!().wrapping_sub(right!()),
            Op::And => left!() & right!(),
            Op::Andi => left!() & value,
            Op::Or => left!() | right!(),
            Op::Ori => left!() | value,
            Op::Xor => left!() ^ right!(),
            Op::Xori => left!() ^ value,
            Op::Nor => !(left!() | right!()),
            Op::Slt => ((left!() as i32) < right!() as i32).into(),
            Op::Slti => ((left!() as i32) < value as i32).into(),
            Op::Sltu => (left!() < right!()).into(),
            Op::Sltiu => (left!() < value).into(),
            Op::Lui => value << 16,
            Op::Sll => left!().wrapping_shl(value),
            Op::Srl => left!().wrapping_shr(value),
            Op::Sra => (left!() as i32).wrapping_shr(value) as u32,
            Op::Sllv => left!().wrapping_shl(right!()),
            Op::Srlv => left!().wrapping_shr(right!()),
            Op::Srav => (left!() as i32).wrapping_shr(right!()) as u32,
            Op::Clz => left!().leading_zeros(),
            Op::Clo => left!().leading_ones(),
            Op::Movz | Op::MovzS => self.get(if right!() == 0 { first } else { result }),
            Op::Movn | Op::MovnS => self.get(if right!() != 0 { first } else { result }),
            Op::Movf => self.get(if self.flag { result } else { first }),
            Op::Movt => self.get(if self.flag { first } else { result }),

            Op::Mul => left!().wrapping_mul(right!()),
            Op::Mult => effect!(self.product = signed_product(left!(), right!())),
            Op::Multu => effect!(self.product = product(left!(), right!())),
            Op::Madd => effect!(self.product = self.product.wrapping_add(signed_product(left!(), right!()))),
            Op::Maddu => effect!(self.product = self.product.wrapping_add(product(left!(), right!()))),
            Op::Msub => effect!(self.product = self.product.wrapping_sub(signed_product(left!(), right!()))),
            Op::Msubu => effect!(self.product = self.product.wrapping_sub(product(left!(), right!()))),
            Op::Div | Op::Divu if right!() == 0 => return Ok(None),
            Op::Div => {
                let (dividend, divisor) = (left!() as i32, right!() as i32);
                effect!(
                    self.product =
                        pair(dividend.wrapping_rem(divisor) as u32, dividend.wrapping_div(divisor) as u32)
                )
            }
            Op::Divu => effect!(self.product = pair(left!() % right!(), left!() / right!())),
            Op::Mfhi => (self.product >> 32) as u32,
            Op::Mflo => self.product as u32,
            Op::Mthi => effect!(self.product = pair(left!(), self.product as u32)),
            Op::Mtlo => effect!(self.product = pair((self.product >> 32) as u32, left!())),

            Op::Lb => i8::from_le_bytes(*cell(memory, left!(), value)?) as u32,
            Op::Lbu => u8::from_le_bytes(*cell(memory, left!(), value)?).into(),
            Op::Lh => i16::from_le_bytes(*cell(memory, left!(), value)?) as u32,
            Op::Lhu => u16::from_le_bytes(*cell(memory, left!(), value)?).into(),
            Op::Lw | Op::Lwc1 => u32::from_le_bytes(*cell(memory, left!(), value)?),
            Op::Ldc1 => double!(f64::from_le_bytes(*cell(memory, left!(), value)?)),
            Op::Sb => effect!(*cell(memory, right!(), value)? = [left!() as u8]),
            Op::Sh => effect!(*cell(memory, right!(), value)? = (left!() as u16).to_le_bytes()),
            Op::Sw | Op::Swc1 => effect!(*cell(memory, right!(), value)? = left!().to_le_bytes()),
            Op::Sdc1 => effect!(*cell(memory, right!(), value)? = self.double(first).to_le_bytes()),

            Op::Beq | Op::Beql => return branch(left!() == right!()),
            Op::Bne | Op::Bnel => return branch(left!() != right!()),
            Op::Blez | Op::Blezl => return branch(left!() as i32 <= 0),
            Op::Bgtz | Op::Bgtzl => return branch(left!() as i32 > 0),
            Op::Bltz | Op::Bltzl => return branch((left!() as i32) < 0),
            Op::Bgez | Op::Bgezl => return branch(left!() as i32 >= 0),
            Op::Bc1f | Op::Bc1fl => return branch(!self.flag),
            Op::Bc1t | Op::Bc1tl => return branch(self.flag),
            Op::J => return branch(true),
            Op::Jr => return Ok(Some(step_at(left!()))),
            Op::Jal => return Ok(self.link(Register::RA.0 as u8, next, Some(value))),
            Op::Jalr => return Ok(self.link(result, next, Some(step_at(left!())))),
            Op::Bltzal => {
                return Ok(self.link(Register::RA.0 as u8, next, ((left!() as i32) < 0).then_some(value)));
            }
            Op::Bgezal => {
                return Ok(self.link(Register::RA.0 as u8, next, (left!() as i32 >= 0).then_some(value)));
            }

            Op::Teq => return trap(left!() == right!()),
            Op::Tne => return trap(left!() != right!()),
            Op::Tge => return trap(left!() as i32 >= right!() as i32),
            Op::Tlt => return trap((left!() as i32) < right!() as i32),
            Op::Tgeu => return trap(left!() >= right!()),
            Op::Tltu => return trap(left!() < right!()),
            Op::Teqi => return trap(left!() == value),
            Op::Tnei => return trap(left!() != value),
            Op::Tgei => return trap(left!() as i32 >= value as i32),
            Op::Tlti => return trap((left!() as i32) < value as i32),
            Op::Tgeiu => return trap(left!() >= value),
            Op::Tltiu => return trap(left!() < value),

            Op::Mfc1 | Op::Mtc1 | Op::MovS => left!(),
            Op::AddS => (self.single(first) + self.single(second)).to_bits(),
            Op::SubS => (self.single(first) - self.single(second)).to_bits(),
            Op::MulS => (self.single(first) * self.single(second)).to_bits(),
            Op::DivS => (self.single(first) / self.single(second)).to_bits(),
            Op::SqrtS => self.single(first).sqrt().to_bits(),
            Op::AbsS => self.single(first).abs().to_bits(),
            Op::NegS => (-self.single(first)).to_bits(),
            Op::CUnS => effect!(self.flag = self.single(first).is_nan() || self.single(second).is_nan()),
            Op::CEqS => effect!(self.flag = self.single(first) == self.single(second)),
            Op::COltS | Op::CLtS => effect!(self.flag = self.single(first) < self.single(second)),
            Op::COleS | Op::CLeS => effect!(self.flag = self.single(first) <= self.single(second)),
            Op::AddD => double!(self.double(first) + self.double(second)),
            Op::SubD => double!(self.double(first) - self.double(second)),
            Op::MulD => double!(self.double(first) * self.double(second)),
            Op::DivD => double!(self.double(first) / self.double(second)),
            Op::SqrtD => double!(self.double(first).sqrt()),
            Op::AbsD => double!(self.double(first).abs()),
            Op::NegD => double!(-self.double(first)),
            Op::MovD => double!(self.double(first)),
            Op::MovzD => double!(self.double(if right!() == 0 { first } else { result })),
            Op::MovnD => double!(self.double(if right!() != 0 { first } else { result })),
            Op::CUnD => effect!(self.flag = self.double(first).is_nan() || self.double(second).is_nan()),
            Op::CEqD => effect!(self.flag = self.double(first) == self.double(second)),
            Op::COltD | Op::CLtD => effect!(self.flag = self.double(first) < self.double(second)),
            Op::COleD | Op::CLeD => effect!(self.flag = self.double(first) <= self.double(second)),
            Op::CvtDS => double!(self.single(first).into()),
            Op::CvtDW => double!((left!() as i32).into()),
            Op::CvtSD => (self.double(first) as f32).to_bits(),
            Op::CvtSW => (left!() as i32 as f32).to_bits(),
            Op::RoundWS | Op::TruncWS | Op::CeilWS | Op::FloorWS | Op::CvtWS => {
                whole(step.op, self.single(first).into())
            }
            Op::RoundWD | Op::TruncWD | Op::CeilWD | Op::FloorWD | Op::CvtWD => {
                whole(step.op, self.double(first))
            }

            Op::Syscall | Op::Break | Op::Eret | Op::Mfc0 | Op::Mtc0 => return Err(Stop::System),
            Op::Li | Op::La | Op::Mfc1High | Op::Mtc1High => return Err(Stop::System),
        };
        Ok(None)
    }

    #[inline(always)]
    fn link(&mut self, register: u8, next: usize, target: Option<u32>) -> Option<u32> {
        self.registers[usize::from(register)] = address_of(next);
        target
    }
}

fn pair(high: u32, low: u32) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}

/// Turning the index moves the bits of a misaligned one to the top, so one comparison finds both faults.
#[inline(always)]
fn cell<const SIZE: usize>(memory: &mut [u8], base: u32, offset: u32) -> Result<&mut [u8; SIZE], Stop> {
    let index = base.wrapping_add(offset);
    let cell = memory.as_chunks_mut::<SIZE>().0.get_mut(index.rotate_right(SIZE.ilog2()) as usize);
    cell.ok_or(Stop::BadAccess { address: index.wrapping_add(STACK_START), size: SIZE as u32 })
}

/// `cvt.w` cuts off the fraction, as it does on SPIM and MARS.
#[inline(never)]
fn whole(op: Op, value: f64) -> u32 {
    let rounded = match op {
        Op::RoundWS | Op::RoundWD => value.round_ties_even(),
        Op::CeilWS | Op::CeilWD => value.ceil(),
        Op::FloorWS | Op::FloorWD => value.floor(),
        _ => value.trunc(),
    };
    if rounded >= f64::from(i32::MIN) { rounded as i32 as u32 } else { i32::MAX as u32 }
}
