//! Assembly text that both SPIM and MARS run, with the source as comments.
//!
//! The two differ from the real machine and from each other, so a few instructions are written as several.

use std::fmt::{self, Write};

use index_vec::IndexVec;

use super::Compiled;
use super::assembly::{Datum, Labels, Line};
use super::isa::{Effect, Field, Instruction, Mark, Op, Operand, Register, fits_signed};
use super::runtime::Platform;
use crate::base::source::{SourceFile, SourceMap};
use crate::ir::{FileId, Location};

const HEAD: &str = "\
# MIPS32 for SPIM and MARS, without delay slots. A check is an instruction that traps. The labels on
# checks and calls let the runtime at the end of this file tell where in the source a panic belongs.
        .text
        .globl  main
main:   j       sys_start
";

/// A label or an instruction, as it stands in the text.
pub(crate) struct ListingLine {
    pub text: String,
    /// The name in the IR of the function that it belongs to.
    pub function: &'static str,
    /// `None` for a label, and for the few instructions that call `main`.
    pub location: Option<Location>,
}

pub(super) fn program(compiled: &Compiled, sources: &SourceMap) -> String {
    Listing::new(compiled, Some(sources)).written(|listing| {
        listing.text.push_str(HEAD);
        listing.code(&compiled.assembly.text)?;
        Platform::Spim.sources().iter().try_for_each(|part| write!(listing.text, "\n{part}"))?;
        listing.text.push_str("\n# The program's data.\n        .data\n");
        listing.data(&compiled.assembly.data)?;
        listing.text.write_str("sys_data_end:\n        .byte   0\n")
    })
}

fn functions(compiled: &Compiled) -> impl Iterator<Item = (&'static str, &[Line])> {
    let functions = compiled.assembly.text.chunk_by(|_, next| !matches!(next, Line::Function(..)));
    functions.filter_map(|lines| {
        if let Line::Function(_, name) = lines[0] { Some((name.as_str(), lines)) } else { None }
    })
}

pub(super) fn function(compiled: &Compiled, name: &str, sources: &SourceMap) -> Option<String> {
    let (_, lines) = functions(compiled).find(|function| function.0 == name)?;
    Some(
        Listing::new(compiled, Some(sources)).written(|listing| listing.code(lines)).trim_start().to_string(),
    )
}

pub(super) fn lines(compiled: &Compiled) -> Vec<ListingLine> {
    let (mut listing, mut all) = (Listing::new(compiled, None), Vec::new());
    for (function, lines) in functions(compiled) {
        for line in lines {
            let location =
                if let Line::Instruction(instruction) = line { Some(instruction.location) } else { None };
            let location = location.filter(|location| compiled.files.get(location.file).is_some());
            let text = listing.written(|listing| listing.code(&[*line]));
            for text in text.lines().filter(|text| !text.is_empty() && !text.starts_with('#')) {
                all.push(ListingLine {
                    text: text.to_string(),
                    function,
                    location: location.filter(|_| !text.ends_with(':')),
                });
            }
        }
    }
    all
}

/// An upper bound on the machine words that an instruction becomes, here or in the linker.
pub(super) fn most_words(instruction: &Instruction) -> u32 {
    match (instruction.op.effect(), instruction.operand) {
        (Effect::SetFlag, _) | (_, Operand::Frame(..) | Operand::Label(..)) => 5,
        (Effect::Pure, Operand::Number(0)) => 1,
        _ if instruction.result == Register::SP => 5,
        _ => 3,
    }
}

/// One instruction exactly as it is, without its indentation.
fn instruction_text<'a>(instruction: &'a Instruction, labels: &'a Labels) -> impl fmt::Display {
    fmt::from_fn(move |f| {
        let (mnemonic, skipped) = spelling(instruction);
        let mut sources = instruction.sources.into_iter();
        let mut separator = &"        "[mnemonic.len().min(7)..];
        f.write_str(mnemonic)?;
        for (index, field) in instruction.op.fields().iter().enumerate() {
            let register = match field {
                Field::Out(_) | Field::FloatOut(_) => Some(instruction.result),
                Field::In(_) | Field::FloatIn(_) | Field::Memory => sources.next(),
                _ => None,
            };
            if Some(index) == skipped {
                continue;
            }
            f.write_str(std::mem::replace(&mut separator, ", "))?;
            if register.is_none() || *field == Field::Memory {
                write_operand(f, instruction.operand, labels)?;
            }
            match register {
                Some(Register::ZERO)
                    if *field == Field::Memory && matches!(instruction.operand, Operand::Label(..)) => {}
                Some(base) if *field == Field::Memory => write!(f, "({base})")?,
                Some(register) => fmt::Display::fmt(&register, f)?,
                None => {}
            }
        }
        Ok(())
    })
}

/// The usual short name of an instruction that has one, and the field that this leaves out.
fn spelling(instruction: &Instruction) -> (&'static str, Option<usize>) {
    match (instruction.op, instruction.sources) {
        (Op::Addu, [_, Register::ZERO]) => ("move", Some(2)),
        (Op::Nor, [_, Register::ZERO]) => ("not", Some(2)),
        (Op::Beq, [_, Register::ZERO]) => ("beqz", Some(1)),
        (Op::Bne, [_, Register::ZERO]) => ("bnez", Some(1)),
        (Op::Jalr, _) if instruction.result == Register::RA => ("jalr", Some(0)),
        (op, _) => (op.mnemonic(), None),
    }
}

fn write_operand(f: &mut fmt::Formatter<'_>, operand: Operand, labels: &Labels) -> fmt::Result {
    match operand {
        Operand::Number(value) => fmt::Display::fmt(&value, f),
        Operand::Label(label, 0) => fmt::Display::fmt(&labels.name(label), f),
        // Without the spaces, MARS reads `e+4` at the end of a label as an exponent.
        Operand::Label(label, offset) => write!(f, "{} + {offset}", labels.name(label)),
        Operand::Frame(..) | Operand::Call(_) => write!(f, "{operand:?}"),
    }
}

/// The text so far.
struct Listing<'a> {
    text: String,
    labels: &'a Labels,
    /// The files whose lines are shown.
    files: IndexVec<FileId, Option<&'a SourceFile>>,
    comparisons: usize,
}

impl<'a> Listing<'a> {
    fn new(compiled: &'a Compiled, sources: Option<&'a SourceMap>) -> Listing<'a> {
        let files = compiled.files.iter().map(|file| sources?.file_named(&file.name));
        Listing { text: String::new(), labels: &compiled.labels, files: files.collect(), comparisons: 0 }
    }

    fn written(&mut self, write: impl FnOnce(&mut Self) -> fmt::Result) -> String {
        write(self).expect("writing to a string succeeds");
        std::mem::take(&mut self.text)
    }

    fn code(&mut self, lines: &[Line]) -> fmt::Result {
        let mut shown = None;
        for line in lines {
            match line {
                Line::Function(label, name) => {
                    self.text.push('\n');
                    self.comment("", &format!("fn {name}"));
                    writeln!(self.text, "{}:", self.labels.name(*label))?;
                    shown = None;
                }
                Line::Label(label, _) => writeln!(self.text, "{}:", self.labels.name(*label))?,
                Line::Instruction(instruction) => {
                    let Location { file, line, .. } = instruction.location;
                    if shown.replace((file, line)) != Some((file, line)) {
                        self.source_line(file, line);
                    }
                    self.portable(*instruction)?;
                }
            }
        }
        Ok(())
    }

    fn source_line(&mut self, file: FileId, line: u32) {
        let Some(&Some(file)) = self.files.get(file) else { return };
        let Some(text) = file.line(line).map(str::trim_start) else { return };
        let text = &text[..text.floor_char_boundary(400)];
        let comment = if file.is_library() {
            format!("{}:{line}: {text}", file.name)
        } else {
            format!("{line}: {text}")
        };
        self.comment("        ", comment.trim_end());
    }

    /// SPIM hangs on text that is not ASCII, even in a comment.
    fn comment(&mut self, indentation: &str, comment: &str) {
        let printable = comment
            .chars()
            .take(100)
            .map(|character| if matches!(character, ' '..='~') { character } else { '?' });
        self.text.extend(indentation.chars().chain("# ".chars()).chain(printable).chain(['\n']));
    }

    fn line(&mut self, text: impl fmt::Display) -> fmt::Result {
        writeln!(self.text, "        {text}")
    }

    fn portable(&mut self, mut instruction: Instruction) -> fmt::Result {
        let Instruction { op, result, sources: [left, right], operand, .. } = instruction;
        let is_access = matches!(op.effect(), Effect::Load | Effect::Store);
        match (op, operand) {
            (Op::COltS | Op::COleS | Op::COltD | Op::COleD, _) => {
                return self.ordered_comparison(op, left, right);
            }
            // SPIM leaves HI and LO alone for 0x80000000 / 0xffffffff, so they are given that answer first.
            (Op::Divu, _) if instruction.mark != Mark::SafeDivisor => {
                self.line("mtlo    $zero")?;
                self.line(format_args!("mthi    {left}"))?;
            }
            // SPIM silently turns some large offsets negative.
            (_, Operand::Number(offset)) if (is_access || op == Op::Addiu) && !fits_signed(offset) => {
                self.line(format_args!("li      $k0, {offset}"))?;
                let base = std::mem::replace(instruction.base_mut(), Register::K0);
                self.line(format_args!("addu    $k0, $k0, {base}"))?;
                instruction.operand = Operand::NONE;
            }
            _ => {}
        }
        if let Mark::Site(label) = instruction.mark {
            writeln!(self.text, "{}:", self.labels.name(label))?;
        }
        self.line(instruction_text(&instruction, self.labels))?;
        // SPIM has no guard page: when its stack is full it stops with status 0.
        if result == Register::SP && matches!(operand, Operand::Number(..0)) {
            self.line(format_args!("tlt     $sp, {}", Register::K1))?;
        }
        Ok(())
    }

    /// MARS has no `c.olt`, and SPIM's `c.lt` faults on a NaN. Only a NaN is unequal to itself.
    fn ordered_comparison(&mut self, op: Op, left: Register, right: Register) -> fmt::Result {
        let (relation, size) = op.mnemonic()["c.o".len()..].split_at(2);
        self.comparisons += 1;
        let end = format!("compared_{}", self.comparisons);
        for register in [left, right] {
            self.line(format_args!("c.eq{size}  {register}, {register}"))?;
            self.line(format_args!("bc1f    {end}"))?;
        }
        self.line(format_args!("c.{relation}{size}  {left}, {right}"))?;
        writeln!(self.text, "{end}:")
    }

    fn data(&mut self, data: &[Datum]) -> fmt::Result {
        let is_word = |datum: &Datum| matches!(datum, Datum::Word(_) | Datum::Address(..));
        for row in
            data.chunk_by(|first, second| is_word(first) && is_word(second)).flat_map(|run| run.chunks(6))
        {
            match &row[0] {
                Datum::Label(label) => writeln!(self.text, "{}:", self.labels.name(*label))?,
                Datum::Align(bytes) => self.line(format_args!(".align  {}", bytes.trailing_zeros()))?,
                Datum::Zeros(count) => self.line(format_args!(".space  {count}"))?,
                Datum::Bytes(bytes) => bytes.chunks(64).try_for_each(|part| self.bytes(part))?,
                Datum::Word(_) | Datum::Address(..) => self.words(row)?,
            }
        }
        Ok(())
    }

    fn words(&mut self, row: &[Datum]) -> fmt::Result {
        let mut separator = "        .word   ";
        for datum in row {
            self.text.push_str(std::mem::replace(&mut separator, ", "));
            match datum {
                Datum::Word(value) => write!(self.text, "{value}")?,
                Datum::Address(label, 0) => write!(self.text, "{}", self.labels.name(*label))?,
                Datum::Address(label, offset) => write!(self.text, "{}{offset:+}", self.labels.name(*label))?,
                _ => {}
            }
        }
        self.text.write_char('\n')
    }

    /// SPIM reads few escapes rightly, and MARS warns of a byte above 127 unless it is written negative.
    fn bytes(&mut self, bytes: &[u8]) -> fmt::Result {
        if bytes.iter().all(|&byte| matches!(byte, b' '..=b'~' | b'\n') && byte != b'\\') {
            return self.line(format_args!(".ascii  {:?}", String::from_utf8_lossy(bytes)));
        }
        bytes.chunks(16).try_for_each(|row| {
            let numbers: Vec<String> = row.iter().map(|&byte| (byte as i8).to_string()).collect();
            self.line(format_args!(".byte   {}", numbers.join(", ")))
        })
    }
}
