//! The table of `rnr grade --pass-command`: how many instructions one pass saves on each program.

use super::{Mistake, verdict_word};
use crate::tools::teach::{Cell, Table};

/// A program's name, and the instructions executed before and after a pass that is correct on it.
pub(crate) type Row = (String, Result<(u64, u64), Mistake>);

pub(crate) fn table(rows: &[Row]) -> Table {
    let mut table = Table::new(&["program", "verdict", "before", "after", "saved", "note"]);
    for (program, result) in rows {
        let (counts, note) = match result {
            &Ok((before, after)) => {
                ([before as i64, after as i64, before as i64 - after as i64].map(Cell::number), "")
            }
            Err(mistake) => (std::array::from_fn(|_| Cell::empty()), &*mistake.note),
        };
        table.row(
            [program, verdict_word(result)].map(Cell::from).into_iter().chain(counts).chain([note.into()]),
        );
    }
    table
}

/// The line under the table.
pub(crate) fn summary(rows: &[Row]) -> String {
    let counts = || rows.iter().filter_map(|(_, result)| result.as_ref().ok());
    let (before, after): (u64, u64) = (counts().map(|it| it.0).sum(), counts().map(|it| it.1).sum());
    let mut text = format!("{} of {} correct", counts().count(), rows.len());
    if before > 0 {
        let saved = before as i64 - after as i64;
        text += &format!(
            ", {saved} of {before} instructions saved ({:.1}%)",
            100.0 * saved as f64 / before as f64
        );
    }
    text + "\n"
}
