//! Checks that each attribute is one that Rust knows, and well formed.

use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::Span;
use crate::front::syntax::ast::{Attribute, Literal};

const KNOWN: &str = "allow automatically_derived cold collapse_debuginfo crate_name crate_type default deny \
    deprecated derive doc expect forbid ignore inline macro_export macro_use must_use non_exhaustive path \
    recursion_limit repr should_panic test track_caller type_length_limit used warn windows_subsystem";

const NOT_COVERED: &str = "bench export_name global_allocator link link_name link_section no_implicit_prelude \
    no_main no_mangle no_std panic_handler proc_macro proc_macro_attribute proc_macro_derive target_feature unsafe";

const TOOLS: [&str; 5] = ["clippy", "diagnostic", "miri", "rust_analyzer", "rustfmt"];

pub(super) fn check(attributes: &[Attribute], diagnostics: &Diagnostics) {
    for attribute in attributes {
        let (name, span) = (attribute.name.as_str(), attribute.span);
        let is_in = |names: &str| names.split(' ').any(|known| known == name);
        if is_in(KNOWN)
            || name == Attribute::INFERENCE_BARRIER
            || name.split_once("::").is_some_and(|(tool, _)| TOOLS.contains(&tool))
        {
            let earlier = attributes.iter().take_while(|it| !std::ptr::eq(*it, attribute));
            misuse(attribute, earlier).into_iter().for_each(|error| diagnostics.report(error));
            continue;
        }
        diagnostics.report(if name == "feature" {
            Diagnostic::error("E0554", "`#![feature]` needs a nightly compiler")
                .primary(span, "rnr is stable Rust only")
        } else if let (Attribute::REFUSAL, Some(Literal::Str(message))) = (name, &attribute.value) {
            Diagnostic::uncoded(message.to_string()).primary(span, "not supported")
        } else if name == "stable" || name == "unstable" {
            Diagnostic::error("E0734", format!("only the standard library may say what is `{name}`"))
                .primary(span, "remove this")
        } else if is_in(NOT_COVERED) {
            let meant = attribute.list.first().filter(|_| name == "unsafe").unwrap_or(attribute);
            Diagnostic::unsupported(&format!("the attribute `{}`", meant.name), span)
        } else {
            Diagnostic::uncoded(format!("there is no attribute `{name}`"))
                .primary(span, "not one of Rust's own")
                .note("rnr has no procedural macros, which is how crates add attributes")
        });
    }
}

pub(super) fn on_expression(span: Span) -> Diagnostic {
    Diagnostic::error("E0658", "an attribute on this expression needs a nightly compiler")
        .primary(span, "not allowed here")
        .help("put it on the statement; an argument and an element of an array or a tuple can also have one")
}

/// What is wrong with the form of a known attribute.
fn misuse<'a>(attribute: &Attribute, mut earlier: impl Iterator<Item = &'a Attribute>) -> Option<Diagnostic> {
    let malformed = |code, span, form: &str| {
        let error = Diagnostic::error(code, format!("this `{}` attribute is malformed", attribute.name));
        Some(error.primary(span, format!("write {form}")))
    };
    let list = &attribute.list[..];
    match attribute.name.as_str() {
        "inline" => match list {
            [] if attribute.value.is_none() => None,
            [hint] if hint.name == "always" || hint.name == "never" => None,
            _ => {
                let code = if list.len() > 1 { "E0805" } else { "E0539" };
                malformed(code, attribute.span, "`inline`, `inline(always)` or `inline(never)`")
            }
        },
        "repr" if attribute.value.is_some() => {
            malformed("E0539", attribute.span, "`repr(C)`, in parentheses")
        }
        "deprecated" if earlier.any(|it| it.name == "deprecated") => {
            Some(Diagnostic::uncoded("this item is deprecated twice").primary(attribute.span, "remove one"))
        }
        "deprecated" => list.iter().enumerate().find_map(|(index, entry)| {
            let is_repeated = list[..index].iter().any(|it| it.name == entry.name);
            let is_sound =
                matches!((entry.name.as_str(), &entry.value), ("since" | "note", Some(Literal::Str(_))));
            let code = if is_repeated { "E0538" } else { "E0539" };
            malformed(code, attribute.span, "`since = \"..\"` and `note = \"..\"`, each at most once")
                .filter(|_| is_repeated || !is_sound)
        }),
        _ => None,
    }
}

/// The text of `#[name = "text"]`.
pub(super) fn text_of<'a>(attributes: &'a [Attribute], name: &str) -> Option<&'a str> {
    match &attributes.iter().find(|attribute| attribute.name == name)?.value {
        Some(Literal::Str(text)) => Some(text),
        _ => None,
    }
}

pub(super) fn has(attributes: &[Attribute], name: &str) -> bool {
    attributes.iter().any(|attribute| attribute.name == name)
}
