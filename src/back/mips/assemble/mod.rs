//! The assembler, for the dialect of SPIM and MARS. It reads `.s` input, and the runtime's own assembly.

mod data;
mod machine;
mod pseudo;
mod scan;

use std::ops::Range;

use data::DataSection;
use rustc_hash::{FxHashMap, FxHashSet};
use scan::{Argument, Names, Result, Scanner, error};

use super::assembly::{Assembly, Labels, Line};
use super::isa::{Instruction, Label, Op, Operand, Register};
use super::link::{self, DATA_START, Image, Options, TEXT_START};
use super::runtime;
use crate::base::diagnostic::{Diagnostic, closest_name};
use crate::base::source::{SourceFile, Span};
use crate::base::symbol::Symbol;
use crate::ir::{FileId, Location};

/// The text of a program ends with an exit of this length, for a `main` that returns or runs past its last
/// line.
pub(super) const EXIT_WORDS: usize = 2;
const EXCEPTION_VECTOR: u32 = 0x8000_0180;

/// Also gives the address at which a run starts.
pub(super) fn program(file: &SourceFile) -> std::result::Result<(Image, u32), Box<Diagnostic>> {
    let span =
        |range: Range<usize>| Span::new(file.start + range.start as u32, file.start + range.end as u32);
    let mut labels = Labels::default();
    let mut assembler = Assembler::new(&mut labels, FileId::new(0));
    let read = assembler.read(&file.text).and_then(|()| assembler.check_labels(&file.text));
    read.map_err(|error| Diagnostic::uncoded(error.message).primary(span(error.range), "here"))?;
    let assembly = assembler.finish();
    let options = Options { has_delay_slots: false, uses_global_pointer: false };
    let image = link::link(&[&assembly], &labels, options).map_err(|error| {
        let line = error
            .location
            .and_then(|location| lines(&file.text).nth((location.line as usize).checked_sub(1)?));
        line.into_iter().fold(Diagnostic::uncoded(error.message), |diagnostic, line| {
            diagnostic.primary(span(line), "here")
        })
    })?;
    let entry = ["__start", "main"].into_iter().find_map(|name| image.address_of(labels.find(name)?));
    Ok((image, entry.unwrap_or(TEXT_START)))
}

/// For text that is a part of rnr, as the runtime's is. A mistake in it is a fault.
pub(super) fn own(sources: &[&str], labels: &mut Labels) -> Assembly {
    let mut assembler = Assembler::new(labels, runtime::LOCATION.file);
    for source in sources {
        assembler
            .read(source)
            .unwrap_or_else(|error| panic!("in rnr's own `{}`: {}", &source[error.range], error.message));
    }
    assembler.finish()
}

fn lines(text: &str) -> impl Iterator<Item = Range<usize>> {
    text.split('\n').scan(0, |start, line| {
        let range = *start..*start + line.len();
        *start = range.end + 1;
        Some(range)
    })
}

/// Where the next statement goes.
#[derive(Clone, Copy, PartialEq)]
enum Section {
    Text,
    Kernel,
    Data,
}

/// The program so far, and the labels that it has defined.
struct Assembler<'a> {
    names: Names<'a>,
    defined: FxHashSet<Label>,
    section: Section,
    text: Vec<Line>,
    kernel: Vec<Line>,
    data: DataSection,
    exception_handler: Option<Label>,
    location: Location,
}

impl<'a> Assembler<'a> {
    fn new(labels: &'a mut Labels, file: FileId) -> Assembler<'a> {
        Assembler {
            names: Names { labels, constants: FxHashMap::default(), uses: Vec::new() },
            defined: FxHashSet::default(),
            section: Section::Text,
            text: Vec::new(),
            kernel: Vec::new(),
            data: DataSection::default(),
            exception_handler: None,
            location: Location { file, line: 0, column: 1 },
        }
    }

    fn read(&mut self, text: &'a str) -> Result<()> {
        let mut open_list = None;
        for (line, range) in (1..).zip(lines(text)) {
            self.location.line = line;
            let mut scanner = Scanner::new(text, range.clone());
            while let Some(first) = scanner.peek() {
                self.location.column = (scanner.at - range.start + 1) as u32;
                match open_list {
                    // A list of data may go on over several lines.
                    Some(directive) if matches!(first, '0'..='9' | '-' | '\'' | '"') => {
                        self.data_list(directive, &mut scanner)?
                    }
                    _ => open_list = self.statement(&mut scanner)?,
                }
                scanner.eat(';');
            }
        }
        Ok(())
    }

    /// statement = name ":" | name "=" argument | directive argument* | mnemonic argument*
    ///
    /// Gives the directive, if it started a list of data.
    fn statement(&mut self, scanner: &mut Scanner<'a>) -> Result<Option<&'a str>> {
        let (name, range) = scanner.word();
        if name.is_empty() {
            return scanner.unexpected("a label, an instruction or a directive");
        }
        if scanner.eat(':') {
            self.define(name, &range)?;
        } else if scanner.eat('=') {
            self.constant(name, scanner)?;
        } else if DataSection::knows(name) && self.section == Section::Data {
            return self.data_list(name, scanner).map(|()| Some(name));
        } else if name.starts_with('.') {
            self.directive(name, &range, scanner)?;
        } else {
            self.instruction(name, &range, scanner)?;
        }
        Ok(None)
    }

    fn lines(&mut self) -> &mut Vec<Line> {
        if self.section == Section::Kernel { &mut self.kernel } else { &mut self.text }
    }

    fn define(&mut self, name: &str, range: &Range<usize>) -> Result<()> {
        let label = self.names.labels.named(name);
        if !self.defined.insert(label) {
            return error(format!("the label `{name}` is defined twice"), range);
        }
        match self.section {
            Section::Data => self.data.waiting.push(label),
            _ if name.contains('.') => self.lines().push(Line::plain_label(label)),
            _ => self.lines().push(Line::Function(label, Symbol::new(name))),
        }
        Ok(())
    }

    fn constant(&mut self, name: &'a str, scanner: &mut Scanner<'a>) -> Result<()> {
        let (value, _) = scanner.argument(&mut self.names)?;
        self.names.constants.insert(name, value);
        Ok(())
    }

    fn next_argument(&mut self, scanner: &mut Scanner<'a>) -> Result<Option<(Argument, Range<usize>)>> {
        scanner.eat(',');
        scanner.peek().filter(|&next| next != ';').map(|_| scanner.argument(&mut self.names)).transpose()
    }

    fn instruction(&mut self, mnemonic: &str, range: &Range<usize>, scanner: &mut Scanner<'a>) -> Result<()> {
        let (mut arguments, mut whole) = (Vec::new(), range.clone());
        while let Some((argument, range)) = self.next_argument(scanner)? {
            arguments.push(argument);
            whole.end = range.end;
        }
        let (location, mnemonic) = (self.location, mnemonic.to_ascii_lowercase());
        match pseudo::expand(&mnemonic, &arguments, location, &mut |real| {
            self.lines().push(Line::Instruction(real))
        }) {
            Some(()) if self.section == Section::Data => {
                error("this instruction is in the data section; put `.text` before it", &whole)
            }
            Some(()) => Ok(()),
            None => error(pseudo::complaint(&mnemonic), &whole),
        }
    }

    /// list = (argument (":" count)?)*
    fn data_list(&mut self, directive: &str, scanner: &mut Scanner<'a>) -> Result<()> {
        while let Some((argument, range)) = self.next_argument(scanner)? {
            let count = match scanner.eat(':').then(|| scanner.argument(&mut self.names)).transpose()? {
                None => 1,
                Some((Argument::Value(Operand::Number(count @ 1..)), _)) => count as u32,
                Some((_, range)) => return error("expected how many times to repeat the value", &range),
            };
            self.data.add(directive, &argument, count, &range)?;
        }
        Ok(())
    }

    fn directive(&mut self, name: &str, range: &Range<usize>, scanner: &mut Scanner<'a>) -> Result<()> {
        match name {
            ".text" => self.start_section(Section::Text, TEXT_START, scanner),
            ".data" | ".rdata" | ".sdata" | ".kdata" => {
                self.start_section(Section::Data, DATA_START, scanner)
            }
            ".ktext" => self.start_section(Section::Kernel, EXCEPTION_VECTOR, scanner),
            ".eqv" => {
                let (name, _) = scanner.word();
                scanner.eat(',');
                self.constant(name, scanner)
            }
            // There is only one file, instructions are always aligned, and nothing has a delay slot.
            ".globl" | ".global" | ".ent" | ".end" | ".set" | ".align" => {
                while !scanner.word().0.is_empty() || scanner.eat(',') {}
                Ok(())
            }
            _ if DataSection::knows(name) => {
                error(format!("`{name}` is in the text section; put `.data` before it"), range)
            }
            _ => error(format!("rnr does not know the directive `{name}`"), range),
        }
    }

    fn start_section(&mut self, section: Section, start: u32, scanner: &mut Scanner<'a>) -> Result<()> {
        (self.section, self.data.is_packed) = (section, false);
        match self.next_argument(scanner)? {
            None => {}
            Some((Argument::Value(Operand::Number(address)), _)) if address as u32 == start => {}
            Some((_, range)) => {
                return error(format!("rnr puts this section at {start:#010x}, and nowhere else"), &range);
            }
        }
        if section == Section::Kernel && self.exception_handler.is_none() {
            let label = self.names.labels.named("exception handler");
            self.exception_handler = Some(label);
            self.kernel.push(Line::plain_label(label));
        }
        Ok(())
    }

    fn check_labels(&self, text: &str) -> Result<()> {
        let Some((_, range)) = self.names.uses.iter().find(|entry| !self.defined.contains(&entry.0)) else {
            return Ok(());
        };
        let mut known: Vec<String> =
            self.defined.iter().map(|&label| self.names.labels.name(label).to_string()).collect();
        known.sort_unstable();
        let name = &text[range.clone()];
        let hint =
            closest_name(name, known.iter().map(String::as_str)).map(|close| format!("; there is `{close}`"));
        error(format!("the label `{name}` is not defined{}", hint.unwrap_or_default()), range)
    }

    fn finish(mut self) -> Assembly {
        let exit =
            Instruction::unary(Op::Li, Register::V0, Register::ZERO, Operand::Number(10), runtime::LOCATION);
        let exit: [Line; EXIT_WORDS] =
            [exit, Instruction::bare(Op::Syscall, Operand::NONE, runtime::LOCATION)].map(Line::Instruction);
        if self.exception_handler.is_some() {
            self.text.extend(exit.into_iter().chain(self.kernel));
        }
        self.text.extend(exit);
        Assembly { text: self.text, data: self.data.finish(), exception_handler: self.exception_handler }
    }
}
