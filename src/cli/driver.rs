//! A compiler that reads from the disk and reports to the terminal. Every command starts with one.

use std::cell::RefCell;
use std::io::Write;
use std::path::Path;
use std::rc::Rc;
use std::time::Instant;

use super::files::{self, Disk};
use super::options::{Confinement, Reporting};
use super::project::Manifest;
use super::say;
use crate::base::crates::{Crate, CrateId, Edition};
use crate::base::diagnostic::{self, Diagnostic, Format};
use crate::base::source::SourceFile;
use crate::front::edition::Fallback;
use crate::ir;
use crate::pipeline::{Checked, Compiler, Form};
use crate::tools::teach::Json;

pub(super) struct Driver {
    pub compiler: Compiler,
    pub disk: Rc<Disk>,
    format: Format,
    /// From `--edition`.
    edition: Option<Edition>,
    /// With `--timings`: the start, then the end of each stage.
    laps: Rc<RefCell<Vec<(&'static str, Instant)>>>,
}

impl Driver {
    pub fn new(reporting: &Reporting, confinement: &Confinement) -> Driver {
        let disk = Rc::new(Disk::new(confinement.no_files));
        let mut compiler = Compiler::new(disk.clone(), reporting.strict);
        compiler.has_overflow_checks = reporting.overflow_checks;
        let laps: Rc<RefCell<Vec<_>>> = Rc::default();
        if reporting.timings {
            let laps = laps.clone();
            compiler.after_stage = Box::new(move |stage| laps.borrow_mut().push((stage, Instant::now())));
            compiler.finished("start");
        }
        reporting.edition.into_iter().for_each(|edition| compiler.state_edition(edition));
        Driver { compiler, disk, format: reporting.format(), edition: reporting.edition, laps }
    }

    /// Reads a file, standard input for `-`, or the main file of the Cargo project in a folder.
    pub fn open(&self, path: &Path) -> Option<&SourceFile> {
        let crates = &self.compiler.sources.crates;
        let manifest_file = path.join("Cargo.toml");
        if !manifest_file.is_file() {
            let root = match path.is_dir() {
                true => self.or_report(Manifest::default().main_crate(path))?.root,
                false => path.to_owned(),
            };
            let file = self.read(&root)?;
            crates.get_mut(CrateId::MAIN).name = Crate::of_file(file.name.as_ref()).name;
            return Some(file);
        }
        let mut manifest = Manifest::parse(self.read(&manifest_file)?, &self.compiler.diagnostics)?;
        manifest.edition = match self.edition {
            None if manifest.inherits_edition => Some(self.inherited_edition(path)?),
            stated => stated.or(manifest.edition),
        };
        self.compiler.fallback.allow(if manifest.edition.is_some() { &[] } else { Fallback::FOR_MANIFEST });
        let mut main = self.or_report(manifest.main_crate(path))?;
        main.dependencies.extend(manifest.library_beside(&main.root).map(|own| (own.name, crates.add(own))));
        let file = self.read(&main.root);
        *crates.get_mut(CrateId::MAIN) = main;
        file
    }

    /// The edition of the workspace that the project in `folder` belongs to.
    fn inherited_edition(&self, folder: &Path) -> Option<Edition> {
        let whole = folder.canonicalize().unwrap_or(folder.to_owned());
        for file in whole.ancestors().map(|outer| outer.join("Cargo.toml")).filter(|file| file.is_file()) {
            if let Some(edition) = self.or_report(Manifest::edition_of_workspace(self.read(&file)?))? {
                return Some(edition);
            }
        }
        let message =
            format!("`{}` takes its edition from a workspace, but none around it has one", folder.display());
        self.fail(Diagnostic::uncoded(message).help("name it with `--edition`"))
    }

    fn read(&self, path: &Path) -> Option<&SourceFile> {
        let (name, bytes) = if path == "-" {
            ("<stdin>".into(), files::read_all(std::io::stdin()))
        } else {
            (path.display().to_string(), self.disk.read_input(path))
        };
        match bytes {
            Ok(bytes) => self.compiler.add_file_in(files::language(&name), name, &bytes),
            Err(error) => self.fail(Diagnostic::uncoded(format!("cannot read `{name}`: {error}"))),
        }
    }

    /// The IR of a Rust or IR file, and what its runtime is to be made from.
    pub fn lower(&self, file: &SourceFile, keep_unused: bool) -> Option<(ir::Program, Checked<'_>)> {
        let compiler = &self.compiler;
        if let Some(read) = Form::of_file(&file.name).ir_reader() {
            return Some((self.or_report(read(file))?, compiler.library()));
        }
        let checked = compiler.check(file)?;
        Some((compiler.lower(&checked, keep_unused)?, checked))
    }

    pub fn fail<T>(&self, diagnostic: Diagnostic) -> Option<T> {
        self.compiler.diagnostics.report(diagnostic);
        None
    }

    pub fn or_report<T>(&self, result: Result<T, Box<Diagnostic>>) -> Option<T> {
        result.map_or_else(|diagnostic| self.fail(*diagnostic), Some)
    }

    /// Writes the errors and warnings found since the last call.
    pub fn show_diagnostics(&self) {
        let Compiler { diagnostics, sources, .. } = &self.compiler;
        let text = diagnostic::render(&diagnostics.take(), sources, self.format);
        _ = std::io::stderr().write_all(text.as_bytes());
    }

    /// A stage that ran several times is shown once, with the sum of its times.
    pub fn show_timings(&self, as_json: bool) {
        let laps = self.laps.take();
        let (Some((_, start)), Some((_, end))) = (laps.first(), laps.last()) else { return };
        let mut times = indexmap::IndexMap::<_, std::time::Duration>::new();
        for [(_, before), (stage, after)] in laps.array_windows() {
            *times.entry(*stage).or_default() += *after - *before;
        }
        let times = times.into_iter().chain([("total", *end - *start)]);
        let times = times.map(|(stage, time)| (stage, format!("{:.3}", time.as_secs_f64() * 1e3)));
        if as_json {
            let times = Json::object(times.map(|(stage, time)| (stage, Json::plain(time))));
            say(&Json::line([("milliseconds", times)]));
        } else {
            times.for_each(|(stage, time)| say(&format!("{stage:<10}{time:>10} ms")));
        }
    }
}
