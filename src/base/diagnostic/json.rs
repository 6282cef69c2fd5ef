//! rustc's JSON shape for a diagnostic, which editors and `cargo_metadata` read.

use serde_json::{Value, json};

use super::{Diagnostic, human};
use crate::base::source::{SourceMap, Span};

/// Longer lines are left out of a span's `text`, which only repeats the source.
const MAX_QUOTED_LINE: usize = 2_000;

pub(super) fn render(diagnostic: &Diagnostic, sources: &SourceMap) -> String {
    let labels = diagnostic
        .primary
        .iter()
        .map(|label| (label, true))
        .chain(diagnostic.secondary.iter().map(|label| (label, false)));
    let spans: Vec<Value> = labels
        .map(|(label, is_primary)| span(sources, label.span, is_primary, Some(&label.message), None))
        .collect();
    let notes = diagnostic.notes.iter().map(|note| child("note", note, Vec::new()));
    let helps = diagnostic.helps.iter().map(|help| child("help", help, Vec::new()));
    let suggestions = diagnostic.suggestions.iter().map(|suggestion| {
        let applicability = if suggestion.is_certain { "MachineApplicable" } else { "MaybeIncorrect" };
        let sequel = suggestion.sequel.iter().map(|(place, text)| (*place, text));
        let edits = [(suggestion.span, &suggestion.replacement)].into_iter().chain(sequel);
        let spans = edits.map(|(place, text)| span(sources, place, true, None, Some((text, applicability))));
        child("help", &suggestion.message, spans.collect())
    });
    let object = json!({
        "$message_type": "diagnostic",
        "message": diagnostic.message,
        "code": diagnostic.code.map(|code| json!({ "code": code, "explanation": null })),
        "level": diagnostic.severity.name(),
        "spans": spans,
        "children": notes.chain(helps).chain(suggestions).collect::<Vec<_>>(),
        "rendered": human::render(diagnostic, sources, false),
    });
    format!("{object}\n")
}

fn child(level: &str, message: &str, spans: Vec<Value>) -> Value {
    json!({ "message": message, "code": null, "level": level, "spans": spans, "children": [], "rendered": null })
}

fn span(
    sources: &SourceMap,
    span: Span,
    is_primary: bool,
    label: Option<&str>,
    edit: Option<(&str, &str)>,
) -> Value {
    let file = sources.file_of(span);
    let end = span.end.clamp(span.start, file.end());
    let ((line_start, column_start), (line_end, column_end)) =
        (file.line_and_column(span.start), file.line_and_column(end));
    let quote = |line| {
        let text = file.line(line).filter(|text| text.len() <= MAX_QUOTED_LINE)?;
        let highlight_start = if line == line_start { column_start } else { 1 };
        let highlight_end = if line == line_end { column_end } else { text.chars().count() as u32 + 1 };
        Some(json!({ "text": text, "highlight_start": highlight_start, "highlight_end": highlight_end }))
    };
    json!({
        "file_name": file.name,
        "byte_start": file.saved.offset(&file.text, span.start - file.start),
        "byte_end": file.saved.offset(&file.text, end - file.start),
        "line_start": line_start,
        "line_end": line_end,
        "column_start": column_start,
        "column_end": column_end,
        "is_primary": is_primary,
        "text": (line_start..=line_end).filter_map(quote).collect::<Vec<_>>(),
        "label": label,
        "suggested_replacement": edit.map(|(text, _)| file.saved.with_own_line_ends(text)),
        "suggestion_applicability": edit.map(|(_, applicability)| applicability),
        "expansion": null,
    })
}
