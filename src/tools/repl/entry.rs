//! Makes a program out of what is typed at a prompt.

use crate::base::source::{SourceFile, Span};
use crate::base::symbol::Symbol;
use crate::front::syntax;
use crate::front::syntax::ast::*;
use crate::pipeline::Compiler;

/// The status with which a program of entries stops after the last one. No process can give it.
pub(super) const PAUSED: i32 = i32::MIN;

/// `show` is an item of the root, so that no entry can hide what it needs. It prints nothing for a `()`.
const FRAME: &str = r#"
fn __show<T: ::std::fmt::Debug + ?Sized>(value: &T) {
    if !matches!(::std::any::type_name::<T>().as_bytes(), b"()" | b"!") {
        println!("{:?}", value);
    }
}
fn main() {
    __show(&());
    ::std::process::exit(-2147483648);
}
"#;

/// Statements and items, and perhaps an expression whose value is wanted.
pub(crate) struct Entry(Block);

impl Entry {
    /// `None` has been reported.
    pub fn parse(compiler: &Compiler, file: &SourceFile) -> Option<Entry> {
        let block = syntax::parse_statements(file, compiler.edition(), &compiler.diagnostics);
        compiler.unless_failed(Entry(block))
    }

    /// The span of the statement that opens it in the program of all entries.
    pub(super) fn start(&self) -> Span {
        self.0.span.before()
    }

    pub(super) fn value(&self) -> Option<&Expr> {
        self.0.tail.as_ref()
    }

    /// Makes the value a statement that only computes it.
    pub(super) fn keep_value_unshown(&mut self) {
        let Some(value) = self.0.tail.take() else { return };
        let (span, ident) = (value.span, Ident { name: Symbol::new("value"), span: value.span.before() });
        let kind = PatternKind::Binding { ident, mutable: false, by_reference: None, inner: None };
        let binding = Let { pattern: Pattern { kind, span }, ty: None, value: Some(value), otherwise: None };
        self.0.statements.push(statement(StatementKind::Let(Box::new(binding)), span));
    }
}

fn statement(kind: StatementKind, span: Span) -> Statement {
    Statement { attributes: Vec::new(), kind, span }
}

/// `true;`, which does nothing but can be found in the MIR. The types of the entries before it are final.
fn opening(span: Span) -> Statement {
    let expr = Expr { kind: ExprKind::Literal(Literal::Bool(true)), span };
    let name = Symbol::new(Attribute::INFERENCE_BARRIER);
    let attributes = vec![Attribute { name, list: Vec::new(), value: None, span }];
    Statement { attributes, kind: StatementKind::Expr { expr, has_semicolon: true }, span }
}

/// The parts of `FRAME`.
struct Frame {
    file: File,
    show: Expr,
    pause: Statement,
}

impl Frame {
    fn new(compiler: &Compiler) -> Frame {
        let text = compiler.sources.add("<frame>".into(), FRAME.into());
        let mut file = syntax::parse_file(text, compiler.edition(), &compiler.diagnostics);
        match <[Statement; 2]>::try_from(std::mem::take(&mut main_body(&mut file).statements)) {
            Ok([Statement { kind: StatementKind::Expr { expr: show, .. }, .. }, pause]) => {
                Frame { file, show, pause }
            }
            _ => unreachable!("the frame's `main` has two statements"),
        }
    }

    fn statements(&self, Entry(block): Entry) -> Vec<Statement> {
        let shown = block.tail.map(|value| {
            let ExprKind::Call(show, _) = &self.show.kind else { unreachable!("it is a call") };
            let span = value.span;
            let borrowed = Expr { kind: ExprKind::Borrow(Mutability::Shared, Box::new(value)), span };
            let expr = Expr { kind: ExprKind::Call(show.clone(), vec![borrowed]), span };
            statement(StatementKind::Expr { expr, has_semicolon: true }, span)
        });
        block.statements.into_iter().chain(shown).collect()
    }

    fn around(mut self, statements: Vec<Statement>) -> File {
        main_body(&mut self.file).statements = statements;
        self.file
    }
}

fn main_body(file: &mut File) -> &mut Block {
    if let Some(Item { kind: ItemKind::Function(main), .. }) = file.items.last_mut()
        && let Some(body) = &mut main.body
    {
        return body;
    }
    unreachable!("the frame ends with `main`")
}

/// The program that runs one entry and shows its value.
pub(crate) fn program_of_one(entry: Entry, compiler: &Compiler) -> File {
    let frame = Frame::new(compiler);
    let statements = frame.statements(entry);
    frame.around(statements)
}

/// One `main` with all the entries, of which only the last will run. An entry with items opens a block
/// that holds the rest, so an item hides an earlier one of its name as a variable does.
pub(super) fn program_of_all(entries: Vec<Entry>, compiler: &Compiler) -> File {
    let frame = Frame::new(compiler);
    let mut rest = vec![frame.pause.clone()];
    for entry in entries.into_iter().rev() {
        let (span, start, own) = (entry.0.span, entry.start(), frame.statements(entry));
        let may_define = |it: &Statement| {
            matches!(
                it.kind,
                StatementKind::Item(_)
                    | StatementKind::Expr { expr: Expr { kind: ExprKind::Macro(_), .. }, .. }
            )
        };
        let has_items = own.iter().any(may_define);
        rest.splice(..0, [opening(start)].into_iter().chain(own));
        if has_items {
            let expr = Expr { kind: ExprKind::Block(None, Box::new(Block::new(rest, span))), span };
            rest = vec![statement(StatementKind::Expr { expr, has_semicolon: true }, span)];
        }
    }
    frame.around(rest)
}
