//! Chooses the edition of a program that does not state one.
//!
//! Editions differ in what a program does, such as when a temporary is dropped. So the choice is one for the
//! whole program, and any but the usual one is announced with the place that decided it.

use std::cell::Cell;

use crate::base::crates::{CrateGraph, CrateId, Edition};
use crate::base::diagnostic::{Diagnostic, Diagnostics, Severity};

/// The editions that are left to try, in order, if the crates' own rejects the program.
#[derive(Default)]
pub(crate) struct Fallback(Cell<&'static [Edition]>);

impl Fallback {
    /// A file by itself is of edition 2024, or else 2021.
    pub const FOR_FILE: &[Edition] = &[Edition::Rust2021];
    /// To Cargo a manifest without an edition means 2015, but one written by hand seldom does.
    pub const FOR_MANIFEST: &[Edition] = &[Edition::Rust2024, Edition::Rust2021];

    /// Sets them. A stated edition allows none.
    pub fn allow(&self, editions: &'static [Edition]) {
        self.0.set(editions);
    }

    /// Runs `stages` in the first edition that accepts the program, and leaves the crates in it. If none does,
    /// the errors are those of the first.
    pub fn run<T>(
        &self,
        crates: &CrateGraph,
        diagnostics: &Diagnostics,
        stages: impl Fn() -> Option<T>,
    ) -> Option<T> {
        let choose = |edition| {
            crates.dependencies().chain([CrateId::MAIN]).for_each(|id| crates.get_mut(id).edition = edition)
        };
        let usual = crates.get(CrateId::MAIN).edition;
        let (mut result, mut found) = diagnostics.set_aside(&stages);
        for &edition in if result.is_none() { self.0.get() } else { &[] } {
            choose(edition);
            if let (Some(accepted), warnings) = diagnostics.set_aside(&stages) {
                self.allow(&[]);
                found = [vec![announcement(usual, edition, &found)], warnings].concat();
                result = Some(accepted);
                break;
            }
            choose(usual);
        }
        found.into_iter().for_each(|diagnostic| diagnostics.report(diagnostic));
        result
    }
}

fn announcement(usual: Edition, chosen: Edition, found: &[Diagnostic]) -> Diagnostic {
    let message = format!(
        "edition {usual} rejects this, so all of the program is compiled as with `--edition {chosen}`"
    );
    let warning = Diagnostic::warning("guessed_edition", message)
        .note("editions differ in more than this, such as in when temporaries are dropped")
        .help(format!("mend this line, or state the edition: `--edition {chosen}`, or `edition = \"{chosen}\"` in a manifest"));
    match found.iter().find(|it| it.severity == Severity::Error) {
        Some(Diagnostic { message, primary: Some(label), .. }) => warning.primary(label.span, message),
        _ => warning,
    }
}
