//! The IR as text, as JSON and as a Graphviz drawing.
//!
//! Both stored formats go by way of a `Listing`, in which everything is known by its name:
//!
//! ```text
//! Program ─ list ─┬─ write ─ text ─ parse ─┬─ resolve ─ Program
//!                 └──────── JSON ──────────┘
//! ```

mod excerpt;
mod graphviz;
mod json;
mod lexer;
mod list;
mod listing;
mod literal;
mod names;
mod parse;
mod resolve;
mod show;
mod write;

pub(crate) use excerpt::Excerpt;
pub(crate) use literal::spell;
pub(crate) use names::{LocalNames, Namespace};
pub(crate) use show::{FunctionText, Printer};

use super::{Function, Program};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::SourceFile;
use crate::base::target::Target;

/// The version of both formats. Input that states none is read as version 1.
const VERSION: u64 = 1;

/// Neither format has a word for the machine, so all that is read or written is for this one.
const TARGET: Target = Target::MIPS;

/// Narrows a dump to some functions. It is then an excerpt, without the globals.
pub(crate) type Only<'a> = Option<&'a dyn Fn(&Function) -> bool>;

/// The user's functions, then the library's. The runtime is left out.
pub(crate) fn print(program: &Program, only: Only) -> String {
    let listing = list::list(program, only, false);
    let functions = write::Writer::new(program).functions(&listing);
    if only.is_some() { functions } else { write::preamble(&listing) + "\n" + &functions }
}

/// Reads and verifies IR text. The runtime functions that it names become declarations.
pub(crate) fn parse(file: &SourceFile) -> Result<Program, Box<Diagnostic>> {
    resolve::resolve(&parse::parse(file)?, file)
}

/// The same content as `print` gives, as JSON.
pub(crate) fn to_json(program: &Program, only: Only) -> String {
    json::write(&list::list(program, only, false))
}

/// Reads and verifies the JSON form, as `parse` does the text.
pub(crate) fn from_json(file: &SourceFile) -> Result<Program, Box<Diagnostic>> {
    resolve::resolve(&json::read(file)?, file)
}

fn error_at(span: crate::base::source::Span, message: impl Into<String>) -> Box<Diagnostic> {
    Box::new(Diagnostic::uncoded(message).primary(span, "here"))
}

fn check_version(version: u64, span: crate::base::source::Span) -> Result<(), Box<Diagnostic>> {
    if version == VERSION {
        return Ok(());
    }
    Err(error_at(span, format!("this is version {version} of the IR, and this rnr reads version {VERSION}")))
}
