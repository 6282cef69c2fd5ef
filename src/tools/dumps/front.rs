//! The dumps of the front end.

use super::narrow::narrow;
use super::tree::{self, Describe};
use super::{Dump, Job, Stage, tokens};
use crate::base::diagnostic::Diagnostics;
use crate::base::source::SourceFile;
use crate::front::syntax::{self, ast};
use crate::pipeline::Checked;
use crate::tools::prune::prune;

impl<'a> Job<'a> {
    /// Gives `Some(None)` for a program that parses, if no more is asked of it.
    pub(super) fn front_end(&mut self, file: &SourceFile, goal: Stage) -> Option<Option<Checked<'a>>> {
        let compiler = self.compiler;
        let verdict = match goal >= Stage::Checked || self.settings.optimize {
            true => compiler.check(file).map(Some),
            false => compiler.parse(file).map(|_| None),
        };
        if self.wants_any_of(Stage::Parsed) {
            self.syntax(file, verdict.as_ref().and_then(Option::as_ref))?;
        }
        verdict
    }

    /// The errors have been reported by now, and the edition is settled.
    fn syntax(&mut self, file: &SourceFile, checked: Option<&Checked>) -> Option<()> {
        let (edition, settings) = (self.compiler.edition(), self.settings);
        self.offer(Dump::Tokens, || tokens::dump(file, edition, settings));
        if ![Dump::Ast, Dump::Tree, Dump::TreeJson, Dump::TreeDot].into_iter().any(|dump| self.wants(dump)) {
            return Some(());
        }
        let shown = self.shown_tree(syntax::parse_file(file, edition, &Diagnostics::default()), checked)?;
        self.offer(Dump::Ast, || syntax::print(&shown));
        let places = (!settings.brief).then_some(file);
        self.offer(
            Dump::Tree,
            || if settings.json { tree::json } else { tree::text }(&shown.describe(), places),
        );
        self.offer(Dump::TreeJson, || tree::json(&shown.describe(), places));
        self.offer(Dump::TreeDot, || tree::dot(&shown.describe(), places));
        Some(())
    }

    fn shown_tree(&self, written: ast::File, checked: Option<&Checked>) -> Option<ast::File> {
        let functions = &self.settings.functions;
        // A function that is asked for by name is shown even if nothing calls it.
        let pruned = checked.filter(|_| self.settings.optimize);
        let pruned = pruned.map(|checked| prune(self.compiler, &written, checked, !functions.is_empty()));
        self.or_report(narrow(pruned.unwrap_or(written), functions))
    }
}
