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
mod finish;
mod generate;
mod isa;
mod link;
mod listing;
mod runtime;
mod select;
mod simulate;
#[cfg(test)]
mod tests;

use std::fmt;

use index_vec::{IndexVec, index_vec};

use self::assembly::{Assembly, Labels};
use self::link::{Image, Options};
pub(crate) use self::listing::ListingLine;
use self::runtime::Platform;
pub(crate) use self::runtime::needed;
use crate::base::diagnostic::Diagnostic;
use crate::base::host::{Host, Limits, Outcome};
use crate::base::source::{SourceFile, SourceMap};
use crate::ir::{File, FileId, FunctionId, Program, Var};

/// A program as MIPS instructions.
pub(crate) struct Compiled {
    labels: Labels,
    assembly: Assembly,
    has_main: bool,
    files: IndexVec<FileId, File>,
    places: IndexVec<FunctionId, Vec<(Var, Place)>>,
}

/// Where a variable, or one half of a 64-bit one, is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
}

/// How a simulated run ended, and how many instructions it took.
pub(crate) struct Report {
    pub outcome: Outcome,
    pub instructions: u64,
}

/// Takes a verified program in either form of the IR, linked with the runtime functions that [`needed`]
/// names.
pub(crate) fn compile(program: &Program) -> Compiled {
    assert_eq!(program.target.pointer_bits, 32, "MIPS32 has addresses of 32 bits");
    generate::generate(program)
}

/// Reads assembly text: what [`Compiled::text`] wrote, or a program written for SPIM or MARS.
pub(crate) fn assemble(file: &SourceFile) -> Result<Executable, Box<Diagnostic>> {
    let (image, entry) = assemble::program(file)?;
    Ok(Executable { image, entry, files: index_vec![File { name: file.name.clone(), is_library: false }] })
}

impl Compiled {
    /// The whole program for SPIM and MARS, with lines of `sources` as comments.
    pub fn text(&self, sources: &SourceMap) -> String {
        listing::program(self, sources)
    }

    /// The part of that text for the function with this name in the IR.
    pub fn function_text(&self, name: &str, sources: &SourceMap) -> Option<String> {
        listing::function(self, name, sources)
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
        Ok(Executable { image, entry, files: self.files.clone() })
    }

    fn link(&self, platform: Platform) -> Result<(Image, u32), Box<Diagnostic>> {
        if !self.has_main {
            return Err(Diagnostic::uncoded("there is no function `main`").into());
        }
        let mut labels = self.labels.clone();
        let (runtime, start) = (
            assemble::own(&platform.sources().each_ref().map(|part| &**part), &mut labels),
            labels.named("sys_start"),
        );
        let options = Options { has_delay_slots: platform == Platform::Linux, uses_global_pointer: true };
        let image = link::link(&[&runtime, &self.assembly], &labels, options)
            .map_err(|error| Diagnostic::uncoded(error.message))?;
        let entry = image.address_of(start).expect("the runtime has a start");
        Ok((image, entry))
    }
}

impl Executable {
    /// Runs it on the simulator.
    pub fn run(&self, host: &mut dyn Host, limits: Limits) -> Report {
        simulate::run(self, host, limits)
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
