//! `non_snake_case`, `non_camel_case_types` and `non_upper_case_globals`: Rust's conventions for names.

use crate::base::diagnostic::Diagnostic;
use crate::front::resolve::DefKind;
use crate::front::syntax::ast::{GenericParameterKind, Ident};
use crate::front::types::Types;
use crate::front::types::tree::Body;

#[derive(Clone, Copy, PartialEq)]
enum Case {
    Snake,
    Camel,
    Upper,
}

impl Case {
    fn admits(self, name: &str) -> bool {
        let name = name.trim_start_matches('\'').trim_matches('_');
        let has_case = |letter: char| letter.is_lowercase() || letter.is_uppercase();
        let joins_letters = || {
            name.split('_').skip(1).any(|word| word.starts_with(has_case))
                || name.rsplit('_').skip(1).any(|word| word.ends_with(has_case))
        };
        match self {
            Case::Snake => !name.contains(char::is_uppercase) && !name.contains("__"),
            Case::Camel => !name.starts_with(char::is_lowercase) && !name.contains("__") && !joins_letters(),
            Case::Upper => !name.contains(char::is_lowercase),
        }
    }

    fn spelling(self, name: &str) -> String {
        let (prefix, rest) = name.split_at(name.len() - name.trim_start_matches(['\'', '_']).len());
        let (mut words, mut previous) = (Vec::<String>::new(), '_');
        for letter in rest.chars() {
            if letter != '_' {
                if previous == '_' || letter.is_uppercase() && !previous.is_uppercase() {
                    words.push(String::new());
                }
                words.last_mut().expect("the first letter starts a word").extend(letter.to_lowercase());
            }
            previous = letter;
        }
        let capitalised = |word: &String| -> String {
            word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect()
        };
        let joined = match self {
            Case::Snake => words.join("_"),
            Case::Camel => words.iter().map(capitalised).collect(),
            Case::Upper => words.join("_").to_uppercase(),
        };
        format!("{prefix}{joined}")
    }

    /// Every use would have to change too, so the new name is advice and no edit.
    fn judge(self, noun: &str, Ident { name, span }: Ident) -> Option<Diagnostic> {
        let (lint, convention) = match self {
            _ if self.admits(name.as_str()) => return None,
            Case::Snake => ("non_snake_case", "snake_case"),
            Case::Camel => ("non_camel_case_types", "CamelCase"),
            Case::Upper => ("non_upper_case_globals", "UPPER_CASE"),
        };
        let warning = Diagnostic::warning(lint, format!("the {noun} `{name}` is not named in {convention}"));
        Some(warning.primary(span, format!("by convention it is `{}`", self.spelling(name.as_str()))))
    }
}

pub(super) fn check_items(types: &Types, found: &mut Vec<Diagnostic>) {
    for id in types.resolver.user_definitions() {
        let def = types.def(id);
        // The trait has chosen the names of its members, and C those of a `repr(C)` type.
        let is_prescribed = types.container(id).is_some_and(|holder| types.impl_trait(holder).is_some())
            || def.attribute("repr").is_some_and(|repr| repr.list.iter().any(|hint| hint.name == "C"));
        let case = match def.kind {
            _ if is_prescribed || def.parent.is_none() => None,
            DefKind::Impl(..) => None,
            DefKind::Module(_) | DefKind::Function(_) => Some(Case::Snake),
            DefKind::Const(_) | DefKind::Static(_) => Some(Case::Upper),
            _ => Some(Case::Camel),
        };
        found.extend(case.and_then(|case| case.judge(def.noun(), def.ident)));
        let fields = def.fields().into_iter().flat_map(|fields| &fields.list);
        found.extend(fields.filter_map(|field| Case::Snake.judge("field", field.ident)));
        let parameters =
            def.generics().filter(|_| !types.is_derived(id)).into_iter().flat_map(|it| &it.parameters);
        found.extend(parameters.filter_map(|parameter| match parameter.kind {
            GenericParameterKind::Lifetime => Case::Snake.judge("lifetime", parameter.ident),
            GenericParameterKind::Type { .. } => Case::Camel.judge("type parameter", parameter.ident),
            GenericParameterKind::Const { .. } => Case::Upper.judge("parameter", parameter.ident),
        }));
    }
}

pub(super) fn check_variables(body: &Body, found: &mut Vec<Diagnostic>) {
    let chosen = body.locals.iter().filter(|local| !local.is_hidden && !local.is_shorthand);
    found.extend(chosen.filter_map(|local| Case::Snake.judge("variable", local.ident)));
}
