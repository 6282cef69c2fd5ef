//! Expressions. Each has its type whatever surrounds it, and needs no further parentheses.

use super::scope::Access;
use super::types::Type;
use super::{Generator, templates};

const ADAPTERS: &[&str] = &["", "", "", ".rev()", ".skip(1)", ".take(3)", ".step_by(2)"];

impl Generator {
    pub(super) fn value(&mut self, ty: &Type) -> String {
        if self.is_spent() || self.chance(10 + 22 * self.expression_depth) {
            return self.leaf(ty);
        }
        self.size += 1;
        self.expression_depth += 1;
        let text = loop {
            if let Some(text) = self.try_compound_value(ty) {
                break text;
            }
        };
        self.expression_depth -= 1;
        text
    }

    fn leaf(&mut self, ty: &Type) -> String {
        if !ty.is_copy()
            && self.chance(30)
            && let Some(place) = self.place(Access::Move, |own| own == ty)
        {
            self.variables[place.root].is_moved = true;
            // Whoever takes the value may only borrow it, so nothing may refill the variable yet.
            self.restrict(place.root, Access::Nothing);
            return place.text;
        }
        match self.place(Access::Read, |own| own == ty).filter(|_| self.chance(88)) {
            Some(place) if ty.is_copy() => place.text,
            Some(place) => format!("{}.clone()", place.text),
            None => match self.place(Access::Read, |own| matches!(own, Type::Integer(_))) {
                Some(place) if matches!(ty, Type::Integer(_) | Type::Float(_)) && self.chance(60) => {
                    format!("({} as {ty})", place.text)
                }
                Some(place) if *ty == Type::Bool => format!("({} < {})", place.text, self.literal(&place.ty)),
                _ if ty.is_scalar() && self.chance(self.style.hidden_constants) => {
                    format!("std::hint::black_box({})", self.literal(ty))
                }
                _ => self.literal(ty),
            },
        }
    }

    fn try_compound_value(&mut self, ty: &Type) -> Option<String> {
        Some(match self.random.u32(..40) {
            0..=2 => {
                let condition = self.value(&Type::Bool);
                format!("(if {condition} {{ {} }} else {{ {} }})", self.value(ty), self.value(ty))
            }
            3 => format!("({})", self.matching(|this| this.value(ty))),
            4 => format!("({})", self.block_with_value(1..3, ty)),
            5 => self.labelled_block(ty),
            6..=10 => self.call(Some(ty))?,
            11 => {
                let place = self.place(Access::Write, |own| own == ty)?;
                self.scoped(|this| {
                    format!("std::mem::replace({}, {})", this.borrow(&place, Access::Write), this.value(ty))
                })
            }
            12 | 13 => self.value_from_sequence(ty)?,
            14 if matches!(self.jumps.result, Some(Type::Option(_))) => {
                format!("{}?", self.value(&Type::Option(ty.clone().into())))
            }
            15..=30 if *ty == Type::Bool => {
                let compared = self.some_type();
                let template = self.choose_template(&templates::tests(&compared));
                self.fill(template, &compared)
            }
            15..=32 if !ty.is_scalar() => self.construct(ty, Self::value),
            _ => {
                let templates = self.value_templates(ty);
                let template = self.choose_template(&templates);
                self.fill(template, ty)
            }
        })
    }

    fn labelled_block(&mut self, ty: &Type) -> String {
        let label = self.fresh("'b");
        self.jumps.blocks.push((label.clone(), ty.clone()));
        let early = format!("if {} {{ break {label} {}; }}", self.value(&Type::Bool), self.value(ty));
        let rest = self.block_with_value(0..3, ty);
        self.jumps.blocks.pop();
        format!("({label}: {{ {early} {rest} }})")
    }

    fn value_from_sequence(&mut self, ty: &Type) -> Option<String> {
        let place = self.place(Access::Read, Type::is_sequence)?;
        let (sequence, element) = (&place.text, place.ty.element()?);
        if element == ty && self.chance(50) {
            return Some(self.scoped(|this| {
                this.borrow(&place, Access::Read);
                format!("{sequence}.get({}).cloned().unwrap_or({})", this.index(6), this.value(ty))
            }));
        }
        Some(self.scoped(|this| {
            this.borrow(&place, Access::Read);
            let items = format!("{sequence}.iter().take(8){}", this.one_of(ADAPTERS));
            let start = this.value(ty);
            this.in_closure(8, |this| {
                let item = this.bind_reference(element, Access::Read);
                match ty {
                    Type::Bool => format!("({start} ^ {items}.any(|{item}| {}))", this.value(ty)),
                    Type::Integer(_) if this.chance(30) => {
                        let test = this.value(&Type::Bool);
                        format!("({start} ^ {items}.filter(|&{item}| {test}).count() as {ty})")
                    }
                    _ => format!("{items}.fold({start}, |mut {}, {item}| {})", this.bind(ty), this.value(ty)),
                }
            })
        }))
    }
}
