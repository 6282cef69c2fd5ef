//! The two rules of the language that take a layout to judge: `transmute` keeps the size, and no reference points
//! to a field that packing may have misaligned.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::lower::Context;
use crate::front::mir::{self, graph::Rvalue};
use crate::front::resolve::DefId;
use crate::front::types::tree::{Body, BorrowKind, ExprKind};
use crate::front::types::{Repr, Ty, TyKind};

impl Context<'_> {
    /// Checks the bodies of the user's `items`.
    pub(in crate::front::lower) fn check_layouts(self, items: &[DefId]) {
        let types = self.types;
        let has_packed = items.iter().any(|&item| Repr::of(types.def(item)).pack.is_some());
        for body in items.iter().filter_map(|&item| types.body(item)).filter(|body| !body.has_errors) {
            for expr in body.exprs.iter().filter(|expr| matches!(expr.kind, ExprKind::Function)) {
                if let TyKind::FnItem(function, &[from, to]) = *expr.ty.kind()
                    && types.def(function).attribute("keeps_size").is_some()
                {
                    self.check_transmute(body.owner, from, to, expr.span);
                }
            }
            if has_packed {
                self.check_borrows(body);
            }
        }
    }

    fn check_transmute(self, owner: DefId, from: Ty, to: Ty, span: Span) {
        let types = self.types;
        let [from, to] = [from, to].map(|ty| self.concrete(ty, types.erased_identity(owner)));
        let open_parts = |ty| types.open_parts(types.environment(owner), ty);
        let is_pointer = |ty: &Ty| types.pointee(*ty).is_some();
        // Two pointers to one type of unknown width are as wide as each other.
        let is_known = match (&open_parts(from)[..], &open_parts(to)[..]) {
            ([], []) => true,
            ([first], [second]) if is_pointer(first) && is_pointer(second) => {
                let end = |pointer| types.open_end(types.environment(owner), types.pointee(pointer)?);
                end(*first) == end(*second)
            }
            _ => false,
        };
        let [given, made] = [from, to].map(|ty| self.layout(ty).size);
        let label = match is_known {
            _ if from.without_lifetimes() == to.without_lifetimes() => return,
            true if given == made => return,
            true => format!("the one takes {given} bytes, and the other {made}"),
            false => "their sizes depend on generic parameters".into(),
        };
        let is_function = matches!(from.kind(), TyKind::FnItem(..)) && made == types.target.pointer_bytes();
        let message = format!("`{}` cannot be transmuted to `{}`", types.show(from), types.show(to));
        types.report(
            Diagnostic::error(if is_function { "E0591" } else { "E0512" }, message).primary(span, label),
        );
    }

    fn check_borrows(self, body: &Body) {
        let types = self.types;
        for closure in body.closures.indices().map(Some).chain([None]) {
            let graph = mir::build(types, body, closure);
            for statement in graph.blocks.iter().flat_map(|block| &block.statements) {
                if let Some((_, Rvalue::Borrow(kind, place))) = statement.definition()
                    && !matches!(kind, BorrowKind::Raw(_))
                    && let Some(pack) = graph.packing(types, place)
                    && self.may_need_more_than(pack, body.owner, graph.type_of(place))
                {
                    types.report(
                        Diagnostic::error("E0793", "a reference cannot point to a field of a packed type")
                            .primary(statement.span, "this may be misaligned")
                            .help("copy the field, as in `{ value.field }`, or take `&raw const` and use `read_unaligned`"),
                    );
                }
            }
        }
    }

    fn may_need_more_than(self, align: u32, owner: DefId, ty: Ty) -> bool {
        let ty = std::iter::successors(Some(ty), |ty| ty.element()).last().unwrap_or(ty);
        matches!(ty.kind(), TyKind::Dyn(..))
            || !self.types.open_parts(self.types.environment(owner), ty).is_empty()
            || self.layout(ty).align > align
    }
}
