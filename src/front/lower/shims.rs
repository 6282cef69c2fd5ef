//! Shims: the functions that have no source, and whose bodies the compiler writes.

use super::calls::Returning;
use super::image::Referent;
use super::instance::Instance;
use super::values::{Builder, Value};
use crate::front::syntax::ast::Mutability;
use crate::front::types::{ClosureKind, Ty, TyKind};

/// Writes the body of any instance but an item or a closure.
pub(super) fn lower_shim(builder: &mut Builder, instance: Instance) {
    let (context, pointer_to) = (builder.context, |ty| Ty::reference(Mutability::Mutable, ty));
    let (mut inputs, output) = match instance {
        Instance::Drop(ty) => (vec![pointer_to(ty)], Ty::UNIT),
        Instance::Pointer(callable) | Instance::Unboxed(callable) => {
            (context.signature(callable).0.to_vec(), context.signature(callable).1)
        }
        _ => (Vec::new(), Ty::I32),
    };
    if let Instance::Unboxed(_) = instance {
        inputs[0] = pointer_to(inputs[0]);
    }
    let place = builder.declare_result(output);
    let returning = Returning { ty: output, place: place.as_ref() };
    let mut arguments: Vec<Value> = inputs.iter().map(|&ty| builder.declare_parameter(ty, None)).collect();
    if let Instance::Drop(_) | Instance::Unboxed(_) = instance {
        arguments[0] = builder.deref(&arguments[0]);
    }
    let result = match instance {
        Instance::Pointer(closure) if matches!(closure.kind(), TyKind::Closure(..)) => {
            let arguments = builder.aggregate(Ty::tuple(&inputs), 0, &arguments, None);
            builder.call_with_tuple(&Value::cells(closure, []), ClosureKind::FnOnce, &arguments, returning)
        }
        Instance::Pointer(function) | Instance::Unboxed(function) => {
            builder.call(&Value::cells(function, []), &arguments, returning)
        }
        Instance::Start(main) => {
            let status = context.concrete(context.types.signature(main).output, &[]);
            let address = builder.address_of(&Referent::Function(Instance::Item(main, &[])), 0);
            let start = Instance::Item(context.types.library_function("process::start"), Ty::list(&[status]));
            builder.call_instance(start, &[Value::cells(Ty::function(&[], status), [address])], returning)
        }
        _ => {
            builder.drop_parts(&arguments[0]);
            Value::cells(Ty::UNIT, [])
        }
    };
    builder.leave_with(&result, place.as_ref());
}
