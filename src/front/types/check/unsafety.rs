//! Unsafety checking: what the compiler cannot vouch for must stand in an `unsafe` block or an `unsafe fn`.
//!
//! The rules note each such operation as they meet it. A use of a place that reads nothing takes the note back.

use crate::base::crates::Edition;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::DefId;
use crate::front::types::tree::{Body, ExprId, ExprKind};
use crate::front::types::{Lang, Types};

/// What only unsafe code may do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operation {
    /// Of this function, if it is a known one.
    Call(Option<DefId>),
    Deref,
    MutableStatic(ExprId),
    UnionField(ExprId),
    UnionPattern,
}

struct Note {
    operation: Operation,
    span: Span,
    /// The innermost block around it.
    block: Option<usize>,
}

struct Block {
    keyword: Span,
    outer: Option<usize>,
}

/// The `unsafe` blocks of one body, and the operations that need one.
#[derive(Default)]
pub(crate) struct Unsafety {
    blocks: Vec<Block>,
    current: Option<usize>,
    notes: Vec<Note>,
}

impl Unsafety {
    pub(super) fn enter_block(&mut self, span: Span) {
        let keyword = Span { end: span.end.min(span.start + "unsafe".len() as u32), ..span };
        self.blocks.push(Block { keyword, outer: self.current });
        self.current = Some(self.blocks.len() - 1);
    }

    pub(super) fn leave_block(&mut self) {
        self.current = self.current.and_then(|block| self.blocks[block].outer);
    }

    pub(super) fn note(&mut self, operation: Operation, span: Span) {
        self.notes.push(Note { operation, span, block: self.current });
    }

    /// To assign to a field of a union, or to a field of that, reads nothing.
    pub(super) fn excuse_assignment(&mut self, body: &Body, mut target: ExprId) {
        while let ExprKind::Field(base, _) = body.exprs[target].kind {
            self.excuse(Operation::UnionField(target));
            target = base;
        }
    }

    /// Nor does it to take the address of a `static mut`, or of a field of a union.
    pub(super) fn excuse_raw_borrow(&mut self, body: &Body, mut place: ExprId) {
        self.excuse(Operation::MutableStatic(place));
        while let ExprKind::Field(base, _) = body.exprs[place].kind
            && self.excuse(Operation::UnionField(place))
        {
            place = base;
        }
    }

    fn excuse(&mut self, operation: Operation) -> bool {
        let position = self.notes.iter().rposition(|note| note.operation == operation);
        position.map(|position| self.notes.remove(position)).is_some()
    }

    /// Where each block starts.
    pub(super) fn keywords(&self) -> Vec<Span> {
        self.blocks.iter().map(|block| block.keyword).collect()
    }

    /// Whether a field of a union has been named.
    pub(super) fn has_union_field(&self) -> bool {
        self.notes.iter().any(|note| matches!(note.operation, Operation::UnionField(_)))
    }

    /// The operations that lack a block, and the blocks that no operation needs.
    pub(super) fn faults(&self, types: &Types, body: &Body) -> Vec<Diagnostic> {
        let is_unsafe_fn = !body.is_constant && types.def(body.owner).is_unsafe();
        let bare = self.notes.iter().filter(|note| note.block.is_none());
        let mut found: Vec<Diagnostic> = match is_unsafe_fn {
            true if types.resolver.edition_of(body.owner) < Edition::Rust2024 => Vec::new(),
            _ => bare.map(|note| note.explain(types, is_unsafe_fn)).collect(),
        };
        let mut is_needed = vec![false; self.blocks.len()];
        self.notes.iter().filter_map(|note| note.block).for_each(|block| is_needed[block] = true);
        for (index, block) in self.blocks.iter().enumerate() {
            let mut around = std::iter::successors(block.outer, |&outer| self.blocks[outer].outer);
            let reason = match is_needed[index] {
                true if around.any(|outer| is_needed[outer]) => "it stands in another",
                true => continue,
                false => "all in it is safe",
            };
            let warning = Diagnostic::warning("unused_unsafe", "this `unsafe` block is not needed");
            found.push(warning.primary(block.keyword, reason));
        }
        found
    }
}

impl Note {
    fn explain(&self, types: &Types, is_in_unsafe_fn: bool) -> Diagnostic {
        let (deed, danger) = match self.operation {
            Operation::Call(function) => (
                function.map_or("an `unsafe fn`".into(), |it| format!("`{}`", types.def(it).name())),
                "its caller must keep rules that the compiler cannot check",
            ),
            Operation::Deref => ("following a raw pointer".into(), "it may be null, dangling or misaligned"),
            Operation::MutableStatic(_) => {
                ("using a `static mut`".into(), "other code may be changing or borrowing it")
            }
            Operation::UnionField(_) | Operation::UnionPattern => {
                ("reading a field of a union".into(), "it may hold the bytes of another field")
            }
        };
        let verb = if matches!(self.operation, Operation::Call(_)) { "calling " } else { "" };
        let message = format!("{verb}{deed} needs an `unsafe` block");
        let diagnostic = match is_in_unsafe_fn {
            true => Diagnostic::warning("E0133", message).note(
                "`unsafe fn` binds the caller, and a block says that the body has been thought through",
            ),
            false => Diagnostic::error("E0133", message),
        };
        diagnostic.primary(self.span, danger)
    }
}

/// Rust adds no `*` that would change the contents of a `ManuallyDrop` in a union: an assignment through it would
/// drop what may not be there.
pub(super) fn hidden_deref_mut(types: &Types, body: &Body, changed: ExprId) -> Option<Diagnostic> {
    let base_of = |&place: &ExprId| match body.exprs[place].kind {
        ExprKind::Field(base, _) | ExprKind::Index(base, _) | ExprKind::Deref(base) => Some(base),
        _ => None,
    };
    let places = |from| std::iter::successors(Some(from), base_of).map(|place| &body.exprs[place]);
    let is_in_union = |place| places(place).skip(1).any(|outer| types.is_union(outer.ty));
    let added = places(changed).find(|place| {
        // A `*` that Rust adds has the span of its operand.
        matches!(place.kind, ExprKind::Deref(wrapper) if body.exprs[wrapper].span == place.span
            && types.as_lang(body.exprs[wrapper].ty, Lang::ManuallyDrop).is_some()
            && is_in_union(wrapper))
    })?;
    let diagnostic = Diagnostic::uncoded("a `ManuallyDrop` in a union is changed only through a written `*`");
    Some(diagnostic.primary(added.span, "write `(*..)` around this, if it is sure to hold a value"))
}
