//! The MIPS back end.
//!
//! ```text
//! IR ─ select ─ allocate ─ finish ─┬─ listing ─ text for SPIM and MARS
//!                                  ├─ link ─ an ELF file for Linux
//!           text ─ assemble ───────┴─ link ─ simulate
//! ```
//!
//! `generate` takes each function through the first three, after `back::induction` has prepared it.
//! They work on a `Code`, and give an `Assembly`. `isa` describes the machine to all, and `runtime` holds the
//! little that is written in assembly.

mod allocate;
mod assemble;
mod assembly;
mod code;
mod convention;
mod data;
mod dialect;
mod finish;
mod generate;
mod isa;
mod link;
mod listing;
mod naming;
mod runtime;
mod select;
mod simulate;
mod steps;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;
use std::fmt;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use self::assembly::{Assembly, Labels};
use self::convention::Convention;
pub(crate) use self::dialect::Dialect;
use self::isa::Label;
use self::link::{DATA_START, Image, Options, TEXT_START};
pub(crate) use self::listing::{BriefLine, ListingLine};
use self::runtime::Platform;
pub(crate) use self::runtime::needed;
pub(crate) use self::simulate::{Cell, Machine, Transfer, Value};
pub(crate) use self::steps::Steps;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::host::{Host, Limits, Outcome};
use crate::base::source::{SourceFile, SourceMap};
use crate::ir::{File, FileId, Function, FunctionId, Location, Program, Var};

/// How the code is to be made.
#[derive(Clone, Copy)]
pub(crate) struct Style<'a> {
    pub convention: Convention,
    /// The user's functions keep their values in no more registers of each kind than this.
    pub registers: Option<usize>,
    /// Picks the functions whose `Steps` are kept.
    pub watches: Option<&'a dyn Fn(&Function) -> bool>,
}

impl Style<'_> {
    /// The best code for a program that is optimised, and the textbook's for one that is not.
    pub fn new(is_optimized: bool) -> Self {
        let convention = if is_optimized { Convention::Wide } else { Convention::O32 };
        Style { convention, registers: None, watches: None }
    }
}

/// A program as MIPS instructions.
pub(crate) struct Compiled {
    labels: Labels,
    meanings: FxHashMap<Label, String>,
    assembly: Assembly,
    has_main: bool,
    files: IndexVec<FileId, File>,
    places: IndexVec<FunctionId, Vec<(Var, Place)>>,
    steps: FxHashMap<FunctionId, Steps>,
}

/// Where a variable, or one half of a 64-bit one, is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    /// Its name, such as `$t0`.
    Register(&'static str),
    /// This many bytes above `$sp`.
    Stack(i32),
}

/// Machine words and data, ready for the simulator.
pub(crate) struct Executable {
    image: Image,
    entry: u32,
    files: IndexVec<FileId, File>,
    /// `None` for what comes straight from the compiler.
    handwritten: Option<Handwritten>,
    decoded: OnceCell<Vec<simulate::Step>>,
}

/// What is known of a program that was read as text.
struct Handwritten {
    dialect: Dialect,
    /// In the order of their addresses.
    labels: Vec<(u32, String)>,
}

/// Gives the file that an `.include` asks for, or the reason why not. It is told the name of the file in which
/// the directive stands, and the path there.
pub(crate) type Include<'i, 'a> = &'i mut dyn FnMut(&str, &str) -> Result<&'a SourceFile, String>;

/// What [`assemble`] works on.
pub(crate) struct AssemblyInput<'i, 'a> {
    pub file: &'a SourceFile,
    pub dialect: Dialect,
    pub include: Include<'i, 'a>,
    pub warnings: &'i Diagnostics,
}

/// How a simulated run ended, and how many instructions it took.
pub(crate) struct Report {
    pub outcome: Outcome,
    pub instructions: u64,
}

/// Takes a verified program in either form of the IR, linked with the runtime functions that [`needed`]
/// names.
pub(crate) fn compile(program: &Program, style: Style) -> Compiled {
    assert_eq!(program.target.pointer_bits, 32, "MIPS32 has addresses of 32 bits");
    generate::generate(program, style)
}

/// Reads assembly text: what [`Compiled::text`] wrote, or a program written for SPIM or MARS.
pub(crate) fn assemble(input: AssemblyInput) -> Result<Executable, Box<Diagnostic>> {
    assemble::program(input)
}

/// The same for a file that includes no other, and whose warnings nobody reads.
#[cfg(any(test, fuzzing))]
pub(crate) fn assemble_alone(file: &SourceFile) -> Result<Executable, Box<Diagnostic>> {
    let include = &mut assemble::no_files;
    assemble(AssemblyInput { file, dialect: Dialect::Either, include, warnings: &Diagnostics::default() })
}

/// Joins a whole program in assembly to the runtime of `stand_in`, whose functions it may call by name. Its `main`
/// runs in place of that of `stand_in`.
pub(crate) fn assemble_with_runtime(
    file: &SourceFile,
    stand_in: &Program,
) -> Result<Executable, Box<Diagnostic>> {
    assemble::with_runtime(file, compile(stand_in, Style::new(true)))
}

/// Of the real instructions.
pub(crate) fn mnemonics() -> impl Iterator<Item = &'static str> {
    isa::Op::ALL.iter().filter(|op| op.bits().is_some()).map(|op| op.mnemonic())
}

impl Compiled {
    /// The whole program for SPIM and MARS, with lines of `sources` as comments.
    pub fn text(&self, sources: &SourceMap) -> String {
        listing::program(self, sources)
    }

    /// The part of that text for the functions with these names in the IR. With `brief` it has no line numbers,
    /// no lines of the library, and none of the labels that only a panic needs.
    pub fn excerpt(
        &self,
        is_shown: &dyn Fn(&str) -> bool,
        sources: &SourceMap,
        brief: Option<BriefLine>,
    ) -> String {
        listing::excerpt(self, is_shown, sources, brief)
    }

    /// What the stages made of a function that was watched.
    pub fn steps(&self, function: FunctionId) -> &Steps {
        &self.steps[&function]
    }

    /// The labels and instructions of that text, without its comments, the runtime's assembly and the data.
    pub fn lines(&self) -> Vec<ListingLine> {
        listing::lines(self)
    }

    /// Where a function keeps its variables, in their order. A 64-bit one comes twice, low word first. One
    /// that is a constant, or is folded into the instruction that uses it, is left out.
    pub fn places(&self, function: FunctionId) -> &[(Var, Place)] {
        &self.places[function]
    }

    /// A static executable for little-endian Linux.
    pub fn elf(&self) -> Result<Vec<u8>, Box<Diagnostic>> {
        let (image, entry) = self.link(Platform::Linux)?;
        Ok(link::write_elf(&image, entry))
    }

    /// Links the program for the simulator.
    pub fn executable(&self) -> Result<Executable, Box<Diagnostic>> {
        let (image, entry) = self.link(Platform::Simulator)?;
        Ok(Executable::new(image, entry, self.files.clone(), None))
    }

    fn link(&self, platform: Platform) -> Result<(Image, u32), Box<Diagnostic>> {
        if !self.has_main {
            return Err(Diagnostic::uncoded("there is no function `main`").into());
        }
        let mut labels = self.labels.clone();
        let (runtime, start) = platform.assemble(&mut labels);
        let options = Options { has_delay_slots: platform == Platform::Linux, uses_global_pointer: true };
        let image = link::link(&[&runtime, &self.assembly], &labels, options)
            .map_err(|error| Diagnostic::uncoded(error.message))?;
        let entry = image.address_of(start).expect("the runtime has a start");
        Ok((image, entry))
    }
}

impl Executable {
    fn new(
        image: Image,
        entry: u32,
        files: IndexVec<FileId, File>,
        handwritten: Option<Handwritten>,
    ) -> Self {
        Executable { image, entry, files, handwritten, decoded: OnceCell::new() }
    }

    fn steps(&self) -> &[simulate::Step] {
        self.decoded.get_or_init(|| simulate::decode(&self.image.words))
    }

    /// Runs it on the simulator. A [`Machine`] does so step by step.
    pub fn run(&self, host: &mut dyn Host, limits: Limits) -> Report {
        self.run_with(host, limits, Machine::finish)
    }

    /// Lets `drive` take a machine from the start of the program to its end.
    pub fn run_with<'a>(
        &'a self,
        host: &'a mut dyn Host,
        limits: Limits,
        drive: impl FnOnce(&mut Machine<'a>) -> Outcome,
    ) -> Report {
        match Machine::new(self, host, limits) {
            Ok(mut machine) => Report { outcome: drive(&mut machine), instructions: machine.executed() },
            Err(outcome) => Report { outcome, instructions: 0 },
        }
    }

    /// The name of the file, and the place in it, that the instruction at an address came from.
    pub fn place(&self, address: u32) -> Option<(&str, Location)> {
        let location = *self.image.locations.get(address.checked_sub(TEXT_START)? as usize / 4)?;
        Some((&self.files.get(location.file)?.name, location))
    }

    /// For a program that was read as text: the label that an address of its code or data lies under, and that
    /// label's own address.
    pub fn label_before(&self, address: u32) -> Option<(&str, u32)> {
        let labels = &self.handwritten.as_ref()?.labels;
        let (start, name) = labels[..labels.partition_point(|label| label.0 <= address)].last()?;
        let Image { words, data_size, placed, .. } = &self.image;
        let main_parts =
            [TEXT_START..TEXT_START + 4 * words.len() as u32, DATA_START..DATA_START + data_size];
        let mut parts = main_parts.into_iter().chain(placed.iter().map(|part| part.start..part.end));
        parts.any(|part| part.contains(start) && part.contains(&address)).then_some((name, *start))
    }

    /// Whether it has no instruction of its own.
    pub fn is_empty(&self) -> bool {
        self.image.locations.iter().all(|location| self.files.get(location.file).is_none())
    }

    /// The size of the machine code, with the runtime's.
    pub fn code_bytes(&self) -> usize {
        4 * self.image.words.len()
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Place::Register(name) => f.pad(name),
            Place::Stack(offset) => f.pad(&format!("{offset}($sp)")),
        }
    }
}
