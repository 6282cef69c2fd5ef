mod units {
    macro_rules! dozen {
        () => {
            12
        };
    }
    macro_rules! gross {
        () => {
            144
        };
    }
    pub(crate) use {dozen, gross};
}

mod prelude {
    pub(crate) use crate::units::dozen;
}

mod twice_the_same {
    use crate::prelude::*;
    use crate::units::*;

    pub const EGGS: u32 = dozen!();
}

fn imported_below() -> u32 {
    let count = gross!();
    use units::gross;
    count
}

fn imported_by_glob() -> u32 {
    use units::*;
    dozen!() + gross!()
}

fn main() {
    println!("{} {} {}", imported_below(), imported_by_glob(), twice_the_same::EGGS);
}
