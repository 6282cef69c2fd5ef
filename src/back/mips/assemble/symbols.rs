//! Which labels a text defines, and which it uses.

use rustc_hash::FxHashSet;

use super::token::Token;
use super::{Result, error};
use crate::back::mips::assembly::Labels;
use crate::back::mips::isa::Label;
use crate::base::diagnostic::closest_name;
use crate::base::source::Span;

/// The assembler's symbol table. Addresses are the linker's business.
#[derive(Default)]
pub(super) struct Symbols {
    pub labels: Labels,
    defined: FxHashSet<Label>,
    uses: Vec<(Label, Span)>,
}

impl Symbols {
    pub fn new(labels: Labels) -> Symbols {
        Symbols { labels, ..Symbols::default() }
    }

    pub fn label(&mut self, name: &Token) -> Label {
        match name.scope {
            0 => self.labels.named(name.text),
            // No label of the text has a space in it.
            scope => self.labels.named(&format!("{} (macro {scope})", name.text)),
        }
    }

    pub fn mention(&mut self, name: &Token) -> Label {
        let label = self.label(name);
        self.uses.push((label, name.span));
        label
    }

    pub fn define(&mut self, name: &Token) -> Result<Label> {
        let label = self.label(name);
        match self.define_if_new(label) {
            true => Ok(label),
            false => error(format!("the label `{}` is defined twice", name.text), name.span),
        }
    }

    pub fn define_if_new(&mut self, label: Label) -> bool {
        self.defined.insert(label)
    }

    /// In the order in which they were first named.
    pub fn defined(&self) -> impl Iterator<Item = (Label, String)> {
        let defined = (0..self.labels.count()).map(Label::new).filter(|label| self.defined.contains(label));
        defined.map(|label| (label, self.labels.name(label).to_string()))
    }

    pub fn check_uses(&self) -> Result<()> {
        let Some(&(label, span)) = self.uses.iter().find(|entry| !self.defined.contains(&entry.0)) else {
            return Ok(());
        };
        let name = self.labels.name(label).to_string();
        if is_like_register(&name) {
            return error(format!("there is no register `{name}`"), span);
        }
        let known: Vec<String> = self.defined().map(|(_, name)| name).collect();
        let hint = closest_name(&name, known.iter().map(String::as_str))
            .map(|close| format!("; there is `{close}`"));
        error(format!("the label `{name}` is not defined{}", hint.unwrap_or_default()), span)
    }
}

/// A label may start with `$` too, as GCC's `$L2` does.
pub(super) fn is_like_register(name: &str) -> bool {
    name.starts_with('$') && !name.starts_with("$L")
}
