//! What each instruction does.

use super::processor::{Action, Context, Flow, Handler, Stop, address_of, handler, step_at};
use crate::back::mips::isa::{Op, Register};
use crate::back::mips::link::STACK_START;

/// What carrying out an instruction leads to.
type Done = Result<Flow, Stop>;

/// Makes an `Action` of each row, named after its first operation.
macro_rules! actions {
    ($it:ident; $($name:ident $(| $alias:ident)* => $body:expr,)*) => {
        $(struct $name;

        impl Action for $name {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn run(mut $it: Context) -> Done {
                let $it = &mut $it;
                $body
            }
        })*

        pub(super) fn handler_of(op: Op) -> Handler {
            match op { $(Op::$name $(| Op::$alias)* => handler::<$name, $name, false>,)* }
        }

        pub(super) fn action_of(op: Op) -> fn(Context) -> Done {
            match op { $(Op::$name $(| Op::$alias)* => $name::run,)* }
        }
    };
}

actions! { it;
    Add => it.set_unless_overflow((it.left() as i32).checked_add(it.right() as i32)),
    Addi => it.set_unless_overflow((it.left() as i32).checked_add(it.value() as i32)),
    Sub => it.set_unless_overflow((it.left() as i32).checked_sub(it.right() as i32)),
    Addu => it.set(it.left().wrapping_add(it.right())),
    Addiu => it.set(it.left().wrapping_add(it.value())),
    Subu => it.set(it.left().wrapping_sub(it.right())),
    And => it.set(it.left() & it.right()),
    Andi => it.set(it.left() & it.value()),
    Or => it.set(it.left() | it.right()),
    Ori => it.set(it.left() | it.value()),
    Xor => it.set(it.left() ^ it.right()),
    Xori => it.set(it.left() ^ it.value()),
    Nor => it.set(!(it.left() | it.right())),
    Slt => it.set((it.left() as i32) < it.right() as i32),
    Slti => it.set((it.left() as i32) < it.value() as i32),
    Sltu => it.set(it.left() < it.right()),
    Sltiu => it.set(it.left() < it.value()),
    Lui => it.set(it.value() << 16),
    Sll => it.set(it.left().wrapping_shl(it.value())),
    Srl => it.set(it.left().wrapping_shr(it.value())),
    Sra => it.set((it.left() as i32).wrapping_shr(it.value()) as u32),
    Sllv => it.set(it.left().wrapping_shl(it.right())),
    Srlv => it.set(it.left().wrapping_shr(it.right())),
    Srav => it.set((it.left() as i32).wrapping_shr(it.right()) as u32),
    Clz => it.set(it.left().leading_zeros()),
    Clo => it.set(it.left().leading_ones()),
    Movz | MovzS | Movf | MovfS => it.set(it.get(it.source_if(it.right() == 0))),
    Movn | MovnS | Movt | MovtS => it.set(it.get(it.source_if(it.right() != 0))),

    Mul => it.set_product(it.signed_product()).and_then(|_| it.set(it.processor.product as u32)),
    Mult => it.set_product(it.signed_product()),
    Multu => it.set_product(it.unsigned_product()),
    Madd => it.set_product(it.processor.product.wrapping_add(it.signed_product())),
    Maddu => it.set_product(it.processor.product.wrapping_add(it.unsigned_product())),
    Msub => it.set_product(it.processor.product.wrapping_sub(it.signed_product())),
    Msubu => it.set_product(it.processor.product.wrapping_sub(it.unsigned_product())),
    Div => match (it.left() as i32, it.right() as i32) {
        (_, 0) => Ok(Flow::Next),
        (left, right) => {
            it.set_high_and_low(left.wrapping_rem(right) as u32, left.wrapping_div(right) as u32)
        }
    },
    Divu => match (it.left(), it.right()) {
        (_, 0) => Ok(Flow::Next),
        (left, right) => it.set_high_and_low(left % right, left / right),
    },
    Mfhi => it.set((it.processor.product >> 32) as u32),
    Mflo => it.set(it.processor.product as u32),
    Mthi => it.set_high_and_low(it.left(), it.processor.product as u32),
    Mtlo => it.set_high_and_low((it.processor.product >> 32) as u32, it.left()),

    Lb => it.load().and_then(|bytes| it.set(i8::from_le_bytes(bytes) as u32)),
    Lbu => it.load().and_then(|bytes| it.set(u8::from_le_bytes(bytes))),
    Lh => it.load().and_then(|bytes| it.set(i16::from_le_bytes(bytes) as u32)),
    Lhu => it.load().and_then(|bytes| it.set(u16::from_le_bytes(bytes))),
    Lw | Lwc1 | Ll => it.load().and_then(|bytes| it.set(u32::from_le_bytes(bytes))),
    Ldc1 => it.load().and_then(|bytes| it.set_double(f64::from_le_bytes(bytes))),
    Lwl => it.load_part(true),
    Lwr => it.load_part(false),
    Swl => it.store_part(true),
    Swr => it.store_part(false),
    Sb => it.store([it.left() as u8]),
    Sh => it.store((it.left() as u16).to_le_bytes()),
    Sw | Swc1 => it.store(it.left().to_le_bytes()),
    Sc => it.store(it.left().to_le_bytes()).and_then(|_| it.report_success()),
    Sdc1 => it.store(it.double(0).to_le_bytes()),

    Beq | Beql => it.branch(it.left() == it.right()),
    Bne | Bnel => it.branch(it.left() != it.right()),
    Blez | Blezl => it.branch(it.left() as i32 <= 0),
    Bgtz | Bgtzl => it.branch(it.left() as i32 > 0),
    Bltz | Bltzl => it.branch((it.left() as i32) < 0),
    Bgez | Bgezl => it.branch(it.left() as i32 >= 0),
    Bc1f | Bc1fl => it.branch(it.right() == 0),
    Bc1t | Bc1tl => it.branch(it.right() != 0),
    J => it.branch(true),
    Jr => Ok(Flow::Jump(step_at(it.left()))),
    Jal => it.link(Register::RA.0 as u8, it.branch(true)),
    Jalr => it.link(it.step.result, Ok(Flow::Jump(step_at(it.left())))),
    Bltzal => it.link(Register::RA.0 as u8, it.branch((it.left() as i32) < 0)),
    Bgezal => it.link(Register::RA.0 as u8, it.branch(it.left() as i32 >= 0)),

    Teq => trap(it.left() == it.right()),
    Tne => trap(it.left() != it.right()),
    Tge => trap(it.left() as i32 >= it.right() as i32),
    Tlt => trap((it.left() as i32) < it.right() as i32),
    Tgeu => trap(it.left() >= it.right()),
    Tltu => trap(it.left() < it.right()),
    Teqi => trap(it.left() == it.value()),
    Tnei => trap(it.left() != it.value()),
    Tgei => trap(it.left() as i32 >= it.value() as i32),
    Tlti => trap((it.left() as i32) < it.value() as i32),
    Tgeiu => trap(it.left() >= it.value()),
    Tltiu => trap(it.left() < it.value()),
    Syscall | Break | Eret | Mfc0 | Mtc0 | Li | La | Mfc1High | Mtc1High | Word | Origin => it.leave_to_system(),

    Mfc1 | Mtc1 | MovS => it.set(it.left()),
    AddS => it.set((it.single(0) + it.single(1)).to_bits()),
    SubS => it.set((it.single(0) - it.single(1)).to_bits()),
    MulS => it.set((it.single(0) * it.single(1)).to_bits()),
    DivS => it.set((it.single(0) / it.single(1)).to_bits()),
    SqrtS => it.set(it.single(0).sqrt().to_bits()),
    AbsS => it.set(it.single(0).abs().to_bits()),
    NegS => it.set((-it.single(0)).to_bits()),
    CUnS => it.set(it.single(0).is_nan() || it.single(1).is_nan()),
    CEqS => it.set(it.single(0) == it.single(1)),
    COltS | CLtS => it.set(it.single(0) < it.single(1)),
    COleS | CLeS => it.set(it.single(0) <= it.single(1)),
    AddD => it.set_double(it.double(0) + it.double(1)),
    SubD => it.set_double(it.double(0) - it.double(1)),
    MulD => it.set_double(it.double(0) * it.double(1)),
    DivD => it.set_double(it.double(0) / it.double(1)),
    SqrtD => it.set_double(it.double(0).sqrt()),
    AbsD => it.set_double(it.double(0).abs()),
    NegD => it.set_double(-it.double(0)),
    MovD => it.set_double(it.double(0)),
    MovzD | MovfD => it.set_double(it.processor.double(it.source_if(it.right() == 0))),
    MovnD | MovtD => it.set_double(it.processor.double(it.source_if(it.right() != 0))),
    CUnD => it.set(it.double(0).is_nan() || it.double(1).is_nan()),
    CEqD => it.set(it.double(0) == it.double(1)),
    COltD | CLtD => it.set(it.double(0) < it.double(1)),
    COleD | CLeD => it.set(it.double(0) <= it.double(1)),
    CvtDS => it.set_double(it.single(0).into()),
    CvtDW => it.set_double((it.left() as i32).into()),
    CvtSD => it.set((it.double(0) as f32).to_bits()),
    CvtSW => it.set((it.left() as i32 as f32).to_bits()),
    TruncWS | RoundWS | CeilWS | FloorWS | CvtWS => it.set(whole(it.step.op, it.single(0).into())),
    TruncWD | RoundWD | CeilWD | FloorWD | CvtWD => it.set(whole(it.step.op, it.double(0))),
}

/// Makes `$name`, which finds the handler for any operation of the first list followed by one of either list.
macro_rules! pairs {
    ($name:ident: [$($first:ident)*], [$($last:ident)*]) => {
        fn $name(first: Op, second: Op) -> Option<Handler> {
            const OPS: &[Op] = &[$(Op::$first,)* $(Op::$last),*];
            const fn row<First: Action>() -> [Handler; OPS.len()] {
                [$(handler::<First, $first, true>,)* $(handler::<First, $last, true>),*]
            }
            static TABLE: &[[Handler; OPS.len()]] = &[$(row::<$first>()),*];
            let index = |op| OPS.iter().position(|&listed| listed == op);
            Some(TABLE.get(index(first)?)?[index(second)?])
        }
    };
}

pairs!(integer_pair:
    [Addu Addiu Lw Sw Sll Beq Bne Sltu Slt Tgeu Tltu Add Subu Lbu Andi], [Jr Jal J Sb Mul Mult Multu]);
pairs!(product_pair: [Mult Mflo Mfhi Sra], [Tne]);
pairs!(float_pair: [Ldc1 AddD SubD MulD], [Sdc1]);

/// A handler for two common instructions in a row. The second step stays as it is, for jumps that lead to it.
pub(super) fn handler_of_pair(first: Op, second: Op) -> Option<Handler> {
    integer_pair(first, second).or_else(|| product_pair(first, second)).or_else(|| float_pair(first, second))
}

#[inline(always)]
fn trap(fails: bool) -> Done {
    if fails { Err(Stop::Trap) } else { Ok(Flow::Next) }
}

/// `cvt.w` cuts off the fraction, as it does on SPIM and MARS.
#[inline(never)]
fn whole(op: Op, value: f64) -> u32 {
    let rounded = match op {
        Op::RoundWS | Op::RoundWD => value.round_ties_even(),
        Op::CeilWS | Op::CeilWD => value.ceil(),
        Op::FloorWS | Op::FloorWD => value.floor(),
        _ => value,
    };
    if rounded >= f64::from(i32::MIN) { rounded as i32 as u32 } else { i32::MAX as u32 }
}

impl Context<'_, '_> {
    #[inline(always)]
    fn get(&self, register: u8) -> u32 {
        self.processor.registers[usize::from(register)]
    }

    #[inline(always)]
    fn left(&self) -> u32 {
        self.get(self.step.sources[0])
    }

    #[inline(always)]
    fn right(&self) -> u32 {
        self.get(self.step.sources[1])
    }

    #[inline(always)]
    fn value(&self) -> u32 {
        self.step.value
    }

    #[inline(always)]
    fn single(&self, source: usize) -> f32 {
        f32::from_bits(self.get(self.step.sources[source]))
    }

    #[inline(always)]
    fn double(&self, source: usize) -> f64 {
        self.processor.double(self.step.sources[source])
    }

    /// The register whose value a conditional move leaves in its result.
    #[inline(always)]
    fn source_if(&self, moves: bool) -> u8 {
        if moves { self.step.sources[0] } else { self.step.result }
    }

    #[inline(always)]
    fn signed_product(&self) -> u64 {
        (i64::from(self.left() as i32) * i64::from(self.right() as i32)) as u64
    }

    #[inline(always)]
    fn unsigned_product(&self) -> u64 {
        u64::from(self.left()) * u64::from(self.right())
    }

    #[inline(always)]
    fn set(&mut self, value: impl Into<u32>) -> Done {
        self.processor.registers[usize::from(self.step.result)] = value.into();
        Ok(Flow::Next)
    }

    #[inline(always)]
    fn set_unless_overflow(&mut self, value: Option<i32>) -> Done {
        self.set(value.ok_or(Stop::Overflow)? as u32)
    }

    #[inline(always)]
    fn set_double(&mut self, value: f64) -> Done {
        self.processor.set_double(self.step.result, value);
        Ok(Flow::Next)
    }

    /// With one processor, nothing comes between an `ll` and its `sc`.
    #[inline(always)]
    fn report_success(&mut self) -> Done {
        let register = self.step.sources[0];
        self.processor.registers[usize::from(register)] = u32::from(register != 0);
        Ok(Flow::Next)
    }

    #[inline(always)]
    fn set_product(&mut self, product: u64) -> Done {
        self.processor.product = product;
        Ok(Flow::Next)
    }

    #[inline(always)]
    fn set_high_and_low(&mut self, high: u32, low: u32) -> Done {
        self.set_product(u64::from(high) << 32 | u64::from(low))
    }

    #[inline(always)]
    fn load<const SIZE: usize>(&mut self) -> Result<[u8; SIZE], Stop> {
        self.cell(self.left()).copied()
    }

    #[inline(always)]
    fn store<const SIZE: usize>(&mut self, bytes: [u8; SIZE]) -> Done {
        *self.cell(self.right())? = bytes;
        Ok(Flow::Next)
    }

    #[inline(always)]
    fn cell<const SIZE: usize>(&mut self, base: u32) -> Result<&mut [u8; SIZE], Stop> {
        let index = base.wrapping_add(self.value());
        // Turning the index moves the bits of a misaligned one to the top, so one comparison finds both
        // faults.
        let cell = self.memory.as_chunks_mut::<SIZE>().0.get_mut(index.rotate_right(SIZE.ilog2()) as usize);
        cell.ok_or(Stop::BadAccess { address: index.wrapping_add(STACK_START), size: SIZE as u8 })
    }

    /// The bytes from an address down to the start of its word, which are a register's upper ones, or those
    /// from it up to the end, which are the lower ones. Also gives where in the register they start.
    #[inline(always)]
    fn part(&mut self, base: u32, is_upper: bool) -> Result<(&mut [u8], usize), Stop> {
        let within = base.wrapping_add(self.value()) % 4;
        let (word, within) = (self.cell::<4>(base.wrapping_sub(within))?, within as usize);
        Ok(if is_upper { (&mut word[..=within], 3 - within) } else { (&mut word[within..], 0) })
    }

    #[inline(always)]
    fn load_part(&mut self, is_upper: bool) -> Done {
        let old = self.get(self.step.result);
        let (part, start) = self.part(self.left(), is_upper)?;
        let merge = |value: u32, (&byte, index): (&u8, usize)| {
            value & !(0xff << (8 * index)) | u32::from(byte) << (8 * index)
        };
        let value = part.iter().zip(start..).fold(old, merge);
        self.set(value)
    }

    #[inline(always)]
    fn store_part(&mut self, is_upper: bool) -> Done {
        let value = self.left();
        let (part, start) = self.part(self.right(), is_upper)?;
        part.iter_mut().zip(start..).for_each(|(byte, index)| *byte = (value >> (8 * index)) as u8);
        Ok(Flow::Next)
    }

    #[inline(always)]
    fn branch(&self, is_taken: bool) -> Done {
        Ok(if is_taken { Flow::Jump(self.value()) } else { Flow::Next })
    }

    #[inline(always)]
    fn link(&mut self, register: u8, flow: Done) -> Done {
        let next = self.processor.steps.len() - self.rest.len();
        self.processor.registers[usize::from(register)] = address_of(next as u32);
        flow
    }

    #[inline(always)]
    fn leave_to_system(&self) -> Done {
        Err(Stop::System)
    }
}
