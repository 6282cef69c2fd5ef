//! `#[track_caller]`. Such a function is lowered once for each place that calls it, and all its code takes that
//! place, as the code of a macro does. So a panic in it names the call, and no hidden argument is needed.

use std::rc::Rc;

use super::image::{Image, Referent};
use super::instance::Instance;
use super::values::{Builder, Value};
use crate::front::resolve::DefId;
use crate::front::types::{List, Ty, TyKind};

impl Builder<'_, '_> {
    /// What a call of `callee` from here runs, where `item` is its definition. The attribute on a method of a
    /// trait holds for every impl.
    pub fn called_from_here(&self, callee: Ty, item: DefId, generics: List) -> Instance {
        let is_marked = |item| self.context.types.def(item).attribute("track_caller").is_some();
        let is_tracked =
            is_marked(item) || matches!(*callee.kind(), TyKind::FnItem(named, _) if is_marked(named));
        if is_tracked && !self.unit.program.is_in_library(self.code.location) {
            Instance::Tracked(item, generics, self.code.location)
        } else {
            Instance::Item(item, generics)
        }
    }

    /// Has the code of a tracked function stay at its caller's place. Gives the instance whose body it has.
    pub fn take_callers_place(&mut self, instance: Instance) -> Instance {
        let Instance::Tracked(item, generics, place) = instance else { return instance };
        (self.code.location, self.stays_at_caller) = (place, true);
        Instance::Item(item, generics)
    }

    /// A `&panic::Location` that tells where this code is.
    pub fn current_location(&mut self, reference: Ty) -> Value {
        let (place, target) = (self.code.location, self.unit.program.target);
        let layout = self.context.layout(self.context.types.pointee(reference).expect("it is a reference"));
        let [file, line, column] = [0, 1, 2].map(|field| layout.variants[0][field].offset);
        let (mut image, name) = (Image::zeroed(layout), &self.unit.program.files[place.file].name);
        image.point(file, Referent::Text(name.as_str().into()), 0);
        image.set_usize(file + target.pointer_bytes(), name.len() as u32, target);
        image.set(line, &place.line.to_le_bytes());
        image.set(column, &place.column.to_le_bytes());
        Value::cells(reference, [self.address_of(&Referent::Image(Rc::new(image)), 0)])
    }
}
