//! Intrinsics: the functions that `library/intrinsics.rs` declares and the compiler supplies.

use super::calls::Returning;
use super::image::Referent;
use super::values::{Builder, Value};
use crate::front::resolve::IntType;
use crate::front::syntax::ast;
use crate::front::types::{Lang, List, Ty, TyKind};
use crate::ir::{Address, BinaryOp, Operand, Operation, SystemCall, Type, UnaryOp};

impl Builder<'_, '_> {
    pub fn intrinsic(
        &mut self,
        name: &str,
        generics: List,
        arguments: &[Value],
        returning: Returning,
    ) -> Value {
        if let Some(op) = operator(name) {
            return self.binary(op, &arguments[0], &arguments[1]);
        }
        if let Some(op) = unchecked_operation(name) {
            return self.arithmetic(op, &arguments[0], &arguments[1]);
        }
        if let Some(call) = system_call(name) {
            let operands = arguments.iter().map(|argument| self.scalar(argument)).collect();
            let results = self.context.layout(returning.ty).cells.iter().flatten().map(|cell| cell.ty);
            return Value::cells(returning.ty, self.code.emit(results, Operation::System(call, operands)));
        }
        let ty = generics.first().copied().unwrap_or(Ty::UNIT);
        match self.property(name, ty) {
            Some(cells) => Value::cells(returning.ty, cells),
            None => self.on_values(name, generics, arguments, returning).unwrap_or_else(|| {
                let cells = self.on_pointers(name, ty, arguments);
                Value::cells(returning.ty, cells)
            }),
        }
    }

    /// What is known of a type at compile time.
    fn property(&mut self, name: &str, ty: Ty) -> Option<Vec<Operand>> {
        let truth = |value: bool| Operand::constant(Type::Bool, value.into());
        Some(vec![match name {
            "size_of" => {
                let size = self.sized_layout(ty).size;
                self.code.word(size)
            }
            "align_of" => self.code.word(self.context.layout(ty).align),
            "needs_drop" => truth(self.context.needs_drop(ty)),
            "is_signed" => truth(ty.is_float() || matches!(ty.kind(), TyKind::Int(int) if int.is_signed())),
            "discriminant_size" => self.code.word(match self.context.discriminant_type(ty) {
                IntType::Isize => 0,
                int => self.context.layout(Ty::int(int)).size,
            }),
            "has_signed_discriminant" => truth(self.context.discriminant_type(ty).is_signed()),
            "is_primitive" => truth(ty.is_primitive()),
            "type_id" => Operand::constant(
                Type::U32,
                self.context.identities().type_id(self.context.types, ty.with_canonical_binders()).into(),
            ),
            "type_name" => {
                let text = self.context.types.show_in_full(ty);
                return Some(vec![
                    self.address_of(&Referent::Text(text.as_str().into()), 0),
                    self.code.word(text.len() as u32),
                ]);
            }
            _ => return None,
        }])
    }

    fn on_values(
        &mut self,
        name: &str,
        generics: List,
        arguments: &[Value],
        returning: Returning,
    ) -> Option<Value> {
        let result = returning.ty;
        Some(match name {
            "neg" => self.unary(ast::UnaryOp::Neg, &arguments[0]),
            "not" => self.unary(ast::UnaryOp::Not, &arguments[0]),
            "cast" => self.cast(&arguments[0], result),
            "sqrt" | "leading_zeros" => {
                let (value, op) = (
                    self.scalar(&arguments[0]),
                    if name == "sqrt" { UnaryOp::Sqrt } else { UnaryOp::LeadingZeros },
                );
                Value::cells(result, [self.code.value(self.code.type_of(value), Operation::Unary(op, value))])
            }
            "discriminant" => {
                let value = self.deref(&arguments[0]);
                let number = self.discriminant(&value);
                self.cast(&number, result)
            }
            "current_location" => self.current_location(result),
            "read" => self.deref(&arguments[0]),
            "transmute" => self.transmute(&arguments[0], result),
            "uninitialized" => match &self.context.layout(result).cells {
                Some(cells) => Value::cells(result, cells.iter().map(|cell| Operand::constant(cell.ty, 0))),
                None => returning.place.cloned().unwrap_or_else(|| self.slot(result, None)),
            },
            "call_once_in_place" => {
                let function = self.deref(&arguments[0]);
                let receiver = if function.extra().is_some() { arguments[0].clone() } else { function };
                self.call_trait_method(
                    Lang::FnOnce,
                    "call_once",
                    &[generics[1], generics[0]],
                    &[receiver, arguments[1].clone()],
                    returning,
                )
            }
            _ => return None,
        })
    }

    fn transmute(&mut self, value: &Value, target: Ty) -> Value {
        let shape = |ty: Ty| {
            let cells = self.context.layout(ty).cells.as_ref()?;
            cells
                .iter()
                .map(|cell| cell.encoding.is_none().then_some((cell.offset, cell.ty.size())))
                .collect::<Option<Vec<_>>>()
        };
        if shape(value.ty).is_some_and(|own| Some(own) == shape(target)) {
            return Value::cells(target, self.cells(value));
        }
        // The memory must suit whichever of the two is more aligned.
        let stricter =
            [value.ty, target].into_iter().max_by_key(|&ty| self.context.layout(ty).align).unwrap_or(target);
        let slot = self.slot(stricter, None);
        self.write(&Value { ty: value.ty, ..slot.clone() }, value);
        Value { ty: target, ..slot }
    }

    /// `ty` is what the pointers point to.
    fn on_pointers(&mut self, name: &str, ty: Ty, arguments: &[Value]) -> Vec<Operand> {
        match name {
            "forget" | "unreachable" => return Vec::new(),
            "write" | "drop_in_place" | "size_of_val" | "align_of_val" => {
                let place = self.deref(&arguments[0]);
                match name {
                    "write" => self.write(&place, &arguments[1]),
                    "drop_in_place" => self.drop(&place),
                    "size_of_val" => return vec![self.measure(&place).0],
                    _ => return vec![self.measure(&place).1],
                }
                return Vec::new();
            }
            _ => {}
        }
        let (size, align) = (self.context.layout(ty).size, self.context.layout(ty).access_align());
        let cells: Vec<Operand> = arguments.iter().flat_map(|argument| self.cells(argument)).collect();
        match (name, &cells[..]) {
            ("slice_from_parts", _) => return cells,
            ("slice_length", &[_, length]) => return vec![length],
            ("with_address", &[_, ref extra @ .., address]) => return [&[address], extra].concat(),
            ("offset", &[base, count]) => {
                let address = self.code.element(Address { base, offset: 0 }, count, size);
                return vec![self.code.pointer(address)];
            }
            ("copy" | "fill", _) if size == 0 => {}
            ("copy", &[from, to, count]) => {
                let size = self.code.scaled(count, size);
                self.code.effect(Operation::CopyMemory { to, from, size, align });
            }
            ("fill", &[to, byte, count]) => {
                let size = self.code.scaled(count, size);
                self.code.effect(Operation::FillMemory { to, byte, size, align });
            }
            _ => unreachable!("the library declares an intrinsic `{name}` that the compiler lacks"),
        }
        Vec::new()
    }
}

fn operator(name: &str) -> Option<ast::BinaryOp> {
    use ast::BinaryOp::*;
    let arithmetic = [("add", Add), ("sub", Sub), ("mul", Mul), ("div", Div), ("rem", Rem)];
    let bits = [("bit_and", BitAnd), ("bit_or", BitOr), ("bit_xor", BitXor), ("shl", Shl), ("shr", Shr)];
    let comparisons = [("eq", Eq), ("ne", Ne), ("lt", Lt), ("le", Le), ("gt", Gt), ("ge", Ge)];
    arithmetic.into_iter().chain(bits).chain(comparisons).find(|(own, _)| *own == name).map(|(_, op)| op)
}

fn unchecked_operation(name: &str) -> Option<BinaryOp> {
    Some(match name {
        "wrapping_add" => BinaryOp::Add,
        "wrapping_sub" => BinaryOp::Sub,
        "wrapping_mul" => BinaryOp::Mul,
        "wrapping_shl" => BinaryOp::Shl,
        "wrapping_shr" => BinaryOp::Shr,
        "add_overflows" => BinaryOp::AddOverflows,
        "sub_overflows" => BinaryOp::SubOverflows,
        "mul_overflows" => BinaryOp::MulOverflows,
        _ => return None,
    })
}

fn system_call(name: &str) -> Option<SystemCall> {
    Some(match name.strip_prefix("sys_")? {
        "read" => SystemCall::Read,
        "write" => SystemCall::Write,
        "open" => SystemCall::Open,
        "close" => SystemCall::Close,
        "is_terminal" => SystemCall::IsTerminal,
        "exit" => SystemCall::Exit,
        "clock" => SystemCall::Clock,
        "grow_heap" => SystemCall::GrowHeap,
        "argument" => SystemCall::Argument,
        "panic_site" => SystemCall::PanicSite,
        _ => return None,
    })
}
