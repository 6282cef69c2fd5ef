//! The AST as a tree of plain nodes. `docs/tree.md` lists them, as their JSON is a stored format.
//!
//! `items`, `expressions`, `patterns` and `types` describe each kind of node once. They take each apart with
//! no `..`, so nothing can be added to the AST and be missing here. `write` turns nodes into text, JSON or Graphviz.

mod expressions;
mod items;
mod macros;
mod patterns;
mod types;
mod write;

pub(crate) use self::macros::{MAX_NESTING, depths, takes_expressions};
pub(crate) use self::write::{dot, json, outline, text};
use crate::base::source::Span;
use crate::front::syntax::ast::{Attribute, Ident, Mutability};
use crate::tools::teach::{Cell, Json};

/// A field that would be absent, false or empty is left out.
#[derive(Clone)]
pub(crate) struct Node {
    kind: &'static str,
    span: Span,
    fields: Vec<(&'static str, Field)>,
}

#[derive(Clone)]
enum Field {
    /// A name, an operator, a literal's value or a flag. It is shown beside the node's kind.
    Word(Cell),
    Child(Node),
    Children(Vec<Node>),
}

/// A part of the AST that is one node.
pub(crate) trait Describe {
    fn describe(&self) -> Node;
}

impl Describe for Node {
    fn describe(&self) -> Node {
        self.clone()
    }
}

impl<T: Describe> Describe for Box<T> {
    fn describe(&self) -> Node {
        T::describe(self)
    }
}

impl Node {
    fn new(kind: &'static str, span: Span) -> Node {
        Node { kind, span, fields: Vec::new() }
    }

    fn with(mut self, key: &'static str, field: Option<Field>) -> Node {
        self.fields.extend(field.map(|field| (key, field)));
        self
    }

    fn word(self, key: &'static str, word: impl Into<Cell>) -> Node {
        self.with(key, Some(Field::Word(word.into())))
    }

    fn name(self, key: &'static str, name: impl Into<Option<Ident>>) -> Node {
        self.with(key, name.into().map(|ident| Field::Word(ident.name.as_str().into())))
    }

    /// A list of strings, which is shown with `separator` between them.
    fn words(self, key: &'static str, words: &[impl AsRef<str>], separator: &str) -> Node {
        let words: Vec<&str> = words.iter().map(AsRef::as_ref).collect();
        let cell = Cell { text: words.join(separator), json: words.iter().copied().collect() };
        self.with(key, (!words.is_empty()).then_some(Field::Word(cell)))
    }

    fn flag(self, key: &'static str, is_set: bool) -> Node {
        let cell = Cell { text: format!("({key})"), json: Json::plain(true) };
        self.with(key, is_set.then_some(Field::Word(cell)))
    }

    fn mutability(self, mutability: Mutability) -> Node {
        self.flag("mut", mutability == Mutability::Mutable)
    }

    fn child(self, key: &'static str, child: &impl Describe) -> Node {
        self.with(key, Some(Field::Child(child.describe())))
    }

    fn optional(self, key: &'static str, child: &Option<impl Describe>) -> Node {
        self.with(key, child.as_ref().map(|child| Field::Child(child.describe())))
    }

    fn list(self, key: &'static str, children: &[impl Describe]) -> Node {
        let children: Vec<Node> = children.iter().map(Describe::describe).collect();
        self.with(key, (!children.is_empty()).then_some(Field::Children(children)))
    }

    /// Puts them first, before any that the node has already. Documentation is a comment, and is left out.
    fn attributes(mut self, attributes: &[Attribute]) -> Node {
        let shown = attributes.iter().filter(|it| !(it.name == "doc" && it.value.is_some()));
        let shown: Vec<Node> = shown.map(Describe::describe).collect();
        match self.fields.first_mut() {
            _ if shown.is_empty() => {}
            Some(("attributes", Field::Children(later))) => drop(later.splice(..0, shown)),
            _ => self.fields.insert(0, ("attributes", Field::Children(shown))),
        }
        self
    }
}

fn names(idents: &[Ident]) -> Vec<&'static str> {
    idents.iter().map(|ident| ident.name.as_str()).collect()
}
