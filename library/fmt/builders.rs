//! The shapes that `{:?}` prints, on one line or, with `{:#?}`, one entry to a line.

use super::{Debug, Formatter, Result};
use crate::intrinsics::wrapping_add;

/// What the shapes share. After the first error it writes nothing more.
struct Entries<'a, 'b> {
    f: &'a mut Formatter<'b>,
    result: Result,
    count: usize,
}

impl<'a, 'b> Entries<'a, 'b> {
    #[inline(never)]
    fn new(f: &'a mut Formatter<'b>, heading: &str) -> Self {
        let result = f.write_str(heading);
        Entries { f, result, count: 0 }
    }

    #[inline(never)]
    fn text(&mut self, text: &str) -> Result {
        if let Ok(()) = self.result {
            self.result = self.f.write_str(text);
        }
        self.result
    }

    /// Starts an entry. The first comes after `opening`.
    #[inline(never)]
    fn begin(&mut self, opening: &str) {
        if self.count == 0 {
            let _ = self.text(opening);
        } else if !self.f.alternate() {
            let _ = self.text(", ");
        }
        if self.f.alternate() {
            let _ = self.text(if self.count == 0 { "\n    " } else { "    " });
        }
        self.count = wrapping_add(self.count, 1);
    }

    fn value(&mut self, value: &dyn Debug) {
        if let Ok(()) = self.result {
            self.result = if self.f.alternate() { write_indented(self.f, value) } else { value.fmt(self.f) };
        }
    }

    #[inline(never)]
    fn last_value(&mut self, value: &dyn Debug) {
        self.value(value);
        if self.f.alternate() {
            let _ = self.text(",\n");
        }
    }

    fn ellipsis(&mut self, opening: &str, closing: &str) -> Result {
        if self.count == 0 {
            let _ = self.text(opening);
        } else {
            self.begin("");
        }
        let _ = self.text(if self.count != 0 && self.f.alternate() { "..\n" } else { ".." });
        self.text(closing)
    }
}

/// Formats `value` with every line after its first one indented.
fn write_indented(f: &mut Formatter<'_>, value: &dyn Debug) -> Result {
    let style = f.style;
    let mut indent = |text: &str| -> Result {
        let mut start = 0;
        for index in 0..text.len() {
            if text.as_bytes()[index] == b'\n' {
                f.write_str(unsafe { text.part(start, index) })?;
                f.write_str("\n    ")?;
                start = wrapping_add(index, 1);
            }
        }
        f.write_str(unsafe { text.part(start, text.len()) })
    };
    value.fmt(&mut Formatter { output: &mut indent, style })
}

#[must_use]
pub struct DebugStruct<'a, 'b>(Entries<'a, 'b>);

impl<'a, 'b> DebugStruct<'a, 'b> {
    pub(super) fn new(f: &'a mut Formatter<'b>, name: &str) -> Self {
        DebugStruct(Entries::new(f, name))
    }

    #[inline(never)]
    pub fn field(&mut self, name: &str, value: &dyn Debug) -> &mut Self {
        self.0.begin(if self.0.f.alternate() { " {" } else { " { " });
        let _ = self.0.text(name);
        let _ = self.0.text(": ");
        self.0.last_value(value);
        self
    }

    #[inline(never)]
    pub fn finish(&mut self) -> Result {
        self.0.text(if self.0.count == 0 {
            ""
        } else if self.0.f.alternate() {
            "}"
        } else {
            " }"
        })
    }

    pub fn finish_non_exhaustive(&mut self) -> Result {
        self.0.ellipsis(" { ", if self.0.count != 0 && self.0.f.alternate() { "}" } else { " }" })
    }
}

#[must_use]
pub struct DebugTuple<'a, 'b> {
    entries: Entries<'a, 'b>,
    is_named: bool,
}

impl<'a, 'b> DebugTuple<'a, 'b> {
    pub(super) fn new(f: &'a mut Formatter<'b>, name: &str) -> Self {
        DebugTuple { entries: Entries::new(f, name), is_named: name.len() != 0 }
    }

    #[inline(never)]
    pub fn field(&mut self, value: &dyn Debug) -> &mut Self {
        self.entries.begin("(");
        self.entries.last_value(value);
        self
    }

    #[inline(never)]
    pub fn finish(&mut self) -> Result {
        let needs_comma = self.entries.count == 1 && !self.is_named && !self.entries.f.alternate();
        self.entries.text(if self.entries.count == 0 {
            ""
        } else if needs_comma {
            ",)"
        } else {
            ")"
        })
    }

    pub fn finish_non_exhaustive(&mut self) -> Result {
        self.entries.ellipsis("(", ")")
    }
}

#[must_use]
pub struct DebugList<'a, 'b> {
    entries: Entries<'a, 'b>,
    closing: &'static str,
}

pub type DebugSet<'a, 'b> = DebugList<'a, 'b>;

impl<'a, 'b> DebugList<'a, 'b> {
    pub(super) fn new(f: &'a mut Formatter<'b>, opening: &str, closing: &'static str) -> Self {
        DebugList { entries: Entries::new(f, opening), closing }
    }

    #[inline(never)]
    pub fn entry(&mut self, value: &dyn Debug) -> &mut Self {
        self.entries.begin("");
        self.entries.last_value(value);
        self
    }

    pub fn entries<D: Debug, I: IntoIterator<Item = D>>(&mut self, values: I) -> &mut Self {
        for value in values {
            self.entry(&value);
        }
        self
    }

    pub fn finish(&mut self) -> Result {
        self.entries.text(self.closing)
    }

    pub fn finish_non_exhaustive(&mut self) -> Result {
        self.entries.ellipsis("", self.closing)
    }
}

#[must_use]
pub struct DebugMap<'a, 'b>(Entries<'a, 'b>);

impl<'a, 'b> DebugMap<'a, 'b> {
    pub(super) fn new(f: &'a mut Formatter<'b>) -> Self {
        DebugMap(Entries::new(f, "{"))
    }

    pub fn key(&mut self, key: &dyn Debug) -> &mut Self {
        self.0.begin("");
        self.0.value(key);
        let _ = self.0.text(": ");
        self
    }

    pub fn value(&mut self, value: &dyn Debug) -> &mut Self {
        self.0.last_value(value);
        self
    }

    pub fn entry(&mut self, key: &dyn Debug, value: &dyn Debug) -> &mut Self {
        self.key(key).value(value)
    }

    pub fn entries<K: Debug, V: Debug, I: IntoIterator<Item = (K, V)>>(&mut self, pairs: I) -> &mut Self {
        for (key, value) in pairs {
            self.entry(&key, &value);
        }
        self
    }

    pub fn finish(&mut self) -> Result {
        self.0.text("}")
    }

    pub fn finish_non_exhaustive(&mut self) -> Result {
        self.0.ellipsis("", "}")
    }
}
