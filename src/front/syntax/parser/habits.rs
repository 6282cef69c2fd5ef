//! Habits from other languages, each with a message of its own. None of these shapes is valid Rust.
//!
//! A `mend_` function reports the habit and reads on as if the Rust had been written. A `refuse_` function
//! gives up on the statement.

use super::expr::starts_expression;
use super::{BRACE, PARENTHESIS, Parser};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::token::{Token, TokenKind, end_of_tree};

fn replace(span: Span, message: &str, replacement: &str) -> Diagnostic {
    let advice = format!("write `{}`", replacement.trim());
    Diagnostic::uncoded(message).primary(span, "not Rust").suggest(span, replacement, advice)
}

/// Rust's name for a type of C or Java.
fn rust_type(name: &str) -> &str {
    match name {
        "int" => "i32",
        "long" => "i64",
        "short" => "i16",
        "float" => "f32",
        "double" => "f64",
        "boolean" => "bool",
        "string" => "String",
        other => other,
    }
}

/// How far to look for the `>` that would make a `<` the start of generic arguments.
const MAX_GENERIC_TOKENS: usize = 32;

impl Parser<'_> {
    /// If the token is `mistaken`, reads it as `meant`.
    pub(super) fn mend(&mut self, mistaken: TokenKind, meant: TokenKind, message: &str) {
        if self.at(mistaken) {
            self.report(replace(self.token.span, message, &meant.to_string()));
            self.token.kind = meant;
        }
    }

    /// Reads this token and the next as one.
    fn mend_pair(&mut self, meant: TokenKind, message: &str) {
        let span = self.advance().to(self.token.span);
        self.report(replace(span, message, &meant.to_string()));
        self.token = Token::new(meant, span);
    }

    /// Where an infix operator may stand: `and`, `or`, `===`, `!==`, `<>`, `i++` and `i--`.
    pub(super) fn mend_foreign_operator(&mut self) {
        use TokenKind::*;
        let kind = self.token.kind;
        if let Ident(word) = kind {
            if !self.token.starts_line
                && matches!(word.as_str(), "and" | "or")
                && starts_expression(self.peek(1))
            {
                let meant = if word == "and" { AndAnd } else { OrOr };
                self.mend(kind, meant, &format!("Rust writes `{word}` as `{meant}`"));
            }
            return;
        }
        if !self.token.is_joint {
            return;
        }
        match (kind, self.peek(1)) {
            (EqEq | NotEq, Eq) => self.mend_pair(kind, &format!("Rust has no `{kind}=`")),
            (Less, Greater) => self.mend_pair(NotEq, "Rust has no `<>`"),
            (Plus, Plus) | (Minus, Minus) if !starts_expression(self.peek(2)) => {
                let span = self.advance().to(self.advance());
                self.report(replace(span, &format!("Rust has no `{kind}{kind}`"), &format!(" {kind}= 1")));
            }
            _ => {}
        }
    }

    /// Where an operand starts: `not x`, `~x` and `++i`.
    pub(super) fn mend_foreign_prefix(&mut self) {
        use TokenKind::*;
        match (self.token.kind, self.peek(1)) {
            (Tilde, _) => self.mend(Tilde, Not, "Rust inverts bits with `!`"),
            (word, Ident(_) | SelfValue | True | False) if word.is_word("not") => {
                self.mend(word, Not, "Rust writes `not` as `!`")
            }
            (Plus, Plus) => {
                let mut error = Diagnostic::uncoded("Rust has no `++`").primary(self.token.span, "not Rust");
                if let (Ident(name), Semicolon) = (self.peek(2), self.peek(3)) {
                    let span = self.token.span.to(self.tokens[self.position + 2].span);
                    error = error.suggest(span, format!("{name} += 1"), "add one with `+=`");
                }
                self.fail(error);
            }
            _ => {}
        }
    }

    /// After the block of an `if`: `elif condition {`.
    pub(super) fn mend_foreign_else_if(&mut self) -> bool {
        let is_habit = ["elif", "elsif", "elseif"].iter().any(|word| self.token.kind.is_word(word))
            && (matches!(self.peek(1), TokenKind::Ident(_) | TokenKind::Literal(_) | TokenKind::SelfValue)
                || !self.token.starts_line && !self.token.is_joint && starts_expression(self.peek(1)));
        if is_habit {
            self.report(replace(
                self.token.span,
                &format!("Rust writes `{}` as `else if`", self.token.kind),
                "else if",
            ));
        }
        is_habit
    }

    /// After `for`: `(start; condition; step)` and `(x in xs)`.
    pub(super) fn refuse_foreign_for(&mut self) {
        if self.at(PARENTHESIS) {
            let end = end_of_tree(self.tokens, self.position);
            if self.tokens.get(end).is_some_and(|next| next.kind == BRACE) {
                let error = Diagnostic::uncoded(
                    "Rust's `for` has no parentheses, and runs over a range or a collection",
                );
                self.fail(
                    error.primary(
                        self.token.span.to(self.tokens[end - 1].span),
                        "write it like `for i in 0..n`",
                    ),
                );
            }
        }
    }

    /// At the start of a statement: `int x = 1;`, `var x = 1;`, `x := 1;`, `switch x {` and `do {`.
    pub(super) fn refuse_foreign_statement(&mut self) {
        use TokenKind::*;
        let start = self.token.span;
        let error = match (self.token.kind, self.peek(1), self.peek(2)) {
            (Ident(first), Ident(name), Eq | Semicolon)
                if !self.tokens[self.position + 1].starts_line && first != "not" =>
            {
                let both = start.to(self.tokens[self.position + 1].span);
                let declaration = match first.as_str() {
                    "var" | "auto" | "val" | "local" => format!("let {name}"),
                    ty => format!("let {name}: {}", rust_type(ty)),
                };
                replace(both, "a variable is declared with `let`", &declaration)
            }
            (Mut, Ident(_), _) => replace(start, "a variable is declared with `let`", "let mut"),
            (Ident(name), Colon, Eq) => {
                let span = start.to(self.tokens[self.position + 2].span);
                replace(span, "a variable is declared with `let`", &format!("let {name} ="))
            }
            (word, Ident(_), BRACE) if word.is_word("switch") => {
                replace(start, "Rust's `switch` is `match`", "match")
            }
            (Do, BRACE, _) => Diagnostic::uncoded("Rust has no `do` loop")
                .primary(start, "write `loop { .. if done { break; } }`"),
            _ => return self.mend_foreign_item(),
        };
        self.fail(error);
    }

    /// `parse<f64>()`, as other languages write it. Two comparisons in a row are no Rust anyway.
    pub(super) fn mend_missing_turbofish(&mut self) -> bool {
        use TokenKind::*;
        let mut depth = 0;
        let closes = |ahead: &usize| {
            depth += match self.peek(*ahead) {
                Less => 1,
                Greater => -1,
                Shr => -2,
                Ident(_) | ColonColon | Underscore | And | SelfType => 0,
                Comma if depth > 1 => 0,
                _ => i32::MIN / 2,
            };
            depth <= 0
        };
        let last = self.at(Less).then(|| (0..MAX_GENERIC_TOKENS).find(closes)).flatten();
        let is_meant =
            depth == 0 && last.is_some_and(|last| matches!(self.peek(last + 1), PARENTHESIS | ColonColon));
        if is_meant {
            let error = Diagnostic::uncoded("generic arguments in an expression start with `::<`");
            let span = self.token.span;
            self.report(error.primary(span, "by itself this means \"less than\"").mend(
                span.before(),
                "::",
                "add `::`",
            ));
        }
        is_meant
    }

    /// Where a parameter or a field starts: `int x`.
    pub(super) fn refuse_type_before_name(&mut self) {
        if let (TokenKind::Ident(ty), TokenKind::Ident(name)) = (self.token.kind, self.peek(1)) {
            let both = self.token.span.to(self.tokens[self.position + 1].span);
            let is_name_first = ty.as_str() == rust_type(ty.as_str())
                && (name.as_str().starts_with(char::is_uppercase)
                    || name.as_str().ends_with(['8', '6', '2', '4']));
            let mended = if is_name_first {
                format!("{ty}: {name}")
            } else {
                format!("{name}: {}", rust_type(ty.as_str()))
            };
            self.fail(replace(both, "Rust writes the name, a colon and then the type", &mended));
        }
    }

    /// Where an item starts: `def f(`, `function f(`, `class C {` and `import a`.
    pub(super) fn mend_foreign_item(&mut self) {
        let (kind @ TokenKind::Ident(word), TokenKind::Ident(_)) = (self.token.kind, self.peek(1)) else {
            return;
        };
        let (meant, what) = match word.as_str() {
            "def" | "function" | "func" | "fun" | "void" => (TokenKind::Fn, "a function"),
            "class" => (TokenKind::Struct, "a type with fields"),
            "interface" => (TokenKind::Trait, "an interface"),
            "import" | "using" => (TokenKind::Use, "an import"),
            _ => return,
        };
        self.mend(kind, meant, &format!("in Rust {what} starts with `{meant}`"));
    }

    pub(super) fn expected_item(&mut self) {
        let span = self.token.span;
        match (self.token.kind, self.peek(1), self.peek(2)) {
            (TokenKind::Let, ..) => self.fail(
                Diagnostic::uncoded("`let` can stand only inside a function")
                    .primary(span, "outside any function")
                    .help("a global value is a `const` or a `static`, with its type written out"),
            ),
            (TokenKind::Semicolon, ..) => self.fail(
                Diagnostic::uncoded("expected an item, found `;`")
                    .primary(span, "nothing needs to be ended here")
                    .suggest(span, "", "remove it"),
            ),
            (TokenKind::Ident(_), TokenKind::Ident(name), PARENTHESIS) => self.fail(
                Diagnostic::uncoded("in Rust a function starts with `fn`")
                    .primary(span, format!("write `fn {name}(..) -> Type`")),
            ),
            _ => self.expected("an item, such as `fn` or `struct`"),
        }
    }

    /// A better message than "expected ..." for a token that belongs to another language.
    pub(super) fn foreign_token(&self) -> Option<Diagnostic> {
        let span = self.token.span;
        let (message, label) = match (self.token.kind, self.peek(1)) {
            (TokenKind::Pound, next) if next.is_word("include") => {
                ("Rust has no `#include`", "bring names in with `use`")
            }
            (TokenKind::Pound, _) => return Some(replace(span, "a comment starts with `//`", "//")),
            (TokenKind::Arrow, TokenKind::Ident(_))
                if self.tokens[self.position - self.position.min(1)].is_joint =>
            {
                return Some(replace(
                    span,
                    "fields and methods are reached with `.`, also through a reference",
                    ".",
                ));
            }
            (TokenKind::Let, _) if self.position > 0 && !self.token.starts_line => {
                ("`let` cannot stand here", "it starts a statement, or a condition of `if` or `while`")
            }
            _ if self.behind() == TokenKind::Question && starts_expression(self.token.kind) => {
                ("Rust has no `a ? b : c`", "write `if a { b } else { c }`")
            }
            _ => return None,
        };
        Some(Diagnostic::uncoded(message).primary(span, label))
    }
}
