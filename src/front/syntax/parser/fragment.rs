//! What `macro_rules!` asks of the parser: may a fragment start here, and where does it end?

use super::Parser;
use super::expr::starts_expression;
use super::item::Container;
use super::path::PathStyle;
use super::pattern::starts_pattern;
use super::ty::starts_type;
use crate::front::syntax::token::{Delimiter, Fragment, TokenKind};

const NAMES: [(&str, Fragment); 15] = [
    ("block", Fragment::Block),
    ("expr", Fragment::Expr),
    ("expr_2021", Fragment::Expr),
    ("ident", Fragment::Ident),
    ("item", Fragment::Item),
    ("lifetime", Fragment::Lifetime),
    ("literal", Fragment::Literal),
    ("meta", Fragment::Meta),
    ("pat", Fragment::Pattern),
    ("pat_param", Fragment::PatternParameter),
    ("path", Fragment::Path),
    ("stmt", Fragment::Statement),
    ("tt", Fragment::TokenTree),
    ("ty", Fragment::Type),
    ("vis", Fragment::Visibility),
];

impl Fragment {
    pub fn named(name: &str) -> Option<Fragment> {
        NAMES.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
    }

    pub fn name(self) -> &'static str {
        NAMES.iter().find(|entry| entry.1 == self).map_or("", |entry| entry.0)
    }
}

/// Whether a `vis` fragment, which may be empty, is looked for before such a token.
pub(crate) fn starts_after_visibility(kind: TokenKind) -> bool {
    matches!(kind, TokenKind::Comma | TokenKind::Open(Delimiter::Captured(_)))
        || kind.keyword_text().is_some()
        || starts_type(kind)
}

impl Parser<'_> {
    /// Once this holds the macro is committed: an error in the fragment does not lead to its next rule.
    pub fn at_fragment(&self, fragment: Fragment) -> bool {
        let kind = self.token.kind;
        let is_word = matches!(kind, TokenKind::Ident(_)) || kind.keyword_text().is_some();
        match fragment {
            Fragment::Block => {
                self.at_block()
                    || [Fragment::Expr, Fragment::Literal, Fragment::Statement]
                        .into_iter()
                        .any(|it| self.at_captured(it))
            }
            Fragment::Expr => starts_expression(kind),
            Fragment::Ident => is_word && kind != TokenKind::Underscore,
            Fragment::Lifetime => matches!(kind, TokenKind::Lifetime(_)),
            Fragment::Literal => kind == TokenKind::Minus || self.at_literal_fragment(),
            Fragment::Meta | Fragment::Path => {
                use Fragment::{Expr, Literal, Meta, Path, Pattern, PatternParameter, Statement, Type};
                let may_be_a_name = [Expr, Literal, Meta, Path, Pattern, PatternParameter, Statement, Type];
                is_word
                    || kind == TokenKind::ColonColon
                    || may_be_a_name.into_iter().any(|it| self.at_captured(it))
            }
            Fragment::Pattern => starts_pattern(kind) || kind == TokenKind::Or,
            Fragment::PatternParameter => starts_pattern(kind),
            Fragment::Type => starts_type(kind),
            Fragment::Visibility => starts_after_visibility(kind),
            Fragment::Item | Fragment::Statement | Fragment::TokenTree => !self.at_close(),
        }
    }

    fn at_literal_fragment(&self) -> bool {
        let mut ahead = 0;
        while matches!(
            self.peek(ahead),
            TokenKind::Open(Delimiter::Captured(Fragment::Expr | Fragment::Literal))
        ) {
            ahead += 1;
        }
        let is_captured = ahead > 0;
        ahead += usize::from(self.peek(ahead) == TokenKind::Minus);
        matches!(self.peek(ahead), TokenKind::Literal(_) | TokenKind::True | TokenKind::False)
            && (!is_captured || matches!(self.peek(ahead + 1), TokenKind::Close(_)))
    }

    /// Steps over a fragment. It is parsed again, and kept, where the macro puts it.
    pub fn skip_fragment(&mut self, fragment: Fragment) {
        self.gathering_refusals(|parser| parser.fragment(fragment));
    }

    fn fragment(&mut self, fragment: Fragment) {
        match fragment {
            Fragment::Block if !self.at_block() => self.expected("a block"),
            Fragment::Block => drop(self.block()),
            Fragment::Ident | Fragment::Lifetime | Fragment::TokenTree => _ = self.token_tree(),
            Fragment::Expr => drop(self.expression()),
            Fragment::Item => {
                let attributes = self.attributes();
                self.item(attributes, Container::Module);
            }
            Fragment::Literal => drop(self.signed_literal()),
            Fragment::Meta => drop(self.meta()),
            Fragment::Pattern => drop(self.pattern()),
            Fragment::PatternParameter => drop(self.single_pattern()),
            Fragment::Path => drop(self.path(PathStyle::Type)),
            Fragment::Statement if self.eat(TokenKind::Semicolon) => {}
            Fragment::Statement => drop(self.statement(false)),
            Fragment::Type => drop(self.ty()),
            Fragment::Visibility => drop(self.visibility()),
        }
    }
}
