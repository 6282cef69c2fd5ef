//! Writes a listing as text.

use rustc_hash::FxHashMap;

use super::listing::{
    Binding, Context, Function, Global, Line, Listing, Name, Slot, Value, inline_hint_name,
};
use super::literal::{self, quote, spell_name};
use super::{TARGET, VERSION};
use crate::ir::{Opcode, Program, Type};

/// Places and comments start in this column when the line leaves room, where they are easy to read past.
const PLACE_COLUMN: usize = 40;

/// What comes before the functions.
pub(super) fn preamble(listing: &Listing) -> String {
    let mut text = format!("version {VERSION}\n");
    if let Some(source) = &listing.source {
        text += &format!("source {}\n", quote(source.as_bytes(), '"'));
    }
    if !listing.globals.is_empty() {
        text.push('\n');
        listing.globals.iter().for_each(|global| text += &(self::global(global) + "\n"));
    }
    text
}

fn commas(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    items.into_iter().map(|item| item.as_ref().to_owned()).collect::<Vec<_>>().join(", ")
}

fn name(name: &Name) -> String {
    spell_name(&name.text)
}

fn bindings(bindings: &[Binding]) -> String {
    commas(bindings.iter().map(|binding| format!("{}: {}", name(&binding.name), binding.ty)))
}

fn plus(offset: i64) -> String {
    match offset {
        0 => String::new(),
        1.. => format!(" + {offset}"),
        _ => format!(" - {}", -offset),
    }
}

/// A literal states its type only if it would be read as another.
fn value(value: &Value, implied: Option<Type>) -> String {
    match value {
        Value::Variable(variable) => spell_name(variable),
        Value::Literal(text, Some(ty)) if *ty != implied.unwrap_or(literal::default_type(text)) => {
            format!("{text}_{ty}")
        }
        Value::Literal(text, _) => text.clone(),
        Value::Address(target) => format!("&{}", spell_name(target)),
        Value::Text(bytes) => quote(bytes, '"'),
    }
}

pub(super) fn global(global: &Global) -> String {
    let mutable = if global.mutable { "mut " } else { "" };
    let mut text = format!("global {mutable}{}: {} align {}", name(&global.name), global.size, global.align);
    if !global.bytes.is_empty() {
        text += &format!(" = hex \"{}\"", literal::to_hex(&global.bytes, global.align as usize));
    }
    if !global.pointers.is_empty() {
        let pointers = global.pointers.iter().map(|pointer| {
            format!(
                "{}: {}{}",
                pointer.offset,
                value(&pointer.target.value, None),
                plus(pointer.addend.into())
            )
        });
        text += &format!(" [{}]", commas(pointers));
    }
    text
}

pub(super) fn heading(function: &Function) -> String {
    let results = match function.results[..] {
        [] => String::new(),
        [only] => format!(" -> {only}"),
        _ => format!(" -> ({})", commas(function.results.iter().map(|ty| ty.name()))),
    };
    let library = if function.is_library { "library " } else { "" };
    let hint = inline_hint_name(function.inline).map_or(String::new(), |hint| format!("{hint} "));
    format!("{library}{hint}fn {}({}){results}", name(&function.name), bindings(&function.parameters))
}

pub(super) fn declarations(function: &Function) -> Vec<String> {
    let slot = |slot: &Slot| format!("slot {}: {} align {}", name(&slot.name), slot.size, slot.align);
    let variables =
        (!function.unassigned.is_empty()).then(|| format!("var {}", bindings(&function.unassigned)));
    function.slots.iter().map(slot).chain(variables).collect()
}

/// It knows each function's parameters, as those decide which literals of a call state their types.
pub(super) struct Writer<'a> {
    parameter_types: FxHashMap<&'a str, Vec<Type>>,
}

impl<'a> Writer<'a> {
    pub fn new(program: &'a Program) -> Self {
        let types = program.functions.iter().map(|it| (it.name.as_str(), it.parameter_types().collect()));
        Writer { parameter_types: types.collect() }
    }

    pub fn functions(&self, listing: &Listing) -> String {
        listing.functions.iter().map(|function| self.function(function)).collect::<Vec<_>>().join("\n")
    }

    fn function(&self, function: &Function) -> String {
        let mut text = heading(function) + " {\n";
        declarations(function).iter().for_each(|line| text += &format!("    {line}\n"));
        for (block, lines) in function.blocks.iter().zip(self.lines(function)) {
            text += &format!("{}:\n", name(&block.label));
            for (line, written) in block.lines.iter().zip(lines) {
                text += &match &line.place {
                    Some(place) => {
                        let file = place
                            .file
                            .as_ref()
                            .map_or(String::new(), |file| quote(file.as_bytes(), '"') + ":");
                        format!("    {written:PLACE_COLUMN$}  @{file}{}:{}\n", place.line, place.column)
                    }
                    None if let Some(field) = &line.field => {
                        format!("    {written:PLACE_COLUMN$}  // {field}\n")
                    }
                    None => format!("    {written}\n"),
                };
            }
        }
        text + "}\n"
    }

    /// The text of each line of each block, without its place.
    pub fn lines(&self, function: &Function) -> Vec<Vec<String>> {
        let assigned = function.blocks.iter().flat_map(|block| &block.lines).flat_map(|line| &line.results);
        let variables = function.parameters.iter().chain(&function.unassigned).chain(assigned);
        let types: FxHashMap<_, _> =
            variables.map(|binding| (binding.name.text.as_str(), binding.ty)).collect();
        let line = |line: &Line| self::line(line, &self.arguments(line, function, &types));
        function.blocks.iter().map(|block| block.lines.iter().map(line).collect()).collect()
    }

    fn arguments(&self, line: &Line, function: &Function, types: &FxHashMap<&str, Type>) -> Vec<String> {
        let signature = match (line.opcode, line.arguments.first().map(|callee| &callee.value)) {
            (Opcode::Call, Some(Value::Address(callee))) => self.parameter_types.get(callee.as_str()),
            (Opcode::Return, _) => Some(&function.results),
            _ => None,
        };
        let mut context = Context {
            opcode: line.opcode,
            result: line.results.first().map(|result| result.ty),
            peer: line.arguments.iter().find_map(|argument| match &argument.value {
                Value::Variable(variable) => types.get(variable.as_str()).copied(),
                Value::Literal(..) => None,
                Value::Address(_) | Value::Text(_) => Some(Type::pointer(TARGET)),
            }),
            signature: signature.map_or(&[], Vec::as_slice),
        };
        let arguments = line.arguments.iter().enumerate().map(|(position, argument)| {
            let text = value(&argument.value, context.implied_type(position));
            if let Value::Literal(_, ty) = argument.value {
                context.peer = context.peer.or(ty);
            }
            text
        });
        arguments.collect()
    }
}

fn line(line: &Line, arguments: &[String]) -> String {
    let labels: Vec<_> = line.labels.iter().map(name).collect();
    let pairs = |keys: &[String], values: &[String]| {
        commas(keys.iter().zip(values).map(|(key, value)| format!("{key}: {value}")))
    };
    let operands = match (line.opcode, arguments) {
        (Opcode::Load | Opcode::Store, [base, rest @ ..]) => {
            commas([&format!("{base}{}", plus(line.attribute))].into_iter().chain(rest))
        }
        (Opcode::Element, _) => format!("{} * {}", commas(arguments), line.attribute),
        (Opcode::CopyMemory | Opcode::FillMemory, _) => {
            format!("{} align {}", commas(arguments), line.attribute)
        }
        (Opcode::Call, [callee, rest @ ..]) => match callee.strip_prefix('&') {
            Some(direct) => format!("{direct}({})", commas(rest)),
            None => format!("*{callee}({})", commas(rest)),
        },
        (Opcode::Phi, _) => format!("[{}]", pairs(&labels, arguments)),
        (Opcode::Switch, [value, cases @ ..]) => {
            format!("{value} [{}] else {}", pairs(cases, &labels), labels[cases.len()])
        }
        _ => commas(arguments.iter().chain(&labels)),
    };
    let results = if line.results.is_empty() { String::new() } else { bindings(&line.results) + " = " };
    let space = if operands.is_empty() { "" } else { " " };
    format!("{results}{}{space}{operands}", line.opcode.mnemonic())
}
