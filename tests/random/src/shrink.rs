//! Makes a failing program smaller while it still fails. It knows only lines and brackets: a change that
//! leaves no valid program is one that does not fail in the same way.

use std::ops::Range;
use std::time::{Duration, Instant};

/// A part of the text, and what could stand in its place.
type Edit = (Range<usize>, String);

pub fn shrink(mut source: String, time: Duration, still_fails: impl Fn(&str) -> bool) -> String {
    let start = Instant::now();
    loop {
        let before = source.len();
        for edits in [remove_lines, replace_groups] {
            // From the end, since a use must go before its declaration can.
            let (mut pending, mut position) = (edits(&source), usize::MAX);
            while let Some((range, replacement)) = pending.pop() {
                if start.elapsed() >= time {
                    return source;
                }
                let candidate = [&source[..range.start], &replacement, &source[range.end..]].concat();
                if range.end <= position && still_fails(&candidate) {
                    (pending, position, source) =
                        (edits(&candidate), range.start + replacement.len(), candidate);
                }
            }
        }
        if source.len() == before {
            return source;
        }
    }
}

/// Each pair of brackets with what is between them, inner ones first.
pub fn groups(source: &str) -> Vec<Range<usize>> {
    let (mut open, mut found) = (Vec::new(), Vec::new());
    for (offset, character) in source.char_indices() {
        match character {
            '(' | '[' | '{' => open.push(offset),
            ')' | ']' | '}' => found.extend(open.pop().map(|start| start..offset + 1)),
            _ => {}
        }
    }
    found
}

/// Each line with the lines that close its brackets, in the order of their ends.
pub fn statements(source: &str) -> Vec<Range<usize>> {
    let (mut open, mut found, mut offset, mut depth) = (Vec::<(usize, isize)>::new(), Vec::new(), 0, 0);
    for line in source.split_inclusive('\n') {
        if !line.trim_start().starts_with(['}', ')', ']']) {
            open.push((offset, depth));
        }
        offset += line.len();
        depth +=
            line.matches(['(', '[', '{']).count() as isize - line.matches([')', ']', '}']).count() as isize;
        while let Some((start, outer)) = open.pop_if(|(_, outer)| *outer >= depth) {
            found.extend((outer == depth).then_some(start..offset));
        }
    }
    found
}

fn remove_lines(source: &str) -> Vec<Edit> {
    let all = statements(source);
    let mut edits = Vec::new();
    for outer in &all {
        let inner = all.iter().filter(|inner| outer.start < inner.start && inner.end < outer.end);
        edits.extend(inner.take(4).map(|inner| (outer.clone(), source[inner.clone()].to_string())));
        edits.push((outer.clone(), String::new()));
    }
    edits
}

/// Puts an operand or a constant in place of an expression in parentheses, or of a call.
fn replace_groups(source: &str) -> Vec<Edit> {
    let is_in_name = |character: char| character.is_alphanumeric() || "_:".contains(character);
    let mut edits = Vec::new();
    for group in groups(source).into_iter().filter(|group| source[group.clone()].starts_with('(')) {
        let inside = &source[group.start + 1..group.end - 1];
        let mut whole = source[..group.start].trim_end_matches(is_in_name).len()..group.end;
        let mut simpler: Vec<&str> =
            groups(inside).into_iter().rev().take(2).map(|part| &inside[part]).collect();
        simpler.extend(inside.split([' ', ',']).next());
        if source[..whole.start].ends_with('.') {
            whole.start -= 1;
            simpler = vec![""];
        } else {
            simpler.extend(["true", "1", "Default::default()"]);
        }
        simpler.retain(|text| text.len() < whole.len());
        edits.extend(simpler.into_iter().map(|text| (whole.clone(), text.to_string())));
    }
    edits
}

#[test]
fn only_what_the_failure_needs_is_left() {
    let source =
        "fn f() {\nlet a = 1;\nif a > 0 {\nnoise();\nuse_it((a + (bad)), more(2));\n}\n}\nfn g() {\n}\n";
    let small = shrink(source.into(), Duration::MAX, |text| text.contains("fn f") && text.contains("bad"));
    assert!(small.lines().count() == 3 && !small.contains("more") && small.contains("bad"), "{small}");
}
