//! Writes a tree as Rust that parses back to the same tree. Every operation inside another stands in
//! parentheses, which shows how the parser grouped them.

mod expr;
mod item;
mod pattern;
mod ty;

pub(crate) use self::expr::print_hole;
use super::ast::{Attribute, File, Ident, Literal, MacroCall};
use super::token::{self, TokenKind};
use crate::base::symbol::Symbol;

/// The text of `--ast`.
pub(crate) fn print(file: &File) -> String {
    let mut printer = Printer::default();
    for attribute in &file.attributes {
        printer.put("#![").meta(attribute).put("]").newline();
    }
    printer.items(&file.items);
    printer.text + "\n"
}

/// A literal as Rust.
pub(crate) fn print_literal(literal: &Literal) -> String {
    std::mem::take(&mut Printer::default().literal(literal).text)
}

#[derive(Default)]
struct Printer {
    text: String,
    depth: usize,
}

/// Indentation stops growing here, so that the text stays linear in the size of the tree.
const MAX_INDENTATION: usize = 40;

impl Printer {
    fn put(&mut self, text: &str) -> &mut Self {
        self.text.push_str(text);
        self
    }

    fn put_if(&mut self, condition: bool, text: &str) -> &mut Self {
        self.put(if condition { text } else { "" })
    }

    fn newline(&mut self) -> &mut Self {
        self.text.truncate(self.text.trim_end_matches(' ').len());
        let indentation = "    ".repeat(self.depth.min(MAX_INDENTATION));
        self.put("\n").put(&indentation)
    }

    fn ident(&mut self, ident: Ident) -> &mut Self {
        let name = ident.name.as_str();
        let is_raw =
            TokenKind::keyword(name).is_some() && !matches!(name, "_" | "self" | "Self" | "super" | "crate");
        self.put_if(is_raw, "r#").put(name)
    }

    /// Writes `before` and the part, if there is one.
    fn optional<T>(
        &mut self,
        before: &str,
        part: Option<T>,
        print: impl FnOnce(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        match part {
            Some(part) => print(self.put(before), part),
            None => self,
        }
    }

    fn separated<T>(
        &mut self,
        separator: &str,
        parts: impl IntoIterator<Item = T>,
        mut print: impl FnMut(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        for (index, part) in parts.into_iter().enumerate() {
            print(self.put_if(index > 0, separator), part);
        }
        self
    }

    /// Braces around one part a line.
    fn lines<T>(
        &mut self,
        parts: impl IntoIterator<Item = T>,
        mut print: impl FnMut(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        let mut is_empty = true;
        self.put("{").depth += 1;
        for part in parts {
            print(self.newline(), part);
            is_empty = false;
        }
        self.depth -= 1;
        if is_empty { self } else { self.newline() }.put("}")
    }

    fn attributes(&mut self, attributes: &[Attribute]) -> &mut Self {
        self.separated("", attributes, |printer, attribute| {
            printer.put("#[").meta(attribute).put("]").newline()
        })
    }

    fn meta(&mut self, attribute: &Attribute) -> &mut Self {
        self.put(attribute.name.as_str());
        if !attribute.list.is_empty() || matches!(attribute.name.as_str(), "all" | "any") {
            self.put("(").separated(", ", &attribute.list, Self::meta).put(")");
        }
        // The name of an entry that is only a literal is that literal.
        let is_named = attribute.name.as_str().starts_with(char::is_alphabetic);
        self.optional(" = ", attribute.value.as_ref().filter(|_| is_named), Self::literal)
    }

    fn macro_call(&mut self, call: &MacroCall) -> &mut Self {
        self.path(&call.path, true).put("!").put(&token::to_text(&call.tokens))
    }

    fn literal(&mut self, literal: &Literal) -> &mut Self {
        let suffix = |suffix: &Option<_>| suffix.map_or("", Symbol::as_str);
        self.put(&match literal {
            Literal::Bool(value) => value.to_string(),
            Literal::Integer(value, ty) => format!("{value}{}", suffix(ty)),
            Literal::Float(digits, ty) => {
                format!("{digits}{}{}", if digits.as_str().ends_with('.') { "0" } else { "" }, suffix(ty))
            }
            Literal::Char(value) => format!("{value:?}"),
            Literal::Byte(value) => format!("b'{}'", value.escape_ascii()),
            Literal::Str(value) => format!("{value:?}"),
            Literal::CStr(value) => format!("c\"{}\"", value.escape_ascii()),
            Literal::ByteStr(value) => format!("b\"{}\"", value.escape_ascii()),
        })
    }
}
