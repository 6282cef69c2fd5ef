// One labelled line for each rule of macros by example.
#![allow(unused)]

macro_rules! kind {
    (3) => { "the token 3" };
    (r#add) => { "raw" };
    (add) => { "plain" };
    ($l:lifetime) => { "lifetime" };
    ($i:ident) => { "ident" };
    ($l:literal) => { "literal" };
    ($e:expr) => { "expr" };
    ($($t:tt)*) => { "tokens" };
}

macro_rules! forward {
    (tt $t:tt) => { kind!($t) };
    (ident $t:ident) => { kind!($t) };
    (expr $t:expr) => { kind!($t) };
    (literal $t:literal) => { kind!($t) };
    (ty $t:ty) => { kind!($t) };
    (path $t:path) => { kind!($t) };
    (block $t:block) => { kind!($t) };
}

macro_rules! count {
    ($($t:tt)*) => { 0 $(+ { stringify!($t); 1 })* };
}

macro_rules! ends_like_its_rounds {
    ($(a)* a b) => { "one more a" };
    ($(a b)* a c) => { "a different end" };
    ($($k:literal),* ; $(x)? x) => { "optional" };
    ($($k:ident = $v:expr),* , 0) => { "after a separator" };
}

macro_rules! visibility {
    ($v:vis struct) => { concat!("[", stringify!($v), "]") };
    ($v:vis , $($t:tt)*) => { "comma" };
    ($($t:tt)*) => { "none" };
}

macro_rules! table {
    ($($row:ident: $($cell:expr),*);* => $scale:expr) => { [$((stringify!($row), 0 $(+ $cell * $scale)*)),*] };
}

macro_rules! zipped {
    ($($a:expr),+; $($b:expr),+) => { [$($a * $b),+] };
}

macro_rules! separators {
    ($($a:literal)=>* ; $($b:ident)and+ ; $($c:literal)%*) => { stringify!($($a)|* $($b)or+ $($c)-*) };
}

macro_rules! keyword_names {
    ($r#type:expr, $fn:expr) => { $type + $r#fn };
}

macro_rules! documented {
    ($(#[doc = $text:literal])* $name:ident) => { concat!($($text),*) };
}

macro_rules! pattern {
    (one $($p:pat_param)|+) => { [$(stringify!($p)),+].len() };
    (all $($p:pat),+) => { [$(stringify!($p)),+].len() };
}

macro_rules! statements {
    ($($s:stmt);*) => {{ $($s;)* [$(stringify!($s)),*].len() }};
}

macro_rules! split {
    (<$t:ty>) => { <$t>::default() };
    ($t:ty = $e:expr) => { <$t>::from($e) };
}

macro_rules! delimiters {
    (()) => { "round" };
    ([]) => { "square" };
    ({}) => { "curly" };
}

macro_rules! make_macro {
    ($name:ident, $value:expr) => {
        macro_rules! $name {
            () => { $value };
            ($more:expr) => { $value + $more };
        }
    };
}

macro_rules! positions {
    (ty) => { Option<u8> };
    (pat $x:ident) => { Some($x) };
    (items) => { fn one() -> u8 { 1 } const TWO: u8 = 2; };
    (member) => { fn member() -> u8 { 3 } };
}

struct Holder;

impl Holder {
    positions!(member);
}

#[macro_use]
mod outer {
    macro_rules! escapes { () => { $crate::outer::found() } }
    pub fn found() -> &'static str { "found" }
    macro_rules! by_path { () => { "by path" } }
    pub(crate) use by_path as renamed;
    #[macro_export]
    macro_rules! exported { () => { "exported" } }
}

fn hygiene() {
    let x = 1;
    fn item() -> &'static str { "outer" }
    macro_rules! both { () => { (x, item()) } }
    macro_rules! declare { ($name:ident) => { let x = 100; let $name = x + 1; } }
    let x = 2;
    declare!(y);
    {
        fn item() -> &'static str { "inner" }
        println!("locals at the definition, items at the call: {:?} {x} {y}", both!());
    }
    macro_rules! in_loop { ($body:expr) => { 'a: for _ in 0..2 { $body; } } }
    let mut trace = Vec::new();
    'a: for i in 0..2 {
        macro_rules! next { () => { continue 'a } }
        'a: for j in 0..3 {
            if j == 2 { next!() }
            in_loop!({ trace.push((i, j)); continue 'a });
        }
        trace.push((9, 9));
    }
    println!("labels: {trace:?}");
    macro_rules! named { ($label:lifetime, $body:expr) => { $label: loop { $body } } }
    println!("a label that is passed: {}", named!('b, break 'b 5));
}

fn main() {
    println!("first rule: {:?}", [kind!(3), kind!(4), kind!(-4), kind!(true), kind!('a), kind!(1 + 1), kind!(1 1)]);
    println!("raw: {:?} {}", [kind!(add), kind!(r#add), kind!(r#fn), kind!(fn)], keyword_names!(1, 2));
    println!("newer expressions: {:?}", [kind!(_), kind!(const { 1 }), kind!(let x)]);
    println!("transparent: {:?}", [forward!(tt 3), forward!(ident add), forward!(ident r#add)]);
    println!("opaque: {:?}", [forward!(expr 3), forward!(expr add), forward!(literal 3), forward!(ty add)]);
    println!("opaque as expressions: {:?}", [forward!(path add), forward!(block { 3 })]);
    println!("trees: {:?}", [count!(), count!(a (b c) [d]), count!(<<= :: => 'a -1 1.0 ..=)]);
    println!("lookahead: {} / {}", ends_like_its_rounds!(a a a b), ends_like_its_rounds!(a b a c));
    println!("lookahead: {} / {}", ends_like_its_rounds!(1, 2; x), ends_like_its_rounds!(k = 1, 0));
    println!("visibility: {:?}", [visibility!(struct), visibility!(pub(crate) struct), visibility!(, x), visibility!(; x)]);
    println!("nested: {:?} {:?}", table!(a: 1, 2; b: ; c: 1 + 1 => 5 + 5), zipped!(1, 2; 3, 4));
    println!("separators: {}", separators!(1 => 2; a and b; 3 % 4));
    println!("comments: {:?}", documented!(/** one */ #[doc = "two"] name));
    println!("patterns: {} {}", pattern!(one 1 | 2 | 3), pattern!(all 1 | 2, 3));
    println!("statements: {}", statements!(let a = 1; struct Unit {}; drop(a)));
    println!("delimiters: {:?}", [delimiters!(()), delimiters![{}], delimiters! {[]}]);
    println!("a type may end inside a token: {:?} {:?}", split!(<Option<u8>>), split!(Option<Option<u8>>= Some(1)));
    make_macro!(seven, 3 + 4);
    println!("made by a macro: {} {}", seven!() * 2, seven!(1));
    positions!(items);
    let positions!(pat inner): positions!(ty) = Some(4) else { return };
    println!("positions: {} {TWO} {} {inner}", one(), Holder::member());
    println!("scopes: {} {} {}", escapes!(), outer::renamed!(), crate::exported!());
    macro_rules! seven { () => { "shadowed" } }
    hygiene();
}
