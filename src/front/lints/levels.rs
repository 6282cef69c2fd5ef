//! `#[allow]`, `#[warn]`, `#[deny]` and their kin.

use crate::base::crates::{CrateId, Edition};
use crate::base::diagnostic::{Diagnostic, Severity};
use crate::base::source::Span;
use crate::front::syntax::ast::Attribute;
use crate::front::types::Types;

/// Warnings that go by an error's code, and the name of the lint behind each.
const CODED: [(&str, &str); 2] =
    [("E0133", "unsafe_op_in_unsafe_fn"), ("E0170", "bindings_with_variant_name")];

/// Lints that are errors unless an attribute says otherwise, and the edition from which they are.
const DENIED: [(&str, Edition); 6] = [
    ("bindings_with_variant_name", Edition::Rust2015),
    ("invalid_reference_casting", Edition::Rust2015),
    ("invalid_type_param_default", Edition::Rust2015),
    ("overflowing_literals", Edition::Rust2015),
    ("patterns_in_fns_without_body", Edition::Rust2015),
    ("static_mut_refs", Edition::Rust2024),
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    Allow,
    Warn,
    Deny,
    Forbid,
}

/// One lint or group that an attribute names, and the code that it covers.
struct Setting {
    level: Level,
    lint: &'static str,
    named_at: Span,
    krate: CrateId,
    covers: Span,
}

impl Setting {
    fn holds_in(&self, krate: CrateId, span: Span) -> bool {
        self.krate == krate && contains(self.covers, span)
    }
}

/// Drops the warnings that are allowed, makes errors of those that are denied, and puts errors first.
pub(crate) fn apply_levels(types: &Types) {
    let settings = settings(types);
    let mut all = types.diagnostics.take();
    all.retain_mut(|diagnostic| {
        let (Severity::Warning, Some(code), Some(label)) =
            (diagnostic.severity, diagnostic.code, &diagnostic.primary)
        else {
            return true;
        };
        let origin = types.sources.origin(label.span.expansion);
        let span = types.sources.outermost_call_site(label.span);
        let level = if origin.is_some_and(|origin| origin.from_library) {
            Level::Allow
        } else {
            level_of(types, &settings, code, span)
        };
        if matches!(level, Level::Deny | Level::Forbid) {
            diagnostic.severity = Severity::Error;
        }
        level != Level::Allow
    });
    all.sort_by_key(|it| {
        (it.severity == Severity::Warning).then(|| it.primary.as_ref().map(|label| label.span.start))
    });
    all.into_iter().for_each(|diagnostic| types.diagnostics.report(diagnostic));
}

fn contains(outer: Span, inner: Span) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

fn level_of(types: &Types, settings: &[Setting], code: &str, span: Span) -> Level {
    let krate = types.sources.file_of(span).krate;
    let lint = CODED.iter().find(|coded| coded.0 == code).map_or(code, |coded| coded.1);
    let is_denied = DENIED.iter().any(|&(name, from)| name == lint && types.sources.edition_at(span) >= from);
    let group = match lint {
        "unused_comparisons" => "",
        "dead_code" | "path_statements" => "unused",
        _ if lint.starts_with("unused") || lint.starts_with("unreachable") => "unused",
        _ if lint.starts_with("non_") => "nonstandard_style",
        _ => "",
    };
    let innermost = |names: &dyn Fn(&str) -> bool| {
        let applying = settings.iter().filter(|setting| names(setting.lint) && setting.holds_in(krate, span));
        applying
            .rev()
            .min_by_key(|setting| setting.covers.end - setting.covers.start)
            .map(|setting| setting.level)
    };
    let default = match lint {
        "unsafe_code" => Level::Allow,
        _ if is_denied => Level::Deny,
        _ => Level::Warn,
    };
    match innermost(&|name| name == lint || name == group).unwrap_or(default) {
        Level::Warn => innermost(&|name| name == "warnings").unwrap_or(Level::Warn),
        level => level,
    }
}

fn settings(types: &Types) -> Vec<Setting> {
    let mut settings = Vec::new();
    for id in types.resolver.user_definitions() {
        let def = types.def(id);
        // A module's items may lie in other files.
        let inner = types
            .resolver
            .items_below(id)
            .into_iter()
            .map(|item| types.sources.file_of(types.def(item).span));
        let mut covered: Vec<Span> = inner
            .map(|file| Span::new(file.start, file.end()))
            .filter(|file| !contains(*file, def.span))
            .collect();
        covered.dedup();
        let own = if def.parent.is_some() { def.span } else { Span::new(0, u32::MAX) };
        covered
            .into_iter()
            .chain([own])
            .for_each(|covers| read(types, &def.attributes, covers, &mut settings));
    }
    for (span, attributes) in types.resolver.attributed.borrow().iter() {
        read(types, attributes, *span, &mut settings);
    }
    for setting in settings.iter().filter(|it| matches!(it.level, Level::Allow | Level::Warn)) {
        let forbids = |outer: &&Setting| {
            outer.level == Level::Forbid
                && outer.lint == setting.lint
                && outer.holds_in(setting.krate, setting.covers)
        };
        if let Some(outer) = settings.iter().find(forbids) {
            let diagnostic = Diagnostic::error(
                "E0453",
                format!("`{}` is forbidden, so it cannot be let through", setting.lint),
            );
            types.diagnostics.report(
                diagnostic.primary(setting.named_at, "overruled").secondary(outer.named_at, "forbidden here"),
            );
        }
    }
    settings
}

fn read(types: &Types, attributes: &[Attribute], covers: Span, settings: &mut Vec<Setting>) {
    for attribute in attributes {
        let level = match attribute.name.as_str() {
            "allow" | "expect" => Level::Allow,
            "warn" => Level::Warn,
            "deny" => Level::Deny,
            "forbid" => Level::Forbid,
            _ => continue,
        };
        let krate = types.sources.file_of(types.sources.outermost_call_site(attribute.span)).krate;
        for lint in attribute.list.iter().filter(|lint| lint.name != "reason") {
            let tool = lint.name.as_str().split_once("::").map(|(tool, _)| tool);
            if lint.value.is_some() || !lint.list.is_empty() {
                types.diagnostics.report(
                    Diagnostic::error("E0452", "this is not the name of a lint")
                        .primary(lint.span, "write only the name"),
                );
            } else if let Some(tool) =
                tool.filter(|tool| !["clippy", "rustdoc", "rustfmt", "rustc", "miri"].contains(tool))
            {
                types.diagnostics.report(
                    Diagnostic::error("E0710", format!("there is no tool called `{tool}`"))
                        .primary(lint.span, "unknown"),
                );
            }
            settings.push(Setting { level, lint: lint.name.as_str(), named_at: lint.span, krate, covers });
        }
    }
}
