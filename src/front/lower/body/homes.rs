//! Where each local lives: in variables, in a slot, in a global, or wherever its value already is.

use super::Lowering;
use crate::base::symbol::Symbol;
use crate::front::lower::calls::Returning;
use crate::front::lower::image::Referent;
use crate::front::lower::promises;
use crate::front::lower::values::{At, Value};
use crate::front::mir::graph::*;
use crate::front::types::Ty;
use crate::ir;

impl Lowering<'_, '_, '_> {
    /// Declares the result and the parameters.
    pub(super) fn enter(&mut self) {
        self.blocks[BlockId::ENTRY] = Some(self.builder.code.current);
        let result_type = self.concrete(self.graph.locals[Local::RESULT].ty);
        self.result = self.result.take().or_else(|| self.builder.declare_result(result_type));
        self.locals[Local::RESULT] = self.result.clone();
        for local in self.graph.parameters() {
            let ty = self.concrete(self.graph.locals[local].ty);
            let mut value = self.builder.declare_parameter(ty, self.name(local));
            if !self.is_library {
                promises::note(self.builder, &value);
            }
            if let At::Cells(cells) = &value.at {
                if self.usage.locals[local].is_addressed {
                    value = self.put_in_slot(local, value);
                } else if self.usage.locals[local].writes > 1 {
                    self.reassigned.extend(cells.iter().filter_map(|cell| cell.as_var()));
                }
            } else if self.builder.is_only_lent(&value) && !self.never_changes(local) {
                value = self.put_in_slot(local, value);
            }
            self.locals[local] = Some(value);
        }
    }

    fn name(&self, local: Local) -> Option<Symbol> {
        match self.graph.locals[local].role {
            Role::Variable(_, name) if name == "<iterator>" => Some(Symbol::new("iterator")),
            Role::Variable(_, name) if name == "<index>" => Some(Symbol::new("index")),
            Role::Temporary if self.graph.closure.is_some() && local == 1 => Some(Symbol::new("captures")),
            // The variables of `assert_eq!` and its kin are not the user's.
            Role::Variable(..) if self.is_of_a_library_macro(local) => None,
            Role::Variable(_, name) => Some(name).filter(|name| !name.as_str().starts_with('<')),
            Role::DropFlag => Some(Symbol::new("is_owned")),
            _ => None,
        }
    }

    fn is_of_a_library_macro(&self, local: Local) -> bool {
        let is_the_librarys = |local: Local| {
            self.builder.context.types.sources.is_written_by_library(self.graph.locals[local].span)
        };
        is_the_librarys(local) && !is_the_librarys(Local::RESULT)
    }

    /// Gives a local its home when it is first met.
    pub(super) fn local(&mut self, local: Local) -> Value {
        if let Some(value) = &self.locals[local] {
            return value.clone();
        }
        let (ty, name, usage) =
            (self.concrete(self.graph.locals[local].ty), self.name(local), &self.usage.locals[local]);
        let value = match (self.graph.locals[local].role, &self.builder.context.layout(ty).cells) {
            (Role::Static(item), _) => {
                Value::behind(ty, &[self.builder.address_of(&Referent::Static(item), 0)])
            }
            (Role::Lasting, _) => {
                Value::behind(ty, &[ir::Operand::Global(self.builder.unit.computed_global(ty))])
            }
            (Role::Global(name), _) => Value::behind(
                ty,
                &[ir::Operand::Global(self.builder.unit.zeroed_global(name.to_string(), ty))],
            ),
            (_, Some(cells)) if !usage.is_addressed => {
                let names = self.builder.cell_names(ty, name);
                let variables: Vec<ir::Var> = cells
                    .iter()
                    .zip(names)
                    .map(|(cell, name)| self.builder.code.variable(name, cell.ty))
                    .collect();
                self.reassigned.extend(variables.iter().filter(|_| usage.writes > 1));
                Value::cells(ty, variables.into_iter().map(ir::Operand::Var))
            }
            _ => self.builder.slot(ty, name),
        };
        self.locals[local].insert(value).clone()
    }

    /// Lowers `place = rvalue`. `is_new` says that the place has had no value before.
    pub(super) fn define(&mut self, place: &Place, rvalue: &Rvalue, is_new: bool) {
        let (local, ty) = (place.local, self.concrete(self.graph.type_of(place)));
        let usage = &self.usage.locals[local];
        if place.steps.is_empty() && usage.forwards_to.is_some() {
            return;
        }
        let name = self.name(local).filter(|_| !self.is_library);
        let is_in_frame =
            !matches!(self.graph.locals[local].role, Role::Static(_) | Role::Lasting | Role::Global(_));
        let is_set_once =
            is_in_frame && self.locals[local].is_none() && place.steps.is_empty() && usage.writes == 1;
        if is_set_once && (is_new || name.is_none()) {
            self.locals[local] = match self.builder.context.layout(ty).cells {
                Some(_) if usage.is_addressed && (self.is_library || !self.never_changes(local)) => None,
                Some(_) => {
                    let value = self.rvalue(rvalue, Returning::new(ty));
                    let value = self.settle(ty, &value, name, usage.is_addressed);
                    return self.locals[local] =
                        Some(if usage.is_addressed { self.put_in_slot(local, value) } else { value });
                }
                // A table that is only read needs no copy.
                None if let Rvalue::Use(table @ Operand { kind: OperandKind::Constant(_), .. }) = rvalue
                    && !usage.is_lent_mutably
                    && !self.shows_address(local)
                    && self.builder.context.is_copy(ty) =>
                {
                    return self.locals[local] = Some(self.operand(table));
                }
                None if let Some((whole, variant, index)) = usage.destination
                    && self.builder.context.types.packing(self.graph.locals[whole].ty).is_none() =>
                {
                    let whole = self.local(whole);
                    Some(self.builder.part(&whole, variant, index))
                }
                None => is_new.then(|| self.vacated_by(rvalue, local, name)).flatten(),
            };
        }
        let target = self.place(place);
        if self.may_be_misaligned(place) {
            let value = self.rvalue(rvalue, Returning::new(ty));
            return self.builder.write_unaligned(&target, &value);
        }
        let value = self.rvalue(
            rvalue,
            Returning { ty, place: Some(&target).filter(|it| matches!(it.at, At::Memory(..))) },
        );
        self.builder.write_unless_there(&target, &value);
    }

    /// Whether nothing but this function's own assignments can change it.
    pub(super) fn is_out_of_reach(&mut self, local: Local) -> bool {
        let (LocalDecl { ty, role, .. }, types) = (&self.graph.locals[local], self.builder.context.types);
        !self.usage.locals[local].is_lent_mutably
            && matches!(role, Role::Temporary | Role::Variable(..))
            && !types.has_interior_mutability(types.concrete(), self.concrete(*ty))
    }

    /// Such a variable shares its memory with no other, as a program can compare their addresses.
    pub(super) fn shows_address(&self, local: Local) -> bool {
        self.usage.locals[local].is_addressed && !self.is_library && self.name(local).is_some()
    }

    fn never_changes(&mut self, local: Local) -> bool {
        self.usage.locals[local].writes == 1 && self.is_out_of_reach(local)
    }

    /// Gives a local memory of its own. If it never changes, it is still read from its variables.
    fn put_in_slot(&mut self, local: Local, value: Value) -> Value {
        let slot = self.builder.slot(value.ty, self.name(local));
        self.builder.write(&slot, &value);
        if !self.is_library && self.never_changes(local) {
            if let At::Memory(ir::Address { base: ir::Operand::Slot(id), .. }, _) = slot.at {
                self.mirrored_slots.insert(id, value.clone());
            }
            self.mirrors.insert(local, value);
        }
        slot
    }

    /// The memory that a large value comes from, if it can just stay there.
    fn vacated_by(&mut self, rvalue: &Rvalue, target: Local, name: Option<Symbol>) -> Option<Value> {
        let Rvalue::Use(operand) = rvalue else { return None };
        let (source, is_moved) = (operand.place()?, matches!(operand.kind, OperandKind::Move(_)));
        let whole = self.concrete(self.graph.locals[source.local].ty);
        let is_left_alone =
            matches!(self.graph.locals[source.local].role, Role::Temporary | Role::Variable(..))
                && self.usage.locals[source.local].writes == 1
                && source.steps.iter().all(|step| matches!(step.kind, StepKind::Field { .. }))
                && !self.may_be_misaligned(source)
                && !(self.shows_address(target) && self.usage.locals[source.local].is_addressed)
                && match (is_moved, self.builder.context.is_copy(whole)) {
                    (true, false) => true,
                    // The memory may be a caller's, or a constant.
                    (true, true) => self.never_changes(target),
                    (false, is_copy) => {
                        is_copy
                            && self.never_changes(target)
                            && self.name(source.local).is_none()
                            && !self.usage.locals[source.local].is_lent_mutably
                    }
                };
        let value = is_left_alone.then(|| self.place(source))?;
        if let At::Memory(ir::Address { base: ir::Operand::Slot(slot), offset: 0 }, _) = value.at
            && source.steps.is_empty()
        {
            let own = &mut self.builder.code.function.slots[slot].name;
            *own = own.or(name);
        }
        Some(Value { field: None, ..value })
    }

    /// What is set once needs no variable of its own: it is its value, and gives its name to a temporary.
    /// Any other value is copied, so that the name appears, unless a slot will bear it.
    fn settle(&mut self, ty: Ty, value: &Value, name: Option<Symbol>, has_slot: bool) -> Value {
        let (cells, names) = (self.builder.cells(value), self.builder.cell_names(ty, name));
        let code = &mut self.builder.code;
        let settle = |(cell, name): (ir::Operand, Option<Symbol>)| {
            let variable = cell.as_var();
            if !variable.is_some_and(|variable| self.reassigned.contains(&variable)) {
                match variable.map(|variable| &mut code.function.variables[variable].name) {
                    _ if name.is_none() => return cell,
                    Some(nameless @ None) => {
                        *nameless = name;
                        return cell;
                    }
                    _ if has_slot => return cell,
                    _ => {}
                }
            }
            let own = code.variable(name, code.type_of(cell));
            code.assign(own, cell);
            ir::Operand::Var(own)
        };
        Value::cells(ty, cells.into_iter().zip(names).map(settle))
    }
}
