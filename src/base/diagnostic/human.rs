//! A diagnostic for people: the source with its labels, drawn by ariadne.

use std::collections::BTreeMap;
use std::fmt::{Debug, Display};

use ariadne::{Cache, Color, Config, Fmt, Report, ReportKind, Source};

use super::{Diagnostic, Label, Severity, Suggestion};
use crate::base::source::{SourceFile, SourceMap, Span};

/// A longer line is cut down to what lies within `CONTEXT` characters of a label's ends.
const MAX_LINE: usize = 160;
const CONTEXT: usize = 40;

pub(super) fn render(diagnostic: &Diagnostic, sources: &SourceMap, color: bool) -> String {
    let tint = if diagnostic.severity == Severity::Error { Color::Red } else { Color::Yellow };
    let heading = if color { diagnostic.heading().fg(tint).to_string() } else { diagnostic.heading() };
    let mut text = format!("{heading}: {}\n", diagnostic.message);
    if let Some(primary) = &diagnostic.primary {
        text += &draw(primary, &diagnostic.secondary, sources, color.then_some(tint));
    }
    let mut add = |kind: &str, message: &str| {
        let kind = if color { kind.fg(Color::Cyan).to_string() } else { kind.to_string() };
        text += &format!("  {kind}: {}\n", message.replace('\n', "\n        "));
    };
    diagnostic.notes.iter().for_each(|note| add("note", note));
    diagnostic.helps.iter().for_each(|help| add("help", help));
    diagnostic.suggestions.iter().for_each(|suggestion| add("help", &with_mended_line(suggestion, sources)));
    text + "\n"
}

/// The advice, and under it the line as it would be after following it.
fn with_mended_line(suggestion: &Suggestion, sources: &SourceMap) -> String {
    let file = sources.file_of(suggestion.span);
    let before = file.text.get(..(suggestion.span.start - file.start) as usize).unwrap_or("");
    let after = file.text.get((suggestion.span.end - file.start) as usize..).unwrap_or("");
    let (before, after) = (before.rsplit('\n').next().unwrap_or(""), after.split('\n').next().unwrap_or(""));
    let mended = match before.len() + after.len() <= MAX_LINE {
        true => format!("{before}{}{after}", suggestion.replacement),
        false => suggestion.replacement.clone(),
    };
    let lines = || mended.lines().filter(|line| !line.trim().is_empty());
    let indentation =
        lines().map(|line| line.len() - line.trim_start_matches([' ', '\t']).len()).min().unwrap_or(0);
    lines().fold(suggestion.message.clone(), |text, line| format!("{text}\n  {}", &line[indentation..]))
}

fn draw(primary: &Label, secondary: &[Label], sources: &SourceMap, tint: Option<Color>) -> String {
    let labels: Vec<&Label> = std::iter::once(primary).chain(secondary).collect();
    let excerpts = Excerpts::new(&labels, sources);
    let config = Config::default().with_color(tint.is_some());
    let mut report = Report::build(ReportKind::Error, excerpts.locate(primary.span)).with_config(config);
    let mut in_order: Vec<(usize, &Label)> = labels.into_iter().enumerate().collect();
    // On one line the rightmost comes first, so that no arrow crosses another.
    in_order.sort_by_key(|(_, label)| {
        let (file, range) = excerpts.locate(label.span);
        (file, ends(sources.file_of(label.span), label.span)[1].0, std::cmp::Reverse(range.start + range.end))
    });
    for (order, (index, label)) in (0..).zip(in_order) {
        let drawn =
            ariadne::Label::new(excerpts.locate(label.span)).with_message(&label.message).with_order(order);
        report.add_label(match tint {
            Some(tint) => drawn.with_color(if index == 0 { tint } else { Color::Blue }),
            None => drawn,
        });
    }
    let mut bytes = Vec::new();
    report.finish().write(&excerpts, &mut bytes).expect("writing to memory succeeds");
    // The first line is ariadne's own heading, and the second has the column as it is in the excerpt.
    let drawing = String::from_utf8_lossy(&bytes);
    let mut lines: Vec<String> =
        drawing.lines().skip(1).map(|line| format!("{}\n", line.trim_end())).collect();
    let file = sources.file_of(primary.span);
    let (line, column) = file.line_and_column(primary.span.start);
    if let Some(header) = lines.first_mut()
        && let Some(start) = header.find(&format!("{}:", file.name))
    {
        let end = header.rfind(' ').filter(|&end| end > start).unwrap_or(header.len() - 1);
        header.replace_range(start..end, &format!("{}:{line}:{column}", file.name));
    }
    lines.concat()
}

/// Each file with its labelled lines trimmed, and the lines between and before them empty.
struct Excerpts<'a> {
    sources: &'a SourceMap,
    files: Vec<Excerpt<'a>>,
}

struct Excerpt<'a> {
    file: &'a SourceFile,
    source: Source,
    /// For the line and column of each end of a label, its index among the excerpt's characters.
    positions: BTreeMap<(u32, u32), usize>,
}

/// The line and column of both ends of a span.
fn ends(file: &SourceFile, span: Span) -> [(u32, u32); 2] {
    let last = file.start + file.text.trim_end_matches('\n').len() as u32;
    [span.start, span.end.max(span.start)].map(|offset| file.line_and_column(offset.min(last)))
}

impl<'a> Excerpts<'a> {
    fn new(labels: &[&Label], sources: &'a SourceMap) -> Excerpts<'a> {
        let mut files: Vec<Excerpt> = Vec::new();
        for file in labels.iter().map(|label| sources.file_of(label.span)) {
            if files.iter().all(|known| known.file.start != file.start) {
                let inside = labels.iter().filter(|label| sources.file_of(label.span).start == file.start);
                files.push(Excerpt::new(file, inside.flat_map(|label| ends(file, label.span)).collect()));
            }
        }
        Excerpts { sources, files }
    }

    fn locate(&self, span: Span) -> (usize, std::ops::Range<usize>) {
        let file = self.sources.file_of(span);
        let index = self.files.iter().position(|excerpt| excerpt.file.start == file.start).unwrap_or(0);
        let [start, end] = ends(file, span).map(|end| self.files[index].positions[&end]);
        (index, start..end.max(start + 1))
    }
}

impl<'a> Excerpt<'a> {
    fn new(file: &'a SourceFile, mut ends: Vec<(u32, u32)>) -> Excerpt<'a> {
        ends.sort_unstable();
        let (mut text, mut positions, mut previous_line) = (Vec::new(), BTreeMap::new(), 1);
        for on_line in ends.chunk_by(|first, second| first.0 == second.0) {
            let line = on_line[0].0;
            text.extend(std::iter::repeat_n('\n', (line - previous_line) as usize));
            previous_line = line;
            let written = file.line(line).unwrap_or("");
            let is_long = written.chars().count() > MAX_LINE;
            let mut was_kept = true;
            // The added space gives a label at the end of the line something to stand under.
            for (column, character) in (1..).zip(written.chars().chain([' '])) {
                if on_line.contains(&(line, column)) {
                    positions.insert((line, column), text.len());
                }
                let is_kept =
                    !is_long || on_line.iter().any(|end| end.1.abs_diff(column) as usize <= CONTEXT);
                if is_kept || was_kept {
                    let is_invisible = character != '\t' && character.is_control()
                        || matches!(character, '\u{2028}' | '\u{2029}');
                    text.push(if !is_kept {
                        '…'
                    } else if is_invisible {
                        char::REPLACEMENT_CHARACTER
                    } else {
                        character
                    });
                }
                was_kept = is_kept;
            }
            for &end in on_line {
                positions.entry(end).or_insert(text.len() - 1);
            }
        }
        let source = Source::from(text.into_iter().collect::<String>());
        Excerpt { file, source, positions }
    }
}

impl Cache<usize> for &Excerpts<'_> {
    type Storage = String;

    fn fetch(&mut self, index: &usize) -> Result<&Source, impl Debug> {
        self.files.get(*index).map(|excerpt| &excerpt.source).ok_or("no such excerpt")
    }

    fn display<'a>(&self, index: &'a usize) -> Option<impl Display + 'a> {
        self.files.get(*index).map(|excerpt| excerpt.file.name.clone())
    }
}
