//! Types.

use super::path::{PathStyle, starts_path};
use super::{BRACKET, PARENTHESIS, Parser};
use crate::base::crates::Edition;
use crate::base::diagnostic::Diagnostic;
use crate::front::syntax::ast::*;
use crate::front::syntax::token::{Delimiter, Fragment, TokenKind};

pub(super) fn starts_type(kind: TokenKind) -> bool {
    use TokenKind::*;
    starts_path(kind)
        || matches!(
            kind,
            PARENTHESIS | BRACKET | Not | Star | And | AndAnd | Underscore | Question | Lifetime(_)
        )
        || matches!(kind, Fn | For | Dyn | Impl | Unsafe | Extern | Open(Delimiter::Captured(Fragment::Type)))
}

impl Parser<'_> {
    /// type = type_without_plus | ("dyn" | "impl") bounds
    pub fn ty(&mut self) -> Type {
        let ty = self.any_type(true);
        if self.at(TokenKind::Plus)
            && self.is_before(Edition::Rust2021)
            && let TypeKind::Path(path) = ty.kind
        {
            return self.bare_trait_object(path);
        }
        if self.at(TokenKind::Plus) {
            self.fail(match ty.kind {
                TypeKind::Path(_) => Diagnostic::error("E0782", "a trait object needs `dyn`")
                    .primary(ty.span, "expected a type")
                    .mend(ty.span.before(), "dyn ", "add `dyn`"),
                _ => Diagnostic::error("E0178", "it is unclear what this `+` joins")
                    .primary(ty.span, "put the bounds in parentheses, as in `&(dyn A + B)`"),
            });
        }
        ty
    }

    /// Before edition 2021, `Trait + Send` needs no `dyn`.
    fn bare_trait_object(&mut self, path: Path) -> Type {
        let start = path.span;
        let mut bounds = vec![Bound::Trait { for_lifetimes: Vec::new(), relaxed: false, path }];
        bounds.append(&mut self.type_bounds(true));
        Type { kind: TypeKind::Dyn(bounds), span: self.since(start) }
    }

    /// In edition 2015, `dyn` is a name unless a bound follows it.
    fn at_dyn(&self) -> bool {
        use TokenKind::*;
        let starts_bound = |next| {
            starts_path(next) && !matches!(next, ColonColon | Less | Shl)
                || matches!(next, Lifetime(_) | Question | For | PARENTHESIS)
        };
        self.at(Dyn) || self.token.kind.is_word("dyn") && !self.token.is_raw && starts_bound(self.peek(1))
    }

    /// type_without_plus = path | macro_call | tuple_type | array_type | reference_type | pointer_type
    ///     | function_type | ("dyn" | "impl") bound | "!" | "_"
    pub(super) fn type_without_plus(&mut self) -> Type {
        self.any_type(false)
    }

    fn any_type(&mut self, allow_plus: bool) -> Type {
        if self.at_captured(Fragment::Type) {
            return self.captured(Self::ty);
        }
        let start = self.token.span;
        let kind = self.nested(|parser| parser.type_kind(allow_plus));
        Type { kind, span: self.since(start) }
    }

    fn type_kind(&mut self, allow_plus: bool) -> TypeKind {
        match self.token.kind {
            PARENTHESIS => self.tuple_type(),
            BRACKET => self.array_type(),
            TokenKind::And | TokenKind::AndAnd => self.reference_type(),
            TokenKind::Star => self.pointer_type(),
            TokenKind::Fn | TokenKind::For | TokenKind::Unsafe | TokenKind::Extern => self.function_type(),
            _ if self.at_dyn() => TypeKind::Dyn(self.type_bounds(allow_plus)),
            TokenKind::Impl => TypeKind::Impl(self.type_bounds(allow_plus)),
            TokenKind::Not => self.never_type(),
            TokenKind::Underscore => self.take_as(TypeKind::Infer),
            kind if starts_path(kind) => {
                let path = self.path(PathStyle::Type);
                if self.at_macro_arguments() {
                    TypeKind::Macro(self.macro_call(path))
                } else {
                    TypeKind::Path(path)
                }
            }
            TokenKind::Typeof => {
                let error = Diagnostic::error("E0516", "`typeof` is reserved, and has no meaning yet");
                self.fail(error.primary(self.token.span, "write the type, or `_` to have it inferred"));
                TypeKind::Error
            }
            TokenKind::DotDotDot => {
                let error = Diagnostic::error("E0743", "`...` is not a type");
                self.fail(error.primary(self.token.span, "it can only end the parameters of a C function"));
                TypeKind::Error
            }
            _ => {
                self.expected("a type");
                TypeKind::Error
            }
        }
    }

    /// On stable Rust, `!` is only ever a result. Where a macro puts its fragment is not known here.
    fn never_type(&mut self) -> TypeKind {
        let may_be_result = matches!(
            self.behind(),
            TokenKind::Arrow | TokenKind::End | TokenKind::Open(Delimiter::Captured(_))
        );
        if !may_be_result && !(self.context.is_library)(self.token.span) {
            let error = Diagnostic::error("E0658", "`!` is a type only as the result of a function");
            self.refuse_with(
                error.primary(self.token.span, "`std::convert::Infallible` has no values either"),
            );
        }
        self.take_as(TypeKind::Never)
    }

    fn type_bounds(&mut self, allow_plus: bool) -> Vec<Bound> {
        self.advance();
        if allow_plus { self.bounds() } else { vec![self.bound()] }
    }

    /// tuple_type = "(" list(type) ")"
    fn tuple_type(&mut self) -> TypeKind {
        let mut elements = self.list(Delimiter::Parenthesis, Self::ty);
        if elements.len() == 1 && !self.list_had_trailing_comma() {
            return elements.remove(0).kind;
        }
        TypeKind::Tuple(elements)
    }

    /// Just after a list in parentheses: tells `(x,)` from `(x)`.
    pub(super) fn list_had_trailing_comma(&self) -> bool {
        self.position >= 2 && self.tokens[self.position - 2].kind == TokenKind::Comma
    }

    /// array_type = "[" type (";" expression)? "]"
    fn array_type(&mut self) -> TypeKind {
        self.delimited(Delimiter::Bracket, |parser| {
            let element = Box::new(parser.ty());
            if parser.at_close() {
                return TypeKind::Slice(element);
            }
            parser.expect(TokenKind::Semicolon);
            TypeKind::Array(element, Box::new(parser.expression()))
        })
    }

    /// reference_type = "&" LIFETIME? "mut"? type_without_plus
    fn reference_type(&mut self) -> TypeKind {
        self.expect(TokenKind::And);
        TypeKind::Reference(self.lifetime(), self.mutability(), Box::new(self.type_without_plus()))
    }

    pub(super) fn mutability(&mut self) -> Mutability {
        if self.eat(TokenKind::Mut) { Mutability::Mutable } else { Mutability::Shared }
    }

    /// pointer_type = "*" ("const" | "mut") type_without_plus
    fn pointer_type(&mut self) -> TypeKind {
        self.advance();
        let mutability = self.mutability();
        if mutability == Mutability::Shared && !self.eat(TokenKind::Const) {
            self.expected("`const` or `mut` after the `*` of a raw pointer");
        }
        TypeKind::Pointer(mutability, Box::new(self.type_without_plus()))
    }

    /// function_type = for_lifetimes function_qualifiers "fn" "(" list(attributes (IDENTIFIER ":")? type) ")" ("->" type_without_plus)?
    fn function_type(&mut self) -> TypeKind {
        let for_lifetimes = self.for_lifetimes();
        let is_unsafe = self.function_qualifiers();
        self.expect(TokenKind::Fn);
        let parameters = self.list(Delimiter::Parenthesis, |parser| {
            let attributes = parser.attributes();
            if matches!(parser.token.kind, TokenKind::Ident(_) | TokenKind::Underscore)
                && parser.peek(1) == TokenKind::Colon
            {
                parser.advance();
                parser.advance();
            } else if matches!(parser.token.kind, TokenKind::Mut | TokenKind::And)
                && parser.peek(2) == TokenKind::Colon
            {
                let error = Diagnostic::error("E0561", "the parameters of a `fn` type have no patterns");
                parser.fail(error.primary(parser.token.span, "leave this out"));
            }
            let ty = parser.parameter_type();
            Parameter { attributes, pattern: Pattern { kind: PatternKind::Wildcard, span: ty.span }, ty }
        });
        let result = self.eat(TokenKind::Arrow).then(|| self.type_without_plus());
        TypeKind::Function(Box::new(FunctionType { is_unsafe, for_lifetimes, parameters, result }))
    }
}
