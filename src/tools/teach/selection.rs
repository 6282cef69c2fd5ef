//! Which functions a dump shows.

use rustc_hash::FxHashSet;

use crate::base::diagnostic::{Diagnostic, closest_name};
use crate::ir::{Function, Origin, Program};

/// The functions that were asked for by name, or else the user's.
#[derive(Clone, Default)]
pub(crate) struct Selection {
    names: Option<FxHashSet<String>>,
    /// Those that a `derive` wrote do not count as the user's.
    is_brief: bool,
}

impl Selection {
    pub fn choose(
        program: &Program,
        wanted: &[String],
        is_brief: bool,
    ) -> Result<Selection, Box<Diagnostic>> {
        let mut names = FxHashSet::default();
        for wanted in wanted {
            // An exact name comes first, and the user's `new` before those of the library.
            let rank = |function: &Function| {
                let is_candidate = function.origin != Origin::Runtime
                    && (function.name == *wanted || ends_with_path(&plain_name(&function.name), wanted));
                is_candidate.then_some((function.origin, function.name != *wanted))
            };
            let best =
                program.functions.iter().filter_map(rank).min().ok_or_else(|| unknown(program, wanted))?;
            let chosen = program.functions.iter().filter(|function| rank(function) == Some(best));
            names.extend(chosen.map(|function| function.name.clone()));
        }
        Ok(Selection { names: (!wanted.is_empty()).then_some(names), is_brief })
    }

    /// Just the function with this name.
    pub fn only(name: &str) -> Selection {
        Selection { names: Some([name.to_owned()].into_iter().collect()), is_brief: false }
    }

    /// Whether `--function` or `--brief` was given.
    pub fn is_narrowed(&self) -> bool {
        self.names.is_some() || self.is_brief
    }

    /// Whether a function is shown.
    pub fn includes(&self, function: &Function) -> bool {
        let is_users = function.origin == Origin::User && !(self.is_brief && function.is_derived);
        self.names.as_ref().map_or(is_users, |names| names.contains(&function.name))
    }
}

fn ends_with_path(path: &str, end: &str) -> bool {
    path.strip_suffix(end).is_some_and(|start| start.is_empty() || start.ends_with("::"))
}

/// A name without its types and its number: `<Stack<i32> as Clone>::clone` is `Stack::clone`.
fn plain_name(name: &str) -> String {
    let name = name.replace("->", "");
    let (qualified, mut plain) = (name.strip_prefix('<'), String::new());
    let (mut depth, mut is_in_trait) = (0, false);
    for character in qualified.unwrap_or(&name).chars() {
        match character {
            '<' => depth += 1,
            '>' if depth > 0 => depth -= 1,
            '>' => is_in_trait = false,
            _ if depth > 0 => {}
            ' ' if qualified.is_some() => is_in_trait = true,
            '.' => break,
            _ if !is_in_trait => plain.push(character),
            _ => {}
        }
    }
    plain
}

fn unknown(program: &Program, wanted: &str) -> Box<Diagnostic> {
    let own = program.functions.iter().filter(|function| function.origin == Origin::User);
    let names: Vec<String> = own.map(|function| plain_name(&function.name)).collect();
    let error = Diagnostic::uncoded(format!("the program has no function `{wanted}`"));
    Box::new(match advice(wanted, &names) {
        Some(advice) => error.help(advice),
        None => error.note("a generic function has code only if something calls it"),
    })
}

fn advice(wanted: &str, names: &[String]) -> Option<String> {
    let last_segments = names.iter().filter_map(|name| name.rsplit("::").next());
    let closest = closest_name(wanted, names.iter().map(String::as_str).chain(last_segments))?;
    Some(format!("there is one called `{closest}`"))
}

/// Those of the front end's functions that were asked for, or all if none was. They have no instances yet, so
/// the name of an instance finds the function that it comes from.
pub(crate) fn functions_named<T>(
    wanted: &[String],
    functions: Vec<T>,
    name: impl Fn(&T) -> &str,
) -> Result<Vec<T>, Box<Diagnostic>> {
    let names: Vec<String> = functions.iter().map(|function| plain_name(name(function))).collect();
    let mut is_chosen = vec![wanted.is_empty(); names.len()];
    for wanted in wanted {
        let path = plain_name(wanted);
        // The instance of a trait's own method bears the name of a type.
        let last_segment = path.rsplit("::").next().unwrap_or_default();
        let rank = |name: &String| [&*path, last_segment].iter().position(|end| ends_with_path(name, end));
        let exact = names.contains(&path);
        let Some(best) = names.iter().filter_map(rank).min() else { continue };
        for (name, is_chosen) in names.iter().zip(&mut is_chosen) {
            *is_chosen |= if exact { *name == path } else { rank(name) == Some(best) };
        }
    }
    // Some of the names may be meant for a dump of the IR, which has the library's functions too.
    if let (Some(wanted), false) = (wanted.first(), is_chosen.contains(&true)) {
        let error = Diagnostic::uncoded(format!("the file has no function `{wanted}`"));
        return Err(advice(wanted, &names).into_iter().fold(error, Diagnostic::help).into());
    }
    Ok(functions.into_iter().zip(is_chosen).filter_map(|(it, is_chosen)| is_chosen.then_some(it)).collect())
}
