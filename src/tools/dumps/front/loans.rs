//! `--emit loans`: a function's source, with a bar beside it for as long as each borrow is live.

use std::collections::BTreeSet;

use indexmap::IndexSet;

use super::{Function, Quotes};
use crate::base::source::Span;
use crate::front::borrows::{self, Extent, Extents};
use crate::front::syntax::ast::Mutability;
use crate::tools::teach::{Json, Report};

/// Notes stand in one column, but after a line that is longer than this.
const MAX_WIDTH: usize = 60;

/// The code of a function, and its loans in the order in which they are written.
pub(crate) struct Chart {
    /// Each with its number in the file.
    pub lines: Vec<(u32, String)>,
    pub loans: Vec<Loan>,
}

/// A borrow. A row is an index into [`Chart::lines`].
pub(crate) struct Loan {
    pub span: Span,
    /// Such as `&mut list.head`.
    pub borrow: String,
    /// The variables that may hold it.
    pub holders: Vec<String>,
    pub outlives_function: bool,
    pub start: usize,
    /// The rows on which it is live. Control flow can leave gaps, or in a loop put some before the start.
    pub rows: BTreeSet<usize>,
    /// The row of each use that it forbids, its span and the error.
    pub conflicts: Vec<(usize, Span, String)>,
}

impl Loan {
    /// Whether it is over within its line, as the borrow of a method's receiver usually is.
    fn is_fleeting(&self) -> bool {
        self.rows.len() == 1
            && self.holders.is_empty()
            && self.conflicts.is_empty()
            && !self.outlives_function
    }

    fn ends(&self) -> (usize, usize) {
        (*self.rows.first().unwrap_or(&self.start), *self.rows.last().unwrap_or(&self.start))
    }
}

/// The function's types must be sound.
pub(crate) fn chart(function: &Function, quotes: &Quotes) -> Chart {
    let (whole, sources) = (function.span(), quotes.sources);
    let (lines, file) = (quotes.lines(whole), sources.file_of(whole));
    let row_at = |offset: u32| {
        let line = file.line_and_column(offset.clamp(whole.start, whole.end)).0;
        lines.partition_point(|it| it.0 <= line).saturating_sub(1)
    };
    let first_row = |span| row_at(sources.outermost_call_site(span).start);
    // A step of several lines happens once its last part has been evaluated.
    let last_row =
        |span| Some(sources.outermost_call_site(span)).map(|it| row_at(it.end.max(it.start + 1) - 1));
    let mut loans = Vec::new();
    for Extents { steps, loans: extents } in borrows::extents(function.types, function.body) {
        let rows_of_steps: Vec<Option<usize>> = steps.iter().map(|step| step.and_then(last_row)).collect();
        let active: BTreeSet<usize> = rows_of_steps.iter().flatten().copied().collect();
        for extent in extents.into_iter().filter(|extent| is_worth_showing(function, extent)) {
            let (span, start) = (sources.outermost_call_site(extent.span), first_row(extent.span));
            let conflicts = extent.conflicts.iter().map(|(at, error)| {
                (last_row(*at).unwrap_or(start), sources.outermost_call_site(*at), error.clone())
            });
            let conflicts: Vec<_> = conflicts.collect();
            let live =
                extent.live.iter().flat_map(|stretch| &rows_of_steps[stretch.clone()]).flatten().copied();
            let rows = bridged(live.chain([start]).chain(conflicts.iter().map(|it| it.0)).collect(), &active);
            let holders = extent
                .holders
                .iter()
                .filter(|&&it| function.has_written(it))
                .map(|&it| function.variables[it].clone());
            let sign = if extent.mutability == Mutability::Shared { "&" } else { "&mut " };
            let borrow = format!("{sign}{}", extent.place.as_deref().unwrap_or("(a temporary)"));
            let (holders, outlives_function) = (holders.collect(), extent.outlives_function);
            loans.push(Loan { span, borrow, holders, outlives_function, start, rows, conflicts });
        }
    }
    loans.sort_by_key(|loan| loan.span.start);
    Chart { lines, loans }
}

/// Most borrows of what has no name only pass on another, or belong to a macro.
fn is_worth_showing(function: &Function, extent: &Extent) -> bool {
    let is_written = |variable| function.has_written(variable);
    let is_named = extent.place.is_some() && extent.variable.is_none_or(is_written);
    is_named
        || !extent.conflicts.is_empty()
        || extent.lends_temporary && extent.holders.iter().any(|&it| is_written(it))
}

/// Adds the rows between two live ones on which nothing happens, such as `} else {`.
fn bridged(mut rows: BTreeSet<usize>, active: &BTreeSet<usize>) -> BTreeSet<usize> {
    let listed: Vec<usize> = rows.iter().copied().collect();
    for &[above, below] in listed.array_windows() {
        if active.range(above + 1..below).next().is_none() {
            rows.extend(above + 1..below);
        }
    }
    rows
}

pub(super) fn describe(function: &Function, quotes: &Quotes, report: &mut Report) {
    if function.body.has_errors {
        report.field("loans", None::<Json>.into());
        return report.paragraph("not checked, as its types are wrong\n".to_owned());
    }
    let chart = chart(function, quotes);
    report.paragraph(if chart.loans.is_empty() {
        "no loans\n".to_owned()
    } else {
        chart.text(quotes.is_brief)
    });
    let lines = chart.lines.iter().map(|(number, text)| {
        let number = (!quotes.is_brief).then(|| ("line", Json::plain(number)));
        Json::object(number.into_iter().chain([("text", text.as_str().into())]))
    });
    report.field("rows", lines.collect());
    report.field("loans", chart.loans.iter().map(|loan| json(loan, quotes)).collect());
}

fn json(loan: &Loan, quotes: &Quotes) -> Json {
    let at = |span| quotes.place(span).map(|place| ("at", place.json)).into_iter();
    let conflicts = loan.conflicts.iter().map(|(row, span, error)| {
        Json::object(at(*span).chain([("row", Json::plain(row)), ("error", error.as_str().into())]))
    });
    Json::object(at(loan.span).chain([
        ("borrow", loan.borrow.as_str().into()),
        ("held_by", loan.holders.iter().map(String::as_str).collect()),
        ("outlives_function", Json::plain(loan.outlives_function)),
        ("start", Json::plain(loan.start)),
        ("live", loan.rows.iter().map(Json::plain).collect()),
        ("conflicts", conflicts.collect()),
    ]))
}

impl Chart {
    fn text(&self, is_brief: bool) -> String {
        let (bars, notes) = (self.bars(), self.notes());
        let noted = self.lines.iter().zip(&notes).filter(|(_, notes)| !notes.is_empty());
        let widths = noted.map(|((_, code), _)| code.chars().count()).filter(|&width| width <= MAX_WIDTH);
        let (width, digits) =
            (widths.max().unwrap_or(0), self.lines.last().map_or(0, |it| it.0.to_string().len()));
        let lines = self.lines.iter().zip(notes).enumerate().map(|(row, ((number, code), notes))| {
            let number = if is_brief { String::new() } else { format!("{number:>digits$} ") };
            let bars: String = bars.iter().flat_map(|lane| [lane[row], ' ']).collect();
            let notes = if notes.is_empty() { String::new() } else { format!("  // {}", notes.join("; ")) };
            format!("{number}{bars}{code:width$}{notes}").trim_end().to_owned() + "\n"
        });
        lines.collect()
    }

    fn lasting(&self) -> impl Iterator<Item = (char, &Loan)> {
        ('A'..='Z').cycle().zip(self.loans.iter().filter(|loan| !loan.is_fleeting()))
    }

    /// Lanes with a mark for each row. Loans that do not overlap share one.
    fn bars(&self) -> Vec<Vec<char>> {
        let (mut lanes, mut free_from) = (Vec::<Vec<char>>::new(), Vec::new());
        for (letter, loan) in self.lasting() {
            let (first, last) = loan.ends();
            let lane = free_from.iter().position(|&row| row <= first).unwrap_or_else(|| {
                lanes.push(vec![' '; self.lines.len()]);
                free_from.push(0);
                lanes.len() - 1
            });
            free_from[lane] = last + 1;
            let bar = if loan.borrow.starts_with("&mut ") { '┃' } else { '│' };
            for (row, mark) in (first..).zip(&mut lanes[lane][first..=last]) {
                *mark = match row {
                    _ if loan.conflicts.iter().any(|conflict| conflict.0 == row) => '×',
                    _ if row == loan.start => letter,
                    _ if loan.rows.contains(&row) => bar,
                    _ => '·',
                };
            }
        }
        lanes
    }

    fn notes(&self) -> Vec<Vec<String>> {
        let mut notes = vec![Vec::new(); self.lines.len()];
        for (letter, loan) in self.lasting() {
            let holders =
                if loan.holders.is_empty() { "" } else { ", held by " }.to_owned() + &loan.holders.join(", ");
            let escape = if loan.outlives_function { ", outlives the call" } else { "" };
            notes[loan.start].push(format!("{letter} = {}{holders}{escape}", loan.borrow));
        }
        let fleeting: Vec<&Loan> = self.loans.iter().filter(|loan| loan.is_fleeting()).collect();
        for on_row in fleeting.chunk_by(|first, second| first.start == second.start) {
            let borrows: IndexSet<&str> = on_row.iter().map(|loan| loan.borrow.as_str()).collect();
            notes[on_row[0].start].push(format!("briefly {}", Vec::from_iter(borrows).join(", ")));
        }
        for (letter, loan) in self.lasting() {
            for (row, _, error) in &loan.conflicts {
                notes[*row].push(format!("against {letter}: {error}"));
            }
            notes[loan.ends().1].extend((!loan.outlives_function).then(|| format!("{letter} ends")));
        }
        notes
    }
}
