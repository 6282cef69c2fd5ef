// A constant in a pattern counts as its variant, however its value is worked out.
#[derive(Clone, Copy, PartialEq)]
enum Light {
    Red = 3,
    Amber = 70,
    Green = -1,
}

const fn next(light: Light) -> Light {
    match light {
        Light::Red => Light::Green,
        Light::Green => Light::Amber,
        Light::Amber => Light::Red,
    }
}

const STOP: Light = Light::Red;
const HALT: Light = STOP;
const GO: Light = next(HALT);
const NO_NAME: Option<&str> = None;
const NAME: Option<&str> = Some("Ada");

fn main() {
    for light in [Light::Red, Light::Amber, Light::Green] {
        match light {
            HALT => println!("halt"),
            GO => println!("go"),
            Light::Amber => println!("wait"),
        }
    }
    for name in [Some("Ada"), Some("Bo"), None] {
        match name {
            NAME => println!("known"),
            Some(other) => println!("{other}"),
            NO_NAME => println!("nobody"),
        }
    }
}
