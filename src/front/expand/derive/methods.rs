//! The methods of each trait that can be derived. A struct is treated as an enum with one variant.

use super::writer::Writer;
use crate::front::expand::attributes;
use crate::front::syntax::ast::*;
use crate::front::syntax::token::TokenKind;

pub(super) struct Shape<'a> {
    pub ident: Ident,
    pub generics: &'a Generics,
    pub is_enum: bool,
    pub is_union: bool,
    /// Its fields may be misaligned, so they are copied before they are borrowed.
    pub is_packed: bool,
    /// `Copy` is derived with `Clone` or before it. Only then does rustc know of it when it writes `clone`.
    pub is_copy: bool,
    /// The type of an enum's discriminants.
    tag_type: &'static str,
    pub cases: Vec<Case<'a>>,
}

/// A variant, or the whole of a struct.
pub(super) struct Case<'a> {
    pub ident: Ident,
    pub attributes: &'a [Attribute],
    pub fields: &'a Fields,
    /// `Self` or `Self::Variant`.
    path: String,
}

/// A name as it must be written, which is raw if it is a keyword.
fn written(ident: Ident) -> String {
    TokenKind::Ident(ident.name).to_string()
}

impl<'a> Shape<'a> {
    pub fn of(item: &'a Item) -> Option<Shape<'a>> {
        let (generics, cases) = match &item.kind {
            ItemKind::Struct(definition) => {
                let whole = Case {
                    ident: item.ident,
                    attributes: &[],
                    fields: &definition.fields,
                    path: "Self".into(),
                };
                (&definition.generics, vec![whole])
            }
            ItemKind::Enum(definition) => {
                let case = |Variant { ident, attributes, fields, .. }: &'a Variant| Case {
                    ident: *ident,
                    attributes,
                    fields,
                    path: format!("Self::{}", written(*ident)),
                };
                (&definition.generics, definition.variants.iter().map(case).collect())
            }
            _ => return None,
        };
        let mut derives = item.attributes.iter().filter(|attribute| attribute.name == "derive");
        let names =
            |derive: &Attribute, name| derive.list.iter().any(|entry| super::trait_name(entry) == name);
        let first = derives.find(|derive| names(derive, "Copy") || names(derive, "Clone"));
        let hints = item.attributes.iter().filter(|it| it.name == "repr").flat_map(|it| &it.list);
        let is_integer = |name: &&str| {
            matches!(name.strip_prefix(['i', 'u']), Some("8" | "16" | "32" | "64" | "128" | "size"))
        };
        Some(Shape {
            is_union: matches!(&item.kind, ItemKind::Struct(definition) if definition.is_union),
            is_packed: hints.clone().any(|hint| hint.name == "packed"),
            tag_type: hints.map(|hint| hint.name.as_str()).find(is_integer).unwrap_or("isize"),
            ident: item.ident,
            generics,
            is_enum: matches!(item.kind, ItemKind::Enum(_)),
            is_copy: first.is_some_and(|derive| names(derive, "Copy")),
            cases,
        })
    }

    /// Code for the discriminant of `self` or of `other`.
    fn tag(&self, whose: &str) -> String {
        match self.tag_type {
            "isize" => format!("$::mem::discriminant_value({whose})"),
            ty => format!("$::mem::discriminant_as::<_, $::primitive::{ty}>({whose})"),
        }
    }

    fn with_fields(&self) -> impl Iterator<Item = &Case<'a>> {
        self.cases.iter().filter(|case| !case.fields.list.is_empty())
    }

    /// Each field of a case, with code for a reference to it in `self` and in `other`.
    fn fields(&self, case: &Case<'a>) -> impl Iterator<Item = (&'a Field, String, String)> {
        case.fields.list.iter().enumerate().map(|(index, field)| match self.is_enum {
            true => (field, format!("__self_{index}"), format!("__other_{index}")),
            false => {
                let (name, [open, close]) =
                    (written(field.ident), if self.is_packed { ["({", "})"] } else { ["", ""] });
                (field, format!("&{open}self.{name}{close}"), format!("&{open}other.{name}{close}"))
            }
        })
    }

    /// Writes an expression that runs `body` for the case that `self` is in.
    fn match_self(&self, code: &mut Writer, mut body: impl FnMut(&mut Writer, &Case<'a>)) {
        if !self.is_enum {
            return body(code, &self.cases[0]);
        }
        code.write(if self.cases.is_empty() { "match *self {" } else { "match self {" });
        for case in &self.cases {
            case.pattern(code, "self");
            code.write("=> {");
            body(code, case);
            code.write("}");
        }
        code.write("}");
    }

    /// Writes an expression that runs `body` if `self` and `other` are in one case that has fields.
    fn match_both(&self, code: &mut Writer, otherwise: &str, mut body: impl FnMut(&mut Writer, &Case<'a>)) {
        if self.with_fields().next().is_none() {
            return code.write(otherwise);
        } else if !self.is_enum {
            return body(code, &self.cases[0]);
        }
        code.write("match (self, other) {");
        for case in self.with_fields() {
            code.write("(");
            case.pattern(code, "self");
            code.write(",");
            case.pattern(code, "other");
            code.write(") => {");
            body(code, case);
            code.write("}");
        }
        code.write(&if self.cases.len() > 1 { format!("_ => {otherwise} }}") } else { "}".to_string() });
    }
}

impl Case<'_> {
    /// Writes a pattern or a value of this case, with `part` for each field.
    fn write(&self, code: &mut Writer, mut part: impl FnMut(usize) -> String) {
        let (open, close) = match self.fields.style {
            FieldStyle::Named => ("{", "}"),
            FieldStyle::Tuple => ("(", ")"),
            FieldStyle::Unit => ("", ""),
        };
        code.write(&format!("{} {open}", self.path));
        for (index, field) in self.fields.list.iter().enumerate() {
            let label = if self.fields.style == FieldStyle::Named {
                format!("{}:", written(field.ident))
            } else {
                String::new()
            };
            code.write_at(field, &format!("{label} {},", part(index)));
        }
        code.write(close);
    }

    fn pattern(&self, code: &mut Writer, whose: &str) {
        self.write(code, |index| format!("__{whose}_{index}"));
    }
}

pub(super) fn clone(code: &mut Writer, shape: &Shape) {
    code.write("#[inline] fn clone(&self) -> Self {");
    let is_type = |parameter: &GenericParameter| matches!(parameter.kind, GenericParameterKind::Type { .. });
    if shape.is_union {
        code.write("fn must_be_copy<T: $::marker::Copy>(value: &T) -> T { *value } must_be_copy(self)");
    } else if shape.is_copy && !shape.generics.parameters.iter().any(is_type) {
        code.write("*self");
    } else {
        shape.match_self(code, |code, case| {
            let references: Vec<String> = shape.fields(case).map(|(_, own, _)| own).collect();
            case.write(code, |index| format!("$::clone::Clone::clone({})", references[index]));
        });
    }
    code.write("}");
}

pub(super) fn default(code: &mut Writer, shape: &Shape) {
    code.write("#[inline] fn default() -> Self {");
    if let Some(case) =
        shape.cases.iter().find(|case| !shape.is_enum || attributes::has(case.attributes, "default"))
    {
        case.write(code, |_| "$::default::Default::default()".to_string());
    }
    code.write("}");
}

pub(super) fn debug(code: &mut Writer, shape: &Shape) {
    code.write("fn fmt(&self, f: &mut $::fmt::Formatter<'_>) -> $::fmt::Result {");
    if shape.with_fields().next().is_none() && !shape.cases.is_empty() {
        code.write("f.write_str(");
        shape.match_self(code, |code, case| code.write(&format!("\"{}\"", case.ident.name)));
        return code.write(") }");
    }
    shape.match_self(code, |code, case| {
        let (name, is_named) = (case.ident.name, case.fields.style == FieldStyle::Named);
        if case.fields.list.is_empty() {
            return code.write(&format!("f.write_str(\"{name}\")"));
        }
        code.write(&format!("f.{}(\"{name}\")", if is_named { "debug_struct" } else { "debug_tuple" }));
        for (field, own, _) in shape.fields(case) {
            let label = if is_named { format!("\"{}\",", field.ident.name) } else { String::new() };
            // Only a sized value becomes a `&dyn Debug`.
            let extra_reference = if may_be_unsized(&field.ty, shape.generics) { "& " } else { "" };
            code.write_at(field, &format!(".field({label} {extra_reference}{own})"));
        }
        code.write(".finish()");
    });
    code.write("}");
}

fn may_be_unsized(ty: &Type, generics: &Generics) -> bool {
    let is_relaxed =
        |bounds: &[Bound]| bounds.iter().any(|bound| matches!(bound, Bound::Trait { relaxed: true, .. }));
    match &ty.kind {
        TypeKind::Slice(_) | TypeKind::Dyn(_) => true,
        TypeKind::Path(path) => path.segments[0].ident.name == "str"
            || generics.parameters.iter().any(|parameter| is_relaxed(&parameter.bounds))
            || generics.predicates.iter().any(
                |predicate| matches!(predicate, WherePredicate::Type { bounds, .. } if is_relaxed(bounds)),
            ),
        _ => false,
    }
}

pub(super) fn partial_eq(code: &mut Writer, shape: &Shape) {
    code.write("#[inline] fn eq(&self, other: &Self) -> bool {");
    let same_variant = if shape.cases.len() > 1 {
        format!("{} == {}", shape.tag("self"), shape.tag("other"))
    } else {
        "true".to_string()
    };
    shape.match_both(code, &same_variant, |code, case| {
        let place = |reference: &str| {
            reference.strip_prefix('&').map_or_else(|| format!("*{reference}"), str::to_string)
        };
        for (index, (field, own, other)) in shape.fields(case).enumerate() {
            code.write(if index > 0 { "&&" } else { "" });
            code.write_at(field, &format!("{} == {}", place(&own), place(&other)));
        }
    });
    code.write("}");
}

/// `Eq` has nothing to run. This hidden method makes the checker look at each field.
pub(super) fn eq(code: &mut Writer, shape: &Shape) {
    if shape.with_fields().next().is_some() {
        code.write("fn assert_fields_are_eq(&self) {");
        for_each_field(code, shape, |own| format!("$::cmp::Eq::assert_fields_are_eq({own});"));
        code.write("}");
    }
}

pub(super) fn hash(code: &mut Writer, shape: &Shape) {
    code.write("#[inline] fn hash<__H: $::hash::Hasher>(&self, state: &mut __H) {");
    if shape.cases.len() > 1 {
        code.write(&format!("$::hash::Hash::hash(&{}, state);", shape.tag("self")));
    }
    if shape.with_fields().next().is_some() {
        for_each_field(code, shape, |own| format!("$::hash::Hash::hash({own}, state);"));
    }
    code.write("}");
}

fn for_each_field(code: &mut Writer, shape: &Shape, statement: impl Fn(&str) -> String) {
    shape.match_self(code, |code, case| {
        shape.fields(case).for_each(|(field, own, _)| code.write_at(field, &statement(&own)))
    });
}

pub(super) fn partial_ord(code: &mut Writer, shape: &Shape) {
    code.write("#[inline] fn partial_cmp(&self, other: &Self) -> $::option::Option<$::cmp::Ordering> {");
    compare(
        code,
        shape,
        "$::cmp::PartialOrd::partial_cmp",
        "$::option::Option::Some($::cmp::Ordering::Equal)",
    );
}

pub(super) fn ord(code: &mut Writer, shape: &Shape) {
    code.write("#[inline] fn cmp(&self, other: &Self) -> $::cmp::Ordering {");
    compare(code, shape, "$::cmp::Ord::cmp", "$::cmp::Ordering::Equal");
}

/// The first field that differs decides, or else the order of the variants.
fn compare(code: &mut Writer, shape: &Shape, method: &str, equal: &str) {
    let by_variant = if shape.cases.len() > 1 {
        format!("{method}(&{}, &{})", shape.tag("self"), shape.tag("other"))
    } else {
        equal.to_string()
    };
    shape.match_both(code, &by_variant, |code, case| {
        for (index, (field, own, other)) in shape.fields(case).enumerate() {
            let is_last = index + 1 == case.fields.list.len();
            code.write(if is_last { "" } else { "match" });
            code.write_at(field, &format!("{method}({own}, {other})"));
            if !is_last {
                code.write(&format!("{{ {equal} => {{}} __order => return __order }}"));
            }
        }
    });
    code.write("}");
}
