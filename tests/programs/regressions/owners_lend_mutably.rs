use std::borrow::BorrowMut;

fn turn(mut items: impl BorrowMut<[u8]>) {
    items.borrow_mut().reverse();
    println!("{:?}", items.borrow());
}

fn shout(mut text: impl BorrowMut<str>) {
    text.borrow_mut().make_ascii_uppercase();
    println!("{}", text.borrow());
}

fn main() {
    turn([1, 2, 3]);
    turn(vec![4, 5]);
    turn(vec![6, 7].into_boxed_slice());
    shout(String::from("kiwi"));
    shout(Box::<str>::from("lime"));
}
