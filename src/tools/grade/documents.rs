//! Compares the JSON that a parser, a checker or an analysis printed with rnr's own, and words the first
//! difference.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use serde_json::Value;

use super::{Mistake, Verdict};
use crate::tools::teach::shortened;

/// The first of these that a row of a table has is its name.
const ROW_KEYS: [&str; 4] = ["definition", "expression", "header", "block"];

pub(super) fn parse(text: &str) -> Result<Value, Mistake> {
    serde_json::from_str(text).map_err(|error| Mistake {
        details: format!("The output starts: {}\n", shortened(text.trim().lines().next().unwrap_or(""), 200)),
        ..Verdict::Invalid.because(format!("the output is not JSON: {error}"))
    })
}

fn wrong<T>(note: String) -> Result<T, Mistake> {
    Err(Verdict::Wrong.because(note))
}

fn show(value: &Value) -> String {
    match (value, &value["kind"]) {
        (Value::Null, _) => "missing".to_owned(),
        (_, Value::String(kind)) => format!("{} {{..}}", shortened(kind, 30)),
        _ => shortened(&value.to_string(), 100),
    }
}

fn elements(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn keys(object: &Value) -> impl Iterator<Item = &str> {
    object.as_object().into_iter().flat_map(|object| object.keys().map(String::as_str))
}

/// `errors` are rnr's. Any line of any of them will do.
pub(super) fn compare_verdicts(
    errors: &[(RangeInclusive<u32>, String)],
    found: &Value,
) -> Result<(), Mistake> {
    let line = found["line"].as_u64().and_then(|line| u32::try_from(line).ok());
    match (found["accepted"].as_bool(), line, errors.first()) {
        (Some(true), _, None) => Ok(()),
        (Some(true), _, Some((lines, message))) => {
            wrong(format!("it is accepted, but line {} has an error: {message}", lines.start()))
        }
        (Some(false), Some(line), None) => wrong(format!("it is rejected at line {line}, but has no error")),
        (Some(false), Some(line), _) if errors.iter().any(|(lines, _)| lines.contains(&line)) => Ok(()),
        (Some(false), Some(line), Some((lines, message))) => wrong(format!(
            "it is rejected at line {line}, but the error is on line {}: {message}",
            lines.start()
        )),
        _ => {
            Err(Verdict::Invalid.because(r#"expected {"accepted": true}, or {"accepted": false, "line": N}"#))
        }
    }
}

/// `expected` is `None` for a program with a syntax error.
pub(super) fn compare_trees(expected: Option<&Value>, found: &Value, has_spans: bool) -> Result<(), Mistake> {
    match (expected, found.get("tree"), found["accepted"] == false) {
        (None, _, true) => Ok(()),
        (Some(_), _, true) => wrong("it is rejected, but has no syntax error".into()),
        (None, Some(_), _) => wrong("it has a syntax error, but is given a tree".into()),
        (Some(expected), Some(found), _) => compare_nodes(expected, found, "tree", &Value::Null, has_spans),
        (_, None, _) => Err(Verdict::Invalid.because(r#"expected {"tree": ...}, or {"accepted": false}"#)),
    }
}

/// `path` leads here from the nearest node, whose span is `span`.
fn compare_nodes(
    expected: &Value,
    found: &Value,
    path: &str,
    span: &Value,
    has_spans: bool,
) -> Result<(), Mistake> {
    let span = expected.get("span").unwrap_or(span);
    match (expected, found) {
        (Value::Object(_), Value::Object(_)) if expected["kind"] == found["kind"] => {
            // A node's own words, such as its operator, explain a difference best.
            let mut fields: Vec<&str> =
                keys(expected).chain(keys(found)).collect::<BTreeSet<_>>().into_iter().collect();
            fields.sort_by_key(|&key| (key == "span", expected[key].is_object() || expected[key].is_array()));
            let is_left_out = |key: &str| {
                expected[key].is_null()
                    && (found[key] == false || found[key].as_array().is_some_and(Vec::is_empty))
            };
            let kind = expected["kind"].as_str().unwrap_or_default();
            let mut fields =
                fields.into_iter().filter(|&key| (has_spans || key != "span") && !is_left_out(key));
            fields.try_for_each(|key| {
                compare_nodes(&expected[key], &found[key], &format!("{kind}.{key}"), span, has_spans)
            })
        }
        (Value::Array(first), Value::Array(second)) if first.iter().any(Value::is_object) => {
            (0..first.len().max(second.len())).try_for_each(|index| {
                compare_nodes(&expected[index], &found[index], &format!("{path}[{index}]"), span, has_spans)
            })
        }
        _ if expected == found => Ok(()),
        _ => {
            let wanted = if expected.is_null() {
                "and should be left out".into()
            } else {
                format!("not {}", show(expected))
            };
            wrong(format!("at {}:{}, `{path}` is {}, {wanted}", span[0], span[1], show(found)))
        }
    }
}

/// Functions and rows may come in any order, and a list is a set. Without `columns`, all count.
pub(super) fn compare_tables(expected: &Value, found: &Value, columns: &[String]) -> Result<(), Mistake> {
    let is_graded = |column: &str| columns.is_empty() || columns.iter().any(|graded| graded == column);
    if !found["functions"].is_array() {
        return Err(Verdict::Invalid.because(r#"expected {"functions": [...]}"#));
    }
    for function in elements(&expected["functions"]) {
        let name = function["name"].as_str().unwrap_or_default();
        let Some(theirs) = elements(&found["functions"]).iter().find(|theirs| theirs["name"] == name) else {
            return wrong(format!("the function `{name}` is missing"));
        };
        for table in keys(function).filter(|&table| function[table].is_array()) {
            let (rows, their_rows) = (elements(&function[table]), elements(&theirs[table]));
            if rows.first().is_none_or(|row| keys(row).any(is_graded)) {
                let differs = compare_rows(rows, their_rows, &is_graded);
                differs.or_else(|note| wrong(format!("in `{name}`, {note}")))?;
            }
        }
    }
    Ok(())
}

fn compare_rows(expected: &[Value], found: &[Value], is_graded: &dyn Fn(&str) -> bool) -> Result<(), String> {
    let Some(any_row) = expected.first().or(found.first()) else { return Ok(()) };
    let key = ROW_KEYS.into_iter().find(|&key| any_row.get(key).is_some()).unwrap_or("name");
    for row in expected {
        let name = &row[key];
        let theirs =
            found.iter().find(|theirs| theirs[key] == *name).ok_or(format!("the {key} {name} has no row"))?;
        if let Some(column) =
            keys(row).find(|&column| is_graded(column) && !is_same_cell(&row[column], &theirs[column]))
        {
            return Err(format!(
                "`{column}` of the {key} {name} is {}, not {}",
                show(&theirs[column]),
                row[column]
            ));
        }
    }
    // rnr leaves out the blocks that no run reaches, and a student need not.
    match found.iter().find(|theirs| key != "block" && expected.iter().all(|row| row[key] != theirs[key])) {
        Some(extra) => Err(format!("there should be no row for the {key} {}", show(&extra[key]))),
        None => Ok(()),
    }
}

fn is_same_cell(expected: &Value, found: &Value) -> bool {
    let set =
        |list: &Value| list.as_array().map(|list| list.iter().map(Value::to_string).collect::<BTreeSet<_>>());
    if expected.is_array() { set(expected) == set(found) } else { expected == found }
}

/// Whether any row of any table has it.
pub(super) fn has_column(tables: &Value, column: &str) -> bool {
    let mut rows =
        elements(&tables["functions"]).iter().flat_map(|it| keys(it).flat_map(|table| elements(&it[table])));
    rows.any(|row| row.get(column).is_some())
}
