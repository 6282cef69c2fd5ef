//! The types of generated programs. All are `Clone`, `Debug`, `Default` and `PartialOrd`, apart from slices.

use std::fmt;
use std::rc::Rc;

use super::Generator;

/// `usize` is left out, since it is wider in rustc's build. It only ever holds a small index.
#[derive(Clone, Copy, PartialEq)]
pub struct Integer {
    pub is_signed: bool,
    pub bits: u32,
}

#[derive(Clone, PartialEq)]
pub enum Type {
    Integer(Integer),
    Float(u32),
    Bool,
    Char,
    String,
    /// Prints when it is cloned or dropped.
    Loud,
    /// The `T` of a generic function.
    Parameter,
    Tuple(Vec<Type>),
    Array(Rc<Type>, usize),
    Slice(Rc<Type>),
    Vec(Rc<Type>),
    Option(Rc<Type>),
    Box(Rc<Type>),
    Struct(Rc<Record>),
    /// Its first variant has no fields.
    Enum(Rc<str>, Rc<[Record]>),
}

/// A struct, or a variant of an enum. Its fields are called `f0`, `f1` and so on.
#[derive(PartialEq)]
pub struct Record {
    pub name: String,
    pub fields: Vec<Type>,
}

pub const fn unsigned(bits: u32) -> Type {
    Type::Integer(Integer { is_signed: false, bits })
}

impl Type {
    pub fn element(&self) -> Option<&Type> {
        match self {
            Type::Array(element, _)
            | Type::Slice(element)
            | Type::Vec(element)
            | Type::Option(element)
            | Type::Box(element) => Some(element),
            _ => None,
        }
    }

    pub fn is_scalar(&self) -> bool {
        matches!(self, Type::Integer(_) | Type::Float(_) | Type::Bool | Type::Char)
    }

    pub fn is_sequence(&self) -> bool {
        matches!(self, Type::Array(..) | Type::Slice(_) | Type::Vec(_))
    }

    pub fn is_copy(&self) -> bool {
        match self {
            Type::Tuple(fields) => fields.iter().all(Type::is_copy),
            Type::Array(element, _) | Type::Option(element) => element.is_copy(),
            Type::Struct(record) => record.fields.iter().all(Type::is_copy),
            Type::Enum(_, variants) => variants.iter().flat_map(|variant| &variant.fields).all(Type::is_copy),
            _ => self.is_scalar(),
        }
    }

    pub fn with_parameter(&self, argument: &Type) -> Type {
        let inner = |element: &Type| Rc::new(element.with_parameter(argument));
        match self {
            Type::Parameter => argument.clone(),
            Type::Tuple(fields) => Type::Tuple(fields.iter().map(|ty| ty.with_parameter(argument)).collect()),
            Type::Array(element, length) => Type::Array(inner(element), *length),
            Type::Slice(element) => Type::Slice(inner(element)),
            Type::Vec(element) => Type::Vec(inner(element)),
            Type::Option(element) => Type::Option(inner(element)),
            Type::Box(element) => Type::Box(inner(element)),
            _ => self.clone(),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Integer(Integer { is_signed, bits }) => {
                write!(f, "{}{bits}", if *is_signed { 'i' } else { 'u' })
            }
            Type::Float(bits) => write!(f, "f{bits}"),
            Type::Bool => write!(f, "bool"),
            Type::Char => write!(f, "char"),
            Type::String => write!(f, "String"),
            Type::Loud => write!(f, "Loud"),
            Type::Parameter => write!(f, "T"),
            Type::Tuple(fields) => {
                write!(f, "({})", fields.iter().map(|ty| format!("{ty},")).collect::<String>())
            }
            Type::Array(element, length) => write!(f, "[{element}; {length}]"),
            Type::Slice(element) => write!(f, "[{element}]"),
            Type::Vec(element) => write!(f, "Vec<{element}>"),
            Type::Option(element) => write!(f, "Option<{element}>"),
            Type::Box(element) => write!(f, "Box<{element}>"),
            Type::Struct(record) => write!(f, "{}", record.name),
            Type::Enum(name, _) => write!(f, "{name}"),
        }
    }
}

impl Record {
    /// Its name and fields in braces, as a declaration, a literal or a pattern has them.
    pub fn spell(&self, mut field: impl FnMut(&Type) -> String) -> String {
        let fields = self.fields.iter().enumerate().map(|(index, ty)| format!("f{index}: {}", field(ty)));
        format!("{} {{ {} }}", self.name, fields.collect::<Vec<_>>().join(", "))
    }
}

impl Generator {
    /// A program keeps to a few types, so that its values meet each other.
    pub(super) fn some_type(&mut self) -> Type {
        let types = &self.types;
        types[self.random.usize(..types.len()).min(self.random.usize(..2 * types.len()))].clone()
    }

    pub(super) fn some_integer_type(&mut self) -> Type {
        match self.some_type() {
            ty @ Type::Integer(_) if self.chance(85) => ty,
            _ if self.chance(60) => self.types[0].clone(),
            _ => self.new_integer_type(),
        }
    }

    pub(super) fn new_integer_type(&mut self) -> Type {
        let bits = self.one_of(&[8, 8, 8, 16, 16, 32, 32, 32, 32, 32, 64, 64, 64, 64, 128]);
        Type::Integer(Integer { is_signed: self.random.bool(), bits })
    }

    pub(super) fn new_scalar_type(&mut self) -> Type {
        match self.random.u32(..10) {
            0 | 1 => Type::Float(self.one_of(&[32, 64])),
            2 => Type::Bool,
            3 => Type::Char,
            _ => self.new_integer_type(),
        }
    }

    /// A type made of those that the program has already.
    pub(super) fn new_compound_type(&mut self) -> Type {
        let element = Rc::new(self.some_type());
        match self.random.u32(..if self.style.uses_heap { 11 } else { 7 }) {
            0 => Type::Tuple(self.several(1..5, Self::some_type)),
            1 | 2 => {
                Type::Array(element.clone(), self.random.usize(1..if element.is_scalar() { 10 } else { 4 }))
            }
            3 => Type::Option(element),
            4 | 5 => {
                let record =
                    Rc::new(Record { name: self.fresh("S"), fields: self.several(0..6, Self::some_type) });
                let repr = self.one_of(&["", "", "#[repr(C)] "]);
                self.declare_type(
                    Type::Struct(record.clone()),
                    format!("{repr}struct {}", record.spell(Type::to_string)),
                )
            }
            6 => self.new_enum(),
            7 | 8 => Type::Vec(element),
            9 => Type::Box(element),
            _ => Type::String,
        }
    }

    fn new_enum(&mut self) -> Type {
        let (name, most_fields) = (self.fresh("E"), self.random.usize(..4));
        let mut variants = vec![Record { name: format!("{name}::V"), fields: Vec::new() }];
        // With a `repr` the variants have numbers in any order, which derived comparisons go by.
        let integer = self.chance(40).then(|| self.new_integer_type());
        let mut numbers = self.discriminants(integer.as_ref()).into_iter();
        let mut declared = format!("#[default] V{}", numbers.next().unwrap_or_default());
        for index in 0..self.random.usize(..5) {
            let fields = self.several(0..most_fields + 1, Self::some_type);
            let variant = Record { name: format!("V{index}"), fields };
            declared +=
                &format!(", {}{}", variant.spell(Type::to_string), numbers.next().unwrap_or_default());
            variants.push(Record { name: format!("{name}::V{index}"), ..variant });
        }
        let repr = integer.map_or(String::new(), |integer| format!("#[repr({integer})] "));
        self.declare_type(
            Type::Enum(name[..].into(), variants.into()),
            format!("{repr}enum {name} {{ {declared} }}"),
        )
    }

    /// Five different ones as `= value`, which agree in many of their bits. None without a type.
    fn discriminants(&mut self, integer: Option<&Type>) -> Vec<String> {
        let Some(ty) = integer else { return Vec::new() };
        let half = format!("({ty}::BITS / 2)");
        let mut values =
            ["0".into(), "1".into(), format!("1 << {half}"), format!("(1 << {half}) + 1"), "!0".into()];
        self.random.shuffle(&mut values);
        values.map(|value| format!(" = {value}")).to_vec()
    }

    fn declare_type(&mut self, ty: Type, declaration: String) -> Type {
        let copy = if ty.is_copy() { ", Copy" } else { "" };
        self.items +=
            &format!("#[derive(Clone{copy}, Debug, Default, PartialEq, PartialOrd)] {declaration}\n");
        ty
    }
}
