//! Paths, their generic arguments, and macro calls.

use super::{BRACE, BRACKET, PARENTHESIS, Parser};
use crate::base::diagnostic::Diagnostic;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::*;
use crate::front::syntax::token::{Delimiter, Fragment, TokenKind};

/// In an expression `<` is an operator, so generic arguments need `::<`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum PathStyle {
    Simple,
    Expression,
    Type,
}

pub(super) fn starts_path(kind: TokenKind) -> bool {
    use TokenKind::*;
    matches!(
        kind,
        Ident(_)
            | SelfValue
            | SelfType
            | Super
            | Crate
            | ColonColon
            | Less
            | Shl
            | Open(Delimiter::Captured(Fragment::Path))
    )
}

impl Parser<'_> {
    /// simple_path = "::"? segment_name ("::" segment_name)*
    pub(super) fn simple_path(&mut self) -> Path {
        self.path(PathStyle::Simple)
    }

    /// path = (qualifier "::" | "::")? segment ("::" segment)*
    pub(super) fn path(&mut self, style: PathStyle) -> Path {
        if self.at_captured(Fragment::Path) || self.at_captured(Fragment::Type) {
            return self.captured(|parser| parser.path(PathStyle::Type));
        }
        let start = self.token.span;
        let qualifier = self.eat_first_half(TokenKind::Less).then(|| Box::new(self.qualifier()));
        let global = qualifier.is_none() && self.eat(TokenKind::ColonColon);
        let mut segments = vec![self.segment(style)];
        while self.eat(TokenKind::ColonColon) {
            segments.push(self.segment(style));
        }
        Path { qualifier, global, segments, span: self.since(start) }
    }

    /// qualifier = "<" type ("as" path)? ">"
    fn qualifier(&mut self) -> Qualifier {
        let ty = self.ty();
        let as_trait = self.eat(TokenKind::As).then(|| self.nested(|parser| parser.path(PathStyle::Type)));
        self.expect(TokenKind::Greater);
        self.expect(TokenKind::ColonColon);
        Qualifier { ty, as_trait }
    }

    /// segment = segment_name ("::"? (generic_arguments | function_arguments))?
    fn segment(&mut self, style: PathStyle) -> Segment {
        let ident = self.segment_name();
        let opens = |kind| {
            matches!(kind, TokenKind::Less | TokenKind::Shl)
                || kind == PARENTHESIS && style == PathStyle::Type
        };
        let has_arguments = match style {
            PathStyle::Simple => false,
            _ if self.at(TokenKind::ColonColon) && opens(self.peek(1)) => self.eat(TokenKind::ColonColon),
            PathStyle::Expression => self.mend_missing_turbofish(),
            PathStyle::Type => opens(self.token.kind),
        };
        let arguments = has_arguments.then(|| {
            Box::new(if self.at(PARENTHESIS) { self.function_arguments() } else { self.generic_arguments() })
        });
        Segment { ident, arguments }
    }

    /// segment_name = IDENTIFIER | "self" | "Self" | "super" | "crate"
    pub(super) fn segment_name(&mut self) -> Ident {
        match self.token.kind {
            TokenKind::SelfValue | TokenKind::SelfType | TokenKind::Super | TokenKind::Crate => {
                self.keyword_as_name()
            }
            _ => self.identifier(),
        }
    }

    /// angled(element) = "<" list(element) ">"
    pub(super) fn angled(&mut self, mut element: impl FnMut(&mut Self)) {
        use TokenKind::*;
        self.expect(Less);
        while !matches!(self.token.kind, Greater | Shr | GreaterEq | ShrEq | End) {
            element(self);
            if !self.eat(Comma) {
                break;
            }
        }
        if !self.eat_first_half(Greater) {
            self.expected("`,` or `>`");
        }
    }

    /// generic_arguments = angled(LIFETIME | type | const_argument | segment ("=" type | ":" bounds))
    pub(super) fn generic_arguments(&mut self) -> GenericArguments {
        let start = self.token.span;
        let (mut arguments, mut constraints) = (Vec::new(), Vec::new());
        self.angled(|parser| match parser.generic_argument() {
            GenericArgument::Type(Type { kind: TypeKind::Path(mut path), .. })
                if matches!(parser.token.kind, TokenKind::Eq | TokenKind::Colon)
                    && path.segments.len() == 1
                    && path.qualifier.is_none() =>
            {
                constraints.push(parser.constraint(path.segments.remove(0)))
            }
            argument => {
                if !constraints.is_empty() {
                    let error = Diagnostic::uncoded("generic arguments must come before `Name = Type`");
                    parser.report(error.primary(parser.previous, "move this to the front"));
                }
                arguments.push(argument);
            }
        });
        GenericArguments { arguments, constraints, parenthesized: false, span: self.since(start) }
    }

    fn constraint(&mut self, name: Segment) -> Constraint {
        if self.eat(TokenKind::Eq) {
            return Constraint::Equals(name, self.ty());
        }
        self.expect(TokenKind::Colon);
        Constraint::Bounded(name, self.nested(Self::bounds))
    }

    fn generic_argument(&mut self) -> GenericArgument {
        use TokenKind::*;
        if let Some(lifetime) = self.lifetime() {
            return GenericArgument::Lifetime(lifetime);
        }
        match self.token.kind {
            Literal(_) | True | False | Minus | BRACE => GenericArgument::Const(self.const_argument()),
            Open(Delimiter::Captured(Fragment::Expr | Fragment::Literal | Fragment::Block)) => {
                GenericArgument::Const(self.const_argument())
            }
            _ => GenericArgument::Type(self.ty()),
        }
    }

    /// const_argument = block | "-"? literal | IDENTIFIER
    pub(super) fn const_argument(&mut self) -> Expr {
        if self.at(TokenKind::Minus) {
            self.signed_literal()
        } else {
            self.nested(|parser| parser.primary(false))
        }
    }

    /// function_arguments = "(" list(type) ")" ("->" type_without_plus)?
    fn function_arguments(&mut self) -> GenericArguments {
        let start = self.token.span;
        let inputs = TypeKind::Tuple(self.list(Delimiter::Parenthesis, Self::ty));
        let inputs = Type { kind: inputs, span: self.since(start) };
        let output = if self.eat(TokenKind::Arrow) {
            self.type_without_plus()
        } else {
            Type { kind: TypeKind::Tuple(Vec::new()), span: self.previous.after() }
        };
        let name =
            Segment { ident: Ident { name: Symbol::new("Output"), span: output.span }, arguments: None };
        GenericArguments {
            arguments: vec![GenericArgument::Type(inputs)],
            constraints: vec![Constraint::Equals(name, output)],
            parenthesized: true,
            span: self.since(start),
        }
    }

    /// After a path: whether it is the name of a macro.
    pub(super) fn at_macro_arguments(&self) -> bool {
        self.at(TokenKind::Not) && matches!(self.peek(1), PARENTHESIS | BRACKET | BRACE)
    }

    /// macro_call = simple_path "!" group
    pub(super) fn macro_call(&mut self, path: Path) -> Box<MacroCall> {
        self.advance();
        let tokens = self.token_tree().into();
        Box::new(MacroCall { span: self.since(path.span), path, tokens })
    }
}
