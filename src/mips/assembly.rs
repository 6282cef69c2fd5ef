//! A whole program as labels, instructions and data. The code generator and the assembler both make one; the
//! listing and the linker both start from one. It has no delay slots.

use std::fmt;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::isa::{Instruction, Label, RegisterSet};
use crate::symbol::Symbol;

#[derive(Clone, Default)]
pub(super) struct Assembly {
    pub labels: Labels,
    pub text: Vec<Line>,
    pub data: Vec<Datum>,
    /// Where an exception goes, if the program has a `.ktext` section.
    pub exception_handler: Option<Label>,
}

#[derive(Clone, Copy)]
pub(super) enum Line {
    /// The start of a function, with its name in the IR.
    Function(Label, Symbol),
    /// A place to jump to, and the registers whose values may be needed from there on.
    Label(Label, RegisterSet),
    Instruction(Instruction),
}

#[derive(Clone)]
pub(super) enum Datum {
    Label(Label),
    /// To a multiple of this many bytes.
    Align(u32),
    Bytes(Vec<u8>),
    Zeros(u32),
    Word(i32),
    Address(Label, i32),
}

#[derive(Clone, Default)]
pub(super) struct Labels {
    /// A stem, and whether the label's index is written after it to make it unique.
    names: IndexVec<Label, (Symbol, bool)>,
    by_name: FxHashMap<Symbol, Label>,
}

impl Labels {
    pub fn named(&mut self, name: &str) -> Label {
        let name = Symbol::new(name);
        *self.by_name.entry(name).or_insert_with(|| self.names.push((name, false)))
    }

    pub fn find(&self, name: &str) -> Option<Label> {
        self.by_name.get(&Symbol::new(name)).copied()
    }

    pub fn numbered(&mut self, stem: Symbol) -> Label {
        self.names.push((stem, true))
    }

    /// A new label that looks as much like `prefix` and `name` as an assembler allows.
    pub fn like(&mut self, prefix: &str, name: &str) -> Label {
        let words = name.split(|character: char| !character.is_ascii_alphanumeric() && character != '_');
        let mut text = words.filter(|word| !word.is_empty()).fold(prefix.to_string(), |text, word| text + "_" + word);
        text.truncate(60);
        if self.find(&text).is_some() { self.numbered(Symbol::new(&text)) } else { self.named(&text) }
    }

    pub fn count(&self) -> usize {
        self.names.len()
    }

    pub fn name(&self, label: Label) -> impl fmt::Display {
        let (stem, is_numbered) = self.names[label];
        fmt::from_fn(move |f| if is_numbered { write!(f, "{stem}.{}", label.index()) } else { f.write_str(stem.as_str()) })
    }
}
