//! Takes one statement after the other, and puts what each makes into the section that is open.

use std::ops::Range;

use super::argument::{Argument, Arguments};
use super::data::{self, DataSection, Item};
use super::symbols::{Symbols, is_like_register};
use super::token::{Kind, Token};
use super::{EXIT_WORDS, Result, error, pseudo, warning};
use crate::back::mips::assembly::{Assembly, Datum, Labels, Line, Segment};
use crate::back::mips::isa::{Instruction, Label, Op, Operand, Register};
use crate::back::mips::link::{DATA_START, KERNEL_DATA, STACK_END, TEXT_START};
use crate::back::mips::{Dialect, runtime};
use crate::base::diagnostic::{Diagnostic, Diagnostics, closest_name};
use crate::base::source::Span;
use crate::base::symbol::Symbol;

const EXCEPTION_VECTOR: u32 = 0x8000_0180;

/// These tell a linker, a debugger or an assembler with delay slots what rnr has no use for.
const IGNORED: [&str; 17] = [
    ".set",
    ".ent",
    ".end",
    ".frame",
    ".mask",
    ".fmask",
    ".file",
    ".loc",
    ".type",
    ".size",
    ".ident",
    ".abicalls",
    ".option",
    ".module",
    ".nan",
    ".previous",
    ".gnu_attribute",
];

/// Where the next statement goes.
#[derive(Clone, Copy, PartialEq)]
enum Section {
    Text,
    KernelText,
    Data,
    KernelData,
}

impl Section {
    fn of_directive(name: &str) -> Option<Section> {
        Some(match name {
            ".text" => Section::Text,
            ".ktext" => Section::KernelText,
            ".data" | ".rdata" | ".sdata" => Section::Data,
            ".kdata" => Section::KernelData,
            _ => return None,
        })
    }

    fn holds_data(self) -> bool {
        matches!(self, Section::Data | Section::KernelData)
    }

    /// Where its directive may put it.
    fn addresses(self) -> Range<u32> {
        match self {
            Section::Text => TEXT_START..0x0080_0000,
            Section::KernelText => 0x8000_0000..KERNEL_DATA.start,
            Section::Data => STACK_END..0x3000_0000,
            Section::KernelData => KERNEL_DATA,
        }
    }
}

/// The program so far.
pub(super) struct Assembler<'w> {
    symbols: Symbols,
    dialect: Dialect,
    warnings: &'w Diagnostics,
    section: Section,
    text: Vec<Line>,
    kernel_text: Vec<Line>,
    data: DataSection,
    kernel_data: DataSection,
    /// What a line holds that has values and no directive.
    open_list: Item,
    /// Each `.extern`, with its size.
    external: Vec<(Label, u32)>,
    is_main_global: bool,
    exception_handler: Option<Label>,
}

impl<'w> Assembler<'w> {
    pub fn new(labels: Labels, dialect: Dialect, warnings: &'w Diagnostics) -> Assembler<'w> {
        Assembler {
            symbols: Symbols::new(labels),
            dialect,
            warnings,
            section: Section::Text,
            text: Vec::new(),
            kernel_text: Vec::new(),
            data: DataSection::new(DATA_START),
            kernel_data: DataSection::new(KERNEL_DATA.start),
            open_list: Item::Word,
            external: Vec::new(),
            is_main_global: false,
            exception_handler: None,
        }
    }

    /// statement = (label ":")* (directive argument* | mnemonic argument* | list)?
    pub fn statement(&mut self, mut tokens: &[Token]) -> Result<()> {
        while let [first, rest @ ..] = tokens {
            let name = first.text.to_ascii_lowercase();
            tokens = match (first.kind, rest) {
                (Kind::Mark(','), _) => rest,
                (Kind::Word, _) if let Some(section) = Section::of_directive(&name) => {
                    return self.open(section, first, rest);
                }
                (kind, [colon, rest @ ..]) if colon.is(':') && self.may_be_label(kind) => {
                    self.define(first).map(|()| rest)?
                }
                (Kind::Word, _) if name.starts_with('.') => return self.directive(&name, first, rest),
                _ if self.section.holds_data() && !pseudo::is_mnemonic(&name) => {
                    return self.list(self.open_list, first.span, tokens);
                }
                (Kind::Word, _) => return self.instruction(&name, first, rest),
                _ => {
                    let found = first.text.escape_debug();
                    return error(
                        format!("expected a label, an instruction or a directive, found `{found}`"),
                        first.span,
                    );
                }
            };
        }
        Ok(())
    }

    /// Among the data, a number before a colon is a value to repeat.
    fn may_be_label(&self, kind: Kind) -> bool {
        match kind {
            Kind::Word | Kind::BadNumber => true,
            Kind::Integer(_) | Kind::Float(_) => !self.section.holds_data(),
            Kind::Quoted | Kind::Mark(_) => false,
        }
    }

    fn arguments<'p, 'a>(&'p mut self, last: Span, tokens: &'p [Token<'a>]) -> Arguments<'p, 'a> {
        Arguments { tokens, last, symbols: &mut self.symbols, dialect: self.dialect, warnings: self.warnings }
    }

    fn lines(&mut self) -> &mut Vec<Line> {
        if self.section == Section::KernelText { &mut self.kernel_text } else { &mut self.text }
    }

    fn data(&mut self) -> &mut DataSection {
        if self.section == Section::KernelData { &mut self.kernel_data } else { &mut self.data }
    }

    fn define(&mut self, name: &Token) -> Result<()> {
        let label = self.symbols.define(name)?;
        if self.section.holds_data() {
            self.data().waiting.push(label);
        } else if name.text.contains('.') {
            self.lines().push(Line::plain_label(label));
        } else {
            self.lines().push(Line::Function(label, Symbol::new(name.text)));
        }
        Ok(())
    }

    fn instruction(&mut self, mnemonic: &str, first: &Token, rest: &[Token]) -> Result<()> {
        let (mut parser, mut arguments, mut whole) =
            (self.arguments(first.span, rest), Vec::new(), first.span);
        while let Some((argument, span)) = parser.next()? {
            arguments.push(argument);
            whole = whole.to(span);
        }
        if self.section.holds_data() {
            return error("this instruction is in the data section; put `.text` before it", whole);
        }
        let mut emit = |real| self.lines().push(Line::Instruction(real));
        if pseudo::expand(mnemonic, &arguments, first.location, &mut emit).is_some() {
            return Ok(());
        }
        match rest.iter().find(|token| is_like_register(token.text) && Register::named(token.text).is_none())
        {
            Some(token) => error(format!("there is no register `{}`", token.text), token.span),
            None => error(pseudo::complaint(mnemonic), whole),
        }
    }

    /// list = (argument (":" count)?)*
    fn items(&mut self, last: Span, tokens: &[Token]) -> Result<Vec<((Argument, Span), u32)>> {
        let (mut parser, mut items) = (self.arguments(last, tokens), Vec::new());
        while let Some(item) = parser.next()? {
            let count =
                if parser.eat(':') { parser.next()?.and_then(|count| count.0.as_integer()) } else { Some(1) };
            match count {
                Some(count @ 1..) => items.push((item, count as u32)),
                _ => return error("expected how many times to repeat the value", parser.last),
            }
        }
        Ok(items)
    }

    fn list(&mut self, item: Item, last: Span, tokens: &[Token]) -> Result<()> {
        let (items, warnings) = (self.items(last, tokens)?, self.warnings);
        items.into_iter().try_for_each(|(value, count)| self.data().add(item, value, count, warnings))
    }

    /// SPIM lets `.word` stand among the instructions, as one of them or as a variable.
    fn words_in_text(&mut self, directive: &Token, tokens: &[Token]) -> Result<()> {
        for ((argument, span), count) in self.items(directive.span, tokens)? {
            let Argument::Value(value) = argument else { return error(Item::Word.usage(), span) };
            if self.lines().len() + count as usize > data::MAX_REPEATS as usize {
                return error("so many words belong in `.data`", span);
            }
            let word = Line::Instruction(Instruction::bare(Op::Word, value, directive.location));
            self.lines().extend(std::iter::repeat_n(word, count as usize));
        }
        Ok(())
    }

    fn directive(&mut self, name: &str, first: &Token, rest: &[Token]) -> Result<()> {
        match (name, Item::of_directive(name)) {
            (_, Some(item)) if self.section.holds_data() => {
                if !matches!(item, Item::Space | Item::Align) {
                    self.open_list = item;
                }
                self.list(item, first.span, rest)
            }
            // Instructions are always aligned.
            (_, Some(Item::Align)) => Ok(()),
            (_, Some(Item::Word)) if self.dialect == Dialect::Spim => self.words_in_text(first, rest),
            (_, Some(_)) => {
                error(format!("`{name}` is in the text section; put `.data` before it"), first.span)
            }
            (".globl" | ".global", _) => {
                self.is_main_global |= rest.iter().any(|token| token.text == "main");
                Ok(())
            }
            (".extern" | ".comm" | ".lcomm", _) => self.external(first, rest),
            _ if IGNORED.contains(&name) => Ok(()),
            _ => self.unknown_directive(name, first.span),
        }
    }

    fn unknown_directive(&self, name: &str, span: Span) -> Result<()> {
        let known =
            data::DIRECTIVES.map(|directive| directive.0).into_iter().chain([".text", ".data", ".globl"]);
        let hint = closest_name(name, known).map(|close| format!("; there is `{close}`")).unwrap_or_default();
        let message = format!("rnr does not know the directive `{name}`{hint}");
        if self.dialect != Dialect::Mars {
            let refusal = Diagnostic::uncoded(message).primary(span, "here");
            return Err(refusal.note("MARS skips such a line, and so does `--dialect mars`").into());
        }
        self.warnings.report(warning(message, span).note("as on MARS, the line is skipped"));
        Ok(())
    }

    fn external(&mut self, directive: &Token, rest: &[Token]) -> Result<()> {
        let mut parser = self.arguments(directive.span, rest);
        let name = parser.name()?;
        let Some(size @ 0..) = parser.next()?.and_then(|size| size.0.as_integer()) else {
            return error(
                format!("`{}` takes a label and its size in bytes", directive.text),
                directive.span,
            );
        };
        self.external.push((self.symbols.label(&name), size as u32));
        Ok(())
    }

    /// MARS passes over anything after the directive that is no address, such as the colon of `.data:`.
    fn open(&mut self, section: Section, directive: &Token, rest: &[Token]) -> Result<()> {
        self.section = section;
        self.data().is_packed = false;
        let has_address = rest.first().is_some_and(|token| matches!(token.kind, Kind::Integer(_)));
        let address = self.arguments(directive.span, if has_address { rest } else { &[] }).next()?;
        let address = address.map(|(argument, span)| match argument.as_integer() {
            Some(address) if section.addresses().contains(&(address as u32)) => Ok(address as u32),
            _ => {
                let Range { start, end } = section.addresses();
                error(format!("this section lies between {start:#010x} and {end:#010x}"), span)
            }
        });
        match (section, address.transpose()?) {
            (Section::KernelText, None | Some(EXCEPTION_VECTOR)) if self.exception_handler.is_none() => {
                let label = self.symbols.labels.named("exception handler");
                self.exception_handler = Some(label);
                self.kernel_text.push(Line::plain_label(label));
            }
            (Section::Text, Some(address)) if address != TEXT_START => {
                let origin =
                    Instruction::bare(Op::Origin, Operand::Number(address as i32), directive.location);
                self.text.push(Line::Instruction(origin));
            }
            (Section::Data | Section::KernelData, Some(address)) => self.data().move_to(address),
            _ => {}
        }
        Ok(())
    }

    /// The label at which a run starts, unless that is the first instruction.
    pub fn entry(&self) -> Option<Label> {
        let names: &[&str] = match self.dialect {
            Dialect::Mars if self.is_main_global => &["main"],
            Dialect::Mars => &[],
            Dialect::Either | Dialect::Spim => &["__start", "main"],
        };
        names.iter().find_map(|name| self.symbols.labels.find(name))
    }

    pub fn finish(mut self) -> (Assembly, Symbols) {
        let exit =
            Instruction::unary(Op::Li, Register::V0, Register::ZERO, Operand::Number(10), runtime::LOCATION);
        let exit: [Line; EXIT_WORDS] =
            [exit, Instruction::bare(Op::Syscall, Operand::NONE, runtime::LOCATION)].map(Line::Instruction);
        if !self.kernel_text.is_empty() {
            self.text.extend(exit.into_iter().chain(self.kernel_text));
        }
        self.text.extend(exit);
        let undefined = self.external.into_iter().filter(|&(label, _)| self.symbols.define_if_new(label));
        let external =
            undefined.flat_map(|(label, size)| [Datum::Align(4), Datum::Label(label), Datum::Zeros(size)]);
        let mut placed = self.data.finish();
        let data = placed.remove(0).data;
        placed.push(Segment { start: STACK_END, data: external.collect() });
        placed.extend(self.kernel_data.finish());
        placed.retain(|segment| !segment.data.is_empty());
        (Assembly { text: self.text, data, placed, exception_handler: self.exception_handler }, self.symbols)
    }
}
