//! Patterns, and the `match` around them.

use super::Generator;
use super::scope::Access;
use super::types::Type;

impl Generator {
    pub(super) fn matching(&mut self, mut body: impl FnMut(&mut Self) -> String) -> String {
        self.scoped(|this| {
            let (scrutinee, ty, access) = this.scrutinee();
            let most_arms = if ty.is_scalar() && this.chance(30) { 9 } else { 4 };
            let arms = this.several(1..most_arms, |this| {
                this.scoped(|this| {
                    let pattern = this.pattern(&ty, access, 0);
                    let guard = if this.chance(25) { format!(" if {}", this.guard()) } else { String::new() };
                    format!("{pattern}{guard} => {},\n", body(this))
                })
            });
            format!("match {scrutinee} {{\n{}_ => {},\n}}", arms.concat(), body(this))
        })
    }

    /// An expression to match, the type of what it is or refers to, and the access that bindings get.
    pub(super) fn scrutinee(&mut self) -> (String, Type, Access) {
        let access = self.one_of(&[Access::Read, Access::Write, Access::Move]);
        if access != Access::Move
            && let Some(place) = self.place(access, |ty| !ty.is_scalar())
        {
            return (self.borrow(&place, access), place.ty, access);
        }
        let ty = self.some_type();
        (self.value(&ty), ty, Access::Move)
    }

    fn guard(&mut self) -> String {
        self.in_closure(1, |this| {
            this.restrict_all(Access::Read);
            this.value(&Type::Bool)
        })
    }

    pub(super) fn pattern(&mut self, ty: &Type, access: Access, depth: u32) -> String {
        if depth > 0 && self.chance(60) {
            return self.binding(ty, access);
        }
        let mut part = |ty: &Type| self.pattern(ty, access, depth + 1);
        match ty {
            Type::Tuple(fields) => {
                format!("({})", fields.iter().map(|ty| part(ty) + ", ").collect::<String>())
            }
            Type::Struct(record) => record.spell(part),
            Type::Array(element, 2..) | Type::Slice(element) => {
                format!("[{}, .., {}]", part(element), part(element))
            }
            Type::Enum(_, variants) => {
                variants[self.random.usize(..variants.len())].spell(|ty| self.pattern(ty, access, depth + 1))
            }
            Type::Option(_) if self.chance(25) => "None".into(),
            Type::Option(element) => format!("Some({})", self.pattern(element, access, depth + 1)),
            Type::Bool | Type::Char => self.literal(ty),
            Type::Integer(integer) => {
                let mut ends = [self.number(*integer), self.number(*integer)];
                ends.sort_by_key(|&end| if integer.is_signed { end } else { end ^ i128::MIN });
                let [low, high] = ends
                    .map(|end| if integer.is_signed { end.to_string() } else { (end as u128).to_string() });
                match self.random.u32(..8) {
                    0 | 1 => format!("{low}..={high}"),
                    2 => format!("{low} | {high}"),
                    3 => format!("..={low}"),
                    4 => low,
                    _ => self.random.u32(..10).to_string(),
                }
            }
            _ => self.binding(ty, access),
        }
    }

    fn binding(&mut self, ty: &Type, access: Access) -> String {
        match access {
            _ if self.chance(30) => "_".into(),
            Access::Move => format!("mut {}", self.bind(ty)),
            _ => self.bind_reference(ty, access),
        }
    }
}
