//! The directives that lay down data.

use std::ops::Range;

use super::scan::{Argument, Result, error};
use crate::back::mips::assembly::Datum;
use crate::back::mips::isa::{Label, Operand};
use crate::back::mips::link::{MAX_DATA_BYTES, too_much_data};

/// What `value : count` may repeat in one text, which keeps a short text from filling the host's memory.
const MAX_REPEATS: u32 = 1 << 22;

/// The data so far.
#[derive(Default)]
pub(super) struct DataSection {
    data: Vec<Datum>,
    /// A label names the next datum, wherever its alignment puts that.
    pub waiting: Vec<Label>,
    /// `.align 0` turns alignment off until the next `.data`.
    pub is_packed: bool,
    repeats: u32,
    space: u32,
}

impl DataSection {
    pub fn knows(directive: &str) -> bool {
        matches!(
            directive,
            ".word" | ".half" | ".byte" | ".float" | ".double" | ".ascii" | ".asciiz" | ".space" | ".align"
        )
    }

    pub fn add(
        &mut self,
        directive: &str,
        argument: &Argument,
        count: u32,
        range: &Range<usize>,
    ) -> Result<()> {
        let number =
            if let Argument::Value(Operand::Number(number)) = *argument { Some(number) } else { None };
        let (align, datum) = match (directive, argument, number, argument.as_float()) {
            (".word", &Argument::Value(Operand::Label(label, offset)), ..) => {
                (4, Datum::Address(label, offset))
            }
            (".word", _, Some(word), _) => (4, Datum::Word(word)),
            (".half", _, Some(half @ -0x8000..=0xffff), _) => {
                (2, Datum::Bytes((half as u16).to_le_bytes().into()))
            }
            (".byte", _, Some(byte @ -0x80..=0xff), _) => (1, Datum::Bytes(vec![byte as u8])),
            (".float", .., Some(float)) => (4, Datum::Word((float as f32).to_bits() as i32)),
            (".double", .., Some(float)) => (8, Datum::Bytes(float.to_le_bytes().into())),
            (".ascii", Argument::Text(text), ..) if count == 1 => (1, Datum::Bytes(text.clone())),
            (".asciiz", Argument::Text(text), ..) if count == 1 => {
                (1, Datum::Bytes([text, &[0][..]].concat()))
            }
            (".space", _, Some(bytes @ 0..), _) => (1, Datum::Zeros(bytes as u32)),
            (".align", _, Some(power @ 0..=16), _) => {
                self.is_packed |= power == 0;
                self.data.push(Datum::Align(1 << power));
                return Ok(());
            }
            _ => return error(format!("`{directive}` takes {}", usage(directive)), range),
        };
        if let Datum::Zeros(bytes) = datum {
            self.space = self.space.saturating_add(bytes.saturating_mul(count));
        }
        if self.space > MAX_DATA_BYTES {
            return error(too_much_data(), range);
        }
        self.repeats = self.repeats.saturating_add(count - 1);
        if self.repeats > MAX_REPEATS {
            return error(
                format!("rnr repeats at most {MAX_REPEATS} values; `.space` can reserve more"),
                range,
            );
        }
        self.data.extend((align > 1 && !self.is_packed).then_some(Datum::Align(align)));
        self.data.extend(
            self.waiting.drain(..).map(Datum::Label).chain(std::iter::repeat_n(datum, count as usize)),
        );
        Ok(())
    }

    pub fn finish(mut self) -> Vec<Datum> {
        self.data.extend(self.waiting.into_iter().map(Datum::Label));
        self.data
    }
}

fn usage(directive: &str) -> &'static str {
    match directive {
        ".word" => "labels, or whole numbers of 32 bits",
        ".half" => "numbers from -32768 to 65535",
        ".byte" => "numbers from -128 to 255",
        ".ascii" | ".asciiz" => "strings in double quotes",
        ".space" => "a number of bytes",
        ".align" => "a number from 0 to 16, which is a power of two's exponent",
        _ => "numbers",
    }
}
