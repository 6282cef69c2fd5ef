//! Conditional compilation: `#[cfg]`, `#[cfg_attr]` and `cfg!`.

use super::Expander;
use crate::base::crates::CrateId;
use crate::base::diagnostic::Diagnostic;
use crate::front::syntax::ast::{Attribute, Literal};

/// What holds on every machine and engine.
const SETTINGS: [(&str, Option<&str>); 6] = [
    ("debug_assertions", None),
    ("unix", None),
    ("target_family", Some("unix")),
    ("target_os", Some("linux")),
    ("target_endian", Some("little")),
    ("panic", Some("abort")),
];

/// Which conditions hold in one crate.
#[derive(Clone, Copy)]
pub(super) struct Configuration<'a> {
    pub expander: Expander<'a>,
    pub krate: CrateId,
}

impl Configuration<'_> {
    /// Applies and removes `cfg` and `cfg_attr`, and tells whether what they stand on is kept.
    pub fn keeps(&self, attributes: &mut Vec<Attribute>) -> bool {
        let mut pending = std::mem::take(attributes);
        pending.reverse();
        while let Some(attribute) = pending.pop() {
            match (attribute.name.as_str(), attribute.list.as_slice()) {
                ("cfg", [condition]) if self.holds(condition) => {}
                ("cfg", [_]) => {
                    attributes.append(&mut pending);
                    return false;
                }
                ("cfg_attr", [condition, implied @ ..]) => {
                    if self.holds(condition) {
                        pending.extend(implied.iter().rev().cloned());
                    }
                }
                ("cfg" | "cfg_attr", _) => _ = self.malformed(&attribute),
                ("test", _) if !self.expander.is_test => return false,
                _ => attributes.push(attribute),
            }
        }
        true
    }

    pub fn holds(&self, condition: &Attribute) -> bool {
        match (condition.name.as_str(), condition.list.as_slice(), &condition.value) {
            ("all", list, None) => list.iter().all(|part| self.holds(part)),
            ("any", list, None) => list.iter().any(|part| self.holds(part)),
            ("not", [inner], None) => !self.holds(inner),
            ("test", [], None) => self.expander.is_test,
            ("true", [], None) => true,
            (name, [], None) if name != "not" => SETTINGS.contains(&(name, None)),
            ("feature", [], Some(Literal::Str(name))) => {
                self.expander.sources.crates.get(self.krate).features.iter().any(|own| **own == **name)
            }
            ("target_pointer_width", [], Some(Literal::Str(bits))) => {
                **bits == self.expander.target.pointer_bits.to_string()
            }
            (name, [], Some(Literal::Str(value))) if !name.starts_with('"') => {
                SETTINGS.contains(&(name, Some(value)))
            }
            (name, [_, ..], None) if name != "not" => {
                let error = Diagnostic::error("E0537", format!("`{name}` does not combine conditions"));
                self.expander.report(error.primary(condition.span, "expected `all`, `any` or `not`"));
                false
            }
            _ => self.malformed(condition),
        }
    }

    fn malformed(&self, attribute: &Attribute) -> bool {
        self.expander.report(
            Diagnostic::uncoded(format!("`{}` needs exactly one condition", attribute.name))
                .primary(attribute.span, "a condition looks like `test` or `feature = \"name\"`"),
        );
        false
    }
}
