//! The directives that lay down data.

use super::argument::Argument;
use super::{Result, error, warning};
use crate::back::mips::assembly::{Datum, Segment};
use crate::back::mips::isa::{Label, Operand};
use crate::back::mips::link::{MAX_DATA_BYTES, too_much_data};
use crate::base::diagnostic::Diagnostics;
use crate::base::source::Span;

/// What `value : count` may repeat in one text, which keeps a short text from filling the host's memory.
pub(super) const MAX_REPEATS: u32 = 1 << 22;

/// What each item of a list lays down.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Item {
    Word,
    Half,
    Byte,
    Float,
    Double,
    Ascii,
    Asciiz,
    Space,
    Align,
}

/// Each directive, and what it takes.
pub(super) const DIRECTIVES: [(&str, Item, &str); 9] = [
    (".word", Item::Word, "labels, or whole numbers of 32 bits"),
    (".half", Item::Half, "numbers from -32768 to 65535"),
    (".byte", Item::Byte, "numbers from -128 to 255"),
    (".float", Item::Float, "numbers"),
    (".double", Item::Double, "numbers"),
    (".ascii", Item::Ascii, "strings in double quotes"),
    (".asciiz", Item::Asciiz, "strings in double quotes"),
    (".space", Item::Space, "a number of bytes"),
    (".align", Item::Align, "a number from 0 to 16, which is a power of two's exponent"),
];

impl Item {
    pub fn of_directive(name: &str) -> Option<Item> {
        DIRECTIVES.iter().find(|directive| directive.0 == name).map(|directive| directive.1)
    }

    pub fn usage(self) -> String {
        let (name, _, takes) = DIRECTIVES[self as usize];
        format!("`{name}` takes {takes}")
    }
}

/// The data of the program or of the kernel so far.
pub(super) struct DataSection {
    /// The next datum goes at the end of this one.
    open: Segment,
    closed: Vec<Segment>,
    /// A label names the next datum, wherever its alignment puts that.
    pub waiting: Vec<Label>,
    /// `.align 0` turns alignment off until the next `.data`.
    pub is_packed: bool,
    repeats: u32,
    space: u32,
}

impl DataSection {
    pub fn new(start: u32) -> DataSection {
        let open = Segment { start, data: Vec::new() };
        DataSection { open, closed: Vec::new(), waiting: Vec::new(), is_packed: false, repeats: 0, space: 0 }
    }

    /// Goes on at another address.
    pub fn move_to(&mut self, start: u32) {
        self.open.data.extend(self.waiting.drain(..).map(Datum::Label));
        self.closed.push(std::mem::replace(&mut self.open, Segment { start, data: Vec::new() }));
    }

    pub fn add(
        &mut self,
        item: Item,
        (argument, span): (Argument, Span),
        count: u32,
        warnings: &Diagnostics,
    ) -> Result<()> {
        let (integer, float) = (argument.as_integer(), argument.as_float());
        let (align, datum) = match (item, argument, integer, float) {
            (Item::Word, Argument::Value(Operand::Label(label, offset)), ..) => {
                (4, Datum::Address(label, offset))
            }
            (Item::Word, _, Some(word), _) => (4, Datum::Word(word)),
            (Item::Half | Item::Byte, _, Some(number), _) => {
                let size = if item == Item::Half { 2 } else { 1 };
                if !(-1 << (8 * size - 1)..1 << (8 * size)).contains(&number) {
                    warnings.report(warning(format!("{}, so this loses its upper bits", item.usage()), span));
                }
                (size as u32, Datum::Bytes(number.to_le_bytes()[..size].into()))
            }
            (Item::Float, .., Some(float)) => (4, Datum::Word((float as f32).to_bits() as i32)),
            (Item::Double, .., Some(float)) => (8, Datum::Bytes(float.to_le_bytes().into())),
            (Item::Ascii, Argument::Text(text), ..) if count == 1 => (1, Datum::Bytes(text)),
            (Item::Asciiz, Argument::Text(text), ..) if count == 1 => {
                (1, Datum::Bytes([text, vec![0]].concat()))
            }
            (Item::Space, _, Some(bytes @ 0..), _) => (1, Datum::Zeros(bytes as u32)),
            (Item::Align, _, Some(power @ 0..=16), _) => {
                self.is_packed |= power == 0;
                self.open.data.push(Datum::Align(1 << power));
                return Ok(());
            }
            _ => return error(item.usage(), span),
        };
        if let Datum::Zeros(bytes) = datum {
            self.space = self.space.saturating_add(bytes.saturating_mul(count));
        }
        if self.space > MAX_DATA_BYTES {
            return error(too_much_data(), span);
        }
        self.repeats = self.repeats.saturating_add(count - 1);
        if self.repeats > MAX_REPEATS {
            return error(
                format!("rnr repeats at most {MAX_REPEATS} values; `.space` can reserve more"),
                span,
            );
        }
        self.open.data.extend((align > 1 && !self.is_packed).then_some(Datum::Align(align)));
        self.open.data.extend(
            self.waiting.drain(..).map(Datum::Label).chain(std::iter::repeat_n(datum, count as usize)),
        );
        Ok(())
    }

    /// The first is the one that the section began with.
    pub fn finish(mut self) -> Vec<Segment> {
        self.move_to(0);
        self.closed
    }
}
