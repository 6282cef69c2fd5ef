//! Loops. Each has a counter or an iterator that its body cannot change, so it ends.

use super::Generator;
use super::scope::Access;
use super::types::Type;

/// How often the innermost statement may run in one call of its function.
const MOST_ROUNDS: u64 = 150;

impl Generator {
    pub(super) fn looping(&mut self) -> Option<String> {
        let rounds = self.random.u64(1..8);
        if self.rounds * rounds > MOST_ROUNDS {
            return None;
        }
        let label = self.fresh("'l");
        self.scoped(|this| match this.random.u32(..10) {
            0..=3 => Some(this.over_range(&label, rounds)),
            4..=6 => Some(this.with_counter(&label, rounds)),
            _ => this.over_sequence(&label, rounds),
        })
    }

    fn body(&mut self, label: &str, rounds: u64, head: impl FnOnce(&mut Self) -> String) -> (String, String) {
        self.restrict_all(Access::Write);
        let head = head(self);
        self.rounds *= rounds;
        self.jumps.loops.push(label.into());
        let body = self.statements(1..5);
        self.jumps.loops.pop();
        self.rounds /= rounds;
        (head, body)
    }

    fn bind_counter(&mut self, ty: &Type) -> String {
        let name = self.bind(ty);
        self.restrict(self.variables.len() - 1, Access::Read);
        name
    }

    /// A start and an end, which is at most `length` above it.
    fn bounds(&mut self, ty: &Type, length: u64) -> (String, String) {
        match self.random.u32(..6) {
            0 => (format!("0{ty}"), length.to_string()),
            1 => (format!("({ty}::MAX - {length})"), format!("{ty}::MAX")),
            2 => (format!("{ty}::MIN"), format!("({ty}::MIN + {length})")),
            3 => (self.fill("($x & 1)", ty), self.fill(&format!("($x % {})", length + 1), ty)),
            4 => (format!("0{ty}"), self.fill(&format!("$x.min({length})"), ty)),
            _ => (self.fill("({ start = $x; start })", ty), format!("start.saturating_add({length})")),
        }
    }

    fn over_range(&mut self, label: &str, rounds: u64) -> String {
        let ty = self.some_integer_type();
        let (start, end) = self.bounds(&ty, rounds);
        let dots = self.one_of(&["..", "..", "..="]);
        let adapter = self.one_of(&["", "", "", ".rev()", ".step_by(2)"]);
        let (counter, body) = self.body(label, rounds, |this| this.bind_counter(&ty));
        format!("{{ let start: {ty}; {label}: for {counter} in ({start}{dots}{end}){adapter} {{\n{body}}} }}")
    }

    fn with_counter(&mut self, label: &str, rounds: u64) -> String {
        let ty = self.some_integer_type();
        let (start, end) = self.bounds(&ty, rounds);
        let (i, body) = self.body(label, rounds, |this| this.bind_counter(&ty));
        let (first, last) = if self.chance(70) { (true, "<") } else { (false, ">") };
        let (names, step) =
            if first { (format!("mut {i}, end"), "+=") } else { (format!("end, mut {i}"), "-=") };
        let head = format!("let start: {ty}; let ({names}): ({ty}, {ty}) = ({start}, {end});");
        match self.random.u32(..4) {
            // A `continue` would skip a step at the end.
            0 | 1 if !body.contains(&format!("continue {label};")) => {
                let (or_equal, stride) =
                    if self.takes_risk() { ("=", self.random.u32(1..4)) } else { ("", 1) };
                format!(
                    "{{ {head} {label}: while {i} {last}{or_equal} end {{\n{body}{i} {step} {stride}; }} }}"
                )
            }
            2 => format!(
                "{{ {head} {label}: loop {{ if !({i} {last} end) {{ break; }} {i} {step} 1;\n{body}}} }}"
            ),
            _ => format!("{{ {head} {label}: while {i} {last} end {{ {i} {step} 1;\n{body}}} }}"),
        }
    }

    fn over_sequence(&mut self, label: &str, rounds: u64) -> Option<String> {
        let access = self.one_of(&[Access::Read, Access::Write, Access::Write, Access::Move]);
        let place = self.place(access, Type::is_sequence)?;
        let element = place.ty.element()?;
        let adapters = format!(".take({rounds}){}", self.one_of(&["", "", ".rev()", ".skip(1)"]));
        if access == Access::Move {
            let items = self.value(&place.ty);
            let (item, body) = self.body(label, rounds, |this| this.bind(element));
            return Some(format!("{label}: for mut {item} in {items}.into_iter(){adapters} {{\n{body}}}"));
        }
        let sequence = self.borrow(&place, access);
        let (item, body) = self.body(label, rounds, |this| this.bind_reference(element, access));
        let indexed = if access == Access::Read { "&items[i]" } else { "&mut items[i]" };
        Some(match place.ty {
            _ if self.chance(40) => format!(
                "{{ let items = {sequence}; {label}: for i in 0..items.len().min(9) {{ let {item} = {indexed};\n{body}}} }}"
            ),
            Type::Array(..) if self.chance(60) => format!("{label}: for {item} in {sequence} {{\n{body}}}"),
            _ => format!("{label}: for {item} in ({sequence}).into_iter(){adapters} {{\n{body}}}"),
        })
    }
}
