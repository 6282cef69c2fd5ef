//! Templates that show when a temporary ends, in which order things are dropped or cloned, and what a macro can
//! see. A `Note` prints when it is cloned or dropped.

use super::templates::Templates;

pub const PRELUDE: &str = r#"struct Note(u32);
impl Note { fn is(&self, it: bool) -> bool { it } fn some(&self, it: bool) -> Option<u32> { it.then_some(self.0) } }
impl Note { fn pass<T>(&self, value: T) -> T { println!("pass {}", self.0); value } }
impl Clone for Note { fn clone(&self) -> Note { println!("copy {}", self.0); Note(self.0 + 5000) } }
impl Drop for Note { fn drop(&mut self) { println!("end {}", self.0); } }
macro_rules! beside { ($own:expr, $given:expr) => {{ let a = $own; let b = $given; b }} }
macro_rules! in_loop { ($body:expr) => { 'own: loop { $body; break 'own; } } }
macro_rules! hold { ($own:expr) => { let a = $own; } }
"#;

pub const VALUES: Templates = &[
    // Temporaries.
    "$N.pass($x)",
    "({ let a = $N; $N.pass($x) })",
    "({ let a = &$N; let b = (&$N, $N.0); let _ = $N; $N.pass($x) })",
    "({ let a = [&$N, &$N][1]; let b = Some(&$N); let c = &($N, $N).1; $x })",
    "(match $N.some($b) { Some(_) if $N.is($b) => $N.pass($x), _ => $N.pass($x) })",
    "(if $N.is($b) { $N.pass($x) } else { $x })",
    "(if let Some(_) = $N.some($b) { $x } else { $N.pass($x) })",
    "(if let Some(_) = $N.some($b) && $N.is($b) && let (a, _) = ($N, $N) { $x } else { $N.pass($x) })",
    "({ let mut a = $b; while let Some(_) = $N.some(a) { a = $N.is(false); } $x })",
    "({ let (a, b); (a, _, b) = ($N, $N, $N); _ = $N; $x })",
    "({ let a = format!(\"{}{}\", $N.0, $N.is($b)).len() + $N.pass(1); $x })",
    // Guards, which make a later borrow panic if they last too long.
    "({ let (a, b) = (std::cell::RefCell::new($x), $x); *a.borrow_mut() = pick(format!(\"{:?}\", a.borrow()).len() > 3, b, <$t>::default()); a.into_inner() })",
    "({ let (a, b) = (std::cell::RefCell::new($x), $x); if *a.borrow() != b { *a.borrow_mut() = b; } a.into_inner() })",
    "({ let a = std::cell::RefCell::new($b.then_some($x)); if let Some(_) = *a.borrow() {} else { a.replace(None); } a.take().unwrap_or_default() })",
    "({ let a = std::cell::RefCell::new($x); let b = match a.try_borrow() { Ok(_) => a.try_borrow_mut().is_ok(), _ => true }; println!(\"{b}\"); a.into_inner() })",
    // `let else`.
    "({ let (a, b) = ($x, $b); (|| { let Some(_) = $N.some(b) else { return $N.pass(a) }; $N.pass(a) })() })",
    "({ let (a, b) = ($x, $b); (|| { let (c, true, _) = ($N, b, $N) else { return $N.pass(a) }; $N.pass(a) })() })",
    // The parameters and the captures of a closure.
    "(|a: Note, _: Note, (b, _): (Note, Note), c: $t| $N.pass(c))($N, $N, ($N, $N), $x)",
    "(|_: Note, [_, a]: [Note; 2], c: $t, b: Note| { drop(b); c })($N, [$N, $N], $x, $N)",
    "({ let (a, b) = (($N, $N), $N); let c = move || { let _ = &b; a.1.is(true) }; c(); $N.pass($x) })",
    // Clones that the compiler writes.
    "($N, $x, [$N, $N]).clone().1",
    "({ let a = ($N, $x); (move || { let whole = a; whole.1 }).clone()() })",
    // Hygiene.
    "({ let a = $x; beside!($N, a) })",
    "({ let a = $x; hold!($N); a })",
    "({ let (a, b) = ($x, $b); 'own: loop { in_loop!(if b { break 'own a }); break $N.pass(a) } })",
];

pub const TESTS: Templates =
    &["($N.is($x) && $N.is($x))", "($N.is($x) || $N.is($x))", "($N.is($x) & $N.is($x))"];
