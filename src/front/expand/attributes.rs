//! Conditional compilation, and the check that every other attribute is one that Rust knows.

use std::rc::Rc;

use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::Span;
use crate::front::syntax::ast::{Attribute, Literal};

/// The machine as `cfg` describes it: what holds on every engine.
const SETTINGS: [(&str, Option<&str>); 7] = [
    ("debug_assertions", None),
    ("unix", None),
    ("target_family", Some("unix")),
    ("target_os", Some("linux")),
    ("target_endian", Some("little")),
    ("target_pointer_width", Some("32")),
    ("panic", Some("abort")),
];

const KNOWN: &str = "allow automatically_derived cold collapse_debuginfo crate_name crate_type default deny \
    deprecated derive doc expect forbid ignore inline macro_export macro_use must_use non_exhaustive path \
    recursion_limit repr should_panic test track_caller type_length_limit used warn windows_subsystem";

const NOT_COVERED: &str = "bench export_name global_allocator link link_name link_section no_implicit_prelude \
    no_main no_mangle no_std panic_handler proc_macro proc_macro_attribute proc_macro_derive target_feature unsafe";

const TOOLS: [&str; 5] = ["clippy", "diagnostic", "miri", "rust_analyzer", "rustfmt"];

pub(super) struct Configuration {
    pub is_test: bool,
    pub diagnostics: Rc<Diagnostics>,
}

impl Configuration {
    /// Applies and removes `cfg` and `cfg_attr`, and tells whether what they stand on is kept.
    pub fn keeps(&self, attributes: &mut Vec<Attribute>) -> bool {
        let mut pending = std::mem::take(attributes);
        pending.reverse();
        while let Some(attribute) = pending.pop() {
            match (attribute.name.as_str(), attribute.list.as_slice()) {
                ("cfg", [condition]) if self.holds(condition) => {}
                ("cfg", [_]) => return false,
                ("cfg_attr", [condition, implied @ ..]) => {
                    if self.holds(condition) {
                        pending.extend(implied.iter().rev().cloned());
                    }
                }
                ("cfg" | "cfg_attr", _) => _ = self.malformed(&attribute),
                ("test", _) if !self.is_test => return false,
                _ => attributes.push(attribute),
            }
        }
        true
    }

    pub fn holds(&self, condition: &Attribute) -> bool {
        match (condition.name.as_str(), condition.list.as_slice(), &condition.value) {
            ("all", list, None) => list.iter().all(|part| self.holds(part)),
            ("any", list, None) => list.iter().any(|part| self.holds(part)),
            ("not", [inner], None) => !self.holds(inner),
            ("test", [], None) => self.is_test,
            ("true", [], None) => true,
            (name, [], None) if name != "not" => SETTINGS.contains(&(name, None)),
            (name, [], Some(Literal::Str(value))) if !name.starts_with('"') => {
                SETTINGS.contains(&(name, Some(value)))
            }
            (name, [_, ..], None) if name != "not" => {
                let error = Diagnostic::error("E0537", format!("`{name}` does not combine conditions"));
                self.diagnostics.report(error.primary(condition.span, "expected `all`, `any` or `not`"));
                false
            }
            _ => self.malformed(condition),
        }
    }

    fn malformed(&self, attribute: &Attribute) -> bool {
        self.diagnostics.report(
            Diagnostic::uncoded(format!("`{}` needs exactly one condition", attribute.name))
                .primary(attribute.span, "a condition looks like `test` or `feature = \"name\"`"),
        );
        false
    }
}

pub(super) fn check(attributes: &[Attribute], diagnostics: &Diagnostics) {
    for attribute in attributes {
        let (name, span) = (attribute.name.as_str(), attribute.span);
        let is_in = |names: &str| names.split(' ').any(|known| known == name);
        if is_in(KNOWN)
            || name == super::OWN_LIBRARY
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
        } else if is_in(NOT_COVERED) {
            Diagnostic::unsupported(&format!("the attribute `{name}`"), span)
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
        "repr" => {
            let hint = list.iter().find(|hint| hint.name == "align" || hint.name == "packed")?;
            Some(Diagnostic::unsupported(&format!("`repr({})`", hint.name), hint.span))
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
