//! Writes a listing as JSON, with each instruction on a line of its own.

use crate::ir::text::listing::{
    Argument, Binding, Block, Function, Global, Line, Listing, Value, attribute_name, inline_hint_name,
};
use crate::ir::text::{VERSION, literal};

/// A key and its value as JSON. A field without a value is left out.
type Field = (&'static str, Option<String>);

fn field(key: &'static str, value: impl ToString) -> Field {
    (key, Some(value.to_string()))
}

fn object(fields: impl IntoIterator<Item = Field>) -> String {
    let fields: Vec<_> =
        fields.into_iter().filter_map(|(key, value)| Some(format!("\"{key}\": {}", value?))).collect();
    format!("{{{}}}", fields.join(", "))
}

fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

fn array<T>(items: &[T], item: impl Fn(&T) -> String) -> String {
    format!("[{}]", items.iter().map(item).collect::<Vec<_>>().join(", "))
}

/// An array with each item on a new line.
fn column<T>(items: &[T], depth: usize, item: impl Fn(&T) -> String) -> String {
    let indent = "  ".repeat(depth);
    let lines: Vec<_> = items.iter().map(|each| format!("\n  {indent}{}", item(each))).collect();
    if lines.is_empty() { "[]".to_owned() } else { format!("[{}\n{indent}]", lines.join(",")) }
}

/// The whole listing as one JSON object.
pub(in crate::ir::text) fn write(listing: &Listing) -> String {
    object([
        field("version", VERSION),
        ("source", listing.source.as_deref().map(string)),
        field("globals", column(&listing.globals, 0, global)),
        field("functions", column(&listing.functions, 0, function)),
    ]) + "\n"
}

fn global(global: &Global) -> String {
    let pointers = array(&global.pointers, |pointer| {
        object([
            field("offset", pointer.offset),
            field("target", argument(&pointer.target)),
            field("add", pointer.addend),
        ])
    });
    object([
        field("name", string(&global.name.text)),
        field("mutable", global.mutable),
        field("size", global.size),
        field("align", global.align),
        field("hex", string(&literal::to_hex(&global.bytes, usize::MAX))),
        field("pointers", pointers),
    ])
}

fn function(function: &Function) -> String {
    let slots = array(&function.slots, |slot| {
        object([field("name", string(&slot.name.text)), field("size", slot.size), field("align", slot.align)])
    });
    object([
        field("name", string(&function.name.text)),
        field("library", function.is_library),
        ("hint", inline_hint_name(function.inline).map(string)),
        field("params", array(&function.parameters, binding)),
        field("returns", array(&function.results, |ty| string(ty.name()))),
        field("slots", slots),
        ("vars", (!function.unassigned.is_empty()).then(|| array(&function.unassigned, binding))),
        field("blocks", column(&function.blocks, 1, block)),
    ])
}

fn binding(binding: &Binding) -> String {
    object([field("name", string(&binding.name.text)), field("type", string(binding.ty.name()))])
}

fn block(block: &Block) -> String {
    object([field("label", string(&block.label.text)), field("instrs", column(&block.lines, 2, line))])
}

fn line(line: &Line) -> String {
    let place = line.place.as_ref().map(|place| {
        object([
            ("file", place.file.as_deref().map(string)),
            field("line", place.line),
            field("column", place.column),
        ])
    });
    let fields = [
        field("op", string(line.opcode.mnemonic())),
        field("dests", array(&line.results, binding)),
        field("args", array(&line.arguments, argument)),
        ("labels", (!line.labels.is_empty()).then(|| array(&line.labels, |label| string(&label.text)))),
    ];
    let attribute = attribute_name(line.opcode).map(|name| field(name, line.attribute));
    object(
        fields
            .into_iter()
            .chain(attribute)
            .chain([("at", place), ("field", line.field.as_deref().map(string))]),
    )
}

fn argument(argument: &Argument) -> String {
    match &argument.value {
        Value::Variable(name) => string(name),
        Value::Literal(text, ty) => {
            // JSON has no infinity, NaN or hexadecimal number.
            let value = if text.contains(['i', 'N', 'x']) { string(text) } else { text.clone() };
            object([field("const", value), ("type", ty.map(|ty| string(ty.name())))])
        }
        Value::Address(name) => object([field("address", string(name))]),
        Value::Text(bytes) => object([match str::from_utf8(bytes) {
            Ok(text) => field("text", string(text)),
            Err(_) => field("hex", string(&literal::to_hex(bytes, usize::MAX))),
        }]),
    }
}
