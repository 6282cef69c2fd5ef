//! The linker. From an `Assembly` to machine words: gives every label an address, and encodes.

mod delay_slots;
mod elf;
mod expand;

use std::ops::Range;

use index_vec::{IndexVec, index_vec};

pub(super) use self::elf::write_elf;
use super::assembly::{Assembly, Datum, Labels, Line, Segment};
use super::isa::{Instruction, Label, Mark, Op, Operand, encode};
use crate::base::symbol::Symbol;
use crate::ir::Location;

/// The layout of SPIM and MARS, but for the stack, which lies right below the data.
pub(super) const TEXT_START: u32 = 0x0040_0000;
pub(super) const STACK_START: u32 = 0x0c00_0000;
pub(super) const STACK_END: u32 = 0x1000_0000;
pub(super) const DATA_START: u32 = 0x1001_0000;
pub(super) const KERNEL_DATA: Range<u32> = 0x9000_0000..0x9040_0000;
/// The start-up code gives `$gp` this value, so that one instruction reaches the first 64 KiB of data.
const GLOBAL_POINTER: u32 = DATA_START + 0x8000;
/// It fills a gap in the text.
const NO_INSTRUCTION: u32 = u32::MAX;
pub(super) const MAX_DATA_BYTES: u32 = 512 << 20;

/// How the machine that is linked for differs from others.
#[derive(Clone, Copy)]
pub(super) struct Options {
    pub has_delay_slots: bool,
    pub uses_global_pointer: bool,
}

/// A linked program, as it lies in memory at the start.
pub(super) struct Image {
    pub words: Vec<u32>,
    /// Where in the source each word came from.
    pub locations: Vec<Location>,
    /// The start of the data. The rest, up to `data_size`, is zero.
    pub data: Vec<u8>,
    pub data_size: u32,
    /// Data at other addresses, and each run of `.word`s in the text.
    pub placed: Vec<Contents>,
    /// The name and the address of each function.
    pub functions: Vec<(Symbol, u32)>,
    pub exception_handler: Option<u32>,
    addresses: Addresses,
}

/// What a range of addresses holds at the start. After `bytes` it is zero.
pub(super) struct Contents {
    pub start: u32,
    pub end: u32,
    pub bytes: Vec<u8>,
}

/// Why a program cannot be linked, and the line to blame, if any.
pub(super) struct LinkError {
    pub message: String,
    pub location: Option<Location>,
}

/// `None` for a label that is never defined.
type Addresses = IndexVec<Label, Option<u32>>;

impl Image {
    /// `None` for a label that is never defined.
    pub fn address_of(&self, label: Label) -> Option<u32> {
        self.addresses[label]
    }
}

/// The parts share their labels, and are placed one after the other.
pub(super) fn link(parts: &[&Assembly], labels: &Labels, options: Options) -> Result<Image, LinkError> {
    let mut addresses = index_vec![None; labels.count()];
    let data = parts.iter().flat_map(|part| &part.data);
    let data_size = place_data(data.clone(), DATA_START, &mut addresses)? - DATA_START;
    let segments = || parts.iter().flat_map(|part| &part.placed);
    let ends = segments().map(|segment| place_data(&segment.data, segment.start, &mut addresses));
    let ends: Vec<u32> = ends.collect::<Result<_, _>>()?;
    let mut lines = Vec::with_capacity(parts.iter().map(|part| part.text.len() * 9 / 8).sum());
    parts
        .iter()
        .for_each(|part| expand::expand(&part.text, &addresses, options.uses_global_pointer, &mut lines));
    if options.has_delay_slots {
        lines = delay_slots::fill(&lines, labels.count());
    }
    let (instructions, functions) = place_text(&lines, &mut addresses, options.has_delay_slots)?;
    let resolver = Resolver { addresses: &addresses, labels };
    let words = (TEXT_START..)
        .step_by(4)
        .zip(&instructions)
        .map(|(address, instruction)| resolver.word(instruction, address));
    let words: Vec<u32> = words.collect::<Result<_, _>>()?;
    let placed = segments().zip(ends).map(|(&Segment { start, ref data }, end)| {
        Ok(Contents { start, end, bytes: resolver.data(data, start)? })
    });
    Ok(Image {
        placed: placed
            .chain(words_in_text(&instructions, &words).into_iter().map(Ok))
            .collect::<Result<_, _>>()?,
        words,
        locations: instructions.iter().map(|instruction| instruction.location).collect(),
        data: resolver.data(data, DATA_START)?,
        data_size,
        functions,
        exception_handler: parts.iter().find_map(|part| addresses[part.exception_handler?]),
        addresses,
    })
}

/// The message that the assembler and the linker share.
pub(super) fn too_much_data() -> String {
    format!("the program has more than {} MiB of static data, which is rnr's limit", MAX_DATA_BYTES >> 20)
}

fn end_of(datum: &Datum, address: u32) -> u32 {
    match datum {
        Datum::Label(_) => address,
        Datum::Align(bytes) => address.next_multiple_of(*bytes),
        Datum::Bytes(bytes) => address.saturating_add(bytes.len() as u32),
        Datum::Zeros(count) => address.saturating_add(*count),
        Datum::Word(_) | Datum::Address(..) => address + 4,
    }
}

/// Gives the address after the last datum.
fn place_data<'a>(
    data: impl IntoIterator<Item = &'a Datum>,
    start: u32,
    addresses: &mut Addresses,
) -> Result<u32, LinkError> {
    data.into_iter().try_fold(start, |address, datum| {
        if let Datum::Label(label) = datum {
            addresses[*label] = Some(address);
        }
        Some(end_of(datum, address))
            .filter(|&end| end - start <= MAX_DATA_BYTES)
            .ok_or_else(|| LinkError { message: too_much_data(), location: None })
    })
}

fn words_in_text(instructions: &[&Instruction], words: &[u32]) -> Vec<Contents> {
    let mut runs: Vec<Contents> = Vec::new();
    for index in (0..words.len()).filter(|&index| instructions[index].op == Op::Word) {
        let start = TEXT_START + 4 * index as u32;
        let mut run =
            runs.pop_if(|run| run.end == start).unwrap_or(Contents { start, end: start, bytes: Vec::new() });
        run.bytes.extend(words[index].to_le_bytes());
        runs.push(Contents { end: start + 4, ..run });
    }
    runs
}

/// Each instruction in order, and the name and the address of each function.
type PlacedText<'a> = (Vec<&'a Instruction>, Vec<(Symbol, u32)>);

fn place_text<'a>(
    lines: &'a [Line],
    addresses: &mut Addresses,
    has_delay_slots: bool,
) -> Result<PlacedText<'a>, LinkError> {
    let (mut instructions, mut functions) = (Vec::<&Instruction>::with_capacity(lines.len()), Vec::new());
    for line in lines {
        let address = TEXT_START + 4 * instructions.len() as u32;
        match line {
            Line::Function(label, name) => {
                addresses[*label] = Some(address);
                functions.push((*name, address));
            }
            Line::Label(label, _) => addresses[*label] = Some(address),
            Line::Instruction(gap @ Instruction { op: Op::Origin, operand: Operand::Number(end), .. }) => {
                let Some(bytes) = (*end as u32).checked_sub(address) else {
                    let message = format!("the text has already reached {address:#010x}");
                    return Err(LinkError { message, location: Some(gap.location) });
                };
                instructions.extend(std::iter::repeat_n(gap, bytes as usize / 4));
            }
            Line::Instruction(instruction) => {
                // A trap in a delay slot is reported at its branch.
                let is_in_slot =
                    has_delay_slots && instructions.last().is_some_and(|last| last.op.has_delay_slot());
                if let Mark::Site(label) = instruction.mark {
                    addresses[label] = Some(if is_in_slot { address - 4 } else { address });
                }
                instructions.push(instruction);
            }
        }
    }
    Ok((instructions, functions))
}

/// Turns labels into addresses: relocation.
struct Resolver<'a> {
    addresses: &'a Addresses,
    labels: &'a Labels,
}

impl Resolver<'_> {
    fn address(&self, label: Label, offset: i32, location: Option<Location>) -> Result<i32, LinkError> {
        let undefined = || LinkError {
            message: format!("the label `{}` is not defined", self.labels.name(label)),
            location,
        };
        Ok(self.addresses[label].ok_or_else(undefined)?.wrapping_add_signed(offset) as i32)
    }

    fn word(&self, instruction: &Instruction, address: u32) -> Result<u32, LinkError> {
        let location = Some(instruction.location);
        let value = match instruction.operand {
            // What follows a `lui` adds the low half as a signed number.
            Operand::Label(label, offset) if instruction.op == Op::Lui => {
                self.address(label, offset, location)?.wrapping_add(0x8000) >> 16
            }
            Operand::Label(label, offset) => self.address(label, offset, location)?,
            Operand::Number(value) => value,
            Operand::Frame(..) | Operand::Call(_) => unreachable!("emitted code has only numbers and labels"),
        };
        let too_far = || LinkError {
            message: "this cannot reach its label, which is too far away or is no instruction".into(),
            location,
        };
        match instruction.op {
            Op::Word => Ok(value as u32),
            Op::Origin => Ok(NO_INSTRUCTION),
            _ => encode(instruction, value, address).ok_or_else(too_far),
        }
    }

    fn data<'a>(&self, data: impl IntoIterator<Item = &'a Datum>, start: u32) -> Result<Vec<u8>, LinkError> {
        let (mut bytes, mut address) = (Vec::new(), start);
        for datum in data {
            let contents: &[u8] = match datum {
                Datum::Bytes(contents) => contents,
                Datum::Word(value) => &value.to_le_bytes(),
                Datum::Address(label, extra) => &self.address(*label, *extra, None)?.to_le_bytes(),
                Datum::Label(_) | Datum::Align(_) | Datum::Zeros(_) => &[],
            };
            if !contents.is_empty() {
                bytes.resize((address - start) as usize, 0);
                bytes.extend(contents);
            }
            address = end_of(datum, address);
        }
        Ok(bytes)
    }
}
