//! Follows functions through the passes, and shows what each pass did as a diff.

use std::rc::Rc;

use indexmap::IndexMap;
use similar::{Algorithm, ChangeTag, DiffOp};

use super::Selection;
use super::lines::{Line, lines};
use super::stable_names::StableNames;
use crate::ir::{FunctionId, Printer, Program};
use crate::opt;

/// The unchanged lines that are shown around a change.
const CONTEXT: usize = 2;

/// What one run of a pass did to one function.
pub(crate) struct Change {
    pub pass: String,
    pub function: String,
    pub before: Rc<[Line]>,
    /// Empty if the pass removed the function.
    pub after: Rc<[Line]>,
}

impl Change {
    /// Which lines stayed, went and came.
    pub fn differences(&self) -> Vec<DiffOp> {
        similar::capture_diff_slices(Algorithm::Patience, &texts(&self.before), &texts(&self.after))
    }

    /// What `--print-changes` writes.
    pub fn text(&self, has_color: bool) -> String {
        let mut text = String::new();
        self.write(&mut text, has_color);
        text
    }

    fn write(&self, text: &mut String, has_color: bool) {
        let mut put = |color: &str, line: String| match has_color && !color.is_empty() {
            true => *text += &format!("\x1b[{color}m{line}\x1b[0m\n"),
            false => *text += &(line + "\n"),
        };
        if self.after.is_empty() {
            return put("1", format!("== {} removes {}", self.pass, self.function));
        }
        put("1", format!("== {} changes {}", self.pass, self.function));
        let (before, after) = (texts(&self.before), texts(&self.after));
        for (index, hunk) in similar::group_diff_ops(self.differences(), CONTEXT).iter().enumerate() {
            if index > 0 {
                put("", " ...".to_owned());
            }
            for line in hunk.iter().flat_map(|difference| difference.iter_changes(&before, &after)) {
                match line.tag() {
                    ChangeTag::Equal => put("", format!(" {}", line.value())),
                    ChangeTag::Delete => put("31", format!("-{}", line.value())),
                    ChangeTag::Insert => put("32", format!("+{}", line.value())),
                }
            }
        }
    }
}

fn texts(lines: &[Line]) -> Vec<&str> {
    lines.iter().map(|line| line.text.as_str()).collect()
}

#[derive(Default)]
struct Followed {
    names: StableNames,
    lines: Rc<[Line]>,
}

/// Watches the optimiser, and keeps each change to the selected functions.
pub(crate) struct History<'a> {
    selection: &'a Selection,
    followed: IndexMap<String, Followed>,
    pub changes: Vec<Change>,
}

impl<'a> History<'a> {
    pub fn new(program: &Program, selection: &'a Selection) -> History<'a> {
        let mut history = History { selection, followed: IndexMap::new(), changes: Vec::new() };
        history.observe("", program, None);
        history.changes.clear();
        history
    }

    /// For a pass that made a new program, in which only the names tell what is the same.
    pub fn between(before: &Program, after: &Program, selection: &'a Selection, pass: &str) -> History<'a> {
        let mut history = History::new(before, selection);
        history.followed.values_mut().for_each(|followed| followed.names = StableNames::default());
        history.observe(pass, after, None);
        history
    }

    fn observe(&mut self, pass: &str, program: &Program, only: Option<FunctionId>) {
        let functions =
            only.map_or(&program.functions.raw[..], |id| std::slice::from_ref(&program.functions[id]));
        let mut printer = None;
        for function in functions.iter().filter(|function| self.selection.includes(function)) {
            let pinned = self.followed.entry(function.name.clone()).or_default().names.pin(function);
            let text = printer.get_or_insert_with(|| Printer::new(program)).function(&pinned);
            self.note(pass, &function.name, lines(&pinned, &text).into());
        }
        if only.is_none() {
            let is_gone = |name: &&String| functions.iter().all(|function| function.name != **name);
            for name in self.followed.keys().filter(is_gone).cloned().collect::<Vec<_>>() {
                self.note(pass, &name, Rc::default());
            }
        }
    }

    fn note(&mut self, pass: &str, function: &str, after: Rc<[Line]>) {
        let before = std::mem::replace(&mut self.followed[function].lines, after.clone());
        if texts(&before) != texts(&after) {
            self.changes.push(Change { pass: pass.to_owned(), function: function.to_owned(), before, after });
        }
    }
}

impl opt::Observer for History<'_> {
    fn after_pass(&mut self, pass: &opt::Pass, program: &Program, only: Option<FunctionId>) {
        self.observe(pass.name, program, only);
    }
}
