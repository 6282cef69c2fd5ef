//! The typed tree of a body, or typed AST (rustc's THIR). Names are resolved, and every `&`, `*` and coercion
//! that Rust adds is written out.
//!
//! An operator, an index or a `*` is built in if the types of its operands allow, and a trait's method
//! otherwise. A value of type `!` may stand for any type without a coercion.

use std::rc::Rc;

use index_vec::{IndexVec, define_index_type};

use super::{Contains, List, Ty, TyKind};
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::base::target;
use crate::front::resolve::{DefId, FloatType, LocalId};
use crate::front::syntax::ast::{BinaryOp, FormatPiece, FormatPurpose, Ident, Mutability, UnaryOp};

define_index_type! {
    /// An expression, by its place in [`Body::exprs`].
    pub(crate) struct ExprId = u32;
}
define_index_type! {
    /// A pattern, by its place in [`Body::patterns`].
    pub(crate) struct PatternId = u32;
}
define_index_type! {
    /// A closure, by its place in [`Body::closures`].
    pub(crate) struct ClosureId = u32;
}

/// A loop or a labelled block, as `break` and `continue` name it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Target(pub u32);

/// The checked code of one function or constant, with that of the closures in it.
pub(crate) struct Body {
    pub owner: DefId,
    pub exprs: IndexVec<ExprId, Expr>,
    pub patterns: IndexVec<PatternId, Pattern>,
    pub locals: IndexVec<LocalId, Local>,
    pub closures: IndexVec<ClosureId, Closure>,
    pub parameters: Vec<PatternId>,
    pub value: ExprId,
    pub result: Ty,
    /// The type behind each `impl Trait` of the result.
    pub hidden: Vec<Ty>,
    /// The keyword of each `unsafe` block.
    pub unsafe_blocks: Vec<Span>,
    /// It belongs to a constant, a static or a type, not to a function.
    pub is_constant: bool,
    /// Later stages must leave it alone.
    pub has_errors: bool,
}

/// A variable or a parameter.
pub(crate) struct Local {
    pub ident: Ident,
    pub ty: Ty,
    pub mutable: bool,
    /// The innermost closure that declares it.
    pub closure: Option<ClosureId>,
    /// The compiler made it up, for `for`, `?` or an assignment to several places.
    pub is_hidden: bool,
    /// It was bound as `Struct { name }`.
    pub is_shorthand: bool,
}

/// An expression and its type.
pub(crate) struct Expr {
    pub kind: ExprKind,
    pub ty: Ty,
    pub span: Span,
    /// From its path, or from the type that it is cast to. Boxed, as few have one.
    pub annotation: Option<Box<Annotation>>,
}

/// A type as the user wrote it, kept for borrow checking since it names a lifetime.
#[derive(Clone, Copy)]
pub(crate) struct Annotation {
    pub ty: Ty,
    /// If it is the type of a function: what the path gives for the function's own lifetimes, by their number.
    pub lifetimes: List,
    pub span: Span,
}

impl Annotation {
    /// `None` if the type says nothing that its erased form does not.
    pub fn of(ty: Ty, span: Span) -> Option<Annotation> {
        Annotation::is_needed_for(ty).then_some(Annotation { ty, lifetimes: &[], span })
    }

    /// Whether a written type names a lifetime, or an associated type that may stand for one.
    pub fn is_needed_for(written: Ty) -> bool {
        written.contains(Contains::REAL_REGIONS.or(Contains::PROJECTIONS))
    }
}

/// What an expression does.
pub(crate) enum ExprKind {
    Literal(Literal),
    Local(LocalId),
    Static(DefId),
    Const(DefId, List),
    ConstParam(Ty),
    /// A function or a constructor as a value. Its type says which.
    Function,
    /// A tuple, a struct or a variant, with the fields in the order in which they are written.
    Aggregate {
        variant: u32,
        fields: Vec<(u32, ExprId)>,
        base: Option<ExprId>,
    },
    Array(Vec<ExprId>),
    /// The type has the count.
    Repeat(ExprId),
    ConstBlock(ExprId),
    /// `-` or `!`.
    Unary(UnaryOp, ExprId),
    Binary(BinaryOp, ExprId, ExprId),
    Assign(ExprId, ExprId),
    AssignOp(BinaryOp, ExprId, ExprId),
    Cast(ExprId),
    Coerce(Coercion, ExprId),
    Borrow(BorrowKind, ExprId),
    Deref(ExprId),
    Field(ExprId, u32),
    Index(ExprId, ExprId),
    /// A method's receiver is its first argument, and its callee spans its name.
    Call(ExprId, Vec<ExprId>),
    Closure(ClosureId),
    Block {
        target: Option<Target>,
        statements: Vec<Statement>,
        tail: Option<ExprId>,
    },
    Let(PatternId, ExprId),
    If {
        condition: ExprId,
        then: ExprId,
        otherwise: Option<ExprId>,
    },
    Match {
        scrutinee: ExprId,
        arms: Vec<Arm>,
        origin: MatchOrigin,
    },
    /// `while`, or without a condition `loop`.
    Loop {
        target: Target,
        condition: Option<ExprId>,
        body: ExprId,
    },
    /// `for` over a range of integers that is written in place.
    Count {
        target: Target,
        pattern: PatternId,
        start: ExprId,
        end: ExprId,
        inclusive: bool,
        body: ExprId,
    },
    Break(Target, Option<ExprId>),
    Continue(Target),
    Return(Option<ExprId>),
    /// Each argument is a borrow.
    Format {
        purpose: FormatPurpose,
        pieces: Vec<FormatPiece>,
        arguments: Vec<ExprId>,
    },
    Error,
}

/// A literal with its sign. Its type decides its bits.
#[derive(Clone)]
pub(crate) enum Literal {
    /// Also a `char` or a `bool`.
    Int {
        magnitude: u128,
        negative: bool,
    },
    Float {
        digits: Symbol,
        negative: bool,
    },
    Str(Rc<str>),
    /// Those of an array, or of a `CStr`.
    Bytes(Rc<[u8]>),
}

impl Literal {
    /// The bits of a primitive literal of type `ty`.
    pub fn bits(&self, ty: Ty, target: target::Target) -> Option<u128> {
        match *self {
            Literal::Int { magnitude, negative } => Some(ty.as_discrete()?.on(target).wrap(if negative {
                magnitude.wrapping_neg()
            } else {
                magnitude
            })),
            Literal::Float { digits, negative } if *ty.kind() == TyKind::Float(FloatType::F32) => {
                Some((digits.as_str().parse::<f32>().ok()?.to_bits() | u32::from(negative) << 31).into())
            }
            Literal::Float { digits, negative } => {
                Some((digits.as_str().parse::<f64>().ok()?.to_bits() | u64::from(negative) << 63).into())
            }
            Literal::Str(_) | Literal::Bytes(_) => None,
        }
    }
}

/// A conversion that Rust adds, and that changes how a value is represented.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Coercion {
    /// A pointer to an array or to a value becomes one to a slice or to a `dyn`.
    Unsize,
    /// A function, or a closure without captures, becomes a function pointer. Or a safe pointer becomes an unsafe one.
    FunctionPointer,
}

/// What kind of pointer a borrow makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BorrowKind {
    Shared,
    Mutable,
    /// A `&mut` that Rust adds to an argument. It excludes readers only once the call starts.
    TwoPhase,
    /// Makes a raw pointer, which borrow checking ignores.
    Raw(Mutability),
}

impl BorrowKind {
    /// The kind of a written `&` or `&mut`.
    pub fn of(mutability: Mutability) -> BorrowKind {
        if mutability == Mutability::Shared { BorrowKind::Shared } else { BorrowKind::Mutable }
    }

    /// Whether the pointer allows changes.
    pub fn mutability(self) -> Mutability {
        match self {
            BorrowKind::Shared => Mutability::Shared,
            BorrowKind::Mutable | BorrowKind::TwoPhase => Mutability::Mutable,
            BorrowKind::Raw(mutability) => mutability,
        }
    }
}

/// A step of a block.
pub(crate) enum Statement {
    Let {
        pattern: PatternId,
        annotation: Option<Annotation>,
        value: Option<ExprId>,
        otherwise: Option<ExprId>,
    },
    Expr(ExprId),
}

/// `pattern if guard => body`
pub(crate) struct Arm {
    pub pattern: PatternId,
    pub guard: Option<ExprId>,
    pub body: ExprId,
}

/// What the source has where the tree has a `match`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MatchOrigin {
    Written,
    For,
    Try,
}

/// A closure expression, and what it captures.
pub(crate) struct Closure {
    pub ty: Ty,
    pub is_move: bool,
    pub parameters: Vec<PatternId>,
    pub body: ExprId,
    /// For each parameter, and then for the result.
    pub annotations: Vec<Option<Annotation>>,
    /// A bound or a `fn` type gave it its signature, so each call may choose the lifetimes in that. Otherwise a
    /// call chooses only those that the signature binds, which are the ones elided in a parameter's type.
    pub is_deduced: bool,
    /// The closure around it.
    pub parent: Option<ClosureId>,
    pub captures: Vec<Capture>,
    /// What it matches against without capturing all of it. That must hold a value all the same.
    pub matched: Vec<Capture>,
    pub head_span: Span,
}

/// A variable of the surrounding function, or a part of one, that a closure holds.
#[derive(Clone)]
pub(crate) struct Capture {
    pub local: LocalId,
    /// Each step with the type that it leads to.
    pub path: Vec<(CaptureStep, Ty)>,
    /// `None` if the closure owns it.
    pub borrow: Option<Mutability>,
    /// The use that demands the most.
    pub span: Span,
}

/// A step from a variable towards the part of it that is captured.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CaptureStep {
    Deref,
    Field(u32),
}

/// A pattern and its type.
pub(crate) struct Pattern {
    pub kind: PatternKind,
    /// Of the value that it is matched against.
    pub ty: Ty,
    pub span: Span,
    /// From its path.
    pub annotation: Option<Box<Annotation>>,
}

/// What a pattern tests or binds.
pub(crate) enum PatternKind {
    Wildcard,
    Binding {
        local: LocalId,
        by_reference: Option<Mutability>,
        inner: Option<PatternId>,
    },
    Deref(PatternId),
    /// A tuple, a struct or a variant.
    Variant(u32, Vec<(u32, PatternId)>),
    /// Integers, characters or truth values from the first to the second, both included.
    Discrete(u128, u128),
    /// Equal to a constant. Once its type is known, a discrete one becomes `Discrete`, and so does a range.
    Equal(ExprId),
    Range {
        start: Option<ExprId>,
        end: Option<ExprId>,
        inclusive: bool,
    },
    Slice {
        before: Vec<PatternId>,
        rest: Option<PatternId>,
        after: Vec<PatternId>,
    },
    Or(Vec<PatternId>),
}

impl PatternKind {
    /// Whether this is a slice pattern that some value of the type is too long or too short for.
    pub fn tests_length_of(&self, ty: Ty) -> bool {
        let PatternKind::Slice { before, rest, after } = self else { return false };
        matches!(ty.kind(), TyKind::Slice(_)) && (rest.is_none() || before.len() + after.len() > 0)
    }

    /// The patterns directly inside this one.
    pub fn children(&self) -> Vec<PatternId> {
        match self {
            PatternKind::Binding { inner, .. } => inner.iter().copied().collect(),
            PatternKind::Deref(inner) => vec![*inner],
            PatternKind::Variant(_, fields) => fields.iter().map(|field| field.1).collect(),
            PatternKind::Slice { before, rest, after } => {
                before.iter().chain(rest).chain(after).copied().collect()
            }
            PatternKind::Or(alternatives) => alternatives.clone(),
            PatternKind::Wildcard
            | PatternKind::Discrete(..)
            | PatternKind::Equal(_)
            | PatternKind::Range { .. } => Vec::new(),
        }
    }
}

impl Body {
    /// Visits the variables that a pattern binds, each with how it is bound.
    pub fn each_binding(&self, pattern: PatternId, visit: &mut impl FnMut(LocalId, Option<Mutability>)) {
        let kind = &self.patterns[pattern].kind;
        if let PatternKind::Binding { local, by_reference, .. } = *kind {
            visit(local, by_reference);
        }
        // All alternatives bind the same variables.
        let count = if matches!(kind, PatternKind::Or(_)) { 1 } else { usize::MAX };
        kind.children().into_iter().take(count).for_each(|child| self.each_binding(child, visit));
    }

    /// Whether an expression names a place in memory, rather than making a value.
    pub fn is_place(&self, expr: ExprId) -> bool {
        use ExprKind::{Deref, Error, Field, Index, Local, Static};
        matches!(self.exprs[expr].kind, Local(_) | Static(_) | Deref(_) | Field(..) | Index(..) | Error)
    }
}

/// Whether `base[index]` needs no trait.
pub(crate) fn is_built_in_index(base: Ty, index: Ty) -> bool {
    base.element().is_some() && index.is_integer()
}

/// Whether `left op right` needs no trait.
pub(crate) fn is_built_in_operator(op: BinaryOp, left: Ty, right: Ty) -> bool {
    use BinaryOp::*;
    let both = |test: fn(Ty) -> bool| test(left) && test(right);
    match op {
        Add | Sub | Mul | Div | Rem => both(Ty::is_integer) || both(Ty::is_float),
        BitAnd | BitOr | BitXor => both(Ty::is_integer) || both(|ty| ty == Ty::BOOL),
        Shl | Shr => both(Ty::is_integer),
        Eq | Ne | Lt | Le | Gt | Ge => {
            let is_address = |ty: Ty| matches!(ty.kind(), TyKind::Ptr(..) | TyKind::FnPtr(..));
            both(Ty::is_integer)
                || both(Ty::is_float)
                || left.is_primitive() && left == right
                || both(is_address)
        }
        And | Or => true,
    }
}
