//! The assembler, for the language of SPIM and MARS. It reads `.s` input, and the runtime's own assembly.
//!
//! ```text
//! line ─ token ─ preprocess ─ statement ─┬─ pseudo ─ machine ─ instructions
//!                                        └─ data
//! ```

mod argument;
mod data;
mod machine;
mod preprocess;
mod pseudo;
mod statement;
mod symbols;
mod token;

use index_vec::IndexVec;

use self::preprocess::Preprocessor;
use self::statement::Assembler;
use self::symbols::Symbols;
use super::assembly::{Assembly, Labels, Line};
use super::isa::{Instruction, Label, Op, Operand};
use super::link::{self, LinkError, Options, TEXT_START};
use super::runtime::Platform;
use super::{AssemblyInput, Compiled, Dialect, Executable, Handwritten, runtime};
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::{SourceFile, Span};
use crate::ir::{self, File, FileId};

/// The text of a program ends with an exit of this length, for a `main` that returns or runs past its last
/// line.
pub(super) const EXIT_WORDS: usize = 2;

type Result<T> = std::result::Result<T, Box<Diagnostic>>;

fn error<T>(message: impl Into<String>, span: Span) -> Result<T> {
    Err(Diagnostic::uncoded(message).primary(span, "here").into())
}

/// For a mistake with which MARS goes on.
fn warning(message: String, span: Span) -> Diagnostic {
    Diagnostic::warning("assembly", message).primary(span, "here")
}

/// A text that has been read, and is yet to be linked.
struct Object<'a> {
    assembly: Assembly,
    symbols: Symbols,
    entry: Option<Label>,
    dialect: Dialect,
    files: IndexVec<FileId, File>,
    sources: Vec<&'a SourceFile>,
}

pub(super) fn program(input: AssemblyInput) -> Result<Executable> {
    let object = Object::read(input, Labels::default(), IndexVec::new())?;
    object.link(&[])
}

/// The text's labels are its own. One that it does not define may be a function of the runtime.
pub(super) fn with_runtime(file: &SourceFile, mut compiled: Compiled) -> Result<Executable> {
    let (runtime, start) = Platform::Simulator.assemble(&mut compiled.labels);
    compiled.labels.forget_names();
    let input = AssemblyInput {
        file,
        dialect: Dialect::Either,
        include: &mut no_files,
        warnings: &Diagnostics::default(),
    };
    let mut object = Object::read(input, compiled.labels, compiled.files)?;
    let main =
        object.symbols.labels.find("main").ok_or_else(|| Diagnostic::uncoded("there is no label `main`"))?;
    for line in std::mem::take(&mut compiled.assembly.text) {
        compiled.assembly.text.push(line);
        let Line::Function(_, name) = line else { continue };
        if name.as_str() == "main" {
            let jump = Instruction::bare(Op::J, Operand::Label(main, 0), runtime::LOCATION);
            compiled.assembly.text.push(Line::Instruction(jump));
        } else if ir::runtime::find(name.as_str()).is_some() {
            let label = object.symbols.labels.find(name.as_str());
            let wanted = label.filter(|&label| object.symbols.define_if_new(label));
            compiled.assembly.text.extend(wanted.map(Line::plain_label));
        }
    }
    Object { entry: Some(start), ..object }.link(&[&compiled.assembly, &runtime])
}

/// An [`Include`](super::Include) for a text that must stand alone.
pub(super) fn no_files<'a>(_: &str, _: &str) -> std::result::Result<&'a SourceFile, String> {
    Err("only one file is read here".into())
}

impl<'a> Object<'a> {
    /// Its labels and its files are numbered after the given ones.
    fn read(
        input: AssemblyInput<'_, 'a>,
        labels: Labels,
        files: IndexVec<FileId, File>,
    ) -> Result<Object<'a>> {
        let AssemblyInput { file, dialect, include, warnings } = input;
        let mut sources = vec![file];
        let mut include_and_keep =
            |from: &str, path: &str| include(from, path).inspect(|&file| sources.push(file));
        let mut preprocessor = Preprocessor::new(dialect, &mut include_and_keep);
        preprocessor.files = files;
        let mut assembler = Assembler::new(labels, dialect, warnings);
        preprocessor.file(file, &mut |tokens| assembler.statement(tokens))?;
        let (files, entry) = (preprocessor.files, assembler.entry());
        let (assembly, symbols) = assembler.finish();
        Ok(Object { assembly, symbols, entry, dialect, files, sources })
    }

    fn link(self, others: &[&Assembly]) -> Result<Executable> {
        self.symbols.check_uses()?;
        let (parts, options) = (
            [&[&self.assembly], others].concat(),
            Options { has_delay_slots: false, uses_global_pointer: false },
        );
        let image = link::link(&parts, &self.symbols.labels, options).map_err(|error| self.at_line(error))?;
        let mut labels: Vec<_> = self
            .symbols
            .defined()
            .filter_map(|(label, name)| Some((image.address_of(label)?, name)))
            .collect();
        labels.sort_by_key(|&(address, _)| address);
        let entry = self.entry.and_then(|label| image.address_of(label)).unwrap_or(TEXT_START);
        Ok(Executable::new(image, entry, self.files, Some(Handwritten { dialect: self.dialect, labels })))
    }

    fn at_line(&self, error: LinkError) -> Diagnostic {
        let span = error.location.and_then(|location| {
            let name = &self.files.get(location.file)?.name;
            self.sources.iter().find(|file| file.name == *name)?.span_of_line(location.line)
        });
        span.into_iter().fold(Diagnostic::uncoded(error.message), |error, span| error.primary(span, "here"))
    }
}

/// For text that is a part of rnr, as the runtime's is. A mistake in it is a fault.
pub(super) fn own(sources: &[&str], labels: &mut Labels) -> Assembly {
    let (warnings, mut include) = (Diagnostics::default(), no_files);
    let mut preprocessor = Preprocessor::new(Dialect::Either, &mut include);
    let mut assembler = Assembler::new(std::mem::take(labels), Dialect::Either, &warnings);
    for source in sources {
        preprocessor
            .text(source, 0, runtime::LOCATION.file, &mut |tokens| assembler.statement(tokens))
            .unwrap_or_else(|error| panic!("in rnr's own assembly: {}", error.message));
    }
    let (assembly, symbols) = assembler.finish();
    *labels = symbols.labels;
    assembly
}
