//! Which functions a dump shows.

use rustc_hash::FxHashSet;

use crate::base::diagnostic::{Diagnostic, closest_name};
use crate::front::syntax::ast::{File, Item, ItemKind};
use crate::ir::{Function, Origin, Program};

/// The functions that were asked for by name, or else the user's.
#[derive(Default)]
pub(crate) struct Selection {
    names: Option<FxHashSet<String>>,
}

impl Selection {
    /// Also marks the functions, so that the optimiser leaves them in the program.
    pub fn choose(program: &mut Program, wanted: &[String]) -> Result<Selection, Box<Diagnostic>> {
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
            for function in program.functions.iter_mut().filter(|function| rank(function) == Some(best)) {
                function.is_kept = true;
                names.insert(function.name.clone());
            }
        }
        Ok(Selection { names: (!wanted.is_empty()).then_some(names) })
    }

    /// Whether `--function` was given.
    pub fn is_narrowed(&self) -> bool {
        self.names.is_some()
    }

    /// Whether a function is shown.
    pub fn includes(&self, function: &Function) -> bool {
        self.names.as_ref().map_or(function.origin == Origin::User, |names| names.contains(&function.name))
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
    let last_segments = names.iter().filter_map(|name| name.rsplit("::").next());
    let error = Diagnostic::uncoded(format!("the program has no function `{wanted}`"));
    Box::new(match closest_name(wanted, names.iter().map(String::as_str).chain(last_segments)) {
        Some(closest) => error.help(format!("there is one called `{closest}`")),
        None => error.note("a generic function has code only if something calls it"),
    })
}

/// The tree with only the functions that have these names, and the items around them.
pub(crate) fn narrow_tree(tree: &File, wanted: &[String]) -> Result<File, Box<Diagnostic>> {
    fn keep(item: &mut Item, names: &[String]) -> bool {
        let inner = match &mut item.kind {
            ItemKind::Function(_) => {
                return names.iter().any(|name| ends_with_path(name, item.ident.name.as_str()));
            }
            ItemKind::Impl(block) => &mut block.items,
            ItemKind::Trait(block) => &mut block.items,
            ItemKind::Module(Some(items)) => items,
            _ => return false,
        };
        inner.retain_mut(|item| keep(item, names));
        !inner.is_empty()
    }
    let mut narrowed = tree.clone();
    if !wanted.is_empty() {
        let names: Vec<String> = wanted.iter().map(|name| plain_name(name)).collect();
        narrowed.items.retain_mut(|item| keep(item, &names));
        if narrowed.items.is_empty() {
            return Err(Diagnostic::uncoded(format!("the file has no function `{}`", wanted[0])).into());
        }
    }
    Ok(narrowed)
}
