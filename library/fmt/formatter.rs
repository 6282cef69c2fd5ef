//! The output that a `fmt` method writes to, with the options of its `{}`.

use super::{Arguments, DebugList, DebugMap, DebugSet, DebugStruct, DebugTuple, Result};
use crate::intrinsics::{slice_from_parts, wrapping_add, wrapping_sub};
use crate::str::utf8;

// The bits of `Style::flags`, as the compiler sets them.
const ALIGNMENT: u32 = 3;
const LEFT: u32 = 1;
const RIGHT: u32 = 2;
const CENTER: u32 = 3;
const PLUS: u32 = 4;
const MINUS: u32 = 8;
pub(super) const ALTERNATE: u32 = 16;
pub(super) const ZERO_PAD: u32 = 32;
pub(super) const DEBUG_LOWER_HEX: u32 = 64;
pub(super) const DEBUG_UPPER_HEX: u32 = 128;

/// Stands for a width or a precision that was not given.
pub(super) const ABSENT: usize = !0;
/// In a template, stands for one that an argument gives.
pub(super) const COMPUTED: usize = !1;

#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct Style {
    pub(super) fill: char,
    pub(super) flags: u32,
    pub(super) width: usize,
    pub(super) precision: usize,
}

impl Style {
    pub(crate) fn with_computed(mut self, width: usize, precision: usize) -> Style {
        if self.width == COMPUTED {
            self.width = width;
        }
        if self.precision == COMPUTED {
            self.precision = precision;
        }
        self
    }
}

pub(crate) const PLAIN: Style = Style { fill: ' ', flags: 0, width: ABSENT, precision: ABSENT };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alignment {
    Left,
    Right,
    Center,
}

pub struct Formatter<'a> {
    pub(super) output: &'a mut (dyn FnMut(&str) -> Result + 'a),
    pub(super) style: Style,
}

impl<'a> Formatter<'a> {
    pub fn write_str(&mut self, text: &str) -> Result {
        (self.output)(text)
    }

    pub fn write_fmt(&mut self, args: Arguments<'_>) -> Result {
        args.render(self.output)
    }

    /// Writes `text`, cut to the precision and filled up to the width.
    #[inline(never)]
    pub fn pad(&mut self, text: &str) -> Result {
        if self.style.width & self.style.precision == ABSENT {
            return (self.output)(text);
        }
        let (end, characters) = utf8::measure(text, self.style.precision);
        self.write_padded(characters, LEFT, "", "", unsafe {
            &*(slice_from_parts(text as *const str as *const u8, end) as *const str)
        })
    }

    /// Writes a number's sign, its `prefix` if `#` was given, and its digits, filled up to the width.
    #[inline(never)]
    pub fn pad_integral(&mut self, is_nonnegative: bool, prefix: &str, digits: &str) -> Result {
        let sign = if !is_nonnegative {
            "-"
        } else if self.style.flags & PLUS != 0 {
            "+"
        } else {
            ""
        };
        self.pad_number(sign, if self.style.flags & ALTERNATE != 0 { prefix } else { "" }, digits)
    }

    pub(super) fn pad_number(&mut self, sign: &str, prefix: &str, digits: &str) -> Result {
        let length = wrapping_add(wrapping_add(sign.len(), prefix.len()), digits.len());
        if self.style.flags & ZERO_PAD == 0 {
            return self.write_padded(length, RIGHT, sign, prefix, digits);
        }
        let missing = self.missing(length);
        self.write_padded(ABSENT, RIGHT, sign, prefix, "")?;
        self.repeat('0', missing)?;
        (self.output)(digits)
    }

    fn missing(&self, length: usize) -> usize {
        if self.style.width == ABSENT || self.style.width < length {
            0
        } else {
            wrapping_sub(self.style.width, length)
        }
    }

    /// Writes three texts that have `length` characters in all.
    #[inline(never)]
    fn write_padded(
        &mut self,
        length: usize,
        default_alignment: u32,
        sign: &str,
        prefix: &str,
        text: &str,
    ) -> Result {
        let missing = self.missing(length);
        let alignment =
            if self.style.flags & ALIGNMENT == 0 { default_alignment } else { self.style.flags & ALIGNMENT };
        let before = if alignment == LEFT {
            0
        } else if alignment == RIGHT {
            missing
        } else {
            missing >> 1
        };
        if before != 0 {
            self.repeat(self.style.fill, before)?;
        }
        if sign.len() != 0 {
            (self.output)(sign)?;
        }
        if prefix.len() != 0 {
            (self.output)(prefix)?;
        }
        (self.output)(text)?;
        if before == missing { Ok(()) } else { self.repeat(self.style.fill, wrapping_sub(missing, before)) }
    }

    #[inline(never)]
    pub(super) fn repeat(&mut self, character: char, count: usize) -> Result {
        let mut bytes = 0u32;
        let text = utf8::encode_in(character, &mut bytes);
        for _ in 0..count {
            (self.output)(text)?;
        }
        Ok(())
    }

    #[must_use]
    pub fn fill(&self) -> char {
        self.style.fill
    }

    #[must_use]
    pub fn align(&self) -> Option<Alignment> {
        match self.style.flags & ALIGNMENT {
            LEFT => Some(Alignment::Left),
            RIGHT => Some(Alignment::Right),
            CENTER => Some(Alignment::Center),
            _ => None,
        }
    }

    #[must_use]
    pub fn width(&self) -> Option<usize> {
        if self.style.width == ABSENT { None } else { Some(self.style.width) }
    }

    #[must_use]
    pub fn precision(&self) -> Option<usize> {
        if self.style.precision == ABSENT { None } else { Some(self.style.precision) }
    }

    #[must_use]
    pub fn sign_plus(&self) -> bool {
        self.style.flags & PLUS != 0
    }

    #[must_use]
    pub fn sign_minus(&self) -> bool {
        self.style.flags & MINUS != 0
    }

    #[must_use]
    pub fn alternate(&self) -> bool {
        self.style.flags & ALTERNATE != 0
    }

    #[must_use]
    pub fn sign_aware_zero_pad(&self) -> bool {
        self.style.flags & ZERO_PAD != 0
    }

    /// Writes `text` whole, filled up to the width, for a type that has used the precision itself.
    pub(crate) fn pad_whole(&mut self, text: &str) -> Result {
        self.write_padded(utf8::measure(text, ABSENT).1, LEFT, "", "", text)
    }

    pub fn debug_struct<'b>(&'b mut self, name: &str) -> DebugStruct<'b, 'a> {
        DebugStruct::new(self, name)
    }

    pub fn debug_tuple<'b>(&'b mut self, name: &str) -> DebugTuple<'b, 'a> {
        DebugTuple::new(self, name)
    }

    pub fn debug_list<'b>(&'b mut self) -> DebugList<'b, 'a> {
        DebugList::new(self, "[", "]")
    }

    pub fn debug_set<'b>(&'b mut self) -> DebugSet<'b, 'a> {
        DebugList::new(self, "{", "}")
    }

    pub fn debug_map<'b>(&'b mut self) -> DebugMap<'b, 'a> {
        DebugMap::new(self)
    }
}
