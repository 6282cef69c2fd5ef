// The lifetimes that a type binds are part of the type, whatever they are called.
#![allow(coherence_leak_check)]
use std::any::Any;

trait Style {
    const STYLE: &'static str;
}
impl<A> Style for fn(A) -> usize {
    const STYLE: &'static str = "one type";
}
impl<A: ?Sized> Style for fn(&A) -> usize {
    const STYLE: &'static str = "any borrow";
}

fn style<F: Style>(_: F) -> &'static str {
    F::STYLE
}

fn shorter<'a>(a: &'a str, _: &str) -> &'a str {
    &a[1..]
}

fn main() {
    let general: fn(&str) -> usize = str::len;
    let special: fn(&'static str) -> usize = general;
    println!("{}, {}, {}", style(general), style(special), special("four"));

    let any: Box<dyn Any> = Box::new(shorter as for<'a, 'b> fn(&'a str, &'b str) -> &'a str);
    println!("{}", any.is::<for<'x, 'y> fn(&'y str, &'x str) -> &'y str>());
    println!("{}", any.is::<for<'x, 'y> fn(&'x str, &'y str) -> &'y str>());

    let trims = [str::trim, str::trim_start];
    for trim in trims {
        let text = String::from(" padded ");
        println!("[{}]", trim(&text));
    }

    let first: Box<dyn Fn(&str) -> &str> = Box::new(|text| &text[..1]);
    let narrowed: Box<dyn Fn(&'static str) -> &'static str> = first;
    println!("{}", narrowed("binder"));
}
