//! Patterns.

use super::path::{PathStyle, starts_path};
use super::{BRACE, BRACKET, PARENTHESIS, Parser};
use crate::base::crates::Edition;
use crate::base::diagnostic::Diagnostic;
use crate::front::syntax::ast::*;
use crate::front::syntax::token::{Delimiter, Fragment, TokenKind};

fn starts_literal(kind: TokenKind) -> bool {
    use TokenKind::*;
    matches!(
        kind,
        Literal(_)
            | True
            | False
            | Minus
            | Error
            | Open(Delimiter::Captured(Fragment::Literal | Fragment::Expr))
    )
}

fn is_range_operator(kind: TokenKind) -> bool {
    matches!(kind, TokenKind::DotDot | TokenKind::DotDotEq | TokenKind::DotDotDot)
}

pub(super) fn starts_pattern(kind: TokenKind) -> bool {
    use TokenKind::*;
    starts_path(kind)
        || starts_literal(kind)
        || is_range_operator(kind)
        || matches!(kind, PARENTHESIS | BRACKET | Underscore | And | AndAnd | Mut | Ref)
        || matches!(
            kind,
            Open(Delimiter::Captured(Fragment::Pattern | Fragment::PatternParameter | Fragment::Type))
        )
}

impl Parser<'_> {
    /// pattern = "|"? single_pattern ("|" single_pattern)*
    pub fn pattern(&mut self) -> Pattern {
        self.eat(TokenKind::Or);
        let first = self.single_pattern();
        if !self.at(TokenKind::Or) {
            return first;
        }
        let start = first.span;
        let mut alternatives = vec![first];
        while self.eat(TokenKind::Or) {
            alternatives.push(self.single_pattern());
        }
        Pattern { kind: PatternKind::Or(alternatives), span: self.since(start) }
    }

    /// single_pattern = "_" | ".." | binding | signed_literal | range_pattern | path_pattern
    ///     | "&" "mut"? single_pattern | "(" list(pattern) ")" | "[" list(pattern) "]"
    pub(super) fn single_pattern(&mut self) -> Pattern {
        if self.at_captured(Fragment::Pattern) || self.at_captured(Fragment::PatternParameter) {
            return self.captured(Self::pattern);
        }
        let start = self.token.span;
        let kind = self.nested(Self::pattern_kind);
        Pattern { kind, span: self.since(start) }
    }

    fn pattern_kind(&mut self) -> PatternKind {
        let next = self.peek(1);
        let continues_path = matches!(next, PARENTHESIS | BRACE | TokenKind::ColonColon | TokenKind::Not);
        match self.token.kind {
            TokenKind::Underscore => self.take_as(PatternKind::Wildcard),
            TokenKind::And | TokenKind::AndAnd => {
                self.expect(TokenKind::And);
                let (mutability, is_enclosed) =
                    (self.mutability(), matches!(self.token.kind, TokenKind::Open(_)));
                let inner = self.single_pattern();
                if matches!(inner.kind, PatternKind::Range { .. })
                    && !is_enclosed
                    && !self.is_before(Edition::Rust2021)
                {
                    let error = Diagnostic::uncoded(
                        "it is unclear whether the `&` belongs to the range or to its start",
                    );
                    self.report(error.primary(inner.span, "put the range in parentheses"));
                }
                PatternKind::Reference(mutability, Box::new(inner))
            }
            PARENTHESIS => self.tuple_pattern(),
            BRACKET => PatternKind::Slice(self.list(Delimiter::Bracket, Self::part_of_slice)),
            TokenKind::Mut | TokenKind::Ref => self.binding(),
            TokenKind::Ident(_) if !continues_path && !is_range_operator(next) => self.binding(),
            kind if is_range_operator(kind) => self.range_pattern(None),
            kind if starts_literal(kind) => self.literal_pattern(),
            kind if starts_path(kind) || self.at_captured(Fragment::Type) => self.path_pattern(),
            kind if kind.keyword_text().is_some() && matches!(next, TokenKind::Eq | TokenKind::Colon) => {
                self.binding()
            }
            _ => {
                self.expected("a pattern");
                PatternKind::Error
            }
        }
    }

    /// `[1..]` is too easily taken for `[1, ..]`, so it needs parentheses.
    fn part_of_slice(&mut self) -> Pattern {
        let part = self.pattern();
        let last =
            if let PatternKind::Binding { inner: Some(inner), .. } = &part.kind { inner } else { &part };
        if matches!(last.kind, PatternKind::Range { .. }) && self.behind() == TokenKind::DotDot {
            let error =
                Diagnostic::error("E0658", "a range without an end needs parentheses in a slice pattern");
            self.refuse_with(
                error.primary(last.span, "write `(start..)`, or `start, ..` for the other elements"),
            );
        }
        part
    }

    fn tuple_pattern(&mut self) -> PatternKind {
        let mut parts = self.list(Delimiter::Parenthesis, Self::pattern);
        match parts.as_slice() {
            [only] if !matches!(only.kind, PatternKind::Rest) && !self.list_had_trailing_comma() => {
                parts.remove(0).kind
            }
            _ => PatternKind::Tuple(parts),
        }
    }

    /// binding = ("mut" | "ref" "mut"?)? IDENTIFIER ("@" single_pattern)?
    fn binding(&mut self) -> PatternKind {
        let mutable = self.eat(TokenKind::Mut);
        let by_reference = (!mutable && self.eat(TokenKind::Ref)).then(|| self.mutability());
        let ident = self.identifier();
        let inner = self.eat(TokenKind::At).then(|| Box::new(self.single_pattern()));
        PatternKind::Binding { ident, mutable, by_reference, inner }
    }

    fn literal_pattern(&mut self) -> PatternKind {
        let value = self.signed_literal();
        if is_range_operator(self.token.kind) {
            return self.range_pattern(Some(value));
        }
        match value.kind {
            ExprKind::Path(path) => PatternKind::Path(path),
            ExprKind::Macro(call) => PatternKind::Macro(call),
            ExprKind::Error => PatternKind::Error,
            ExprKind::Literal(_) | ExprKind::Unary(UnaryOp::Neg, _) => PatternKind::Literal(Box::new(value)),
            _ => {
                let error = Diagnostic::uncoded("an expression cannot stand in a pattern");
                self.report(error.primary(value.span, "capture it as `pat` rather than `expr`"));
                PatternKind::Error
            }
        }
    }

    /// range_pattern = range_end (".." range_end? | "..=" range_end) | (".." | "..=") range_end
    /// range_end = signed_literal | path
    fn range_pattern(&mut self, start: Option<Expr>) -> PatternKind {
        let inclusive = !self.at(TokenKind::DotDot);
        let is_old_spelling = self.at(TokenKind::DotDotDot) && self.is_before(Edition::Rust2021);
        let operator =
            if is_old_spelling && start.is_some() { self.advance() } else { self.range_operator() };
        let end = match self.token.kind {
            kind if starts_literal(kind) => Some(self.signed_literal()),
            kind if starts_path(kind) => {
                let path = self.path(PathStyle::Expression);
                Some(Expr { span: path.span, kind: ExprKind::Path(path) })
            }
            _ => None,
        };
        if end.is_none() && inclusive {
            self.report(super::expr::inclusive_range_without_end(operator));
        }
        if start.is_none() && end.is_none() {
            return PatternKind::Rest;
        }
        PatternKind::Range { start: start.map(Box::new), end: end.map(Box::new), inclusive }
    }

    /// path_pattern = path ("(" list(pattern) ")" | "{" list(field_pattern) ".."? "}")? | macro_call
    fn path_pattern(&mut self) -> PatternKind {
        let path = self.path(PathStyle::Expression);
        match self.token.kind {
            PARENTHESIS => PatternKind::TupleStruct(path, self.list(Delimiter::Parenthesis, Self::pattern)),
            BRACE => self.delimited(Delimiter::Brace, |parser| {
                let mut fields = Vec::new();
                while !parser.at_close() && !parser.at(TokenKind::DotDot) {
                    fields.push(parser.field_pattern());
                    parser.list_separator(Delimiter::Brace);
                }
                PatternKind::Struct { path, fields, has_rest: parser.eat(TokenKind::DotDot) }
            }),
            kind if is_range_operator(kind) => {
                self.range_pattern(Some(Expr { span: path.span, kind: ExprKind::Path(path) }))
            }
            _ if self.at_macro_arguments() => PatternKind::Macro(self.macro_call(path)),
            _ => PatternKind::Path(path),
        }
    }

    /// field_pattern = attributes (field_name ":" pattern | ("mut" | "ref" "mut"?)? IDENTIFIER)
    fn field_pattern(&mut self) -> FieldPattern {
        let attributes = self.attributes();
        if self.peek(1) == TokenKind::Colon {
            let ident = self.field_name();
            self.expect(TokenKind::Colon);
            return FieldPattern { attributes, ident, pattern: self.pattern(), shorthand: false };
        }
        let start = self.token.span;
        let mutable = self.eat(TokenKind::Mut);
        let by_reference = (!mutable && self.eat(TokenKind::Ref)).then(|| self.mutability());
        let ident = self.identifier();
        let kind = PatternKind::Binding { ident, mutable, by_reference, inner: None };
        FieldPattern {
            attributes,
            ident,
            pattern: Pattern { kind, span: self.since(start) },
            shorthand: true,
        }
    }
}
