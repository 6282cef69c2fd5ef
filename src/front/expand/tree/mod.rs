//! The walk over one crate that replaces each macro call by its expansion, and then walks that.

mod names;

use std::path::PathBuf;

use super::builtin::BuiltinCall;
use super::macro_rules::Macro;
use super::modules::{ModuleLoader, folder_of};
use super::paths::{ModulePath, PathScope, Route};
use super::textual::{Definition, TextualScope};
use super::{Expander, attributes, derive};
use crate::base::crates::CrateId;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::visit::{self, MutVisitor};
use crate::front::syntax::ast::*;
use crate::front::syntax::parser::{Container, Parser};
use crate::front::syntax::token::{Token, TokenKind};

const DEFAULT_RECURSION_LIMIT: usize = 128;
const MAX_RECURSION_LIMIT: usize = 4096;
/// For all the macros of a crate together.
const MAX_TOKENS: usize = 4_000_000;

pub(super) struct TreeExpander<'a> {
    expander: &'a Expander<'a>,
    textual: TextualScope,
    paths: &'a mut PathScope,
    /// The paths that the blocks around this place import, outermost first, each with its name. A glob has none.
    block_imports: Vec<(Route, Option<Symbol>)>,
    /// The crates that `#[macro_use] extern crate` names, each with the macros listed there. No list is all.
    used_crates: Vec<(CrateId, Vec<Symbol>)>,
    module: ModulePath,
    /// The folder of the crate's root file.
    folder: PathBuf,
    depth: usize,
    recursion_limit: usize,
    /// Zero once a limit has been reported. Nothing is expanded after that.
    tokens_left: usize,
}

enum Expanded {
    Tokens(Vec<Token>),
    /// From a built-in macro, with nothing left in it to expand.
    Expr(Expr),
    Failed,
}

/// Whether an expression could be left out of its place. Only then may it have attributes.
#[derive(Clone, Copy, PartialEq)]
enum Presence {
    Required,
    Optional,
}

impl<'a> TreeExpander<'a> {
    pub fn new(expander: &'a Expander, krate: CrateId, root: &File, paths: &'a mut PathScope) -> Self {
        let asked =
            attributes::text_of(&root.attributes, "recursion_limit").and_then(|text| text.parse().ok());
        TreeExpander {
            expander,
            textual: TextualScope::default(),
            paths,
            block_imports: Vec::new(),
            used_crates: Vec::new(),
            module: ModulePath::root(krate),
            folder: folder_of(expander, root.span),
            depth: 0,
            recursion_limit: asked.unwrap_or(DEFAULT_RECURSION_LIMIT).min(MAX_RECURSION_LIMIT),
            tokens_left: MAX_TOKENS,
        }
    }

    pub fn root(&mut self, mut items: Vec<Item>) -> Vec<Item> {
        self.discover(&mut items);
        items.iter().for_each(|item| self.use_crate(item));
        self.items(items)
    }

    /// Reads the module files among items that are new to the crate, and notes the paths to their macros.
    fn discover(&mut self, items: &mut Vec<Item>) {
        let folder =
            self.module.names.iter().fold(self.folder.clone(), |folder, name| folder.join(name.as_str()));
        ModuleLoader::new(self.expander, self.module.krate).load(items, &folder);
        let defined = self.textual.names().len();
        self.paths.collect(self.expander.sources, &mut self.module, items, &mut self.textual);
        self.textual.truncate(defined);
    }

    /// Expands the items of a module.
    fn items(&mut self, items: Vec<Item>) -> Vec<Item> {
        let mut expanded = self.items_in(items, Container::Module);
        expanded.retain(|item| !matches!(item.kind, ItemKind::MacroRules(_)));
        expanded
    }

    fn items_in(&mut self, items: Vec<Item>, container: Container) -> Vec<Item> {
        let mut expanded = Vec::with_capacity(items.len());
        items.into_iter().for_each(|item| self.item(item, container, &mut expanded));
        expanded
    }

    fn item(&mut self, mut item: Item, container: Container, output: &mut Vec<Item>) {
        if !self.keeps(&mut item.attributes) {
            return;
        }
        match &mut item.kind {
            ItemKind::Macro(call) => return self.item_macro(call, container, output),
            ItemKind::MacroRules(rules) => {
                let rules = rules.clone();
                self.define(Macro::new(&item, rules, self.module.krate));
            }
            ItemKind::Use(tree) => {
                if !self.retain_imports(tree, |this, route, name| this.import(&route, name)) {
                    return;
                }
            }
            ItemKind::Module(inside) => {
                let exports_macros = attributes::has(&item.attributes, "macro_use");
                *inside = Some(self.inner_module(
                    item.ident.name,
                    inside.take().unwrap_or_default(),
                    exports_macros,
                ));
            }
            _ => self.visit_item(&mut item),
        }
        let derived = derive::implementations(self.expander, &item);
        output.push(item);
        output.extend(derived);
    }

    fn inner_module(&mut self, name: Symbol, items: Vec<Item>, exports_macros: bool) -> Vec<Item> {
        let defined = self.textual.names().len();
        self.module.names.push(name);
        let items = self.items(items);
        self.module.names.pop();
        if !exports_macros {
            self.textual.truncate(defined);
        }
        items
    }

    fn keeps(&self, attributes: &mut Vec<Attribute>) -> bool {
        let is_kept = self.expander.configuration(self.module.krate).keeps(attributes);
        let is_users = |first: &Attribute| !self.expander.sources.is_written_by_library(first.span);
        if is_kept && attributes.first().is_some_and(is_users) {
            attributes::check(attributes, self.expander.diagnostics);
        }
        is_kept
    }

    fn expand(&mut self, call: &MacroCall) -> Expanded {
        if self.tokens_left == 0 {
            return Expanded::Failed;
        }
        if self.depth >= self.recursion_limit {
            let limit = self.recursion_limit;
            return self.give_up(
                call,
                format!("macro calls are nested more than {limit} deep, which is the recursion limit"),
            );
        }
        match self.resolve(&call.path) {
            Some(Definition::Rules(definition)) => {
                match definition.expand(self.expander, call, self.tokens_left) {
                    Some(tokens) if tokens.len() >= self.tokens_left => self.give_up(
                        call,
                        format!("macros expand to more than {MAX_TOKENS} tokens, which is rnr's limit"),
                    ),
                    Some(tokens) => {
                        self.tokens_left -= tokens.len();
                        Expanded::Tokens(tokens)
                    }
                    None => Expanded::Failed,
                }
            }
            Some(Definition::Builtin(builtin)) => {
                let (expander, module) = (self.expander, self.module.clone());
                let expand = &mut |expr: &mut Expr| self.visit_expr(expr);
                match (BuiltinCall { expander, call, module: &module, expand }).expand(builtin) {
                    Some(kind) => Expanded::Expr(Expr { kind, span: call.span }),
                    None => Expanded::Failed,
                }
            }
            None => {
                self.report_unknown(&call.path);
                Expanded::Failed
            }
        }
    }

    fn give_up(&mut self, call: &MacroCall, message: String) -> Expanded {
        let outermost = self.expander.sources.outermost_call_site(call.span);
        let error = Diagnostic::uncoded(message).primary(call.span, "while expanding this");
        self.expander.report(if outermost == call.span {
            error
        } else {
            error.secondary(outermost, "it starts here")
        });
        self.tokens_left = 0;
        Expanded::Failed
    }

    /// Parses a whole expansion with one rule of the grammar. Its tokens are freed before the calls in it expand.
    fn parse<T>(
        &self,
        tokens: Vec<Token>,
        call: &MacroCall,
        what: &str,
        rule: impl FnOnce(&mut Parser) -> T,
    ) -> T {
        self.expander.parse(&tokens, call.span, |parser| {
            let parsed = rule(parser);
            if !parser.at(TokenKind::End) {
                let error = Diagnostic::uncoded(format!("this macro must expand to {what} and nothing more"));
                parser.fail(
                    error
                        .primary(parser.token().span, "this is left over")
                        .secondary(call.span, format!("{what} is expected here")),
                );
            }
            parsed
        })
    }

    fn inside_expansion<T>(&mut self, walk: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += 1;
        let result = walk(self);
        self.depth -= 1;
        result
    }

    fn report_misplaced(&self, span: Span, what: &str) {
        let error = Diagnostic::uncoded(format!("this macro gives an expression where {what} is expected"));
        self.expander.report(error.primary(span, "expressions stand inside functions"));
    }

    fn item_macro(&mut self, call: &MacroCall, container: Container, output: &mut Vec<Item>) {
        match self.expand(call) {
            Expanded::Tokens(tokens) => {
                let mut items = self.parse(tokens, call, "items", |parser| parser.items(container));
                if container == Container::Module {
                    self.discover(&mut items);
                }
                self.inside_expansion(|this| {
                    items.into_iter().for_each(|item| this.item(item, container, output))
                });
            }
            Expanded::Expr(expr) => self.report_misplaced(expr.span, "an item"),
            Expanded::Failed => {}
        }
    }

    fn block(&mut self, block: &mut Block) {
        let (defined, imports) = (self.textual.names().len(), self.block_imports.len());
        self.import_ahead(&mut block.statements);
        let tail = block.tail.take().map(|expr| Statement {
            attributes: Vec::new(),
            span: expr.span,
            kind: StatementKind::Expr { expr, has_semicolon: false },
        });
        let mut statements = Vec::with_capacity(block.statements.len() + 1);
        for statement in std::mem::take(&mut block.statements).into_iter().chain(tail) {
            self.statement(statement, &mut statements);
        }
        if let Some(Statement {
            attributes, kind: StatementKind::Expr { has_semicolon: false, .. }, ..
        }) = statements.last_mut()
        {
            attributes.clear();
        }
        *block = Block::new(statements, block.span);
        self.textual.truncate(defined);
        self.block_imports.truncate(imports);
    }

    fn statement(&mut self, mut statement: Statement, output: &mut Vec<Statement>) {
        if !self.keeps(&mut statement.attributes) {
            return;
        }
        match statement.kind {
            StatementKind::Item(item) => {
                let mut items = vec![*item];
                if matches!(items[0].kind, ItemKind::Module(_)) {
                    self.discover(&mut items);
                }
                output.extend(self.items_in(items, Container::Module).into_iter().map(|item| Statement {
                    attributes: Vec::new(),
                    span: item.span,
                    kind: StatementKind::Item(Box::new(item)),
                }));
            }
            StatementKind::Expr { expr: Expr { kind: ExprKind::Macro(call), .. }, has_semicolon } => {
                self.statement_macro(&call, has_semicolon, statement.span, output);
            }
            StatementKind::Expr { ref mut expr, .. } => {
                if self.expr(expr, Presence::Optional) {
                    output.push(statement);
                }
            }
            _ => {
                visit::walk_statement(self, &mut statement);
                output.push(statement);
            }
        }
    }

    fn statement_macro(
        &mut self,
        call: &MacroCall,
        has_semicolon: bool,
        span: Span,
        output: &mut Vec<Statement>,
    ) {
        let expr = match self.expand(call) {
            Expanded::Tokens(tokens) => {
                let mut statements = self.parse(tokens, call, "statements", |parser| parser.statements());
                if let Some(Statement {
                    kind: StatementKind::Expr { has_semicolon: last @ false, .. },
                    span: last_span,
                    ..
                }) = statements.last_mut()
                    && has_semicolon
                {
                    (*last, *last_span) = (true, span);
                }
                return self.inside_expansion(|this| {
                    statements.into_iter().for_each(|inner| this.statement(inner, output))
                });
            }
            Expanded::Expr(expr) => expr,
            Expanded::Failed => Expr { kind: ExprKind::Error, span: call.span },
        };
        output.push(Statement {
            attributes: Vec::new(),
            kind: StatementKind::Expr { expr, has_semicolon },
            span,
        });
    }

    /// Expands an expression, and tells whether `cfg` keeps it.
    fn expr(&mut self, expr: &mut Expr, presence: Presence) -> bool {
        match &mut expr.kind {
            ExprKind::Attributed(attributes, inner) => {
                if presence == Presence::Required {
                    self.expander.report(attributes::on_expression(attributes[0].span));
                }
                let is_kept = self.keeps(attributes);
                *expr = Expr { kind: std::mem::replace(&mut inner.kind, ExprKind::Error), span: inner.span };
                return (is_kept || presence == Presence::Required) && self.expr(expr, presence);
            }
            ExprKind::Macro(call) => match self.expand(call) {
                Expanded::Tokens(tokens) => {
                    *expr = self.parse(tokens, call, "an expression", |parser| parser.expression());
                    return self.inside_expansion(|this| this.expr(expr, presence));
                }
                Expanded::Expr(expanded) => *expr = expanded,
                Expanded::Failed => expr.kind = ExprKind::Error,
            },
            _ => self.parts_of_expr(expr),
        }
        true
    }

    fn parts_of_expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Match(_, arms) => arms.retain_mut(|arm| self.keeps(&mut arm.attributes)),
            ExprKind::Struct(literal) => literal.fields.retain_mut(|field| self.keeps(&mut field.attributes)),
            _ => {}
        }
        let mut written = elements(expr).map(std::mem::take).unwrap_or_default();
        visit::walk_expr(self, expr);
        if let Some(elements) = elements(expr) {
            written.retain_mut(|element| self.expr(element, Presence::Optional));
            *elements = written;
        }
    }

    fn configure_fields(&self, fields: &mut Fields) {
        let written = fields.list.len();
        fields.list.retain_mut(|field| self.keeps(&mut field.attributes));
        if fields.style == FieldStyle::Tuple && fields.list.len() < written {
            for (index, field) in fields.list.iter_mut().enumerate() {
                field.ident.name = Symbol::new(&index.to_string());
            }
        }
    }
}

fn members(item: &mut Item) -> Option<&mut Vec<Item>> {
    match &mut item.kind {
        ItemKind::Trait(definition) => Some(&mut definition.items),
        ItemKind::Impl(definition) => Some(&mut definition.items),
        _ => None,
    }
}

fn elements(expr: &mut Expr) -> Option<&mut Vec<Expr>> {
    match &mut expr.kind {
        ExprKind::Array(elements) | ExprKind::Tuple(elements) | ExprKind::Call(_, elements) => Some(elements),
        ExprKind::MethodCall(call) => Some(&mut call.arguments),
        _ => None,
    }
}

impl MutVisitor for TreeExpander<'_> {
    fn visit_item(&mut self, item: &mut Item) {
        match &mut item.kind {
            ItemKind::Struct(definition) => self.configure_fields(&mut definition.fields),
            ItemKind::Enum(definition) => {
                definition.variants.retain_mut(|variant| self.keeps(&mut variant.attributes));
                definition.variants.iter_mut().for_each(|variant| self.configure_fields(&mut variant.fields));
            }
            _ => {}
        }
        let written = members(item).map(std::mem::take).unwrap_or_default();
        visit::walk_item(self, item);
        let container =
            if matches!(item.kind, ItemKind::Trait(_)) { Container::Trait } else { Container::Impl };
        if let Some(members) = members(item) {
            *members = self.items_in(written, container);
        }
    }

    fn keeps_parameter(&mut self, attributes: &mut Vec<Attribute>) -> bool {
        self.keeps(attributes)
    }

    fn visit_block(&mut self, block: &mut Block) {
        self.block(block);
    }

    fn visit_expr(&mut self, expr: &mut Expr) {
        self.expr(expr, Presence::Required);
    }

    fn visit_pattern(&mut self, pattern: &mut Pattern) {
        if let PatternKind::Struct { fields, .. } = &mut pattern.kind {
            fields.retain_mut(|field| self.keeps(&mut field.attributes));
        }
        let PatternKind::Macro(call) = &pattern.kind else { return visit::walk_pattern(self, pattern) };
        pattern.kind = match self.expand(call) {
            Expanded::Tokens(tokens) => {
                *pattern = self.parse(tokens, call, "a pattern", |parser| parser.pattern());
                return self.inside_expansion(|this| this.visit_pattern(pattern));
            }
            Expanded::Expr(expr @ Expr { kind: ExprKind::Literal(_), .. }) => {
                PatternKind::Literal(Box::new(expr))
            }
            Expanded::Expr(expr) => {
                self.report_misplaced(expr.span, "a pattern");
                PatternKind::Error
            }
            Expanded::Failed => PatternKind::Error,
        };
    }

    fn visit_ty(&mut self, ty: &mut Type) {
        let TypeKind::Macro(call) = &ty.kind else { return visit::walk_ty(self, ty) };
        match self.expand(call) {
            Expanded::Tokens(tokens) => {
                *ty = self.parse(tokens, call, "a type", |parser| parser.ty());
                return self.inside_expansion(|this| this.visit_ty(ty));
            }
            Expanded::Expr(expr) => self.report_misplaced(expr.span, "a type"),
            Expanded::Failed => {}
        }
        ty.kind = TypeKind::Error;
    }
}
