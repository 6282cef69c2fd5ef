//! The ASCII tests and case changes of `u8` and `char`.

macro_rules! ascii_methods {
    ($type:ident) => {
        impl $type {
            #[must_use]
            pub const fn is_ascii(&self) -> bool { (*self as u32) < 0x80 }

            #[must_use]
            pub const fn is_ascii_alphabetic(&self) -> bool { matches!(*self as u32 | 0x20, 0x61..=0x7A) }

            #[must_use]
            pub const fn is_ascii_uppercase(&self) -> bool { matches!(*self as char, 'A'..='Z') }

            #[must_use]
            pub const fn is_ascii_lowercase(&self) -> bool { matches!(*self as char, 'a'..='z') }

            #[must_use]
            pub const fn is_ascii_digit(&self) -> bool { matches!(*self as char, '0'..='9') }

            #[must_use]
            pub const fn is_ascii_alphanumeric(&self) -> bool { self.is_ascii_alphabetic() || self.is_ascii_digit() }

            #[must_use]
            pub const fn is_ascii_hexdigit(&self) -> bool { matches!(*self as char, '0'..='9' | 'A'..='F' | 'a'..='f') }

            #[must_use]
            pub const fn is_ascii_graphic(&self) -> bool { matches!(*self as char, '!'..='~') }

            #[must_use]
            pub const fn is_ascii_punctuation(&self) -> bool { self.is_ascii_graphic() && !self.is_ascii_alphanumeric() }

            #[must_use]
            pub const fn is_ascii_whitespace(&self) -> bool { matches!(*self as char, ' ' | '\t' | '\n' | '\x0C' | '\r') }

            #[must_use]
            pub const fn is_ascii_control(&self) -> bool { matches!(*self as char, '\0'..='\x1F' | '\x7F') }

            #[must_use]
            pub const fn to_ascii_uppercase(&self) -> $type { if self.is_ascii_lowercase() { (*self as u8 ^ 0x20) as $type } else { *self } }

            #[must_use]
            pub const fn to_ascii_lowercase(&self) -> $type { if self.is_ascii_uppercase() { (*self as u8 ^ 0x20) as $type } else { *self } }

            pub const fn make_ascii_uppercase(&mut self) { *self = self.to_ascii_uppercase(); }

            pub const fn make_ascii_lowercase(&mut self) { *self = self.to_ascii_lowercase(); }

            pub const fn eq_ignore_ascii_case(&self, other: &$type) -> bool { self.to_ascii_lowercase() == other.to_ascii_lowercase() }
        }
    };
}
