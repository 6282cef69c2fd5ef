#[derive(Debug)]
struct Counter {
    count: u32,
    #[cfg(test)]
    calls: u32,
    #[cfg(not(test))]
    step: u32,
}

fn main() {
    let step = 2;
    let counter = Counter {
        count: 1,
        #[cfg(test)]
        calls: missing(),
        #[cfg(not(test))]
        step,
    };
    println!("{counter:?}");
    let Counter {
        count,
        #[cfg(test)]
        calls,
        #[cfg(not(test))]
        step: by,
    } = counter;
    println!("{}", count + by);

    let array = [#[cfg(test)] missing(), 2, #[cfg(not(test))] 3];
    let mut list = vec![#[cfg(test)] 1, 4];
    list.push(#[cfg(test)] 5, #[cfg(not(test))] 6);
    let tuple = (#[cfg(test)] "first", "second", u32::max(7, #[cfg(test)] 8, 9));
    println!("{array:?} {list:?} {tuple:?} {:?}", Some(1).map(#[inline] |n| n + 1));
}
