//! Functions and their parameters.

use super::{Container, PARENTHESIS, Parser};
use crate::base::crates::Edition;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::*;
use crate::front::syntax::token::{Delimiter, Fragment, TokenKind};

impl Parser<'_> {
    /// function = "const"? function_qualifiers "fn" IDENTIFIER generics parameters ("->" type)? where_clause (block | ";")
    pub(super) fn function(
        &mut self,
        start: Span,
        attributes: &mut Vec<Attribute>,
        container: Container,
    ) -> (Ident, ItemKind) {
        let is_const = self.eat(TokenKind::Const);
        let is_unsafe = self.function_qualifiers();
        self.expect(TokenKind::Fn);
        let ident = self.identifier();
        let mut generics = self.generics();
        let (has_self, parameters) = self.parameters(container);
        for mistaken in [TokenKind::Colon, TokenKind::FatArrow] {
            self.mend(mistaken, TokenKind::Arrow, "the result type of a function follows `->`");
        }
        let result = self.eat(TokenKind::Arrow).then(|| self.ty());
        let signature_span = self.since(start);
        self.where_clause(&mut generics);
        let body = self.function_body(attributes);
        let function =
            Function { is_const, is_unsafe, generics, has_self, parameters, result, body, signature_span };
        (ident, ItemKind::Function(Box::new(function)))
    }

    /// function_qualifiers = "async"? "unsafe"? ("extern" STRING?)?
    ///
    /// Tells whether `unsafe` is one.
    pub(super) fn function_qualifiers(&mut self) -> bool {
        self.eat_refused(TokenKind::Async, "`async`");
        let is_unsafe = self.eat(TokenKind::Unsafe);
        if self.eat_refused(TokenKind::Extern, "`extern`")
            && (matches!(self.token.kind, TokenKind::Literal(_)) || self.at_captured(Fragment::Literal))
        {
            self.token_tree();
        }
        is_unsafe
    }

    /// The type of a parameter, or the `...` of a C function that takes any number.
    pub(super) fn parameter_type(&mut self) -> Type {
        match self.eat_refused(TokenKind::DotDotDot, "`...` among parameters") {
            true => Type { kind: TypeKind::Infer, span: self.previous },
            false => self.ty(),
        }
    }

    fn function_body(&mut self, attributes: &mut Vec<Attribute>) -> Option<Box<Block>> {
        if !self.at_block() {
            if !self.eat(TokenKind::Semicolon) {
                self.expected("`->`, `{` or `;`");
            }
            return None;
        }
        let (mut inner, block) = self.block_with_attributes();
        attributes.append(&mut inner);
        Some(Box::new(block))
    }

    /// parameters = "(" list(attributes (self_parameter | parameter)) ")"
    fn parameters(&mut self, container: Container) -> (bool, Vec<Parameter>) {
        let (mut has_self, mut is_first) = (false, true);
        if !self.at(PARENTHESIS) {
            self.expected("`(` and the parameters");
        }
        let parameters = self.list(Delimiter::Parenthesis, |parser| {
            let (attributes, may_be_self) = (parser.attributes(), std::mem::take(&mut is_first));
            let may_lack_name = container == Container::Trait && parser.is_before(Edition::Rust2018);
            let (pattern, ty) = if parser.at_self_parameter() {
                if !may_be_self {
                    let error = Diagnostic::uncoded("`self` must be the first parameter");
                    parser.report(error.primary(parser.token.span, "move it to the front"));
                }
                has_self |= may_be_self;
                parser.self_parameter()
            } else if may_lack_name || parser.at(TokenKind::DotDotDot) {
                parser.parameter_or_type()
            } else {
                parser.parameter()
            };
            Parameter { attributes, pattern, ty }
        });
        (has_self, parameters)
    }

    fn at_self_parameter(&self) -> bool {
        let mut ahead = usize::from(self.at(TokenKind::And));
        ahead += usize::from(matches!(self.peek(ahead), TokenKind::Lifetime(_)));
        ahead += usize::from(self.peek(ahead) == TokenKind::Mut);
        self.peek(ahead) == TokenKind::SelfValue && self.peek(ahead + 1) != TokenKind::ColonColon
    }

    /// self_parameter = "&" LIFETIME? "mut"? "self" | "mut"? "self" (":" type)?
    fn self_parameter(&mut self) -> (Pattern, Type) {
        let start = self.token.span;
        let reference = self.eat(TokenKind::And).then(|| (self.lifetime(), self.mutability()));
        let mutable = self.eat(TokenKind::Mut);
        let ident = self.keyword_as_name();
        let span = self.since(start);
        let pattern =
            Pattern { kind: PatternKind::Binding { ident, mutable, by_reference: None, inner: None }, span };
        let self_type = Type::from(Ident { name: Symbol::new("Self"), span: ident.span });
        let ty = match reference {
            Some((lifetime, mutability)) => {
                Type { kind: TypeKind::Reference(lifetime, mutability, Box::new(self_type)), span }
            }
            None if self.eat(TokenKind::Colon) => self.ty(),
            None => self_type,
        };
        (pattern, ty)
    }

    /// In edition 2015, a parameter of a trait's function may be only a type.
    fn parameter_or_type(&mut self) -> (Pattern, Type) {
        let is_marked = matches!(self.token.kind, TokenKind::And | TokenKind::AndAnd | TokenKind::Mut);
        if self.peek(1 + usize::from(is_marked)) == TokenKind::Colon {
            return self.parameter();
        }
        let ty = self.parameter_type();
        (Pattern { kind: PatternKind::Wildcard, span: ty.span }, ty)
    }

    /// parameter = single_pattern ":" type
    fn parameter(&mut self) -> (Pattern, Type) {
        self.refuse_type_before_name();
        let pattern = self.single_pattern();
        if !self.eat(TokenKind::Colon) {
            let error = Diagnostic::uncoded("a parameter needs a name and a type");
            self.fail(error.primary(pattern.span, "write it as `name: Type`"));
        }
        (pattern, self.parameter_type())
    }
}
