//! Macros by example, or `macro_rules!`: the first rule whose matcher fits the call has its template filled in.

mod definition;
mod follow;
mod matcher;
mod transcriber;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use self::definition::Rule;
use self::matcher::Mismatch;
use super::hygiene::Marker;
use super::{Expander, attributes};
use crate::base::crates::CrateId;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Expansion, ExpansionOrigin, Span};
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::{Item, MacroCall};
use crate::front::syntax::token::Token;

#[derive(Serialize, Deserialize)]
pub(super) struct Macro {
    pub name: Symbol,
    pub is_exported: bool,
    pub span: Span,
    /// The crate that defines it.
    pub krate: CrateId,
    /// With the delimiters.
    source: Rc<[Token]>,
    /// `None` inside if the definition has an error.
    #[serde(skip)]
    rules: OnceCell<Option<Vec<Rule>>>,
}

impl Macro {
    pub fn new(item: &Item, source: Rc<[Token]>, krate: CrateId) -> Macro {
        let is_exported = attributes::has(&item.attributes, "macro_export");
        // A few of the library's stand in a module, and not at the root.
        let name = attributes::text_of(&item.attributes, "exported_as").map_or(item.ident.name, Symbol::new);
        Macro { name, is_exported, span: item.span, krate, source, rules: OnceCell::new() }
    }

    pub fn rules(&self, expander: &Expander) -> Option<&[Rule]> {
        let read =
            || definition::rules(&self.source, expander.sources).map_err(|error| expander.report(*error));
        self.rules.get_or_init(|| read().ok().filter(|_| !self.source.is_empty())).as_deref()
    }

    /// The tokens that `call` stands for, cut off soon after `limit`. `None` after an error.
    pub fn expand(&self, expander: &Expander, call: &MacroCall, limit: usize) -> Option<Vec<Token>> {
        let [_, input @ .., _] = &call.tokens[..] else { return None };
        let mut furthest = 0;
        for rule in self.rules(expander)? {
            let mut input = Cow::Borrowed(input);
            match rule.matcher.bind(expander, &mut input, call.span) {
                Ok(bindings) => {
                    let origin = ExpansionOrigin {
                        definition: self.span,
                        call_site: call.span,
                        outer: Expansion::NONE,
                        from_library: self.krate == CrateId::LIBRARY,
                    };
                    let marker = Marker::new(expander.sources, origin);
                    let written = transcriber::transcribe(rule, &bindings, &input, marker, limit);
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
        if self.krate == CrateId::LIBRARY {
            error
        } else {
            error.secondary(self.span.before(), "the macro is defined here")
        }
    }
}
