//! The checks on `main`, where a program starts.

use crate::base::crates::CrateId;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::{DefId, Namespace};
use crate::front::types::infer::{Cause, Inference};
use crate::front::types::{Lang, Types};

/// The function where the program starts. If there is none, or it is unfit, that is reported.
pub(crate) fn entry_point(types: &Types) -> Option<DefId> {
    let main = types.resolver.item_below(types.resolver.root(CrateId::MAIN), "main", Namespace::Value);
    let Some((main, function)) = main.and_then(|main| Some((main, types.def(main).function()?))) else {
        let diagnostic = Diagnostic::error("E0601", "there is no `main` function, where a program starts");
        let file = types.def(types.resolver.root(CrateId::MAIN)).span;
        let end = file.start + types.sources.text(file).trim_end().len() as u32;
        types.report(diagnostic.primary(Span::new(end, end), "add `fn main() { .. }`"));
        return None;
    };
    if let Some(attribute) = types.def(main).attribute("track_caller") {
        types.report(
            Diagnostic::uncoded("`main` has no caller to track").primary(attribute.span, "remove this"),
        );
    }
    if !function.generics.parameters.is_empty() || !function.generics.predicates.is_empty() {
        let code = if function.generics.parameters.is_empty() { "E0646" } else { "E0131" };
        types.report(
            Diagnostic::error(code, "`main` cannot be generic")
                .primary(function.signature_span, "nothing could choose the types"),
        );
    } else if function.is_unsafe {
        types.report(
            Diagnostic::error("E0580", "`main` cannot be `unsafe`")
                .primary(function.signature_span, "no caller vouches for it"),
        );
    } else if !function.parameters.is_empty() {
        let diagnostic = Diagnostic::error("E0580", "`main` takes no parameters")
            .primary(function.signature_span, "has some");
        types.report(diagnostic.help("`std::env::args()` gives the program's arguments"));
    } else {
        require_exit_status(types, main);
    }
    Some(main)
}

/// The result of `main`, or of a test, must say whether it went well.
pub(crate) fn require_exit_status(types: &Types, function: DefId) {
    if let Some(result) = types.def(function).function().and_then(|syntax| syntax.result.as_ref()) {
        let (mut infer, output) =
            (Inference::new(types, types.closed()), types.signature(function).output.erase());
        infer.require_trait(Lang::Termination, &[output], result.span, Cause::Bound(None));
        super::finish(infer);
    }
}
