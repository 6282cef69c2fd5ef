//! The `#[test]` functions of a crate, and what counts as passing.

use crate::base::diagnostic::Diagnostic;
use crate::base::host::Outcome;
use crate::front::resolve::DefId;
use crate::front::syntax::ast::{Attribute, Literal};
use crate::front::types::{Ty, Types, require_exit_status};

/// One `#[test]` function, and what its attributes ask.
pub(crate) struct Test {
    /// Its path from the crate's root.
    pub name: String,
    pub function: DefId,
    /// The reason, which may be empty.
    pub ignored: Option<String>,
    /// What the message of its panic must contain.
    pub expected_panic: Option<String>,
}

/// All the tests, by name. What is wrong with one is reported.
pub(crate) fn find_tests(types: &Types) -> Vec<Test> {
    let marked =
        types.resolver.user_definitions().into_iter().filter(|&id| types.def(id).attribute("test").is_some());
    let mut tests: Vec<Test> = marked.filter_map(|id| Test::new(types, id)).collect();
    tests.sort_by(|a, b| a.name.cmp(&b.name));
    tests
}

fn text(attribute: &Attribute) -> String {
    match (&attribute.value, &attribute.list[..]) {
        (Some(Literal::Str(text)), _) => text.to_string(),
        (_, [inner]) => text(inner),
        _ => String::new(),
    }
}

impl Test {
    fn new(types: &Types, function: DefId) -> Option<Test> {
        let def = types.def(function);
        let expected_panic = def.attribute("should_panic").map(text);
        let mistake = match def.function() {
            Some(syntax) if !syntax.parameters.is_empty() => "a test takes no parameters",
            Some(_) if def.is_member => "a test cannot be a member of an `impl` or a trait",
            Some(_) if types.generics(function).parameters.iter().any(|it| !it.is_lifetime()) => {
                "a test cannot be generic"
            }
            Some(_) if expected_panic.is_some() && types.signature(function).output != Ty::UNIT => {
                "a test with `#[should_panic]` must return `()`"
            }
            Some(_) => {
                require_exit_status(types, function);
                let name = types.resolver.path_in_crate(function).join("::");
                return Some(Test {
                    name,
                    function,
                    ignored: def.attribute("ignore").map(text),
                    expected_panic,
                });
            }
            None => "only a function can be a test",
        };
        types.report(Diagnostic::uncoded(mistake).primary(def.ident.span, "marked with `#[test]`"));
        None
    }

    /// `report` is what the runtime wrote of a panic: a line with its place, then its message and a line end.
    /// An error has a note to show after the test's output, which may be empty.
    pub fn judge(&self, outcome: &Outcome, report: Option<&str>) -> Result<(), String> {
        let message = report.and_then(|report| report.split_once(":\n")?.1.strip_suffix('\n'));
        match (outcome, &self.expected_panic, message) {
            (Outcome::Exited(0), None, _) => Ok(()),
            (Outcome::Exited(0), Some(_), _) => Err("note: test did not panic as expected\n".into()),
            (&Outcome::PANICKED, Some(expected), Some(message)) if message.contains(expected) => Ok(()),
            (&Outcome::PANICKED, Some(expected), Some(message)) => Err(format!(
                "note: panic did not contain expected string\n      panic message: {message:?}\n expected substring: {expected:?}\n"
            )),
            (Outcome::Exited(_), ..) => Err(String::new()),
            (Outcome::StepLimit, ..) => Err("note: test did not end within its limit of steps\n".into()),
            (Outcome::Fault(fault), ..) => Err(format!("note: {fault}\n")),
        }
    }
}
