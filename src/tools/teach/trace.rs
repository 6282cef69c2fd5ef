//! Prints each line of the IR as it runs, with the values that it made.

use std::io::Write;

use index_vec::IndexVec;

use super::Selection;
use crate::ir::interpret::{Frame, Observer, State};
use crate::ir::{Function, FunctionId, FunctionText, Printer, Program, SystemCall, Var};

/// Values start in this column, when the line leaves room.
const VALUE_COLUMN: usize = 44;
/// Deeper calls are indented no further, which keeps the trace of a deep recursion linear.
const MAX_INDENTATION: usize = 16;

/// Watches a run, and writes each instruction with its result, for `--trace`.
pub(crate) struct Trace<'a> {
    /// Of the functions that are traced.
    texts: IndexVec<FunctionId, Option<FunctionText>>,
    /// The depths on the stack of the traced calls that are running.
    open_calls: Vec<usize>,
    /// The last line, which waits for its value.
    waiting: Option<String>,
    out: &'a mut dyn Write,
}

impl<'a> Trace<'a> {
    pub fn new(program: &Program, selection: &Selection, out: &'a mut dyn Write) -> Trace<'a> {
        let printer = Printer::new(program);
        let text = |function| selection.includes(function).then(|| printer.function(function));
        Trace {
            texts: program.functions.iter().map(text).collect(),
            open_calls: Vec::new(),
            waiting: None,
            out,
        }
    }

    /// Writes what is still held back.
    pub fn flush(&mut self) {
        self.release("");
        _ = self.out.flush();
    }

    fn release(&mut self, values: &str) {
        if let Some(line) = self.waiting.take() {
            _ = writeln!(self.out, "{}", format!("{line:VALUE_COLUMN$}  {values}").trim_end());
        }
    }

    fn begin(&mut self, text: &str) {
        self.release("");
        self.waiting = Some("| ".repeat((self.open_calls.len() - 1).min(MAX_INDENTATION)) + text);
    }

    fn enter_block(&mut self, frame: &Frame, text: &FunctionText) {
        if frame.block == Function::ENTRY {
            self.begin(&format!(
                "{}({})",
                frame.function.name,
                values(frame, text, &frame.function.parameters)
            ));
            return self.release("");
        }
        self.begin(&format!("{}:", text.names.blocks[frame.block]));
        for (phi, line) in frame.function.blocks[frame.block].phis.iter().zip(&text.blocks[frame.block]) {
            self.begin(&format!("    {line}"));
            self.release(&values(frame, text, &[phi.result]));
        }
    }
}

fn values(frame: &Frame, text: &FunctionText, variables: &[Var]) -> String {
    let shown = variables
        .iter()
        .filter_map(|&var| Some(format!("{} = {}", text.names.variables[var], frame.show(var)?)));
    shown.collect::<Vec<_>>().join(", ")
}

impl Observer for Trace<'_> {
    /// The line before this one has now finished, so its values are known.
    fn before_step(&mut self, state: &State) {
        let (frame, depth) = (state.frame(), state.frames.len());
        while self.open_calls.pop_if(|open| *open > depth).is_some() {
            self.release("");
        }
        let Some(text) = self.texts[frame.id].take() else { return };
        if self.open_calls.last() != Some(&depth) {
            self.open_calls.push(depth);
        }
        let block = &frame.function.blocks[frame.block];
        match frame.index.checked_sub(1).map(|last| &block.instructions[last].results) {
            None => self.enter_block(frame, &text),
            Some(results) if results.is_empty() => {}
            Some(results) => {
                if self.waiting.is_none() {
                    self.begin("");
                }
                self.release(&values(frame, &text, results));
            }
        }
        self.begin(&format!("    {}", text.blocks[frame.block][block.phis.len() + frame.index]));
        self.texts[frame.id] = Some(text);
    }

    fn before_system_call(&mut self, _: SystemCall, _: &[u64], _: &State) {
        self.flush();
    }
}
