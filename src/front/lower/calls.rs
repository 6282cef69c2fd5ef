//! The calling convention, and what each kind of callee comes to.
//!
//! A small value is passed and returned as its cells. A large one is passed as a pointer to memory that the
//! callee may use up, or only read if its type is `Copy`. It is returned through a pointer in the first parameter.

use smallvec::{SmallVec, smallvec};

use super::code::Operands;
use super::instance::{Callee, Instance};
use super::values::{At, Builder, Value};
use super::vtable;
use crate::base::diagnostic::Diagnostic;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::Mutability;
use crate::front::types::{ClosureKind, ClosureParts, Lang, Ty, TyKind};
use crate::ir::{Operand, Operation, Transfer};

/// The type of a call's result, and memory for it if the caller has some ready.
#[derive(Clone, Copy)]
pub(super) struct Returning<'v> {
    pub ty: Ty,
    pub place: Option<&'v Value>,
}

impl Returning<'_> {
    pub fn new(ty: Ty) -> Returning<'static> {
        Returning { ty, place: None }
    }
}

impl Builder<'_, '_> {
    /// Declares the function's result. Gives the memory that a large one must be written to.
    pub fn declare_result(&mut self, ty: Ty) -> Option<Value> {
        match &self.context.layout(ty).cells {
            Some(cells) => self.code.function.results = cells.iter().map(|cell| cell.ty).collect(),
            None => {
                return Some(Value::behind(
                    ty,
                    &[self.code.parameter(Some(Symbol::new("result")), self.code.ptr())],
                ));
            }
        }
        None
    }

    pub fn declare_parameter(&mut self, ty: Ty, name: Option<Symbol>) -> Value {
        match &self.context.layout(ty).cells {
            Some(cells) => {
                let names = self.cell_names(ty, name);
                Value::cells(
                    ty,
                    cells.iter().zip(names).map(|(cell, name)| self.code.parameter(name, cell.ty)),
                )
            }
            None => Value::behind(ty, &[self.code.parameter(name, self.code.ptr())]),
        }
    }

    /// The names of the variables that hold a local.
    pub fn cell_names(&self, ty: Ty, name: Option<Symbol>) -> SmallVec<[Option<Symbol>; 4]> {
        let count = self.context.layout(ty).cells.as_ref().map_or(0, |cells| cells.len());
        match name.filter(|_| count > 1 && self.is_in_users_code()) {
            Some(name) => self.context.cell_names(ty, name).iter().copied().map(Some).collect(),
            None => smallvec![name; count],
        }
    }

    /// `place` is what `declare_result` gave.
    pub fn leave_with(&mut self, value: &Value, place: Option<&Value>) {
        let cells = match place {
            None => self.cells(value),
            Some(place) => {
                self.write_unless_there(place, value);
                Operands::new()
            }
        };
        self.code.end(Transfer::Return(cells.to_vec()), self.code.current);
    }

    pub fn write_unless_there(&mut self, place: &Value, value: &Value) {
        if !place.shares_memory_with(value) {
            self.write(place, value);
        }
    }

    pub fn call_address(&mut self, callee: Operand, arguments: &[Value], returning: Returning) -> Value {
        let result_cells = self.context.layout(returning.ty).cells.as_ref();
        let place = result_cells
            .is_none()
            .then(|| returning.place.cloned().unwrap_or_else(|| self.slot(returning.ty, None)));
        let mut operands = Vec::new();
        for value in place.iter().chain(arguments) {
            operands.extend(if self.context.layout(value.ty).cells.is_some() {
                self.cells(value)
            } else {
                self.pointer_to(value)
            });
        }
        let results = self.code.emit(
            result_cells.into_iter().flatten().map(|cell| cell.ty),
            Operation::Call { callee, arguments: operands },
        );
        place.unwrap_or(Value::cells(returning.ty, results))
    }

    pub fn call_instance(&mut self, instance: Instance, arguments: &[Value], returning: Returning) -> Value {
        let callee = Operand::Function(self.unit.function(instance));
        self.call_address(callee, arguments, returning)
    }

    pub fn call_library(&mut self, path: &str, arguments: &[Value], result: Ty) -> Value {
        self.call_instance(
            Instance::Item(self.context.types.library_function(path), &[]),
            arguments,
            Returning::new(result),
        )
    }

    /// Calls a function item or a function pointer, and uses the arguments up.
    pub fn call(&mut self, callee: &Value, arguments: &[Value], returning: Returning) -> Value {
        if let TyKind::FnPtr(..) = callee.ty.kind() {
            let address = self.scalar(callee);
            return self.call_address(address, arguments, returning);
        }
        match self.context.callee(callee.ty) {
            Callee::Direct(item, generics) => {
                self.call_instance(self.called_from_here(callee.ty, item, generics), arguments, returning)
            }
            Callee::InPlace(item, generics) => {
                super::body::lower_in_place(self, item, generics, arguments, None)
            }
            Callee::Constructor(variant) => self.aggregate(returning.ty, variant, arguments, returning.place),
            Callee::Intrinsic(name, generics) => self.intrinsic(name, generics, arguments, returning),
            Callee::Virtual(method, bound) => {
                let object = self.cells(&arguments[0]);
                let address = self.vtable_entry(
                    object[1],
                    vtable::method_slot(self.context, method, bound),
                    self.code.ptr(),
                );
                let receiver = Value::cells(Ty::reference(Mutability::Shared, Ty::UNIT), [object[0]]);
                self.call_address(address, &[&[receiver], &arguments[1..]].concat(), returning)
            }
            Callee::Call(kind, callable) => {
                let callable = if kind == ClosureKind::FnOnce {
                    arguments[0].clone()
                } else {
                    Value::behind(callable, &self.cells(&arguments[0]))
                };
                self.call_with_tuple(&callable, kind, &arguments[1], returning)
            }
            Callee::Clone(ty) => {
                let original = Value::behind(ty, &self.cells(&arguments[0]));
                self.clone_of(&original)
            }
            Callee::Missing => {
                let message = format!(
                    "rnr cannot find the code for `{}`",
                    self.context.instance_name(Instance::Pointer(callee.ty))
                );
                self.unit.fail(Diagnostic::uncoded(message).primary(self.unit.span, "needed here"));
                self.slot(returning.ty, None)
            }
        }
    }

    pub fn call_trait_method(
        &mut self,
        item: Lang,
        name: &str,
        generics: &[Ty],
        arguments: &[Value],
        returning: Returning,
    ) -> Value {
        let method = Ty::new(TyKind::FnItem(self.context.types.lang_member(item, name), Ty::list(generics)));
        self.call(&Value::cells(method, []), arguments, returning)
    }

    /// Calls a function or a closure as one of the `Fn` traits does.
    pub fn call_with_tuple(
        &mut self,
        callable: &Value,
        called_as: ClosureKind,
        arguments: &Value,
        returning: Returning,
    ) -> Value {
        let TyKind::Closure(_, parts) = *callable.ty.kind() else {
            let arguments = self.fields(arguments, 0);
            return self.call(callable, &arguments, returning);
        };
        let body = Instance::Closure(callable.ty);
        if ClosureParts::of(parts).kind == Some(ClosureKind::FnOnce) {
            return self.call_instance(body, &[callable.clone(), arguments.clone()], returning);
        }
        let is_only_lent = called_as == ClosureKind::FnOnce && self.is_only_lent(callable);
        let callable = if is_only_lent { self.copy_to_slot(callable) } else { callable.clone() };
        let closure = Value::memory(callable.ty, self.address(&callable));
        let borrowed = self.borrow(&closure);
        let result = self.call_instance(body, &[borrowed, arguments.clone()], returning);
        if called_as == ClosureKind::FnOnce {
            self.drop(&closure);
        }
        result
    }

    /// Whether an argument lies in memory that may still be its caller's.
    pub fn is_only_lent(&self, argument: &Value) -> bool {
        matches!(argument.at, At::Memory(..)) && self.context.is_copy(argument.ty)
    }

    pub fn borrow(&mut self, value: &Value) -> Value {
        Value::cells(Ty::reference(Mutability::Mutable, value.ty), self.pointer_to(value))
    }

    fn clone_of(&mut self, original: &Value) -> Value {
        // Even a field that is `Copy` may have a `clone` that does more.
        fn is_only_copied(ty: Ty) -> bool {
            ty.is_trivially_copy()
                || matches!(ty.kind(), TyKind::Tuple(fields) if fields.iter().copied().all(is_only_copied))
        }
        if is_only_copied(original.ty) {
            return if self.context.layout(original.ty).cells.is_some() {
                self.loaded(original)
            } else {
                self.copy_to_slot(original)
            };
        }
        let originals = self.fields(original, 0);
        let clone = |field: Value| {
            let borrowed = self.borrow(&field);
            self.call_trait_method(Lang::Clone, "clone", &[field.ty], &[borrowed], Returning::new(field.ty))
        };
        let fields: Vec<Value> = originals.into_iter().map(clone).collect();
        self.aggregate(original.ty, 0, &fields, None)
    }
}
