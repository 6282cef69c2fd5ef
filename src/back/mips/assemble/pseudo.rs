//! The pseudo-instructions of SPIM and MARS, each as a rule that rewrites it to simpler statements.

use super::argument::Argument;
use super::machine;
use crate::back::mips::isa::{Instruction, Op, Operand, Register};
use crate::ir::Location;

/// A rule has the mnemonics it is for, a letter for each argument, and what the statement becomes. The first
/// that fits is used, unless the statement is a real instruction as it stands.
///
/// An argument is `r` for a register, `f` for an FPU register, `n` for a number, `x` for any of a float's
/// forms, `l` for a label and `m` for an address. In the result `0` to `2` are the arguments, `*` is the
/// mnemonic, `+` after an argument is the next register or byte, and `<` and `>` are the halves of a double,
/// and `~` a single.
const RULES: &[(&str, &str, &str)] = &[
    ("nop ssnop sync rfe", "", "sll $zero $zero #0"),
    ("move", "rr", "addu 0 1 $zero"),
    ("not", "rr", "nor 0 1 $zero"),
    ("neg", "rr", "sub 0 $zero 1"),
    ("negu", "rr", "subu 0 $zero 1"),
    ("abs", "rr", "sra $at 1 #31; xor 0 1 $at; subu 0 0 $at"),
    ("li", "rl", "la 0 1"),
    ("b", "l", "j 0"),
    ("bal", "l", "jal 0"),
    ("j", "r", "jr 0"),
    ("jal jalr", "r", "jalr $ra 0"),
    ("break", "n", "break"),
    ("beqz", "rl", "beq 0 $zero 1"),
    ("bnez", "rl", "bne 0 $zero 1"),
    ("blt", "rrl", "slt $at 0 1; bnez $at 2"),
    ("bge", "rrl", "slt $at 0 1; beqz $at 2"),
    ("bltu", "rrl", "sltu $at 0 1; bnez $at 2"),
    ("bgeu", "rrl", "sltu $at 0 1; beqz $at 2"),
    ("bgt", "rrl", "blt 1 0 2"),
    ("ble", "rrl", "bge 1 0 2"),
    ("bgtu", "rrl", "bltu 1 0 2"),
    ("bleu", "rrl", "bgeu 1 0 2"),
    ("beq bne blt bge bgt ble bltu bgeu bgtu bleu", "rnl", "li $at 1; * 0 $at 2"),
    ("seq", "rrr", "xor 0 1 2; sltiu 0 0 #1"),
    ("sne", "rrr", "xor 0 1 2; sltu 0 $zero 0"),
    ("sgt", "rrr", "slt 0 2 1"),
    ("sgtu", "rrr", "sltu 0 2 1"),
    ("sge", "rrr", "slt 0 1 2; xori 0 0 #1"),
    ("sgeu", "rrr", "sltu 0 1 2; xori 0 0 #1"),
    ("sle", "rrr", "sge 0 2 1"),
    ("sleu", "rrr", "sgeu 0 2 1"),
    ("div", "rrr", "tltiu 2 #1; div 1 2; mflo 0"),
    ("divu", "rrr", "tltiu 2 #1; divu 1 2; mflo 0"),
    ("rem", "rrr", "tltiu 2 #1; div 1 2; mfhi 0"),
    ("remu", "rrr", "tltiu 2 #1; divu 1 2; mfhi 0"),
    ("mulu", "rrr", "multu 1 2; mflo 0"),
    ("mulo", "rrr", "mult 1 2; mflo 0; sra 0 0 #31; mfhi $at; tne 0 $at; mflo 0"),
    ("mulou", "rrr", "multu 1 2; mfhi $at; tne $at $zero; mflo 0"),
    ("sll", "rrr", "sllv 0 1 2"),
    ("srl", "rrr", "srlv 0 1 2"),
    ("sra", "rrr", "srav 0 1 2"),
    ("sllv srlv srav", "rrn", "li $at 2; * 0 1 $at"),
    ("rol", "rrr", "negu $at 2; srlv $at 1 $at; sllv 0 1 2; or 0 0 $at"),
    ("ror", "rrr", "negu $at 2; sllv $at 1 $at; srlv 0 1 2; or 0 0 $at"),
    ("rol", "rrn", "li $at 2; negu $at $at; srlv $at 1 $at; sll 0 1 2; or 0 0 $at"),
    ("ror", "rrn", "li $at 2; negu $at $at; sllv $at 1 $at; srl 0 1 2; or 0 0 $at"),
    ("addi", "rrn", "li $at 2; add 0 1 $at"),
    ("addiu", "rrn", "li $at 2; addu 0 1 $at"),
    ("andi", "rrn", "li $at 2; and 0 1 $at"),
    ("ori", "rrn", "li $at 2; or 0 1 $at"),
    ("xori", "rrn", "li $at 2; xor 0 1 $at"),
    ("slti", "rrn", "li $at 2; slt 0 1 $at"),
    ("sltiu", "rrn", "li $at 2; sltu 0 1 $at"),
    ("add", "rrn", "addi 0 1 2"),
    ("addu", "rrn", "addiu 0 1 2"),
    ("and", "rrn", "andi 0 1 2"),
    ("or", "rrn", "ori 0 1 2"),
    ("xor", "rrn", "xori 0 1 2"),
    ("slt", "rrn", "slti 0 1 2"),
    ("sltu", "rrn", "sltiu 0 1 2"),
    ("subi", "rrn", "sub 0 1 2"),
    ("subiu", "rrn", "subu 0 1 2"),
    ("sub subu nor mul mulu mulo mulou div divu rem remu", "rrn", "li $at 2; * 0 1 $at"),
    ("seq sne sgt sgtu sge sgeu sle sleu", "rrn", "li $at 2; * 0 1 $at"),
    ("add addu addi addiu sub subu subi subiu and andi or ori xor xori sll srl sra", "rn", "* 0 0 1"),
    ("slt sltu slti sltiu nor", "rn", "* 0 0 1"),
    ("ld", "rm", "la $at 1; lw 0 #0($at); lw 0+ #4($at)"),
    ("sd", "rm", "la $at 1; sw 0 #0($at); sw 0+ #4($at)"),
    ("ulw", "rm", "la $at 1; lwr 0 #0($at); lwl 0 #3($at)"),
    ("usw", "rm", "la $at 1; swr 0 #0($at); swl 0 #3($at)"),
    ("ulh", "rm", "la $at 1; lb 0 #1($at); lbu $at #0($at); sll 0 0 #8; or 0 0 $at"),
    ("ulhu", "rm", "la $at 1; lbu 0 #1($at); lbu $at #0($at); sll 0 0 #8; or 0 0 $at"),
    ("ush", "rm", "sb 0 1; ror 0 0 #8; sb 0 1+; rol 0 0 #8"),
    ("l.s", "fm", "lwc1 0 1"),
    ("l.d", "fm", "ldc1 0 1"),
    ("s.s", "fm", "swc1 0 1"),
    ("s.d", "fm", "sdc1 0 1"),
    ("li.s", "fx", "li $at 1~; mtc1 $at 0"),
    ("li.d", "fx", "li $at 1<; mtc1 $at 0; li $at 1>; mtc1 $at 0+"),
    ("mfc1.d", "rf", "mfc1 0 1; mfc1 0+ 1+"),
    ("mtc1.d", "rf", "mtc1 0 1; mtc1 0+ 1+"),
];

fn rules_for(mnemonic: &str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let is_for = move |names: &str| {
        names.as_bytes().split(|&byte| byte == b' ').any(|name| name == mnemonic.as_bytes())
    };
    RULES.iter().filter(move |rule| is_for(rule.0)).map(|rule| (rule.1, rule.2))
}

fn real_operation(mnemonic: &str) -> Option<Op> {
    Op::named(mnemonic).filter(|op| !matches!(op, Op::Mfc1High | Op::Mtc1High))
}

pub(super) fn is_mnemonic(name: &str) -> bool {
    real_operation(name).is_some() || rules_for(name).next().is_some()
}

/// `None` if no form of `mnemonic` takes these arguments.
pub(super) fn expand(
    mnemonic: &str,
    arguments: &[Argument],
    location: Location,
    emit: &mut dyn FnMut(Instruction),
) -> Option<()> {
    if let Some(real) = real_operation(mnemonic).and_then(|op| machine::instruction(op, arguments, location))
    {
        emit(real);
        return Some(());
    }
    let fits = |shape: &str| {
        shape.len() == arguments.len()
            && shape.bytes().zip(arguments).all(|(letter, argument)| is_kind(letter, argument))
    };
    let (_, statements) = rules_for(mnemonic).find(|rule| fits(rule.0))?;
    statements.split("; ").try_for_each(|statement| {
        let mut words = statement.split(' ');
        let inner = words.next().filter(|&name| name != "*").unwrap_or(mnemonic);
        let arguments: Vec<Argument> =
            words.map(|word| substitute(word, arguments)).collect::<Option<_>>()?;
        expand(inner, &arguments, location, emit)
    })
}

fn is_kind(letter: u8, argument: &Argument) -> bool {
    match *argument {
        Argument::Register(register) => letter == if register.is_real_float() { b'f' } else { b'r' },
        Argument::Value(Operand::Number(_)) => b"nxm".contains(&letter),
        Argument::Value(_) => b"lm".contains(&letter),
        Argument::Memory(..) => letter == b'm',
        Argument::Float(_) => letter == b'x',
        Argument::Text(_) => false,
    }
}

fn substitute(word: &str, arguments: &[Argument]) -> Option<Argument> {
    let number = |bits: u32| Some(Argument::Value(Operand::Number(bits as i32)));
    match word.as_bytes() {
        [b'$', ..] => Register::named(word).map(Argument::Register),
        [b'#', ..] => match word[1..].strip_suffix("($at)") {
            Some(offset) => Some(Argument::Memory(Operand::Number(offset.parse().ok()?), Register::AT)),
            None => number(word[1..].parse().ok()?),
        },
        [index, suffix @ ..] => match (&arguments[usize::from(index - b'0')], suffix) {
            (argument, []) => Some(argument.clone()),
            (Argument::Register(register), b"+") => {
                (register.0 % 32 < 31).then_some(Argument::Register(Register(register.0 + 1)))
            }
            (&Argument::Memory(offset, base), b"+") => Some(Argument::Memory(offset.plus(1), base)),
            (Argument::Value(address), b"+") => Some(Argument::Value(address.plus(1))),
            (argument, b"~") => number((argument.as_float()? as f32).to_bits()),
            (argument, b"<") => number(argument.as_float()?.to_bits() as u32),
            (argument, _) => number((argument.as_float()?.to_bits() >> 32) as u32),
        },
        [] => None,
    }
}

/// Why `expand` refused a statement.
pub(super) fn complaint(mnemonic: &str) -> String {
    if let Some(op) = real_operation(mnemonic) {
        return format!("`{mnemonic}` takes {}", machine::usage(op));
    }
    let Some((shape, _)) = rules_for(mnemonic).next() else {
        return format!("there is no instruction `{mnemonic}`");
    };
    let describe = |letter| match letter {
        b'r' => "a register",
        b'f' => "an FPU register",
        b'l' => "a label",
        b'm' => "an address",
        _ => "a number",
    };
    format!("`{mnemonic}` takes {}", machine::list(&shape.bytes().map(describe).collect::<Vec<_>>()))
}
