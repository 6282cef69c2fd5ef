//! `--emit layout`: where the fields, the tag and the padding of each type lie in memory.

use indexmap::IndexSet;

use super::Function;
use crate::front::lower::{Plan, VariantPlan};
use crate::front::resolve::DefKind;
use crate::front::types::{Contains, Ty, TyKind, Types};
use crate::pipeline::Checked;
use crate::tools::dumps::Settings;
use crate::tools::teach::{Cell, Json, Report, Table};

pub(super) fn reports(checked: &Checked, functions: &[Function], settings: &Settings) -> Vec<Report> {
    let shown = shown_types(&checked.types, functions, settings);
    shown
        .into_iter()
        .map(|ty| report(&checked.types, ty, &checked.lowerer.plan(&checked.types, ty)))
        .collect()
}

/// The user's structs and enums, and those and the tuples that their fields and the functions' variables are.
fn shown_types(types: &Types, functions: &[Function], settings: &Settings) -> IndexSet<Ty> {
    let declared = types.resolver.user_definitions().into_iter().filter(|&id| {
        settings.functions.is_empty()
            && matches!(types.def(id).kind, DefKind::Struct(..) | DefKind::Enum { .. })
    });
    let declared = declared.map(|id| Ty::adt(id, types.erased_identity(id)));
    let variables = functions.iter().flat_map(|function| {
        function
            .body
            .locals
            .iter_enumerated()
            .filter(|(id, _)| function.has_written(*id))
            .map(|(_, it)| it.ty)
    });
    let is_own = |ty: Ty| ty.as_adt().is_some_and(|(def, _)| !types.def(def).is_library());
    let shown = |ty: Ty| {
        let ty = Some(ty).filter(|ty| !ty.contains(Contains::PARAMS))?;
        let ty = types.normalize(types.concrete(), ty).peel_references();
        let has_fields = matches!(ty.kind(), TyKind::Adt(..) | TyKind::Tuple([_, ..]));
        (is_own(ty) || has_fields && !settings.brief).then_some(ty)
    };
    let mut found: IndexSet<Ty> = declared.chain(variables).filter_map(shown).collect();
    let own: Vec<Ty> = found.iter().copied().filter(|&ty| is_own(ty)).collect();
    for ty in own {
        let variants = 0..ty.as_adt().map_or(0, |(def, _)| types.adt(def).variants.len() as u32);
        found.extend(
            variants
                .flat_map(|it| types.variant_fields(types.concrete(), ty, it))
                .filter_map(|&it| shown(it)),
        );
    }
    found
}

fn report(types: &Types, ty: Ty, plan: &Plan) -> Report {
    let (name, adt) = (types.show(ty), ty.as_adt().map(|(def, _)| types.adt(def)));
    let noun = ty.as_adt().map_or("tuple", |(def, _)| types.def(def).noun());
    let at_least = if types.unsized_end(ty).is_some() { "at least " } else { "" };
    let niche = if plan.has_niche_tag { ", with its tag in a niche" } else { "" };
    let heading = format!("{noun} {name}: size {at_least}{}, align {}{niche}", plan.size, plan.align);
    let mut report = Report::new(&name, &heading);
    report.field("size", Json::plain(plan.size));
    report.field("align", Json::plain(plan.align));
    let is_enum = adt.is_some_and(|adt| adt.is_enum);
    let mut table = Table::new(&["variant", "offset", "size", "holds"][usize::from(!is_enum)..]);
    for (index, variant) in plan.variants.iter().enumerate() {
        let declared = adt.map(|adt| &adt.variants[index]);
        let field_name =
            |field: usize| declared.map_or(field.to_string(), |it| it.fields[field].name.to_string());
        for (row, (offset, size, holds)) in
            pieces(types, variant, plan.size, field_name).into_iter().enumerate()
        {
            let name = declared.filter(|_| is_enum).map(|it| Cell::from(it.name.as_str()));
            let name = name.map(|name| if row == 0 { name } else { Cell { text: String::new(), ..name } });
            table.row(name.into_iter().chain([Cell::number(offset), Cell::number(size), holds.into()]));
        }
    }
    report.table_or("pieces", &table, "no fields");
    report
}

/// The offset, the size and the contents of each, from the first byte to the last.
fn pieces(
    types: &Types,
    variant: &VariantPlan,
    whole: u32,
    field_name: impl Fn(usize) -> String,
) -> Vec<(u32, u32, String)> {
    let tag = variant.tag.map(|(offset, size, value)| (offset, size, format!("tag = {value}")));
    let fields = variant.fields.iter().enumerate();
    let fields = fields.map(|(index, &(offset, size, ty))| {
        (offset, size, format!("{}: {}", field_name(index), types.show(ty)))
    });
    let mut used: Vec<_> = tag.into_iter().chain(fields).collect();
    used.sort_by_key(|&(offset, size, _)| (offset, size));
    let (mut pieces, mut end) = (Vec::new(), 0);
    let gap = |start: u32, end: u32| (start < end).then(|| (start, end - start, "(padding)".to_owned()));
    for (offset, size, holds) in used {
        pieces.extend(gap(end, offset));
        pieces.push((offset, size, holds));
        end = end.max(offset + size);
    }
    pieces.extend(gap(end, whole));
    pieces
}
