//! Each function's way through the passes: its first text, and the edits that each pass made.

use indexmap::IndexMap;
use serde_json::{Map, Value, json};
use similar::DiffTag;

use super::sources::Sources;
use crate::opt::PASSES;
use crate::tools::teach::Change;

/// The most lines that all edits together may add to the page.
const MAX_LINES: usize = 16_000;

pub(super) fn passes(changes: &[Change], sources: &Sources) -> Value {
    let mut by_function: IndexMap<&str, Vec<&Change>> = IndexMap::new();
    changes.iter().for_each(|change| by_function.entry(&change.function).or_default().push(change));
    // The short functions are the ones to learn from, so they get their share first.
    by_function
        .sort_by_cached_key(|_, changes| changes.iter().map(|change| change.after.len()).sum::<usize>());
    let mut room = MAX_LINES;
    let functions = by_function.iter().map(|(name, changes)| {
        let steps: Vec<Value> = changes.iter().map_while(|change| step(change, sources, &mut room)).collect();
        let first = sources.lines(name, &changes[0].before);
        json!({ "name": name, "first": first, "omitted": changes.len() - steps.len(), "steps": steps })
    });
    let descriptions: Map<_, _> =
        PASSES.iter().map(|pass| (pass.name.to_owned(), pass.description.into())).collect();
    json!({ "functions": functions.collect::<Value>(), "descriptions": descriptions })
}

/// An edit is where it starts in the old text, how many lines it removes, and the lines that it adds.
fn step(change: &Change, sources: &Sources, room: &mut usize) -> Option<Value> {
    let mut edits = Vec::new();
    for (tag, old, new) in change.differences().iter().map(|difference| difference.as_tag_tuple()) {
        if tag != DiffTag::Equal {
            *room = room.checked_sub(new.len())?;
            edits.push(json!([old.start, old.len(), sources.lines(&change.function, &change.after[new])]));
        }
    }
    Some(json!({ "pass": change.pass, "edits": edits }))
}
