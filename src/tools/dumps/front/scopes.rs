//! `--emit scopes`: what each name in a function means, and the scopes that its variables live in.
//!
//! The meanings are the compiler's own: the typed tree has those of variables, and the resolver those of items.

use rustc_hash::FxHashMap;

use super::{Function, Quotes};
use crate::base::source::Span;
use crate::front::resolve::{DefKind, LocalId, Namespace, PathError, Resolution, ScopeId};
use crate::front::syntax::ast::visit::{self, MutVisitor};
use crate::front::syntax::ast::*;
use crate::front::types::{Ty, tree};
use crate::tools::teach::{Cell, Report};

/// The start of a scope, a declaration or a use, in the order in which the compiler meets them.
pub(crate) struct Mention {
    pub span: Span,
    /// How many scopes are around it, inside the function's.
    pub depth: usize,
    pub name: String,
    pub meaning: Meaning,
}

pub(crate) enum Meaning {
    Scope,
    Declares {
        variable: LocalId,
        hides: Option<LocalId>,
    },
    Variable(LocalId),
    /// Such as `struct` and `std::vec::Vec`.
    Item(&'static str, String),
    /// It is looked up in this type or trait, once types are known.
    MemberOf(Box<Meaning>),
    Nothing(&'static str),
}

pub(crate) fn mentions(function: &Function) -> Vec<Mention> {
    let uses = function.body.exprs.iter().filter_map(|expr| match expr.kind {
        tree::ExprKind::Local(local) if !function.body.locals[local].is_hidden => Some((expr.span, local)),
        _ => None,
    });
    let mut walk = Walk {
        function,
        uses: uses.collect(),
        items: function.types.def(function.id).scope,
        namespace: Namespace::Type,
        visible: Vec::new(),
        found: Vec::new(),
    };
    function.visit_signature(&mut walk);
    walk.statements(&mut function.syntax());
    walk.found
}

pub(super) fn describe(function: &Function, quotes: &Quotes, report: &mut Report) {
    let (mut shown, mut stored) =
        (quotes.table(&["name", "means"]), quotes.table(&["depth", "name", "means"]));
    for Mention { span, depth, name, meaning } in mentions(function) {
        let words = Cell::from(in_words(function, &meaning));
        shown.row(quotes.row(span, [("│ ".repeat(depth) + &name).into(), words.clone()]));
        stored.row(quotes.row(span, [Cell::number(depth), name.into(), words]));
    }
    report.paragraph(if shown.is_empty() { "no names\n".to_owned() } else { shown.text() });
    report.field("names", stored.json());
}

fn in_words(function: &Function, meaning: &Meaning) -> String {
    let name = |variable: &LocalId| &function.variables[*variable];
    match meaning {
        Meaning::Scope => "a new scope".to_owned(),
        Meaning::Declares { variable, hides: None } => format!("new variable {}", name(variable)),
        Meaning::Declares { variable, hides: Some(hidden) } => {
            format!("new variable {}, which hides {}", name(variable), name(hidden))
        }
        Meaning::Variable(variable) => format!("variable {}", name(variable)),
        Meaning::Item(noun, path) => format!("{noun} {path}"),
        Meaning::MemberOf(owner) => format!("a member of {}", in_words(function, owner)),
        Meaning::Nothing(reason) => format!("error: {reason}"),
    }
}

struct Walk<'a> {
    function: &'a Function<'a>,
    uses: FxHashMap<Span, LocalId>,
    /// The innermost module or block that declares items.
    items: ScopeId,
    /// That of the next path.
    namespace: Namespace,
    /// The variables in scope, the newest last.
    visible: Vec<LocalId>,
    found: Vec<Mention>,
}

impl Walk<'_> {
    fn note(&mut self, span: Span, name: String, meaning: Meaning) {
        if !self.function.types.sources.is_written_by_library(span) {
            self.found.push(Mention { span, depth: 0, name, meaning });
        }
    }

    /// A scope is shown only if the user declares something in it.
    fn scope(&mut self, name: &str, span: Span, inside: impl FnOnce(&mut Self)) {
        let (first, visible, items) = (self.found.len(), self.visible.len(), self.items);
        inside(self);
        self.visible.truncate(visible);
        self.items = items;
        let inner = &mut self.found[first..];
        if inner.iter().any(|it| it.depth == 0 && matches!(it.meaning, Meaning::Declares { .. })) {
            inner.iter_mut().for_each(|mention| mention.depth += 1);
            self.found
                .insert(first, Mention { span, depth: 0, name: name.to_owned(), meaning: Meaning::Scope });
        }
    }

    fn statements(&mut self, block: &mut Block) {
        self.items = block.item_scope.map_or(self.items, ScopeId::from_raw);
        visit::walk_block(self, block);
    }

    fn declare(&mut self, ident: Ident, variable: LocalId) {
        // Each alternative of a pattern binds the same variable.
        if self.visible.contains(&variable) {
            return self.note(ident.span, ident.name.to_string(), Meaning::Variable(variable));
        }
        let key = |ident: Ident| (ident.name, ident.span.expansion);
        let hides =
            self.visible.iter().copied().rfind(|&it| key(self.function.body.locals[it].ident) == key(ident));
        self.visible.push(variable);
        self.note(ident.span, ident.name.to_string(), Meaning::Declares { variable, hides });
    }

    fn meaning_of(&self, global: bool, names: &[Ident], namespace: Namespace) -> Meaning {
        let (types, first) = (self.function.types, names[0].name);
        let is_parameter = types.generics(self.function.id).parameters.iter().any(|it| it.name == first);
        let (meaning, used) = match types.resolver.resolve_path(self.items, global, names, namespace) {
            _ if is_parameter && !global => (Meaning::Item("generic parameter", first.to_string()), 1),
            _ if first == "Self"
                && let Some(container) = types.container(self.function.id) =>
            {
                match types.def(container).kind {
                    DefKind::Impl(..) => (Meaning::Item("type", types.show(types.type_of(container))), 1),
                    _ => (Meaning::Item("any type with trait", types.def(container).name().to_string()), 1),
                }
            }
            Ok((Resolution::Def(id), used)) => {
                (Meaning::Item(types.def(id).noun(), types.resolver.path_of(id).join("::")), used)
            }
            Ok((Resolution::Primitive(primitive), used)) => {
                (Meaning::Item("primitive type", types.show(Ty::primitive(primitive))), used)
            }
            Ok((Resolution::Error, _)) => return Meaning::Nothing("its import failed"),
            Err(PathError::NotFound { .. }) => return Meaning::Nothing("not in scope"),
            Err(PathError::Private { .. }) => return Meaning::Nothing("private"),
            Err(PathError::Ambiguous { .. }) => return Meaning::Nothing("ambiguous"),
        };
        if used < names.len() { Meaning::MemberOf(Box::new(meaning)) } else { meaning }
    }

    fn value_path(&mut self, path: &mut Path) {
        self.namespace = Namespace::Value;
        self.visit_path(path);
    }
}

impl MutVisitor for Walk<'_> {
    fn visit_item(&mut self, _: &mut Item) {}

    fn visit_block(&mut self, block: &mut Block) {
        self.scope("{ }", block.span, |walk| walk.statements(block));
    }

    fn visit_statement(&mut self, statement: &mut Statement) {
        let StatementKind::Let(declaration) = &mut statement.kind else {
            return visit::walk_statement(self, statement);
        };
        // The new variables are not in scope yet in their own value.
        declaration.ty.iter_mut().for_each(|ty| self.visit_ty(ty));
        declaration.value.iter_mut().for_each(|value| self.visit_expr(value));
        declaration.otherwise.iter_mut().for_each(|block| self.visit_block(block));
        self.visit_pattern(&mut declaration.pattern);
    }

    fn visit_expr(&mut self, expr: &mut Expr) {
        let span = expr.span;
        match &mut expr.kind {
            ExprKind::Path(path) => match (self.uses.get(&span), &path.segments[..]) {
                (Some(&variable), [only]) => {
                    self.note(span, only.ident.name.to_string(), Meaning::Variable(variable))
                }
                _ => self.value_path(path),
            },
            ExprKind::Let(pattern, value) => {
                self.visit_expr(value);
                self.visit_pattern(pattern);
            }
            ExprKind::If { condition, then, otherwise } => {
                self.scope("if", span, |walk| {
                    walk.visit_expr(condition);
                    walk.statements(then);
                });
                otherwise.iter_mut().for_each(|otherwise| self.visit_expr(otherwise));
            }
            ExprKind::While { condition, body, .. } => self.scope("while", span, |walk| {
                walk.visit_expr(condition);
                walk.statements(body);
            }),
            ExprKind::For { pattern, iterable, body, .. } => {
                self.visit_expr(iterable);
                self.scope("for", span, |walk| {
                    walk.visit_pattern(pattern);
                    walk.statements(body);
                });
            }
            ExprKind::Match(value, arms) => {
                self.visit_expr(value);
                for Arm { pattern, guard, body, .. } in arms {
                    self.scope("match arm", pattern.span, |walk| {
                        walk.visit_pattern(pattern);
                        guard.iter_mut().chain([body]).for_each(|part| walk.visit_expr(part));
                    });
                }
            }
            ExprKind::Closure(_) => self.scope("closure", span, |walk| visit::walk_expr(walk, expr)),
            _ => visit::walk_expr(self, expr),
        }
    }

    fn visit_pattern(&mut self, pattern: &mut Pattern) {
        match &mut pattern.kind {
            PatternKind::Binding { ident, .. } => match self.function.bindings.get(&pattern.span) {
                Some(&variable) => self.declare(*ident, variable),
                None => self.value_path(&mut (*ident).into()),
            },
            PatternKind::Path(_) | PatternKind::TupleStruct(..) => self.namespace = Namespace::Value,
            _ => {}
        }
        visit::walk_pattern(self, pattern);
    }

    fn visit_path(&mut self, path: &mut Path) {
        let namespace = std::mem::replace(&mut self.namespace, Namespace::Type);
        let names: Vec<Ident> = path.segments.iter().map(|segment| segment.ident).collect();
        // The `Self` that `&self` stands for is not written.
        let is_written = names[0].name != "Self" || self.function.types.sources.text(names[0].span) == "Self";
        if path.qualifier.is_none() && is_written {
            let mut meaning = self.meaning_of(path.global, &names, namespace);
            // The parser cannot tell a constant argument from a type.
            if let Meaning::Nothing(_) = meaning
                && let constant @ Meaning::Item("constant", _) =
                    self.meaning_of(path.global, &names, Namespace::Value)
            {
                meaning = constant;
            }
            let text: Vec<&str> = names.iter().map(|ident| ident.name.as_str()).collect();
            self.note(path.span, text.join("::"), meaning);
        }
        visit::walk_path(self, path);
    }
}
