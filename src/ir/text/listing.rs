//! A program as it is written down: names in place of indices, and one shape for every line.
//!
//! Spans point into the text that was read. In a listing made from a program they are empty.

use super::TARGET;
use crate::base::source::Span;
use crate::ir::{InlineHint, Opcode, Type};

/// A whole program, or the functions that a dump shows.
#[derive(Default)]
pub(crate) struct Listing {
    /// The Rust file that the program came from. Without one, a panic names a line of the IR itself.
    pub source: Option<String>,
    pub globals: Vec<Global>,
    pub functions: Vec<Function>,
}

/// A name, and where it was read.
#[derive(Clone)]
pub(crate) struct Name {
    pub text: String,
    pub span: Span,
}

/// A `global` item.
pub(crate) struct Global {
    pub name: Name,
    pub mutable: bool,
    pub size: u32,
    pub align: u32,
    pub bytes: Vec<u8>,
    pub pointers: Vec<Pointer>,
}

/// An entry in the brackets of a global.
pub(crate) struct Pointer {
    pub offset: u32,
    pub target: Argument,
    pub addend: u32,
}

/// A `fn` item.
pub(crate) struct Function {
    pub name: Name,
    pub is_library: bool,
    pub inline: InlineHint,
    pub parameters: Vec<Binding>,
    pub results: Vec<Type>,
    pub slots: Vec<Slot>,
    /// Variables that no line assigns, and so no line gives a type. Dead code may read them.
    pub unassigned: Vec<Binding>,
    pub blocks: Vec<Block>,
}

/// A variable where its type is given.
#[derive(Clone)]
pub(crate) struct Binding {
    pub name: Name,
    pub ty: Type,
}

/// A `slot` line.
pub(crate) struct Slot {
    pub name: Name,
    pub size: u32,
    pub align: u32,
}

/// A label, and the lines up to the next.
pub(crate) struct Block {
    pub label: Name,
    /// The phis, the instructions and the terminator.
    pub lines: Vec<Line>,
}

/// A call's first argument is the callee. A phi has a label for each argument. A switch has the value
/// and then the cases as arguments, and a label for each case and then the default.
pub(crate) struct Line {
    pub results: Vec<Binding>,
    pub opcode: Opcode,
    pub arguments: Vec<Argument>,
    pub labels: Vec<Name>,
    /// The offset, stride or alignment, for an opcode that has an `attribute_name`.
    pub attribute: i64,
    pub place: Option<Place>,
    /// The comment, on a line that `can_name_field`.
    pub field: Option<String>,
    pub span: Span,
}

/// An operand, and where it was read.
pub(crate) struct Argument {
    pub value: Value,
    pub span: Span,
}

/// The forms of an operand.
pub(crate) enum Value {
    Variable(String),
    /// A number, `true`, `false` or `null`. The type is `None` where the line implies it.
    Literal(String, Option<Type>),
    /// Of a slot, a global or a function.
    Address(String),
    Text(Vec<u8>),
}

/// What follows an `@`.
pub(crate) struct Place {
    /// `None` for the listing's `source`.
    pub file: Option<String>,
    pub line: u32,
    pub column: u32,
}

pub(super) const INLINE_HINTS: [(InlineHint, &str); 3] =
    [(InlineHint::Always, "inline"), (InlineHint::Never, "noinline"), (InlineHint::Cold, "cold")];

pub(super) fn inline_hint_name(hint: InlineHint) -> Option<&'static str> {
    INLINE_HINTS.iter().find(|entry| entry.0 == hint).map(|entry| entry.1)
}

pub(super) fn can_name_field(opcode: Opcode) -> bool {
    matches!(opcode, Opcode::Load | Opcode::Store | Opcode::Element)
}

/// Whether a comment has the form of `Point.x`. Any other is the author's own, and is passed over.
pub(super) fn is_field(comment: &str) -> bool {
    comment.trim_matches('.').contains('.') && !comment.contains(char::is_whitespace)
}

pub(super) fn attribute_name(opcode: Opcode) -> Option<&'static str> {
    match opcode {
        Opcode::Load | Opcode::Store => Some("offset"),
        Opcode::Element => Some("stride"),
        Opcode::CopyMemory | Opcode::FillMemory => Some("align"),
        _ => None,
    }
}

/// What is known of a line when its literals are given their types.
pub(super) struct Context<'a> {
    pub opcode: Opcode,
    pub result: Option<Type>,
    /// The type of the first argument that is not a literal, or else that of the first literal, once known.
    pub peer: Option<Type>,
    /// The callee's parameters for a call, and the function's results for a return.
    pub signature: &'a [Type],
}

impl Context<'_> {
    /// The type of a literal at `position` that does not state its own.
    pub fn implied_type(&self, position: usize) -> Option<Type> {
        match (self.opcode, position) {
            (Opcode::Binary(op), 1) if op.is_shift() => None,
            (Opcode::Binary(op), _) if op.is_overflow_test() => self.peer,
            (Opcode::Compare(_) | Opcode::Switch, _) => self.peer,
            (Opcode::Select | Opcode::Branch, 0) => Some(Type::Bool),
            (Opcode::Copy | Opcode::Unary(_) | Opcode::Binary(_) | Opcode::Select | Opcode::Phi, _) => {
                self.result
            }
            (Opcode::Element | Opcode::Load | Opcode::Store | Opcode::FillMemory | Opcode::Call, 0)
            | (Opcode::CopyMemory, 0 | 1) => Some(Type::pointer(TARGET)),
            (Opcode::FillMemory, 1) => Some(Type::U8),
            (Opcode::Element | Opcode::CheckBounds | Opcode::CopyMemory | Opcode::FillMemory, _) => {
                Some(Type::usize(TARGET))
            }
            (Opcode::Call, _) => self.signature.get(position - 1).copied(),
            (Opcode::Return, _) => self.signature.get(position).copied(),
            (Opcode::System(call), _) => call.signature().0.get(position).map(|ty| ty.on(TARGET)),
            _ => None,
        }
    }
}
