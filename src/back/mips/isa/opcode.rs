//! The table of operations: how each is written, how it is encoded, and what it does besides computing.

use Field::*;

/// One operand of an instruction. A register's number goes into the word at the given bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::back::mips) enum Field {
    Out(u8),
    In(u8),
    FloatOut(u8),
    FloatIn(u8),
    ShiftAmount,
    Signed,
    Unsigned,
    /// Any 32 bits.
    Word,
    /// `offset(base)`. The base is the last of the sources.
    Memory,
    /// The number of the FPU's first flag, or the code of a `break`. SPIM wants it written.
    Zero,
    /// A label, encoded as a distance.
    Near,
    /// A label, encoded as an address.
    Far,
}

const RS: u8 = 21;
const RT: u8 = 16;
const RD: u8 = 11;
const FT: u8 = 16;
const FS: u8 = 11;
const FD: u8 = 6;

const NOTHING: &[Field] = &[];
const CODE: &[Field] = &[Zero];
const THREE: &[Field] = &[Out(RD), In(RS), In(RT)];
const SIGNED: &[Field] = &[Out(RT), In(RS), Signed];
const UNSIGNED: &[Field] = &[Out(RT), In(RS), Unsigned];
const UPPER: &[Field] = &[Out(RT), Unsigned];
const SHIFT: &[Field] = &[Out(RD), In(RT), ShiftAmount];
const SHIFT_BY: &[Field] = &[Out(RD), In(RT), In(RS)];
const COUNT: &[Field] = &[Out(RD), In(RS)];
const TWO_IN: &[Field] = &[In(RS), In(RT)];
const ONE_IN: &[Field] = &[In(RS)];
const ONE_OUT: &[Field] = &[Out(RD)];
const LOAD: &[Field] = &[Out(RT), Memory];
const STORE: &[Field] = &[In(RT), Memory];
const LOAD_FLOAT: &[Field] = &[FloatOut(FT), Memory];
const STORE_FLOAT: &[Field] = &[FloatIn(FT), Memory];
const BRANCH_TWO: &[Field] = &[In(RS), In(RT), Near];
const BRANCH_ONE: &[Field] = &[In(RS), Near];
const BRANCH_FLAG: &[Field] = &[Near];
const JUMP: &[Field] = &[Far];
const CALL_REGISTER: &[Field] = &[Out(RD), In(RS)];
const TRAP_SIGNED: &[Field] = &[In(RS), Signed];
const FROM_SYSTEM: &[Field] = &[Out(RT), In(RD)];
const TO_SYSTEM: &[Field] = &[In(RT), In(RD)];
const FROM_FLOAT: &[Field] = &[Out(RT), FloatIn(FS)];
const TO_FLOAT: &[Field] = &[In(RT), FloatOut(FS)];
const ON_FLAG: &[Field] = &[Out(RD), In(RS), Zero];
const FLOAT_THREE: &[Field] = &[FloatOut(FD), FloatIn(FS), FloatIn(FT)];
const FLOAT_TWO: &[Field] = &[FloatOut(FD), FloatIn(FS)];
const FLOAT_IF: &[Field] = &[FloatOut(FD), FloatIn(FS), In(RT)];
const FLOAT_ON_FLAG: &[Field] = &[FloatOut(FD), FloatIn(FS), Zero];
const FLOAT_COMPARE: &[Field] = &[FloatIn(FS), FloatIn(FT)];
const CONSTANT: &[Field] = &[Out(RT), Word];
const VALUE: &[Field] = &[Word];
const ADDRESS: &[Field] = &[Out(RT), Memory];

/// What an operation does besides writing its result, which decides whether it may move or go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::back::mips) enum Effect {
    Pure,
    /// It may leave its result as it was, and so reads it too.
    Merge,
    /// Pure, but it spoils HI and LO.
    Multiply,
    WriteHiLo,
    ReadHiLo,
    SetFlag,
    Load,
    Store,
    Trap,
    Branch,
    Jump,
    Call,
    System,
}

macro_rules! operations {
    ($($name:ident $mnemonic:literal $bits:literal $fields:ident $effect:ident;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(in crate::back::mips) enum Op {
            $($name,)*
        }

        impl Op {
            pub const ALL: &[Op] = &[$(Op::$name,)*];

            /// The operation with this mnemonic.
            pub fn named(mnemonic: &str) -> Option<Op> {
                match mnemonic {
                    $($mnemonic => Some(Op::$name),)*
                    _ => None,
                }
            }

            /// Its name in assembly.
            pub fn mnemonic(self) -> &'static str {
                const TABLE: &[&str] = &[$($mnemonic,)*];
                TABLE[self as usize]
            }

            /// The word with all its operands zero, if the operation has an encoding.
            pub fn bits(self) -> Option<u32> {
                const TABLE: &[u32] = &[$($bits,)*];
                Some(TABLE[self as usize]).filter(|&bits| bits != u32::MAX)
            }

            /// In the order in which they are written.
            pub fn fields(self) -> &'static [Field] {
                const TABLE: &[&[Field]] = &[$($fields,)*];
                TABLE[self as usize]
            }

            /// What it does besides writing its result.
            pub fn effect(self) -> Effect {
                const TABLE: &[Effect] = &[$(Effect::$effect,)*];
                TABLE[self as usize]
            }
        }
    };
}

operations! {
    // Arithmetic and logic. `add`, `addi` and `sub` trap on signed overflow.
    Add "add" 0x0000_0020 THREE Trap;
    Addu "addu" 0x0000_0021 THREE Pure;
    Sub "sub" 0x0000_0022 THREE Trap;
    Subu "subu" 0x0000_0023 THREE Pure;
    And "and" 0x0000_0024 THREE Pure;
    Or "or" 0x0000_0025 THREE Pure;
    Xor "xor" 0x0000_0026 THREE Pure;
    Nor "nor" 0x0000_0027 THREE Pure;
    Slt "slt" 0x0000_002a THREE Pure;
    Sltu "sltu" 0x0000_002b THREE Pure;
    Movz "movz" 0x0000_000a THREE Merge;
    Movn "movn" 0x0000_000b THREE Merge;
    Addi "addi" 0x2000_0000 SIGNED Trap;
    Addiu "addiu" 0x2400_0000 SIGNED Pure;
    Slti "slti" 0x2800_0000 SIGNED Pure;
    Sltiu "sltiu" 0x2c00_0000 SIGNED Pure;
    Andi "andi" 0x3000_0000 UNSIGNED Pure;
    Ori "ori" 0x3400_0000 UNSIGNED Pure;
    Xori "xori" 0x3800_0000 UNSIGNED Pure;
    Lui "lui" 0x3c00_0000 UPPER Pure;
    Sll "sll" 0x0000_0000 SHIFT Pure;
    Srl "srl" 0x0000_0002 SHIFT Pure;
    Sra "sra" 0x0000_0003 SHIFT Pure;
    Sllv "sllv" 0x0000_0004 SHIFT_BY Pure;
    Srlv "srlv" 0x0000_0006 SHIFT_BY Pure;
    Srav "srav" 0x0000_0007 SHIFT_BY Pure;
    Clz "clz" 0x7000_0020 COUNT Pure;
    Clo "clo" 0x7000_0021 COUNT Pure;
    // Multiplication and division, through the registers HI and LO.
    Mul "mul" 0x7000_0002 THREE Multiply;
    Mult "mult" 0x0000_0018 TWO_IN WriteHiLo;
    Multu "multu" 0x0000_0019 TWO_IN WriteHiLo;
    Div "div" 0x0000_001a TWO_IN WriteHiLo;
    Divu "divu" 0x0000_001b TWO_IN WriteHiLo;
    Madd "madd" 0x7000_0000 TWO_IN WriteHiLo;
    Maddu "maddu" 0x7000_0001 TWO_IN WriteHiLo;
    Msub "msub" 0x7000_0004 TWO_IN WriteHiLo;
    Msubu "msubu" 0x7000_0005 TWO_IN WriteHiLo;
    Mfhi "mfhi" 0x0000_0010 ONE_OUT ReadHiLo;
    Mflo "mflo" 0x0000_0012 ONE_OUT ReadHiLo;
    Mthi "mthi" 0x0000_0011 ONE_IN WriteHiLo;
    Mtlo "mtlo" 0x0000_0013 ONE_IN WriteHiLo;
    // Memory. `lwl` and `lwr` each load their part of a word that is not aligned, and `swl` and `swr` store
    // it.
    Lb "lb" 0x8000_0000 LOAD Load;
    Lh "lh" 0x8400_0000 LOAD Load;
    Lw "lw" 0x8c00_0000 LOAD Load;
    Lbu "lbu" 0x9000_0000 LOAD Load;
    Lhu "lhu" 0x9400_0000 LOAD Load;
    Lwl "lwl" 0x8800_0000 LOAD Load;
    Lwr "lwr" 0x9800_0000 LOAD Load;
    Ll "ll" 0xc000_0000 LOAD Load;
    Sc "sc" 0xe000_0000 STORE Store;
    Sb "sb" 0xa000_0000 STORE Store;
    Sh "sh" 0xa400_0000 STORE Store;
    Sw "sw" 0xac00_0000 STORE Store;
    Swl "swl" 0xa800_0000 STORE Store;
    Swr "swr" 0xb800_0000 STORE Store;
    Lwc1 "lwc1" 0xc400_0000 LOAD_FLOAT Load;
    Ldc1 "ldc1" 0xd400_0000 LOAD_FLOAT Load;
    Swc1 "swc1" 0xe400_0000 STORE_FLOAT Store;
    Sdc1 "sdc1" 0xf400_0000 STORE_FLOAT Store;
    // Control. The branches that end in `l` run their delay slot only when they are taken.
    Beq "beq" 0x1000_0000 BRANCH_TWO Branch;
    Bne "bne" 0x1400_0000 BRANCH_TWO Branch;
    Blez "blez" 0x1800_0000 BRANCH_ONE Branch;
    Bgtz "bgtz" 0x1c00_0000 BRANCH_ONE Branch;
    Bltz "bltz" 0x0400_0000 BRANCH_ONE Branch;
    Bgez "bgez" 0x0401_0000 BRANCH_ONE Branch;
    Bc1f "bc1f" 0x4500_0000 BRANCH_FLAG Branch;
    Bc1t "bc1t" 0x4501_0000 BRANCH_FLAG Branch;
    Beql "beql" 0x5000_0000 BRANCH_TWO Branch;
    Bnel "bnel" 0x5400_0000 BRANCH_TWO Branch;
    Blezl "blezl" 0x5800_0000 BRANCH_ONE Branch;
    Bgtzl "bgtzl" 0x5c00_0000 BRANCH_ONE Branch;
    Bltzl "bltzl" 0x0402_0000 BRANCH_ONE Branch;
    Bgezl "bgezl" 0x0403_0000 BRANCH_ONE Branch;
    Bc1fl "bc1fl" 0x4502_0000 BRANCH_FLAG Branch;
    Bc1tl "bc1tl" 0x4503_0000 BRANCH_FLAG Branch;
    J "j" 0x0800_0000 JUMP Jump;
    Jr "jr" 0x0000_0008 ONE_IN Jump;
    Jal "jal" 0x0c00_0000 JUMP Call;
    Jalr "jalr" 0x0000_0009 CALL_REGISTER Call;
    Bltzal "bltzal" 0x0410_0000 BRANCH_ONE Call;
    Bgezal "bgezal" 0x0411_0000 BRANCH_ONE Call;
    // Traps and the system.
    Tge "tge" 0x0000_0030 TWO_IN Trap;
    Tgeu "tgeu" 0x0000_0031 TWO_IN Trap;
    Tlt "tlt" 0x0000_0032 TWO_IN Trap;
    Tltu "tltu" 0x0000_0033 TWO_IN Trap;
    Teq "teq" 0x0000_0034 TWO_IN Trap;
    Tne "tne" 0x0000_0036 TWO_IN Trap;
    Tgei "tgei" 0x0408_0000 TRAP_SIGNED Trap;
    Tgeiu "tgeiu" 0x0409_0000 TRAP_SIGNED Trap;
    Tlti "tlti" 0x040a_0000 TRAP_SIGNED Trap;
    Tltiu "tltiu" 0x040b_0000 TRAP_SIGNED Trap;
    Teqi "teqi" 0x040c_0000 TRAP_SIGNED Trap;
    Tnei "tnei" 0x040e_0000 TRAP_SIGNED Trap;
    Syscall "syscall" 0x0000_000c NOTHING System;
    Break "break" 0x0000_000d CODE System;
    Eret "eret" 0x4200_0018 NOTHING System;
    Mfc0 "mfc0" 0x4000_0000 FROM_SYSTEM System;
    Mtc0 "mtc0" 0x4080_0000 TO_SYSTEM System;
    // The FPU.
    Mfc1 "mfc1" 0x4400_0000 FROM_FLOAT Pure;
    Mtc1 "mtc1" 0x4480_0000 TO_FLOAT Pure;
    Movf "movf" 0x0000_0001 ON_FLAG Merge;
    Movt "movt" 0x0001_0001 ON_FLAG Merge;
    AddS "add.s" 0x4600_0000 FLOAT_THREE Pure;
    SubS "sub.s" 0x4600_0001 FLOAT_THREE Pure;
    MulS "mul.s" 0x4600_0002 FLOAT_THREE Pure;
    DivS "div.s" 0x4600_0003 FLOAT_THREE Pure;
    SqrtS "sqrt.s" 0x4600_0004 FLOAT_TWO Pure;
    AbsS "abs.s" 0x4600_0005 FLOAT_TWO Pure;
    MovS "mov.s" 0x4600_0006 FLOAT_TWO Pure;
    NegS "neg.s" 0x4600_0007 FLOAT_TWO Pure;
    RoundWS "round.w.s" 0x4600_000c FLOAT_TWO Pure;
    TruncWS "trunc.w.s" 0x4600_000d FLOAT_TWO Pure;
    CeilWS "ceil.w.s" 0x4600_000e FLOAT_TWO Pure;
    FloorWS "floor.w.s" 0x4600_000f FLOAT_TWO Pure;
    CvtWS "cvt.w.s" 0x4600_0024 FLOAT_TWO Pure;
    MovzS "movz.s" 0x4600_0012 FLOAT_IF Merge;
    MovnS "movn.s" 0x4600_0013 FLOAT_IF Merge;
    MovfS "movf.s" 0x4600_0011 FLOAT_ON_FLAG Merge;
    MovtS "movt.s" 0x4601_0011 FLOAT_ON_FLAG Merge;
    CUnS "c.un.s" 0x4600_0031 FLOAT_COMPARE SetFlag;
    CEqS "c.eq.s" 0x4600_0032 FLOAT_COMPARE SetFlag;
    COltS "c.olt.s" 0x4600_0034 FLOAT_COMPARE SetFlag;
    COleS "c.ole.s" 0x4600_0036 FLOAT_COMPARE SetFlag;
    CLtS "c.lt.s" 0x4600_003c FLOAT_COMPARE SetFlag;
    CLeS "c.le.s" 0x4600_003e FLOAT_COMPARE SetFlag;
    AddD "add.d" 0x4620_0000 FLOAT_THREE Pure;
    SubD "sub.d" 0x4620_0001 FLOAT_THREE Pure;
    MulD "mul.d" 0x4620_0002 FLOAT_THREE Pure;
    DivD "div.d" 0x4620_0003 FLOAT_THREE Pure;
    SqrtD "sqrt.d" 0x4620_0004 FLOAT_TWO Pure;
    AbsD "abs.d" 0x4620_0005 FLOAT_TWO Pure;
    MovD "mov.d" 0x4620_0006 FLOAT_TWO Pure;
    NegD "neg.d" 0x4620_0007 FLOAT_TWO Pure;
    RoundWD "round.w.d" 0x4620_000c FLOAT_TWO Pure;
    TruncWD "trunc.w.d" 0x4620_000d FLOAT_TWO Pure;
    CeilWD "ceil.w.d" 0x4620_000e FLOAT_TWO Pure;
    FloorWD "floor.w.d" 0x4620_000f FLOAT_TWO Pure;
    CvtWD "cvt.w.d" 0x4620_0024 FLOAT_TWO Pure;
    MovzD "movz.d" 0x4620_0012 FLOAT_IF Merge;
    MovnD "movn.d" 0x4620_0013 FLOAT_IF Merge;
    MovfD "movf.d" 0x4620_0011 FLOAT_ON_FLAG Merge;
    MovtD "movt.d" 0x4621_0011 FLOAT_ON_FLAG Merge;
    CUnD "c.un.d" 0x4620_0031 FLOAT_COMPARE SetFlag;
    CEqD "c.eq.d" 0x4620_0032 FLOAT_COMPARE SetFlag;
    COltD "c.olt.d" 0x4620_0034 FLOAT_COMPARE SetFlag;
    COleD "c.ole.d" 0x4620_0036 FLOAT_COMPARE SetFlag;
    CLtD "c.lt.d" 0x4620_003c FLOAT_COMPARE SetFlag;
    CLeD "c.le.d" 0x4620_003e FLOAT_COMPARE SetFlag;
    CvtDS "cvt.d.s" 0x4600_0021 FLOAT_TWO Pure;
    CvtSD "cvt.s.d" 0x4620_0020 FLOAT_TWO Pure;
    CvtSW "cvt.s.w" 0x4680_0020 FLOAT_TWO Pure;
    CvtDW "cvt.d.w" 0x4680_0021 FLOAT_TWO Pure;
    // Not encoded. The linker expands the first two; the others name the odd half of a double until it has
    // registers.
    Li "li" 0xffff_ffff CONSTANT Pure;
    La "la" 0xffff_ffff ADDRESS Pure;
    Mfc1High "mfc1.high" 0xffff_ffff FROM_FLOAT Pure;
    Mtc1High "mtc1.high" 0xffff_ffff TO_FLOAT Merge;
    // Not instructions: a word of data among them, and a gap up to an address.
    Word ".word" 0xffff_ffff VALUE System;
    Origin ".text" 0xffff_ffff VALUE System;
}

/// Each branch, its opposite, and its form that skips the delay slot when it is not taken.
const BRANCHES: [(Op, Op, Op); 8] = [
    (Op::Beq, Op::Bne, Op::Beql),
    (Op::Bne, Op::Beq, Op::Bnel),
    (Op::Blez, Op::Bgtz, Op::Blezl),
    (Op::Bgtz, Op::Blez, Op::Bgtzl),
    (Op::Bltz, Op::Bgez, Op::Bltzl),
    (Op::Bgez, Op::Bltz, Op::Bgezl),
    (Op::Bc1f, Op::Bc1t, Op::Bc1fl),
    (Op::Bc1t, Op::Bc1f, Op::Bc1tl),
];

impl Op {
    /// The branch that is taken when this one is not.
    pub fn opposite_branch(self) -> Op {
        BRANCHES.iter().find(|entry| entry.0 == self).map_or(self, |entry| entry.1)
    }

    /// The form whose delay slot runs only if the branch is taken.
    pub fn likely_branch(self) -> Op {
        BRANCHES.iter().find(|entry| entry.0 == self).map_or(self, |entry| entry.2)
    }

    /// Whether the real machine runs the next instruction before this one takes effect.
    pub fn has_delay_slot(self) -> bool {
        matches!(self.effect(), Effect::Branch | Effect::Jump | Effect::Call)
    }

    /// Where its word has the number of one of the FPU's eight flags, if it sets or tests one.
    pub fn flag_position(self) -> Option<u32> {
        match self.fields() {
            FLOAT_COMPARE => Some(8),
            BRANCH_FLAG | ON_FLAG | FLOAT_ON_FLAG => Some(18),
            _ => None,
        }
    }

    /// `s`, `d` or `w`, for the operand with this index. A conversion names that of its result first.
    pub fn format_of(self, index: usize) -> Option<&'static str> {
        let mut formats = self.mnemonic().split('.').filter(|part| matches!(*part, "s" | "d" | "w"));
        let named = formats.clone().nth(index).or(formats.next_back());
        if matches!(self, Op::Ldc1 | Op::Sdc1) { Some("d") } else { named }
    }

    /// Whether its result is a register of the FPU.
    pub fn writes_float(self) -> bool {
        self.fields().iter().any(|field| matches!(field, FloatOut(_)))
    }
}
