//! With an assignment: reads it, sets its questions, asks them of every submission side by side, and reports.

use std::num::NonZero;
use std::path::{self, Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;
use std::{fs, thread};

use indicatif::{ProgressBar, ProgressStyle};

use super::Grading;
use super::submission::{Work, entries};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{SourceFile, Span};
use crate::base::stack::on_deep_stack;
use crate::cli::arguments::parse_command;
use crate::cli::driver::Driver;
use crate::cli::{Status, files, output, print};
use crate::tools::grade::report::Reader;
use crate::tools::grade::{Answer, Assignment, Gradebook, Mistake, Question, Submission, Verdict, Version};

type Result<T> = std::result::Result<T, Box<Diagnostic>>;

/// The status is 0 once the submissions are graded, however they did.
pub(super) fn execute(flags: &Grading) -> std::result::Result<u8, Status> {
    let driver = Driver::new(&flags.reporting, &flags.confinement);
    let report = driver.open(&flags.files[0]).and_then(|file| {
        driver.or_report(read_assignment(file).and_then(|assignment| Class::new(flags, &assignment)?.grade()))
    });
    driver.show_diagnostics();
    print(report.ok_or(Status::BadInput)?)
}

fn refusal(message: String) -> Box<Diagnostic> {
    Diagnostic::uncoded(message).into()
}

fn read_assignment(file: &SourceFile) -> Result<Assignment> {
    let located = |error: toml::de::Error| {
        let span = error.span().unwrap_or_default();
        let span = Span::new(file.start + span.start as u32, file.start + span.end as u32);
        Diagnostic::uncoded(error.message()).primary(span, "here")
    };
    // A later version may have keys that this one would stumble over first.
    toml::from_str::<Version>(&file.text).map_err(located)?;
    let assignment: Assignment = toml::from_str(&file.text).map_err(located)?;
    let commands = [&assignment.command].into_iter().chain(&assignment.reference);
    let bad_command = commands.filter_map(|command| parse_command(command).err()).next();
    let checked = bad_command.map_or_else(|| assignment.check(), |complaint| Err(complaint.into()));
    checked.map_err(|complaint| refusal(format!("in `{}`, {complaint}", file.name)))?;
    Ok(assignment)
}

/// One file of those that an assignment names.
struct Program {
    /// From the assignment's folder.
    name: String,
    path: PathBuf,
    is_hidden: bool,
}

struct Class<'a> {
    flags: &'a Grading,
    assignment: &'a Assignment,
    /// The assignment's.
    folder: PathBuf,
    programs: Vec<Program>,
}

impl<'a> Class<'a> {
    fn new(flags: &'a Grading, assignment: &'a Assignment) -> Result<Class<'a>> {
        let folder = flags.files[0].parent().unwrap_or(Path::new("")).to_owned();
        let mut class = Class { flags, assignment, folder, programs: Vec::new() };
        assignment.programs.iter().try_for_each(|path| class.add_programs(path, false))?;
        assignment
            .hidden
            .iter()
            .filter(|_| !flags.public)
            .try_for_each(|path| class.add_programs(path, true))?;
        if class.programs.is_empty() {
            return Err(refusal("the assignment names no programs".into()));
        }
        Ok(class)
    }

    fn add_programs(&mut self, named: &Path, is_hidden: bool) -> Result<()> {
        let path = self.folder.join(named);
        let is_program = |path: &PathBuf| {
            path.extension().is_some_and(|end| ["rs", "ir", "json"].iter().any(|it| end == *it))
        };
        let paths = match entries(&path) {
            Ok(paths) => paths.into_iter().filter(is_program).collect(),
            Err(_) => Vec::from_iter(path.is_file().then(|| path.clone())),
        };
        if paths.is_empty() {
            let error = Diagnostic::uncoded(format!("there are no programs at `{}`", path.display()));
            return Err(if is_hidden {
                error.help("`--public` leaves out the hidden programs")
            } else {
                error
            }
            .into());
        }
        for path in paths {
            let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            let is_taken = self.programs.iter().any(|program| program.name == name);
            let name = if is_taken { named.join(name).display().to_string() } else { name };
            self.programs.push(Program { name, path, is_hidden });
        }
        Ok(())
    }

    fn works(&self) -> Result<Vec<Work>> {
        let mut paths = self.flags.files[1..].to_vec();
        if let Some(missing) = paths.iter().find(|path| !path.exists()) {
            return Err(refusal(format!("there is no submission `{}`", missing.display())));
        }
        if let Some(folder) = &self.flags.submissions {
            let found = entries(folder)
                .map_err(|error| refusal(format!("cannot read `{}`: {error}", folder.display())))?;
            if found.is_empty() {
                return Err(refusal(format!("`{}` has no submissions", folder.display())));
            }
            paths.extend(found);
        }
        let by_command = self.flags.passes.commands.iter().map(|command| Work::of_command(command, None));
        let mut works: Vec<Work> =
            paths.iter().map(|path| Work::at(path, self.assignment)).chain(by_command).collect();
        // Each gets a row and a file of its own.
        for (index, path) in paths.iter().enumerate() {
            if works[..index].iter().any(|earlier| earlier.name == works[index].name) {
                works[index].name = path.display().to_string();
            }
        }
        Ok(works)
    }

    /// Gives what is to be printed.
    fn grade(&self) -> Result<Vec<u8>> {
        let works = self.works()?;
        let questions = self.questions()?;
        let reference = self.reference(&questions, works.is_empty())?;
        let mut book = Gradebook::new(self.assignment, !self.flags.public);
        for (index, (program, question)) in self.programs.iter().zip(&questions).enumerate() {
            let cost = reference.as_ref().and_then(|reference| reference.answers[index].clone().ok()?);
            book.add(program.name.clone(), program.is_hidden, question, cost);
        }
        let submissions =
            if works.is_empty() { Vec::from_iter(reference) } else { self.ask(&works, &questions) };
        if let Some(folder) = &self.flags.feedback {
            write_feedback(folder, &book, &submissions)?;
        }
        Ok(match &submissions[..] {
            _ if self.flags.csv => book.class_table(&submissions, true).csv(),
            _ if self.flags.json => book.json(&submissions).into(),
            [one] if self.flags.gradescope => book.gradescope(one).into(),
            [one] if self.flags.submissions.is_none() => book.submission_text(one, Reader::Lecturer).into(),
            _ => book.class_text(&submissions).into(),
        })
    }

    fn driver(&self) -> Driver {
        let mut driver = Driver::new(&self.flags.reporting, &self.flags.confinement);
        driver.compiler.has_overflow_checks = self.assignment.has_overflow_checks();
        driver.compiler.strict |= self.assignment.strict;
        driver
    }

    fn questions(&self) -> Result<Vec<Question>> {
        let set = |index: usize| {
            let (driver, path) = (self.driver(), &self.programs[index].path);
            let file =
                driver.open(path).ok_or_else(|| Verdict::Unusable.for_compilation(&driver.compiler))?;
            let stdin = files::input_beside(path)
                .map_err(|error| Verdict::Unusable.because(format!("its input cannot be read: {error}")))?;
            Question::new(self.assignment, &driver.compiler, file, stdin)
        };
        let questions =
            self.side_by_side("compiling", self.programs.len(), set).into_iter().zip(&self.programs);
        let questions =
            questions.map(|(set, program)| set.map_err(|mistake| blame("rnr cannot use", program, &mistake)));
        let questions: Vec<Question> = questions.collect::<Result<_>>()?;
        match self.assignment.columns.iter().find(|column| !questions.iter().any(|it| it.has_column(column)))
        {
            Some(column) => Err(refusal(format!(
                "the table has no column `{column}`; `--emit` with `--json` shows its keys"
            ))),
            None => Ok(questions),
        }
    }

    /// It is run if it sets the targets, or if there is nothing else to grade. It must be correct throughout.
    fn reference(&self, questions: &[Question], is_all: bool) -> Result<Option<Submission>> {
        let Some(command) = self.assignment.reference.as_deref().and_then(|text| parse_command(text).ok())
        else {
            return if is_all {
                Err(refusal("there is no submission to grade, and no `reference`".into()))
            } else {
                Ok(None)
            };
        };
        if self.flags.public || !is_all && !self.assignment.weighs_cost() {
            return Ok(None);
        }
        let folder = path::absolute(self.folder.join(".")).unwrap_or_default();
        let reference = self.ask(&[Work::of_command(&command, Some(&folder))], questions).remove(0);
        match reference
            .answers
            .iter()
            .zip(&self.programs)
            .find_map(|(answer, it)| Some((it, answer.as_ref().err()?)))
        {
            Some((program, mistake)) => {
                Err(blame("the reference solution is not correct on", program, mistake))
            }
            None => Ok(Some(Submission { name: "reference".into(), ..reference })),
        }
    }

    fn ask(&self, works: &[Work], questions: &[Question]) -> Vec<Submission> {
        let timeout =
            self.assignment.timeout.map_or(self.flags.passes.timeout, |it| Duration::from_secs_f64(it.0));
        let answer = |index: usize| -> Answer {
            let (work, question) = (&works[index / questions.len()], &questions[index % questions.len()]);
            work.ask(&question.input, timeout, |output| {
                question.judge(self.assignment, &self.driver().compiler, output)
            })
        };
        let answers = self.side_by_side("grading", works.len() * questions.len(), answer);
        let each = works.iter().zip(answers.chunks(questions.len()));
        each.map(|(work, answers)| Submission { name: work.name.clone(), answers: answers.to_vec() })
            .collect()
    }

    /// The results of `task` for each number below `count`. A terminal is shown the progress.
    fn side_by_side<T: Send>(
        &self,
        activity: &'static str,
        count: usize,
        task: impl Fn(usize) -> T + Sync,
    ) -> Vec<T> {
        let style = ProgressStyle::with_template("{msg:9} [{bar:40}] {pos}/{len}, {eta} left");
        let style = style.expect("the template is valid").progress_chars("=> ");
        let bar = ProgressBar::new(count as u64).with_style(style).with_message(activity);
        let next = AtomicUsize::new(0);
        let work = || -> Vec<(usize, T)> {
            let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
                .take_while(|&index| index < count);
            indices.map(|index| (index, task(index))).inspect(|_| bar.inc(1)).collect()
        };
        let jobs = self.flags.jobs.or(thread::available_parallelism().ok()).map_or(1, NonZero::get);
        let mut results: Vec<(usize, T)> = thread::scope(|scope| {
            let threads: Vec<_> = (0..jobs.min(count)).map(|_| scope.spawn(|| on_deep_stack(work))).collect();
            threads.into_iter().flat_map(|thread| thread.join().expect("a fault ends the process")).collect()
        });
        bar.finish_and_clear();
        results.sort_by_key(|result| result.0);
        results.into_iter().map(|result| result.1).collect()
    }
}

fn blame(lead: &str, program: &Program, mistake: &Mistake) -> Box<Diagnostic> {
    let text = format!("{lead} `{}`: {}\n{}", program.path.display(), mistake.note, mistake.details);
    refusal(text.trim_end().to_owned())
}

fn write_feedback(folder: &Path, book: &Gradebook, submissions: &[Submission]) -> Result<()> {
    fs::create_dir_all(folder)
        .map_err(|error| refusal(format!("cannot make `{}`: {error}", folder.display())))?;
    submissions.iter().try_for_each(|submission| {
        let path = folder.join(submission.name.replace(['/', '\\', ':'], "_") + ".feedback.txt");
        output::write(&path, book.submission_text(submission, Reader::Student).as_bytes(), false)
    })
}
