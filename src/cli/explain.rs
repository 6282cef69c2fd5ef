//! `rnr explain`: one section of `docs/errors.md`.

use super::{Status, print, say};
use crate::base::source::with_plain_line_ends;

const MANUAL: &str = include_str!("../../docs/errors.md");

/// Without a code, lists those that have a text.
pub(super) fn execute(code: Option<&str>) -> Result<u8, Status> {
    let manual = with_plain_line_ends(MANUAL);
    let mut sections = manual.split("\n## ").filter(|section| section.starts_with("E0"));
    let Some(code) = code else {
        return print(
            sections
                .filter_map(|section| section.lines().next())
                .map(|title| format!("{title}\n"))
                .collect::<String>(),
        );
    };
    let code = format!("E{:0>4}", code.trim_start_matches(['E', 'e']));
    match sections.find(|section| section.split(':').next() == Some(&code)) {
        Some(section) => print(for_a_terminal(section)),
        None => {
            say(&format!(
                "error: rnr has no explanation of `{code}`; `rnr explain` lists the codes that have one"
            ));
            Err(Status::BadInput)
        }
    }
}

/// Indents the examples instead of fencing them.
fn for_a_terminal(section: &str) -> String {
    let (mut text, mut is_code) = (String::new(), false);
    for line in section.trim_end().lines() {
        if line.starts_with("```") {
            is_code = !is_code;
        } else {
            text += &format!("{}{line}\n", if is_code && !line.is_empty() { "    " } else { "" });
        }
    }
    text
}
