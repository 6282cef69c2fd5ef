//! The variables in scope and what may be done with each. This is what keeps a program borrow-correct.

use super::Generator;
use super::types::Type;

/// What may be done with a variable. Each level allows those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    Nothing,
    Read,
    Write,
    Move,
}

#[derive(Clone)]
pub struct Variable {
    /// `(*name)` for a reference.
    pub text: String,
    pub ty: Type,
    pub access: Access,
    /// Wholly or partly, on some path.
    pub is_moved: bool,
}

/// A variable or a part of one.
#[derive(Clone)]
pub struct Place {
    pub text: String,
    pub ty: Type,
    /// The index of the variable.
    pub root: usize,
}

impl Generator {
    /// Declares a variable, which the caller must mark `mut`, and gives its name.
    pub(super) fn bind(&mut self, ty: &Type) -> String {
        let name = self.fresh("v");
        self.variables.push(Variable {
            text: name.clone(),
            ty: ty.clone(),
            access: Access::Move,
            is_moved: false,
        });
        name
    }

    /// Declares a variable that refers to a `ty`.
    pub(super) fn bind_reference(&mut self, ty: &Type, access: Access) -> String {
        let name = self.fresh("r");
        self.variables.push(Variable { text: format!("(*{name})"), ty: ty.clone(), access, is_moved: false });
        name
    }

    /// What `work` declares or restricts ends with it. What it moves stays moved.
    pub(super) fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let before: Vec<Access> = self.variables.iter().map(|variable| variable.access).collect();
        let result = work(self);
        self.variables.truncate(before.len());
        self.variables.iter_mut().zip(before).for_each(|(variable, access)| variable.access = access);
        result
    }

    pub(super) fn restrict(&mut self, root: usize, most: Access) {
        self.variables[root].access = self.variables[root].access.min(most);
    }

    pub(super) fn restrict_all(&mut self, most: Access) {
        (0..self.variables.len()).for_each(|root| self.restrict(root, most));
    }

    /// Keeps a place borrowed up to the end of the scope, and gives the expression that borrows it.
    pub(super) fn borrow(&mut self, place: &Place, access: Access) -> String {
        let is_shared = access == Access::Read;
        self.restrict(place.root, if is_shared { Access::Read } else { Access::Nothing });
        format!("&{}{}", if is_shared { "" } else { "mut " }, place.text)
    }

    pub(super) fn place(&mut self, access: Access, fits: impl Fn(&Type) -> bool) -> Option<Place> {
        let mut found = Vec::new();
        for root in 0..self.variables.len() {
            let variable = &self.variables[root];
            if variable.access >= access && !variable.is_moved {
                let whole = Place { text: variable.text.clone(), ty: variable.ty.clone(), root };
                self.collect_parts(whole, access, &mut found);
            }
        }
        found.retain(|place| fits(&place.ty));
        // Recent variables are likelier, which makes chains of dependent values.
        let index = (0..2).filter_map(|_| self.random.choice(0..found.len())).max()?;
        Some(found.swap_remove(index))
    }

    fn collect_parts(&mut self, place: Place, access: Access, found: &mut Vec<Place>) {
        let text = &place.text;
        let fields = |prefix: &str, fields: &[Type]| {
            fields
                .iter()
                .enumerate()
                .map(|(index, ty)| (format!("{text}.{prefix}{index}"), ty.clone()))
                .collect()
        };
        let parts = match &place.ty {
            Type::Tuple(types) => fields("", types),
            Type::Struct(record) => fields("f", &record.fields),
            Type::Box(element) => vec![(format!("(*{text})"), Type::clone(element))],
            Type::Array(element, length) if access != Access::Move => {
                vec![(format!("{text}[{}]", self.index(*length)), Type::clone(element))]
            }
            Type::Vec(element) | Type::Slice(element) if access != Access::Move && self.takes_risk() => {
                vec![(format!("{text}[{}]", self.index(3)), Type::clone(element))]
            }
            _ => Vec::new(),
        };
        let root = place.root;
        found.push(place);
        parts.into_iter().for_each(|(text, ty)| self.collect_parts(Place { text, ty, root }, access, found));
    }

    /// A `usize` without side effects that is below `limit`, unless a risk is taken.
    pub(super) fn index(&mut self, limit: usize) -> String {
        let is_number = |variable: &&Variable| {
            matches!(variable.ty, Type::Integer(_)) && variable.access >= Access::Read && !variable.is_moved
        };
        let numbers: Vec<_> =
            self.variables.iter().filter(is_number).map(|number| number.text.clone()).collect();
        let limit = limit + usize::from(self.takes_risk());
        match (self.random.choice(numbers), self.random.u32(..5)) {
            (Some(number), 0) => format!("({number} as u16 as usize % {limit})"),
            (Some(number), 1) => format!("({number} as usize & {})", limit - 1),
            (Some(number), 2) => format!("({number} as u8 as usize).min({})", limit - 1),
            _ => format!("{}usize", self.random.usize(..limit)),
        }
    }
}
