//! Rows of text, written in aligned columns or as CSV.

/// A longer cell pushes the rest of its row to the right, and leaves the other rows alone.
const MAX_WIDTH: usize = 60;

/// Rows of text under headings.
pub(crate) struct Table {
    /// The first holds the headings.
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(headings: &[&str]) -> Table {
        Table { rows: vec![headings.iter().map(|&heading| heading.to_owned()).collect()] }
    }

    /// Adds one at the bottom.
    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        self.rows.push(cells.into_iter().collect());
    }

    /// A column of numbers is aligned to the right.
    pub fn text(&self) -> String {
        let column = |index: usize| self.rows.iter().filter_map(move |row| row.get(index));
        let layout = (0..self.rows[0].len()).map(|index| {
            let widths = column(index).map(|cell| cell.chars().count()).filter(|&width| width <= MAX_WIDTH);
            let mut filled = column(index).skip(1).filter(|cell| !cell.is_empty()).peekable();
            (widths.max().unwrap_or(0), filled.peek().is_some() && filled.all(|cell| is_number(cell)))
        });
        let layout: Vec<(usize, bool)> = layout.collect();
        let line = |row: &Vec<String>| {
            let cells = row.iter().zip(&layout).map(|(cell, &(width, is_numeric))| {
                let cell = cell.replace(char::is_control, " ");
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
            let cells = row.iter().map(|cell| {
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
