//! Rows of text, written in aligned columns, as CSV or as JSON.

use super::Json;

/// A longer cell pushes the rest of its row to the right, and leaves the other rows alone.
const MAX_WIDTH: usize = 60;

/// Rows of text under headings.
pub(crate) struct Table {
    /// The first holds the headings.
    rows: Vec<Vec<Cell>>,
}

/// One value of a table, as it is shown and as JSON.
#[derive(Clone)]
pub(crate) struct Cell {
    pub text: String,
    pub json: Json,
}

impl Cell {
    pub fn empty() -> Cell {
        Cell { text: String::new(), json: Json::plain("null") }
    }

    pub fn number(number: impl ToString) -> Cell {
        Cell { text: number.to_string(), json: Json::plain(number.to_string()) }
    }

    /// Names with spaces between them, or a dash for none.
    pub fn list(names: impl IntoIterator<Item: AsRef<str>>) -> Cell {
        let names: Vec<String> = names.into_iter().map(|name| name.as_ref().to_owned()).collect();
        let text = if names.is_empty() { "-".to_owned() } else { names.join(" ") };
        Cell { text, json: names.iter().map(String::as_str).collect() }
    }

    /// A name, or a dash for none.
    pub fn optional(name: Option<&str>) -> Cell {
        Cell { text: name.unwrap_or("-").to_owned(), json: name.into() }
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Cell {
        Cell { json: text.as_str().into(), text }
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Cell {
        text.to_owned().into()
    }
}

impl Table {
    pub fn new(headings: &[&str]) -> Table {
        Table { rows: vec![headings.iter().map(|&heading| heading.into()).collect()] }
    }

    /// Adds one at the bottom.
    pub fn row(&mut self, cells: impl IntoIterator<Item: Into<Cell>>) {
        self.rows.push(cells.into_iter().map(Into::into).collect());
    }

    /// Whether it has only its headings.
    pub fn is_empty(&self) -> bool {
        self.rows.len() == 1
    }

    /// An object for each row. Its keys are the headings, with `_` for a space.
    pub fn json(&self) -> Json {
        let keys: Vec<String> = self.rows[0].iter().map(|heading| heading.text.replace(' ', "_")).collect();
        let object =
            |row: &Vec<Cell>| Json::object(keys.iter().zip(row.iter().map(|cell| cell.json.clone())));
        self.rows[1..].iter().map(object).collect()
    }

    /// A column of numbers is aligned to the right.
    pub fn text(&self) -> String {
        let column = |index: usize| self.rows.iter().filter_map(move |row| Some(&row.get(index)?.text));
        let layout = (0..self.rows[0].len()).map(|index| {
            let widths = column(index).map(|cell| cell.chars().count()).filter(|&width| width <= MAX_WIDTH);
            let mut filled = column(index).skip(1).filter(|cell| !cell.is_empty()).peekable();
            (widths.max().unwrap_or(0), filled.peek().is_some() && filled.all(|cell| is_number(cell)))
        });
        let layout: Vec<(usize, bool)> = layout.collect();
        let line = |row: &Vec<Cell>| {
            let cells = row.iter().zip(&layout).map(|(cell, &(width, is_numeric))| {
                let cell = cell.text.replace(char::is_control, " ");
                if is_numeric { format!("{cell:>width$}  ") } else { format!("{cell:width$}  ") }
            });
            cells.collect::<String>().trim_end().to_owned() + "\n"
        };
        self.rows.iter().map(line).collect()
    }

    /// Text that a spreadsheet would run as a formula gets an apostrophe in front.
    pub fn csv(&self) -> Vec<u8> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        for row in &self.rows {
            let cells = row.iter().map(|Cell { text: cell, .. }| {
                let is_formula = cell.starts_with(['=', '+', '-', '@', '\t', '\r']) && !is_number(cell);
                if is_formula { format!("'{cell}") } else { cell.clone() }
            });
            writer.write_record(cells).expect("all rows are equally long");
        }
        writer.into_inner().expect("writing to memory succeeds")
    }
}

fn is_number(cell: &str) -> bool {
    let digits = cell.strip_prefix('-').unwrap_or(cell).trim_end_matches('%');
    !digits.is_empty() && digits.chars().all(|character| character.is_ascii_digit() || character == '.')
}

/// Text that is too long ends in `…`.
pub(crate) fn shortened(text: &str, limit: usize) -> String {
    if text.chars().count() <= limit {
        text.to_owned()
    } else {
        text.chars().take(limit - 1).chain(['…']).collect()
    }
}
