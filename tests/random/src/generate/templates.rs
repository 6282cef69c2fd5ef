//! Expressions and statements as text with holes. A template is about one type, its subject.
//!
//! | Hole | Is filled with |
//! |---|---|
//! | `$t`, `$E` | the subject, the type of its elements |
//! | `$x`, `$e` | a value of the subject, of its elements |
//! | `$r` | a place or value of the subject that stays borrowed to the end of the template |
//! | `$p` | the place that a statement changes |
//! | `$k`, `$d`, `$n`, `$w` | a literal of the subject, one from 2 to 100, one below 6, one below its width |
//! | `$N` | a new `Note` |
//! | `$j` | a small index |
//! | `$b`, `$c`, `$s`, `$u` | a `bool`, `char`, `String`, `u32` |
//! | `$i`, `$f`, `$a` | a value of some integer type, some float type, any type |
//!
//! A template that starts with `!` is likely to panic.

use super::scope::Access;
use super::types::{Type, unsigned};
use super::{Generator, kernels, lifespans, unsafe_code};

pub type Templates = &'static [&'static str];

const ANY: Templates = &[
    "pick($b, $x, $x)",
    "std::hint::black_box($x)",
    "($x, $a).0",
    "($a, $x).1",
    "[$x, $x][$b as usize].clone()",
    "Some($x).filter(|_| true).unwrap_or($x)",
    "(*Box::new($x))",
    "$b.then_some($x).unwrap_or_default()",
    "({ let (a, b); (b, _, a) = ($a, $a, $x); a })",
    "({ let a = &($x, $a); a.0.clone() })",
    "({ let Ok(a) = Ok::<$t, ()>($x) else { unreachable!() }; a })",
    "(if let Some(a) = Some($x) && a != <$t>::default() { a } else { $x })",
    "(match ($b, $x, $x) { (true, a, _) | (_, _, a) => a })",
    "std::cell::Cell::new($x).replace($x)",
    "!$b.then_some($x).unwrap()",
];

const INTEGER: Templates = &[
    "$x.wrapping_add($x)",
    "$x.wrapping_add($k)",
    "$x.wrapping_sub($x)",
    "$k.wrapping_sub($x)",
    "$x.wrapping_mul($x)",
    "$x.wrapping_mul($k)",
    "$x.wrapping_neg()",
    "($x & $x)",
    "($x | $x)",
    "($x ^ $x)",
    "($x & $k)",
    "($x | $k)",
    "($x ^ $k)",
    "(!$x)",
    "($x >> $w)",
    "($x << $w)",
    "($x >> ($i & 7))",
    "($x << ($u % $t::BITS))",
    "(($x << $w) >> $w)",
    "(($x >> $w) << $w)",
    "$x.wrapping_shl($u)",
    "$x.wrapping_shr($u)",
    "$x.rotate_left($u)",
    "$x.rotate_right($w)",
    "($x / $d)",
    "($x % $d)",
    "($x / (1 << $n))",
    "($x % (1 << $n))",
    "$x.wrapping_div($x | 1)",
    "$x.wrapping_rem($x | 1)",
    "$x.checked_div($k).unwrap_or($k)",
    "$x.checked_rem($k).unwrap_or($k)",
    "$x.checked_rem($x).unwrap_or($k)",
    "$x.rem_euclid($d)",
    "$x.div_euclid($d)",
    "$x.checked_add($x).unwrap_or($k)",
    "$x.checked_add($k).unwrap_or($x)",
    "$x.checked_sub($x).unwrap_or($k)",
    "$x.checked_mul($x).unwrap_or($k)",
    "$x.checked_mul($k).unwrap_or($k)",
    "$x.checked_neg().unwrap_or($k)",
    "$x.saturating_add($x)",
    "$x.saturating_sub($x)",
    "$x.saturating_mul($x)",
    "$x.min($x)",
    "$x.max($k)",
    "$x.min($k)",
    "$x.wrapping_pow($n)",
    "($x.abs_diff($x) as $t)",
    "($x.count_ones() as $t)",
    "($x.leading_zeros() as $t)",
    "($x.trailing_zeros() as $t)",
    "$x.swap_bytes()",
    "$t::from_be_bytes($x.to_le_bytes())",
    "($i as $t)",
    "($i as $t)",
    "($i as $t)",
    "($i as $t)",
    "($b as $t)",
    "($c as $t)",
    "($f as $t)",
    "$t::try_from($i).unwrap_or($k)",
    "(($x >> 1) + ($x >> 1))",
    "(($x % 11) * ($x % 11))",
    "(($x & 63) + ($x & 63))",
    "(($x | 64) % 65 + 1)",
    "($x / 4 * 3)",
    "({ let (a, b) = ($x, $x); if b != 0 && b < 100 && b >= 1 { a / b } else { b } })",
    "({ let (a, b) = ($x, $x); if a >= b && b >= 0 { a - b } else { a } })",
    "({ let (a, b) = ($x, $x); if a < b { a + 1 } else { b } })",
    "({ let (a, b) = ($x, $x); if a > b { a - 1 } else { a } })",
    "({ let (a, b) = ($x, $k); a.wrapping_add(b).wrapping_sub(a) ^ (a & b) })",
    "!($x + $x)",
    "!($x + $k)",
    "!($x - $x)",
    "!($x - $k)",
    "!($k - $x)",
    "!($x * $x)",
    "!($x * $k)",
    "!($x / $x)",
    "!($x % $x)",
    "!($x / $k)",
    "!($x << ($i & 63))",
    "!($x >> $u)",
    "!(($x & $k) + $k)",
    "!($x.min($k) * $d)",
    "!({ let (a, b) = ($x, $x); if a <= b { a + 1 } else { b } })",
    "!({ let (a, b) = ($x, $x); if a >= b { a - b } else { b - a } })",
    "!({ let a = $x; if a < $k { a + $k } else { a - $k } })",
];

const SIGNED: Templates =
    &["$x.wrapping_abs()", "$x.signum()", "(-($x >> 1))", "($x / -$d)", "($x % -$d)", "!(-$x)"];

const FLOAT: Templates = &[
    "($x + $x)",
    "($x - $x)",
    "($x * $x)",
    "($x / $x)",
    "($x + $k)",
    "($x * $k)",
    "($x / $k)",
    "($k - $x)",
    "($x % $k)",
    "(-$x)",
    "$x.abs()",
    "$x.sqrt()",
    "$x.floor()",
    "$x.ceil()",
    "$x.round()",
    "$x.trunc()",
    "($i as $t)",
    "($i as $t)",
    "($i as $t)",
    "($f as $t)",
    // Rust leaves open which of two zeros is the greater.
    "($x.max($x) + 0.0)",
    "($x.min($x) + 0.0)",
];

const BOOL: Templates =
    &["($x && $x)", "($x || $x)", "($x & $x)", "($x | $x)", "($x ^ $x)", "(!$x)", "($x != $x)"];

const COMPARISONS: Templates = &[
    "($r == $r)",
    "($r != $r)",
    "($r < $r)",
    "($r <= $r)",
    "($r > $r)",
    "($r >= $r)",
    "($r == $k)",
    "($r != $k)",
    "($r < $k)",
    "($r >= $k)",
    "($k < $r)",
    "($r <= $k)",
];

const INTEGER_TESTS: Templates = &[
    "$x.overflowing_add($x).1",
    "$x.overflowing_sub($k).1",
    "$x.overflowing_mul($x).1",
    "($k..=$k).contains(&$x)",
    "($x % 2 == 0)",
    "($x & $k != 0)",
    "$x.cmp(&$k).is_le()",
];

const CHAR: Templates =
    &["($i as u8 as char)", "char::from_u32($u).unwrap_or($x)", "$x.to_ascii_uppercase()", "$x.max($x)"];

/// Each bounds its result, or a loop could double a string in every round.
const STRING: Templates = &[
    "$i.to_string()",
    "$c.to_string()",
    "format!(\"{:.20}\", $x + &$x)",
    "format!(\"{:.20}\", format!(\"{:?}\", $a))",
    "format!(\"{:>6.9}\", $r)",
    "format!(\"{:#06x}\", $i)",
    "$r.chars().rev().collect::<String>()",
    "$r.trim().to_owned()",
];

const OPTION: Templates =
    &["$x.or($x)", "$x.xor($x)", "$x.and($x)", "$b.then_some($e)", "$r.as_ref().cloned()"];

const VEC: Templates = &[
    "(vec![$e; $j])",
    "$x.into_iter().rev().collect::<$t>()",
    "$x.into_iter().skip($j).collect::<$t>()",
    "$r.iter().step_by($n + 1).cloned().collect::<$t>()",
    "$x.into_iter().chain($x).take(9).collect::<$t>()",
    "!$r[$j..].to_vec()",
];

const INTEGER_CHANGES: Templates = &[
    "$p ^= $x;",
    "$p |= $x;",
    "$p &= $x;",
    "$p >>= $w;",
    "$p <<= $w;",
    "$p /= $d;",
    "$p %= $d;",
    "$p = $p.wrapping_add($x);",
    "$p = $p.wrapping_add($x);",
    "$p = $p.wrapping_mul($d).wrapping_add($x);",
    "if $p < $k { $p += 1; }",
    "if $p > $k { $p -= 1; }",
    "!$p += $x;",
    "!$p -= $x;",
    "!$p *= $x;",
    "!$p += 1;",
    "!assert!($p != $k, \"it is {}\", $p);",
];

const FLOAT_CHANGES: Templates = &["$p += $x;", "$p -= $x;", "$p *= $x;", "$p /= $k;"];

const SEQUENCE_CHANGES: Templates = &[
    "$p.reverse();",
    "$p.fill($e);",
    "if $p.len() > 1 { $p.rotate_left(1); }",
    "{ let (i, e) = ($j, $e); if i < $p.len() { $p[i] = e; } }",
    "{ let (i, j) = ($j, $j); if i < j && j < $p.len() { $p.swap(i, j); } }",
    "for i in 1..$p.len() { $p[i] = $p[i - 1].clone(); }",
    "for i in (1..$p.len()).rev() { if $p[i] < $p[i - 1] { $p.swap(i, i - 1); } }",
    "{ let mut i = $j; while i + 1 < $p.len() { $p[i] = $p[i + 1].clone(); i += 2; } }",
    "if let [first, .., last] = &mut $p[..] { std::mem::swap(first, last); }",
    "!for i in 0..=$j { $p[i] = $p[0].clone(); }",
];

const VEC_CHANGES: Templates = &[
    "$p.push($e);",
    "$p.push($e);",
    "$p.pop();",
    "$p.insert(0, $e);",
    "$p.truncate($j);",
    "$p.resize($j, $e);",
    "$p.dedup();",
    "$p.extend($x.into_iter().take(3));",
    "if !$p.is_empty() { $p.swap_remove(0); }",
    "!$p.remove($j);",
];

const STRING_CHANGES: Templates =
    &["$p.push($c);", "$p.pop();", "$p.insert(0, $c);", "if $p.len() < 30 { $p += &$x; }"];

const OPTION_CHANGES: Templates = &["$p.take();", "$p.replace($e);", "$p.get_or_insert($e);"];

fn values(ty: &Type) -> Vec<&'static str> {
    match ty {
        Type::Integer(integer) if integer.is_signed => [ANY, INTEGER, SIGNED].concat(),
        Type::Integer(_) => [ANY, INTEGER].concat(),
        Type::Float(_) => [ANY, FLOAT, FLOAT].concat(),
        Type::Bool => [ANY, BOOL, BOOL, BOOL].concat(),
        Type::Char => [ANY, CHAR].concat(),
        Type::String => [ANY, STRING].concat(),
        Type::Option(_) => [ANY, OPTION].concat(),
        Type::Vec(_) => [ANY, VEC].concat(),
        _ => ANY.to_vec(),
    }
}

pub fn tests(ty: &Type) -> Vec<&'static str> {
    [COMPARISONS, if matches!(ty, Type::Integer(_)) { INTEGER_TESTS } else { &[] }].concat()
}

pub fn changes(ty: &Type) -> Vec<&'static str> {
    let kernels = if matches!(ty.element(), Some(Type::Integer(_))) { kernels::ON_INTEGERS } else { &[] };
    match ty {
        Type::Integer(_) => [INTEGER_CHANGES, INTEGER_CHANGES, kernels::ON_AN_INTEGER].concat(),
        Type::Float(_) => FLOAT_CHANGES.to_vec(),
        Type::Array(..) | Type::Slice(_) => [SEQUENCE_CHANGES, kernels].concat(),
        Type::Vec(_) => [SEQUENCE_CHANGES, VEC_CHANGES, kernels].concat(),
        Type::String => STRING_CHANGES.to_vec(),
        Type::Option(_) => OPTION_CHANGES.to_vec(),
        _ => vec!["$p = $x;"],
    }
}

impl Generator {
    /// The templates for a value of the type.
    pub(super) fn value_templates(&mut self, ty: &Type) -> Vec<&'static str> {
        match ty {
            _ if self.chance(self.style.unsafe_code) => unsafe_code::VALUES.to_vec(),
            _ if !self.chance(self.style.lifespans) => values(ty),
            Type::Bool if self.chance(50) => lifespans::TESTS.to_vec(),
            _ => lifespans::VALUES.to_vec(),
        }
    }

    pub(super) fn choose_template(&mut self, templates: &[&'static str]) -> &'static str {
        let wants_risk = self.takes_risk() && templates.iter().any(|template| template.starts_with('!'));
        let fitting: Vec<_> =
            templates.iter().filter(|template| template.starts_with('!') == wants_risk).collect();
        self.one_of(&fitting).trim_start_matches('!')
    }

    /// Holes are filled from left to right, the order in which they are evaluated.
    pub(super) fn fill(&mut self, template: &str, subject: &Type) -> String {
        self.scoped(|this| {
            let mut pieces = template.split('$');
            let start = pieces.next().unwrap_or_default().to_string();
            pieces.fold(start, |text, piece| text + &this.hole(&piece[..1], subject) + &piece[1..])
        })
    }

    fn hole(&mut self, hole: &str, subject: &Type) -> String {
        let element = || subject.element().expect("the template is for a container").clone();
        let ty = match (hole, subject) {
            ("t", _) => return subject.to_string(),
            ("E", _) => return element().to_string(),
            ("r", _) => return self.borrowed_value(subject),
            ("k", _) => return self.literal(subject),
            ("d", _) => return self.random.u32(2..=100).min(self.random.u32(2..=100)).to_string(),
            ("n", _) => return self.random.u32(..6).to_string(),
            ("w", Type::Integer(integer)) => return self.random.u32(..integer.bits).to_string(),
            ("N", _) => return format!("Note({})", self.fresh("")),
            ("j", _) => return self.index(5),
            ("x", _) => subject.clone(),
            ("e", _) => element(),
            ("b", _) => Type::Bool,
            ("c", _) => Type::Char,
            ("s", _) => Type::String,
            ("u", _) => unsigned(32),
            ("i", _) => self.some_integer_type(),
            ("f", _) => Type::Float(self.one_of(&[32, 64])),
            ("a", _) => self.some_type(),
            _ => panic!("there is no hole ${hole} for {subject}"),
        };
        self.value(&ty)
    }

    fn borrowed_value(&mut self, ty: &Type) -> String {
        match self.place(Access::Read, |own| own == ty) {
            Some(place) if self.chance(60) => {
                self.borrow(&place, Access::Read);
                place.text
            }
            _ => format!("({{ {} }})", self.value(ty)),
        }
    }
}
