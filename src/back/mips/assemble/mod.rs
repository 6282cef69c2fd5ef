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

use self::preprocess::Preprocessor;
use self::statement::Assembler;
use super::assembly::{Assembly, Labels};
use super::link::{self, LinkError, Options, TEXT_START};
use super::{AssemblyInput, Dialect, Executable, Handwritten, runtime};
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::{SourceFile, Span};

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

pub(super) fn program(input: AssemblyInput) -> Result<Executable> {
    let AssemblyInput { file, dialect, include, warnings } = input;
    let mut sources = vec![file];
    let mut include_and_keep =
        |from: &str, path: &str| include(from, path).inspect(|&file| sources.push(file));
    let mut preprocessor = Preprocessor::new(dialect, &mut include_and_keep);
    let mut assembler = Assembler::new(Labels::default(), dialect, warnings);
    preprocessor.file(file, &mut |tokens| assembler.statement(tokens))?;
    let (files, entry) = (preprocessor.files, assembler.entry());
    let (assembly, symbols) = assembler.finish();
    symbols.check_uses()?;
    let options = Options { has_delay_slots: false, uses_global_pointer: false };
    let image =
        link::link(&[&assembly], &symbols.labels, options).map_err(|error| at_line(error, &sources))?;
    let mut labels: Vec<_> =
        symbols.defined().filter_map(|(label, name)| Some((image.address_of(label)?, name))).collect();
    labels.sort_by_key(|&(address, _)| address);
    let entry = entry.and_then(|label| image.address_of(label)).unwrap_or(TEXT_START);
    Ok(Executable::new(image, entry, files, Some(Handwritten { dialect, labels })))
}

/// `sources` are in the order in which they were read.
fn at_line(error: LinkError, sources: &[&SourceFile]) -> Diagnostic {
    let diagnostic = Diagnostic::uncoded(error.message);
    let Some(location) = error.location else { return diagnostic };
    let file = sources[location.file.index()];
    let mut lengths = file.text.split('\n').map(|line| line.len() as u32);
    let before: u32 = lengths.by_ref().take(location.line as usize - 1).map(|length| length + 1).sum();
    let start = file.start + before;
    diagnostic.primary(Span::new(start, start + lengths.next().unwrap_or(0)), "here")
}

/// For text that is a part of rnr, as the runtime's is. A mistake in it is a fault.
pub(super) fn own(sources: &[&str], labels: &mut Labels) -> Assembly {
    let (warnings, mut no_files) = (Diagnostics::default(), |_: &str, _: &str| Err(String::new()));
    let mut preprocessor = Preprocessor::new(Dialect::Either, &mut no_files);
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
