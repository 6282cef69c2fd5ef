//! What a view found of one function or type, as text and as JSON at once, so that the two cannot drift apart.

use super::{Json, Table};

pub(crate) struct Report {
    heading: String,
    paragraphs: Vec<String>,
    fields: Vec<(&'static str, Json)>,
}

impl Report {
    pub fn new(name: &str, heading: &str) -> Report {
        Report { heading: heading.to_owned(), paragraphs: Vec::new(), fields: vec![("name", name.into())] }
    }

    /// Adds a table to the text, and its rows to the JSON under `key`.
    pub fn table(&mut self, key: &'static str, table: &Table) {
        self.paragraph(table.text());
        self.field(key, table.json());
    }

    /// The same, with a line of text above it.
    pub fn titled_table(&mut self, key: &'static str, title: &str, table: &Table) {
        self.paragraph(format!("{title}\n{}", table.text()));
        self.field(key, table.json());
    }

    /// The same, but that the text has `none` in place of a table with no rows.
    pub fn table_or(&mut self, key: &'static str, table: &Table, none: &str) {
        self.paragraph(if table.is_empty() { format!("{none}\n") } else { table.text() });
        self.field(key, table.json());
    }

    /// Adds whole lines to the text alone.
    pub fn paragraph(&mut self, lines: String) {
        self.paragraphs.push(lines);
    }

    /// Adds to the JSON alone.
    pub fn field(&mut self, key: &'static str, value: Json) {
        self.fields.push((key, value));
    }
}

/// A whole dump. As JSON, the reports are a list under `key`.
pub(crate) fn reports(key: &str, reports: Vec<Report>, as_json: bool) -> String {
    if as_json {
        return Json::document([(key, reports.into_iter().map(|it| Json::object(it.fields)).collect())]);
    }
    if reports.is_empty() {
        return format!("no {key} to show\n");
    }
    let texts = reports.iter().map(|report| format!("{}\n{}", report.heading, report.paragraphs.join("\n")));
    texts.collect::<Vec<_>>().join("\n")
}
