//! One of the user's functions after type checking, with the names by which all views know its variables.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::{DefId, LocalId};
use crate::front::syntax::ast::{self, visit::MutVisitor};
use crate::front::types::tree::{Body, Local, PatternKind};
use crate::front::types::{Ty, TyKind, Types};
use crate::pipeline::Checked;
use crate::tools::teach::functions_named;

pub(crate) struct Function<'a> {
    checked: &'a Checked<'a>,
    pub types: &'a Types<'a>,
    pub id: DefId,
    /// As in the IR, with its generic parameters.
    pub name: String,
    /// It may have errors.
    pub body: &'a Body,
    /// A second variable of one name is `x#2`.
    pub variables: IndexVec<LocalId, String>,
    /// Where the errors in it are, as far as types go.
    pub errors: Vec<Span>,
    /// The variable that the pattern at a span binds.
    pub bindings: FxHashMap<Span, LocalId>,
}

impl<'a> Function<'a> {
    /// Those with these names, or all, in the order of the source.
    pub fn all(checked: &'a Checked, wanted: &[String]) -> Result<Vec<Function<'a>>, Box<Diagnostic>> {
        let types = &checked.types;
        let errors: Vec<Span> =
            types.diagnostics.take().into_iter().filter_map(Diagnostic::error_span).collect();
        let ids =
            types.resolver.user_definitions().into_iter().filter(|&id| types.def(id).function().is_some());
        let functions = ids.filter_map(|id| Some(Function::new(checked, types.body(id)?, &errors)));
        functions_named(wanted, functions.collect(), |function| &function.name)
    }

    fn new(checked: &'a Checked, body: &'a Body, errors: &[Span]) -> Function<'a> {
        let (types, id) = (&checked.types, body.owner);
        let bindings = body.patterns.iter().filter_map(|pattern| match pattern.kind {
            PatternKind::Binding { local, .. } if !body.locals[local].is_hidden => {
                Some((pattern.span, local))
            }
            _ => None,
        });
        let (name, bindings) =
            (checked.lowerer.item_name(types, id, types.erased_identity(id)), bindings.collect());
        let whole = types.sources.outermost_call_site(types.def(id).span);
        let errors = errors.iter().map(|&span| types.sources.outermost_call_site(span));
        let errors = errors.filter(|span| (whole.start..whole.end).contains(&span.start)).collect();
        Function { errors, checked, types, id, name, body, variables: variable_names(types, body), bindings }
    }

    pub fn span(&self) -> Span {
        self.types.sources.outermost_call_site(self.types.def(self.id).span)
    }

    pub fn is_derived(&self) -> bool {
        self.types.is_derived(self.id)
    }

    /// Whether the user declared a variable, and not the compiler or a macro of the library.
    pub fn has_written(&self, variable: LocalId) -> bool {
        is_written(self.types, &self.body.locals[variable])
    }

    /// The full name of the function or the constructor whose type this is.
    pub fn callee_name(&self, ty: Ty) -> Option<String> {
        let TyKind::FnItem(item, arguments) = *ty.kind() else { return None };
        Some(self.item_name(item, arguments))
    }

    pub fn item_name(&self, item: DefId, arguments: &[Ty]) -> String {
        self.checked.lowerer.item_name(self.types, item, Ty::list(arguments))
    }

    /// The fields of a tuple or a closure have only numbers.
    pub fn field_name(&self, ty: Ty, variant: u32, index: u32) -> String {
        let fields = ty.as_adt().map(|(def, _)| &self.types.adt(def).variants[variant as usize].fields);
        fields.map_or(index.to_string(), |fields| fields[index as usize].name.to_string())
    }

    /// Shows a visitor the parameters and the result type, after expansion.
    pub fn visit_signature(&self, visitor: &mut impl MutVisitor) {
        let Some(mut function) = self.types.def(self.id).function().cloned() else { return };
        for ast::Parameter { pattern, ty, .. } in &mut function.parameters {
            visitor.visit_pattern(pattern);
            visitor.visit_ty(ty);
        }
        function.result.iter_mut().for_each(|ty| visitor.visit_ty(ty));
    }

    /// A copy of the body, after expansion.
    pub fn syntax(&self) -> ast::Block {
        self.types.resolver.function_body(self.id).expect("it has a typed body").clone()
    }
}

fn is_written(types: &Types, local: &Local) -> bool {
    !local.is_hidden && !types.sources.is_written_by_library(local.ident.span)
}

fn variable_names(types: &Types, body: &Body) -> IndexVec<LocalId, String> {
    let mut order: Vec<LocalId> = body.locals.indices().collect();
    // The user's `left` keeps its name beside that of an `assert_eq!`.
    order.sort_by_key(|&local| !is_written(types, &body.locals[local]));
    let (mut names, mut counts) = (index_vec![String::new(); order.len()], FxHashMap::default());
    for local in order {
        let name = body.locals[local].ident.name.as_str().trim_matches(['<', '>']);
        let count = counts.entry(name).and_modify(|count| *count += 1).or_insert(1);
        names[local] = if *count == 1 { name.to_owned() } else { format!("{name}#{count}") };
    }
    names
}
