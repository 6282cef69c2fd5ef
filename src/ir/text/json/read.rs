//! Reads a listing from JSON. Each value is kept as its piece of the text, so a mistake has a place.
//!
//! A missing array is empty, a missing flag is false, and a key that is not known is ignored.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use crate::base::diagnostic::Diagnostic;
use crate::base::source::{SourceFile, Span};
use crate::ir::text::TARGET;
use crate::ir::text::listing::{
    Argument, Binding, Block, Function, Global, INLINE_HINTS, Line, Listing, Name, Place, Pointer, Slot,
    Value, attribute_name, is_field,
};
use crate::ir::text::{check_version, error_at, literal};
use crate::ir::{InlineHint, Opcode, Type};

/// What reading gives, or its first mistake.
type Read<T> = Result<T, Box<Diagnostic>>;

/// Names and types are checked later, as for the text.
pub(in crate::ir::text) fn read(file: &SourceFile) -> Read<Listing> {
    let root: &RawValue = serde_json::from_str(&file.text).map_err(|error| {
        let before: usize =
            file.text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let offset =
            file.start + file.text.floor_char_boundary(before + error.column().saturating_sub(1)) as u32;
        error_at(Span::new(offset, offset), format!("this is not JSON: {error}"))
    })?;
    let root = Node { text: root.get(), file }.object()?;
    if let Some(version) = root.get("version") {
        check_version(version.number()?, version.span())?;
    }
    root.field("functions")?;
    Ok(Listing {
        source: root.get("source").map(Node::string).transpose()?,
        globals: root.list("globals", global)?,
        functions: root.list("functions", function)?,
    })
}

fn global(node: Node) -> Read<Global> {
    let (Slot { name, size, align }, global) = (slot(node)?, node.object()?);
    let bytes = global.get("hex").map(Node::hex).transpose()?.unwrap_or_default();
    Ok(Global {
        name,
        mutable: global.flag("mutable")?,
        size,
        align,
        bytes,
        pointers: global.list("pointers", pointer)?,
    })
}

fn pointer(node: Node) -> Read<Pointer> {
    let pointer = node.object()?;
    Ok(Pointer {
        offset: pointer.field("offset")?.number()?,
        target: argument(pointer.field("target")?)?,
        addend: pointer.get("add").map_or(Ok(0), Node::number)?,
    })
}

fn function(node: Node) -> Read<Function> {
    let function = node.object()?;
    let hint = |node: Node| {
        let find = |name: &str| INLINE_HINTS.iter().find(|hint| hint.1 == name).map(|hint| hint.0);
        node.word("\"inline\", \"noinline\" or \"cold\"", find)
    };
    Ok(Function {
        name: function.field("name")?.name()?,
        is_library: function.flag("library")?,
        inline: function.get("hint").map_or(Ok(InlineHint::None), hint)?,
        parameters: function.list("params", binding)?,
        results: function.list("returns", Node::ty)?,
        slots: function.list("slots", slot)?,
        unassigned: function.list("vars", binding)?,
        blocks: function.list("blocks", block)?,
    })
}

fn slot(node: Node) -> Read<Slot> {
    let slot = node.object()?;
    let (size, align) = (slot.field("size")?.number()?, slot.field("align")?.number()?);
    Ok(Slot { name: slot.field("name")?.name()?, size, align })
}

fn binding(node: Node) -> Read<Binding> {
    let binding = node.object()?;
    Ok(Binding { name: binding.field("name")?.name()?, ty: binding.field("type")?.ty()? })
}

fn block(node: Node) -> Read<Block> {
    let block = node.object()?;
    Ok(Block { label: block.field("label")?.name()?, lines: block.list("instrs", line)? })
}

fn line(node: Node) -> Read<Line> {
    let line = node.object()?;
    let opcode = line.field("op")?.word("an operation", Opcode::from_mnemonic)?;
    Ok(Line {
        results: line.list("dests", binding)?,
        opcode,
        arguments: line.list("args", argument)?,
        labels: line.list("labels", Node::name)?,
        attribute: attribute_name(opcode).map_or(Ok(0), |name| line.field(name)?.number())?,
        place: line.get("at").map(place).transpose()?,
        field: line.get("field").and_then(|field| field.string().ok()).filter(|field| is_field(field)),
        span: node.span(),
    })
}

fn place(node: Node) -> Read<Place> {
    let place = node.object()?;
    let (line, column) = (place.field("line")?.number()?, place.field("column")?.number()?);
    Ok(Place { file: place.get("file").map(Node::string).transpose()?, line, column })
}

fn argument(node: Node) -> Read<Argument> {
    let span = node.span();
    if let Ok(name) = node.string() {
        return Ok(Argument { value: Value::Variable(name), span });
    }
    let unknown =
        || node.expected("a variable's name, or an object with \"const\", \"address\", \"text\" or \"hex\"");
    let object = node.object().map_err(|_| unknown())?;
    let value = if let Some(constant) = object.fields.get("const") {
        Value::Literal(
            constant.get().trim_matches('"').to_owned(),
            object.get("type").map(Node::ty).transpose()?,
        )
    } else if let Some(name) = object.get("address") {
        Value::Address(name.string()?)
    } else if let Some(text) = object.get("text") {
        Value::Text(text.string()?.into_bytes())
    } else {
        Value::Text(object.get("hex").ok_or_else(unknown)?.hex()?)
    };
    Ok(Argument { value, span })
}

/// One JSON value, as a slice of the file's text.
#[derive(Clone, Copy)]
struct Node<'a> {
    text: &'a str,
    file: &'a SourceFile,
}

impl<'a> Node<'a> {
    fn span(self) -> Span {
        let start = self.file.start + (self.text.as_ptr().addr() - self.file.text.as_ptr().addr()) as u32;
        Span::new(start, start + self.text.lines().next().map_or(0, str::len) as u32)
    }

    fn expected(self, what: &str) -> Box<Diagnostic> {
        error_at(self.span(), format!("expected {what}"))
    }

    fn object(self) -> Read<Object<'a>> {
        Ok(Object {
            node: self,
            fields: serde_json::from_str(self.text).map_err(|_| self.expected("an object"))?,
        })
    }

    fn string(self) -> Read<String> {
        serde_json::from_str(self.text).map_err(|_| self.expected("a string"))
    }

    fn number<T: std::str::FromStr>(self) -> Read<T> {
        self.text.parse().map_err(|_| self.expected("a whole number of at most 32 bits"))
    }

    fn word<T>(self, what: &str, meaning: impl Fn(&str) -> Option<T>) -> Read<T> {
        meaning(&self.string()?).ok_or_else(|| self.expected(what))
    }

    fn name(self) -> Read<Name> {
        Ok(Name { text: self.string()?, span: self.span() })
    }

    fn ty(self) -> Read<Type> {
        self.word("a type such as \"i32\"", |name| Type::from_name(name, TARGET))
    }

    fn hex(self) -> Read<Vec<u8>> {
        self.word("pairs of hexadecimal digits", literal::from_hex)
    }
}

/// A JSON object whose values are yet to be read.
struct Object<'a> {
    node: Node<'a>,
    fields: BTreeMap<String, &'a RawValue>,
}

impl<'a> Object<'a> {
    /// A `null` counts as missing.
    fn get(&self, key: &str) -> Option<Node<'a>> {
        self.fields
            .get(key)
            .map(|value| Node { text: value.get(), ..self.node })
            .filter(|node| node.text != "null")
    }

    fn field(&self, key: &str) -> Read<Node<'a>> {
        self.get(key)
            .ok_or_else(|| error_at(self.node.span(), format!("this object needs the key \"{key}\"")))
    }

    fn flag(&self, key: &str) -> Read<bool> {
        self.get(key).map_or(Ok(false), |node| node.text.parse().map_err(|_| node.expected("true or false")))
    }

    fn list<T>(&self, key: &str, item: impl Fn(Node<'a>) -> Read<T>) -> Read<Vec<T>> {
        let Some(node) = self.get(key) else { return Ok(Vec::new()) };
        let items: Vec<&RawValue> = serde_json::from_str(node.text).map_err(|_| node.expected("an array"))?;
        items.into_iter().map(|value| item(Node { text: value.get(), ..node })).collect()
    }
}
