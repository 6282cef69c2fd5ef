//! Records a run: each step in the user's functions, the values that changed before it, and the output.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::Subject;
use crate::base::host::{Limits, MemoryHost, Outcome};
use crate::ir::interpret::{self, Frame, Observer, State};
use crate::ir::{BlockId, Function, FunctionId, FunctionText, Program, Slot, SystemCall};
use crate::tools::teach::{Profile, first_lines};

/// The run goes on for this long after the recording has ended, for the sake of the counts.
const MAX_STEPS: u64 = 5_000_000;
const MAX_OUTPUT_BYTES: usize = 100_000;
const MAX_HEAP_BYTES: u32 = 256 << 20;
/// Of one slot.
const MAX_WORDS: u32 = 16;

fn word_offsets(slot: &Slot) -> impl Iterator<Item = u32> {
    (0..slot.size.min(4 * MAX_WORDS)).step_by(4)
}

/// What the page shows the value of: each variable, then the first words of each slot.
pub(super) fn cell_names(function: &Function, text: &FunctionText) -> Vec<String> {
    let slots = function.slots.iter().zip(&text.names.slots);
    let words =
        slots.flat_map(|(slot, name)| word_offsets(slot).map(move |offset| format!("&{name} + {offset}")));
    text.names.variables.iter().cloned().chain(words).collect()
}

fn cell_values(frame: &Frame, state: &State) -> Vec<Option<u64>> {
    let words = frame.function.slots.iter().zip(&frame.slots).flat_map(|(slot, &address)| {
        word_offsets(slot).map(move |offset| {
            let bytes = state.bytes(address + offset, (slot.size - offset).min(4));
            Some(bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)))
        })
    });
    frame.variables.iter().copied().chain(words).collect()
}

/// `texts` are of the functions whose steps are recorded.
pub(super) fn record<'a>(
    program: &'a Program,
    texts: &[(FunctionId, FunctionText)],
    subject: &Subject,
) -> (Value, Profile<'a>) {
    let shown = texts.iter().enumerate().map(|(index, (id, text))| (*id, (index, first_lines(text))));
    let recorder = Recorder { shown: shown.collect(), limit: subject.steps, ..Recorder::default() };
    let mut host = MemoryHost::new(subject.input, subject.arguments.clone());
    let limit = MAX_STEPS.max(100 * subject.steps as u64);
    let limits = Limits { steps: Some(limit), memory_bytes: Some(MAX_HEAP_BYTES) };
    let mut observers = (recorder, Profile::new(program));
    let ending = match interpret::run(program, &mut host, limits, &mut observers) {
        Outcome::Exited(status) => format!("The program ended with status {status}."),
        Outcome::StepLimit => {
            format!("The run was stopped after {limit} instructions, and counts cover only those.")
        }
        Outcome::Fault(message) => format!("The run failed: {message}."),
    };
    let (Recorder { steps, output, is_cut, output_bytes, .. }, profile) = observers;
    let is_output_cut = output_bytes > MAX_OUTPUT_BYTES;
    (
        json!({ "steps": steps, "output": output, "isCut": is_cut, "isOutputCut": is_output_cut, "ending": ending }),
        profile,
    )
}

#[derive(Default)]
struct Recorder {
    /// Each function's index on the page, and the first line of each of its blocks.
    shown: FxHashMap<FunctionId, (usize, IndexVec<BlockId, usize>)>,
    limit: usize,
    /// For each shown call that is running, its depth on the whole stack and its cells as last recorded.
    calls: Vec<(usize, Vec<Option<u64>>)>,
    steps: Vec<Value>,
    is_cut: bool,
    output: Vec<Value>,
    output_bytes: usize,
}

impl Observer for Recorder {
    fn before_step(&mut self, state: &State) {
        if self.is_cut {
            return;
        }
        let (frame, depth) = (state.frame(), state.frames.len());
        while self.calls.pop_if(|call| call.0 > depth).is_some() {}
        let Some((function, first_lines)) = self.shown.get(&frame.id) else { return };
        self.is_cut = self.steps.len() == self.limit;
        if self.is_cut {
            return;
        }
        let before = self.calls.pop_if(|call| call.0 == depth).map(|call| call.1);
        let now = cell_values(frame, state);
        let changed = now.iter().enumerate().filter_map(|(cell, &value)| {
            let bits = value.filter(|_| before.as_ref().is_none_or(|before| before[cell] != value))?;
            let variable = (cell < frame.variables.len()).then(|| frame.show(cell.into())).flatten();
            Some(json!([cell, variable.unwrap_or_else(|| (bits as i32).to_string())]))
        });
        let line = first_lines[frame.block] + frame.function.blocks[frame.block].phis.len() + frame.index;
        self.steps.push(json!([
            function,
            line,
            self.calls.len(),
            before.is_none(),
            changed.collect::<Value>()
        ]));
        self.calls.push((depth, now));
    }

    fn before_system_call(&mut self, call: SystemCall, arguments: &[u64], state: &State) {
        if let (SystemCall::Write, &[descriptor @ (1 | 2), address, size], false) =
            (call, arguments, self.is_cut)
        {
            let bytes = state.bytes(address as u32, size as u32);
            self.output_bytes += bytes.len();
            if self.output_bytes <= MAX_OUTPUT_BYTES {
                self.output.push(json!([self.steps.len(), descriptor, String::from_utf8_lossy(bytes)]));
            }
        }
    }
}
