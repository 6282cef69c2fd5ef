// One labelled line for each rule of destructors and temporaries: the order in which things happen.
#![allow(unused, irrefutable_let_patterns, path_statements)]
use std::cell::RefCell;
use std::fmt::{self, Write};

thread_local!(static LOG: RefCell<String> = RefCell::new(String::new()));

fn note(what: &str) {
    LOG.with(|log| *log.borrow_mut() += &format!(" {what}"));
}

fn rule(name: &str, run: impl FnOnce()) {
    run();
    println!("{name}:{}", LOG.with(|log| log.take()));
}

#[derive(Debug, PartialEq)]
struct D(&'static str);

impl Drop for D {
    fn drop(&mut self) {
        note(self.0);
    }
}

impl D {
    fn yes(&self) -> bool {
        true
    }
    fn some(&self) -> Option<u8> {
        Some(1)
    }
    fn none(&self) -> Option<u8> {
        None
    }
}

impl fmt::Display for D {
    fn fmt(&self, _: &mut fmt::Formatter) -> fmt::Result {
        Ok(())
    }
}

impl std::ops::Add for D {
    type Output = D;
    fn add(self, _: D) -> D {
        D("sum")
    }
}

struct Pair {
    first: D,
    second: D,
}

struct Wrap<T>(T);

impl Wrap<*const D> {
    fn by_self() {
        let _kept = Self(&D("self"));
        note("after");
    }
}

enum Maybe<T> {
    Just(T),
}

type Alias<T> = Maybe<T>;

fn keep<T>(value: T) -> T {
    value
}

fn parameters((a, _): (D, D), _: D, (_, ref b): (D, D), _c: D) {
    note("body");
}

fn alternatives((Ok([x, y]) | Err([y, x])): Result<[D; 2], [D; 2]>) {}

fn tail() -> bool {
    let _local = D("local");
    D("tail").yes()
}

fn scopes() {
    rule("assignment", || {
        let mut x = D("old");
        x = D("new");
        let y;
        y = D("late");
        y;
        note("end");
    });
    rule("partial move", || {
        let p = Pair { second: D("second"), first: D("first") };
        drop(p.second);
        note("end");
    });
    rule("update", || {
        let p = Pair { first: D("new"), ..Pair { first: D("left"), second: D("taken") } };
        note("end");
    });
    rule("parameters", || parameters((D("a"), D("a2")), D("unnamed"), (D("b2"), D("b")), D("c")));
    rule("closure parameters", || {
        let held = D("held");
        let f = move |(a, _): (D, D), _: D, (_, ref b): (D, D), _c: D| _ = &held;
        f((D("a"), D("a2")), D("unnamed"), (D("b2"), D("b")), D("c"));
    });
    rule("alternatives", || {
        alternatives(Ok([D("1"), D("2")]));
        alternatives(Err([D("3"), D("4")]));
    });
    rule("declared before", || {
        let (a, b);
        b = D("b");
        a = D("a");
    });
    rule("slice pattern", || {
        let [a, b @ .., c, d] = [D("a"), D("b"), D("c"), D("d")];
    });
    rule("wildcard", || {
        let _ = D("value");
        let place = D("place");
        let _ = place;
        _ = D("assigned");
        let (kept, _) = (D("kept"), D("rest"));
        note("end");
    });
    rule("guards", || match D("bound") {
        _ if D("test").none().is_some() => {}
        _ | _ if let twice = D("twice") && false => {}
        x if let y = D("y") && let true = D("held").yes() => note("arm"),
        _ => {}
    });
    rule("tail", || _ = tail());
    rule("conditions", || {
        if D("if").yes() { note("then") }
        if let Some(_) = D("if let").some() { note("then") }
        if let Some(_) = D("failed").none() {} else { note("else") }
        while let Some(_) = D("while").some() {
            note("body");
            break;
        }
        if let Some(_) = D("1").some() && D("2").yes() && let Some(_) = D("3").some() { note("chain") }
    });
    rule("lazy", || _ = (!D("a").yes() || D("b").yes() && D("c").yes(), note("same statement")));
    rule("scrutinee", || _ = (match D("scrutinee").some() { _ => D("arm").yes() }, note("same statement")));
    rule("for", || {
        for x in [D("1"), D("2"), D("3")].into_iter().take(D("bound").0.len()) {
            note("round");
            if x.0 == "2" { break }
        }
        note("end");
    });
    rule("for range", || {
        (for _ in 0..D("b").0.len() { note("round") }, note("same statement"));
    });
    rule("operands", || loop {
        (D("1"), D("2"), (D("3"), &D("borrowed"), D("4"), break), D("never"));
    });
    rule("arguments", || {
        parameters((D("1"), D("2")), keep(D("3")), (D("4"), return), D("never"));
    });
    rule("question mark", || {
        _ = (|| Some((D("1"), D("2").none()?, D("never"))))();
    });
    rule("operator", || _ = (D("left") + D("right"), D("l") == D("r"), note("same statement")));
    rule("destructuring assignment", || {
        let (mut a, b);
        a = D("old");
        (((a, _, b) = (D("a"), D("skipped"), D("temporary").yes())), note("same statement"));
    });
    rule("empty repeat", || {
        const NEVER_MADE: D = D("constant");
        let _none = ([D("made"); 0], [NEVER_MADE; 0], [const { D("block") }; 0], note("same statement"));
        let _two = [NEVER_MADE; 2];
    });
    rule("boxes", || {
        let b = Box::new((D("moved"), D("stays")));
        drop(b.0);
        let _slice: Box<[D]> = Box::new([D("1"), D("2")]);
        let _any: Box<dyn fmt::Debug> = Box::new(D("dyn"));
    });
    rule("let else", || {
        let Some(_) = D("plain").some() else { return };
        let (kept, Some(_)) = (&D("extended"), D("statement").none()) else {
            note("else");
            return;
        };
    });
}

fn extension() {
    macro_rules! extended {
        ($name:literal, $pattern:pat = $value:expr) => {
            rule($name, || {
                let $pattern = $value;
                note("after");
            })
        };
    }
    extended!("borrow", _x = &D("t"));
    extended!("wildcard borrow", _ = &D("t"));
    extended!("raw borrow", _x = &raw const *&D("t"));
    extended!("field", _x = &(D("t"), D("u")).0);
    extended!("index", _x = &[D("t"), D("u")][D("").0.len()]);
    extended!("cast", _x = &D("t") as &dyn Send);
    extended!("constructors", _x = [Some(Wrap((&D("t"),)))]);
    extended!("braces", _x = Wrap { 0: &D("t") });
    extended!("range", _x = &D("t")..&D("u"));
    extended!("block", _x = { { &D("t") } });
    extended!("labelled block", _x = 'a: { &D("t") });
    extended!("if", _x = if true { &D("t") } else { &D("u") });
    extended!("match", _x = match D("scrutinee").yes() { _ => &D("t") });
    extended!("format_args", _x = format_args!("{}", D("t")));
    extended!("ref", ref _x = D("t"));
    extended!("ref inside", (_, Wrap(ref _x)) = (D("t"), Wrap(D("u"))));
    extended!("ref of a field", ref _x = (D("t"), D("u")).1);
    extended!("deref of a box", _x = &*Box::new(D("t")));
    extended!("deref of an rc", _x = &*std::rc::Rc::new(D("t")));
    extended!("slice of a vec", _x = &vec![D("t")][..]);
    extended!("not by a call", _x = keep(&D("t")));
    extended!("not by a method", _x = (&D("t")).yes());
    extended!("not by a repeat", _x = [&D("t"); 2]);
    extended!("not by an alias", _x = Alias::Just(&D("t")));
    extended!("not by a qualified path", _x = <Maybe<_>>::Just(&D("t")));
    extended!("not by vec", _x = vec![&D("t")]);
    extended!("not by a field of a tuple", _x = (&D("t"), 1).1);
    extended!("not by a deref", _x = *&D("t").yes());
    rule("by Self", Wrap::by_self);
}

fn macros() {
    macro_rules! ends {
        ($name:literal, $call:expr) => {
            rule($name, || _ = ($call, note("same statement")))
        };
    }
    ends!("format", format!("{}", D("t")));
    ends!("print", print!("{}{}", D("t"), D("u")));
    ends!("print of text", print!("{}", &D("t").0[1..]));
    ends!("eprint", eprint!("{}", D("t")));
    ends!("write", write!(String::new(), "{}", D("t")));
    ends!("writeln", writeln!(String::new(), "{}", D("t")));
    ends!("assert", assert!(D("t").yes()));
    ends!("assert_eq", assert_eq!(D("t"), D("t")));
    ends!("assert_ne", assert_ne!(D("t"), D("u")));
    ends!("debug_assert_eq", debug_assert_eq!(D("t"), D("t")));
    ends!("matches", matches!(D("t").some(), None));
    ends!("vec", vec![D("t").yes(); D("u").0.len()]);
    let text = RefCell::new(String::from("a"));
    *text.borrow_mut() = format!("{}b", text.borrow());
    println!("{}", text.borrow());
}

enum One {
    Pair(D, D),
}

fn captures() {
    macro_rules! captured {
        ($name:literal, $x:ident = $value:expr, $closure:expr) => {
            rule($name, || {
                let mut $x = $value;
                drop($closure);
                note("dropped");
            })
        };
    }
    captured!("field", x = (D("a"), D("b")), || drop(x.1));
    captured!("fields in order", x = (D("a"), D("b")), || (drop(x.1), drop(x.0)));
    captured!("prefix", x = (D("a"), D("b")), || (_ = &x, drop(x.1)));
    captured!("wildcard", x = D("a"), move || { let _ = x; });
    captured!("wildcard arm", x = D("a"), move || match x { _ => () });
    captured!("rest", x = (D("a"), D("b")), || { let (a, ..) = x; });
    captured!("one variant", x = One::Pair(D("a"), D("b")), || { let One::Pair(a, _) = x; });
    captured!("one variant unread", x = One::Pair(D("a"), D("b")), move || { let One::Pair(..) = x; });
    captured!("discriminant", x = (Some(D("a")), D("b")), move || matches!(x, (None, _)));
    captured!("array", x = [D("a"), D("b")], || { let [a, _] = x; });
    captured!("array unread", x = [D("a"), D("b")], move || { let [_, _] = x; });
    captured!("box moved from", x = Box::new((D("a"), D("b"))), || drop(x.0));
    captured!("box read", x = Box::new((D("a"), 1)), move || x.1);
    captured!("copy beside a destructor", x = D("a"), move || x.0);
    captured!("update", x = Pair { first: D("a"), second: D("b") }, || Pair { first: D("c"), ..x });
    captured!("nested", x = (D("a"), D("b")), || || drop(x.0));
}

#[derive(Copy, PartialEq)]
struct Loud;

impl Clone for Loud {
    fn clone(&self) -> Loud {
        note("clone");
        Loud
    }
}

impl PartialOrd for Loud {
    fn partial_cmp(&self, _: &Loud) -> Option<std::cmp::Ordering> {
        note("partial_cmp");
        None
    }
    fn lt(&self, _: &Loud) -> bool {
        note("lt");
        false
    }
}

#[derive(Clone, Copy)]
struct Lifetime<'a>(&'a u8, Loud);
#[derive(Clone, Copy)]
struct Generic<T>(T);
#[derive(Clone)]
#[derive(Copy)]
struct CopyAfterwards(Loud);

fn forwarding() {
    rule("derived clone with a lifetime", || _ = Lifetime(&1, Loud).clone());
    rule("derived clone with a type", || _ = Generic(Loud).clone());
    rule("derived clone before Copy", || _ = CopyAfterwards(Loud).clone());
    let loud = Loud;
    rule("clone of a tuple", || _ = (1, (loud, loud)).clone());
    rule("clone of an array", || _ = [loud; 2].clone());
    rule("clone of a closure", || _ = (move || _ = &loud).clone());
    rule("clone of an option", || _ = Some(loud).clone());
    rule("clone of a vec", || _ = vec![loud, loud].clone());
    rule("lt of a box", || _ = Box::new(loud) < Box::new(loud));
    rule("lt of an rc", || _ = std::rc::Rc::new(loud) < std::rc::Rc::new(loud));
    rule("lt of a reference", || _ = (&&loud < &&loud, &mut Loud < &mut Loud));
    rule("lt of an option", || _ = Some(loud) < Some(loud));
    rule("lt of cells", || _ = (RefCell::new(loud) < RefCell::new(loud), std::cell::Cell::new(loud) < loud.into()));
    rule("gt of a reverse", || _ = std::cmp::Reverse(loud) > std::cmp::Reverse(loud));
}

fn main() {
    scopes();
    extension();
    macros();
    captures();
    forwarding();
}
