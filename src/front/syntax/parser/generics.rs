//! Generic parameters, bounds and `where` clauses.

use super::path::{PathStyle, starts_path};
use super::ty::starts_type;
use super::{PARENTHESIS, Parser};
use crate::base::diagnostic::Diagnostic;
use crate::front::syntax::ast::*;
use crate::front::syntax::token::{Delimiter, Fragment, TokenKind};

impl Parser<'_> {
    /// generics = angled(generic_parameter)?
    pub(super) fn generics(&mut self) -> Generics {
        if !self.at(TokenKind::Less) {
            return Generics { span: self.previous.after(), ..Generics::default() };
        }
        let start = self.token.span;
        let mut parameters = Vec::new();
        self.angled(|parser| parameters.push(parser.generic_parameter()));
        let is_lifetime =
            |parameter: &GenericParameter| matches!(parameter.kind, GenericParameterKind::Lifetime);
        if let Some(late) = parameters
            .iter()
            .skip_while(|parameter| is_lifetime(parameter))
            .find(|parameter| is_lifetime(parameter))
        {
            let error = Diagnostic::uncoded("lifetime parameters must come before the others");
            self.report(error.primary(late.ident.span, "move this to the front"));
        }
        Generics { parameters, predicates: Vec::new(), span: self.since(start) }
    }

    /// generic_parameter = attributes (LIFETIME (":" bounds)? | IDENTIFIER (":" bounds)? ("=" type)?
    ///     | "const" IDENTIFIER ":" type ("=" const_argument)?)
    fn generic_parameter(&mut self) -> GenericParameter {
        let attributes = self.attributes();
        if let Some(ident) = self.lifetime() {
            return GenericParameter {
                attributes,
                ident,
                kind: GenericParameterKind::Lifetime,
                bounds: self.optional_bounds(),
            };
        }
        if self.eat(TokenKind::Const) {
            let ident = self.identifier();
            self.expect(TokenKind::Colon);
            let ty = self.ty();
            let default = self.eat(TokenKind::Eq).then(|| Box::new(self.const_argument()));
            return GenericParameter {
                attributes,
                ident,
                kind: GenericParameterKind::Const { ty, default },
                bounds: Vec::new(),
            };
        }
        let (ident, bounds) = (self.identifier(), self.optional_bounds());
        let default = self.eat(TokenKind::Eq).then(|| self.ty());
        GenericParameter { attributes, ident, kind: GenericParameterKind::Type { default }, bounds }
    }

    pub(super) fn optional_bounds(&mut self) -> Vec<Bound> {
        if self.eat(TokenKind::Colon) { self.bounds() } else { Vec::new() }
    }

    /// bounds = (bound ("+" bound)* "+"?)?
    pub(super) fn bounds(&mut self) -> Vec<Bound> {
        use TokenKind::*;
        let mut bounds = Vec::new();
        while starts_path(self.token.kind)
            || matches!(self.token.kind, Lifetime(_) | Question | For | Use | Async | PARENTHESIS)
            || self.at_captured(Fragment::Type)
        {
            bounds.push(self.bound());
            if !self.eat(Plus) {
                break;
            }
        }
        bounds
    }

    /// bound = LIFETIME | for_lifetimes "?"? path | "(" bound ")" | "use" angled(LIFETIME | segment_name)
    pub(super) fn bound(&mut self) -> Bound {
        if let Some(lifetime) = self.lifetime() {
            return Bound::Lifetime(lifetime);
        }
        if self.at(PARENTHESIS) {
            return self.delimited(Delimiter::Parenthesis, |parser| parser.nested(Self::bound));
        }
        if self.eat(TokenKind::Use) {
            let mut names = Vec::new();
            self.angled(|parser| names.push(parser.lifetime().unwrap_or_else(|| parser.segment_name())));
            return Bound::Captures(names);
        }
        self.eat_refused(TokenKind::Async, "`async`");
        let for_lifetimes = self.for_lifetimes();
        Bound::Trait {
            for_lifetimes,
            relaxed: self.eat(TokenKind::Question),
            path: self.path(PathStyle::Type),
        }
    }

    /// for_lifetimes = ("for" angled(LIFETIME))?
    pub(super) fn for_lifetimes(&mut self) -> Vec<Ident> {
        let mut lifetimes = Vec::new();
        if self.eat(TokenKind::For) {
            self.angled(|parser| match parser.lifetime() {
                Some(lifetime) => lifetimes.push(lifetime),
                None => parser.expected("a lifetime"),
            });
        }
        lifetimes
    }

    /// where_clause = ("where" list(LIFETIME ":" bounds | for_lifetimes type ":" bounds))?
    pub(super) fn where_clause(&mut self, generics: &mut Generics) {
        if !self.eat(TokenKind::Where) {
            return;
        }
        while starts_type(self.token.kind) {
            generics.predicates.push(match self.lifetime() {
                Some(lifetime) => WherePredicate::Lifetime { lifetime, bounds: self.required_bounds() },
                None => {
                    let (for_lifetimes, ty) = (self.for_lifetimes(), self.ty());
                    WherePredicate::Type { for_lifetimes, ty, bounds: self.required_bounds() }
                }
            });
            if !self.eat(TokenKind::Comma) {
                break;
            }
        }
    }

    fn required_bounds(&mut self) -> Vec<Bound> {
        self.expect(TokenKind::Colon);
        self.bounds()
    }
}
