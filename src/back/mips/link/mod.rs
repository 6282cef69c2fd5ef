//! The linker. From an `Assembly` to machine words: gives every label an address, and encodes.

mod delay_slots;
mod elf;
mod expand;

use index_vec::{IndexVec, index_vec};

pub(super) use self::elf::write_elf;
use super::assembly::{Assembly, Datum, Labels, Line};
use super::isa::{Instruction, Label, Mark, Op, Operand, encode};
use crate::base::symbol::Symbol;
use crate::ir::Location;

/// The layout of SPIM and MARS, but for the stack, which lies right below the data.
pub(super) const TEXT_START: u32 = 0x0040_0000;
pub(super) const STACK_START: u32 = 0x0c00_0000;
pub(super) const STACK_END: u32 = 0x1000_0000;
pub(super) const DATA_START: u32 = 0x1001_0000;
/// The start-up code gives `$gp` this value, so that one instruction reaches the first 64 KiB of data.
const GLOBAL_POINTER: u32 = DATA_START + 0x8000;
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
    /// The name and the address of each function.
    pub functions: Vec<(Symbol, u32)>,
    pub exception_handler: Option<u32>,
    addresses: Addresses,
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
    let data_size = place_data(data.clone(), &mut addresses)?;
    let mut lines = Vec::with_capacity(parts.iter().map(|part| part.text.len() * 9 / 8).sum());
    parts
        .iter()
        .for_each(|part| expand::expand(&part.text, &addresses, options.uses_global_pointer, &mut lines));
    if options.has_delay_slots {
        lines = delay_slots::fill(&lines, labels.count());
    }
    let (instructions, functions) = place_text(&lines, &mut addresses, options.has_delay_slots);
    let resolver = Resolver { addresses: &addresses, labels };
    let words = (TEXT_START..)
        .step_by(4)
        .zip(&instructions)
        .map(|(address, instruction)| resolver.word(instruction, address));
    Ok(Image {
        words: words.collect::<Result<_, _>>()?,
        locations: instructions.iter().map(|instruction| instruction.location).collect(),
        data: resolver.data(data)?,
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

fn end_of(datum: &Datum, offset: u32) -> u32 {
    match datum {
        Datum::Label(_) => offset,
        Datum::Align(bytes) => offset.next_multiple_of(*bytes),
        Datum::Bytes(bytes) => offset.saturating_add(bytes.len() as u32),
        Datum::Zeros(count) => offset.saturating_add(*count),
        Datum::Word(_) | Datum::Address(..) => offset + 4,
    }
}

fn place_data<'a>(
    mut data: impl Iterator<Item = &'a Datum>,
    addresses: &mut Addresses,
) -> Result<u32, LinkError> {
    data.try_fold(0, |offset, datum| {
        if let Datum::Label(label) = datum {
            addresses[*label] = Some(DATA_START + offset);
        }
        Some(end_of(datum, offset))
            .filter(|&end| end <= MAX_DATA_BYTES)
            .ok_or_else(|| LinkError { message: too_much_data(), location: None })
    })
}

fn place_text<'a>(
    lines: &'a [Line],
    addresses: &mut Addresses,
    has_delay_slots: bool,
) -> (Vec<&'a Instruction>, Vec<(Symbol, u32)>) {
    let (mut instructions, mut functions) = (Vec::<&Instruction>::with_capacity(lines.len()), Vec::new());
    for line in lines {
        let address = TEXT_START + 4 * instructions.len() as u32;
        match line {
            Line::Function(label, name) => {
                addresses[*label] = Some(address);
                functions.push((*name, address));
            }
            Line::Label(label, _) => addresses[*label] = Some(address),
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
    (instructions, functions)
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
        encode(instruction, value, address).ok_or_else(too_far)
    }

    fn data<'a>(&self, data: impl Iterator<Item = &'a Datum>) -> Result<Vec<u8>, LinkError> {
        let (mut bytes, mut offset) = (Vec::new(), 0);
        for datum in data {
            let contents: &[u8] = match datum {
                Datum::Bytes(contents) => contents,
                Datum::Word(value) => &value.to_le_bytes(),
                Datum::Address(label, extra) => &self.address(*label, *extra, None)?.to_le_bytes(),
                Datum::Label(_) | Datum::Align(_) | Datum::Zeros(_) => &[],
            };
            if !contents.is_empty() {
                bytes.resize(offset as usize, 0);
                bytes.extend(contents);
            }
            offset = end_of(datum, offset);
        }
        Ok(bytes)
    }
}
