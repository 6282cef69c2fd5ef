//! Statements and blocks, one statement a line.

use std::ops::Range;

use super::scope::{Access, Place};
use super::types::Type;
use super::{Generator, templates};

impl Generator {
    pub(super) fn block(&mut self, count: Range<usize>) -> String {
        self.scoped(|this| format!("{{\n{}}}", this.statements(count)))
    }

    pub(super) fn block_with_value(&mut self, count: Range<usize>, ty: &Type) -> String {
        self.scoped(|this| format!("{{\n{}{}\n}}", this.statements(count), this.value(ty)))
    }

    /// Ends by printing some of what it has declared, so that a wrong value is seen.
    pub(super) fn statements(&mut self, count: Range<usize>) -> String {
        let first = self.variables.len();
        self.block_depth += 1;
        let mut lines = self.several(count, |this| this.statement(first) + "\n");
        self.block_depth -= 1;
        for root in first..self.variables.len() {
            if self.chance(70) {
                lines.extend(self.show_variable(root));
            }
        }
        lines.concat()
    }

    pub(super) fn show_variable(&self, root: usize) -> Option<String> {
        let variable = &self.variables[root];
        (!variable.is_moved && variable.access >= Access::Read)
            .then(|| show(&variable.text, &variable.ty) + "\n")
    }

    /// `first` is the first variable of the block.
    fn statement(&mut self, first: usize) -> String {
        self.size += 1;
        loop {
            let may_nest = !self.is_spent() && self.block_depth < 5;
            let attempt = match self.random.u32(..if may_nest { 40 } else { 24 }) {
                0..=5 => Some(self.declaration()),
                6..=9 => self.assignment(),
                10..=16 => self.change(),
                17 | 18 => self.place(Access::Read, |_| true).map(|place| show(&place.text, &place.ty)),
                19 => self.refill(first),
                20 | 21 => self.jump().map(|jump| format!("if {} {{ {jump}; }}", self.jump_condition())),
                22 | 23 => self.scoped(|this| this.call(None)).map(|call| call + ";"),
                24..=27 => Some(self.conditional()),
                28 | 29 => Some(self.matching(|this| this.block(1..3))),
                30..=35 => self.looping(),
                36 | 37 => self.borrowing_block(),
                38 => Some(self.closure_block()),
                _ => Some(self.scoped(|this| this.fill("$a;", &Type::Bool))),
            };
            if let Some(statement) = attempt {
                return statement;
            }
        }
    }

    pub(super) fn declaration(&mut self) -> String {
        let ty = self.some_type();
        let value = self.scoped(|this| this.value(&ty));
        let annotation = if self.chance(50) { format!(": {ty}") } else { String::new() };
        format!("let mut {}{annotation} = {value};", self.bind(&ty))
    }

    fn assignment(&mut self) -> Option<String> {
        let place = self.place(Access::Write, |ty| !matches!(ty, Type::Slice(_)))?;
        Some(self.scoped(|this| {
            this.restrict(place.root, Access::Write);
            format!("{} = {};", place.text, this.value(&place.ty))
        }))
    }

    /// Assigns to a variable that may have been moved, so that its old value is dropped on some paths only.
    fn refill(&mut self, first: usize) -> Option<String> {
        let root = self
            .variables
            .iter()
            .rposition(|variable| variable.is_moved && variable.access == Access::Move)?;
        let variable = self.variables[root].clone();
        let value = self.scoped(|this| this.value(&variable.ty));
        // In an inner block this line might not be reached.
        self.variables[root].is_moved = root < first;
        Some(format!("{} = {value};", variable.text))
    }

    fn change(&mut self) -> Option<String> {
        let wants_sequence = self.chance(30);
        let place = self.place(Access::Write, |ty| !wants_sequence || ty.is_sequence())?;
        let template = self.choose_template(&templates::changes(&place.ty)).replace("$p", &place.text);
        Some(self.scoped(|this| {
            this.restrict(place.root, if place.ty.is_scalar() { Access::Write } else { Access::Nothing });
            this.fill(&template, &place.ty)
        }))
    }

    /// It comes after the jump's value was made and runs before it, so it must not move anything.
    fn jump_condition(&mut self) -> String {
        self.scoped(|this| {
            this.restrict_all(Access::Write);
            this.value(&Type::Bool)
        })
    }

    fn jump(&mut self) -> Option<String> {
        let (keyword, ty) = match self.random.u32(..8) {
            0 => ("return".to_string(), self.jumps.result.clone()?),
            1 => self
                .random
                .choice(&self.jumps.blocks)
                .map(|(label, ty)| (format!("break {label}"), ty.clone()))?,
            2..=4 => return Some(format!("break {}", self.random.choice(&self.jumps.loops)?)),
            _ => return Some(format!("continue {}", self.random.choice(&self.jumps.loops)?)),
        };
        Some(format!("{keyword} {}", self.scoped(|this| this.value(&ty))))
    }

    fn conditional(&mut self) -> String {
        self.scoped(|this| {
            let then = if this.chance(20) {
                let (scrutinee, ty, access) = this.scrutinee();
                this.scoped(|this| {
                    format!("let {} = {scrutinee} {}", this.pattern(&ty, access, 0), this.block(1..3))
                })
            } else {
                format!("{} {}", this.value(&Type::Bool), this.block(1..4))
            };
            if this.chance(50) {
                format!("if {then} else {}", this.block(1..3))
            } else {
                format!("if {then}")
            }
        })
    }

    fn borrowing_block(&mut self) -> Option<String> {
        let access = self.one_of(&[Access::Read, Access::Write, Access::Write]);
        let place = self.place(access, |_| true)?;
        let other = self.place(access, |ty| *ty == place.ty)?;
        Some(self.scoped(|this| {
            let condition = this.jump_condition();
            let (reference, ty) = if place.ty.is_sequence() && this.chance(60) {
                let slice = this.slice_of(&place);
                (this.borrow(&slice, access), slice.ty)
            } else {
                // A pointer to one of two places is what an alias analysis has to get right.
                let (one, other) = (this.borrow(&place, access), this.borrow(&other, access));
                (format!("if {condition} {{ {one} }} else {{ {other} }}"), place.ty.clone())
            };
            format!(
                "{{\nlet {} = {reference};\n{}}}",
                this.bind_reference(&ty, access),
                this.statements(1..4)
            )
        }))
    }

    pub(super) fn slice_of(&mut self, sequence: &Place) -> Place {
        let range = match &sequence.ty {
            Type::Array(_, length) if self.chance(40) => format!("{}..", self.index(length + 1)),
            Type::Array(_, length) => format!("..{}", self.index(length + 1)),
            _ if self.takes_risk() => format!("{}..{}", self.index(2), self.index(4)),
            _ => "..".into(),
        };
        let element = sequence.ty.element().expect("a sequence has elements").clone();
        Place {
            text: format!("{}[{range}]", sequence.text),
            ty: Type::Slice(element.into()),
            root: sequence.root,
        }
    }
}

fn show(text: &str, ty: &Type) -> String {
    format!(
        "println!(\"{{{}}}\", {}{text});",
        if matches!(ty, Type::Integer(_)) { "" } else { ":?" },
        if matches!(ty, Type::Slice(_)) { "&" } else { "" }
    )
}
