//! The methods that several primitive types share. Each type's module expands the ones it has.

#[macro_use]
mod ascii;
#[macro_use]
mod float;
#[macro_use]
mod integer;
#[macro_use]
mod overflow;
#[macro_use]
mod sign;
