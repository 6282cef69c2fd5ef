//! The results, for a student, a lecturer, a spreadsheet, a script or Gradescope.

use std::fmt::Write;

use super::marks::Entry;
use super::{Answer, Gradebook, Submission, verdict_word};
use crate::tools::teach::{Cell, Json, Table, shortened};

/// A note in the table of a whole class is cut to this length.
const NOTE_WIDTH: usize = 100;

/// Who reads a report on one submission.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reader {
    Lecturer,
    /// Learns of a hidden program only how it went.
    Student,
}

/// To a hundredth.
fn rounded(points: f64) -> f64 {
    (points * 100.0).round() / 100.0
}

fn correct_count(submission: &Submission) -> usize {
    submission.answers.iter().filter(|answer| answer.is_ok()).count()
}

impl Gradebook<'_> {
    fn results<'s>(&'s self, submission: &'s Submission) -> impl Iterator<Item = (&'s Entry, &'s Answer)> {
        self.programs.iter().zip(&submission.answers)
    }

    fn points_cell(&self, points: f64) -> Cell {
        if self.gives_points { Cell::number(format!("{points:.2}")) } else { Cell::empty() }
    }

    /// The costs of an answer, under their headings. Only those that this assignment has are there.
    fn costs(&self, program: &Entry, answer: &Answer) -> Vec<(&'static str, Cell)> {
        let cost = answer.as_ref().ok().copied().flatten().map_or_else(Cell::empty, Cell::number);
        let cells = [
            ("before", program.baseline.map(Cell::number)),
            ("cost", self.assignment.has_cost().then_some(cost)),
            ("target", self.target(program).map(Cell::number)),
            ("points", self.gives_points.then(|| self.points_cell(self.points(program, answer)))),
        ];
        cells.into_iter().filter_map(|(heading, cell)| Some((heading, cell?))).collect()
    }

    /// A row for each program, then the reason for each mistake, then the score.
    pub fn submission_text(&self, submission: &Submission, reader: Reader) -> String {
        let headings =
            self.results(submission).take(1).flat_map(|(program, answer)| self.costs(program, answer));
        let headings: Vec<&str> =
            ["program", "verdict"].into_iter().chain(headings.map(|cell| cell.0)).collect();
        let (mut table, mut reasons, mut hidden_count) =
            (Table::new(&headings), Vec::<(Vec<&str>, String)>::new(), 0);
        for (program, answer) in self.results(submission) {
            let is_secret = program.is_hidden && reader == Reader::Student;
            hidden_count += usize::from(is_secret);
            let name = if is_secret { format!("hidden {hidden_count}") } else { program.name.clone() };
            let costs = self.costs(program, answer).into_iter().map(|cell| cell.1);
            table.row([name.into(), verdict_word(answer).into()].into_iter().chain(costs));
            let Some(reason) = explanation(answer).filter(|_| !is_secret) else { continue };
            match reasons.iter_mut().find(|known| known.1 == reason) {
                Some((programs, _)) => programs.push(&program.name),
                None => reasons.push((vec![&program.name], reason)),
            }
        }
        let mut text = table.text();
        for (programs, reason) in reasons {
            let others =
                if programs.len() > 1 { format!(" and {} more", programs.len() - 1) } else { String::new() };
            _ = writeln!(text, "\n{}{others}: {}", programs[0], reason.trim_end());
        }
        format!("{text}\n{}\n", self.total(submission))
    }

    fn total(&self, submission: &Submission) -> String {
        let correct = format!("{} of {} correct", correct_count(submission), self.programs.len());
        match self.gives_points {
            true => format!(
                "{correct}, {} of {} points",
                rounded(self.score(submission)),
                self.assignment.points.0
            ),
            false => correct,
        }
    }

    /// A row for each submission. With `is_wide`, it has each program's points and all of the note.
    pub fn class_table(&self, submissions: &[Submission], is_wide: bool) -> Table {
        let programs = self.programs.iter().filter(|_| is_wide).map(|program| &*program.name);
        let headings: Vec<&str> =
            ["submission", "points", "correct"].into_iter().chain(programs).chain(["note"]).collect();
        let mut table = Table::new(&headings);
        for submission in submissions {
            let first_mistake = self.results(submission).find_map(|(program, answer)| {
                let note = &answer.as_ref().err()?.note;
                Some(format!("{} on {}: {note}", verdict_word(answer), program.name))
            });
            let note =
                shortened(&first_mistake.unwrap_or_default(), if is_wide { usize::MAX } else { NOTE_WIDTH });
            let start = [
                (*submission.name).into(),
                self.points_cell(self.score(submission)),
                Cell::number(correct_count(submission)),
            ];
            let each = self
                .results(submission)
                .filter(|_| is_wide)
                .map(|(program, answer)| self.points_cell(self.points(program, answer)));
            table.row(start.into_iter().chain(each).chain([note.into()]));
        }
        table
    }

    pub fn class_text(&self, submissions: &[Submission]) -> String {
        let mut text = self.class_table(submissions, false).text();
        _ = write!(text, "\n{} submissions on {} programs", submissions.len(), self.programs.len());
        if self.gives_points {
            let mean = submissions.iter().map(|it| self.score(it)).sum::<f64>() / submissions.len() as f64;
            _ = write!(text, ", with a mean of {} of {} points", rounded(mean), self.assignment.points.0);
        }
        text + "\n"
    }

    pub fn json(&self, submissions: &[Submission]) -> String {
        let result = |(program, answer): (&Entry, &Answer)| {
            let mistake = answer.as_ref().err();
            let start = [
                ("program", (*program.name).into()),
                ("hidden", Json::plain(program.is_hidden)),
                ("verdict", verdict_word(answer).into()),
            ];
            let costs = self.costs(program, answer).into_iter().map(|(key, cell)| (key, cell.json));
            let reasons = [
                ("note", mistake.map(|it| &*it.note).into()),
                ("details", mistake.map(|it| &*it.details).into()),
            ];
            Json::object(start.into_iter().chain(costs).chain(reasons))
        };
        let submission = |submission: &Submission| {
            Json::object([
                ("name", (*submission.name).into()),
                ("points", self.points_cell(self.score(submission)).json),
                ("results", self.results(submission).map(result).collect()),
            ])
        };
        Json::document([
            ("title", self.assignment.title.as_deref().into()),
            ("points", Json::plain(self.assignment.points.0)),
            ("submissions", submissions.iter().map(submission).collect()),
        ])
    }

    /// Gradescope's `results.json`. It shows a hidden program once the grades are published.
    pub fn gradescope(&self, submission: &Submission) -> String {
        let test = |(program, answer): (&Entry, &Answer)| {
            let points = self.points(program, answer);
            let costs = self.costs(program, answer).into_iter().filter(|(heading, _)| *heading != "points");
            let costs =
                || costs.map(|(heading, cell)| format!(", {heading} {}", cell.text)).collect::<String>();
            let output = explanation(answer).map_or_else(costs, |reason| format!(": {reason}"));
            serde_json::json!({
                "name": program.name,
                "score": rounded(points),
                "max_score": rounded(self.points_each()),
                "status": if rounded(points) == rounded(self.points_each()) { "passed" } else { "failed" },
                "output": format!("{}{output}", verdict_word(answer)),
                "visibility": if program.is_hidden { "after_published" } else { "visible" },
            })
        };
        let tests: Vec<_> = self.results(submission).map(test).collect();
        format!("{:#}\n", serde_json::json!({ "score": rounded(self.score(submission)), "tests": tests }))
    }
}

/// A student's work wrote some of it, and must not get to steer the reader's terminal.
fn explanation(answer: &Answer) -> Option<String> {
    let mistake = answer.as_ref().err()?;
    let indented: String =
        mistake.details.lines().map(|line| format!("    {line}").trim_end().to_owned() + "\n").collect();
    let text = format!("{}\n{indented}", mistake.note);
    Some(text.replace(|character: char| character.is_control() && !matches!(character, '\n' | '\t'), " "))
}
