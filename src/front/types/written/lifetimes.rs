//! Named lifetimes, and lifetime elision: the rules for those that are left out.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::resolve::DefId;
use crate::front::syntax::ast::Ident;
use crate::front::types::{Region, Ty, TyKind, Types};

/// What a lifetime that is left out means at this point.
#[derive(Clone, Copy)]
pub(crate) enum Elision {
    Forbidden,
    Static,
    To(Ty),
    /// The one lifetime among the parameters of the `fn(..)` at this level of binders.
    ToBound {
        level: usize,
        index: u32,
    },
    /// In a function's parameters, each is a new lifetime of the function.
    NewLate {
        next: u32,
    },
    /// In an impl's header, each is a new parameter of the impl.
    NewParam {
        next: u32,
    },
    /// In the parameters of `fn(..)`, each is a new lifetime of the binder at this level.
    NewBound {
        level: usize,
    },
}

impl Elision {
    /// A result takes the lifetime of `&self`, or else the only lifetime among the parameters.
    ///
    /// `self_type` is given for a method. The reference to it may lie in another pointer, as in `Pin<&mut Self>`.
    pub(super) fn of_result(inputs: &[Ty], self_type: Option<Ty>) -> Elision {
        let inside = |&ty: &Ty| ty.as_adt().filter(|_| Some(ty) != self_type)?.1.last().copied();
        let receiver = self_type.and_then(|_| std::iter::successors(Some(inputs[0]), inside).last());
        if let Some(&TyKind::Ref(_, [lifetime, _])) = receiver.map(Ty::kind) {
            return Elision::To(lifetime);
        }
        let mut carriers = inputs[usize::from(self_type.is_some())..]
            .iter()
            .map(|input| input.free_regions())
            .filter(|it| !it.is_empty());
        match (carriers.next(), carriers.next()) {
            (Some(regions), None) if regions.iter().all(|&region| region == regions[0]) => {
                Elision::To(regions[0])
            }
            _ => Elision::Forbidden,
        }
    }

    pub(super) fn of_bound_result(inputs: &[Ty], level: usize) -> Elision {
        match Elision::of_result(inputs, None) {
            Elision::To(region) if let TyKind::Region(Region::Bound { binder, index }) = *region.kind() => {
                Elision::ToBound { level: level - binder as usize, index }
            }
            other => other,
        }
    }
}

/// The lifetimes that can be named, or left out, at one point of a type.
pub(super) struct Lifetimes<'a> {
    types: &'a Types<'a>,
    /// The item whose lifetimes are in scope.
    owner: DefId,
    pub elision: Elision,
    /// The lifetimes of each `for<..>` around this point, outermost first.
    binders: Vec<Vec<Symbol>>,
    /// How many lifetimes the function has, once its parameters are read.
    pub late_count: u32,
    /// A function's result is being read.
    pub is_in_result: bool,
}

impl<'a> Lifetimes<'a> {
    pub fn new(types: &'a Types, owner: DefId, elision: Elision) -> Lifetimes<'a> {
        Lifetimes { types, owner, is_in_result: false, elision, binders: Vec::new(), late_count: 0 }
    }

    /// How many `for<..>` are around this point.
    pub fn level(&self) -> usize {
        self.binders.len()
    }

    fn bound(&self, level: usize, index: u32) -> Ty {
        Ty::region(Region::Bound { binder: (self.level() - level) as u32, index })
    }

    /// The lifetime with this name. `None` and `'_` leave it to the rules of elision.
    pub fn read(&mut self, written: Option<Ident>, span: Span) -> Ty {
        let Some(Ident { name, span }) = written.filter(|ident| ident.name != "'_") else {
            return self.elided(written.map_or(span, |ident| ident.span));
        };
        if name == "'static" {
            return Ty::region(Region::Static);
        }
        for (level, binder) in self.binders.iter().enumerate().rev() {
            if let Some(index) = binder.iter().position(|&own| own == name) {
                return self.bound(level + 1, index as u32);
            }
        }
        let generics = self.types.generics(self.owner);
        if let Some(index) = generics.late_lifetimes.iter().position(|&own| own == name) {
            return Ty::region(Region::Late(index as u32));
        }
        if let Some(index) = generics.position(name) {
            return generics.identity[index];
        }
        let mut diagnostic = Diagnostic::error("E0261", format!("the lifetime `{name}` is not declared"))
            .primary(span, "used here");
        if let Some(written) = self.types.def(self.owner).generics() {
            let (place, text) = match written.parameters.first() {
                Some(_) => (Span::new(written.span.start + 1, written.span.start + 1), format!("{name}, ")),
                None => (written.span, format!("<{name}>")),
            };
            diagnostic = diagnostic.suggest(place, text, "declare it");
        }
        self.types.report(diagnostic);
        Ty::ERASED
    }

    fn elided(&mut self, span: Span) -> Ty {
        let take = |next: &mut u32| std::mem::replace(next, *next + 1);
        match self.elision {
            Elision::Static => Ty::region(Region::Static),
            Elision::To(region) => region,
            Elision::ToBound { level, index } => self.bound(level, index),
            Elision::NewLate { ref mut next } => Ty::region(Region::Late(take(next))),
            Elision::NewParam { ref mut next } => Ty::region(Region::Param(take(next))),
            Elision::NewBound { level } => {
                let binder = &mut self.binders[level - 1];
                binder.push(Symbol::new("'_"));
                let index = binder.len() as u32 - 1;
                self.bound(level, index)
            }
            Elision::Forbidden => {
                let help = match self.is_in_result {
                    true => {
                        "a result may leave out its lifetime only if there is `&self`, or exactly one \
                            lifetime among the parameters; name one, as in `fn f<'a>(x: &'a T, ..) -> &'a T`, \
                            or return an owned value"
                    }
                    false => "declare a lifetime and use it here, as in `struct S<'a> { field: &'a T }`",
                };
                let diagnostic = Diagnostic::error("E0106", "this does not say how long the borrow lasts");
                self.types.report(diagnostic.primary(span, "needs a lifetime").help(help));
                // One mistake, one error: the rest of this type may leave them out.
                self.elision = Elision::To(Ty::ERASED);
                Ty::ERASED
            }
        }
    }

    /// A lifetime argument that a path leaves out altogether, as in `Formatter` for `Formatter<'_>`.
    pub fn hidden(&mut self, span: Span) -> Ty {
        if let Elision::NewParam { .. } = self.elision {
            let diagnostic = Diagnostic::error("E0726", "an impl's header must show each lifetime");
            self.types.report(diagnostic.primary(span, "has a lifetime parameter").suggest(
                span.after(),
                "<'_>",
                "write it as `'_`",
            ));
            return Ty::ERASED;
        }
        self.elided(span)
    }

    /// Goes under a new `for<..>`, until `leave_binder`.
    pub fn enter_binder(&mut self, names: &[Ident]) {
        for (index, &Ident { name, span }) in names.iter().enumerate() {
            let generics = self.types.generics(self.owner);
            let is_outer =
                generics.late_lifetimes.iter().chain(self.binders.iter().flatten()).any(|&it| it == name)
                    || generics.position(name).is_some();
            if is_outer || names[..index].iter().any(|earlier| earlier.name == name) {
                let message = format!("there is already a lifetime called `{name}`");
                let diagnostic = Diagnostic::error(if is_outer { "E0496" } else { "E0403" }, message);
                self.types.report(diagnostic.primary(span, "declared again here"));
            }
        }
        self.binders.push(names.iter().map(|ident| ident.name).collect());
    }

    pub fn leave_binder(&mut self) {
        self.binders.pop();
    }
}
