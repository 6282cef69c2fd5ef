//! The data of MIR: a body as a control-flow graph over places.
//! Every move, borrow and drop is a step of its own.

use std::rc::Rc;

use index_vec::{IndexVec, define_index_type};
use smallvec::{SmallVec, smallvec};

use crate::base::graph::reverse_postorder;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::resolve::{DefId, LocalId};
use crate::front::syntax::ast::{BinaryOp, UnaryOp};
use crate::front::types::tree::{Annotation, BorrowKind, ClosureId, Coercion, ExprId};
use crate::front::types::{List, Ty, Types};

define_index_type! {
    /// A variable or a temporary of a graph.
    pub(crate) struct Local = u32;
}
define_index_type! { pub(crate) struct BlockId = u32; }

/// The MIR of a function, a constant or a closure. Its types are still generic.
pub(crate) struct Graph {
    pub owner: DefId,
    /// A closure has two parameters: itself, and a tuple of its arguments.
    pub closure: Option<ClosureId>,
    /// The result, the parameters, then the rest.
    pub locals: IndexVec<Local, LocalDecl>,
    pub parameter_count: usize,
    /// The first is the entry.
    pub blocks: IndexVec<BlockId, Block>,
    pub guards: Vec<Guard>,
    /// Blocks whose branch is never taken. It only leads the checks into an arm that no value reaches.
    pub(super) branches_for_checks: Vec<BlockId>,
}

/// Code that must not change what has been tested: the `if` of a `match` arm, or the `j` of `slice[i][j]`.
pub(crate) struct Guard {
    pub blocks: std::ops::Range<BlockId>,
    pub tested: Vec<Place>,
    pub is_index: bool,
}

/// What a graph knows of one local.
pub(crate) struct LocalDecl {
    pub ty: Ty,
    pub role: Role,
    pub span: Span,
}

/// What a local stands for, which decides where it lives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Variable(LocalId, Symbol),
    Temporary,
    /// A temporary that lasts as long as the program: a constant refers to it, or its value is always the same.
    Lasting,
    /// Lies in a global of this name, and not in the frame.
    Global(Symbol),
    Static(DefId),
    /// Holds a borrow for a closure, which uses the place at this span.
    Capture(Span),
    /// Says at run time whether a place still holds its value.
    DropFlag,
}

/// A basic block: statements that run in order, and then one way out.
pub(crate) struct Block {
    pub name: &'static str,
    pub statements: Vec<Statement>,
    pub exit: Exit,
    pub exit_span: Span,
}

/// Memory that can be read, written or borrowed, such as `*a.b[i]`. C calls it an lvalue.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub local: Local,
    pub steps: Vec<Step>,
}

/// One projection of a place.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Step {
    pub kind: StepKind,
    /// Of the place that the step leads to.
    pub ty: Ty,
}

/// How a step leads from a value to a part of it, or to what it points to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum StepKind {
    /// Of a reference, a raw pointer or a `Box`.
    Deref,
    Field {
        variant: u32,
        index: u32,
    },
    Index(Local),
    /// `a[3]`. Unlike an element of a pattern, Rust does not tell it from `a[4]`.
    FixedIndex(u32),
    /// An element that a pattern names. Only in a slice does it count from the end, where 1 is the last.
    Element {
        offset: u32,
        from_end: bool,
        /// How many elements the pattern has shown a slice to have. It is 0 for an array.
        least_length: u32,
    },
    /// All but so many elements at each end.
    Middle {
        before: u32,
        after: u32,
    },
}

/// One action, with the source that it came from.
pub(crate) struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

/// What a statement does. Some are there only for borrow checking, and give no code.
pub(crate) enum StatementKind {
    /// Gives a new variable or a temporary its value.
    Initialize(Place, Rvalue),
    /// An assignment that the user wrote.
    Assign(Place, Rvalue),
    /// A variable starts its life without a value.
    Declare(Local),
    /// The memory of a local goes away.
    End(Local),
    /// Drops what the place holds. Until drops are elaborated, it may hold nothing, or only parts.
    Drop(Place),
    /// Frees a box whose contents are gone.
    Free(Place),
    CheckBounds {
        sequence: Place,
        index: Operand,
    },
    /// The place must hold a value, though nothing is read.
    Inspect(Place),
    /// The user wrote this type for the place, lifetimes and all. A new variable has exactly that type, and
    /// what is only matched may have a subtype.
    Annotate {
        place: Place,
        annotation: Annotation,
        is_exact: bool,
    },
}

/// The right side of an assignment: one operation, with nothing nested in it.
pub(crate) enum Rvalue {
    Use(Operand),
    Borrow(BorrowKind, Place),
    /// This and the next act on primitives.
    Unary(UnaryOp, Operand),
    Binary(BinaryOp, Operand, Operand),
    /// `index + 1`, where the index of a loop is known to be below its end.
    Successor(Operand),
    Cast(Operand),
    Coerce(Coercion, Operand),
    /// A tuple, a struct, a variant, a closure or an array. A union starts with no field, and is then given one.
    Aggregate(u32, Vec<Operand>),
    Repeat(Operand),
    Length(Place),
    /// The callee is a function or a function pointer.
    Call(Operand, Vec<Operand>),
}

/// An input of an operation.
#[derive(Clone)]
pub(crate) struct Operand {
    pub kind: OperandKind,
    pub span: Span,
}

/// A move leaves its place empty, and a copy does not.
#[derive(Clone)]
pub(crate) enum OperandKind {
    Copy(Place),
    Move(Place),
    Constant(Constant),
}

/// A value that is written down, and needs no code to compute it.
#[derive(Clone)]
pub(crate) struct Constant {
    pub kind: ConstantKind,
    pub ty: Ty,
}

/// The forms of a constant. An `Item` is evaluated when it is lowered.
#[derive(Clone)]
pub(crate) enum ConstantKind {
    Bits(u128),
    Str(Rc<str>),
    Bytes(Rc<[u8]>),
    Item(DefId, List),
    /// What stands in a `const` block of this item's body. It is evaluated as an `Item` is.
    Block(DefId, ExprId),
    Param(Ty),
    /// A tuple, a struct, a variant or an array. A function has no parts.
    Aggregate(u32, Vec<Constant>),
    Repeat(Box<Constant>),
    /// Points to memory that lasts as long as the program.
    Reference(Box<Constant>),
    /// The same value, whose memory has this name in the IR.
    Named(Symbol, Box<Constant>),
}

/// The terminator of a block.
pub(crate) enum Exit {
    Jump(BlockId),
    Branch {
        condition: Operand,
        if_true: BlockId,
        if_false: BlockId,
    },
    Switch {
        value: Operand,
        cases: Vec<(u128, BlockId)>,
        otherwise: BlockId,
    },
    /// `otherwise` is `None` if the cases name every variant.
    Variant {
        place: Place,
        cases: Vec<(u32, BlockId)>,
        otherwise: Option<BlockId>,
        /// It only picks what is left to drop, which is no use of the value.
        is_for_drop: bool,
    },
    Return,
    Unreachable,
}

impl Local {
    pub const RESULT: Local = Local::from_raw_unchecked(0);
}

impl BlockId {
    pub const ENTRY: BlockId = BlockId::from_raw_unchecked(0);
}

impl From<Local> for Place {
    fn from(local: Local) -> Place {
        Place { local, steps: Vec::new() }
    }
}

impl Place {
    /// The place one step further, which has the type `ty`.
    pub fn then(mut self, kind: StepKind, ty: Ty) -> Place {
        self.steps.push(Step { kind, ty });
        self
    }

    pub fn field(self, variant: u32, index: u32, ty: Ty) -> Place {
        self.then(StepKind::Field { variant, index }, ty)
    }

    pub fn deref(self, ty: Ty) -> Place {
        self.then(StepKind::Deref, ty)
    }

    /// The local, if the place is all of it.
    pub fn as_local(&self) -> Option<Local> {
        self.steps.is_empty().then_some(self.local)
    }

    /// The locals that pick its elements.
    pub fn indices(&self) -> impl Iterator<Item = Local> {
        self.steps
            .iter()
            .filter_map(|step| if let StepKind::Index(local) = step.kind { Some(local) } else { None })
    }
}

impl Operand {
    pub fn constant(kind: ConstantKind, ty: Ty, span: Span) -> Operand {
        Operand { kind: OperandKind::Constant(Constant { kind, ty }), span }
    }

    /// A constant of a primitive type.
    pub fn bits(bits: u128, ty: Ty, span: Span) -> Operand {
        Operand::constant(ConstantKind::Bits(bits), ty, span)
    }

    /// The one value of a type such as `()` or a function's.
    pub fn empty(ty: Ty, span: Span) -> Operand {
        Operand::constant(ConstantKind::Aggregate(0, Vec::new()), ty, span)
    }

    pub fn copy(place: impl Into<Place>, span: Span) -> Operand {
        Operand { kind: OperandKind::Copy(place.into()), span }
    }

    pub fn moved(place: impl Into<Place>, span: Span) -> Operand {
        Operand { kind: OperandKind::Move(place.into()), span }
    }

    /// The place that it copies or moves.
    pub fn place(&self) -> Option<&Place> {
        match &self.kind {
            OperandKind::Copy(place) | OperandKind::Move(place) => Some(place),
            OperandKind::Constant(_) => None,
        }
    }

    fn place_mut(&mut self) -> Option<&mut Place> {
        match &mut self.kind {
            OperandKind::Copy(place) | OperandKind::Move(place) => Some(place),
            OperandKind::Constant(_) => None,
        }
    }
}

impl Rvalue {
    /// In the order in which they are read.
    pub fn operands(&self) -> SmallVec<[&Operand; 4]> {
        use Rvalue::*;
        match self {
            Use(one) | Unary(_, one) | Successor(one) | Cast(one) | Coerce(_, one) | Repeat(one) => {
                smallvec![one]
            }
            Binary(_, left, right) => smallvec![left, right],
            Aggregate(_, fields) => fields.iter().collect(),
            Call(callee, arguments) => [callee].into_iter().chain(arguments).collect(),
            Borrow(..) | Length(_) => SmallVec::new(),
        }
    }

    fn places_mut(&mut self) -> Vec<&mut Place> {
        use Rvalue::*;
        let operands = match self {
            Use(one) | Unary(_, one) | Successor(one) | Cast(one) | Coerce(_, one) | Repeat(one) => vec![one],
            Binary(_, left, right) => vec![left, right],
            Aggregate(_, fields) => fields.iter_mut().collect(),
            Call(callee, arguments) => [callee].into_iter().chain(arguments).collect(),
            Borrow(_, place) | Length(place) => return vec![place],
        };
        operands.into_iter().filter_map(Operand::place_mut).collect()
    }
}

impl Statement {
    /// Records in a drop flag whether its place holds a value.
    pub fn set_flag(flag: Local, is_full: bool, span: Span) -> Statement {
        let value = Rvalue::Use(Operand::bits(is_full.into(), Ty::BOOL, span));
        Statement { kind: StatementKind::Assign(flag.into(), value), span }
    }

    /// The place that it assigns, and the value.
    pub fn definition(&self) -> Option<(&Place, &Rvalue)> {
        match &self.kind {
            StatementKind::Initialize(place, rvalue) | StatementKind::Assign(place, rvalue) => {
                Some((place, rvalue))
            }
            _ => None,
        }
    }
}

impl Block {
    pub(super) fn places_mut(&mut self) -> Vec<&mut Place> {
        use StatementKind::*;
        let mut places = Vec::new();
        for statement in &mut self.statements {
            match &mut statement.kind {
                Initialize(place, rvalue) | Assign(place, rvalue) => {
                    places.extend(rvalue.places_mut().into_iter().chain([place]))
                }
                Drop(place) | Free(place) | Inspect(place) | Annotate { place, .. } => places.push(place),
                CheckBounds { sequence, index } => {
                    places.extend(index.place_mut().into_iter().chain([sequence]))
                }
                Declare(_) | End(_) => {}
            }
        }
        match &mut self.exit {
            Exit::Branch { condition: value, .. } | Exit::Switch { value, .. } => {
                places.extend(value.place_mut())
            }
            Exit::Variant { place, .. } => places.push(place),
            Exit::Jump(_) | Exit::Return | Exit::Unreachable => {}
        }
        places
    }
}

impl Exit {
    /// The blocks that may run next.
    pub fn successors(&self) -> SmallVec<[BlockId; 2]> {
        match self {
            Exit::Jump(target) => smallvec![*target],
            Exit::Branch { if_true, if_false, .. } => smallvec![*if_true, *if_false],
            Exit::Switch { cases, otherwise, .. } => {
                cases.iter().map(|case| case.1).chain([*otherwise]).collect()
            }
            Exit::Variant { cases, otherwise, .. } => {
                cases.iter().map(|case| case.1).chain(*otherwise).collect()
            }
            Exit::Return | Exit::Unreachable => SmallVec::new(),
        }
    }
}

impl Graph {
    /// Leaves only what can run. What an unreached arm moves would change the order in which an array is dropped.
    pub(super) fn remove_unreached_arms(&mut self) {
        if self.branches_for_checks.is_empty() {
            return;
        }
        for id in std::mem::take(&mut self.branches_for_checks) {
            if let Exit::Branch { if_false, .. } = self.blocks[id].exit {
                self.blocks[id].exit = Exit::Jump(if_false);
            }
        }
        let reached: rustc_hash::FxHashSet<BlockId> = self.reverse_postorder().into_iter().collect();
        for (_, block) in self.blocks.iter_mut_enumerated().filter(|(id, _)| !reached.contains(id)) {
            (block.statements, block.exit) = (Vec::new(), Exit::Unreachable);
        }
    }

    /// The locals that hold the arguments.
    pub fn parameters(&self) -> impl Iterator<Item = Local> + use<> {
        (1..=self.parameter_count).map(Local::new)
    }

    /// The type of what a place holds.
    pub fn type_of(&self, place: &Place) -> Ty {
        self.type_after(place, place.steps.len())
    }

    /// The type of the place that the first `steps` steps lead to.
    pub fn type_after(&self, place: &Place, steps: usize) -> Ty {
        place.steps[..steps].last().map_or(self.locals[place.local].ty, |step| step.ty)
    }

    /// The most that a place is sure to be aligned to, if it lies in a packed value.
    pub fn packing(&self, types: &Types, place: &Place) -> Option<u32> {
        let inside =
            (0..place.steps.len()).rev().take_while(|&step| place.steps[step].kind != StepKind::Deref);
        inside.filter_map(|step| types.packing(self.type_after(place, step))).min()
    }

    /// The type of the value that an operand gives.
    pub fn operand_type(&self, operand: &Operand) -> Ty {
        match &operand.kind {
            OperandKind::Copy(place) | OperandKind::Move(place) => self.type_of(place),
            OperandKind::Constant(constant) => constant.ty,
        }
    }

    pub(super) fn add_block(&mut self, name: &'static str) -> BlockId {
        self.blocks.push(Block {
            name,
            statements: Vec::new(),
            exit: Exit::Unreachable,
            exit_span: Span::default(),
        })
    }

    /// The blocks that can be reached. Each comes before its successors, except around a loop.
    pub fn reverse_postorder(&self) -> Vec<BlockId> {
        reverse_postorder(self.blocks.len(), BlockId::ENTRY, |block| self.blocks[block].exit.successors())
    }
}
