//! `macro_rules!`: the first rule whose matcher fits the call has its template filled in.

mod definition;
mod matcher;
mod transcriber;

use std::cell::OnceCell;
use std::rc::Rc;

use self::definition::Rule;
use self::matcher::Mismatch;
use super::hygiene::{ExpansionOrigin, Marker};
use super::{Expander, attributes};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Expansion, Span};
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::{Item, MacroCall};
use crate::front::syntax::lexer::{self, Skipping};
use crate::front::syntax::token::{Token, TokenKind};

pub(super) struct Macro {
    pub name: Symbol,
    pub is_exported: bool,
    pub span: Span,
    from_library: bool,
    /// With the delimiters, or one `Skipped` token.
    source: Rc<[Token]>,
    /// `None` inside if the definition has an error.
    rules: OnceCell<Option<Vec<Rule>>>,
}

impl Macro {
    pub fn new(item: &Item, source: Rc<[Token]>, from_library: bool) -> Macro {
        let is_exported = attributes::has(&item.attributes, "macro_export");
        Macro {
            name: item.ident.name,
            is_exported,
            span: item.span,
            from_library,
            source,
            rules: OnceCell::new(),
        }
    }

    pub fn rules(&self, expander: &Expander) -> Option<&[Rule]> {
        let read = |tokens: &[Token]| {
            definition::rules(tokens, self.from_library).map_err(|error| expander.report(*error)).ok()
        };
        let rules = self.rules.get_or_init(|| match *self.source {
            [] => None,
            [Token { kind: TokenKind::Skipped, span, .. }] => {
                // What an exported macro writes is the user's, and none of that is left unread.
                let skipping = if self.is_exported { Skipping::Nothing } else { Skipping::ImplsInRules };
                read(&lexer::lex_part(
                    expander.sources.text(span),
                    span.start,
                    skipping,
                    &expander.diagnostics,
                ))
            }
            _ => read(&self.source),
        });
        rules.as_deref()
    }

    /// The tokens that `call` stands for, cut off soon after `limit`. `None` after an error.
    pub fn expand(&self, expander: &Expander, call: &MacroCall, limit: usize) -> Option<Vec<Token>> {
        let [_, input @ .., _] = &call.tokens[..] else { return None };
        let mut furthest = 0;
        for rule in self.rules(expander)? {
            match matcher::bind(expander, &rule.matcher, input, call.span) {
                Ok(bindings) => {
                    let Macro { span: definition, from_library, .. } = *self;
                    let origin = ExpansionOrigin {
                        definition,
                        call_site: call.span,
                        outer: Expansion::NONE,
                        from_library,
                    };
                    let marker = Marker::new(&expander.hygiene, origin);
                    let written =
                        transcriber::transcribe(rule, &bindings, input, marker, limit, &expander.library);
                    return written.map_err(|error| expander.report(*error)).ok();
                }
                Err(Mismatch::At(position)) => furthest = furthest.max(position),
                Err(Mismatch::Reported) => return None,
            }
        }
        expander.report(self.no_rule_fits(input.get(furthest), call));
        None
    }

    fn no_rule_fits(&self, unexpected: Option<&Token>, call: &MacroCall) -> Diagnostic {
        let error = Diagnostic::uncoded(format!("no rule of `{}!` fits this call", self.name));
        let error = match unexpected {
            Some(token) => error.primary(token.span, "no rule expects this"),
            None => error.primary(call.span, "the arguments end too early"),
        };
        if self.from_library {
            error
        } else {
            error.secondary(self.span.before(), "the macro is defined here")
        }
    }
}
