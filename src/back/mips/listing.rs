//! Assembly text that both SPIM and MARS run, with the source as comments.
//!
//! The two differ from the real machine and from each other, so a few instructions are written as several.

use std::fmt::{self, Write};

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::Compiled;
use super::assembly::{Datum, Labels, Line};
use super::isa::{Effect, Field, Instruction, Label, Mark, Op, Operand, Register, fits_signed};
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

/// Gives a line of a file as a brief listing quotes it.
pub(crate) type BriefLine<'a> = &'a dyn Fn(&SourceFile, u32) -> Option<String>;

/// A label or an instruction, as it stands in the text.
pub(crate) struct ListingLine {
    pub text: String,
    /// The name in the IR of the function that it belongs to.
    pub function: &'static str,
    /// `None` for a label, and for the few instructions that call `main`.
    pub location: Option<Location>,
}

pub(super) fn program(compiled: &Compiled, sources: &SourceMap) -> String {
    Listing::new(compiled, &numbered_lines(compiled, sources)).written(|listing| {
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

/// The functions with these names in the IR. With `brief`, that gives the text of the user's lines.
pub(super) fn excerpt(
    compiled: &Compiled,
    is_shown: &dyn Fn(&str) -> bool,
    sources: &SourceMap,
    brief: Option<BriefLine>,
) -> String {
    let (numbered, files) = (numbered_lines(compiled, sources), source_files(compiled, sources));
    let quote = |file: FileId, line| match brief {
        Some(brief) => brief((*files.get(file)?).filter(|file| !file.is_library())?, line),
        None => numbered(file, line),
    };
    let mut listing = Listing { is_brief: brief.is_some(), ..Listing::new(compiled, &quote) };
    let mut shown = functions(compiled).filter(|function| is_shown(function.0));
    listing.written(|listing| shown.try_for_each(|(_, lines)| listing.code(lines))).trim_start().to_owned()
}

fn source_files<'a>(compiled: &Compiled, sources: &'a SourceMap) -> IndexVec<FileId, Option<&'a SourceFile>> {
    compiled.files.iter().map(|file| sources.file_named(&file.name)).collect()
}

fn numbered_lines<'a>(
    compiled: &Compiled,
    sources: &'a SourceMap,
) -> impl Fn(FileId, u32) -> Option<String> + use<'a> {
    let files = source_files(compiled, sources);
    move |file, line| {
        let file = (*files.get(file)?)?;
        let text = file.line(line)?.trim_start();
        let text = &text[..text.floor_char_boundary(400)];
        Some(if file.is_library() {
            format!("{}:{line}: {text}", file.name)
        } else {
            format!("{line}: {text}")
        })
    }
}

pub(super) fn lines(compiled: &Compiled) -> Vec<ListingLine> {
    let (mut listing, mut all) = (Listing::new(compiled, &|_, _| None), Vec::new());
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
    spelled(instruction, Register::name, operand_text(instruction.operand, labels))
}

/// The same with other names for its registers and its operand.
pub(super) fn spelled<'a>(
    instruction: &Instruction,
    name: impl Fn(Register) -> &'a str,
    operand: impl fmt::Display,
) -> impl fmt::Display {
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
                fmt::Display::fmt(&operand, f)?;
            }
            match register {
                Some(Register::ZERO)
                    if *field == Field::Memory && matches!(instruction.operand, Operand::Label(..)) => {}
                Some(base) if *field == Field::Memory => write!(f, "({})", name(base))?,
                Some(register) => f.write_str(name(register))?,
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

pub(super) fn operand_text(operand: Operand, labels: &Labels) -> impl fmt::Display {
    fmt::from_fn(move |f| match operand {
        Operand::Number(value) => fmt::Display::fmt(&value, f),
        Operand::Label(label, 0) => fmt::Display::fmt(&labels.name(label), f),
        // Without the spaces, MARS reads `e+4` at the end of a label as an exponent.
        Operand::Label(label, offset) => write!(f, "{} + {offset}", labels.name(label)),
        Operand::Frame(..) | Operand::Call(_) => write!(f, "{operand:?}"),
    })
}

/// The text so far.
struct Listing<'a> {
    text: String,
    labels: &'a Labels,
    meanings: &'a FxHashMap<Label, String>,
    /// The comment for a line of a file, if it gets one.
    quote: &'a dyn Fn(FileId, u32) -> Option<String>,
    /// Leaves out the labels that only a panic needs.
    is_brief: bool,
    /// The function that is being written, and how many comparisons have needed a label in it.
    function: Option<(Label, u32)>,
}

impl<'a> Listing<'a> {
    fn new(compiled: &'a Compiled, quote: &'a dyn Fn(FileId, u32) -> Option<String>) -> Listing<'a> {
        let Compiled { labels, meanings, .. } = compiled;
        Listing { text: String::new(), labels, meanings, quote, is_brief: false, function: None }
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
                    (shown, self.function) = (None, Some((*label, 0)));
                }
                Line::Label(label, _) => writeln!(self.text, "{}:", self.labels.name(*label))?,
                Line::Instruction(instruction) => {
                    let Location { file, line, .. } = instruction.location;
                    if shown != Some((file, line))
                        && let Some(quoted) = (self.quote)(file, line)
                    {
                        self.comment("        ", quoted.trim_end());
                        shown = Some((file, line));
                    }
                    self.portable(*instruction)?;
                }
            }
        }
        Ok(())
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
        if let (Mark::Site(label), false) = (instruction.mark, self.is_brief) {
            writeln!(self.text, "{}:", self.labels.name(label))?;
        }
        let text = instruction_text(&instruction, self.labels);
        match if let Operand::Label(label, _) = operand { self.meanings.get(&label) } else { None } {
            Some(meaning) => self.comment(&format!("        {:30}  ", text.to_string()), meaning),
            None => self.line(text)?,
        }
        // SPIM has no guard page: when its stack is full it stops with status 0.
        if result == Register::SP && matches!(operand, Operand::Number(..0)) {
            self.line(format_args!("tlt     $sp, {}", Register::K1))?;
        }
        Ok(())
    }

    /// MARS has no `c.olt`, and SPIM's `c.lt` faults on a NaN. Only a NaN is unequal to itself.
    fn ordered_comparison(&mut self, op: Op, left: Register, right: Register) -> fmt::Result {
        let (relation, size) = op.mnemonic()["c.o".len()..].split_at(2);
        let (function, count) = self.function.as_mut().expect("an instruction stands in a function");
        *count += 1;
        let end = format!("{}.compared.{count}", self.labels.name(*function));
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
