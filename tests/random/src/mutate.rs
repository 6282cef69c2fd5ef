//! Small changes to a valid program, of the kinds that people make by mistake.

use std::ops::Range;

use fastrand::Rng;

use crate::shrink::{groups, statements};

/// Text, and what it may be changed to.
const SWAPS: &[(&str, &[&str])] = &[
    ("mut ", &[""]),
    ("let mut ", &["let ", "let ref ", "let ref mut "]),
    ("&mut ", &["&", ""]),
    ("&", &["", "&mut ", "&&", "*", "&'static "]),
    ("(*", &["(", "(**", "(&"]),
    ("= ", &["= &", "= &mut ", "= *", "= !", "= -"]),
    (" in ", &[" in &", " in &mut "]),
    (".clone()", &["", ".into()"]),
    (".clone()", &[""]),
    (".cloned()", &["", ".copied()"]),
    (".to_string()", &[""]),
    (".unwrap()", &["", "?"]),
    (".iter()", &[".into_iter()", ".iter_mut()", ""]),
    (".iter_mut()", &[".iter()", ".into_iter()"]),
    (".into_iter()", &[".iter()", ".iter_mut()"]),
    (".as_ref()", &["", ".as_mut()"]),
    ("&self", &["self", "&mut self"]),
    ("&mut self", &["self", "&self", "mut self"]),
    ("move ", &[""]),
    ("= |", &["= move |"]),
    ("ref ", &[""]),
    ("pub ", &["", "pub(self) "]),
    ("dyn ", &["impl ", ""]),
    ("impl ", &["dyn "]),
    ("FnMut", &["Fn", "FnOnce"]),
    ("Fn(", &["FnMut(", "FnOnce("]),
    ("FnOnce", &["Fn", "FnMut"]),
    ("'a ", &[""]),
    ("Fn(&", &["Fn(&'static "]),
    ("fn(&", &["fn(&'static "]),
    (", Copy", &[""]),
    ("Clone, ", &[""]),
    ("Clone + ", &[""]),
    ("Debug, ", &[""]),
    ("PartialEq, ", &[""]),
    (" + Default", &[""]),
    (" + PartialOrd", &[""]),
    (";\n", &["\n"]),
    ("\n}", &[";\n}"]),
    ("_ =>", &["0 =>", "_ if true =>", "None =>"]),
    ("..=", &[".."]),
    (", ..", &[""]),
    ("{:?}", &["{}", "{:x}", "{:e}", ""]),
    (" == ", &[" = ", " < ", " + "]),
    (" < ", &[" - ", " && "]),
    (" + ", &[" == ", " << ", " & "]),
    ("const ", &["static ", "let "]),
    ("static ", &["const "]),
    ("fn ", &["const fn "]),
    ("break", &["continue", "return"]),
    ("return ", &["", "break "]),
    ("if ", &["while "]),
    ("loop ", &["while true ", ""]),
];

const TYPES: &[&str] =
    &["i8", "u8", "i16", "u16", "i32", "u32", "i64", "u64", "f32", "f64", "bool", "char", "String"];

type Mutation = fn(&str, &mut Rng) -> Option<(Range<usize>, String)>;

const MUTATIONS: &[Mutation] = &[
    swap_text,
    swap_text,
    swap_text,
    swap_text,
    change_type,
    change_variable,
    rearrange_statements,
    end_scope_early,
    leave_unassigned,
    use_elsewhere,
    use_elsewhere,
    hold_a_borrow,
    hold_a_borrow,
    change_lifetime,
    drop_a_bound,
    ask_for_static,
];

/// The changed program, and the change in words.
pub fn mutate(source: &str, random: &mut Rng) -> (String, String) {
    loop {
        let Some((range, new)) = MUTATIONS[random.usize(..MUTATIONS.len())](source, random) else { continue };
        let (before, old, after) = (&source[..range.start], &source[range.clone()], &source[range.end..]);
        let line = before.rsplit('\n').next().unwrap_or_default();
        if old != new && !line.contains("//") {
            let change = format!("line {}, {old:.60?} to {new:.90?}", before.matches('\n').count() + 1);
            return ([before, &new, after].concat(), change);
        }
    }
}

fn pick<T>(random: &mut Rng, items: impl Iterator<Item = T>) -> Option<T> {
    random.choice(items.collect::<Vec<_>>())
}

fn words(source: &str) -> impl Iterator<Item = (Range<usize>, &str)> {
    let pieces = source.split(|character: char| !character.is_alphanumeric() && character != '_');
    pieces.filter(|word| !word.is_empty()).map(|word| {
        let start = word.as_ptr().addr() - source.as_ptr().addr();
        (start..start + word.len(), word)
    })
}

/// A variable that is declared shortly before `offset`.
fn variable_before<'a>(source: &'a str, offset: usize, random: &mut Rng) -> Option<&'a str> {
    let before: Vec<&str> = words(&source[..offset]).map(|(_, word)| word).collect();
    let is_declared = |pair: &&[&str]| ["let", "mut", "for"].contains(&pair[0]) && pair[1] != "mut";
    let names = before.windows(2).filter(is_declared).map(|pair| pair[1]);
    pick(random, names.filter(|name| name.starts_with(char::is_lowercase)).rev().take(5))
}

fn some_statement(source: &str, random: &mut Rng) -> Option<Range<usize>> {
    pick(random, statements(source).into_iter().filter(|range| source[range.clone()].ends_with(";\n")))
}

/// A statement and a few of those that follow it in its block.
fn some_statements(source: &str, random: &mut Rng) -> Option<(Range<usize>, Range<usize>)> {
    let (all, first) = (statements(source), some_statement(source, random)?);
    let following =
        std::iter::successors(Some(&first), |last| all.iter().find(|next| next.start == last.end));
    let end = following.take(random.usize(1..5)).last()?.end;
    Some((first.clone(), first.end..end))
}

fn swap_text(source: &str, random: &mut Rng) -> Option<(Range<usize>, String)> {
    let (old, new) = pick(random, SWAPS.iter().filter(|(old, _)| source.contains(old)))?;
    let (start, _) = pick(random, source.match_indices(old))?;
    Some((start..start + old.len(), random.choice(*new)?.to_string()))
}

fn change_type(source: &str, random: &mut Rng) -> Option<(Range<usize>, String)> {
    let (start, old) = pick(random, TYPES.iter().flat_map(|ty| source.match_indices(ty)))?;
    Some((start..start + old.len(), if random.bool() { random.choice(TYPES)? } else { "_" }.to_string()))
}

fn change_variable(source: &str, random: &mut Rng) -> Option<(Range<usize>, String)> {
    let old = variable_before(source, some_statement(source, random)?.start, random)?;
    let (range, _) = pick(random, words(source).filter(|(_, word)| *word == old))?;
    Some((range.clone(), variable_before(source, range.start, random)?.into()))
}

fn rearrange_statements(source: &str, random: &mut Rng) -> Option<(Range<usize>, String)> {
    let (first, rest) = some_statements(source, random)?;
    let (range, first, rest) = (first.start..rest.end, &source[first], &source[rest]);
    let forms = [
        rest.to_string(),
        format!("{rest}{first}"),
        format!("{first}{rest}{first}"),
        format!("for _ in 0..2 {{ {first} }}\n{rest}"),
        format!("(|| {{ {first} }})();\n{rest}"),
        format!("let mut later = || {{ {first} }};\n{rest}later();\n"),
    ];
    Some((range, random.choice(forms)?))
}

/// The last statement still sees its own variable, but the ones before it are gone.
fn end_scope_early(source: &str, random: &mut Rng) -> Option<(Range<usize>, String)> {
    let (first, rest) = some_statements(source, random)?;
    let range = first.start..rest.end;
    let text = &source[range.clone()];
    let last = statements(text).pop()?;
    let (declaration, value) = text[last.clone()].split_once(" = ")?;
    let name = declaration.trim().strip_prefix("let ")?.trim_start_matches("mut ").split(':').next()?;
    Some((range, format!("{declaration};\n{{\n{}{name} = {value}}}\n", &text[..last.start])))
}

fn leave_unassigned(source: &str, random: &mut Rng) -> Option<(Range<usize>, String)> {
    let range = some_statement(source, random)?;
    let (declaration, value) = source[range.clone()].split_once(" = ")?;
    let name = declaration.trim().strip_prefix("let ")?.trim_start_matches("mut ").split(':').next()?;
    let (before, after) =
        random.choice([("if true", ""), ("loop", "break;"), ("while true", "break;"), ("", "")])?;
    Some((range, format!("{declaration};\n{before} {{ {name} = {value} {after} }}\n")))
}

fn use_elsewhere(source: &str, random: &mut Rng) -> Option<(Range<usize>, String)> {
    let uses = [
        "drop(@);",
        "drop(@);",
        "let _ = @;",
        "&mut @;",
        "&@;",
        "@ = @.clone();",
        "move || { &@; };",
        "drop(*@);",
    ];
    let (range, text) = if random.bool() {
        let start = some_statement(source, random)?.start;
        (start..start, format!("{}\n", random.choice(uses)?))
    } else {
        // Inside the last argument of a call, where the earlier ones are still borrowed.
        let call =
            pick(random, groups(source).into_iter().filter(|group| source[group.clone()].starts_with('(')))?;
        let inside = call.start + 1..call.end - 1;
        let argument = source[inside.clone()]
            .rsplit(", ")
            .next()
            .filter(|text| !text.contains([':', '"', ')', ']', '}']))?;
        (inside.end - argument.len()..inside.end, format!("{{ {} {argument} }}", random.choice(uses)?))
    };
    Some((range.clone(), text.replace('@', variable_before(source, range.start, random)?)))
}

fn hold_a_borrow(source: &str, random: &mut Rng) -> Option<(Range<usize>, String)> {
    let (first, rest) = some_statements(source, random)?;
    let (name, range) = (variable_before(source, first.start, random)?, first.start..rest.end);
    let borrow =
        random.choice(["&@", "&@", "&mut @", "&*@", "&mut *@", "|| { &@; }", "vec![&@]"])?.replace('@', name);
    Some((range.clone(), format!("let held = {borrow};\n{}drop(held);\n", &source[range])))
}

/// The names that follow a `'`, without the characters and the labels.
fn lifetimes(source: &str) -> impl Iterator<Item = Range<usize>> {
    let is_lifetime = |range: &Range<usize>| {
        source[..range.start].ends_with('\'') && !source[range.end..].starts_with(['\'', ':', ';'])
    };
    words(source).map(|(range, _)| range).filter(is_lifetime)
}

fn change_lifetime(source: &str, random: &mut Rng) -> Option<(Range<usize>, String)> {
    let range = pick(random, lifetimes(source))?;
    let nearby = lifetimes(source).filter(|other| other.start.abs_diff(range.start) < 200);
    Some((range.clone(), pick(random, nearby.map(|other| &source[other]).chain(["static", "_"]))?.into()))
}

/// Takes away the `+ 'a` or the `: 'a` of a bound.
fn drop_a_bound(source: &str, random: &mut Rng) -> Option<(Range<usize>, String)> {
    let bound = |name: Range<usize>| {
        let before = [" + '", ": '"].into_iter().find_map(|it| source[..name.start].strip_suffix(it))?;
        Some(before.len()..name.end)
    };
    Some((pick(random, lifetimes(source).filter_map(bound))?, String::new()))
}

/// Writes `'static` for a borrow of a variable or a number, in one of the places where a type can stand.
fn ask_for_static(source: &str, random: &mut Rng) -> Option<(Range<usize>, String)> {
    let is_whole_borrow = |(range, _): &(Range<usize>, &str)| {
        let is_borrowed = ["(&", ", &", "= &"].iter().any(|it| source[..range.start].ends_with(it));
        is_borrowed && source[range.end..].starts_with([')', ',', ';'])
    };
    let (range, name) = pick(random, words(source).filter(is_whole_borrow))?;
    let forms = [
        "&@ as &'static _",
        "Some::<&'static _>(&@).unwrap()",
        "*Box::<&'static _>::new(&@)",
        "(|it: &'static _| it)(&@)",
        "{ let (it,): (&'static _,) = (&@,); it }",
    ];
    Some((range.start - 1..range.end, random.choice(forms)?.replace('@', name)))
}
