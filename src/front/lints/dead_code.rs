//! `dead_code`: items that nothing leads to from `main`, fields that are never read, and variants that are
//! never built. It marks what is reachable, as a garbage collector does.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::crates::CrateId;
use crate::base::diagnostic::Diagnostic;
use crate::front::resolve::{Def, DefId, DefKind, Visibility};
use crate::front::syntax::ast::{self, Attribute, Ident};
use crate::front::types::tree::{Body, ExprId, ExprKind, PatternKind};
use crate::front::types::{Ty, TyKind, Types};

struct Marking<'a> {
    types: &'a Types<'a>,
    /// Whether what is `pub` in the main crate may be used from outside.
    is_library: bool,
    /// A variant is here if it is built.
    live: FxHashSet<DefId>,
    /// Each with its struct or variant.
    read_fields: FxHashSet<(DefId, u32)>,
}

pub(super) fn check(types: &Types, found: &mut Vec<Diagnostic>) {
    let items = types.resolver.user_definitions();
    let is_main = |def: &Def| def.name() == "main" && def.function().is_some() && !def.is_member;
    let is_library = !items.iter().any(|&id| is_main(types.def(id)));
    let mut marking =
        Marking { types, is_library, live: FxHashSet::default(), read_fields: FxHashSet::default() };
    let is_root = |&id: &DefId| {
        let def = types.def(id);
        let is_entry = is_main(def) || def.attribute("test").is_some();
        let mut around = std::iter::successors(Some(def), |def| def.parent.map(|it| types.def(it)));
        !is_in_trait_impl(types, id)
            && !matches!(def.kind, DefKind::Impl(..))
            && (is_entry
                || marking.is_exported(id)
                || is_excused(def.ident, &[])
                || around.any(|it| allows(&it.attributes)))
    };
    let roots = items.iter().copied().filter(is_root).collect();
    marking.spread(roots, &items);
    items.into_iter().for_each(|id| marking.report(id, found));
}

fn is_in_trait_impl(types: &Types, id: DefId) -> bool {
    types.container(id).is_some_and(|holder| types.impl_trait(holder).is_some())
}

fn allows(attributes: &[Attribute]) -> bool {
    let mut allowed =
        attributes.iter().filter(|it| it.name == "allow" || it.name == "expect").flat_map(|it| &it.list);
    allowed.any(|lint| lint.name == "dead_code" || lint.name == "unused")
}

fn is_excused(ident: Ident, attributes: &[Attribute]) -> bool {
    ident.name.as_str().starts_with('_') || allows(attributes)
}

fn may_be_empty(types: &Types, ty: Ty) -> bool {
    match *ty.kind() {
        TyKind::Param(..) | TyKind::Projection(..) => true,
        TyKind::Tuple(parts) => parts.iter().all(|&part| may_be_empty(types, part)),
        TyKind::Adt(def, _) => matches!(&types.adt(def).variants[..], [only] if only.fields.is_empty()),
        _ => false,
    }
}

impl Marking<'_> {
    /// A variant, and a member of a trait, is as public as what holds it.
    fn is_exported(&self, id: DefId) -> bool {
        let def = self.types.def(id);
        let holder = def.generic_parent().filter(|&it| !matches!(self.types.def(it).kind, DefKind::Impl(..)));
        (self.is_library || def.krate != CrateId::MAIN)
            && holder.map_or(def, |it| self.types.def(it)).visibility == Visibility::Public
    }

    /// Generic code may call a member of a trait's impl unseen. So it is live once its type is, and the
    /// trait's own member of that name.
    fn conditions(&self, member: DefId) -> Option<Vec<DefId>> {
        let (types, def) = (self.types, self.types.def(member));
        let holder = types.container(member).unwrap_or(member);
        let of_trait = types.impl_trait(holder)?.def;
        let declared = types.def(of_trait).members().named(def.name()).find(|_| !def.is_type_alias());
        let subject = types.type_of(holder).as_adt().map(|(adt, _)| adt);
        Some(
            [declared.unwrap_or(of_trait)]
                .into_iter()
                .chain(subject)
                .filter(|&it| !types.def(it).is_library())
                .collect(),
        )
    }

    fn spread(&mut self, mut waiting: Vec<DefId>, items: &[DefId]) {
        let mut awaiting: FxHashMap<DefId, Vec<(DefId, Vec<DefId>)>> = FxHashMap::default();
        for (id, conditions) in items.iter().filter_map(|&id| Some((id, self.conditions(id)?))) {
            waiting.extend(conditions.is_empty().then_some(id));
            conditions.iter().for_each(|&it| awaiting.entry(it).or_default().push((id, conditions.clone())));
        }
        while let Some(id) = waiting.pop() {
            if !self.live.insert(id) {
                continue;
            }
            let (types, def) = (self.types, self.types.def(id));
            let variants = def.members().iter().filter(|_| matches!(def.kind, DefKind::Enum { .. }));
            let named = [id].into_iter().chain(variants).flat_map(|it| types.mentioned_by(it));
            // To name a variant, as a pattern does, is not to build it.
            waiting.extend(named.map(|it| match types.def(it).kind {
                DefKind::Variant { .. } => types.def(it).parent.unwrap_or(it),
                _ => it,
            }));
            waiting.extend(def.generic_parent());
            let ready = awaiting.remove(&id).into_iter().flatten();
            waiting
                .extend(ready.filter(|(_, all)| all.iter().all(|it| self.live.contains(it))).map(|it| it.0));
            if let Some(body) = types.body(id).filter(|_| !self.only_copies_or_shows(id)) {
                self.scan(body, &mut waiting);
            }
        }
    }

    /// A derived `Clone` or `Debug` touches every field and variant, which is no use of them.
    fn only_copies_or_shows(&self, id: DefId) -> bool {
        self.types.is_derived(id) && matches!(self.types.def(id).name().as_str(), "clone" | "fmt")
    }

    /// The struct, or the variant of an enum, if it is the user's.
    fn shape(&self, ty: Ty, variant: u32) -> Option<DefId> {
        let (adt, _) = ty.as_adt().filter(|&(adt, _)| !self.types.def(adt).is_library())?;
        Some(self.types.def(adt).members().iter().nth(variant as usize).unwrap_or(adt))
    }

    fn scan(&mut self, body: &Body, built: &mut Vec<DefId>) {
        let base =
            |&id: &ExprId| if let ExprKind::Field(base, _) = body.exprs[id].kind { Some(base) } else { None };
        let targets = body
            .exprs
            .iter()
            .filter_map(|it| if let ExprKind::Assign(target, _) = it.kind { Some(target) } else { None });
        let assigned: FxHashSet<_> =
            targets.flat_map(|target| std::iter::successors(Some(target), base)).collect();
        for (id, expr) in body.exprs.iter_enumerated() {
            match expr.kind {
                ExprKind::Aggregate { variant, .. } => built.extend(self.shape(expr.ty, variant)),
                ExprKind::Function if let TyKind::FnItem(item, _) = *expr.ty.kind() => {
                    built.extend(Some(item).filter(|&it| !self.types.def(it).is_library()))
                }
                ExprKind::Field(base, index) if !assigned.contains(&id) => {
                    self.read_fields.extend(self.shape(body.exprs[base].ty, 0).map(|shape| (shape, index)))
                }
                _ => {}
            }
        }
        for pattern in &body.patterns {
            if let PatternKind::Variant(variant, fields) = &pattern.kind
                && let Some(shape) = self.shape(pattern.ty, *variant)
            {
                let matched =
                    fields.iter().filter(|it| !matches!(body.patterns[it.1].kind, PatternKind::Wildcard));
                self.read_fields.extend(matched.map(|it| (shape, it.0)));
            }
        }
    }

    fn unread_fields(&self, id: DefId) -> Vec<Ident> {
        let (types, def) = (self.types, self.types.def(id));
        let adt = def.generic_parent().unwrap_or(id);
        let is_laid_out = types
            .def(adt)
            .attribute("repr")
            .is_some_and(|repr| repr.list.iter().any(|it| it.name == "C" || it.name == "transparent"));
        let variant = if let DefKind::Variant { index, .. } = def.kind { index as usize } else { 0 };
        let fields = def.fields().filter(|_| !is_laid_out).into_iter().flat_map(|fields| &fields.list);
        let unread = fields.zip(0..).filter(|&(field, index)| {
            let ty = types.adt(adt).variants[variant].fields[index as usize].ty;
            // Without a name, a field that may be empty is taken for a marker.
            let is_marker = field.ident.name.as_str().starts_with(char::is_numeric)
                && may_be_empty(types, ty)
                || ty.as_adt().is_some_and(|it| types.def(it.0).name() == "PhantomData");
            let is_public = adt != id || matches!(field.visibility, ast::Visibility::Public);
            let is_wanted =
                is_marker || is_excused(field.ident, &field.attributes) || is_public && self.is_exported(id);
            !is_wanted && !self.read_fields.contains(&(id, index))
        });
        unread.map(|(field, _)| field.ident).collect()
    }

    /// What is dead inside one item makes one warning.
    fn report(&self, id: DefId, found: &mut Vec<Diagnostic>) {
        let (types, def) = (self.types, self.types.def(id));
        let is_in_dead_function =
            def.parent.is_some_and(|it| types.def(it).function().is_some() && !self.live.contains(&it));
        let dead_members = || {
            let members = def.members().iter().filter(|it| !self.live.contains(it)).map(|it| types.def(it));
            members.filter(|it| !it.is_type_alias()).map(|it| (it.noun(), it.ident)).collect::<Vec<_>>()
        };
        let (dead, verb) = match &def.kind {
            _ if def.is_member || is_in_dead_function => return,
            DefKind::Module(_) => return,
            DefKind::Impl(header, _) if header.of_trait.is_some() => return,
            DefKind::Variant { .. } if !self.live.contains(&id) => return,
            DefKind::Impl(..) => (dead_members(), "used"),
            _ if !self.live.contains(&id) => (vec![(def.noun(), def.ident)], "used"),
            DefKind::Enum { .. } => (dead_members(), "built"),
            DefKind::Trait(..) => (dead_members(), "used"),
            _ => (self.unread_fields(id).into_iter().map(|ident| ("field", ident)).collect(), "read"),
        };
        let Some(&(noun, first)) = dead.first() else { return };
        let warning =
            Diagnostic::warning("dead_code", format!("the {noun} `{}` is never {verb}", first.name));
        let label = if verb == "used" {
            "nothing leads here from `main`"
        } else {
            "not by code that `main` leads to"
        };
        found.push(
            dead[1..].iter().fold(warning.primary(first.span, label), |it, other| {
                it.secondary(other.1.span, "nor is this")
            }),
        );
    }
}
