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
}
