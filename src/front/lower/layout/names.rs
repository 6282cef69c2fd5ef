//! Names for the variables that hold the cells of a value, so that the IR can be read.

use crate::front::lower::Context;
use crate::front::types::{Ty, TyKind};

impl Context<'_> {
    /// What tells each cell of a value from the others, such as `.x` or `.len`.
    pub(in crate::front::lower) fn cell_names(self, ty: Ty) -> Vec<String> {
        let layout = self.layout(ty);
        let mut names = vec![String::new(); layout.cells.as_ref().map_or(0, |cells| cells.len())];
        match (names.len(), ty.kind()) {
            (0 | 1, _) => {}
            (_, TyKind::Int(_)) => names = vec![".low".into(), ".high".into()],
            (_, TyKind::Ref(..) | TyKind::Ptr(..)) => {
                let has_length = layout.cells.as_ref().is_some_and(|cells| !cells[1].ty.is_pointer());
                names = vec![".ptr".into(), if has_length { ".len" } else { ".vtable" }.into()];
            }
            _ => {
                names[0] = ".tag".into();
                for (variant, fields) in layout.variants.iter().enumerate() {
                    let is_wrapper = fields.iter().filter(|field| !field.cells.is_empty()).count() == 1;
                    for (index, field) in fields.iter().enumerate() {
                        let declared = ty.as_adt().map(|(def, _)| {
                            self.types.adt(def).variants[variant].fields[index].name.to_string()
                        });
                        for (&cell, inner) in field.cells.iter().zip(self.cell_names(field.ty)) {
                            let own = declared.clone().unwrap_or(index.to_string());
                            names[usize::from(cell)] = if is_wrapper && !inner.is_empty() {
                                inner
                            } else {
                                format!(".{own}{inner}")
                            };
                        }
                    }
                }
            }
        }
        names
    }
}
