//! Prints each statement of an assembly program as it runs, with what it wrote. A pseudo-instruction is one
//! statement, however many instructions it became.

use crate::back::mips::{Cell, Executable, Machine, Value};
use crate::base::host::Outcome;
use crate::base::source::SourceMap;
use crate::ir::Location;

/// Values start in this column, when the line leaves room.
const VALUE_COLUMN: usize = 44;

/// Steps a machine to its end, for `--trace`.
pub(crate) struct AssemblyTrace<'a> {
    pub executable: &'a Executable,
    pub sources: &'a SourceMap,
    /// Takes each line.
    pub write: &'a mut dyn FnMut(&str),
}

impl AssemblyTrace<'_> {
    pub fn run(&mut self, machine: &mut Machine) -> Outcome {
        loop {
            if let Some(outcome) = self.statement(machine) {
                return outcome;
            }
        }
    }

    fn statement(&mut self, machine: &mut Machine) -> Option<Outcome> {
        let (executable, start) = (self.executable, machine.address());
        let Some(place) = executable.place(start) else { return machine.step() };
        if let Some((label, _)) = executable.label_before(start).filter(|label| label.1 == start) {
            (self.write)(&format!("{label}:"));
        }
        let (text, mut written) = (self.text(place), Vec::new());
        loop {
            let (next, targets) = (machine.address() + 4, machine.targets());
            let is_last = executable.place(next) != Some(place);
            // So a call that prints comes before what it prints.
            if is_last && targets.is_empty() && written.is_empty() {
                (self.write)(&text);
                return machine.step();
            }
            let outcome = machine.step();
            if outcome.is_none() {
                written.retain(|cell| !targets.contains(cell));
                written.extend(targets.into_iter().filter(|&cell| cell != Cell::AT || text.contains("$at")));
            }
            if is_last || outcome.is_some() || machine.address() != next {
                let values = written.iter().filter_map(|&cell| self.assignment(machine, cell));
                let line = format!("{text:VALUE_COLUMN$}  {}", values.collect::<Vec<_>>().join(", "));
                (self.write)(line.trim_end());
                return outcome;
            }
        }
    }

    /// The statement's line number and text, and its file if that is an included one.
    fn text(&self, (name, location): (&str, Location)) -> String {
        let line = self.sources.file_named(name).and_then(|file| file.line(location.line));
        let rest = line.and_then(|line| line.get(location.column as usize - 1..)).unwrap_or_default();
        let is_end =
            |&(at, _): &(usize, &str)| !(rest[..at].ends_with('\'') && rest[at + 1..].starts_with('\''));
        let end = rest.match_indices(['#', ';']).find(is_end).map_or(rest.len(), |(at, _)| at);
        let words: Vec<&str> = rest[..end].split_whitespace().collect();
        let number = match location.file.index() {
            0 => location.line.to_string(),
            _ => format!("{name}:{}", location.line),
        };
        format!("{number:>5}  {}", words.join(" "))
    }

    fn assignment(&self, machine: &mut Machine, cell: Cell) -> Option<String> {
        let value = match machine.read(cell)? {
            Value::Word(word) if let Some(name) = self.name_of(word) => format!("{word:#010x} ({name})"),
            Value::Word(word) if machine.read(Cell::Memory { address: word, size: 1 }).is_some() => {
                format!("{word:#010x}")
            }
            Value::Word(word) => (word as i32).to_string(),
            Value::Single(number) => format!("{number:?}"),
            Value::Double(number) => format!("{number:?}"),
        };
        Some(match cell {
            Cell::Memory { address, .. } if let Some(name) = self.name_of(address) => {
                format!("[{name}] = {value}")
            }
            _ => format!("{cell} = {value}"),
        })
    }

    fn name_of(&self, address: u32) -> Option<String> {
        Some(match self.executable.label_before(address)? {
            (label, start) if start == address => label.to_owned(),
            (label, start) => format!("{label}+{}", address - start),
        })
    }
}
