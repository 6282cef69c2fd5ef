//! Constants, drawn mostly from the edges of their types.

use super::Generator;
use super::types::{Integer, Type};

const FLOATS: &[&str] = &[
    "0.0",
    "-0.0",
    "1.0",
    "-1.0",
    "0.5",
    "-2.5",
    "0.1",
    "3.0",
    "255.5",
    "-128.9",
    "65536.0",
    "16777217.0",
    "1e-7",
    "2147483648.0",
    "-2147483649.0",
    "4294967295.5",
    "9223372036854775808.0",
    "1.8446744073709552e19",
    "1e30",
];
const FLOAT_CONSTANTS: &[&str] = &["NAN", "INFINITY", "NEG_INFINITY", "MAX", "MIN_POSITIVE", "EPSILON"];

impl Generator {
    pub(super) fn literal(&mut self, ty: &Type) -> String {
        match ty {
            Type::Integer(integer) => match self.number(*integer) {
                value if integer.is_signed && value < 0 => format!("({value}{ty})"),
                value => format!("{}{ty}", value as u128),
            },
            Type::Float(_) if self.chance(12) => format!("{ty}::{}", self.one_of(FLOAT_CONSTANTS)),
            Type::Float(_) => format!("({}{ty})", self.one_of(FLOATS)),
            Type::Bool => self.random.bool().to_string(),
            Type::Char => {
                format!("{:?}", self.one_of(&['a', 'z', 'Q', '7', ' ', '\n', '\0', 'é', '€', '🦀']))
            }
            Type::String => {
                format!("String::from({:?})", self.one_of(&["", "a", "kiwi", "12", "Ré mi", "x\ty"]))
            }
            Type::Parameter => "T::default()".into(),
            _ => self.construct(ty, Self::literal),
        }
    }

    /// A value of the type, as a bit pattern that is extended by its sign.
    pub(super) fn number(&mut self, Integer { is_signed, bits }: Integer) -> i128 {
        let near = self.random.i128(-2..=2);
        let value = match self.random.u32(..12) {
            0..=3 => self.random.i128(0..10),
            4 => near,
            5 => self.random.i128(-100..300),
            6 => (1i128 << (bits - 1)).wrapping_add(near),
            7 => (1i128 << self.one_of(&[7, 8, 15, 16, 31, 32, 63, 64])).wrapping_add(near),
            8 => (1i128 << self.random.u32(..bits)).wrapping_add(near / 2),
            9 => self.random.i128(..) >> self.random.u32(128 - bits..128),
            // The same constant in a guard and in what it guards makes for boundary cases.
            _ => self.last_number.wrapping_add(near / 2),
        };
        self.last_number = value;
        let spare = 128 - bits;
        if is_signed { value << spare >> spare } else { ((value as u128) << spare >> spare) as i128 }
    }

    /// A value of a compound type, with each part made by `part`.
    pub(super) fn construct(&mut self, ty: &Type, part: fn(&mut Self, &Type) -> String) -> String {
        match ty {
            Type::Loud => format!("Loud({})", self.fresh("")),
            Type::Tuple(fields) => {
                format!("({})", fields.iter().map(|ty| part(self, ty) + ", ").collect::<String>())
            }
            Type::Array(element, length) if element.is_copy() && self.chance(30) => {
                format!("[{}; {length}]", part(self, element))
            }
            Type::Array(element, length) => {
                format!("[{}]", self.several(*length..length + 1, |this| part(this, element)).join(", "))
            }
            Type::Vec(element) if self.chance(15) => format!("Vec::<{element}>::new()"),
            Type::Vec(element) => {
                format!("(vec![{}])", self.several(1..5, |this| part(this, element)).join(", "))
            }
            Type::Option(element) if self.chance(30) => format!("None::<{element}>"),
            Type::Option(element) => format!("Some({})", part(self, element)),
            Type::Box(element) => format!("Box::new({})", part(self, element)),
            Type::Struct(record) => format!("({})", record.spell(|ty| part(self, ty))),
            Type::Enum(_, variants) => {
                format!("({})", variants[self.random.usize(..variants.len())].spell(|ty| part(self, ty)))
            }
            _ => self.literal(ty),
        }
    }
}
