//! Names for the parts of a value, so that the IR can be read: `p.x` for a variable, and `Point.x` beside a load.

use crate::base::symbol::Symbol;
use crate::front::lower::Context;
use crate::front::types::tree::ClosureId;
use crate::front::types::{Memo, Ty, TyKind};

/// The names that have been put together so far.
#[derive(Default)]
pub(in crate::front::lower) struct PartNames {
    cells: Memo<(Ty, Symbol), Vec<Symbol>>,
    fields: Memo<(Ty, Option<Symbol>, u32, u32), Symbol>,
}

impl<'a> Context<'a> {
    /// What each cell of a value is called, if the value is called `whole`.
    pub(in crate::front::lower) fn cell_names(self, ty: Ty, whole: Symbol) -> &'a [Symbol] {
        let join = |suffix: String| Symbol::new(&format!("{whole}{suffix}"));
        self.known
            .part_names
            .cells
            .get((ty, whole), || self.cell_suffixes(ty).into_iter().map(join).collect())
    }

    /// A field in memory, such as `Line.from.x`. `outer` is the field that holds the value, if any.
    pub(in crate::front::lower) fn field_name(
        self,
        ty: Ty,
        outer: Option<Symbol>,
        variant: u32,
        index: u32,
    ) -> Symbol {
        *self.known.part_names.fields.get((ty, outer, variant, index), || {
            let field = self.declared_name(ty, variant as usize, index as usize);
            Symbol::new(&match (outer, self.variant_name(ty, variant)) {
                // The only field of a wrapper says nothing new.
                (Some(outer), None) if field == "0" && self.layout(ty).variants[0].len() == 1 => {
                    return outer;
                }
                (Some(outer), Some(variant)) => format!("{outer}.{variant}.{field}"),
                (None, Some(variant)) => format!("{variant}.{field}"),
                (outer, None) => format!("{}.{field}", outer.unwrap_or_else(|| self.type_name(ty))),
            })
        })
    }

    /// What a value in memory is called if it is no field.
    pub(in crate::front::lower) fn type_name(self, ty: Ty) -> Symbol {
        match *ty.kind() {
            TyKind::Adt(def, _) => self.types.def(def).name(),
            TyKind::Ref(_, [_, pointee]) | TyKind::Ptr(_, pointee) => self.type_name(pointee),
            TyKind::Int(int) => Symbol::new(int.name()),
            TyKind::Str => Symbol::new("str"),
            TyKind::Slice(_) => Symbol::new("slice"),
            TyKind::Closure(..) => Symbol::new("captures"),
            TyKind::Dyn(..) => Symbol::new("dyn"),
            _ => Symbol::new("tuple"),
        }
    }

    /// `None` if the type is no enum.
    pub(in crate::front::lower) fn variant_name(self, ty: Ty, variant: u32) -> Option<Symbol> {
        let adt = self.types.adt(ty.as_adt()?.0);
        adt.is_enum.then(|| adt.variants[variant as usize].name)
    }

    fn declared_name(self, ty: Ty, variant: usize, index: usize) -> String {
        match *ty.kind() {
            TyKind::Adt(def, _) => self.types.adt(def).variants[variant].fields[index].name.to_string(),
            TyKind::Closure(id, _) if let Some(body) = self.types.body(id.owner) => {
                let captured = body.closures[ClosureId::from_raw(id.index)].captures[index].local;
                body.locals[captured].ident.name.to_string()
            }
            _ => index.to_string(),
        }
    }

    /// What tells each cell of a value from the others, such as `.x`, `.len` or `.Some`.
    fn cell_suffixes(self, ty: Ty) -> Vec<String> {
        let layout = self.layout(ty);
        let cells = layout.cells.as_deref().unwrap_or_default();
        match (cells, ty.kind()) {
            ([] | [_], _) => return vec![String::new(); cells.len()],
            (_, TyKind::Int(_)) => return vec![".low".into(), ".high".into()],
            ([_, extra], TyKind::Ref(..) | TyKind::Ptr(..)) => {
                return vec![".ptr".into(), if extra.ty.is_pointer() { ".vtable" } else { ".len" }.into()];
            }
            _ => {}
        }
        let mut names: Vec<Option<String>> = vec![None; cells.len()];
        for (variant, fields) in layout.variants.iter().enumerate() {
            let is_wrapper = fields.iter().filter(|field| !field.cells.is_empty()).count() == 1;
            for (index, field) in fields.iter().enumerate() {
                let declared = self.declared_name(ty, variant, index);
                let own = match self.variant_name(ty, variant as u32) {
                    Some(variant) if is_wrapper && declared == "0" => format!(".{variant}"),
                    Some(variant) => format!(".{variant}.{declared}"),
                    None if is_wrapper => String::new(),
                    None => format!(".{declared}"),
                };
                for (&cell, inner) in field.cells.iter().zip(self.cell_suffixes(field.ty)) {
                    // A cell that several variants use is named after none.
                    let name = &mut names[usize::from(cell)];
                    *name =
                        Some(if name.is_some() { format!(".data{cell}") } else { format!("{own}{inner}") });
                }
            }
        }
        names.into_iter().map(|name| name.unwrap_or_else(|| ".tag".into())).collect()
    }
}
