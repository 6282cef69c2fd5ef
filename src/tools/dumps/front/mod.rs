//! The dumps of the front end, one to a file. Each of the views first gathers plain data with spans.
//!
//! The program has its verdict before any of them is made. They then run the stages again, in a compilation whose
//! errors nobody reads, so looking changes nothing and a rejected program can be seen as well.

mod expanded;
mod function;
mod layout;
mod loans;
mod mir;
mod narrow;
mod pratt;
pub(super) mod quotes;
mod scopes;
pub(crate) mod tokens;
mod types;

use self::function::Function;
use self::narrow::{function_spans, narrow};
use self::quotes::Quotes;
use super::tree::{self, Describe};
use super::{Dump, Job, Stage};
use crate::base::diagnostic::Diagnostics;
use crate::base::source::SourceFile;
use crate::front::syntax;
use crate::pipeline::Checked;
use crate::tools::prune::prune;
use crate::tools::teach::{Report, reports};

impl<'a> Job<'a> {
    /// Gives `Some(None)` for a program that is sound as far as `goal`, if that does not need it checked.
    pub(super) fn front_end(&mut self, file: &SourceFile, goal: Stage) -> Option<Option<Checked<'a>>> {
        let compiler = self.compiler;
        let verdict = match goal {
            Stage::Parsed if !self.settings.optimize => compiler.parse(file).map(|_| None),
            Stage::Expanded if !self.settings.optimize => compiler.expand(file).map(|_| None),
            _ => compiler.check(file).map(Some),
        };
        if self.wants_any_of(Stage::Parsed) {
            self.syntax(file, verdict.as_ref().and_then(Option::as_ref))?;
        }
        if self.wants(Dump::Expanded) && verdict.is_some() {
            self.expansion(file)?;
        }
        if self.wants_any_of(Stage::Checked) {
            self.findings(file, verdict.is_some())?;
        }
        verdict
    }

    fn syntax(&mut self, file: &SourceFile, checked: Option<&Checked>) -> Option<()> {
        let (compiler, settings, edition) = (self.compiler, self.settings, self.compiler.edition());
        self.offer(Dump::Tokens, || tokens::dump(file, edition, settings));
        let mut tree = syntax::parse_file(file, edition, &Diagnostics::default());
        if self.wants(Dump::Pratt) {
            let within = self.or_report(function_spans(&mut tree, &settings.functions))?;
            let traces =
                pratt::reports(file, edition, &within, &Quotes::new(&compiler.sources, settings.brief));
            self.offer(Dump::Pratt, || reports("expressions", traces, settings.json));
        }
        if ![Dump::Ast, Dump::Tree, Dump::TreeJson, Dump::TreeDot].into_iter().any(|dump| self.wants(dump)) {
            return Some(());
        }
        if let Some(checked) = checked.filter(|_| settings.optimize) {
            // A function that is asked for by name is shown even if nothing calls it.
            tree = prune(compiler, &tree, checked, !settings.functions.is_empty());
        }
        let shown = self.or_report(narrow(tree, &settings.functions))?;
        self.offer(Dump::Ast, || syntax::print(&shown));
        let (places, write) =
            ((!settings.brief).then_some(file), if settings.json { tree::json } else { tree::text });
        self.offer(Dump::Tree, || write(&shown.describe(), places));
        self.offer(Dump::TreeJson, || tree::json(&shown.describe(), places));
        self.offer(Dump::TreeDot, || tree::dot(&shown.describe(), places));
        Some(())
    }

    fn expansion(&mut self, file: &SourceFile) -> Option<()> {
        let (_, mut tree) = self.compiler.afresh().expand(file)?.crates.pop()?;
        expanded::make_readable(&mut tree, &self.compiler.sources, self.settings.brief);
        let shown = self.or_report(narrow(tree, &self.settings.functions))?;
        self.offer(Dump::Expanded, || syntax::print(&shown));
        Some(())
    }

    fn findings(&mut self, file: &SourceFile, is_accepted: bool) -> Option<()> {
        let (fresh, settings) = (self.compiler.afresh(), self.settings);
        let checked = &fresh.types_of(file)?;
        let quotes = &Quotes::new(&fresh.sources, settings.brief);
        let mut functions = self.or_report(Function::all(checked, &settings.functions))?;
        functions
            .retain(|function| !(function.is_derived() && settings.brief && settings.functions.is_empty()));
        let of_source = |describe: fn(&Function, &Quotes, &mut Report)| {
            let each = functions.iter().filter(|function| !function.is_derived()).map(|function| {
                let mut report =
                    quotes.report(&function.name, &format!("fn {}", function.name), function.span());
                describe(function, quotes, &mut report);
                report
            });
            reports("functions", each.collect(), settings.json)
        };
        self.offer(Dump::Scopes, || of_source(scopes::describe));
        self.offer(Dump::Types, || of_source(types::describe));
        self.offer(Dump::Mir, || {
            functions.iter().map(|it| mir::dump(it, quotes)).collect::<Vec<_>>().join("\n")
        });
        self.offer(Dump::Loans, || of_source(loans::describe));
        if is_accepted {
            self.offer(Dump::Layout, || {
                reports("types", layout::reports(checked, &functions, settings), settings.json)
            });
        }
        Some(())
    }
}
