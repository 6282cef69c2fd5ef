//! Fields that are given by name, in a struct literal or a struct pattern.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::nearest_name;
use crate::front::syntax::ast::{self, Ident};
use crate::front::types::check::scope::Scope;
use crate::front::types::declared::Field;
use crate::front::types::infer::Inference;
use crate::front::types::{Types, Variant};

/// Which fields of a variant have been named so far.
pub(crate) struct NamedFields<'t> {
    variant: &'t Variant,
    seen: Vec<bool>,
}

impl<'t> NamedFields<'t> {
    /// None has been named yet.
    pub fn new(variant: &'t Variant) -> NamedFields<'t> {
        NamedFields { variant, seen: vec![false; variant.fields.len()] }
    }

    /// Finds a field that a literal or a pattern names. The codes are for an unknown and for a repeated one.
    pub fn find(
        &mut self,
        infer: &mut Inference,
        scope: &Scope,
        ident: Ident,
        [unknown, repeated]: [&'static str; 2],
    ) -> Option<u32> {
        let (Ident { name, span }, variant) = (ident, self.variant);
        let Some(index) = variant.field_named(name) else {
            let diagnostic = Diagnostic::error(unknown, format!("`{}` has no field `{name}`", variant.name))
                .primary(span, "unknown field");
            infer.report(match nearest_name(name, variant.fields.iter().map(|field| field.name)) {
                Some(near) => diagnostic.suggest(span, near.as_str(), format!("did you mean `{near}`?")),
                None => diagnostic,
            });
            return None;
        };
        if std::mem::replace(&mut self.seen[index as usize], true) {
            infer.report(
                Diagnostic::error(repeated, format!("the field `{name}` is named twice"))
                    .primary(span, "again here"),
            );
            return None;
        }
        if !scope.sees(variant.fields[index as usize].visibility) {
            infer.report(
                Diagnostic::error("E0451", format!("the field `{name}` of `{}` is private", variant.name))
                    .primary(span, "not visible here"),
            );
        }
        Some(index)
    }

    /// The others in words, if there are any.
    pub fn missing(&self) -> Option<String> {
        let unseen = self.variant.fields.iter().zip(&self.seen).filter(|(_, seen)| !**seen);
        let names: Vec<String> = unseen.map(|(field, _)| format!("`{}`", field.name)).collect();
        let noun = if names.len() == 1 { "field" } else { "fields" };
        (!names.is_empty()).then(|| format!("the {noun} {}", names.join(", ")))
    }

    /// The error for a literal that has named these fields and leaves the rest to `base`, if it has one.
    pub fn fault_of_literal(
        &self,
        types: &Types,
        scope: &Scope,
        literal: &ast::StructLiteral,
        base: Option<Span>,
    ) -> Option<Diagnostic> {
        let (variant, span) = (self.variant, literal.path.span);
        let is_hidden = |(field, seen): (&Field, &bool)| !seen && !scope.sees(field.visibility);
        let all_were_found = self.seen.iter().filter(|&&seen| seen).count() == literal.fields.len();
        Some(match (base, self.missing().filter(|_| all_were_found)) {
            _ if types.def(variant.def).may_grow_for(types.def(scope.owner).krate) => Diagnostic::error(
                "E0639",
                format!("`{}` may gain fields, so only its own crate can build it", variant.name),
            )
            .primary(span, "it is `#[non_exhaustive]`"),
            _ if let Some(ast::Expr { kind: ast::ExprKind::Underscore, span }) = literal.base => {
                Diagnostic::error("E0797", "`..` needs a value to take the other fields from")
                    .primary(span, "write `..base`")
            }
            _ if types.def(variant.def).is_union() => {
                (literal.fields.len() != 1 || base.is_some()).then(|| {
                    Diagnostic::error("E0784", "a union is built from exactly one of its fields")
                        .primary(span, "all of them share their bytes")
                })?
            }
            (Some(base), _) if types.def(variant.def).noun() == "variant" => {
                Diagnostic::error("E0436", "`..base` works only for a struct")
                    .primary(base, "this is an enum")
            }
            (_, Some(_)) if variant.fields.iter().zip(&self.seen).any(is_hidden) => {
                let message = format!("`{}` has private fields, so it cannot be built here", variant.name);
                let diagnostic =
                    Diagnostic::error("E0451", message).primary(span, "use one of its functions");
                Diagnostic { code: diagnostic.code.filter(|_| base.is_some()), ..diagnostic }
            }
            (None, Some(missing)) => {
                Diagnostic::error("E0063", format!("this `{}` lacks {missing}", variant.name))
                    .primary(span, "every field needs a value")
            }
            _ => return None,
        })
    }
}
