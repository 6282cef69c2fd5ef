//! A whole program as labels, instructions and data. The code generator and the assembler both make one; the
//! listing and the linker both start from one. It has no delay slots.

use std::fmt;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::isa::{Instruction, Label, RegisterSet};
use super::naming::words;
use crate::base::symbol::Symbol;

/// The text and the data of a program. The names of its labels are in a [`Labels`].
#[derive(Default)]
pub(super) struct Assembly {
    pub text: Vec<Line>,
    pub data: Vec<Datum>,
    /// Data for which the text names an address, and the kernel's.
    pub placed: Vec<Segment>,
    /// Where an exception goes, if the program has a `.ktext` section.
    pub exception_handler: Option<Label>,
}

/// Data that starts at a given address.
pub(super) struct Segment {
    pub start: u32,
    pub data: Vec<Datum>,
}

/// One item of the text.
#[derive(Clone, Copy)]
pub(super) enum Line {
    /// The start of a function, with its name in the IR.
    Function(Label, Symbol),
    /// A place to jump to, and the registers whose values may be needed from there on.
    Label(Label, RegisterSet),
    Instruction(Instruction),
}

/// One item of the data.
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

impl Line {
    /// A label at which any register may be needed.
    pub fn plain_label(label: Label) -> Line {
        Line::Label(label, RegisterSet::ALL)
    }
}

/// The symbol table: the name of each label, and the label of each name.
#[derive(Clone, Default)]
pub(super) struct Labels {
    names: IndexVec<Label, Name>,
    by_name: FxHashMap<Symbol, Label>,
    /// How many labels have wanted each name.
    repeats: FxHashMap<Symbol, u32>,
}

/// How a label is written.
#[derive(Clone, Copy)]
enum Name {
    Plain(Symbol),
    /// `parent.word.number`. The numbers count within the parent, so a function's labels depend on no other.
    Local(Label, &'static str, u32),
}

impl Labels {
    /// The label with exactly this name, which is made if it is new.
    pub fn named(&mut self, name: &str) -> Label {
        let name = Symbol::new(name);
        *self.by_name.entry(name).or_insert_with(|| self.names.push(Name::Plain(name)))
    }

    /// The label with exactly this name, if there is one.
    pub fn find(&self, name: &str) -> Option<Label> {
        self.by_name.get(&Symbol::new(name)).copied()
    }

    /// From now on, no name leads to one of the labels so far.
    pub fn forget_names(&mut self) {
        self.by_name.clear();
    }

    /// A new label of a prefix and some words, with a number after it if that is taken.
    pub fn like(&mut self, prefix: &str, words: &str) -> Label {
        let mut text = if words.is_empty() { prefix.to_owned() } else { format!("{prefix}_{words}") };
        let repeats = self.repeats.entry(Symbol::new(&text)).or_default();
        *repeats += 1;
        if *repeats > 1 {
            text = format!("{text}.{repeats}");
        }
        self.named(&text)
    }

    /// A place in a function or a global. Each has a number of its own there.
    pub fn local(&mut self, parent: Label, name: &'static str, number: u32) -> Label {
        let word = words(name).find(|word| !SITE_WORDS.contains(word)).unwrap_or("block");
        self.names.push(Name::Local(parent, word, number))
    }

    /// Like `local`, for one of the `SITE_WORDS`. These are numbered apart from the blocks.
    pub fn site(&mut self, parent: Label, word: &'static str, number: u32) -> Label {
        self.names.push(Name::Local(parent, word, number))
    }

    /// All labels are numbered below this.
    pub fn count(&self) -> usize {
        self.names.len()
    }

    /// As a listing writes it.
    pub fn name(&self, label: Label) -> impl fmt::Display {
        fmt::from_fn(move |f| self.write_name(label, f))
    }

    fn write_name(&self, label: Label, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.names[label] {
            Name::Plain(name) => f.write_str(name.as_str()),
            Name::Local(parent, word, number) => {
                self.write_name(parent, f).and_then(|()| write!(f, ".{word}.{number}"))
            }
        }
    }
}

const SITE_WORDS: [&str; 5] = ["call", "check", "compared", "near", "table"];
