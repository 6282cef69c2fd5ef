//! The macros that cannot be written with `macro_rules!`.

use std::rc::Rc;

use super::modules::folder_of;
use super::paths::ModulePath;
use super::{Expander, format};
use crate::base::diagnostic::Diagnostic;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::*;
use crate::front::syntax::lexer;
use crate::front::syntax::parser::Parser;
use crate::front::syntax::token::{self, Token, TokenKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Builtin {
    Cfg,
    Column,
    CompileError,
    Concat,
    Env,
    File,
    FormatArgs,
    Include,
    IncludeBytes,
    IncludeStr,
    Line,
    ModulePath,
    OptionEnv,
    Panic,
    /// `format_args!` for the message of `unreachable!`, which old editions read as they do that of `panic!`.
    PanicMessage,
    Print,
    Println,
    Stringify,
}

const NAMES: [(&str, Builtin); 18] = [
    ("cfg", Builtin::Cfg),
    ("column", Builtin::Column),
    ("compile_error", Builtin::CompileError),
    ("concat", Builtin::Concat),
    ("env", Builtin::Env),
    ("file", Builtin::File),
    ("format_args", Builtin::FormatArgs),
    ("include", Builtin::Include),
    ("include_bytes", Builtin::IncludeBytes),
    ("include_str", Builtin::IncludeStr),
    ("line", Builtin::Line),
    ("module_path", Builtin::ModulePath),
    ("option_env", Builtin::OptionEnv),
    ("panic", Builtin::Panic),
    ("__panic_message", Builtin::PanicMessage),
    ("print", Builtin::Print),
    ("println", Builtin::Println),
    ("stringify", Builtin::Stringify),
];

impl Builtin {
    pub fn named(name: &str) -> Option<Builtin> {
        NAMES.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
    }

    pub fn names<'a>() -> impl Iterator<Item = &'a str> {
        NAMES.iter().map(|entry| entry.0)
    }
}

pub(super) struct BuiltinCall<'a> {
    pub expander: &'a Expander<'a>,
    pub call: &'a MacroCall,
    pub module: &'a ModulePath,
    /// Expands the macros in an argument.
    pub expand: &'a mut dyn FnMut(&mut Expr),
}

fn text(value: &str) -> ExprKind {
    ExprKind::Literal(Literal::Str(value.into()))
}

impl<'a> BuiltinCall<'a> {
    /// `None` after an error.
    pub fn expand(mut self, builtin: Builtin) -> Option<ExprKind> {
        let site = self.expander.sources.outermost_call_site(self.call.span);
        let file = self.expander.sources.file_of(site);
        let number = |value: u32| ExprKind::Literal(Literal::Integer(value.into(), Some(Symbol::new("u32"))));
        if matches!(builtin, Builtin::Line | Builtin::Column | Builtin::File | Builtin::ModulePath)
            && !self.input().is_empty()
        {
            return self.fail("this macro takes no arguments");
        }
        Some(match builtin {
            Builtin::FormatArgs
            | Builtin::Print
            | Builtin::Println
            | Builtin::Panic
            | Builtin::PanicMessage => ExprKind::Format(Box::new(format::expand(&mut self, builtin)?)),
            Builtin::Stringify => text(&token::to_text(self.input())),
            Builtin::Concat => self.concat()?,
            Builtin::Line => number(file.line_and_column(site.start).0),
            Builtin::Column => number(file.line_and_column(site.start).1),
            Builtin::File => text(&file.name),
            Builtin::ModulePath => text(&self.module_path()),
            Builtin::Cfg => match self.list(|parser| parser.meta())?.as_slice() {
                [condition] => ExprKind::Literal(Literal::Bool(
                    self.expander.configuration(self.module.krate).holds(condition),
                )),
                _ => return self.fail("`cfg!` takes one condition"),
            },
            Builtin::CompileError => {
                let message = self.only_text()?;
                return self.fail(&message);
            }
            Builtin::Env => self.env()?,
            Builtin::OptionEnv => self.option_env()?,
            Builtin::IncludeBytes => ExprKind::Literal(Literal::ByteStr(self.included()?.into())),
            Builtin::IncludeStr => match String::from_utf8(self.included()?) {
                Ok(contents) => text(&contents),
                Err(_) => return self.fail("this file is not UTF-8 text; `include_bytes!` takes any file"),
            },
            Builtin::Include => {
                self.expander.report(
                    Diagnostic::unsupported("`include!`", self.call.span).help("make the file a module"),
                );
                return None;
            }
        })
    }

    pub fn input(&self) -> &'a [Token] {
        &self.call.tokens[1..self.call.tokens.len() - 1]
    }

    pub fn fail<T>(&self, message: &str) -> Option<T> {
        self.expander.report(Diagnostic::uncoded(message).primary(self.call.span, "in this call"));
        None
    }

    /// The arguments, which are separated by commas.
    pub fn list<T>(&self, mut element: impl FnMut(&mut Parser) -> T) -> Option<Vec<T>> {
        let close = self.call.tokens[self.call.tokens.len() - 1].span;
        self.expander.parse(self.input(), close, |parser| {
            let mut elements = Vec::new();
            while !parser.at_close() {
                elements.push(element(parser));
                if !parser.at_close() && !parser.eat(TokenKind::Comma) {
                    parser.expected("`,`");
                }
            }
            (!parser.has_failed()).then_some(elements)
        })
    }

    fn expanded_arguments(&mut self) -> Option<Vec<Expr>> {
        let mut arguments = self.list(|parser| parser.expression())?;
        arguments.iter_mut().for_each(&mut self.expand);
        arguments.iter().all(|argument| !matches!(argument.kind, ExprKind::Error)).then_some(arguments)
    }

    fn only_text(&mut self) -> Option<Rc<str>> {
        match self.expanded_arguments()?.as_slice() {
            [Expr { kind: ExprKind::Literal(Literal::Str(value)), .. }] => Some(value.clone()),
            _ => self.fail("this macro takes one string literal"),
        }
    }

    fn concat(&mut self) -> Option<ExprKind> {
        let mut joined = String::new();
        for argument in self.expanded_arguments()? {
            let (sign, value) = match &argument.kind {
                ExprKind::Unary(UnaryOp::Neg, inner) => ("-", &inner.kind),
                other => ("", other),
            };
            joined += &match value {
                ExprKind::Literal(Literal::Integer(value, _)) => format!("{sign}{value}"),
                ExprKind::Literal(Literal::Float(digits, _)) => format!("{sign}{digits}"),
                ExprKind::Literal(Literal::Str(value)) if sign.is_empty() => value.to_string(),
                ExprKind::Literal(Literal::Char(value)) if sign.is_empty() => value.to_string(),
                ExprKind::Literal(Literal::Bool(value)) if sign.is_empty() => value.to_string(),
                _ => {
                    let error = Diagnostic::uncoded("`concat!` joins only literals");
                    self.expander.report(error.primary(argument.span, "use `format!` for values"));
                    return None;
                }
            };
        }
        Some(text(&joined))
    }

    fn module_path(&self) -> String {
        let krate = self.expander.sources.crates.get(self.module.krate).name.to_string();
        self.module.names.iter().fold(krate, |path, name| format!("{path}::{name}"))
    }

    fn env(&mut self) -> Option<ExprKind> {
        let arguments = self.expanded_arguments()?;
        let texts = arguments.iter().map(|argument| match &argument.kind {
            ExprKind::Literal(Literal::Str(value)) => Some(&**value),
            _ => None,
        });
        let (name, message) = match texts.collect::<Option<Vec<&str>>>().as_deref() {
            Some([name]) => (*name, format!("the environment variable `{name}` is not set while compiling")),
            Some([name, message]) => (*name, message.to_string()),
            _ => return self.fail("`env!` takes the name of a variable, as a string literal"),
        };
        self.expander
            .files
            .environment_variable(name)
            .map(|value| text(&value))
            .or_else(|| self.fail(&message))
    }

    fn option_env(&mut self) -> Option<ExprKind> {
        let name = self.only_text()?;
        let source = match self.expander.files.environment_variable(&name) {
            Some(value) => format!("::std::option::Option::Some({value:?})"),
            None => "::std::option::Option::<&'static str>::None".to_string(),
        };
        let mut tokens = lexer::lex_generated(&source, self.expander.diagnostics);
        tokens.iter_mut().for_each(|token| token.span = self.call.span);
        Some(self.expander.parse(&tokens, self.call.span, |parser| parser.expression()).kind)
    }

    fn included(&mut self) -> Option<Vec<u8>> {
        let path = folder_of(self.expander, self.call.span).join(&*self.only_text()?);
        match self.expander.files.read(&path) {
            Ok(bytes) => Some(bytes),
            Err(error) => self.fail(&format!("cannot read `{}`: {error}", path.display())),
        }
    }
}
