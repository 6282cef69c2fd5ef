//! Expressions, statements and blocks.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Attribute, GenericArguments, Ident, Item, MacroCall, Mutability, Path, Pattern, Type};
use crate::base::source::Span;
use crate::base::symbol::Symbol;

/// An expression and its place.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

impl Expr {
    /// Whether it ends in a block, and so can be a statement without a `;`.
    pub fn is_block_like(&self) -> bool {
        use ExprKind::*;
        matches!(
            self.kind,
            Block(..)
                | Unsafe(_)
                | Const(_)
                | If { .. }
                | Match(..)
                | Loop { .. }
                | While { .. }
                | For { .. }
        )
    }
}

/// The forms of an expression.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum ExprKind {
    Literal(Literal),
    Path(Path),
    /// `_`, on the left of an assignment.
    Underscore,
    Parenthesized(Box<Expr>),
    /// `#[attribute] operand`. Expansion leaves only the operand, or nothing.
    Attributed(Vec<Attribute>, Box<Expr>),
    Tuple(Vec<Expr>),
    Array(Vec<Expr>),
    Repeat {
        value: Box<Expr>,
        count: Box<Expr>,
    },
    Struct(Box<StructLiteral>),
    Unary(UnaryOp, Box<Expr>),
    Borrow(Mutability, Box<Expr>),
    /// `&raw const place` or `&raw mut place`.
    RawBorrow(Mutability, Box<Expr>),
    Binary {
        op: BinaryOp,
        op_span: Span,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// `=`, or with an operator `+=` and its kin.
    Assign {
        op: Option<BinaryOp>,
        op_span: Span,
        target: Box<Expr>,
        value: Box<Expr>,
    },
    Cast(Box<Expr>, Box<Type>),
    Range {
        start: Option<Box<Expr>>,
        end: Option<Box<Expr>>,
        inclusive: bool,
    },
    Call(Box<Expr>, Vec<Expr>),
    MethodCall(Box<MethodCall>),
    /// The name is a number for a field of a tuple.
    Field(Box<Expr>, Ident),
    Index(Box<Expr>, Box<Expr>),
    Try(Box<Expr>),
    Closure(Box<Closure>),
    Block(Option<Ident>, Box<Block>),
    Unsafe(Box<Block>),
    /// `const { .. }`
    Const(Box<Expr>),
    /// The parser allows this only in a condition or a guard, alone or in a chain of `&&`.
    Let(Box<Pattern>, Box<Expr>),
    If {
        condition: Box<Expr>,
        then: Box<Block>,
        otherwise: Option<Box<Expr>>,
    },
    Match(Box<Expr>, Vec<Arm>),
    Loop {
        label: Option<Ident>,
        body: Box<Block>,
    },
    While {
        label: Option<Ident>,
        condition: Box<Expr>,
        body: Box<Block>,
    },
    For {
        label: Option<Ident>,
        pattern: Box<Pattern>,
        iterable: Box<Expr>,
        body: Box<Block>,
    },
    Break(Option<Ident>, Option<Box<Expr>>),
    Continue(Option<Ident>),
    Return(Option<Box<Expr>>),
    Macro(Box<MacroCall>),
    /// What `format_args!`, `print!`, `println!` and `panic!` expand to.
    Format(Box<Format>),
    /// Already reported.
    Error,
}

/// The value of a literal, with its escapes decoded.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Literal {
    Bool(bool),
    /// The lexer has checked that the suffix names an integer type.
    Integer(u128, Option<Symbol>),
    /// The digits without `_`, as `f32` and `f64` round them differently. `1f64` is a float too.
    Float(Symbol, Option<Symbol>),
    Char(char),
    Byte(u8),
    Str(Rc<str>),
    ByteStr(Rc<[u8]>),
    /// Without the zero at its end.
    CStr(Rc<[u8]>),
}

/// `-`, `!` or `*` before an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum UnaryOp {
    Neg,
    Not,
    Deref,
}

/// An operator between two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum BinaryOp {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    BitAnd,
    BitOr,
    BitXor,
    Shl,
    Shr,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    And,
    Or,
}

impl BinaryOp {
    /// Whether it is `==`, `<` or one of their kin.
    pub fn is_comparison(self) -> bool {
        use BinaryOp::*;
        matches!(self, Eq | Ne | Lt | Le | Gt | Ge)
    }

    /// As it is written.
    pub fn symbol(self) -> &'static str {
        match self {
            BinaryOp::Add => "+",
            BinaryOp::Sub => "-",
            BinaryOp::Mul => "*",
            BinaryOp::Div => "/",
            BinaryOp::Rem => "%",
            BinaryOp::BitAnd => "&",
            BinaryOp::BitOr => "|",
            BinaryOp::BitXor => "^",
            BinaryOp::Shl => "<<",
            BinaryOp::Shr => ">>",
            BinaryOp::Eq => "==",
            BinaryOp::Ne => "!=",
            BinaryOp::Lt => "<",
            BinaryOp::Le => "<=",
            BinaryOp::Gt => ">",
            BinaryOp::Ge => ">=",
            BinaryOp::And => "&&",
            BinaryOp::Or => "||",
        }
    }
}

/// `Name { field: value, ..base }`
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct StructLiteral {
    pub path: Path,
    pub fields: Vec<FieldValue>,
    /// `..base`. A bare `..`, on the left of an assignment, has `ExprKind::Underscore` here.
    pub base: Option<Expr>,
}

/// `field: value` in a struct literal.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct FieldValue {
    pub attributes: Vec<Attribute>,
    pub ident: Ident,
    pub value: Expr,
}

/// `receiver.method::<..>(arguments)`
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct MethodCall {
    pub receiver: Expr,
    pub method: Ident,
    pub generic_arguments: Option<Box<GenericArguments>>,
    pub arguments: Vec<Expr>,
}

/// `move |parameters| -> result body`
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Closure {
    pub is_move: bool,
    pub parameters: Vec<ClosureParameter>,
    pub result: Option<Type>,
    pub body: Expr,
    /// Of `move |..|`.
    pub head_span: Span,
}

/// `pattern`, or `pattern: ty`
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct ClosureParameter {
    pub attributes: Vec<Attribute>,
    pub pattern: Pattern,
    pub ty: Option<Type>,
}

/// `pattern if guard => body`
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Arm {
    pub attributes: Vec<Attribute>,
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Expr,
}

/// `{ statements tail }`
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Block {
    pub statements: Vec<Statement>,
    /// The last expression, if no `;` follows it.
    pub tail: Option<Expr>,
    /// The parser leaves this empty. Name resolution moves the block's items into a scope and notes it here.
    pub item_scope: Option<u32>,
    pub span: Span,
}

impl Block {
    /// Makes a last expression without `;` the tail, unless it has attributes, which may yet remove it.
    pub fn new(mut statements: Vec<Statement>, span: Span) -> Block {
        let is_tail = |last: &mut Statement| {
            last.attributes.is_empty()
                && matches!(last.kind, StatementKind::Expr { has_semicolon: false, .. })
        };
        let tail = match statements.pop_if(is_tail) {
            Some(Statement { kind: StatementKind::Expr { expr, .. }, .. }) => Some(expr),
            _ => None,
        };
        Block { statements, tail, item_scope: None, span }
    }
}

/// A step of a block.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Statement {
    pub attributes: Vec<Attribute>,
    pub kind: StatementKind,
    /// With the `;`.
    pub span: Span,
}

/// The forms of a statement.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum StatementKind {
    Let(Box<Let>),
    Item(Box<Item>),
    /// Without a semicolon it is block-like, and its type must be `()`.
    Expr {
        expr: Expr,
        has_semicolon: bool,
    },
}

/// `let pattern: ty = value else { .. };`
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Let {
    pub pattern: Pattern,
    pub ty: Option<Type>,
    pub value: Option<Expr>,
    pub otherwise: Option<Block>,
}

/// A format string taken apart, and its arguments in the order in which they are evaluated.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Format {
    pub purpose: FormatPurpose,
    /// No two texts are adjacent, and none is empty.
    pub pieces: Vec<FormatPiece>,
    /// The written ones, then one for each name that the string captures.
    pub arguments: Vec<Expr>,
}

/// What becomes of the formatted text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum FormatPurpose {
    /// Make a `fmt::Arguments`.
    Arguments,
    Print,
    Panic,
}

/// A part of a format string.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum FormatPiece {
    Text(Rc<str>),
    Hole(FormatHole),
}

/// `{argument:..}` in a format string.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct FormatHole {
    pub argument: usize,
    pub format_trait: FormatTrait,
    pub fill: char,
    /// A set of the bits below, which `library/fmt` reads.
    pub flags: u32,
    pub width: Option<FormatCount>,
    pub precision: Option<FormatCount>,
}

impl FormatHole {
    pub const ALIGN_LEFT: u32 = 1;
    pub const ALIGN_RIGHT: u32 = 2;
    pub const ALIGN_CENTER: u32 = 3;
    pub const PLUS: u32 = 4;
    pub const MINUS: u32 = 8;
    pub const ALTERNATE: u32 = 16;
    pub const ZERO_PAD: u32 = 32;
    pub const DEBUG_LOWER_HEX: u32 = 64;
    pub const DEBUG_UPPER_HEX: u32 = 128;
}

/// A width or a precision.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) enum FormatCount {
    Fixed(u16),
    Argument(usize),
}

/// The trait that a hole asks for, as `?` asks for `Debug`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum FormatTrait {
    Display,
    Debug,
    Binary,
    Octal,
    LowerHex,
    UpperHex,
    LowerExp,
    UpperExp,
    Pointer,
}
